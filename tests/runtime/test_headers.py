"""Holds the bundled headers against the system's, with gcc as the judge, on both targets.

The probes are generated from the bundled headers' own text, so whatever is added is checked too.
"""

import functools
import re
import subprocess

import pytest

from minic.common.targets import AARCH64, X86_64, host
from minic.lexer.headers import bundled_directories, bundled_names
from tests.runtime.header_text import SPELLINGS, declarations_in, including, public_types
from tests.tools import emulator, need_gcc

HEADERS = sorted(bundled_names(X86_64))
C99_HEADERS = """assert.h ctype.h errno.h float.h inttypes.h iso646.h limits.h locale.h math.h
    setjmp.h signal.h stdarg.h stdbool.h stddef.h stdint.h stdio.h stdlib.h string.h time.h wchar.h
    wctype.h""".split()
OURS = ("-nostdinc", *(f"-isystem{path}" for path in bundled_directories(X86_64)))
HERE = AARCH64 if host() == AARCH64 else X86_64  # for what is the same on both
EVERYTHING = ("-std=gnu11", "-D_GNU_SOURCE")

DESCRIBE = r"""
#define TYPE(x) _Generic((x), _Bool: "bool", char: "char", signed char: "signed char", \
    unsigned char: "unsigned char", short: "short", unsigned short: "unsigned short", \
    int: "int", unsigned: "unsigned", long: "long", unsigned long: "unsigned long", \
    long long: "long long", unsigned long long: "unsigned long long", float: "float", \
    double: "double", long double: "long double", char *: "string", void *: "pointer", \
    const char *: "constant string", default: "other")
#define SHOW_TYPE(t) printf(#t " %s %zu %zu\n", TYPE(*(t *)0), sizeof(t), _Alignof(t))
#define SHOW_MEMBER(t, m) \
    printf(#t "." #m " %s %zu %zu\n", TYPE(((t *)0)->m), offsetof(t, m), sizeof ((t *)0)->m)
#define SHOW_NUMBER(x) printf(#x " %s %La\n", TYPE(x), (long double)(x))
#define SHOW_POINTER(x) printf(#x " %s %ld\n", TYPE(x), (long)(x))
#define SHOW_STRING(x) printf(#x " %s\n", x)
"""


@pytest.fixture(params=[X86_64, AARCH64], ids=lambda target: target.architecture)
def target(request):
    return request.param


