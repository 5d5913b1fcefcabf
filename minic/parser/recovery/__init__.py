"""Error recovery, loaded only for a program with a syntax error. Start at recover.py."""
