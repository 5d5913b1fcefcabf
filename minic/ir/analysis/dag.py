"""A basic block in; its DAG out, in which each value has one node however often it is computed.

This is value numbering. A write to memory kills the nodes of the loads and the aliased variables
that it may change: they stay in the DAG, but nothing later can share them.
"""

from __future__ import annotations

from collections.abc import Hashable

from minic.ir import tac
from minic.ir.analysis.expression_keys import expression_key, is_computation, load_key
from minic.ir.analysis.regions import Region, RegionSet, accessed_by, regions_of, written_by
from minic.ir.operands import Operand, Variable


class Node:
    """A leaf has an `operand`: a constant, or a variable's value from outside the block.

    Any other node has the `instruction` that first computed it.
    """

    def __init__(
        self,
        number: int,
        operand: Operand | None,
        instruction: tac.Instruction | None,
        children: list[Node],
    ) -> None:
        self.number = number
        self.operand = operand
        self.instruction = instruction
        self.children = children
        self.names: list[Variable] = []  # the variables whose last assignment gave them this value

    @property
    def label(self) -> str:
        match self.instruction:
            case None:
                return str(self.operand)
            case tac.Binary(sign=sign) | tac.Unary(op=sign):
                return sign
            case tac.Convert(dest=dest) if dest:
                return f"({dest.type.bare})"
            case tac.Load(access=access):
                return f"={access.path or '*'}"
            case tac.Store(access=access):
                return f"{access.path or '*'}="
            case tac.AddressOf(access=access):
                return f"&{access.path}"
            case tac.Branch(op=op):
                return f"if {op}"
            case tac.Primitive(name=name):
                return name
        return type(self.instruction).__name__.lower()


class Dag:
    """`nodes` has children before their parents. A jump that reads nothing has no node."""

    def __init__(self, block: tac.Block) -> None:
        self.nodes: list[Node] = []
        # The instructions whose value was there already, each with an operand that held it then.
        self.repeats: dict[tac.Instruction, Operand] = {}
        self._current: dict[Hashable, Node] = {}  # by operand, and by expression
        self._attached: dict[Variable, Node] = {}
        self._in_memory: dict[Region, list[Hashable]] = {}  # the keys that a write would kill
        self._regions = RegionSet()
        for instruction in block.instructions:
            if instruction.args or not isinstance(instruction, tac.Terminator):
                self._add(instruction)

    def _add(self, instruction: tac.Instruction) -> None:
        children = [self._current.get(arg) or self._leaf(arg) for arg in instruction.args]
        if type(instruction) is tac.Copy:
            node = children[0]
        elif is_computation(instruction):
            node = self._computation(instruction, children)
        else:
            node = self._node(None, instruction, children)
        for region in written_by(instruction):
            self._kill(region)
        if instruction.dest:
            self._attach(instruction.dest, node)
        elif type(instruction) is tac.Store:
            access = instruction.access
            if not access.width and not access.volatile:  # a load would now give what was stored
                key = load_key(instruction, children[1:])
                self._remember(key, children[0], [accessed_by(instruction)])

    def _node(
        self, operand: Operand | None, instruction: tac.Instruction | None, children: list[Node]
    ) -> Node:
        self.nodes.append(Node(len(self.nodes), operand, instruction, children))
        return self.nodes[-1]

    def _leaf(self, operand: Operand) -> Node:
        node = self._node(operand, None, [])
        self._remember(operand, node, regions_of([operand]))
        return node

    def _computation(self, instruction: tac.Instruction, children: list[Node]) -> Node:
        key = expression_key(instruction, children)
        node = self._current.get(key)
        if node is None:
            node = self._node(None, instruction, children)
            regions = [accessed_by(instruction)] if isinstance(instruction, tac.Load) else []
            self._remember(key, node, regions)
        else:
            for holder in (node.operand, *node.names):
                if holder and self._current.get(holder) is node:
                    self.repeats[instruction] = holder
                    break
        return node

    def _attach(self, variable: Variable, node: Node) -> None:
        if variable in self._attached:
            self._attached[variable].names.remove(variable)
        self._attached[variable] = node
        node.names.append(variable)
        self._remember(variable, node, regions_of([variable]))

    def _remember(self, key: Hashable, node: Node, regions: list[Region]) -> None:
        self._current[key] = node
        for region in regions:
            self._regions.add(region)
            self._in_memory.setdefault(region, []).append(key)

    def _kill(self, written: Region) -> None:
        for region in list(self._regions.overlapping(written)):
            self._regions.remove(region)
            for key in self._in_memory.pop(region):
                self._current.pop(key, None)
