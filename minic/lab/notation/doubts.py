"""Doubts: readings that may not be what the writer meant. They are shown as warnings."""

from minic.formal.errors import NotationError

Doubts = list[NotationError]


def doubt_once(doubts: Doubts, message: str, line: int) -> None:
    if all(message != known.message for known in doubts):
        doubts.append(NotationError(message, line))
