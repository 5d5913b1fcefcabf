"""Reads and writes a pushdown automaton.

start: q0
stack: Z
accept: q2                    or: accept: empty stack
δ(q0, a, Z) = (q0, a Z)       or several: δ(q0, a, Z) = {(q0, aZ), (q1, ε)}
"""

import re

from minic.formal.errors import NotationError
from minic.formal.grammar.grammar import EPSILON, Symbols, spelling
from minic.formal.pushdown.pda import PDA, Move
from minic.lab.notation.description import Settings, described_lines
from minic.lab.notation.doubts import Doubts, doubt_once
from minic.lab.notation.inputs import segment
from minic.lab.notation.jflap import is_xml, read_jflap_pda
from minic.lab.notation.signs import DELTA, EPSILONS, numbered_lines, with_one_spelling

_STATE = r"\s*([^\s,(){}]+)\s*"
_SYMBOL = r"""\s*("[^"]+"|<[^<>,]+>|[^\s,]+|,|)\s*"""
_LEFT = re.compile(
    rf"(?:{DELTA}|[a-zA-Z]{{1,5}})?\s*\({_STATE},{_SYMBOL},{_SYMBOL}\)\s*(?:=|->|→|∋)(.*)"
)
_NEXT_MOVE = re.compile(rf"(?<=[)}}])[,;]?\s*(?=(?:{DELTA}|d)\s*\(\s*\w+\s*,)")
_WORD = re.compile(r'"[^"]+"|<[^<>\s][^<>]*>|\S+')
_EXAMPLE = "δ(q0, a, Z) = (q1, a Z)"


def is_pda(text: str) -> bool:
    return any(_LEFT.search(line) for _, line in numbered_lines(text) if line[0] != "#")


def read_pda(text: str, doubts: Doubts) -> PDA:
    if is_xml(text):
        return read_jflap_pda(text, doubts)
    settings = Settings()
    written: list[tuple[int, Move]] = []
    for number, line in described_lines(with_one_spelling(text), doubts):
        for entry in _NEXT_MOVE.split(line):
            if left := _LEFT.fullmatch(entry):
                state, read, pop = left[1], _symbol(left[2]), _symbol(left[3])
                for target, push in _results(left[4], number):
                    written.append((number, Move(state, read, pop, target, push)))
            elif not settings.read(entry, number):
                message = f"expected start:, stack:, accept: or a move such as {_EXAMPLE}"
                raise NotationError(message, number)

    if "stack" not in settings.given and any(not move.pop for _, move in written):
        settings.given["stack"] = (1, "⊥")  # such automata start empty and push their own marker
    start, bottom = _one(settings, "start", "q0"), _symbol(_one(settings, "stack", "Z"))
    if not bottom:
        raise NotationError("the stack must start with a symbol, such as Z", settings.line("stack"))
    pda = PDA(start, bottom, _accepting(settings, doubts), _cut_pushes(written, bottom, doubts))
    _check_settings(pda, settings, doubts)
    _check_moves(written, pda, doubts)
    return pda


def _one(settings: Settings, name: str, example: str) -> str:
    if name not in settings.given:
        raise NotationError(f"a line such as '{name}: {example}' is missing", 1)
    words: list[str] = _WORD.findall(re.sub(r"^\{(.+)\}$", r"\1", settings.text(name)))
    if len(words) != 1:
        raise NotationError(f"'{name}:' needs one value", settings.line(name))
    return words[0]


def _symbol(word: str) -> str:
    if len(word) > 2 and word[0] == word[-1] == '"':
        return word[1:-1]
    return "" if word in EPSILONS else spelling(word)


