"""Imports every module of warnings, which adds its checks to the attribute grammar."""

# ruff: noqa: F401
from minic.sema.advice import reachability
from minic.sema.advice.warnings import (
    conditions,
    conversions,
    declarations,
    dialects,
    flow,
    formats,
    indentation,
    library,
    literals,
    numbers,
    operators,
    pedantic,
    pointers,
    repetition,
    sequencing,
    sizes,
    statements,
    switches,
    unused_values,
)
