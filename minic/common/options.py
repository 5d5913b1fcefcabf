"""The choices that shape one compilation."""

from collections.abc import Sequence

from minic.common import targets
from minic.common.targets import Target
from minic.common.tuples import NamedTuple

STANDARDS = (
    "fragment",
    *(f"{dialect}{year}" for dialect in ("c", "gnu") for year in (89, 90, 99, 11, 17, 18)),
)


class Options(NamedTuple):
    level: int = 2  # as in -O
    standard: str = ""
    include_dirs: Sequence[str] = ()
    defines: Sequence[str] = ()  # NAME or NAME=VALUE
    undefines: Sequence[str] = ()
    warnings: bool = True
    warnings_are_errors: bool = False
    silenced: Sequence[str] = ()  # the NAMEs of -Wno-NAME
    passes: Sequence[str] | None = None  # the names of passes to run instead of the level's own
    skipped_passes: Sequence[str] = ()
    verify: bool = False  # check the three-address code after every pass
    registers: int = 0  # rewrite the code to use only so many; 0 leaves allocation to LLVM
    checked: bool = False
    interpreted: bool = False  # add only those checks that the interpreter cannot make unaided
    show_vars: bool = False
    counting: bool = False
    debug_info: bool = False
    target: Target = targets.default()
    cpu: str = ""  # by default the host's own, or the baseline of another target
    is_support: bool = False  # the files are those of runtime/
    record: bool = False  # for the views: keep tokens, parser steps and the code before each pass
    pedantic: bool = False  # warn of each extension to standard C
    as_errors: Sequence[str] = ()  # the NAMEs of -Werror=NAME
    as_warnings: Sequence[str] = ()  # and of -Wno-error=NAME
    system_dirs: Sequence[str] = ()  # of -isystem
    system_headers: bool = False  # read the system's headers in place of the bundled ones
    threads: bool = False  # -pthread
    wraps: bool = False  # signed arithmetic wraps round
    strict_aliasing: bool = True  # objects of different types do not overlap
    builtins: bool = True  # a function with a standard name does what the standard says
    shareable: bool = False  # -fPIC: the code may go into a shared library
    stack_protector: str = ""  # or "plain" or "strong"
    frame_pointers: bool = False  # keep them in optimised code too
    colour: bool | None = None  # in messages; by default only on a terminal

    @property
    def is_fragment(self) -> bool:
        return self.standard == "fragment"

    @property
    def is_c89(self) -> bool:
        return self.standard.endswith(("89", "90"))

    @property
    def keeps_order(self) -> bool:
        """Whether loop nests must run as written: if they are watched, or sqrt may be anything."""
        return self.checked or self.interpreted or self.counting or not self.builtins

    def severity(self, warning: str) -> str:
        """What becomes of the warning with this name: "error", "warning" or nothing."""
        is_unasked = warning == "pedantic" and not self.pedantic
        if not self.warnings or warning in self.silenced or is_unasked:
            return ""
        is_error = self.warnings_are_errors or warning in self.as_errors
        return "error" if is_error and warning not in self.as_warnings else "warning"
