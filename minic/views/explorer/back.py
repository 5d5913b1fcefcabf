"""The views of three-address code and of native code in; the data of their panes out."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from itertools import pairwise

from minic import pipeline
from minic.common.excerpts import printable
from minic.common.source import NOWHERE
from minic.ir import tac
from minic.ir.analysis.catalogue import ANALYSES
from minic.ir.analysis.dag import Dag
from minic.ir.passes.levels import choose_passes
from minic.views import dags
from minic.views.code import Code, Row, rows_of
from minic.views.columns import shorten
from minic.views.drawing import DrawingError, Graph
from minic.views.flow import FlowGraph, Solution, block_rows
from minic.views.llvm import Native, why_unavailable
from minic.views.loops import Loops
from minic.views.passes import Passes, diff, size, summary_of
from minic.views.phases import reach
from minic.views.quadruples import Quadruple, Triple, quadruples, triples
from minic.views.selection import Json, Selection

# What keeps the page small, and quick to write and to open.
_MOST_ROWS = 12_000  # in one listing
_MOST_DIFF_ROWS = 30_000
_MOST_BLOCKS = 200  # in a function whose blocks are drawn and analysed
_MOST_DAGS = 400
_MOST_DAG_NODES = 150

# Most of a picture is what the page's styles override anyway, and hundredths of a point.
_TAG = re.compile(r"<(?!svg)[^>]*>\n?")
_SPARE = re.compile(
    r' (fill|stroke)="#\w+"| xml:space="\w+"| font-size="14.00"| font-family="Helv[^"]*"'
    r"|(?<=\d)\.\d+|\n"
)


class Panes:
    def __init__(self, selection: Selection, left_out: list[str]) -> None:
        self.selection = selection
        self.left_out = left_out
        self._dags = 0

    def leave_out(self, what: str) -> None:
        if what not in self.left_out:
            self.left_out.append(what)

    def rows(self, rows: list[Row]) -> list[list[object]]:
        if len(rows) > _MOST_ROWS:
            self.leave_out(f"all but the first {_MOST_ROWS:,} lines of a listing")
        return [[*span, printable(shorten(text, 240))] for text, span in rows[:_MOST_ROWS]]

    def _listing(self, code: Code) -> list[list[object]]:
        rows = [*code.globals, Row("")] if code.globals else []
        for f in code.functions:
            rows += [Row(f.heading, f.symbol.span), *rows_of(f), Row("")]
        return self.rows(rows[:-1])

    def _table(
        self, code: Code, form: Callable[[tac.Function], Sequence[Quadruple | Triple]]
    ) -> list[list[object]]:
        rows: list[list[object]] = []
        for function in code.functions:
            rows.append([*function.symbol.span, function.heading])
            rows += [
                [*row.span, f"({i})", *(printable(shorten(str(cell), 40)) for cell in row[:-1])]
                for i, row in enumerate(form(function))
            ]
        return rows[:_MOST_ROWS]

    def code(self) -> Json:
        return {
            "listing": self._listing(Code(self.selection, optimized=False)),
            "optimized": self._listing(Code(self.selection, optimized=True)),
        }

    def tables(self) -> Json:
        code = Code(self.selection, optimized=False)
        return {"quadruples": self._table(code, quadruples), "triples": self._table(code, triples)}

    def svg(self, graph: Graph) -> str | None:
        try:
            return _TAG.sub(lambda tag: _SPARE.sub("", tag[0]), graph.to_svg())
        except DrawingError as error:
            self.leave_out(f"some pictures ({error})")
            return None

    def _dag(self, block: tac.Block) -> Json | None:
        dag = Dag(block)
        if not dag.nodes:
            return None
        if len(dag.nodes) > _MOST_DAG_NODES or self._dags == _MOST_DAGS:
            self.leave_out(f"DAGs after the first {_MOST_DAGS}, or of over {_MOST_DAG_NODES} nodes")
            return None
        self._dags += 1
        graph = Graph(f"DAG of {block.label}", ordering="out")
        dags.draw(dag, graph, graph, "dag")
        spans = [node.instruction.span if node.instruction else NOWHERE for node in dag.nodes]
        return {"svg": self.svg(graph), "spans": spans}

    def _analysis(self, name: str, function: tac.Function) -> Json:
        solution = Solution(name, function)
        return {
            "name": name,
            "facts": [[*f.span, printable(f.name), printable(f.meaning)] for f in solution.facts],
            "columns": list(solution.sets),
            "sets": [
                [solution.numbers(s, block) for s in solution.sets] for block in function.blocks
            ],
        }

    def is_huge(self, function: tac.Function) -> bool:
        if huge := len(function.blocks) > _MOST_BLOCKS or size(function) > _MOST_ROWS:
            self.leave_out(f"the graphs and analyses of '{function.name}', a huge function")
        return huge

    def _by_block(self, more: Callable[[tac.Function], Json]) -> Json:
        """Each function's blocks before optimisation, and what one pane adds to them."""
        functions = [
            {"name": f.name, "span": f.span}
            | {"blocks": [{"label": b.label, "rows": self.rows(block_rows(b))} for b in f.blocks]}
            | more(f)
            for f in self.selection.functions(self.selection.unit.tac)
            if not self.is_huge(f)
        ]
        return {"functions": functions}

    def flow(self) -> Json:
        view = FlowGraph(self.selection, optimized=False)

        def picture(function: tac.Function) -> Json:
            graph = Graph(f"control-flow graph of {function.name}")
            view.draw(function, graph, graph, "block")
            return {"svg": self.svg(graph)}

        return self._by_block(picture)

    def dags(self) -> Json:
        return self._by_block(lambda f: {"dags": [self._dag(block) for block in f.blocks]})

    def dataflow(self) -> Json:
        return self._by_block(lambda f: {"analyses": [self._analysis(n, f) for n in ANALYSES]})

    def passes(self) -> Json:
        view, room = Passes(self.selection), _MOST_DIFF_ROWS
        functions = []
        for function in view.functions:
            runs = view.runs[function.name]
            needed = size(function) * (len(runs) + 1)
            if needed > room:
                self.leave_out(f"the passes over '{function.name}'")
                continue
            room -= needed
            steps = [
                {"name": run.name, "round": run.round, "size": size(run.after)}
                | {"summary": summary_of(self.selection, run.name)}
                | {"rows": [[*c.span, printable(c.text), c.sign, c.reasons] for c in diff(run)]}
                for run in runs
            ]
            functions.append(
                {"name": function.name, "span": function.span, "size": size(function)}
                | {"rows": self.rows(rows_of(function)), "runs": steps}
            )
        return {"functions": functions}

    def loops(self) -> Json:
        """What `show loops` prints. It has a paragraph for each nest, whose heading is linked."""
        view = Loops(_at_level_2(self.selection))
        spans = (outcome.span for _, outcome in view.nests)
        rows = [
            Row(text, NOWHERE if above else next(spans, NOWHERE))
            for above, text in pairwise(["", *view.text()])
        ]
        return {"rows": self.rows(rows)}

    def native(self) -> Json:
        """Below -O2 LLVM's passes do not run, so the same tree is compiled at -O2 as well.

        Without LLVM, each listing but the first is null.
        """
        c = self.selection.c
        reach(c, self.selection.unit, "llvm")
        own, problem = Native(self.selection), why_unavailable(c.options)
        best = own
        if own.level < 2 and not problem:
            twin = _at_level_2(self.selection)
            pipeline.translate(twin.c)
            pipeline.generate(twin.c, whole_program=False)
            best = Native(twin)

        def shown(native: Native, rows: list[Row]) -> list[list[object]]:
            return self.rows(native.narrowed(rows))

        after = f"After LLVM's passes (-O{max(own.level, 2)})"
        return {
            "llvm": {
                "As minic wrote it": shown(own, own.before),
                after: None if problem else shown(best, best.after),
            },
            "assembly": {
                f"-O{each.level}": None if problem else shown(each, each.assembly)
                for each in (own, best)
            },
            "target": own.triple.partition("-")[0],
            "problem": problem,
        }


def _at_level_2(selection: Selection) -> Selection:
    """A twin with the options and the passes of -O2, which has yet to be translated."""
    twin = selection.twin()
    twin.c.options = options = twin.c.options._replace(level=2, record=False)
    twin.c.passes = choose_passes(2, options.passes, options.skipped_passes)
    return twin
