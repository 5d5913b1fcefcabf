"""The options that all compiling commands share, gcc's everyday ones among them."""

from __future__ import annotations

import argparse
import os
import sys

from minic.cli import gcc_flags, warning_flags
from minic.common import limits, targets
from minic.common.excerpts import printable
from minic.common.options import STANDARDS, Options
from minic.common.targets import Target

OBJECT_SUFFIXES = (".o", ".a", ".so", ".obj", ".lib", ".dll", ".dylib")
LINKER_FLAGS = ("-static", "-s", "-shared", "-rdynamic")

argparse._ = str  # type: ignore[attr-defined]  # minic speaks only English; asking is slow


class _Formatter(argparse.RawDescriptionHelpFormatter):
    def __init__(self, prog: str) -> None:
        # Asking for the terminal's width would import shutil at every start.
        super().__init__(prog, max_help_position=26, width=100)

    def _split_lines(self, text: str, width: int) -> list[str]:
        from textwrap import wrap

        return wrap(text, width, break_on_hyphens=False)  # a name such as left-factor stays whole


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
    add = parser.add_argument_group("compiling").add_argument

    def switch(flag: str, help: str, dest: str | None = None) -> None:
        add(flag, action="store_true", dest=dest, help=help)

    def repeatable(flag: str, metavar: str, dest: str, help: str) -> None:
        add(flag, action="append", default=[], metavar=metavar, dest=dest, help=help)

    levels = "0: nothing; 1: minic's own passes; 2 or 3: loop nests, then LLVM's passes"
    add("-O", dest="level", type=int, choices=range(4), metavar="LEVEL", help=levels)
    standards = "'fragment' for the course's grammar, or as in gcc: c99, gnu11 and so on"
    add("--std", "-std", default="", choices=STANDARDS, metavar="NAME", help=standards)
    switch("--checked", "add run-time checks for overflow, bounds and more")
    repeatable("-I", "DIR", "include_dirs", "look for headers here too")
    repeatable("-isystem", "DIR", "system_dirs", "likewise, and give no warnings about them")
    switch("--system-headers", "read the system's headers in place of the bundled ones")
    repeatable("-D", "NAME[=VALUE]", "defines", "define a macro")
    repeatable("-U", "NAME", "undefines", "undefine a macro")
    repeatable("-l", "NAME", "libraries", "link a library (-lm is always there)")
    repeatable("-L", "DIR", "library_dirs", "look for libraries here too")
    switch("-w", "print no warnings", dest="quiet")
    warnings = "-Werror[=NAME] makes warnings errors; -Wno-NAME hides one; "
    warnings += "-Wpedantic, or -pedantic, warns of what is not standard C"
    repeatable("-W", "FLAG", "warning_flags", warnings)
    switch("-g", "add what a debugger needs", dest="debug_info")
    add("-g0", action="store_false", dest="debug_info", help=argparse.SUPPRESS)
    switch("-pthread", "compile and link for POSIX threads", dest="threads")
    add("--target", metavar="TRIPLE", help=targets.NAMES)
    cpus = "the CPU to make code for (default: this one)"
    add("--cpu", "-march", "-mcpu", default="", metavar="NAME", help=cpus)
    add("--passes", metavar="LIST", help="run these passes, as in fold,copies")
    repeatable("--no-pass", "NAME", "no_pass", "leave a pass out")
    switch("--verify", "check the three-address code after every pass")
    switch("--time", "print the time of each phase")
    switch("--debug", "show the traceback of a fault in minic")


def refuse_images(parser: argparse.ArgumentParser, path: str | None, advice: str) -> None:
    """Text under such a name would only be a picture that does not open."""
    suffix = os.path.splitext(path or "")[1].lower()
    if suffix in (".png", ".pdf", ".jpg", ".jpeg"):
        parser.error(f"{suffix} files cannot be written; {advice}")


