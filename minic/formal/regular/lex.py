"""Reads a lex or flex file into token rules.

    DIGIT  [0-9]                       definitions, options and start conditions
    %x COMMENT
    %%
    {DIGIT}+      { return NUM; }      a pattern at the margin, and its action
    "/*"          BEGIN(COMMENT);
    <COMMENT>"*/" BEGIN(INITIAL);

C code is skipped. Of an action, only the name that it returns and its BEGIN are taken.
"""

import re

from minic.formal.errors import NotationError
from minic.formal.regular.contexts import INITIAL, UNKNOWN, LexRule
from minic.formal.regular.lex_pattern import PATTERN, parse_lex_pattern

_COMMENT = r"/\*[\s\S]*?\*/|//.*"
_LITERAL = r"""'(?:\\.|[^'\\\n])+'|"(?:\\[\s\S]|[^"\\\n])*\""""
_C_PIECE = re.compile(rf"{_COMMENT}|{_LITERAL}|[{{}}\n]|\Z")
_SKIPPED = re.compile(r"%\{[\s\S]*?%\}.*|[ \t]*/\*[\s\S]*?\*/|[ \t]*\n")
_CONDITIONS = re.compile(r"<(\*|\w+(?:\s*,\s*\w+)*)>")
_BEGIN = re.compile(r"\bBEGIN\b[\s(]*(\w+)[\s)]*")
_MOVES_THE_INPUT = re.compile(r"\bREJECT\b|\b(?:yymore|yyless|unput|input|yyinput)(?=\s*\()")


def read_lex(text: str, doubts: list[NotationError]) -> list[LexRule]:
    reader = _Reader(text + "\n", doubts)
    reader.definitions_section()
    rules = reader.rules_section()
    if not rules:
        raise NotationError("this lex file has no rule after its %%", reader.line)
    reader.user_code()
    return rules


