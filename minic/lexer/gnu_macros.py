"""A target in; gcc's macros about its types out, such as `__INT_MAX__` and `__SIZE_TYPE__`."""

from __future__ import annotations

from minic.common.arithmetic import integer_range
from minic.common.targets import Target

# For each precision of the significand: decimal digits, least and greatest exponent of 2.
_REALS = {
    24: (6, -125, 128),
    53: (15, -1021, 1024),
    64: (18, -16381, 16384),
    113: (33, -16381, 16384),
}


def definitions(target: Target) -> dict[str, object]:
    wide = "long" if target.long_bytes == 8 else "long long"
    # Apple's int64_t is a long long, though its long is as wide.
    int64 = "long long" if target.object_format == "Mach-O" else wide
    sizes = {"char": 1, "short": 2, "int": 4, "long": target.long_bytes, "long long": 8}
    integers = {
        "SCHAR": "signed char", "SHRT": "short", "INT": "int", "LONG": "long",
        "LONG_LONG": "long long", "WCHAR": target.wchar, "SIZE": f"unsigned {wide}",
        "PTRDIFF": wide, "INTPTR": wide, "UINTPTR": f"unsigned {wide}",
        "INTMAX": wide, "UINTMAX": f"unsigned {wide}",
        "INT8": "signed char", "INT16": "short", "INT32": "int", "INT64": int64,
        "UINT8": "unsigned char", "UINT16": "unsigned short", "UINT32": "unsigned int",
        "UINT64": f"unsigned {int64}",
    }  # fmt: skip
    macros: dict[str, object] = {
        "CHAR_BIT": 8, "FLT_RADIX": 2, "FLT_EVAL_METHOD": 0,
        "ORDER_LITTLE_ENDIAN": 1234, "ORDER_BIG_ENDIAN": 4321, "ORDER_PDP_ENDIAN": 3412,
        "BYTE_ORDER": 1234, "SIZEOF_POINTER": 8, "SIZEOF_SIZE_T": 8, "SIZEOF_PTRDIFF_T": 8,
        "SIZEOF_SHORT": 2, "SIZEOF_INT": 4, "SIZEOF_LONG": target.long_bytes,
        "SIZEOF_LONG_LONG": 8, "SIZEOF_FLOAT": 4, "SIZEOF_DOUBLE": 8,
        "SIZEOF_LONG_DOUBLE": 8 if target.long_double_precision == 53 else 16,
        "SIZEOF_WCHAR_T": sizes[target.wchar.split()[-1]],
        "WCHAR_MIN": "(-__WCHAR_MAX__ - 1)" if target.wchar == "int" else "(__WCHAR_MAX__ * 0)",
    }  # fmt: skip
    if not target.char_is_signed:
        macros["CHAR_UNSIGNED"] = 1
    for name, type in integers.items():
        base = type.removeprefix("unsigned ").removeprefix("signed ")
        is_unsigned = type.startswith("unsigned")
        suffix = ("U" if is_unsigned and sizes[base] >= 4 else "") + "L" * base.count("long")
        _, greatest = integer_range(8 * sizes[base], signed=not is_unsigned)
        macros[f"{name}_MAX"] = f"{greatest:#x}{suffix}"
        if name not in ("SCHAR", "SHRT", "INT", "LONG", "LONG_LONG"):
            macros[f"{name}_TYPE"] = type
    reals = ("FLT", 24, "F"), ("DBL", 53, ""), ("LDBL", target.long_double_precision, "L")
    for name, precision, suffix in reals:
        digits, least, greatest = _REALS[precision]
        macros |= {
            f"{name}_MANT_DIG": precision,
            f"{name}_DIG": digits,
            f"{name}_MAX": f"{2**precision - 1:#x}p{greatest - precision}{suffix}",
            f"{name}_MIN": f"0x1p{least - 1}{suffix}",
            f"{name}_EPSILON": f"0x1p{1 - precision}{suffix}",
        }
    return {f"__{name}__": value for name, value in macros.items()}
