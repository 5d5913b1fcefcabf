import json
from typing import NamedTuple

import pytest

from minic.cli.lab import main


class Result(NamedTuple):
    status: int
    out: str
    err: str


def verdicts(data):
    return [entry["accepted"] for entry in data["inputs"]]


@pytest.fixture
def lab(capfd, tmp_path, monkeypatch):
    """Runs `minic lab` in an empty folder. Any `text` is put in a file named `exercise`."""
    monkeypatch.chdir(tmp_path)

    def run(command, *arguments, text=None):
        if text is not None:
            (tmp_path / "exercise").write_bytes(text.encode() if isinstance(text, str) else text)
            arguments = (*arguments, "exercise")
        return Result(main([command, *map(str, arguments)]), *capfd.readouterr())

    return run


@pytest.fixture
def solve(lab):
    """The JSON of a run that must succeed."""

    def run(*arguments, text=None, inputs=()):
        options = [word for given in inputs for word in ("--input", given)]
        result = lab(arguments[0], "--format", "json", *options, *arguments[1:], text=text)
        assert result.status == 0, result.err
        return json.loads(result.out)

    return run
