"""The ways in which a run ends early, and the report of a fault, worded as by --checked."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from copy import copy
from itertools import groupby, islice
from types import FrameType
from typing import NoReturn

from minic.common.excerpts import excerpt, printable
from minic.common.source import Sources, Span
from minic.common.tuples import NamedTuple

STATUS = 101
OUT_OF_TIME = "the run was cut because it took too long"
_NEWEST, _OLDEST = 6, 3  # how many lines of a long chain of calls a report keeps
_NOTED = 30  # the longest chain of calls that an unset value remembers
_CYCLE = 100  # the longest round of calls that is taken for recursion


class Site(NamedTuple):
    function: str
    span: Span


def calls_in_progress() -> Iterator[Site]:
    """Where each C function has got to, newest first.

    A C call is a Python call, so Python's own stack knows, and keeping track costs nothing.
    """
    frame: FrameType | None = sys._getframe()
    while frame:
        if sites := frame.f_globals.get("SITES_BY_LINE"):
            yield sites[frame.f_code.co_filename][frame.f_lineno - 1]
        frame = frame.f_back


class Fault(Exception):
    """The program did what C leaves undefined."""

    def __init__(self, text: str, calls: list[Site] | None = None) -> None:
        self.text = text
        self.calls = calls or list(calls_in_progress())


class Exit(Exception):
    """The program ends by its own choice, or by the `signal` that is named."""

    def __init__(self, status: int, signal: str = "") -> None:
        self.status = status
        self.signal = signal


class Cut(Exception):
    """The run has reached a limit that its caller set. The text says which."""


class Unset:
    """What is read from memory that was never set. It holds the fault, which is not one yet.

    Copying such a value is harmless. A mask may settle some of its bits: `ones` has those that are
    known to be 1, and `unknown` those that are still unset. Any other use raises the fault.
    """

    __slots__ = ("fault", "ones", "unknown")

    def __init__(self, text: str, unknown: int = -1) -> None:
        self.ones, self.unknown = 0, unknown
        # Most are never used, so a deep recursion must not pay for its whole chain with each one.
        calls = list(islice(calls_in_progress(), _NOTED + 1))
        self.fault = Fault(text, calls[:1] if len(calls) > _NOTED else calls)

    def with_bits(self, ones: int, unknown: int) -> Unset | int:
        """A plain number, once no bit is unknown."""
        if not unknown:
            return ones
        result = copy(self)
        result.ones, result.unknown = ones, unknown
        return result

    def __and__(self, other: Unset | int) -> Unset | int:
        ones, unknown = _bits(other)
        possible = (self.ones | self.unknown) & (ones | unknown)
        return self.with_bits(self.ones & ones, possible & ~(self.ones & ones))

    def __or__(self, other: Unset | int) -> Unset | int:
        ones, unknown = _bits(other)
        return self.with_bits(self.ones | ones, (self.unknown | unknown) & ~(self.ones | ones))

    def __xor__(self, other: Unset | int) -> Unset | int:
        ones, unknown = _bits(other)
        unknown |= self.unknown
        return self.with_bits((self.ones ^ ones) & ~unknown, unknown)

    def __rshift__(self, distance: int) -> Unset | int:
        return self.with_bits(self.ones >> distance, self.unknown >> distance)

    def use(self, *other: object) -> NoReturn:
        raise self.fault

    __rand__, __ror__ = __and__, __or__
    __add__ = __sub__ = __mul__ = __truediv__ = __lshift__ = __neg__ = __invert__ = use
    __radd__ = __rsub__ = __rmul__ = __rtruediv__ = __rlshift__ = __rrshift__ = use
    __rxor__ = __bool__ = __hash__ = __index__ = use
    __eq__ = __ne__ = __lt__ = __le__ = __gt__ = __ge__ = use


def _bits(value: Unset | int) -> tuple[int, int]:
    return (value.ones, value.unknown) if isinstance(value, Unset) else (value, 0)


def stack_overflow() -> NoReturn:
    """Blames the newest call that is in progress more than once, if there is one."""
    fault = Fault("stack overflow: the calls in progress need more room than the stack has")
    calls = fault.calls
    for i, call in enumerate(calls[1:_CYCLE], 1):
        if call in calls[i + 1 : i + _CYCLE]:
            fault.text = f"stack overflow: the recursion is {len(calls) - 1} calls deep"
            fault.text += "; does it reach its base case?"
            fault.calls = calls[i:]
            break
    raise fault


def let_go(exception: BaseException) -> None:
    """Frees a traceback a call at a time. In a browser, Python would run out of stack doing it."""
    exception.__context__ = None
    links = [exception.__traceback__]
    while links[-1]:
        links.append(links[-1].tb_next)
    while links:
        if link := links.pop():
            link.tb_next = None


def line_of(span: Span, sources: Sources) -> str:
    where = sources.locate(span[0])
    return f"{printable(where.name)}:{where.line}"


def message(span: Span, severity: str, text: str, sources: Sources) -> list[str]:
    heading = printable(f"{sources.locate(span[0])}: {severity}: {text}")
    return [heading, *excerpt(sources, span)]


def report(fault: Fault, sources: Sources) -> list[str]:
    """Equal calls in a row share a line, and the middle of a long chain is left out."""
    here, *callers = fault.calls
    lines = message(here.span, "runtime error", fault.text, sources)
    if not callers:
        return [*lines, f"  in {here.function}()"]
    function = here.function
    runs = [(call, len(list(equal))) for call, equal in groupby(callers)]
    hidden = sum(times for _, times in runs[_NEWEST:]) - _OLDEST
    if hidden > 1:
        runs[_NEWEST:] = [(call, len(list(equal))) for call, equal in groupby(callers[-_OLDEST:])]
    for i, (call, times) in enumerate(runs):
        if i == _NEWEST and hidden > 1:
            lines.append(f"  ... {hidden} more calls ...")
            function = callers[-_OLDEST - 1].function
        caller = f"{call.function}() at {line_of(call.span, sources)}"
        repeats = f" ({times} times)" if times > 1 else ""
        lines.append(f"  in {function}(), called from {caller}{repeats}")
        function = call.function
    return lines
