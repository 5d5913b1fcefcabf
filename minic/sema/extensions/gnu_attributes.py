"""Equations for `__attribute__` and `__asm__("name")`. `lexer/gnu_words.py` has dropped the
attributes that change nothing, and layout.py applies those of structs and their members.
"""

from __future__ import annotations

from minic.common.link_names import LAST_PRIORITY
from minic.parser import ast
from minic.sema.attributes import C, Context, equation
from minic.sema.constants import integer_constant
from minic.sema.specifiers import is_alignment
from minic.sema.symbols import Symbol
from minic.sema.types import ERROR, Array, Enum, Function, Integer, Type

C.synthesized("setting", ast.GnuAttribute)  # its argument's value; 0 after an error

# The setting of each attribute that may have a number, when it has none.
_DEFAULTS = {"aligned": 16, "pack": 0, "constructor": LAST_PRIORITY, "destructor": LAST_PRIORITY}
_VISIBILITIES = {
    b"default\0": "", b"hidden\0": "hidden", b"internal\0": "hidden", b"protected\0": "protected",
}  # fmt: skip


def setting(node: ast.Node, name: str) -> int:
    """The greatest that any of a node's attributes with that name asks for, or else 0."""
    return max((each.setting for each in node.gnu_attributes or () if each.name == name), default=0)


@equation(ast.GnuAttribute, defines="setting", reads="arguments.type,value,symbol")
def read_argument(cx: Context, node: ast.GnuAttribute) -> None:
    name, arguments = node.name, node.arguments
    node.setting = _DEFAULTS.get(name, 1)
    if name == "asm":
        node.setting = arguments[0].symbol.data[:-1].decode(errors="replace")
    elif name == "visibility":
        text = arguments[0].symbol.data if len(arguments) == 1 and arguments[0].symbol else b""
        node.setting = _VISIBILITIES.get(text, "")
        if text not in _VISIBILITIES:
            cx.error(node.span, 'a visibility is "default", "hidden", "internal" or "protected"')
    elif len(arguments) > (1 if name in _DEFAULTS else 0):
        cx.error(node.span, f"the attribute '{name}' has too many arguments")
    elif arguments:
        value = integer_constant(cx, arguments[0], f"the argument of '{name}'")
        node.setting = 0
        if value is None or (name == "aligned" and not is_alignment(cx, arguments[0], value)):
            return
        if name in ("constructor", "destructor") and not 100 < value <= LAST_PRIORITY:
            cx.error(arguments[0].span, f"a priority must be from 101 to {LAST_PRIORITY}")
        else:
            node.setting = value


@equation(ast.InitDeclarator, ast.FunctionDefinition, reads="symbol gnu_attributes.setting")
def apply_to_symbol(cx: Context, node: ast.Node) -> None:
    for attribute in node.gnu_attributes or ():
        symbol: Symbol = node.symbol
        name, value = attribute.name, attribute.setting
        if symbol.type is ERROR:
            return
        if name == "asm":
            _rename(cx, attribute, symbol, value)
        elif name == "visibility":
            symbol.visibility = value
        elif name == "unused":
            symbol.may_be_unused = True
        elif name == "noreturn":
            symbol.noreturn |= symbol.kind == "function"
        elif name == "aligned" and value:
            _align(cx, attribute, symbol, value)
        elif name in ("packed", "pack", "aligned"):
            pass  # only a struct or a member can be packed, and a faulty alignment has its error
        elif not isinstance(symbol.type, Function) or symbol.kind != "function":
            cx.error(attribute.span, f"only a function can have the attribute '{name}'")
        elif symbol.type.parameters:
            cx.error(attribute.span, f"minic does not support a {name} that has parameters")
        elif value:
            cx.table.run_at.setdefault(name, {})[symbol] = value


def _rename(cx: Context, attribute: ast.GnuAttribute, symbol: Symbol, label: str) -> None:
    if cx.target.object_format == "Mach-O":
        label = label.removeprefix("_")  # LLVM puts it back
    if symbol.linkage != "external":
        text = "minic supports '__asm__' after a declaration only for an external name"
        cx.error(attribute.span, text)
    elif not (label.isascii() and label.replace("$", "_").isidentifier()):
        cx.error(attribute.span, f"'{label}' cannot be a name for the linker")
    else:
        symbol.label = label


@equation(ast.TranslationUnit, after="items")
def labels_are_distinct(cx: Context, node: ast.TranslationUnit) -> None:
    defined: dict[str, Symbol] = {}
    for symbol in cx.table.linked.values():
        label = symbol.label or symbol.name
        if symbol.defined and (other := defined.setdefault(label, symbol)) is not symbol:
            both = f"'{other.name}' and '{symbol.name}'"
            cx.error(symbol.span, f"{both} are both defined as '{label}' for the linker")


def _align(cx: Context, attribute: ast.GnuAttribute, symbol: Symbol, align: int) -> None:
    if symbol.kind == "variable":
        symbol.align = max(symbol.align, align)
    elif symbol.kind == "typedef" and symbol.type.complete:
        symbol.type = _realigned(symbol.type, align)
    else:
        what = "a function" if symbol.kind == "function" else "an incomplete type"
        cx.error(attribute.span, f"minic does not support the attribute 'aligned' for {what}")


def _realigned(type: Type, align: int) -> Type:
    """Like a qualified type, it has the same `bare` type. Its size stays as it is."""
    from copy import copy  # slow to import

    variant = copy(type)
    variant.align, variant.variants = align, {}
    vars(variant).pop("pointer", None)
    if isinstance(variant, Array):
        variant.bare = variant
    return variant


@equation(ast.EnumSpecifier, reads="type gnu_attributes.setting", after="enumerators")
def pack_enum(cx: Context, node: ast.EnumSpecifier) -> None:
    """A packed enum is the smallest integer that holds its constants."""
    enum = node.type
    if not node.gnu_attributes or not isinstance(enum, Enum):
        return
    if setting(node, "aligned"):
        cx.error(node.span, "minic does not support the attribute 'aligned' for an enum")
    for size in (2, 1) if setting(node, "packed") else ():
        if all(map(Integer("", size, enum.signed, size).holds, enum.constants)):
            enum.represent(size, enum.signed)
