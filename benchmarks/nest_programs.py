"""A seed in; a C program with a random loop nest out. It has no undefined behaviour.

The nest has skewed subscripts, triangular bounds, counters of many types and steps, and now and
then an early exit. Its arrays are passed in every usual way, and overlap in some of the calls. The
program prints a hash of all memory and the counters after each call, and last the flag `entered`.
"""

from __future__ import annotations

import re
from random import Random

SIDE = 100  # of every matrix; counters stay below 46, so no subscript reaches it
COUNTERS = "IJKL"  # macros: I is i + BIAS, so that the variable i may be negative
# How each kind of array is declared, used, and passed, given a pointer into the pool.
MATRICES = {
    "fixed": (f"T (*{{0}})[{SIDE}]", "{0}[{1}][{2}]", f"(T (*)[{SIDE}])({{0}})"),
    "variable": ("T {0}[][width]", "{0}[{1}][{2}]", "(void *)({0})"),
    "flat": ("T *{0}", "{0}[({1}) * pitch + {2}]", "{0}"),
    "rows": ("T **{0}", "{0}[{1}][{2}]", "table({0}, pitch)"),
    "struct": ("View *{0}", "{0}->data[({1}) * {0}->pitch + {2}]", "&(View){{{0}, pitch}}"),
    "global": ("T *{0}_unused", "{0}_own[{1}][{2}]", "{0}"),
}

PROGRAM = """\
int printf(const char *, ...);
#define BIAS {bias}
#define I (i + BIAS)
#define J (j + BIAS)
#define K (k + BIAS)
#define L (l + BIAS)
typedef {element} T;
typedef struct {{ T *data; int pitch; }} View;
T pool[5 * {side} * {side}], a_own[{side}][{side}], b_own[{side}][{side}], c_own[{side}][{side}];
T *tables[3][{side}];
int entered, next_table, turn; /* turn is 0 or 256 */
{outside}

static T **make_table(T *start, int pitch)
{{
    T **rows = tables[next_table++ % 3];
    for (int r = 0; r < {side}; r++)
        rows[r] = start + (r ^ {shuffle}) % {side} * pitch;
    return rows;
}}

void nest({size} n, {size} m, {size} pitch, int width, {parameters}, T *u, T *v)
{{
    {inside}
    T s = 1, t = 2;
    entered |= 0;
{loops}
done:
    {scalars}
    printf("{formats}\\n"{results});
}}

/* Prints a hash of each array, and fills it afresh. */
static void print_hashes(void)
{{
    T *volatile arrays[] = {{(T *)a_own, (T *)b_own, (T *)c_own, pool}};
    for (volatile int n = 0; n < 4; n++) {{
        unsigned long long hash = 0;
        for (int x = 0; x < (n < 3 ? 1 : 5) * {side} * {side}; x++) {{
            union {{ unsigned long long bits; T value; }} each = {{0}};
            T *p = arrays[n] + x;
            each.value = *p == *p ? *p : 0; /* the sign of a NaN is not fixed */
            hash = (hash ^ each.bits ^ hash >> 31) * 1099511628211u;
            *p = (T)(x * 2654435761u % 251 + n) / {scale};
        }}
        printf("%llx\\n", hash);
    }}
}}

/* Through these, each function is compiled once, for any arguments. */
void (*volatile call)() = nest, (*volatile report)(void) = print_hashes;
T **(*volatile table)(T *, int) = make_table;

int main(void)
{{
    {size} pitch;
    report();
{calls}
    printf("%d\\n", entered);
    return 0;
}}
"""


