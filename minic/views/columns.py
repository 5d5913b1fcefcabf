"""Rows of cells in; lines of text with the cells aligned out."""

from __future__ import annotations

from collections.abc import Sequence

_WIDEST = 60  # one long cell must not push its whole column aside


def aligned(rows: Sequence[Sequence[str]], right: Sequence[int] = (), gap: str = "  ") -> list[str]:
    """`right` lists the columns that are aligned on the right."""
    widths = [
        max((len(cell) for cell in column if len(cell) <= _WIDEST), default=0)
        for column in zip(*rows, strict=True)
    ]
    return [
        gap.join(
            cell.rjust(width) if i in right else cell.ljust(width)
            for i, (cell, width) in enumerate(zip(row, widths, strict=True))
        ).rstrip()
        for row in rows
    ]


def indented(lines: list[str], by: int = 2) -> list[str]:
    return [" " * by + line if line else "" for line in lines]


def paragraphs(groups: Sequence[list[str]]) -> list[str]:
    """The groups that have any lines, with an empty line between them."""
    return [line for group in groups if group for line in ("", *group)][1:]
