"""Recognises, at a syntax error, what belongs to another language or to GNU C, and names it."""

from __future__ import annotations

from minic.parser.recovery.panic_mode import give_up, panic
from minic.parser.recovery.site import RESUMED, Repair, Site, mistake
from minic.parser.unsupported import refusal

# A program with one of these is in another language from start to finish.
_OTHER_PROGRAMS = {
    "using namespace": "C++",
    "template <": "C++",
    "namespace": "C++",
    "class": "C++ or Java",
    "public": "Java or C++",
    "private": "Java or C++",
    "import java": "Java",
    "package": "Java",
    "using System": "C#",
    "import": "Java or Python",
    "def": "Python",
}


def diagnose(site: Site) -> Repair | None:
    for recognise in (_refused_word, _gnu_syntax, _other_program, _cpp_syntax, _java_array):
        if repair := recognise(site):
            return repair
    return None


def _refused_word(site: Site) -> Repair | None:
    """`_Complex`, `asm("nop")`"""
    start = min(site.statement_start(site.error), site.line_start(site.error))
    for i in range(start, site.error + 1):
        word = site.text(i)
        if site.kind(i) != "identifier" or not (text := refusal(word)):
            continue
        if not word.startswith("_") and site.text(i + 1) not in ("(", "volatile", "{", "goto"):
            continue  # an ordinary name in standard C
        message = mistake(site.span(i), text)
        end = (site.closer(i + 1) or i) + 1 if site.text(i + 1) == "(" else i + 1
        for new in ([], site.make(i, "TYPE_NAME")):
            repair = Repair(i, end, new, message)
            may_stand_in = "asm" not in word and ("typeof" not in word or new)
            if may_stand_in and site.reach(repair) >= RESUMED:
                return repair
        return panic(site, message)
    return None


def _gnu_syntax(site: Site) -> Repair | None:
    """`&&label`, `goto *p` and a nested function"""
    i = site.error
    before, here = site.text(i - 1), site.text(i)

    def refuse(at: int, what: str, help: str, end: int | None, *new: str) -> Repair:
        text = f"{what} a GNU extension, which minic does not support"
        message = mistake(site.span(at), text, help)
        if end is None:
            return panic(site, message)
        return Repair(i, end, site.make(i, *new), message)

    closer = site.closer(i) if here == "{" else None
    if here == "&&" and _is_label(site, site.text(i + 1)):
        return refuse(i, "the address of a label, '&&label', is", "use a switch", i + 2, "ID")
    if (before, here) == ("goto", "*"):
        return refuse(i, "a computed goto, 'goto *', is", "use a switch", None)
    if closer and before == ")" and site.open_braces <= 0 and _ends_declarator(site):
        if site.is_inside("members"):
            text = "a function inside a struct is C++, and minic compiles C"
            message = mistake(site.span(site.statement_start(i)), text, "define it outside")
            return panic(site, message)
        help = "move it outside the function that it is in, or add the '}' that ends that one"
        what = "a nested function, defined inside another function, is"
        return refuse(site.statement_start(i), what, help, closer + 1, ";")
    return None


def _is_label(site: Site, name: str) -> bool:
    return any(
        token.text == name and site.text(i + 1) == ":" and site.starts_statement(i)
        for i, token in enumerate(site.tokens)
    )


def _ends_declarator(site: Site) -> bool:
    """Whether the tokens before the error are the head of a function, as in `int f(int n)`."""
    opener = site.opener(site.error - 1, ")")
    return (
        opener is not None
        and site.kind(opener - 1) == "identifier"
        and site.accepts(site.error, ";")
        and not site.accepts(site.error, "/")
        and not site.is_inside("externals")
    )


def _other_program(site: Site) -> Repair | None:
    """`using namespace std;`, `public class Main {`"""
    i, start = site.error, site.statement_start(site.error)
    for j in (start, site.line_start(i)):
        for phrase in (f"{site.text(j)} {site.text(j + 1)}", site.text(j)):
            if phrase in _OTHER_PROGRAMS and site.is_unknown(j) and j >= i - 2:
                language = _OTHER_PROGRAMS[phrase]
                text = f"'{phrase}' is {language}, and minic compiles C"
                help = "C has structs and functions, but no classes" if "Java" in language else ""
                return give_up(site, mistake(site.span(j), text, help))
    return None


def _foreign(site: Site, at: int, text: str, help: str, cause: str = "") -> Repair:
    return panic(site, mistake(site.span(at), f"{text}, and minic compiles C", help), cause)


def _is_in_declarator(site: Site, i: int) -> bool:
    return site.accepts(i, "*") and site.accepts(i, "ID") and not site.accepts(i, "NUM")


def _cpp_syntax(site: Site) -> Repair | None:
    """`std::cout`, `new int`, `try {`, `int &n` and `for (int n : a)`"""
    i, start = site.error, site.statement_start(site.error)
    before, here = site.text(i - 1), site.text(i)
    if here == ":" and ((before == ":" and site.touches(i)) or site.text(i + 1) == ":"):
        help = "C prints with printf() and reads with scanf()"
        return _foreign(site, i, "'::' is C++", help, "::")
    for j in (i - 1, i):
        has_operand = site.kind(j + 1) != "punctuator"
        if site.text(j) in ("new", "delete") and site.is_unknown(j) and has_operand:
            help = "C gets memory with malloc() and gives it back with free()"
            return _foreign(site, j, f"'{site.text(j)}' is C++ or Java", help, "new")
    if site.text(start) in ("try", "throw") and site.is_unknown(start):
        text = f"'{site.text(start)}' is C++ or Java, and minic compiles C"
        return give_up(site, mistake(site.span(start), text, "C has no exceptions"))
    if here == "&" and _is_in_declarator(site, i) and site.kind(i + 1) == "identifier":
        text = "a reference with '&' is C++, and minic compiles C"
        message = mistake(site.span(i), text, "use a pointer, declared with '*'")
        return Repair(i, i + 1, [], message, cause=f"& in {start}")
    head = [site.text(j) for j in range(start, i)]
    if here == ":" and head[:1] == ["for"] and len(head) > 2 and not {"=", ";"} & set(head):
        help = "count with an index: for (int i = 0; i < n; i++)"
        return _foreign(site, i, "a 'for' loop with ':' is C++ or Java", help)
    return None


def _java_array(site: Site) -> Repair | None:
    """`int[] a`, `String[] args`"""
    i = site.error
    closer = site.closer(i) if site.text(i) == "[" and _is_in_declarator(site, i) else None
    if closer and site.kind(closer + 1) == "identifier":
        name = site.tokens[closer + 1]
        text = "brackets before the name are Java; in C they come after it"
        brackets = site.sources.text(site.span(i, closer))
        if site.text(closer + 2) == "(":
            text, help = "a function cannot return an array", "return a pointer instead"
            return Repair(i, closer + 1, [], mistake(site.span(i, closer), text, help))
        message = mistake(site.span(i, closer), text, f"write '{name.text}{brackets}'")
        return Repair(i, closer + 2, [name, *site.tokens[i : closer + 1]], message)
    is_empty = (site.text(i - 1), site.text(i)) == ("[", "]")
    if is_empty and site.is_unknown(i - 2) and site.kind(i + 1) == "identifier":
        text = f"'{site.text(i - 2)}[]' is Java"
        return _foreign(site, i - 2, text, "a C array is 'char name[20]'")
    return None
