"""The worked solution for a regular expression, a finite automaton or token rules."""
