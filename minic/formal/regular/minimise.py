"""A DFA -> the minimal DFA, by Moore's partition refinement (1956).

Round 0 parts the states by what they accept. Each further round parts two states of a group
if some symbol takes them to different groups. Missing moves lead to a dead state, which takes
part like any other; its group is left out of the result.
"""

from collections.abc import Hashable, Iterable

from attrs import frozen

from minic.formal.errors import LimitError
from minic.formal.regular.automata import DEAD, DFA

MAX_WORK = 3_000_000  # rounds times states

Partition = list[list[int]]


@frozen
class Minimised:
    dfa: DFA  # each state bears the name of its group's first member
    groups: Partition  # the old states of each new state
    rounds: list[Partition]  # these hold DEAD if some move is missing
    dead: list[int]  # old states from which nothing is accepted


def minimise(dfa: DFA) -> Minimised:
    reachable = _reachable(dfa)
    states = sorted(reachable - {DEAD})
    if DEAD in reachable:
        states.append(DEAD)
    moves = [*dfa.moves, [DEAD] * len(dfa.alphabet)]  # DEAD, being -1, indexes the last row
    group_of = [0] * len(moves)

    rounds = [_group(states, (dfa.accepting.get(state) for state in states))]
    while True:
        for number, group in enumerate(rounds[-1]):
            for state in group:
                group_of[state] = number
        signatures = ((group_of[s], *[group_of[target] for target in moves[s]]) for s in states)
        refined = _group(states, signatures)
        if len(refined) == len(rounds[-1]):
            break
        rounds.append(refined)
        if len(rounds) * len(states) > MAX_WORK:
            raise LimitError(f"minimising is over its limit of {MAX_WORK} rounds times states")

    def is_dead(group: list[int]) -> bool:
        state = group[0]
        stays = all(group_of[target] == group_of[state] for target in moves[state])
        return stays and state not in dfa.accepting

    groups = [group for group in rounds[-1] if not is_dead(group)]
    new = {state: number for number, group in enumerate(groups) for state in group}
    leaders = [group[0] for group in groups]
    minimal = DFA(
        dfa.alphabet,
        [dfa.names[state] for state in leaders],
        [[new.get(target, DEAD) for target in moves[state]] for state in leaders],
        {new[state]: dfa.accepting[state] for state in leaders if state in dfa.accepting},
    )
    dead = [state for state in states if state not in new and state != DEAD]
    return Minimised(minimal, groups, rounds, dead)


def _reachable(dfa: DFA) -> set[int]:
    reached, pending = {0}, [0]
    while pending:
        found = set(dfa.moves[pending.pop()]) - reached
        reached |= found
        pending += found - {DEAD}
    return reached


def _group(states: list[int], signatures: Iterable[Hashable]) -> Partition:
    groups: dict[Hashable, list[int]] = {}
    for state, signature in zip(states, signatures, strict=True):
        groups.setdefault(signature, []).append(state)
    return list(groups.values())
