"""Reads a finite automaton from a list of its moves.

start: q0
accept: q1, q2
δ(q0, a) = q1            or: δ(q0, a) = {q0, q1}, (q0, a) -> q1, q0 --a--> q1
"""

import re

from minic.formal.errors import NotationError
from minic.formal.regular.automata import NFA
from minic.lab.notation.description import Settings, described_lines, members
from minic.lab.notation.doubts import Doubts
from minic.lab.notation.named_nfa import NamedNFA
from minic.lab.notation.signs import DELTA, EPSILONS

_STATE = r"[\w']+|\[[^\[\]]*\]"
_NEXT_MOVE = r"\s*[(-]|\s*,\s*[^\s,]+\s*(?:=|->|→)"  # follows a name that is no further target
_LIST = rf"(?:{_STATE})(?:\s*,\s*(?:{_STATE}))*(?![\w']|{_NEXT_MOVE})"
_TARGETS = rf"(?P<targets>\{{[^{{}}]*\}}|[∅-]|{_LIST})"
_CALL = rf"(?:{DELTA}|\w)?\s*\("
_LEFT = rf"{_CALL}\s*(?P<state>{_STATE})\s*,\s*(?P<read>[^()]+?|[()])\s*\)\s*(?:=|-+>|→)"
_ON_AN_ARROW = rf"(?P<state>{_STATE})\s*-+\s*(?P<read>[^\s>-]+)\s*(?:-+>|-*→)"
_PAIR = rf"(?P<state>{_STATE})\s*,\s*(?P<read>\S+?)\s*(?:=|-+>|→)"
_RIGHT = rf"\s*{_TARGETS}[\s,;.]*"
_MOVES = [
    re.compile(_LEFT + _RIGHT),  # δ(p, a) = q
    re.compile(_ON_AN_ARROW + _RIGHT),  # p --a--> q
    re.compile(_PAIR + _RIGHT),  # p, a -> q
    re.compile(rf"{_LEFT}\s*(?P<targets>)(?={_CALL})"),  # δ(p, a) = δ(p, b) = q
]


def is_move_list(text: str) -> bool:
    return any(_move(line) for _, line in described_lines(text, []))


def read_moves(text: str, doubts: Doubts) -> NFA:
    settings, moves = Settings(), []
    for number, line in described_lines(text, doubts):
        if _move(line):
            moves += _moves_on(line, number)
        elif not settings.read(line, number):
            raise NotationError("expected start:, accept: or a move such as δ(q0, a) = q1", number)
    symbols = [symbol for symbol in settings.members("symbols") if symbol not in EPSILONS]
    machine = NamedNFA(settings.members("states"), symbols, moves=moves)
    machine.take(settings, doubts)
    if not machine.starts:
        if not moves:
            raise NotationError("a line such as 'start: q0' is missing", 1)
        machine.starts = [moves[0][0]]
        message = f"{machine.starts[0]} is taken as the start; a line 'start: ...' names another"
        doubts.append(NotationError(message, 1))
    if "accept" not in settings.given:
        doubts.append(NotationError("no state accepts; add a line such as 'accept: q1, q2'", 1))
    elif not machine.states:  # then only this can show a misspelt state
        has_use = {*machine.accepting, *(state for state, _, _ in moves)}
        for state in sorted({target for _, _, target in moves} - has_use):
            doubts.append(NotationError(f"{state} is read as a dead state: no move leaves it", 1))
    for word in sorted({read for _, read, _ in moves if re.fullmatch("[abc01]{2,}", read)}):
        doubts.append(NotationError(f"{word} is read as one symbol; a move reads no more", 1))
    machine.check_symbols(1, doubts)
    return machine.nfa()


def _move(text: str) -> re.Match[str] | None:
    return next(filter(None, (form.match(text) for form in _MOVES)), None)


def _reads(move: re.Match[str], line: int) -> list[str]:
    """A move may list several symbols: {0,1}, or 0,1 or 0|1 on an arrow."""
    written = move["read"]
    if quoted := re.fullmatch(r"'([^']+)'|\"([^\"]+)\"", written):
        return [quoted[1] or quoted[2]]
    if re.fullmatch(r"\{.+\}", written):
        reads = members(written)
    elif re.search(r".,.", written) and "(" in move[0]:
        raise NotationError("a move reads one symbol; one with a stack is a PDA's", line)
    else:
        reads = re.split(r"(?<=\w)\|(?=\w)|(?<=.),(?=.)", written)
    return [
        "" if read in EPSILONS else re.sub(r"""^(['"])(.+)\1$""", r"\2", read) for read in reads
    ]


def _moves_on(line: str, number: int) -> list[tuple[str, str, str]]:
    moves = []
    waiting: list[tuple[str, str]] = []  # left sides, for the targets at the end of their chain
    while line:
        found = _move(line)
        if not found:
            raise NotationError(f"expected a move such as δ(q0, a) = q1, not '{line}'", number)
        waiting += [(found["state"], read) for read in _reads(found, number)]
        if found["targets"]:
            moves += [(*left, target) for left in waiting for target in members(found["targets"])]
            waiting = []
        line = line[found.end() :]
    return moves
