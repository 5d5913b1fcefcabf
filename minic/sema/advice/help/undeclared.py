"""What to say about a name or a type that is not declared. Each gets one message."""

from __future__ import annotations

from minic.common.diagnostics import Note
from minic.common.source import Span
from minic.common.spelling import nearest, words
from minic.lexer.missing_headers import NEEDS_POSIX
from minic.parser import ast
from minic.parser.unsupported import refusal
from minic.sema.attributes import Context
from minic.sema.library import find_in_library, is_hidden, is_posix_only, system_header_with
from minic.sema.symbols import Scope, Symbol
from minic.sema.types import ERROR
from minic.sema.wording import hidden_help, include_help

# Names that share their help are one mistake, as in `cout << n << endl`, unless they are called.
_ELSEWHERE = {
    "cout endl cerr": "cout and endl are C++; C prints with printf()",
    "brake": "did you mean 'break'?",
    "cin": "that is C++; C reads with scanf()",
    "nullptr": "that is C++; in C99 the null pointer is NULL",
    "null None nil": "in C the null pointer is NULL",
    "True False TRUE FALSE": "C has true and false, from <stdbool.h>",
    "System Math": "that is Java; C has plain functions, such as printf() and sqrt()",
    "this": "that is C++ or Java; a C function gets its struct as a parameter",
    "getch getche _getch _getche": "it is Windows-only; use getchar()",
    "clrscr": 'it is Windows-only; use printf("\\033[2J")',
    "Sleep": "it is Windows-only; use sleep() or usleep() from <unistd.h>",
    "scanf_s": "it is Windows-only; use scanf()",
    "strcpy_s": "it is Windows-only; use strcpy() or snprintf()",
    "itoa": "it is not standard C; use sprintf()",
    "strrev strlwr strupr": "it is not standard C; write a loop over the characters",
    "gets": "it was removed from C because it cannot be used safely; use fgets()",
}
_INSTEAD_OF_POSIX = {
    "random srandom rand_r drand48 lrand48 srand48": "use rand() and srand() from <stdlib.h>",
    "aligned_alloc posix_memalign": "use _aligned_malloc(size, alignment) and _aligned_free()",
    "setenv unsetenv": 'use putenv("NAME=value") from <stdlib.h>',
    "sigaction": "use signal() from <signal.h>",
    "execl execlp execv execvp execve": "use system() from <stdlib.h> to run another program",
    "lstat": "use stat()",
    "mkstemp": "use tmpfile() from <stdio.h>",
}
_CALLED_ELSEWHERE = {
    "input": "that is Python; C reads with scanf() or fgets()",
    "len": "C has strlen() for a string, and sizeof a / sizeof a[0] for an array",
}
_TYPES_ELSEWHERE = {
    "string String str": "C has no string type as C++ and Java do; use a char array or 'char *'",
    "boolean Boolean": "C calls it 'bool', from <stdbool.h>",
    "byte": "use 'unsigned char'",
    "integer Integer": "did you mean 'int'?",
    "real": "use 'double'",
    "var let": "C needs the variable's own type, such as 'int'",
    "function func fn": "a function starts with the type that it returns, or 'void'",
}
_SYSTEM_HAS = "minic's own <{}> lacks it, but the system's has it; add --system-headers"
_STATEMENT_KEYWORDS = "break continue return while if for switch sizeof else"
_EVERYDAY = "printf scanf puts putchar getchar fgets strlen strcpy strcmp malloc free sqrt"


