"""An LALR(1) table in; an ExtensionError out if its conflicts are not those that %expect declares.

One new rule can cause hundreds of conflicts, and need not be among their items: after
`'repeat' expression statement`, it is the old rules for expressions that clash. So each conflict
is traced through the rules that lead to its lookahead, and the rule that is met most is blamed.
"""

from __future__ import annotations

from collections import Counter, defaultdict

from minic.common.extending import ExtensionError
from minic.common.tuples import NamedTuple
from minic.formal.grammar.analysis import FirstFollow
from minic.formal.grammar.examples import Examples, Shortest
from minic.formal.grammar.grammar import Grammar, Production
from minic.formal.grammar.lr0 import Automaton, Item
from minic.formal.grammar.table import Conflict, Table
from minic.parser.generator.grammar_file import GrammarFile

_TRACED = 200  # conflicts, evenly spaced; so many are enough to find the rule that they share
_ITEMS_SHOWN = 2  # for each of the parser's choices
_LOOKAHEADS_SHOWN = 5


class _Choices(NamedTuple):
    """The items behind a conflict."""

    conflict: Conflict
    shift: list[Item]  # kernel items that can read the lookahead now
    reduce: list[Item]
    then: list[Item]  # those by which the parser gets from a reduction to reading it

    def rules(self) -> set[int]:
        return {number for number, _ in self.shift + self.reduce + self.then}

    def is_between(self, rule: int) -> bool:
        """Whether the rule is itself one of the choices."""
        return any(number == rule for number, _ in self.shift + self.reduce)


