"""--checked. tests/traps/ marks the line of each fault with `// trap: REGEX`."""

import re
import subprocess

import pytest

from minic.ir.listing import listing
from minic.ir.passes.table import PASSES
from tests.compile import minic, run, translated
from tests.tools import ROOT, each_host, need

HEADERS = "".join(f"#include <{name}.h>\n" for name in "limits setjmp stdio stdlib string".split())
PRELUDE = f"""{HEADERS}
struct pair {{ char name[4]; int values[2]; int last; }};
int global[4], after[4], *global_pointer, one = 1;
int at(int *p, int i) {{ return p[i]; }}
int cell(int m[][3], int i, int j) {{ return m[i][j]; }}
int by_value(struct pair p) {{ return at(p.values, 3); }}
char *pick(char *given) {{ char own[] = "own", *p = own; return given ? given : p; }}
"""

FAULTS = {
    "int n = INT_MAX; n + one;": r"overflow: 2147483647 \+ 1 does not fit in 'int'",
    "int n = INT_MIN; n--;": "overflow: -2147483648 - 1",
    "int n = INT_MIN; n = -n;": r"overflow: -\(-2147483648\)",
    "long n = LONG_MAX; n *= 2;": "does not fit in 'long'",
    "int n = INT_MIN; n /= -one;": "overflow: -2147483648 / -1",
    "int n = INT_MIN; n %= -one;": "overflow: -2147483648 % -1",
    "unsigned n = 5; n % (one - 1);": "division by zero",
    "int n = 32; 1 << n;": "shift by 32",
    "1L >> -one;": "shift by -1",
    "int a[one - 1];": "must be positive",
    "int a[3] = {0}; a[3];": "index 3 is outside 'a', which has 3 elements",
    "global[-one] = 1;": "index -1 is outside 'global'",
    "int m[2][3] = {0}; m[0][2 + one] = 1;": r"index 3 is outside 'm\[0\]', which has 3",
    "int m[2][3] = {0}; m[1 + one][0] = 1;": "index 2 is outside 'm', which has 2",
    "int m[2][3] = {0}; cell(m, 2, 0);": "index 2 is outside 'm', which has 2",
    "int m[2][3] = {0}; cell(m, 0, 3);": "index 3 is outside",
    "int n = 3, a[n]; a[n] = 1;": "index 3 is outside 'a', which has 3",
    "int n = 3, a[n]; at(a, 3);": "index 3 is outside 'a', which has 3",
    "struct pair p = {0}; p.values[2] = 1;": r"outside 'p\.values'",
    "struct pair p = {0}; by_value(p);": "outside 'p'",
    "at(global, 4);": "index 4 is outside 'global'",
    "at(global, after - global);": "outside 'global'",
    "at(global - 1, 0);": "index -1 is outside 'global'",
    "global_pointer = global + 4; *global_pointer = 1;": "index 4 is outside 'global'",
    "int x = 1; at(&x, 1);": "outside 'x', which has 1 element",
    "int a[2], *p = a; for (int i = 0; i < 99; i += 50) p[i] = 1;": "index 50 is outside 'a'",
    "int *p = malloc(3 * sizeof *p); p[3] = 1;": r"block allocated at <stdin>:\d+, which has 3",
    "int *p = malloc(10); p[2] = 1;": "10 bytes can hold 2 elements of 4 bytes",
    "struct pair *p = malloc(sizeof p); p->last = 1;": "8 bytes can hold 0 elements",
    "struct pair *p = malloc(4), q = *p;": "outside the block",
    "char *p = malloc(100 << 20); at((int *)(p + (50 << 20)), 20 << 20);": "outside the block",
    'char *s = "abc"; s[0] = 1;': "string literal, which is read-only",
    "struct pair *p = NULL; p->last;": "null pointer",
    "int *p = NULL; p[100000] = 1;": "null pointer",
    "int (*f)(void) = NULL; f();": "null function pointer",
    "FILE *f = NULL; fgetc(f);": "null pointer",
    "char *p = malloc(-1ULL / 2); *p = 1;": "null pointer.*heap ran out",
    "for (;;) *(char *)malloc(1 << 29) = 1;": "heap ran out",
    "int *p = malloc(4); free(p); *p = 1;": "use after free",
    "int *p = malloc(4), *q = realloc(p, 8); *p = 1;": "use after free",
    'char *p = strdup("a"); free(p); printf("%d%s", 1, p);': "printf: use after free",
    "int *p = malloc(4); free(p); free(p);": "double free",
    "void (*f)(void *) = free; void *p = malloc(4); f(p); f(p);": "double free",
    "int x; free(&x);": "invalid free.*'x'",
    "char *p = malloc(4); free(p + 1);": "invalid free",
    'char s[5]; strcpy(s, "hello");': "strcpy: writing 6 bytes overruns the bounds of 's'.* 5",
    'struct pair p; strcpy(p.name, "four");': "overruns the bounds of 'name'",
    'char s[2][3]; strcpy(s[0], "abc");': "overruns",
    'char s[5] = "ab"; strcat(s, "cde");': "strcat: writing 6 bytes",
    "char s[2] = {1, 2}; strlen(s);": "no terminating",
    "char s[4]; memcpy(s, global, 5);": "memcpy: writing 5 bytes",
    "char s[40]; memcpy(s, global, 17);": "memcpy: reading 17 bytes",
    "memset(global, 0, 17);": "memset: writing 17 bytes",
    'char s[4]; sprintf(s, "%d", 1000);': "sprintf: writing 5 bytes",
    "char s[4]; fgets(s, 5, stdin);": "fgets: writing 5 bytes",
    'char s[4]; int n; sscanf("1 long", "%d %s", &n, s);': "sscanf: writing 5 bytes",
    'char s[4]; sscanf("a]cd,", "%[^,]", s);': "sscanf: writing 5 bytes",
    "int n; if (!one) n = 1; return n;": "'n' is uninitialized",
    "for (int i = 0; i < 2; i++) { int n; if (!i) n = 1; one = n; }": "'n' is uninitialized",
    "switch (one) { int *p; case 1: *p = 1; }": "'p' is uninitialized",
    "int sum = sum + one;": "'sum' is uninitialized",
    "switch (one) { case 0:; int n = 1; case 1: return n; }": "'n' is uninitialized",
    "*pick(NULL);": "dangling pointer: 'own'",
    'struct pair p; memcpy(p.name, "abcde", 6);': "writing 6 bytes overruns the bounds of 'name'",
    'float f; sscanf("1", "%lf", &f);': "sscanf: writing 8 bytes overruns the bounds of 'f'",
    'char *s = strdup("1"); free(s); atoi(s);': "atoi: use after free",
    'char s[2] = "ab"; strncmp("abc", s, 3);': "strncmp: the string has no terminating",
    "char a[1 << 28]; gets(a);": "stack overflow",
}