def report_name(cx: Context, node: ast.Name) -> None:
    name, function, said = node.name, node.scope.function, cx.reporter.said
    said.add(("unknown name", function))
    if name in said or (name, function) in said or cx.reporter.doubts_name(name):
        return
    if function and (variables := _pointer_declared_by(cx, node)):
        said.update((variable, function) for variable in variables)
        return report_type(cx, name, node.span, node.scope)
    if _was_lost(cx, node):
        return

    later = _declared_later(cx, name, node.span)
    header, declaration = ("", None) if later else find_in_library(name, cx.target)
    is_function = declaration is not None and declaration.kind == "function"
    # A short name such as `i` is likely to be a separate mistake in each function.
    is_local = function is not None and not node.called and len(name) <= 2 and name.islower()
    said.add((name, function) if is_local else name)
    text, note = f"'{name}' is not declared", None
    if refused := refusal(name):
        text, help = refused, ""
    elif function and (listed := _untyped_list(cx, node)):
        said.update((each, function) for each in listed)
        help = f"to declare these names, start with their type, as in 'int {name}, ...'"
    elif later:
        what = "its prototype" if node.called else "its declaration"
        text, help = f"'{name}' is not declared yet", f"put {what} above this use"
        note = Note(later, "it is declared only here, further down")
    elif header and not is_function and is_hidden(cx, header):
        help = hidden_help(header, "_DEFAULT_SOURCE")
    elif header and not is_function:
        help = include_help(header)
        if not cx.reporter.first_time(f"<{header}>"):
            return
    elif not header and (node.called or name.isupper()) and is_posix_only(name, cx.target):
        text, help = _lacked_by_windows(name)
    elif header and "Windows-only" in _look_up(_ELSEWHERE, name):
        help = include_help(header)  # since the target has it
    elif node.called and name in _CALLED_ELSEWHERE:
        help = _CALLED_ELSEWHERE[name]
    elif help := _look_up(_ELSEWHERE, name) or _parameter_of_macro(cx, name, node.span):
        if not cx.reporter.first_time(help) and not node.called:
            return
    elif (node.called or name.isupper()) and (header := system_header_with(cx, name)):
        help = _SYSTEM_HAS.format(header)
    else:
        help, note = _guess(cx, node)
    cx.error(node.span, text, help, note)


def _was_lost(cx: Context, node: ast.Name) -> bool:
    """Whether an earlier syntax error has spoilt this name's declaration."""
    name, doubted = node.name, cx.reporter.doubtful_names
    if scope := next((scope for scope in node.scope.outwards() if scope.nameless), None):
        scope.nameless -= 1  # this must be that name
        scope.symbols[name] = Symbol(name, "variable", ERROR, node.span)
        return True
    # `void greetvoid)`: the bracket that ended this name is missing
    spoilt = [s.name for s in node.scope.visible() if s.type is ERROR and s.name in doubted]
    return any(longer.startswith(name) for longer in spoilt)


def report_type(cx: Context, name: str, span: Span, scope: Scope) -> None:
    if cx.reporter.doubts_name(name) or not cx.reporter.first_time(name):
        return
    text, note = f"unknown type name '{name}'", None
    header, declaration = find_in_library(name, cx.target)
    header = "" if declaration and declaration.kind != "typedef" else header
    tags = scope.visible_tags()
    typedefs = [symbol.name for symbol in scope.visible() if symbol.kind == "typedef"]
    basic = ["int", "char", "float", "double", "long", "short", "void"]
    if refused := refusal(name):
        text, help = refused, ""
    elif name in tags:
        help = f"write '{tags[name].name}', or give the type this name with a typedef"
        note = Note(tags[name].span, f"'{name}' is only a tag, declared here")
    elif later := _declared_later(cx, name, span):
        help = "move the typedef above this use"
        if any(item.span[0] <= span[0] and later[1] <= item.span[1] for item in cx.tree.items):
            help = f"start with 'typedef struct {name} {{', and write 'struct {name}' inside it"
        note = Note(later, "it is declared only here, further down")
    elif header and is_hidden(cx, header):
        help = hidden_help(header, "_DEFAULT_SOURCE")
    elif header:
        help = include_help(header)
        if not cx.reporter.first_time(f"<{header}>"):
            return
    elif is_posix_only(name, cx.target):
        text, help = _lacked_by_windows(name)
    elif help := _look_up(_TYPES_ELSEWHERE, name) or _parameter_of_macro(cx, name, span):
        cx.reporter.said.update(("true", "false") if "bool" in help else ())
    elif header := system_header_with(cx, name):
        help = _SYSTEM_HAS.format(header)
    elif meant := nearest(name, [*typedefs, *basic, *tags]):
        is_tag = meant in tags and meant not in typedefs
        help = f"did you mean '{tags[meant].name if is_tag else meant}'?"
    else:
        help = "a type must be declared, by a typedef, before it is used"
    cx.error(span, text, help, note)


def _lacked_by_windows(name: str) -> tuple[str, str]:
    standard = "C11" if name == "aligned_alloc" else "POSIX"
    help = _look_up(_INSTEAD_OF_POSIX, name) or NEEDS_POSIX
    return f"'{name}' is a part of {standard} that Windows lacks", help


def _look_up(table: dict[str, str], name: str) -> str:
    return next((help for names, help in table.items() if name in names.split()), "")


def _pointer_declared_by(cx: Context, node: ast.Name) -> list[str]:
    """The names in `Node *p = NULL;`, which parses as a product while Node is unknown."""
    before, after = cx.reporter.sources.line_around(node.span)
    starts = before.strip()[-1:] in ("", ";", "{", "}") or before.replace(" ", "").endswith("for(")
    if not starts or not after.lstrip().startswith("*"):
        return []
    pieces = [piece.strip() for piece in after.partition(";")[0].split(",")]
    names = [found[0] for piece in pieces if piece.startswith("*") and (found := words(piece))]
    return names if names and not node.scope.lookup(names[0]) else []


