"""Attribute grammars: declare equations, check them once, then evaluate any tree."""
