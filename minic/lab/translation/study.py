"""An exercise in translation, worked on demand."""

from collections import Counter
from functools import cached_property

from minic.common.source import NOWHERE
from minic.ir.analysis.dag import Dag
from minic.lab.code.blocks import Partition, Statement
from minic.lab.code.dags import dags_of
from minic.lab.code.function import Builder
from minic.lab.code.names import Names
from minic.lab.code.quads import Quad
from minic.lab.notation.doubts import Doubts
from minic.lab.translation.backpatching import Translation
from minic.lab.translation.statements import Source
from minic.views.quadruples import Quadruple, Triple, triples_of


class TranslationStudy:
    """`quads` is the code that is shown: with `share`, that from the DAGs."""

    def __init__(
        self, text: str, doubts: Doubts, width: int, start: int, share: bool = False
    ) -> None:
        self.source = Source(text, doubts)
        self.tree = self.source.tree
        self.translation = Translation(self.source, width, start)
        self.quads, self.start = self.translation.quads, start
        self.result = self.translation.result
        self.has_jumps = any(quad.is_jump for quad in self.quads)
        self.dags = self._dags()
        self.shared, new_name = self._shared()
        if share:
            self.quads, self.result = self.shared, new_name.get(self.result, self.result)
            self.dags = self._dags()

    def _set_once(self) -> set[str]:
        counts = Counter(quad.assigned for quad in self.quads)
        return {name for name in self.translation.temporaries if counts[name] == 1}

    def lines(self, quads: list[Quad]) -> list[str]:
        """They are numbered if any jumps. A last line that is only a number is the exit."""
        if not self.has_jumps:
            return list(map(str, quads))
        end = str(self.start + len(quads))
        leaves = any(quad.is_jump and quad.result == end for quad in quads)
        lines = [f"{n}: {quad}" for n, quad in enumerate(quads, self.start)]
        return [*lines, f"{end}:"] if leaves else lines

    def notation(self, order: str) -> str:
        """The tree's labels in "postfix" or "prefix" order, a statement at a time."""
        roots = self.tree.children if self.tree.kind == "block" else [self.tree]
        walks = (root.postorder() if order == "postfix" else root.preorder() for root in roots)
        return " ; ".join(" ".join(node.label for node in walk) for walk in walks)

    @cached_property
    def triples(self) -> list[Triple]:
        """`@` keeps a target apart from a constant, until it becomes a triple's number."""
        rows = []
        for n, quad in enumerate([*self.quads, Quad("nop")], self.start):  # the nop is the exit
            result = f"@{quad.result}" if quad.is_jump else quad.result
            rows.append(Quadruple(f"@{n}", quad.op, quad.arg1, quad.arg2, result, NOWHERE))
        copied = {quad.result for quad in self.quads if quad.op == "="}
        return triples_of(rows, self._set_once() - copied)[:-1]

    def _dags(self) -> dict[str, Dag]:
        if not self.quads:
            return {}
        statements = [
            Statement(str(quad), [quad], [int(quad.result) - self.start] if quad.is_jump else [])
            for quad in self.quads
        ]
        builder = Builder(Partition(statements), Names(self.quads), live_out=[], every_name=True)
        return dags_of(builder.blocks)

    def _shared(self) -> tuple[list[Quad], dict[str, str]]:
        """The code that computes each node of the DAGs once, and its name for each temporary."""
        set_once = self._set_once()
        holder = {
            str(instruction.dest): str(earlier)
            for dag in self.dags.values()
            for instruction, earlier in dag.repeats.items()
            if {str(instruction.dest), str(earlier)} <= set_once
        }
        kept = [n for n, quad in enumerate(self.quads) if quad.assigned not in holder]
        temporaries = self.translation.temporaries
        # Those that stay are numbered again, without gaps.
        name = dict(zip([t for t in temporaries if t not in holder], temporaries, strict=False))
        for gone, earlier in holder.items():  # in the order of the code, so `earlier` is known
            name[gone] = name[earlier]
        quads = []
        for quad in (self.quads[n] for n in kept):
            arg1, arg2, result = (name.get(x, x) for x in (quad.arg1, quad.arg2, quad.result))
            if quad.is_jump:
                target = int(quad.result) - self.start
                result = str(self.start + sum(n < target for n in kept))
            quads.append(Quad(quad.op, arg1, arg2, result))
        return quads, name
