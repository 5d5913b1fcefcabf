"""Layouts and calls agree with the platform's own compiler, on seeded random types."""

import os
import random
import re
import subprocess

import pytest

from minic import pipeline
from minic.common import targets
from minic.native import building, linker, machine_code
from tests import tools
from tests.codegen.signatures import Records, two_files
from tests.compile import analyzed, translated
from tests.tools import emulator, need, need_gcc, wine

SEEDS = range(int(os.environ.get("MINIC_SEEDS", "1")))  # set it higher after changing codegen/abi/


def clang(target, source, *flags):
    return tools.clang(target.triple, source, "-ffreestanding", "-w", *flags)


@pytest.mark.parametrize("target", targets.TARGETS, ids=lambda target: target.name)
@pytest.mark.parametrize("packing", [False, True])
@pytest.mark.slow
def test_layouts_are_clangs(target, packing):
    records = Records(random.Random(1), 600, packing)
    source = records.text + "".join(f"int s{n} = sizeof({t});" for n, t in enumerate(records.names))
    dump = clang(
        target, source, "-fsyntax-only", "-Xclang", "-fdump-record-layouts-simple"
    ).decode()
    layouts = re.findall(
        r"Type: \w+ (r\d+).*? Size:(\d+).*?Alignment:(\d+).*?\[(.*?)\]", dump, re.S
    )
    assert len(layouts) == len(records.names)
    tags = analyzed(records.text, target=target).units[0].symbols.file_scope.tags
    for tag, size, align, offsets in layouts:
        record = tags[tag]
        theirs = zip(record.members, map(int, offsets.split(",")), strict=True)
        wrong = [m.name for m, offset in theirs if m.name and 8 * m.offset + m.shift != offset]
        text = re.search(rf".* {tag} {{.*", records.text)[0]
        assert (8 * record.size, 8 * record.align, wrong) == (int(size), int(align), []), text


def llvm_of(source, target, level):
    c = translated(source, target=target, level=level, record=False, verify=False)
    pipeline.generate(c, whole_program=False)
    return c.llvm_texts()[0]


def object_of(llvm, triple, level):
    machine = machine_code.Machine(triple, "generic", level)
    return machine_code.compile_to([llvm], machine, False, "object")


def each_way(seed, tmp_path, ours, theirs, packing=False):
    """The objects of a program in which we call them, and then of one in which they call us."""
    for way in range(2):
        sources = two_files(seed, 40, packing)
        paths = [tmp_path / "ours.o", tmp_path / "theirs.o"]
        paths[0].write_bytes(ours(sources[way], 2 * ((seed + way) % 2)))
        paths[1].write_bytes(theirs(sources[1 - way]))
        yield paths


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("target", [targets.X86_64, targets.AARCH64], ids=lambda t: t.architecture)
def test_calls_with_packed_structs(target, seed, tmp_path):
    gcc = need_gcc(target)

    def theirs(source):
        command = [gcc, "-w", "-Wno-psabi", "-c", "-xc", "-", "-o", tmp_path / "gcc.o"]
        subprocess.run(command, input=source.encode(), check=True)
        return (tmp_path / "gcc.o").read_bytes()

    def ours(source, level):
        return object_of(llvm_of(source, target, level), target.triple, level)

    for objects in each_way(seed, tmp_path, ours, theirs, packing=True):
        subprocess.run([gcc, "-static", *objects, "-o", tmp_path / "a"], check=True)
        assert subprocess.run([*emulator(target), tmp_path / "a"]).returncode == 0


@pytest.mark.parametrize("seed", SEEDS)
def test_calls_on_apple_silicon(seed, tmp_path):
    """Both sides keep Apple's convention, but go into ELF objects so that qemu can run them."""
    gcc, triple = need_gcc(targets.AARCH64), targets.MACOS.triple

    def in_elf(llvm, level):
        llvm = re.sub(r"(?m)^target (triple|datalayout).*", "", llvm)
        return object_of(f'target triple = "{triple}-elf"\n{llvm}', f"{triple}-elf", level)

    def theirs(source):
        flags = ["-O1", "-fno-stack-protector", "-fno-stack-check", "-S", "-emit-llvm", "-o", "-"]
        return in_elf(clang(targets.MACOS, source, *flags).decode(), 0)

    def ours(source, level):
        return in_elf(llvm_of(source, targets.MACOS, level), level)

    for objects in each_way(seed, tmp_path, ours, theirs):
        subprocess.run([gcc, "-static", *objects, "-o", tmp_path / "a"], check=True)
        assert subprocess.run([*emulator(targets.AARCH64), tmp_path / "a"]).returncode == 0


@pytest.mark.slow
@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("peer", ["clang", "gcc"])
def test_calls_on_windows(peer, seed, tmp_path):
    """clang follows Microsoft's compiler. MinGW's gcc lays some unions with bit-fields out its own
    way, and has a longer long double.
    """
    target, gcc = targets.WINDOWS, need("x86_64-w64-mingw32-gcc")

    def plain(source):
        if peer == "clang":
            return source
        return source.replace("long double", "double").replace("union", "struct")

    def theirs(source):
        if peer == "clang":
            return clang(target, source, "-O1", "-c", "-o", "-")
        command = [gcc, "-w", "-O1", "-c", "-xc", "-", "-o", tmp_path / "gcc.o"]
        subprocess.run(command, input=plain(source).encode(), check=True)
        return (tmp_path / "gcc.o").read_bytes()

    def ours(source, level):
        c = analyzed(plain(source), target=target, level=level)
        return building.compile_separately(c, "object")[0]

    for objects in each_way(seed, tmp_path, ours, theirs):
        linker.link(gcc, target, list(map(str, objects)), str(tmp_path / "a.exe"), 1 << 23)
        assert wine(tmp_path / "a.exe").returncode == 0
