"""The views from tokens to attributes. Expected values are worked out from C and the grammar."""

import subprocess

import pytest

from tests.tools import ROOT, need

POSITION = (ROOT / "programs/position.c").read_text("utf-8")
MACROS = """\
#define NEG(x) -x
#define GLUE(a, b) a ## b
#define TEXT(x) #x
int GLUE(x, 1) = -NEG(3) + NEG(
    4);
const char *s = TEXT(a  "b");
"""


def words(text):
    return [line.split() for line in text.splitlines()]


def test_tokens_have_kinds_and_positions_in_characters(shown):
    text = '#include <stdio.h>\n#define N 10\nchar *é = "ü"; int a<:N:>;\n'
    tokens = [
        (t["kind"], t["text"], t["line"], t["column"]) for t in shown(text, "tokens")["tokens"]
    ]
    assert tokens == [
        ("keyword", "char", 3, 1), ("punctuator", "*", 3, 6), ("identifier", "é", 3, 7),
        ("punctuator", "=", 3, 9), ("string", '"ü"', 3, 11), ("punctuator", ";", 3, 14),
        ("keyword", "int", 3, 16), ("identifier", "a", 3, 20), ("punctuator", "<:", 3, 21),
        ("number", "10", 3, 23), ("punctuator", ":>", 3, 24), ("punctuator", ";", 3, 26),
    ]  # fmt: skip


@pytest.mark.parametrize("phase", ["preprocessed", "tokens", "parse-tree", "ast", "symbols"])
def test_bundled_headers_are_shown_only_on_request(shown, phase):
    assert "fopen" not in shown(POSITION, phase, "text")
    assert "fopen" in shown(POSITION, phase, "text", headers=True)


def test_preprocessed_text_has_the_tokens_that_gcc_gives(shown):
    command = [need("gcc"), "-E", "-P", "-"]
    expected = subprocess.run(command, input=MACROS, capture_output=True, text=True).stdout

    def lexemes(text):
        return [token["text"] for token in shown(text, "tokens")["tokens"]]

    assert lexemes(shown(MACROS, "preprocessed", "text")) == lexemes(expected)


def test_the_trace_reduces_the_product_before_the_sum(shown):
    trace = shown(POSITION, "parse-trace", "text", line=12)
    actions = [line.split(" | ")[-1] for line in trace.splitlines()]
    assert [action for action in actions if action.count("expr ") == 2] == [
        "reduce expr → expr * expr",
        "reduce expr → expr + expr",
        "reduce expr → expr = expr",
    ]


@pytest.mark.parametrize("name", ["avl_tree", "fragment_gcd"])
def test_the_trace_and_the_tree_derive_the_tokens(shown, name):
    text = (ROOT / f"programs/{name}.c").read_text("utf-8")
    options = {"standard": "fragment"} if "fragment" in name else {}
    tokens = [t["text"] for t in shown(text, "tokens", options=options, headers=True)["tokens"]]
    *steps, last = shown(text, "parse-trace", options=options, headers=True)["steps"]
    stack = []
    for step in steps:
        assert [stack.pop() for _ in step["popped"]] == step["popped"][::-1]
        stack.append(step["pushed"])
    assert (len(stack), last["action"]) == (1, "accept")
    assert [step["lookahead"] for step in steps if step["action"] == "shift"] == tokens
    nodes = shown(text, "parse-tree", options=options, headers=True)["nodes"]
    assert [
        n["text"] or n["kind"] for n in nodes if not n["children"] and n["kind"] != "ε"
    ] == tokens


def test_the_trace_owns_up_to_a_repair(shown):
    trace = shown("int main(void) {\n  int x = 1\n  return x;\n}\n", "parse-trace")
    assert not trace["accepted"]
    assert [s["repair"] for s in trace["steps"] if s["repair"]] == ["error recovery supplied ';'"]


def test_an_implicit_conversion_is_a_node(shown):
    assert shown(POSITION, "ast", "text", line=12) == (
        "12:5   ExpressionStatement\n"
        "12:5   └─ Assign = : float\n"
        "12:5      ├─ Name p : float\n"
        "12:9      └─ Binary + : float\n"
        "12:9         ├─ Name i : float\n"
        "12:13        └─ Binary * : float\n"
        "12:13           ├─ Name j : float\n"
        "12:17           └─ Convert : float\n"
        "12:17              └─ Number 60 : int\n"
    )


def test_each_x_is_in_its_own_scope(shown):
    scopes = shown((ROOT / "programs/scopes.c").read_text("utf-8"), "symbols")["scopes"]
    found = [
        (scope["function"], scope["parent"], s["kind"], s["type"], s["size"], s["line"])
        for scope in scopes
        for s in scope["symbols"]
        if s["name"] == "x"
    ]
    assert found == [
        (None, None, "variable", "int", 4, 4),
        ("next_ticket", 0, "variable", "int", 4, 8),
        ("change_copy", 0, "parameter", "int", 4, 12),
        ("main", 0, "variable", "int", 4, 21),
        ("main", 3, "variable", "double", 8, 23),
    ]


def test_tags_members_and_constants_are_symbols(shown):
    rows = words(shown("struct s { char c; double n; };\nenum { A = 3, B };\n", "symbols", "text"))
    assert ["s", "tag", "struct", "s", "16", "1"] in rows
    assert ["s.n", "member", "double", "8", "1", "offset", "8"] in rows
    assert ["B", "constant", "int", "4", "2", "value", "4"] in rows


def test_attributes_are_evaluated_after_what_they_read(shown):
    data = shown((ROOT / "programs/linked_list.c").read_text("utf-8"), "attributes")
    order, nodes = data["order"], data["nodes"]
    assert all(read < value["id"] for value in order for read in value["reads"])
    copies = [value for value in order if value["equation"] == "copy" and value["reads"]]
    assert copies
    for value in copies:
        source = order[value["reads"][0]]
        assert value["kind"] == "inherited"
        assert value["node"] in nodes[source["node"]]["children"]


def test_a_constant_of_zero_is_not_taken_for_no_value(shown):
    nodes = shown("int x = 2 - 2;", "attributes")["nodes"]
    assert [n["attributes"]["value"] for n in nodes if n["kind"] == "Binary"] == ["0"]


def test_an_edge_leads_from_a_break_to_its_loop(shown):
    data = shown("void f(int n) { while (1) { if (n) break; } }", "attributes")
    order, kinds = data["order"], [node["kind"] for node in data["nodes"]]
    [value] = [v for v in order if (kinds[v["node"]], v["attribute"]) == ("While", "completes")]
    path = []
    while reads := [order[i] for i in value["reads"] if order[i]["attribute"] == "breaks"]:
        [value] = reads
        path.append(kinds[value["node"]])
    assert path == ["Block", "If", "Break"]
