"""The shape of a loop nest: a tree of loops, with statements that list what they read and write.

Bounds and addresses are polynomials in the loops' counters and in parameters, which are the
values that the nest does not change. A transformation makes a new tree and leaves the old one.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator

from minic.common.source import NOWHERE, Span
from minic.common.tuples import NamedTuple
from minic.ir import tac
from minic.ir.analysis.regions import Region
from minic.ir.loops.polynomials import Poly
from minic.ir.operands import Variable
from minic.ir.tac import Access


class Array:
    """Something that a nest reads or writes. Different Arrays must not overlap: see overlaps.py.

    Its kind is one of these:
      memory   all that is reached from the pointer `base`, which is a symbol
      rows     all that is reached from the pointers in a table at `base`, as with `double **a`
      shared   a scalar variable
      private  a scalar of which each iteration of some loop could have its own
      buffer   a private scalar that has been expanded into an array
    """

    def __init__(self, name: str, kind: str, base: str = "", variable: Variable | None = None):
        self.name = name
        self.kind = kind
        self.base = base
        self.variable = variable  # the scalar, or the array that `base` is the address of
        self.table: Access | None = None  # how the pointer to a row is loaded


class Reference(NamedTuple):
    """One place where a statement reads or writes an Array.

    Two references meet only where their subscripts are equal and their fields overlap. Those of a
    private scalar are the counters of the loop that it belongs to, and of the loops around that.
    """

    array: Array
    span: Span
    access: Access
    reads: bool
    writes: bool
    always: bool = True  # it is not under an `if`
    offset: Poly | None = None  # in bytes from the base or the row; None if it is not known
    row: Poly | None = None  # where the row's pointer is, in bytes from the table's start
    subscripts: tuple[Poly, ...] | None = None
    field: range = range(1)  # the bytes that it takes within an element
    region: Region = Region()

    def shifted(self, counter: str, value: Poly) -> Reference:
        """With that value in place of a counter."""
        return self._replace(
            offset=self.offset and self.offset.substitute(counter, value),
            row=self.row and self.row.substitute(counter, value),
            subscripts=self.subscripts
            and tuple(each.substitute(counter, value) for each in self.subscripts),
        )

    def varies_with(self, counter: str) -> bool:
        if self.offset is None and self.subscripts is None:
            return True
        parts = self.offset, self.row, *(self.subscripts or ())
        return any(counter in each.symbols for each in parts if each)


class Statement(NamedTuple):
    """All the code from one loop's test to the next. It may branch, but has one way in and out."""

    code: dict[tac.Block, list[tac.Instruction]]  # without what only counts or finds addresses
    references: dict[tac.Instruction | Variable, Reference]  # by the Load, Store or scalar
    counters: dict[Variable, Poly]  # the values of those that it computes with
    temporaries: list[Variable]  # the variables whose values stay inside it

    def instructions(self) -> list[tac.Instruction]:
        return [each for code in self.code.values() for each in code if type(each) is not tac.Jump]


class Loop(NamedTuple):
    """Its counter goes up from the greatest lower bound to the least upper bound."""

    counter: str  # a symbol; `i#2` if another loop of the nest is called i too
    bounds: tuple[Poly, ...]  # each is >= 0
    body: tuple[Node, ...]
    span: Span
    trips: Poly  # the most iterations that it has, in terms of the parameters
    step: int = 1
    role: str = ""  # or "tiles", "jammed", or "rest" if it goes on where a jammed loop stopped
    leaves_in: tuple[Variable, Poly] | None = None  # the source's counter, and its value

    @property
    def name(self) -> str:
        return self.counter.partition("#")[0]


Node = Loop | Statement
Path = tuple[Loop, ...]  # loops, each inside the one before


class Placed(NamedTuple):
    """A reference, the loops around it, and the index of each step down to its statement."""

    reference: Reference
    loops: Path
    position: tuple[int, ...]


class Dependence(NamedTuple):
    """The source must run before the sink, for both reach one place and one of them writes it.

    Each loop around both has a direction: "<" if the source is in an earlier iteration of it than
    the sink, "=" if in the same, and ">" if in a later one.
    """

    source: Placed
    sink: Placed
    directions: str


class Refusal(Exception):
    """Why a nest is left alone, or a transformation is not made, and the code to blame."""

    def __init__(self, reason: str, span: Span = NOWHERE, dependence: Dependence | None = None):
        super().__init__(reason)
        self.span = span
        self.dependence = dependence


def source_name(variable: Variable) -> str:
    """`i` for `i.2`, which shadows another, and for `main.i`, which is static."""
    return re.sub(r"^\w+\.(?=\D)|\.\d+$", "", variable.name)


def statements(node: Node) -> Iterator[Statement]:
    if isinstance(node, Statement):
        yield node
    else:
        for each in node.body:
            yield from statements(each)


def references(node: Node) -> list[Reference]:
    return [each for statement in statements(node) for each in statement.references.values()]


def placed(loops: Path, position: tuple[int, ...] = ()) -> Iterator[Placed]:
    """Each reference inside the last of the loops."""
    for index, node in enumerate(loops[-1].body):
        if isinstance(node, Loop):
            yield from placed((*loops, node), (*position, index))
        else:
            yield from (Placed(r, loops, (*position, index)) for r in node.references.values())


def paths(loop: Loop) -> Iterator[Path]:
    """The way from a loop to itself, and to each loop inside it."""
    yield (loop,)
    for node in loop.body:
        if isinstance(node, Loop):
            yield from ((loop, *rest) for rest in paths(node))


def domain(loops: Path) -> list[Poly]:
    """The inequalities that hold inside all of them."""
    return [bound for loop in loops for bound in loop.bounds]


def with_references(loop: Loop, change: Callable[[Reference], Reference]) -> Loop:
    def changed(node: Node) -> Node:
        if isinstance(node, Loop):
            return with_references(node, change)
        return node._replace(references={key: change(r) for key, r in node.references.items()})

    return loop._replace(body=tuple(map(changed, loop.body)))
