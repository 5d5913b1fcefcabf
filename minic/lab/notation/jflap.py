"""Reads JFLAP's .jff files, which are XML: finite automata, pushdown automata and grammars.

JFLAP's conventions hold. Every character is a symbol, capitals are nonterminals, an empty field
is ε, and the stack starts with Z. A move that reads or pops several symbols becomes a chain of
moves through new states.
"""

import re
from itertools import zip_longest
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from minic.formal.errors import NotationError
from minic.formal.grammar.grammar import Grammar, Production, numbered_name, quoted_terminal
from minic.formal.pushdown.pda import PDA, Move
from minic.formal.regular.automata import NFA
from minic.lab.notation.doubts import Doubts
from minic.lab.notation.named_nfa import NamedNFA
from minic.lab.notation.signs import EPSILONS, characters_from

_COMMANDS = {"fa": "automaton", "pda": "pda", "grammar": "grammar"}
_KINDS = {
    "fa": "finite automaton", "pda": "pushdown automaton", "turing": "Turing machine",
    "turingbb": "Turing machine", "mealy": "Mealy machine", "moore": "Moore machine",
    "re": "regular expression", "lsystem": "L-system",
}  # fmt: skip
_BOTTOM, _FLOOR = "Z", "⊥"


def is_xml(text: str) -> bool:
    return bool(re.match(r"\s*<(\?xml|!--|!DOCTYPE|structure\b[^<>]*>\s*<)", text))


def command_for(text: str) -> str | None:
    """The lab's command for what a JFLAP file holds."""
    return _COMMANDS.get(_parse(text).findtext("type", "").strip())


def read_jflap_automaton(text: str, doubts: Doubts) -> NFA:
    root = _structure(text, "fa")
    machine, transitions = _machine(root)
    if not machine.accepting:
        doubts.append(NotationError("no state is marked as final", _line(root)))
    for state, element, target in transitions:
        read = _field(element, "read", doubts)
        ends = re.fullmatch(r"\[(.)-(.)\]", read)
        if ends and (chars := characters_from(ends[1], ends[2])):
            machine.moves += [(state, char, target) for char in chars]
        else:
            stops = _stops(state, target, len(read), machine.states)
            machine.moves += zip(stops, list(read) or [""], stops[1:], strict=False)
    return machine.nfa()


def read_jflap_pda(text: str, doubts: Doubts) -> PDA:
    root = _structure(text, "pda")
    machine, transitions = _machine(root)
    moves = []
    for state, element, target in transitions:
        read, pop, push = (_field(element, name, doubts) for name in ("read", "pop", "push"))
        steps = list(zip_longest(read, pop, fillvalue="")) or [("", "")]
        stops = _stops(state, target, len(steps), machine.states)
        moves += [Move(stops[n], *step, stops[n + 1], ()) for n, step in enumerate(steps)]
        moves[-1] = moves[-1]._replace(push=tuple(push))
    start = machine.starts[0]
    if not machine.accepting:
        message = "no state is marked as final, so the automaton accepts by empty stack"
        doubts.append(NotationError(message, _line(root)))
        return PDA(start, _BOTTOM, None, moves)
    can_empty = any(move.pop == _BOTTOM and _BOTTOM not in move.push for move in moves)
    if can_empty and not all(move.pop for move in moves):
        # JFLAP can move on an empty stack, and minic cannot. So a floor goes under Z.
        before = numbered_name("start", machine.states)
        moves.insert(0, Move(before, "", _FLOOR, start, (_BOTTOM, _FLOOR)))
        return PDA(before, _FLOOR, tuple(machine.accepting), moves)
    return PDA(start, _BOTTOM, tuple(machine.accepting), moves)