LEGAL = """
    unsigned u = -1; u += 2; u = -u;
    char c = 127; c++; c = 300; short s = 32767; s += 1;
    int a[3] = {0}, m[2][3] = {0}, n;
    for (int *p = a; p != &a[3]; p++) *p = 1;
    for (int *p = a + 2; p >= a; p--) *p = 1;
    for (int *p = m[0]; p < &m[2][0]; p++) *p = 1;
    at(a + 3, -1); memset(m[0], 0, sizeof m); memcpy(a + 3, a, 0);
    struct old { int count; char text[1]; } *old = malloc(sizeof *old + 10);
    strcpy(old->text, "flexible"); old->text[8] = 0; free(old); free(NULL);
    char word[4], rest[4];
    if (sscanf("12 abcdef", "%d%*c%3s%[a-z]", &n, word, rest) != 3 || n != 12) return 1;
    if (strcmp(word, "abc") || strcmp(rest, "def")) return 2;
    if (getenv("PYTHONPATH")[0] == 0) return 3;
    struct pair pair; memset(pair.name, 'a', sizeof pair);
    if (!strncmp(pair.name, "aab", 9) || strncmp(pair.name, "aaaa", 4)) return 4;
    if (pick(word) != word || strncmp(word, "abc", 9)) return 5;
    float f; long double wide; long big; void *where;
    sscanf("1 2 3 4 5 6 ab", "%hhd %hd %f %Lf %ld %p %2c", &c, &s, &f, &wide, &big, &where, rest);
    int unused, (*rows)[n]; (void)unused;
    rows = malloc(2 * sizeof rows[0]); rows[1][n - 1] = 0; free(rows);
    { int tracked = 1; { int tracked = 2, v[tracked]; } }
    static jmp_buf back;
    for (volatile int i = 0; i < 3; i++)
        if (!setjmp(back)) { int b[i + 1]; b[0] = 0; at(b, 0); longjmp(back, 1); }
    double zero = 0; printf("%d %g", 1 << 31, 1 / zero);
"""


