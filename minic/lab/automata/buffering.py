"""The working of a scan through a pair of buffers: each load, retraction and token."""

from minic.formal.regular.buffers import Cell, Event
from minic.lab.report import Blocks, Heading, Json, Note, Table
from minic.views.columns import visible

_SHOWN: dict[Cell, str] = {None: "∎", "": "·", " ": "␣", "\n": "↵", "\t": "⇥"}


def _half(event: Event, start: int, size: int) -> str:
    cells = []
    for index in range(start, start + size + 1):
        cell = event.cells[index]
        begin = "▸" if index == event.begin else ""
        forward = "▹" if index == event.forward else ""
        cells.append(begin + forward + (_SHOWN.get(cell) or visible(cell or "")))
    return " ".join(cells)


def _describe(event: Event, size: int) -> str:
    text = f'"{visible(event.text)}"'
    if event.kind == "load":
        half = 1 + event.forward // (size + 1)
        return f"load half {half} with {text if event.text else 'nothing'}"
    return f"{'retract over' if event.kind == 'retract' else event.kind} {text}"


def working(events: list[Event], size: int) -> Blocks:
    yield Heading(f"Through two buffers of {size}")
    yield Note(
        "∎ is the sentinel: at the end of a half it calls for a reload, and inside one it ends the "
        "input. ▸ marks lexemeBegin, and ▹ forward, which rests on the first character that it "
        "could not take. Cells count from 0, sentinels included."
    )
    rows = []
    for event in events:
        halves = _half(event, 0, size), _half(event, size + 1, size)
        rows.append([_describe(event, size), str(event.begin), str(event.forward), *halves])
    tones = {"load": "accent", "overflow": "bad"}
    marked = {(row, 0): tones[e.kind] for row, e in enumerate(events) if e.kind in tones}
    yield Table(["step", "lexemeBegin", "forward", "half 1", "half 2"], rows, marked, [1, 2])
    if events[-1].kind == "overflow":
        yield Note("The next reload would overwrite the lexeme's start, so the scan stops.", "bad")


def data(events: list[Event], size: int) -> Json:
    return {
        "size": size,
        "overflow": events[-1].kind == "overflow",
        "steps": [event._asdict() for event in events],
    }
