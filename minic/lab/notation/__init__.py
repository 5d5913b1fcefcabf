"""Readers and writers of the lab's notations.

    pattern.py       a regular expression
    automaton.py     a table; or a list of moves (moves.py)
    pda.py           a pushdown automaton; it shares description.py with the finite ones
    grammar.py       text -> rules.py -> habits.py -> words.py -> right_sides.py -> a grammar;
                     ebnf.py can take the place of the first two steps
    attributes.py    a grammar with equations (equations.py)
    jflap.py         JFLAP's files
    inputs.py        the text of --input

Most of this code copes with how books print things. The algorithms are in `minic.formal`.
"""
