"""A source file in; its tokens out, with the directives obeyed and the macros expanded."""

from __future__ import annotations

import os
import time
from collections.abc import Sequence
from functools import partial

from minic.common import limits
from minic.common.diagnostics import Reporter, Stop
from minic.common.options import Options
from minic.common.source import InputError, SourceFile, Span, read_text
from minic.common.spelling import nearest
from minic.common.targets import Target
from minic.lexer import headers, system_headers
from minic.lexer.conditions import holds, is_defined
from minic.lexer.macros import BadDirective, Macros
from minic.lexer.system_headers import NeedsSystemHeaders
from minic.lexer.tokens import NAMES, NEWLINE, Token, spell, tokenize

_DIRECTIVES = (
    "include define undef if ifdef ifndef elif else endif error warning line pragma".split()
)
_MEANT = {
    "import": "include",
    "include_next": "include",
    "elseif": "elif",
    "end": "endif",
    "def": "define",
}
_VERSIONS = {"89": "", "90": "", "99": "199901L", "17": "201710L", "18": "201710L"}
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
    theirs = system_headers.directories(options.target) if options.include_dirs else ()
    include_dirs = [path for path in options.include_dirs if os.path.normpath(path) not in theirs]
    preprocessor = Preprocessor(reporter, options.target, include_dirs)
    preprocessor.scanned, preprocessor.included = scanned, file.headers
    preprocessor.system_dirs = list(options.system_dirs)
    preprocessor.define(predefined_macros(options.target, options.standard))
    if options.system_headers:
        preprocessor.use_system_headers(file)
    if "__" in "".join([*options.defines, *options.undefines]):
        preprocessor.define_gnu_macros()
    preprocessor.define([*["_REENTRANT"] * options.threads, *options.defines], options.undefines)
    preprocessor.read_tokens(file, tokens)
    return preprocessor.output


