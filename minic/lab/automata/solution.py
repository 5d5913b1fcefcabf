"""The parts of a finite automaton's solution, and its one-screen summary."""

from collections.abc import Iterable

from attrs import evolve

from minic.common.diagnostics import count
from minic.formal.regular.automata import DEAD, NFA
from minic.formal.regular.elimination import FINAL, START, eliminate
from minic.formal.regular.regex import Regex, unparse
from minic.formal.regular.thompson import thompson
from minic.lab.automata import followpos
from minic.lab.automata.as_json import finite_data
from minic.lab.automata.study import FiniteStudy, emit, path, transition_table
from minic.lab.notation.automaton import read_automaton
from minic.lab.notation.jflap import is_xml
from minic.lab.notation.moves import is_move_list
from minic.lab.notation.pattern import read_pattern
from minic.lab.notation.signs import numbered_lines
from minic.lab.pictures import automaton_picture
from minic.lab.report import (
    Blocks,
    Code,
    Facts,
    Note,
    Table,
    Topic,
    braces,
    difference,
    headed,
    verdict,
)
from minic.lab.request import Answer, Request
from minic.views.columns import visible

SMALL = 12  # states or symbols; the summary of a larger automaton leaves out its table


def _reading(study: FiniteStudy) -> Blocks:
    nfa = study.nfa
    alphabet = {"Alphabet": " ".join(nfa.alphabet.names) or "empty"}
    if study.pattern is not None:
        yield Facts({"Pattern": study.pattern} | alphabet)
        return
    kind = "DFA" if study.is_given_dfa else "ε-NFA" if any(nfa.epsilon) else "NFA"
    facts = {"Automaton": kind, **alphabet, "States": " ".join(nfa.names)}
    facts["Start"] = " ".join(study.nfa_names(nfa.starts)) or "none"
    facts["Accepting"] = " ".join(study.nfa_names(nfa.accepting)) or "none"
    yield Facts(facts)


def sizes(study: FiniteStudy) -> Facts:
    minimal = count(len(study.minimal.names), "state")
    if not study.minimal.moves:
        minimal += ": the language is empty"
    elif any(DEAD in row for row in study.minimal.moves):
        minimal += f" ({len(study.minimal.names) + 1} if a dead state is counted)"
    given, subsets = count(len(study.nfa.names), "state"), count(len(study.dfa.names), "state")
    if study.is_given_dfa:
        return Facts({"Given": given, "Reachable": subsets, "Minimal DFA": minimal})
    first = "Given" if study.pattern is None else "Thompson NFA"
    return Facts({first: given, "Subset DFA": subsets, "Minimal DFA": minimal})


def _summary(study: FiniteStudy) -> Blocks:
    yield sizes(study)
    if 0 < len(study.minimal.names) <= SMALL and len(study.nfa.alphabet) <= SMALL:
        yield transition_table(study.minimal.as_nfa(), "minimal")


def _nfa(study: FiniteStudy) -> Blocks:
    yield automaton_picture("NFA", study.nfa)
    yield transition_table(study.nfa)


def _epsilon_free(study: FiniteStudy) -> Blocks:
    if not any(study.nfa.epsilon):
        yield Note("There is no ε-move to remove.")
        return
    nfa = study.epsilon_free()
    yield Note(
        "δ'(q, a) = ε-closure(move(ε-closure(q), a)). "
        "A state accepts if its closure holds one that did."
    )
    closures = [_set(study, study.nfa.closure([q])) for q in range(len(nfa.names))]
    yield transition_table(nfa, more={"ε-closure": closures})
    yield automaton_picture("NFA without ε-moves", nfa)


def _set(study: FiniteStudy, states: Iterable[int]) -> str:
    return braces(study.nfa_names(states))


def _dfa(study: FiniteStudy) -> Blocks:
    nfa, dfa = study.nfa, study.dfa.as_nfa()
    subsets = [_set(study, subset) for subset in study.subsets]
    if study.is_given_dfa:
        yield Note("The automaton is deterministic already. These are its reachable states.")
    elif any(nfa.epsilon):
        closure = f"ε-closure({_set(study, nfa.starts)})"
        yield Note(f"The start is {dfa.names[0]} = {closure} = {subsets[0]}.")
        yield _closures(study, subsets)
    else:
        yield Note(f"The start is {dfa.names[0]} = {subsets[0]}.")
    yield transition_table(dfa, more=None if study.is_given_dfa else {"NFA states": subsets})
    yield automaton_picture("DFA", dfa)


def _closures(study: FiniteStudy, subsets: list[str]) -> Table:
    """How each move of the DFA is found."""
    nfa, dfa = study.nfa, study.dfa
    rows = []
    for state, subset in enumerate(study.subsets):
        for symbol, name in enumerate(nfa.alphabet.names):
            target = dfa.moves[state][symbol]
            if target != DEAD:
                moved = _set(study, nfa.move(subset, symbol))
                rows.append([dfa.names[state], name, moved, subsets[target], dfa.names[target]])
    return Table(["T", "a", "move(T, a)", "ε-closure(move(T, a))", "is"], rows)


