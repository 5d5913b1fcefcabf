"""Each run of a pass that changed something, as a diff with the pass's own reasons."""

from __future__ import annotations

from collections import defaultdict
from difflib import SequenceMatcher

from minic.common.source import Span
from minic.common.tuples import NamedTuple
from minic.ir import tac
from minic.ir.listing import listing
from minic.ir.passes.manager import PassRun
from minic.views.code import Row, rows_of
from minic.views.columns import paragraphs
from minic.views.selection import Json, Selection, View

_CONTEXT = 2
_GAP = "      ⋮"


class Change(NamedTuple):
    sign: str  # "-", "+", " " for a line that stays, or "#" for a reason that has no line
    text: str
    span: Span
    reasons: list[str]

    @property
    def matters(self) -> bool:
        return self.sign != " " or bool(self.reasons)


def size(function: tac.Function) -> int:
    return sum(row.text.startswith(" ") for row in rows_of(function))


def diff(run: PassRun) -> list[Change]:
    """Lines are compared with their spans, so that equal lines of other origin never pair up."""
    before, after = rows_of(run.before), rows_of(run.after)
    changes: list[Change] = []
    old: list[Change] = []  # one for each line of `before`
    for tag, i, end_i, j, end_j in _opcodes(before, after):
        old += [Change(" " if tag == "equal" else "-", *row, []) for row in before[i:end_i]]
        changes += old[i:]
        changes += [Change("+", *row, []) for row in after[j:end_j] if tag != "equal"]

    # A reason names an instruction that was there before, or else one that the pass has made.
    line_of = {line.instruction: old[i] for i, line in enumerate(listing(run.before))}
    made = {change.span: change for change in reversed(changes) if change.sign == "+"}
    for instruction, reason in run.reasons:
        change = line_of.get(instruction) or made.get(instruction.span)
        if change is None:
            changes.append(change := Change("#", "", instruction.span, []))
        if reason not in change.reasons:
            change.reasons.append(reason)
    return changes


def _opcodes(before: list[Row], after: list[Row]) -> list[tuple[str, int, int, int, int]]:
    """Matching takes quadratic time at worst, so a long function is matched piece by piece."""
    piece, found = 600, list[tuple[str, int, int, int, int]]()
    i = j = 0
    while i < len(before) or j < len(after):
        codes = SequenceMatcher(
            None, before[i : i + piece], after[j : j + piece], False
        ).get_opcodes()
        if len(codes) > 1 and codes[-1][0] != "equal":
            codes.pop()  # its lines may have partners in the next piece
        found += [(tag, i + a, i + b, j + c, j + d) for tag, a, b, c, d in codes]
        _, _, i, _, j = found[-1]
    return found


def summary_of(selection: Selection, name: str) -> str:
    passes = selection.c.passes or []
    return next(each.summary for each in passes if each.name == name)


class Passes(View):
    def __init__(self, selection: Selection) -> None:
        self.selection = selection
        self.functions = selection.functions(selection.unit.tac)
        self.runs: dict[str, list[PassRun]] = defaultdict(list)
        for run in selection.unit.history:
            self.runs[run.before.name].append(run)

    def _diffs(self, function: tac.Function) -> list[tuple[PassRun, list[Change]]]:
        """With --line, only the runs that changed that line's code."""
        shows = self.selection.shows
        diffs = [(r, [c for c in diff(r) if shows(c.span)]) for r in self.runs[function.name]]
        return [(run, changes) for run, changes in diffs if any(c.matters for c in changes)]

    def text(self) -> list[str]:
        groups = []
        for function in self.functions:
            runs = self.runs[function.name]
            sizes = f"{size(function)} → {size(runs[-1].after)} instructions" if runs else ""
            groups.append([f"{function.heading}: {sizes or 'no pass changed it'}"])
            for run, changes in self._diffs(function):
                summary = summary_of(self.selection, run.name)
                title = f"{run.name}, round {run.round}: {summary}".rstrip(": ")
                groups.append([f"== {title}", *hunks(changes)])
        return paragraphs(groups)

    def json(self) -> Json:
        place = self.selection.place

        def lines(changes: list[Change], sign: str) -> list[Json]:
            return [{"text": c.text.strip(), **place(c.span)} for c in changes if c.sign == sign]

        runs = [
            {
                "function": function.name,
                "pass": run.name,
                "round": run.round,
                "removed": lines(changes, "-"),
                "added": lines(changes, "+"),
                "reasons": [{"text": r, **place(c.span)} for c in changes for r in c.reasons],
            }
            for function in self.functions
            for run, changes in self._diffs(function)
        ]
        return {"runs": runs}


def hunks(changes: list[Change]) -> list[str]:
    lines: list[str] = []
    for i, (sign, text, _, reasons) in enumerate(changes):
        near = changes[max(i - _CONTEXT, 0) : i + _CONTEXT + 1]
        if sign == "#":
            lines += [f"# {reason}" for reason in reasons]
        elif any(change.matters and change.text for change in near):
            lines.append(
                f"{sign} {text:32}  # {'; '.join(reasons)}" if reasons else f"{sign} {text}"
            )
        elif lines and lines[-1] != _GAP:
            lines.append(_GAP)
    return lines[:-1] if lines[-1:] == [_GAP] else lines
