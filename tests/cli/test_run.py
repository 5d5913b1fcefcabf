import subprocess
import sys

import pytest

from minic.common import targets
from tests.compile import minic, run
from tests.tools import ROOT

ELSEWHERE = next(target for target in targets.TARGETS if target != targets.host())
STDIO = "#include <stdio.h>\n#include <stdlib.h>\n"


@pytest.mark.each_host
def test_arguments_follow_two_dashes():
    source = f'{STDIO}int main(int c, char **v) {{ while (*++v) printf("[%s]", *v); return c; }}'
    result = run(source, "--", "-O0", "--debug", "é x", "")
    assert (result.returncode, result.stdout) == (5, "[-O0][--debug][é x][]")


def test_old_style_programs():
    assert (result := run("void main() { }")).returncode == 0
    assert result.stderr == ""
    result = run('main() { printf("%.1f", sqrt(4)); }')
    assert (result.returncode, result.stdout) == (0, "2.0")
    assert all(advice in result.stderr for advice in ("int main", "<stdio.h>", "<math.h>"))


@pytest.mark.each_host
def test_show_vars():
    source = """int main(void) {
        int n = 42; float x = 2.5f; char c = 'A', newline = 10; int a[] = {1, 2, 3};
        unsigned long long big = -1; double m[2][2] = {{0.1}}; int *p = 0;
        { int inner = 1; n += inner - 1; }
        return 0;
    }"""
    assert run(source, "--show-vars", "-w").stdout.splitlines() == [
        "n = 42", "x = 2.5", "c = 65 'A'", "newline = 10 '\\n'", "a = {1, 2, 3}",
        "big = 18446744073709551615", "m = {{0.1, 0}, {0, 0}}", "p = NULL",
    ]  # fmt: skip


@pytest.mark.each_host
def test_count_is_the_lines_of_the_listing_that_ran():
    # i = 0; then 4 tests, and 3 times t1 = i + 1, i = t1, goto; then return.
    result = run("int main(void) { int i = 0; while (i < 3) i++; return 0; }", "-O0", "--count")
    assert result.stderr == f"executed {1 + 4 + 3 * 3 + 1} three-address instructions\n"


def test_a_missing_definition_is_found_before_anything_runs():
    result = run(f'{STDIO}int area(int);\nint main(void) {{\n  puts("hi");\n  return area(2);\n}}')
    assert (result.returncode, result.stdout) == (1, "")
    assert result.stderr.startswith(
        "<stdin>:6:10: error: the function 'area' is declared, but defined nowhere"
    )


def test_a_name_that_only_python_defines_is_missing_too():
    assert (
        "defined nowhere"
        in run("int Py_IsInitialized(void); int main(void) { return Py_IsInitialized(); }").stderr
    )


def test_no_main():
    result = run("int mian(void) { return 0; }")
    assert result.returncode == 1
    assert "'mian'" in result.stderr


@pytest.mark.parametrize(
    ("words", "status", "text"),
    [
        (["run", "absent.c"], 1, "no such file"),
        (["run", ROOT / "programs/hello.c", "5"], 1, "after '--'"),
        (["run"], 2, "FILE"),
        (["rnu", "a.c"], 2, "did you mean 'run'"),
        (["hello.c"], 2, "minic run hello.c"),
        (["run", "a.c", "--target", ELSEWHERE.name], 2, "minic build"),
        (["build", "a.c", "--target", "riscv64-linux-gnu"], 2, "not supported"),
        (["build", "a.c", "--cpu", "z80"], 2, "z80"),
        (["build", "a.c", "-ffast-math"], 2, "-ffast-math"),
        (["run", "a.c", "--passes", "magic"], 2, "fold"),
    ],
)
def test_wrong_commands(words, status, text):
    result = minic(*words)
    assert result.returncode == status
    assert text in result.stderr
    assert "Traceback" not in result.stderr


def test_it_needs_no_toolchain_and_no_cache(tmp_path):
    (tmp_path / "file").touch()
    result = minic(
        "run",
        "--checked",
        ROOT / "programs/hello.c",
        PATH="",
        MINIC_CACHE_DIR=str(tmp_path / "file"),
    )
    assert (result.stdout, result.stderr) == ((ROOT / "programs/hello.out").read_text("utf-8"), "")


def test_a_damaged_cache_is_rebuilt(tmp_path):
    def hello():
        return minic("run", ROOT / "programs/hello.c", MINIC_CACHE_DIR=str(tmp_path)).returncode

    assert hello() == 0
    tables = {path: path.read_bytes() for path in tmp_path.iterdir()}
    assert len(tables) == 4  # scanner, parser, audit of the equations, and start-up code
    for path, content in tables.items():
        path.write_bytes(content.replace(b"1", b"2"))
    assert hello() == 0
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == tables


def patched(change, *words):
    code = f"import minic.pipeline, minic.cli.main; {change}; minic.cli.main.main()"
    return subprocess.run(
        [sys.executable, "-c", code, *words], capture_output=True, encoding="utf-8", cwd=ROOT
    )


def test_another_host_checks_and_interprets():
    elsewhere = "minic.common.targets.host = lambda: None"
    assert patched(elsewhere, "check", "programs/hello.c").returncode == 0
    result = patched(elsewhere, "run", "programs/hello.c")
    assert (result.returncode, result.stdout) == (0, "Hello, world!\n")
    assert result.stderr.count("using the interpreter") == 1


def test_a_fault_in_minic_is_status_70():
    broken = "minic.pipeline.analyze = None"
    result = patched(broken, "check", "programs/hello.c")
    assert (result.returncode, "Traceback" in result.stderr) == (70, False)
    assert "Traceback" in patched(broken, "check", "programs/hello.c", "--debug").stderr


@pytest.mark.each_host
def test_paths_with_spaces_and_other_letters(tmp_path):
    folder = tmp_path / "meine Übung π"
    (folder / "köpfe").mkdir(parents=True)
    (folder / "köpfe" / "maß.h").write_text("#define SIZE 3\n", encoding="utf-8")
    source = f"""{STDIO}#include "maß.h"
        int main(int count, char **words) {{
            fputs(__FILE__, fopen(words[1], "w"));
            int a[SIZE];
            return a[count + 1];
        }}"""
    (folder / "größe 1.c").write_text(source, encoding="utf-8")
    path, written = folder / "größe 1.c", folder / "éσ.txt"
    result = minic("run", "--checked", "-w", path, "-I", folder / "köpfe", "--", written)
    assert result.stderr.startswith(f"{path}:7:20: runtime error: index 3"), result.stderr
    assert written.read_text(encoding="utf-8") == str(path)
