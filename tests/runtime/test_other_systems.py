"""Holds the headers for macOS and Windows against Apple's and MinGW's, with clang as the judge.

Nothing is run: clang folds each probe to a constant. The probes are generated from the bundled
headers' own text, so whatever is added is checked too.
"""

import functools
import re

import pytest

from minic.common.c_libraries import LIBRARIES, OWN_PREFIX
from minic.common.link_names import SUPPORT_PREFIX
from minic.common.targets import MACOS, WINDOWS
from minic.ir import linking
from minic.lexer.headers import bundled_directories, bundled_names
from minic.native import support_code
from tests.runtime.header_text import (
    SPELLINGS,
    declarations_in,
    declared_names,
    including,
    public_types,
)
from tests.runtime.sdks import clang, exports, system_headers

# Where minic may differ, and why.
BOTH = {"va_list": "a struct, which is passed as the system's pointer is"}
OWN_TYPES = {
    MACOS: BOTH | {"ulong": "an extra", "max_align_t": "larger, with the same alignment"},
    WINDOWS: BOTH
    | {
        "u_char u_short u_int u_long ushort uint ulong": "extras",
        "u_int8_t u_int16_t u_int32_t u_int64_t": "extras",
        "dirent dirent.d_name dirent.d_type": "minic's own readdir fills it",
        "pid_t": "int, which is what getpid gives",
    },
}
OWN_CONSTANTS = {
    MACOS: {},
    WINDOWS: {
        "DT_UNKNOWN DT_DIR DT_REG DT_LNK": "minic's own readdir gives them",
        "MATH_ERRNO MATH_ERREXCEPT math_errhandling": "C99 requires them; MinGW lacks them",
        "USHRT_MAX": "C99 makes it an int; MinGW's is unsigned",
        "L_tmpnam TMP_MAX": "older MinGWs have only msvcrt.dll's values",
    },
}
OWN_PROTOTYPES = {
    MACOS: {"___mb_cur_max __isinff __isinfl": "Apple declares them only under certain options"},
    WINDOWS: {
        "mkdir": "it takes POSIX's second argument too",
        "wcstok": "older MinGWs declare msvcrt.dll's, which has two parameters",
        "__intrinsic_setjmp": "older MinGWs reach it by another name",
    },
}

TYPES = """_Bool, char, signed char, unsigned char, short, unsigned short, int, unsigned, long,
    unsigned long, long long, unsigned long long, float, double, long double, char *, void *,
    const char *""".split(",")
CASES = ", ".join(f"{name.strip()}: {number}" for number, name in enumerate(TYPES))
PROBES = f"""
void probe(long long, long long, double);
#define TYPE(x) _Generic((x), {CASES}, default: -1)
#define LAYOUT(t) probe(TYPE(*(t *)0), sizeof(t), _Alignof(t))
#define MEMBER(t, m) probe(TYPE(((t *)0)->m), offsetof(t, m), sizeof ((t *)0)->m)
#define NUMBER(x) probe(TYPE(x), TYPE(x) < TYPE(0.0f) ? (long long)(x) : 0, (double)(x))
#define POINTER(x) probe(TYPE(x), (long long)(x), 0)
"""
VARIABLES = {"errno", "stdin", "stdout", "stderr", "MB_CUR_MAX", "FLT_ROUNDS"}


@pytest.fixture(params=[MACOS, WINDOWS], ids=lambda target: target.system)
def target(request):
    return request.param


def compiled(target, is_ours, source, *flags):
    """What clang makes of `source` after every header."""
    names = bundled_names(target)
    if is_ours:
        flags += ("-nostdinc", *(f"-isystem{path}" for path in bundled_directories(target)))
    else:
        flags += system_headers(target)
        names = [name for name in names if (name, target) != ("malloc.h", MACOS)]
    return clang(target, including(names) + source, *flags)


@functools.cache
def preprocessed(target, is_ours):
    """The text of the headers, and their macros by name: (parameters, replacement)."""
    text = compiled(target, is_ours, "", "-E", "-P", "-dD")
    found = re.findall(r"^#define (\w+)(\(.*?\))? ?(.*)", text, re.MULTILINE)
    code = re.sub(r"^#.*", "", text, flags=re.MULTILINE)
    return code, {name: (parameters, body) for name, parameters, body in found}


def declarations(target):
    return declarations_in(preprocessed(target, True)[0])


def our_macros(target):
    predefined = re.findall(r"#define (\w+)", clang(target, "", "-E", "-dM"))
    _, macros = preprocessed(target, True)
    return {name: macros[name] for name in macros if name[:2] != "__" and name not in predefined}


@functools.cache
def system_words(target):
    code, macros = preprocessed(target, False)
    return set(re.findall(r"\w+", code)) | set(macros)


def prototypes(target):
    """The declarations of functions and of variables, by name."""
    found = {}
    for declaration in declarations(target):
        if declaration.startswith("extern"):
            type = re.match(r"extern \w+ \*?", declaration)[0]
            found |= {name: f"{type}{name}" for name in declared_names(declaration)}
        elif re.search(r"\w\(", declaration) and "{" not in declaration:
            found[re.search(r"(\w+)\(", declaration)[1]] = declaration
    return found


def folded(target, is_ours, statements, before=""):
    body = "".join(f"{statement};\n" for statement in statements)
    source = f"{PROBES}{before}void probes(void) {{\n{body}}}\n"
    code = compiled(target, is_ours, source, "-S", "-emit-llvm", "-O1")
    values = re.findall(r"call void @probe\((.*)\)", code)
    assert len(values) == len(statements) > 0
    assert [s for s, value in zip(statements, values, strict=True) if "%" in value] == []
    return values


