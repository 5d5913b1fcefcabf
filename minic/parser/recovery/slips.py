"""The classic slips. Each rule looks at the tokens around a syntax error, and if it knows the
mistake offers a repair whose message names it. The first repair that works is taken.
"""

from __future__ import annotations

from collections.abc import Iterator

from minic.diagnostics import Note
from minic.lexer.tokens import Token
from minic.parser.recovery import misplaced
from minic.parser.recovery.repairs import panic
from minic.parser.recovery.site import SUCCESS, Repair, Site, mistake
from minic.spelling import distance, nearest

_OPERATORS = {
    "=<": "<=", "=>": ">=", "<>": "!=", "===": "==", "!==": "!=", ":=": "=", "<=": "<=", ">=": ">=",
    "==": "==", "!=": "!=", "+=": "+=", "-=": "-=", "*=": "*=", "/=": "/=", "->": "->", "||": "||",
    "and": "&&", "or": "||", "not": "!", "mod": "%", "AND": "&&", "OR": "||",
}  # fmt: skip
_OTHER_KEYWORDS = dict.fromkeys(("elif", "elseif", "elsif"), "else if") | {
    "fi": "if",
    "od": "do",
    "in": "int",
    "nt": "int",
}
_RARE = ("auto", "inline", "main")  # keywords that a beginner will not have meant


def diagnose(site: Site) -> Repair | None:
    for rule in _RULES:
        for repair in rule(site):
            stop = max(site.error, repair.end) + (reach := site.reach(repair))
            enough = reach >= SUCCESS or (reach >= 0 and stop >= site.line_end(site.error))
            enough |= reach >= 1 and repair.cause in site.causes
            if enough or repair.end == len(site.tokens):
                return repair
    return None


def _nearby(site: Site) -> range:
    """The statement so far, backwards from the error."""
    start = site.statement_start(max(site.error - 1, site.first))
    return range(site.error, min(start, site.line_start(site.error)) - 1, -1)


def _misspelt_keyword(site: Site) -> Iterator[Repair]:
    """`whlie (x) {`, `retrun 0;`, `unsigned itn n;`"""
    for i in _nearby(site):
        word = site.text(i)
        # The parser has taken `itn` for the name that is being declared.
        follows_type = (
            i == site.error - 1
            and site.kind(i - 1) == "keyword"
            and site.kind(i) == site.kind(i + 1) == "identifier"
        )
        if not site.is_unknown(i) and not follows_type:
            continue
        for meant in _keywords_like(site, i):
            what = "type" if site.accepts(site.first, meant) else "keyword"
            text = f"'{word}' is not a {what} of C"
            message = mistake(site.span(i), text, f"did you mean '{meant}'?")
            new = [Token("keyword", keyword, *site.span(i)) for keyword in meant.split()]
            if not _is_tag(site, word):
                yield Repair(i, i + 1, new, message, certain=len(word) > 2)


def _keywords_like(site: Site, i: int) -> list[str]:
    """The keywords that can stand at i and are nearest in spelling to the word there."""
    word = site.text(i).lower()
    if word in _OTHER_KEYWORDS:
        return [_OTHER_KEYWORDS[word]]
    keywords = [t for t in site.table.terminals if t.islower() and t.isalpha() and t not in _RARE]
    possible = [keyword for keyword in keywords if site.accepts(i, keyword)]
    best = nearest(site.text(i), possible)
    return [k for k in possible if best and distance(word, k) == distance(word, best)]


def _is_tag(site: Site, word: str) -> bool:
    return any(
        token.text == word and site.text(i - 1) in ("struct", "union", "enum")
        for i, token in enumerate(site.tokens)
    )


def _unknown_type(site: Site) -> Iterator[Repair]:
    """`bool done;` with no header. The checker words the message, since it knows the tags."""
    for i in _nearby(site):
        if site.is_unknown(i) and _is_used_as_type(site, i):
            # Later uses are repaired at the same time, to spare a search for each.
            name, last = site.text(i), len(site.tokens) - 1
            if site.reach(Repair(i, i + 1, [_as_type(site.tokens[i])])) < 1:
                continue
            for j in range(site.error + 1, last):
                if site.text(j) == name and site.starts_statement(j) and _is_used_as_type(site, j):
                    site.tokens[j] = _as_type(site.tokens[j])
            yield Repair(i, i + 1, [_as_type(site.tokens[i])], certain=True)


def _as_type(token: Token) -> Token:
    return Token("unknown_type", token.text, token.start, token.end, token.after)


def _is_used_as_type(site: Site, i: int) -> bool:
    following = site.text(i + 1)
    if following == ")":  # a cast
        is_cast = site.text(i - 1) == "(" and site.kind(i - 2) == "punctuator"
        return is_cast and site.kind(i + 2) in ("identifier", "number")
    is_name = site.kind(i + 1) == "identifier" and not site.starts_line(i + 1)
    return is_name or following in ("*", "const")


