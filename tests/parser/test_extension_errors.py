"""A slip in the scanner's rules, the grammar or the actions gets its place and its mend."""

import inspect
import re
import shutil
import subprocess

import pytest

from minic.common.diagnostics import Reporter
from minic.common.extending import ExtensionError
from minic.common.source import Sources
from minic.lexer.generator import generate_scanner
from minic.lexer.tokens import Token, tokenize
from minic.parser import ast, nodes
from minic.parser.driver import TERMINAL_OF_KIND, parse_table, shift_reduce
from minic.parser.generator.build import build_table
from minic.parser.gnu_actions import GnuActions
from minic.parser.parse import parse
from tests.compile import MINIC, environment
from tests.tools import ROOT

STATEMENT, OPERATOR = "    | 'continue' ';'", "    | expr '*' expr"


class Extended(GnuActions):
    def anything(self, *parts):
        return parts

    def one_short(self, keyword, semicolon):
        return keyword

    def no_return(self, *parts):
        ast.Break(parts[0].span)

    def marker(self, *parts) -> None:
        self.typedefs.open_scope()

    def unpacks_too_few(self, *parts):
        keyword, _ = parts
        return keyword

    def no_such_node(self, *parts):
        return ast.NoSuchNode(parts[0].span)


def edited(old, new, name="c.y"):
    """The grammar with one edit, and the line where the edit starts."""
    text = (ROOT / "minic/parser" / name).read_text("utf-8")
    assert text.count(old) == 1
    return text.replace(old, new), text[: text.index(old)].count("\n") + 1


def build(text):
    return build_table("c.y", text, Extended, TERMINAL_OF_KIND.values())


def refusal(function, *arguments):
    with pytest.raises(ExtensionError) as caught:
        function(*arguments)
    lines = str(caught.value).splitlines()
    assert len(lines) <= 8 and max(map(len, lines)) < 250 and lines[-1].startswith("help: ")
    return str(caught.value)


def refusal_of_rule(rule, before=STATEMENT):
    text, line = edited(before, f"    | {rule}\n{before}")
    return refusal(build, text), line


def line_of(method):
    return inspect.getsourcelines(method)[1]


@pytest.mark.parametrize(
    ("rule", "before", "expected"),
    [
        # No item of these two's conflicts belongs to the new rule.
        ("'goto' 'if' expression statement", STATEMENT, "then .* expression • statement"),
        ("'goto' 'if' statement 'case' expression", STATEMENT, "then .* 'case' expression •\n"),
        ("'if' '(' ID ')' ';'", STATEMENT, r"shift .*'\(' • ID.*\n *reduce .*open_paren : '\(' •"),
        (
            "'while' open_paren expression ')' body 'else' body",
            STATEMENT,
            r"example .* while \( ID \) ; • else ;(.*\n)+help: .*%expect 2",
        ),
        ("'goto' ID ';' ';'", STATEMENT, "next token is ';'"),
        ("expr '~' expr", OPERATOR, "help: give '~' a precedence"),
        ("'(' expression ')'", OPERATOR, "reduce/reduce(.*\n)+help: two rules match the same"),
    ],
)
def test_a_conflict_is_laid_on_the_new_rule(rule, before, expected):
    message, line = refusal_of_rule(rule + " { anything }", before)
    assert message.startswith(f"c.y:{line}: error: this rule is in a ")
    assert re.search(expected, message), message


def test_a_conflict_in_the_fragment():
    old = "    | add_expr '-' mult_expr"
    text, line = edited(old, f"    | add_expr '%' add_expr {{ binary }}\n{old}", "fragment.y")
    message = refusal(build, text)
    assert f"reduce   c.y:{line}: add_expr : add_expr '%' add_expr •" in message
    assert "3 conflicts in all" in message  # on '+', '-' and '%'


@pytest.mark.parametrize("declared", [0, 2])
def test_a_wrong_count_of_conflicts(declared):
    text, line = edited("%expect 1", f"%expect {declared}", "fragment.y")
    assert re.fullmatch(f"c.y:{line}: .*\nhelp: write %expect 1", refusal(build, text))


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        ("'repeat' ';' { anything }", "keyword 'repeat'.*\n.*\nhelp: add repeat .*c.tokens"),
        ("'<=>' ';' { anything }", "punctuator '<=>'.*\n.*\nhelp: add \"<=>\" .*c.tokens"),
        ("'@' ';' { anything }", "punctuator '@'.* stray"),
        ("'LOOP' ';' { anything }", "small letters"),
        ("repeat ';' { anything }", "in quotes, as 'repeat'"),
        ("REPEAT ';' { anything }", "in quotes, as 'repeat'.*TERMINAL_OF_KIND"),
        ("'goto' expresion ';' { anything }", "did you mean 'expression'"),
        ("'goto' ';' { anythng }", "not a method(.*\n)+help: .*2 parameters.*mean 'anything'"),
        ("'goto' ';' { $$ = $1; }", "name of a method, not code"),
        ("'goto' ';'", "has no action, so only its 'goto' is kept"),
        ("'goto' ( expression ) { anything }", r"written '\('\nhelp: a rule is written"),
        ("'goto' ';' { anything } 'do' ';' { anything }", r"a '\|' before each"),
        ("'goto' ';' { anything } ; 'do' ';'", "';' only after the last"),
    ],
)
def test_a_slip_in_a_rule(rule, expected):
    message, line = refusal_of_rule(rule)
    assert message.startswith(f"c.y:{line}: error: ")
    assert re.search(expected, message), message


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("%%\ns : ';' ;\nloop : 'do' ;", "c.y:3: error: no rule leads to 'loop'"),
        ("%%\ns : list ;\nlist : list ';' ;", "c.y:3: error: 'list' never ends"),
        ("%lfet '+'\n%%\ns : ';' ;", "c.y:1: error: %lfet is not a declaration\nhelp: before"),
    ],
)
def test_a_slip_between_rules(text, expected):
    assert refusal(build, text).startswith(expected)


