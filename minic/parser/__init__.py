"""Tokens in, a syntax tree out: the grammars, the LR driver and the tree-building actions."""
