"""Warnings that need a function's flow graph: a missing return, and a read of an unset variable.

The function is lowered afresh, so the warnings are the same at every -O level. A read is reported
in two cases, both chosen so that a correct program is seldom accused:

- no path sets the variable before its first read (`int sum; ... sum += x`);
- it is unset at a branch, and one way out of the branch is sure to read it (`if (c) x = 1; f(x)`).
"""

from __future__ import annotations

from collections.abc import Iterator

from minic.common import arithmetic, limits
from minic.common.diagnostics import Note, Reporter
from minic.common.options import Options
from minic.common.source import NOWHERE, Span
from minic.ir import tac
from minic.ir.analysis.cfg import FlowGraph, postorder
from minic.ir.analysis.dataflow import INTERSECTION, UNION, Problem, Sets, gen_kill, members, solve
from minic.ir.lowering.statics import Statics
from minic.ir.lowering.unit import lower_function
from minic.ir.operands import Address, Constant, Variable
from minic.parser import ast
from minic.sema.advice.help.hiding import hidden_by
from minic.sema.advice.warnings.shapes import walk, whole_tree
from minic.sema.types import ERROR, VOID, Array, Enum, Function, Pointer, Record, Type


def warn_about_flow(tree: ast.TranslationUnit, reporter: Reporter) -> None:
    """Looks at the functions that the checker could not clear by itself."""
    definitions = [item for item in tree.items if isinstance(item, ast.FunctionDefinition)]
    endless = {each.symbol.name for each in definitions if each.symbol.never_returns}
    for definition in tree.suspects:
        if reporter.errors and not _is_sound(definition):
            continue
        function = lower_function(definition, Options(level=0), reporter.sources, Statics())
        for block in function.blocks:
            _prune(block, endless)
        graph = FlowGraph(function)
        _missing_return(reporter, definition, graph)
        if not function.calls_setjmp:
            _Unset(reporter, definition, graph).warn()


def _is_sound(definition: ast.FunctionDefinition) -> bool:
    """Whether no error elsewhere has left a gap in the function's types, so it can be lowered."""
    nodes = whole_tree(definition)
    symbols = [symbol for node in nodes if (symbol := getattr(node, "symbol", None))]
    pending = {getattr(typed, "type", None) or VOID for typed in (*nodes, *symbols)}
    seen: set[Type] = set()
    while pending:
        seen |= pending
        pending = {part for type in pending for part in _parts(type)} - seen
    return ERROR not in seen


def _parts(type: Type) -> list[Type]:
    if isinstance(type, Pointer):
        return [type.target]
    if isinstance(type, Array):
        return [type.element]
    if isinstance(type, Function):
        return [type.result, *(type.parameters or ())]
    return [member.type for member in type.members] if isinstance(type, Record) else []


def _prune(block: tac.Block, endless: set[str]) -> None:
    """Removes the edges that are never taken. The functions in `endless` never return."""
    last = block.terminator
    for instruction in block.instructions:
        callee = instruction.callee if isinstance(instruction, tac.Call) else None
        if callee and (callee.noreturn or callee.name in endless):
            after = block.instructions.index(instruction) + 1
            block.instructions[after:] = [tac.Unreachable(instruction.span)]
            return
    if isinstance(last, tac.Branch):
        a, b = (arg.value if isinstance(arg, Constant) else None for arg in last.args)
        if isinstance(a, int) and isinstance(b, int):
            holds = arithmetic.integer_binary(last.op, a, b, 64, True)
            block.instructions[-1] = tac.Jump(last.span, last.targets[0 if holds else 1])
    elif isinstance(last, tac.Switch):
        subject = last.args[0].type
        if isinstance(subject, Enum) and set(last.cases) >= set(subject.constants):
            last.targets[-1] = last.targets[0]


def _missing_return(
    reporter: Reporter, definition: ast.FunctionDefinition, graph: FlowGraph
) -> None:
    name, result = definition.symbol.name, definition.body.return_type
    if result is VOID or name == "main":
        return
    for block in graph.reachable:
        if isinstance(last := block.terminator, tac.Return) and last.implicit:
            text = f"missing return: '{name}' can reach its end without returning a value"
            help = f"it returns '{result}', so every path through it must end in a 'return'"
            reporter.warning("return-type", last.span, text, help)


