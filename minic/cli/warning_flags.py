"""The -W flags in, in order; the options that say what becomes of each warning out."""

from __future__ import annotations

from minic.common.options import Options

# What standard C forbids, but minic accepts with a warning. -pedantic-errors refuses it.
_NOT_STANDARD = (
    "pedantic c23-extensions implicit-int implicit-function-declaration return-void "
    "discarded-qualifiers pointer-sign compare-distinct-pointer-types pointer-integer-compare "
    "unknown-escape-sequence extra-semi extra-tokens macro-redefined cpp no-break-space "
    "excess-initializers"
).split()
# The warnings that gcc's -Wall and -Wextra turn on, and the others.
_IN_ALL = (
    "address array-bounds array-compare bool-compare bool-operation comment dangling-else format "
    "format-extra-args implicit-function-declaration implicit-int infinite-recursion "
    "logical-not-parentheses main maybe-uninitialized memset-elt-size memset-transposed-args "
    "misleading-indentation multistatement-macros nonnull parentheses pointer-sign restrict "
    "return-type sequence-point sizeof-array-div sizeof-pointer-div sizeof-pointer-memaccess "
    "switch tautological-compare uninitialized unused-but-set-variable unused-label unused-value "
    "unused-variable use-after-free"
)
_IN_EXTRA = (
    "absolute-value alloc-size empty-body implicit-fallthrough maybe-uninitialized sign-compare "
    "type-limits uninitialized unused-but-set-parameter"
)
_OTHERS = (
    "attributes constant-logical-operand div-by-zero for-loop-analysis free-nonheap-object "
    "int-to-pointer-cast library-override literal-conversion literal-range memory-leak multichar "
    "overflow pointer-compare pointer-to-int-cast pragmas return-local-addr reversed-assignment "
    "self-assign shift-count-negative shift-count-overflow shift-overflow sizeof-array-argument "
    "string-plus-char string-plus-int stringop-overflow stringop-overread switch-outside-range "
    "switch-unreachable tautological-overlap-compare tentative-definition-array unreachable-code "
    "unused-result xor-used-as-pow"
)
NAMES = frozenset([*_NOT_STANDARD, *_IN_ALL.split(), *_IN_EXTRA.split(), *_OTHERS.split()])

# gcc's names for several warnings at once.
_GROUPS = {
    "implicit": "implicit-int implicit-function-declaration",
    "pedantic": "pedantic c23-extensions extra-semi",
    "unused": "unused-variable unused-value unused-label unused-but-set-variable "
    "unused-but-set-parameter",
    "parentheses": "parentheses dangling-else",
    "format": "format format-extra-args",
    "uninitialized": "uninitialized maybe-uninitialized",
    "extra": _IN_EXTRA,
    "all": _IN_ALL,
    # Other names for the same warnings, most of them clang's.
    "unsequenced": "sequence-point",
    "constant-conversion": "overflow",
    "integer-overflow": "overflow",
    "pointer-bool-conversion": "address",
    "fortify-source": "stringop-overflow",
}
_ALWAYS_ERRORS = ("incompatible-pointer-types", "int-conversion")


def applied(options: Options, flags: list[str]) -> Options:
    """`flags` lack their `-W`. As in gcc, a warning's own name outweighs a group's."""
    is_on: dict[str, bool] = {}
    is_error: dict[str, bool] = {}
    for flag in sorted(flags, key=lambda flag: _named(flag) in NAMES):
        wanted, name = not flag.startswith("no-"), _named(flag)
        names = _GROUPS.get(name, name).split()
        if flag in ("error", "no-error"):
            options = options._replace(warnings_are_errors=wanted)
        elif flag == "pedantic-errors":
            is_on["pedantic"] = True
            allowed = _GROUPS["implicit"].split() if options.is_c89 else []
            is_error |= {name: True for name in _NOT_STANDARD if name not in allowed}
        elif flag.startswith("no-error="):
            is_error |= dict.fromkeys(names, False)
        elif flag.startswith("error="):
            is_on |= dict.fromkeys(names, True)
            is_error |= dict.fromkeys(names, True)
        else:
            is_on |= dict.fromkeys(names, wanted and not flag.endswith("=0"))
    return options._replace(
        pedantic=is_on.get("pedantic", False),
        silenced=[name for name in is_on if not is_on[name]],
        as_errors=[name for name in is_error if is_error[name]],
        as_warnings=[name for name in is_error if not is_error[name]],
    )


def unknown_errors(flags: list[str]) -> list[str]:
    """The NAMEs of -Werror=NAME that minic has no warning for, and so cannot enforce."""
    known = {*NAMES, *_GROUPS, *_ALWAYS_ERRORS}
    return [
        _named(flag) for flag in flags if flag.startswith("error=") and _named(flag) not in known
    ]


def _named(flag: str) -> str:
    """`format`, from `no-format`, `error=format` or `format=2`."""
    return flag.removeprefix("no-").removeprefix("error=").partition("=")[0]
