"""A translation unit's three-address code in; the text of an LLVM module out."""

from __future__ import annotations

from minic.codegen import calls, data, library
from minic.codegen.ctype import inline_definition
from minic.codegen.functions import write_function
from minic.codegen.instructions import RAISE
from minic.codegen.notation import identifier, llvm_type, quoted
from minic.codegen.recursion import reshape_recursion
from minic.codegen.settings import Settings
from minic.codegen.undefined import is_constant
from minic.codegen.writer import ModuleWriter, alignment, padding
from minic.common.c_libraries import LIBRARIES
from minic.common.link_names import NEST, priority_of
from minic.common.source import NOWHERE, SourceFile, Sources, Span
from minic.common.tuples import NamedTuple
from minic.ir import tac
from minic.ir.operands import Address, Global
from minic.sema import types

# With these, not even a call within the file is taken to reach the file's own definition.
_PREEMPTIBLE = ('!{i32 8, !"PIC Level", i32 2}', '!{i32 1, !"SemanticInterposition", i32 1}')
# Without this, LLVM would look for the stack protector's guard in the executable itself.
_FAR_GUARD = '!{i32 7, !"direct-access-external-data", i32 0}'
_DEBUG_FLAGS = ('!{i32 2, !"Debug Info Version", i32 3}', '!{i32 7, !"Dwarf Version", i32 4}')


class Module(NamedTuple):
    lines: list[str]
    spans: list[Span]  # the source of each line, or NOWHERE

    @property
    def text(self) -> str:
        return "\n".join(self.lines) + "\n"


def write_module(
    program: tac.Program, settings: Settings, sources: Sources, file: SourceFile
) -> Module:
    module = ModuleWriter(settings, sources)
    if settings.debug:
        from minic.codegen.debug import DebugInfo

        module.debug = DebugInfo(module.metadata, sources, file)

    program = _reshaped(module, program)

    # The functions are written first, since that shows what else the module needs.
    code: list[tuple[str, Span]] = []
    for function in program.functions:
        code += [("", NOWHERE), *write_function(module, function)]
    variables = [g for g in program.globals if g.defined and not isinstance(g.type, types.Function)]
    body = [(line, g.span) for g in variables for line in _definition(module, g)] + code

    head = [
        f"source_filename = {quoted(file.name)}",
        f'target triple = "{settings.target.triple}"',
        "",
    ]
    tail = ["", *_declarations(module, program), *_constructors(module, program)]
    tail += ["", f"attributes #0 = {{ {settings.attributes} }}", *_metadata(module)]
    lines = [*head, *(line for line, _ in body), *tail]
    return Module(lines, [NOWHERE] * len(head) + [span for _, span in body] + [NOWHERE] * len(tail))


def _reshaped(module: ModuleWriter, program: tac.Program) -> tac.Program:
    """The program in the form of which LLVM's optimiser makes the most."""
    settings = module.settings
    if any(block.label.startswith(NEST) for each in program.functions for block in each.blocks):
        from minic.codegen.outlining import outline_nests

        program = outline_nests(program)
    if settings.optimize and not settings.is_support:
        may_copy = not (settings.debug_variables or settings.counting)
        program, module.keeping_calls = reshape_recursion(program, may_copy)
    return program


def _declarations(module: ModuleWriter, program: tac.Program) -> list[str]:
    """The lines for all that the code uses and the program does not define."""
    # Two names may be linked as one, as `sinl` is `sin` where a long double is a double.
    used = [g for g in program.globals if not g.defined and g in module.mentioned]
    imported = {module.name(variable): variable for variable in used}
    own = {module.name(variable) for variable in program.globals if variable.defined}
    texts = [_declaration(module, imported[name]) for name in imported if name not in own]
    if "@raise" in imported:
        module.support.pop(RAISE, None)  # the program has declared it itself
    return [line for text in (*texts, *module.support) for line in text.split("\n")]


def _metadata(module: ModuleWriter) -> list[str]:
    lines: list[str] = []
    flags: list[str] = []
    if module.settings.preemptible:
        flags += _PREEMPTIBLE
    if " ssp" in module.settings.attributes:
        flags.append(_FAR_GUARD)
    if module.debug:
        lines.append(f"!llvm.dbg.cu = !{{{module.debug.finish()}}}")
        flags += _DEBUG_FLAGS
    if flags:
        lines.append(f"!llvm.module.flags = !{{{', '.join(map(module.metadata.node, flags))}}}")
    return lines + module.metadata.lines()


def _constructors(module: ModuleWriter, program: tac.Program) -> list[str]:
    kind = "{ i32, ptr, ptr }"
    entries = [
        f"{kind} {{ i32 {priority_of(f.symbol.label)}, ptr {module.name(f.symbol)}, ptr null }}"
        for f in program.functions
        if f.is_constructor
    ]
    table = f"[{len(entries)} x {kind}] [{', '.join(entries)}]"
    return [f"@llvm.global_ctors = appending global {table}"] if entries else []


def _definition(module: ModuleWriter, variable: Global) -> list[str]:
    name, value = module.name(variable), data.initial_value(variable, module.address)
    kind = "constant" if is_constant(variable) else "global"
    targets = [datum.value.variable for datum in variable.data if isinstance(datum.value, Address)]
    if kind == "global" and module.settings.optimize and any(map(is_constant, targets)):
        kind = "externally_initialized global"  # or LLVM would drop a store through its pointers
    debug = module.debug if module.settings.debug_variables else None
    described = debug.global_variable(variable) if debug else ""
    if variable.padded:
        before, after = padding(variable)
        room = "@" + identifier(f"{variable.label}.padded")
        start = f"getelementptr (i8, ptr {room}, i64 {before})"
        parts = [data.zeros(before), value, data.zeros(after)]
        return [
            f"{room} = internal {kind} {' '.join(data.packed(parts))}, align {before}{described}",
            f"{name} = {module.linkage(variable)} alias i8, {start}",
        ]
    if variable.is_literal:
        return [
            f"{name} = private unnamed_addr constant {' '.join(value)}, align {variable.type.align}"
        ]
    definition = f"{module.linkage(variable)} {kind} {' '.join(value)}"
    if group := module.comdat(variable):
        definition += f",{group}"
    return [f"{name} = {definition}, align {alignment(variable)}{described}"]


def _declaration(module: ModuleWriter, variable: Global) -> str:
    type, name = variable.type, module.name(variable)
    if not isinstance(type, types.Function):
        kind = "[0 x i8]" if isinstance(type, types.Array) else llvm_type(type)
        return f"{name} = external global {kind}, align {type.align}"
    settings = module.settings
    if inline := _inline_body(module, variable, type):
        body, needed = inline
        module.need(needed)
        return body
    parameters = tuple(parameter for parameter in type.parameters or () if parameter.size)
    result = type.result if type.result.size else types.VOID
    heading = calls.declaration(
        module, name, tac.Signature(result, parameters, 0 if type.variadic else None)
    )
    attributes = library.attributes(variable, settings.target, settings.errno_unread)
    if library.is_allocator(variable) and type.result.is_pointer:
        heading = f"noalias noundef {heading}"
    return f"declare {heading} {' '.join(attributes)}"


def _inline_body(
    module: ModuleWriter, function: Global, type: types.Function
) -> tuple[str, str] | None:
    """For a small function of the library: a definition, and the declaration that it needs."""
    settings = module.settings
    if not (settings.optimize and settings.builtins and function.in_library):
        return None
    if absolute := library.absolute_value(function):
        return absolute
    if LIBRARIES[settings.target.system].has_ctype_tables:
        return inline_definition(function.label, type, module.tags)
    return None