class _Reader:
    def __init__(self, text: str, doubts: list[NotationError]) -> None:
        self.text = text
        self.doubts = doubts
        self.position = 0
        self.line = 1
        self.definitions: dict[str, str] = {}
        self.is_inclusive = {INITIAL: True}  # for each start condition
        self.ignore_case = False

    def move_to(self, end: int) -> str:
        passed, self.position = self.text[self.position : end], end
        self.line += passed.count("\n")
        return passed

    def take(self, pattern: str | re.Pattern[str]) -> re.Match[str] | None:
        if found := re.compile(pattern).match(self.text, self.position):
            self.move_to(found.end())
        return found

    def code(self) -> str:
        """C, up to the first end of a line that is outside all braces."""
        if block := self.take(r"[ \t]*%\{([\s\S]*?)%\}.*\n"):
            return block[1]
        depth = 0
        for piece in _C_PIECE.finditer(self.text, self.position):
            depth += {"{": 1, "}": -1}.get(piece[0], 0)
            if piece[0] == "\n" and depth <= 0:
                return self.move_to(piece.end())
        raise NotationError("this '{' is never closed", self.line)

    def definitions_section(self) -> None:
        while not self.take(r"%%.*\n"):
            if self.take(_SKIPPED) or self.take(r"[ \t#].*\n"):
                continue
            if self.take(r"%top\b"):
                self.code()
            elif found := self.take(r"%([a-zA-Z]+)(.*)"):
                self.declare(found[1].lower(), re.sub(_COMMENT, "", found[2]).split())
            elif found := self.take(r"([^\W\d][\w-]*+)[ \t]*(\S.*)"):
                self.definitions[found[1]] = re.sub(r"\s+/\*.*\*/\s*$", "", found[2]).rstrip()
            elif self.text.startswith("%{", self.position):
                raise NotationError("this %{ is never closed", self.line)
            else:
                raise NotationError("a lex file needs a definition or its %% here", self.line)

    def declare(self, directive: str, words: list[str]) -> None:
        if directive[0] in "sx":
            self.is_inclusive |= dict.fromkeys(words, directive[0] == "s")
        elif directive == "option":
            self.ignore_case |= not {"caseless", "case-insensitive"}.isdisjoint(words)
            if changing := {"lex-compat", "posix-compat"}.intersection(words):
                raise NotationError(f"%option {min(changing)} is not supported", self.line)

    def rules_section(self) -> list[LexRule]:
        rules = []
        scopes: list[list[str]] = []  # the conditions of each open <A,B>{
        waiting: list[tuple[str, list[str], int]] = []  # patterns whose action is the next one's
        while self.position < len(self.text) and not self.take("%%"):
            if self.take(_SKIPPED):
                continue
            if self.take(r"[ \t]+") and not scopes:
                self.take(r"%\{[\s\S]*?%\}.*\n|.*\n")  # an indented line is C
                continue
            if scopes and self.take(r"\}(?=\s)"):
                scopes.pop()
                continue
            line, conditions = self.line, self.conditions()
            if conditions and self.take(r"\s*\{(?=\s)"):
                scopes.append(conditions)
                continue
            pattern = self.take(PATTERN)
            if not pattern:
                raise NotationError("a pattern must follow its start conditions at once", line)
            if pattern[0] != "<<EOF>>":
                waiting.append((pattern[0], [*conditions, *(c for s in scopes for c in s)], line))
            if not self.take(r"[ \t]+\|.*\n"):
                action = self.code()
                rules += [self.rule(*entry, action) for entry in waiting]
                waiting = []
        return rules + [self.rule(*entry, "") for entry in waiting]

    def user_code(self) -> None:
        """Notes the first BEGIN after the second %%, outside comments and literals."""
        pieces = f"{_COMMENT}|{_LITERAL}|{_BEGIN.pattern}"
        for piece in re.finditer(pieces, self.text[self.position :]):
            if piece[1]:
                line = self.line + piece.string.count("\n", 0, piece.start())
                message = "this function is not run, so its change of start condition is left out"
                self.doubts.append(NotationError(message, line))
                return

    def conditions(self) -> list[str]:
        found = self.take(_CONDITIONS)
        if not found:
            return []
        names = list(self.is_inclusive) if found[1] == "*" else re.findall(r"\w+", found[1])
        for name in names:
            if name not in self.is_inclusive:
                raise NotationError(f"the start condition {name} is not declared", self.line)
        return names

    def rule(self, written: str, conditions: list[str], line: int, action: str) -> LexRule:
        pattern = parse_lex_pattern(written, self.definitions, line, self.ignore_case)
        code = re.sub(f"{_COMMENT}|{_LITERAL}", " ", action)
        if found := _MOVES_THE_INPUT.search(code):
            message = f"this action is skipped, but its {found[0]} would change what is scanned"
            self.doubts.append(NotationError(message, line))
        returned = re.findall(r"\breturn\b[\s(]*(?:\w+::)*([^;]*?)[\s)]*;", code)
        is_named = len(returned) == 1 and returned[0].isidentifier()
        active = conditions or [name for name, is_so in self.is_inclusive.items() if is_so]
        name = returned[0] if is_named else written
        return LexRule(name, pattern, line, frozenset(active), self.begins(code))

    def begins(self, code: str) -> str | None:
        """The start condition that an action is sure to enter, if it enters any."""
        targets = {INITIAL if name == "0" else name for name in _BEGIN.findall(code)}
        if re.search(r"\byy_(push|pop)_state\b", code):
            return UNKNOWN
        if not targets:
            return None
        outer = re.sub(r"^\s*\{", "", code[: list(_BEGIN.finditer(code))[-1].start()])
        is_sure = (
            outer.count("{") == outer.count("}")
            and outer.rstrip()[-1:] in ("", ";", "}")
            and not re.search(r"\b(return|break|goto)\b", outer)
        )
        is_one = len(targets) == 1 and targets <= set(self.is_inclusive)
        return targets.pop() if is_sure and is_one else UNKNOWN
