"""A source file in; its tokens out, with the directives obeyed and the macros expanded."""

from __future__ import annotations

import os
import time
from collections.abc import Sequence

from minic import limits
from minic.diagnostics import Reporter
from minic.lexer import headers
from minic.lexer.macros import Macros
from minic.lexer.tokens import NAMES, NEWLINE, Token, spell, tokenize
from minic.options import Options
from minic.source import InputError, SourceFile, read_text
from minic.spelling import did_you_mean
from minic.targets import Target

_DIRECTIVES = "include define undef if ifdef ifndef elif else endif error warning line pragma"


def preprocess(file: SourceFile, options: Options, reporter: Reporter) -> list[Token]:
    preprocessor = Preprocessor(reporter, options.target, options.include_dirs)
    preprocessor.define(
        [*predefined_macros(options.target, options.standard), *options.defines], options.undefines
    )
    preprocessor.read(file)
    return preprocessor.output


def predefined_macros(target: Target, standard: str) -> list[str]:
    """Definitions in the form of a -D option."""
    epoch = os.environ.get("SOURCE_DATE_EPOCH", "")
    now = time.asctime(time.gmtime(int(epoch)) if epoch.isdecimal() else time.localtime())
    version = "199901L" if standard in ("c89", "c90", "c99", "gnu89", "gnu99") else "201112L"
    flags = "__minic__ __STDC__ __STDC_HOSTED__ __linux__ __unix__ __LP64__"
    flags += " __STDC_NO_ATOMICS__ __STDC_NO_COMPLEX__ __STDC_NO_THREADS__"
    flags += " __STRICT_ANSI__" * standard.startswith("c")
    return [
        *flags.split(),
        f"__{target.architecture}__",
        f"__STDC_VERSION__={version}",
        f'__DATE__="{now[4:10]} {now[20:]}"',
        f'__TIME__="{now[11:19]}"',
    ]


class _Conditional:
    """An `#if` that is still open."""

    def __init__(self, directive: Token, active: bool, decided: bool) -> None:
        self.directive = directive
        self.active = active  # the current group is kept
        self.decided = decided  # no later group can be
        self.had_else = False


