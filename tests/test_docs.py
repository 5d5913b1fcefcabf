"""The manual's commands, Python examples, extensions and links are true.

In a console block, `...` stands for any text. The tour, the lab and the optimiser have their own.
"""

import re
import shlex
import shutil
import subprocess
import sys

import pytest

from tests.compile import MINIC, environment
from tests.tools import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


def as_sh_reads(command):
    """minic's input and its arguments, since Windows has no sh."""
    match shlex.split(command):
        case ["minic", *words]:
            return "", words
        case ["echo", text, "|", "minic", *words]:
            return f"{text}\n", words
        case ["printf", text, "|", "minic", *words]:
            return text.replace("\\n", "\n"), words
    pytest.fail(f"this test cannot run {command}")


def check_commands(page, directory):
    examples = [e for block in blocks(page, "console") for e in re.split(r"(?m)^\$ ", block)[1:]]
    assert examples
    for example in examples:
        command, _, expected = example.partition("\n")
        given, words = as_sh_reads(command)
        printed = subprocess.run(
            [*MINIC, *words], input=given, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
            cwd=directory, encoding="utf-8", env=environment(PYTHONPATH=str(directory)),
        ).stdout  # fmt: skip
        pattern = ".*".join(map(re.escape, expected.replace("...\n", "...").split("...")))
        assert re.fullmatch(pattern, printed, re.DOTALL), f"{command}\n{printed}"


@pytest.mark.parametrize(
    "page",
    [
        "README.md",
        "docs/commands.md",
        "docs/checked.md",
        "docs/registers.md",
        "docs/interpreter.md",
        "docs/tac.md",
        "docs/loops.md",
    ],
)
def test_commands(page):
    check_commands(ROOT / page, ROOT)


@pytest.mark.parametrize("page", ["docs/api.md", "docs/extending.md"])
def test_python_examples(page):
    examples = blocks(ROOT / page, "python")
    assert all("assert" in example for example in examples)
    subprocess.run([sys.executable, "-c", "\n".join(examples)], cwd=ROOT, check=True)


def test_the_extensions_work_as_written(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "minic", tmp_path / "minic")
    monkeypatch.setenv("MINIC_CACHE_DIR", str(tmp_path / "cache"))
    for diff in blocks(ROOT / "docs/extending.md", "diff"):
        name, *lines = diff.splitlines(keepends=True)
        path = tmp_path / name.removeprefix("# ").strip()
        context, added = ("".join(line[1:] for line in lines if line[0] == mark) for mark in " +")
        text = path.read_text(encoding="utf-8")
        assert not context or text.count(context) == 1, name
        path.write_text(
            text.replace(context, context + added) if context else text + added, encoding="utf-8"
        )
    check_commands(ROOT / "docs/extending.md", tmp_path)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)
    for link in re.findall(r"\]\(([^):]*)\)", prose):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        assert target.exists(), link
        if anchor:
            titles = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8"))
            assert anchor in [
                re.sub(r"[^\w -]", "", t.lower()).replace(" ", "-") for t in titles
            ], link
