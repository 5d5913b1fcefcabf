"""The phases of the compiler, in order.

text -> tokens -> syntax tree -> attributes and symbols -> three-address code -> LLVM IR

`native/` takes it from there to machine code. A later phase is imported when it is reached, so
that `minic check` starts sooner.
"""

from __future__ import annotations

from minic.common.diagnostics import Stop
from minic.compilation import Compilation, Unit
from minic.lexer.gnu_words import standardize
from minic.lexer.preprocessor import preprocess
from minic.lexer.prototypes import drop_unused
from minic.lexer.tokens import Token, tokenize
from minic.parser.driver import parse_table
from minic.parser.parse import parse
from minic.sema.checker import check


def analyze(c: Compilation) -> bool:
    """The front end. It finds every error and warning, and says whether to go on."""
    for unit in c.units:
        try:
            if unit.is_tac:
                _read_code(c, unit)
            else:
                _analyze(c, unit)
        except Stop:
            continue  # the other files can still be checked
    return not c.reporter.failed


def scan(c: Compilation, unit: Unit) -> list[Token]:
    options, reporter = c.options, c.reporter
    with c.phase("lex and preprocess"):
        if options.is_fragment:
            return tokenize(unit.file, reporter)
        return preprocess(unit.file, options, reporter, c.headers)


def _analyze(c: Compilation, unit: Unit) -> None:
    options, reporter = c.options, c.reporter
    if "%%" in unit.file.text or "%{" in unit.file.text:
        from minic.lexer.lex_and_yacc import refuse_lex_and_yacc

        refuse_lex_and_yacc(unit.file, reporter)
    unit.tokens = scan(c, unit)
    if not options.record:
        unit.tokens = drop_unused(unit.tokens, c.sources)
    if not options.is_fragment:
        unit.tokens = standardize(unit.tokens, reporter, options.standard.startswith("c"))
    with c.phase("parse"):
        table = parse_table("fragment.y" if options.is_fragment else "c.y")
        unit.tree = parse(unit.tokens, table, reporter, unit.steps if options.record else None)
    if not options.record:
        unit.tokens = None  # the next phases can use their memory
    with c.phase("check"):
        unit.symbols = check(unit.tree, reporter, options.target)
        if options.checked:
            from minic.ir.checks.threads import refuse_threads

            refuse_threads(unit.symbols, reporter)
        if unit.tree.suspects and options.warnings:
            from minic.ir.flow_warnings import warn_about_flow

            warn_about_flow(unit.tree, reporter)
        if options.pedantic and options.is_c89 and not reporter.errors:
            from minic.sema.advice.c89 import warn_about_c99

            warn_about_c99(unit.tree, unit.file, reporter)


def _read_code(c: Compilation, unit: Unit) -> None:
    from minic.ir.text.reader import read

    with c.phase("read"):
        unit.written = read(unit.file, c.options.target, c.reporter)


def translate(c: Compilation) -> None:
    """The middle: three-address code, checked if that is asked for, and then optimised."""
    from minic.ir.lowering.unit import lower
    from minic.ir.passes.levels import choose_passes
    from minic.ir.passes.manager import optimize

    options = c.options
    if c.passes is None:
        c.passes = choose_passes(options.level, options.passes, options.skipped_passes)
    for unit in c.units:
        with c.phase("lower"):
            if unit.written:
                from minic.ir.text.preparing import as_if_lowered

                unit.tac = as_if_lowered(unit.written, options)
            else:
                assert unit.tree and unit.symbols
                unit.tac = lower(unit.tree, unit.symbols, options, c.sources)
            if options.checked:
                from minic.ir.checks.instrument import add_checks

                add_checks(unit.tac, c.defined_names(), c.sources, unit.file, options)
            elif options.interpreted:
                from minic.ir.checks.instrument import add_checks_for_interpreter

                add_checks_for_interpreter(unit.tac, c.defined_names())
        with c.phase("optimise"):
            unit.optimized = unit.tac.clone() if options.record else unit.tac
            history = unit.history if options.record else None
            optimize(unit.optimized, c.passes, options.verify, history)
        if options.registers:
            from minic.ir.registers.running import with_registers

            with c.phase("allocate registers"):
                unit.optimized = with_registers(unit.optimized, options.registers, options.verify)


def generate(c: Compilation, whole_program: bool) -> None:
    """The back end, as far as LLVM IR. `whole_program` says that no other code will be linked."""
    from minic.codegen.module import write_module
    from minic.codegen.settings import settings_for

    programs = c.programs()
    settings = settings_for(c.options, programs, whole_program)
    with c.phase("write LLVM IR"):
        for unit, program in zip(c.units, programs, strict=True):
            unit.llvm = write_module(program, settings, c.sources, unit.file)
