"""`minic build`"""

from __future__ import annotations

import argparse
import os
from tempfile import TemporaryDirectory

from minic import pipeline
from minic.cli import arguments, dependencies, output
from minic.common.diagnostics import Stop
from minic.common.options import Options
from minic.common.source import InputError
from minic.compilation import Compilation
from minic.native import building, linker
from minic.native.linkage import Linkage

# Where to stop. Of several, the earliest wins.
_FORMS = {"-E": "preprocessed", "-S": "assembly", "-c": "object"}


def _parser() -> argparse.ArgumentParser:
    parser = arguments.new_parser(
        "build",
        "FILE... [-o OUT] [-c | -S | -E] [options]",
        "Write an executable, linked by the system's cc; or an object file, or assembly.",
        'It takes the flags of an ordinary Makefile: make CC="minic build"',
    )
    add = parser.add_argument
    add(
        "files", nargs="+", metavar="FILE", help="a C, .tac, .o or .a file, or - for standard input"
    )
    add(
        "-o", dest="output", metavar="OUT", help="where to write (default: a.out, NAME.o or NAME.s)"
    )
    add("-c", action="store_true", help="compile, but do not link")
    add("-S", action="store_true", help="write assembly")
    add("-E", action="store_true", help="only preprocess, and print the result")
    add("-P", dest="markers", action="store_false", help="with -E, leave out the line markers")
    add("-shared", action="store_true", help="write a shared library")
    add("-static", "-s", "-rdynamic", action="store_true", help="for the linker, as in gcc")
    arguments.add_compile_options(parser)
    dependencies.add_options(parser)
    return parser


def main(argv: list[str]) -> int:
    parser = _parser()
    args = arguments.parse(parser, argv)
    args.only_rules = args.rules in ("-M", "-MM")
    args.E |= args.only_rules
    args.form = next((form for flag, form in _FORMS.items() if getattr(args, flag[1])), None)
    options = arguments.options_from(parser, args)
    sources, objects = arguments.split_files(args.files)
    if problem := _misuse(args, options, sources, objects):
        parser.error(problem)
    for path in objects:
        if not os.path.isfile(path):
            raise InputError(f"cannot read '{path}': no such file")
    if args.output:
        output.refuse_to_overwrite(args.output, args.files)

    shareable = options.shareable or (args.shared and not args.form)
    c = Compilation(options._replace(show_vars=options.is_fragment, shareable=shareable))
    for path in sources:
        c.add_file(path)
    try:
        with output.progress(c):
            products = _products(c, args)
    except Stop:
        return 1
    finally:
        output.print_messages(c)
    files = {path: unit.file for path, unit in zip(sources, c.units, strict=True)}
    rules = dependencies.rule_files(args, files)
    inputs = [*args.files, *(file.name for file in c.sources.files)]
    for path, content in products:
        output.write_output(path, content, inputs, executable=not args.form)
    for rules_path, text in rules.items():
        output.write_output(rules_path, os.fsencode(text), inputs)
    if args.time:
        output.print_times(c)
    return 0


def _misuse(
    args: argparse.Namespace, options: Options, sources: list[str], objects: list[str]
) -> str:
    if args.form and objects:
        return f"'{objects[0]}' is compiled already; leave out -c, -S or -E to link it"
    if args.form and args.output and len(sources) > 1:
        return "-o names one file, but -c, -S and -E write one for each C file"
    if (args.rules_file or args.rule_targets) and not args.rules:
        return "-MF and -MT need one of -MM, -M, -MMD and -MD"
    if args.shared and not args.form and options.target.object_format != "ELF":
        return f"minic has no -shared for {options.target.name}; use -c and ar for a static library"
    if args.shared and not args.form and options.checked:
        return "--checked needs the whole process, so it cannot be used with -shared"
    return ""


def _products(c: Compilation, args: argparse.Namespace) -> list[tuple[str, bytes]]:
    """Each path to write, and its content. Raises Stop if the program has errors."""
    if args.form == "preprocessed":
        return _preprocessed(c, args)
    if not pipeline.analyze(c):
        raise Stop
    if args.form:
        suffix = ".o" if args.form == "object" else ".s"
        paths = [args.output or output.stem_of(source) + suffix for source in args.files]
        return list(zip(paths, building.compile_separately(c, args.form), strict=True))
    linkage = Linkage(arguments.linker_words(args))
    with (
        TemporaryDirectory(ignore_cleanup_errors=True) as scratch,
        open(building.build_executable(c, linkage, scratch), "rb") as file,
    ):
        return [(linker.executable_name(c.options.target, args.output), file.read())]


def _preprocessed(c: Compilation, args: argparse.Namespace) -> list[tuple[str, bytes]]:
    from minic.views.preprocessed import as_text

    scanned = [(pipeline.scan(c, unit), unit.file) for unit in c.units]
    if c.reporter.failed:
        raise Stop
    texts = [as_text(*each, c.sources, args.markers) for each in scanned if not args.only_rules]
    return [(args.output or "-", text.encode(errors="surrogateescape")) for text in texts]
