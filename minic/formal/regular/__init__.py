"""Regular languages: pattern -> Thompson NFA -> subset DFA -> minimal DFA -> scanner."""
