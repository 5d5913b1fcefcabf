"""Two DFAs -> a shortest string that only one of them accepts, if there is one.

It is a breadth-first search of the product automaton. The symbols of both are characters, or those
of both are words, which the string then has blanks between.
"""

from minic.formal.errors import LimitError
from minic.formal.regular import charset
from minic.formal.regular.automata import DEAD, DFA

MAX_PAIRS = 200_000


def distinguish(one: DFA, other: DFA) -> str | None:
    classes, _ = charset.partition([*one.alphabet.classes, *other.alphabet.classes])
    # One symbol for each way to move, by how the string writes it.
    if classes:
        samples = {char: char for char in map(_sample, classes)}
    else:
        samples = {f" {word}": word for word in (*one.alphabet.names, *other.alphabet.names)}
    start = (one.start, other.start)
    reached_by = {start: ""}
    pairs = [start]
    for p, q in pairs:  # grows on the way
        if (p in one.accepting) != (q in other.accepting):
            return reached_by[p, q] if classes else reached_by[p, q].lstrip()
        for written, symbol in sorted(samples.items()):
            pair = (one.step(p, symbol), other.step(q, symbol))
            if pair not in reached_by and pair != (DEAD, DEAD):
                reached_by[pair] = reached_by[p, q] + written
                pairs.append(pair)
        if len(pairs) > MAX_PAIRS:
            raise LimitError(f"the comparison is over its limit of {MAX_PAIRS} pairs of states")
    return None


def _sample(chars: charset.CharSet) -> str:
    """A member of the class, and a visible one if it has any."""
    visible = (chr(code) for code in range(ord("!"), ord("~") + 1))
    return next((char for char in visible if charset.contains(chars, char)), chr(chars[0][0]))
