"""Equations for struct, union and enum types."""

from __future__ import annotations

from minic.common import limits
from minic.common.diagnostics import Note
from minic.parser import ast
from minic.sema.attributes import Context, equation
from minic.sema.constants import integer_constant
from minic.sema.declarations import add_symbol
from minic.sema.declarators import within_limits
from minic.sema.extensions.gnu_attributes import setting
from minic.sema.layout import lay_out, pack
from minic.sema.specifiers import forbid_storage, specified
from minic.sema.symbols import Symbol
from minic.sema.types import BOOL, ERROR, INT, UINT, Array, Enum, Member, Record, Type
from minic.sema.wording import incomplete


def _clashes(cx: Context, node: ast.Node, keyword: str, old: Record | Enum, defining: bool) -> bool:
    """Checks a new mention of a tag against the one in scope."""
    note = Note(old.span, f"'{old.name}' is declared here")
    if not old.name.startswith(keyword):
        text = f"'{node.tag}' is the tag of '{old.name}', so it cannot follow '{keyword}'"
        cx.error(node.span, text, note=note)
    elif defining and (old.complete or (isinstance(old, Record) and old.being_defined)):
        cx.error(node.span, f"redefinition of '{old.name}': it is already defined", note=note)
    else:
        return False
    return True


@equation(ast.RecordSpecifier, defines="type", reads="scope")
def record_type(cx: Context, node: ast.RecordSpecifier) -> None:
    """The tag is in scope before the members, so that they can point to their own struct."""
    defining = node.members is not None
    scope = node.scope
    old = scope.tags.get(node.tag) if defining or node.alone else scope.lookup_tag(node.tag)
    if old and _clashes(cx, node, node.keyword, old, defining):
        node.type = ERROR
        return
    is_lost = not old and not defining and cx.reporter.doubts_name(node.tag)
    node.type = record = old or Record(node.keyword, node.tag, node.span)
    if defining and isinstance(record, Record) and cx.reporter.doubtful:
        record.damaged = cx.reporter.doubts(node.span)
    if isinstance(record, Record) and (record.damaged or is_lost):
        node.type = ERROR
    if node.tag and not old and not is_lost:
        scope.tags[node.tag] = record
    if defining and isinstance(record, Record) and not record.damaged:
        record.being_defined, record.span = True, node.span


@equation(ast.MemberDeclaration, defines="fields.specified", reads="specifiers.type,storage,align")
def member_specifiers(cx: Context, node: ast.MemberDeclaration) -> None:
    forbid_storage(cx, node.specifiers, "a member")
    for field in node.fields:
        field.specified = specified(node.specifiers)


@equation(
    ast.Field,
    defines="member",
    reads="specified declarator.type width.type,value gnu_attributes.setting",
)
def field_member(cx: Context, node: ast.Field) -> None:
    name = ast.declared(node.declarator)
    type, width = node.declarator.type, None
    if node.width and type is not ERROR:
        width = _bit_width(cx, node.width, type, name.name)
        type = ERROR if width is None else type
    elif type.variably_modified:
        text = f"the member '{name.name}' needs a constant length"
        cx.error(name.span, text, "or make it a pointer")
        type = ERROR
    elif not type.complete and not isinstance(type, Array) and type is not ERROR and name.name:
        help = "make it a pointer" if isinstance(type, Record) else ""
        cx.error(name.span, f"'{name.name}' cannot be a member, because {incomplete(type)}", help)
        type = ERROR
    asked = max(node.specified.align, setting(node, "aligned"))
    if width is not None and (asked > 1 or type.align != type.bare.align):
        cx.error(name.span, "minic does not support a bit-field with an alignment of its own")
    align = max(type.align, asked)
    member = Member(name.name, type, name.span, width=width, align=align, asked=asked)
    node.member = pack(member, bool(setting(node, "packed")), 0, cx.target.bit_fields)


def _bit_width(cx: Context, expr: ast.Expr, type: Type, name: str) -> int | None:
    if not type.is_integer:
        cx.error(expr.span, f"a bit-field must have an integer type, not '{type}'")
        return None
    width = integer_constant(cx, expr, "a bit-field's width")
    least = 1 if name else 0
    most = 1 if type.bare is BOOL else 8 * type.size
    if width is not None and not least <= width <= most:
        cx.error(expr.span, f"the width of this bit-field must be from {least} to {most}")
        return None
    return width


