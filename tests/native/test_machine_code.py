"""What minic asks of LLVM's back end."""

import subprocess

from minic.native import machine_code
from tests.compile import minic
from tests.tools import need


def test_a_target_machine_serves_one_program(monkeypatch):
    """For ARM at -O0 -g a second use corrupts memory, but not so that each run shows it."""
    used, load = [], machine_code.load
    monkeypatch.setattr(machine_code, "load", lambda *args: used.append(args[1]) or load(*args))
    machine = machine_code.Machine("aarch64-unknown-linux-gnu", "generic", 0)
    for _ in range(3):
        machine_code.compile_to(["define void @g() { ret void }"], machine, False, "object")
    assert len(set(map(id, used))) == 3


def test_gcc_takes_assembly_that_describes_a_constant_variable(tmp_path):
    """LLVM's comments hold the bytes of 3.14, which are no UTF-8."""
    (tmp_path / "pi.c").write_text(
        '#include <stdio.h>\nint main(void) { double x = 3.14; puts("a"); printf("%g", x); '
        'x = 1.1; puts("b"); printf("%g", x); }'
    )
    gcc = need("gcc")
    done = minic("build", "-S", "-g", "-O2", "pi.c", cwd=tmp_path)
    assert (done.returncode, done.stderr) == (0, "")
    subprocess.run([gcc, "pi.s", "-o", "pi"], cwd=tmp_path, check=True)
    assert subprocess.check_output([tmp_path / "pi"]) == b"a\n3.14b\n1.1"


def test_a_jammed_loop_does_not_gather_its_rows(tmp_path):
    (tmp_path / "product.c").write_text(
        "void product(int n, double a[][2000], double *x, double *y) {"
        " for (int i = 0; i < n; i++) for (int j = 0; j < n; j++) y[i] += a[i][j] * x[j]; }"
    )
    flags = "--target", "x86_64-linux-gnu", "--cpu", "znver5"
    assert minic("build", "-S", *flags, "product.c", cwd=tmp_path).returncode == 0
    code = (tmp_path / "product.s").read_text()
    assert "vaddpd" in code and "gather" not in code