def _results(text: str, line: int) -> list[tuple[str, Symbols]]:
    """The right side of a move: each state that it may enter, with what it then pushes."""
    text = text.strip().rstrip(";,.")
    if text.startswith("{") and text.endswith("}"):
        text = text[1:-1].strip()
        if re.fullmatch(r"\w+\s*,[^,]+", text):  # {q, aZ}
            text = f"({text})"
    if text in ("", "∅"):
        return []
    if text.startswith("["):  # Sudkamp's [q, A]
        text = re.sub(r"\[([^\[\]]*)\]", r"(\1)", text)
    results = []
    for pair in re.split(r"(?<=\))\s*(?:,|\||or)\s*(?=\([^\s,(){}]+\s*,)", text):
        found = re.fullmatch(rf"\({_STATE},(.*)\)", pair)
        if not found:
            raise NotationError(f"a move gives a state and what to push, as in {_EXAMPLE}", line)
        results.append((found[1], tuple(filter(None, map(_symbol, _WORD.findall(found[2]))))))
    return results


def _accepting(settings: Settings, doubts: Doubts) -> Symbols | None:
    if not settings.text("accept"):
        raise NotationError("a line such as 'accept: q2' or 'accept: empty stack' is missing", 1)
    if re.fullmatch(r"(?i)(by )?(empty|null)([ _-]?stack)?", settings.text("accept")):
        return None
    if not settings.members("accept"):
        message = "no state accepts, so the automaton accepts by empty stack"
        doubts.append(NotationError(message, settings.line("accept")))
    return tuple(settings.members("accept")) or None


def _cut_pushes(written: list[tuple[int, Move]], bottom: str, doubts: Doubts) -> list[Move]:
    """Reads `aZ0` as a Z0, going by the symbols that some move pops."""
    known = {bottom} | {move.pop for _, move in written if move.pop}
    reads = {move.read for _, move in written if move.read}
    moves = []
    for line, move in written:
        push: list[str] = []
        for word in move.push:
            push += segment(word, known) or segment(word, known | reads) or [word]
        for symbol in push:
            if symbol not in known:
                doubt_once(doubts, f"{symbol} is pushed as one symbol, and no move pops it", line)
        moves.append(move._replace(push=tuple(push)))
    return list(dict.fromkeys(moves))


def _check_settings(pda: PDA, settings: Settings, doubts: Doubts) -> None:
    if all(move.state != pda.start for move in pda.moves):
        message = f"no move leaves the start {pda.start}"
        doubts.append(NotationError(message, settings.line("start")))
    elif all(move.pop not in ("", pda.bottom) for move in pda.moves):
        doubts.append(NotationError(f"no move has {pda.bottom} on top", settings.line("stack")))
    entered = {pda.start} | {move.target for move in pda.moves}
    for state in pda.accepting or ():
        if state not in entered:
            doubts.append(NotationError(f"no move enters {state}", settings.line("accept")))


def _check_moves(written: list[tuple[int, Move]], pda: PDA, doubts: Doubts) -> None:
    """Some books write e or ^ for ε, and let a move pop several symbols."""
    reads = {move.read for move in pda.moves}
    stacked = {pda.bottom} | {symbol for move in pda.moves for symbol in move.push}
    for line, move in written:
        if move.read in ("e", "E", "^", "∧") and reads <= {"", move.read, *"abc01"}:
            doubt_once(doubts, f"{move.read} is read as an input symbol; write ε or eps", line)
        if move.pop and move.pop not in stacked and segment(move.pop, stacked):
            doubt_once(doubts, f"{move.pop} is popped as one symbol, and no move pushes it", line)


def _show(symbol: str) -> str:
    needs_quotes = symbol in EPSILONS or re.search(r"^'|\s|.,|,.", symbol)
    return f'"{symbol}"' if needs_quotes else symbol or EPSILON


def show_move(move: Move) -> str:
    push = " ".join(map(_show, move.push)) or EPSILON
    return f"δ({move.state}, {_show(move.read)}, {_show(move.pop)}) = ({move.target}, {push})"


def write_pda(pda: PDA) -> str:
    accept = "empty stack" if pda.accepting is None else ", ".join(pda.accepting)
    lines = [f"start: {pda.start}", f"stack: {_show(pda.bottom)}", f"accept: {accept}"]
    return "\n".join([*lines, *map(show_move, pda.moves)]) + "\n"
