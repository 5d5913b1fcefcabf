"""Lets a walk over a deep tree recurse further than Python otherwise allows.

All threads share one limit, so only the last walk to end may put it back.
"""

import sys
from _thread import allocate_lock  # `threading` is slow to import
from collections.abc import Iterator
from contextlib import contextmanager

_lock = allocate_lock()
_earlier: list[int] = []  # the limit before each walk that is under way


@contextmanager
def room_for(frames: int) -> Iterator[None]:
    with _lock:
        _earlier.append(sys.getrecursionlimit())
        sys.setrecursionlimit(max(_earlier[-1], frames))
    try:
        yield
    finally:
        with _lock:
            limit = _earlier.pop()
            if not _earlier:
                sys.setrecursionlimit(limit)
