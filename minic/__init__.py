"""minic: a compiler for C99 that shows its work."""

__version__ = "1.0.0"
