"""An attribute grammar's solution: its class, annotated trees, dependences and evaluation order."""

from collections.abc import Callable
from itertools import pairwise

from minic.formal.attributes.dependence import Instance
from minic.formal.grammar.earley import Chart
from minic.formal.grammar.trees import Tree
from minic.lab.attributes.binding import place_of
from minic.lab.attributes.evaluation import Evaluation, Step
from minic.lab.attributes.study import Attempt, AttributeStudy
from minic.lab.grammars.as_json import tree_data
from minic.lab.grammars.parses import why_stuck
from minic.lab.notation.attributes import read_definition
from minic.lab.pictures import tree_picture
from minic.lab.report import (
    Blocks,
    Code,
    Facts,
    Heading,
    Json,
    Note,
    Picture,
    Table,
    Topic,
    headed,
    verdict,
)
from minic.lab.request import Answer, Request
from minic.views.columns import visible
from minic.views.drawing import Graph


def _reading(study: AttributeStudy) -> Blocks:
    grammar, symbols = study.definition.grammar, study.binding.attributes
    synthesised = [
        f"{a}.{n}" for a in grammar.nonterminals for n in symbols[a] if not symbols[a][n]
    ]
    yield Facts(
        {
            "Terminals": " ".join(grammar.terminals) or "none",
            "Nonterminals": " ".join(grammar.nonterminals),
            "Synthesised": " ".join(synthesised) or "none",
            "Inherited": " ".join(study.inherited) or "none",
        }
    )


def _summary(study: AttributeStudy) -> Blocks:
    reason, circular = study.not_l_attributed, study.circular
    answers = {
        "S-attributed": f"no: {study.inherited[0]} is inherited" if study.inherited else "yes",
        "L-attributed": f"no: {reason}" if reason else "yes",
        "Circular": f"yes: {' -> '.join(circular.cycle)}" if circular else "no",
    }
    yield Facts(answers, {"Circular": "bad"} if circular else {})
    if circular:
        yield Note(
            "Each attribute of the cycle is needed by the next, in any tree that holds this:"
        )
        yield _annotated(circular)


def _equations(study: AttributeStudy) -> Blocks:
    rows = []
    for rule, equations in zip(study.definition.rules, study.binding.equations, strict=True):
        texts = [statement.text for statement in rule.statements]
        for copy in (equation for equation in equations if not equation.rule):
            field, name = copy.defines[0]
            child, parent = rule.labels[place_of(field)], rule.labels[0]
            texts.append(f"{child}.{name} = {parent}.{name}  (by default)")
        rows += headed(str(rule), [[text] for text in texts or [""]])
    yield Table(["production", "equations"], rows)


def _annotated(evaluation: Evaluation) -> Picture:
    def label(branch: Tree) -> str:
        values = [f"{name} = {visible(value)}" for name, value in evaluation.values(branch).items()]
        return "\n".join([evaluation.names[evaluation.nodes[branch]], *values])

    return tree_picture(evaluation.tree, label=label)


def _dependence_graph(evaluation: Evaluation) -> Graph:
    """Each node of the tree is a box around its attributes, numbered in evaluation order."""
    graph = Graph("dependence graph", rankdir="BT", labelloc="b", ranksep="0.7")
    steps = list(evaluation.steps())
    # A check or an action has no attribute, so its node and its turn stand for it.
    turns = {step.defines or (step.node, turn): turn for turn, step in enumerate(steps, 1)}
    extras: dict[object, list[tuple[int, Step]]] = {}
    for turn, step in enumerate(steps, 1):
        if not step.defines:
            extras.setdefault(step.node, []).append((turn, step))
    for branch, node in evaluation.nodes.items():
        values = evaluation.values(branch)
        if not values and node not in extras:
            continue
        box = graph.cluster(evaluation.names[node], margin="6")
        for name, value in values.items():
            instance = Instance(node, name)
            turn_text = f"({turns[instance]}) " if instance in turns else ""
            is_inherited = evaluation.binding.attributes[branch.symbol][name]
            box.node(
                instance,
                f"{turn_text}{name} = {value}",
                classes="warn" if is_inherited else "accent",
            )
        for turn, step in extras.get(node, []):
            box.node((node, turn), f"({turn}) {step.text}")
    depth = {evaluation.nodes[evaluation.tree]: 0}
    for branch, node in evaluation.nodes.items():
        depth |= {evaluation.nodes[child]: depth[node] + 1 for child in branch.children}
    for key, step in zip(turns, steps, strict=True):
        for read in step.reads:
            # Whichever way an arrow points, a parent stays above its children.
            if depth[read.node] < depth[key[0]]:
                graph.edge(key, read, dir="back")
            else:
                graph.edge(read, key, constraint=str(depth[read.node] > depth[key[0]]).lower())
    return graph


