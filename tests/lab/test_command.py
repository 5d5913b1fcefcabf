"""Formats, exit statuses, the manual's commands, and input that is damaged at random."""

import random
import re
import shlex
import shutil

import pytest

from tests.compile import minic
from tests.tools import ROOT, chromium

EXAMPLES = ROOT / "programs/lab"
COMMANDS = {
    ".grammar": ["grammar"],
    ".y": ["grammar"],
    ".automaton": ["automaton"],
    ".pda": ["pda"],
    ".attributes": ["attributes"],
    ".ebnf": ["grammar"],
    ".jff": ["automaton"],
    ".l": ["regex", "--rules"],
    ".tokens": ["regex", "--rules"],
    ".3ac": ["tac"],
    ".statements": ["translate", "--file"],
}
INPUTS = [f"--input={text}" for text in ("id+id", "0110", "aabb", "1.1", "int a", "abc", "")]
MANUAL = "".join(
    (ROOT / "docs" / page).read_text("utf-8")
    for page in ("lab.md", "lab-notations.md", "lab-code.md")
)


def inputs_for(path):
    return [] if path.suffix in (".3ac", ".statements") else INPUTS


@pytest.mark.parametrize("path", sorted(EXAMPLES.iterdir()), ids=lambda path: path.name)
def test_every_example_in_every_format(lab, path):
    starts = {
        "text": "",
        "json": '{\n "version": 1',
        "dot": "digraph",
        "svg": "<svg",
        "html": "<!DOC",
    }
    for format, start in starts.items():
        result = lab(
            *COMMANDS[path.suffix], path, *inputs_for(path), "--show", "all", "--format", format
        )
        assert (result.status, result.err) == (0, "")
        assert result.out.startswith(start) and len(result.out) > 200


@pytest.mark.parametrize("path", sorted(EXAMPLES.iterdir()), ids=lambda path: path.name)
def test_the_summary_fits_a_screen(lab, path):
    lines = lab(*COMMANDS[path.suffix], path).out.splitlines()
    listed = sum(line.lstrip().startswith("(") for line in lines) * (path.suffix == ".3ac")
    assert len(lines) - listed <= 36 and max(map(len, lines)) <= 100


def test_the_manuals_commands_print_what_it_says(lab, tmp_path):
    shutil.copytree(ROOT / "programs", tmp_path / "programs")
    examples = re.findall(r"(?m)^\$ minic lab (.*)\n((?:(?!\$ |```).*\n)*)", MANUAL)
    assert len(examples) > 12
    for command, shown in examples:
        result = lab(*shlex.split(command, comments=True))
        assert (result.status, result.err) == (0, ""), command
        assert set(shown.splitlines()) - {"..."} <= set(result.out.splitlines()), command


def test_minics_own_rules_and_grammars_load(lab, solve):
    data = solve("regex", "--rules", ROOT / "minic/lexer/c.tokens", inputs=["a+++0x1F"])
    assert [token["text"] for token in data["inputs"][0]["tokens"]] == ["a", "++", "+", "0x1F"]
    assert (
        solve("grammar", ROOT / "minic/parser/fragment.y")["methods"]["lalr1"]["state_count"] == 101
    )
    result = lab("grammar", ROOT / "minic/parser/c.y", "--show", "sets")
    assert (result.status, result.err) == (0, "")


@pytest.mark.each_host
def test_the_command_speaks_utf_8_in_pipes():
    result = minic("lab", "grammar", "-", "--show", "all", input="Σ → é Σ | ε\n")
    assert (result.returncode, result.stderr) == (0, "")
    assert "Σ -> é Σ | ε" in result.stdout


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_files_from_windows(solve, encoding):
    data = solve("grammar", text="S → a S b\r\n | ε\r\n".encode(encoding))
    assert (data["terminals"], data["nullable"]) == (["a", "b"], ["S"])


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        ("grammar missing.txt", 1, "missing.txt"),
        ("regex (a", 1, "<pattern>:1: error:"),
        ("regex a --equivalent (a", 1, "<--equivalent>:1: error:"),
        ("regex (a|b)*a(a|b){40}", 1, "limit of 10000"),
        ("regex a -o no/such/folder.html", 1, "cannot write"),
        ("regex a --show regex --format svg", 1, "no picture"),
        ("regex", 2, "PATTERN"),
        ("regex a --show nothing", 2, "choose from nfa"),
        ("regex a --emit dfa --input a", 2, "--emit"),
        ("regex a -o a.png", 2, ".svg"),
        ("turing", 2, "invalid choice"),
    ],
)
def test_refusals(lab, arguments, status, message):
    result = lab(*arguments.split())
    assert (result.status, result.out) == (status, "")
    assert message in result.err


def test_the_exercise_is_not_overwritten(lab, tmp_path):
    assert lab("grammar", "-o", "exercise", text="S -> a").status == 1
    assert (tmp_path / "exercise").read_text("utf-8") == "S -> a"


def test_damaged_files_get_an_answer_or_a_located_message(lab):
    rng = random.Random(15)
    debris = [*"|'\"{}()[]<>,;:#$%*-=\\. \nεaS1", "->", "%%", "//", "/*", ""]
    for path in sorted(EXAMPLES.iterdir()) * 15:
        text = re.sub(r"(?m)^#.*\n", "", path.read_text(encoding="utf-8"))
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(text) + 1)
            text = text[:at] + rng.choice(debris) + text[at + rng.randint(0, 3) :]
        command, *options = COMMANDS[path.suffix]
        options = ["--max-length=4"] if command == "grammar" else options
        result = lab(command, *inputs_for(path), "--show=all", *options, text=text)
        assert result.status == 0 or re.search(r"(?m)^exercise:\d+: error: ", result.err), text


def test_the_page_in_a_browser(lab, tmp_path):
    text = "S -> S '<script>' S | '</pre>'"
    assert lab("grammar", "--input", "</pre>", "-o", "page.html", text=text).status == 0
    with chromium() as browser:
        page = browser.new_page(color_scheme="dark")
        page.goto((tmp_path / "page.html").as_uri())
        assert page.locator("script").count() == 0
        assert page.locator("nav a").count() == page.locator("section").count() == 14
        assert "</pre>: accepted" in page.inner_text("#inputs")
        label = page.locator("svg text").first
        assert label.evaluate("e => getComputedStyle(e).fill") == "rgb(230, 234, 242)"
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
