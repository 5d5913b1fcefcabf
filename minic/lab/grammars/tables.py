"""Blocks that show the LL(1) table, and each LR method's item sets, automaton and table."""

from minic.formal.grammar.lr0 import show_item
from minic.formal.grammar.table import ACCEPT
from minic.lab.grammars.conflicts import conflict_cards, verdict_note
from minic.lab.grammars.sets import show_set
from minic.lab.grammars.study import METHODS, GrammarStudy
from minic.lab.pictures import MAX_CURVED_EDGES
from minic.lab.report import (
    Block,
    Blocks,
    Cards,
    Heading,
    Note,
    Picture,
    Shared,
    Table,
    braces,
)
from minic.views.columns import aligned
from minic.views.drawing import Graph


def productions(study: GrammarStudy) -> Blocks:
    numbered = enumerate(study.grammar.augmented().productions)
    table = Table(["", "production"], [[str(n), str(rule)] for n, rule in numbered], right=[0])
    note = Note("Production 0 is added for the LR methods. In their tables, r1 reduces by 1.")
    yield Shared("The productions' numbers", [table, note])


def ll1(study: GrammarStudy) -> Blocks:
    grammar, terminals = study.grammar, study.analysis.sets.terminals
    yield verdict_note(study, "ll1")
    yield Note("A -> α stands under FIRST(α), and under FOLLOW(A) too if α is nullable.")
    rows = []
    for name, row in study.ll1.cells.items():
        entries = ([str(grammar.productions[n]) for n in row.get(t, [])] for t in terminals)
        rows.append([name, *map(" / ".join, entries)])
    tones = {
        (grammar.nonterminals.index(c.nonterminal), terminals.index(c.terminal) + 1): "bad"
        for c in study.ll1.conflicts
    }
    yield Table(["", *terminals], rows, tones)
    yield from conflict_cards(study, "ll1")


def _item_lines(study: GrammarStudy, method: str, state: int) -> list[list[str]]:
    """Each item of a state, marked if it is in the kernel, and with any lookaheads."""
    automaton = study.table(method).automaton
    lines = []
    for item in automaton.states[state].items:
        mark = "▸ " if item in automaton.states[state].kernel else "  "
        lines.append([mark + show_item(automaton.grammar, item)])
        if lookaheads := study.lookaheads(method):
            lines[-1].append(show_set(study.analysis.sets.unpack(lookaheads[state][item])))
    return lines


def _automaton_graph(study: GrammarStudy, method: str) -> Graph:
    table = study.table(method)
    troubled = {conflict.state for conflict in table.conflicts}
    graph = Graph(f"{METHODS[method]} automaton")
    graph.max_curved_edges = MAX_CURVED_EDGES
    for number, state in enumerate(table.automaton.states):
        accepts = (0, 1) in state.kernel  # the item S' -> S •
        tone = "bad" if number in troubled else "good" if accepts else ""
        code = "\n".join(aligned(_item_lines(study, method, number), widest=None))
        graph.node(number, f"I{number}", code=code, classes=tone, fontsize="12")
        for symbol, target in state.goto.items():
            graph.edge(number, target, symbol)
    return graph


def _short_action(action: int) -> str:
    return "acc" if action == ACCEPT else f"s{action}" if action > 0 else f"r{-action}"


def cells(study: GrammarStudy, method: str) -> list[dict[str, str]]:
    """The ACTION table, with all the actions of a cell that has a conflict."""
    table = study.table(method)
    rows = [{t: _short_action(action) for t, action in row.items()} for row in table.actions]
    for conflict in table.conflicts:
        rows[conflict.state][conflict.terminal] = "/".join(map(_short_action, conflict.actions))
    return rows


def _item_sets(study: GrammarStudy, method: str) -> list[Block]:
    table = study.table(method)
    cards = []
    for number, state in enumerate(table.automaton.states):
        lines = aligned(_item_lines(study, method, number), widest=None)
        moves = [f"{symbol} ⇒ I{target}" for symbol, target in state.goto.items()]
        for n in range(0, len(moves), 3):  # three to a line
            lines.append(("     " if n else "goto ") + "   ".join(moves[n : n + 3]))
        cards.append((f"I{number}", "\n".join(lines)))
    note = Note("▸ marks the kernel items; the closure adds the others.")
    return [Heading("Item sets"), note, Cards(cards)]


def lr(study: GrammarStudy, method: str) -> Blocks:
    table = study.table(method)
    yield verdict_note(study, method)
    automaton = [*_item_sets(study, method), Picture(lambda: _automaton_graph(study, method))]
    if method in ("lr0", "slr1"):
        yield Shared("The item sets and their automaton", automaton)
    else:
        yield from automaton
    if method == "lalr1" and study.conflicts("lr1") is not None:
        yield from _merges(study)

    yield Heading("ACTION and GOTO")
    terminals, nonterminals = study.analysis.sets.terminals, study.grammar.nonterminals
    rows = []
    for number, actions in enumerate(cells(study, method)):
        gotos = table.gotos(number)
        row = [actions.get(t, "") for t in terminals] + [gotos.get(a, "") for a in nonterminals]
        rows.append([str(number), *map(str, row)])
    tones = {(r.state, terminals.index(r.terminal) + 1): "warn" for r in table.resolutions}
    tones |= {(c.state, terminals.index(c.terminal) + 1): "bad" for c in table.conflicts}
    yield Table(["state", *terminals, *nonterminals], rows, tones, right=[0])
    yield from productions(study)
    if table.resolutions:
        yield Heading("Settled by precedence")
        grammar = table.automaton.grammar
        rows = [
            [str(r.state), str(grammar.productions[r.production]), r.terminal, r.outcome]
            for r in table.resolutions
        ]
        yield Table(["state", "reduce by", "or shift", "chosen"], rows)
    yield from conflict_cards(study, method)


def _merges(study: GrammarStudy) -> Blocks:
    yield Heading("Merged LR(1) states")
    merged = {core: states for core, states in study.lr1.merges().items() if len(states) > 1}
    if not merged:
        yield Note("No two LR(1) states have the same core, so nothing is merged.")
        return
    before = {(study.lr1.cores[c.state], c.terminal) for c in study.table("lr1").conflicts}
    spoilt = {
        c.state for c in study.table("lalr1").conflicts if (c.state, c.terminal) not in before
    }
    rows = [
        [f"I{core}", braces(f"I{state}" for state in states)] for core, states in merged.items()
    ]
    yield Table(["LALR(1)", "LR(1)"], rows)
    if spoilt:
        names = ", ".join(f"I{state}" for state in sorted(spoilt))
        yield Note(f"Merging brings a new conflict in {names}.", "bad")
