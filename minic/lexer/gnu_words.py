"""Preprocessed tokens in; the same out, with GNU C's words in the few forms that c.y knows.

gcc has several spellings of each keyword, and takes `__attribute__` almost anywhere. Here each
keyword gets one spelling, attributes that change nothing are dropped, and `#pragma pack` becomes
an attribute of the structs that it governs. So the grammar stays small.
"""

from __future__ import annotations

from minic.common.diagnostics import Reporter
from minic.common.pedantic import name_extension
from minic.lexer.tokens import NAMES, Token

_RESPELT = {
    f"__{word}{end}": word
    for word in ("const", "inline", "restrict", "signed", "volatile")
    for end in ("", "__")
} | {
    "__alignof": "_Alignof", "__alignof__": "_Alignof",
    "__FUNCTION__": "__func__", "__PRETTY_FUNCTION__": "__func__",
    "__typeof": "__typeof__", "__typeof__": "__typeof__",
}  # fmt: skip
_ATTRIBUTE = ("__attribute__", "__attribute")
_WORDS = frozenset({*_RESPELT, *_ATTRIBUTE, "__extension__", "typeof", "asm", "__asm", "_Pragma"})

_HONOURED = frozenset("aligned constructor destructor noreturn packed unused visibility".split())
# These only ask for warnings, or help an optimiser.
_HARMLESS = frozenset(
    "access alloc_align alloc_size always_inline artificial assume_aligned cold const deprecated "
    "designated_init error externally_visible fallthrough flatten format format_arg hot leaf "
    "malloc no_instrument_function no_sanitize no_sanitize_address no_sanitize_undefined "
    "no_stack_protector noclone noinline noipa nonnull nonstring nothrow optimize pure "
    "returns_nonnull sentinel used warn_unused_result warning".split()
)
_HARMLESS_IN_LIBRARY = frozenset({"weak", "returns_twice"})  # setjmp's kin are known by name


def standardize(tokens: list[Token], reporter: Reporter, is_strict: bool) -> list[Token]:
    """`is_strict` leaves `typeof` and `asm` to the program, as -std=c99 does."""
    if _WORDS.isdisjoint([token.text for token in tokens]):
        return tokens
    return _Rewriter(tokens, reporter, is_strict).rewrite()


def _made(at: Token, text: str) -> list[Token]:
    """Tokens for the words of a text, all placed at one token of the source."""
    kinds = {"(": "punctuator", ")": "punctuator"}
    return [
        Token("number" if word.isdigit() else kinds.get(word, "identifier"), word, *at.span)
        for word in text.split()
    ]


