"""`typing.NamedTuple`, with classes that are quicker to make.

Python compiles source text for each named tuple, and for each of its annotations. For the forty
that every command needs, that would take as long as compiling a small C program.
"""

from __future__ import annotations

from collections import _tuplegetter  # type: ignore[attr-defined]
from collections.abc import Iterable
from functools import cache
from types import CodeType, FunctionType
from typing import TYPE_CHECKING, Any

__all__ = ["NamedTuple"]


@cache
def _constructor(size: int) -> CodeType:
    """All tuples of one size share its code, and only rename the parameters."""
    items = "".join(f"_{i}, " for i in range(size))
    code: CodeType = eval(f"lambda cls, {items}: new(cls, ({items}))").__code__
    return code


class _Kind(type):
    def __new__(meta, name: str, bases: tuple[type, ...], body: dict[str, Any]) -> Any:
        cls: Any = super().__new__(meta, name, bases, {**body, "__slots__": ()})
        if not (fields := tuple(cls.__annotations__)):
            return cls
        cls._fields = cls.__match_args__ = fields  # type: ignore[misc]
        cls._field_defaults = defaults = {field: body[field] for field in fields if field in body}
        if fields[len(fields) - len(defaults) :] != tuple(defaults):
            raise TypeError(f"in {name}, a field with no default follows one that has a default")
        code = _constructor(len(fields)).replace(co_varnames=("_cls", *fields), co_qualname=name)
        cls.__new__ = FunctionType(code, {"new": tuple.__new__}, name, tuple(defaults.values()))
        for index, field in enumerate(fields):
            setattr(cls, field, _tuplegetter(index, None))
        return cls


if TYPE_CHECKING:
    from typing import NamedTuple
else:

    class NamedTuple(tuple, metaclass=_Kind):
        @classmethod
        def _make(cls, values: Iterable[object]) -> NamedTuple:
            if len(made := tuple.__new__(cls, values)) != len(cls._fields):
                raise TypeError(f"{cls.__name__} takes {len(cls._fields)} values")
            return made

        def _asdict(self) -> dict[str, object]:
            return dict(zip(self._fields, self, strict=True))

        def _replace(self, **changes: object) -> NamedTuple:
            changed = tuple.__new__(type(self), map(changes.pop, self._fields, self))
            if changes:
                raise ValueError(f"{type(self).__name__} has no field {next(iter(changes))!r}")
            return changed

        __replace__ = _replace

        def __getnewargs__(self) -> tuple[object, ...]:
            return tuple(self)

        def __repr__(self) -> str:
            fields = ", ".join(f"{name}={value!r}" for name, value in self._asdict().items())
            return f"{type(self).__name__}({fields})"
