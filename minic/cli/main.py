"""The entry point. It picks the command, and turns every way of ending into an exit status."""

from __future__ import annotations

import gc
import os
import sys
from collections.abc import Callable
from typing import NoReturn

import minic
from minic.cli import importer
from minic.common.excerpts import printable
from minic.common.extending import ExtensionError
from minic.common.source import InputError
from minic.common.spelling import did_you_mean
from minic.native.hosts.console import is_broken_pipe, prepared_console

COMMANDS = {
    "run": "compile C files and run them at once",
    "build": "write an executable, an object file or assembly",
    "check": "print every error and warning",
    "show": "print the output of one phase",
    "explore": "write a web page with every phase, linked",
    "lab": "work exercises on automata, grammars and three-address code",
}


def _load(command: str) -> Callable[[list[str]], int]:
    """Imports take most of a command's time, so it loads none of the others."""
    match command:
        case "run":
            from minic.cli.run import main
        case "build":
            from minic.cli.build import main
        case "check":
            from minic.cli.check import main
        case "show":
            from minic.cli.show import main
        case "explore":
            from minic.cli.explore import main
        case "lab":
            from minic.cli.lab import main
    return main


def _help() -> str:
    commands = "\n".join(f"  {name:9} {summary}" for name, summary in COMMANDS.items())
    return (
        "usage: minic COMMAND ...\n\nA compiler for C99 that shows its work.\n\n"
        f"commands:\n{commands}\n\n"
        "Try 'minic run hello.c', then 'minic show tac hello.c'.\n"
        "'minic COMMAND --help' lists a command's options, and 'minic --version' the version."
    )


def dispatch(argv: list[str]) -> int:
    command = argv[0] if argv else ""
    if command in COMMANDS:
        return _load(command)(argv[1:])
    if command in ("-h", "--help", "help"):
        print(_help())
        return 0
    if command == "--version":
        print(f"minic {minic.__version__}")
        return 0
    if not command:
        print(_help(), file=sys.stderr)
        return 2
    advice = (
        f"try 'minic run {command}'"
        if command.lower().endswith(".c")
        else did_you_mean(command, COMMANDS)
    )
    print(
        f"minic: error: '{command}' is not a command; {advice or 'minic --help lists them'}",
        file=sys.stderr,
    )
    return 2


def main() -> NoReturn:
    gc.disable()  # one command makes little garbage, and collecting it costs a third of the time
    importer.install()
    argv = sys.argv[1:]
    own = argv.index("--") if "--" in argv else len(argv)
    debug = "--debug" in argv[:own]
    with prepared_console():
        try:
            status = _finished([word for word in argv[:own] if word != "--debug"] + argv[own:])
        except KeyboardInterrupt:
            status = 130
        except Exception as error:  # noqa: BLE001  (the one place where anything may be caught)
            status = _report(error, debug)
    if sys.stderr:
        sys.stderr.flush()
    os._exit(status)  # freeing a large tree node by node would only waste time


def _finished(argv: list[str]) -> int:
    try:
        status = dispatch(argv)
    except SystemExit as exit:  # from argparse
        status = exit.code if isinstance(exit.code, int) else 0
    if sys.stdout:
        sys.stdout.flush()
    return status


def _report(error: Exception, debug: bool) -> int:
    if isinstance(error, OSError) and is_broken_pipe(error):
        return 141
    if isinstance(error, InputError | OSError):
        print(f"minic: error: {printable(str(error))}", file=sys.stderr)
        return 1
    import traceback  # slow to import

    if debug:
        traceback.print_exception(error)
    if isinstance(error, ExtensionError):
        print(error, file=sys.stderr)
        return 70
    summary = f"{type(error).__name__}: {error}".splitlines()[0][:200]
    frame = traceback.extract_tb(error.__traceback__)[-1]
    print(
        f"minic: internal error: {summary}\n"
        f"This is a fault in minic, not in your program, at {frame.filename}:{frame.lineno}.\n"
        "If you have changed minic, start there; --verify checks the work of a new pass.\n"
        "--debug shows how it got there.",
        file=sys.stderr,
    )
    return 70
