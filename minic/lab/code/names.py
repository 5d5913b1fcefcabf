"""Quadruples with no declarations -> what each of their names must be, from how it is used."""

import re
from collections.abc import Sequence

from minic.common.operators import COMPARISONS
from minic.lab.code.expressions import TO_REAL
from minic.lab.code.quads import Quad, is_name, number

_TEMPORARY = re.compile(r"_?(?:t_?\d+|te?mp_?\d*)'*", re.IGNORECASE)
_GIVE_INTEGERS = (*COMPARISONS, "&&", "||", "not", "(int)", "&[]", "call", "read")
THROUGH_POINTERS = "*"  # stands for all that a pointer can reach


class Names:
    """A name that is subscripted is an array, unless it is assigned: then it holds an address."""

    def __init__(self, quads: Sequence[Quad]) -> None:
        operands = [each for quad in quads for each in (*quad.operands, quad.assigned) if each]
        self.assigned = {quad.assigned for quad in quads}
        self.addressed = {each[1:] for each in operands if each.startswith("&")}
        bases = [_base(quad) for quad in quads if "[]" in quad.op]
        self.arrays = [name for name in dict.fromkeys(bases) if name not in self.assigned]
        named = dict.fromkeys(filter(is_name, operands))
        self.scalars = [name for name in named if name not in self.arrays]
        self.temporaries = {name for name in self.scalars if _TEMPORARY.fullmatch(name)}
        self.reals: set[str] = set()
        known = -1
        while known != len(self.reals):  # until a pass finds no more
            known = len(self.reals)
            for quad in quads:
                self._spread_reals(quad)

    def is_real(self, operand: str) -> bool:
        return operand in self.reals or isinstance(number(operand), float)

    def element(self, quad: Quad) -> str:
        """What stands, among the reals, for the memory that a load or a store reaches."""
        base = _base(quad)
        is_apart = base in self.arrays and "[]" in quad.op
        return f"{base}[]" if is_apart else THROUGH_POINTERS

    def _spread_reals(self, quad: Quad) -> None:
        """What is computed from a real is real, and so is an input that meets one."""
        if quad.op in ("=[]", "=*"):
            source, dest = self.element(quad) in self.reals, quad.result
        elif quad.is_store:
            source, dest = self.is_real(quad.arg1), self.element(quad)
        else:
            source = quad.op in TO_REAL or any(map(self.is_real, quad.operands))
            dest = "" if quad.op in _GIVE_INTEGERS else quad.assigned
            if source and quad.arg2:
                self.reals.update(set(quad.operands).intersection(self.scalars) - self.assigned)
        if source and dest:
            self.reals.add(dest)


def _base(quad: Quad) -> str:
    return quad.result if quad.is_store else quad.arg1
