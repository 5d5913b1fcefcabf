"""An operand that cannot be assigned, called, dereferenced or selected from in; the error out."""

from __future__ import annotations

from minic.common.diagnostics import Note, count
from minic.common.source import Span
from minic.common.spelling import did_you_mean
from minic.parser import ast
from minic.parser.ast import Expr
from minic.sema import types
from minic.sema.advice.help.mismatches import for_array_assignment, for_declaration, for_tags
from minic.sema.attributes import Context
from minic.sema.types import ERROR, Array, Function, Pointer, Record, Type
from minic.sema.wording import declared_here, describe, incomplete


def report_unassignable(cx: Context, target: Expr, op: str) -> None:
    type, what, note = target.type, cx.quote(target), None
    if isinstance(type, Array):
        text = f"{what} is an array, and a whole array cannot be assigned or changed by '{op}'"
        help = for_array_assignment(cx, target, type) if op == "=" else ""
    elif isinstance(type, Function):
        text, help = f"{what} is a function, so '{op}' cannot change it", ""
    elif not target.lvalue:
        text = f"'{op}' needs a variable or other lvalue to assign to, and {what} is only a value"
        help = (
            "to compare, write '=='; to assign, put the variable on the left" if op == "=" else ""
        )
        if isinstance(target, ast.Name):
            help = f"{what} is a constant of an enum"
        elif cx.reporter.sources.expansion_around(target.span) and target.value is not None:
            help = f"{what} is a macro for a constant; use a variable if it has to change"
    else:
        reason = "is const (read-only)" if "const" in type.qualifiers else "has a const member"
        text = f"{what} {reason}, so '{op}' cannot assign to it"
        help = "if it has to change, remove the 'const' from its declaration"
        if isinstance(target, ast.Name):
            note = Note(target.symbol.span, "it is declared here")
    cx.error(target.span, text, help, note)


def report_uncallable(cx: Context, node: ast.Call) -> None:
    callee, type = node.callee, node.callee.type.decayed
    if type is ERROR or not cx.reporter.first_time(f"call of {cx.quote(callee)}"):
        return
    help = ""
    if len(node.arguments) == 1 and type.is_scalar:
        help = "to multiply, write '*'" if type.is_arithmetic else "an index goes in brackets, '[]'"
    text = f"{describe(cx, callee)} and is not a function, so it cannot be called"
    cx.error(callee.span, text, help)


def report_argument_count(cx: Context, node: ast.Call, function: Function) -> None:
    if any(argument.type is ERROR for argument in node.arguments):
        return  # a lost comma may have caused both
    name, fixed = cx.quote(node.callee), len(function.parameters or ())
    extra = node.arguments[fixed:]
    span = (extra[0].span[0], extra[-1].span[1]) if extra else node.span
    wanted = ("at least " if function.variadic else "") + count(fixed, "argument")
    text = f"too {'many' if extra else 'few'} arguments: "
    text += f"{name} takes {wanted}, but is given {len(node.arguments)}"
    help = f"it is declared as {types.spell(function, name[1:-1])}"
    help += "; to print values, use printf()" if name == "'puts'" and extra else ""
    cx.error(span, text, help, declared_here(cx, node.callee.symbol))


def report_dereference(cx: Context, node: ast.Dereference) -> None:
    sources, start = cx.reporter.sources, node.span[0]
    before, _ = sources.line_around(node.span)
    end = start - (len(before) - len(before.rstrip()))
    macro = sources.expansion_around((end - 1, end))
    if macro and ";" in sources.line_around(macro.definition)[1].partition("/")[0]:
        # With `#define PI 3.14;`, `PI * r` is two statements.
        if cx.reporter.first_time(macro.macro) and not cx.reporter.doubts_name(macro.macro):
            text = f"the macro '{macro.macro}' puts a ';' here, where none can be"
            cx.error((end - len(macro.macro), end), text, "remove the ';' from its #define")
        return
    text = f"'*' needs a pointer to dereference, but {describe(cx, node.operand)}"
    if before.endswith("*") and before[:-1].rstrip()[-1:].isalnum():
        help = "C has no '**' operator; pow() from <math.h> raises to a power"
    else:
        help = for_declaration(cx, node.operand.symbol) or "remove the '*', or declare a pointer"
    cx.error(node.span, text, help)


def report_member_operator(cx: Context, node: ast.Member, record: Type) -> None:
    """For a `.` or `->` that does not fit its left side, which is or points to `record`."""
    operand, what = node.operand, cx.quote(node.operand)
    operator = operand.span[1], node.at[0]
    if not isinstance(record, Record):
        wanted = "a struct or union" if node.op == "." else "a pointer to a struct or union"
        is_length = node.name in ("length", "size") and isinstance(operand.type.decayed, Pointer)
        help = "arrays and strings have no members as in Java or C++; use sizeof or strlen()"
        text = f"'{node.op}' needs {wanted}, but {describe(cx, operand)}"
        cx.error(node.span, text, help if is_length else "")
    elif node.op == "->":
        help = for_declaration(cx, operand.symbol) or "write '.' instead of '->'"
        cx.error(operator, f"'->' needs a pointer, but {describe(cx, operand)}", help)
    elif isinstance(operand.type, Array):
        help = f"choose one element first, as in {what[1:-1]}[i].{node.name}"
        cx.error(node.span, f"{what} is an array, so '.' cannot follow it", help)
    else:
        text = f"{what} is a pointer, so its members are reached with '->'"
        cx.error(operator, text, "write '->' instead of '.'")


def report_no_member(cx: Context, span: Span, record: Record, name: str) -> None:
    if not record.complete:
        alias = cx.table.file_scope.lookup(record.name.split()[1])
        help = for_tags(record.pointer, alias.type.pointer) if alias else ""
        if cx.reporter.first_time(help or record.name):
            cx.error(span, f"there is no member '{name}', because {incomplete(record)}", help)
    elif name and not record.bare.damaged and cx.reporter.first_time(f"{record.bare}.{name}"):
        names = ", ".join(list(record.paths)[:8]) + (", ..." if len(record.paths) > 8 else "")
        help = did_you_mean(name, record.paths) or f"its members are {names}"
        note = Note(record.span, f"'{record.bare}' is defined here")
        users = cx.reporter.sources.is_users(record.span)
        cx.error(span, f"'{record.bare}' has no member '{name}'", help, note if users else None)
