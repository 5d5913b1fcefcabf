"""A worked solution as blocks that can be laid out as text or as a page.

A tone is one of the theme's classes: accent, good, bad, warn or muted.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, Generic, TypeVar

from attrs import Factory, frozen

from minic.views.columns import visible
from minic.views.drawing import Graph

VERDICTS = {True: "accepted", False: "rejected", None: "undecided"}
MAX_SYMBOLS = 30  # of a stack or of the input that is left, in one cell


@frozen
class Heading:
    text: str


@frozen
class Note:
    text: str
    tone: str = ""


@frozen
class Code:
    text: str


@frozen
class Facts:
    """Names with their values, and perhaps a tone for some names."""

    values: Mapping[str, str]
    tones: Mapping[str, str] = Factory(dict)


@frozen
class Table:
    head: Sequence[str]
    rows: Sequence[Sequence[str]]
    tones: Mapping[tuple[int, int], str] = Factory(dict)  # by row and column
    right: Sequence[int] = ()  # the columns that are aligned to the right


@frozen
class Cards:
    """Short listings with titles, such as item sets, which a page sets side by side."""

    cards: Sequence[tuple[str, str]]


@frozen
class Picture:
    """The graph is made only if it is drawn. Text output shows `text` in its place."""

    graph: Callable[[], Graph]
    text: str = ""


Block = Heading | Note | Code | Facts | Table | Cards | Picture


@frozen
class Shared:
    """Blocks that several parts have in common. All but the first to be shown refer to it."""

    what: str  # such as "The item sets"
    blocks: Sequence[Block]


Blocks = Iterable[Block | Shared]
Json = dict[str, Any]
Study = TypeVar("Study")


@frozen
class Section:
    name: str
    title: str
    blocks: list[Block]


@frozen
class Topic(Generic[Study]):
    """How to report on one kind of exercise. A study holds the exercise and works it on demand."""

    reading: Callable[[Study], Blocks]  # the exercise as it was understood; always shown
    summary: Callable[[Study], Blocks]
    parts: Mapping[str, tuple[str, Callable[[Study], Blocks]]]  # name -> title, blocks
    data: Callable[[Study], Json]
    pictures: Sequence[str]  # the parts in which to look for a picture, if none is asked for


def braces(members: Iterable[str]) -> str:
    return "{" + ", ".join(members) + "}"


def spaced(symbols: Iterable[str]) -> str:
    return " ".join(symbols) or "ε"


def head_of(symbols: Sequence[str]) -> str:
    text = visible(" ".join(symbols[:MAX_SYMBOLS]))
    return f"{text} ..." if len(symbols) > MAX_SYMBOLS else text


def tail_of(symbols: Sequence[str]) -> str:
    text = " ".join(symbols[-MAX_SYMBOLS:])
    return f"... {text}" if len(symbols) > MAX_SYMBOLS else text


def headed(heading: str, rows: Iterable[Sequence[str]]) -> list[list[str]]:
    """The rows with one more cell in front. It is empty, but for `heading` in the first row."""
    return [["" if index else heading, *row] for index, row in enumerate(rows)]


def difference(string: str, yes: str, no: str) -> Blocks:
    """`string` is in the language of `yes` and not in that of `no`."""
    yield Note("Not equivalent. A shortest string that tells them apart:", "bad")
    shown = f'"{visible(string)}"' if string else "ε"
    yield Facts({"String": shown, "Accepted by": yes, "Rejected by": no})


def verdict(text: str, accepted: bool | None) -> Note:
    """The line that answers for one input."""
    tone = {True: "good", False: "bad", None: "warn"}[accepted]
    return Note(f"{visible(text) or 'ε'}: {VERDICTS[accepted]}", tone)
