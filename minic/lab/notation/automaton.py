"""Reads and writes the transition table of a finite automaton.

          0      1      ε
    ->q0  q0,q1  q0     -
     *q1  -      -      q0

Sets may have braces, and columns may be ruled with bars, as in Markdown. A column may stand for
several symbols: `+,-` or `0-9`. Its heading may be dressed up: `a=0`, `Input 0` or `δ(q,0)`.
"""

import re

from minic.common.tuples import NamedTuple
from minic.formal.errors import NotationError
from minic.formal.regular.automata import NFA
from minic.lab.notation.description import (
    NO_STATE,
    Settings,
    described_lines,
    entries,
    without_markup,
)
from minic.lab.notation.doubts import Doubts, doubt_once
from minic.lab.notation.inputs import segment
from minic.lab.notation.jflap import is_xml, read_jflap_automaton
from minic.lab.notation.moves import is_move_list, read_moves
from minic.lab.notation.named_nfa import NamedNFA
from minic.lab.notation.signs import (
    DELTA,
    ELLIPSES,
    EPSILONS,
    characters_from,
    numbered_lines,
    with_one_spelling,
)

_CAPTION = re.compile(
    r"(?i)(?<!\S)(?:(?:present|current|next|states?|inputs?|symbols?|i/p|for|on|when|with|ps|ns"
    r"|transitions?|table|alphabet)[\s,:/\\↓→]*)+(?!\S)"
)
# δ(q,a), x=a, 'a' and (a) all head the column of a.
_DRESSED = re.compile(
    rf"""(?:{DELTA}|\w)\s*\(\s*\w+\s*,\s*(\S+?)\s*\),?
       | \(?(?<![\w/])[\w/]+\s*=\s*([^\s,)=]+)\)?(?:,\s)?
       | '(\S)' | "(\S)" | \((\w)\) | \$(\w)\$
       | \b(?:[Ii]nput|δ)(?:[_:-]|(?=[0-9a-r]))(\w)\b | \bon[_:](\w)\b""",
    re.VERBOSE,
)
_CORNER = re.compile(rf"(?i){DELTA}|q|states?|\S+[/\\]\S+")  # a caption over the states
_MARKS = re.compile(r"(?:(?:-+>|→|=>|>|\*)\s*)*")
_RULING = re.compile(r"[-=+|:\s]*[-=]{3}[-=+|:\s]*|(?:\|\s*:?-+:?\s*){2,}\|")
_CELL = re.compile(r"\{[^{}]*\}\*?|\[[^\[\]]*\]\*?|\S+")
_TRIPLE = re.compile(r"\(?(\w+)[\s,]+(\w+|[^\s,→])[\s,]+(\w+)\)?[,;]?")


class _Row(NamedTuple):
    line: int
    name: str
    marks: str
    cells: list[str]


def read_automaton(text: str, doubts: Doubts) -> NFA:
    """From a table, a list of moves or a JFLAP file."""
    if is_xml(text):
        return read_jflap_automaton(text, doubts)
    text = with_one_spelling(text)
    if is_move_list(text):
        return read_moves(text, doubts)
    try:
        return _read_table(text, doubts)
    except NotationError as fault:
        raise _as_triples(text) or fault from None


def _as_triples(text: str) -> NotationError | None:
    """A better message for a text that is no table because each line is like `q0 a q1`."""
    lines = [(n, line) for n, line in described_lines(text, []) if not entries(line)]
    triples = [found for _, line in lines if (found := _TRIPLE.fullmatch(line))]
    states = {state for triple in triples for state in (triple[1], triple[3])}
    are_moves = len(triples) == len(lines) > 1 and all(each[2] not in states for each in triples)
    if not are_moves:
        return None
    state, symbol, target = triples[0].groups()
    advice = f"write δ({state}, {symbol}) = {target}, or {state} --{symbol}--> {target}"
    return NotationError(f"this is no table; if each line is a move, {advice}", lines[0][0])


