"""A grammar or a PDA against the model answer of `--same-as`, which may be of either kind."""

from attrs import frozen

from minic.formal.grammar.comparison import Comparison, compare
from minic.formal.grammar.grammar import Grammar
from minic.formal.grammar.right_linear import right_linear
from minic.formal.pushdown.triples import grammar_of_pda
from minic.lab.notation import jflap
from minic.lab.notation.automaton import read_automaton
from minic.lab.notation.grammar import read_grammar
from minic.lab.notation.pda import is_pda, read_pda
from minic.lab.report import Blocks, Json, Note, difference
from minic.lab.request import Request

# How far the comparison goes: by default, and when a length is asked for.
DEFAULT_LENGTH = 12
DEFAULT_WORK = 1_000_000
PATIENT_WORK = 6_000_000


@frozen
class Compared:
    names: tuple[str, str]
    result: Comparison
    asked: int  # the length
    glue: str  # between the symbols of a string

    @property
    def string(self) -> str | None:
        return None if self.result.sentence is None else self.glue.join(self.result.sentence)

    def blocks(self) -> Blocks:
        own, other = self.names
        if self.string is not None:
            yes, no = (own, other) if self.result.is_in_first else (other, own)
            yield from difference(self.string, yes, no)
            return
        length = self.result.searched
        yield Note(f"{own} and {other} agree on every string up to length {length}.", "warn")
        reason = (
            "--max-length goes further." if length == self.asked else "The search is at its limit."
        )
        yield Note(f"That proves nothing about longer strings. {reason}")

    def data(self) -> Json:
        return {
            "equivalent": None if self.string is None else False,
            "distinguishing": self.string,
            "equivalent_up_to": self.result.searched,
        }


def compare_with_model(request: Request, own: Grammar, glue: str = " ") -> Compared:
    assert request.same_as is not None
    with request.reading(request.same_as) as text:
        other, name = _language(request, text), request.source
    if any(len(terminal) > 1 for terminal in other.terminals):
        glue = " "
    length, work = DEFAULT_LENGTH, DEFAULT_WORK
    if request.max_length is not None:
        length, work = request.max_length, PATIENT_WORK
    return Compared((request.source, name), compare(own, other, length, work), length, glue)


def _language(request: Request, text: str) -> Grammar:
    kind = jflap.command_for(text) if jflap.is_xml(text) else None
    if kind == "automaton" or request.source.endswith(".automaton"):
        return right_linear(read_automaton(text, request.doubts))
    if kind == "pda" or is_pda(text):
        return grammar_of_pda(read_pda(text, request.doubts))
    return read_grammar(text, request.doubts, request.split, ebnf=request.is_ebnf)
