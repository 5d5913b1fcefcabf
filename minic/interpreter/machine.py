"""Links a program's three-address code, runs it, and says how it ended.

Each function is translated into Python when it is first called. It takes the depth of the stack
and then its arguments. Python's calls of Python use no machine stack, so recursion can go deep.
"""

from __future__ import annotations

import os
import time
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache, partial
from typing import Any

from minic.common.diagnostics import count
from minic.common.recursion import room_for
from minic.common.tuples import NamedTuple
from minic.compilation import Compilation
from minic.interpreter import faults, meanings, values
from minic.interpreter.faults import Cut, Exit, Fault, Site, Unset
from minic.interpreter.library import control, table
from minic.interpreter.library.show_vars import show_variable
from minic.interpreter.library.state import Library
from minic.interpreter.loading import lay_out
from minic.interpreter.memory import STACK_BYTES, Memory
from minic.interpreter.recorder import Recorder
from minic.interpreter.system import System
from minic.interpreter.translation import Mode, translate
from minic.ir import tac
from minic.ir.operands import Variable
from minic.native.crashes import Death
from minic.sema import types

Code = Callable[..., Any]
_BETWEEN_LOOKS = 2_000  # instructions, for a run that has a time limit
_INDIRECT_BYTES = STACK_BYTES // 200  # a call that Python's own C code makes does use its stack


class Outcome(NamedTuple):
    status: int
    executed: int = 0
    report: Sequence[str] = ()  # the lines about a fault, or about leaks
    fault: Fault | None = None
    crash: str = ""  # what happened, if it was aborted
    cut: str = ""  # the limit that stopped it, if one did


class _Callees(dict[int, Code]):
    """What one call has reached, by address."""

    def __init__(self, link: Callable[[int], Code]) -> None:
        self.link = link

    def __missing__(self, pointer: int) -> Code:
        self[pointer] = self.link(pointer)
        return self[pointer]


