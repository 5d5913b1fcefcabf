"""A C type in; its description for a debugger out, as LLVM's metadata for DWARF."""

from __future__ import annotations

from minic.codegen.notation import Metadata, quoted
from minic.sema import types
from minic.sema.types import Array, Bound, Enum, Function, Integer, Member, Pointer, Record, Type


class DebugTypes:
    def __init__(self, metadata: Metadata) -> None:
        self.lengths: dict[Bound, str] = {}  # the variable that holds each one, in this function
        self._metadata, self._node = metadata, metadata.node
        self._records: dict[Type, str] = {}
        self._unfilled: list[Record] = []

    def of(self, type: Type) -> str:
        """Members wait their turn, since structs can point to each other in a long chain."""
        node = self._describe(type)
        while self._unfilled:
            self._fill(self._unfilled.pop())
        return node

    def _describe(self, type: Type) -> str:
        node = self._unqualified(type.bare)
        if alias := type.bare.alias:
            node = self._derived("typedef", node, f", name: {quoted(alias)}")
        for qualifier in sorted(type.qualifiers):
            node = self._derived(f"{qualifier}_type", node)
        return node

    def _derived(self, tag: str, base: str, more: str = "") -> str:
        return self._node(f"!DIDerivedType(tag: DW_TAG_{tag}, baseType: {base}{more})")

    def _list(self, nodes: list[str]) -> str:
        return self._node(f"!{{{', '.join(nodes)}}}")

    def _unqualified(self, type: Type) -> str:
        size = f"size: {8 * type.size}"
        if isinstance(type, Pointer):
            return self._derived("pointer_type", self._describe(type.target), f", {size}")
        if isinstance(type, Array):
            return self._array(type)
        if isinstance(type, Function):
            parts = [self._describe(part) for part in (type.result, *(type.parameters or ()))]
            if type.variadic:
                parts.append("null")
            return self._node(f"!DISubroutineType(types: {self._list(parts)})")
        if isinstance(type, Record):
            if type not in self._records:
                self._records[type] = self._metadata.reserve()
                self._unfilled.append(type)
            return self._records[type]
        if isinstance(type, Enum):
            return self._enum(type)
        if not type.is_scalar:
            return "null"  # void
        encoding = "boolean" if type is types.BOOL else "float"
        if isinstance(type, Integer) and type is not types.BOOL:
            sign = "signed" if type.signed else "unsigned"
            encoding = f"{sign}_char" if type.size == 1 else sign
        fields = f"name: {quoted(type.name)}, {size}, encoding: DW_ATE_{encoding}"
        return self._node(f"!DIBasicType({fields})")

    def _array(self, array: Array) -> str:
        ranges = []
        type: Type = array
        while isinstance(type, Array):
            count = self.lengths.get(type.bound) if type.bound else type.length
            ranges.append(self._node(f"!DISubrange(count: {-1 if count is None else count})"))
            type = type.element
        return self._node(
            f"!DICompositeType(tag: DW_TAG_array_type, baseType: {self._describe(type)}, "
            f"size: {8 * array.size % 2**64}, elements: {self._list(ranges)})"
        )

    def _enum(self, enum: Enum) -> str:
        sign = f"isUnsigned: {str(not enum.signed).lower()}"
        constants = [
            self._node(f"!DIEnumerator(name: {quoted(name)}, value: {value}, {sign})")
            for name, value in zip(enum.names, enum.constants, strict=True)
        ]
        base = self._describe(types.INT if enum.signed else types.UINT)
        return self._node(
            f"!DICompositeType(tag: DW_TAG_enumeration_type, {_name(enum)}, baseType: {base}, "
            f"size: {8 * enum.size}, elements: {self._list(constants)})"
        )

    def _fill(self, record: Record) -> None:
        node = self._records[record]
        members = [self._member(m, node) for m in record.members if m.name or m.width is None]
        body = f"size: {8 * record.size % 2**64}, elements: {self._list(members)}"
        tag = "union" if record.is_union else "structure"
        self._metadata.define(
            node,
            f"distinct !DICompositeType(tag: DW_TAG_{tag}_type, {_name(record)}, "
            f"{body if record.complete else 'flags: DIFlagFwdDecl'})",
        )

    def _member(self, member: Member, record: str) -> str:
        start = 8 * member.offset % 2**64
        fields = f"size: {member.width or 8 * member.type.size % 2**64}"
        fields += f", offset: {start + member.shift}"
        if member.width:
            fields += f", flags: DIFlagBitField, extraData: i64 {start}"
        more = f", name: {quoted(member.name)}, scope: {record}, {fields}"
        return self._derived("member", self._describe(member.type), more)


def _name(type: Record | Enum) -> str:
    tag = type.name.partition(" ")[2]
    return f"name: {quoted('' if tag.startswith('(') else tag)}"
