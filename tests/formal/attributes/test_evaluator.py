import marshal
import random
import sys
from inspect import isgenerator

import pytest

from minic.formal.attributes import dependence
from minic.formal.attributes.evaluator import Evaluator, TooDeep
from minic.formal.attributes.grammar import AttributeGrammar, GrammarError
from minic.formal.attributes.planning import NotOneVisit


def binary_numbers(scale_reads=""):
    """Knuth's example. With the scale read from the length, it needs two visits."""

    class Bits:
        pass

    class Number:
        def __init__(self, text):
            self.bits = None
            for bit in reversed(text):
                self.bits = Cons(int(bit), self.bits) if self.bits else Last(int(bit))

    class Last(Bits):
        def __init__(self, bit):
            self.bit = bit

    class Cons(Bits):
        def __init__(self, bit, rest):
            self.bit, self.rest = bit, rest

    grammar = AttributeGrammar(
        [Number, Last, Cons], {Number: {"bits": (Bits,)}, Cons: {"rest": (Bits,)}, Last: {}}.get
    )
    grammar.inherited("scale", Bits)
    grammar.inherited("base", Bits, Number)
    grammar.synthesized("value", Bits, Number)
    grammar.synthesized("length", Bits)

    def rule(kind, defines, reads, function):
        field, _, name = defines.rpartition(".")
        grammar.equation(kind, defines=defines, reads=reads)(
            lambda _, node: setattr(getattr(node, field) if field else node, name, function(node))
        )

    rule(Number, "bits.scale", scale_reads, lambda n: n.bits.length - 1 if scale_reads else -1)
    rule(Number, "value", "bits.value", lambda n: n.bits.value)
    rule(Cons, "rest.scale", "scale", lambda n: n.scale - 1)
    rule(Cons, "value", "base scale rest.value", lambda n: n.bit * n.base**n.scale + n.rest.value)
    rule(Cons, "length", "rest.length", lambda n: n.rest.length + 1)
    rule(Last, "value", "base scale", lambda n: n.bit * n.base**n.scale)
    rule(Last, "length", "", lambda n: 1)

    def number(text):
        root = Number(text)
        root.base = 2
        return root

    return grammar, number


def test_a_planned_walk_copies_inherited_values_down():
    grammar, number = binary_numbers()
    Evaluator(grammar).evaluate(root := number("101"), None)
    assert root.value == 0.625


def test_depth_costs_no_recursion_but_can_be_limited():
    grammar, number = binary_numbers()
    Evaluator(grammar).evaluate(root := number("1" + "0" * 20_000), None)
    assert root.bits.length == 20_001
    with pytest.raises(TooDeep) as stopped:
        Evaluator(grammar).evaluate(root, None, max_depth=100)
    assert len(stopped.traceback) < 10


def test_the_planned_order_respects_the_dependence_graph():
    grammar, number = binary_numbers()
    root = number("1101")
    known = {dependence.Instance(root, "base")}
    for application in dependence.planned_order(Evaluator(grammar).plans, root):
        assert known.issuperset(application.reads)
        known.update(application.defines)
    assert len(known) == 2 + 4 * 4


def test_two_visits_need_the_graph():
    grammar, number = binary_numbers("bits.length")
    with pytest.raises(NotOneVisit):
        Evaluator(grammar)
    root = number("110")
    dependence.run(dependence.topological_order(grammar, root), None)
    assert root.value == 6


def test_a_cycle_is_named():
    grammar, number = binary_numbers("bits.value")
    with pytest.raises(dependence.Circular) as caught:
        dependence.topological_order(grammar, number("1"))
    assert {instance.attribute for instance in caught.value.cycle} == {"scale", "value"}


@pytest.mark.parametrize(
    ("defines", "reads", "complaint"),
    [
        ("value", "", "defined twice"),
        ("", "colour", "not declared"),
        ("base", "", "not this node's"),
    ],
)
def test_faulty_equations(defines, reads, complaint):
    grammar, number = binary_numbers()
    grammar.equation(type(number("1")), defines=defines, reads=reads)(lambda context, node: None)
    with pytest.raises(GrammarError, match=complaint):
        Evaluator(grammar)


def test_a_missing_equation():
    grammar, number = binary_numbers()
    grammar.synthesized("colour", type(number("1")))
    with pytest.raises(GrammarError, match="no equation defines colour"):
        Evaluator(grammar)


def test_compiled_procedures_serve_another_evaluator_until_an_equation_is_added():
    compiled = marshal.loads(marshal.dumps(Evaluator(binary_numbers()[0]).compiled))
    grammar, number = binary_numbers()
    evaluator = Evaluator(grammar, compiled)
    evaluator.evaluate(root := number("011"), None)
    assert root.value == 0.375 and "plans" not in vars(evaluator)

    grammar.equation(type(root), reads="value")(lambda seen, node: seen.append(node.value))
    Evaluator(grammar, compiled).evaluate(number("11"), seen := [])
    assert seen == [0.75]


def test_inherited_and_collected_values_reach_lists_and_missing_children():
    class Tree:
        def __init__(self, rng, depth):
            self.label = rng.randrange(100)
            self.one = Tree(rng, depth - 1) if depth and rng.random() < 0.7 else None
            self.many = [Tree(rng, depth - 1) for _ in range(rng.randrange(3) if depth else 0)]

    class Leaf(Tree):
        pass

    children = {Tree: {"one": (Tree,), "many": (Tree,)}, Leaf: {}}
    grammar = AttributeGrammar([Tree, Leaf], children.get)
    grammar.inherited("base", Tree)
    grammar.collected("total", Tree, combine=sum)
    grammar.equation(Leaf, defines="total", reads="base")(
        lambda _, node: setattr(node, "total", node.base + node.label)
    )

    def leaves(tree):
        below = [tree.one, *tree.many] if tree.one else tree.many
        return [leaf for child in below for leaf in leaves(child)] if below else [tree]

    for seed in range(30):
        root = Tree(random.Random(seed), 5)
        for leaf in leaves(root):
            leaf.__class__ = Leaf
        root.base = seed
        Evaluator(grammar).evaluate(root, None)
        assert root.total == sum(seed + leaf.label for leaf in leaves(root))


def test_no_visit_holds_the_one_below_it():
    """An error would free such a chain by recursion, which crashes Python in a browser."""
    grammar, number = binary_numbers()
    root = last = number("1011")
    for field in ("bits", "rest", "rest", "rest"):
        last = getattr(last, field)

    @grammar.equation(type(last))
    def look_up(visits, node):
        frame = sys._getframe()
        while frame.f_code is not Evaluator.evaluate.__code__:
            frame = frame.f_back
        visits += [list(each.gi_frame.f_locals.values()) for each in frame.f_locals["stack"]]

    Evaluator(grammar).evaluate(root, visits := [])
    assert len(visits) == 4
    assert not any(isgenerator(value) for variables in visits for value in variables)


def test_values_are_collected_from_a_child_that_an_equation_has_put_in():
    class Leaf:
        def __init__(self, total):
            self.total = total

    class Pair:
        left, right = Leaf(1), Leaf(20)

    grammar = AttributeGrammar(
        [Pair, Leaf], {Pair: dict.fromkeys(["left", "right"], (Leaf,)), Leaf: {}}.get
    )
    grammar.collected("total", Pair, Leaf, combine=sum)
    grammar.equation(Pair, after="left")(lambda _, node: setattr(node, "left", Leaf(300)))
    Evaluator(grammar).evaluate(root := Pair(), None)
    assert root.total == 320
