"""Warnings about unreachable code and unused variables.

What needs a flow graph is left to `ir/flow_warnings.py`, which looks only at the functions that
are found suspect here. After an error in a function these warnings would often be its echo.
"""

from __future__ import annotations

from minic.common import limits
from minic.parser import ast
from minic.sema.advice.help.hiding import to_use_the_outer
from minic.sema.advice.reachability import can_be_jumped_to
from minic.sema.advice.warnings.restraint import is_from_macro, warnings_in
from minic.sema.advice.warnings.shapes import JUMPS, changed_by
from minic.sema.attributes import C, Context, equation
from minic.sema.symbols import FunctionInfo, Symbol
from minic.sema.types import ERROR, VOID

C.synthesized("suspect", ast.Stmt, default=False)  # a function that may lack a value somewhere
C.synthesized("suspects", ast.TranslationUnit, default=())


@equation(ast.Block, reads="inner_scope items.completes,labels,open_cases items.declarators.symbol")
def unreachable_code(cx: Context, node: ast.Block) -> None:
    stopper: ast.Stmt | None = None  # the statement that control cannot get past
    has_warned = False
    for item in node.items:
        if stopper is None or can_be_jumped_to(item):
            stopper, has_warned = None if item.completes else item, False
        elif not has_warned and _is_worth_a_warning(cx, stopper, item):
            _unreachable(cx, node.inner_scope.function, stopper, item)
            has_warned = True


def _is_worth_a_warning(cx: Context, stopper: ast.Stmt, item: ast.Stmt) -> bool:
    """A `break` or `return` that is there for safety's sake is not."""
    if is_from_macro(cx, stopper) or is_from_macro(cx, item):
        return False
    if isinstance(item, ast.Declaration):
        return any(d.initializer and not d.symbol.static for d in item.declarators)
    if isinstance(item, ast.ExpressionStatement):
        return item.expression is not None
    if isinstance(item, ast.Return):
        return isinstance(stopper, JUMPS) and item.result is not None
    return not isinstance(item, (*JUMPS, ast.StaticAssertion))


def _unreachable(cx: Context, function: FunctionInfo, stopper: ast.Stmt, item: ast.Stmt) -> None:
    strays = [warning.span for warning, _ in cx.reporter.held if warning.name == "empty-body"]
    if any(function.span < stray < stopper.span for stray in strays):
        return  # `if (x); return;` is one mistake
    if isinstance(stopper, ast.While) and warnings_in(cx, stopper.condition.span):
        return  # and so is `while (ready)`, for a function
    if isinstance(stopper, JUMPS):
        reason = f"the '{type(stopper).__name__.lower()}' before it always jumps away"
    elif isinstance(stopper, ast.ExpressionStatement):
        reason = "the call before it never returns"
    elif isinstance(stopper, ast.While | ast.DoWhile | ast.For):
        reason = "the loop before it never ends"
    else:
        reason = "every path through the statement before it jumps away"
    text = "this code is unreachable, so it will never run"
    help = f"{reason}; move the code or remove it"
    cx.reporter.hold(function.span, "unreachable-code", item.span, text, help)


@equation(ast.InitDeclarator, reads="scope symbol")
def note_hidden_variable(cx: Context, node: ast.InitDeclarator) -> None:
    """To hide a variable is sound, but it is often the cause of another warning."""
    symbol, scope = node.symbol, node.scope
    if scope.function and symbol.kind == "variable" and not symbol.linkage:
        outer = scope.parent.lookup(symbol.name)
        if outer and outer.kind in ("variable", "parameter"):
            symbol.hides = outer


@equation(ast.FunctionDefinition, reads="body.inner_scope")
def unused_variables(cx: Context, node: ast.FunctionDefinition) -> None:
    function = node.body.inner_scope.function
    unused = [v for v in function.variables if not v.first_use and not v.may_be_unused]
    if cx.reporter.has_error_in(node.span):
        unused = [
            v for v in unused[: limits.MESSAGES] if _is_unused_despite_errors(cx, function, v)
        ]
    for variable in unused:
        if not cx.reporter.sources.expansion_around(variable.span):
            text = f"unused variable '{variable.name}': it is declared but never used"
            help = to_use_the_outer(variable) if variable.hides else "remove it, or use it"
            cx.warning("unused-variable", variable.span, text, help)


def _is_unused_despite_errors(cx: Context, function: FunctionInfo, variable: Symbol) -> bool:
    """Its use may have been misspelt or skipped, and a faulty line has had its message."""
    reporter = cx.reporter
    errors = [d.span for d in reporter.diagnostics if not d.name and d.span > function.span]
    faulty_lines = [reporter.sources.whole_lines(span) for span in errors]
    return not (
        variable.type is ERROR
        or ("unknown name", function) in reporter.said
        or reporter.doubts(function.span)
        or any(variable.name in reporter.sources.text(line) for line in faulty_lines)
        or [other.name for other in function.variables].count(variable.name) > 1
    )


@equation(ast.ExpressionStatement, reads="expression.*.symbol")
def count_stores(cx: Context, node: ast.ExpressionStatement) -> None:
    target = changed_by(node.expression)
    while type(target) is ast.Member and target.op == ".":
        target = target.operand
    if type(target) is ast.Name and target.symbol:
        target.symbol.stores += 1


@equation(ast.FunctionDefinition, reads="body.inner_scope", after="body")
def values_never_read(cx: Context, node: ast.FunctionDefinition) -> None:
    function, reporter = node.body.inner_scope.function, cx.reporter
    for each in (*function.parameters, *function.variables):
        if not 0 < each.stores == each.mentions or not _should_be_read(cx, function, each):
            continue
        text = f"'{each.name}' is given a value, but that value is never used"
        help = to_use_the_outer(each) if each.hides else "print it or return it, or remove it"
        if each.kind == "parameter":
            help = "a parameter is only a copy; to change the caller's variable, pass its address"
        reporter.hold(node.span, f"unused-but-set-{each.kind}", each.span, text, help)


def _should_be_read(cx: Context, function: FunctionInfo, variable: Symbol) -> bool:
    """A program that calls nothing leaves its results in main's variables, for --show-vars."""
    sources = cx.reporter.sources
    if variable.may_be_unused or variable.type.qualifiers:
        return False
    if sources.expansion_around(variable.span):
        return False
    if any("but-set" not in name for name in warnings_in(cx, function.span)):
        return False  # that mistake may be why
    text = sources.text(function.span)
    if "#if" in text or "assert" in text:
        return False  # another configuration may read it
    linked = (*cx.table.linked.values(), *cx.table.implicit.values())
    return function.symbol.name != "main" or any(s.first_use and s.in_library for s in linked)


@equation(
    ast.FunctionDefinition,
    defines="suspect",
    reads="symbol body.inner_scope,completes,return_type",
)
def may_lack_a_value(cx: Context, node: ast.FunctionDefinition) -> None:
    body = node.body
    may_lack_return = body.completes and body.return_type is not VOID and node.symbol.name != "main"
    variables = body.inner_scope.function.variables
    has_unset = any(v.first_use and v.initials is None and not v.static for v in variables)
    node.suspect = (may_lack_return or has_unset) and not cx.reporter.has_error_in(node.span)


@equation(ast.TranslationUnit, defines="suspects", reads="items.suspect")
def list_suspects(cx: Context, node: ast.TranslationUnit) -> None:
    node.suspects = [item for item in node.items if item.suspect]