class Generator:
    def __init__(self, seed: int) -> None:
        self.random = random = Random(seed)
        self.element = random.choice(
            ["unsigned", "unsigned", "double", "double", "float"] * 2 + ["unsigned char"]
        )
        self.is_floating = self.element in ("double", "float")
        self.size = random.choice(["int", "int", "int", "long", "unsigned", "unsigned long"])
        self.counter = random.choice([self.size] * 4 + ["int", "unsigned", "short"])
        common = random.choice(list(MATRICES))
        self.kinds = {name: random.choice([common, common, *MATRICES]) for name in "abc"}
        self.wildness = random.choice([0.04, 0.1, 0.25])  # how often something odd is chosen

    def odd(self) -> bool:
        return self.random.random() < self.wildness

    def subscript(self, counter: str, around: str) -> str:
        if not self.odd():
            return f"{counter} + 2"
        other = self.random.choice(around)
        shifted = [f"{counter} + {n}" for n in (0, 1, 3, 4)] * 3
        skewed = [f"{counter} + {other}", f"{counter} + 48 - {other}", f"2 * {counter} + 1"]
        others = [f"48 - {counter}", "5", "n", f"{counter} / 2"]
        wrapping = [f"(unsigned char)({counter} + 2 + turn)"] * 2
        return self.random.choice(shifted + skewed + others + wrapping)

    def place(self, around: str, names: str) -> str:
        name = self.random.choice(names)
        row, column = self.random.sample(around * (2 if len(around) == 1 else 1), 2)
        if name in "uv":
            return f"{name}[{self.subscript(column, around)}]"
        subscripts = self.subscript(row, around), self.subscript(column, around)
        return MATRICES[self.kinds[name]][1].format(name, *subscripts)

    def value(self, around: str) -> str:
        first, second = (self.place(around, "abcuv" if self.odd() else "bcv") for _ in range(2))
        if self.odd():
            second = self.random.choice(["s", "t", f"(T){self.random.choice(around)}"])
        if self.is_floating:
            return self.random.choice([f"{first} * {second} / 8", f"({first} - {second}) / 3"])
        return self.random.choice([f"{first} * {second}", f"({first} ^ {second}) * 3"])

    def statement(self, around: str, target: str) -> str:
        random, value = self.random, self.value(around)
        if random.random() < 0.15:  # a stencil: the target's neighbour in some direction
            value += " + " + re.sub(r"\+ 2\b", lambda _: f"+ {random.randint(1, 3)}", target)
        update = f"{target} = {target} {'/ 2' if self.is_floating else '* 5'} + {value};"
        text = random.choice([update, update, f"{target} += {value};", f"{target} = {value};"])
        if self.odd():
            test = random.choice([f"{self.place(around, 'abu')} > v[3]", f"{around[-1]} % 3 == 1"])
            leave = random.choice(["continue", "continue", "break", "goto done"])
            return random.choice([f"if ({test}) {text}"] * 3 + [f"if ({test}) {leave}; {text}"])
        return text

    def heading(self, counter: str, around: str) -> str:
        random = self.random
        low, high = random.choice("001"), random.choice(["n", "n", "m", "33"])
        if not self.is_floating and self.odd():  # the nest may store to its own bound
            high = f"({self.size})({random.choice('uv')}[9] % 24 + 17)"
        if around and random.random() < 2 * self.wildness:
            edge = random.choice(around) + random.choice(["", " + 1"])
            low, high = random.choice([(edge, high), (low, edge)])
        unusual = [
            (low, f"{counter} <= {high}", "++"),
            (high, f"{counter} > {low}", "--"),
            (low, f"{high} > {counter}", " += 2"),
            (low, f"2 * {counter} + 1 < {high} + m", "++"),
            (high, f"2 * {counter} > {low} + 1", "--"),
            ("0", f"{counter} != m", "++"),
            ("0", f"{counter} < 3", "++"),
        ]
        first, test, step = (
            random.choice(unusual) if self.odd() else (low, f"{counter} < {high}", "++")
        )
        return f"for ({counter.lower()} = {first} - BIAS; {test}; {counter.lower()}{step})"

    def loop(self, around: str, depth: int, target: str = "") -> list[str]:
        """The statements around an inner loop often share its target, as those of a sum do."""
        random, counter = self.random, COUNTERS[len(around)]
        inside = around + counter
        if not target or self.odd() or (depth > 1 and random.random() < 0.7):
            target = self.place(inside, "abcuv" if self.odd() else "aaau")
        if depth == 1:
            body = [self.statement(inside, target)]
            if self.odd() or random.random() < 0.2:
                body.append(self.statement(inside, self.place(inside, "au")))
        elif random.random() < 0.3:
            scalar = random.choice("st")
            body = [f"{scalar} = {random.choice(['0', target])};"] * (not self.odd())
            body += [*self.loop(inside, depth - 1, scalar), f"{target} = {scalar};"]
        else:
            body = self.loop(inside, depth - 1, target * (random.random() < 0.5))
            if random.random() < 0.25:
                body.insert(0, self.statement(inside, target))
            if random.random() < 0.25:
                body.append(self.statement(inside, target))
            if random.random() < 0.15:
                body += self.loop(inside, depth - 1)
        return [self.heading(counter, around) + " {", *(f"    {line}" for line in body), "}"]

    def call(self, n: int, m: int, twist: str) -> str:
        """A twist is something that the tests before a nest must notice."""
        random, area = self.random, SIDE * SIDE
        starts = [0, area, 2 * area, 3 * area, 3 * area + SIDE]
        pitch = random.choice([0, 1, 7, 7, n]) if twist == "narrow" else SIDE
        turn = 256 if twist == "wrap" else 0
        if twist == "overlap":
            first, second = random.sample(range(5), 2)
            starts[first] = starts[second] + random.choice([0, 1, 2, SIDE, SIDE + 1, 30 * SIDE])
        pointers = [f"pool + {start}" for start in starts]
        passed = [
            MATRICES[self.kinds[x]][2].format(p) for x, p in zip("abc", pointers, strict=False)
        ]
        sizes = f"({self.size}){n}, ({self.size}){m}, pitch, {SIDE}"
        arguments = ", ".join([sizes, *passed, *pointers[3:]])
        return f"    pitch = {pitch}, turn = {turn};\n    call({arguments});\n    report();"

    def program(self) -> str:
        random = self.random
        loops = self.loop("", random.choice([2, 2, 2, 3, 3, 3, 3, 4]))
        counters = f"{self.counter} i = 7, j = 7, k = 7, l = 7;"
        are_global = random.random() < 0.1
        results = [f"(long){each}" for each in COUNTERS if random.random() < 0.4]
        is_signed = "unsigned" not in self.counter + self.size
        small = [(0, 20), (20, 0), (1, 1), (3, 17), (19, 2)]
        large = [(random.randint(17, 40), random.randint(17, 40)) for _ in range(5)]
        twists = ["", "wrap", "narrow", "overlap", "overlap"]
        calls = [self.call(n, m, "") for n, m in random.sample(small, 2)]
        calls += [self.call(n, m, twist) for (n, m), twist in zip(large, twists, strict=True)]
        return PROGRAM.format(
            element=self.element,
            bias=random.choice([0, 50]) if is_signed or self.odd() else 0,
            side=SIDE,
            size=self.size,
            scale=128 if self.is_floating else 1,
            shuffle=random.choice([0, 1, 3]),
            outside=counters * are_global,
            inside=counters * (not are_global),
            parameters=", ".join(MATRICES[kind][0].format(x) for x, kind in self.kinds.items()),
            loops="\n".join(f"    {line}" for line in loops),
            scalars=" ".join(f"v[{n}] = {x};" for n, x in enumerate("st") if self.odd()),
            formats=" %ld" * len(results),
            results="".join(f", {each}" for each in results),
            calls="\n".join(calls),
        )


def program(seed: int) -> str:
    return Generator(seed).program()
