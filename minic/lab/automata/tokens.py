"""The solution for token rules or a lex file: one automaton for all, and inputs cut by it."""

import re
from collections.abc import Sequence
from functools import partial

from minic.formal.errors import NotationError
from minic.formal.regular.buffers import Event, buffered_scan
from minic.formal.regular.contexts import INITIAL, Lexeme, Lexer, LexRule
from minic.formal.regular.lex import read_lex
from minic.formal.regular.lex_pattern import LexPattern
from minic.formal.regular.regex import unparse
from minic.formal.regular.rules import read_rules
from minic.formal.regular.thompson import thompson
from minic.lab.automata import buffering
from minic.lab.automata.as_json import automata_data
from minic.lab.automata.solution import FINITE, sizes
from minic.lab.automata.study import FiniteStudy
from minic.lab.notation.doubts import Doubts
from minic.lab.notation.jflap import is_xml
from minic.lab.notation.pattern import without_typesetting
from minic.lab.report import Blocks, Facts, Json, Note, Table, Topic, verdict
from minic.lab.request import Answer, Request
from minic.views.columns import shorten, visible

_LEX_SUFFIXES = (".l", ".ll", ".lex", ".flex", ".fl")


class TokenStudy(FiniteStudy):
    """The automata that it shows are those with which the scan starts."""

    def __init__(
        self, rules: list[LexRule], inputs: Sequence[str], buffer: int | None, doubts: Doubts
    ) -> None:
        self.rules = rules
        self.buffer = buffer
        self.lexer = Lexer(rules)
        at_start = self.lexer.active(INITIAL, True)
        super().__init__(thompson(*at_start), inputs, pattern="")
        self.lexer.remember(at_start, self.minimal)
        self.conditions = sorted({INITIAL}.union(*(rule.conditions for rule in rules)))
        winners = self.lexer.winners(self.conditions)
        for number, rule in enumerate(rules):
            if number not in winners:
                message = f"'{rule.name}' never gives a token: earlier rules match all that it does"
                doubts.append(NotationError(message, rule.line))
        self.scans = [(text, list(self.lexer.lexemes(text))) for text in inputs]

    def kind(self, lexeme: Lexeme) -> str | None:
        return None if lexeme.rule is None else self.rules[lexeme.rule].name

    def buffered(self, text: str, lexemes: list[Lexeme]) -> list[Event]:
        assert self.buffer
        return buffered_scan(text, self.buffer, ((len(x.text), len(x.states) - 1) for x in lexemes))


_shortened = partial(shorten, ellipsis="...")


def _reading(study: TokenStudy) -> Blocks:
    facts = {"Rules": " ".join(rule.name for rule in study.rules)}
    if len(study.conditions) > 1:
        facts["Conditions"] = f"{' '.join(study.conditions)} (the automata are those of {INITIAL})"
    yield Facts(facts)


def _summary(study: TokenStudy) -> Blocks:
    yield sizes(study)


def _written(rule: LexRule) -> str:
    head, tail, starts_line = rule.pattern
    text = f"{unparse(head)} / {unparse(tail)}" if tail else unparse(head)
    if starts_line:
        text = f"^{text}"
    if rule.conditions != {INITIAL}:
        text = f"<{','.join(sorted(rule.conditions))}>{text}"
    return text


def _rules(study: TokenStudy) -> Blocks:
    yield Note("The longest match wins, and then the earlier rule.")
    dfa, rows = study.minimal, []
    for number, rule in enumerate(study.rules):
        states = [dfa.names[state] for state, winner in dfa.accepting.items() if winner == number]
        rows.append([rule.name, _shortened(_written(rule), 60), _shortened(" ".join(states), 30)])
    yield Table(["rule", "pattern", "accepted in the minimal DFA by"], rows)


def _walk(lexeme: Lexeme) -> str:
    """The states that the scanner goes through, and those beyond the lexeme's end."""
    end = len(lexeme.text) + 1
    used, beyond = " ".join(lexeme.states[:end]), " ".join(lexeme.states[end:])
    text = _shortened(used, 40)
    if lexeme.condition != INITIAL:
        text = f"<{lexeme.condition}> {text}"
    if beyond:
        text += f" (backs up from {_shortened(beyond, 20)})"
    return text


def _inputs(study: TokenStudy) -> Blocks:
    for text, lexemes in study.scans:
        rows = [
            [str(x.start), study.kind(x) or "no rule", f'"{visible(x.text)}"', _walk(x)]
            for x in lexemes
        ]
        tones = {(row, 1): "bad" for row, lexeme in enumerate(lexemes) if lexeme.rule is None}
        yield verdict(_shortened(text, 80), not tones)
        yield Table(["offset", "token", "lexeme", "states of the minimal DFA"], rows, tones, [0])
        if study.buffer:
            yield from buffering.working(study.buffered(text, lexemes), study.buffer)


def _data(study: TokenStudy) -> Json:
    inputs: list[Json] = []
    for text, lexemes in study.scans:
        tokens = [
            {"kind": study.kind(x), "text": x.text, "offset": x.start, "rule": x.rule}
            for x in lexemes
        ]
        accepted = all(lexeme.rule is not None for lexeme in lexemes)
        inputs.append({"input": text, "accepted": accepted, "tokens": tokens})
        if study.buffer:
            inputs[-1]["buffer"] = buffering.data(study.buffered(text, lexemes), study.buffer)
    return {"rules": [rule.name for rule in study.rules], **automata_data(study), "inputs": inputs}


TOKENS: Topic[TokenStudy] = Topic(
    _reading,
    _summary,
    {"rules": ("Rules", _rules)}
    | {name: FINITE.parts[name] for name in ("nfa", "dfa", "minimal")}
    | {"inputs": ("Tokens", _inputs)},
    _data,
    FINITE.pictures,
)


def _is_lex(name: str, text: str) -> bool:
    """Each of minic's own rules has a name and an = sign or an arrow."""
    sections = re.split(r"(?m)^%%.*", re.sub(r"(?m)^\s*#.*", "", text))
    if len(sections) == 1:
        return name.lower().endswith(_LEX_SUFFIXES) and bool(re.search(r"(?m)^%", text))
    is_own = re.match(r"\s*[\w-]+\s*(::=|:=|->|→|=)", sections[1]) or not sections[1].strip()
    return not is_own or len(sections) > 2 or bool(re.search(r"(?m)^%", sections[0]))


def _read(request: Request) -> list[LexRule]:
    text = request.read_file()
    if is_xml(text):
        raise NotationError("a JFLAP file is for minic lab automaton, pda or grammar", 1)
    if _is_lex(request.source, text):
        return read_lex(text, request.doubts)
    lines = "\n".join(map(without_typesetting, text.split("\n")))
    rules = read_rules(lines, plus_is_union=request.plus_is_union)
    return [LexRule(rule.name, LexPattern(rule.regex, None, False), rule.line) for rule in rules]


def solve(request: Request) -> Answer:
    study = TokenStudy(_read(request), request.inputs, request.buffer, request.doubts)
    return request.solution(TOKENS, study)
