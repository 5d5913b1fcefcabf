"""Three-address code as exams print it -> its statements, with each jump's target found."""

import re
from collections import Counter
from itertools import pairwise

from attrs import Factory, define

from minic.formal.errors import LimitError, NotationError
from minic.lab.code.blocks import Statement
from minic.lab.code.tokens import Token
from minic.lab.notation.doubts import Doubts
from minic.lab.tac.statements import BEFORE_NUMBER, GOTO, KEYWORDS, StatementParser

MAX_STATEMENTS = 500
_LIKE_A_LABEL = re.compile(r"[LB]\d+")
_PROSE = re.compile(r"[^;#/\"\n]*;[ \t]*([^\W\d]\w+)[-\w ',.]*")  # x = 1 ; some words
_LIKE_THE_EXIT = re.compile(r"(\w+\.|l_?)?(exit|end|next|out|done|halt|stop|after|last)")


@define
class Entry:
    """A statement with what is written before it. At the end, it may be only that."""

    first: Token
    number: str = ""
    labels: list[Token] = Factory(list)
    statement: Statement | None = None
    jumps: list[Token] = Factory(list)


def _without_comments(text: str, doubts: Doubts) -> str:
    """If words that are no statement follow some `;`, each starts a comment, as in assembly."""
    for number, line in enumerate(text.split("\n"), 1):
        prose = _PROSE.fullmatch(line.rstrip())
        if prose and prose[1].lower() not in (*KEYWORDS, "go", "else", "label"):
            doubts.append(NotationError("every ';' is read as the start of a comment", number))
            return re.sub(";.*", "", text)
    return text


class Listing(StatementParser):
    """`numbers` has what a report calls each statement, and `labels` what is written before it."""

    def __init__(self, text: str, doubts: Doubts) -> None:
        super().__init__(_without_comments(text, doubts), doubts)
        self._targets = {after.text for t, after in pairwise(self.tokens) if t.word in GOTO}
        entries: list[Entry] = []
        while self.peek().kind != "end":
            entries.append(self._entry())
            if len(entries) > MAX_STATEMENTS:
                raise LimitError(f"there are over {MAX_STATEMENTS} statements", self.peek().line)
        self._order(entries)
        self.statements = [entry.statement for entry in entries if entry.statement]
        if not self.statements:
            raise entries[0].first.fault("there is no statement")
        self.labels: list[list[str]] = [[] for _ in range(len(self.statements) + 1)]
        self._resolve(entries)
        self.lines = [entry.first.line for entry in entries if entry.statement]
        written = [entry.number for entry in entries if entry.statement]
        is_usable = all(written) and len(set(written)) == len(written)
        self.numbers = written if is_usable else [str(n + 1) for n in range(len(written))]

    # ---- Numbers and labels

    def _entry(self) -> Entry:
        entry = Entry(self.peek())
        while self._mark(entry):
            if self.peek().starts_line or (entry.number and self.at_number()):
                return entry
        if self.accept(";"):
            return entry
        self.values.quads = []
        entry.statement = Statement(self.statement(entry.jumps), self.values.quads)
        if not (self.accept(";", ",", ".") or self.peek().starts_line or self.at_number()):
            raise self.expected("an operator or the statement's end")
        return entry

    def _number_length(self) -> int:
        """In tokens, of a number such as `(7)`, `7.` or `7:` that is next; 0 if there is none."""
        first, second, third = (self.peek(n) for n in range(3))
        if first.text + third.text in ("()", "[]") and second.text.isdecimal():
            return 4 if self.peek(3).text in (":", ".") else 3
        if first.text.isdecimal():
            return 2 if second.text in (".", ")", ":") else 1
        return 0

    def at_number(self) -> bool:
        length = self._number_length()
        after = self.peek(length)
        return length > 1 and not after.starts_line and (after.kind == "name" or after.text == "*")

    def _mark(self, entry: Entry) -> bool:
        """Takes a number or a label, if one is next."""
        if self.peek(1).kind == "number" and not self.peek(1).starts_line:
            self.accept(*BEFORE_NUMBER)
        token, after = self.peek(), self.peek(1)
        if not entry.number and (length := self._number_length()):
            entry.number = str(int((token if token.kind == "number" else after).text))
            self.position += length
        elif token.kind == "name" and after.text == ":":
            entry.labels.append(self.take())
            self.take()
        elif token.word == "label" and after.kind == "name" and not after.starts_line:
            entry.labels.append(after)
            self.position += 2
            self.accept(":")
        elif self._is_bare_label(token, after):
            entry.labels.append(self.take())
        else:
            return False
        return True

    def _is_bare_label(self, token: Token, after: Token) -> bool:
        """With no colon, it must look like a label, or be a jump's target alone on its line."""
        if _LIKE_A_LABEL.fullmatch(token.text):
            return after.kind != "sign" or after.starts_line
        is_target = token.kind == "name" and token.text in self._targets
        return is_target and after.starts_line and token.word not in KEYWORDS

    def _order(self, entries: list[Entry]) -> None:
        """Code that is printed in columns is put in the order of its numbers."""
        numbered = [entry for entry in entries if entry.number]
        in_columns = len({entry.first.line for entry in numbered}) < len(numbered)
        if in_columns and len({entry.number for entry in numbered}) == len(entries):
            entries.sort(key=lambda entry: int(entry.number))
            return
        for before, entry in pairwise(numbered):
            if int(entry.number) <= int(before.number):
                message = f"{entry.number} follows {before.number}; the order written is kept"
                self.doubt(entry.first, message)

    def _resolve(self, entries: list[Entry]) -> None:
        """Gives each statement its labels, and each jump the index of its target."""
        places: dict[str, int] = {}
        counts: Counter[str] = Counter()
        index = 0
        for entry in entries:
            labels = [label.text for label in entry.labels]
            self.labels[index] += labels
            for name in filter(None, [entry.number, *labels]):
                places[name] = index
                counts[name] += 1
            if entry.statement:
                index += 1
        for entry in entries:
            for token in entry.jumps:
                name = str(int(token.text)) if token.kind == "number" else token.text
                if counts[name] > 1:
                    raise token.fault(f"more than one statement is called {name}")
                assert entry.statement
                found = places[name] if name in places else self._guess(token, places)
                entry.statement.targets.append(found)

    def _guess(self, target: Token, places: dict[str, int]) -> int:
        """Where a jump leads if nothing has its number or its label."""
        end = len(self.statements)
        if target.kind != "number":
            if alike := [name for name in places if name.lower() == target.word]:
                raise target.fault(f"there is no label {target}; did you mean '{alike[0]}'?")
            advice = f"if it leaves the code, end with a line '{target.text}:'"
            if not _LIKE_THE_EXIT.fullmatch(target.word):
                raise target.fault(f"there is no label {target}; {advice}")
            self.doubt(target, f"there is no label {target}, so it is taken for the exit")
            return end
        wanted, numbers = int(target.text), [int(name) for name in places if name.isdecimal()]
        if not numbers:
            self.doubt(target, "no statement has a number, so they are counted from 1")
            if 1 <= wanted <= end:
                return wanted - 1
        last = max(numbers, default=end)
        if wanted <= last or (numbers and places[str(last)] < end - 1):
            raise target.fault(f"there is no statement {wanted}")
        if wanted > last + 1:
            self.doubt(target, f"there is no statement {wanted}, so it is taken for the exit")
        return end
