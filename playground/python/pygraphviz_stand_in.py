"""What views/drawing.py uses of pygraphviz, by way of Graphviz's WebAssembly build."""

from functools import lru_cache

from graphviz_wasm import render  # from src/python.js


@lru_cache(1000)  # an edit leaves most pictures as they were
def _drawn(dot: str, format: str, engine: str) -> bytes:
    result = render(dot, format, engine)
    if result.status != "success":
        raise ValueError(result.errors[0].message)
    return str(result.output).encode()


class AGraph:
    def __init__(self, string: str) -> None:
        self.dot = string

    def draw(self, format: str, prog: str) -> bytes:
        return _drawn(self.dot, format, prog)
