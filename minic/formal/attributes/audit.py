"""An attribute grammar in; an error out if an equation's code belies its declaration.

A plan is made from the declarations alone, so an equation that reads more may run too early, and
see a default in place of the real value. This reads each equation's source for what it plainly
touches: `node.type`, `node.left.type`, and the same through a name such as `left = node.left`.
"""

from __future__ import annotations

import ast as python
import inspect
import textwrap
from collections import Counter
from collections.abc import Iterator
from difflib import get_close_matches
from keyword import iskeyword
from typing import Any

from minic.formal.attributes.grammar import (
    AttributeGrammar,
    Equation,
    GrammarError,
    Occurrence,
    Rule,
)


def audit(grammar: AttributeGrammar) -> None:
    if grammar.malformed:
        raise grammar.malformed[0]
    for kind in grammar.kinds:
        _check_attributes(grammar, kind)
    for equation, kinds in grammar.kinds_of().items():
        _check_form(grammar, equation, kinds)
        for occurrence, is_write in _touched(equation):
            _judge(grammar, equation, kinds, occurrence, is_write)


def _check_attributes(grammar: AttributeGrammar, kind: type) -> None:
    attributes, mend = grammar.attributes(kind), "give the new attribute another name"
    for base in kind.__mro__:
        for name, inherited, _, _ in grammar.declared(base):
            if iskeyword(name) or not name.isidentifier():
                raise GrammarError(kind, f"'{name}' is no name in Python", mend)
            if name in _fields(kind):
                raise GrammarError(kind, f"'{name}' is both a field and an attribute", mend)
            if inherited != attributes[name].inherited:
                raise GrammarError(kind, f"'{name}' is both inherited and synthesized", mend)


def _check_form(grammar: AttributeGrammar, equation: Equation, kinds: list[type]) -> None:
    assert equation.rule
    for kind in kinds:
        if kind not in grammar.kinds:
            text = f"'{equation.name}' would never run, since no node is of just this class"
            mend = "name each kind of node that it is for, and not their base class"
            raise GrammarError(kind, text, mend, equation.rule)
    try:
        inspect.signature(equation.rule).bind("context", "node")
    except TypeError:
        text = f"'{equation.name}' must take two parameters, the context and the node"
        mend = f"write 'def {equation.name}(cx, node):'"
        raise GrammarError(kinds[0], text, mend, equation.rule) from None


def _touched(equation: Equation) -> Iterator[tuple[Occurrence, bool]]:
    assert equation.rule
    function = python.parse(_source(equation.rule)).body[0]
    assert isinstance(function, python.FunctionDef)
    parts = _walk(function)
    bindings = Counter(
        part.id for part in parts if isinstance(part, python.Name) and _is_written(part)
    )
    paths = {function.args.args[-1].arg: ""}  # the field that each local name stands for

    def path_of(expr: python.expr) -> str | None:
        if isinstance(expr, python.Attribute) and (owner := path_of(expr.value)) is not None:
            return str(Occurrence(owner, expr.attr))
        return paths.get(expr.id) if isinstance(expr, python.Name) else None

    for part in parts:
        for target, source in _assignments(part):
            path = path_of(source)
            if path and isinstance(target, python.Name) and bindings[target.id] == 1:
                paths[target.id] = path
    for part in parts:
        if isinstance(part, python.Attribute) and (field := path_of(part.value)) is not None:
            yield Occurrence(field, part.attr), _is_written(part)


def _walk(root: python.AST) -> list[python.AST]:
    """As `ast.walk`, which would take a quarter of minic's first run."""
    parts: list[Any] = [root]
    for part in parts:  # the list grows as it is read
        for field in getattr(part, "_fields", ()):
            if type(held := getattr(part, field)) is list:
                parts += held
            elif field != "ctx" and isinstance(held, python.AST):
                parts.append(held)
    return parts


def _source(rule: Rule) -> str:
    """Text that starts with the rule. `getsource` is slow to find its end, so it comes second."""
    lines, first = inspect.findsource(inspect.unwrap(rule))
    if lines[first].startswith("@"):
        return "".join(lines[first:]).partition("\n\n\n@")[0].partition("\n\n\ndef ")[0]
    return textwrap.dedent(inspect.getsource(rule))


def _is_written(expr: python.Name | python.Attribute) -> bool:
    return isinstance(expr.ctx, python.Store)


def _assignments(part: python.AST) -> list[tuple[python.expr, python.expr]]:
    match part:
        case python.Assign([python.Tuple(targets)], python.Tuple(sources)):
            return list(zip(targets, sources, strict=False))
        case python.Assign([target], source) | python.For(target, source):
            return [(target, source)]
    return []


def _judge(
    grammar: AttributeGrammar,
    equation: Equation,
    kinds: list[type],
    occurrence: Occurrence,
    is_write: bool,
) -> None:
    field, name = occurrence
    if field:
        held = tuple(cls for kind in kinds for cls in grammar.children(kind).get(field, ()))
        owners = [kind for kind in grammar.kinds if issubclass(kind, held)]
    else:
        owners = kinds
    declared = equation.defines + (() if is_write else equation.reads)
    if occurrence in declared or (f"{field}.*", name) in declared:
        return
    if not owners or any(_is_syntax(grammar, owner, name) for owner in owners):
        return
    verb, keyword = ("sets", "defines") if is_write else ("reads", "reads")
    text = f"'{equation.name}' {verb} {occurrence}, but does not declare that"
    mend = f'add {occurrence} to its {keyword}="..."'
    if name not in (attributes := grammar.attributes(*owners)):
        text = f"'{equation.name}' {verb} {occurrence}, which is no field and no attribute"
        fields = [field for owner in owners for field in _fields(owner)]
        mend = f"declare '{name}' as inherited or synthesized, and {mend}"
        if meant := get_close_matches(name, [*fields, *attributes], cutoff=0.75):
            mend = f"did you mean '{meant[0]}'? If not, {mend}"
        elif len(owners) == 1:
            mend += f"; the fields are: {', '.join(fields)}"
    raise GrammarError(kinds[0], text, mend, equation.rule)


def _fields(kind: type) -> list[str]:
    return [
        name for base in reversed(kind.__mro__) for name in getattr(base, "__annotations__", ())
    ]


def _is_syntax(grammar: AttributeGrammar, kind: type, name: str) -> bool:
    return name not in grammar.attributes(kind) and (name in _fields(kind) or hasattr(kind, name))
