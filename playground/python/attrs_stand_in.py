"""The little of attrs that minic uses, in terms of dataclasses. The site has this as `attrs`.

npm has no attrs, and with this the build needs no Python but Pyodide's own.
"""

import dataclasses
from functools import partial
from typing import Any

field, evolve = dataclasses.field, dataclasses.replace


def Factory(make: Any) -> Any:
    return field(default_factory=make)


def define(cls: Any = None, *, init: bool = False, **options: bool) -> Any:
    if cls is None:
        return partial(define, init=init, **options)
    if init:  # attrs then replaces the class's own
        del cls.__init__
    for name in ("slots", "weakref_slot", "cache_hash"):  # they only save space and time
        options.pop(name, None)
    cls = dataclasses.dataclass(cls, **options)
    cls.__attrs_attrs__ = dataclasses.fields(cls)
    return cls


frozen = partial(define, frozen=True)
