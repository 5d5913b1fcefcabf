"""An LL(1) table -> the source of a recursive-descent parser in Python, a method a nonterminal."""

import re

from minic.formal.errors import NotationError
from minic.formal.grammar.grammar import END, spelling
from minic.formal.grammar.ll1 import PredictiveTable

_OPENING = '''\
#!/usr/bin/env python3
"""A recursive-descent parser, written by minic lab.

Give the input as arguments or on standard input. It prints the parse tree, or else the first
fault, and then exits with status 1.
"""

import re
import sys

TERMINALS = {terminals!r}
END = None


class ParseError(Exception):
    pass


def tokenize(text):
    """Takes the longest terminal each time. Any other character is a token that nothing matches."""
    longest_first = sorted(TERMINALS, key=len, reverse=True)
    return re.findall("|".join([*map(re.escape, longest_first), r"\\S"]), text)


class Parser:
    """A tree is a terminal, or a list of a nonterminal and its children."""

    def __init__(self, tokens):
        self.tokens = [*tokens, END]
        self.position = 0

    @property
    def lookahead(self):
        return self.tokens[self.position]

    def error(self, *expected):
        found, *wanted = ("the end" if t is END else repr(t) for t in (self.lookahead, *expected))
        choices = " or ".join(wanted) or "nothing"
        return ParseError(f"token {{self.position + 1}}: expected {{choices}}, found {{found}}")

    def match(self, terminal):
        if self.lookahead != terminal:
            raise self.error(terminal)
        self.position += 1
        return terminal
'''

_CLOSING = """

def parse(text):
    parser = Parser(tokenize(text))
    tree = parser.{start}()
    parser.match(END)
    return tree


def show(tree, depth=0):
    label, *children = tree if isinstance(tree, list) else [tree]
    print("  " * depth + label)
    for child in children:
        show(child, depth + 1)


def main():
    sys.setrecursionlimit(100_000)
    try:
        tree = parse(" ".join(sys.argv[1:]) if len(sys.argv) > 1 else sys.stdin.read())
    except ParseError as error:
        print(f"rejected: {{error}}")
        return 1
    print("accepted")
    show(tree)
    return 0


if __name__ == "__main__":
    sys.exit(main())
"""


def recursive_descent(table: PredictiveTable) -> str:
    grammar = table.grammar
    if table.conflicts:
        conflict = table.conflicts[0]
        one, other = (grammar.productions[number] for number in conflict.productions[:2])
        raise NotationError(
            f"recursive descent needs an LL(1) grammar, but on {conflict.terminal} both {one} and "
            f"{other} apply; --transform left-recursion,left-factor may help",
            other.line,
        )
    methods: dict[str, str] = {}
    for name in grammar.nonterminals:
        word = name.strip("<>").replace("'", "_prime")
        method = "parse_" + re.sub(r"\W", "_", word, flags=re.ASCII)
        while method in methods.values():
            method += "_"
        methods[name] = method

    def literals(terminals: list[str]) -> str:
        return ", ".join("END" if t == END else repr(spelling(t)) for t in terminals)

    lines = []
    for name, row in table.cells.items():
        lines += ["", f"    def {methods[name]}(self):"]
        for number in grammar.alternatives[name]:
            production = grammar.productions[number]
            if predict := [terminal for terminal, cell in row.items() if cell == [number]]:
                calls = [
                    f"self.{methods[s]}()" if s in methods else f"self.match({literals([s])})"
                    for s in production.rhs
                ]
                lines.append(f"        if self.lookahead in [{literals(predict)}]:  # {production}")
                lines.append(f"            return [{', '.join([repr(name), *calls])}]")
        lines.append(f"        raise self.error({literals(list(row))})")
    opening = _OPENING.format(terminals=[spelling(terminal) for terminal in grammar.terminals])
    return opening + "\n".join(lines) + "\n" + _CLOSING.format(start=methods[grammar.start])
