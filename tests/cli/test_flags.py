"""gcc's flags. Where gcc can answer the same command line, it gives the expected value."""

import re
import subprocess

import pytest

from minic.cli import warning_flags
from minic.cli.main import dispatch
from minic.common.diagnostics import Reporter
from minic.common.source import Sources
from minic.lexer.tokens import tokenize
from tests.compile import analyzed, minic
from tests.tools import ROOT, need


@pytest.fixture
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def write(texts):
        for name, text in texts.items():
            (tmp_path / name).parent.mkdir(exist_ok=True)
            (tmp_path / name).write_text(text + "\n", encoding="utf-8")
        return tmp_path

    return write


def build(words):
    try:
        return dispatch(["build", *words.split()])
    except SystemExit as exit:
        return exit.code


def gcc(words):
    return subprocess.run([need("gcc"), *words.split()], capture_output=True, text=True)


def status_of(path="./a.out"):
    return subprocess.run([path], capture_output=True).returncode


UNUSED = "int main(void) { int u; return 0; }"
IN_MAIN = "int main(void) {{ {} return 0; }}".format


@pytest.mark.parametrize(
    ("flags", "source"),
    [
        ("-Werror=unused-variable", UNUSED),
        ("-Werror=unused", UNUSED),
        ("-Werror=all", UNUSED),
        ("-Werror=format", UNUSED),
        ("-Werror=unused-variable -w", UNUSED),
        ("-Wall -Werror -Wno-error=unused-variable", UNUSED),
        ("-Wall -Werror -Wno-unused", UNUSED),
        ("-Werror -Wno-unused-variable -Wunused-variable", UNUSED),
        ("-Werror -Wno-unused-variable -Wall", UNUSED),
        ("-Wall -pedantic-errors", UNUSED),
        ("-Wall -Werror=div-by-zero", IN_MAIN(" ".join(f"int u{i};" for i in range(60)) + "1/0;")),
        ("-pedantic", "int x = 0b1;"),
        ("-pedantic-errors", "int x = 0b1;"),
        ("-Werror=pedantic", "int x;;"),
        ("-pedantic-errors", "void f(void) {};"),
        ("-pedantic-errors", "void f(const char *p) { char *q = p; (void)q; }"),
        ("-pedantic-errors", "main() { return 0; }"),
        ("-pedantic-errors", "int main(void) { return; }"),
        ("-ansi -pedantic-errors", "main() { return 0; }"),
        ("-ansi -pedantic-errors", IN_MAIN('static int n, *p[] = {&n}; char s[2][2] = {"a"};')),
        ("-ansi -pedantic-errors", IN_MAIN("; int late;")),
        ("-ansi -pedantic-errors", IN_MAIN("for (int i = 0; i < 1; i++) {}")),
        ("-ansi -pedantic-errors", IN_MAIN("int n = 1, a[n];")),
        ("-ansi -pedantic-errors", IN_MAIN("int n = 1, a[] = {n};")),
        ("-ansi -pedantic-errors", "long long x;"),
        ("-ansi -pedantic-errors", "int x; // note"),
        ("-std=c99 -pedantic-errors", "long long x; // note"),
        ("-ansi", "#ifdef __STDC_VERSION__\n#error\n#endif"),
        ("-std=c17", "#if __STDC_VERSION__ != 201710L\n#error\n#endif"),
        ("-std=c99", 'char a[sizeof "??!" == 2 ? 1 : -1];'),
        ("-std=gnu99", 'char a[sizeof "??!" == 2 ? 1 : -1];'),
        ("-UX -DX", "#ifndef X\n#error\n#endif"),
        ("-D X=2 -U X", "#ifndef X\n#error\n#endif"),
        ("-UX -Wp,-DX(a)=a", "#ifndef X\n#error\n#endif"),
        ("-Wall -Werror -isystem lib", "#include <noisy.h>"),
        ("-Wall -Werror -Ilib -isystemlib", "#include <noisy.h>"),
        ("-Wall -Werror -Ilib", "#include <noisy.h>"),
    ],
)
def test_a_file_passes_just_when_gcc_passes_it(files, flags, source):
    files({"p.c": source, "lib/noisy.h": UNUSED})
    assert build(f"-O0 -S p.c {flags}") == gcc(f"-S p.c {flags}").returncode


def test_every_documented_warning_can_be_named():
    page = (ROOT / "docs/messages.md").read_text(encoding="utf-8")
    table = page.partition("## Warnings")[2].partition("\n## ")[0]
    documented = set(re.findall(r"^\| `([a-z0-9-]+)` \|", table, re.MULTILINE))
    assert {"format", "cpp"} < documented <= warning_flags.NAMES


