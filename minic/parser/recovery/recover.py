"""Tokens with syntax errors in; tokens that parse out, and one message for each mistake.

At each error the first of these that has an answer makes the repair:

1. a stray character or an unclosed quote (characters.py);
2. a brace that the indentation shows to be missing or extra (braces.py);
3. something from beyond minic's C (foreign.py), or a slip that has a name (slips/);
4. the cheapest insertions and deletions that let parsing go on (search.py, worded by wording.py);
5. panic mode, which drops the statement (panic_mode.py).

A repair may lie before the error, so parsing then starts again from the function before it.
"""

from __future__ import annotations

from minic.common import limits
from minic.common.diagnostics import Reporter, Stop
from minic.common.spelling import words
from minic.formal.grammar.packed import PackedTable
from minic.lexer.tokens import NEWLINE, Token
from minic.parser.actions import Actions
from minic.parser.driver import Step, parse_table, shift_reduce
from minic.parser.gnu_actions import GnuActions
from minic.parser.recovery import braces, characters, foreign, search, wording
from minic.parser.recovery.panic_mode import panic
from minic.parser.recovery.site import FARTHEST, Repair, Site
from minic.parser.recovery.slips import order as slips

_SKIMMED_PER_PARSED = 20  # copying this many of the tokens after an error counts as parsing one
_OPEN_DECLARATIONS = 40  # no repair goes further back than this many declarations at file scope
_BEYOND_FRAGMENT = 2  # text is C if c.y gets more than this many tokens further than fragment.y


class Recovery:
    def __init__(self, tokens: list[Token], table: PackedTable, reporter: Reporter) -> None:
        end = tokens[-1].end if tokens else reporter.sources.files[-1].base
        self.tokens = [*tokens, Token("end", "", end, end, NEWLINE)]
        self.table = table
        self.reporter = reporter
        self._causes: set[str] = set()
        self._repairs = 0
        self._effort = 0  # counted in tokens

    def repair_all(self) -> list[Token]:
        """Raises Stop if the rest of the file is beyond repair."""
        builder, first = GnuActions(), 0
        while site := self._next_error(builder, first, self.table):
            if "main" in self.table.terminals:  # only fragment.y has it
                self._refuse_beyond_fragment(site)
            first = site.first
            if self._repairs == limits.REPAIRS or self._effort > limits.REPARSED_TOKENS:
                self._skip_the_rest(site)
                break
            self._repairs += 1
            self._effort += site.error - first + (len(self.tokens) - first) // _SKIMMED_PER_PARSED
            chosen = _choose(site)
            for repair in chosen:
                self._report(site, repair)
            for repair in reversed(chosen):
                self._apply(site, repair)
            builder.typedefs.leave_all_scopes()
        return self.tokens[:-1]

    def _next_error(self, builder: Actions, first: int, table: PackedTable) -> Site | None:
        steps: list[Step] = []
        if shift_reduce(self.tokens[first:-1], table, builder, self.reporter, steps):
            return None
        terminals = [step[1] for step in steps if not isinstance(step, int)]
        skipped = _settled_tokens(steps, table)
        if len(terminals) - skipped > limits.REPARSED_TOKENS:
            span = self.tokens[first + len(terminals)].span
            self.reporter.fatal(span, "syntax error, in a function or table too long to repair")
        return Site(
            self.tokens,
            first + skipped,
            terminals[skipped:],
            table,
            builder.typedefs,
            self.reporter.sources,
            self._causes,
        )

    def _skip_the_rest(self, site: Site) -> None:
        text = "too many errors; the rest of the file is not checked"
        if site.first == 0:
            self.reporter.fatal(site.span(site.error), text)
        self.reporter.doubtful.append((site.span(site.first)[0], site.span(site.error)[0]))
        self.reporter.error(site.span(site.error), text)
        del self.tokens[site.first : -1]

    def _refuse_beyond_fragment(self, site: Site) -> None:
        """What the whole of C allows is no slip, so it gets no repair."""
        in_c = self._next_error(GnuActions(), 0, parse_table("c.y"))
        is_c = in_c is None or in_c.error > site.error + _BEYOND_FRAGMENT
        if message := wording.outside_fragment(site, is_c):
            self.reporter.fatal(message.span, message.text, message.help)

    def _report(self, site: Site, repair: Repair) -> None:
        if repair.message and repair.cause not in self._causes:
            self.reporter.report(repair.message)
        if repair.cause:
            self._causes.add(repair.cause)
        if repair.end == len(self.tokens):  # nothing that follows can be trusted
            raise Stop

    def _apply(self, site: Site, repair: Repair) -> None:
        """Edits the tokens. The line break before what is removed passes to what follows."""
        start, end = repair.start, repair.start + len(repair.tokens)
        removed = self.tokens[start : repair.end]
        if removed and repair.tokens and repair.tokens[0] not in removed:
            repair.tokens[0].after = removed[0].after
        elif removed and not repair.tokens:
            following = self.tokens[repair.end]
            following.after = max(following.after, removed[0].after)
        self.tokens[start : repair.end] = repair.tokens
        if not repair.certain:
            self._doubt(site, start, end, removed)

    def _doubt(self, site: Site, start: int, end: int, removed: list[Token]) -> None:
        """Silences the statement around a repair, which may not be the one that was meant."""
        if start == end and site.starts_line(start) and removed[0].after != NEWLINE:
            start -= 1  # the last token of a line went
        whole_lines = start == end and site.starts_line(start) and site.starts_statement(start)
        if not whole_lines:
            start = min(site.statement_start(start), site.line_start(start))
            end = site.line_end(max(end - 1, start))
            last = min(len(self.tokens) - 1, start + FARTHEST)
            while end < last and not site.starts_statement(end):
                end = site.line_end(end)
        doubted = [*self.tokens[start:end], *removed]
        file = self.reporter.sources.file_at(doubted[-1].start)
        spans = [t.span for t in doubted if file.base <= t.start <= file.base + len(file.text)]
        span = min(spans)[0], max(end for _, end in spans) + 1
        self.reporter.doubtful.append(span)
        self.reporter.doubtful_names.update(words(self.reporter.sources.text(span)))


def _choose(site: Site) -> list[Repair]:
    if repair := characters.diagnose(site):
        return [repair]
    if by_indentation := braces.diagnose(site):
        return by_indentation
    if repair := foreign.diagnose(site) or slips.diagnose(site):
        return [repair]
    if repair := search.cheapest(site):
        return [wording.explain(site, repair)]
    return [panic(site, wording.unexpected(site))]


def _settled_tokens(steps: list[Step], table: PackedTable) -> int:
    """How many tokens lie before the last whole function, which an extra '}' may have ended."""
    starts = [0]  # of the declarations and functions at file scope
    settled = shifted = 0
    for step in steps:
        if not isinstance(step, int):
            shifted += 1
        elif table.productions[step][0] == "externals":
            if "function_definition" in table.productions[step][1]:
                settled = starts[-1]
            starts.append(shifted)
    return max(settled, starts[-_OPEN_DECLARATIONS:][0])
