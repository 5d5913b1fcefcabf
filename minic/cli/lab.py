"""`minic lab`: its arguments, where its output goes, and its exit status."""

import sys
from argparse import ArgumentParser, Namespace, RawDescriptionHelpFormatter
from collections.abc import Iterable
from io import TextIOWrapper
from pathlib import Path
from typing import TYPE_CHECKING, Any, NoReturn

from minic.formal.errors import NotationError
from minic.lab.notation.common import Doubts
from minic.lab.output import Solution
from minic.lab.report import Topic
from minic.source import InputError, read_text
from minic.views.drawing import DrawingError

if TYPE_CHECKING:
    from minic.formal.regular.automata import NFA
    from minic.formal.regular.regex import Regex

_COMMANDS = {
    "regex": "a regular expression: Thompson NFA, subset DFA, minimal DFA; token rules",
    "automaton": "a DFA or NFA from its table: determinise, minimise, convert",
    "grammar": "FIRST and FOLLOW, LL and LR tables, conflicts, ambiguity, transformations",
    "pda": "a pushdown automaton: runs as instantaneous descriptions",
    "attributes": "an attribute grammar: annotated tree, dependences, evaluation order",
}
_EXAMPLES = """examples:
  minic lab regex '(a|b)*abb' --input babb
  minic lab grammar expr.txt --show sets,slr1 --input 'id + id * id'
  minic lab grammar expr.txt -o solution.html"""
_FORMATS = ("text", "json", "html", "dot", "svg")
_SUFFIXES = {f".{name}": name for name in _FORMATS} | {".htm": "html", ".gv": "dot", ".txt": "text"}
_TEXT_OPTIONS = ("--input", "--equivalent", "--define")
_SHIELD = "\0"  # no real argument holds it


def main(argv: list[str]) -> int:
    try:
        return _command(argv).run(argv[1:])
    except SystemExit as stop:  # argparse, after help or a usage message
        return int(stop.code or 0)


def _command(argv: list[str]) -> "_Command":
    listing = "".join(f"\n  {name:<12}{text}" for name, text in _COMMANDS.items())
    parser = ArgumentParser(
        prog="minic lab",
        usage="minic lab COMMAND ... (minic lab COMMAND --help lists the options)",
        description=f"Works a course's exercises, and shows the working.\n\ncommands:{listing}",
        epilog=_EXAMPLES,
        formatter_class=RawDescriptionHelpFormatter,
    )
    parser.add_argument("command", choices=_COMMANDS, metavar="COMMAND", help="one of the above")
    if not argv:
        parser.error(f"choose a command: {', '.join(_COMMANDS)}")
    name = parser.parse_args(argv[:1]).command
    kinds = {
        "regex": _Regex,
        "automaton": _Automaton,
        "grammar": _Grammar,
        "pda": _Pda,
        "attributes": _Attributes,
    }
    return kinds[name](name)


def _shielded(argv: list[str]) -> list[str]:
    """Keeps argparse from taking the input `-id` or the pattern `-?[0-9]+` for an option."""
    result = []
    for before, word in zip(["", *argv], argv, strict=False):
        is_text = before in _TEXT_OPTIONS or (
            word[1:].strip("-") != "" and not word.lstrip("-")[0].isalpha()
        )
        result.append(_SHIELD + word if is_text and word.startswith("-") else word)
    return result


def _text(word: str) -> str:
    """Bytes that are not UTF-8 arrive as surrogates, which could not be printed."""
    return word.removeprefix(_SHIELD).encode(errors="replace").decode()


