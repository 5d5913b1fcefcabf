"""The machines that minic compiles for, as data. Calling conventions are in `codegen/abi/`."""

import os
import sys

from minic.common.tuples import NamedTuple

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
    name="x86_64-linux-gnu", system="linux", triple="x86_64-unknown-linux-gnu",
    baseline_cpu="x86-64", convention="system_v", long_double_precision=64,
    macros="__linux__ __unix__ __LP64__ __x86_64__",
)  # fmt: skip
AARCH64 = Target(
    name="aarch64-linux-gnu", system="linux", triple="aarch64-unknown-linux-gnu",
    baseline_cpu="generic", convention="aapcs64", long_double_precision=113,
    macros="__linux__ __unix__ __LP64__ __aarch64__",
    char_is_signed=False, wchar="unsigned int", bit_fields="arm", division_traps=False,
)  # fmt: skip
WINDOWS = Target(
    name="x86_64-windows", system="windows", triple="x86_64-pc-windows-msvc",
    baseline_cpu="x86-64", convention="microsoft", long_double_precision=53,
    macros="_WIN32 _WIN64 __x86_64__",
    long_bytes=4, wchar="unsigned short", bit_fields="microsoft", object_format="COFF",
    stack_probe="probe.stack",
)  # fmt: skip
MACOS = Target(
    name="arm64-macos", system="macos", triple="arm64-apple-macosx11.0.0",
    baseline_cpu="apple-m1", convention="apple", long_double_precision=53,
    macros="__APPLE__ __MACH__ __LP64__ __aarch64__ __arm64__",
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
