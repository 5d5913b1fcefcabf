"""Finds a missing or extra brace from the indentation, which shows what the writer meant.

The parser notices such a mistake only at the next function or at the end of the file.
"""

from __future__ import annotations

from collections.abc import Iterator

from minic.common.tuples import NamedTuple
from minic.parser.recovery.site import FARTHEST, SUCCESS, Repair, Site, mistake
from minic.parser.recovery.wording import unclosed

_MOST_BRACES = 8  # added or removed for one error
_LONG_LINE = 4 * SUCCESS  # a repair must parse to the end of the error's line, or this many tokens


class _Block(NamedTuple):
    brace: int
    indent: int  # of the statement that the brace belongs to


def diagnose(site: Site) -> list[Repair]:
    """The fewest brace repairs, in order, that get the parser past its error."""
    # When a missing brace and an extra one cancel out, a function still starts inside another.
    surplus = 1 if site.open_braces == 0 and site.text(site.error) == "{" else site.open_braces
    if surplus == 0:
        return []
    repairs: list[Repair] = []
    for repair in _unclosed(site) if surplus > 0 else _unopened(site):
        if repairs and repair.start < repairs[-1].end:
            break
        repairs.append(repair)
        if repairs[0].start > site.error or len(repairs) > min(abs(surplus), _MOST_BRACES):
            break
        whole = _joined(site, repairs)
        if site.reach(whole) >= SUCCESS and _gets_through_line(site, whole):
            return repairs
    return []


def _gets_through_line(site: Site, repair: Repair) -> bool:
    stop = max(site.error, repair.end) + site.reach(repair)
    return stop >= min(site.line_end(site.error), site.error + _LONG_LINE)


def _joined(site: Site, repairs: list[Repair]) -> Repair:
    tokens, position = [], repairs[0].start
    for repair in repairs:
        tokens += site.tokens[position : repair.start] + repair.tokens
        position = repair.end
    return Repair(repairs[0].start, position, tokens)


def _opened(site: Site, brace: int) -> _Block:
    head = brace
    if site.text(brace - 1) == ")" and not site.starts_line(brace):  # it may span several lines
        head = max(site.opener(brace - 1, ")") or brace, site.statement_start(brace - 1))
    return _Block(brace, site.indent(head))


def _is_label(site: Site, i: int) -> bool:
    return site.text(i) in ("case", "default") or site.text(i + 1) == ":"


def _unclosed(site: Site) -> Iterator[Repair]:
    """A block has ended when a line is indented no further than the block's head."""
    blocks: list[_Block] = []
    for i in range(site.first, site.error + 1):
        while blocks and site.starts_line(i) and _has_ended(site, blocks[-1], i):
            brace = blocks.pop().brace
            # A '{' that does not end its line may itself be the mistake.
            certain = site.starts_line(brace + 1)
            closing = i
            if not certain and site.text(i - 1) == ";" and not site.accepts(i, "}"):
                closing -= 1  # int a[] = {1, 2;
            message = unclosed(site, brace, closing)
            ends_definition = certain and _opens_definition(site, brace)
            new = site.make(closing, "}")
            if ends_definition and site.text(i + 1) != ";":
                new += site.make(closing, ";")
            yield Repair(closing, closing, new, message, certain)
        if site.text(i) == "{":
            blocks.append(_opened(site, i))
        elif site.text(i) == "}" and blocks:
            blocks.pop()


def _opens_definition(site: Site, brace: int) -> bool:
    """Whether the brace opens a struct or the like, whose closing line is '};'."""
    words = (site.text(brace - 1), site.text(brace - 2))
    return "=" in words or any(word in ("struct", "union", "enum") for word in words)


def _has_ended(site: Site, block: _Block, i: int) -> bool:
    if site.kind(i) == "end":
        return True
    if site.text(i) == "}":
        return site.indent(i) < block.indent
    if site.indent(i) > block.indent:
        return False
    if _is_label(site, i):
        return _ends_case(site, block, i)
    if site.starts_line(block.brace + 1) and site.indent(block.brace + 1) <= block.indent:
        return _starts_function(site, i)  # its body is not indented, so there is no other clue
    return True


def _ends_case(site: Site, block: _Block, i: int) -> bool:
    """Whether a label at i is the next case after `case 1: {`."""
    return site.text(i) in ("case", "default") and (
        site.indent(i) < block.indent or site.text(block.brace - 1) == ":"
    )


def _starts_function(site: Site, i: int) -> bool:
    return site.text(site.error) == "{" and i == site.statement_start(site.error)


def _unopened(site: Site) -> Iterator[Repair]:
    """A '}' that is indented further than its block's head belongs to some other block."""
    blocks: list[_Block] = []
    for i in range(site.first, min(len(site.tokens), site.error + FARTHEST)):
        if site.text(i) == "{":
            blocks.append(_opened(site, i))
        elif site.text(i) != "}":
            continue
        elif blocks and not _is_too_deep(site, blocks[-1], i):
            blocks.pop()
        elif site.starts_line(i) and (body := _braceless_body(site, i)):
            text = "missing '{' at the end of this line"
            line = site.sources.locate(site.tokens[i].start).line
            help = f"add the opening brace that the '}}' on line {line} closes"
            message = mistake(site.after(body - 1), text, help)
            yield Repair(body, body, site.make(body, "{"), message, certain=True)
        else:
            text, help = "this '}' has no matching '{'", "remove the extra brace"
            yield Repair(i, i + 1, [], mistake(site.span(i), text, help), certain=True)


def _is_too_deep(site: Site, block: _Block, i: int) -> bool:
    is_doubled = "}" in (site.text(i - 1), site.text(i + 1)) and site.starts_line(block.brace + 1)
    leads = site.starts_line(i) or is_doubled
    return leads and site.indent(i) > block.indent


def _braceless_body(site: Site, closing: int) -> int | None:
    """Where the indented lines above a '}' start, if the line before them could end in '{'."""
    indent = site.indent(closing)
    for i in range(closing - 1, site.first - 1, -1):
        if not site.starts_line(i) or site.indent(i) > indent:
            continue
        if _is_label(site, i) and site.text(site.line_end(i) - 1) in (":", ";"):
            continue  # a label may stand further left than its block
        body = site.line_end(i)
        while body < closing and site.text(body - 1) in (",", "&&", "||"):  # the head goes on
            body = site.line_end(body)
        return None if site.text(body - 1) in (";", "{", "}") else body
    return None