def predefined_macros(target: Target, standard: str) -> list[str]:
    """Definitions in the form of a -D option."""
    epoch = os.environ.get("SOURCE_DATE_EPOCH", "")
    now = time.asctime(time.gmtime(int(epoch)) if epoch.isdecimal() else time.localtime())
    version = _VERSIONS.get(standard[-2:], "201112L")
    flags = f"__minic__ __STDC__ __STDC_HOSTED__ {target.macros}"
    flags += " __STDC_NO_ATOMICS__ __STDC_NO_COMPLEX__ __STDC_NO_THREADS__"
    if standard.startswith("c"):
        flags += " __STRICT_ANSI__"
    return [
        *flags.split(),
        *([f"__STDC_VERSION__={version}"] if version else []),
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
        self.system_dirs: list[str] = []  # of -isystem
        self.included: list[SourceFile] = []
        self.macros = Macros(reporter)
        self.output: list[Token] = []
        self.scanned: Scanned = {}
        self._text: list[Token] = []  # read, but not yet expanded
        self._once: set[str] = set()
        self._depth = 0
        self._uses_system_headers = self._has_gnu_macros = False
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
            self.reporter.fatal((file.base, file.base), *headers.explain_no_system(self.target))
        self._uses_system_headers = True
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
            if not has_hash and not (active and self._lacks_hash(tokens[start : start + 3])):
                continue
            if active:
                self._text += tokens[done:start]
            done = start + 1
            while done < len(tokens) and tokens[done].after != NEWLINE:
                done += 1
            line = tokens[start + 1 if has_hash else start : done]
            if not line:
                continue  # a lone '#' does nothing
            name, *rest = line
            if active and name.text not in _DIRECTIVES and name.kind != "number":
                name = self._misspelt(name)
            if name.text in ("if", "ifdef", "ifndef"):
                kept = active and self._holds(file, name, rest)
                open_ifs.append(_Conditional(name, kept, kept or not active))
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
        if open_ifs:
            name = open_ifs[-1].directive
            text = f"unterminated '#{name.text}': it is never closed"
            self.reporter.error(name.span, text, "add the missing '#endif'")
            if not open_ifs[-1].active:
                raise Stop  # the rest of the file is lost
        self._text += tokens[done:]
        self._flush()

    def _lacks_hash(self, tokens: list[Token]) -> bool:
        """Reports `include <stdio.h>` and `define MAX 10`, which can then be obeyed."""
        word, *rest = tokens
        before, after = self.reporter.sources.line_around(word.span)
        code = after.partition("//")[0].partition("/*")[0].strip()
        if word.text == "include":
            is_directive = code[:1] in '<"' and code.endswith((".h>", '.h"'))
        else:
            is_directive = len(rest) == 2 and rest[0].kind == "identifier" and not before
            is_directive = is_directive and rest[0].text.isupper() and code[-1:] not in ";{,)"
        if is_directive:
            text = f"missing '#' before '{word.text}'"
            self.reporter.error(word.span, text, f"a directive starts with it: #{word.text}")
        return is_directive

    def _misspelt(self, name: Token) -> Token:
        """Reports an unknown directive, and gives the one that was meant if there is one."""
        text = f"unknown directive '#{name.text}'"
        if name.text in ("include_next", "ident", "assert"):
            text = f"'#{name.text}' is a GNU extension, which minic does not support"
        meant = _MEANT.get(name.text) or nearest(name.text, _DIRECTIVES)
        help = f"did you mean '#{meant}'?" if meant else "a comment starts with '//'"
        self.reporter.error(name.span, text, help)
        return Token(name.kind, meant or "pragma", *name.span)

    def _flush(self) -> None:
        self.output += self.macros.expand(self._text)
        self._text = []

    def _holds(self, file: SourceFile, name: Token, rest: list[Token]) -> bool:
        try:
            if name.text in ("ifdef", "ifndef"):
                macro = self._macro_name(name, rest)
                return is_defined(macro, self.macros) == (name.text == "ifdef")
            return holds(name, rest, self.macros, self.target, partial(self._has_header, file))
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
            case _:  # another preprocessor's output: # 12 "file.c", then 3 in a system header
                self._renumber(file, name, [name, *rest[:1]], line[1])
                is_system, edges = "3" in [flag.text for flag in rest[1:]], file.system_edges
                if is_system != len(edges) % 2 and line[1] > max(edges[-1:], default=0):
                    edges.append(line[1])

    def _define(self, file: SourceFile, name: Token, rest: list[Token]) -> None:
        if self._uses_system_headers and file.is_system:
            if name.text in system_headers.KEPT:
                return
            if name.text in system_headers.STAND_INS:
                rest = [Token("identifier", system_headers.STAND_INS[name.text], *name.span)]
        self.macros.define(name, rest)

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
            raise BadDirective(span, text, 'write #include <stdio.h> or #include "mine.h"')
        if extra:
            text = f"'{extra.strip()}' after the header's name is ignored"
            self.reporter.warning("extra-tokens", rest[-1].span, text, "remove it")
        path, is_system = self._find(file, name, self._directories(file, closing))
        if path is None:
            text, help = headers.explain_missing(name, os.path.dirname(file.name), self.target)
            if headers.is_cplusplus(name, self.target):
                self.reporter.fatal(span, text, help)  # the rest of the file is C++ too
            raise BadDirective(span, text, help)
        is_system |= any(path == os.path.join(d, name) for d in self.system_dirs)
        self._enter(file, path, span, is_system)

    def _directories(self, file: SourceFile, closing: str) -> list[str]:
        """Those that are searched ahead of the library's."""
        given = [] if file.bundled else [*self.include_dirs, *self.system_dirs]
        return [os.path.dirname(file.name), *given] if closing == '"' else given

    def _has_header(self, file: SourceFile, written: str) -> bool:
        try:
            return bool(self._find(file, written[1:-1], self._directories(file, written[-1]))[0])
        except NeedsSystemHeaders:  # to ask for one is not yet to include it
            return True

    def _find(self, file: SourceFile, name: str, directories: list[str]) -> tuple[str | None, bool]:
        """A header's path, and whether it is one of the system's."""
        path = headers.find(name, directories, self.target)
        if path and (file.bundled or not headers.is_bundled(path)):
            return path, False
        if path and (not self._uses_system_headers or name in system_headers.COMPILERS_OWN):
            return path, False
        theirs = None if headers.is_refused(name) else system_headers.find(name, self.target)
        if theirs and not self._uses_system_headers:
            raise NeedsSystemHeaders
        return theirs, True

    def _enter(self, file: SourceFile, path: str, span: Span, is_system: bool) -> None:
        if _identity(path) in self._once:
            return
        self._includes += 1
        if self._depth == limits.INCLUDE_DEPTH or self._includes > limits.INCLUDES:
            text = f"includes nest deeper than the limit of {limits.INCLUDE_DEPTH}"
            if self._depth < limits.INCLUDE_DEPTH:
                text = f"the program has more than the limit of {limits.INCLUDES:,} includes"
            self.reporter.fatal(
                span, text, "if a file includes itself, start it with '#pragma once'"
            )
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
