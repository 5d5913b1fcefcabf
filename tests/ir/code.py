"""Shortcuts for looking at the three-address code of a small function."""

from minic.ir.listing import listing
from tests.compile import translated


def function_of(source, passes="", level=1):
    """The source's last function after some passes: a list, "fold,copies", or None for all."""
    if isinstance(passes, str):
        passes = [name for name in passes.split(",") if name]
    return translated(source, level=level, passes=passes).units[0].optimized.functions[-1]


def lines(function):
    return [line.text for line in listing(function)]


def code(source, passes=""):
    """Its listing on one line."""
    return "; ".join(lines(function_of(source, passes))).replace(":;", ":")
