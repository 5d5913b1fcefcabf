"""Habits of printed grammars that show only in the whole: what ends a rule, what parts its
alternatives, which alphabet a letter is from, and whether brackets are EBNF's.

Each function mends the rules in place where one reading is plain, and reports any guess.
"""

import re

from minic.formal.errors import NotationError
from minic.formal.grammar.analysis import generating
from minic.formal.grammar.grammar import Grammar
from minic.lab.notation.doubts import Doubts, doubt_once
from minic.lab.notation.rules import QUOTED, Rule, name_pattern, texts_of
from minic.lab.notation.signs import EPSILON_SIGNS, EPSILONS, LOOK_ALIKES, MARK_END

_EPSILON = "|".join(sorted(EPSILON_SIGNS | {"λ"}))
_COMPACT = re.compile(r"[a-z0-9] ?[A-Z].*|[A-Z] ?[a-z0-9]|[abc01]{2,}")  # aB  Ab  ab
_SLASH = re.compile(rf"{QUOTED}|(?P<slash>(?<!/)/(?![/=]))")


def in_latin(text: str, doubts: Doubts) -> str:
    """Scans and Greek or Russian keyboards give letters that only look like the rest."""
    latin = str.maketrans(LOOK_ALIKES)
    used = set(re.sub(r"(?m)^\s*(#|//).*", "", text))
    first_lines: dict[str, int] = {}

    def respelt(found: re.Match[str]) -> str:
        """Only a word changes, and only to Latin letters that the text uses elsewhere."""
        twin = found[0].translate(latin)
        if not found["word"] or not twin.isascii() or not used.issuperset(twin):
            return found[0]
        for char in filter(LOOK_ALIKES.__contains__, found[0]):
            first_lines.setdefault(char, text.count("\n", 0, found.start()) + 1)
        return twin

    result = re.sub(rf"(?m)^\s*(#|//).*|{QUOTED}|(?P<word>((?!{_EPSILON})\w)+)", respelt, text)
    for char, line in first_lines.items():
        message = f"{char} (U+{ord(char):04X}) is read as the Latin {LOOK_ALIKES[char]}"
        doubts.append(NotationError(f"{message}; quote it if it is another symbol", line))
    return result


def drop_punctuation(rules: list[Rule], doubts: Doubts) -> None:
    """Each rule may end in a period, or all of them may be one sentence, with commas between."""
    marks = "".join(r.end[-1] if re.search(r"(?<!\.)[.,;]$", r.end) else " " for r in rules)
    if _is_punctuation(rules, marks):
        if not re.search(rf"({_EPSILON})\.$", rules[-1].end):
            message = f"the {marks.strip()[-1]} that ends a rule is read as punctuation"
            line = rules[-1].last_line
            doubts.append(NotationError(f"{message}; quote it if it is a terminal", line))
        is_one_sentence = " " not in marks[:-1]
        for rule, mark in zip(rules, marks, strict=True):
            if mark == "." or (mark in ",;" and is_one_sentence):
                rule.drop_last_character()
    else:
        _doubt_punctuation(rules, doubts)
    after_epsilon = re.compile(rf"({_EPSILON})\s*[.,]$")  # there it is never a terminal
    for rule in rules:
        rule.parts = [(line, after_epsilon.sub(r"\1", text)) for line, text in rule.parts]


def _doubt_punctuation(rules: list[Rule], doubts: Doubts) -> None:
    """As in a sentence, a mark is joined to the word before it, or is the last period of all."""
    for rule in rules:
        end = rule.end
        gap = r"\s*" if rule is rules[-1] and end.endswith(".") else ""
        if re.search(rf"(?!{_EPSILON})[^|\s.]{gap}[.,]$", end) and end.count(end[-1]) == 1:
            advice = "leave it out if it only ends the rule"
            message = f"the last {end[-1]} is read as a terminal; {advice}"
            doubt_once(doubts, message, rule.last_line)


def _is_punctuation(rules: list[Rule], marks: str) -> bool:
    """`marks` has the period, comma or semicolon that ends each rule, or else a blank."""
    texts = [re.sub(QUOTED, "_", text) for text in texts_of(rules)]
    if any(re.search(r"\.\s*(\||$)", text[:-1].replace("...", "")) for text in texts):
        return False  # a period ends another alternative too
    if re.fullmatch(r"\.\.+", marks):  # every rule ends in a period
        # As terminals, the periods of a rule and of one that it uses would pile up.
        names = "|".join(name_pattern(rule.lhs) for rule in rules)
        return any(re.search(rf"{names}|^\.$|\|", text) for text in texts)
    if re.fullmatch(r",+\.|;+\.", marks):  # one sentence
        return True
    if re.fullmatch(",+ ", marks):  # one sentence, without its period
        return all(re.search(r"[^\s|],$", rule.end) for rule in rules[:-1])
    return "".join(texts).count(".") == 1 and _ends_in_a_full_stop(rules)


def _ends_in_a_full_stop(rules: list[Rule]) -> bool:
    """N -> D. may have a decimal point, and program -> block. has Pascal's period."""
    *others, last = (body.strip() for _, text in rules[-1].parts for body in text.split("|"))
    if not re.search(rf"""[\w)'">{MARK_END}]\.$""", last):
        return False
    word = re.findall(r"[\w']+|\S", last[:-1])[-1]
    is_digits = any(r.lhs == word and re.match(r"\d\s*\|", r.parts[0][1]) for r in rules)
    is_program = word == "end" or (len(rules) == 1 and len(word) > 3 and not others)
    return not (is_digits or is_program or last[:-1] in others)