def gcc(target, source, *flags):
    """Runs the target's gcc on `source`, and gives what it prints."""
    command = [need_gcc(target), "-x", "c", "-", *flags]
    done = subprocess.run(command, input=source, capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stderr
    return done.stdout


def output(target, directory, source, *flags):
    """The lines that the program `source` prints."""
    program = str(directory / "probe")
    gcc(target, source, *flags, "-o", program, "-lm")
    return subprocess.check_output([*emulator(target), program], text=True, timeout=60).splitlines()


def assert_same_output(target, directory, statements):
    body = "".join(f"{statement};\n" for statement in statements)
    source = f"{including(HEADERS)}{DESCRIBE}int main(void) {{\n{body}}}\n"
    expected = output(target, directory, source, *EVERYTHING)
    assert len(expected) >= len(statements) > 0
    assert output(target, directory, source, *EVERYTHING, *OURS) == expected


@functools.cache
def declarations(target):
    return declarations_in(gcc(target, including(HEADERS), "-E", "-P", *EVERYTHING, *OURS))


def macros(target, headers, *flags):
    """The macros that `headers` define, by name: (parameters, replacement)."""
    text = gcc(target, including(headers), "-E", "-dM", *flags)
    found = re.findall(r"^#define ([A-Za-z]\w*|_IO\w+|_SC_\w+)(\(.*?\))? (.*)", text, re.MULTILINE)
    return {name: (parameters, body) for name, parameters, body in found}


def words(target, headers, *flags):
    """The identifiers, other than reserved ones, that `headers` put before a program."""
    text = gcc(target, including(headers), "-E", "-P", *flags)
    return set(re.findall(r"\b[A-Za-z]\w*", text)) | set(macros(target, headers, *flags))


def prototypes(target):
    """The declarations of functions, by name."""
    return {
        re.search(r"(\w+)\(", declaration)[1]: declaration
        for declaration in declarations(target)
        if "(" in declaration and "{" not in declaration
    }


def test_types_and_layouts(target, tmp_path):
    statements = []
    for name, members in public_types(declarations(target)):
        statements += [f"SHOW_TYPE({name})", *(f"SHOW_MEMBER({name}, {m})" for m in members)]
    assert {"SHOW_TYPE(va_list)", "SHOW_MEMBER(struct sigaction, sa_handler)"} <= set(statements)
    assert_same_output(target, tmp_path, statements)


def test_constants(target, tmp_path):
    statements = []
    for name, (parameters, body) in macros(target, HEADERS, *EVERYTHING, *OURS).items():
        if parameters or name == "errno" or SPELLINGS.fullmatch(body):
            continue
        kind = "STRING" if body.endswith('"') else "POINTER" if "void" in body else "NUMBER"
        if name.startswith(("ITIMER_", "DT_", "_SC_")):
            name = f"(int){name}"  # the system's are enumeration constants
        statements.append(f"SHOW_{kind}({name})")
    assert "SHOW_NUMBER(LDBL_MAX)" in statements
    assert_same_output(target, tmp_path, statements)


def test_spellings(target):
    ours = macros(target, HEADERS, *EVERYTHING, *OURS)
    system = macros(target, HEADERS, *EVERYTHING)
    names = [name for name, (_, body) in ours.items() if SPELLINGS.fullmatch(body)]
    assert {"bool", "xor_eq", "st_mtime"} <= set(names)
    assert [ours[name] for name in names] == [system[name] for name in names]


def test_prototypes(target):
    """gcc rejects a second declaration whose type differs from the first."""
    ours = prototypes(target)
    variables = [found for found in declarations(target) if found.startswith("extern")]
    source = including(HEADERS) + "#define __va_list va_list\n"
    for name, declaration in ours.items():
        source += f"#undef {name}\nvoid *system_has_{name} = {name};\n{declaration};\n"
    source += "".join(f"{declaration};\n" for declaration in variables)
    assert "gets" in ours
    # Under _GNU_SOURCE the system hides gets, and its setitimer takes an enumeration.
    source = source.replace("void *system_has_gets = gets;", "")
    source = source.replace("setitimer(int", "setitimer(__itimer_which_t")
    gcc(target, source, *EVERYTHING, "-fsyntax-only")


def test_every_function_links(target, tmp_path):
    names = prototypes(target)
    table = f"void *table[] = {{{', '.join(names)}}};\n"
    main = 'int main(void) { printf("%zu", sizeof table / sizeof *table); }'
    printed = output(target, tmp_path, including(HEADERS) + table + main, *EVERYTHING, *OURS)
    assert printed == [str(len(names))]


def test_macros_with_arguments(target, tmp_path):
    values = ["0.0", "-0.0f", "1.5L", "-2.0", "1e-40f", "DBL_TRUE_MIN", "LDBL_MAX", "LDBL_MIN"]
    values += ["INFINITY", "-HUGE_VALL", "NAN", "-(double)NAN"]
    classifiers = ["fpclassify", "isinf", "isnan", "isfinite", "isnormal", "!!signbit"]
    comparisons = ["isgreater", "isgreaterequal", "isless", "islessequal", "islessgreater"]
    calls = [f"{test}((n++, {x}))" for test in classifiers for x in values]
    for test in [*comparisons, "isunordered"]:
        calls += [f"{test}((n++, {x}), (m++, {y}))" for x in values for y in values[::2]]
    for name, (parameters, _) in macros(target, HEADERS, *EVERYTHING, *OURS).items():
        if parameters == "(status)":
            calls += [f"{name}({status})" for status in (0, 9, 0x8B, 0x300, 0x137F, 0xFFFF)]
        elif parameters == "(mode)":
            calls += [f"{name}({kind << 12 | 0o644})" for kind in range(16)]
        elif name.endswith("_C"):
            calls.append(f"{name}(7)")
    statements = ["int n = 0, m = 0; SHOW_NUMBER(n)", *(f"SHOW_NUMBER({call})" for call in calls)]
    statements += ["SHOW_NUMBER(n)", "SHOW_NUMBER(m)"]  # each argument was evaluated once
    statements.append(
        "struct timeval a = {5, 1}, b = {2, 7}; timersub(&a, &b, &a);"
        "SHOW_NUMBER(a.tv_sec); SHOW_NUMBER(a.tv_usec)"
    )
    assert_same_output(target, tmp_path, statements)


def test_va_list_is_the_targets(target, tmp_path):
    """gcc's own list, read through the bundled type, leads to the first variable argument."""
    source = """
        #include <stdarg.h>
        int printf(const char *, ...);
        void show(int last, ...) {
            union { __builtin_va_list theirs; va_list ours; } list;
            __builtin_va_start(list.theirs, last);
        #ifdef __aarch64__
            char *first = (char *)list.ours.__gr_top + list.ours.__gr_offs;
        #else
            char *first = (char *)list.ours->__reg_save_area + list.ours->__gp_offset;
        #endif
            printf("%ld", *(long *)first);
        }
        int main(void) { show(0, 42L); }
    """
    assert output(target, tmp_path, source, *OURS) == ["42"]


def test_assert_follows_ndebug(target, tmp_path):
    source = """
        #include <stdio.h>
        #define NDEBUG
        #include <assert.h>
        void off(void) { assert(puts("off")); }
        #undef NDEBUG
        #include <assert.h>
        int main(void) { off(); assert(puts("on")); }
    """
    assert output(target, tmp_path, source, *OURS) == ["on"]


def test_c99_is_complete(target):
    functions = gcc(target, including(C99_HEADERS), "-E", "-P", "-std=c99")
    expected = set(re.findall(r"\b([a-z]\w*) ?\((?!\*)", functions))
    expected |= set(macros(target, C99_HEADERS, "-std=c99"))
    # C99 lets a system add names with these beginnings; FP_FAST_FMA and its kin are optional.
    optional = re.compile(r"E[A-Z0-9]+|SIG[A-Z]+|LC_\w+|_IO\w+|FP_FAST_\w+|sizeof")
    absent = expected - words(target, C99_HEADERS, "-std=c99", *OURS)
    assert {name for name in absent if not optional.fullmatch(name)} == set()


def test_iso_headers_leave_other_names_free(target):
    ours = words(target, C99_HEADERS, "-std=c11", *OURS)
    extra = ours - words(target, C99_HEADERS, "-std=c11")
    assert extra - {"restrict", "default"} == {"gets", "tm_gmtoff", "tm_zone"}
    by_default = words(target, C99_HEADERS, "-std=gnu11", *OURS)
    assert not by_default & {"index", "y0", "y1", "j0", "j1", "gamma", "link", "step", "uint"}


@pytest.mark.parametrize(
    ("flags", "visible"),
    [
        (["-std=gnu11"], True),
        (["-std=c99"], False),
        (["-std=c99", "-D_POSIX_C_SOURCE=200809L"], True),
        (["-std=c99", "-D_GNU_SOURCE"], True),
    ],
)
def test_posix_extras(flags, visible):
    extras = {"getline", "strdup", "strcasecmp", "M_PI", "random", "nanosleep", "ssize_t"}
    found = extras & words(HERE, C99_HEADERS, *flags, *OURS)
    assert found == (extras if visible else set())


@pytest.mark.parametrize("header", HEADERS)
def test_header_stands_alone(header):
    """It is plain C, may be included twice, and survives the macros that programs define."""
    names = ["size", "n", "x", "y", "s", "c", "count", "buffer", "format", "status", "mode", "N"]
    source = "".join(f"#define {name} 10\n" for name in names) + including([header, header])
    flags = ["-nostdinc", *(f"-I{path}" for path in bundled_directories(X86_64))]
    flags += ["-Wall", "-Wextra", "-Werror", "-pedantic"]
    flags.append("-fno-builtin")  # gcc's built-in vprintf takes gcc's own va_list
    for standard in ("-std=c11", "-std=gnu11"):
        gcc(HERE, source + "int used;", standard, *flags, "-fsyntax-only")