def _keyword_as_name(site: Site) -> Iterator[Repair]:
    """`int case = 1;`, `float double;`"""
    for i in (site.error, site.error - 1):
        follows = site.text(i + 1) in ("=", ",", ";", ")", "[")
        follows |= site.text(i + 1) == "(" and site.is_inside("externals")
        in_declarator = site.accepts(i, "ID") and not site.accepts(i, "NUM")
        declared = in_declarator and follows and not site.starts_statement(i)
        word = site.text(i)
        if site.kind(i) == "keyword" and (declared or word in site.causes):
            text = f"'{word}' is a reserved keyword of C, so it cannot be a name"
            message = mistake(site.span(i), text, "choose another name")
            new = [Token("identifier", "", *site.span(i))]
            if not site.starts_line(i) or word in site.causes:
                yield Repair(i, i + 1, new, message, cause=word)


def _bad_name(site: Site) -> Iterator[Repair]:
    """`int 2nd;`, `int max-size;`, and `int MAX;` after `#define MAX 10`"""
    i = site.error
    macro = site.sources.expansions.get(site.tokens[i].start)
    if (
        macro
        and site.kind(i) in ("number", "string")
        and site.accepts(i, "ID")
        and not site.accepts(i, "NUM")
    ):
        text = f"'{macro.macro}' is already a macro, so it cannot be declared as a name"
        message = mistake(site.span(i), text, "choose another name")
        yield Repair(i, i + 1, site.make(i, "ID"), message)
    elif site.kind(i) == "number" and site.accepts(i, "ID") and not site.text(i).isdigit():
        text = f"'{site.text(i)}' is not a valid name: an identifier cannot start with a digit"
        message = mistake(site.span(i), text, "start it with a letter")
        yield Repair(i, i + 1, site.make(i, "ID"), message)
    elif site.text(i) == "-" and site.touches(i) and site.touches(i + 1) and site.accepts(i, "="):
        name = "".join(token.text for token in site.tokens[i - 1 : i + 2])
        text = f"'{name}' is not a valid name: an identifier cannot contain '-'"
        message = mistake(site.span(i), text, f"write '{name.replace('-', '_')}'")
        yield Repair(i, i + 2, [], message)


def _untyped_parameters(site: Site) -> Iterator[Repair]:
    """`int add(a, b) {`"""
    i = site.error
    opener = site.opener(i - 1, ")") if site.text(i - 1) == ")" else None
    if opener and site.text(i) in ("{", ";") and site.accepts(i, "int"):
        name = site.text(opener + 1)
        text, help = f"the parameter '{name}' has no type", f"write 'int {name}', for example"
        yield Repair(opener + 1, i - 1, [], mistake(site.span(opener + 1), text, help))


def _call_without_parentheses(site: Site) -> Iterator[Repair]:
    """`printf "hello";`"""
    i, end = site.error, site.line_end(site.error) - 1
    inside = {site.text(j) for j in range(i, end)}
    is_call = site.kind(i - 1) == "identifier" and site.starts_statement(i - 1)
    if is_call and site.kind(i) == "string" and site.text(end) == ";" and ")" not in inside:
        text = "missing '(' and ')': the arguments of a call go in parentheses"
        new = [*site.make(i, "("), *site.tokens[i:end], *site.make(end, ")")]
        yield Repair(i, end, new, mistake(site.span(i, end - 1), text))


def _foreign_operator(site: Site) -> Iterator[Repair]:
    """`=>`, `< =`, `and`"""
    i = site.error
    for start, end in ((i - 1, i + 1), (i, i + 2), (i, i + 1), (i - 1, i)):
        if start < site.first or end >= len(site.tokens):
            continue
        joined = "".join(token.text for token in site.tokens[start:end])
        if joined in _OPERATORS and (end - start == 2 or site.is_unknown(start)):
            meant, span = _OPERATORS[joined], site.span(start, end - 1)
            text = f"'{site.sources.text(span)}' is not an operator of C"
            help = f"write '{meant}'" + " with no space in it" * (meant == joined)
            if "".join(site.sources.text(span).split(" ")) == joined:
                yield Repair(
                    start, end, [Token("punctuator", meant, *span)], mistake(span, text, help)
                )


