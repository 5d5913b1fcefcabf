"""The transformations by name, and their results stage by stage."""

from collections.abc import Iterator, Sequence

from minic.formal.errors import LimitError, NotationError
from minic.formal.grammar import normal_forms, transform
from minic.formal.grammar.analysis import generating
from minic.formal.grammar.grammar import Grammar
from minic.formal.grammar.normal_forms import Stage
from minic.lab.grammars.sets import symbols
from minic.lab.grammars.study import GrammarStudy, History
from minic.lab.notation.grammar import write_grammar
from minic.lab.report import Blocks, Cards, Note

MAX_ON_A_CARD = 200  # productions, where all transformations are shown together

TRANSFORMS: dict[str, list[Stage]] = {
    "useless": [normal_forms.REDUCED],
    "epsilon": [normal_forms.EPSILON_FREE],
    "unit": [normal_forms.UNIT_FREE],
    "left-recursion": [("Without left recursion", transform.remove_left_recursion)],
    "left-factor": [("Left-factored", transform.left_factor)],
    "cnf": normal_forms.CHOMSKY,
    "gnf": normal_forms.GREIBACH,
}


def history_of(grammar: Grammar, names: Sequence[str]) -> History:
    history = [("As given", grammar)]
    for title, apply in (stage for name in names for stage in TRANSFORMS[name]):
        history.append((title, apply(history[-1][1])))
    return history


def write_history(history: History) -> str:
    """The last grammar, with those before it as comments."""
    (_, given), *middle, (title, result) = history
    comments = [f"{name}: {value}" for name, value in symbols(given).items()]
    if given.precedence:
        comments.append("The precedence declarations are left behind.")
    for heading, grammar in middle:
        comments.append(f"{heading}:")
        comments += [f"    {line}" for line in write_grammar(grammar).splitlines()]
    comments.append(f"{title}:")
    if result.start not in generating(result):
        comments.append("The language is empty.")
    return "".join(f"# {line}\n" for line in comments) + write_grammar(result)


def hidden_prefixes(given: Grammar, factored: Grammar) -> Iterator[NotationError]:
    """What left factoring cannot see, at the line of the rule concerned."""
    lines = {production.lhs: production.line for production in reversed(given.productions)}
    for one, other, terminal in transform.hidden_prefixes(factored):
        hider = next(p.rhs[0] for p in (one, other) if p.rhs[0] in factored.alternatives)
        yield NotationError(
            f"{one} and {other} can both start with {terminal}: that common prefix hides behind "
            f"{hider}; put the bodies of {hider} in its place, and left-factor again",
            lines.get(one.lhs) or lines.get(one.lhs.rstrip("'"), 1),
        )


def _card(title: str, before: Grammar | None, result: Grammar) -> tuple[str, str]:
    is_same = before and before.has_rules_of(result)
    return title, "Nothing changes." if is_same else write_grammar(result).rstrip("\n")


def stages(study: GrammarStudy) -> Blocks:
    if len(study.history) > 1:
        earlier = [None, *(grammar for _, grammar in study.history)]
        pairs = zip(study.history, earlier, strict=False)
        yield Cards([_card(title, before, result) for (title, result), before in pairs])


def each_alone(study: GrammarStudy) -> Blocks:
    yield Note("Each starts from the grammar as given. --transform applies several in turn.")
    cards, remarks = [], []
    for name, steps in TRANSFORMS.items():
        title = steps[-1][0]
        try:
            result = normal_forms.after(steps, study.grammar)
        except LimitError as error:
            cards.append((title, f"Not shown: {error.message}."))
            continue
        if len(steps) > 1 and len(result.productions) > MAX_ON_A_CARD:
            cards.append((title, f"{len(result.productions)} productions; see --transform {name}."))
        else:
            cards.append(_card(title, study.grammar, result))
        if name == "left-factor":
            remarks = [
                Note(f"{p.message}.", "warn") for p in hidden_prefixes(study.grammar, result)
            ]
    yield Cards(cards)
    yield from remarks
