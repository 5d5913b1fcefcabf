"""The working of the direct construction: the syntax tree's functions, followpos, and the DFA."""

from collections.abc import Iterable

from minic.formal.regular.direct import Direct, Node
from minic.lab.automata.study import FiniteStudy, transition_table
from minic.lab.pictures import automaton_picture
from minic.lab.report import Blocks, Note, Picture, Table, braces
from minic.views.drawing import Graph


def _set(positions: Iterable[int]) -> str:
    return braces(map(str, sorted(positions)))


def _names(direct: Direct) -> dict[Node, str]:
    """From the leaves up. A leaf is named by its position, and the other nodes n1, n2 and so on."""
    order, pending = [], [direct.root]
    while pending:
        order.append(pending.pop())
        pending += order[-1].children
    names = {leaf: str(position) for position, leaf in direct.leaves.items()}
    others = (node for node in reversed(order) if node not in names)
    names |= {node: f"n{number}" for number, node in enumerate(others, 1)}
    return {node: names[node] for node in reversed(order)}


def _tree(names: dict[Node, str]) -> Graph:
    graph = Graph("syntax tree", ordering="out", ranksep="0.2", nodesep="0.2", splines="line")
    for node in names:
        label = f"{_set(node.firstpos)}  {node.label}  {_set(node.lastpos)}"
        graph.node(node, label, classes="warn" if node.nullable else "")
        for child in node.children:
            graph.edge(node, child, arrowhead="none")
    return graph


def working(study: FiniteStudy) -> Blocks:
    direct = study.direct
    names = _names(direct)
    yield Note(
        f"The leaves of ({study.pattern})# are numbered from the left. For each node of its syntax "
        "tree, firstpos and lastpos hold the positions that can start and end its strings. A "
        "picture has them to its left and right, and tints the nodes that are nullable."
    )
    yield Picture(lambda: _tree(names))
    rows = []
    for node, name in names.items():
        operands = [names[child] for child in node.children]
        made_of = " ".join([*operands[:1], node.label, *operands[1:]])
        nullable = "yes" if node.nullable else "no"
        rows.append([name, made_of, nullable, _set(node.firstpos), _set(node.lastpos)])
    yield Table(["node", "is", "nullable", "firstpos", "lastpos"], rows)
    yield Note(
        "In c1 · c2, firstpos(c2) follows each position of lastpos(c1). "
        "In c* and c+, firstpos(c) follows each position of lastpos(c)."
    )
    rows = [[str(p), direct.leaves[p].label, _set(after)] for p, after in direct.followpos.items()]
    yield Table(["position", "symbol", "followpos"], rows, right=[0])
    yield Note(
        "The start is firstpos(root). On a, a state goes to the union of followpos(p) for its "
        f"positions p of a. It accepts if it holds {len(direct.leaves)}, the position of #."
    )
    dfa = direct.dfa.as_nfa()
    yield transition_table(dfa, more={"positions": [_set(state) for state in direct.states]})
    yield automaton_picture("DFA", dfa)
