"""The text of a grammar -> its rules, each a left side and the text of its alternatives.

This is the first step in reading a grammar: it finds arrows, continuation lines and comments.
"""

import re

from attrs import Factory, define

from minic.common.tuples import NamedTuple
from minic.formal.errors import NotationError
from minic.lab.notation.doubts import Doubts
from minic.lab.notation.signs import numbered_lines, without_latex

_ARROW = r"-+>|-*→|::=|==?>|⇒"
_ANY_ARROW = rf"{_ARROW}|:=|:|="
# [qXp] and A_{pq} are the names in the grammar of a pushdown automaton, and $@1 is bison's.
_NAME = r"(?:<[^<>|]+>|\[[^\[\]|\s]+\]|#|\$@\d+|[^\W\d](?:_\{[\w,]+\}|[\w.]|-(?=\w))*)'*"
# Rules are often numbered: 1. or (ii) or b) or P3:
_LABEL = (
    r"(?:\(?\d+[.):]\s*|\d+\s+|[•*-]\s+|\(?(?:[a-z]|[ivx]+)\)\s*"
    rf"|(?:[rRpP]\d+|G\d*|P)\s*:\s*(?={_NAME}\s*(?:-+>|→)))?"
)
_RULE = re.compile(rf"{_LABEL}(?P<lhs>{_NAME})\s*(?P<arrow>{_ANY_ARROW})(?P<body>.*)")
_NEXT_RULE = re.compile(rf"(?<=\S)\s*[,;]\s*(?={_NAME}\s*(?:{_ARROW}))")
_LEADING_ARROW = re.compile(rf"(?:{_ANY_ARROW})(?P<body>.*)")
QUOTED = r"""(?<![\w'])'[^'\s]+'|"[^"]*\""""
_COMMENT = re.compile(rf"{QUOTED}|(?P<comment>/\*.*?\*/|\s//\s*[^\W\d]{{2,}}.*)")


@define
class Rule:
    lhs: str
    arrow: str
    # The line and text of each part of the right side. Every part starts a new alternative.
    parts: list[tuple[int, str]] = Factory(list)

    @property
    def end(self) -> str:
        """The text of its last part."""
        return self.parts[-1][1]

    @property
    def last_line(self) -> int:
        return self.parts[-1][0]

    def drop_last_character(self) -> None:
        self.parts[-1] = (self.last_line, self.end[:-1].strip())


class Directive(NamedTuple):
    line: int
    words: list[str]


def name_pattern(name: str) -> str:
    """A capital shows where a name starts; a name in small letters must stand clear."""
    if name[0].isupper() or name[0] in "<[":
        return re.escape(name)
    return rf"(?<!\w){re.escape(name)}(?!\w)"


def texts_of(rules: list[Rule]) -> list[str]:
    return [text for rule in rules for _, text in rule.parts]


def read_rules(text: str, doubts: Doubts) -> tuple[list[Rule], list[Directive]]:
    # A comment on lines of its own may run over several.
    text = re.sub(r"(?ms)^[ \t]*/\*.*?\*/", lambda found: "\n" * found[0].count("\n"), text)
    # The set of productions, as a definition prints it: P = { S -> a S, S -> b }
    text = re.sub(rf"(?s)^(\s*)[PR] ?= ?\{{(\s*{_NAME}\s*(?:{_ARROW}).*)\}}\.?\s*$", r"\1\2", text)
    rules: list[Rule] = []
    directives = []
    lone_name: tuple[int, str] | None = None  # a left side whose arrow is on the next line
    for number, line in numbered_lines(text):
        if line.startswith("#") and not re.match(r"#\s*(->|→|::=)", line):
            continue
        line = _with_plain_arrow(line)
        if lone_name:
            if not _LEADING_ARROW.match(line):
                raise _no_arrow(*lone_name)
            line, lone_name = f"{lone_name[1]} {line}", None
        if re.match(r"%[a-z]", line):
            directives.append(Directive(number, line.split()))
        elif _RULE.match(line):
            rules += _rules_on(line, number, doubts)
        elif not (rules and _continue(rules[-1], line, number)):
            if not re.fullmatch(_NAME, line):
                raise _no_arrow(number, line)
            lone_name = (number, line)
    if lone_name:
        raise _no_arrow(*lone_name)
    if not rules:
        raise NotationError("there is no rule, such as: S -> a S b | ε", 1)
    _doubt_mixed_arrows(rules, doubts)
    _drop_comments(rules)
    _drop_terminators(rules, doubts)
    return rules, directives


def _with_plain_arrow(line: str) -> str:
    """A rule in LaTeX, or one whose arrow was lost with its font: Symbol's ® or Wingdings' à."""
    arrow = r"&?\s*\\(?:(?:long)?rightarrow|to)(?![a-zA-Z])"
    if re.match(rf"{_LABEL}(?:\$+|\\\()?\s*{_NAME}\s*{arrow}", line):
        line = re.sub(r"\\[()\\](?=\s|$)|\\[ ,;]|\$", " ", re.sub(arrow, " → ", line))
        line = re.sub(r"\\text\w*\{([^{}]*)\}", r" \1 ", without_latex(line)).strip()
    elif not _RULE.match(line):
        line = re.sub(r"(^|[,;]\s*)([A-Z]'*)\s*(?:®|à|- >)", r"\1\2 →", line)
    return line