def _cycle_graph(evaluation: Evaluation) -> Graph:
    graph = Graph("cycle", rankdir="LR")
    for source, target in pairwise(evaluation.cycle):
        graph.node(source, classes="bad")
        graph.edge(source, target, classes="bad")
    return graph


def _no_tree(chart: Chart) -> Blocks:
    yield Note(why_stuck(chart.grammar, chart.sentence, len(chart.sets) - 1, chart.expected()))
    if any(word.isdigit() and word not in chart.grammar.terminals for word in chart.sentence):
        yield Note("For numbers, name a terminal num, or declare one: %token id = [0-9]+")


def _inputs(study: AttributeStudy) -> Blocks:
    for attempt in study.attempts:
        yield verdict(attempt.text, attempt.accepted)
        evaluation = attempt.evaluation
        if evaluation is None:
            yield from _no_tree(attempt.chart)
            continue
        if attempt.is_ambiguous:
            yield Note("The input has more than one parse tree, and this is one of them.", "warn")
        if evaluation.cycle:
            yield Note(f"No order of evaluation exists: {' -> '.join(evaluation.cycle)}")
        for statement in dict.fromkeys(evaluation.failed):
            yield Note(f"This does not hold (line {statement.line}): {statement.text}")
        root = evaluation.tree
        results = [
            f"{root.symbol}.{name} = {value}" for name, value in evaluation.values(root).items()
        ]
        yield Code("\n".join(results + evaluation.actions))
        yield _annotated(evaluation)


def _for_each_tree(
    show_one: Callable[[Evaluation], Blocks],
) -> Callable[[AttributeStudy], Blocks]:
    def blocks(study: AttributeStudy) -> Blocks:
        if not study.attempts:
            yield Note("This needs an --input.")
        for attempt in study.attempts:
            if attempt.evaluation:
                yield Heading(visible(attempt.text) or "ε")
                yield from show_one(attempt.evaluation)

    return blocks


def _graph(evaluation: Evaluation) -> Blocks:
    if evaluation.cycle:
        yield Picture(lambda: _cycle_graph(evaluation), " -> ".join(evaluation.cycle))
        return
    edges = [f"{source} -> {target}" for source, target in evaluation.dependences()]
    yield Note("An arrow runs from each attribute to those that need it.")
    yield Picture(lambda: _dependence_graph(evaluation), "\n".join(edges))


def _order(evaluation: Evaluation) -> Blocks:
    if evaluation.cycle:
        yield Note("There is none, since the tree has a cycle.")
        return
    rows = []
    for turn, step in enumerate(evaluation.steps(), 1):
        attribute = evaluation.name(step.defines) if step.defines else ""
        place = evaluation.names[step.node]
        rows.append([str(turn), attribute, visible(step.value), place, step.text])
    yield Table(["", "attribute", "value", "at", "by"], rows, right=[0])


def _attempt_data(attempt: Attempt) -> Json:
    data: Json = {"input": attempt.text, "accepted": attempt.accepted, "values": None}
    evaluation = attempt.evaluation
    if evaluation is None:
        return data
    tree = tree_data(evaluation.tree)
    for entry, (branch, node) in zip(tree, evaluation.nodes.items(), strict=True):
        entry.update(name=evaluation.names[node], values=evaluation.values(branch))
    return data | {
        "values": tree[0]["values"],
        "failed": [statement.text for statement in evaluation.failed],
        "actions": evaluation.actions,
        "cycle": evaluation.cycle or None,
        "tree": tree,
        "dependences": evaluation.dependences(),
        "order": [evaluation.title(step) for step in evaluation.steps()],
    }


def _data(study: AttributeStudy) -> Json:
    return {
        "terminals": study.definition.grammar.terminals,
        "nonterminals": study.definition.grammar.nonterminals,
        "inherited": study.inherited,
        "s_attributed": not study.inherited,
        "l_attributed": study.not_l_attributed is None,
        "cycle": study.circular.cycle if study.circular else None,
        "inputs": [_attempt_data(attempt) for attempt in study.attempts],
    }


ATTRIBUTES = Topic(
    _reading,
    _summary,
    {
        "equations": ("Equations", _equations),
        "inputs": ("Annotated trees", _inputs),
        "graph": ("Dependence graph", _for_each_tree(_graph)),
        "order": ("Evaluation order", _for_each_tree(_order)),
    },
    _data,
    pictures=["inputs"],
)


def solve(request: Request) -> Answer:
    definition = read_definition(request.read_file(), request.doubts)
    return request.solution(ATTRIBUTES, AttributeStudy(definition, request.inputs))
