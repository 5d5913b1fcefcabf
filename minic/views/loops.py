"""Each loop nest: its dependences, and what the loop-nest optimiser does to it or why not."""

from __future__ import annotations

from collections.abc import Iterator

from minic import pipeline
from minic.common.source import NOWHERE, Span
from minic.ir import tac
from minic.ir.analysis.cfg import FlowGraph
from minic.ir.loops import nests
from minic.ir.loops.dependences import all_in
from minic.ir.loops.nests import Array, Dependence, Loop, Node, Reference, Refusal
from minic.ir.loops.optimizer import Outcome, outcomes
from minic.ir.loops.planning import Note
from minic.ir.loops.values import Computed
from minic.ir.passes.levels import choose_passes, loop_parts
from minic.ir.passes.nests import NAME, obstacle
from minic.views.columns import aligned, indented, paragraphs, shorten
from minic.views.selection import Json, Selection, View

_KINDS = {(True, False): "flow", (False, True): "anti", (True, True): "output"}
_VERBS = {"flow": ("written", "read"), "anti": ("read", "written"), "output": ("written",) * 2}
_LEGEND = [
    "A dependence joins two uses of one place, if either is a write. Their order must be kept.",
    "It has a direction for each loop around both: the first use is in an earlier iteration of",
    "that loop (<), in the same (=) or in a later one (>). * stands for all three.",
]


