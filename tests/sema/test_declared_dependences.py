"""The dependence graph that users see is drawn from each equation's `defines` and `reads`, so they
must be true. This watches what the equations really touch on a node and on its children.
"""

import copy

from minic.formal.attributes.evaluator import Evaluator
from minic.formal.attributes.grammar import Occurrence, nodes_in
from minic.parser import ast
from minic.sema import checker
from minic.sema.attributes import C
from tests.compile import analyzed
from tests.tools import ROOT


class Tracer:
    def __init__(self):
        self.running = []  # the equation, and the fields by which it knows each node
        self.undeclared = set()
        self.attributes = {kind: C.attributes(kind) for kind in ast.KINDS}
        self.children = {kind: ["", *ast.child_fields(kind)] for kind in ast.KINDS}

    def watched(self, equation):
        def rule(context, node):
            kind = type(node)
            fields = {id(n): field for field in self.children[kind] for n in nodes_in(node, field)}
            self.running.append((equation, fields))
            equation.rule(context, node)
            self.running.pop()

        return equation._replace(rule=rule)

    def touch(self, node, name, is_write):
        if self.running and name in self.attributes[type(node)]:
            equation, fields = self.running[-1]
            if id(node) in fields:
                occurrence = Occurrence(fields[id(node)], name)
                if occurrence not in equation.defines + equation.reads * (not is_write):
                    verb = "defines" if is_write else "reads"
                    self.undeclared.add(f"{equation.name} {verb} {occurrence}")


def test_equations_touch_only_what_they_declare(monkeypatch):
    tracer = Tracer()
    grammar = copy.copy(C)
    grammar.equations = lambda kind: [
        tracer.watched(equation) if equation.rule else equation for equation in C.equations(kind)
    ]
    evaluator = Evaluator(grammar)

    def get(node, name):
        tracer.touch(node, name, is_write=False)
        return object.__getattribute__(node, name)

    def put(node, name, value):
        tracer.touch(node, name, is_write=True)
        object.__setattr__(node, name, value)

    monkeypatch.setattr(checker, "evaluator", lambda: evaluator)
    monkeypatch.setattr(ast.Node, "__getattribute__", get)
    monkeypatch.setattr(ast.Node, "__setattr__", put)
    for path in sorted(ROOT.glob("tests/c/*.c")):
        c = analyzed(
            path.read_text(), include_dirs=[str(path.parent), str(path.parent / "include")]
        )
        assert not c.reporter.errors, path
    for path in sorted(ROOT.glob("tests/errors/warn_*.c")):
        analyzed(path.read_text())
    assert not tracer.undeclared, "; ".join(sorted(tracer.undeclared))
