"""Equations for the words that start a declaration: `static const unsigned long`."""

from __future__ import annotations

from minic.common.tuples import NamedTuple
from minic.lexer.tokens import Token
from minic.parser import ast
from minic.sema import types
from minic.sema.attributes import Context, equation
from minic.sema.constants import integer_constant
from minic.sema.types import ERROR, INT, Type

QUALIFIERS = frozenset({"const", "volatile", "restrict"})
_STORAGE = frozenset({"typedef", "extern", "static", "auto", "register"})
_FOR_FUNCTIONS = frozenset({"inline", "_Noreturn"})
_NOT_TYPES = QUALIFIERS | _STORAGE | _FOR_FUNCTIONS
_GREATEST_ALIGNMENT = 4096  # a page

# A type that depends on the target is given by its name in the Context.
_SPELLINGS: dict[Type | str, str] = {
    "char": "char",
    "long_double": "long double",
    types.VOID: "void",
    types.BOOL: "_Bool",
    types.SCHAR: "signed char",
    types.UCHAR: "unsigned char",
    types.SHORT: "short, signed short, short int, signed short int",
    types.USHORT: "unsigned short, unsigned short int",
    types.INT: "int, signed, signed int",
    types.UINT: "unsigned, unsigned int",
    "long": "long, signed long, long int, signed long int",
    "ulong": "unsigned long, unsigned long int",
    types.LLONG: "long long, signed long long, long long int, signed long long int",
    types.ULLONG: "unsigned long long, unsigned long long int",
    types.FLOAT: "float",
    types.DOUBLE: "double",
}
_BASIC = {
    tuple(sorted(spelling.split())): type
    for type, spellings in _SPELLINGS.items()
    for spelling in spellings.split(", ")
}


class Specified(NamedTuple):
    """What a declaration's specifiers tell each of its declarators."""

    type: Type
    storage: str
    align: int
    words: list[Token]

    def says(self, word: str) -> bool:
        return word in [token.text for token in self.words]


def specified(node: ast.Specifiers) -> Specified:
    return Specified(node.type, node.storage, node.align, node.words)


@equation(ast.Specifiers, defines="type storage align", reads="named.type alignments.type,value")
def combine(cx: Context, node: ast.Specifiers) -> None:
    words = [word.text for word in node.words]
    basic = [word for word in words if word not in _NOT_TYPES]
    key = tuple(sorted(basic))
    if node.named:
        type = node.named.type
    elif key in _BASIC:
        found = _BASIC[key]
        type = getattr(cx, found) if isinstance(found, str) else found
    elif basic:
        cx.error(node.span, f"'{' '.join(basic)}' is not a type", "these words cannot be combined")
        type = ERROR
    else:
        type = INT  # old style; whoever allows it says so
    node.storage, node.align = "", 1
    if len(basic) < len(words):
        type = qualify(cx, type, node.words)
        storage = [word for word in node.words if word.text in _STORAGE]
        node.storage = storage[0].text if storage else ""
        if storage[1:]:
            text = f"a declaration cannot be both '{node.storage}' and '{storage[1].text}'"
            cx.error(storage[1].span, text)
    node.type = type
    for operand in node.alignments:
        if isinstance(operand, ast.TypeName):
            align = operand.type.align
        else:
            align = integer_constant(cx, operand, "an alignment")
        if align and is_alignment(cx, operand, align):
            node.align = max(node.align, align)


def is_alignment(cx: Context, operand: ast.Node, align: int) -> bool:
    """Checks what `_Alignas` or the attribute `aligned` asks for."""
    is_valid = 0 < align <= _GREATEST_ALIGNMENT and align.bit_count() == 1
    if not is_valid:
        cx.error(operand.span, f"an alignment must be a power of two, up to {_GREATEST_ALIGNMENT}")
    return is_valid


def qualify(cx: Context, type: Type, words: list[Token]) -> Type:
    for word in words:
        if word.text == "restrict" and not types.innermost(type).is_pointer and type is not ERROR:
            cx.error(word.span, "'restrict' is only for pointers", "write it after the '*'")
    return type.qualified(QUALIFIERS.intersection([word.text for word in words]))


def forbid_storage(cx: Context, node: ast.Specifiers, what: str, allowed: str = "") -> None:
    for word in node.words:
        if word.text != allowed and (word.text in _STORAGE or word.text in _FOR_FUNCTIONS):
            return cx.error(word.span, f"{what} cannot be '{word.text}'", "remove the word")


@equation(ast.TypedefName, defines="type", reads="scope")
def typedef_name(cx: Context, node: ast.TypedefName) -> None:
    symbol = node.scope.lookup(node.name)
    node.type = symbol.type if symbol and symbol.kind == "typedef" else ERROR
    if symbol is None:
        from minic.sema.advice.help.undeclared import report_type

        report_type(cx, node.name, node.span, node.scope)
    elif symbol.kind != "typedef":
        cx.error(node.span, f"'{node.name}' is not a type here")
    elif symbol.first_use is None:
        symbol.first_use = node.span