class _Unset:
    """Four data-flow problems over the locals that have no initializer, with a bit for each.

    A variable is known by the span of its declaration, which its symbol and its operand share.
    """

    def __init__(
        self, reporter: Reporter, definition: ast.FunctionDefinition, graph: FlowGraph
    ) -> None:
        self.reporter = reporter
        self.graph = graph
        self.body = definition.body
        self.function = definition.body.inner_scope.function
        unset = [s for s in self.function.variables if s.initials is None and not s.static]
        self.symbols = {s.span: s for s in unset if not s.type.variable_size}
        self.bits = {span: 1 << n for n, span in enumerate(self.symbols)}
        self.used = {v for b in graph.blocks for i in b.instructions for v in i.uses()}
        self.reads: Sets = {}  # those that a block reads before it sets them
        self.writes: Sets = {}
        self.first_reads: list[tuple[Span, tac.Block, Span]] = []  # where, and which variable
        for block in graph.blocks:
            reads = writes = 0
            for instruction in block.instructions if block in graph.reachable else ():
                for variable, is_write in self._accesses(instruction):
                    bit = self.bits[variable.span]
                    if not is_write and not bit & (reads | writes):
                        reads |= bit
                        self.first_reads.append((instruction.span, block, variable.span))
                    if is_write:
                        writes |= bit
            self.reads[block], self.writes[block] = reads, writes

    def _accesses(self, instruction: tac.Instruction) -> Iterator[tuple[Variable, bool]]:
        """Each with whether it is a write. To give away an address counts as one."""
        is_load = isinstance(instruction, tac.Load) and instruction.dest in self.used
        accesses = [(variable, False) for variable in instruction.uses()]
        accesses += [(a.variable, not is_load) for a in instruction.args if isinstance(a, Address)]
        accesses += [(instruction.dest, True)] if instruction.dest else []
        for variable, is_write in accesses:
            if variable.kind == "local" and variable.span in self.bits:
                yield variable, is_write

    def warn(self) -> None:
        graph, reads, writes = self.graph, self.reads, self.writes
        everything = (1 << len(self.bits)) - 1
        nothing = dict.fromkeys(graph.blocks, 0)
        touched = {block: reads[block] | writes[block] for block in graph.blocks}
        # Some path gets here without touching the variable.
        fresh, _ = solve(graph, Problem(True, UNION, gen_kill(nothing, touched), everything))
        # Some path sets it, without having read it first.
        first_writes = {b: writes[b] & ~reads[b] & fresh[b] for b in graph.blocks}
        well_set, _ = solve(graph, Problem(True, UNION, gen_kill(first_writes, reads)))
        # Every path from here reads it before setting it.
        needed, _ = solve(
            graph, Problem(False, INTERSECTION, gen_kill(reads, writes), 0, everything)
        )
        # Some path sets it at all.
        _, ever_set = solve(graph, Problem(True, UNION, gen_kill(writes, nothing)))

        done = 0
        for span, block, variable in sorted(self.first_reads, key=lambda read: read[0]):
            if (bit := self.bits[variable]) & fresh[block] & ~well_set[block] & ~done:
                done |= bit
                self._report(span, variable, None)
        variables, allowance = list(self.bits), limits.MESSAGES
        for block in graph.reachable:
            if not isinstance(block.terminator, tac.Branch):
                continue
            for target in block.successors:
                doomed = needed[target] & ~ever_set[block] & ~done
                done |= doomed
                for variable in (variables[number] for number in members(doomed)):
                    if allowance and (read := self._next_read(target, variable)):
                        allowance -= 1
                        self._report(read, variable, block.terminator.span)

    def _next_read(self, start: tac.Block, variable: Span) -> Span | None:
        if not self.symbols[variable].type.is_scalar:
            return None
        bit = self.bits[variable]
        ahead = set(postorder(start, lambda b: () if self.reads[b] & bit else b.successors))
        spans = [span for span, block, v in self.first_reads if v == variable and block in ahead]
        return min(spans, default=None)

    def _report(self, span: Span, variable: Span, branch: Span | None) -> None:
        symbol = self.symbols[variable]
        name = symbol.name
        span = self.reporter.sources.find_word(name, span)
        if symbol.type.is_pointer:
            help = "make it point to something first"
        else:
            zero = "0" if symbol.type.is_scalar else "{0}"
            help = f"give it a first value where it is declared: {name} = {zero}"
        warning, note = "uninitialized", Note(variable, "it is declared here")
        text = f"'{name}' is used uninitialized: it is read before it is given a value"
        if branch:
            warning = "maybe-uninitialized"
            text = f"'{name}' may be used uninitialized: not every path gives it a value"
            note = Note(branch, "one outcome of this condition leaves it without a value")
        if any(other.hides is symbol for other in self.function.variables):
            if hidden := hidden_by(symbol, self.function, (variable[0], span[0])):
                help, note = hidden
            elif hidden := hidden_by(symbol, self.function, self._loop_around(span)):
                help, note = f"{hidden[0]}; the outer one needs a first value too", hidden[1]
        self.reporter.warning(warning, span, text, help, note)

    def _loop_around(self, span: Span) -> Span:
        """The text of the innermost loop that holds the span, if one does."""
        loops = (ast.While, ast.DoWhile, ast.For)
        spans = [node.span for node in walk(self.body) if isinstance(node, loops)]
        return max((loop for loop in spans if loop[0] <= span[0] < loop[1]), default=NOWHERE)