def check_conflicts(file: GrammarFile, table: Table) -> None:
    grammar = table.automaton.grammar
    found, declared = table.conflict_counts(), grammar.expect
    if found == declared:
        return
    suspects = [c for c in table.conflicts if not _is_dangling_else(grammar, c)]
    if found[1] > declared[1] and found[0] <= declared[0]:
        suspects = [conflict for conflict in suspects if conflict.kind == "reduce/reduce"]
    if not suspects or (found[0] <= declared[0] and found[1] <= declared[1]):
        line = file.text[: max(file.text.find("%expect"), 0)].count("\n") + 1
        text = (
            f"the grammar has {found[0]} shift/reduce and {found[1]} reduce/reduce conflicts, "
            f"but declares {declared[0]} and {declared[1]}"
        )
        raise ExtensionError(f"{file.path}:{line}", text, f"write {_declaration(table)}")
    tracer = _Tracer(table.automaton)
    traced = [tracer.trace(conflict) for conflict in suspects[:: len(suspects) // _TRACED + 1]]
    raise _report(file, table, traced, len(suspects))


def _is_dangling_else(grammar: Grammar, conflict: Conflict) -> bool:
    starts = [grammar.productions[number].rhs[:1] for number, _ in conflict.items]
    return conflict.terminal == "else" and starts == [("if",), ("if",)]


def _declaration(table: Table) -> str:
    shift_reduce, reduce_reduce = table.conflict_counts()
    has_second = reduce_reduce or table.automaton.grammar.expect[1]
    return f"%expect {shift_reduce}" + (f" and %expect-rr {reduce_reduce}" if has_second else "")


class _Tracer:
    def __init__(self, automaton: Automaton) -> None:
        self._states, self._rules = automaton.states, automaton.grammar.productions
        self._analysis = FirstFollow(automaton.grammar)
        self._predecessors: dict[int, set[int]] = defaultdict(set)
        for number, state in enumerate(self._states):
            for target in state.goto.values():
                self._predecessors[target].add(number)

    def trace(self, conflict: Conflict) -> _Choices:
        reduce = [item for item in conflict.items if not self._rest(item)]
        can_shift = conflict.kind == "shift/reduce"
        shift = self._readers(conflict.state, conflict.terminal) if can_shift else []
        then = [later for item in reduce for later in self._way_on(conflict, item)]
        return _Choices(conflict, shift, reduce, list(dict.fromkeys(then)))

    def _way_on(self, conflict: Conflict, reduced: Item) -> list[Item]:
        """The fewest further reductions, found breadth first, and the item that then reads on."""
        ways: list[tuple[int, list[Item]]] = []
        seen: set[int] = set()

        def reduce(state: int, item: Item, way: list[Item]) -> None:
            new = self._after_reducing(state, item) - seen
            seen.update(new)
            ways.extend((target, way) for target in sorted(new))

        reduce(conflict.state, reduced, [])
        for state, way in ways:  # grows on the way
            if readers := self._readers(state, conflict.terminal):
                return [*way, readers[0]]
            for item in self._states[state].kernel:
                if self._analysis.nullable.issuperset(self._rest(item)):
                    reduce(state, item, [*way, item])
        return []

    def _rest(self, item: Item) -> tuple[str, ...]:
        return self._rules[item[0]].rhs[item[1] :]

    def _readers(self, state: int, terminal: str) -> list[Item]:
        bit, first_of = self._analysis.sets.bit[terminal], self._analysis.first_of
        return [item for item in self._states[state].kernel if first_of(self._rest(item)) & bit]

    def _after_reducing(self, state: int, item: Item) -> set[int]:
        """The states that the parser can be in once the item's rule is done."""
        origins, left = {state}, self._rules[item[0]].lhs
        for _ in range(item[1]):
            origins = {p for q in origins for p in self._predecessors[q]}
        return {self._states[p].goto[left] for p in origins if left in self._states[p].goto}


def _report(file: GrammarFile, table: Table, traced: list[_Choices], total: int) -> ExtensionError:
    grammar = table.automaton.grammar
    votes = Counter(number for choices in traced for number in choices.rules() if number)

    def suspicion(number: int) -> tuple[int, bool, int, int]:
        """Of two rules in a conflict, the longer or later one is more often the new one."""
        is_choice = any(choices.is_between(number) for choices in traced)
        return votes[number], is_choice, len(grammar.productions[number].rhs), number

    blamed = max(votes, key=suspicion)
    own = [choices for choices in traced if blamed in choices.rules()]
    shown = min(own, key=lambda choices: (not choices.is_between(blamed), len(choices.then)))
    conflict = shown.conflict
    lookahead = file.written([conflict.terminal]).replace("$", "the end of the file")
    lines = [f"this rule is in a {conflict.kind} conflict when the next token is {lookahead}"]
    then = [] if shown.is_between(blamed) else [item for item in shown.then if item[0] == blamed]
    for choice, items in (("shift", shown.shift), ("reduce", shown.reduce), ("  then", then)):
        for number, dot in sorted(items, key=lambda item: item[0] != blamed)[:_ITEMS_SHOWN]:
            rule = grammar.productions[number]
            body = file.written([*rule.rhs[:dot], "•", *rule.rhs[dot:]])
            lines.append(f"{choice:8} {file.place(rule)}: {rule.lhs} : {body}")
    if example := Examples(grammar, Shortest(grammar), table.automaton).for_conflict(conflict):
        lines.append("example  " + " ".join([*example.before, "•", *example.after]))
    if total > 1:
        lookaheads = list(dict.fromkeys(choices.conflict.terminal for choices in traced))
        listed = file.written(lookaheads[:_LOOKAHEADS_SHOWN])
        listed += " ..." if len(lookaheads) > _LOOKAHEADS_SHOWN else ""
        lines.append(f"there are {total} conflicts in all, on {listed}")
    rule = grammar.productions[blamed]
    mend = _mend(file, table, rule, conflict, total)
    return ExtensionError(f"{file.path}:{rule.line}", "\n    ".join(lines), mend)


def _mend(file: GrammarFile, table: Table, rule: Production, conflict: Conflict, total: int) -> str:
    grammar = file.grammar
    if conflict.kind == "reduce/reduce":
        return "two rules match the same text; remove one, or give one a keyword of its own"
    terminals = [symbol for symbol in rule.rhs if symbol not in grammar.alternatives]
    uses_precedence = any(
        body[:1] == (rule.lhs,) and grammar.precedence.keys() & body[1:2]
        for body in grammar.bodies(rule.lhs)
    )
    if uses_precedence and terminals:
        # A rule takes the precedence of its last terminal, and is entered by its first.
        needed = terminals[:1] if rule.rhs[0] == rule.lhs else []
        needed += terminals[-1:] if rule.rhs[-1] == rule.lhs and not rule.precedence_of else []
        if lacking := [t for t in dict.fromkeys(needed) if t not in grammar.precedence]:
            mend = f"give {file.written(lacking)} a precedence in a %left or %right line"
            return mend + ("" if rule.rhs[0] == rule.lhs else ", or the rule one with %prec")
    mend = "add a keyword or brackets, so that the next token tells the choices apart"
    if total == 1:
        mend += f"; or if the shift is right, as for the dangling else, write {_declaration(table)}"
    return mend