def _minimal(study: FiniteStudy) -> Blocks:
    result = study.minimised
    unreachable = set(range(len(study.nfa.names))).difference(*study.subsets)
    if unreachable:
        yield Note(f"Unreachable, so left out: {' '.join(study.nfa_names(unreachable))}.")
    method = (
        "Round 0 parts the states by what they accept. Each further round parts the states of a "
        "group that some symbol takes to different groups."
    )
    if any(DEAD in group for group in result.rounds[0]):
        method += " ∅ is the dead state, where missing moves lead."
    yield Note(method)
    rows = [
        [str(number), " ".join(braces(study.dfa_names(group)) for group in partition)]
        for number, partition in enumerate(result.rounds)
    ]
    yield Table(["round", "partition"], [*rows, [str(len(rows)), "no change"]])
    if result.dead:
        yield Note(f"Dead, so left out: {' '.join(study.dfa_names(result.dead))}.")
    if result.groups:
        groups = [braces(study.dfa_names(group)) for group in result.groups]
        yield transition_table(study.minimal.as_nfa(), more={"stands for": groups})
    yield automaton_picture("minimal DFA", study.minimal.as_nfa())


def _regex(study: FiniteStudy) -> Blocks:
    nfa = study.simplest
    result = eliminate(nfa)
    names = {START: "start", FINAL: "end"} | dict(enumerate(nfa.names))
    yield Note(
        "ε-edges join a new start and a new end to the automaton. Removing a state s turns each "
        "path p → s → q into an edge R(p,s) R(s,s)* R(s,q)."
    )
    rows = []
    for state, edges in result.steps:
        changed = [(f"{names[p]} -> {names[q]}", study.unparse(r)) for (p, q), r in edges.items()]
        rows += headed(names[state], changed)
    yield Table(["remove", "edge", "becomes"], rows)
    yield Code(study.unparse(result.regex))


def _grammar(study: FiniteStudy) -> Blocks:
    yield Note("A move from p to q on a gives p -> a q, and an accepting state p gives p -> ε.")
    yield Code(emit(study, "grammar"))


def _equivalence(study: FiniteStudy) -> Blocks:
    if study.rival is None:
        return
    own, rival, string = study.pattern or "the automaton", study.rival[0], study.difference
    if string is None:
        yield Note(f"Equivalent: {own} and {rival} have the same language.", "good")
        return
    is_own = study.nfa.accepts(string if study.nfa.alphabet.classes else string.split())
    yes, no = (own, rival) if is_own else (rival, own)
    yield from difference(string, yes, no)


def _inputs(study: FiniteStudy) -> Blocks:
    for text in study.inputs:
        word = study.word(text)
        run = study.nfa.run(word)
        columns = {
            "read": ["", *map(visible, word)],
            "NFA states": [_set(study, states) for states in run],
            "DFA": path(study.dfa, word),
            "minimal DFA": path(study.minimal, word),
        }
        if study.is_given_dfa:
            del columns["NFA states"]
        rows = list(zip(*columns.values(), strict=False))
        yield verdict(text, study.nfa.accepts(word))
        yield Table(list(columns), rows[: len(run)])  # the run stops when no state is left
        if not run[-1]:
            stuck = word[len(run) - 2]
            is_known = study.nfa.alphabet.find(stuck) is not None
            why = "has no move" if is_known else "is not in the alphabet"
            yield Note(f"Symbol {len(run) - 1}, '{visible(stuck)}', {why}.")


PATTERN = Topic(
    _reading,
    _summary,
    {
        "nfa": ("The NFA", _nfa),
        "epsilon-free": ("Without ε-moves", _epsilon_free),
        "dfa": ("Subset construction", _dfa),
        "followpos": ("Direct construction", followpos.working),
        "minimal": ("Minimisation", _minimal),
        "regex": ("State elimination", _regex),
        "grammar": ("Right-linear grammar", _grammar),
        "equivalence": ("Equivalence", _equivalence),
        "inputs": ("Inputs", _inputs),
    },
    finite_data,
    pictures=["minimal"],
)
FINITE = evolve(PATTERN, parts={k: part for k, part in PATTERN.parts.items() if k != "followpos"})


def _read_pattern(request: Request, text: str) -> Regex:
    return read_pattern(text, request.definitions, request.plus_is_union, request.doubts)


def _rival(request: Request) -> tuple[str, NFA] | None:
    """What to compare with. A file holds an automaton, or a pattern as its only line."""
    if request.equivalent is not None:
        own, request.source = request.source, "<--equivalent>"
        tree = _read_pattern(request, request.equivalent)
        request.source = own
        return unparse(tree), thompson(tree)
    if request.same_as is None:
        return None
    with request.reading(request.same_as) as text:
        lines = [line for _, line in numbered_lines(text) if not line.startswith("# ")]
        if len(lines) == 1 and not is_xml(text) and not is_move_list(text):
            return request.source, thompson(_read_pattern(request, lines[0]))
        return request.source, read_automaton(text, request.doubts)


def solve(request: Request) -> Answer:
    if request.pattern is None:
        nfa, tree, pattern = read_automaton(request.read_file(), request.doubts), None, None
    else:
        request.source = "<pattern>"
        tree = _read_pattern(request, request.pattern)
        nfa, pattern = thompson(tree), unparse(tree)
    study = FiniteStudy(nfa, request.inputs, pattern, _rival(request), tree)
    if request.emit:
        return emit(study, request.emit)
    return request.solution(FINITE if tree is None else PATTERN, study, pattern)
