"""Whole programs. Each NAME.out is what gcc's build of NAME.c prints."""

import subprocess

import pytest

from minic.common.targets import AARCH64
from tests.compile import minic
from tests.expected import expected_output, given_input
from tests.tools import ROOT, each_host, emulator, need, need_gcc

EXAMPLES = sorted((ROOT / "programs").glob("*.c"))
FEATURES = sorted((ROOT / "tests/c").glob("*.c"))
BENCHMARKS = sorted((ROOT / "benchmarks/programs").glob("*.c"))
ORDINARY = [path for path in EXAMPLES + FEATURES if not path.name.startswith("fragment_")]


def each(paths):
    return pytest.mark.parametrize("path", paths, ids=lambda path: path.stem)


def output_of(command, path):
    return subprocess.run(
        command, input=given_input(path), capture_output=True, text=True, check=True
    ).stdout


def by_gcc(path, tmp_path, *flags):
    standard = ["-std=c11"] * (path.stem == "free_names")
    subprocess.run(
        [need("gcc"), "-w", *standard, *flags, path, "-lm", "-o", tmp_path / "gcc"], check=True
    )
    return output_of([tmp_path / "gcc"], path)


@each(ORDINARY)
@pytest.mark.parametrize(
    "flags",
    [
        "-O0",
        pytest.param("-O1 --verify", marks=pytest.mark.slow),
        each_host("-O2"),
        "-O1 --checked --verify",
    ],
)
def test_output(path, flags):
    expected = expected_output(path)
    quiet = ["-w"] * (path in FEATURES and "--checked" not in flags)  # they probe dubious corners
    result = minic("run", path, *flags.split(), *quiet, input=given_input(path))
    assert (result.returncode, result.stdout) == (0, expected)
    assert "memory-leak" not in result.stderr
    assert path in FEATURES or result.stderr == ""


@each(ORDINARY)
def test_the_expected_output_is_gccs(path, tmp_path):
    assert by_gcc(path, tmp_path) == path.with_suffix(".out").read_text("utf-8")


@each([path for path in EXAMPLES if path not in ORDINARY])
@pytest.mark.parametrize(
    "flags", [each_host("--std=fragment"), "--std=fragment -O0 --checked", "--show-vars -O1"]
)
def test_fragment(path, flags):
    result = minic("run", path, *flags.split())
    assert (result.returncode, result.stdout, result.stderr) == (0, expected_output(path), "")


@each(FEATURES)
@pytest.mark.slow
def test_aarch64(path, tmp_path):
    need_gcc(AARCH64)
    built = minic("build", "-w", "--target", AARCH64.name, path, "-o", tmp_path / "a")
    assert built.returncode == 0, built.stderr
    command = [*emulator(AARCH64), tmp_path / "a"]
    assert output_of(command, path) == path.with_suffix(".out").read_text("utf-8")


@each(BENCHMARKS)
@pytest.mark.parametrize("flag", ["-O2", "--checked"])
@pytest.mark.slow
def test_benchmarks_agree_with_gcc(path, flag, tmp_path):
    expected = by_gcc(path, tmp_path, "-DQUICK", "-ffp-contract=off")
    result = minic("run", "-DQUICK", flag, path)
    assert (result.stdout, result.stderr) == (expected, "")
