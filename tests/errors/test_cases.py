"""Each C file here marks its lines with `// error: REGEX` or `// warning: REGEX`.

It must get exactly one message for each marker, on that line, whose text or help fits the regex.
"""

import re
from pathlib import Path

import pytest

from minic import pipeline
from minic.cli import warning_flags
from minic.common import targets
from minic.common.options import Options
from minic.compilation import Compilation
from tests.tools import ROOT

CASES = sorted(Path(__file__).parent.glob("*.c"))
TIDY = sorted([*ROOT.glob("programs/**/*.c"), *ROOT.glob("benchmarks/programs/*.c")])
MARKER = re.compile(r"// (error|warning): (.*)")


def messages(path, **options):
    c = Compilation(Options(standard="fragment" * path.name.startswith("fragment_"), **options))
    c.add_file(str(path))
    pipeline.analyze(c)
    return [
        (c.sources.locate(d.span[0]).line, d.severity, f"{d.text}\n{d.help}")
        for d in c.reporter.in_order()
    ]


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_one_message_for_each_marker(path):
    uses_windows_names = path.stem in ("header_conio", "undeclared_functions_alike")
    if uses_windows_names and targets.default() == targets.WINDOWS:
        pytest.skip("Windows has that header, or those functions")
    lines = enumerate(path.read_text("utf-8").split("\n"), 1)
    markers = [(n, *found.groups()) for n, line in lines if (found := MARKER.search(line))]
    found = messages(path)
    assert [message[:2] for message in found] == [marker[:2] for marker in markers], found
    for (_, _, text), (_, _, pattern) in zip(found, markers, strict=True):
        assert re.search(pattern, text, re.IGNORECASE), text


@pytest.mark.parametrize("path", TIDY, ids=lambda path: path.stem)
def test_tidy_programs_get_no_message(path):
    assert messages(path) == []


def test_warnings_are_the_same_at_every_level():
    path = Path(__file__).with_name("lives.c")
    assert len(messages(path, level=0)) == 3
    assert messages(path, level=0) == messages(path, level=3)


def test_the_manual_and_the_flags_name_the_same_warnings():
    table = (ROOT / "docs/messages.md").read_text("utf-8").split("| Name | Example |")[1]
    listed = re.findall(r"^\| `([a-z0-9-]+)` \|", table.split("\n\n")[0], re.MULTILINE)
    assert {*listed, "memory-leak"} == warning_flags.NAMES  # that one is in checked.md
