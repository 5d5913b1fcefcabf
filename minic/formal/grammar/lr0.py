"""A grammar -> its canonical collection of LR(0) item sets, with the goto function.

States are numbered as textbooks number them: breadth first, and within a state in the order
of its items. The parser accepts in the state of S' -> S . and no state follows the end marker.
"""

from collections.abc import Iterable, Sequence

from attrs import Factory, define, frozen

from minic.formal.errors import LimitError
from minic.formal.grammar.grammar import Grammar

MAX_STATES = 10_000
MAX_ITEMS = 150_000

Item = tuple[int, int]  # a production's number, and the position of the dot


@define
class State:
    symbol: str  # the symbol by which the state is entered
    kernel: Sequence[Item]
    items: Sequence[Item]  # the kernel, then what its closure adds
    goto: dict[str, int] = Factory(dict)


@frozen
class Automaton:
    grammar: Grammar  # augmented
    states: list[State]

    def complete_items(self, state: State) -> list[Item]:
        productions = self.grammar.productions
        return sorted(item for item in state.items if item[1] == len(productions[item[0]].rhs))


def show_item(grammar: Grammar, item: Item) -> str:
    production, dot = grammar.productions[item[0]], item[1]
    return " ".join([production.lhs, "->", *production.rhs[:dot], "•", *production.rhs[dot:]])


def closure(grammar: Grammar, kernel: Iterable[Item]) -> list[Item]:
    """With A -> α . B β, every B -> . γ."""
    items = list(kernel)
    expanded = set()
    for number, dot in items:  # grows on the way
        rhs = grammar.productions[number].rhs
        if dot < len(rhs) and rhs[dot] in grammar.alternatives and rhs[dot] not in expanded:
            expanded.add(rhs[dot])
            items += [(alternative, 0) for alternative in grammar.alternatives[rhs[dot]]]
    return items


def goto_kernels(grammar: Grammar, items: Iterable[Item]) -> dict[str, list[Item]]:
    """For each symbol X, the items A -> α X . β that come of A -> α . X β."""
    kernels: dict[str, list[Item]] = {}
    for number, dot in items:
        rhs = grammar.productions[number].rhs
        if dot < len(rhs):
            kernels.setdefault(rhs[dot], []).append((number, dot + 1))
    return kernels


def lr0_automaton(grammar: Grammar) -> Automaton:
    grammar = grammar.augmented()
    states = [State("", [(0, 0)], closure(grammar, [(0, 0)]))]
    numbers: dict[frozenset[Item], int] = {}
    items = 0
    for state in states:  # grows on the way
        items += len(state.items)
        for symbol, kernel in goto_kernels(grammar, state.items).items():
            target = numbers.setdefault(frozenset(kernel), len(states))
            if target == len(states):
                states.append(State(symbol, kernel, closure(grammar, kernel)))
            state.goto[symbol] = target
        if len(states) > MAX_STATES or items > MAX_ITEMS:
            limit = f"{MAX_ITEMS} items" if items > MAX_ITEMS else f"{MAX_STATES} states"
            raise LimitError(f"the LR(0) automaton is over its limit of {limit}")
    return Automaton(grammar, states)
