"""A grammar as it was read -> messages about the symbols that were probably meant otherwise.

Anything that has no rule is a terminal, so a typing slip or another course's notation would
otherwise give right answers for the wrong grammar.
"""

import re
from collections.abc import Iterator

from minic.formal.grammar.grammar import END, Grammar, Production, spelling
from minic.lab.notation.inputs import segment
from minic.lab.notation.signs import ELLIPSES, EMPTY_SETS, EPSILON_WORDS

_PERHAPS_EPSILON = ("e", "^", "∧", "#", "null", "NULL", "nil", "empty", "lambda", "ξ", "£", "□")
LIKE_A_NONTERMINAL = re.compile(r"[A-ZΑ-ΩА-Я]_?\d*'*|<\w.*>")


def doubtful_symbols(grammar: Grammar, meant: set[str]) -> Iterator[tuple[str, int]]:
    """Messages with their lines. `meant` holds the symbols that are quoted or declared."""
    for production in grammar.productions:
        for symbol in production.rhs:
            if symbol not in grammar.alternatives and spelling(symbol) not in meant:
                advice = _misspelt(grammar, symbol) or _notation(grammar, production, symbol)
                if advice:
                    yield f"{spelling(symbol)} is read as a terminal; {advice}", production.line
    yield from _contexts(grammar)


def _contexts(grammar: Grammar) -> Iterator[tuple[str, int]]:
    """`aB -> ab` and `CB -> BC` look like rules for nonterminals that nothing uses."""
    symbols = {grammar.start} | {s for production in grammar.productions for s in production.rhs}
    for lhs, *_, line in grammar.productions:
        pieces = segment(lhs, symbols) if lhs.isalpha() and lhs not in symbols else None
        if pieces and any(piece in grammar.alternatives for piece in pieces):
            yield f"{lhs} is read as one nonterminal; a context-free rule has no context", line


def _misspelt(grammar: Grammar, terminal: str) -> str | None:
    if LIKE_A_NONTERMINAL.fullmatch(terminal) and terminal not in (*EPSILON_WORDS, *EMPTY_SETS):
        return f"{terminal} has no rule"
    if re.fullmatch(r"\w+[.,;]|\{\w.*|\w+/\w*|/\w+", terminal):  # a.  {a  a/b
        return "put a blank in it if it is two"
    # EXPR beside expr, or if beside If, is a common way to name a token.
    if len(terminal) < 3 or terminal.isupper():
        return None
    twins = (name for name in grammar.nonterminals if _is_slip(terminal, name.strip("<>")))
    return next((f"did you mean {name}?" for name in twins), None)


def _is_slip(word: str, name: str) -> bool:
    """Whether `word` is `name` but for its case, or for one slip of the hand in a long name."""
    if word.lower() == name.lower():
        return not word.islower()
    return min(len(word), len(name)) > 3 and bool(_deletions(word) & _deletions(name))


def _deletions(word: str) -> set[str]:
    """The word, and what is left of it without any one letter."""
    return {word[:n] + word[n + 1 :] for n in range(len(word) + 1)}


def _is_division(grammar: Grammar, production: Production) -> bool:
    """Whether its / is an operator: it stands as one does, or another alternative has a *."""
    lhs, rhs = production.lhs, production.rhs
    if len(grammar.alternatives[lhs]) == 1:
        return False
    is_operator = "/" in (rhs[0], rhs[-1]) or (len(rhs) == 3 and lhs in rhs)
    return is_operator or any("*" in body for body in grammar.bodies(lhs) if body != rhs)


def _notation(grammar: Grammar, production: Production, terminal: str) -> str | None:
    """Advice, if `terminal` is a piece of notation in some books."""
    rest = production.rhs[production.rhs.index(terminal) + 1 :]
    if spelling(terminal) == END:
        return "the end marker is added by itself"
    if terminal in EPSILON_WORDS:
        return "it does not stand alone"
    if terminal in ("->", "→", "::="):
        return "give each rule a line of its own"
    if terminal == "#" and any(word.isalpha() and len(word) > 2 for word in rest):
        return "a comment after a rule starts with //"
    if terminal == "/" and not _is_division(grammar, production):
        return "write | between alternatives"
    if terminal == "(" and re.fullmatch(r"\d+ \)", " ".join(rest)) and production.rhs[0] != "(":
        return "a rule's number goes in front of it"
    if len(production.rhs) > 1:
        return None
    if terminal in ELLIPSES:
        return "only a range of digits or letters is filled in, as in 0 | 1 | ... | 9"
    if terminal in EMPTY_SETS:
        return "write ε for the empty string, or S -> S for the empty language"
    is_a_letter = terminal == "e" and "d" in grammar.terminals
    if terminal in _PERHAPS_EPSILON and not is_a_letter:
        return "write ε for the empty string"
    return None
