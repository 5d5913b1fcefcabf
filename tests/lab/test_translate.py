"""`lab translate`. The figures named are those of Aho, Lam, Sethi and Ullman, second edition."""

import pytest

from minic.lab.translation.study import TranslationStudy
from tests.lab.machines import Exercise, run_code


def code(text, doubts=None):
    study = TranslationStudy(text, [] if doubts is None else doubts, width=4, start=100)
    return "; ".join(study.lines(study.quads))


def rows(table):
    return [" ".join(cell for cell in list(row.values())[1:] if cell) for row in table]


def test_figures_6_10_and_6_11(solve):
    data = solve("translate", "a = b * -c + b * -c")
    assert rows(data["quadruples"]) == [
        "minus c t1", "* b t1 t2", "minus c t3", "* b t3 t4", "+ t2 t4 t5", "= t5 a",
    ]  # fmt: skip
    assert rows(data["triples"]) == [
        "minus c",
        "* b (0)",
        "minus c",
        "* b (2)",
        "+ (1) (3)",
        "= a (4)",
    ]
    assert data["postfix"] == "a b c minus * b c minus * + ="


def test_figures_6_3_and_6_8(solve):
    data = solve("translate", "a + a * (b - c) + (b - c) * d")
    assert len(data["dags"][0]["nodes"]) == 9
    assert data["tac_from_dag"] == [
        "t1 = b - c", "t2 = a * t1", "t3 = a + t2", "t4 = t1 * d", "t5 = t3 + t4",
    ]  # fmt: skip


def test_figure_6_24():
    assert code("int a[2][3]; c + a[i][j]") == (
        "t1 = i * 12; t2 = j * 4; t3 = t1 + t2; t4 = a[t3]; t5 = c + t4"
    )


@pytest.mark.parametrize(
    ("text", "stride"),  # sizeof a[0], where a pointer has 8 bytes
    [
        ("char *a[10]; a[i]", 8),
        ("short *a; a[i]", 2),
        ("short **a; a[i]", 8),
        ("unsigned short int n = 1, a[N]; a[i]", 2),
        ("long long a[]; a[i]", 8),
        ("int f(int n, short a[][20]) { return a[i][j]; }", 40),
    ],
)
def test_a_declaration_gives_the_stride(text, stride):
    assert f"t1 = i * {stride};" in code(text)


def test_the_tables_can_come_from_the_dag(solve):
    data = solve("translate", "--share", "-(a + b) * (c + d) - (a + b + c)")
    assert rows(data["triples"]) == [
        "+ a b", "minus (0)", "+ c d", "* (1) (2)", "+ (0) c", "- (3) (4)",
    ]  # fmt: skip
    assert (len(data["quadruples"]), data["value"]) == (6, "t6")


def test_figures_6_44_and_6_45(solve):
    (condition,) = solve("translate", "x < 100 || x > 200 && x != y")["conditions"]
    assert (condition["truelist"], condition["falselist"]) == ([100, 104], [103, 105])
    assert condition["code"] == [
        "if x < 100 goto _",
        "goto 102",
        "if x > 200 goto 104",
        "goto _",
        "if x != y goto _",
        "goto _",
    ]


def test_a_jump_in_triples_names_a_triple_and_a_constant_stays(solve):
    data = solve("translate", "while x < 100 do x = 102")
    assert rows(data["triples"]) == ["< x 100", "if (0) (3)", "goto (5)", "= x 102", "goto (0)"]


def test_the_code_computes_what_python_does():
    for exercise in map(Exercise, range(25)):
        study = TranslationStudy(exercise.text, [], width=4, start=100)
        for quads in (study.quads, study.shared):
            assert run_code(study.lines(quads)) == exercise.expected(), exercise.text


def test_a_switch_goes_to_its_case_and_runs_on():
    text = "switch (a + b) { case 0: c = 1; break; case 1: c = 2; default: d = c }"
    assert run_code(code(text).split("; "))[0] == [2, -1, 2, 2]


