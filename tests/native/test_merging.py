"""An object file that was compiled in halves and merged must act as one that was not."""

import re
import subprocess
import sys

import pytest

from minic.common import targets
from minic.native import building, machine_code, merging
from tests.compile import analyzed
from tests.tools import need

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it needs fork and ELF")

# Both halves get jump tables, floating constants and strings, and use each other's functions.
STEPS = "".join(
    f"""static double step{i}(int n) {{
        switch (n % 6) {{
        case 0: puts(names[{i % 2}]); break; case 1: printf("{i}:%d ", zeros[n]++); break;
        case 2: total += {i}; break; case 3: total ^= n; break; case 4: putchar('{i}'); }}
        for (int k = 0; k < n; k++) if (k % 3 == {i % 3}) total += k;
        return n ? {i}.25 * step{(i + 1) % 6}(n - 1) + step{(i + 3) % 6}(n / 2) : total;
    }}"""
    for i in range(6)
)
LIBRARY = f"""#include <stdio.h>
static const char *names[] = {{"one", "two"}};
static int zeros[40], total;
int NAME_data = 7;
__attribute__((visibility("hidden"))) int NAME_hidden(void) {{ return total; }}
__attribute__((constructor)) static void start(void) {{ total += 3; }}
static double step0(int), step1(int), step2(int), step3(int), step4(int), step5(int);
{STEPS}
static double (*volatile first)(int) = step0;
void NAME(int n) {{ double x = first(n); printf("%a %d %d\\n", x, NAME_hidden(), first == step0); }}
"""
MAIN = "void a(int), b(int); extern int a_data; int main(void) { a(a_data); b(11); }"


@pytest.fixture
def in_halves(monkeypatch):
    merged, merge = [], merging.merge
    monkeypatch.setattr(machine_code, "_LARGE_BLOCKS", 0)
    monkeypatch.setattr(machine_code, "_HUGE_BLOCKS", 0)
    monkeypatch.setattr(merging, "merge", lambda *args: merged.append(1) or merge(*args))

    def compiled(name, **options):
        merged.clear()
        c = analyzed(LIBRARY.replace("NAME", name), level=2, **options)
        (code,) = building.compile_separately(c, "object")
        assert merged
        return code

    return compiled


def tool(*command, cwd):
    done = subprocess.run(command, cwd=cwd, capture_output=True, encoding="utf-8", check=True)
    assert done.stderr == ""
    return done.stdout


@pytest.mark.parametrize("shareable", [False, pytest.param(True, marks=pytest.mark.slow)])
def test_two_merged_objects_link_and_run_as_those_of_gcc(in_halves, shareable, tmp_path):
    gcc, readelf = need("gcc"), need("readelf")
    (tmp_path / "main.c").write_text(MAIN)
    for name in "ab":
        (tmp_path / f"{name}.c").write_text(LIBRARY.replace("NAME", name))
        (tmp_path / f"{name}.o").write_bytes(in_halves(name, shareable=shareable))
    inputs = ["a.o", "b.o"]
    if shareable:
        tool(gcc, "-shared", *inputs, "-o", "lib.so", cwd=tmp_path)
        inputs = ["./lib.so"]
    tool(gcc, "main.c", *inputs, "-o", "ours", cwd=tmp_path)
    tool(gcc, "main.c", "a.c", "b.c", "-o", "theirs", cwd=tmp_path)
    assert tool("./ours", cwd=tmp_path) == tool("./theirs", cwd=tmp_path)

    listing = tool(readelf, "-W", "--syms", "--debug-dump=frames", "a.o", cwd=tmp_path)
    exported = re.findall(r"GLOBAL +(\w+) +\d+ (\S+)", listing)
    assert sorted(name for _, name in exported) == ["a", "a_data", "a_hidden"]
    assert ("HIDDEN", "a_hidden") in exported
    assert re.search(r"FUNC +LOCAL +DEFAULT +\d+ step3\n", listing)
    assert listing.count(" FDE ") == listing.count(" FUNC ")


@pytest.mark.slow
def test_a_merged_object_for_aarch64(in_halves, tmp_path):
    gcc, qemu = need("aarch64-linux-gnu-gcc"), need("qemu-aarch64")
    (tmp_path / "main.c").write_text(MAIN)
    for name in "ab":
        (tmp_path / f"{name}.c").write_text(LIBRARY.replace("NAME", name))
        (tmp_path / f"{name}.o").write_bytes(in_halves(name, target=targets.AARCH64))
    tool(gcc, "-static", "main.c", "a.o", "b.o", "-o", "ours", cwd=tmp_path)
    tool(gcc, "-static", "-ffp-contract=off", "main.c", "a.c", "b.c", "-o", "theirs", cwd=tmp_path)
    assert tool(qemu, "ours", cwd=tmp_path) == tool(qemu, "theirs", cwd=tmp_path)
