"""`minic show` as a whole: every phase and format, bad programs, bad usage and large inputs."""

import json
from xml.etree import ElementTree

import pygraphviz
import pytest

from minic.cli.main import dispatch
from minic.common.source import InputError
from minic.common.targets import X86_64
from minic.views.phases import PHASES, NotReached, render
from tests.compile import analyzed, minic
from tests.tools import ROOT

PAIRS = [
    (name, format)
    for name, phase in PHASES.items()
    for format in ("text", "json") + ("dot", "svg") * phase.has_picture
]
MARKUP = 'int puts(char *);\nint main() { return puts("</text><b>&amp;\\"\\\\l{|}\x1b") < 1; }\n'


@pytest.mark.parametrize(("phase", "format"), PAIRS)
def test_output_is_well_formed_whatever_the_strings_hold(shown, phase, format):
    output = shown(MARKUP, phase, format)
    if format == "json":
        assert (output["version"], output["phase"]) == (1, phase)
    elif phase in ("ssa", "registers") and format != "text":  # their pictures hold only names
        assert ("DF = {}" if phase == "ssa" else "R1") in output
    elif format == "dot":
        assert any("</text>" in node.attr["label"] for node in pygraphviz.AGraph(string=output))
    elif format == "svg":
        assert "</text><b>&amp;" in "".join(ElementTree.fromstring(output).itertext())
    else:
        assert output.strip()
        assert "\x1b" not in output


@pytest.mark.parametrize("name", ["declarators", "bit_fields", "c11"])
def test_every_phase_shows_the_feature_programs(name):
    text = (ROOT / f"tests/c/{name}.c").read_text("utf-8")
    c = analyzed(text, record=True, level=1, include_dirs=[str(ROOT / "tests/c")], target=X86_64)
    for phase in PHASES:
        assert " at 0x" not in render(c, phase)  # no object is shown by its address


@pytest.mark.parametrize(
    ("text", "last"),
    [
        ("int main(void) { return y; }", "attributes"),
        ("int main(void) {\n  int x = 1\n  return x;\n}", "attributes"),
        ("int main(void) {" + "".join(f"y{i} = 1;" for i in range(60)) + "}", "ast"),
        ("int x; /* never closed", None),
    ],
)
def test_errors_leave_the_phases_that_got_through(text, last):
    c = analyzed(text, record=True)
    names = list(PHASES)
    for phase in names[: names.index(last) + 1] if last else ():
        assert "main" in render(c, phase)
    if last:
        assert "main" in render(c, "attributes", "svg")
    with pytest.raises(NotReached):
        render(c, "tac" if last else "tokens")


def test_a_deep_tree_stays_small_and_readable_as_json():
    c = analyzed("int f(int x) { return " + "+".join("x" * 2000) + "; }", record=True)
    for phase in ("parse-trace", "parse-tree", "ast"):
        assert max(map(len, render(c, phase).splitlines())) < 250
    assert len(json.loads(render(c, "ast", "json"))["nodes"]) > 3999
    assert render(c, "ast", "svg").count("Name x") == 2000


def test_what_does_not_exist_is_refused(shown):
    with pytest.raises(InputError, match="did you mean 'main'"):
        shown(MARKUP, "tac", function="mian")
    with pytest.raises(InputError, match="has no line 3"):
        shown(MARKUP, "tokens", line=3)
    with pytest.raises(InputError, match="live-variables"):
        shown(MARKUP, "dataflow", analysis="dead")


def test_the_command_shows_a_bad_programs_phase_and_then_its_messages():
    result = minic("show", "ast", "-", input="int x = y;")
    assert (result.returncode, "Name y" in result.stdout) == (1, True)
    assert result.stderr.startswith("<stdin>:1:9: error: 'y' is not declared")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["token"], "did you mean 'tokens'"),
        (["tokens", "--format", "svg"], "text and json only"),
        (["ast", "--before"], "--before is for llvm"),
    ],
)
def test_wrong_usage(words, message):
    result = minic("show", *words, "-")
    assert result.returncode == 2
    assert message in result.stderr


@pytest.mark.each_host
def test_a_picture_comes_down_a_pipe_as_utf_8():
    result = minic(
        "show", "cfg", "--format", "svg", "-", input="int f(int größe) { return größe; }"
    )
    assert (result.returncode, result.stderr) == (0, "")
    assert "return größe" in " ".join(
        "".join(ElementTree.fromstring(result.stdout).itertext()).split()
    )


def test_tac_is_optimised_only_on_request():
    text = "int f(void) { return 6 * 7; }"
    assert "6 * 7\n" in minic("show", "cfg", "-", input=text).stdout
    assert "return 42" in minic("show", "cfg", "-", "-O1", input=text).stdout


def test_output_is_the_same_from_run_to_run():
    path = ROOT / "programs/scopes.c"
    first, second = (minic("explore", path, "-o", "-", PYTHONHASHSEED=seed) for seed in "12")
    assert first.returncode == 0
    assert first.stdout == second.stdout


def test_the_results_of_a_fragment_program_are_not_dead_code(tmp_path):
    (tmp_path / "a.c").write_text("void main() { int a; a = 1200 + 34; }\n")
    assert "1234" in minic("show", "optimized", "--std=fragment", tmp_path / "a.c").stdout


@pytest.mark.parametrize("words", ["show cfg a.c -o a.png", "explore a.c -o a.PDF"])
def test_text_is_not_written_under_a_pictures_name(words, capsys):
    with pytest.raises(SystemExit, match="2"):
        dispatch(words.split())
    assert "files cannot be written" in capsys.readouterr().err
