"""Tokens in; the same out with their macros expanded, by Prosser's algorithm.

Each token carries the set of macros that produced it, and those may not expand it again. A token
from a macro's body takes the position of the macro's use, so that messages point there.
"""

from minic.common import limits
from minic.common.diagnostics import Note, Reporter, count
from minic.common.pedantic import name_extension
from minic.common.source import NOWHERE, Expansion, Span
from minic.lexer.definitions import Macro, read_macro
from minic.lexer.tokens import NOTHING, SPACE, Token, c_scanner, spell

Arguments = dict[str, list[Token]]
_OMITTED = "no variable arguments"  # a key that no parameter can have


class Macros:
    """The macros that are defined at the moment."""

    def __init__(self, reporter: Reporter) -> None:
        self.reporter = reporter
        # A built-in macro is defined nowhere.
        self.defined = {
            name: Macro(NOWHERE, None, []) for name in ("__LINE__", "__FILE__", "__COUNTER__")
        }
        self.defined["_Pragma"] = Macro(NOWHERE, ["text"], [])
        self._tokens_made = 0
        self._use: Token | None = None  # the outermost macro being expanded
        self._allowance = 0  # the tokens that it may still make
        self._depth = 0
        self._counter = -1
        self._pushed: dict[str, list[Macro | None]] = {}

    def define(self, name: Token, rest: list[Token]) -> None:
        new, old = read_macro(name, rest, self.reporter), self.defined.get(name.text)
        if old and (old.parameters != new.parameters or spell(old.body) != spell(new.body)):
            note = Note(old.span, "the earlier definition is here") if old.span != NOWHERE else None
            text = f"the macro '{name.text}' is redefined with a different body"
            self.reporter.warning("macro-redefined", name.span, text, note=note)
        self.defined[name.text] = new
        self.reporter.sources.macro_names[name.text] = None

    def expand(self, tokens: list[Token]) -> list[Token]:
        """The tokens with every macro replaced, and its replacement scanned again."""
        defined = self.defined
        output: list[Token] = []
        pending = tokens[::-1]
        while pending:
            token = pending.pop()
            if (
                token.text not in defined
                or token.text in token.hidden
                or (replacement := self._replace(token, pending)) is None
            ):
                output.append(token)
            else:
                pending += reversed(replacement)
        return output

    def _replace(self, name: Token, pending: list[Token]) -> list[Token] | None:
        macro = self.defined[name.text]
        if macro.parameters is not None and (not pending or pending[-1].text != "("):
            return None
        outermost = self._depth == 0 and not name.hidden
        if outermost:
            self._use, self._allowance = name, limits.EXPANSION_TOKENS
        arguments: Arguments = {}
        last = name
        if macro.parameters is not None:
            call = self._arguments(name, macro, pending)
            if call is None:
                return [Token("identifier", "", *name.span, name.after)]  # an unknown function
            arguments, last = call
        span = name.start, max(name.end, last.end)
        if outermost:
            self.reporter.sources.expansions[name.start] = Expansion(span[1], name.text, macro.span)
        if macro.span == NOWHERE:
            return self._built_in(name, arguments)
        hidden = (name.hidden & last.hidden) | {name.text}
        replacement = self._substitute(macro, arguments, span, hidden)
        self._charge(len(replacement) + 1 + len(hidden) // 32)
        if replacement:
            replacement[0].after = name.after
        return replacement

    def _charge(self, tokens: int) -> None:
        """Counts work against the limits. A long text or hide set costs as several tokens do."""
        self._allowance -= tokens
        self._tokens_made += tokens
        if self._allowance < 0 or self._tokens_made > limits.TOKENS:
            assert self._use
            limit = limits.EXPANSION_TOKENS if self._allowance < 0 else limits.TOKENS
            text = f"expanding the macro '{self._use.text}' passes the limit of {limit:,} tokens"
            self.reporter.fatal(self._use.span, text)

    def _built_in(self, name: Token, arguments: Arguments) -> list[Token]:
        if name.text == "_Pragma":
            return self.pragma(name, spell(arguments["text"]).strip('" ').replace('\\"', '"'))
        if name.text == "__COUNTER__":
            name_extension(self.reporter, name.span, "'__COUNTER__'")
            self._counter += 1
            return [Token("number", str(self._counter), *name.span, name.after)]
        location = self.reporter.sources.locate(name.start)
        if name.text == "__LINE__":
            return [Token("number", str(location.line), *name.span, name.after)]
        return [Token("string", f'"{_escape(location.name)}"', *name.span, name.after)]

    def pragma(self, at: Token, text: str) -> list[Token]:
        """Obeys or ignores a pragma. `pack` is for a later phase, and is left as a `_Pragma`."""
        verb, _, operand = text.replace(" ", "").partition("(")
        name = operand.strip('")')
        if verb == "pack":
            words = (
                ("identifier", "_Pragma"),
                ("punctuator", "("),
                ("string", f'"{_escape(text)}"'),
                ("punctuator", ")"),
            )
            return [Token(*word, *at.span, SPACE, frozenset({"_Pragma"})) for word in words]
        if verb == "push_macro":
            name_extension(self.reporter, at.span, "'#pragma push_macro'")
            self._pushed.setdefault(name, []).append(self.defined.get(name))
        elif verb == "pop_macro" and self._pushed.get(name):
            self.defined.pop(name, None)
            if macro := self._pushed[name].pop():
                self.defined[name] = macro
        return []

    def _arguments(
        self, name: Token, macro: Macro, pending: list[Token]
    ) -> tuple[Arguments, Token] | None:
        """Takes `(a, b)` off the pending tokens, and gives the arguments and the `)`.

        After an error it leaves the tokens where they are, and gives None.
        """
        parameters = macro.parameters or []
        variadic = parameters[-1:] == ["__VA_ARGS__"]
        position = len(pending) - 1
        opening = pending[position]
        arguments: list[list[Token]] = [[]]
        depth = 0
        while True:
            if position == 0:
                text = f"the '(' after the macro '{name.text}' is never closed"
                self._bad_use(name, opening.span, text, "add the missing parenthesis, ')'")
                return None
            position -= 1
            token = pending[position]
            if depth == 0 and token.text == ")":
                break
            takes_the_rest = variadic and len(arguments) == len(parameters)
            if depth == 0 and token.text == "," and not takes_the_rest:
                arguments.append([])
            else:
                depth += (token.text == "(") - (token.text == ")")
                arguments[-1].append(token)
        self._charge(sum(map(len, arguments)) // 8)
        if not parameters and arguments == [[]]:
            arguments = []
        is_omitted = variadic and len(arguments) == len(parameters) - 1
        if is_omitted:
            arguments.append([])
        if len(arguments) != len(parameters):
            wanted = count(len(parameters) - variadic, "argument")
            text = f"the macro '{name.text}' takes {wanted}, but is given {len(arguments)}"
            self._bad_use(name, (name.start, max(name.end, token.end)), text)
            return None
        del pending[position:]
        given = dict(zip(parameters, arguments, strict=True))
        if variadic and (is_omitted or arguments == [[]]):
            given[_OMITTED] = []
        return given, token

    def _bad_use(self, name: Token, span: Span, text: str, help: str = "") -> None:
        """Reports an error in the use of a macro, and holds the rest of its line in doubt."""
        definition = self.defined[name.text].span
        is_users = self.reporter.sources.is_users(definition) and not name.hidden
        note = Note(definition, f"'{name.text}' is defined here") if is_users else None
        self.reporter.error(span, text, help, note)
        _, rest = self.reporter.sources.line_around(span)
        self.reporter.doubtful.append((name.start, span[1] + len(rest) + 1))

    def _substitute(
        self, macro: Macro, arguments: Arguments, span: Span, hidden: frozenset[str]
    ) -> list[Token]:
        """The body with its parameters replaced, and its `#` and `##` carried out."""
        body = macro.body
        expanded: Arguments = {}
        output: list[Token] = []
        piece: list[Token] = []  # what the latest item of the body became
        i = 0
        while i < len(body):
            pasting = body[i].text == "##"
            if pasting:
                i += 1
            token, left = body[i], piece
            if token.text == "#" and macro.parameters is not None:
                i += 1
                text = _stringize(arguments[body[i].text])
                piece = [Token("string", text, *span, NOTHING, hidden)]
                self._charge(len(text) // 8)
            elif token.text in arguments:
                tokens = arguments[token.text]
                if not pasting and (i + 1 == len(body) or body[i + 1].text != "##"):
                    if token.text not in expanded:
                        expanded[token.text] = self._expand_argument(tokens)
                    tokens = expanded[token.text]
                piece = _hiding(tokens, hidden)
                if len(output) > self._allowance:
                    self._charge(len(output))
            else:
                piece = [Token(token.kind, token.text, *span, NOTHING, hidden)]
            if piece:
                piece[0].after = SPACE if token.after else NOTHING
            if pasting and body[i - 2].text == "," and token.text == "__VA_ARGS__":
                if _OMITTED in arguments:  # in GNU C, the comma goes if the arguments are left out
                    output.pop()
            elif pasting and left:
                first = output.pop()
                piece[:1] = [self._paste(first, piece[0], span) if piece else first]
            output += piece
            i += 1
        return output

    def _expand_argument(self, tokens: list[Token]) -> list[Token]:
        if self._depth == limits.MACRO_NESTING:
            assert self._use
            text = f"macro calls nest deeper than the limit of {limits.MACRO_NESTING:,}"
            self.reporter.fatal(self._use.span, text)
        self._depth += 1
        tokens = self.expand(tokens)
        self._depth -= 1
        return tokens

    def _paste(self, left: Token, right: Token, span: Span) -> Token:
        text = left.text + right.text
        self._charge(len(text) // 8)
        kinds, _ = c_scanner().scan(text)
        if len(kinds) != 1 or kinds[0].endswith("comment"):
            problem = f"pasting '{left.text}' and '{right.text}' with '##' makes no valid token"
            self.reporter.error(span, problem)
            self.reporter.doubtful.append(span)
            return left
        return Token(kinds[0], text, *span, left.after, left.hidden & right.hidden)


def _hiding(tokens: list[Token], hidden: frozenset[str]) -> list[Token]:
    """Copies of the tokens, which those macros may not expand either."""
    return [
        Token(t.kind, t.text, t.start, t.end, t.after, t.hidden | hidden if t.hidden else hidden)
        for t in tokens
    ]


def _escape(text: str) -> str:
    return text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n")


def _stringize(tokens: list[Token]) -> str:
    pieces = []
    for i, token in enumerate(tokens):
        if token.after and i:
            pieces.append(" ")
        # A backslash outside any quotes stays single, unless it would escape the closing quote.
        is_bare = token.kind == "stray" and i + 1 < len(tokens)
        pieces.append(token.text if is_bare else _escape(token.spelling))
    return f'"{"".join(pieces)}"'
