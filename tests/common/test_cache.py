import os
import subprocess
import sys
import time

import pytest

from minic.common import cache, table_cache
from minic.native import precompiled
from minic.native.machine_code import Machine
from tests.compile import minic
from tests.tools import ROOT


@pytest.fixture
def directory(tmp_path, monkeypatch):
    monkeypatch.setenv("MINIC_CACHE_DIR", str(tmp_path / "cache"))
    return tmp_path / "cache"


def test_an_entry_lasts_until_its_version_changes(directory):
    asked = [("1", "a"), ("1", "b"), ("2", "c"), (None, "d"), ("2", "e")]
    assert [cache.cached("x", version, data.strip) for version, data in asked] == list("aacdc")
    assert os.listdir(directory) == ["x"]


def test_no_damage_is_believed(directory):
    cache.cached("x", "1", lambda: "old")
    whole = (directory / "x").read_bytes()
    for i in range(len(whole)):
        for damaged in (whole[:i], whole[:i] + bytes([whole[i] ^ 1]) + whole[i + 1 :]):
            (directory / "x").write_bytes(damaged)
            assert cache.cached("x", "1", lambda: "new") == "new"


def test_a_directory_that_cannot_be_made_only_costs_time(directory):
    directory.touch()
    assert [cache.cached("x", "1", data.strip) for data in "ab"] == ["a", "b"]
    assert not cache.is_writable()


def test_the_version_follows_every_file_and_distrusts_a_fresh_edit(tmp_path, monkeypatch):
    header = tmp_path / "runtime/include/stdio.h"
    header.parent.mkdir(parents=True)
    header.write_bytes(b"1")
    monkeypatch.setattr(cache, "PACKAGE", str(tmp_path))
    assert cache.version_of(["runtime"]) is None
    monkeypatch.setattr(cache, "_STARTED", time.time_ns() + 10**12)
    first = cache.version_of(["runtime"])
    (tmp_path / "runtime/__pycache__").mkdir()
    (tmp_path / "runtime/__pycache__/a.pyc").touch()
    (header.parent / ".stdio.h.swp").touch()
    assert first and cache.version_of(["runtime"]) == first
    header.write_bytes(b"22")
    assert cache.version_of(["runtime"]) != first


def test_a_time_in_the_future_is_no_fresh_edit(tmp_path, monkeypatch):
    (tmp_path / "a.py").touch()
    monkeypatch.setattr(cache, "PACKAGE", str(tmp_path))
    hours_ago = time.time_ns() - 10**13
    monkeypatch.setattr(cache, "_STARTED", hours_ago)
    monkeypatch.setattr(time, "time_ns", lambda: hours_ago)
    assert cache.version_of(["a.py"])


def test_nothing_is_kept_in_the_working_directory(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(os, "environ", {"XDG_CACHE_HOME": "relative"})
    monkeypatch.setattr(os.path, "expanduser", str)  # as for a user with no home
    assert cache.cached("x", "1", lambda: "a") == "a"
    assert os.listdir(tmp_path) == []


def test_a_table_follows_the_files_below_a_directory(directory, tmp_path, monkeypatch):
    monkeypatch.setattr(table_cache, "PACKAGE", str(tmp_path))
    (tmp_path / "sema/new").mkdir(parents=True)
    (source := tmp_path / "rules").touch()
    if sys.platform != "win32":
        (tmp_path / "sema/.#names.py").symlink_to("nothing")  # Emacs, while it has unsaved changes

    def table(text):
        (tmp_path / "sema/new/equations.py").write_bytes(text)
        return table_cache.cached_table(str(source), ["sema/**"], lambda _: text)

    assert [table(b"1"), table(b"2"), table(b"1")] == [b"1", b"2", b"1"]
    assert len(os.listdir(directory)) == 2


def test_an_object_is_kept_for_one_text_and_one_machine(directory, monkeypatch):
    monkeypatch.setattr(cache, "version_of", lambda parts: "1")

    def code(number, level):
        text = f'source_filename = "a.c"\ndefine weak_odr i32 @f() {{\n ret i32 {number}\n}}\n'
        machine = Machine("x86_64-unknown-linux-gnu", "x86-64", level)
        return precompiled.precompile([text], machine, True)[0]

    assert code(1, 0) == code(1, 0) != code(2, 0)
    code(2, 2)
    assert len(os.listdir(directory)) == 2


@pytest.mark.slow
def test_a_checked_run_says_the_same_with_and_without_the_cache(tmp_path):
    source = tmp_path / "p.c"
    source.write_text("#include <stdlib.h>\nint main(void) { char *p = malloc(3); return p[3]; }")
    places = [source, tmp_path / "cache", tmp_path / "cache"]
    runs = [minic("run", "--checked", source, MINIC_CACHE_DIR=str(place)) for place in places]
    assert len({(run.returncode, run.stderr) for run in runs}) == 1
    assert "p.c:2:" in runs[0].stderr and "runtime error" in runs[0].stderr


def test_a_compilation_imports_nothing_slow():
    code = (
        "import sys, minic.cli.run, minic.native.building, minic.codegen.module;"
        "print(*{'attrs', 'copy', 'dataclasses', 'inspect', 'json'} & set(sys.modules))"
    )
    command = [sys.executable, "-c", code]
    assert subprocess.run(command, capture_output=True, cwd=ROOT, check=True).stdout.split() == []