@pytest.mark.parametrize(
    ("printed", "plain", "warning"),
    [
        ("d := [a – b] × c ÷ t₂.", "d = (a - b) * c / t2", ""),
        ("-b² + a ↑ b ↑ c", "-(b ** 2) + a ** (b ** c)", ""),
        ("If A = 1 and not B ≤ 2 then C ← 1", "if (A == 1 && !(B <= 2)) C = 1;", ""),
        (
            "do {\n if (a) x++\n else x--\n c++\n} while (c)",
            "do { if (a) x++; else x--; c++; } while (c);",
            "",
        ),
        (
            "while a\n do x = 1\nwhile b\n do\n y = 1\n while (c);",
            "while (a) x = 1; while (b) { do y = 1; while (c); }",
            "",
        ),
        (
            "if a then x = 1; y = 1 else if b then x = 2 end if",
            "if (a) { x = 1; y = 1; } else if (b) x = 2;",
            "",
        ),
        ("for i := n downto 1 do done = 1", "for (i = n; i >= 1; i--) done = 1;", ""),
        ("x = a\n*p = b\nif (a) *p = c", "x = a; *p = b; if (a) { *p = c; }", ""),
        ("for i = 1 to end do x = 1", "for (i = 1; i <= end; i++) x = 1;", ""),
        ("not [a < b]", "!(a < b)", ""),
        ("x = a\n  * b", "x = a * b", ""),
        ("-(a x b) x x", "-(a * b) * x", "read as *"),
        ("a ^ b * c", "(a ** b) * c", "xor"),
        ("if (a = b) x = 1", "if (a == b) x = 1", "read as =="),
        ("x = a(b + c)", "x = a((b + c))", "for a product"),
        ("a < b < c", "(a < b) < c", "write &&"),
        ("while a do\n  x = 1\n  y = 2", "while (a) { x = 1; } y = 2;", "outside the 'while'"),
        ("if (a)\n if (b) x = 1\nelse x = 2", "if (a) { if (b) x = 1; else x = 2; }", "nearest"),
        ("x = a[i, j]", "x = a[i * a_n2 + j]", "int a[10][20]"),
        ("x <- a\nif (x < -1) y <- 2", "x = a; if (x < -1) y = 2", ""),
        ("1. a = b\n(2) c = d\niii) -e", "a = b; c = d; -e", ""),
        ("(a) -b * c", "a - b * c", "read as an operand"),
        ("x = a // b", "x = a", "comment"),
        ("x = a # b + c", "x = a", "comment"),
        ("x = a; // b\ny = a // the sum", "x = a; y = a", ""),
        ("x = 1,500", "x = 1", "end of a statement"),
        ("s.x = 1; t = s", "s.x := 1\nt := s", "name of its own"),
        (
            "while a do\n if b then x = 1 else if c then x = 2 end\n y = 1\nend",
            "while (a) { if (b) x = 1; else if (c) x = 2; y = 1; }",
            "",
        ),
    ],
)
def test_as_printed(printed, plain, warning):
    doubts = []
    assert code(printed, doubts) == code(plain)
    assert [warning in doubt.message for doubt in doubts] == [True] * bool(warning)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x = 1\ny = (a + b", ":2: error: column 10: expected ')' after 'b'"),
        ("x = y z", "column 7: expected an operator, not 'z'"),
        ("(a + b)(c + d)", "column 8: expected an operator"),
        ("a + b = c", "column 7: 'a + b' cannot be assigned"),
        ("x = 1; else y = 2", "column 8: 'else' has nothing"),
        ("break", "not in a loop"),
        ("int a[2][3]; x = a[i]", "declared with 2 subscripts"),
        ("if (a <- 1) x = 1", "column 7: '<-' assigns only as a statement"),
        ("y = x <- 1", "column 7: '<-' assigns only as a statement"),
        ("x = p -> f", "column 7: members are not read"),
        ("x = a[i].f", "column 9: members are not read"),
        ("switch (x) { case 1: case 1: }", "column 22: the switch has a case 1 already"),
        ("int a[2][n]", "column 10: an array's length"),
        ("int f(int a", "expected ','"),
        ("x = $", "column 5: '$' has no meaning"),
        ("", "there is no code"),
        ("(" * 200 + "a" + ")" * 200, "more than 100 deep"),
        ("a" + " + a" * 200, "more than 100 deep"),
    ],
    ids=lambda text: text[:20],
)
def test_a_fault_is_located(lab, text, message):
    result = lab("translate", text)
    assert (result.status, result.out) == (1, "")
    assert result.err.startswith("<code>:") and message in result.err
