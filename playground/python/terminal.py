"""Where the Run button's program runs: the sandbox, with a real clock and output that is shown."""

import codecs
from collections.abc import Callable

from minic.interpreter.system import Sandbox, Screen, System


class _Shown(Screen):
    def __init__(self, show: Callable[[str], None]) -> None:
        super().__init__(Sandbox.FILE_BYTES)
        self._show, self._decoder = show, codecs.getincrementaldecoder("utf-8")("replace")

    def write(self, data: bytes | bytearray) -> int:  # type: ignore[override]
        self._show(self._decoder.decode(data[: self.most_bytes - self.tell()]))
        return super().write(data)


class Terminal(Sandbox):
    memory_bytes = 128 << 20
    time, processor_time, sleep = System.time, System.processor_time, System.sleep

    def __init__(self, stdin: bytes, show: Callable[[str], None]) -> None:
        super().__init__(stdin)
        self.output = _Shown(show)
        self.streams = self.streams[0], self.output, self.output