@equation(ast.MemberDeclaration, defines="members", reads="fields.member")
def declared_members(cx: Context, node: ast.MemberDeclaration) -> None:
    node.members = [field.member for field in node.fields]
    named, first = node.specifiers.named, node.members[0]
    is_anonymous = isinstance(named, ast.RecordSpecifier) and not named.tag
    if not first.name and not node.fields[0].width and not is_anonymous:
        if first.type is not ERROR:
            cx.error(node.span, "this member has no name")
        node.members = [first._replace(type=ERROR)]


@equation(ast.RecordSpecifier, reads="type members.members gnu_attributes.setting")
def define_record(cx: Context, node: ast.RecordSpecifier) -> None:
    record = node.type
    if node.members is None or not isinstance(record, Record):
        return
    declarations = [item for item in node.members if isinstance(item, ast.MemberDeclaration)]
    members = [member for declaration in declarations for member in declaration.members]
    _check_members(cx, record, members)
    record.being_defined = False
    record.damaged = any(member.type is ERROR and not member.name for member in members)
    rules, is_packed, limit = cx.target.bit_fields, setting(node, "packed"), setting(node, "pack")
    record.has_own_alignment = bool(setting(node, "aligned"))
    members = [pack(member, bool(is_packed), limit, rules) for member in members]
    record.define(*lay_out(members, record.is_union, rules, setting(node, "aligned") or 1))
    if within_limits(cx, node.span, record, is_object=True) is ERROR:
        record.define(record.members, limits.OBJECT_BYTES, record.align)


def _check_members(cx: Context, record: Record, members: list[Member]) -> None:
    seen: dict[str, Member] = {}
    for i, member in enumerate(members):
        inner = member.type.paths if isinstance(member.type, Record) else {}
        for name in [member.name] if member.name else inner:
            if name in seen:
                text = f"duplicate member: '{record}' has two members named '{name}'"
                cx.error(member.span, text, note=Note(seen[name].span, "the first one is here"))
            seen[name] = member
        flexible = isinstance(member.type, Array) and not member.type.complete
        if flexible and (record.is_union or i == 0 or i != len(members) - 1):
            text = f"the member '{member.name}' needs a length"
            cx.error(member.span, text, "only the last of a struct's several members can omit it")


@equation(ast.EnumSpecifier, defines="type enumerators.enum", reads="scope")
def enum_type(cx: Context, node: ast.EnumSpecifier) -> None:
    scope = node.scope
    old = scope.tags.get(node.tag) if node.enumerators else scope.lookup_tag(node.tag)
    clashes = old is not None and _clashes(cx, node, "enum", old, bool(node.enumerators))
    enum = old if isinstance(old, Enum) and not clashes else Enum(node.tag, node.span)
    is_lost = not old and not node.enumerators and cx.reporter.doubts_name(node.tag)
    node.type = ERROR if clashes or is_lost else enum
    if node.tag and not old and not is_lost:
        scope.tags[node.tag] = enum
    if node.enumerators:
        enum.span = node.span
        enum.represent(INT.size, signed=False)
    for enumerator in node.enumerators or ():
        enumerator.enum = enum


@equation(ast.Enumerator, defines="symbol", reads="scope enum constant.type,value")
def enumerator(cx: Context, node: ast.Enumerator) -> None:
    enum: Enum = node.enum
    value = enum.constants[-1] + 1 if enum.constants else 0
    if node.constant:
        value = integer_constant(cx, node.constant, "an enumerator's value") or 0
    if not node.name:
        node.scope.nameless += 1
    if not INT.holds(value) and (enum.signed or not UINT.holds(value)):
        cx.error(node.span, f"an enumerator must fit in an 'int', and {value} does not")
        value = 0
    if value < 0:
        enum.represent(INT.size, signed=True)
    enum.constants.append(value)
    enum.names.append(node.name)
    node.symbol = Symbol(node.name, "constant", INT if INT.holds(value) else UINT, node.span)
    node.symbol.value = value
    if node.constant and not isinstance(node.constant.value, int):
        node.symbol.type, node.symbol.value = ERROR, None
    add_symbol(cx, node.scope, node.symbol)