class _Command:
    """What the commands share. Each imports what it needs only when it runs."""

    def __init__(self, name: str) -> None:
        self.parser = ArgumentParser(
            prog=f"minic lab {name}", description=_COMMANDS[name], allow_abbrev=False
        )
        self.doubts: Doubts = []
        self.source = ""  # what messages call the text being read

    def add_arguments(self) -> Iterable[str]:
        """Adds the command's own arguments, and returns the names of its parts."""
        raise NotImplementedError

    def solve(self, args: Namespace) -> Solution[Any] | str:
        """A solution to lay out, or the text that --emit or --transform asked for."""
        raise NotImplementedError

    def run(self, argv: list[str]) -> int:
        parts = ", ".join(self.add_arguments())
        add = self.parser.add_argument
        add(
            "--input",
            action="append",
            default=[],
            type=_text,
            metavar="TEXT",
            help="run and trace an input (repeatable)",
        )
        add(
            "--show",
            action="extend",
            default=[],
            type=_names,
            metavar="PARTS",
            help=f"the working to show, with commas between: {parts}, all",
        )
        add("--format", choices=_FORMATS, help="by default text, or what the name after -o ends in")
        add(
            "-o",
            "--output",
            metavar="OUT",
            help="write to a file; OUT.html gets the whole solution",
        )
        args = self.parser.parse_args(_shielded(argv))
        args.format = args.format or self.format_of(args.output)
        if getattr(args, "emit", None) and (args.format != "text" or args.show or args.input):
            self.usage("--emit prints one text, so it takes no --show, --input or other format")
        try:
            result = self.solve(args)
            output = result if isinstance(result, str) else result.render(args.format, args.show)
        except NotationError as error:
            return self.finish(f"{self.place(error)}: error: {error.message}")
        except (InputError, DrawingError) as error:
            return self.finish(f"minic: error: {error}")
        return self.write(output, args.output)

    def format_of(self, path: str | None) -> str:
        suffix = Path(path or "").suffix.lower()
        if suffix in (".png", ".pdf", ".jpg", ".jpeg"):
            self.usage(f"{suffix} files cannot be written; a picture can be .svg or .dot")
        return _SUFFIXES.get(suffix, "text")

    def write(self, output: str, path: str | None) -> int:
        if path is None or path == "-":
            status = self.finish()
            if isinstance(sys.stdout, TextIOWrapper) and not sys.stdout.isatty():
                sys.stdout.reconfigure(encoding="utf-8")  # so that ε reads back from a file or pipe
            sys.stdout.write(output)
            return status
        try:
            if (
                Path(path).exists()
                and Path(self.source).exists()
                and Path(path).samefile(self.source)
            ):
                return self.finish(f"minic: error: writing {path} would overwrite the exercise")
            Path(path).write_text(output, encoding="utf-8")
        except OSError as error:
            return self.finish(f"minic: error: cannot write {path}: {error.strerror}")
        return self.finish()

    def finish(self, error: str = "") -> int:
        for doubt in sorted(self.doubts, key=lambda doubt: doubt.line):
            print(f"{self.place(doubt)}: warning: {doubt.message}", file=sys.stderr)
        if error:
            print(error, file=sys.stderr)
        return 1 if error else 0

    def place(self, fault: NotationError) -> str:
        return f"{self.source}:{fault.line or 1}"

    def usage(self, message: str) -> NoReturn:
        self.parser.error(message)

    def read(self, path: str) -> str:
        self.source = "<stdin>" if path == "-" else path
        return read_text(path)

    def solution(
        self, topic: Topic[Any], study: Any, args: Namespace, title: str = ""
    ) -> Solution[Any]:
        for name in args.show:
            if name not in (*topic.parts, "all"):
                self.usage(
                    f"--show has no part '{name}'; choose from {', '.join(topic.parts)}, all"
                )
        return Solution(title or Path(self.source).name, topic, study, self.doubts)


def _names(text: str) -> list[str]:
    """`LL(1),slr` is ll1 and slr1."""
    names = text.lower().replace("(", "").replace(")", "").replace(",", " ").split()
    synonyms = {
        "ll": "ll1",
        "slr": "slr1",
        "lalr": "lalr1",
        "clr": "lr1",
        "clr1": "lr1",
        "first": "sets",
        "follow": "sets",
    }
    return [synonyms.get(name, name) for name in names]


class _Automaton(_Command):
    def add_arguments(self) -> Iterable[str]:
        self.parser.add_argument(
            "file", type=_path, metavar="FILE", help="a transition table; - is standard input"
        )
        return self.add_finite_arguments()

    def add_finite_arguments(self) -> Iterable[str]:
        from minic.lab.finite import FINITE

        add = self.parser.add_argument
        add("--equivalent", type=_text, metavar="PATTERN", help="compare with a regular expression")
        add(
            "--define",
            action="append",
            default=[],
            type=_text,
            metavar="NAME=PATTERN",
            help="a regular definition (repeatable)",
        )
        add("--plus-is-union", action="store_true", help="read a+b as a|b")
        add(
            "--emit",
            choices=("nfa", "epsilon-free", "dfa", "minimal", "regex", "grammar"),
            help="print only this result, in a form that reads back in",
        )
        return FINITE.parts

    def solve(self, args: Namespace) -> Solution[Any] | str:
        from minic.lab.notation.automaton import read_automaton

        return self.solve_finite(read_automaton(self.read(args.file), self.doubts), None, args)

    def pattern(self, text: str, args: Namespace) -> "Regex":
        from minic.lab.notation.pattern import read_pattern

        return read_pattern(text, args.define, args.plus_is_union, self.doubts)

    def solve_finite(self, nfa: "NFA", pattern: str | None, args: Namespace) -> Solution[Any] | str:
        from minic.formal.regular.regex import unparse
        from minic.formal.regular.thompson import thompson
        from minic.lab.finite import FINITE, FiniteStudy, emit

        rival = None
        if args.equivalent is not None:
            own, self.source = self.source, "<--equivalent>"
            regex = self.pattern(args.equivalent, args)
            rival, self.source = (unparse(regex), thompson(regex)), own
        study = FiniteStudy(nfa, args.input, pattern, rival)
        return (
            emit(study, args.emit)
            if args.emit
            else self.solution(FINITE, study, args, pattern or "")
        )


