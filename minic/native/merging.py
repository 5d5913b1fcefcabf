"""Two ELF object files from LLVM in; one out, as `ld -r` would make it.

Sections of one name are laid end to end, a name that one file defines and the other uses becomes
one symbol, and each relocation moves with the bytes that it patches.
"""

from __future__ import annotations

from struct import Struct

from minic.common.tuples import NamedTuple

_FILE, _SECTION = Struct("<40sQ12sHH"), Struct("<IIQQQQIIQQ")
_SYMBOL, _RELOCATION = Struct("<IBBHQQ"), Struct("<QIIq")
_SYMTAB, _STRTAB, _RELA, _NOBITS = 2, 3, 4, 8  # types of section
_INFO_LINK = 0x40  # a section's flag: `info` is the number of another
_OF_SECTION = 3  # the type of a symbol that stands for its whole section
_GLOBAL = 16  # a symbol's `info` is its type, plus a multiple of this unless it is local
_RESERVED = 0xFF00  # from here on, a symbol's section number means "absolute" or the like


class _Header(NamedTuple):
    name: int
    type: int
    flags: int = 0
    address: int = 0
    offset: int = 0
    size: int = 0
    link: int = 0
    info: int = 0
    align: int = 8
    entry_size: int = 0


class _Symbol(NamedTuple):
    name: bytes
    info: int
    visibility: int
    section: int  # 0 if it is undefined
    value: int
    size: int


class _Section:
    def __init__(self, name: bytes, header: _Header, data: bytes = b"") -> None:
        self.name = name
        self.header = header
        self.data = bytearray(data)
        self.relocations: list[tuple[int, int, object, int]] = []  # where, type, symbol, addend

    def append(self, header: _Header, data: bytes) -> int:
        """Gives the offset at which the data now starts."""
        start = _aligned(self.header.size, header.align)
        align = max(self.header.align, header.align)
        self.header = self.header._replace(size=start + header.size, align=align)
        if header.type != _NOBITS:
            self.data += bytes(start - len(self.data)) + data
        return start


def merge(objects: list[bytes], own_suffix: bytes) -> bytes:
    """A name with that suffix was global only to cross between the files. It becomes local."""
    sections: list[_Section] = []
    symbols: dict[object, _Symbol] = {}  # a global one by its name; a local one by itself
    for elf in objects:
        _add(elf, sections, symbols)
    for key, symbol in symbols.items():
        if symbol.name.endswith(own_suffix):
            name = symbol.name.removesuffix(own_suffix)
            symbols[key] = symbol._replace(name=name, info=symbol.info % _GLOBAL, visibility=0)
    return _written(objects[0], sections, symbols)


def _add(elf: bytes, sections: list[_Section], symbols: dict[object, _Symbol]) -> None:
    """Adds one file's sections, then its symbols, and then its relocations."""
    _, table, _, count, names_index = _FILE.unpack_from(elf)
    headers = [_Header(*_SECTION.unpack_from(elf, table + n * _SECTION.size)) for n in range(count)]

    def content(header: _Header) -> bytes:
        return b"" if header.type == _NOBITS else elf[header.offset : header.offset + header.size]

    def name_at(offset: int) -> bytes:  # LLVM keeps all names in one table
        start = headers[names_index].offset + offset
        return elf[start : elf.index(b"\0", start)]

    places: dict[int, tuple[int, int]] = {}  # each section's new number, and its offset in that
    numbers = {(s.name, s.header.flags, s.header.entry_size): n for n, s in enumerate(sections, 1)}
    for index, header in enumerate(headers[1:], 1):
        if header.type not in (_SYMTAB, _STRTAB, _RELA):
            assert not header.link, "a section that refers to another cannot be moved"
            name = name_at(header.name)
            if not (number := numbers.get((name, header.flags, header.entry_size))):
                sections.append(_Section(name, header._replace(size=0)))
                number = len(sections)
            places[index] = number, sections[number - 1].append(header, content(header))

    known: list[tuple[object, int]] = []  # each symbol's key, and what to add to an offset from it
    (symbol_table,) = (header for header in headers if header.type == _SYMTAB)
    for offset, info, visibility, index, value, size in _SYMBOL.iter_unpack(content(symbol_table)):
        number, start = places[index] if 0 < index < _RESERVED else (index, 0)
        shift = start if info == _OF_SECTION else 0
        symbol = _Symbol(name_at(offset), info, visibility, number, value + start - shift, size)
        key = symbol.name if info >= _GLOBAL else symbol
        if key not in symbols or not symbols[key].section:
            symbols[key] = symbol
        known.append((key, shift))

    for header in (header for header in headers if header.type == _RELA):
        number, start = places[header.info]
        for where, type, index, addend in _RELOCATION.iter_unpack(content(header)):
            target, shift = known[index]
            sections[number - 1].relocations.append((where + start, type, target, addend + shift))


def _written(model: bytes, sections: list[_Section], symbols: dict[object, _Symbol]) -> bytes:
    """The file, for the same machine as the object file `model`."""
    names = bytearray(b"\0")

    def named(name: bytes) -> int:
        names.extend(name + b"\0")
        return len(names) - len(name) - 1 if name else 0

    order = sorted(symbols, key=lambda key: symbols[key].info >= _GLOBAL)  # local ones come first
    numbers = {key: number for number, key in enumerate(order)}
    table_number, names_number = len(sections) + 1, len(sections) + 2
    table = b"".join(_SYMBOL.pack(named(symbols[key].name), *symbols[key][1:]) for key in order)
    local = sum(symbol.info < _GLOBAL for symbol in symbols.values())
    header = _Header(0, _SYMTAB, link=names_number, info=local, entry_size=_SYMBOL.size)
    strings = _Section(b".strtab", _Header(0, _STRTAB, align=1))
    strings.data = names
    tables = [_Section(b".symtab", header, table), strings]
    for number, section in enumerate(sections, 1):
        if section.relocations:
            entries = (_RELOCATION.pack(w, t, numbers[s], a) for w, t, s, a in section.relocations)
            header = _Header(0, _RELA, _INFO_LINK, link=table_number, info=number)
            header = header._replace(entry_size=_RELOCATION.size)
            tables.append(_Section(b".rela" + section.name, header, b"".join(entries)))

    file, headers = bytearray(_FILE.size), [bytes(_SECTION.size)]
    for section, name in [(section, named(section.name)) for section in (*sections, *tables)]:
        file += bytes(_aligned(len(file), section.header.align) - len(file))
        size = max(section.header.size, len(section.data))
        header = section.header._replace(name=name, offset=len(file), size=size)
        headers.append(_SECTION.pack(*header))
        file += section.data
    file += bytes(-len(file) % 8)
    identity, _, sizes, _, _ = _FILE.unpack_from(model)
    _FILE.pack_into(file, 0, identity, len(file), sizes, len(headers), names_number)
    return bytes(file) + b"".join(headers)


def _aligned(offset: int, align: int) -> int:
    return offset + -offset % max(align, 1)