def differing(target, probes):
    """The labels of the probes whose values differ, or which use a name that the system lacks."""
    known = {
        label: probe
        for label, probe in probes.items()
        if set(re.findall(r"\b[A-Za-z_]\w*", label)) <= system_words(target)
    }
    ours, theirs = (folded(target, is_ours, known.values()) for is_ours in (True, False))
    same = {label for label, a, b in zip(known, ours, theirs, strict=True) if a == b}
    return set(probes) - same


def listed(table):
    return {name for names in table for name in names.split()}


def test_types_and_layouts(target):
    probes = {}
    for name, members in public_types(declarations(target)):
        label = name.removeprefix("struct ")
        probes[label] = f"LAYOUT({name})"
        probes |= {f"{label}.{member}": f"MEMBER({name}, {member})" for member in members}
    assert {"jmp_buf", "stat.st_size", "lconv.n_sign_posn"} <= set(probes)
    assert differing(target, probes) - listed(OWN_TYPES[target]) == set()


def test_constants(target):
    probes = {}
    for name, (parameters, body) in our_macros(target).items():
        if parameters == "(status)":  # Apple's macros take the address of a status
            for status in (0, 9, 0x8B, 0x300, 0x117F, 0x137F):
                probes[f"{name}({status})"] = f"{{ int s = {status}; NUMBER({name}(s)); }}"
        elif parameters == "(mode)":
            for mode in range(0o644, 1 << 16, 1 << 12):
                probes[f"{name}({mode})"] = f"NUMBER({name}({mode}))"
        elif name.endswith("_C"):
            probes[name] = f"NUMBER({name}(7))"
        elif parameters or name in VARIABLES or body.endswith(('"', "())")):
            continue
        elif name.startswith("CLOCK_"):
            probes[name] = f"NUMBER((int){name})"  # Apple's are enumeration constants
        elif not SPELLINGS.fullmatch(body):
            probes[name] = f"POINTER({name})" if "void" in body else f"NUMBER({name})"
    assert {"LDBL_MAX", "EAGAIN", "SIG_ERR", "UINT64_C"} <= set(probes)
    assert differing(target, probes) - listed(OWN_CONSTANTS[target]) == set()


def test_formats_suit_their_types(target):
    """clang's own check of formats knows which length each of the system's types needs."""
    calls = []
    for name in our_macros(target):
        if found := re.fullmatch(r"(PRI|SCN)(\w)(LEAST|FAST|)(\w+)", name):
            family, letter, kind, size = found.groups()
            type = f"{'u' * (letter not in 'di')}int{'_' * bool(kind)}{kind}{size}_t".lower()
            call = "printf({}, ({})0)" if family == "PRI" else "scanf({}, ({} *)1)"
            calls.append(call.format(f'"%" {name}', type))
    assert len(calls) == 154
    source = f"void formats(void) {{ {'; '.join(calls)}; }}"
    compiled(target, True, source, "-fsyntax-only", "-Werror=format")


def test_prototypes(target):
    """Each is read again among the system's types, under another name, and compared."""
    ours = prototypes(target)
    known = [name for name in ours if name in system_words(target)]
    again = "#define __va_list va_list\n#undef __argc\n#undef __argv\n"
    for name in known:
        again += re.sub(rf"\b{name}\b", f"our_{name}", ours[name], count=1) + ";\n"
    same = "probe(__builtin_types_compatible_p(__typeof__({0}), __typeof__(our_{0})), 0, 0)"
    values = folded(target, False, [same.format(name) for name in known], again)
    agreeing = {name for name, value in zip(known, values, strict=True) if " 1," in value}
    assert "qsort" in agreeing
    absent = set(ours) - set(known) - set(LIBRARIES[target.system].link_names())
    assert (set(known) - agreeing | absent) - listed(OWN_PROTOTYPES[target]) == set()


def test_link_names_are_apples():
    """Apple's headers give some functions another symbol, by a macro or an __asm label."""
    names = [name for name in prototypes(MACOS) if name in system_words(MACOS)]
    source = "".join(f"void *link_{name} = &{name};\n" for name in names)
    code = compiled(MACOS, False, source, "-S")
    theirs = dict(re.findall(r'^_link_(\w+):\s+\.quad\s+"?_([\w$]+)', code, re.MULTILINE))
    linked = LIBRARIES["macos"].link_names()
    assert {name: linked.get(name, name) for name in names} == theirs


def test_everything_declared_is_exported_or_supplied(target):
    linked = LIBRARIES[target.system].link_names()
    symbols = {linked.get(name, name) for name in prototypes(target)}
    assert "qsort" in symbols
    assert {name for name in symbols if not name.startswith(OWN_PREFIX)} - exports(target) == set()


def test_support_code_needs_only_what_is_exported(target):
    library = LIBRARIES[target.system]
    files = {f"{target.system}/{file}": names.split() for file, names in library.supplied.items()}
    for file, promised in (files | {"checks/checks.c": [], "show_vars.c": []}).items():
        programs = support_code._translate(file, 0, target).programs()
        defined = {g.label for program in programs for g in program.globals if g.defined}
        assert {OWN_PREFIX + name for name in promised} <= defined
        linked = library.link_names() | {name: name for name in promised}
        needed = {linked.get(name, name) for name in linking.imports(programs, ())}
        assert {n for n in needed if not n.startswith(SUPPORT_PREFIX)} - exports(target) == set()


def test_no_function_for_long_double_comes_from_mingw():
    linked = LIBRARIES["windows"].link_names()
    names = {name for name, text in prototypes(WINDOWS).items() if "long double" in text}
    assert "strtold" in names
    assert {name for name in names if linked.get(name, name) in names} == set()
