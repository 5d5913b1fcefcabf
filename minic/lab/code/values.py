"""The tree of an expression -> the quadruples that compute it.

This is the scheme of Aho, Lam, Sethi and Ullman, section 6.4: each operator gets a new temporary.
"""

import itertools
from collections.abc import Iterable, Mapping
from math import prod

from minic.common.diagnostics import count
from minic.common.tuples import NamedTuple
from minic.lab.code.quads import Quad
from minic.lab.code.trees import Node
from minic.lab.notation.doubts import Doubts, doubt_once


class Shape(NamedTuple):
    """A declared array."""

    width: int  # of an element, in bytes
    lengths: list[int]  # the first is 0 if it is not given


class Place(NamedTuple):
    """`base`, `base[offset]` or `*base`, as `load` is "=", "=[]" or "=*"."""

    load: str
    base: str
    offset: str = ""


class Values:
    """`width` is that of the elements of an array that has no shape.

    With `direct`, the text is three-address code already: `x = a + b` stays one instruction, and
    `-1` is a constant.
    """

    def __init__(
        self,
        taken: Iterable[str],
        doubts: Doubts,
        width: int,
        shapes: Mapping[str, Shape],
        direct: bool = False,
    ) -> None:
        self.direct = direct
        self.quads: list[Quad] = []
        self.temporaries: list[str] = []
        self.doubts, self.width, self.shapes = doubts, width, shapes
        in_use = {name.lower() for name in taken}
        self._fresh = (f"t{n}" for n in itertools.count(1) if f"t{n}" not in in_use)

    def new_temporary(self) -> str:
        self.temporaries.append(next(self._fresh))
        return self.temporaries[-1]

    def compute(self, op: str, arg1: str, arg2: str = "", into: str = "") -> str:
        self.quads.append(Quad(op, arg1, arg2, into or self.new_temporary()))
        return self.quads[-1].result

    def effect(self, node: Node) -> None:
        """An expression whose value is not wanted."""
        if node.kind == "step":
            self._step(node, keeps_old=False)
        elif node.kind == "call":
            self.call(node, "")
        else:
            self.value(node)

    def transfer(self, op: str, node: Node) -> None:
        """`param`, `print` or `read`."""
        if op != "read":
            self.quads.append(Quad(op, self.value(node)))
        elif not node.is_place:
            raise node.token.fault("only a variable can be read into")
        elif (place := self.place(node)).load == "=":
            self.compute(op, "", into=place.base)
        else:
            self._store(place, self.compute(op, ""))

    def value(self, node: Node, into: str = "") -> str:
        """The operand that holds it. A last operation may put it `into` a name."""
        children = node.children
        match node.kind, node.label:
            case "name" | "constant", text:
                return text
            case "unary", "minus" if self.direct and children[0].token.kind == "number":
                return f"-{children[0].label}"
            case "unary", "address":
                load, base, offset = self.place(children[0])
                if load == "=[]":
                    return self.compute("&[]", base, offset, into)
                return f"&{base}" if load == "=" else base
            case "assign", op:
                place = self.place(children[0])
                if op != "=":
                    return self._update(place, op[:-1], self._load(place), self.value(children[1]))
                return self._store(place, self.value(children[1], self._name_of(place)))
            case "step", label:
                return self._step(node, keeps_old=label.startswith("post"))
            case "call", _:
                return self.call(node, into or None)
            case "choice", _:
                raise node.token.fault("'?:' is not three-address code; lab translate takes it")
        if node.is_place:
            return self._load(self.place(node), into)
        op = "not" if node.label == "!" else node.label
        left = self.value(children[0])
        right = self.value(children[1]) if node.kind == "binary" else ""
        return self.compute(op, left, right, into)

    def place(self, node: Node) -> Place:
        if node.kind == "name":
            return Place("=", node.label)
        if node.kind == "index":
            return Place("=[]", node.children[0].label, self._offset(node))
        return Place("=*", self.value(node.children[0]))

    def _offset(self, node: Node) -> str:
        """In bytes, with the rows one after another and every subscript counted from 0."""
        array, first, *rest = node.children
        name = array.label
        width, lengths = self.shapes.get(name) or (self.width, [])
        if lengths and len(lengths) != 1 + len(rest):
            raise node.token.fault(f"{name} is declared with {count(len(lengths), 'subscript')}")
        if lengths or not rest:
            offset = self._scaled(self.value(first), width * prod(lengths[1:]))
            for n, index in enumerate(rest, 2):
                term = self._scaled(self.value(index), width * prod(lengths[n:]))
                offset = self.compute("+", offset, term)
            return offset
        message = f"the length of {name}'s rows is not known, so it is called {name}_n2"
        if not self.direct:
            message += f"; to give it, begin with 'int {name}[10][20];'"
        doubt_once(self.doubts, message, node.token.line)
        offset = self.value(first)
        for n, index in enumerate(rest, 2):
            offset = self.compute("+", self.compute("*", offset, f"{name}_n{n}"), self.value(index))
        return self._scaled(offset, width)

    def _scaled(self, index: str, width: int) -> str:
        return index if width == 1 else self.compute("*", index, str(width))

    def _name_of(self, place: Place) -> str:
        """The name that a value may be computed straight into, if any."""
        return place.base if self.direct and place.load == "=" else ""

    def _load(self, place: Place, into: str = "") -> str:
        return place.base if place.load == "=" else self.compute(*place, into=into)

    def _store(self, place: Place, value: str) -> str:
        load, base, offset = place
        if load != "=":
            self.quads.append(Quad("[]=" if load == "=[]" else "*=", value, offset, base))
            return value
        is_there = self.direct and self.quads and value == base == self.quads[-1].assigned
        if not is_there:
            self.compute("=", value, into=base)
        return base

    def _update(self, place: Place, op: str, old: str, operand: str) -> str:
        return self._store(place, self.compute(op, old, operand, self._name_of(place)))

    def _step(self, node: Node, keeps_old: bool) -> str:
        place = self.place(node.children[0])
        old = self._load(place)
        kept = self.compute("=", old) if keeps_old and place.load == "=" else old
        new = self._update(place, node.label[-1], old, "1")
        return kept if keeps_old else new

    def call(self, call: Node, result: str | None) -> str:
        """With None the result goes to a new temporary, and with "" nowhere."""
        function, *arguments = call.children
        values = [self.value(argument) for argument in arguments]
        self.quads += [Quad("param", value) for value in values]
        result = self.new_temporary() if result is None else result
        self.quads.append(Quad("call", function.label, str(len(values)), result))
        return result
