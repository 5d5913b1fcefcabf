"""The little of attrs that minic uses, in terms of dataclasses. The site has this as `attrs`.

npm has no attrs, and with this the build needs no Python but Pyodide's own.
"""

import dataclasses
from functools import partial
from typing import Any

field, evolve = dataclasses.field, dataclasses.replace


def Factory(make: Any) -> Any:
    return field(default_factory=make)


def define(cls: Any = None, *, cache_hash: bool = False, **options: bool) -> Any:
    return dataclasses.dataclass(cls, **options) if cls else partial(define, **options)


frozen = partial(define, frozen=True)
