"""Reads a grammar in a course's notation, EBNF, yacc's or JFLAP's, and writes one to read back."""

import re

from minic.formal.errors import NotationError
from minic.formal.grammar.grammar import (
    EPSILON,
    Grammar,
    Precedence,
    Production,
    quoted_terminal,
    spelling,
)
from minic.formal.grammar.yacc import read_yacc
from minic.lab.notation import habits
from minic.lab.notation.doubts import Doubts
from minic.lab.notation.ebnf import read_ebnf
from minic.lab.notation.jflap import is_xml, read_jflap_grammar
from minic.lab.notation.misreadings import LIKE_A_NONTERMINAL
from minic.lab.notation.right_sides import read_productions
from minic.lab.notation.rules import Directive, Rule, read_rules, texts_of
from minic.lab.notation.signs import EPSILONS, with_one_spelling

_C_ACTION = re.compile(r"\{[^{}]*(\$[$\d]|\w\([^{}]*\);\s*\})")  # { $$ = ...  or  { f(); }
_RUN_TOGETHER = re.compile(r"([a-z01]{0,2}[A-Z]){1,3}[a-z01]?")  # aB, XY
_WIDTH = 100  # a longer rule is written with a line for each alternative


def read_grammar(
    text: str, doubts: Doubts, split: str = "auto", *, ebnf: bool = False, ruleless: bool = False
) -> Grammar:
    """With `ruleless`, a capital that has no rule is a nonterminal that derives nothing."""
    if is_xml(text):
        return read_jflap_grammar(text, doubts)
    text = with_one_spelling(text)
    if ebnf:
        rules, directives = read_ebnf(habits.in_latin(text, doubts), doubts)
        return _declared(read_productions(rules, split, doubts), directives)
    divided = re.split(r"(?m)^\s*%%", text)
    # Declarations and %% may also stand before rules with arrows.
    if len(divided) > 1 and not re.match(r"\s*\S+?\s*(->|→|::=)", divided[1]):
        return read_yacc(text, doubts, markers=True)
    first_rule = re.search(r"(?m)^[ \t]*\w+\s*:(?![:=])", text)
    if first_rule and _C_ACTION.search(text):  # a yacc file with its %% left out
        text = f"{text[: first_rule.start()]}%% {text[first_rule.start() :]}"
        return read_yacc(text, [], markers=True)
    return _read_course_notation(text, doubts, split, ruleless)


def _read_course_notation(text: str, doubts: Doubts, split: str, ruleless: bool) -> Grammar:
    text = habits.in_latin(re.sub(r"(?m)^[ \t]*%%[ \t]*$", "", text), doubts)
    rules, directives = read_rules(text, doubts)
    habits.drop_punctuation(rules, doubts)

    def draft() -> Grammar:
        """The rules as they stand. Only the last reading reports its doubts."""
        return Grammar(read_productions(rules, split, []))

    if any("/" in body for body in texts_of(rules)):
        habits.part_at_slashes(rules, draft(), doubts)
    if ruleless:
        declared = {word for directive in directives for word in directive.words}
        quoted = set(re.findall(r"""['"](\w+)['"]""", text))
        rules += _ruleless(draft(), declared | quoted, doubts)
    grammar = _declared(read_productions(rules, split, doubts), directives)
    habits.suspect_ebnf(rules, grammar, doubts)
    return grammar


def _ruleless(grammar: Grammar, meant: set[str], doubts: Doubts) -> list[Rule]:
    """B -> B for each B that is used and has no rule, unless it is `meant` as a terminal."""
    is_short = all(len(name.rstrip("'0123456789")) == 1 for name in grammar.nonterminals)
    rules: dict[str, Rule] = {}
    for production in grammar.productions:
        for word in (s for s in production.rhs if s in grammar.terminals and s not in meant):
            may_be_cut = is_short and len(production.rhs) == 1 and word not in ("ID", "NUM")
            names = list(word) if may_be_cut and _RUN_TOGETHER.fullmatch(word) else [word]
            for name in names:
                is_new = name not in rules and name not in grammar.alternatives
                if is_new and LIKE_A_NONTERMINAL.fullmatch(name):
                    rules[name] = Rule(name, "->", [(production.line, name)])
                    message = "has no rule, so it derives nothing; quote it if it is a terminal"
                    doubts.append(NotationError(f"{name} {message}", production.line))
    return list(rules.values())


def _declared(productions: list[Production], directives: list[Directive]) -> Grammar:
    """The grammar, with the start symbol and the precedences that `directives` give it."""
    nonterminals = {production.lhs for production in productions}
    start = ""
    precedence = {}
    for level, (line, (name, *words)) in enumerate(directives):
        if name in ("%left", "%right", "%nonassoc", "%precedence"):
            for word in words:
                terminal = quoted_terminal(spelling(word.replace('"', "'")), nonterminals)
                precedence[terminal] = Precedence(level, name[1:])
        elif name == "%start":
            if len(words) != 1 or words[0] not in nonterminals:
                raise NotationError("%start needs the name of one nonterminal with rules", line)
            start = words[0]
        elif name not in ("%token", "%type", "%expect"):
            raise NotationError(f"{name} is understood only in a yacc file, with a %% line", line)
    for production in productions:
        if production.precedence_of and production.precedence_of not in precedence:
            raise NotationError("%prec needs a terminal that has a precedence", production.line)
    return Grammar(productions, start, precedence)


def write_grammar(grammar: Grammar) -> str:
    """The rules, without precedence. Terminals are quoted only if some would be misread."""
    plain = _write(grammar, quote_all=False)
    doubts: Doubts = []
    try:
        is_faithful = read_grammar(plain, doubts).has_rules_of(grammar) and not doubts
    except NotationError:
        is_faithful = False
    return plain if is_faithful else _write(grammar, quote_all=True)


def _write(grammar: Grammar, quote_all: bool) -> str:
    def show(symbol: str) -> str:
        if symbol in grammar.alternatives:
            return symbol
        if not quote_all and symbol not in EPSILONS and not re.search(r"""[|'"\s]""", symbol):
            return symbol
        text = spelling(symbol).replace("\\", "\\\\")
        return '"' + text.replace('"', '\\"') + '"' if re.search(r"['\s]", text) else f"'{text}'"

    lines = []
    for name in dict.fromkeys([grammar.start, *grammar.nonterminals]):
        bodies = [" ".join(map(show, body)) or EPSILON for body in grammar.bodies(name)]
        line = f"{name} -> " + " | ".join(bodies)
        lines.append(line if len(line) <= _WIDTH else f"{name} -> " + "\n    | ".join(bodies))
    return "\n".join(lines) + "\n"
