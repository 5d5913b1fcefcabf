"""The name of a header in; its path out, among the user's, the bundled or the system's."""

import os
from collections.abc import Sequence
from functools import cache

from minic.common.c_libraries import LIBRARIES
from minic.common.source import SourceFile
from minic.common.targets import RUNTIME, Target
from minic.lexer import system_headers
from minic.lexer.system_headers import NeedsSystemHeaders

# These are of no use, even where the system has them.
UNSUPPORTED = {
    "complex.h": "complex numbers",
    "tgmath.h": "type-generic maths",
    "stdatomic.h": "atomics",
    "omp.h": "OpenMP's threads",
}


@cache
def bundled_directories(target: Target) -> tuple[str, ...]:
    """The system's own headers, then those that POSIX systems share, then those that all do."""
    families = [target.system, "posix"] if LIBRARIES[target.system].is_posix else [target.system]
    return tuple(os.path.join(RUNTIME, family, "include") for family in (*families, ""))


def find(name: str, directories: list[str], target: Target) -> str | None:
    bundled = name if LIBRARIES[target.system].is_posix else name.lower()  # as in <Windows.h>
    paths = [os.path.join(directory, name) for directory in directories]
    paths += [os.path.join(directory, bundled) for directory in bundled_directories(target)]
    for path in paths:
        if os.path.exists(path) and not os.path.isdir(path):
            return path
    return None


def is_bundled(path: str) -> bool:
    return path.startswith(RUNTIME + os.sep)


def bundled_in(folder: str, target: Target) -> set[str]:
    """The names of the headers in a folder such as "sys/"."""
    places = [os.path.join(directory, folder) for directory in bundled_directories(target)]
    files = [file for place in places if os.path.isdir(place) for file in os.listdir(place)]
    return {folder + file for file in files if file.endswith(".h")}


def bundled_names(target: Target) -> list[str]:
    """The headers that a program may include, the everyday ones first."""
    names = bundled_in("", target) | bundled_in("sys/", target)
    everyday = ["stdio.h", "stdlib.h", "string.h", "math.h", "stdbool.h", "ctype.h", "time.h"]
    everyday += ["stdint.h", "unistd.h"]
    return everyday + sorted(names - set(everyday))


class Search:
    """Where one translation unit looks for the header of an `#include`."""

    def __init__(
        self, target: Target, include_dirs: Sequence[str] = (), system_dirs: Sequence[str] = ()
    ) -> None:
        self.target = target
        self.system_dirs = system_dirs  # of -isystem
        self.uses_system_headers = False  # in place of the bundled ones
        # `-I/usr/include` is dropped, or it would mix the two sets.
        theirs = system_headers.directories(target) if include_dirs else ()
        self.include_dirs = [path for path in include_dirs if os.path.normpath(path) not in theirs]

    def find(self, file: SourceFile, name: str, is_quoted: bool) -> tuple[str | None, bool]:
        """A header's path, and whether it is one of the system's."""
        directories = [os.path.dirname(file.name)] if is_quoted else []
        if not file.bundled:
            directories += [*self.include_dirs, *self.system_dirs]
        path = find(name, directories, self.target)
        if path and (file.bundled or not is_bundled(path)):
            return path, any(path == os.path.join(each, name) for each in self.system_dirs)
        if path and (not self.uses_system_headers or name in system_headers.COMPILERS_OWN):
            return path, False
        theirs = None if name in UNSUPPORTED else system_headers.find(name, self.target)
        if theirs and not self.uses_system_headers:
            raise NeedsSystemHeaders
        return theirs, True

    def has(self, file: SourceFile, written: str) -> bool:
        """For `__has_include`, which gives the name with its quotes or angle brackets."""
        try:
            return bool(self.find(file, written[1:-1], written[0] == '"')[0])
        except NeedsSystemHeaders:  # to ask for one is not yet to include it
            return True