@pytest.mark.parametrize(
    "flags",
    [
        "-ffast-math",
        "-Wa,-a",
        "-Wp,-MD,x",
        "-r",
        "-fdiagnostics-format=json",
        "-MF x.d",
        "-shared --checked --target x86_64-linux-gnu",
        "-shared --target x86_64-windows",
        "-fstack-protector --target x86_64-windows",
    ],
)
def test_a_flag_that_cannot_be_obeyed_is_refused_by_name(files, capsys, flags):
    files({"p.c": UNUSED})
    assert build(f"p.c {flags}") == 2
    assert flags.split()[0] in capsys.readouterr().err.splitlines()[-1]


PROJECT = {
    "a.c": '#include <stddef.h>\n#include "c#/$ b.h"\n#include <both.h>\n#include <system.h>',
    "b.c": "#define B\n#include <both.h>\nint main(void) { return 0; }",
    "c#/$ b.h": "",
    "both.h": '#ifdef B\n#include "only_b.h"\n#endif',
    "only_b.h": "",
    "lib/system.h": "",
}


@pytest.mark.parametrize(
    "flags",
    [
        "-MM a.c b.c",
        "-MM -MP -MT $(x) -MQ $y b.c",
        "-MM -MF x.d a.c",
        "-MM -o x.d a.c",
        "-MMD -c a.c b.c",
        "-MMD -MP -c a.c -o lib/x.o",
        "-MMD -MFx.d -MT x -S a.c",
        "-MMD a.c b.c",
        "-MMD b.c -o program",
    ],
)
def test_rules_for_make_are_gccs(files, capsys, flags):
    here, flags = files(PROJECT), f"-O0 -I. -isystem lib {flags}"

    def take_rules():
        rules = {path: path.read_text("utf-8") for path in here.rglob("*.d")}
        for path in rules:
            path.unlink()
        return rules

    expected = gcc(flags).stdout, take_rules()
    assert any(expected)
    assert build(flags) == 0
    assert (capsys.readouterr().out, take_rules()) == expected


def tokens_of(text):
    return [token.text for token in tokenize(Sources().add("", text), Reporter(Sources()))]


def test_preprocessed_text_has_gccs_tokens_and_keeps_its_lines(files, capsys):
    source = """#include "macros.h"
    int x = -NEG 1 + PAIR(1,
        2) ID(+)ID(+) x; char *s = TEXT(a "b"); ID(long)ID(y) = ID(1)/ID(*)s;\n\n\n\n\n\n\n\n\n\n
    int z = __LINE__ + missing;"""
    macros = "#define NEG -\n#define PAIR(a, b) b + a\n#define ID(x) x\n#define TEXT(x) #x\nint w;"
    files({"p.c": source, "macros.h": macros})
    assert build("-E -P p.c") == 0
    assert tokens_of(capsys.readouterr().out) == tokens_of(gcc("-E -P p.c").stdout)
    assert build("-c -E p.c") == 0
    c = analyzed(capsys.readouterr().out, record=True)
    last = c.sources.locate(c.units[0].tokens[-1].start)
    assert (last.name, last.line) == ("p.c", source.count("\n") + 1)


def test_the_linker_gets_its_words_in_order(files):
    need("cc")
    files(
        {
            "p.c": "int lib(void); int main(void) { return lib(); }",
            "l.c": "int lib(void) { return N; }",
        }
    )
    assert build("-DN=1 -c l.c") == build("-DN=2 -shared l.c -o libl.so") == 0
    subprocess.run([need("ar"), "rc", "libl.a", "l.o"], check=True)
    assert build("p.c -L . -Wl,-Bstatic -l l -Wl,-Bdynamic") == 0
    assert status_of() == 1
    assert build("p.c -L. -ll -Wl,-rpath,.") == 0
    assert status_of() == 2


def test_the_linker_can_wrap_a_call_between_files(files):
    main = "int f(void); int __wrap_f(void) { return 2; } int main(void) { return f(); }"
    files({"p.c": main, "f.c": "int f(void) { return 1; }"})
    need("cc")
    assert (build("p.c f.c -Wl,--wrap=f"), status_of()) == (0, 2)


def test_a_shared_library_shares_its_names_with_the_program(files):
    library = "int n; int step(void) { return 1; } int next(void) { return n += step(); }"
    main = """extern int n; int next(void); int step(void) { return 5; }
    int main(void) { next(); next(); return n; }"""
    files({"l.c": library, "p.c": main})
    assert build("-fPIC -c l.c") == gcc("-shared l.o -o libl.so").returncode == 0
    assert gcc("p.c ./libl.so").returncode == 0
    assert status_of() == 10
    assert minic("run", "p.c", "-L.", "-ll").returncode == 10


