"""What LLVM must be able to do with the code that it is given, and what it must not."""

import subprocess
import sys

import pytest

import minic
from minic.common.targets import X86_64
from tests.compile import minic as command
from tests.compile import translated
from tests.tools import linux_only, need


def test_a_loop_is_vectorised():
    source = """void add(int n, float *restrict a, const float *restrict b) {
        for (int i = 0; i < n; i++) a[i] += b[i];
    }"""
    assert " x float>" in minic.compile(source).llvm


@pytest.mark.parametrize(
    ("declarations", "other", "forwarded"),
    [
        ("int f(int *p, float *q)", "*q = 2", True),
        ("int f(int *p, char *q)", "*q = 2", False),
        ("int f(int *p, unsigned *q)", "*q = 2", False),
        ("int f(int *restrict p, int *restrict q)", "*q = 2", True),
        ("union u { int i; float f; }; int f(int *p, union u *q)", "q->f = 2", False),
        ("union u { int i; float f[2]; }; int f(int *p, union u *q, int i)", "q->f[i] = 2", False),
    ],
)
def test_which_stores_may_overlap(declarations, other, forwarded):
    llvm = minic.compile(f"{declarations} {{ *p = 41; {other}; return *p; }}").llvm
    assert ("ret i32 41" in llvm) == forwarded


def test_multiplication_and_addition_are_not_fused():
    source = """#include <stdio.h>
    volatile double a = 0.1, b = 10, c = -1;
    int main(void) { printf("%g", a * b + c); }"""
    assert minic.compile(source).run().stdout == "0"  # fused, it would be 5.55112e-17


@pytest.mark.skipif(sys.platform == "darwin", reason="Apple's sqrt never sets errno")
def test_errno_is_set_for_a_program_that_reads_it():
    source = """#include <errno.h>
    #include <math.h>
    volatile double x = -1, y;
    int main(void) { y = sqrt(x); return errno == EDOM; }"""
    assert minic.compile(source).run().status == 1


@linux_only  # %m is glibc's
def test_errno_is_set_for_a_program_that_prints_it():
    source = """#include <math.h>
    #include <stdio.h>
    volatile double x = 1e300, y;
    int main(void) { y = sqrt(-x); printf("%m"); }"""
    assert "domain" in minic.compile(source).run().stdout


def test_a_square_is_a_multiplication_unless_errno_is_read():
    source = "#include <errno.h>\n#include <math.h>\ndouble f(double x) { return pow(x, 2) + 0; }"
    assert "call" not in str(minic.compile(source, level=0).tac["f"])
    assert "call pow" in str(minic.compile(source.replace("+ 0", "+ errno"), level=0).tac["f"])


def test_a_huge_sparse_array_stays_small():
    program = minic.compile("int big[100000000] = {1, [99999999] = 2};", level=0)
    assert len(program.llvm) < 2000


def same_as_gcc(source, tmp_path):
    (tmp_path / "p.c").write_text(source)
    subprocess.run([need("gcc"), "-w", "p.c"], cwd=tmp_path, check=True)
    expected = subprocess.run([tmp_path / "a.out"], capture_output=True, text=True).stdout
    assert expected
    assert command("run", "p.c", cwd=tmp_path).stdout == expected
    assert command("build", "p.c", "-o", "ours", cwd=tmp_path).returncode == 0
    assert subprocess.run([tmp_path / "ours"], capture_output=True, text=True).stdout == expected


def test_inlined_ctype_functions_give_the_librarys_values(tmp_path):
    names = "alnum alpha blank cntrl graph lower print punct space upper xdigit".split()
    calls = [f"is{name}(c)" for name in names] + ["tolower(c)", "toupper(c)", "toupper(c * 999)"]
    prints = "".join(f'printf("%d ", {call});' for call in calls)
    loop = f"for (int c = -128; c < 256; c++) {{ {prints} }}"
    same_as_gcc(f"#include <ctype.h>\n#include <stdio.h>\nint main(void) {{ {loop} }}", tmp_path)


def test_recursion_that_is_inlined_keeps_its_order_and_its_statics(tmp_path):
    source = """#include <stdio.h>
    int walk(int n) {
        static int calls;
        printf("%d:%d ", n, ++calls);
        if (n < 2) return n;
        int left = walk(n - 1);
        return left + walk(n - 2);
    }
    int main(void) { printf("%d", walk(9)); }"""
    same_as_gcc(source, tmp_path)


@pytest.mark.slow
def test_a_program_large_enough_to_be_compiled_in_halves(tmp_path):
    cases = "".join(f"case {k}: total += names[n % 2][{k % 3}]; break;" for k in range(20))
    functions = [
        f"static int f{i}(int n) {{ switch (n % 23) {{ {cases} }} return f{i - 1}(n + total); }}"
        for i in range(1, 80)
    ]
    source = f"""#include <stdio.h>
    static const char *names[] = {{"one", "two"}};
    int total = 3;
    static int f0(int n) {{ return n; }}
    {" ".join(functions)}
    int (*start)(int) = f79;
    int main(void) {{ int n = start(1); printf("%d %d %d", n, total, start == f79); }}"""
    same_as_gcc(source, tmp_path)


def test_arrays_of_different_blocks_share_the_stack():
    block = '{ char big[3 << 20]; if (fgets(big, 9, stdin)) puts(big); else puts("none"); }'
    result = minic.compile(f"#include <stdio.h>\nint main(void) {{ {block * 8} }}").run()
    assert (result.status, result.stdout) == (0, "none\n" * 8)


def test_a_jump_into_a_block_keeps_its_arrays_alive(tmp_path):
    source = """#include <stdio.h>
    int main(int argc, char **argv) {
        { char a[8]; sprintf(a, "%d", argc); puts(a); }
        switch (argc) { char b[8]; case 1: sprintf(b, "b"); { char c[8] = "c"; puts(c); } puts(b); }
    }"""
    same_as_gcc(source, tmp_path)


@pytest.mark.parametrize("neighbour", ["char c;", "char c : 4, : 0;"])
def test_a_bit_field_is_stored_without_its_neighbour(neighbour):
    """C11 3.14: they are separate memory locations, which two threads may write at once."""
    source = "struct {" + neighbour + "int bits : 12; } s; void f(int n) { s.bits = n; }"
    code = translated(source, target=X86_64).units[0].tac.functions[0].instructions()
    stores = [each.access for each in code if isinstance(each, minic.tac.Store)]
    assert [(access.offset, access.type.size) for access in stores] == [(1, 1), (2, 1)]


def test_longjmp_finds_a_blocks_array_as_it_was_left():
    source = """#include <setjmp.h>
    jmp_buf back;
    void scribble(char *p) { for (int i = 0; i < 64; i++) p[i] = 9; }
    void (*volatile unseen)(char *) = scribble;
    int main(void) {{
        volatile char late[64];
        if (setjmp(back)) { { char other[64]; unseen(other); } return late[7]; }
        late[7] = 5;
        longjmp(back, 1);
    }}"""
    assert minic.compile(source).run().status == 5
