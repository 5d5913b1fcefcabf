"""An expression or a few statements -> the worked solution of their translation."""

import os

from minic.lab.code.dags import dags_json, report_dags
from minic.lab.code.trees import Node, infix
from minic.lab.report import Blocks, Code, Facts, Heading, Json, Note, Picture, Table, Topic, braces
from minic.lab.request import Answer, Request
from minic.lab.translation.statements import is_value
from minic.lab.translation.study import TranslationStudy
from minic.views.columns import shorten, visible
from minic.views.drawing import Graph
from minic.views.outline import outline


def _grouped(node: Node, depth: int = 0) -> list[str]:
    """The statements with every inner operation in parentheses, and each body indented."""
    margin, children = "    " * depth, node.children

    def inline(part: Node) -> str:
        return ", ".join(line.strip() for line in _grouped(part))

    def under(head: str, body: Node) -> list[str]:
        return [margin + head, *_grouped(body, depth + 1)]

    match node.kind:
        case "block":
            return [line for child in children for line in _grouped(child, depth)]
        case "if" | "while":
            lines = under(f"{node.kind} ({inline(children[0])})", children[1])
            return lines + (under("else", children[2]) if children[2:] else [])
        case "for":
            return under(f"for ({'; '.join(map(inline, children[:3]))})", children[3])
        case "do":
            opener, closer = node.label.split("-")
            return [*under(opener, children[0]), f"{margin}{closer} ({inline(children[1])})"]
        case "switch":
            cases = [line for case in children[1:] for line in _grouped(case, depth)]
            return [f"{margin}switch ({inline(children[0])})", *cases]
        case "case" | "default":
            return under(" ".join([node.kind, *map(inline, children[:-1])]) + ":", children[-1])
        case "break" | "continue" | "return" | "print" | "read":
            return [f"{margin}{node.kind} {', '.join(map(inline, children))}".rstrip()]
    return [margin + infix(node, everywhere=True)]


def _reading(study: TranslationStudy) -> Blocks:
    yield Code("\n".join(_grouped(study.tree)))
    arrays = [node.children[0].label for node in study.tree.preorder() if node.kind == "index"]
    if undeclared := [name for name in dict.fromkeys(arrays) if name not in study.source.shapes]:
        width, names = study.translation.width, " or ".join(undeclared)
        note = f"Subscripts count from 0, and an element of {names} has the width {width}."
        if width != 1:
            note += " With --width 1 a subscript is used as it stands."
        yield Note(note, "muted")


def _code(study: TranslationStudy) -> Blocks:
    yield Code("\n".join(study.lines(study.quads))) if study.quads else Note("It needs no code.")
    if is_value(study.tree):
        yield Note(f"The value is in {study.result}.")


def _summary(study: TranslationStudy) -> Blocks:
    yield Facts({"Postfix": study.notation("postfix")})
    yield from _code(study)
    if len(study.shared) < len(study.quads):
        yield Note("Some values are computed twice. With --share, each is computed once.")


def _tree(study: TranslationStudy) -> Blocks:
    def graph() -> Graph:
        picture = Graph("syntax tree", ordering="out")
        for n, node in enumerate(_tree_json(study.tree)):
            label, tone = shorten(node["symbol"], 24), "" if node["children"] else "accent"
            picture.node(n, label, classes=tone, shape="ellipse", margin="0.06,0.02")
            for child in node["children"]:
                picture.edge(n, child, dir="none")
        return picture

    nodes = outline([study.tree], lambda node: node.children)
    yield Picture(graph, "\n".join(branches + node.label for node, branches in nodes))


def _dag(study: TranslationStudy) -> Blocks:
    if study.has_jumps:
        yield Note("Each basic block has a DAG of its own.")
    yield from report_dags(study.dags)
    if len(study.shared) < len(study.quads):
        yield Heading("Three-address code from the DAG")
        yield Code("\n".join(study.lines(study.shared)))


def _postfix(study: TranslationStudy) -> Blocks:
    yield Facts({order.capitalize(): study.notation(order) for order in ("postfix", "prefix")})


def _first_quadruple(study: TranslationStudy) -> int:
    return study.start if study.has_jumps else 0


def _quadruples(study: TranslationStudy) -> Blocks:
    rows = [
        (f"({n})", quad.op, quad.arg1, quad.arg2, quad.result)
        for n, quad in enumerate(study.quads, _first_quadruple(study))
    ]
    yield Table(("", "op", "arg1", "arg2", "result"), rows, right=(0,))