@pytest.mark.parametrize("visibility", ["default", "hidden", "protected"])
def test_a_shared_library_may_keep_a_name_to_itself(files, visibility):
    library = f"""#define OWN __attribute__((visibility("{visibility}")))
    OWN int step(void); int step(void) {{ return 1; }} int n OWN = 10;
    int next(void) {{ return n + step(); }}"""
    main = "int n = 50, next(void); int step(void) { return 5; } int main(void) { return next(); }"
    files({"l.c": library, "p.c": main})
    assert gcc("-shared -fPIC l.c -o libl.so").returncode == gcc("p.c ./libl.so").returncode == 0
    expected = status_of()
    assert (build("-shared -fPIC l.c -o libl.so"), status_of()) == (0, expected)


def test_run_with_a_library_that_calls_the_program(files):
    files({"l.c": "int yylex(void); int main(void) { return yylex(); }"})
    files({"p.c": "int yylex(void) { return 7; }"})
    assert gcc("-shared -fPIC l.c -o libfl.so").returncode == 0
    assert minic("run", "p.c", "-L.", "-lfl").returncode == 7


@pytest.mark.parametrize("level", ["-O1 --verify", "-O2", "-O2 --checked"])
def test_wrapping_and_loose_aliasing(files, level):
    source = """#include <limits.h>
    #include <stdlib.h>
    int grows(int n) { return n + 1 > n || -(n + 1) > 0 || abs(n + 1) > 0 || n * 2 / 2 == n; }
    int pun(int *i, float *f) { *i = 1; *f = 0; return *i; }
    int (*volatile call)(int *, float *) = pun, most = INT_MAX, *volatile p = &most;
    int main(void) {
        long steps = 0, cell = 0;
        for (int i = *p - 2; i > 0; i++) steps++;
        return grows(*p) + 2 * call((int *)&cell, (float *)&cell) + 4 * steps;
    }"""
    files({"p.c": source})
    flags = "-fwrapv -fno-strict-aliasing p.c"
    assert (gcc(f"-O2 {flags}").returncode, status_of()) == (0, 12)
    assert (build(f"{level} {flags}"), status_of()) == (0, 12)


@pytest.mark.parametrize(
    ("flags", "text", "is_there"),
    [
        ("", "strlen", False),
        ("-fno-builtin", "strlen", True),
        ("-fstack-protector", "__stack_chk_fail", True),
        ("-fstack-protector -fno-stack-protector", "__stack_chk_fail", False),
        ("", "%rbp", False),
        ("-fno-omit-frame-pointer", "%rbp", True),
        ("-g", ".debug_info", True),
        ("-g -g0", ".debug_info", False),
    ],
)
def test_a_flag_shows_in_the_assembly(files, capsys, flags, text, is_there):
    source = (
        '#include <string.h>\nvoid g(char *); int f(void) { char a[64]; g(a); return strlen("a"); }'
    )
    files({"p.c": source})
    assert build(f"--target x86_64-linux-gnu -S p.c -o - {flags}") == 0
    assert (text in capsys.readouterr().out) == is_there


def test_colour_can_be_asked_for(files, capsys):
    files({"p.c": UNUSED})
    assert build("-S p.c -fdiagnostics-color=always") == 0
    assert "\x1b[" in capsys.readouterr().err


def test_preprocessed_text_remembers_what_came_from_system_headers(files):
    files({"p.c": "#include <noisy.h>", "q.c": f"#include <noisy.h>\n{UNUSED}"})
    files({"lib/noisy.h": UNUSED.replace("main", "other")})
    for name, status in (("p", 0), ("q", 1)):
        assert build(f"-E -isystem lib {name}.c -o {name}.i") == 0
        assert build(f"-Werror -O0 -S {name}.i") == status


def test_the_stack_protector_links_for_aarch64(files):
    need("aarch64-linux-gnu-gcc")
    files({"p.c": "int main(int n, char **v) { char a[64]; a[n] = **v; return a[1]; }"})
    assert build("-O0 -fstack-protector --target aarch64-linux-gnu p.c") == 0


def test_an_error_that_cannot_be_enforced_is_named_but_stops_no_build(files, capsys):
    files({"p.c": "int f(void) { return 0; }"})
    assert build("-c p.c -Werror=vla") == 0
    assert "-Werror=vla has no effect" in capsys.readouterr().err
