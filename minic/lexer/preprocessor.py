"""A source file in; its tokens out, with the directives obeyed and the macros expanded."""

from __future__ import annotations

import os
from collections.abc import Sequence
from functools import partial

from minic.common import limits
from minic.common.diagnostics import Reporter, Stop
from minic.common.options import Options
from minic.common.source import InputError, SourceFile, Span, read_text
from minic.lexer import headers, system_headers
from minic.lexer.conditions import holds, is_defined
from minic.lexer.definitions import BadDirective, predefined_macros
from minic.lexer.macros import Macros
from minic.lexer.system_headers import NeedsSystemHeaders
from minic.lexer.tokens import NAMES, NEWLINE, Token, spell, tokenize

_DIRECTIVES = (
    "include define undef if ifdef ifndef elif else endif error warning line pragma".split()
)
_STARTS = frozenset({"#", "include", "define"})  # the last two when the '#' is forgotten


Scanned = dict[str, tuple[SourceFile, list[Token]]]  # headers by path, so each is scanned once


def preprocess(
    file: SourceFile, options: Options, reporter: Reporter, scanned: Scanned
) -> list[Token]:
    """A file is read again, with the system's headers, if it includes one that is not bundled."""
    tokens = tokenize(file, reporter)
    said, doubted = len(reporter.diagnostics), len(reporter.doubtful)
    try:
        return _preprocess(file, tokens, options, reporter, scanned)
    except NeedsSystemHeaders:
        reporter.take_back(said)
        del reporter.doubtful[doubted:]
    return _preprocess(file, tokens, options._replace(system_headers=True), reporter, scanned)


def _preprocess(
    file: SourceFile, tokens: list[Token], options: Options, reporter: Reporter, scanned: Scanned
) -> list[Token]:
    reporter.lost_header = False
    reporter.doubtful_names.clear()
    file.headers.clear()
    search = headers.Search(options.target, options.include_dirs, options.system_dirs)
    preprocessor = Preprocessor(reporter, search)
    preprocessor.scanned, preprocessor.included = scanned, file.headers
    preprocessor.define(predefined_macros(options.target, options.standard))
    if options.system_headers:
        preprocessor.use_system_headers(file)
    if "__" in "".join([*options.defines, *options.undefines]):
        preprocessor.define_gnu_macros()
    if options.threads:
        preprocessor.define(["_REENTRANT"])
    preprocessor.define(options.defines, options.undefines)
    preprocessor.read_tokens(file, tokens)
    return preprocessor.output


class _Conditional:
    """An `#if` that is still open."""

    def __init__(self, directive: Token, active: bool, decided: bool) -> None:
        self.directive = directive
        self.active = active  # the current group is kept
        self.decided = decided  # no later group can be
        self.had_else = False