def _triples(study: TranslationStudy) -> Blocks:
    rows = [(f"({n})", *triple[:3]) for n, triple in enumerate(study.triples)]
    yield Table(("", "op", "arg1", "arg2"), rows, right=(0,))


def _indirect(study: TranslationStudy) -> Blocks:
    yield Note("The instructions point to the triples, so they can move with no triple changed.")
    rows = [(str(study.start + n), f"({n})", *t[:3]) for n, t in enumerate(study.triples)]
    yield Table(("instruction", "triple", "op", "arg1", "arg2"), rows, right=(0, 1))


def _jumps(numbers: list[int]) -> str:
    return braces(map(str, sorted(numbers)))


def _backpatching(study: TranslationStudy) -> Blocks:
    translation = study.translation
    if translation.patches and len(study.quads) < len(translation.quads):
        yield Note("These numbers are those of the code before values were shared.", "muted")
    for first, generated, code, parts in sorted(translation.conditions, key=lambda c: c.first):
        yield Heading(parts[-1].text)
        columns = [generated] if code == generated else [generated, code]
        head = ("", "before backpatching", "with its own jumps filled in")[: 1 + len(columns)]
        yield Table(
            head, [(f"{n}:", *row) for n, row in enumerate(zip(*columns, strict=True), first)]
        )
        rows = [(text, _jumps(true), _jumps(false)) for text, true, false in parts]
        yield Table(("condition", "truelist", "falselist"), rows)
    if translation.patches:
        yield Heading("The calls of backpatch, in order")
        calls = [
            (f"backpatch({_jumps(jumps)}, {to})", why) for jumps, to, why in translation.patches
        ]
        yield Table(("call", "why"), calls)
    else:
        yield Note("There is no condition, so there is nothing to backpatch.", "muted")


def _tree_json(root: Node) -> list[Json]:
    """In preorder, each node with the indexes of its children."""
    nodes: list[Json] = []

    def add(node: Node) -> int:
        index = len(nodes)
        nodes.append({"symbol": node.label})
        nodes[index]["children"] = list(map(add, node.children))
        return index

    add(root)
    return nodes


def _json(study: TranslationStudy) -> Json:
    translation = study.translation

    def row(index: int, **fields: str) -> Json:
        return {"index": index} | {name: text or None for name, text in fields.items()}

    return {
        "tree": _tree_json(study.tree),
        "dags": dags_json(study.dags),
        "postfix": study.notation("postfix"),
        "prefix": study.notation("prefix"),
        "tac": study.lines(study.quads),
        "value": study.result if is_value(study.tree) else None,
        "tac_from_dag": study.lines(study.shared),
        "quadruples": [
            row(n, op=q.op, arg1=q.arg1, arg2=q.arg2, result=q.result)
            for n, q in enumerate(study.quads, _first_quadruple(study))
        ],
        "triples": [row(n, op=t.op, arg1=t.arg1, arg2=t.arg2) for n, t in enumerate(study.triples)],
        "indirect_triples": [
            {"instruction": study.start + n, "triple": n} for n in range(len(study.triples))
        ],
        "conditions": [
            {"first": first, "code": code, **parts[-1]._asdict()}
            | {"parts": [each._asdict() for each in parts]}
            for first, _, code, parts in sorted(translation.conditions, key=lambda c: c.first)
        ],
        "backpatches": [{"jumps": jumps, "target": to} for jumps, to, _ in translation.patches],
    }


TRANSLATION = Topic(
    _reading,
    _summary,
    {
        "tree": ("Syntax tree", _tree),
        "dag": ("DAG", _dag),
        "postfix": ("Postfix and prefix", _postfix),
        "tac": ("Three-address code", _code),
        "quadruples": ("Quadruples", _quadruples),
        "triples": ("Triples", _triples),
        "indirect": ("Indirect triples", _indirect),
        "backpatching": ("Jumping code and backpatching", _backpatching),
    },
    _json,
    ("tree",),
)


def solve(request: Request) -> Answer:
    text, title = request.code, None
    if text is not None and (text == "-" or ("." in text and os.path.isfile(text))):
        request.file, text = text, None  # --file was left out
    if text is None:
        text = request.read_file()
    else:
        request.source, title = "<code>", shorten(visible(" ".join(text.split())), 60)
    study = TranslationStudy(text, request.doubts, request.width, request.start, request.share)
    return request.solution(TRANSLATION, study, title)
