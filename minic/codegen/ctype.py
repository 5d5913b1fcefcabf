"""Bodies for the functions of <ctype.h>, so that LLVM can inline a look-up in glibc's tables."""

from __future__ import annotations

from minic.codegen.aliasing import AliasTags
from minic.sema.types import INT, Function

# The bit of each class in the table, as the Linux Standard Base fixes them.
_CLASSES = {
    "isblank": 0x1, "iscntrl": 0x2, "ispunct": 0x4, "isalnum": 0x8,
    "isupper": 0x100, "islower": 0x200, "isalpha": 0x400, "isxdigit": 0x1000,
    "isspace": 0x2000, "isprint": 0x4000, "isgraph": 0x8000,
}  # fmt: skip

_TEST = """\
define available_externally i32 @{name}(i32 %c) nounwind {{
  %where = call ptr @{table}()
  %table = load ptr, ptr %where{tag}
  %entry = getelementptr i16, ptr %table, i32 %c
  %classes = load i16, ptr %entry{tag}
  %bit = and i16 %classes, {bit}
  %result = zext i16 %bit to i32
  ret i32 %result
}}"""

_CONVERSION = """\
define available_externally i32 @{name}(i32 %c) nounwind {{
  %where = call ptr @{table}()
  %table = load ptr, ptr %where{tag}
  %from_lowest = add i32 %c, 128
  %listed = icmp ult i32 %from_lowest, 384
  %index = select i1 %listed, i32 %c, i32 0
  %entry = getelementptr i32, ptr %table, i32 %index
  %converted = load i32, ptr %entry{tag}
  %result = select i1 %listed, i32 %converted, i32 %c
  ret i32 %result
}}"""


def inline_definition(name: str, type: Function, tags: AliasTags) -> tuple[str, str] | None:
    """The definition and the declaration that it needs."""
    if type.result is not INT or type.parameters != [INT]:
        return None
    if name in _CLASSES:
        template, table = _TEST, "__ctype_b_loc"
    elif name in ("tolower", "toupper"):
        template, table = _CONVERSION, f"__ctype_{name}_loc"
    else:
        return None
    body = template.format(name=name, table=table, bit=_CLASSES.get(name), tag=tags.of_library)
    return body, f"declare ptr @{table}() nounwind willreturn speculatable memory(none)"
