"""Trees of cards, and arrows between the cards' rows, in; SVG out.

Graphviz takes minutes over a whole program's attributes. A tree needs no search: each subtree gets
a strip of its own, as wide as its children's strips together, and its root stands in the middle.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from html import escape

from minic.common.excerpts import printable
from minic.common.tuples import NamedTuple

_CHARACTER, _ROW, _PADDING, _MARGIN = 7.9, 19, 8, 40
_STYLE = (
    "text{font:13px 'DejaVu Sans Mono',Menlo,Consolas,monospace;fill:#1b2230;white-space:pre}"
    ".head{text-anchor:middle}"
    "rect{fill:#f4f6fa;stroke:#566175}rect.page{fill:#fff;stroke:none}"
    "path{fill:none;stroke:#566175}"
    ".accent{fill:#e1ecff;stroke:#1a56c4}.good{fill:#dff5e5;stroke:#17703a}"
    ".muted{fill:#fff;stroke:#8b94a5}"
    ".row{stroke:none}path.accent,path.good{fill:none}.dotted{stroke-dasharray:2 4}"
    "path.accent{marker-end:url(#accent)}path.good{marker-end:url(#good)}"
)
_ARROWHEADS = "".join(
    f'<marker id="{tone}" refX="7" refY="3.5" markerWidth="8" markerHeight="7" orient="auto">'
    f'<polygon points="0,0 8,3.5 0,7" fill="{colour}"/></marker>'
    for tone, colour in (("accent", "#1a56c4"), ("good", "#17703a"))
)


class Card:
    """A node: centred headings, then rows that each have a text and a tone."""

    def __init__(
        self, parent: Card | None, headings: list[str], tone: str, rows: Sequence[tuple[str, str]]
    ) -> None:
        self.parent, self.tone = parent, tone
        self.depth: int = parent.depth + 1 if parent else 0
        self.headings = [printable(heading) for heading in headings]
        self.rows = [(printable(text), row_tone) for text, row_tone in rows]
        longest = max(map(len, (*self.headings, *(text for text, _ in self.rows))))
        self.width = round(longest * _CHARACTER) + 2 * _PADDING
        self.height = _ROW * (len(headings) + len(rows)) + _PADDING
        self.x = self.y = 0  # of the middle of its top

    def side(self, row: int, direction: int) -> tuple[int, int]:
        down = _ROW * (len(self.headings) + row) + (_ROW + _PADDING) // 2
        return self.x + direction * self.width // 2, self.y + down


class Arrow(NamedTuple):
    source: Card
    source_row: int
    target: Card
    target_row: int


def _lay_out(cards: list[Card], across: int, down: int) -> tuple[int, int]:
    """Places the cards, which are in preorder, and gives the size of the whole."""
    below = dict.fromkeys([None, *cards], 0)  # the width of the children's strips
    strip: dict[Card, int] = {}
    heights: dict[int, int] = {}
    for card in reversed(cards):
        strip[card] = max(card.width + across, below[card])
        below[card.parent] += strip[card]
        heights[card.depth] = max(heights.get(card.depth, 0), card.height)
    free: dict[Card | None, int] = {None: _MARGIN}  # where the next child's strip starts
    for card in cards:
        card.x = free[card.parent] + strip[card] // 2
        card.y = card.parent.y + heights[card.parent.depth] + down if card.parent else _MARGIN
        free[card.parent] += strip[card]
        free[card] = card.x - below[card] // 2
    return below[None] + 2 * _MARGIN, sum(heights.values()) + down * len(heights) + _MARGIN + 10


def _card(card: Card) -> Iterator[str]:
    left, y = card.x - card.width // 2, card.y + _PADDING // 2

    def box(classes: str, x: int, y: int, width: int, height: int) -> str:
        return f'<rect class="{classes}" x="{x}" y="{y}" width="{width}" height="{height}" rx="5"/>'

    yield box(card.tone, left, card.y, card.width, card.height)
    for heading in card.headings:
        yield f'<text class="head" x="{card.x}" y="{y + 14}">{escape(heading)}</text>'
        y += _ROW
    for text, tone in card.rows:
        yield box(f"{tone} row", left + 3, y, card.width - 6, _ROW - 1)
        yield f'<text x="{left + _PADDING}" y="{y + 14}">{escape(text)}</text>'
        y += _ROW


def _branch(card: Card, parent: Card, classes: str) -> str:
    middle = (parent.y + parent.height + card.y) // 2
    curve = f"M{parent.x} {parent.y + parent.height}C{parent.x} {middle} {card.x} {middle}"
    return f'<path class="{classes}" d="{curve} {card.x} {card.y}"/>'


def _arrow(arrow: Arrow) -> str:
    """It runs between sides that face each other. Otherwise blue goes round the left side."""
    source, source_row, target, target_row = arrow
    tone = target.rows[target_row][1]
    leaves = enters = -1 if tone == "accent" else 1
    if abs(target.x - source.x) > (source.width + target.width) // 2:
        leaves, enters = (1, -1) if target.x > source.x else (-1, 1)
    (x1, y1), (x2, y2) = source.side(source_row, leaves), target.side(target_row, enters)
    bend = min(20 + abs(y2 - y1) // 6, 44)
    curve = f"M{x1} {y1}C{x1 + leaves * bend} {y1} {x2 + enters * bend} {y2} {x2} {y2}"
    return f'<path class="{tone}" d="{curve}"/>'


def tree_svg(title: str, cards: list[Card], arrows: Sequence[Arrow] = (), legend: str = "") -> str:
    width, height = _lay_out(cards, *((64, 40) if arrows else (10, 26)))
    width = max(width, round(len(legend) * _CHARACTER) + 2 * _MARGIN)
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" role="img" aria-label="{escape(title)}">',
        f"<style>{_STYLE}</style><defs>{_ARROWHEADS}</defs>",
        '<rect class="page" width="100%" height="100%"/>',
        f'<text x="{_MARGIN}" y="22">{escape(legend)}</text>',
        *(_branch(c, c.parent, "dotted" if arrows else "solid") for c in cards if c.parent),
        *map(_arrow, arrows),
        *("".join(_card(card)) for card in cards),
    ]
    return "\n".join(lines) + "\n</svg>\n"
