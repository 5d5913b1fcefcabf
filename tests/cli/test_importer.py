"""Python's own finder is the reference."""

import os
import py_compile
from importlib.machinery import PathFinder
from importlib.util import module_from_spec

import pytest

from minic.cli import importer


@pytest.fixture
def package(tmp_path, monkeypatch):
    monkeypatch.setattr(importer, "_HOME", f"{tmp_path}{os.sep}")
    (tmp_path / "minic/inner").mkdir(parents=True)
    for name in ("plain.py", "inner/__init__.py"):
        (path := tmp_path / "minic" / name).write_text("answer = 42")
        py_compile.compile(str(path), invalidation_mode=py_compile.PycInvalidationMode.TIMESTAMP)
    return tmp_path / "minic"


def find(name):
    return importer._Finder().find_spec(name, None)


@pytest.mark.parametrize("name", ["minic.plain", "minic.inner"])
def test_a_module_comes_out_as_from_python(package, name):
    def loaded(spec):
        spec.loader.exec_module(module := module_from_spec(spec))
        return {k: v for k, v in vars(module).items() if k not in ("__loader__", "__spec__")}

    assert loaded(find(name)) == loaded(PathFinder.find_spec(name, [str(package)]))


def test_what_has_been_edited_moved_or_removed_is_left_to_python(package, monkeypatch):
    path, before = package / "plain.py", (package / "plain.py").stat().st_mtime
    for text, later in (("answer = 43", 2), ("answer = 430", 0)):
        path.write_text(text)
        os.utime(path, (before + later,) * 2)
        assert find("minic.plain") is None
    path.unlink()
    assert find("minic.plain") is None

    assert find("minic.inner")
    (elsewhere := package.parent / "elsewhere").mkdir()
    package.rename(elsewhere / "minic")
    monkeypatch.setattr(importer, "_HOME", f"{elsewhere}{os.sep}")
    assert find("minic.inner") is None
