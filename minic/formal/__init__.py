"""Formal-language theory. Nothing here knows about C."""
