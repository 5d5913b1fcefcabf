"""The arguments of `minic lab`: each command's options, and which of them go together.

Each kind of exercise is imported where it is needed, since loading them all would slow the start.
"""

import os
import re
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Collection

from minic.cli import arguments
from minic.common.tuples import NamedTuple

_EXAMPLES = """examples:
  minic lab regex '(a|b)*abb' --input babb
  minic lab grammar programs/lab/expr.grammar --show sets,slr1 --input 'id + id * id'
  minic lab grammar programs/lab/expr.grammar -o solution.html
  minic lab translate 'a = b * -c + b * -c' --show triples"""
_FORMATS = ("text", "json", "html", "dot", "svg")
_SUFFIXES = {f".{name}": name for name in _FORMATS} | {".htm": "html", ".gv": "dot"}
_SYNONYMS = {"ll": "ll1", "slr": "slr1", "lalr": "lalr1", "clr": "lr1", "clr1": "lr1",
             "chomsky": "cnf", "greibach": "gnf", "direct": "followpos", "operator": "precedence",
             "first": "sets", "follow": "sets",
             "cfg": "blocks", "flow": "blocks", "dags": "dag", "optimised": "optimized",
             "liveness": "live", "quads": "quadruples", "ast": "tree", "prefix": "postfix",
             "indirect-triples": "indirect", "jumping": "backpatching"}  # fmt: skip
_TEXT_OPTIONS = ("--input", "--equivalent", "--define")
_RANGES = {"max_length": (0, 200), "lookahead": (1, 20), "buffer": (1, 4096),
           "registers": (1, 1024), "width": (1, 4096), "start": (0, 10**6)}  # fmt: skip
_SHIELD = "\0"  # no real argument holds it


def _shielded(argv: list[str], takes_pattern: bool) -> list[str]:
    """Keeps argparse from taking the input `-id` or the pattern `-?d+` for an option."""
    result = []
    for before, word in zip(["", *argv], argv, strict=False):
        is_pattern = takes_pattern and not re.fullmatch(r"-|--|--[a-z].*|-h|-o.*", word, re.DOTALL)
        is_text = before in _TEXT_OPTIONS or is_pattern
        result.append(_SHIELD + word if is_text and word.startswith("-") else word)
    return result


def _path(word: str) -> str:
    return word.removeprefix(_SHIELD)


def _text(word: str) -> str:
    """Bytes that are not UTF-8 arrive as surrogates, which could not be printed."""
    return _path(word).encode(errors="replace").decode()


def _names(text: str) -> list[str]:
    """`LL(1),slr` is ll1 and slr1."""
    names = _text(text).lower().replace("(", "").replace(")", "").replace(",", " ").split()
    return [_SYNONYMS.get(name, name) for name in names]


# Each of these adds one command's own arguments, and returns the parts that it can show.


def _regex(parser: ArgumentParser) -> Collection[str]:
    add = parser.add_argument
    add("pattern", nargs="?", type=_text, metavar="PATTERN", help="such as '(a|b)*abb'")
    add("--rules", dest="file", type=_path, metavar="FILE",
        help="in place of PATTERN: token rules or a lex file, to cut each input")  # fmt: skip
    add("--buffer", type=int, metavar="N",
        help="with --rules: scan through two buffers of N characters")  # fmt: skip
    return [*_finite(parser), "followpos", "rules"]


def _automaton(parser: ArgumentParser) -> Collection[str]:
    _file(parser, "a transition table, a list of moves or a JFLAP file")
    return _finite(parser)


def _finite(parser: ArgumentParser) -> Collection[str]:
    from minic.lab.automata.solution import FINITE

    add = parser.add_argument
    add("--equivalent", type=_text, metavar="PATTERN", help="compare with a regular expression")
    add("--same-as", type=_path, metavar="FILE", help="compare with a file's automaton or pattern")
    add("--define", dest="definitions", action="append", default=[], type=_text,
        metavar="NAME=PATTERN", help="a regular definition (repeatable)")  # fmt: skip
    add("--plus-is-union", action="store_true", help="read a+b as a|b")
    add("--emit", choices=("nfa", "epsilon-free", "dfa", "minimal", "regex", "grammar"),
        help="print only this result, in a form that reads back in")  # fmt: skip
    return FINITE.parts


