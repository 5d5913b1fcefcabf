"""Three-address code as a language: printer.py writes a .tac file, and reader.py reads one.

The reader calls syntax.py, then bodies.py, instructions.py and terms.py for ever smaller parts. The
printer calls spelling.py. Both follow conventions.py.
"""