def _read_table(text: str, doubts: Doubts) -> NFA:
    settings = Settings()
    (header_line, header), *body = _lines(_without_settings(text, settings))
    rows = [_row(number, line) for number, line in body]
    headings = _headings(header, len(rows[0].cells))
    columns = [_symbols(heading) for heading in headings]
    symbols = [symbol for column in columns for symbol in column]
    for symbol in symbols:
        if symbols.count(symbol) > 1:
            raise NotationError(f"the input symbol {symbol} is listed twice", header_line)
    machine = NamedNFA(symbols=[symbol for symbol in symbols if symbol not in EPSILONS])
    machine.check_symbols(header_line, doubts)

    names: set[str] = set()
    for row in rows:
        if row.name in names:
            raise NotationError(f"state {row.name} has two rows", row.line)
        names.add(row.name)
        machine.states.append(row.name)
        if "*" in row.marks:
            machine.accepting.append(row.name)
        if row.marks.strip("* "):  # what is left is an arrow
            machine.starts.append(row.name)
    for row in rows:
        if len(row.cells) != len(headings):
            raise NotationError(
                f"state {row.name} needs a cell for each of {', '.join(headings)} but has "
                f"{len(row.cells)}; write - for no move, and commas between the states of a cell",
                row.line,
            )
        for column, cell in zip(columns, row.cells, strict=True):
            machine.moves += [
                (row.name, "" if symbol in EPSILONS else symbol, target)
                for target in _targets(cell, names, row.line, doubts)
                for symbol in column
            ]

    machine.take(settings, doubts)
    nfa = machine.nfa()
    if not nfa.starts:
        raise NotationError("no state is marked as the start; write -> before one", rows[0].line)
    if len(nfa.starts) > 1:
        second = min(nfa.starts[1], len(rows) - 1)  # a setting may name a state with no row
        doubts.append(NotationError("there are several start states", rows[second].line))
    if not nfa.accepting:
        doubts.append(NotationError("no state accepts; write * before those that do", rows[0].line))
    return nfa


def _without_settings(text: str, settings: Settings) -> str:
    """They stand above or below the table. `s = 0  s = 1` is a header, and `F: p q` a row."""
    lines = without_markup(text).split("\n")
    described = list(described_lines(text, []))
    has_colons = any(re.match(r"(->|→)[*\s]*\w+:", line) for _, line in described)
    from_below = [] if has_colons else described[::-1]
    for side in (described, from_below):
        for number, line in side:
            names = [name for name, value in entries(line) if value]
            is_setting = "{" in line or "(" in line or not {"start", "accept"}.isdisjoint(names)
            is_header = len(set(names)) < len(names)
            is_read = not lines[number - 1]
            if not names or not is_setting or is_header or is_read:
                break
            settings.read(line, number)
            lines[number - 1] = ""
    return "\n".join(lines)


def _lines(text: str) -> list[tuple[int, str]]:
    """The header and the rows with their numbers, without rulings, comments and captions."""
    lines = [(n, line) for n, line in numbered_lines(text) if not _RULING.fullmatch(line)]
    kept = [(number, line) for number, line in lines if not line.startswith("#")]
    if kept and re.match(r"->|→", kept[0][1].lstrip("*| ")):
        # The line before the first state is no comment: # is its first input symbol.
        before = [entry for entry in lines if entry[0] < kept[0][0]]
        if not before:
            raise NotationError("the first line must list the input symbols", kept[0][0])
        kept.insert(0, before[-1])
    while len(kept) > 2 and _is_caption(kept[0][1]) and not re.search(r"->|→|\*", kept[1][1]):
        del kept[0]
    if len(kept) < 2:
        message = "a table needs a line of input symbols, and then a line for each state"
        raise NotationError(message, kept[0][0] if kept else 1)
    return _without_bars(kept) if any("|" in line for _, line in kept[1:]) else kept


def _without_bars(lines: list[tuple[int, str]]) -> list[tuple[int, str]]:
    """An empty cell between bars has no move."""
    header, *body = (_ruled_cells(line) for _, line in lines)
    if len(header) == len(body[0]) > 1 and len(header[0]) > 1:
        del header[0]  # a caption over the states
    rows = [header, *([cell or "-" for cell in row] for row in body)]
    return [(n, " ".join(cells).strip()) for (n, _), cells in zip(lines, rows, strict=True)]


def _is_caption(line: str) -> bool:
    """Such as `Present state | Next state`, above the line of input symbols."""
    return len(line.split()) > 1 and not _CAPTION.sub("", line.replace("|", " ")).strip()


