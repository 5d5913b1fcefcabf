"""A translation unit's three-address code in; the text of an LLVM module out."""

from __future__ import annotations

from typing import NamedTuple

from minic.codegen import calls, data, library
from minic.codegen.ctype import inline_definition
from minic.codegen.debug import FLAGS, DebugInfo
from minic.codegen.functions import write_function
from minic.codegen.instructions import RAISE
from minic.codegen.notation import identifier, llvm_type, quoted
from minic.codegen.recursion import reshape_recursion
from minic.codegen.undefined import is_constant
from minic.codegen.writer import ModuleWriter, Settings, alignment, padding
from minic.common.c_libraries import LIBRARIES, OWN_PREFIX, needs_link_name
from minic.common.link_names import NEST, priority_of
from minic.common.options import Options
from minic.common.source import NOWHERE, SourceFile, Sources, Span
from minic.ir import tac
from minic.ir.operands import Address, Global
from minic.sema import types

# With null_pointer_is_valid, using a null pointer crashes rather than being optimised away.
# With nobuiltin, a program's own `sin` is not taken for the library's.
_ATTRIBUTES = "nobuiltin nounwind uwtable null_pointer_is_valid"
# With these, not even a call within the file is taken to reach the file's own definition.
_PREEMPTIBLE = ('!{i32 8, !"PIC Level", i32 2}', '!{i32 1, !"SemanticInterposition", i32 1}')
# Without this, LLVM would look for the stack protector's guard in the executable itself.
_FAR_GUARD = ('!{i32 7, !"direct-access-external-data", i32 0}',)
_PROTECTORS = {"": "", "plain": " ssp", "strong": " sspstrong"}


class Module(NamedTuple):
    lines: list[str]
    spans: list[Span]  # the source of each line, or NOWHERE

    @property
    def text(self) -> str:
        return "\n".join(self.lines) + "\n"


def settings_for(options: Options, programs: list[tac.Program], whole_program: bool) -> Settings:
    variables = [variable for program in programs for variable in program.globals]
    defined = {v.label for v in variables if v.defined and v.linkage != "internal"}
    c_library = LIBRARIES[options.target.system]
    link_names = {
        name: linked
        for name, linked in c_library.link_names().items()
        # Where minic's own version of a function is defined, the plain name is the library's.
        if name not in defined and OWN_PREFIX + name not in defined
    }
    if options.is_support:
        link_names["__minic_expect"] = "llvm.expect.i64"
    elif not whole_program:
        # What a program declares for itself may be its own function, in another object file.
        for variable in variables:
            if not variable.in_library and not needs_link_name(variable.label):
                link_names.pop(variable.label, None)
    return Settings(
        options.target,
        link_names,
        optimize=options.level >= 2,
        debug=options.debug_info,
        debug_variables=options.debug_info,
        counting=options.counting,
        checked=options.checked,
        is_support=options.is_support,
        alone=whole_program and len(programs) == 1,
        errno_unread=(
            whole_program
            and options.builtins
            and not library.reads_errno(variables, c_library.errno)
        ),
        builtins=options.builtins,
        preemptible=options.shareable and options.target.object_format == "ELF",
        attributes=_attributes(options, {v.label for v in variables if v.defined}),
        own_raise=any(v.defined and v.label == "raise" for v in variables),
    )


def _attributes(options: Options, defined: set[str]) -> str:
    """Those of every function that is defined."""
    text = _ATTRIBUTES + _PROTECTORS[options.stack_protector]
    # A huge frame must hit the stack's guard page, not jump over it.
    text += f' "probe-stack"="{options.target.stack_probe}"'
    if options.level < 2 or options.frame_pointers:
        text += ' "frame-pointer"="all"'
    if not options.builtins:
        return text + ' "no-builtins"'
    # Or else the loop in a program's own memset would become a call of memset.
    own = sorted(defined & library.MADE_UP_CALLS)
    return text + "".join(f' "no-builtin-{name}"' for name in own)


def write_module(
    program: tac.Program, settings: Settings, sources: Sources, file: SourceFile
) -> Module:
    module = ModuleWriter(settings, sources)
    if settings.debug:
        module.debug = DebugInfo(module.metadata, sources, file)

    if any(block.label.startswith(NEST) for each in program.functions for block in each.blocks):
        from minic.codegen.outlining import outline_nests

        program = outline_nests(program)
    if settings.optimize and not settings.is_support:
        may_copy = not (settings.debug_variables or settings.counting)
        program, module.keeping_calls = reshape_recursion(program, may_copy)
    variables = [g for g in program.globals if g.defined and not isinstance(g.type, types.Function)]
    body: list[tuple[str, Span]] = []
    for function in program.functions:
        body += [("", NOWHERE), *write_function(module, function)]
    body[:0] = [(line, g.span) for g in variables for line in _definition(module, g)]
    imported = [g for g in program.globals if not g.defined and g in module.mentioned]

    head = [
        f"source_filename = {quoted(file.name)}",
        f'target triple = "{settings.target.triple}"',
        "",
    ]
    # Two names may be linked as one, as `sinl` is `sin` where a long double is a double.
    by_name = {module.name(variable): variable for variable in imported}
    own = {module.name(variable) for variable in program.globals if variable.defined}
    declarations = [_declaration(module, by_name[name]) for name in by_name if name not in own]
    if RAISE in module.support and "@raise" in by_name:
        del module.support[RAISE]
    tail = ["", *(line for text in (*declarations, *module.support) for line in text.split("\n"))]
    tail += _constructors(module, program)
    tail += ["", f"attributes #0 = {{ {settings.attributes} }}"]
    flags = [*_PREEMPTIBLE * settings.preemptible, *_FAR_GUARD * (" ssp" in settings.attributes)]
    if module.debug:
        tail.append(f"!llvm.dbg.cu = !{{{module.debug.finish()}}}")
        flags += FLAGS
    if flags:
        tail.append(f"!llvm.module.flags = !{{{', '.join(map(module.metadata.node, flags))}}}")
    tail += module.metadata.lines()
    lines = [*head, *(line for line, _ in body), *tail]
    return Module(lines, [NOWHERE] * len(head) + [span for _, span in body] + [NOWHERE] * len(tail))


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
    group = module.comdat(variable)
    definition = f"{module.linkage(variable)} {kind} {' '.join(value)}{',' * bool(group)}{group}"
    return [f"{name} = {definition}, align {alignment(variable)}{described}"]


def _declaration(module: ModuleWriter, variable: Global) -> str:
    type, name = variable.type, module.name(variable)
    if not isinstance(type, types.Function):
        kind = "[0 x i8]" if isinstance(type, types.Array) else llvm_type(type)
        return f"{name} = external global {kind}, align {type.align}"
    settings = module.settings
    may_inline = settings.optimize and settings.builtins and variable.in_library
    if may_inline and (inline := library.absolute_value(variable)):
        module.need(inline[1])
        return inline[0]
    has_tables = LIBRARIES[settings.target.system].has_ctype_tables
    if (
        may_inline
        and has_tables
        and (inline := inline_definition(variable.label, type, module.tags))
    ):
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