def register_count(text: str) -> int:
    """The K of --registers."""
    allowed = limits.REGISTERS
    if not (text.isdecimal() and len(text) < 9 and int(text) in allowed):
        raise argparse.ArgumentTypeError(
            f"K goes from {allowed[0]} to {allowed[-1]}, since p[i] needs two registers at once"
        )
    return int(text)


def parse(parser: argparse.ArgumentParser, argv: list[str]) -> argparse.Namespace:
    """The result also has `words`, for the options whose order matters, and `switches`."""
    try:
        words, switches = gcc_flags.sort_out(argv, parser._option_string_actions)
    except gcc_flags.BadFlag as bad:
        parser.error(str(bad))
    args = parser.parse_intermixed_args(words)
    args.words, args.switches = words, switches
    return args


def _target(parser: argparse.ArgumentParser, args: argparse.Namespace) -> Target:
    target = targets.by_triple(args.target) if args.target else Options().target
    if target is None:
        parser.error(f"'{args.target}' is not supported; the targets are {targets.NAMES}")
    if args.cpu:
        from minic.native.building import require_llvm

        require_llvm()
        from minic.native.machine_code import knows_cpu

        if not knows_cpu(target.triple, args.cpu):
            parser.error(f"'{args.cpu}' is not a CPU that LLVM knows for {target.architecture}")
    if args.switches.get("stack_protector") and target.object_format == "COFF":
        parser.error(f"minic has no -fstack-protector for {target.name}")
    return target


def _passes(parser: argparse.ArgumentParser, args: argparse.Namespace) -> list[str] | None:
    chosen = (args.passes or "").replace(",", " ").split()
    if chosen or args.no_pass:
        from minic.ir.passes.levels import pass_names

        known = pass_names()
        if unknown := [name for name in (*chosen, *args.no_pass) if name not in known]:
            parser.error(f"there is no pass '{unknown[0]}'; the passes are {', '.join(known)}")
    return None if args.passes is None else chosen


def options_from(
    parser: argparse.ArgumentParser, args: argparse.Namespace, default_level: int = 2
) -> Options:
    target, passes = _target(parser, args), _passes(parser, args)
    if args.level is None:  # choosing passes means wanting to see their effect alone
        args.level = 1 if passes is not None else default_level
    options = Options(
        level=args.level,
        standard=args.std,
        include_dirs=[path for path in args.include_dirs if path not in args.system_dirs],
        system_dirs=args.system_dirs,
        system_headers=args.system_headers,
        threads=args.threads,
        defines=args.defines,
        undefines=gcc_flags.left_undefined(args.words),
        warnings=not args.quiet,
        passes=passes,
        skipped_passes=args.no_pass,
        verify=args.verify,
        checked=args.checked,
        debug_info=args.debug_info,
        target=target,
        cpu=args.cpu,
        **args.switches,
    )
    for name in warning_flags.unknown_errors(args.warning_flags) if options.warnings else ():
        text = f"-Werror={printable(name)} has no effect, since minic has no such warning"
        print(f"minic: warning: {text}", file=sys.stderr)
    return warning_flags.applied(options, args.warning_flags)


def split_files(files: list[str]) -> tuple[list[str], list[str]]:
    """The C files, and the files for the linker."""
    objects = [path for path in files if path.lower().endswith(OBJECT_SUFFIXES)]
    return [path for path in files if path not in objects], objects


def linker_words(args: argparse.Namespace) -> list[str]:
    """The files and flags that are for the linker, in their order."""
    _, objects = split_files(args.files)
    words = []
    for word in args.words:
        if word.startswith(("-l=", "-L=")):
            words.append(word.replace("=", "", 1))
        elif word.startswith("-Wl,") or word in LINKER_FLAGS:
            words.append(word)
        elif word in objects:  # the linker must not take a file's name for an option
            words.append(os.path.join(".", word) if word[0] in "-@" else word)
    return words
