"""Seeded C programs for the ground that Csmith leaves out.

They hold struct values in nested expressions, `volatile`, `setjmp`, addresses that are compared
across functions, and calls that LLVM likes to rewrite. Sizes fall on both sides of each of minic's
thresholds. Operands that C may evaluate in any order never share an object, so there is one right
output.
"""

from __future__ import annotations

import re
from random import Random

# Around what travels in registers, what is copied inline, and a page of stack.
STRUCT_BYTES = (1, 2, 3, 4, 7, 8, 9, 12, 15, 16, 17, 24, 32, 33, 64, 65, 129, 4000, 4200)
SCALARS = {"char": 1, "unsigned char": 1, "short": 2, "int": 4, "unsigned": 4, "float": 4,
           "long long": 8, "double": 8, "long double": 16}  # fmt: skip
LIST_LENGTHS = (15, 16, 17, 18)  # a longer initializer is copied from a table
GAPS = (62, 63, 64, 65, 66)  # a longer run of zeros in static data is not written out
BRANCHES = (0,) * 18 + (660, 740)  # the last makes a program large enough for two halves
MATHS = ("pow(8, x)", "pow(10, x)", "pow(2, x)", "pow(x, 0.5)", "pow(x, -1)", "pow(0.25, x)",
         "exp2(x)", "sin(x) + cos(x)", "log(x)", "sinf(f)", "tanf(f)", "expf(f)", "log10f(f)",
         "powf(4, f)", "atan2f(f, 3)", "coshf(f)")  # fmt: skip

PRELUDE = """\
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
static unsigned sum;
static jmp_buf back;
int zero;
static void note(unsigned n) { sum = sum * 31 + n; }
static void report(int line) { printf("%d: %u\\n", line, sum); sum = 0; }
static void leave(int depth) { if (depth > 0) leave(depth - 1); if (!zero) longjmp(back, 1); }
static void scribble(char *p, int n) { memset(p, 'x' + zero, n); note(p[n - 1 - zero]); }
static void (*volatile unseen)(char *, int) = scribble;
"""

# What is defined for each struct T. `EACH` stands for a statement on each of its scalars.
HELPERS = """\
typedef struct { char before; T in[2]; } T_box;
static T T_make(unsigned n) { T s; EACH(s.@ = (n = n * 5 + 1) % 7;) return s; }
static unsigned T_hash(T s) { unsigned h = 0; EACH(h = h * 7 + (int)s.@; s.@ = 0;) return h; }
static int T_stir(T *p) { *p = T_make(T_hash(*p) + 1); return 0; }
static T T_next(T s) { T_stir(&s); return s; }
static T (*T_pointer)(T) = T_next;
static T T_from(const T *p) { T s = T_make(3); EACH(s.@ = ((int)s.@ + T_hash(*p)) % 7;) return s; }
static T_box T_boxed(T s) { return (T_box){1, {T_next(s), s}}; }
static int T_is(T s, int unused, const T *p) { return T_hash(s) == T_hash(*p); }
static int T_apart(T s, const T *p) { return &s != p; }
static T T_varied(int n, ...) {
    va_list list; unsigned h = 0;
    va_start(list, n);
    while (n--) { h += va_arg(list, double); h = h * 3 + T_hash(va_arg(list, T)); }
    va_end(list);
    return T_make(h);
}
T T_global, T_row[2];
static volatile T T_shared;
"""


class Struct:
    def __init__(self, random: Random, name: str) -> None:
        self.name, self.scalars, members = name, [], []
        left = random.choice(STRUCT_BYTES)
        kinds = [random.choice(["float", "double"])] if random.random() < 0.25 else list(SCALARS)
        while fitting := [kind for kind in kinds if SCALARS[kind] <= left] or ["char"] * left:
            kind, member = random.choice(fitting), f"m{len(members)}"
            most = left // SCALARS[kind]
            count = most if len(members) > 3 else random.choice([1, 1, 1, min(most, 3)])
            if kind in ("int", "unsigned") and count == 1 and random.random() < 0.4:
                members.append(f"{kind} {member} : {random.randint(4, 20)};")
            else:
                qualifier = "volatile " * (random.random() < 0.05)
                members.append(f"{qualifier}{kind} {member}{f'[{count}]' * (count > 1)};")
            self.scalars += [f"{member}[{i}]" for i in (0, count - 1)] if count > 1 else [member]
            left -= count * SCALARS[kind]
        # Integers and doubles before a struct use up the registers that it would travel in.
        self.padding = random.choices(["int", "double"], k=random.choice([0, 1, 5, 9, 13]))
        self.definition = f"typedef struct {{ {' '.join(members)} }} {name};\n"

    def helpers(self) -> str:
        first, *rest = HELPERS.split("EACH(")
        for part in rest:
            statement, _, after = part.partition(";)")
            first += " ".join(f"{statement};".replace("@", each) for each in self.scalars) + after
        parameters = "".join(f"{kind} p{i}, " for i, kind in enumerate(self.padding))
        total = "".join(f" + (int)p{i}" for i in range(len(self.padding)))
        first += f"T T_mix({parameters}T a, T b) "
        first += f"{{ return T_make(T_hash(a) * 3 + T_hash(b){total}); }}\n"
        return self.definition + self.named(first)

    def named(self, text: str) -> str:
        """With this struct's name for each `T` and `T_`."""
        return re.sub(r"\bT(?![A-Za-z0-9])", self.name, text)


