"""A PDA -> a grammar of its language, by the triple construction.

[p, γ, q] derives what the automaton can read while it goes from state p to state q and pops γ.
For acceptance by final state, q may also be "anywhere that accepts", with any of γ left over.
"""

from collections.abc import Iterator

from minic.formal.grammar.grammar import Grammar, Symbols, quoted_terminal
from minic.formal.grammar.transform import Rules, check_size, grammar_of
from minic.formal.pushdown.pda import PDA

_Triple = tuple[str, Symbols, str | None]  # None is anywhere that accepts


def grammar_of_pda(pda: PDA) -> Grammar:
    # Only a move that pushes nothing can uncover a symbol.
    landings = list(dict.fromkeys(move.target for move in pda.moves if move.pop and not move.push))

    def bodies(p: str, stack: Symbols, q: str | None) -> Iterator[tuple[str, list[_Triple]]]:
        """Each is what is read first, and the triples that come after it."""
        is_done = p in (pda.accepting or ()) if q is None else (p == q and not stack)
        if is_done:
            yield "", []
        if len(stack) == 1:
            for move in pda.moves:
                if move.state == p and move.pop in ("", stack[0]):
                    pushed = move.push if move.pop else move.push + stack
                    yield move.read, [(move.target, pushed, q)]
        elif stack:
            yield from (("", [(p, stack[:1], r), (r, stack[1:], q)]) for r in landings)
            if q is None:
                yield "", [(p, stack[:1], None)]

    ends: list[str | None] = [*landings] if pda.accepting is None else [None]
    triples: list[_Triple] = [(pda.start, (pda.bottom,), q) for q in ends]
    rules: Rules = {"[start]": [(str(triple),) for triple in triples]}
    size = 0
    for triple in triples:  # grows on the way
        if str(triple) not in rules:
            rules[str(triple)] = []
            for read, rest in bodies(*triple):
                first = [quoted_terminal(read, ())] if read else []
                rules[str(triple)].append((*first, *map(str, rest)))
                triples += rest
                size += 1
            check_size(size)
    return grammar_of("[start]", rules)
