"""The tree of some statements -> their quadruples, with conditions as jumping code.

This is the one-pass scheme of Aho, Lam, Sethi and Ullman, section 6.7. A jump whose target is not
yet known goes on a list, and is filled in when the code that it leads to begins.
"""

from minic.common.operators import COMPARISONS
from minic.common.tuples import NamedTuple
from minic.lab.code.quads import UNFILLED, Quad
from minic.lab.code.trees import Node, infix
from minic.lab.code.values import Values
from minic.lab.translation.statements import Source, is_value

Jumps = list[int]  # the numbers of instructions


class Lists(NamedTuple):
    text: str  # of a condition, or of a part of one
    truelist: Jumps
    falselist: Jumps


class Condition(NamedTuple):
    """A whole condition at the moment when it has been translated."""

    first: int
    generated: list[str]  # its code, with no jump filled in
    code: list[str]  # with those filled in that stay inside it
    parts: list[Lists]  # its own lists are last


class Patch(NamedTuple):
    jumps: Jumps
    target: int
    why: str


class Translation(Values):
    """The first instruction has the number `start`. A bare expression's value is in `result`."""

    def __init__(self, source: Source, width: int, start: int) -> None:
        super().__init__((t.text for t in source.tokens), source.doubts, width, source.shapes)
        self.start = start
        self.conditions: list[Condition] = []
        self.patches: list[Patch] = []
        self.result = ""
        self._breaks: list[Jumps] = []  # a list for each loop or switch that is open
        self._continues: list[Jumps] = []
        self.backpatch(self.statement(source.tree), "the code ends")

    @property
    def nextinstr(self) -> int:
        return self.start + len(self.quads)

    def _jump(self, op: str = "goto", *operands: str, to: int | None = None) -> Jumps:
        self.quads.append(Quad(op, *operands))
        self.quads[-1].result = UNFILLED if to is None else str(to)
        return [self.nextinstr - 1]

    def backpatch(self, jumps: Jumps, why: str, target: int | None = None) -> None:
        """By default the target is the next instruction."""
        target = self.nextinstr if target is None else target
        for number in jumps:
            self.quads[number - self.start].result = str(target)
        if jumps:
            self.patches.append(Patch(sorted(jumps), target, why))

    # ---- Conditions

    def condition(self, node: Node) -> Lists:
        first, parts = self.nextinstr, list[Lists]()
        lists = self._lists(node, parts)
        quads = self.quads[first - self.start :]
        blank = [Quad(q.op, q.arg1, q.arg2, UNFILLED) if q.is_jump else q for q in quads]
        self.conditions.append(
            Condition(first, list(map(str, blank)), list(map(str, quads)), parts)
        )
        return lists

    def _lists(self, node: Node, parts: list[Lists]) -> Lists:
        """Translates a condition, and adds its lists to `parts` after those of its operands."""
        op = node.label if node.is_condition or node.kind == "constant" else ""
        if op == "||":
            left = self._lists(node.children[0], parts)
            self.backpatch(left.falselist, f"{left.text} is false, so test the right of ||")
            right = self._lists(node.children[1], parts)
            true, false = left.truelist + right.truelist, right.falselist
        elif op == "&&":
            left = self._lists(node.children[0], parts)
            self.backpatch(left.truelist, f"{left.text} is true, so test the right of &&")
            right = self._lists(node.children[1], parts)
            true, false = right.truelist, left.falselist + right.falselist
        elif op == "!":
            _, false, true = self._lists(node.children[0], parts)
        elif op == "true":
            true, false = self._jump(), []
        elif op == "false":
            true, false = [], self._jump()
        elif op in COMPARISONS:
            true, false = self._jump(f"if{op}", *map(self.value, node.children)), self._jump()
        else:
            true, false = self._jump("if", self.value(node)), self._jump()
        parts.append(Lists(infix(node), true, false))
        return parts[-1]

    def value(self, node: Node, into: str = "") -> str:
        """The value of a condition is 1 or 0."""
        if node.kind != "choice" and not node.is_condition:
            return super().value(node, into)
        truths = [Node("constant", text, [], node.token) for text in "10"]
        test, then, otherwise = node.children if node.kind == "choice" else [node, *truths]
        text, true, false = self.condition(test)
        self.backpatch(true, f"{text} is true")
        result = self.compute("=", self.value(then))
        over = self._jump()
        self.backpatch(false, f"{text} is false")
        self.compute("=", self.value(otherwise), into=result)
        self.backpatch(over, f"{result} has its value")
        return result

    # ---- Statements. Each gives its nextlist: the jumps to whatever follows it.

    def statement(self, node: Node) -> Jumps:
        children = node.children
        match node.kind:
            case "block":
                nextlist: Jumps = []
                for child in children:
                    self.backpatch(nextlist, "the next statement begins")
                    nextlist = self.statement(child)
                return nextlist
            case "if":
                return self._if(*children)
            case "while" | "for" | "do":
                self._breaks.append([])
                loop = self._tested_last if node.kind == "do" else self._tested_first
                return loop(node) + self._breaks.pop()
            case "switch":
                self._breaks.append([])
                return self._switch(children[0], list(children[1:])) + self._breaks.pop()
            case "break" | "continue":
                lists = self._breaks if node.kind == "break" else self._continues
                if not lists:
                    raise node.token.fault(f"{node.token} is not in a loop")
                lists[-1] += self._jump()
            case "return":
                self.quads.append(Quad("return", *map(self.value, children)))
            case "print" | "read":
                for child in children:
                    self.transfer(node.kind, child)
            case _ if is_value(node):
                self.result = self.value(node)
            case _:
                self.effect(node)
        return []

    def _if(self, test: Node, then: Node, otherwise: Node | None = None) -> Jumps:
        text, true, false = self.condition(test)
        self.backpatch(true, f"{text} is true")
        nextlist = self.statement(then)
        if otherwise is None:
            return false + nextlist
        nextlist += self._jump()
        self.backpatch(false, f"{text} is false")
        return nextlist + self.statement(otherwise)

    def _body(self, body: Node) -> Jumps:
        self._continues.append([])
        return self.statement(body) + self._continues.pop()

    def _tested_last(self, node: Node) -> Jumps:
        top = self.nextinstr
        self.backpatch(self._body(node.children[0]), "the loop's test is next")
        text, true, false = self.condition(node.children[1])
        if node.label.endswith("until"):
            self.backpatch(false, f"{text} is false, so repeat", top)
            return true
        self.backpatch(true, f"{text} is true, so repeat", top)
        return false

    def _tested_first(self, node: Node) -> Jumps:
        step = None
        if node.kind == "for":
            first, test, step, body = node.children
            self.backpatch(self.statement(first), "the loop's test is next")
        else:
            test, body = node.children
        top = self.nextinstr
        text, true, false = self.condition(test)
        self.backpatch(true, f"{text} is true")
        nextlist = self._body(body)
        if step:
            self.backpatch(nextlist, "the loop's step is next")
            nextlist = self.statement(step)
        self.backpatch(nextlist, "the loop's test is next", top)
        self._jump(to=top)
        return false

    def _switch(self, subject: Node, cases: list[Node]) -> Jumps:
        """The tests come after the cases, as in the textbook's section 6.8."""
        value, to_tests = self.value(subject), self._jump()
        starts: list[int] = []
        nextlist: Jumps = []
        for case in cases:
            self.backpatch(nextlist, "the next case begins")
            starts.append(self.nextinstr)
            nextlist = self.statement(case.children[-1])
        last = cases[-1].children[-1] if cases else subject
        while last.kind == "block" and last.children:
            last = last.children[-1]
        if last.kind not in ("break", "continue", "return"):
            nextlist += self._jump()  # over the tests
        self.backpatch(to_tests, "the switch's tests begin")
        for case, start in zip(cases, starts, strict=True):
            if case.kind == "case":
                self._jump("if==", value, self.value(case.children[0]), to=start)
        defaults = [n for n, case in enumerate(cases) if case.kind == "default"]
        if len(defaults) > 1:
            raise cases[defaults[1]].token.fault("the switch has a default already")
        for n in defaults:
            self._jump(to=starts[n])
        return nextlist