class Preprocessor:
    def __init__(self, reporter: Reporter, target: Target, include_dirs: Sequence[str]) -> None:
        self.reporter = reporter
        self.target = target
        self.include_dirs = list(include_dirs)
        self.macros = Macros(reporter)
        self.output: list[Token] = []
        self._text: list[Token] = []  # read, but not yet expanded
        self._once: set[str] = set()
        self._depth = 0
        self._includes = 0
        self._tokens_read = 0

    def define(self, definitions: Sequence[str], undefined: Sequence[str] = ()) -> None:
        """Obeys -D and -U options."""
        lines = []
        for definition in definitions:
            name, equals, value = definition.replace("\n", " ").partition("=")
            lines.append(f"#define {name} {value if equals else 1}\n")
        lines += [f"#undef {name}\n" for name in undefined]
        self.read(self.reporter.sources.add("<command line>", "".join(lines), bundled=True))

    def read(self, file: SourceFile) -> None:
        """Adds the tokens of a file to `output`."""
        tokens = tokenize(file, self.reporter)
        self._tokens_read += len(tokens)
        if self._tokens_read > limits.TOKENS:
            text = f"the program has more than the limit of {limits.TOKENS:,} tokens"
            self.reporter.fatal(tokens[0].span, text)
        open_ifs: list[_Conditional] = []
        done = 0
        for start in [i for i, t in enumerate(tokens) if t.text == "#" and t.after == NEWLINE]:
            active = not open_ifs or open_ifs[-1].active
            if active:
                self._text += tokens[done:start]
            done = start + 1
            while done < len(tokens) and tokens[done].after != NEWLINE:
                done += 1
            if done == start + 1:
                continue  # a lone '#' does nothing
            name, rest = tokens[start + 1], tokens[start + 2 : done]
            if name.text in ("if", "ifdef", "ifndef"):
                kept = active and self._holds(name, rest)
                open_ifs.append(_Conditional(name, kept, kept or not active))
            elif name.text in ("elif", "else", "endif"):
                self._continue_conditional(open_ifs, name, rest)
            elif active:
                self._flush()
                self._obey(file, name, rest)
        if open_ifs:
            name = open_ifs[-1].directive
            self.reporter.fatal(name.span, f"this '#{name.text}' is never closed", "add '#endif'")
        self._text += tokens[done:]
        self._flush()

    def _flush(self) -> None:
        self.output += self.macros.expand(self._text)
        self._text = []

    def _holds(self, name: Token, rest: list[Token]) -> bool:
        if name.text in ("ifdef", "ifndef"):
            return (self._macro_name(name, rest).text in self.macros.defined) == (
                name.text == "ifdef"
            )
        from minic.lexer.conditions import holds

        return holds(name, rest, self.macros, self.target)

    def _continue_conditional(
        self, open_ifs: list[_Conditional], name: Token, rest: list[Token]
    ) -> None:
        if not open_ifs:
            self.reporter.fatal(name.span, f"this '#{name.text}' has no '#if' before it")
        if name.text == "endif":
            open_ifs.pop()
            return
        conditional = open_ifs[-1]
        if conditional.had_else:
            self.reporter.fatal(name.span, f"'#{name.text}' cannot follow '#else'")
        conditional.had_else = name.text == "else"
        conditional.active = not conditional.decided and (
            conditional.had_else or self._holds(name, rest)
        )
        conditional.decided |= conditional.active

    def _macro_name(self, directive: Token, rest: list[Token]) -> Token:
        if not rest or rest[0].kind not in NAMES or rest[0].text == "defined":
            span = (rest[0] if rest else directive).span
            self.reporter.fatal(span, f"'#{directive.text}' needs the name of a macro")
        return rest[0]

    def _obey(self, file: SourceFile, name: Token, rest: list[Token]) -> None:
        line = name.start, (rest[-1] if rest else name).end
        match name.text:
            case "define":
                self.macros.define(self._macro_name(name, rest), rest[1:])
            case "undef":
                self.macros.defined.pop(self._macro_name(name, rest).text, None)
            case "include":
                self._include(file, name, rest)
            case "pragma" if spell(rest) == "once":
                self._once.add(os.path.realpath(file.name))
            case "pragma":
                self.macros.pragma(name, spell(rest))
            case "error":
                self.reporter.error(line, f"#error {spell(rest)}".strip())
            case "warning":
                self.reporter.warning("cpp", line, f"#warning {spell(rest)}".strip())
            case "line":
                self._renumber(file, name, self.macros.expand(rest), line[1])
            case _ if name.kind == "number":  # another preprocessor's output: # 12 "file.c"
                self._renumber(file, name, [name, *rest[:1]], line[1])
            case _:
                help = did_you_mean(name.text, _DIRECTIVES.split())
                self.reporter.fatal(name.span, f"'#{name.text}' is not a directive", help)

    def _renumber(self, file: SourceFile, name: Token, rest: list[Token], end: int) -> None:
        kinds = [token.kind for token in rest]
        valid = kinds in (["number"], ["number", "string"]) and rest[0].text.isdecimal()
        if not valid or len(rest[0].text) > 10:
            self.reporter.error(
                name.span, "'#line' takes a line number and perhaps a \"file name\""
            )
            return
        here = self.reporter.sources.locate(end)
        new_name = rest[1].text[1:-1].replace("\\\\", "\\") if rest[1:] else here.name
        file.renumberings.append((here.row + 1, new_name, int(rest[0].text)))

    def _include(self, file: SourceFile, directive: Token, rest: list[Token]) -> None:
        if rest and rest[0].kind in NAMES:
            rest = self.macros.expand(rest)
        span = (rest[0].start, rest[-1].end) if rest else directive.span
        written = spell(rest)
        closing = {"<": ">", '"': '"'}.get(written[:1], "")
        name, closed, extra = written[1:].partition(closing or "\n")
        if not closed or not name or "\0" in name:
            text = f"the header's name lacks its closing '{closing}'"
            if not closing or closed:
                text = "'#include' needs a name in angle brackets or straight double quotes"
            self.reporter.fatal(span, text, 'write #include <stdio.h> or #include "mine.h"')
        if extra:
            text = f"'{extra.strip()}' after the header's name is ignored"
            self.reporter.warning("extra-tokens", rest[-1].span, text, "remove it")
        beside = os.path.dirname(file.name)
        directories = [] if file.bundled else self.include_dirs
        path = headers.find(name, [beside, *directories] if closing == '"' else directories)
        if path is None:
            self.reporter.fatal(span, *headers.explain_missing(name, beside))
        if os.path.realpath(path) in self._once:
            return
        self._includes += 1
        if self._depth == limits.INCLUDE_DEPTH or self._includes > limits.INCLUDES:
            text = f"includes nest deeper than the limit of {limits.INCLUDE_DEPTH}"
            if self._depth < limits.INCLUDE_DEPTH:
                text = f"the program has more than the limit of {limits.INCLUDES:,} includes"
            self.reporter.fatal(
                span, text, "if a file includes itself, start it with '#pragma once'"
            )
        try:
            header = self.reporter.sources.add(
                path, read_text(path), path.startswith(headers.BUNDLED)
            )
        except InputError as error:
            self.reporter.fatal(span, str(error))
        self._depth += 1
        self.read(header)
        self._depth -= 1