class Machine:
    def __init__(
        self,
        c: Compilation,
        system: System,
        timeout: float | None = None,
        recorder: Recorder | None = None,
    ) -> None:
        """`c` has been through `loading.prepare`."""
        self.c, self.sources, self.recorder = c, c.sources, recorder
        self.mode = Mode(
            c.options.counting or timeout is not None, timeout is not None, bool(recorder)
        )
        self.memory = memory = Memory(c.sources, system.memory_bytes)
        self.library = Library(memory, system, c.options.target, self._call_back)
        self.library.deadline = None if timeout is None else time.monotonic() + timeout
        if recorder:
            recorder.start(self.library)
        self.statics = lay_out(c.programs(), self.library)
        self._names: dict[int, str] = {}
        self._sites: dict[str, list[Site]] = {}
        self.namespace: dict[str, Any] = {
            "SITES_BY_LINE": self._sites, "executed": 0, "next_look": 0,
            "look_at_clock": self._look_at_clock, "recorder": recorder, "library": self.library,
            "objects": memory.objects, "stack": memory.stack, "push": memory.push,
            "pop_to": memory.pop_to, "load": memory.load, "store": memory.store,
            "read": memory.read, "write": memory.write, "Bytes": values.Bytes, "Unset": Unset,
            "convert": values.convert, "operate": values.operate, "fail": meanings.fail,
            "stack_overflow": faults.stack_overflow, "show_variable": show_variable,
            "set_jump": control.set_jump, "LongJump": control.LongJump, "let_go": faults.let_go,
        }  # fmt: skip

    # ---- Linking

    def constant(self, value: object) -> str:
        if id(value) not in self._names:
            self._names[id(value)] = name = f"k{len(self._names)}"
            self.namespace[name] = value
        return self._names[id(value)]

    def callee(self, call: tac.Call, pointer: str) -> str:
        function = self.statics[call.callee].holds if call.callee else None
        if isinstance(function, tac.Function) and _agree(call.signature, function.signature):
            return self._name_of(function)
        return f"{self.constant(_Callees(partial(self._link, call)))}[{pointer}]"

    def _name_of(self, function: tac.Function) -> str:
        """The name stands at first for a stub, which translates the function."""
        name = f"code_of_{self.constant(function)}"
        self.namespace.setdefault(name, lambda *given: self._code_of(function)(*given))
        return name

    def _code_of(self, function: tac.Function) -> Code:
        name = self._name_of(function)
        if name not in self._sites:
            lines = translate(function, self, self.mode)
            self._sites[name] = [site for _, site in lines]
            # The source has nothing from the program but numbers, cleaned names and repr's strings.
            exec(compile("\n".join(text for text, _ in lines), name, "exec"), self.namespace)
            self.namespace[name] = self.namespace["function"]
        code: Code = self.namespace[name]
        return code

    def _link(self, call: tac.Call, pointer: int) -> Code:
        """What to call for an address, with conversions if the two ends disagree."""
        found, offset = self.memory.find(pointer)
        if not pointer:
            raise Fault("this calls a null function pointer")
        if found.kind != "function" or offset:
            raise Fault(f"this calls the address {pointer:#x}, where there is no function")
        if isinstance(found.holds, str):
            return table.bind(self.library, found.holds, call)
        code = self._code_of(found.holds)
        if _agree(call.signature, found.holds.signature):
            return code
        return _loosely(code, found.holds, call)

    def _call_back(self, pointer: int, result: types.Type, *parameters: types.Type) -> Code:
        """For the library, which calls the program's functions in qsort and at exit."""
        dest = Variable("result", result, "temporary", self.library.span) if result.size else None
        code = self._link(
            tac.Call(self.library.span, dest, [], tac.Signature(result, parameters)), pointer
        )
        return partial(code, self.library.depth + _INDIRECT_BYTES)

    def _look_at_clock(self) -> None:
        self.namespace["next_look"] = self.namespace["executed"] + _BETWEEN_LOOKS
        self.library.look_at_clock()

    # ---- Running

    def run(self, arguments: Sequence[str]) -> Outcome:
        try:
            with room_for(STACK_BYTES):  # `depth` stops the program long before
                outcome = self._outcome(arguments)
        finally:
            with suppress(Cut):
                self.library.close()
        return outcome._replace(executed=self.namespace["executed"])

    def _outcome(self, arguments: Sequence[str]) -> Outcome:
        try:
            control.exit(self.library, self._main(arguments))
        except Exit as end:
            faults.let_go(end)
            if end.signal:
                death = Death(end.signal, end.status)
                return Outcome(death.status, crash=death.explain(None, 0))
            return Outcome(end.status & 255, report=self._leaks())
        except Fault as fault:
            faults.let_go(fault)
            fault.calls = fault.calls or [Site("main", self.library.span)]
            lines = faults.report(fault, self.sources)
            return Outcome(faults.STATUS, report=lines, fault=fault.with_traceback(None))
        except Cut as cut:
            faults.let_go(cut)
            return Outcome(Death("SIGKILL").status, cut=str(cut))
        except MemoryError:
            return Outcome(faults.STATUS, crash="the interpreter ran out of memory")

    def _main(self, arguments: Sequence[str]) -> int:
        functions = [function for program in self.c.programs() for function in program.functions]
        main = next(
            f for f in functions if f.symbol.label == "main" and f.symbol.linkage != "internal"
        )
        library = self.library
        library.span = main.symbol.span
        library.program = os.path.splitext(self.c.units[0].file.name)[0]
        words = [os.fsencode(word) for word in (library.program, *arguments)]
        given = [len(words), library.new_list("'argv'", words), 0]
        if len(main.parameters) > 2:
            variables = [b"=".join(pair) for pair in library.environment.items()]
            given[2] = library.new_list("the environment", variables)
        for function in sorted(functions, key=lambda each: each.symbol.label):
            if function.is_constructor:
                self._call_back(self.statics[function.symbol].start, types.VOID)()
        status = self._code_of(main)(0, *_received(main, given))
        return int(status) if main.signature.result.is_integer else 0

    def _leaks(self) -> list[str]:
        options = self.c.options
        if not options.warnings or "memory-leak" in options.silenced or not self.library.has_exited:
            return []
        blocks = Counter(block.made_at for block in self.memory.heap)
        sizes = Counter(dict.fromkeys(blocks, 0))
        for block in self.memory.heap:
            sizes[block.made_at] += block.size
        lines = []
        for span, number in sorted(blocks.items()):
            text = f"{count(number, 'block')} ({count(sizes[span], 'byte')}) allocated here "
            text += f"{'was' if number == 1 else 'were'} never freed [-Wmemory-leak]"
            lines += faults.message(span, "warning", text, self.sources)
        return lines


def _agree(call: tac.Signature, function: tac.Signature) -> bool:
    passed = call.parameters[: function.fixed]
    ours, theirs = (call.result, *passed), (function.result, *function.parameters)
    return [(t.machine, t.size) for t in ours] == [(t.machine, t.size) for t in theirs]


def _received(function: tac.Function, given: Sequence[Any]) -> list[Any]:
    wanted = function.signature.parameters
    if len(given) < len(wanted):
        needs = count(len(wanted), "argument")
        raise Fault(f"'{function.name}' takes {needs}, but this call gives {len(given)}")
    what = f"an argument of '{function.name}'"
    fixed = [values.received(value, type, what) for value, type in zip(given, wanted, strict=False)]
    return fixed if function.signature.fixed is None else [*fixed, *given[len(wanted) :]]


def _loosely(code: Code, function: tac.Function, call: tac.Call) -> Code:
    """For a call with no prototype, or through a pointer that was cast."""
    what = f"the result of '{function.name}'"

    def adapted(depth: int, *given: Any) -> Any:
        taken = _received(function, given)
        result = _spreader(len(taken))(code, depth, taken)
        return values.received(result, call.signature.result, what) if call.dest else None

    return adapted


@cache
def _spreader(number: int) -> Code:
    """It does `code(depth, *given)`, which written so would use the machine's stack."""
    listed = "".join(f", given[{n}]" for n in range(number))
    spreader: Code = eval(f"lambda code, depth, given: code(depth{listed})", {})
    return spreader
