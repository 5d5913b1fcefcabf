"""What the runner is asked to run, what the two processes share, and what it reports."""

from ctypes import Structure, c_char, c_uint64

from minic.common.source import InputError
from minic.common.tuples import NamedTuple

STACK_BYTES = 8 << 20
CHECKED_STACK_BYTES = 64 << 20  # as in runtime/checks/checks.c


class Job(NamedTuple):
    """Either modules of LLVM IR with the libraries that they need, or a linked executable."""

    arguments: list[str]
    modules: tuple[list[str], list[str]] = ([], [])  # the program's, and the support code's
    machine: tuple[str, str, int] = ("", "", 0)
    whole_program: bool = True
    libraries: tuple[str, ...] = ()
    reads_input: bool = False
    writes_wide: bool = False
    handles_signals: bool = True
    stack_bytes: int = STACK_BYTES
    constructors: tuple[str, ...] = ()
    executable: str = ""
    most_output: int = 0  # bytes in any one file, if there is a limit


class Record(Structure):
    """Lies in memory that both processes share, so it outlasts any crash."""

    _fields_ = (
        ("process", c_uint64),  # the child's id
        ("started_at", c_uint64),  # by time.perf_counter_ns; 0 until the program is compiled
        ("stack_end", c_uint64),  # its lowest address
        ("executed", c_uint64),  # instructions, under --count
        ("fault", c_uint64),  # the host's own number for a crash that was caught
        ("fault_address", c_uint64),
        ("lacks_llvm", c_uint64),
        ("failure", c_char * 2048),  # why the program could not be started
    )


class Outcome(NamedTuple):
    status: int  # 128 + N for signal N, as Linux numbers them
    crash: str = ""  # what happened, if the program died and the user did not ask for that
    executed: int = 0
    started_at: float = 0  # by time.perf_counter
    timed_out: bool = False


class BackEndFault(Exception):
    """The child failed before the program began, which is a fault in minic."""


class NoLlvm(InputError):
    def __init__(self, reason: object) -> None:
        super().__init__(f"native code needs llvmlite, which cannot be loaded here ({reason})")
