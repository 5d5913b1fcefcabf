"""Picks the bundled headers' preprocessed text apart, so that each part can be probed."""

import re

# Object-like macros that stand for a keyword, an operator or a member, and so have no value.
SPELLINGS = re.compile(r"_[A-Z][a-z_]+|[-&|^~!=]+|st_\w+\.tv_sec")


def including(headers):
    return "".join(f"#include <{header}>\n" for header in headers)


def declarations_in(code):
    """Each is on one line, without its semicolon."""
    return [" ".join(found.split()) for found in re.findall(r"(?:[^;{]|\{[^}]*\})+", code)]


def declared_names(declaration):
    return re.findall(r"(\w+)(?:\[\d+\]|\)\([^)]*\))?\s*(?:[,;]|$)", declaration)


def public_types(declarations):
    """Yields each type's name, and the names of its public members."""
    for declaration in declarations:
        head, members, tail = re.fullmatch(r"([^{]*)(?:\{(.*)\})?(.*)", declaration).groups()
        if head.startswith("typedef"):
            types = declared_names(tail or head)
        else:
            types = [head.strip()] if members else []
        for name in set(types) - {"__va_list", "DIR"}:  # one is private, the other incomplete
            yield name, [m for m in declared_names(members or "") if not m.startswith("__")]
