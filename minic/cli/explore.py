"""`minic explore`"""

from __future__ import annotations

import sys
from pathlib import Path

from minic import pipeline
from minic.cli import arguments, output
from minic.cli.watch import watch
from minic.common.excerpts import printable
from minic.common.source import read_input
from minic.compilation import Compilation
from minic.views.explorer.page import page_data, write_page
from minic.views.phases import DEFAULT_REGISTERS
from minic.views.selection import Json


def main(argv: list[str]) -> int:
    parser = arguments.new_parser(
        "explore",
        "FILE [-o PAGE.html] [options]",
        "Write one web page with every phase, linked to the source. It works offline.",
    )
    add = parser.add_argument
    add("file", metavar="FILE", help="a C or .tac file, or - for standard input")
    add("-o", dest="output", metavar="PAGE", help="where to write (default: NAME.html)")
    add("--function", metavar="NAME", help="show only this function")
    add("--registers", type=arguments.register_count, default=DEFAULT_REGISTERS, metavar="K",
        help="how many registers to allocate (default: %(default)s)")  # fmt: skip
    add("--stdin", metavar="FILE", help="the program's input, for the Run pane")
    add("--watch", action="store_true", help="the open page follows each save, until Ctrl-C")
    add("--open", action="store_true", help="open the page in a browser")
    arguments.add_compile_options(parser)
    args = arguments.parse(parser, argv)
    arguments.refuse_images(parser, args.output, "the page is HTML")
    path = args.output or f"{output.stem_of(args.file)}.html"
    if (args.watch or args.open) and (path == "-" or _is_special(path)):
        parser.error("--watch and --open need the page to be a file")
    if args.watch and any(name == "-" or _is_special(name) for name in (args.file, args.stdin)):
        parser.error("--watch follows files, so it cannot read from a pipe or a terminal")
    options = arguments.options_from(parser, args, default_level=1)
    options = options._replace(record=True, show_vars=options.is_fragment)

    def build(c: Compilation) -> Json:
        c.add_file(args.file)
        try:
            with output.progress(c):
                pipeline.analyze(c)
                data = page_data(c, args.function, args.registers, read_input(args.stdin))
        finally:
            output.print_messages(c)
        if args.time:
            output.print_times(c)
        return data

    def announce() -> None:
        if path == "-" or not sys.stdout:
            return
        advice = "; open it in a browser"
        if args.open:
            advice = "" if _open_in_browser(path) else "; no browser was found to open it"
        elif sys.stdout.isatty():
            advice += ", or add --open"
        print(f"wrote {printable(path)}{advice}", flush=True)

    given = [args.file, *filter(None, [args.stdin])]
    if args.watch:
        watch(path, given, options, build, announce)
    c = Compilation(options)
    data = build(c)
    output.write_output(path, write_page(data).encode(), given + [f.name for f in c.sources.files])
    announce()
    return int(data["failed"])


def _is_special(name: str | None) -> bool:
    return name is not None and (Path(name).is_fifo() or Path(name).is_char_device())


def _open_in_browser(path: str) -> bool:
    import webbrowser

    return webbrowser.open(Path(path).absolute().as_uri())