class Writer:
    def __init__(self, seed: int) -> None:
        self.random = Random(seed)
        self.structs = [Struct(self.random, f"S{i}") for i in range(2)]

    def value(self, s: Struct, objects: list[str], depth: int) -> str:
        """An expression of the struct's type, which touches only these objects."""
        random = self.random
        if not objects:
            return f"T_make({random.randrange(99)})"
        own, *others = random.sample(objects, len(objects))
        if depth == 0:
            return own

        def inner(part: list[str] = objects) -> str:
            return self.value(s, part, depth - 1)

        left, right = objects[::2], objects[1::2]
        padding = "".join(f"{i}, " for i in range(len(s.padding)))
        address = "&T_row[0]" if "shared" in own else f"&{own}"
        forms = [
            lambda: f"({own} = {inner(others)})",
            lambda: f"({own} = {inner(others)})",
            lambda: f"(T_hash({inner()}) % 2 ? {inner()} : {inner()})",
            lambda: f"(T_hash({inner()}), {inner()})",
            lambda: f"{random.choice(['T_next', 'T_pointer'])}({inner()})",
            lambda: f"T_mix({padding}{inner(left)}, {inner(right)})",
            lambda: f"T_varied(2, 1.0, {inner(left)}, 2.0, {inner(right)})",
            lambda: f"T_boxed({inner()}).in[{random.randrange(2)}]",
            lambda: f"(T_box){{.in = {{{inner(left)}, {inner(right)}}}}}.in[zero]",
            lambda: f"(T){{.{random.choice(s.scalars)} = T_hash({inner()}) % 7}}",
            lambda: own if "T_row[0]" in address else f"({own} = T_from({address}))",
        ]
        return random.choice(forms)()

    def struct_values(self, name: str) -> str:
        random, s = self.random, self.random.choice(self.structs)
        plain = ["a", "given", "T_global", "T_row[1]", "(*p)", "box.in[1]", "kept"]
        objects = [*plain, "T_shared", "own_shared"]
        lines = [
            "T a = T_make(1), *p = T_row; volatile T own_shared = T_make(2); static T kept;",
            "T_box box = {1, {a, given}};",
        ]
        for _ in range(4):
            target, source = random.sample(plain, 2)
            lines.append(f"note(T_hash({self.value(s, objects, random.randint(1, 3))}));")
            # Whichever argument comes first, an assignment's value is what its target got.
            late = random.choice([source, f"(zero, {source})", f"(zero ? {source} : {source})"])
            lines.append(f"note(T_is({target} = {late}, T_stir(&{source}), &{target}));")
            lines.append(f"{target} = {source}; note(T_apart({target}, &{target}));")
        lines += [f"note(T_hash({each}));" for each in objects]
        head = f"static void {name}_with(T given)"
        return s.named(
            _function(head, lines) + f"void {name}(void) {{ {name}_with(T_make(9)); }}\n"
        )

    def long_jumps(self, name: str) -> str:
        random, s = self.random, self.random.choice(self.structs)
        member, size = random.choice(s.scalars), random.choice([8, 24, 200])
        # How each variable is declared, changed after setjmp, and read after longjmp.
        variables = [
            ("volatile int n = 1;", "n += 2;", "note(n);"),
            ("volatile double d = 1;", "d *= 3;", "note(d);"),
            ("static int kept; kept = 1;", "kept += 5;", "note(kept);"),
            ("int fixed = sum % 9;", "note(fixed);", "note(fixed);"),
            ("volatile T v = T_make(1);", f"v.{member} = turn;", "note(T_hash(v));"),
            ("volatile T w = {0};", "w = T_make(turn);", "{ T seen = w; note(T_hash(seen)); }"),
            (
                "struct { volatile int a, b; } pair = {1, 1}, copy;",
                "pair.a++; pair.b = turn;",
                "copy = pair; note(copy.a * 9 + copy.b);",
            ),
            ("volatile char late[32];", "late[7] = turn;", "note(late[7]);"),
            ("volatile int vla[3 + zero]; vla[1] = 0;", "vla[1] += turn;", "note(vla[1]);"),
        ]
        declared, changed, read = zip(*random.sample(variables, 4), strict=True)
        lines = [
            "volatile int turn = 0; {",
            *declared,
            f"if (setjmp(back)) {{ {{ char other[{size}]; unseen(other, {size}); }}",
            *read,
            f"if (turn == {random.randint(1, 3)}) return; }}",
            "turn++;",
            *changed,
            random.choice(["leave(0); }", "leave(3); }", "longjmp(back, 2); }"]),
        ]
        return s.named(_function(f"void {name}(void)", lines))

    def addresses(self, name: str) -> str:
        """Two functions give the addresses of the same objects, some of which look alike."""
        random = self.random
        text = f"""\
static const char *const text = "{name} {random.random()}";
static const char *texts[] = {{"first {name}", "second {name}"}};
static const int *const unnamed = (const int[]){{1, 2}};
static const int twin1[] = {{1, 2, 3}}, twin2[] = {{1, 2, 3}};
static int *counter(void) {{ static int n; return &n; }}
static int same1(void) {{ return 1; }}
static int same2(void) {{ return 1; }}
"""
        things = "text text+2 strchr(text,32+zero) texts[1] unnamed twin1 twin2 counter()".split()
        things = [*random.sample(things, 5), "same1", "same2"]
        branches = random.choice(BRANCHES) // 2
        for giver in ("left", "right"):
            lines = [f'if (zero == {n + 1}) puts("{n}");' for n in range(branches)]
            lines += [f"if (n == {n}) return (const void *)({t});" for n, t in enumerate(things)]
            text += _function(f"const void *{giver}(int n)", [*lines, "return 0;"])
        lines = [f"for (int i = zero; i < {len(things)}; i++) {{", "note(left(i) == right(i));"]
        lines += [f"note({random.choice(['left', 'right'])}(i) == ({t}));" for t in things]
        return text + _function(f"void {name}(void)", [*lines, "}"])

    def initializers(self, name: str) -> str:
        random, lines = self.random, []
        for i in range(3):
            kind = random.choice(list(SCALARS))
            storage = random.choice(["", "volatile ", "static ", "static const "])
            values = [str(random.randrange(99)) for _ in range(random.choice(LIST_LENGTHS))]
            if random.random() < 0.5:
                place = len(values) + random.choice(GAPS) // SCALARS[kind]
                values += [f"[{place}] = 5", f"[{random.randrange(9)}] = 0"]
            change = "" if "const" in storage else f"v{i}[i] += turn;"
            lines += [
                f"{{ {storage}{kind} v{i}[{random.choice(['', '90'])}] = {{{', '.join(values)}}};",
                f"for (unsigned i = 0; i < sizeof v{i} / sizeof *v{i}; i++)",
                f"{{ note(v{i}[i]); {change} }} }}",
            ]
        loop = ["for (int turn = 1; turn < 3; turn++) {", *lines, "}"]
        return _function(f"void {name}(void)", loop)

    def maths(self, name: str) -> str:
        """gcc calls the library for these, where an optimiser can see that they are constants."""
        lines = []
        for call in self.random.sample(MATHS, 8):
            x = f"{self.random.uniform(0.1, 9):.5f}{self.random.choice(['', ' + zero'])}"
            lines.append(f'{{ double x = {x}; float f = x; printf("%a\\n", {call}); }}')
        return _function(f"void {name}(void)", lines)


def _function(head: str, lines: list[str]) -> str:
    return "\n    ".join([f"{head} {{", *lines]) + "\n}\n"


def program(seed: int) -> str:
    w = Writer(seed)
    parts = [w.struct_values, w.struct_values, w.long_jumps, w.long_jumps]
    parts += [w.addresses, w.initializers, w.maths]
    functions = [part(f"part{i}") for i, part in enumerate(parts)]
    calls = [f"part{i}(); report({i});" for i in range(len(parts))]
    structs = [each.helpers() for each in w.structs]
    return "".join([PRELUDE, *structs, *functions, _function("int main(void)", calls)])
