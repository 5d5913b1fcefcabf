"""Context-free grammars: FIRST and FOLLOW, LL and LR tables, parsers, transformations."""
