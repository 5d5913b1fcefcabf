"""An initializer's nested braces in; a flat list of what to store where out.

A stack of levels is the standard's "current object" (C99 6.7.8): a designator rebuilds it, an
omitted brace pushes a level, and a level that is full is popped.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from math import prod

from minic.common import limits
from minic.common.source import Span
from minic.parser import ast
from minic.parser.ast import Expr
from minic.sema import types
from minic.sema.attributes import Context
from minic.sema.constants import value_of
from minic.sema.conversions import assign
from minic.sema.objects import find_member
from minic.sema.symbols import Initial, Symbol
from minic.sema.types import ERROR, Array, Integer, Member, Record, Type
from minic.sema.wording import as_part, object_name

Designators = list[
    tuple[Span, str | int | range | None]
]  # `.x`, `[1]`, `[1 ... 5]` or a faulty one


class Entry:
    """One item between braces: an expression or more braces, perhaps after designators."""

    def __init__(self, span: Span, designators: Designators, content: Expr | list[Entry]) -> None:
        self.span = span
        self.designators = designators
        self.content = content

    @property
    def leaves(self) -> list[Expr]:
        if isinstance(self.content, Expr):
            return [self.content]
        return [leaf for inner in self.content for leaf in inner.leaves]


class _Level:
    """An array, struct or union that is being filled, and the position in it."""

    def __init__(self, whole: Member) -> None:
        self.whole = whole
        self.position = 0
        members = whole.type.members if isinstance(whole.type, Record) else []
        self.members = [member for member in members if member.name or member.width is None]

    def is_full(self) -> bool:
        type = self.whole.type
        return self.position == (type.length if isinstance(type, Array) else len(self.members))

    def part(self) -> Member:
        type, offset = self.whole.type, self.whole.offset
        if isinstance(type, Array):
            return Member("", type.element, offset=offset + self.position * type.element.size)
        member = self.members[self.position]
        return member._replace(offset=offset + member.offset)

    def advance(self) -> None:
        is_union = isinstance(self.whole.type, Record) and self.whole.type.is_union
        self.position = len(self.members) if is_union else self.position + 1


class Filler:
    """Collects the `initials` of one object. It reports only the first error."""

    def __init__(self, cx: Context, symbol: Symbol) -> None:
        self.cx = cx
        self.symbol = symbol
        self.name = object_name(symbol)
        self.initials: list[Initial] = []
        self.failed = False
        self._end = 0  # of everything stored so far
        self._active: dict[tuple[int, Type], int] = {}  # which member each union holds

    def fail(self, span: Span, text: str, help: str = "") -> None:
        if not self.failed:
            self.cx.error(span, text, help)
        self.failed = True

    def _drop(self, span: Span, type: Type) -> None:
        """As in gcc, a value for which there is no room is only worth a warning."""
        self.symbol.excess = self.symbol.excess or (span, type)

    def fill(self, part: Member, entry: Entry) -> int:
        """Initializes one part from one entry. Gives the number of elements that it needs."""
        content = entry.content
        if not isinstance(content, list):
            return self._store(part, content)
        self._forget(part)
        if len(content) == 1 and not content[0].designators:
            only = content[0]
            if part.type.is_scalar or _is_string_for(part.type, only.content):
                return self.fill(part, only)  # `int n = {1}` and `char s[] = {"text"}`
        if isinstance(part.type, Array | Record):
            return self._fill_aggregate(part, content)
        if content and not any(each.designators for each in content):
            self._drop(content[-1].span, part.type)
            return self.fill(part, content[0])
        if content and part.type is not ERROR:
            text = f"the type '{part.type}' holds one value, so it takes one, undesignated"
            self.fail(entry.span, text)
        return 0

    def _fill_aggregate(self, whole: Member, entries: list[Entry]) -> int:
        stack = [_Level(whole)]
        length = 0
        for entry in self._without_ranges(entries):
            if entry.designators:
                del stack[1:]
                if not self._designate(stack, entry.designators):
                    self.failed = True
                    break
            while len(stack) > 1 and stack[-1].is_full():
                stack.pop()
                stack[-1].advance()
            if stack[-1].is_full():
                self._drop(entry.span, whole.type)
                continue
            part = self._enter(stack[-1])
            while isinstance(entry.content, Expr) and self._needs_braces(part.type, entry.content):
                stack.append(_Level(part))
                part = self._enter(stack[-1])
            enclosing = [level.whole for level in stack[1:]]
            if any(isinstance(p.type, Array) and not p.type.complete for p in (part, *enclosing)):
                text = "a flexible array member cannot be initialized"
                self.fail(entry.span, text, "allocate the struct with malloc()")
                break
            is_plain_value = isinstance(entry.content, Expr) and not entry.content.type.is_record
            if part.type.is_empty and is_plain_value:
                self._drop(entry.span, part.type)
            else:
                self.fill(part, entry)
            length = max(length, stack[0].position + 1)
            stack[-1].advance()
        return length

    def _without_ranges(self, entries: list[Entry]) -> Iterator[Entry]:
        """GNU C's `[1 ... 3] = x` is an entry for each of those elements."""
        for entry in entries:
            if not any(isinstance(key, range) for _, key in entry.designators):
                yield entry
                continue
            spans, keys = zip(*entry.designators, strict=True)
            choices = [key if isinstance(key, range) else [key] for key in keys]
            if any(leaf.value is None for leaf in entry.leaves):
                self.fail(entry.span, "minic supports only constants for a range of elements")
            elif prod(map(len, choices)) > limits.RANGE_ELEMENTS:
                text = f"these ranges pass the limit of {limits.RANGE_ELEMENTS:,} elements"
                self.fail(entry.span, text)
            else:
                for chosen in product(*choices):
                    yield Entry(entry.span, list(zip(spans, chosen, strict=True)), entry.content)

    def _needs_braces(self, type: Type, expr: Expr) -> bool:
        """Whether the value is for the first part of this type, as if a '{' stood before it."""
        if type.is_empty:
            return False
        if isinstance(type, Record):
            return expr.type.bare is not type.bare and bool(type.paths)
        return isinstance(type, Array) and not _is_string_for(type, expr)

    def _enter(self, level: _Level) -> Member:
        """The part at the level's position. A union forgets any other member that it held."""
        whole = level.whole
        if isinstance(whole.type, Record) and whole.type.is_union:
            key = whole.offset, whole.type.bare
            if self._active.get(key) != level.position:
                self._forget(whole)
            self._active[key] = level.position
        return level.part()

    def _designate(self, stack: list[_Level], designators: Designators) -> bool:
        """Moves the stack to the part that they name, and says whether there is one."""
        for i, (span, key) in enumerate(designators):
            if i:
                stack.append(_Level(self._enter(stack[-1])))
            type = stack[-1].whole.type
            if key is None or type is ERROR:
                return False
            if isinstance(type, Array) and isinstance(key, int):
                if key < 0 or (type.length is not None and key >= type.length):
                    self.fail(span, f"index {key} is outside '{type}'")
                    return False
                stack[-1].position = key
            elif isinstance(type, Record) and isinstance(key, str):
                path = find_member(self.cx, span, type, key)
                if not path:
                    return False
                for depth, member in enumerate(path):
                    if depth:
                        stack.append(_Level(self._enter(stack[-1])))
                    stack[-1].position = stack[-1].members.index(member)
            else:
                parts = "elements" if isinstance(key, int) else "members"
                self.fail(span, f"'{type}' has no {parts}")
                return False
        return True

    def _store(self, part: Member, expr: Expr) -> int:
        type, length = part.type, 0
        if not type.is_scalar:
            self._forget(part)
        if not isinstance(type, Array):
            receiver = as_part(self.symbol, part)
            self.failed = self.failed or not assign(self.cx, type.bare, expr, receiver)
        elif _is_string_for(type, expr):
            length = expr.type.size // type.element.size
            if type.length is not None and length - 1 > type.length:
                self._drop(expr.span, type)
            if type.is_empty:
                return 0
        elif expr.type is ERROR:
            self.failed = True
        elif isinstance(expr, ast.Character):
            text = f"{self.name} is an array, and single quotes make only one character"
            self.fail(expr.span, text, "a string takes double quotes")
        else:
            text = f"{self.name} is an array of '{type.element}', so its values go in braces"
            help = "as in {1, 2, 3}; one array cannot be copied from another with '='"
            self.fail(expr.span, text, help)
        self.initials.append(Initial(part, expr, value_of(expr)))
        self._end = max(self._end, part.offset + type.size)
        return length

    def _forget(self, part: Member) -> None:
        """Drops what earlier entries stored in a part that is initialized again."""
        if part.offset < self._end and part.width is None:
            self.initials = [each for each in self.initials if not _lies_within(each.part, part)]


def _lies_within(inner: Member, outer: Member) -> bool:
    start = 8 * (inner.offset - outer.offset) + inner.shift  # in bits
    is_larger = inner.width is None and inner.type.size > outer.type.size
    return 0 <= start < 8 * outer.type.size and not is_larger


def _is_string_for(type: Type, content: Expr | list[Entry]) -> bool:
    if not isinstance(content, ast.String) or not isinstance(type, Array):
        return False
    element, unit = type.element, types.innermost(content.type)
    if not isinstance(element, Integer):
        return False
    return element.rank == 1 if unit.size == 1 else types.compatible(element.bare, unit)
