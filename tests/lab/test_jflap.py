import pytest

from tests.lab.conftest import verdicts

STATES = '<state id="0" name="p"><initial/></state><state id="1" name="q"><final/></state>'


def jff(kind, inside):
    return f'<?xml version="1.0"?><structure>\n<type>{kind}</type>{inside}</structure>'


def machine(kind, *moves):
    """Each move is from, to, read, pop and push, with commas between them."""
    fields = (zip(("from", "to", "read", "pop", "push"), m.split(","), strict=False) for m in moves)
    listed = ("".join(f"<{tag}>{text}</{tag}>" for tag, text in each) for each in fields)
    transitions = "".join(f"<transition>{each}</transition>" for each in listed)
    return jff(kind, f"<automaton>{STATES}{transitions}</automaton>")


def grammar(*rules):
    pairs = (rule.split(":") for rule in rules)
    listed = (f"<production><left>{a}</left><right>{b}</right></production>" for a, b in pairs)
    return jff("grammar", "".join(listed))


def test_a_finite_automaton(solve):
    text = machine("fa", "0,0,abc", "0,1,", "1,1,[0-2]")
    data = solve("automaton", "--equivalent", "(abc)*[012]*", text=text)
    assert (data["equivalent"], data["warnings"]) == (True, [])


@pytest.mark.parametrize(
    ("command", "text", "good", "bad"),
    [
        ("pda", machine("pda", "0,0,a,,X", "0,0,b,XX,", "0,1,,Z,Z"), "aab", "ab"),
        ("pda", machine("pda", "0,1,a,Z,", "1,1,b,,"), "abb", "b"),  # on an empty stack
        ("grammar", grammar("S:aSid", "S:", "S:B"), "aid", "B"),
    ],
)
def test_languages(solve, command, text, good, bad):
    data = solve(command, text=text, inputs=[good, bad])
    assert verdicts(data) == [True, False]


@pytest.mark.parametrize(
    ("command", "text", "message"),
    [
        ("automaton", jff("turing", ""), "2: error: this is a JFLAP Turing machine"),
        ("automaton", machine("pda"), "give it to minic lab pda"),
        ("automaton", machine("fa", "0,7,a"), "2: error: this transition names a state"),
        ("automaton", jff("fa", "<automaton>"), "2: error: this is not the XML of a JFLAP file"),
        ("pda", jff("pda", ""), "marked as initial"),
        ("grammar", grammar("aS:b"), "2: error: the left side 'aS'"),
        ("grammar", '<!DOCTYPE s [\n<!ENTITY a "b">]><structure/>', "2: error: XML with entity"),
    ],
)
def test_refusals(lab, command, text, message):
    result = lab(command, text=text)
    assert (result.status, message in result.err) == (1, True), result.err
