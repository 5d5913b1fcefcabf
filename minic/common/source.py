"""Source files: bytes on disk in, text and positions out.

All files of a compilation share one range of offsets, so a span is just two integers.
"""

import codecs
import os
import stat
import sys
from bisect import bisect_right
from itertools import accumulate

from minic.common import limits
from minic.common.tuples import NamedTuple

Span = tuple[int, int]
NOWHERE: Span = (0, 0)

_CONTEXT = 400  # characters; no more of a line than this is searched for clues
_TRIGRAPHS = {f"??{last}": meant for last, meant in zip("=/'()!<>-", "#\\^[]|{}~", strict=True)}
_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_SIGNATURES = (
    (b"\x7fELF", "compiled code"),
    (b"PK\x03\x04", "a zip archive or Word document"),
    (b"%PDF-", "a PDF document"),
    (b"{\\rtf", "a rich text document"),
)


class InputError(Exception):
    """A file that cannot be used at all. The message is one line that names the cause."""


def _read_bytes(path: str) -> bytes:
    """One more than the limit at most, so that a file which is too large shows."""
    try:
        if path == "-":
            data = sys.stdin.buffer.read(limits.FILE_BYTES + 1) if sys.stdin else b""
        else:
            mode = os.stat(path).st_mode
            if stat.S_ISDIR(mode):
                raise InputError(f"'{path}' is a directory, not a file")
            if stat.S_ISCHR(mode) or stat.S_ISBLK(mode):
                raise InputError(f"'{path}' is a device, not a file")
            with open(path, "rb") as file:
                data = file.read(limits.FILE_BYTES + 1)
    except FileNotFoundError:
        raise InputError(f"cannot read '{path}': no such file") from None
    except OSError as error:
        raise InputError(f"cannot read '{path}': {str(error.strerror).lower()}") from None
    return data


def _check_size(path: str, data: bytes) -> None:
    if len(data) > limits.FILE_BYTES:
        raise InputError(f"'{path}' is larger than the limit of {limits.FILE_BYTES >> 20} MB")


def read_input(path: str | None) -> bytes:
    """What --stdin gives a program, with any system's line ends made line feeds."""
    data = _read_bytes(path) if path and path != os.devnull else b""
    _check_size(path or "", data)
    return data.replace(b"\r\n", b"\n")


def read_text(path: str) -> str:
    """The text of a file, however it was saved. The path `-` is standard input."""
    data = _read_bytes(path)
    for signature, what in _SIGNATURES:
        if data.startswith(signature):
            raise InputError(f"'{path}' is a binary file ({what}), not plain text")
    text = normalize(_decode(data))
    if "\0" in text:
        raise InputError(f"'{path}' is a binary file, not plain text")
    _check_size(path, data)
    return text


