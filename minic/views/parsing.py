"""The parser's recorded steps in; the trace of its moves and the parse tree out.

The steps are replayed against the parser's own table, which gives the states.
"""

from __future__ import annotations

from minic.common.diagnostics import count
from minic.common.source import NOWHERE, Span
from minic.common.tuples import NamedTuple
from minic.lexer.tokens import Token
from minic.parser.driver import parse_table
from minic.views.columns import aligned, shorten
from minic.views.selection import Json, Selection, View
from minic.views.trees import Tree, TreeView

_STACK_WIDTH, _INPUT_WIDTH = 56, 24


class Move(NamedTuple):
    """One shift or reduction, and the entry that it left on top of the stack."""

    symbol: str
    state: int
    below: int  # the move that made the entry under it, or -1
    children: tuple[int, ...]  # the moves that made the handle
    production: int  # 0 for a shift
    read: int  # how many tokens had been shifted before it


class Replay:
    def __init__(self, selection: Selection) -> None:
        unit = selection.unit
        self.grammar = "fragment.y" if selection.c.options.is_fragment else "c.y"
        self.table = parse_table(self.grammar)
        self.moves: list[Move] = []
        self.tokens: list[Token] = []  # in the order of their shifts, then those never shifted
        self.stack: list[int] = []
        for step in unit.steps:
            if isinstance(step, int):
                self._reduce(step)
            elif not self._shift(*step):
                break
        actions = self.table.actions[self.state_after(len(self.moves) - 1)]
        self.accepted = unit.tree is not None and actions.get("$") == 0
        self.shifted = len(self.tokens)
        self.repairs: dict[int, str] = {}  # what error recovery did, by the token that follows
        done = self._find_repairs(unit.tokens or [])
        if not self.accepted:
            self.tokens += (unit.tokens or [])[done:]

    def _find_repairs(self, written: list[Token]) -> int:
        """The steps are those of the repaired tokens. Gives how many written ones they cover."""
        places = {token: place for place, token in enumerate(written)}
        done = 0
        for read, token in enumerate(self.tokens):
            if token not in places:
                self.repairs[read] = f"error recovery supplied '{shorten(token.text, 20)}'"
                continue
            if places[token] > done:
                self.repairs[read] = (
                    f"error recovery skipped {count(places[token] - done, 'token')}"
                )
            done = places[token] + 1
        if self.accepted and done < len(written):
            self.repairs[self.shifted] = (
                f"error recovery skipped {count(len(written) - done, 'token')}"
            )
        return done

    def state_after(self, move: int) -> int:
        return self.moves[move].state if move >= 0 else 0

    def _push(self, symbol: str, state: int, children: tuple[int, ...], production: int) -> None:
        below = self.stack[-1] if self.stack else -1
        self.stack.append(len(self.moves))
        self.moves.append(Move(symbol, state, below, children, production, len(self.tokens)))

    def _shift(self, token: Token, terminal: str) -> bool:
        state = self.table.actions[self.state_after(len(self.moves) - 1)].get(terminal, 0)
        if state > 0:
            self._push(terminal, state, (), 0)
            self.tokens.append(token)
        return state > 0

    def _reduce(self, production: int) -> None:
        left, right, _ = self.table.productions[production]
        kept = len(self.stack) - len(right)
        handle, self.stack[kept:] = tuple(self.stack[kept:]), []
        exposed = self.state_after(self.stack[-1] if self.stack else -1)
        self._push(left, self.table.gotos[exposed][left], handle, production)

    def production(self, number: int) -> str:
        left, right, _ = self.table.productions[number]
        return f"{left} → {' '.join(right) or 'ε'}"

    def span_of(self, move: Move) -> Span:
        """The last token that had been shifted once the move was made."""
        last = move.read - bool(move.production)
        return self.tokens[last].span if last >= 0 else NOWHERE

    def shown(self, selection: Selection) -> list[int]:
        """The moves that concern the selection."""
        return [
            number
            for number, move in enumerate(self.moves)
            if selection.has(span := self.span_of(move))
            or (span == NOWHERE and not selection.is_narrowed)
        ]