def program(body):
    return f'{PRELUDE}int main(void) {{\n    puts("before");\n    {body}\n}}\n'


@pytest.mark.parametrize("level", ["-O0", "-O1", each_host("-O2")])
@pytest.mark.parametrize("path", sorted((ROOT / "tests/traps").glob("*.c")), ids=lambda p: p.stem)
def test_the_report_points_at_the_marked_line(path, level):
    ((line, text),) = [
        (i, text)
        for i, text in enumerate(path.read_text("utf-8").splitlines(), 1)
        if "// trap:" in text
    ]
    result = minic("run", "--checked", "-w", level, path.name, cwd=path.parent)
    assert (result.returncode, result.stdout) == (101, "before\n")
    pattern = rf"{path.name}:{line}:\d+: runtime error: .*({text.partition('// trap: ')[2]})"
    assert re.match(pattern, result.stderr, re.IGNORECASE), result.stderr
    assert len(result.stderr.splitlines()) < 15


@pytest.mark.parametrize("body", FAULTS)
def test_faults_are_caught_after_both_optimisers(body):
    passes = ",".join(each.name for each in PASSES)
    result = run(program(body), "--checked", "-w", "--passes", passes, "-O2", "--verify")
    assert result.returncode == 101, result.stderr
    assert re.search(f"runtime error: .*{FAULTS[body]}", result.stderr.splitlines()[0])


@pytest.mark.parametrize("level", [each_host("-O0"), "-O1", "-O2"])
def test_legal_code_passes(level):
    result = run(program(LEGAL), "--checked", level, "-w")
    assert (result.returncode, result.stdout, result.stderr) == (0, "before\n-2147483648 inf", "")


def test_the_whole_report():
    result = minic("run", "--checked", "dot_product.c", cwd=ROOT / "tests/traps")
    first, source, caret, calls = result.stderr.splitlines()
    assert (
        first == "dot_product.c:7:16: runtime error: index 10 is outside 'a', which has 10 elements"
    )
    assert source.startswith("    7 |         sum += a[i] * b[i];")
    assert caret == "      |                ^~~~"
    assert calls == "  in dot(), called from main() at dot_product.c:19"


def test_an_unset_variable_is_reported_on_its_own_line():
    source = "int text(int n) { static int of; int x; return of + n +\n x; }"
    result = run(source + "int main(void) { return text(1); }", "--checked", "-w")
    assert result.stderr.startswith("<stdin>:2:2: runtime error: 'x' is uninitialized")


@pytest.mark.each_host
def test_mutual_recursion_is_folded():
    source = """int odd(int);
        int even(int n) { return !odd(n); }
        int odd(int n) { return !even(n); }
        int main(void) { return even(1); }"""
    result = run(source, "--checked")
    assert re.match(r"<stdin>:[23]:\d+: runtime error: stack overflow", result.stderr)
    assert "more calls" in result.stderr
    assert result.stderr.endswith("called from main() at <stdin>:4\n")


