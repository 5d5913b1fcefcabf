"""docs/tour.md shows what its commands print.

After a change to the compiler, `python -m tests.views.test_tour` rewrites the outputs.
"""

import contextlib
import io
import re
import shlex
from pathlib import Path
from tempfile import TemporaryDirectory

from minic.cli.main import dispatch
from tests.compile import minic
from tests.tools import ROOT

TOUR = ROOT / "docs/tour.md"


def output_of(words):
    if words[0] == "run":
        return minic(*words).stdout
    stream = io.TextIOWrapper(io.BytesIO(), encoding="utf-8")
    with contextlib.redirect_stdout(stream):
        assert dispatch(words) == 0
    stream.seek(0)
    return stream.read()


def with_true_outputs(text):
    def rerun(example):
        return f"```console\n$ minic {example[1]}\n{output_of(shlex.split(example[1]))}```"

    with TemporaryDirectory() as directory, contextlib.chdir(directory):
        Path("travel.c").write_text(re.search(r"```c\n(.*?)```", text, re.DOTALL)[1])
        return re.sub(r"```console\n\$ minic (.*?)\n.*?```", rerun, text, flags=re.DOTALL)


def test_the_tour_is_true():
    text = TOUR.read_text(encoding="utf-8")
    assert "$ minic show tokens" in text
    assert with_true_outputs(text) == text, "run: python -m tests.views.test_tour"


if __name__ == "__main__":
    TOUR.write_text(with_true_outputs(TOUR.read_text(encoding="utf-8")), encoding="utf-8")