@pytest.mark.parametrize(
    ("action", "expected"),
    [("one_short", "does not fit its rule, which has 3 symbols"), ("no_return", "returns nothing")],
)
def test_an_action_is_checked_against_its_rule(action, expected):
    message, line = refusal_of_rule(f"'goto' NUM ';' {{ {action} }}")
    assert message.startswith(f"{__file__}:{line_of(getattr(Extended, action))}: error: ")
    assert f"{expected}\n    c.y:{line}: plain_statement : 'goto' NUM ';'\n" in message


def parsed(action):
    reporter = Reporter(Sources())
    tokens = tokenize(reporter.sources.add("test.c", "goto 1;"), reporter)
    table = build(
        f"%token NUM\n%%\ns : 'goto' number ';' {{ {action} }} ;\nnumber : NUM {{ number }} ;"
    )
    builder = Extended()
    shift_reduce(tokens, table, builder, reporter, None)
    return builder


def test_an_action_may_say_that_it_returns_nothing():
    builder = parsed("marker")
    builder.typedefs.declare("x", False)
    assert builder.typedefs.close_scope()  # the one that the action opened


@pytest.mark.parametrize(
    ("action", "cause"), [("unpacks_too_few", "unpack"), ("no_such_node", "NoSuchNode")]
)
def test_an_action_that_fails(action, cause):
    message = refusal(parsed, action)
    assert message.startswith(f"{__file__}:{line_of(getattr(Extended, action)) + 1}: error: ")
    assert cause in message.splitlines()[0]
    assert "3 values: Token, Number, Token" in message


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('%%\nsign = "+"\n  | **', "c.tokens:3: error: '*' has nothing to repeat"),
        ("%%\nname = [a-z]+\nloop = repeat", "c.tokens:3: error: the rule 'loop' never wins"),
    ],
)
def test_a_slip_in_the_scanners_rules(text, expected):
    assert refusal(generate_scanner, "c.tokens", text).startswith(expected)


def test_a_keyword_that_only_the_scanner_knows_is_named_at_its_first_use():
    reporter = Reporter(Sources())
    text = "void f(void) {\n  repeat (2) f();\n  repeat (3) f();\n}"
    tokens = [
        Token("keyword", t.text, t.start, t.end, t.after) if t.text == "repeat" else t
        for t in tokenize(reporter.sources.add("test.c", text), reporter)
    ]
    parse(tokens, parse_table("c.y"), reporter)
    [message] = reporter.diagnostics
    assert reporter.sources.locate(message.span[0]).line == 2
    assert "'repeat' is a keyword in c.tokens" in message.text and "c.y" in message.help


def test_the_grammar_has_every_keyword_and_punctuator_of_the_scanner():
    text = (ROOT / "minic/lexer/c.tokens").read_text("utf-8")
    keywords = re.findall(r"\w+", re.search(r"\nkeyword(.*)\nidentifier", text, re.DOTALL)[1])
    signs = re.findall(r'"(\S+)"', re.search(r"\npunctuator(.*)\ndigraph", text, re.DOTALL)[1])
    assert {*keywords, *signs} - set(parse_table("c.y").terminals) == {"#", "##"}


def test_a_field_without_a_default_cannot_follow_one_with(monkeypatch):
    monkeypatch.setattr(nodes, "KINDS", list(nodes.KINDS))
    monkeypatch.setattr(nodes, "_CLASSES", {})

    @nodes.node
    class Repeat(ast.Stmt):
        times: int = 1
        body: ast.Stmt

    with pytest.raises(ExtensionError, match=r"errors\.py: error: in Repeat: 'body' has no def"):
        Repeat((1, 2), 3, None)


def test_a_cached_table_does_not_hide_a_slip_in_another_file(tmp_path):
    shutil.copytree(ROOT / "minic", tmp_path / "minic")
    (tmp_path / "p.c").write_text("void main() {}")

    def check():
        env = environment(PYTHONPATH=str(tmp_path), MINIC_CACHE_DIR=str(tmp_path / "cache"))
        command = [*MINIC, "check", "--std=fragment", "p.c"]
        return subprocess.run(
            command, cwd=tmp_path, env=env, capture_output=True, encoding="utf-8"
        ).stderr

    assert check() == ""
    for name, old, new, expected in [
        ("parser/actions.py", "def comma(", "def renamed(", "'comma' is not a method"),
        ("lexer/c.tokens", "| while", "", "only the grammar knows the keyword 'while'"),
    ]:
        path = tmp_path / "minic" / name
        text = path.read_text("utf-8")
        path.write_text(text.replace(old, new), "utf-8")
        assert re.match(rf".*fragment\.y:\d+: error: .*{expected}", check())
        path.write_text(text, "utf-8")
