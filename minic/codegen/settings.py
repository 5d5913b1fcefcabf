"""The options and all of a program's files in; what the back end may assume and must add out."""

from minic.codegen import library
from minic.common.c_libraries import LIBRARIES, OWN_PREFIX, needs_link_name
from minic.common.options import Options
from minic.common.targets import Target
from minic.common.tuples import NamedTuple
from minic.ir import tac
from minic.ir.operands import Global

# With null_pointer_is_valid, using a null pointer crashes rather than being optimised away.
# With nobuiltin, a program's own `sin` is not taken for the library's.
_ATTRIBUTES = "nobuiltin nounwind uwtable null_pointer_is_valid"
_PROTECTORS = {"": "", "plain": " ssp", "strong": " sspstrong"}


class Settings(NamedTuple):
    target: Target
    link_names: dict[str, str]  # of the library's functions that are not linked by their own
    optimize: bool = False  # LLVM's passes will run, so it is worth telling them what C promises
    debug: bool = False  # write a line table
    debug_variables: bool = False  # and say where the variables are
    counting: bool = False
    checked: bool = False
    is_support: bool = False  # the unit is from runtime/
    alone: bool = False  # this unit is the whole program, so only `main` need be visible
    errno_unread: bool = False  # nothing in the whole program looks at errno
    own_raise: bool = False  # the program has a function of that name
    builtins: bool = True  # the library's functions do what the standard says
    preemptible: bool = False  # as in a shared library, another file's definition may win
    attributes: str = ""  # of every function that is defined


def settings_for(options: Options, programs: list[tac.Program], whole_program: bool) -> Settings:
    variables = [variable for program in programs for variable in program.globals]
    defined = {variable.label for variable in variables if variable.defined}
    errno = LIBRARIES[options.target.system].errno
    return Settings(
        options.target,
        _link_names(options, variables, whole_program),
        optimize=options.level >= 2,
        debug=options.debug_info,
        debug_variables=options.debug_info,
        counting=options.counting,
        checked=options.checked,
        is_support=options.is_support,
        alone=whole_program and len(programs) == 1,
        errno_unread=whole_program
        and options.builtins
        and not library.reads_errno(variables, errno),
        builtins=options.builtins,
        preemptible=options.shareable and options.target.object_format == "ELF",
        attributes=_attributes(options, defined),
        own_raise="raise" in defined,
    )


def _link_names(options: Options, variables: list[Global], whole_program: bool) -> dict[str, str]:
    exported = {v.label for v in variables if v.defined and v.linkage != "internal"}
    link_names = {
        name: linked
        for name, linked in LIBRARIES[options.target.system].link_names().items()
        # Where minic's own version of a function is defined, the plain name is the library's.
        if name not in exported and OWN_PREFIX + name not in exported
    }
    if options.is_support:
        link_names["__minic_expect"] = "llvm.expect.i64"
    elif not whole_program:
        # What a program declares for itself may be its own function, in another object file.
        for variable in variables:
            if not variable.in_library and not needs_link_name(variable.label):
                link_names.pop(variable.label, None)
    return link_names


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