def _grammar(parser: ArgumentParser) -> Collection[str]:
    from minic.lab.grammars.solution import GRAMMAR
    from minic.lab.grammars.study import METHODS, OTHER_METHODS
    from minic.lab.grammars.transforms import TRANSFORMS

    _file(parser, "rules such as S -> a S b | ε, or a yacc or JFLAP file")
    _context_free(parser, "an ambiguity or a difference")
    add = parser.add_argument
    add("--split", choices=("auto", "blanks", "characters"), default="auto",
        help="how to cut right sides into symbols, if the guess is wrong")  # fmt: skip
    add("--method", type=lambda text: "".join(_names(text)), choices=(*METHODS, *OTHER_METHODS),
        help="how to parse inputs; by default the simplest method that fits")  # fmt: skip
    add("--lookahead", type=int, metavar="K",
        help="FIRST and FOLLOW of K symbols, and strong LL(K)")  # fmt: skip
    add("--transform", action="extend", default=[], type=_names, metavar="STEPS",
        help=f"apply in turn, with commas between: {', '.join(TRANSFORMS)}")  # fmt: skip
    add("--emit", choices=("parser", "pda"),
        help="print a recursive-descent parser in Python, or the grammar's PDA")  # fmt: skip
    return GRAMMAR.parts


def _pda(parser: ArgumentParser) -> Collection[str]:
    from minic.lab.pushdown import PUSHDOWN

    _file(parser, "start:, stack:, accept: and the moves, or a JFLAP file")
    _context_free(parser, "a difference")
    add = parser.add_argument
    add("--from-grammar", action="store_true", help="FILE is a grammar; build its PDA")
    return PUSHDOWN.parts


def _context_free(parser: ArgumentParser, sought: str) -> None:
    add = parser.add_argument
    add("--ebnf", action="store_true", help="a grammar's brackets, braces and stars are EBNF's")
    add("--same-as", type=_path, metavar="FILE", help="compare with another grammar or PDA")
    add("--max-length", type=int, metavar="N",
        help=f"search harder for {sought}, up to N terminals")  # fmt: skip


def _attributes(parser: ArgumentParser) -> Collection[str]:
    from minic.lab.attributes.solution import ATTRIBUTES

    _file(parser, "rules with equations")
    return ATTRIBUTES.parts


def _tac(parser: ArgumentParser) -> Collection[str]:
    from minic.ir.passes.table import PASSES
    from minic.lab.tac.solution import TAC

    def passes(text: str) -> list[str]:
        check_names(parser, "there is no pass", _names(text), [each.name for each in PASSES])
        return _names(text)

    _file(parser, "statements such as (3) t1 := 4 * i, or L1: if i < n goto L2")
    add = parser.add_argument
    add("--live-out", type=lambda text: re.findall(r"[^\s,{}]+", _text(text)), metavar="NAMES",
        help="live at the exit: a,b, or '' for none; by default all but temporaries")  # fmt: skip
    add("--registers", type=int, metavar="K", help="allocate K registers")
    add("--passes", type=passes, metavar="LIST",
        help=f"optimise with only some of {', '.join(each.name for each in PASSES)}")  # fmt: skip
    return TAC.parts


def _translate(parser: ArgumentParser) -> Collection[str]:
    from minic.lab.translation.solution import TRANSLATION

    add = parser.add_argument
    add("code", nargs="?", type=_text, metavar="CODE", help="such as 'a = b * -c + b * -c'")
    add("--file", type=_path, metavar="FILE", help="in place of CODE; - is standard input")
    add("--share", action="store_true", help="give the code and its tables from the DAG")
    add("--width", type=int, default=4, metavar="N",
        help="the bytes in an element of an array that is not declared (default: 4)")  # fmt: skip
    add("--start", type=int, default=100, metavar="N",
        help="the number of the first instruction (default: 100)")  # fmt: skip
    return TRANSLATION.parts


def _file(parser: ArgumentParser, holding: str) -> None:
    parser.add_argument("file", metavar="FILE", help=f"{holding}; - is standard input")


class _Command(NamedTuple):
    add_arguments: Callable[[ArgumentParser], Collection[str]]
    summary: str
    takes: str = "FILE"
    has_inputs: bool = True


_COMMANDS = {
    "regex": _Command(_regex,
        "a regular expression: Thompson NFA, subset DFA, minimal DFA; token rules", "PATTERN"),
    "automaton": _Command(_automaton,
        "a DFA or NFA from its table: determinise, minimise, convert"),
    "grammar": _Command(_grammar,
        "FIRST and FOLLOW, LL and LR tables, conflicts, ambiguity, transformations"),
    "pda": _Command(_pda,
        "a pushdown automaton: runs as instantaneous descriptions"),
    "attributes": _Command(_attributes,
        "an attribute grammar: annotated tree, dependences, evaluation order"),
    "translate": _Command(_translate,
        "a few statements: tree, DAG, postfix, quadruples, triples, backpatching", "CODE", False),
    "tac": _Command(_tac,
        "three-address code: blocks, data flow, optimisation, SSA, registers", "FILE", False),
}  # fmt: skip


