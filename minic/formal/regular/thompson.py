"""Regular expressions -> an NFA with ε-moves, by Thompson's construction (CACM 11(6), 1968).

States are numbered from left to right, and a concatenation joins its parts in one shared
state, so `(a|b)*abb` gives the textbook's states 0 to 10.
"""

from minic.formal.regular import charset
from minic.formal.regular.automata import NFA, Alphabet
from minic.formal.regular.regex import Chars, Concat, Regex, Repeat, Union, nodes


def thompson(*rules: Regex) -> NFA:
    """One NFA for all `rules`; an accepting state holds the number of its rule."""
    everything = (node for regex in rules for node in nodes(regex))
    classes, symbols = charset.partition(n.chars for n in everything if isinstance(n, Chars))
    nfa = NFA(Alphabet.of_classes(classes))

    def branch(source: int) -> int:
        """A new state, an ε-move away from `source`."""
        state = nfa.add_state()
        nfa.epsilon[source].append(state)
        return state

    def build(regex: Regex, start: int) -> int:
        """Adds the states of `regex` after `start`, and returns the one that accepts."""
        match regex:
            case Chars(chars):
                end = nfa.add_state()
                nfa.moves[start] = {symbol: [end] for symbol in symbols[chars]}
            case Concat(parts):
                end = start if parts else branch(start)
                for part in parts:
                    end = build(part, end)
            case Union(parts):
                ends = [build(part, branch(start)) for part in parts]
                end = nfa.add_state()
                for state in ends:
                    nfa.epsilon[state].append(end)
            case Repeat(body, operator):
                first = branch(start)
                last = build(body, first)
                if operator != "?":
                    nfa.epsilon[last].append(first)
                end = branch(last)
                if operator != "+":
                    nfa.epsilon[start].append(end)
        return end

    start = nfa.add_state()
    nfa.starts.append(start)
    for number, regex in enumerate(rules):
        nfa.accepting[build(regex, start if len(rules) == 1 else branch(start))] = number
    return nfa
