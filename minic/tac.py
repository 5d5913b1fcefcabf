"""What a pass of your own needs: the instructions and operands of three-address code."""

from minic.ir.operands import Address, Constant, Variable
from minic.ir.tac import (
    AddressOf,
    Binary,
    Block,
    Branch,
    Call,
    Convert,
    Copy,
    Function,
    Instruction,
    Jump,
    Load,
    Return,
    Store,
    Switch,
    Unary,
)

__all__ = [
    "Address",
    "AddressOf",
    "Binary",
    "Block",
    "Branch",
    "Call",
    "Constant",
    "Convert",
    "Copy",
    "Function",
    "Instruction",
    "Jump",
    "Load",
    "Return",
    "Store",
    "Switch",
    "Unary",
    "Variable",
]
