"""The tree of one line of a .tac file in; its instruction out.

The type of a bare number depends on the instruction that it stands in. So an instruction is first
made with stand-ins for its args, and `_with_args` then reads the real ones.
"""

from __future__ import annotations

from collections.abc import Callable

from minic.common import limits
from minic.common.link_names import RETURNS_TWICE
from minic.common.source import Span
from minic.ir import tac
from minic.ir.operands import Access, Constant, Variable
from minic.ir.text import conventions, terms
from minic.ir.text.conventions import decoded
from minic.ir.text.syntax import Mistake, Node
from minic.ir.type_rules import PRIMITIVES
from minic.sema import types
from minic.sema.types import Type

_STAND_IN = Constant(0, types.INT)
_SIZES = range(limits.OBJECT_BYTES + 1)
_PRIMITIVE_ATTRIBUTES = {"copy": "volatile", "allocate": "align"}


class InstructionReader:
    def __init__(self, function: tac.Function, scope: terms.Scope) -> None:
        self.function, self.scope = function, scope

    def read(self, line: Node, next_block: Callable[[], tac.Block]) -> tac.Instruction:
        """The cases are the rules of tac.y. A branch with no `else` falls to `next_block()`."""
        span, variable = line.span, self.scope.variable
        match line.kind, line.parts:
            case "copy", (dest, source):
                return self._with_args(tac.Copy(span, variable(dest), []), source)
            case "convert", (dest, written, source):
                if not conventions.alike(self.scope.type(written), variable(dest).type):
                    text = f"'{dest.text}' is '{variable(dest).type}', not this"
                    raise Mistake(written.span, text)
                return self._with_args(tac.Convert(span, variable(dest), []), source)
            case "unary", (dest, op, source):
                return self._with_args(tac.Unary(span, variable(dest), op.text, _STAND_IN), source)
            case "binary", (dest, left, op, right):
                return self._binary(span, variable(dest), left, op.text, right)
            case "address_of", (dest, place, attributes):
                return self._access(tac.AddressOf, span, variable(dest), [], place, attributes)
            case "load", (dest, place, attributes):
                return self._access(tac.Load, span, variable(dest), [], place, attributes)
            case "store", (place, source, attributes):
                return self._access(tac.Store, span, None, [source], place, attributes)
            case "assigned", (dest, call):
                reader = self._call if call.kind == "call" else self._primitive
                return reader(span, variable(dest), *call.parts)
            case "call", parts:
                return self._call(span, None, *parts)
            case "primitive", parts:
                return self._primitive(span, None, *parts)
            case "jump", (label,):
                return tac.Jump(span, self.scope.label(label))
            case "branch", _:
                return self._branch(line, next_block)
            case "switch", parts:
                return self._switch(span, *parts)
            case "return", parts:
                return self._with_args(tac.Return(span, []), *parts)
        return tac.Unreachable(span)

    def _with_args(self, instruction: tac.Instruction, *nodes: Node) -> tac.Instruction:
        """Gives an instruction its args: first the others, and then the bare numbers."""
        numbers = [n for n, node in enumerate(nodes) if node.kind in ("number", "negative")]
        instruction.args = [
            _STAND_IN if n in numbers else self.scope.operand(node) for n, node in enumerate(nodes)
        ]
        for n in numbers:
            usual = conventions.usual_type(instruction, n, self.function.signature.result)
            instruction.args[n] = self.scope.operand(nodes[n], usual)
        return instruction

    def _binary(
        self, span: Span, dest: Variable, left: Node, op: str, right: Node
    ) -> tac.Instruction:
        binary = tac.Binary(span, dest, op, _STAND_IN, _STAND_IN)
        index, size = self._with_args(binary, left, right).args
        if op == "*" and size.type.machine == "i64" and index.type.machine != "i64":
            binary.op = "scale"  # `t = i * 4` widens i
        return binary

    # ---- Jumps

    def _branch(self, line: Node, next_block: Callable[[], tac.Block]) -> tac.Instruction:
        keyword, left, op, right, *labels = line.parts
        targets = [self.scope.label(label) for label in labels]
        if len(targets) == 1:
            targets.append(next_block())
        if keyword.text == "ifFalse":
            targets.reverse()
        branch = tac.Branch(line.span, op.text, _STAND_IN, _STAND_IN, *targets)
        return self._with_args(branch, left, right)

    def _switch(
        self, span: Span, subject: Node, arms: list[Node], default: Node
    ) -> tac.Instruction:
        cases = [terms.whole(arm.parts[0], terms.ANY_64_BITS, "a case") for arm in arms]
        targets = [self.scope.label(arm.parts[1]) for arm in arms] + [self.scope.label(default)]
        return self._with_args(tac.Switch(span, _STAND_IN, cases, targets), subject)

    # ---- Memory

    def _access(
        self,
        kind: type[tac.MemoryInstruction],
        span: Span,
        dest: Variable | None,
        stored: list[Node],
        place: Node,
        attributes: list[Node],
    ) -> tac.Instruction:
        base, path, index = _split_place(place)
        instruction = kind(span, dest, [], Access(types.VOID, path))
        self._with_args(instruction, *stored, base, *index)
        given = terms.attributes(attributes, "at bits shift punned volatile")
        usual = conventions.usual_access(instruction.location[0], path)
        if not usual and "at" not in given:
            help = "give its offset in bytes after the instruction, as in 'at 8'"
            raise Mistake(place.span, "the type of this base has no such member", help)
        usual = usual or instruction.access
        type = (dest or instruction.args[0]).type
        if kind is tac.AddressOf and isinstance(type, types.Pointer):
            type = type.target
        width, shift = given.get("bits", usual.width), given.get("shift", usual.shift)
        terms.check_bits(place, type, width, shift)
        type = type.bare.qualified(frozenset(["volatile"])) if "volatile" in given else type.bare
        offset, punned = given.get("at", usual.offset), usual.punned or "punned" in given
        instruction.access = Access(type, path, offset, width, shift, punned=punned)
        return instruction

    # ---- Calls

    def _call(
        self,
        span: Span,
        dest: Variable | None,
        callee: Node,
        listed: list[Node],
        written: Node | None,
        attributes: list[Node],
    ) -> tac.Instruction:
        call = tac.Call(span, dest, [], tac.Signature(types.VOID, ()))
        passed = self._pass_arguments(call, callee, [node for node in listed if node.kind != "..."])
        result, fixed = conventions.usual_signature(call)
        result = self.scope.result(written) if written else result.bare
        if result is not types.VOID and (result.is_array or not result.complete):
            raise Mistake(span, f"a call cannot give '{result}'")
        fixed = next((n for n, node in enumerate(listed) if node.kind == "..."), fixed)
        if fixed is not None:
            fixed = min(fixed, len(passed))
        call.signature = tac.Signature(result, passed, fixed)
        may_disagree = "cast" in terms.attributes(attributes, "cast")
        if call.callee:
            if conventions.is_cast(call) and not may_disagree:
                declared = types.spell(call.callee.type, call.callee.name)
                help = (
                    "a struct is passed as in '&s:struct point'; "
                    "'cast' after a call allows anything"
                )
                raise Mistake(span, f"this call does not agree with '{declared}'", help)
            self.function.calls_setjmp |= call.callee.name in RETURNS_TWICE
        return call

    def _pass_arguments(self, call: tac.Call, callee: Node, nodes: list[Node]) -> tuple[Type, ...]:
        """Gives the types that are passed. For `&s:struct point` the arg is only the address."""
        structs: dict[int, Type] = {}
        for n, node in enumerate(nodes):
            if node.kind == "typed" and self.scope.type(node.parts[1]).is_record:
                structs[n], nodes[n] = self.scope.sized(node.parts[1]), node.parts[0]
        args = self._with_args(call, callee, *nodes).args[1:]
        for n in structs:
            if isinstance(address := args[n], Constant):
                call.args[n + 1] = Constant(address.value, types.VOID.pointer)
        return tuple(structs.get(n, arg.type.bare) for n, arg in enumerate(args))

    def _primitive(
        self,
        span: Span,
        dest: Variable | None,
        name: Node,
        nodes: list[Node],
        written: Node | None,
        attributes: list[Node],
    ) -> tac.Instruction:
        """`copy` and `clear` are written like primitives, though they have classes of their own."""
        given = terms.attributes(attributes, _PRIMITIVE_ATTRIBUTES.get(name.text, ""))
        if any(node.kind == "..." for node in nodes) or bool(written) != (name.text == "show"):
            raise Mistake(span, f"this is not how '{name.text}' is written")
        match name.text, dest, nodes:
            case "copy", None, [to, source, size]:
                copy = tac.CopyBytes(span, _STAND_IN, _STAND_IN, _size(size), "volatile" in given)
                return self._with_args(copy, to, source)
            case "clear", None, [place, size]:
                return self._with_args(tac.Clear(span, _STAND_IN, _size(size)), place)
        if name.text not in PRIMITIVES:
            others = ", ".join(["copy(to, from, size)", "clear(p, size)", *PRIMITIVES])
            help = f"a call starts with 'call'; the others are {others}"
            raise Mistake(name.span, "this is no instruction", help)
        primitive = tac.Primitive(span, dest, name.text, [])
        if written and nodes:  # show("x", x) -> int
            shown = terms.text_of(nodes[0]).decode(errors="replace")
            primitive.subject = Variable(shown, self.scope.sized(written), "local", span)
            nodes = nodes[1:]
        elif dest and name.text == "allocate":
            primitive.subject = Variable(dest.name, dest.type, "local", span)
            primitive.subject.align = given.get("align", 1)
        return self._with_args(primitive, *nodes)


def _size(node: Node) -> int:
    return terms.whole(node, _SIZES, "a size")


def _split_place(place: Node) -> tuple[Node, str, list[Node]]:
    """`s.v[t]` has the base s, the path ".v[]" and the index t. `*p` has only a base."""
    path, indexes = "", []
    for step in place.parts[1] if len(place.parts) == 2 else ():
        if step.kind == "index":
            path += "[]"
            indexes.append(step.parts[0])
        else:
            path += f".{decoded(step.parts[0].text)}"
    if len(indexes) > 1:
        help = "take the row's address first"
        raise Mistake(place.span, "an instruction has only one index", help)
    return place.parts[0], path, indexes
