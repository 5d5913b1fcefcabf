"""At -O2 a mistake gives some value or a true crash, and the code around it stays."""

import pytest

import minic
from tests.compile import run

HEADERS = "#include <limits.h>\n#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n"
# Each one ends with the condition that depends on its mistake.
UNDEFINED = [
    "int n; if (n)",
    "int n = n + 1; if (n)",
    'int n; while (n) sscanf("0", "%d", &n); if (n)',
    "int a[5]; a[0] = 1; if (a[3])",
    "int a[5000]; a[0] = 1; if (a[3])",
    "int n = 4, a[n]; if (a[3])",
    "struct { int a, b; } s; s.a = 1; if (s.b)",
    "for (int i = 0; i < 2; i++) { struct { int a; } s; if (s.a) rand(); } if (1)",
    "struct s { int a, b; } *p = malloc(sizeof *p); if (p->b)",
    "struct s { int a, b; } *p = realloc(NULL, sizeof *p); if (p->b)",
    "char s[9]; if (strlen(s) == 0)",
    "switch (0) { int n = 1; default: if (n) rand(); } if (1)",
    "int a[3] = {1, 2, 3}; if (a[3])",
    "int a[3] = {1, 2, 3}, sum = 0; for (int i = 0; i <= 3; i++) sum += a[i]; if (sum > 6)",
    "static const int a[3] = {1, 2, 3}; const int *p = a + 3; if (*p)",
    "int n = 40; if (1 << n)",
    "double d = 1e30; if ((int)d)",
    "int n = INT_MIN; if (abs(n) > 9)",
    "if (silent(0))",
]
CRASHES = {
    'char *s = "abc"; s[0] = 1;': "read-only",
    'static char *names[] = {"abc"}; names[0][0] = 1;': "read-only",
    "static const int n = 1; *(int *)&n = 2;": "read-only",
    "int n = INT_MIN, d = -1; return n / d;": "one that overflows",
    "return factorial(-1);": "stack overflowed",
    "return even(-1);": "stack overflowed",
}
FUNCTIONS = """
int silent(int n) { if (n) return 1; }
int factorial(int n) { return n ? n * factorial(n - 1) : 1; }
int odd(int);
int even(int n) { return n ? odd(n - 1) : 1; }
int odd(int n) { return n ? even(n - 1) : 0; }
"""


def test_the_program_goes_on_after_an_undefined_value():
    cases = "".join(
        f'void case{n}(void) {{ {code} puts("yes"); else puts("no"); }}\n'
        for n, code in enumerate(UNDEFINED)
    )
    calls = "".join(f"case{n}();" for n in range(len(UNDEFINED)))
    result = minic.compile(f"{HEADERS}{FUNCTIONS}{cases}int main(void) {{ {calls} }}").run()
    assert (result.status, len(result.stdout.split())) == (0, len(UNDEFINED))


@pytest.mark.slow
@pytest.mark.parametrize("body", CRASHES)
def test_a_crash_is_not_optimised_away(body):
    result = run(f"{HEADERS}{FUNCTIONS}int main(void) {{ {body} }}", "-w")
    assert result.returncode > 128
    assert CRASHES[body] in result.stderr


def test_a_last_call_still_needs_no_stack():
    source = """struct sum { long long total; };
    struct sum add(struct sum s, int n) { s.total += n; return n ? add(s, n - 1) : s; }
    long long sum(int n) { return n ? n + sum(n - 1) : 0; }
    int main(void) { return sum(5000000) / 1000 != 12500002500 || add((struct sum){-10}, 4).total; }
    """
    assert minic.compile(source).run().status == 0