@pytest.mark.each_host
def test_deep_but_finite_recursion_passes():
    source = """int depth(int n) { return n ? 1 + depth(n - 1) : 0; }
        int main(void) { return depth(200000) != 200000; }"""
    assert run(source, "--checked", "-O0").returncode == 0


@pytest.mark.each_host
def test_leaks_are_listed_by_line_and_leave_the_status_alone():
    body = """for (int i = 0; i < 3; i++) global_pointer = malloc(12);
        free(malloc(1));
        global_pointer = calloc(2, 4);
        return 7;"""
    result = run(program(body), "--checked")
    first = len(PRELUDE.splitlines()) + 3
    assert result.returncode == 7
    assert re.findall(r"<stdin>:(\d+):\d+: warning: (.*) allocated here", result.stderr) == [
        (str(first), "3 blocks (36 bytes)"),
        (str(first + 2), "1 block (8 bytes)"),
    ]
    assert run(program(body), "--checked", "-Wno-memory-leak").stderr == ""


@pytest.mark.each_host
def test_scanf_and_getline_read_as_usual(tmp_path):
    body = """char *line = malloc(2), word[4]; size_t n = 2;
        getline(&line, &n, stdin); fputs(line, stdout); free(line); scanf("%s", word);"""
    (tmp_path / "p.c").write_text(program(body))
    fits, overruns = (
        minic("run", "--checked", tmp_path / "p.c", input=f"a long line\n{w}")
        for w in ("abc", "abcd")
    )
    assert (fits.returncode, fits.stdout, fits.stderr) == (0, "before\na long line\n", "")
    assert "scanf: writing 5 bytes" in overruns.stderr


def test_checked_and_unchecked_objects_work_together(tmp_path):
    files = {
        "plain.c": """#include <stdlib.h>
            void drop(void *p) { free(p); } int *make(int n) { return calloc(n, 4); }
            int getline(char *s, int most) { return most; }""",
        "sum.c": "int sum(int *a, int n) { int s = 0; while (n--) s += a[n]; return s; }",
        "main.c": """#include <stdlib.h>
            void drop(void *); int *make(int); int sum(int *, int), table[2];
            int getline(char *, int);
            int main(int argc, char **argv) {
                for (int n = 1; n < 40; n++) {
                    drop(malloc(n)); int *a = make(n); sum(a, n); free(a);
                }
                return sum(table, getline(0, 1) + argc);
            }""",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    subprocess.run([need("gcc"), "-c", "plain.c"], cwd=tmp_path, check=True)
    assert minic("build", "--checked", "-c", "sum.c", "main.c", cwd=tmp_path).returncode == 0
    assert minic("build", "main.o", "plain.o", "sum.o", cwd=tmp_path).returncode == 0
    good, bad = (
        subprocess.run([tmp_path / "a.out", *words], capture_output=True, text=True)
        for words in ([], ["x"])
    )
    assert (good.returncode, good.stderr) == (0, "")
    assert bad.returncode == 101
    assert "index 2 is outside 'table'" in bad.stderr


def test_aarch64(tmp_path):
    need("aarch64-linux-gnu-gcc")
    minic(
        "build",
        "--checked",
        "--target",
        "aarch64-linux-gnu",
        ROOT / "tests/traps/scores.c",
        "-o",
        tmp_path / "a",
    )
    result = subprocess.run(
        [need("qemu-aarch64"), "-L", "/usr/aarch64-linux-gnu", tmp_path / "a"],
        capture_output=True,
        text=True,
    )
    assert result.returncode == 101
    assert "use after free" in result.stderr


def test_the_checks_are_instructions():
    c = translated("int a[5]; int f(int i) { return a[i] + 1; }", checked=True, level=0)
    lines = [line.text for line in listing(c.units[0].tac.functions[0])]
    assert "check 0 <= i < 5" in lines
    assert "check t2 + 1 fits" in lines
