"""The system's own headers: where they are, and what they need from a compiler that is not gcc.

minic does not define `__GNUC__`, which would promise inline assembly, atomics, `__int128` and
hundreds of built-ins. glibc then uses standard C, but it also defines `__attribute__` and its kin
away, for the program too. Those definitions are skipped.
"""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from functools import cache

from minic.common import targets
from minic.common.source import InputError, read_text
from minic.common.targets import Target

# The C library leaves these to the compiler, so the bundled ones serve with the system's too.
COMPILERS_OWN = frozenset(
    "alloca.h float.h iso646.h stdalign.h stdarg.h stdbool.h stddef.h stdnoreturn.h".split()
)
PRELUDE = os.path.join(targets.RUNTIME, "linux", "prelude.h")

_KEYWORDS = "__attribute__ __extension__ __inline __restrict _Noreturn _Static_assert"
KEPT = frozenset(_KEYWORDS.split())  # a system header's #define of these is skipped
# And of these, glibc's standard C would overflow or divide by zero. The prelude has stand-ins.
STAND_INS = {
    name: f"__minic_{name}" for name in ("HUGE_VAL", "HUGE_VALF", "HUGE_VALL", "INFINITY", "NAN")
}


class NeedsSystemHeaders(Exception):
    """The file includes a header that only the system has. The two sets cannot be mixed."""


@cache
def directories(target: Target) -> tuple[str, ...]:
    """Where gcc would look. There are none except for Linux, with its headers installed."""
    places = [f"/usr/{target.name}/include"]  # a cross-compiler's
    if target is targets.host() and not os.path.exists(f"{places[0]}/stdio.h"):
        places = ["/usr/local/include", f"/usr/include/{target.name}", "/usr/include"]
    has_library = any(os.path.exists(f"{place}/stdio.h") for place in places)
    return tuple(places) if target.system == "linux" and has_library else ()


def explain_none(target: Target) -> tuple[str, str]:
    """The message and help when the system's headers are needed, and there are none."""
    if target.system != "linux":
        return "minic reads the system's headers only on Linux", ""
    text = f"the system's headers for {target.name} are not installed"
    return text, "install the C library's headers, such as Debian's package libc6-dev"


def find(name: str, target: Target) -> str | None:
    paths = (os.path.join(directory, name) for directory in directories(target))
    return next(filter(os.path.isfile, paths), None)


def header_with(name: str, included: Iterable[str], target: Target) -> str:
    """Which of some headers seems, in the system's version, to declare a name. It is for help."""
    word = re.escape(name)
    declares = re.compile(
        rf"^(?:#\s*define\s+{word}\b|(?:extern|typedef)\b[^(;\n]*\b{word}\s*[(;])", re.MULTILINE
    )
    seen: set[str] = set()
    for header in included:
        pending = [header]
        while pending:
            path = find(pending.pop(), target)
            if path is None or path in seen:
                continue
            seen.add(path)
            try:
                text = read_text(path)
            except InputError:
                continue
            if name in text and declares.search(text):
                return header
            pending += re.findall(r"#\s*include\s*<([^>]+)>", text)
    return ""
