"""Writes both ends of a call by the target's convention: arguments, parameters and results."""

from __future__ import annotations

from minic.codegen.abi.passing import Passing, advance
from minic.codegen.instructions import writes
from minic.codegen.library import may_be_folded
from minic.codegen.notation import identifier, llvm_type
from minic.codegen.writer import FunctionWriter, ModuleWriter
from minic.ir import tac
from minic.ir.operands import Operand, Variable
from minic.sema.types import Type

_ROOM = 64  # the most bytes that travel in registers, so pieces never overrun a scratch area


def _result_type(type: Type, passing: Passing) -> str:
    if passing.how == "pieces":
        kinds = [kind for kind, _ in passing.pieces]
        return kinds[0] if len(kinds) == 1 else f"{{ {', '.join(kinds)} }}"
    return "void" if not type.size or passing.how == "pointer" else llvm_type(type)


def _parameter_types(type: Type, passing: Passing) -> list[str]:
    """The LLVM parameters, with their attributes, that one C parameter becomes."""
    if not type.size:
        return []  # an empty struct does not travel
    if passing.how == "scalar":
        return [f"{llvm_type(type)} {passing.extension}".rstrip()]
    if passing.how == "stack":
        return [f"ptr byval({llvm_type(type)}) align {max(type.align, 8)}"]
    return [f"{kind} {passing.extension}".rstrip() for kind, _ in passing.pieces] or ["ptr"]


def _without_attributes(parameter: str) -> str:
    closing = {"[": "]", "<": ">"}.get(parameter[0], " ")
    return "".join(parameter.partition(closing)[:2]).rstrip()


def _result_parameter(type: Type, passing: Passing) -> list[str]:
    if passing.how != "pointer":
        return []
    return [f"ptr noalias sret({llvm_type(type)}) align {type.align}"]


def _heading(result: Type, passing: Passing, name: str, parameters: list[str]) -> str:
    return f"{passing.extension}{_result_type(result, passing)} {name}({', '.join(parameters)})"


def declaration(module: ModuleWriter, name: str, signature: tac.Signature) -> str:
    result, passings = module.convention.classify(signature)
    parameters = _result_parameter(signature.result, result)
    for type, passing in zip(signature.parameters, passings, strict=True):
        parameters += _parameter_types(type, passing)
    if signature.fixed is not None:
        parameters.append("...")
    return _heading(signature.result, result, name, parameters)


def _split(f: FunctionWriter, pointer: str, type: Type, passing: Passing) -> list[str]:
    """Loads a struct as the pieces that travel in registers. `_assemble` undoes it."""
    scratch = f.scratch(_ROOM, 16)
    f.copy_bytes(scratch, pointer, type.size)
    return [
        f.compute(f"load {kind}, ptr {advance(scratch, offset, f.compute)}")
        for kind, offset in passing.pieces
    ]


def _assemble(
    f: FunctionWriter, pointer: str, type: Type, passing: Passing, values: list[str]
) -> None:
    scratch = f.scratch(_ROOM, 16)
    for value, (kind, offset) in zip(values, passing.pieces, strict=True):
        f.emit(f"store {kind} {value}, ptr {advance(scratch, offset, f.compute)}")
    f.copy_bytes(pointer, scratch, type.size)


def receive_parameters(f: FunctionWriter) -> str:
    """Moves the parameters into their variables, and gives the function's heading."""
    function = f.function
    signature = function.signature
    result, passings = f.module.convention.classify(signature)
    heading = [f"{kind} %result" for kind in _result_parameter(signature.result, result)]
    for variable, passing in zip(function.parameters, passings, strict=True):
        kinds = _parameter_types(variable.type, passing)
        names = ["%" + identifier(f"{variable.name}.arg{i or ''}") for i in range(len(kinds))]
        promise = " noalias" if "restrict" in variable.type.qualifiers else ""
        heading += [f"{kind}{promise} {name}" for kind, name in zip(kinds, names, strict=True)]
        if not kinds:
            continue
        if passing.how == "scalar":
            f.set(variable, names[0])
        elif passing.how == "pieces":
            _assemble(f, f.slot(variable), variable.type, passing, names)
        else:
            f.lives_at(variable, names[0])
    if signature.fixed is not None:
        heading.append("...")
    return _heading(signature.result, result, f.module.name(function.symbol), heading)


@writes(tac.Return)
def _return(f: FunctionWriter, instruction: tac.Return) -> None:
    type = f.function.signature.result
    passing, _ = f.module.convention.classify(tac.Signature(type, ()))
    kind = _result_type(type, passing)
    value = f.get(instruction.args[0]) if instruction.args else "zeroinitializer"
    if instruction.args and passing.how == "pointer":
        f.copy_bytes("%result", value, type.size)
    elif instruction.args and passing.how == "pieces":
        pieces = _split(f, value, type, passing)
        value = pieces[0]
        if len(pieces) > 1:
            value = "poison"
            for i, piece in enumerate(pieces):
                value = f.compute(
                    f"insertvalue {kind} {value}, {passing.pieces[i][0]} {piece}, {i}"
                )
    f.emit("ret void" if kind == "void" else f"ret {kind} {value}")


def _argument_values(
    f: FunctionWriter, operand: Operand, type: Type, passing: Passing
) -> list[str]:
    if not type.size:
        return []
    value = f.get(operand)
    if passing.how == "pieces":
        return _split(f, value, type, passing)
    if passing.how == "pointer" or (passing.how == "stack" and type.align != 8):
        copy = f.scratch(type.size, max(type.align, 16 if passing.how == "pointer" else 8))
        f.copy_bytes(copy, value, type.size)
        return [copy]
    return [value]


@writes(tac.Call)
def _call(f: FunctionWriter, call: tac.Call) -> None:
    signature, dest = call.signature, call.dest
    result, passings = f.module.convention.classify(signature)
    kinds, values = _result_parameter(signature.result, result), []
    if result.how == "pointer":
        size, align = signature.result.size, signature.result.align
        values.append(f.slot(dest) if dest else f.scratch(size, align))
    named = len(kinds)  # how many of LLVM's arguments come before any `...`
    for i, type in enumerate(signature.parameters):
        kinds += _parameter_types(type, passings[i])
        values += _argument_values(f, call.args[1 + i], type, passings[i])
        if i < (signature.fixed or 0):
            named = len(kinds)

    returned = callee_type = _result_type(signature.result, result)
    if signature.fixed is not None:
        bare = [_without_attributes(kind) for kind in kinds[:named]]
        callee_type = f"{returned} ({', '.join([*bare, '...'])})"
    arguments = ", ".join(f"{kind} {value}" for kind, value in zip(kinds, values, strict=True))
    text = f"call {result.extension}{callee_type} {f.get(call.args[0])}({arguments})"
    if f.module.settings.builtins and may_be_folded(call, f.module.settings.target):
        text += " builtin"
    if returned == "void":
        f.emit(text)
    else:
        _receive_result(f, dest, result, f.compute(text))


def _receive_result(f: FunctionWriter, dest: Variable | None, passing: Passing, value: str) -> None:
    if dest and passing.how == "scalar":
        f.set(dest, value)
    elif dest:
        kind, count, pieces = _result_type(dest.type, passing), len(passing.pieces), [value]
        if count > 1:
            pieces = [f.compute(f"extractvalue {kind} {value}, {i}") for i in range(count)]
        _assemble(f, f.slot(dest), dest.type, passing, pieces)
