"""Objects link with gcc's in both directions, on both targets."""

import subprocess

import pytest

from minic.common.targets import AARCH64, X86_64
from tests.compile import minic
from tests.tools import ROOT, emulator, need_gcc

FOLDER = ROOT / "tests/c/abi"


@pytest.mark.parametrize("level", ["-O0", "-O2"])
@pytest.mark.parametrize(("ours", "theirs"), [("caller.c", "callee.c"), ("callee.c", "caller.c")])
@pytest.mark.parametrize("target", [X86_64, AARCH64], ids=lambda target: target.architecture)
@pytest.mark.slow
def test_structs_and_varargs_cross_over(target, ours, theirs, level, tmp_path):
    gcc, obj, program = need_gcc(target), tmp_path / "ours.o", tmp_path / "a"
    built = minic("build", "-c", level, "--target", target.name, FOLDER / ours, "-o", obj)
    assert built.returncode == 0, built.stderr
    subprocess.run([gcc, "-w", "-Wno-psabi", FOLDER / theirs, obj, "-o", program], check=True)
    output = subprocess.check_output([*emulator(target), program], text=True)
    assert output == (FOLDER / "abi.out").read_text("utf-8")
