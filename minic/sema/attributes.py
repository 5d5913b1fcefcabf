"""The attributes of C's syntax tree. The other modules of sema/ give their equations.

An inherited attribute is copied from parent to child unless an equation defines it. As in the
textbook, an equation may add a name to a scope: children are visited from left to right, so a
name is found only after its declaration.
"""

from __future__ import annotations

from functools import cache
from itertools import chain

from minic.common.diagnostics import Reporter
from minic.common.targets import Target
from minic.formal.attributes.grammar import AttributeGrammar
from minic.parser import ast
from minic.sema import types
from minic.sema.symbols import SymbolTable

C = AttributeGrammar(ast.KINDS, cache(ast.child_fields))
equation = C.equation


def joined(parts: list[tuple[ast.Stmt, ...]]) -> tuple[ast.Stmt, ...]:
    return tuple(chain(*parts)) if any(parts) else ()


C.inherited("scope", ast.Node)

# Expressions
C.synthesized("type", ast.Expr)
C.synthesized("lvalue", ast.Expr, default=False)  # it names an object
C.synthesized("value", ast.Expr, default=None)  # if it is a constant
C.synthesized("address", ast.Expr, default=None)  # if it names an object at a constant address
C.synthesized("bits", ast.Expr, default=0)  # the width, if it is a bit-field
C.inherited("converted", ast.Expr, default=None)  # the type that its value is converted to
C.inherited("addressed", ast.Expr, default=False)  # it is the operand of &
C.synthesized("symbol", ast.Expr, default=None)  # of a name, a string or a compound literal
C.synthesized("part_of", ast.Expr, default=None)  # the symbol of `s` in `s.x.y`
C.synthesized("operation", ast.Assign, ast.Increment)  # the type in which `x += y` adds
C.synthesized("members", ast.Member)  # the member, after any anonymous ones that lead to it
C.synthesized("chosen", ast.Generic)

# Statements
C.inherited("loop", ast.Stmt)  # what `continue` continues
C.inherited("breakable", ast.Stmt)  # what `break` leaves
C.inherited("case_type", ast.Stmt)  # what a `case` is converted to; None outside a switch
C.inherited("return_type", ast.Stmt)
C.inherited("function_scope", ast.Block, default=None)  # a body shares its parameters' scope
C.synthesized("inner_scope", ast.Block, ast.For, ast.FunctionOf)
C.collected("gotos", ast.Stmt, combine=joined)
C.collected("labels", ast.Stmt, combine=joined)
C.collected("open_cases", ast.Stmt, combine=joined)  # they belong to a switch around it
C.synthesized("key", ast.Case)  # its value; None for `default`, ERROR if it has none
C.synthesized("cases", ast.Switch)  # each Case by its key
C.synthesized("vlas", ast.Switch, ast.Case, ast.Label, ast.Goto)  # variable-length arrays in scope

# Declarations
C.synthesized("type", ast.Specifiers, ast.TypeSpecifier, ast.Declarator, ast.TypeName)
C.synthesized("storage", ast.Specifiers)  # "static", "extern", ... or ""
C.synthesized("align", ast.Specifiers)
C.inherited("base", ast.Declarator)  # the type so far, on its way down to the name
C.synthesized("parameter_scope", ast.Declarator, default=None)  # of the list next to the name
C.synthesized("own_parameters", ast.Declarator, default=None)  # the symbols of that list
C.inherited("specified", ast.InitDeclarator, ast.Field)  # the type, storage and the like
C.synthesized("symbol", ast.InitDeclarator, ast.Parameter, ast.Enumerator, ast.FunctionDefinition)
C.synthesized("initials", ast.InitDeclarator, ast.CompoundLiteral)
C.synthesized("entry", ast.InitializerList, ast.Designated)
C.synthesized("key", ast.Designator)
C.synthesized("member", ast.Field)
C.synthesized("members", ast.MemberDeclaration)
C.inherited("enum", ast.Enumerator)


class Context:
    """What every equation can reach. Equations change only `table`, and tell `reporter`."""

    def __init__(self, tree: ast.TranslationUnit, reporter: Reporter, target: Target) -> None:
        self.table = SymbolTable()
        self.reporter = reporter
        self.error = reporter.error
        self.warning = reporter.warning
        self.tree = tree
        self.target = target
        self.char = types.CHARS[target.char_is_signed]
        wide_characters = {type.name: type for type in (types.INT, types.UINT, types.USHORT)}
        self.wchar = wide_characters[target.wchar]
        self.long, self.ulong = types.LONGS[target.long_bytes]
        self.ptrdiff, self.size = self.long, self.ulong  # ptrdiff_t and size_t
        if target.long_bytes < 8:
            self.ptrdiff, self.size = types.LLONG, types.ULLONG
        self.long_double = types.LONG_DOUBLES[target.long_double_precision]

    def quote(self, node: ast.Node) -> str:
        """The node's source text, for a message."""
        quoted = self.reporter.sources.quote(node.span)
        is_quoted_twice = isinstance(node, ast.Character) and quoted.startswith("''")
        return quoted[1:-1] if is_quoted_twice else quoted
