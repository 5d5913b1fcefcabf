import json

import pytest

import minic
from minic import tac
from tests.tools import ROOT

SQUARE = """
#include <stdio.h>
int main(int argc, char **argv) {
    int n = 0;
    scanf("%d", &n);
    printf("%d %s\\n", n * n, argv[argc - 1]);
    fputs("done", stderr);
    return 3;
}"""


def test_the_public_names():
    assert minic.__all__ == ["CompileError", "Message", "Pass", "Program", "Run", "compile", "tac"]
    assert all(getattr(minic, name) for name in minic.__all__)


def test_run_captures_everything_and_can_be_repeated():
    program = minic.compile(SQUARE)
    for n in (7, 12):
        run = program.run(["a", "b c"], stdin=str(n))
        assert (run.status, run.stdout, run.stderr) == (3, f"{n * n} b c\n", "done")
        assert not run.timed_out


def test_each_phase_is_there():
    program = minic.compile("int twice(int x) { return x + x; }", level=1)
    assert [token.text for token in program.tokens[:3]] == ["int", "twice", "("]
    assert len(program.ast.items) == 1
    assert str(program.symbols.lookup("twice").type) == "int (int)"
    assert list(program.tac) == list(program.optimized) == ["twice"]
    assert "@twice(" in program.llvm
    assert "twice:" in program.asm
    assert json.loads(program.show("tokens", "json"))["version"] == 1


def test_files():
    folder = ROOT / "programs/word_count"
    run = minic.compile(sorted(folder.glob("*.c"))).run(
        stdin=(folder / "word_count.in").read_bytes()
    )
    assert run.stdout == (folder / "word_count.out").read_text("utf-8")
    assert minic.compile(ROOT / "programs/hello.c").ok
    with pytest.raises(minic.CompileError, match="no such file"):
        minic.compile(["absent.c"])


def test_errors_are_data_until_a_later_phase_is_asked_for():
    program = minic.compile("int main(void) {\n  int total = 1;\n  return totl;\n}", name="a.c")
    (message,) = program.messages
    assert not program.ok
    assert (message.severity, message.file, message.line, message.column) == ("error", "a.c", 3, 10)
    assert str(message).startswith("a.c:3:10: error: 'totl'")
    assert program.tokens
    for later in (
        lambda: program.tac,
        lambda: program.optimized_units,
        lambda: program.llvm,
        program.run,
    ):
        with pytest.raises(minic.CompileError, match="totl"):
            later()


def test_a_missing_definition_stops_the_run():
    with pytest.raises(minic.CompileError, match="defined nowhere"):
        minic.compile("int absent(void); int main(void) { return absent(); }").run()


@pytest.mark.parametrize(
    ("body", "status"), [("*(int *)0 = 1;", 139), ("abort();", 134), ("exit(9);", 9)]
)
def test_the_caller_survives(body, status):
    assert minic.compile(f"#include <stdlib.h>\nint main(void) {{ {body} }}").run().status == status


@pytest.mark.each_host
def test_a_time_limit():
    run = minic.compile("int main(void) { for (;;); }").run(timeout=0.1)
    assert (run.timed_out, run.status) == (True, 137)


def test_a_pass_of_ones_own():
    def sabotage(function, explain):
        found = [i for i in function.instructions() if isinstance(i, tac.Binary) and i.op == "+"]
        for instruction in found:
            explain(instruction, "plus becomes times")
            instruction.op = "*"
        return bool(found)

    source = "int main(int argc, char **argv) { return argc + 40; }"
    program = minic.compile(source, level=0, extra_passes=[minic.Pass("sabotage", "", sabotage)])
    assert program.run(["x"]).status == 80
    assert "plus becomes times" in program.show("passes")


@pytest.mark.parametrize("options", [{"level": 4}, {"std": "c++"}, {"passes": ["nothing"]}])
def test_wrong_arguments(options):
    with pytest.raises(ValueError, match=r"must be|no pass"):
        minic.compile("", **options)