def part_at_slashes(rules: list[Rule], literal: Grammar, doubts: Doubts) -> None:
    """Reads / as |, if an alternative is then ε, or if the grammar makes no sense otherwise.

    `literal` has / as a terminal. It makes no sense if a derivation never ends, or if a textbook
    grammar has no choice at all. In E -> E / T it is a terminal, or E would be its own alternative.
    """
    ending = generating(literal)
    has_no_choice = len(literal.productions) == len(literal.nonterminals)
    is_plain = is_needed = False
    slashed = []
    for rule in rules:
        for index, (line, text) in enumerate(rule.parts):
            parted, pieces = _at_slashes(text)
            if pieces and all(pieces) and rule.lhs not in pieces:
                slashed.append((rule, index, line, parted))
                is_plain |= not EPSILONS.isdisjoint(pieces)
                is_compact = any(map(_COMPACT.fullmatch, pieces))
                is_needed |= rule.lhs not in ending or (has_no_choice and is_compact)
    has_bars = any("|" in text for text in texts_of(rules))
    if not is_plain and (has_bars or not is_needed):
        return
    for rule, index, line, text in slashed:
        rule.parts[index] = (line, text)
    if has_bars or not is_plain:
        doubts.append(NotationError("/ is read as |; write '/' for the terminal", slashed[0][2]))


def _at_slashes(text: str) -> tuple[str, list[str]]:
    """`text` with bars for its slashes, and the alternatives that the slashes part."""
    marked = _SLASH.sub(lambda found: "\0" if found["slash"] else found[0], text)
    marked = re.sub(r"(^|[\0|])(\s*)\0", r"\1\2/", marked)  # one that starts a body stays
    bodies = (body for body in marked.split("|") if "\0" in body)
    pieces = [piece.strip() for body in bodies for piece in body.split("\0")]
    return marked.replace("\0", "|"), pieces


# These are sought in a right side whose quoted terminals have become _.
_SURELY_EBNF = re.compile(
    r"""[{\[] \s* (?:[,;.+*/-] | else\b | (?:and|or)\s) [^{}\[\]]* [}\]]     # { , x }  [ - ]
      | \{ [^{}]* , \s* \}                                                   # { x , }
      | (?<!\w) (<[^<>]+>|\w+) \s* \{ [^{}]* (?<!\w) \1 (?!\w) [^{}]* \}     # d { d }
      | \( \s* \[ [^\[\]]+ \] \s* \)                                         # ( [ args ] )
      | \{ [^{}|]*[^\s{}|] [^{}|]* \| [^{}]* \}                              # { a | b }
      | \[ [^\[\]|]+ \| [^\[\]]*[^\s\[\]] [^\[\]]* \]                        # [ a | b ]
      | \( \s* [^\s()|] [^()|]* \| [^()]*[^\s()|] \s* \)                     # ( + | - )
      | \( \s* [,;] [^()]+ \) \s* [*+?]                                      # ( , x )*
      | \} [*+] (?!\S)                                                       # { x }+
      | \[ \w-\w                                                             # [a-z]
    """,
    re.VERBOSE,
)
_POSTFIX = re.compile(r"[\w)>][*+?](?:[\s|]|$)|\)\s[*+?]\s*(?:\||$)")  # x*  ( x ) *
_BRACKETS = re.compile(r"\{[^{}]*\w[^{}]*\}|(?<!id)(?<!id )\[[^\[\]]*\w[^\[\]]*\]")  # not id [ E ]
_BLOCK = re.compile(r"(^|\|)\s*[{\[][\w\s']+[}\]]\s*(\||$)")  # { L }, as a whole alternative
_LONE_BRACKETS = re.compile(r"\[[^\[\]|]*\w[^\[\]|]*\]")
# The names of rules whose brackets are terminals. A single letter does not tell.
_HAS_BRACKETS = re.compile(r"(?i)^.$|list|arr|vec|matrix|ind(ex|ic)|subscr|dim|bracket")
_QUOTED_MARK = re.compile(r"""(?<![A-Z])(['"])[-+*/(),;=]\1""")


def suspect_ebnf(rules: list[Rule], grammar: Grammar, doubts: Doubts) -> None:
    """S -> { L } is a block, since plain rules make their lists by recursion."""
    has_recursion = any(production.lhs in production.rhs for production in grammar.productions)
    quotes_marks = any(map(_QUOTED_MARK.search, texts_of(rules)))
    triples = [re.escape(name) for name in grammar.nonterminals if name.startswith("[")]  # [qXp]
    hidden = "|".join([QUOTED, r"'[^\w\s']+'", r"_\{[\w,]+\}", *triples])
    for rule in rules:
        is_recursive = any(rule.lhs in body for body in grammar.bodies(rule.lhs))
        for line, written in rule.parts:
            text = re.sub(hidden, "_", written)
            is_block = len(rule.lhs) == 1 and _BLOCK.search(text)
            is_all = len(grammar.bodies(rule.lhs)) == 1 and _LONE_BRACKETS.fullmatch(text)
            if (
                _SURELY_EBNF.search(text)
                or (is_all and not _HAS_BRACKETS.search(rule.lhs))  # args -> [ expr ]
                or (_POSTFIX.search(text) and not is_recursive)
                or (_BRACKETS.search(text) and not has_recursion and not is_block)
                or (quotes_marks and re.search(r"[{\[*+?]", text))
            ):
                advice = "for EBNF's repetition, add --ebnf"
                message = f"brackets and stars are read as terminals; {advice}"
                doubts.append(NotationError(message, line))
                return