class Preprocessor:
    def __init__(self, reporter: Reporter, search: headers.Search) -> None:
        self.reporter = reporter
        self.search = search
        self.target = search.target
        self.included: list[SourceFile] = []
        self.macros = Macros(reporter)
        self.output: list[Token] = []
        self.scanned: Scanned = {}
        self._text: list[Token] = []  # read, but not yet expanded
        self._once: set[str] = set()
        self._depth = 0
        self._has_gnu_macros = False
        self._includes = 0
        self._tokens_read = 0

    def define(self, definitions: Sequence[str], undefined: Sequence[str] = ()) -> None:
        """Obeys -D and -U options."""
        lines = []
        for definition in definitions:
            name, equals, value = definition.replace("\n", " ").partition("=")
            lines.append(f"#define {name} {value if equals else 1}\n")
        lines += [f"#undef {name}\n" for name in undefined]
        if lines:
            self.read(self.reporter.sources.add("<command line>", "".join(lines), bundled=True))

    def define_gnu_macros(self) -> None:
        """They are many, so they wait for a file that may name one."""
        if not self._has_gnu_macros:
            from minic.lexer.gnu_macros import definitions

            self._has_gnu_macros = True
            macros = definitions(self.target).items()
            self.define([f"{name}={v}" for name, v in macros if name not in self.macros.defined])

    def use_system_headers(self, file: SourceFile) -> None:
        if not system_headers.directories(self.target):
            self.reporter.fatal((file.base, file.base), *system_headers.explain_none(self.target))
        self.search.uses_system_headers = True
        self._enter(file, system_headers.PRELUDE, (file.base, file.base), is_system=True)

    def read(self, file: SourceFile) -> None:
        """Adds the tokens of a file to `output`."""
        self.read_tokens(file, tokenize(file, self.reporter))

    def read_tokens(self, file: SourceFile, tokens: list[Token]) -> None:
        if not file.bundled and "__" in file.text:
            self.define_gnu_macros()
        self._tokens_read += len(tokens)
        if self._tokens_read > limits.TOKENS:
            text = f"the program has more than the limit of {limits.TOKENS:,} tokens"
            self.reporter.fatal(tokens[0].span, text)
        open_ifs: list[_Conditional] = []
        done = 0
        for start in [i for i, t in enumerate(tokens) if t.after == NEWLINE and t.text in _STARTS]:
            active = not open_ifs or open_ifs[-1].active
            has_hash = tokens[start].text == "#"
            if not has_hash:
                from minic.lexer.directive_slips import lacks_hash

                if not active or not lacks_hash(tokens[start : start + 3], self.reporter):
                    continue
            if active:
                self._text += tokens[done:start]
            done = start + 1
            while done < len(tokens) and tokens[done].after != NEWLINE:
                done += 1
            line = tokens[start + 1 if has_hash else start : done]
            if line:  # a lone '#' does nothing
                self._directive(file, open_ifs, line[0], line[1:])
        if open_ifs:
            name = open_ifs[-1].directive
            text = f"unterminated '#{name.text}': it is never closed"
            self.reporter.error(name.span, text, "add the missing '#endif'")
            if not open_ifs[-1].active:
                raise Stop  # the rest of the file is lost
        self._text += tokens[done:]
        self._flush()

    def _directive(
        self, file: SourceFile, open_ifs: list[_Conditional], name: Token, rest: list[Token]
    ) -> None:
        active = not open_ifs or open_ifs[-1].active
        if active and name.text not in _DIRECTIVES and name.kind != "number":
            from minic.lexer.directive_slips import misspelt

            name = misspelt(name, _DIRECTIVES, self.reporter)
        if name.text in ("if", "ifdef", "ifndef"):
            kept = active and self._holds(file, name, rest)
            open_ifs.append(_Conditional(name, active=kept, decided=kept or not active))
        elif name.text in ("elif", "else", "endif"):
            self._continue_conditional(file, open_ifs, name, rest)
        elif active:
            self._flush()
            try:
                self._obey(file, name, rest)
            except BadDirective as bad:
                self.reporter.error(*bad.args)
                self.reporter.doubtful_names.update(token.text for token in rest)
                self.reporter.lost_header |= name.text == "include"

    def _flush(self) -> None:
        self.output += self.macros.expand(self._text)
        self._text = []

    def _holds(self, file: SourceFile, name: Token, rest: list[Token]) -> bool:
        try:
            if name.text in ("ifdef", "ifndef"):
                macro = self._macro_name(name, rest)
                if rest[1:2] and rest[1].kind == "punctuator":
                    text = f"'#{name.text}' tests only one name, so '{spell(rest[1:])}' is ignored"
                    help = "to test more, write '#if', as in #if defined(A) && B > 1"
                    self.reporter.warning("extra-tokens", rest[1].span, text, help)
                return is_defined(macro, self.macros) == (name.text == "ifdef")
            return holds(name, rest, self.macros, self.target, partial(self.search.has, file))
        except BadDirective as bad:
            self.reporter.error(*bad.args)
            return True

    def _continue_conditional(
        self, file: SourceFile, open_ifs: list[_Conditional], name: Token, rest: list[Token]
    ) -> None:
        if not open_ifs:
            return self.reporter.error(name.span, f"this '#{name.text}' has no matching '#if'")
        if name.text == "endif":
            open_ifs.pop()
            return
        conditional = open_ifs[-1]
        if conditional.had_else:
            self.reporter.error(name.span, f"'#{name.text}' cannot follow '#else'")
        conditional.had_else = name.text == "else"
        if conditional.had_else and rest and rest[0].text.startswith(("if", "(")):
            text = f"'#else' takes no condition, so '{spell(rest)}' is ignored"
            self.reporter.warning("extra-tokens", rest[0].span, text, "write '#elif'")
        conditional.active = not conditional.decided and (
            conditional.had_else or self._holds(file, name, rest)
        )
        conditional.decided |= conditional.active

    def _macro_name(self, directive: Token, rest: list[Token]) -> Token:
        if not rest or rest[0].kind not in NAMES or rest[0].text == "defined":
            span = (rest[0] if rest else directive).span
            raise BadDirective(span, f"'#{directive.text}' needs the name of a macro")
        return rest[0]

    def _obey(self, file: SourceFile, name: Token, rest: list[Token]) -> None:
        line = name.start, (rest[-1] if rest else name).end
        match name.text:
            case "define":
                self._define(file, self._macro_name(name, rest), rest[1:])
            case "undef":
                self.macros.defined.pop(self._macro_name(name, rest).text, None)
            case "include":
                self._include(file, name, rest)
            case "pragma" if spell(rest) == "once":
                self._once.add(_identity(file.name))
            case "pragma":
                self.output += self.macros.pragma(name, spell(rest))
            case "error":
                self.reporter.error(line, f"#error {spell(rest)}".strip())
            case "warning":
                self.reporter.warning("cpp", line, f"#warning {spell(rest)}".strip())
            case "line":
                self._renumber(file, name, self.macros.expand(rest), line[1])
            case _:  # a line marker: `# 12 "file.c"`, with the flag 3 in a system header
                self._renumber(file, name, [name, *rest[:1]], line[1])
                is_system, edges = "3" in [flag.text for flag in rest[1:]], file.system_edges
                was_system = len(edges) % 2 == 1
                if is_system != was_system and line[1] > max(edges[-1:], default=0):
                    edges.append(line[1])

    def _define(self, file: SourceFile, name: Token, rest: list[Token]) -> None:
        if self.search.uses_system_headers and file.is_system:
            if name.text in system_headers.KEPT:
                return
            if name.text in system_headers.STAND_INS:
                rest = [Token("identifier", system_headers.STAND_INS[name.text], *name.span)]
        self.macros.define(name, rest)

    def _renumber(self, file: SourceFile, name: Token, rest: list[Token], end: int) -> None:
        kinds = [token.kind for token in rest]
        valid = kinds in (["number"], ["number", "string"]) and rest[0].text.isdecimal()
        if not valid or len(rest[0].text) > 10:
            text = "'#line' takes a line number and perhaps a \"file name\""
            return self.reporter.error(name.span, text)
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
            raise BadDirective(span, text, 'write #include <stdio.h> or #include "mine.h"')
        if extra:
            text = f"'{extra.strip()}' after the header's name is ignored"
            self.reporter.warning("extra-tokens", rest[-1].span, text, "remove it")
        path, is_system = self.search.find(file, name, is_quoted=closing == '"')
        if path is None:
            from minic.lexer.missing_headers import explain_missing, is_cplusplus

            text, help = explain_missing(name, os.path.dirname(file.name), self.target)
            if is_cplusplus(name, self.target):
                self.reporter.fatal(span, text, help)  # the rest of the file is C++ too
            raise BadDirective(span, text, help)
        self._enter(file, path, span, is_system)

    def _enter(self, file: SourceFile, path: str, span: Span, is_system: bool) -> None:
        if _identity(path) in self._once:
            return
        self._includes += 1
        if self._depth == limits.INCLUDE_DEPTH or self._includes > limits.INCLUDES:
            text = f"includes nest deeper than the limit of {limits.INCLUDE_DEPTH}"
            if self._depth < limits.INCLUDE_DEPTH:
                text = f"the program has more than the limit of {limits.INCLUDES:,} includes"
            help = "if a file includes itself, start it with '#pragma once'"
            self.reporter.fatal(span, text, help)
        if path not in self.scanned:
            try:
                text = read_text(path)
            except InputError as error:
                raise BadDirective(span, str(error)) from None
            header = self.reporter.sources.add(path, text, headers.is_bundled(path))
            header.is_system |= file.is_system or is_system
            self.scanned[path] = header, tokenize(header, self.reporter)
        self.included.append(self.scanned[path][0])
        self._depth += 1
        self.read_tokens(*self.scanned[path])
        self._depth -= 1


def _identity(path: str) -> str:
    """What two names of one file share. A bundled header has one name, and asking is slow."""
    return path if headers.is_bundled(path) else os.path.realpath(path)
