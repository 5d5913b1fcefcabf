"""Object files in, an executable out, by the system's C compiler driver."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
from collections.abc import Sequence
from functools import cache

from minic.common import targets
from minic.common.diagnostics import Reporter
from minic.common.source import InputError
from minic.common.targets import Target
from minic.common.tuples import NamedTuple
from minic.ir.linking import report_missing
from minic.ir.tac import Program

_UNDEFINED = r'undefined symbol: NAME|"NAME", referenced from|unresolved external symbol NAME'
_DUPLICATED = r"duplicate symbol:? '?NAME|LNK2005: NAME"
_NO_LIBRARY = (
    r"(?:cannot find|unable to find library|library not found for) -l([^\s:]+)"
    r"|library '(.+?)' not found|(?:cannot open (?:input )?file|could not open) '(.+?)\.lib'"
)


class _Toolchain(NamedTuple):
    drivers: list[str]
    cross_drivers: list[str]  # for use on another system; {} is the architecture
    install: str
    flags: str
    msvc_flags: str = ""  # for a clang that links with Visual Studio's libraries
    suffix: str = ""
    needs: tuple[str, ...] = ()  # libraries without which a driver is of no use


_TOOLCHAINS = {
    "linux": _Toolchain(["cc", "gcc", "clang"], ["{}-linux-gnu-gcc"], "install gcc", "-lm"),
    "macos": _Toolchain(
        ["cc", "clang"],
        [],
        "install Apple's command line tools, with 'xcode-select --install'",
        "-Wl,-stack_size,{stack:#x}",
    ),
    "windows": _Toolchain(
        ["gcc", "clang", "cc"],
        ["{}-w64-mingw32-gcc", "{}-w64-mingw32-clang"],
        "install a MinGW-w64 gcc, such as MSYS2's, or LLVM-MinGW's clang",
        # Even if the toolchain's default is the old msvcrt.dll, nothing may come from there.
        "-Wl,--start-group -lucrt -lmingw32 -lmingwex -Wl,--end-group -Wl,--stack,{stack}",
        "-Wl,/STACK:{stack}",
        ".exe",
        ("ucrt", "libcmt"),
    ),
}


class LinkError(Exception):
    """What the linker printed, sorted into the faults that minic has its own words for.

    It knows the wording of GNU's linker, LLVM's, Apple's and Microsoft's.
    """

    def __init__(self, output: str, target: Target) -> None:
        self.output = output
        self.undefined = _names_after("undefined reference to `", output)
        self.duplicated = _names_after("multiple definition of `", output)
        mark = "_?" if target.object_format == "Mach-O" else ""  # it starts every name there
        for name in _matches(_UNDEFINED.replace("NAME", rf"{mark}(\w+)"), output):
            self.undefined[name] = "an object file"
        for name in _matches(_DUPLICATED.replace("NAME", rf"{mark}(\w+)"), output):
            self.duplicated[name] = "two object files"
        if self.undefined.pop("WinMain", None):  # what MinGW looks for next
            self.undefined["main"] = ""
        self.libraries = _matches(_NO_LIBRARY, output)


def _matches(pattern: str, output: str) -> list[str]:
    return [match[match.lastindex or 0] for match in re.finditer(pattern, output)]


def _names_after(phrase: str, output: str) -> dict[str, str]:
    """Each name that follows the phrase, with the files that the linker mentions beside it."""
    found: dict[str, str] = {}
    current = ""
    for line in output.splitlines():
        before, _, after = line.partition(phrase)
        files = [part.strip() for part in before.split(":") if part.endswith((".o", ".o)"))]
        current = files[0] if files else current  # it may have been named on the line above
        if after:
            name, _, rest = after.partition("'")
            other = rest.removeprefix("; ").partition(":")[0]
            found.setdefault(name, f"{other} and {current}" if other else current)
    return found


def find_linker(target: Target) -> str:
    toolchain = _TOOLCHAINS[target.system]
    names, install = toolchain.drivers, toolchain.install
    if target != targets.host():
        names = [name.format(target.architecture) for name in toolchain.cross_drivers]
        install = "install that cross compiler"
    if not names:
        raise InputError(f"cannot link for {target.name} here; 'minic build -c' writes objects")
    problem = f"there is no '{names[0]}' on PATH"
    for path in filter(None, map(shutil.which, names)):
        # On Windows, gcc is often the 32-bit MinGW's or Cygwin's.
        if target != targets.WINDOWS or targets.by_triple(_machine_of(path)) == target:
            return path
        problem = f"'{path}' is for {_machine_of(path) or 'another system'}, not {target.name}"
    advice = "'minic run' and 'minic build -c' need none"
    raise InputError(f"cannot link: {problem}; {install} ({advice})")


@cache
def _machine_of(driver: str) -> str:
    return _run([driver, "-dumpmachine"]).stdout.decode(errors="replace").strip()


def executable_name(target: Target, name: str | None) -> str:
    """As with gcc, a name with no suffix gets the one that the system needs."""
    suffix = _TOOLCHAINS[target.system].suffix
    if name is None:
        return f"a{suffix or '.out'}"
    is_special = name == "-" or (os.path.exists(name) and not os.path.isfile(name))
    return name if is_special or "." in os.path.basename(name) else name + suffix


def link(linker: str, target: Target, inputs: Sequence[str], output: str, stack: int) -> None:
    """`stack` is the program's, in bytes, for a system where the executable decides that."""
    toolchain = _TOOLCHAINS[target.system]
    flags = toolchain.flags
    if toolchain.msvc_flags and "msvc" in _machine_of(linker):
        flags = toolchain.msvc_flags
    result = _run([linker, *inputs, *flags.format(stack=stack).split(), "-o", output])
    said = (result.stdout + result.stderr).decode(errors="replace")
    if result.returncode and "xcode-select" in said:  # a Mac's cc is there even with no tools
        raise InputError(f"cannot link: {toolchain.install}")
    if result.returncode:
        error = LinkError(said, target)
        if set(error.libraries).isdisjoint(toolchain.needs):
            raise error
        raise InputError(f"cannot link: '{linker}' lacks the Universal CRT; {toolchain.install}")


def _run(command: list[str]) -> subprocess.CompletedProcess[bytes]:
    english = os.environ | {"LC_ALL": "C"}  # for LinkError
    return subprocess.run(command, capture_output=True, env=english, stdin=subprocess.DEVNULL)


def report_link_error(programs: Sequence[Program], reporter: Reporter, error: LinkError) -> None:
    """Points at a line where there is one. Otherwise raises InputError."""
    report_missing(programs, reporter, lambda name: name in error.undefined)
    for variable in (g for program in programs for g in program.globals):
        is_exported = variable.defined and variable.linkage == "external"
        if is_exported and variable.label in error.duplicated:
            text = f"'{variable.name}' is defined both here and in an object file"
            reporter.error(variable.span, text, "keep one definition, or make this one 'static'")
    if reporter.errors:
        return
    if "main" in error.undefined:
        raise InputError("the program has no 'main' function")
    problems = [f"cannot find the library '{name}' (for -l{name})" for name in error.libraries]
    problems += [
        f"'{name}' is defined more than once, in {files}"
        for name, files in error.duplicated.items()
    ]
    problems += [
        f"'{name}' is used in {file}, but defined nowhere" for name, file in error.undefined.items()
    ]
    first_line = error.output.strip().partition("\n")[0]
    raise InputError("; ".join(problems[:10]) or f"the linker failed: {first_line}")