def _else_without_if(site: Site) -> Iterator[Repair]:
    i = site.error
    if site.text(i) != "else" or not site.starts_statement(i) or site.open_braces:
        return
    if site.text(i - 1) == ";" and site.text(i - 2) in ("}", ";"):
        text = "this ';' ends the 'if' statement, so the 'else' after it has no 'if'"
        yield Repair(i - 1, i, [], mistake(site.span(i - 1), text, "remove the semicolon"), True)
    # The `if` that was meant is the nearest one in the same block.
    j = i - 1
    while j > site.first and site.text(j) not in ("if", "else", "{"):
        j = (site.opener(j, "}") or j) - 1 if site.text(j) == "}" else j - 1
    closer = site.closer(j + 1) if site.text(j) == "if" else None
    if closer and site.text(closer + 1) == ";":
        text = "this ';' is the whole body of the 'if', so the 'else' further on has no 'if'"
        message = mistake(site.span(closer + 1), text, "remove the semicolon")
        yield Repair(closer + 1, closer + 2, [], message, certain=True)
    help, note = "an 'else' must directly follow the body of its 'if'", None
    if closer and site.text(closer + 1) != "{":
        help = "put braces around the statements that belong to the 'if'"
        note = Note(site.span(j), "without braces, this 'if' takes only one statement")
    message = mistake(site.span(i), "this 'else' has no matching 'if'", help, note)
    new = site.make(i, "if", "(", "ID", ")", "{", "}")
    yield Repair(i, i, new, message, certain=True)


def _else_with_condition(site: Site) -> Iterator[Repair]:
    """`else (x < 0) {`"""
    i = site.error
    opener = site.opener(i - 1, ")") if site.text(i - 1) == ")" else None
    if opener and site.text(opener - 1) == "else" and site.text(i) != "}":
        help = "write 'else if', or remove the condition"
        message = mistake(site.span(opener, i - 1), "'else' cannot have a condition", help)
        yield Repair(opener, opener, site.make(opener, "if"), message, certain=True)


def _bare_condition(site: Site) -> Iterator[Repair]:
    """`if x > 0 {`, `while (a) && (b) {`"""
    i = site.error
    opener = site.opener(i - 1, ")") if site.text(i - 1) == ")" else None
    start = opener if opener and site.kind(i) == "punctuator" else i
    keyword = site.text(start - 1)
    if keyword not in ("if", "while", "switch", "for"):
        return
    end = site.line_end(i) if site.kind(i) != "end" else i
    end = next((j for j in range(i, end) if site.text(j) in ("{", *misplaced.STATEMENT_WORDS)), end)
    end -= keyword != "for" and site.text(end - 1) in (";", ":")
    text = f"the whole condition of '{keyword}' must be in parentheses"
    if end == start and site.text(i) == "{":
        text = f"this '{keyword}' needs a condition in parentheses"
        help = "for every remaining case, write 'else' alone" * (site.text(i - 2) == "else")
        yield Repair(i, i, site.make(i, "(", "ID", ")"), mistake(site.span(i - 1), text, help))
    elif end > i:
        help = f"write '{keyword} ({site.sources.text(site.span(start, end - 1))})'"
        new = [*site.make(start, "("), *site.tokens[start:end], *site.make(end, ")")]
        yield Repair(start, end, new, mistake(site.span(start, end - 1), text, help))


def _half_a_conditional(site: Site) -> Iterator[Repair]:
    """`x = c ? 1;`"""
    i = site.error
    marks = [j for j in range(site.statement_start(i), i) if site.text(j) == "?"]
    if marks and site.text(i) in (";", ")") and site.accepts(i, ":") and site.text(i + 1) != ":":
        text, help = "this '?' has no ':' after it", "write both results: condition ? yes : no"
        yield Repair(i, i, site.make(i, ":", "ID"), mistake(site.span(marks[-1]), text, help))


def _then(site: Site) -> Iterator[Repair]:
    """`if (x) then`"""
    i = site.error - 1
    if site.text(i) == "then" and site.is_unknown(i):
        yield Repair(i, i + 1, [], mistake(site.span(i), "C has no 'then'", "remove it"), True)


def _commas_in_for(site: Site) -> Iterator[Repair]:
    """`for (i = 0, i < n, i++)`"""
    opener = site.opener(site.error, ")")
    closer = site.closer(opener) if opener and site.text(opener - 1) == "for" else None
    if opener and closer and closer < site.line_end(site.error):
        inside = [site.text(j) for j in range(opener, closer)]
        if inside.count(";") < 2 and (site.text(site.error) == ")" or "," in inside):
            text = "a 'for' needs two ';' between its three parts" + ", not ','" * ("," in inside)
            at = opener + inside.index(",") if "," in inside else site.error
            help = "separate them with semicolons, as in for (i = 0; i < n; i++)"
            yield panic(site, mistake(site.span(at), text, help))


_RULES = (
    _foreign_operator,
    _misspelt_keyword,
    _then,
    _unknown_type,
    _keyword_as_name,
    _bad_name,
    _untyped_parameters,
    _call_without_parentheses,
    _else_without_if,
    _else_with_condition,
    _bare_condition,
    _commas_in_for,
    _half_a_conditional,
    *misplaced.RULES,
)
