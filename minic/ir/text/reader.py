"""A .tac file in; its three-address code out, or a located message for each mistake.

Names may be used above their declarations, so it reads the structs first, then the other
declarations, and last the data and the code.
"""

from __future__ import annotations

import re
from importlib.util import source_hash

from minic.common import limits, targets
from minic.common.diagnostics import Reporter, Stop
from minic.common.link_names import SUPPORT_PREFIX, constructor_label
from minic.common.source import SourceFile
from minic.common.targets import Target
from minic.ir import tac
from minic.ir.operands import Address, Constant, Datum, Global, Variable
from minic.ir.text import terms
from minic.ir.text.bodies import Body
from minic.ir.text.conventions import VERSION, alike, decoded, type_at
from minic.ir.text.syntax import Mistake, Node, parse, reported
from minic.sema import types
from minic.sema.types import Member, Record

_OPENERS = ("heading", "record", "global", "function")  # other lines belong to the last of these
_FUNCTION_ATTRIBUTES = "label noreturn library constructor"
_VARIABLE_ATTRIBUTES = "label align literal library"

_Group = tuple[Node, list[Node]]  # one of those, and the lines that belong to it


def read(file: SourceFile, target: Target, reporter: Reporter) -> tac.Program:
    """Raises Stop after a mistake."""
    return _Reader(file, target, reporter).read()


