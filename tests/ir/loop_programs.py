"""Seeded random C programs made of loops over arrays, which Csmith's programs have few of.

They have no undefined behaviour: counters stay in a small range, and the data is unsigned.
"""

import random

HEAD = """
int printf(const char *, ...);
unsigned g, h = 3, flat[4096], grid[128][128];
struct cell { unsigned x; unsigned char c; } cells[4096];
unsigned bump(void) { return g += 7; }
"""
DATA = ["x", "y", "z", "g", "h"]
LOOPS = [
    "for ({v} = {low}; {v} < {high}; {v}++) {{ {body} }}",
    "for ({v} = {low}; {v} <= {high}; {v} += m) {{ {body} }}",
    "for ({v} = {high}; {low} < {v}; {v} -= 2) {{ {body} }}",
    "for ({v} = 0; {v} != n; ++{v}) {{ {body} }}",
    "{v} = {high}; while ({v}-- > {low}) {{ {body} }}",
    "{v} = {low}; do {{ {body} }} while (++{v} < {high});",
    "{v} = {low}; while ({v} < {high} && ({test})) {{ x += a[{v}++]; {body} }}",
    "for ({v} = {low};;) {{ if (++{v} > {high}) break; {body} }}",
    "{v} = {low}; if ({test}) goto in{id}; for (; {v} < {high}; {v}++) {{ y++; in{id}: {body} }}",
]


class Generator:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.pick = self.random.choice
        self.counters = []
        self.labels = 0

    def index(self):
        """Between -60 and 60."""
        v, w = (self.pick([*self.counters, *self.counters[-1:] * 3, "n"]) for _ in range(2))
        forms = [v, v, v, f"{v} + 1", f"{v} - 1", f"n - {v}", f"{v} * m + {w}", f"2 * {v}", "3"]
        return self.pick([*forms, f"{v} * -3", f"(long){v} + {w}"])

    def place(self):
        i, j = self.index(), self.index()
        arrays = [f"a[{i}]", f"a[{i}]", f"b[{i}]", f"*(a + ({i}))", f"flat[{i} + 2000]"]
        others = [f"grid[{i} + 64][{j} + 64]", f"cells[{i} + 64].{self.pick('xc')}", "*p"]
        return self.pick([*arrays, *others, *DATA])

    def value(self, depth=2):
        if depth == 0 or self.random.random() < 0.25:
            counters = [f"(unsigned){v}" for v in self.counters]
            return self.pick([f"(0u + {self.place()})", *DATA[:3], *counters, "0u", "1u", "8u"])
        a, b = self.value(depth - 1), self.value(depth - 1)
        forms = [f"({a} {op} {b})" for op in "++-*&|^"]
        return self.pick([*forms, f"({a} / 4)", f"(h ? {a} % h : {b})", f"(0u + ({self.test()}))"])

    def test(self):
        a, b = self.value(1), self.value(0)
        return self.pick([f"{a} < {b}", f"{a} & 1", f"{a} != {b} || x > y", f"!({a} % 3)"])

    def statement(self, depth):
        kind = self.random.random()
        if depth and kind < 0.35 and len(self.counters) < 3:
            return self.loop(depth)
        if depth and kind < 0.5:
            return f"if ({self.test()}) {{ {self.block(depth - 1)} }} else {{ {self.block(0)} }}"
        if self.counters and kind > 0.94:
            return f"if ({self.test()}) {self.pick(['break', 'continue'])};"
        if kind > 0.88:
            return self.pick(["z = bump();", "y = x++;", "p = &z;", "p = &h;", "z = y; y = x;"])
        return f"{self.place()} {self.pick(['=', '=', '+=', '^='])} {self.value()};"

    def block(self, depth):
        return "\n".join(self.statement(depth) for _ in range(self.random.randint(1, 3)))

    def loop(self, depth):
        v = "ijk"[len(self.counters)]
        low, high, test = self.pick(["0", "1", "-2", "m"]), self.pick(["n", "6"]), self.test()
        self.counters.append(v)
        body = self.block(depth - 1)
        self.counters.pop()
        self.labels += 1
        loop = self.pick(LOOPS).format(
            v=v, low=low, high=high, test=test, body=body, id=self.labels
        )
        return loop + self.pick(["", "", f" y += {v};"])

    def function(self, name):
        counter = self.pick(["int", "int", "int", "long"])
        body = f"{self.block(1)}\n{self.loop(3)}\n{self.block(2)}"
        if self.random.random() < 0.7:  # so that z need not live in memory
            body = body.replace("&z", "&g")
        return (
            f"unsigned {name}(unsigned *a, unsigned *b, unsigned *p, int n, int m) {{\n"
            f"{counter} i, j, k; unsigned x = 1, y = n, z = 5;\n{body}\nreturn x + 3 * y + z;\n}}\n"
        )


def program(seed, functions):
    generator = Generator(seed)
    calls = "".join(
        f'printf("f{n} %u", f{n}({arguments})); printf(" %u\\n", sum());\n'
        for n in range(functions)
        for arguments in (
            "flat + 2000, flat + 2001, &g, 7, 2",
            "flat + 900, grid[64], flat + 903, 5, 3",
            "flat + 2000, flat + 2000, &h, 0, 1",
        )
    )
    return (
        HEAD
        + "".join(generator.function(f"f{n}") for n in range(functions))
        + """
        unsigned sum(void) {
            unsigned s = g + h;
            for (int i = 0; i < 4096; i++) s = s * 31 + flat[i] + cells[i].x + cells[i].c;
            for (int i = 0; i < 128 * 128; i++) s = s * 31 + grid[i / 128][i % 128];
            return s;
        }
        int main(void) {
            for (unsigned i = 0; i < 4096; i++) flat[i] = cells[i].x = i * 2654435761u >> 9;
        """
        + calls
        + "}\n"
    )
