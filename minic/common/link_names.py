"""The names that mean something to the compiler, its support code and the runner alike."""

SUPPORT_PREFIX = "__minic_"  # starts the names that runtime/ defines
CONSTRUCTOR_PREFIX = "minic.start."  # starts the label of a function that runs before main
# Those run in order of priority: --checked's, then the program's. One that registers destructors
# comes just before the constructors of their priority, of which 101 is the first.
CHECKS_FIRST, DESTRUCTORS_FIRST, LAST_PRIORITY = 99, 100, 65535
COUNTER = "__minic_executed"  # of --count
RETURNS_TWICE = frozenset(
    {"setjmp", "_setjmp", "sigsetjmp", "__sigsetjmp", "__intrinsic_setjmp", "vfork", "getcontext"}
)
# How the labels begin of a reordered loop nest, which becomes a function, and of what follows it.
NEST, AFTER_NEST = "__nest_", "__after_"


def is_entry_point(label: str) -> bool:
    """Whether something outside the program calls this."""
    return label == "main" or label.startswith(CONSTRUCTOR_PREFIX)


def constructor_label(priority: int, unique: str) -> str:
    return f"{CONSTRUCTOR_PREFIX}{priority:05}.{unique}"


def priority_of(label: str) -> int:
    return int(label.removeprefix(CONSTRUCTOR_PREFIX).partition(".")[0])
