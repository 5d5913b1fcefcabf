"""Pushdown automata."""