class _Reader:
    def __init__(self, file: SourceFile, target: Target, reporter: Reporter) -> None:
        self.file = file
        self.target, self.reporter, self.scope = target, reporter, terms.Scope(target)
        self.errors = reporter.errors
        self.link_names: set[str] = set()
        self.static_bytes = 0

    def _stop_after_mistakes(self) -> None:
        """What comes next would only echo them."""
        if self.reporter.errors > self.errors:
            raise Stop

    def read(self) -> tac.Program:
        if not re.match(r"(\s|#.*\n)*tac\b", self.file.text):
            start = self.file.base
            help = f"start it with 'tac {VERSION}'; 'minic lab tac' reads code as exams print it"
            self.reporter.error((start, start), "this is not typed three-address code", help)
        self._stop_after_mistakes()
        lines = parse(self.file, self.reporter)
        self._stop_after_mistakes()
        groups = self._groups(lines)
        for kind, action in (
            ("heading", self._heading),
            ("record", self._declare_record),
            ("record", self._define_record),
        ):
            for line, rest in groups:
                if line.kind == kind:
                    with reported(self.reporter):
                        action(line, rest)
            self._stop_after_mistakes()
        variables, bodies = [], []
        for line, rest in groups:
            with reported(self.reporter):
                if line.kind == "global":
                    variables.append((self._global(line), line.parts[-1]))
                elif line.kind == "function":
                    bodies.append((self._function(line, rest), rest))
        self._stop_after_mistakes()
        for variable, data in variables:
            with reported(self.reporter):
                self._fill(variable, data)
        for function, rest in bodies:
            Body(function, self.scope, self.reporter).read(rest)
        self._stop_after_mistakes()
        everything = [*self.scope.globals.values(), *self.scope.literals.values()]
        return tac.Program(everything, [function for function, _ in bodies])

    def _groups(self, lines: list[Node]) -> list[_Group]:
        groups: list[_Group] = []
        for line in lines:
            owner = "record" if line.kind == "member" else "function"
            if line.kind in _OPENERS:
                groups.append((line, []))
            elif groups and groups[-1][0].kind == owner:
                groups[-1][1].append(line)
            elif owner == "record":
                help = "a variable's line starts with 'local', 'temporary' or 'global'"
                self.reporter.error(line.span, "this member is in no struct", help)
            else:
                self.reporter.error(line.span, "this line is in no function")
        return groups

    def _heading(self, line: Node, rest: list[Node]) -> None:
        version, *named = line.parts
        if version.text != str(VERSION):
            text = f"this minic reads version {VERSION} of the form, and no other"
            raise Mistake(version.span, text)
        name = terms.text_of(named[0]).decode(errors="replace") if named else self.target.name
        if (target := targets.by_triple(name)) != self.target:
            help = f"give --target {name}" if target else f"the targets are {targets.NAMES}"
            raise Mistake(named[0].span, f"this code is for {name}, not {self.target.name}", help)

    # ---- Structs and unions

    def _declare_record(self, line: Node, members: list[Node]) -> None:
        keyword, tag = line.parts[0].parts
        if tag.text in self.scope.records:
            raise Mistake(tag.span, f"'{tag.text}' is declared twice")
        self.scope.records[tag.text] = Record(keyword.text, decoded(tag.text), line.span)

    def _define_record(self, line: Node, lines: list[Node]) -> None:
        record = self.scope.type(line.parts[0])
        given = terms.attributes(line.parts[1], "size align")
        assert isinstance(record, Record)
        if not (given or lines):
            return  # it stays incomplete
        size, align = given.get("size"), given.get("align", 1)
        if size is None or size % align:
            text = "this needs a size, and an alignment that divides it"
            raise Mistake(line.span, text, "as in 'size 16 align 8'")
        members = [self._member(each, size) for each in lines]
        names = set()
        for member in members:
            if member.name and member.name in names:
                raise Mistake(member.span, f"'{member.name}' is declared twice")
            names.add(member.name)
        if size and not members:
            raise Mistake(line.span, "this needs a member, as in 'value: int at 0'")
        record.define(members, size, align)
        if record.depth > limits.DECLARATOR_DEPTH:
            raise Mistake(line.span, "this type nests too deeply")

    def _member(self, line: Node, room: int) -> Member:
        name, written, attributes = line.parts
        type, given = self.scope.type(written), terms.attributes(attributes, "at bits shift align")
        if not types.innermost(type).complete:
            raise Mistake(written.span, f"the size of '{type}' is not known above this line")
        width, shift = given.get("bits"), given.get("shift", 0)
        terms.check_bits(line, type, width or 0, 0)  # in a packed struct it may run past its unit
        size = type.size if width is None else (shift + width + 7) // 8
        if not 0 <= given.get("at", -1) <= room - size:
            raise Mistake(line.span, f"this needs an offset inside the {room} bytes, as in 'at 0'")
        align = given.get("align", type.align)
        return Member(decoded(name.text), type, line.span, given["at"], width, shift, align)

    # ---- Globals

    def _declare(
        self, name: Node, type: types.Type, storage: str, attributes: list[Node]
    ) -> Global:
        allowed = _FUNCTION_ATTRIBUTES if type.is_function else _VARIABLE_ATTRIBUTES
        given = terms.attributes(attributes, allowed)
        label = given.get("label", name.text.rstrip("$"))
        made = Global(decoded(name.text), label, type, name.span)
        if not re.fullmatch(r"[^\W\d][\w$]*", made.label) or made.label.startswith(SUPPORT_PREFIX):
            raise Mistake(name.span, f"'{made.label}' cannot be given to the linker as a name")
        if made.name in self.scope.globals or made.label in self.link_names:
            raise Mistake(name.span, f"'{name.text}' is declared twice")
        if "literal" in given and storage != "static":
            raise Mistake(name.span, "a literal must be static")
        made.linkage = {"static": "internal", "inline": "inline"}.get(storage, "external")
        made.defined, made.align = storage != "extern", given.get("align", 1)
        made.is_literal, made.noreturn = "literal" in given, "noreturn" in given
        made.in_library = "library" in given
        if "constructor" in given:
            self._make_constructor(made, given["constructor"])
        self.link_names.add(made.label)
        self.scope.globals[made.name] = made
        return made

    def _make_constructor(self, function: Global, priority: int) -> None:
        if not function.defined or str(function.type) != "void (void)":
            text = "a constructor is defined here, with no parameter or result"
            raise Mistake(function.span, text)
        # The label keeps constructors of one priority in order, and those of two files apart.
        digest = source_hash(self.file.text.encode(errors="replace")).hex()
        function.label = constructor_label(priority, f"{len(self.link_names):07}.{digest}")
        function.linkage = "inline"

    def _global(self, line: Node) -> Global:
        storage, name, written, attributes, data = line.parts
        if storage.text == "extern" and data:
            raise Mistake(line.span, "what is 'extern' gets its value in another file")
        type = self.scope.type(written) if storage.text == "extern" else self.scope.sized(written)
        self.static_bytes += type.size
        if self.static_bytes > limits.STATIC_BYTES:
            text = f"the globals pass the limit of {limits.STATIC_BYTES >> 20} MB"
            raise Mistake(line.span, text)
        return self._declare(name, type, storage.text, attributes)

    def _fill(self, variable: Global, data: Node | list[Node] | None) -> None:
        """`data` is one value, or the pieces of `{0: 7, 8: 9}`."""
        if isinstance(data, Node):
            self._put(variable, 0, data, [])
        elif data:
            for piece in data:
                place, value, attributes = piece.parts
                offset = terms.whole(place, range(variable.type.size or 1), "an offset")
                self._put(variable, offset, value, attributes)

    def _put(self, variable: Global, offset: int, node: Node, attributes: list[Node]) -> None:
        type = variable.type
        usual, given = type_at(type, offset), terms.attributes(attributes, "bits shift")
        width, shift = given.get("bits", 0), given.get("shift", 0)
        is_text = node.kind == "STRING" and not (usual and usual.is_pointer)
        value = terms.text_of(node) if is_text else self.scope.operand(node, usual)
        if not isinstance(value, bytes | Constant | Address):
            raise Mistake(node.span, "a global starts with a number, a string or an address")
        held = types.Array(types.UCHAR, len(value)) if isinstance(value, bytes) else value.type
        terms.check_bits(node, held, width, shift)
        size = (shift + width + 7) // 8 if width else held.size
        if offset + size > type.size or (type.is_scalar and (width or not alike(held, type))):
            raise Mistake(node.span, f"this does not fit in '{variable.name}', which is '{type}'")
        variable.data.append(Datum(offset, value, width, shift))

    def _function(self, line: Node, body: list[Node]) -> tac.Function:
        linkage, name, listed, written, attributes = line.parts
        fixed, is_variadic = terms.without_dots(listed)
        parameters = []
        for each in fixed:
            word, its_type = each.parts
            self.scope.sized(its_type)
            type = self.scope.passed(its_type)
            parameters.append(Variable(decoded(word.text), type, "parameter", word.span))
        result, passed = self.scope.result(written), [each.type.bare for each in parameters]
        if result is not types.VOID:
            self.scope.sized(written)
        storage = linkage.text if linkage else "global"
        function_type = types.Function(result, passed, is_variadic)
        symbol = self._declare(name, function_type, storage, attributes)
        if symbol.label == "main":
            _check_main(name, result, passed)
        signature = tac.Signature(result, tuple(passed), len(passed) if is_variadic else None)
        span = line.span[0], (body[-1] if body else line).span[1]
        # A pass must not give a new temporary or label one of these names.
        taken = frozenset(re.findall(r"\b[tL][0-9]+\b", self.reporter.sources.text(span)))
        function = tac.Function(symbol, signature, span, taken)
        function.parameters = parameters
        return function


def _check_main(name: Node, result: types.Type, parameters: list[types.Type]) -> None:
    if not alike(result, types.INT):
        raise Mistake(name.span, "'main' must return an int", "write 'function main() -> int'")
    usual = [types.INT.machine, "pointer", "pointer"]  # argc, argv, the environment
    if [each.machine for each in parameters] != usual[: len(parameters)]:
        help = "write 'function main() -> int' or 'function main(argc: int, argv: **char) -> int'"
        raise Mistake(name.span, "'main' cannot have these parameters", help)
