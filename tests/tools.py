"""Finds and starts the outside programs that tests use: oracles, emulators and a browser."""

import os
import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest

from minic.common import targets
from minic.common.source import InputError
from minic.native import linker

ROOT = Path(__file__).resolve().parent.parent
A_OUT = "a.exe" if sys.platform == "win32" else "a.out"
not_on_windows = pytest.mark.skipif(sys.platform == "win32", reason="it needs a POSIX system")
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="it is about Linux")


def each_host(*values):
    """A case that CI repeats on the other hosts, where there is no time for all."""
    return pytest.param(*values, marks=pytest.mark.each_host)


def missing(what):
    """Skips the test for a user; fails it in CI, where every tool must be there."""
    if os.environ.get("CI"):
        pytest.fail(f"{what} is needed in CI")
    pytest.skip(f"{what} is not installed")


def need(tool):
    """The path of Linux's `tool`. Elsewhere one of that name has other sizes, flags and answers."""
    if sys.platform != "linux":
        pytest.skip(f"it needs Linux's {tool}")
    return shutil.which(tool) or missing(tool)


def need_linker():
    """For a test that `build` should pass with any host's own linker."""
    try:
        return linker.find_linker(targets.default())
    except InputError:
        missing("a linker")


def need_gcc(target):
    """For one of the Linux targets."""
    return need("gcc" if target == targets.host() else f"{target.name}-gcc")


def need_clang():
    return need("clang-22" if shutil.which("clang-22") else "clang")


def clang(triple, source, *flags):
    """What it writes to its standard output."""
    command = [need_clang(), f"--target={triple}", *flags, "-xc", "-"]
    done = subprocess.run(command, input=source.encode(), capture_output=True, timeout=120)
    assert done.returncode == 0, done.stderr.decode()
    return done.stdout


def emulator(target):
    """The words that go before a Linux program for `target`: none, if this computer can run it."""
    if target == targets.host():
        return []
    return [need(f"qemu-{target.architecture}"), "-L", f"/usr/{target.name}"]


@contextmanager
def chromium():
    """The system's own, driven by playwright."""
    path = need("chromium")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


def wine(*command, input=b""):
    """Runs a Windows program, in the WINEPREFIX of the environment."""
    quiet = os.environ | {"WINEDEBUG": "-all"}
    command = [need("wine"), *map(str, command)]
    return subprocess.run(command, input=input, capture_output=True, env=quiet, timeout=120)
