"""The worked solution for a pushdown automaton: its moves, and a run for each input."""

from collections.abc import Sequence

from minic.common.diagnostics import count
from minic.formal.grammar.grammar import Symbols
from minic.formal.pushdown.pda import PDA, pda_of
from minic.formal.pushdown.search import MAX_RUN, MAX_STEPS, Outcome, search
from minic.formal.pushdown.triples import grammar_of_pda
from minic.lab.comparison import Compared, compare_with_model
from minic.lab.notation.grammar import read_grammar
from minic.lab.notation.inputs import as_sentence, split_input
from minic.lab.notation.pda import read_pda, show_move, write_pda
from minic.lab.pictures import state_diagram
from minic.lab.report import (
    VERDICTS,
    Blocks,
    Code,
    Facts,
    Json,
    Note,
    Picture,
    Table,
    Topic,
    spaced,
    verdict,
)
from minic.lab.request import Answer, Request
from minic.views.columns import visible
from minic.views.drawing import Graph

MAX_SHOWN = 60  # symbols of the input or of the stack, in one description


class PushdownStudy:
    """The inputs of a grammar's automaton are sentences, so blanks in them only separate."""

    def __init__(
        self,
        pda: PDA,
        inputs: Sequence[str],
        from_grammar: bool = False,
        compared: Compared | None = None,
    ) -> None:
        self.pda = pda
        self.compared = compared
        self.runs: list[tuple[str, Symbols, Outcome]] = []
        for text in inputs:
            typed = as_sentence(text, pda.input_symbols) if from_grammar else text
            word = split_input(typed, pda.input_symbols, keep_blanks=not from_grammar)
            self.runs.append((text, word, search(pda, word)))


def _reading(study: PushdownStudy) -> Blocks:
    pda = study.pda
    by_state = f"final state ({' '.join(pda.accepting or ())})"
    yield Facts(
        {
            "States": " ".join(pda.states),
            "Input symbols": " ".join(pda.input_symbols) or "none",
            "Stack symbols": " ".join(pda.stack_symbols),
            "Starts": f"in {pda.start}, with {pda.bottom} on the stack",
            "Accepts by": "empty stack" if pda.accepting is None else by_state,
        }
    )


def _summary(study: PushdownStudy) -> Blocks:
    rivals = study.pda.rivals()
    choice = f"no: {show_move(rivals[0])} competes with {show_move(rivals[1])}" if rivals else "yes"
    yield Facts({"Moves": str(len(study.pda.moves)), "Deterministic": choice})


def _diagram(pda: PDA) -> Graph:
    number = {name: index for index, name in enumerate(pda.states)}
    labels: dict[tuple[int, int], list[str]] = {}
    for move in pda.moves:
        label = f"{move.read or 'ε'}, {move.pop or 'ε'} / {spaced(move.push)}"
        labels.setdefault((number[move.state], number[move.target]), []).append(label)
    accepting = [number[name] for name in pda.accepting or ()]
    joined = {ends: " \n ".join(lines) for ends, lines in labels.items()}
    return state_diagram("pushdown automaton", pda.states, [0], accepting, joined)


def _moves(study: PushdownStudy) -> Blocks:
    yield Picture(lambda: _diagram(study.pda))
    yield Code(write_pda(study.pda))


def _equivalence(study: PushdownStudy) -> Blocks:
    return study.compared.blocks() if study.compared else ()


def _glue(alphabet: Sequence[str]) -> str:
    return "" if all(len(symbol) == 1 for symbol in alphabet) else " "


def _string(symbols: Symbols, alphabet: Sequence[str]) -> str:
    text = visible(_glue(alphabet).join(symbols[:MAX_SHOWN])) or "ε"
    return f"{text}..." if len(symbols) > MAX_SHOWN else text


def _inputs(study: PushdownStudy) -> Blocks:
    inputs, stack = study.pda.input_symbols, study.pda.stack_symbols
    for text, word, outcome in study.runs:
        yield verdict(text, outcome.accepted)
        strangers = [symbol for symbol in word if symbol not in inputs]
        if outcome.accepted is None:
            yield Note(f"The search stopped at its limit of {MAX_STEPS} steps. One run so far:")
        elif not outcome.accepted:
            why = f"No move reads '{visible(strangers[0])}'. " if strangers else ""
            yield Note(f"{why}No run accepts. This one reads as far as any:")
        rows = []
        for state, position, held, move in outcome.run:
            description = f"({state}, {_string(word[position:], inputs)}, {_string(held, stack)})"
            rows.append(["⊢", description, show_move(move)] if move else ["", description, ""])
        yield Table(["", "(state, input, stack)", "by"], rows)
        if not outcome.is_whole:
            yield Note(f"The run goes on; only {count(MAX_RUN, 'move')} are shown.")


def _data(study: PushdownStudy) -> Json:
    pda = study.pda
    return {
        "states": pda.states,
        "input_symbols": pda.input_symbols,
        "stack_symbols": pda.stack_symbols,
        "start": pda.start,
        "stack": pda.bottom,
        "accepting": pda.accepting,
        "deterministic": pda.rivals() is None,
        "moves": [move._asdict() for move in pda.moves],
        **(study.compared.data() if study.compared else {}),
        "inputs": [
            {
                "input": text,
                "accepted": outcome.accepted,
                "verdict": VERDICTS[outcome.accepted],
                "run": [
                    {"state": s.state, "position": s.position, "stack": " ".join(s.stack)}
                    for s in outcome.run
                ],
            }
            for text, _, outcome in study.runs
        ],
    }


PUSHDOWN = Topic(
    _reading,
    _summary,
    {
        "moves": ("Moves", _moves),
        "equivalence": ("Equivalence", _equivalence),
        "inputs": ("Inputs", _inputs),
    },
    _data,
    pictures=["moves"],
)


def solve(request: Request) -> Answer:
    text, doubts = request.read_file(), request.doubts
    if request.from_grammar:
        pda = pda_of(read_grammar(text, doubts, ebnf=request.is_ebnf))
    else:
        pda = read_pda(text, doubts)
    compared = None
    if request.same_as is not None:
        compared = compare_with_model(request, grammar_of_pda(pda), _glue(pda.input_symbols))
    study = PushdownStudy(pda, request.inputs, request.from_grammar, compared)
    return request.solution(PUSHDOWN, study)