def choose(argv: list[str]) -> str:
    listing = "".join(f"\n  {name:<12}{each.summary}" for name, each in _COMMANDS.items())
    parser = arguments.new_parser(
        "lab",
        "COMMAND ... (minic lab COMMAND --help lists the options)",
        f"Work a course's exercises, and show the working.\n\ncommands:{listing}",
        _EXAMPLES,
    )
    parser.add_argument("command", choices=_COMMANDS, metavar="COMMAND", help="one of the above")
    if not argv:
        parser.error(f"choose a command: {', '.join(_COMMANDS)}")
    return str(parser.parse_args(argv[:1]).command)


def new_parser(name: str) -> ArgumentParser:
    usage = f"{_COMMANDS[name].takes} [options]"
    parser = arguments.new_parser(f"lab {name}", usage, _COMMANDS[name].summary)
    parts = ", ".join(_COMMANDS[name].add_arguments(parser))
    add = parser.add_argument
    parser.set_defaults(inputs=[])
    if _COMMANDS[name].has_inputs:
        add("--input", dest="inputs", action="append", type=_text, metavar="TEXT",
            help="run and trace an input (repeatable)")  # fmt: skip
    add("--show", action="extend", default=[], type=_names, metavar="PARTS",
        help=f"the working to show, with commas between: {parts}, all")  # fmt: skip
    add("--format", choices=_FORMATS, help="by default text, or what OUT's suffix says")
    add("--fold", action="store_true", help="a page starts with its answers folded away")
    add("-o", dest="output", type=_path, metavar="OUT",
        help="write to a file; OUT.html gets the whole solution")  # fmt: skip
    return parser


def parse(parser: ArgumentParser, name: str, argv: list[str]) -> Namespace:
    args, unknown = parser.parse_known_args(_shielded(argv, _COMMANDS[name].takes != "FILE"))
    if unknown:
        parser.error(f"unrecognized arguments: {' '.join(map(_text, unknown))}")
    suffix = os.path.splitext(args.output or "")[1].lower()
    if not args.format:
        arguments.refuse_images(parser, args.output, "a picture can be .svg or .dot")
    args.format = args.format or _SUFFIXES.get(suffix, "text")
    wants_working = args.format != "text" or args.show or args.inputs
    wants_working = wants_working or any(map(vars(args).get, ("same_as", "lookahead")))
    for option, (low, high) in _RANGES.items():
        if (value := vars(args).get(option)) is not None and not low <= value <= high:
            parser.error(f"--{option.replace('_', '-')} goes from {low} to {high}")
    if vars(args).get("equivalent") is not None and args.same_as:
        parser.error("give either --equivalent or --same-as")
    if getattr(args, "emit", None) and wants_working:
        parser.error(
            "--emit prints one text, so it takes no --show, --input, --same-as or other format"
        )
    if name == "regex":
        if (args.pattern is None) == (args.file is None):
            parser.error("give either a PATTERN or --rules FILE")
        if args.file and (
            args.emit or args.definitions or args.same_as or args.equivalent is not None
        ):
            parser.error("--emit, --define, --equivalent and --same-as need a PATTERN, not --rules")
        if args.buffer and not (args.file and args.inputs):
            parser.error("--buffer needs --rules and an --input")
    if name == "translate" and (args.code is None) == (args.file is None):
        parser.error("give either the CODE, in quotes, or --file FILE")
    if name == "grammar":
        _settle_grammar(parser, args, bool(wants_working))
    return args


def _settle_grammar(parser: ArgumentParser, args: Namespace, wants_working: bool) -> None:
    from minic.lab.grammars.study import METHODS
    from minic.lab.grammars.transforms import TRANSFORMS

    check_names(parser, "--transform has no step", args.transform, TRANSFORMS)
    if args.transform and not (wants_working or args.emit):
        args.emit = "grammar"
    tables = [name for name in args.show if name in (*METHODS, "precedence")]
    if len(tables) == 1 and not args.method:
        args.method = tables[0]


def check_names(
    parser: ArgumentParser, complaint: str, names: list[str], known: Collection[str]
) -> None:
    for name in names:
        if name not in known:
            parser.error(f"{complaint} '{name}'; choose from {', '.join(known)}")
