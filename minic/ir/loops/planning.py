"""A nest in; the loops that should replace it out, with a note of each decision.

There are three rounds, each from the outside in: move the right loop innermost, tile, and jam.
costs.py says what is wanted, and transformations.py what is legal. A move that takes several
transformations is kept only if all of them succeed.
"""

from __future__ import annotations

from collections.abc import Callable, Collection
from itertools import pairwise

from minic.common.source import Span
from minic.common.tuples import NamedTuple
from minic.ir.loops import costs, transformations
from minic.ir.loops.nests import Dependence, Loop, Node, Path, Refusal


class Note(NamedTuple):
    name: str  # of the pass
    done: bool
    text: str
    span: Span
    dependence: Dependence | None = None


Move = Callable[[Path, Path], list[Loop]]  # from a path to an innermost loop, and the outer loops


class Plan:
    def __init__(self, root: Loop, allowed: Collection[str]) -> None:
        self.allowed = allowed
        self.notes: list[Note] = []
        self.improved: list[Path] = []  # the loops around each body that gains, in their new order
        self.overtaken: list[Loop] = []  # those that an outer loop has moved inside
        self._steps: list[Note] = []  # of the move that is being tried
        nodes: tuple[Node, ...] = (root,)
        for move in (self._reorder, self._tile, self._jam):
            nodes = self._everywhere(move, nodes, ())
        self.loops = nodes

    def _everywhere(self, move: Move, nodes: tuple[Node, ...], outer: Path) -> tuple[Node, ...]:
        result: list[Node] = []
        for node in nodes:
            if not isinstance(node, Loop) or node.role == "rest":
                result.append(node)
            elif new := self._attempt(move, node, outer):
                result += self._everywhere(move, tuple(new), outer)
            else:
                result.append(node._replace(body=self._everywhere(move, node.body, (*outer, node))))
        return tuple(result)

    def _attempt(self, move: Move, loop: Loop, outer: Path) -> list[Loop]:
        for path in costs.innermost(loop):
            self._steps = []
            try:
                new = move(path, outer)
            except Refusal as refusal:
                aim = self._steps[0]
                if not any((note.name, note.span) == (aim.name, aim.span) for note in self.notes):
                    text = f"{aim.text}, but {refusal}"
                    self.notes.append(Note(aim.name, False, text, aim.span, refusal.dependence))
                continue
            if new:
                self.notes += self._steps[1:]
                if move == self._reorder:
                    self.overtaken += path[1:]
                    path = (*path[1:], path[0])
                self.improved.append((*outer, *path))
                return new
        return []

    def _aim(self, name: str, loop: Loop, text: str) -> None:
        self._steps.append(Note(name, False, text, loop.span))

    def _do(self, name: str, loop: Loop, text: str) -> None:
        if name not in self.allowed:
            raise Refusal(f"the pass '{name}' is switched off")
        self._steps.append(Note(name, True, text, loop.span))

    # ---- The moves

    def _reorder(self, path: Path, outer: Path) -> list[Loop]:
        if not costs.belongs_innermost(path):
            return []
        self._aim("interchange", path[0], f"{path[0].name} would be better inside {path[-1].name}")
        return self._sink(path[0], _indexes(path), outer)

    def _sink(self, loop: Loop, indexes: list[int], outer: Path) -> list[Loop]:
        """Moves a loop inward, past the node at each index in turn."""
        if not indexes:
            return [loop]
        parts = transformations.parts_around(loop, indexes[0])
        if scalars := transformations.held_between(parts):
            names = ", ".join(each.name for each in scalars)
            if any(each.kind == "buffer" for each in scalars):
                raise Refusal(f"{names} would have to be expanded twice")
            self._do("expand", loop, f"each {loop.name} gets its own {names}, in an array")
            loop = transformations.expand(loop, scalars)
            if all(each.counter != transformations.strips_of(loop) for each in outer):
                strips, strip = transformations.strip_mine(loop, costs.STRIP)
                return [strips._replace(body=tuple(self._past(strip, indexes, (*outer, strips))))]
        return self._past(loop, indexes, outer)

    def _past(self, loop: Loop, indexes: list[int], outer: Path) -> list[Loop]:
        before, alone, after = self._isolate(loop, indexes[0], outer)
        swapped = transformations.interchange(alone, outer)
        self._do("interchange", loop, f"{loop.name} moves inside {swapped.name}")
        [inner] = swapped.body
        assert isinstance(inner, Loop)
        body = self._sink(inner, indexes[1:], (*outer, swapped))
        return [*before, swapped._replace(body=tuple(body)), *after]

    def _isolate(self, loop: Loop, index: int, outer: Path) -> tuple[list[Loop], Loop, list[Loop]]:
        """Gives one inner loop a copy of this loop to itself."""
        inner = loop.body[index]
        assert isinstance(inner, Loop)
        parts = [loop]
        if len(loop.body) > 1:
            text = f"{loop.name} is split, so that one copy holds only the loop over {inner.name}"
            self._do("distribute", loop, text)
            parts = transformations.distribute(loop, index, outer)
        at = int(index > 0)
        return parts[:at], parts[at], parts[at + 1 :]

    def _tile(self, path: Path, outer: Path) -> list[Loop]:
        is_fresh = not any(each.role for each in (*outer, *path))
        is_perfect = all(len(each.body) == 1 for each in path[1:-1])
        if not (is_fresh and is_perfect and (sizes := costs.tile_sizes(path))):
            return []
        loop, indexes = path[0], _indexes(path)
        cut = [each for each in path if each.counter in sizes]
        names = " and ".join(each.name for each in cut)
        self._aim("tile", loop, f"cutting {names} into tiles would keep their data in the cache")
        if scalars := transformations.held_between(transformations.parts_around(loop, indexes[0])):
            raise Refusal(f"{scalars[0].name} would have to be expanded")
        before, alone, after = self._isolate(loop, indexes[0], outer)
        shape = " by ".join(str(sizes[each.counter]) for each in cut)
        self._do(
            "tile", loop, f"cutting {names} into tiles of {shape} keeps their data in the cache"
        )
        return [*before, transformations.tile((alone, *path[1:]), sizes, outer), *after]

    def _jam(self, path: Path, outer: Path) -> list[Loop]:
        loop, factor = path[0], costs.jam_factor(path)
        if factor == 1:
            return []
        text = f"{factor} iterations of {loop.name} {{}} each run of the loop over {path[-1].name}"
        self._aim("jam", loop, text.format("could share"))
        self._do("jam", loop, text.format("share"))
        return transformations.unroll_and_jam(loop, factor, outer)


def _indexes(path: Path) -> list[int]:
    """Where each loop of a path is in the body of the one before."""
    return [next(n for n, node in enumerate(a.body) if node is b) for a, b in pairwise(path)]