class _Rewriter:
    def __init__(self, tokens: list[Token], reporter: Reporter, is_strict: bool) -> None:
        self.tokens = tokens
        self.reporter = reporter
        self.is_strict = is_strict
        self.output: list[Token] = []
        self.braces: list[str] = []  # for each open one, the keyword of any type that it defines
        self.pack = 0  # the most that a member is aligned to, or 0 for no limit
        self.pushed: list[tuple[str, int]] = []  # earlier limits, each with any name it was given

    def rewrite(self) -> list[Token]:
        tokens, output = self.tokens, self.output
        i = 0
        while i < len(tokens):
            token = tokens[i]
            if token.text in _WORDS:
                i = self._word(i)
                continue
            if token.text == "{":
                self.braces.append(self._type_keyword())
            output.append(token)
            closed = self.braces.pop() if token.text == "}" and self.braces else ""
            if closed in ("struct", "union") and self.pack:
                output += _made(token, f"__attribute__ ( ( pack ( {self.pack} ) ) )")
            i += 1
        return output

    def _type_keyword(self) -> str:
        """The `struct`, `union` or `enum` that ends the output, but for attributes and a tag."""
        output = self.output
        i = len(output) - 1
        if i >= 0 and output[i].kind == "identifier":
            i -= 1
        while i > 0 and output[i].text == output[i - 1].text == ")":
            depth = 1
            while depth and i > 0:
                i -= 1
                depth += (output[i].text == ")") - (output[i].text == "(")
            if output[i - 1].text != "__attribute__":
                return ""
            i -= 2
        return output[i].text if i >= 0 and output[i].text in ("struct", "union", "enum") else ""

    def _text(self, i: int) -> str:
        return self.tokens[i].text if 0 <= i < len(self.tokens) else ""

    def _closer(self, i: int) -> int:
        """Where the ')' is for the '(' at i. That is i itself if there is none."""
        depth = 0
        for j in range(i, len(self.tokens)) if self._text(i) == "(" else ():
            depth += (self.tokens[j].text == "(") - (self.tokens[j].text == ")")
            if depth == 0:
                return j
        return i

    def _word(self, i: int) -> int:
        """Rewrites what starts at i, and gives its end."""
        token = self.tokens[i]
        word, is_applied = token.text, self._text(i + 1) == "("
        if word in _ATTRIBUTE:
            return self._attributes(i)
        if word == "_Pragma" and is_applied and self._text(i + 3) == ")":
            self._set_pack(token, self._text(i + 2).strip('"'))
            return i + 4
        if word == "__extension__":
            self._excuse(i)
            return i + 1
        is_keyword = is_applied and (word.startswith("_") or not self.is_strict)
        if word in _RESPELT or (word == "typeof" and is_keyword):
            name_extension(self.reporter, token.span, f"'{word}'")
            word = _RESPELT.get(word, "__typeof__")
        elif "asm" in word and is_keyword and self._text(i - 1) not in (";", "{", "}", ""):
            word = "__asm__" if self._text(i + 2).startswith('"') else word
        kind = "keyword" if word != token.text and not word.startswith("__") else token.kind
        self.output.append(Token(kind, word, *token.span, token.after, token.hidden))
        return i + 1

    def _excuse(self, i: int) -> None:
        """`__extension__` covers the parentheses or the declaration that come next."""
        if not self.reporter.sources.is_users(self.tokens[i].span):
            return
        end, depth = self._closer(i + 1), 0
        if end == i + 1:
            while self._text(end) and depth >= 0 and (depth or self._text(end) != ";"):
                depth += (self._text(end) in "({") - (self._text(end) in ")}")
                end += 1
        last = self.tokens[min(end, len(self.tokens) - 1)]
        self.reporter.excused.append((self.tokens[i].start, last.end))

    def _attributes(self, i: int) -> int:
        """`__attribute__((a, b(1)))` leaves one `__attribute__` for each that matters."""
        keyword, end = self.tokens[i], self._closer(i + 1)
        if end < i + 4 or self._closer(i + 2) != end - 1:
            text = f"'{keyword.text}' needs two pairs of parentheses"
            self.reporter.error(keyword.span, text, "write it as in __attribute__((unused))")
            return end + 1 if end > i + 1 else i + 1
        name_extension(self.reporter, keyword.span, f"'{keyword.text}'")
        # minic warns only of unused local variables, so elsewhere `unused` changes nothing.
        is_on_label = (self._text(i - 1), self._text(end + 1)) == (":", ";")
        may_be_local = self.braces[-1:] == [""] and not is_on_label
        j = i + 3
        while j < end - 1:
            word = self.tokens[j]
            following = self._closer(j + 1) + 1 if self._text(j + 1) == "(" else j + 1
            name = word.text.removeprefix("__").removesuffix("__")
            if name in _HONOURED and (name != "unused" or may_be_local):
                self.output += _made(keyword, "__attribute__ ( (") + _made(word, name)
                arguments = self.tokens[j + 1 : following]
                self.output += standardize(arguments, self.reporter, self.is_strict)
                self.output += _made(self.tokens[end], ") )")
            elif name != "," and name not in _HONOURED and not self._is_harmless(word, name):
                text = f"minic does not support the attribute '{name}'"
                if word.kind not in NAMES:
                    text = f"'{word.text}' is not the name of an attribute"
                self.reporter.error(word.span, text)
            j = following
        return end + 1

    def _is_harmless(self, word: Token, name: str) -> bool:
        is_users = self.reporter.sources.is_users(word.span)
        return name in _HARMLESS or (name in _HARMLESS_IN_LIBRARY and not is_users)

    def _set_pack(self, at: Token, pragma: str) -> None:
        """Obeys pack(n), pack(), pack(push, name, n) and pack(pop, name)."""
        name_extension(self.reporter, at.span, "'#pragma pack'")
        inside = "".join(pragma.split()).removeprefix("pack")
        words = inside[1:-1].split(",")
        verb = words.pop(0) if words[0] in ("push", "pop") else ""
        name = words.pop(0) if verb and words and words[0].isidentifier() else ""
        limits = [[""], ["0"], ["1"], ["2"], ["4"], ["8"], ["16"]] if verb != "pop" else []
        if inside[:1] + inside[-1:] != "()" or (words and words not in limits):
            text = "'#pragma pack' takes 1, 2, 4, 8 or 16, or nothing, or 'push' or 'pop'"
            return self.reporter.error(at.span, text, "write it as in #pragma pack(push, 1)")
        if verb == "push":
            self.pushed.append((name, self.pack))
        if words:
            self.pack = int(words[0] or 0)
        elif verb == "pop" and not any(name in ("", pushed) for pushed, _ in self.pushed):
            self.reporter.warning("pragmas", at.span, "this 'pop' has no matching 'push'")
        elif verb == "pop":
            while name not in ("", self.pushed[-1][0]):
                self.pushed.pop()
            self.pack = self.pushed.pop()[1]
