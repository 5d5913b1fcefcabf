"""The state of writing LLVM IR: one ModuleWriter, and a FunctionWriter for each function.

A variable lives in an `alloca`, and LLVM's first passes turn those into SSA form. A temporary
that is used only in the block that sets it is an SSA value from the start.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from minic.codegen import notation
from minic.codegen.abi.conventions import CONVENTIONS
from minic.codegen.aliasing import AliasTags
from minic.codegen.library import MADE_UP_CALLS
from minic.codegen.notation import Metadata, identifier, llvm_type
from minic.codegen.settings import Settings
from minic.common.link_names import is_entry_point
from minic.common.source import NOWHERE, Sources, Span
from minic.ir import tac
from minic.ir.analysis.uses import crossing_variables
from minic.ir.operands import Address, Constant, Global, Operand, Variable
from minic.sema.types import Array, Integer

if TYPE_CHECKING:
    from minic.codegen.debug import DebugInfo


class ModuleWriter:
    def __init__(self, settings: Settings, sources: Sources) -> None:
        self.sources = sources
        self.settings = settings
        self.convention = CONVENTIONS[settings.target.convention]
        self.metadata = Metadata()
        self.tags = AliasTags(self.metadata, settings.is_support)
        self.debug: DebugInfo | None = None
        self.support: dict[str, None] = {}  # declarations and helpers that the code needs
        self.mentioned: set[Global] = set()
        # A check must be able to look at an address that is out of bounds.
        self.gep = "getelementptr" if settings.checked else "getelementptr inbounds"
        self.keeping_calls: set[Global] = set()  # functions whose calls must not become jumps
        self._strings: dict[str, str] = {}

    def is_private(self, variable: Global) -> bool:
        is_hidden = self.settings.alone and not is_entry_point(variable.label)
        return variable.defined and (variable.linkage == "internal" or is_hidden)

    def linkage(self, variable: Global) -> str:
        if self.is_private(variable):
            return "internal"
        place = "dso_preemptable" if self.settings.preemptible else "dso_local"
        if variable.visibility and self.settings.target.object_format == "ELF":
            place = variable.visibility
        return f"weak_odr {place}" if variable.linkage == "inline" else place

    def comdat(self, variable: Global) -> str:
        """A COFF linker merges the copies of a definition only if each is in a named group."""
        is_merged = variable.linkage == "inline" and not self.is_private(variable)
        if not is_merged or self.settings.target.object_format != "COFF":
            return ""
        self.need(f"${self.name(variable)[1:]} = comdat any")
        return " comdat"

    def name(self, variable: Global) -> str:
        self.mentioned.add(variable)
        label = variable.label
        if label in MADE_UP_CALLS and self.is_private(variable):
            label += ".own"  # so that LLVM's own calls still reach the library
        elif not variable.defined:
            label = self.settings.link_names.get(label, label)
        return f"@{identifier(label)}"

    def address(self, address: Address) -> str:
        assert isinstance(address.variable, Global)
        name = self.name(address.variable)
        return f"getelementptr (i8, ptr {name}, i64 {address.offset})" if address.offset else name

    def need(self, text: str) -> None:
        self.support[text] = None

    def string(self, text: str) -> str:
        """The name of a constant C string."""
        data = text.encode(errors="surrogateescape") + b"\0"
        name = self._strings.setdefault(text, f"@.text.{len(self._strings)}")
        self.need(
            f"{name} = private unnamed_addr constant [{len(data)} x i8] c{notation.string(data)}"
        )
        return name


def padding(variable: Variable) -> tuple[int, int]:
    """The unused bytes before and after a padded global. See runtime/checks/objects.c."""
    return max(alignment(variable), 32), 32


def alignment(variable: Variable) -> int:
    """An array of 16 bytes or more is aligned for vector instructions, as the x86-64 ABI asks."""
    roomy = isinstance(variable.type, Array) and variable.type.size >= 16
    return max(variable.type.align, variable.type.bare.align, variable.align, 16 if roomy else 1)


class FunctionWriter:
    def __init__(self, module: ModuleWriter, function: tac.Function) -> None:
        self.module = module
        self.function = function
        self.allocas: list[str] = []
        self.lines: list[str] = []
        self.spans: list[Span] = []  # the source of each line
        self.span = NOWHERE
        self.location = ""  # the debug metadata of `span`
        self.scaled: dict[str, tuple[str, int]] = {}  # values known to be index * element size
        self.borrowed: set[Variable] = set()  # parameters that live in the caller's memory
        self.disguised: dict[Address, str] = {}  # in this instruction; see undefined.py
        self.signposts: dict[Variable, str] = {}  # cells that lead a debugger to padded locals
        self.short_lived: set[Variable] = set()  # LLVM is told when their block starts
        self.slots: dict[Variable, str] = {}
        self._values: dict[Variable, str] = {}
        self._count = 0
        self._carried = crossing_variables(function)

    # ---- Lines

    def emit(self, text: str) -> None:
        self.lines.append(f"  {text}{self.location}")
        self.spans.append(self.span)

    def compute(self, text: str) -> str:
        self._count += 1
        name = f"%v{self._count}"
        self.lines.append(f"  {name} = {text}{self.location}")
        self.spans.append(self.span)
        return name

    def emit_into(self, dest: Variable | None, text: str) -> None:
        """Emits an instruction, whose result goes to `dest` if there is one."""
        if dest:
            self.set(dest, self.compute(text))
        else:
            self.emit(text)

    def label(self, name: str) -> None:
        self.lines.append(f"{name}:")
        self.spans.append(NOWHERE)

    def new_label(self, purpose: str) -> str:
        self._count += 1
        return f"{purpose}.{self._count}"

    def scratch(self, size: int, align: int) -> str:
        self._count += 1
        self.allocas.append(f"  %v{self._count} = alloca [{size} x i8], align {align}")
        return f"%v{self._count}"

    def copy_bytes(self, to: str, source: str, size: int, volatile: bool = False) -> None:
        self.module.need("declare void @llvm.memcpy.p0.p0.i64(ptr, ptr, i64, i1)")
        arguments = f"ptr {to}, ptr {source}, i64 {size}, i1 {str(volatile).lower()}"
        self.emit(f"call void @llvm.memcpy.p0.p0.i64({arguments})")

    def clearing(self, place: str, size: int) -> str:
        self.module.need("declare void @llvm.memset.p0.i64(ptr, i8, i64, i1)")
        return f"call void @llvm.memset.p0.i64(ptr {place}, i8 0, i64 {size}, i1 false)"

    # ---- Operands

    def slot(self, variable: Variable) -> str:
        """The address of a variable."""
        slot = self.slots.get(variable)
        if slot is None:
            if isinstance(variable, Global):
                slot = self.module.name(variable)
            else:
                slot = f"%{identifier(variable.name + '.addr')}"
                self.allocas.append(
                    f"  {slot} = alloca {llvm_type(variable.type)}, align {alignment(variable)}"
                )
            self.slots[variable] = slot
        return slot

    def lives_at(self, variable: Variable, pointer: str) -> None:
        self.slots[variable] = pointer
        self.borrowed.add(variable)

    def get(self, operand: Operand) -> str:
        if isinstance(operand, Variable):
            return self._values.get(operand) or self.compute(
                f"load {llvm_type(operand.type)}, ptr {self.slot(operand)}{self._tag(operand)}"
            )
        if isinstance(operand, Constant):
            return notation.number(operand.value, operand.type)
        if operand in self.disguised:
            return self.disguised[operand]
        slot = self.slot(operand.variable)
        if not operand.offset:
            return slot
        return self.compute(f"getelementptr i8, ptr {slot}, i64 {operand.offset}")

    def typed(self, operand: Operand) -> str:
        return f"{llvm_type(operand.type)} {self.get(operand)}"

    def get_long(self, operand: Operand) -> str:
        """An integer operand, widened to 64 bits."""
        type = operand.type
        if isinstance(operand, Constant) or not isinstance(type, Integer) or type.size == 8:
            return self.get(operand)
        return self.compute(f"{'sext' if type.signed else 'zext'} {self.typed(operand)} to i64")

    def set(self, variable: Variable | None, value: str) -> None:
        assert variable
        if variable.kind == "temporary" and not variable.aliased and variable not in self._carried:
            self._values[variable] = value
        else:
            slot = self.slot(variable)
            self.emit(f"store {llvm_type(variable.type)} {value}, ptr {slot}{self._tag(variable)}")

    def _tag(self, variable: Variable) -> str:
        is_useful = variable.aliased and self.module.settings.optimize
        return self.module.tags.of_scalar(variable.type) if is_useful else ""
