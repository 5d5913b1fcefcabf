"""The dependence graph that users see is drawn from each equation's `defines` and `reads`, so they
must be true. This watches what the equations really touch, on any node, in all the test programs.

Help with an error may read whatever is known already, since no attribute depends on its wording.
"""

import copy
import os
import sys
from collections import Counter, defaultdict
from functools import cache

import pytest

from minic import pipeline
from minic.formal.attributes.evaluator import Evaluator
from minic.formal.attributes.grammar import REQUIRED, nodes_in
from minic.parser.parse import parse
from minic.sema import evaluation, library
from minic.sema.advice import help
from minic.sema.attributes import C
from tests.compile import analyzed
from tests.tools import ROOT

PROGRAMS = sorted([*ROOT.glob("tests/**/*.c"), *ROOT.glob("programs/**/*.c")])
HELP = os.path.dirname(help.__file__)


def below(node):
    children = [child for field in C.children(type(node)) for child in nodes_in(node, field)]
    return [node, *(inner for child in children for inner in below(child))]


def nodes_named(node, field):
    if field.endswith(".*"):
        return [inner for child in nodes_in(node, field[:-2]) for inner in below(child)]
    return nodes_in(node, field)


def without_unused_prototypes(tokens, sources):
    """They are most of the headers' text, and so would take most of this test's time."""
    mentions = Counter(token.text for token in tokens)
    kept, start, depth = [], 0, 0
    for token in tokens:
        kept.append(token)
        depth += (token.text == "{") - (token.text == "}")
        if token.text == ";" and not depth:
            texts = [each.text for each in kept[start:]]
            is_prototype = "(" in texts and "{" not in texts and not sources.is_users(token.span)
            if is_prototype and mentions[texts[texts.index("(") - 1]] == 1:
                del kept[start:]
            start = len(kept)
    return kept


class Tracer:
    def __init__(self):
        self.touched = None  # by the equation that is running
        self.undeclared = set()
        self.seen = defaultdict(set)  # each equation's declared reads and writes that happened
        self.context_changed = set()

    def spy(self, name, default):
        """A property that stands in for one attribute of one kind of node."""

        def get(node):
            touched, read = self.touched, ("reads", node, name)
            if touched is not None and read not in touched and not is_help(sys._getframe(1)):
                touched.add(read)
            value = node.__dict__.get(name, default)
            if value is REQUIRED:
                raise AttributeError(name, name=name, obj=node)
            return value

        def put(node, value):
            if self.touched is not None:
                self.touched.add(("defines", node, name))
            node.__dict__[name] = value

        return property(get, put)

    def watched(self, equation):
        def rule(context, node):
            touched = self.touched = set()
            before = vars(context).copy()
            try:
                equation.rule(context, node)
            finally:
                self.touched = None
            if touched:
                self.judge(equation, node, touched)
            if vars(context) != before:
                self.context_changed.add(equation.name)

        return equation._replace(rule=rule)

    def unwatched(self, function):
        def call(*arguments):
            touched, self.touched = self.touched, None
            result = function(*arguments)
            self.touched = touched
            return result

        return call

    def judge(self, equation, node, touched):
        seen, undeclared = self.seen[equation.rule], touched.copy()
        for verb, occurrences in (("reads", equation.reads), ("defines", equation.defines)):
            for occurrence in occurrences:
                field, name = occurrence
                for each in nodes_named(node, field) if field else (node,):
                    undeclared.discard((verb, each, name))
                    undeclared.discard(("reads", each, name))
                    if (verb, each, name) in touched:
                        seen.add((verb, occurrence))
            if not undeclared and len(seen) == len(equation.reads) + len(equation.defines):
                return
        for verb, each, name in undeclared:
            whose = "own" if each is node else type(each).__name__
            self.undeclared.add(f"{equation.name} {verb} {name} ({whose})")


def is_help(frame):
    while frame.f_code.co_name != "rule":
        if frame.f_code.co_filename.startswith(HELP):
            return True
        frame = frame.f_back
    return False


@pytest.fixture(scope="module")
def traced():
    tracer = Tracer()
    grammar = copy.copy(C)
    grammar.written = cache(lambda kind: list(map(tracer.watched, C.written(kind))))
    evaluator = Evaluator(grammar)

    def parse_less(tokens, table, reporter, steps):
        return parse(without_unused_prototypes(tokens, reporter.sources), table, reporter, steps)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(evaluation, "evaluator", lambda: evaluator)
        patch.setattr(library, "evaluate", tracer.unwatched(library.evaluate))  # another tree
        patch.setattr(pipeline, "parse", parse_less)
        for kind in C.kinds:
            for name, attribute in C.attributes(kind).items():
                patch.setattr(kind, name, tracer.spy(name, attribute.default), raising=False)
        for path in PROGRAMS:
            analyzed(
                path.read_text(encoding="utf-8", errors="replace"),
                include_dirs=[str(path.parent), str(path.parent / "include")],
                standard="fragment" * path.name.startswith("fragment_"),
            )
    return tracer


def test_equations_touch_only_what_they_declare(traced):
    assert not traced.undeclared, "\n".join(sorted(traced.undeclared))


def test_equations_touch_all_that_they_declare(traced):
    idle = {
        f"{equation.name} {verb} {occurrence}"
        for kind in C.kinds
        for equation in C.written(kind)
        for verb, occurrences in (("reads", equation.reads), ("defines", equation.defines))
        for occurrence in occurrences
        if (verb, occurrence) not in traced.seen[equation.rule]
    }
    assert not idle, "\n".join(sorted(idle))


def test_equations_keep_nothing_in_the_context(traced):
    assert traced.context_changed == set()
