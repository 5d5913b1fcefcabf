"""The cache of generated scanner and parser tables.

A table is stored under a hash of its source file and of all else that building it reads, so an edit
simply leads to a new table.
"""

import os
from collections.abc import Callable, Iterable
from importlib.util import source_hash
from typing import Any

from minic.common.cache import PACKAGE, cached, contents, digest, files_in
from minic.common.source import read_text


def cached_table(source_path: str, inputs: Iterable[str], build: Callable[[str], Any]) -> Any:
    """`build(text of the source)`.

    `inputs` are what else the result depends on, as paths within minic/. A directory stands for
    the Python files in it, and with `/**` for those below it too.
    """
    paths = [source_path, *(path for name in inputs for path in _files(name))]
    key = digest(*(source_hash(contents(path)) for path in paths))
    name = f"{os.path.basename(source_path)}-{key}"
    return cached(name, key, lambda: build(read_text(source_path)))


def _files(name: str) -> list[str]:
    path = os.path.join(PACKAGE, name.removesuffix("/**"))
    if not os.path.isdir(path):
        return [path]
    entries = (entry for entry in os.scandir(path) if name.endswith("/**") or not entry.is_dir())
    return sorted(file.path for file in files_in(entries) if file.name.endswith(".py"))