def _decode(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            data = data[len(mark) :]
            if encoding != "utf-8":
                return data.decode(encoding, "replace")
    # UTF-16 with no mark gives itself away: in ASCII text every other byte is zero.
    for zeros, others, encoding in ((1, 0, "utf-16-le"), (0, 1, "utf-16-be")):
        if 3 * data[zeros::2].count(0) > len(data) > 20 * data[others::2].count(0):
            return data.decode(encoding, "replace")
    try:
        return data.decode()
    except UnicodeDecodeError:
        # Bytes that are not UTF-8 are read as Windows-1252, so mixed files work too.
        legacy = {0xDC00 + b: bytes([b]).decode("cp1252", "replace") for b in range(128, 256)}
        return data.decode(errors="surrogateescape").translate(legacy)


def normalize(text: str) -> str:
    """Makes every line end in a line feed, and drops a byte-order mark and DOS's closing Ctrl-Z."""
    text = text.removeprefix("\ufeff").replace("\r\r\n", "\n")
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    body, ctrl_z, rest = text.partition("\x1a")
    return body if ctrl_z and not rest.strip("\x1a\n \0") else text


class SourceFile:
    """One file's text. Its first character has the offset `base`."""

    def __init__(self, name: str, text: str, base: int, bundled: bool) -> None:
        self.name = name
        self.text = text
        self.base = base
        self.bundled = bundled  # part of minic, not the user's
        self.is_system = bundled  # or found through -isystem; it gets no warnings
        self.system_edges: list[int] = []  # in preprocessed text, where such headers start and end
        self.headers: list[SourceFile] = []  # of a C file: all that it includes, at any depth
        self.renumberings: list[tuple[int, str, int]] = []  # #line: from row, name, line number
        self._starts: list[int] = []

    @property
    def row_starts(self) -> list[int]:
        if not self._starts:
            self._starts = [0, *accumulate(len(row) + 1 for row in self.text.split("\n"))]
        return self._starts

    def row_text(self, row: int) -> str:
        return self.text[self.row_starts[row - 1] : self.row_starts[row] - 1]


class Location(NamedTuple):
    """`name` and `line` are what messages print; they differ from the real `row` after #line."""

    file: SourceFile
    row: int
    column: int
    name: str
    line: int

    def __str__(self) -> str:
        return f"{self.name}:{self.line}:{self.column}"


class Expansion(NamedTuple):
    """A use of a macro that ends at `end`."""

    end: int
    macro: str
    definition: Span


class Sources:
    """Every file that a compilation has read."""

    def __init__(self, trigraphs: bool = False) -> None:
        self._trigraphs = _TRIGRAPHS if trigraphs else {}
        self.files: list[SourceFile] = []
        self.expansions: dict[int, Expansion] = {}  # by the offset where the use starts
        self.macro_names: dict[str, None] = {}  # in order; a misspelt name may be one of them
        self.unused_functions: dict[str, Span] = {}  # likewise; see lexer/prototypes.py
        self._bases: list[int] = []
        self._expansion_starts: list[int] = []
        self._next = 1  # offset 0 is NOWHERE

    def add(self, name: str, text: str, bundled: bool = False) -> SourceFile:
        for trigraph, character in self._trigraphs.items():
            text = text.replace(trigraph, character)
        file = SourceFile(name, text, self._next, bundled)
        self.files.append(file)
        self._bases.append(file.base)
        self._next += len(text) + 1
        return file

    def shrink(self) -> None:
        """Keeps only what it takes to print the messages that have been made."""
        for file in self.files:
            file._starts = []
        self.expansions, self.macro_names, self._expansion_starts = {}, {}, []

    def file_at(self, offset: int) -> SourceFile:
        return self.files[max(bisect_right(self._bases, offset) - 1, 0)]

    def is_users(self, span: Span) -> bool:
        """Whether the span lies in one of the user's own files."""
        file = self.file_at(span[0])
        is_marked = bisect_right(file.system_edges, span[0]) % 2
        return span != NOWHERE and not file.is_system and not is_marked

    def locate(self, offset: int) -> Location:
        file = self.file_at(offset)
        index = max(offset - file.base, 0)
        row = bisect_right(file.row_starts, index)
        name, line = file.name, row
        for first_row, new_name, new_line in reversed(file.renumberings):
            if first_row <= row:
                name, line = new_name, new_line + row - first_row
                break
        return Location(file, row, index - file.row_starts[row - 1] + 1, name, line)

    def text(self, span: Span) -> str:
        file = self.file_at(span[0])
        return file.text[span[0] - file.base : span[1] - file.base]

    def quote(self, span: Span) -> str:
        """The text in quotes, or `this` if that would not read well."""
        text = self.text(span)
        return f"'{text}'" if 0 < len(text) <= 40 and "\n" not in text else "this"

    def line_around(self, span: Span) -> tuple[str, str]:
        """The text before a span on its first line, and after it on its last."""
        before = self.text((max(span[0] - _CONTEXT, self.file_at(span[0]).base), span[0]))
        after = self.text((span[1], span[1] + _CONTEXT))
        return before.rpartition("\n")[2], after.partition("\n")[0]

    def whole_lines(self, span: Span) -> Span:
        before, after = self.line_around(span)
        return span[0] - len(before), span[1] + len(after)

    def find_word(self, word: str, span: Span) -> Span:
        """Where a name first stands within a span, or else the whole span."""
        text = "".join(c if c.isalnum() or c == "_" else " " for c in self.text(span))
        index = f" {text} ".find(f" {word} ")
        return span if index < 0 else (span[0] + index, span[0] + index + len(word))

    def expansion_around(self, span: Span) -> Expansion | None:
        """The macro use that holds the whole span, if there is one."""
        if len(self._expansion_starts) != len(self.expansions):
            self._expansion_starts = sorted(self.expansions)
        index = bisect_right(self._expansion_starts, span[0]) - 1
        if index < 0:
            return None
        expansion = self.expansions[self._expansion_starts[index]]
        return expansion if span[0] < expansion.end and span[1] <= expansion.end else None
