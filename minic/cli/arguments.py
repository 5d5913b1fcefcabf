"""The options that all compiling commands share, gcc's everyday ones among them."""

from __future__ import annotations

import argparse

from minic import targets
from minic.options import STANDARDS, Options

OBJECT_SUFFIXES = (".o", ".a", ".so")

# gcc's flags that ask for what minic does anyway, or for nothing that changes a program's meaning.
_HARMLESS = frozenset(
    "-pedantic -pedantic-errors -pipe -m64 -fPIC -fpic -fPIE -fpie -pie -fno-common "
    "-fno-builtin -fstack-protector -fstack-protector-strong -fno-stack-protector "
    "-fomit-frame-pointer -fno-omit-frame-pointer -funroll-loops -flto -fstrict-aliasing "
    "-mtune=native".split()
)
_SYNONYMS = {
    "-O": "-O1", "-Og": "-O1", "-Os": "-O2", "-Oz": "-O2", "-ansi": "--std=c89",
    "-g1": "-g", "-g2": "-g", "-g3": "-g", "-ggdb": "-g", "-ggdb3": "-g", "-W": "-Wextra",
}  # fmt: skip


class _Formatter(argparse.RawDescriptionHelpFormatter):
    def __init__(self, prog: str) -> None:
        # Asking for the terminal's width would import shutil at every start.
        super().__init__(prog, max_help_position=26, width=100)


def new_parser(
    command: str, usage: str, description: str, epilog: str = ""
) -> argparse.ArgumentParser:
    return argparse.ArgumentParser(
        f"minic {command}",
        f"minic {command} {usage}",
        description,
        epilog,
        formatter_class=_Formatter,
        allow_abbrev=False,
    )


def add_compile_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("compiling")
    add = group.add_argument
    add("-O", dest="level", type=int, choices=range(4), metavar="LEVEL",
        help="0: nothing; 1: minic's own passes; 2 or 3: LLVM's too")  # fmt: skip
    add("--std", "-std", default="", choices=STANDARDS, metavar="NAME",
        help="'fragment' for the course's grammar; c99 and c11 are accepted too")  # fmt: skip
    add("--checked", action="store_true", help="add run-time checks for overflow, bounds and more")
    add(
        "-I",
        dest="include_dirs",
        action="append",
        default=[],
        metavar="DIR",
        help="look for headers here too",
    )
    add(
        "-D",
        dest="defines",
        action="append",
        default=[],
        metavar="NAME[=VALUE]",
        help="define a macro",
    )
    add(
        "-U", dest="undefines", action="append", default=[], metavar="NAME", help="undefine a macro"
    )
    add(
        "-l",
        dest="libraries",
        action="append",
        default=[],
        metavar="NAME",
        help="link a library (-lm is always there)",
    )
    add(
        "-L",
        dest="library_dirs",
        action="append",
        default=[],
        metavar="DIR",
        help="look for libraries here too",
    )
    add("-w", dest="quiet", action="store_true", help="print no warnings")
    add("-W", dest="warning_flags", action="append", default=[], metavar="FLAG",
        help="-Werror makes warnings errors; -Wno-NAME turns one off")  # fmt: skip
    add("-g", dest="debug_info", action="store_true", help="add line tables for a debugger")
    add("--target", metavar="TRIPLE", help="x86_64-linux-gnu or aarch64-linux-gnu")
    add(
        "--cpu",
        "-march",
        "-mcpu",
        default="",
        metavar="NAME",
        help="the CPU to make code for (default: this one)",
    )
    add("--passes", metavar="LIST", help="run these passes, as in fold,copies")
    add("--no-pass", action="append", default=[], metavar="NAME", help="leave a pass out")
    add("--verify", action="store_true", help="check the three-address code after every pass")
    add("--time", action="store_true", help="print the time of each phase")
    add("--debug", action="store_true", help="show the traceback of a fault in minic")


def parse(parser: argparse.ArgumentParser, argv: list[str]) -> argparse.Namespace:
    words = []
    for word in argv:
        if word.startswith("-fsanitize"):
            parser.error(f"minic has no {word}; use --checked")
        if word not in _HARMLESS and not word.startswith(("-fdiagnostics-", "-fmessage-length")):
            words.append(_SYNONYMS.get(word, word))
    return parser.parse_intermixed_args(words)


def options_from(
    parser: argparse.ArgumentParser, args: argparse.Namespace, default_level: int = 2
) -> Options:
    target = targets.by_triple(args.target) if args.target else Options().target
    if target is None:
        parser.error(
            f"the target '{args.target}' is not supported; minic makes code for {targets.SUPPORTED}"
        )
    passes = (
        None
        if args.passes is None
        else [name.strip() for name in args.passes.split(",") if name.strip()]
    )
    if passes or args.no_pass:
        from minic.ir.passes.table import PASSES

        known = [each.name for each in PASSES]
        if unknown := [name for name in (*(passes or ()), *args.no_pass) if name not in known]:
            parser.error(f"there is no pass '{unknown[0]}'; the passes are {', '.join(known)}")
    if args.level is None:  # choosing passes means wanting to see their effect alone
        args.level = 1 if passes is not None else default_level
    if args.cpu:
        from minic.codegen.native import knows_cpu

        if not knows_cpu(target.triple, args.cpu):
            parser.error(f"'{args.cpu}' is not a CPU that LLVM knows for {target.architecture}")
    flags = args.warning_flags
    return Options(
        level=args.level,
        standard=args.std,
        include_dirs=args.include_dirs,
        defines=args.defines,
        undefines=args.undefines,
        warnings=not args.quiet,
        warnings_are_errors=[f for f in flags if f in ("error", "no-error")][-1:] == ["error"],
        silenced=[flag.removeprefix("no-") for flag in flags if flag.startswith("no-")],
        passes=passes,
        skipped_passes=args.no_pass,
        verify=args.verify,
        checked=args.checked,
        debug_info=args.debug_info,
        target=target,
        cpu=args.cpu,
    )


def split_files(files: list[str]) -> tuple[list[str], list[str]]:
    """The C files, and the files for the linker."""
    objects = [path for path in files if path.lower().endswith(OBJECT_SUFFIXES)]
    return [path for path in files if path not in objects], objects