class _Regex(_Automaton):
    def add_arguments(self) -> Iterable[str]:
        add = self.parser.add_argument
        add("pattern", nargs="?", type=_text, metavar="PATTERN", help="such as '(a|b)*abb'")
        add("--rules", metavar="FILE", help="in place of PATTERN: token rules that cut each input")
        return self.add_finite_arguments()

    def solve(self, args: Namespace) -> Solution[Any] | str:
        from minic.formal.regular.regex import unparse
        from minic.formal.regular.rules import read_rules
        from minic.formal.regular.thompson import thompson
        from minic.lab.tokens import TOKENS, TokenStudy

        if (args.pattern is None) == (args.rules is None):
            self.usage("give either a PATTERN or --rules FILE")
        if args.rules is None:
            self.source = "<pattern>"
            regex = self.pattern(args.pattern, args)
            return self.solve_finite(thompson(regex), unparse(regex), args)
        if args.emit or args.define or args.equivalent is not None:
            self.usage("--emit, --define and --equivalent need a PATTERN, not --rules")
        rules = read_rules(self.read(args.rules), plus_is_union=args.plus_is_union)
        return self.solution(TOKENS, TokenStudy(rules, args.input, self.doubts), args)


class _Grammar(_Command):
    def add_arguments(self) -> Iterable[str]:
        from minic.lab.grammars.solution import GRAMMAR, TRANSFORMS
        from minic.lab.grammars.study import METHODS

        add = self.parser.add_argument
        add("file", type=_path, metavar="FILE", help="rules such as S -> a S b | ε, or a yacc file")
        add(
            "--split",
            choices=("auto", "blanks", "characters"),
            default="auto",
            help="how to cut right sides into symbols, if the guess is wrong",
        )
        add(
            "--method",
            type=lambda text: "".join(_names(text)),
            choices=(*METHODS, "earley"),
            help="how to parse inputs; by default the simplest method that fits",
        )
        add(
            "--max-length",
            type=int,
            metavar="N",
            help="search harder for an ambiguous sentence, up to N terminals",
        )
        add(
            "--transform",
            action="extend",
            default=[],
            type=_names,
            metavar="STEPS",
            help=f"apply in turn, with commas between: {', '.join(TRANSFORMS)}",
        )
        add(
            "--emit",
            choices=("parser", "pda"),
            help="print a recursive-descent parser in Python, or the grammar's PDA",
        )
        return GRAMMAR.parts

    def solve(self, args: Namespace) -> Solution[Any] | str:
        from minic.formal.grammar.ll1 import ll1_table
        from minic.formal.pushdown.pda import pda_of
        from minic.lab.grammars.descent import recursive_descent
        from minic.lab.grammars.solution import GRAMMAR, TRANSFORMS, transformed
        from minic.lab.grammars.study import METHODS, GrammarStudy
        from minic.lab.notation.grammar import read_grammar
        from minic.lab.notation.pda import write_pda

        for name in args.transform:
            if name not in TRANSFORMS:
                self.usage(f"--transform has no step '{name}'; choose from {', '.join(TRANSFORMS)}")
        if not 0 <= (args.max_length or 0) <= 200:
            self.usage("--max-length goes from 0 to 200")
        grammar = read_grammar(self.read(args.file), self.doubts, args.split)
        if args.transform:
            grammar, text = transformed(grammar, args.transform)
            if args.format == "text" and not (args.show or args.input or args.emit):
                return text
        if args.emit:
            return (
                write_pda(pda_of(grammar))
                if args.emit == "pda"
                else recursive_descent(ll1_table(grammar))
            )
        shown = [name for name in args.show if name in METHODS]
        method = args.method or (shown[0] if len(shown) == 1 else None)
        return self.solution(
            GRAMMAR, GrammarStudy(grammar, args.input, method, args.max_length), args
        )


class _Pda(_Command):
    def add_arguments(self) -> Iterable[str]:
        from minic.lab.pushdown import PUSHDOWN

        add = self.parser.add_argument
        add("file", type=_path, metavar="FILE", help="start:, stack:, accept: and the moves")
        add("--from-grammar", action="store_true", help="FILE is a grammar; build its PDA")
        return PUSHDOWN.parts

    def solve(self, args: Namespace) -> Solution[Any] | str:
        from minic.formal.pushdown.pda import pda_of
        from minic.lab.notation.grammar import read_grammar
        from minic.lab.notation.pda import read_pda
        from minic.lab.pushdown import PUSHDOWN, PushdownStudy

        text = self.read(args.file)
        pda = (
            pda_of(read_grammar(text, self.doubts))
            if args.from_grammar
            else read_pda(text, self.doubts)
        )
        return self.solution(PUSHDOWN, PushdownStudy(pda, args.input, args.from_grammar), args)


class _Attributes(_Command):
    def add_arguments(self) -> Iterable[str]:
        from minic.lab.attributes.solution import ATTRIBUTES

        self.parser.add_argument("file", type=_path, metavar="FILE", help="rules with equations")
        return ATTRIBUTES.parts

    def solve(self, args: Namespace) -> Solution[Any] | str:
        from minic.lab.attributes.solution import ATTRIBUTES
        from minic.lab.attributes.study import AttributeStudy
        from minic.lab.notation.attributes import read_definition

        definition = read_definition(self.read(args.file), self.doubts)
        return self.solution(ATTRIBUTES, AttributeStudy(definition, args.input), args)


def _path(word: str) -> str:
    return word.removeprefix(_SHIELD)
