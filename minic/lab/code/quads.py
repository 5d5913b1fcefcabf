"""An exercise's three-address instructions, as quadruples whose fields are text."""

from attrs import define

UNFILLED = "_"  # the target of a jump that awaits backpatching
_TRUTHS = ("false", "true")


@define
class Quad:
    """The operators are those of `show tac --form quadruples`. A jump's result is its target."""

    op: str
    arg1: str = ""
    arg2: str = ""
    result: str = ""

    @property
    def is_jump(self) -> bool:
        return self.op == "goto" or self.op.startswith("if")

    @property
    def is_store(self) -> bool:
        """Then its result is the array or the pointer."""
        return self.op in ("[]=", "*=")

    @property
    def relation(self) -> str:
        """Of a conditional jump; empty for `if x goto`."""
        return self.op.removeprefix("ifFalse").removeprefix("if")

    @property
    def assigned(self) -> str:
        """The name that it assigns, if any."""
        return "" if self.is_jump or self.is_store else self.result

    @property
    def operands(self) -> list[str]:
        """What it reads, an array or a pointer included."""
        if self.op == "call":  # its fields are a function and a count
            return []
        fields = [self.arg1, self.arg2, self.result if self.is_store else ""]
        return [each for each in fields if each]

    def __str__(self) -> str:
        op, y, z, x = self.op, self.arg1, self.arg2, self.result
        if op == "goto":
            return f"goto {x}"
        if self.is_jump:
            test = f"{y} {self.relation} {z}" if z else y
            return f"{op.removesuffix(self.relation)} {test} goto {x}"
        if self.is_store:
            return f"{x}[{z}] = {y}" if z else f"*{x} = {y}"
        if op == "read":
            return f"read {x}"
        special = {"=": y, "=[]": f"{y}[{z}]", "=*": f"*{y}", "&[]": f"&{y}[{z}]"}
        special["call"] = f"call {y}, {z}" if z else f"call {y}"
        right = special.get(op) or (f"{y} {op} {z}" if z else f"{op} {y}".rstrip())
        return f"{x} = {right}" if x else right


def is_name(operand: str) -> bool:
    """Any other operand is a constant, a text in quotes, or an address such as `&x`."""
    return operand[0] not in "0123456789.-&'\"" and operand not in _TRUTHS


def number(operand: str) -> int | float | None:
    if operand in _TRUTHS:
        return _TRUTHS.index(operand)
    if operand[0] not in "0123456789.-":
        return None
    if "x" in operand.lower():
        return int(operand, 16)
    return int(operand) if operand.lstrip("-").isdigit() else float(operand)