class Loops(View):
    def __init__(self, selection: Selection) -> None:
        self.selection = selection
        options = selection.c.options
        self.parts = loop_parts(options.passes, options.skipped_passes)
        twin = selection.twin()  # the code as the pass finds it
        twin.c.options = options._replace(record=False)
        twin.c.passes = choose_passes(2, None, [*options.skipped_passes, NAME])
        pipeline.translate(twin.c)
        self.nests = [
            (function, outcome)
            for function in selection.functions(twin.unit.optimized)
            for outcome in self._outcomes(function)
            if any(
                selection.shows(each.span) for b in outcome.loop.blocks for each in b.instructions
            )
        ]

    def _outcomes(self, function: tac.Function) -> Iterator[Outcome]:
        reason = obstacle(function)
        if not any(each.name == NAME for each in self.selection.c.passes or ()):
            reason = f"the pass '{NAME}' is off; it runs from -O2"
        for each in outcomes(function, FlowGraph(function), self.parts):
            yield each._replace(refusal=Refusal(reason)) if reason else each

    # ---- Text

    def text(self) -> list[str]:
        groups = [self._nest(function, outcome) for function, outcome in self.nests]
        has_dependences = any(self._dependences(outcome) for _, outcome in self.nests)
        return paragraphs([*groups, _LEGEND * has_dependences]) or ["no loop is inside another"]

    def _nest(self, function: tac.Function, outcome: Outcome) -> list[str]:
        line = self.selection.position(outcome.span, column=False)
        lines = []
        if nest := outcome.nest:
            rows = [
                [f"({', '.join(d['directions'])})", d["kind"], d["text"]]
                for d in self._dependences(outcome)
            ]
            lines += ["as written:", *indented(self._outline((nest.root,)))]
            lines += ["dependences:", *indented(aligned(rows) or ["none"])]
        for note in _notes(outcome):
            lines.append(f"{note.name if note.done else f'no {note.name}'}: {note.text}")
            if note.dependence:
                lines.append(f"  {self._describe(note.dependence)}")
        if outcome.plan and outcome.is_transformed:
            lines += ["now:", *indented(self._outline(outcome.plan.loops))]
        else:
            lines.append(f"left alone: {_why(outcome)}")
            if (cause := _cause(outcome)) != NOWHERE:
                lines.append(f"  line {self.selection.position(cause, False)}: {self._text(cause)}")
        if tests := self._tests(outcome):
            lines += ["the old nest runs instead, unless:", *indented(tests)]
        return [f"{function.name}, line {line}", *indented(lines)]

    def _outline(self, nodes: tuple[Node, ...]) -> list[str]:
        lines: list[str] = []
        for node in nodes:
            if not isinstance(node, Loop):
                spans = sorted(each.span for each in node.instructions())
                first, last = (self.selection.position(spans[n], False) for n in (0, -1))
                line = f"line {first}" if first == last else f"lines {first} to {last}"
                lines += [line] * (lines[-1:] != [line])
            elif node.role != "rest":
                how = {"tiles": f", in strips of {node.step}", "jammed": f", {node.step} at a time"}
                lines += [f"for {node.name}{how.get(node.role, '')}"]
                lines += indented(self._outline(node.body))
        return lines

    def _text(self, span: Span) -> str:
        return shorten(" ".join(self.selection.sources.text(span).split()), 40)

    def _quote(self, use: Reference) -> str:
        is_scalar = use.array.variable and use.array.kind != "memory"
        return use.array.name if is_scalar else self._text(use.span)

    def _name(self, array: Array, outcome: Outcome) -> str:
        """One that is reached by a pointer in memory is called as it is written: `m->data`."""
        origin = outcome.nest and outcome.nest.symbols.origins.get(array.base)
        return self._text(origin.instruction.span) if isinstance(origin, Computed) else array.name

    def _tests(self, outcome: Outcome) -> list[str]:
        if not (outcome.nest and outcome.is_transformed):
            return []
        tests = []
        if outcome.nest.conditions.tests:
            tests.append("the loops are long enough, and subscripts stay in range")
        for pair in outcome.pairs:
            names = [f"{'the rows of ' * bool(x.rows)}{self._name(x.array, outcome)}" for x in pair]
            tests.append(f"{' and '.join(dict.fromkeys(names))} do not overlap")
        return list(dict.fromkeys(tests))

    def _sentence(self, source: Reference, sink: Reference, kind: str) -> str:
        first, second = _VERBS[kind]
        a, b = self._quote(source), self._quote(sink)
        return f"{a} is {first}, and later {second}" + f" as {b}" * (a != b)

    def _describe(self, dependence: Dependence) -> str:
        source, sink = dependence.source.reference, dependence.sink.reference
        names = ", ".join(
            loop.name for loop in dependence.source.loops[: len(dependence.directions)]
        )
        vector = ", ".join(dependence.directions)
        return (
            f"{self._sentence(source, sink, _kinds(source, sink)[0])}, with ({names}) = ({vector})"
        )

    def _dependences(self, outcome: Outcome) -> list[Json]:
        vectors: dict[tuple[str, str, str], set[str]] = {}
        for source, sink, directions in all_in(outcome.nest.root) if outcome.nest else ():
            a, b = source.reference, sink.reference
            for kind in _kinds(a, b):
                key = kind, self._name(a.array, outcome), self._sentence(a, b, kind)
                vectors.setdefault(key, set()).add(directions)
        return [
            {"kind": kind, "array": array, "directions": list(vector), "text": text}
            for (kind, array, text), found in vectors.items()
            for vector in _merged(found)
        ]

    # ---- JSON

    def json(self) -> Json:
        return {"nests": [self._json(function, outcome) for function, outcome in self.nests]}

    def _json(self, function: tac.Function, outcome: Outcome) -> Json:
        loops = [path[-1] for path in nests.paths(outcome.nest.root)] if outcome.nest else []
        return {
            "function": function.name,
            **self.selection.place(outcome.span),
            "loops": [{"counter": each.name, **self.selection.place(each.span)} for each in loops],
            "dependences": self._dependences(outcome),
            "decisions": [
                {"pass": n.name, "done": n.done, "text": n.text} for n in _notes(outcome)
            ],
            "transformed": outcome.is_transformed,
            "reason": None if outcome.is_transformed else _why(outcome),
            "cause": self.selection.place(_cause(outcome)),
            "tests": self._tests(outcome),
        }


def _kinds(source: Reference, sink: Reference) -> list[str]:
    """A scalar's one reference stands for all its reads and writes in a statement."""
    return [
        kind
        for (first, second), kind in _KINDS.items()
        if (source.writes if first else source.reads) and (sink.writes if second else sink.reads)
    ]


def _merged(vectors: set[str]) -> list[str]:
    """Three that differ in just one direction become one with a *."""
    for n in reversed(range(max(map(len, vectors)))):
        for vector in sorted(vectors):
            three = {vector[:n] + each + vector[n + 1 :] for each in "<=>"}
            if n < len(vector) and three <= vectors:
                vectors = vectors - three | {vector[:n] + "*" + vector[n + 1 :]}
    return sorted(vectors)


def _notes(outcome: Outcome) -> list[Note]:
    return outcome.plan.notes if outcome.plan and not outcome.refusal else []


def _why(outcome: Outcome) -> str:
    if outcome.refusal:
        return str(outcome.refusal)
    return (
        "no better order is allowed" if _notes(outcome) else "no other order promises to be faster"
    )


def _cause(outcome: Outcome) -> Span:
    return outcome.refusal.span if outcome.refusal else NOWHERE
