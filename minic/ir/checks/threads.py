"""Refuses a program that starts a thread, since the tables of --checked have no locks."""

from __future__ import annotations

from minic.common.diagnostics import Reporter
from minic.sema.symbols import SymbolTable


def refuse_threads(table: SymbolTable, reporter: Reporter) -> None:
    for name in ("pthread_create", "thrd_create"):
        symbol = table.linked.get(name)
        if symbol and symbol.first_use and symbol.in_library and not symbol.defined:
            text = f"--checked does not support threads, and '{name}' starts one"
            reporter.error(symbol.first_use, text, "run this program without --checked")
