"""What LLVM may assume about the functions that a program calls but does not define.

LLVM knows the C library by its names. It folds calls, swaps one for another and makes up new
ones. That must not change a digit, nor mistake a function of the program's for the library's.
"""

from __future__ import annotations

from minic.common import targets
from minic.common.link_names import RETURNS_TWICE
from minic.common.targets import Target
from minic.ir import tac
from minic.ir.operands import Constant, Global
from minic.sema.types import Function

# LLVM may add calls to these on its own.
MADE_UP_CALLS = frozenset(
    "memcpy memmove memset memcmp bcmp bzero memchr memrchr mempcpy strlen strnlen wcslen strcpy "
    "strncpy stpcpy strchr strdup puts putchar fputs fputc fwrite calloc malloc sqrt sqrtf exp2 "
    "exp2f exp10 ldexp ldexpf sincos sincosf floor floorf ceil ceilf fmod".split()
)

# They round as the library sees fit. With the two exact ones they only compute, and set errno.
_INEXACT = (
    "pow cbrt exp exp2 exp10 expm1 log log2 log10 log1p sin cos tan asin acos atan atan2 sinh cosh "
    "tanh asinh acosh atanh hypot erf erfc".split()
)
_MATHS = frozenset(name + suffix for name in (*_INEXACT, "sqrt", "fmod") for suffix in ("", "f"))
# LLVM turns pow(8, x) into exp2(3 * x), and works out the other two by pow.
_REWRITTEN = ("pow", "exp2", "exp10")
# Knowing these by name, LLVM would know that their blocks are unset. It is told only the rest.
_ALLOCATORS = frozenset({"malloc", "realloc", "aligned_alloc"})
_ABSOLUTE = ("abs", "labs", "llabs")  # it would take abs(INT_MIN) for no number at all
_READ_ERRNO = frozenset("perror err verr warn vwarn".split())


def reads_errno(variables: list[Global], errno: str) -> bool:
    """By the function behind that macro, by one that prints it, or by printf's %m."""
    strings = [v.data[0].value for v in variables if v.is_literal and v.data]
    return any(v.name == errno or v.name in _READ_ERRNO for v in variables) or any(
        isinstance(string, bytes) and b"%m" in string for string in strings
    )


def attributes(function: Global, target: Target, errno_unread: bool) -> list[str]:
    """Those of a function's declaration."""
    name, found = function.name, ["nounwind"]
    if function.noreturn:
        found.append("noreturn")
    if name in RETURNS_TWICE:
        found.append("returns_twice")
    if errno_unread and name in _MATHS:
        found.append("willreturn memory(none)")
    if is_allocator(function):
        found.append("willreturn memory(argmem: readwrite, inaccessiblemem: readwrite)")
    is_misjudged = is_allocator(function) or _would_change_digits(name, target)
    if is_misjudged or not (function.in_library or name in _MATHS):
        found.append("nobuiltin")
    return found


def is_allocator(function: Global) -> bool:
    """Those of --checked have other labels, and do more than allocate."""
    return function.in_library and function.label in _ALLOCATORS


def absolute_value(function: Global) -> tuple[str, str] | None:
    """For `abs` and its kin, a body to inline and the declaration that it needs."""
    if function.name not in _ABSOLUTE or not isinstance(function.type, Function):
        return None
    kind = f"i{8 * function.type.result.size}"
    body = f"""define available_externally {kind} @{function.name}({kind} %n) nobuiltin nounwind {{
  %result = call {kind} @llvm.abs.{kind}({kind} %n, i1 false)
  ret {kind} %result
}}"""
    return body, f"declare {kind} @llvm.abs.{kind}({kind}, i1)"


def _would_change_digits(name: str, target: Target) -> bool:
    """LLVM works out a call on constants by this computer's library, and always in double."""
    if name in _INEXACT:
        return name in _REWRITTEN or target != targets.host()
    return name[-1] in "fl" and name[:-1] in _INEXACT


def may_be_folded(call: tac.Call, target: Target) -> bool:
    """Whether it is `pow` of two constants, which LLVM works out before it would rewrite it."""
    callee = call.callee
    if not (callee and callee.name == "pow" and callee.in_library and target == targets.host()):
        return False
    return all(isinstance(arg, Constant) for arg in call.args[1:])
