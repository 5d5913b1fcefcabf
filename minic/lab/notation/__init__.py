"""Readers and writers of grammars, automata and inputs."""
