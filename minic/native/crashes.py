"""How a program died in; its exit status and one sentence out, the same on every host."""

from __future__ import annotations

from minic.common.tuples import NamedTuple

# Statuses use Linux's numbers everywhere. A signal that is not here keeps its host's own.
_NUMBERS = {"SIGINT": 2, "SIGILL": 4, "SIGABRT": 6, "SIGFPE": 8, "SIGKILL": 9, "SIGSEGV": 11}
_NUMBERS |= {"SIGBUS": 7, "SIGUSR1": 10, "SIGUSR2": 12, "SIGPIPE": 13, "SIGXFSZ": 25}
_NULL_PAGE = 4096
_STACK_MARGIN = 1 << 20

OVERFLOWED = "crashed: its stack overflowed, from runaway recursion or a huge local array"
_BAD_ADDRESS = (
    "crashed with a segmentation fault: it used a bad address, or wrote to something read-only"
)
_NULL = "crashed with a segmentation fault: it used a null pointer or another bad address"
_ABORTED = "was aborted: by abort(), a failed assert, or the C library finding its heap damaged"
_ILLEGAL = "crashed on an illegal instruction, perhaps by a bad function pointer or return"
_CAUSES = {
    "SIGSEGV": _BAD_ADDRESS,
    "SIGBUS": _BAD_ADDRESS,
    "SIGFPE": "crashed: it did an integer division by zero, or one that overflows",
    "SIGILL": _ILLEGAL,
    "SIGTRAP": _ILLEGAL,
    "SIGABRT": _ABORTED,
}


def advice(crash: str) -> str:
    """What to try after a crash that `Death.explain` has worded. It promises only what it can."""
    again = "run it again with --checked to get the line"
    if OVERFLOWED in crash:
        return f"{again}; if that run ends well, the recursion has an end but goes too deep"
    if _ABORTED in crash:
        return f"unless the program called abort() or an assert failed, {again}"
    return f"{again} and the reason" if "crashed" in crash else ""


class Death(NamedTuple):
    signal: str
    number: int = 0  # the host's own
    cause: str = ""  # if the host knows better than the signal tells

    @property
    def status(self) -> int:
        return 128 + _NUMBERS.get(self.signal, self.number)

    def explain(self, address: int | None, stack_end: int) -> str:
        """`address` is that of the fault, if it was noted."""
        if self.signal in ("SIGINT", "SIGPIPE"):
            return ""  # the user asked for that
        cause = self.cause
        if not cause and self.signal == "SIGSEGV" and address is not None:
            is_overflow = abs(address - stack_end) < _STACK_MARGIN
            cause = _NULL if address < _NULL_PAGE else OVERFLOWED if is_overflow else ""
        cause = cause or _CAUSES.get(self.signal, "was stopped by a signal")
        return f"the program {cause} ({self.signal})"
