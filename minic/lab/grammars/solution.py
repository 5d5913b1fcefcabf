"""The parts of a grammar's solution, and its one-screen summary."""

from functools import partial

from minic.formal.grammar import transform
from minic.formal.grammar.analysis import generating, useless
from minic.formal.grammar.ll1 import ll1_table
from minic.formal.pushdown.pda import pda_of
from minic.lab.comparison import compare_with_model
from minic.lab.grammars import conflicts, lookahead, operators, parses, sets, tables, transforms
from minic.lab.grammars.as_json import grammar_data
from minic.lab.grammars.descent import recursive_descent
from minic.lab.grammars.study import LR_METHODS, METHODS, GrammarStudy
from minic.lab.notation.grammar import read_grammar, write_grammar
from minic.lab.notation.pda import write_pda
from minic.lab.report import Blocks, Cards, Code, Facts, Note, Topic
from minic.lab.request import Answer, Request

SMALL = 10  # nonterminals; the summary of a larger grammar leaves out its rules and sets


def _reading(study: GrammarStudy) -> Blocks:
    if study.was_ebnf:
        yield Note("As plain rules, with a new nonterminal for each repetition, option and group:")
    if len(study.grammar.nonterminals) <= SMALL or study.was_ebnf:
        yield Code(write_grammar(study.grammar))
    yield Facts(sets.symbols(study.grammar))


def _summary(study: GrammarStudy) -> Blocks:
    grammar = study.grammar
    ending = generating(grammar)
    if grammar.start not in ending:
        yield Note(f"The language is empty: no derivation from {grammar.start} ever ends.", "warn")
    if len(grammar.nonterminals) <= SMALL:
        yield sets.sets_table(study)
    verdicts = {title: conflicts.verdict_on(study, method) for method, title in METHODS.items()}
    verdicts["Ambiguous"] = parses.ambiguity_verdict(study)
    facts = {name: text for name, (text, _) in verdicts.items()}
    if idle := useless(grammar):
        reasons = (f"{a} ({'unreachable' if a in ending else 'never ends'})" for a in idle)
        facts["Useless"] = " ".join(reasons)
    if recursive := transform.left_recursive(grammar):
        facts["Left-recursive"] = " ".join(recursive)
    yield Facts(facts, {name: tone for name, (_, tone) in verdicts.items()})
    # The conflict that tells most is one that the strongest failing method still has.
    for method in ("lalr1", "slr1", "ll1"):
        if found := study.conflicts(method):
            title, text = conflicts.conflict_card(study, method, found[0])
            yield Cards([(f"{METHODS[method]}: {title}", text)])
            break


def _equivalence(study: GrammarStudy) -> Blocks:
    return study.compared.blocks() if study.compared else ()


GRAMMAR: Topic[GrammarStudy] = Topic(
    _reading,
    _summary,
    {
        "stages": ("Stages of the transformation", transforms.stages),
        "productions": ("Productions", tables.productions),
        "sets": ("FIRST and FOLLOW", sets.working),
        "ll1": ("LL(1)", tables.ll1),
        "lookahead": ("Strong LL(k)", lookahead.working),
        **{m: (METHODS[m], partial(tables.lr, method=m)) for m in LR_METHODS},
        "precedence": ("Operator precedence", operators.working),
        "conflicts": ("Conflicts", conflicts.of_every_method),
        "ambiguity": ("Ambiguity", parses.ambiguity),
        "transforms": ("Transformations", transforms.each_alone),
        "equivalence": ("Equivalence", _equivalence),
        "inputs": ("Inputs", parses.inputs),
    },
    grammar_data,
    pictures=["inputs", "lr0"],
)


def solve(request: Request) -> Answer:
    text, doubts = request.read_file(), request.doubts
    ruleless = not {"useless", "cnf", "gnf"}.isdisjoint(request.transform)
    given = read_grammar(text, doubts, request.split, ebnf=request.is_ebnf, ruleless=ruleless)
    history = transforms.history_of(given, request.transform)
    grammar = history[-1][1]
    if request.transform and request.transform[-1] == "left-factor":
        doubts += transforms.hidden_prefixes(given, grammar)
    if request.emit == "grammar":
        return transforms.write_history(history)
    if request.emit == "pda":
        return write_pda(pda_of(grammar))
    if request.emit == "parser":
        return recursive_descent(ll1_table(grammar))
    study = GrammarStudy(
        history,
        request.inputs,
        request.method,
        request.max_length,
        lookahead=request.lookahead,
        compared=None if request.same_as is None else compare_with_model(request, grammar),
        was_ebnf=request.is_ebnf and not request.transform,
    )
    asked = ["precedence"] if request.method == "precedence" else []
    question = write_grammar(given) if request.transform else ""
    return request.solution(GRAMMAR, study, asked=asked, given=question)
