"""Leaving out unused prototypes must change nothing. `record` reads them all, to compare with."""

import pytest

from minic.common import targets
from minic.lexer import headers, system_headers
from tests.compile import analyzed


def scope_of(c):
    assert not c.reporter.diagnostics
    return c.units[0].symbols.file_scope


@pytest.mark.parametrize("target", targets.TARGETS, ids=lambda target: target.name)
def test_only_functions_are_left_out_of_the_bundled_headers(target):
    text = "#define _GNU_SOURCE\n"
    text += "".join(f"#include <{name}>\n" for name in headers.bundled_names(target))
    thinned = analyzed(text, target=target)
    kept, whole = scope_of(thinned), scope_of(analyzed(text, target=target, record=True))
    missing = {name: s for name, s in whole.symbols.items() if name not in kept.symbols}
    assert {symbol.kind for symbol in missing.values()} == {"function"}
    assert {name: s.span for name, s in missing.items()} == thinned.sources.unused_functions
    assert kept.tags.keys() == whole.tags.keys()
    assert len(missing) > 300


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("#include <stdio.h>\nvoid f(void) { rewnd(stdin); }", "did you mean 'rewind'?"),
        ("#include <stdio.h>\nint getcs(void);\nint f(void) { return getcx(); }", "'getcs'?"),
        ("#include <stdio.h>\nint rename;", "'rename'"),
        ("#include <stdio.h>\n#define CALL(a, b) a##b()\nvoid f(void) { CALL(per, ror); }", "few"),
        ("#define remove 1\n#include <stdio.h>\n", "already a macro"),
        ("#define const 1\n#include <string.h>\n", "expected"),
        ("struct s { int x;\n#include <ctype.h>\n};", "function"),
        ("int\n#include <ctype.h>\n", "type"),
        ("struct s { int x; }\n#include <stdio.h>\nint main(void) {}", "';'"),
        ("union tm { int x; };\n#include <time.h>\n", "is the tag of"),
        ("void f(void) { rewnd(0); }\n#include <stdio.h>\n", "define the function"),
        ("void g(void) {\n#include <ctype.h>\n}\nvoid f(void) { touper(0); }", "define the"),
    ],
)
def test_the_messages_are_the_same(text, expected):
    thinned, whole = (analyzed(text, record=each).reporter.in_order() for each in (False, True))
    assert thinned == whole
    assert expected in thinned[0].text + thinned[0].help


def test_a_prototype_that_an_empty_macro_spoils_is_kept():
    c = analyzed("#define char\n#include <string.h>\n")
    assert "strlen" not in c.sources.unused_functions and "memset" in c.sources.unused_functions
    assert "expected a type" in c.reporter.in_order()[0].text


@pytest.mark.parametrize("header", ["getopt.h", "locale.h", "wchar.h"])
def test_a_header_of_nothing_but_unused_functions_still_counts_as_included(header, monkeypatch):
    def first(name, included, target):
        return header if header in included else ""

    monkeypatch.setattr(system_headers, "header_with", first)
    c = analyzed(f"#include <stddef.h>\n#include <{header}>\nvoid f(void) {{ rarity(); }}")
    assert f"minic's own <{header}> lacks it" in c.reporter.diagnostics[0].help