def _rules_on(line: str, number: int, doubts: Doubts) -> list[Rule]:
    pieces = [rule for piece in _NEXT_RULE.split(line) for rule in _run_together(piece)]
    if len(pieces) > 1:
        doubts.append(NotationError(f"this line is read as {len(pieces)} rules", number))
    rules = []
    for piece in pieces:
        found = _RULE.match(piece)
        if not found:
            raise _no_arrow(number, piece)
        rules.append(Rule(found["lhs"], found["arrow"], [(number, found["body"].strip())]))
    return rules


def _run_together(text: str) -> list[str]:
    """`S -> a A  A -> b` lost its line break. In `T -> int | T -> T` the arrow is a terminal."""
    pieces = re.split(r"(?<=\S)\s+(?=[A-Z]'*\s*(?:-+>|-*→))", text)
    return pieces if all(map(_is_short_rule, pieces)) else [text]


def _is_short_rule(text: str) -> bool:
    """Whether it is a whole rule in single letters. `E -> fun` is the start of `fun X -> E`."""
    is_whole = re.fullmatch(r"""[A-Z]'*\s*(?:-+>|-*→)[^"]*[\w)\]'.*+$∈€∊]""", text)
    has_a_word = re.search(r"\b(?=[a-z]*[f-w])[a-z]{3,}\b", text)  # unlike abc or xyz
    return bool(is_whole) and text.count("(") == text.count(")") and not has_a_word


def _continue(rule: Rule, line: str, number: int) -> bool:
    """Adds `line` to `rule` if it is a continuation."""
    last_number, last = rule.parts[-1]
    arrow = _LEADING_ARROW.match(line)
    if line == ";":
        rule.parts[-1] = (last_number, f"{last} ;")
    elif line.startswith("|"):
        rule.parts.append((number, line[1:].strip()))
    elif arrow:
        rule.parts.append((number, arrow["body"].strip()))
    elif re.search(_ARROW, re.sub(QUOTED, "", line)):
        return False
    elif last.endswith("|"):
        rule.drop_last_character()
        rule.parts.append((number, line))
    elif not last and len(rule.parts) == 1:
        rule.parts[-1] = (number, line)
    else:
        return False
    return True


def _no_arrow(number: int, line: str) -> NotationError:
    left, *right = re.split(_ARROW, line, maxsplit=1)
    if line.startswith("|") or not left.strip():
        message = "this line continues a rule, but there is none before it"
    elif right and len(left.split()) > 1:
        message = (
            f"the left side '{left.strip()}' must be one nonterminal in a context-free grammar"
        )
    elif right:
        message = f"'{left.strip()}' cannot name a nonterminal; use a name such as A, expr or <a b>"
    elif re.match(r"[\[{]", line):
        message = "this line has no arrow; if it continues a rule in EBNF, add --ebnf"
    else:
        message = "this line has no arrow; write 'A -> ...', or start with '|' to continue a rule"
    return NotationError(message, number)


def _doubt_mixed_arrows(rules: list[Rule], doubts: Doubts) -> None:
    """Among rules with arrows, `Grammar:` or `V = {S, A}` is probably a caption."""
    arrows = [rule.arrow for rule in rules if rule.arrow not in (":", "=")]
    for rule in rules:
        if arrows and rule.arrow in (":", "="):
            message = f"this line has no {arrows[0]}, but is read as a rule for {rule.lhs}"
            doubts.append(NotationError(f"{message}; a comment starts with #", rule.parts[0][0]))


def _drop_comments(rules: list[Rule]) -> None:
    """`E // T` and `a // b` are operators, but `// two words` is a comment."""
    names = {rule.lhs for rule in rules}

    def replace(found: re.Match[str]) -> str:
        words = (found["comment"] or "").replace("//", " ", 1).split()
        is_code = not words or words[0] in names or (found[0][0].isspace() and "|" in words)
        return found[0] if is_code else " "

    for rule in rules:
        rule.parts = [
            (line, _COMMENT.sub(replace, f" {text}").strip()) for line, text in rule.parts
        ]


def _drop_terminators(rules: list[Rule], doubts: Doubts) -> None:
    """In yacc's style each rule ends in a semicolon. Where nothing is quoted, it is a terminal."""
    if not all(rule.end.endswith(";") for rule in rules):
        return
    quotes = any(re.search(QUOTED, text) for text in texts_of(rules))
    if any(rule.arrow not in (":", "=") for rule in rules):
        if len(rules) > 1 or quotes:
            reading = "an end mark; as a terminal write ';'" if quotes else "a terminal"
            message = f"every rule ends in a semicolon, which is read as {reading}"
            doubts.append(NotationError(message, rules[0].last_line))
        if not quotes:
            return
    for rule in rules:
        rule.drop_last_character()
