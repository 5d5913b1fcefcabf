"""A syntax tree in; the same tree out, checked and annotated with types and symbols."""