def read_jflap_grammar(text: str, doubts: Doubts) -> Grammar:
    root = _structure(text, "grammar")
    productions: dict[tuple[str, str], Production] = {}
    for element in root.iter("production"):
        left, right = element.findtext("left", "").strip(), _field(element, "right", doubts)
        if len(left) != 1 or not left.isupper():
            message = f"the left side '{left}' must be one capital in a context-free grammar"
            raise NotationError(message, _line(element))
        if re.search(r"[\s|]", right):
            message = f"as in JFLAP, each blank or | of '{right}' is read as a terminal"
            doubts.append(NotationError(message, _line(element)))
        body = tuple(quoted_terminal(char, ()) for char in right)
        productions.setdefault((left, right), Production(left, body, line=_line(element)))
    if not productions:
        raise NotationError("this JFLAP grammar has no production", _line(root))
    grammar = Grammar(productions.values())
    ruleless = [symbol for symbol in grammar.terminals if symbol.isupper()]
    doubts += [NotationError(f"{a} has no rule, so it derives nothing", 1) for a in ruleless]
    return Grammar([*grammar.productions, *(Production(name, (name,)) for name in ruleless)])


def _parse(text: str) -> Element:
    """Each element gets its line as an attribute."""
    builder, parser = TreeBuilder(), expat.ParserCreate()
    skipped = text[: len(text) - len(text.lstrip())].count("\n")

    def start(tag: str, attributes: dict[str, str]) -> None:
        builder.start(tag, attributes | {"line": str(parser.CurrentLineNumber + skipped)})

    def refuse_entity(*_: object) -> None:
        message = "XML with entity declarations is not read; JFLAP writes none"
        raise NotationError(message, parser.CurrentLineNumber + skipped)

    parser.StartElementHandler = start
    parser.EndElementHandler = builder.end
    parser.CharacterDataHandler = builder.data
    parser.EntityDeclHandler = refuse_entity
    try:
        parser.Parse(text.lstrip(), True)
    except expat.ExpatError as error:
        message = f"this is not the XML of a JFLAP file: {expat.ErrorString(error.code)}"
        raise NotationError(message, error.lineno + skipped) from None
    return builder.close()


def _line(element: Element) -> int:
    return int(element.attrib["line"])


def _structure(text: str, wanted: str) -> Element:
    root = _parse(text)
    element = root.find("type")
    if root.tag != "structure" or element is None:
        message = "this XML has no <structure> with a <type>, as the files of JFLAP 7 have"
        raise NotationError(message, _line(root))
    kind = (element.text or "").strip()
    if kind != wanted:
        advice = "only its finite automata, PDAs and grammars are read"
        if kind in _COMMANDS:
            advice = f"give it to minic lab {_COMMANDS[kind]}"
        raise NotationError(f"this is a JFLAP {_KINDS.get(kind, kind)}; {advice}", _line(element))
    return root


def _machine(root: Element) -> tuple[NamedNFA, list[tuple[str, Element, str]]]:
    """The states, and each transition between the names of its ends."""
    machine = NamedNFA()
    names: dict[str, str] = {}
    for state in root.iter("state"):
        number = state.get("id", "").strip()
        name = "_".join(state.get("name", "").split()) or f"q{number}"
        if name in machine.states:
            name = numbered_name(f"{name}_", machine.states)
        names[number] = name
        machine.states.append(name)
        if state.find("initial") is not None:
            machine.starts.append(name)
        if state.find("final") is not None:
            machine.accepting.append(name)
    if len(machine.starts) != 1:
        raise NotationError("a JFLAP automaton needs one state marked as initial", _line(root))
    transitions = []
    for element in root.iter("transition"):
        source, target = (element.findtext(end, "").strip() for end in ("from", "to"))
        if source not in names or target not in names:
            raise NotationError("this transition names a state that is not there", _line(element))
        transitions.append((names[source], element, names[target]))
    return machine, transitions


def _field(element: Element, name: str, doubts: Doubts) -> str:
    text = element.findtext(name, "")
    if text in EPSILONS:
        message = f"{text} is read as the empty string; JFLAP wants the field left empty"
        doubts.append(NotationError(message, _line(element)))
        return ""
    if name == "read" and re.search(r"\S\s*[,|+]\s*\S", text):
        message = f"as in JFLAP, '{text}' is read as one string; a choice takes several transitions"
        doubts.append(NotationError(message, _line(element)))
    return text


def _stops(state: str, target: str, moves: int, states: list[str]) -> list[str]:
    """The states along a chain of moves. Those between its ends are added to `states`."""
    stops = [state]
    for _ in range(moves - 1):
        stops.append(numbered_name(f"{state}_", states))
        states.append(stops[-1])
    return [*stops, target]