def _untyped_list(cx: Context, node: ast.Name) -> list[str]:
    """The names in `a, b = 2, c;`, a declaration that has lost its type."""
    before, after = cx.reporter.sources.line_around(node.span)
    code, semicolon, _ = after.partition(";")
    if before.strip() or not semicolon or "(" in code or ")" in code:
        return []
    return [found[0] for piece in code.split(",")[1:] if (found := words(piece))]


def _declared_later(cx: Context, name: str, use: Span) -> Span | None:
    """Where a function, a global or a type with this name is declared further down."""
    return next((span for span in ast.declarations_of(name, cx.tree.items) if span > use), None)


def _local_elsewhere(cx: Context, node: ast.Name) -> tuple[str, Note] | None:
    """Help with a variable that another function declares, or this one further down."""
    for item in cx.tree.items:
        if not isinstance(item, ast.FunctionDefinition):
            continue
        is_here = item.span[0] <= node.span[0] < item.span[1]
        for span in ast.declarations_of(node.name, item.body.items):
            if is_here:
                return "move its declaration above this use", Note(span, "it is declared only here")
            if len(node.name) > 1:  # an `i` is a new variable in each function
                owner = ast.declared(item.declarator).name
                help = "declare it in this function too, or pass its value as a parameter"
                return help, Note(span, f"this '{node.name}' is local to '{owner}'")
    return None


def _parameter_of_macro(cx: Context, name: str, span: Span) -> str:
    """Help with the `x` of `#define SQUARE (x) x * x`."""
    if expansion := cx.reporter.sources.expansion_around(span):
        _, body = cx.reporter.sources.line_around(expansion.definition)
        parameters, _, rest = body.partition(")")
        if body.startswith(" (") and name in words(parameters) and name in words(rest):
            return f"in its #define, remove the space between '{expansion.macro}' and '('"
    return ""


def _guess(cx: Context, node: ast.Name) -> tuple[str, Note | None]:
    """Help with a name that no header explains."""
    name, function = node.name, node.scope.function
    for scope in reversed(cx.table.scopes):
        if function and scope.function is function and name in scope.symbols:
            note = Note(scope.symbols[name].span, "it is declared here, in a block that has ended")
            return "it is out of scope; declare it before that block to use it afterwards", note
    if tagged := node.scope.lookup_tag(name):
        return f"it is a type, written '{tagged.name}'; a value needs a variable of that type", None
    symbols = [symbol for symbol in node.scope.visible() if symbol.kind != "typedef"]
    functions = {s.name: s.span for s in symbols if s.kind == "function"}
    own = [name for name, span in functions.items() if cx.reporter.sources.is_users(span)]
    alike = [symbol.name for symbol in symbols if symbol.kind != "function"]
    if node.called:
        functions |= cx.reporter.sources.unused_functions
        alike = [*own, *sorted(functions, key=functions.__getitem__)]
    before, after = cx.reporter.sources.line_around(node.span)
    starts_statement = before.strip()[-1:] in ("", ";", "{", ")", ":")
    could_be_keyword = starts_statement and after.strip()[:1] in ("", ";", "(", "-", "*")
    candidates = [*alike, *cx.reporter.sources.macro_names, *own]
    candidates += _STATEMENT_KEYWORDS.split() if could_be_keyword else ["sizeof"]
    candidates += _EVERYDAY.split() if node.called else []
    if meant := nearest(name, candidates):
        symbol = node.scope.lookup(meant)
        is_users = symbol and cx.reporter.sources.is_users(symbol.span) and not symbol.first_use
        near = Note(symbol.span, f"'{meant}' is declared here") if symbol and is_users else None
        return f"did you mean '{meant}'?", near
    if node.called:
        return "define the function, or write its prototype, above this call", None
    if elsewhere := _local_elsewhere(cx, node):
        return elsewhere
    help = f"declare it with its type before this use, as in 'int {name};'"
    if name.isupper() and len(name) > 1:
        help = f"define it above this use, as in '#define {name} value', or declare a variable"
    elif before.rstrip().endswith(("printf(", "puts(")):
        help = f'text goes in double quotes, as in "{name}"; or {help}'
    elif len(name) == 1 and before.split()[-1:] in (["case"], ["=="], ["!="]):
        help = f"a character goes in single quotes, as in '{name}'; or {help}"
    return help, None
