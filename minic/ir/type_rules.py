"""An instruction in; the rule that the types of its operands break out, if they break one.

This is the verifier's second half. An instruction of a class that is not known here has no rule.
"""

from __future__ import annotations

import re

from minic.common.operators import BINARY, COMPARISONS, UNARY, Operator
from minic.ir import tac
from minic.ir.operands import Address, Operand
from minic.sema.types import BOOL, INT, LONG, VOID, Floating, Integer, Pointer, Type

_RULES: dict[type, str] = {
    tac.Copy: "a Copy has a dest and one arg of the same type; a Convert changes a type",
    tac.Unary: "a Unary has a dest and one arg of the same type",
    tac.Convert: "a Convert has a scalar dest and one arg",
    tac.Binary: "a Binary has a dest and two args, all of one type, so Convert them first; "
    "docs/api.md has the exceptions",
    tac.AddressOf: "an AddressOf has a pointer as dest, and as args a pointer and any index",
    tac.Load: "a Load has a dest of its access's type, and as args a pointer and any index",
    tac.Store: "a Store's args are a value of its access's type, a pointer and any index",
    tac.CopyBytes: "a CopyBytes has two pointers as args",
    tac.Clear: "a Clear has one pointer as arg",
    tac.Call: "a Call's args are the function and then one for each parameter of its signature, "
    "whose result any dest must fit",
    tac.Primitive: "docs/api.md lists each Primitive's dest and args",
    tac.Jump: "a Jump has one target",
    tac.Branch: "a Branch compares two args of one type, and has two targets",
    tac.Switch: "a Switch has an integer arg, distinct cases, a target for each, and a default",
    tac.Return: "a Return has no arg, or one of the type that the function returns",
}
_BOOL_RULE = "a bool holds only 0 or 1, so Convert it to an int before computing with it"

# Each one's dest, "=" and args, as a regular expression over a letter for each operand:
# p is a pointer, l a 64-bit integer, and x anything else.
PRIMITIVES = {
    "va_start": "=p",
    "va_end": "=p",
    "va_copy": "=pp",
    "va_arg": ".=p",
    "allocate": "p=l",
    "save_stack": "p=",
    "restore_stack": "=p",
    "lifetime_start": "=p",
    "lifetime_end": "=p",
    "show": "=.|=pl+",  # a variable, or a variable-length array and its lengths
}


def broken_rule(instruction: tac.Instruction, function: tac.Function) -> str:
    """Nothing, if its dest and args fit it. Each of them must be a sound operand."""
    if not _is_typed(instruction, function):
        return next(rule for kind, rule in _RULES.items() if isinstance(instruction, kind))
    if isinstance(instruction, tac.Unary | tac.Binary) and instruction.op not in ("&", "|", "^"):
        assert instruction.dest
        if _alike(instruction.dest.type, BOOL):
            return _BOOL_RULE
    return ""


def _alike(*types: Type) -> bool:
    return len({type.machine for type in types}) == 1


def _held_alike(a: Type, b: Type) -> bool:
    """Whether they differ in no more than a sign."""
    if a.size != b.size or a.is_record != b.is_record:
        return False
    return _alike(a, b) or (a.is_integer and b.is_integer)


def _is_place(location: list[Type]) -> bool:
    return isinstance(location[0], Pointer) and all(index.is_integer for index in location[1:])


def _is_typed(instruction: tac.Instruction, function: tac.Function) -> bool:
    dest = instruction.dest.type if instruction.dest else None
    match instruction, [arg.type for arg in instruction.args]:
        case tac.Copy(), [source] if dest:
            return _alike(dest, source)
        case tac.Unary(op=op), [source] if dest:
            return _alike(dest, source) and _takes(UNARY.get(op), source)
        case tac.Convert(), [source] if dest:
            kinds = {type(dest), type(source)}
            return dest.is_scalar and kinds != {Pointer, Floating}
        case tac.Binary(op=op), [left, right] if dest:
            return _binary_is_typed(op, dest, left, right)
        case tac.AddressOf(), [_, *_] as location if dest:
            return isinstance(dest, Pointer) and _is_place(location)
        case tac.Load(access=access), [_, *_] as location if dest:
            return dest.is_scalar and _alike(dest, access.type) and _is_place(location)
        case tac.Store(access=access), [value, base, *index]:
            return _alike(value, access.type) and _is_place([base, *index])
        case (tac.CopyBytes(), [Pointer(), Pointer()]) | (tac.Clear(), [Pointer()]):
            return True
        case tac.Call(signature=signature), [Pointer(), *passed]:
            wanted = [type if type.is_scalar else type.pointer for type in signature.parameters]
            fits = not dest or _held_alike(dest, signature.result)
            return fits and len(passed) == len(wanted) and all(map(_alike, passed, wanted))
        case tac.Primitive(), _:
            return _primitive_is_typed(instruction, function)
        case tac.Jump(targets=[_]), []:
            return True
        case tac.Branch(op=op, targets=[_, _]), [left, right]:
            return op in COMPARISONS and _alike(left, right)
        case tac.Switch(cases=cases, targets=targets), [subject]:
            is_held = isinstance(subject, Integer) and all(map(subject.holds, cases))
            return is_held and len(set(cases)) == len(cases) == len(targets) - 1
        case tac.Return(), results:
            result = function.signature.result
            if result.bare is VOID:
                return not results
            return _alike(result if result.is_scalar else result.pointer, *results)
    return not isinstance(instruction, tuple(_RULES))


def _binary_is_typed(op: str, dest: Type, left: Type, right: Type) -> bool:
    if op in COMPARISONS:
        return _alike(left, right) and _alike(dest, INT)
    if op == "scale":
        return left.is_integer and _alike(dest, right, LONG)
    if isinstance(right, Pointer):
        return op == "-" and _alike(left, right) and _alike(dest, LONG)
    if isinstance(left, Pointer):
        return op in ("+", "-") and _alike(dest, left) and right.is_integer
    if op in ("<<", ">>"):
        return _alike(dest, left) and left.is_integer and right.is_integer
    return _alike(dest, left, right) and _takes(BINARY.get(op), left)


def _takes(operator: Operator | None, type: Type) -> bool:
    return type.is_integer or (type.is_floating and not (operator and operator.integers_only))


def _primitive_is_typed(primitive: tac.Primitive, function: tac.Function) -> bool:
    def letter(operand: Operand) -> str:
        return {"pointer": "p", "i64": "l", "u64": "l"}.get(operand.type.machine, "x")

    name, dest, args = primitive.name, primitive.dest, primitive.args
    shape = f"{letter(dest) if dest else ''}={''.join(map(letter, args))}"
    if not re.fullmatch(PRIMITIVES.get(name, ".*"), shape) or (dest and dest.type.is_array):
        return False
    if name.startswith("lifetime"):
        place = args[0]
        return isinstance(place, Address) and place.variable.kind == "local" and not place.offset
    if name == "show" and primitive.subject:
        is_fit = bool(args[1:]) or _alike(primitive.subject.type, args[0].type)
        return is_fit and function.name == "main"
    return name != "va_start" or function.signature.fixed is not None
