"""Where the systems' C libraries differ, in numbers that their headers state or in results."""

from __future__ import annotations

from minic.common.tuples import NamedTuple

# Linux's numbers, and glibc's words for them.
ERRORS = {
    "": (0, "Success"), "EPERM": (1, "Operation not permitted"),
    "ENOENT": (2, "No such file or directory"), "EINTR": (4, "Interrupted system call"),
    "EIO": (5, "Input/output error"), "EBADF": (9, "Bad file descriptor"),
    "ENOMEM": (12, "Cannot allocate memory"), "EACCES": (13, "Permission denied"),
    "EFAULT": (14, "Bad address"), "EBUSY": (16, "Device or resource busy"),
    "EEXIST": (17, "File exists"), "EXDEV": (18, "Invalid cross-device link"),
    "ENOTDIR": (20, "Not a directory"), "EISDIR": (21, "Is a directory"),
    "EINVAL": (22, "Invalid argument"), "EMFILE": (24, "Too many open files"),
    "EFBIG": (27, "File too large"), "ENOSPC": (28, "No space left on device"),
    "ESPIPE": (29, "Illegal seek"), "EROFS": (30, "Read-only file system"),
    "EPIPE": (32, "Broken pipe"), "EDOM": (33, "Numerical argument out of domain"),
    "ERANGE": (34, "Numerical result out of range"), "ENOTEMPTY": (39, "Directory not empty"),
    "EILSEQ": (84, "Invalid or incomplete multibyte or wide character"),
}  # fmt: skip


class Dialect(NamedTuple):
    generator: str  # the algorithm of rand
    classes: tuple[int, ...]  # FP_NAN, FP_INFINITE, FP_ZERO, FP_SUBNORMAL and FP_NORMAL
    errors: dict[str, int]  # the numbers that are not Linux's
    pointer: str = "0x%x"  # how %p prints
    null: str = "(nil)"
    ticks: int = 1_000_000  # CLOCKS_PER_SEC
    abort_signal: int = 6
    unbuffered: int = 2  # _IONBF
    processor_clock: int = 2  # CLOCK_PROCESS_CPUTIME_ID
    keeps_handlers: bool = True  # one stays installed after it has run
    has_zones: bool = True  # struct tm ends with an offset and a name

    def error_number(self, name: str) -> int:
        return self.errors.get(name, ERRORS.get(name, ERRORS["EIO"])[0])

    def error_text(self, number: int) -> str:
        known = (text for name, (_, text) in ERRORS.items() if self.error_number(name) == number)
        return next(known, f"Unknown error {number}")


DIALECTS = {
    "linux": Dialect("glibc", (0, 1, 2, 3, 4), {}),
    "macos": Dialect(
        "minimal", (1, 2, 3, 5, 4), {"ENOTEMPTY": 66, "EILSEQ": 92}, null="0x0", processor_clock=12
    ),
    "windows": Dialect(
        "microsoft", (0x100, 0x500, 0x4000, 0x4400, 0x400), {"ENOTEMPTY": 41, "EILSEQ": 42},
        pointer="%016X", null="0" * 16, ticks=1000, abort_signal=22, unbuffered=4, has_zones=False,
        keeps_handlers=False,
    ),
}  # fmt: skip
