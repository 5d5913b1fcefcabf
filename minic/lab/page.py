"""The blocks of a solution -> one self-contained HTML page, with no script in it.

Every part but the exercise itself folds, and what is folded is not printed.
"""

from collections.abc import Sequence
from html import escape
from importlib.resources import files

from minic.lab.report import Block, Cards, Code, Facts, Heading, Note, Picture, Section, Table
from minic.views.drawing import DrawingError

MAX_CELLS = 60_000  # a browser crawls on larger tables


def render_page(title: str, sections: Sequence[Section], folded: bool = False) -> str:
    sheets = (files("minic.views") / "assets/theme.css", files("minic.lab") / "assets/lab.css")
    style = "\n".join(sheet.read_text(encoding="utf-8") for sheet in sheets)
    titles = {s.name: escape(s.title or s.name.capitalize()) for s in sections}
    links = [f'<a href="#{name}">{text}</a>' for name, text in titles.items()]
    lines = [
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{escape(title)} - minic lab</title>\n<style>\n{style}</style>\n</head>\n<body>",
        f'<nav aria-label="Parts"><strong>minic lab</strong>{"".join(links)}</nav>',
        f"<main>\n<h1>{escape(title)}</h1>",
    ]
    for section in sections:
        body = "\n".join(map(_block, section.blocks))
        if section is not sections[0]:
            heading = f"<summary><h2>{titles[section.name]}</h2></summary>"
            body = f"<details{'' if folded else ' open'}>{heading}\n{body}\n</details>"
        lines.append(f'<section id="{section.name}">\n{body}\n</section>')
    return "\n".join([*lines, "</main>\n</body>\n</html>\n"])


def _element(tag: str, text: str, *classes: str) -> str:
    names = " ".join(filter(None, classes))
    return f"<{tag}" + (f' class="{names}"' if names else "") + f">{escape(text)}</{tag}>"


def _scrolling(html: str, classes: str = "scroll") -> str:
    return f'<div class="{classes}" tabindex="0">{html}</div>'


def _block(block: Block) -> str:
    match block:
        case Heading(text):
            return _element("h3", text)
        case Note(text, tone):
            return _element("p", text, tone)
        case Code(text):
            return _element("pre", text.rstrip("\n"))
        case Facts(values, tones):
            pairs = (
                _element("dt", k) + _element("dd", v, tones.get(k, "")) for k, v in values.items()
            )
            return f"<dl>{''.join(pairs)}</dl>"
        case Table():
            return _table(block)
        case Cards(cards):
            if sum(text.count("\n") + 1 for _, text in cards) > MAX_CELLS:
                return _too_large("These listings are")
            boxes = (
                f"<div>{_element('h4', title)}{_element('pre', text)}</div>"
                for title, text in cards
            )
            return _scrolling("".join(boxes), "scroll cards")
        case Picture(graph, text):
            drawing = graph()
            if drawing.is_tangled:
                return _element(
                    "p", "The picture is too tangled for a page; try --format svg.", "muted"
                )
            try:
                return _scrolling(drawing.to_svg(), "scroll picture")
            except DrawingError as error:
                return _element("pre", text) if text else _element("p", f"{error}.", "muted")


def _table(table: Table) -> str:
    if len(table.head) * len(table.rows) > MAX_CELLS:
        return _too_large("This table is")
    sides = ["right" if column in table.right else "" for column in range(len(table.head))]
    head = "".join(_element("th", text, side) for text, side in zip(table.head, sides, strict=True))
    rows = (
        "".join(
            _element("td", text, sides[c], table.tones.get((r, c), ""))
            for c, text in enumerate(row)
        )
        for r, row in enumerate(table.rows)
    )
    body = "".join(f"<tr>{row}</tr>\n" for row in rows)
    return _scrolling(f"<table><thead><tr>{head}</tr></thead>\n<tbody>{body}</tbody></table>")


def _too_large(subject: str) -> str:
    return _element("p", f"{subject} too large for a page; the text format has no limit.", "muted")
