"""<time.h>, and sleeping."""

from __future__ import annotations

import re
import time
from calendar import timegm
from struct import Struct

from minic.interpreter.library.registry import provides
from minic.interpreter.library.state import Library
from minic.sema.types import LONG

_TM = Struct("<9i")  # second, minute, hour, day, month, year, weekday, day of the year, summer
_ZONE = Struct("<4xqQ")
# Not every system's strftime has these.
_SHORTHANDS = {
    "F": "%Y-%m-%d", "T": "%H:%M:%S", "D": "%m/%d/%y", "R": "%H:%M", "r": "%I:%M:%S %p", "h": "%b",
    "n": "\n", "t": "\t", "c": "%a %b %e %H:%M:%S %Y", "x": "%m/%d/%y", "X": "%H:%M:%S",
    "e": "%_d", "k": "%_H", "l": "%_I",
}  # fmt: skip
_OUT_OF_RANGE = (OverflowError, OSError, ValueError)


@provides("time")
def now(c: Library, place: int) -> int:
    seconds = int(c.system.time())
    if place:
        c.put(place, LONG, seconds)
    return seconds


@provides("clock")
def clock(c: Library) -> int:
    return int(c.system.processor_time() * c.dialect.ticks)


@provides("difftime")
def difftime(c: Library, end: int, start: int) -> float:
    return float(end - start)


def _put_time(c: Library, place: int, seconds: float, parts: int) -> None:
    c.put(place, LONG, int(seconds))
    c.put(place + 8, c.long, int(seconds % 1 * parts))


@provides("clock_gettime")
def clock_gettime(c: Library, clock: int, place: int) -> int:
    is_own = clock == c.dialect.processor_clock
    _put_time(c, place, c.system.processor_time() if is_own else c.system.time(), 10**9)
    return 0


@provides("timespec_get")
def timespec_get(c: Library, place: int, base: int) -> int:
    _put_time(c, place, c.system.time(), 10**9)
    return base


@provides("gettimeofday")
def gettimeofday(c: Library, place: int, zone: int) -> int:
    seconds = c.system.time()
    c.put(place, c.long, int(seconds))
    c.put(place + c.long.size, c.long, int(seconds % 1 * 10**6))
    return 0


def _wait(c: Library, seconds: float) -> int:
    seconds = max(0, min(seconds, 2**31))
    c.stdout.flush()
    c.system.sleep(seconds, c.deadline)
    c.look_at_clock()
    return 0


@provides("sleep Sleep usleep")
def sleep(c: Library, amount: int) -> int:
    return _wait(c, amount / {"sleep": 1, "Sleep": 10**3, "usleep": 10**6}[c.function])


@provides("nanosleep")
def nanosleep(c: Library, duration: int, left: int) -> int:
    return _wait(c, c.get(duration, LONG) + c.get(duration + 8, c.long) / 10**9)


# ---- Dates


def _put_date(c: Library, place: int, t: time.struct_time) -> int:
    weekday = (t.tm_wday + 1) % 7
    fields = *t[5:1:-1], t.tm_mon - 1, t.tm_year - 1900, weekday, t.tm_yday - 1, t.tm_isdst
    c.kept.setdefault("zones", set()).add(name := c.own(f"{t.tm_zone}\0".encode()))
    zone = _ZONE.pack(t.tm_gmtoff or 0, name) if c.dialect.has_zones else b""
    return c.write(place, _TM.pack(*fields) + zone)


def _date_at(c: Library, place: int) -> time.struct_time:
    """A program need not set the members that a call does not use."""
    *clock, month, year, weekday, day, summer = _TM.unpack(c.read(place, _TM.size).data)
    fields = year + 1900, month + 1, *clock[::-1], (weekday - 1) % 7, day + 1, summer
    if c.dialect.has_zones:
        offset, name = _ZONE.unpack(c.read(place + _TM.size, _ZONE.size).data)
        if name in c.kept.get("zones", ()):  # the library filled them in
            fields += c.string(name).decode(errors="replace"), offset
    return time.struct_time(fields)


@provides("gmtime_r localtime_r")
def gmtime_r(c: Library, source: int, place: int) -> int:
    seconds = c.get(source, LONG)
    try:
        date = time.gmtime(seconds) if c.function.startswith("gm") else c.system.local_time(seconds)
    except _OUT_OF_RANGE:
        return 0
    return _put_date(c, place, date)


@provides("gmtime localtime")
def gmtime(c: Library, source: int) -> int:
    return gmtime_r(c, source, c.buffer("gmtime", _TM.size + _ZONE.size))


def _seconds_of(c: Library, t: time.struct_time, is_local: bool) -> int | None:
    """Members may be out of their ranges, as in the 32nd of January."""
    years, month = divmod(t.tm_mon - 1, 12)
    try:
        seconds = timegm((t.tm_year + years, month + 1, *t[2:6]))
        return c.system.seconds_of((*time.gmtime(seconds)[:8], t.tm_isdst)) if is_local else seconds
    except _OUT_OF_RANGE:
        return None


@provides("mktime timegm")
def mktime(c: Library, place: int) -> int:
    seconds = _seconds_of(c, _date_at(c, place), is_local=c.function == "mktime")
    if seconds is None:
        return -1
    try:
        date = c.system.local_time(seconds) if c.function == "mktime" else time.gmtime(seconds)
    except _OUT_OF_RANGE:
        return -1
    _put_date(c, place, date)
    return seconds


def _written(c: Library, format: str, t: time.struct_time) -> bytes:
    def field(match: re.Match[str]) -> str:
        c.look_at_clock()
        flag, text = match[1], _field(c, match[2], t)
        if text is None:
            return match[0]
        if flag in ("-", "_", "0") and text.strip().isdigit():
            return str(int(text)).rjust(len(text) * (flag != "-"), "0" if flag == "0" else " ")
        return text.upper() if flag == "^" else text

    return re.sub(r"%([-_0^EO]?)(.)", field, format).encode("latin-1")


def _field(c: Library, letter: str, t: time.struct_time) -> str | None:
    if letter in _SHORTHANDS:
        return _written(c, _SHORTHANDS[letter], t).decode()
    if letter in "CdP":
        half = "am" if t.tm_hour < 12 else "pm"
        return {"C": f"{t.tm_year // 100:02}", "d": f"{t.tm_mday:02}", "P": half}[letter]
    if letter == "s":
        return str(-1 if (seconds := _seconds_of(c, t, is_local=True)) is None else seconds)
    if letter in "zZ":
        here = c.system.local_time(int(c.system.time()))
        here = time.struct_time((*here, t.tm_zone, t.tm_gmtoff)) if t.tm_zone else here
        return time.strftime(f"%{letter}", here).encode().decode("latin-1")
    try:
        return time.strftime(f"%{letter}", t) if letter in "aAbBgGHIjmMpSuUVwWyY%" else None
    except _OUT_OF_RANGE:
        c.fault("a member of the struct tm is out of its range")


@provides("strftime")
def strftime(c: Library, to: int, size: int, format: int, date: int) -> int:
    text = _written(c, c.string(format).decode("latin-1"), _date_at(c, date))
    if len(text) >= size:
        return 0
    c.write(to, text + b"\0")
    return len(text)


@provides("asctime")
def asctime(c: Library, date: int) -> int:
    return c.write(c.buffer("asctime", 64), _written(c, "%c\n\0", _date_at(c, date)))


@provides("ctime")
def ctime(c: Library, source: int) -> int:
    date = gmtime(c, source)
    return date and asctime(c, date)