class ParseTrace(View):
    def __init__(self, selection: Selection) -> None:
        self.selection = selection
        self.replay = Replay(selection)
        self.numbers = self.replay.shown(selection)
        self.ending = "accept" if self.replay.accepted else "error"
        self.shows_ending = not (selection.is_narrowed and self.replay.accepted)

    def _stack(self, top: int) -> str:
        moves, text = self.replay.moves, ""
        while top >= 0 and len(text) + len(moves[top].symbol) + 3 <= _STACK_WIDTH:
            text = f" {moves[top].symbol}{text}"
            top = moves[top].below
        return ("$" if top < 0 else "…") + text

    def _input(self, read: int) -> str:
        ahead = self.replay.tokens[read : read + _INPUT_WIDTH]
        text = " ".join(shorten(token.spelling, _INPUT_WIDTH) for token in ahead)
        return shorten(f"{text} $".lstrip(), _INPUT_WIDTH)

    def text(self) -> list[str]:
        replay = self.replay
        rows = [("state", "stack", "input", "action")]

        def add(top: int, read: int, action: str) -> None:
            if read in replay.repairs and not action.startswith("reduce"):
                action += f"  ({replay.repairs[read]})"
            rows.append((str(replay.state_after(top)), self._stack(top), self._input(read), action))

        for number in self.numbers:
            move = replay.moves[number]
            reduction = f"reduce {replay.production(move.production)}"
            add(number - 1, move.read, reduction if move.production else f"shift {move.state}")
        if self.shows_ending:
            add(len(replay.moves) - 1, replay.shifted, self.ending)
        return aligned(rows, right=[0], gap=" | ")

    def json(self) -> Json:
        replay = self.replay

        def step(top: int, read: int, action: str) -> Json:
            token = replay.tokens[read] if read < len(replay.tokens) else None
            return {
                "action": action,
                "state": replay.state_after(top),
                "lookahead": token.spelling if token else "$",
                "repair": replay.repairs.get(read) if action != "reduce" else None,
            } | self.selection.place(token.span if token else NOWHERE)

        steps = []
        for number in self.numbers:
            move = replay.moves[number]
            steps.append(
                step(number - 1, move.read, "reduce" if move.production else "shift")
                | {"popped": [replay.moves[child].symbol for child in move.children]}
                | {"pushed": move.symbol, "next_state": move.state}
            )
        if self.shows_ending:
            steps.append(step(len(replay.moves) - 1, replay.shifted, self.ending))
        return {"accepted": replay.accepted and not replay.repairs, "steps": steps}


class ParseTree(TreeView):
    """If the parser had to give up, it is a forest: what was on the stack."""

    title = "parse tree"

    def __init__(self, selection: Selection) -> None:
        replay = self.replay = Replay(selection)
        shown = set(replay.shown(selection))
        nodes: dict[int, Tree] = {}
        self.nodes = nodes  # by the move that made each
        for number, move in enumerate(replay.moves):
            children = [nodes[child] for child in move.children if child in nodes]
            if not move.production:
                if number in shown:
                    nodes[number] = _leaf(replay.tokens[move.read], move.symbol, number)
            elif len(children) == 1 < len(move.children) and children[0].kind == move.symbol:
                nodes[number] = children[0]  # a list that only grew by an item that is not shown
            elif children or number in shown:
                nodes[number] = _branch(move, children, number)
        roots = [nodes[number] for number in replay.stack if number in nodes]
        super().__init__(selection, _tops(roots) if selection.is_narrowed else roots)


def _leaf(token: Token, terminal: str, move: int) -> Tree:
    leaf = Tree(terminal, "" if terminal == token.text else token.text, token.span, move)
    leaf.tone = "accent"
    return leaf


def _branch(move: Move, children: list[Tree], number: int) -> Tree:
    spans = [child.span for child in children if child.span != NOWHERE]
    span = (spans[0][0], max(spans[-1][1], spans[0][1])) if spans else NOWHERE
    node = Tree(move.symbol, "", span, number)
    node.children = children
    if not move.children:
        node.children = [Tree("ε", "", NOWHERE)]
        node.children[0].tone = "muted"
    return node


def _tops(roots: list[Tree]) -> list[Tree]:
    """Drops the nodes that only lead down to the selection."""
    while len(roots) == 1 and roots[0].children:
        solid = [child for child in roots[0].children if child.span != NOWHERE]
        if len(solid) != 1:
            break
        roots = solid
    return roots
