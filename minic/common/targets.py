"""The machines that minic compiles for, as data. Calling conventions are in `codegen/abi/`."""

import os
import sys
from typing import NamedTuple

RUNTIME = os.path.join(os.path.dirname(os.path.dirname(__file__)), "runtime")


class Target(NamedTuple):
    """What differs between targets. All are little-endian, with 64-bit pointers."""

    name: str  # as --target spells it
    system: str  # names its directory of runtime/
    triple: str  # LLVM's name for it
    baseline_cpu: str
    convention: str  # a key of codegen/abi/conventions.py
    macros: str  # the predefined ones that tell it apart
    long_double_precision: int  # bits in the significand
    long_bytes: int = 8
    char_is_signed: bool = True
    wchar: str = "int"
    bit_fields: str = "system_v"  # a key of sema/layout.py
    division_traps: bool = True  # the processor itself stops an integer division by zero
    object_format: str = "ELF"
    stack_probe: str = "inline-asm"  # LLVM's own, or a function of runtime/SYSTEM/every_object.ll

    @property
    def architecture(self) -> str:
        return self.triple.partition("-")[0]


X86_64 = Target(
    "x86_64-linux-gnu", "linux", "x86_64-unknown-linux-gnu", "x86-64", "system_v",
    "__linux__ __unix__ __LP64__ __x86_64__", 64,
)  # fmt: skip
AARCH64 = Target(
    "aarch64-linux-gnu", "linux", "aarch64-unknown-linux-gnu", "generic", "aapcs64",
    "__linux__ __unix__ __LP64__ __aarch64__", 113,
    char_is_signed=False, wchar="unsigned int", bit_fields="arm", division_traps=False,
)  # fmt: skip
WINDOWS = Target(
    "x86_64-windows", "windows", "x86_64-pc-windows-msvc", "x86-64", "microsoft",
    "_WIN32 _WIN64 __x86_64__", 53,
    long_bytes=4, wchar="unsigned short", bit_fields="microsoft", object_format="COFF",
    stack_probe="probe.stack",
)  # fmt: skip
MACOS = Target(
    "arm64-macos", "macos", "arm64-apple-macosx11.0.0", "apple-m1", "apple",
    "__APPLE__ __MACH__ __LP64__ __aarch64__ __arm64__", 53,
    division_traps=False, object_format="Mach-O",
)  # fmt: skip
TARGETS = (X86_64, AARCH64, WINDOWS, MACOS)
NAMES = ", ".join(target.name for target in TARGETS)

_ARCHITECTURES = {"x86_64": "x86_64", "amd64": "x86_64", "aarch64": "arm", "arm64": "arm"}
# How a triple may end, without any version.
_SYSTEMS = {
    "": "linux", "linux": "linux", "linux-gnu": "linux",
    "windows": "windows", "windows-msvc": "windows", "windows-gnu": "windows",
    "mingw": "windows", "win": "windows",
    "macos": "macos", "macosx": "macos", "darwin": "macos",
}  # fmt: skip


def by_triple(triple: str) -> Target | None:
    architecture, *parts = triple.split("-")
    parts = [part.rstrip("0123456789.") for part in parts]
    system = _SYSTEMS.get("-".join(parts[-2:])) or _SYSTEMS.get("".join(parts[-1:]))
    wanted = _ARCHITECTURES.get(architecture), system
    return next((t for t in TARGETS if (_ARCHITECTURES[t.architecture], t.system) == wanted), None)


def host() -> Target | None:
    """The target that this Python itself was built for, if minic has it."""
    if sys.platform == "win32":
        return WINDOWS if "AMD64" in sys.version else None
    if sys.maxsize < 2**32 or (sys.platform == "linux" and not _has_glibc()):
        return None
    return by_triple(f"{os.uname().machine}-{sys.platform}")


def _has_glibc() -> bool:
    try:
        return bool(os.confstr("CS_GNU_LIBC_VERSION"))
    except (OSError, ValueError):
        return False


def default() -> Target:
    """The host, or else the target whose headers are nearest to its own."""
    return host() or {"win32": WINDOWS, "darwin": MACOS}.get(sys.platform, X86_64)
