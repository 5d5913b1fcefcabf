"""The messages for slips in an extension that the equations' declarations cannot show.

An equation that fails is often the victim of an earlier one, or of the action that built its node,
so the tree is searched for the first thing that is wrong.
"""

from __future__ import annotations

import sys
import traceback
from pathlib import Path
from types import FrameType
from typing import Any

from minic.common.extending import ExtensionError, place_of
from minic.formal.attributes.dependence import Application, Instance, planned_order
from minic.formal.attributes.evaluator import Evaluator
from minic.formal.attributes.grammar import REQUIRED, AttributeGrammar, nodes_in
from minic.parser import actions, ast
from minic.sema.types import Type

SEMA = Path(__file__).parent


def check_imports() -> None:
    """A file of equations that nothing imports would silently do nothing."""
    for path in sorted(SEMA.rglob("*.py")):
        parts = path.relative_to(SEMA).with_suffix("").parts
        is_imported = ".".join(("minic.sema", *parts)) in sys.modules
        is_module = path.stem.isidentifier()  # an editor's lock is not
        if is_module and not is_imported and b"\n@equation(" in path.read_bytes():
            text = "nothing imports this file, so its equations never run"
            importer = SEMA / ("advice/checks.py" if parts[0] == "advice" else "checker.py")
            raise ExtensionError(str(path), text, f"add it to the imports of {importer}")


def equation_failure(error: Exception, evaluator: Evaluator, tree: ast.Node) -> Exception:
    """Explains an exception that came out of the evaluator."""
    if misbuilt := _misbuilt(evaluator.grammar, tree):
        return misbuilt
    rules = {e.rule.__code__ for e in evaluator.grammar.kinds_of() if e.rule}
    running = [each for each in traceback.walk_tb(error.__traceback__) if each[0].f_code in rules]
    if not running and not isinstance(error, AttributeError):
        return error  # nothing says how far the evaluator had got
    for applied in planned_order(evaluator.plans, tree):
        if running and _is_running(applied, running[0][0]):
            return _failed(error, evaluator.grammar, applied, running[0][1])
        if unkept := _unkept(evaluator.grammar, applied):
            return unkept
    return error


def _misbuilt(grammar: AttributeGrammar, tree: ast.Node) -> ExtensionError | None:
    nodes: list[Any] = [tree]
    for node in nodes:  # the list grows until it holds the whole tree
        kind = type(node).__name__
        if type(node) not in grammar.kinds:
            return ExtensionError(ast.__file__, f"{kind} is no kind of node", "put @node above it")
        for field, classes in grammar.children(type(node)).items():
            for child in nodes_in(node, field):
                if not isinstance(child, classes):
                    wanted = " or ".join(each.__name__ for each in classes)
                    text = f"the '{field}' of {kind} must be {wanted}, not {type(child).__name__}"
                    mend = f"give ast.{kind}(...) its span, and then its fields in their order"
                    return ExtensionError(actions.__file__, text, mend)
                nodes.append(child)
    return None


def _is_running(applied: Application, frame: FrameType) -> bool:
    rule, code = applied.equation.rule, frame.f_code
    if rule is None or rule.__code__ is not code:
        return False
    return frame.f_locals[code.co_varnames[1]] is applied.node


def _unkept(grammar: AttributeGrammar, applied: Application) -> ExtensionError | None:
    """For an equation that has run, but has not set what it says that it defines."""
    rule = applied.equation.rule
    if rule is None:
        return None
    for node, name in applied.defines:
        attribute = grammar.attributes(type(node)).get(name)
        start, whose = f"'{rule.__name__}'", f"the '{name}' of {type(node).__name__}"
        if attribute and attribute.default is REQUIRED and not hasattr(node, name):
            mend = f"assign to '{name}' on every path; what an equation returns is not used"
            return ExtensionError(place_of(rule), f"{start} did not set {whose}", mend)
        if name == "type" and not isinstance(node.type, Type):
            text = f"{start} set {whose} to {node.type!r}, which is no type"
            mend = "take one from sema/types.py, such as INT, or ERROR after an error"
            return ExtensionError(place_of(rule), text, mend)
    return None


def _failed(
    error: Exception, grammar: AttributeGrammar, applied: Application, line: int
) -> ExtensionError:
    rule = applied.equation.rule
    assert rule
    where = f"{rule.__code__.co_filename}:{line}"
    if isinstance(error, AttributeError) and isinstance(node := error.obj, ast.Node):
        name = error.name or ""
        if name in grammar.attributes(type(node)) and Instance(node, name) not in applied.reads:
            # The audit does not see into the functions that an equation calls.
            text = f"'{rule.__name__}' reads the '{name}' of {type(node).__name__} before it is set"
            return ExtensionError(place_of(rule), text, 'name it in reads="..."')
    text = f"the equation '{rule.__name__}' failed with {type(error).__name__}: {error}"
    return ExtensionError(where, text, "mend this line or what it calls; --debug shows the calls")
