"""-O0's code is the textbook's (Aho, Lam, Sethi and Ullman, chapter 6)."""

import pytest

from minic.ir.listing import listing
from tests.compile import translated

DECLARATIONS = """int a[10], m[2][3], i, j, n, *p, g(int, int); float x, y;
    struct s { int k; struct s *next; } s, *q;"""


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("x = y + x * 60;", "t1 = (float) 60; t2 = x * t1; t3 = y + t2; x = t3"),
        ("n = i * -j + i;", "t1 = - j; t2 = i * t1; t3 = t2 + i; n = t3"),
        ("n = a[i];", "t1 = i * 4; t2 = a[t1]; n = t2"),
        ("m[i][j] = n;", "t1 = i * 12; t2 = &m[t1]; t3 = j * 4; t2[t3] = n"),
        ("*p = s.k + q->next->k;", "t1 = s.k; t2 = q->next; t3 = t2->k; t4 = t1 + t3; *p = t4"),
        ("n = g(i, 2);", "param i; param 2; t1 = call g, 2; n = t1"),
        ("while (i < n) i++;", "L2:; ifFalse i < n goto L4; t1 = i + 1; i = t1; goto L2; L4:"),
        (
            "if (i < 100 || i > 200 && i != j) i = 0;",
            "if i < 100 goto L4; ifFalse i > 200 goto L5; ifFalse i != j goto L5; L4:; i = 0; L5:",
        ),
    ],
)
def test_listing(body, expected):
    c = translated(f"{DECLARATIONS} void f(void) {{ {body} }}", level=0)
    assert (
        "; ".join(line.text for line in listing(c.units[0].tac.functions[0]))
        == f"{expected}; return"
    )


def test_show_keeps_the_name_of_a_variable_that_became_a_constant():
    c = translated("int main(void) { int a = 2 * 3; }", level=1, show_vars=True)
    assert listing(c.units[0].optimized.functions[0])[0].text == 'show "a", 6'


def test_made_up_names_avoid_the_programs_own():
    c = translated("int f(int t1) { { int t1 = 2; t1++; } return t1 + 1; }", level=0)
    lines = [line.text for line in listing(c.units[0].tac.functions[0])]
    assert lines == ["t1.2 = 2", "t2 = t1.2 + 1", "t1.2 = t2", "t3 = t1 + 1", "return t3"]
