"""The system headers and export lists of macOS and Windows, which stand in for those systems."""

import functools
import importlib.util
import os
import re
import struct
import subprocess
from pathlib import Path

from minic.common.targets import MACOS
from tests import tools
from tests.tools import missing, need


def apple_sdk():
    """The lib/libc directory of the ziglang package, which carries Apple's headers."""
    if directory := os.environ.get("MINIC_APPLE_SDK"):
        return Path(directory)
    package = importlib.util.find_spec("ziglang") or missing("ziglang (or MINIC_APPLE_SDK)")
    return Path(package.origin).parent / "lib" / "libc"


@functools.cache
def mingw_library(name):
    command = [need("x86_64-w64-mingw32-gcc"), f"-print-file-name=lib{name}.a"]
    return Path(subprocess.check_output(command, text=True, timeout=60).strip()).resolve()


def system_headers(target):
    """clang's flags for them."""
    if target == MACOS:
        return ("-nostdlibinc", "-isystem", str(apple_sdk() / "include" / "any-darwin-any"))
    include = mingw_library("ucrtbase").parent.parent / "include"
    macros = ("-D_UCRT", "-D__USE_MINGW_ANSI_STDIO=0", "-DWIN32_LEAN_AND_MEAN", "-D_POSIX")
    # These leave out the headers that would take most of the time.
    macros += ("-D__X86INTRIN_H", "-include", "emmintrin.h", "-DNOGDI", "-DNOUSER")
    return ("-nostdlibinc", "-isystem", str(include), *macros)


def clang(target, source, *flags):
    flags = ("-std=gnu11", "-D_GNU_SOURCE", "-fno-blocks", *flags, "-U__block", "-o", "-")
    if target == MACOS:
        return tools.clang(target.triple, source, *flags).decode()
    return tools.clang("x86_64-w64-mingw32", source, "-mlong-double-64", *flags).decode()


@functools.cache
def exports(target):
    if target == MACOS:
        text = (apple_sdk() / "darwin" / "libSystem.tbd").read_text(encoding="utf-8")
        sections = re.findall(r"- targets: +\[([^]]*)\]((?:\s+[\w-]*symbols: +\[[^]]*\])+)", text)
        lists = [names for targets, names in sections if re.search("arm64e?-macos", targets)]
        return set(re.findall(r"[ ']_([\w$]+)", " ".join(lists)))
    return {name for dll in ("ucrtbase", "kernel32") for name in _imported(mingw_library(dll))}


def _imported(archive):
    """The DLL's own names, without MinGW's aliases: each is in an .idata$6 section."""
    data, at = archive.read_bytes(), len("!<arch>\n")
    while at < len(data):
        size = int(data[at + 48 : at + 58])
        member = data[at + 60 : at + 60 + size]
        at += 60 + size + size % 2
        if member[:2] == b"\x64\x86" and (section := member.find(b".idata$6")) > 0:
            length, start = struct.unpack_from("<II", member, section + 16)
            yield member[start + 2 : start + length].partition(b"\0")[0].decode("latin-1")
