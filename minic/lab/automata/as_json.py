"""A finite automaton's solution as JSON."""

from minic.formal.errors import LimitError
from minic.formal.regular.automata import NFA
from minic.lab.automata.study import FiniteStudy, emit, path
from minic.lab.report import Json


def _automaton_data(nfa: NFA) -> Json:
    transitions = []
    for state, moves in enumerate(nfa.moves):
        labelled = [(nfa.alphabet.names[symbol], targets) for symbol, targets in moves.items()]
        for symbol, targets in [*labelled, ("ε", nfa.epsilon[state])]:
            transitions += [
                {"from": nfa.names[state], "symbol": symbol, "to": nfa.names[target]}
                for target in targets
            ]
    return {
        "state_count": len(nfa.names),
        "states": nfa.names,
        "start": [nfa.names[state] for state in nfa.starts],
        "accepting": [nfa.names[state] for state in sorted(nfa.accepting)],
        "transitions": transitions,
    }


def automata_data(study: FiniteStudy) -> Json:
    subsets = dict(zip(study.dfa.names, map(study.nfa_names, study.subsets), strict=True))
    rounds = [[study.dfa_names(group) for group in groups] for groups in study.minimised.rounds]
    return {
        "alphabet": study.nfa.alphabet.names,
        "nfa": _automaton_data(study.nfa),
        "dfa": _automaton_data(study.dfa.as_nfa()) | {"subsets": subsets},
        "minimal": _automaton_data(study.minimal.as_nfa()) | {"rounds": rounds},
    }


def _direct_data(study: FiniteStudy) -> Json | None:
    try:
        direct = study.direct
    except LimitError:
        return None
    return _automaton_data(direct.dfa.as_nfa()) | {
        "positions": {position: leaf.label for position, leaf in direct.leaves.items()},
        "nullable": direct.root.children[0].nullable,
        "firstpos": sorted(direct.root.firstpos),
        "followpos": {position: sorted(after) for position, after in direct.followpos.items()},
        "subsets": dict(zip(direct.dfa.names, map(sorted, direct.states), strict=True)),
    }


def finite_data(study: FiniteStudy) -> Json:
    data = automata_data(study)
    for what in ("regex", "grammar"):
        try:
            data[what] = emit(study, what).rstrip("\n")
        except LimitError:
            data[what] = None
    if study.regex is not None:
        data["direct"] = _direct_data(study)
    if study.rival:
        data |= {"equivalent": study.difference is None, "distinguishing": study.difference}
    data["inputs"] = []
    for text in study.inputs:
        word = study.word(text)
        accepted, states = study.nfa.accepts(word), path(study.dfa, word)
        data["inputs"].append({"input": text, "accepted": accepted, "states": states})
    return data
