"""What build.js has Pyodide do, so that no student's browser need: bytecode, tables and menus."""

import compileall
import importlib.util
import json
import marshal
import re
import sys
import zipfile
from pathlib import Path
from py_compile import PycInvalidationMode
from typing import Any

from minic.common.source import read_text

# The lab's files in programs/, by suffix: the kind of exercise.
_KINDS = {
    "tokens": "rules", "l": "rules", "automaton": "automaton", "jff": "automaton",
    "grammar": "grammar", "y": "grammar", "ebnf": "grammar", "pda": "pda",
    "attributes": "attributes", "statements": "translate", "3ac": "tac",
}  # fmt: skip
_INPUTS = {
    "expr.grammar": "id + id * id", "second-last.automaton": "0110", "small.tokens": "if x1<=12.5",
    "binary.attributes": "110.101", "anbn.grammar": "aabb", "anbn.pda": "aabb",
    "anbncn.attributes": "aabbcc", "calculator.y": "NUM + NUM * NUM", "chomsky.grammar": "baaba",
    "declaration.attributes": "int a, b", "ends-in-1.jff": "011", "list.ebnf": "[10,-1]",
    "palindromes.grammar": "0110", "second-last-moves.automaton": "0110", "words.l": "f(x) /* y */",
}  # fmt: skip
_SKELETON = "#include <stdio.h>\n\nint main(void)\n{\n    \n    return 0;\n}\n"


def compile_all(directory: str) -> None:
    """The files' times are those of the page's loading, so the bytecode must not check them."""
    mode = PycInvalidationMode.UNCHECKED_HASH
    if not compileall.compile_dir(directory, quiet=1, invalidation_mode=mode):
        raise SyntaxError("minic has a syntax error")


def _example(title: str, kind: str, text: str, **more: object) -> dict[str, Any]:
    return {"title": title, "kind": kind, "text": text, "input": "", "options": {}} | more


def _programs(directory: Path) -> list[dict[str, Any]]:
    examples = []
    for path in sorted([*directory.glob("*.c"), *directory.glob("*.tac")]):
        kind = "fragment" if path.name.startswith("fragment_") else path.suffix[1:]
        given = path.with_suffix(".in")
        input = read_text(str(given)) if given.exists() else ""
        examples.append(_example(path.name, kind, read_text(str(path)), input=input))
    examples.sort(key=lambda each: each["title"] != "hello.c")
    return [examples[0], _example("A new program", "c", _SKELETON), *examples[1:]]


def _exercises(directory: Path) -> list[dict[str, Any]]:
    """Each kind opens on the first of its own."""
    examples = [
        _example("(a|b)*abb", "regex", "(a|b)*abb", options={"--input": "babb"}),
        _example("a = b * -c + b * -c", "translate", "a = b * -c + b * -c"),
    ]
    places = {name: place for place, name in enumerate(_INPUTS)}
    for path in sorted(directory.iterdir(), key=lambda p: (places.get(p.name, len(places)), p)):
        if path.suffix[1:] not in _KINDS:
            print(f"Left out lab/{path.name}: the suffixes are .{', .'.join(_KINDS)}")
            continue
        kind, text = _KINDS[path.suffix[1:]], read_text(str(path))
        if path.suffix == ".jff" and (named := re.search("<type>(pda|grammar)</type>", text)):
            kind = named[1]
        options = {"--input": _INPUTS.get(path.name, "")}
        if path.suffix == ".ebnf":
            options["--ebnf"] = "on"
        examples.append(_example(path.name, kind, text, options=options))
    return examples


def _try(example: dict[str, Any], job: str, *parts: str) -> None:
    """An example may have a mistake for students to find, so that does not stop the build."""
    import bridge

    news: list[str] = []
    bridge.handle(json.dumps(example | {"job": job, "parts": parts}), news.append)
    if '"severity":"error"' in news[0] or news[-1].startswith('{"problem"'):
        print(f"Note: {example['title']} has errors, and is in the menu as it is")


def _first_of_each_kind(examples: list[dict[str, Any]]) -> list[dict[str, Any]]:
    return list({each["kind"]: each for each in reversed(examples)}.values())


def catalogue(programs: str) -> str:
    """What the page is made from. Trying the examples also fills the cache of tables."""
    import exercises

    from minic.views.explorer import page

    own, labs = _programs(Path(programs)), _exercises(Path(programs, "lab"))
    for example in own:
        _try(example, "look")
    for example in _first_of_each_kind(own):
        _try(example, "look", "parser", "flow", "loops", "run", "native")
    _try(own[0], "run")
    for example in _first_of_each_kind(labs):
        _try(example, "lab")
    kinds = [
        {"kind": kind, "title": title, "fields": exercises.fields(kind)}
        for kind, (title, _, _) in exercises.KINDS.items()
    ]
    return json.dumps(
        {"menus": {"examples": {"program": own, "lab": labs}, "kinds": kinds}}
        | {"styles": page.styles(), "scripts": page.scripts()}
        | {"page": page.asset("explorer/page.html")}
    )


def compile_library(path: str) -> None:
    """Writes the standard library again, with bytecode in place of the modules that are in use."""
    original = next(each for each in sys.path if each.endswith(".zip"))
    used = {getattr(module, "__file__", None) for module in list(sys.modules.values())}
    unchecked = importlib.util.MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8)
    with zipfile.ZipFile(original) as old, zipfile.ZipFile(path, "w") as new:
        for name in old.namelist():
            content = old.read(name)
            if f"{original}/{name}" in used:
                code = compile(content, f"{original}/{name}", "exec", dont_inherit=True, optimize=2)
                name, content = f"{name}c", unchecked + marshal.dumps(code)
            new.writestr(zipfile.ZipInfo(name), content)