def _ruled_cells(line: str) -> list[str]:
    return [cell.strip() for cell in line.removeprefix("|").removesuffix("|").split("|")]


def _row(number: int, line: str) -> _Row:
    line = line.replace("\\*", "*")  # as Markdown needs it
    marks = _MARKS.match(line)
    assert marks
    words = _CELL.findall(re.sub(r"\s*,\s*", ",", line[marks.end() :]))
    if not words:
        raise NotationError("this line names no state", number)
    name = words[0].removesuffix(":")
    star = "*" if name.endswith("*") else ""
    return _Row(number, name.rstrip("*"), marks[0] + star, words[1:])


def _headings(header: str, width: int) -> list[str]:
    """Of the columns. The rows have `width` cells, which tells symbols from captions."""
    words = _DRESSED.sub(lambda found: f" {found[found.lastindex or 0]} ", header).split()
    variables = re.findall(r"(\w+)=\w", header)
    is_stray = len(variables) == 1 < width and EPSILONS.isdisjoint(words)
    if len(words) < width or is_stray or len(set(variables)) > 1:
        words = header.split()  # in `a = b` the = is a symbol, and so are x=1 and y=1
    if len(words) == width + 1 and _CORNER.fullmatch(words[0]):
        return _without_commas(words[1:], width)
    if len(words) > width:
        words = _CAPTION.sub(" ", " ".join(words)).split() or words
    words = _without_commas(words, width)
    return words[1:] if len(words) == width + 1 and _CORNER.fullmatch(words[0]) else words


def _without_commas(words: list[str], width: int) -> list[str]:
    """`a, b` and `a,b` head two columns, if there are two."""
    if len(words) > 1 and all(len(word) > 1 and word.endswith(",") for word in words[:-1]):
        words = [word.removesuffix(",") for word in words]
    elif len(words) == 1 < width:
        words = [word for word in words[0].split(",") if word]
    return words


def _symbols(heading: str) -> list[str]:
    """The input symbols of one column."""
    members = heading.split(",")
    if not all(members):
        return [heading]  # the comma itself
    symbols: list[str] = []
    for before, member, after in zip(["", *members], members, [*members[1:], ""], strict=False):
        ends = re.fullmatch(r"\[?(\w)(?:-|\.\.\.?|…)(\w)\]?", member)
        if member in ELLIPSES and (run := characters_from(before, after)):
            symbols += run[1:-1]
        elif ends and (run := characters_from(ends[1], ends[2])):
            symbols += run
        else:
            symbols.append(member)
    return symbols


def _targets(cell: str, states: set[str], line: int, doubts: Doubts) -> list[str]:
    if cell in states:  # a state may be named like a set
        return [cell]
    names = [name.strip("*") for name in re.split(r"[,\s]+", cell.strip("{}[]"))]
    targets: list[str] = []
    for name in names:
        if name in states:
            targets.append(name)
        elif name and name not in NO_STATE:
            several = segment(name, states) if name[0].isalpha() else None
            if not several:
                raise NotationError(f"state {name} has no row", line)
            doubt_once(doubts, f"{name} has no row, so it is read as {', '.join(several)}", line)
            targets += several
    return targets


def _marked_name(nfa: NFA, state: int) -> str:
    arrow = "->" if state in nfa.starts else ""
    star = "*" if state in nfa.accepting else ""
    return arrow + star + nfa.names[state]


def table_of(nfa: NFA) -> list[list[str]]:
    """The header and the rows, in the notation that `read_automaton` takes."""
    has_epsilon = any(nfa.epsilon) or not nfa.alphabet.names
    table = [["", *nfa.alphabet.names]]
    if has_epsilon:
        table[0].append("ε")
    for state, moves in enumerate(nfa.moves):
        cells = [moves.get(symbol, []) for symbol in range(len(nfa.alphabet))]
        if has_epsilon:
            cells.append(nfa.epsilon[state])
        names = (",".join(nfa.names[target] for target in cell) or "-" for cell in cells)
        table.append([_marked_name(nfa, state), *names])
    if not nfa.names:
        table.append(["->dead"] + ["-"] * (len(table[0]) - 1))
    return table
