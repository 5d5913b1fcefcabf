"""What is linked with the C files."""

from collections.abc import Sequence

from minic.common.tuples import NamedTuple
from minic.native.libraries import ALWAYS_THERE


class Linkage(NamedTuple):
    """The linker's words in the order given, since `-Wl,-Bstatic` acts on the -l that follows."""

    words: Sequence[str] = ()  # files, -lNAME, -LDIR and flags

    @property
    def objects(self) -> list[str]:
        return [word for word in self.words if word[0] != "-"]

    @property
    def extra_libraries(self) -> list[str]:
        return [
            word[2:] for word in self.words if word[:2] == "-l" and word[2:] not in ALWAYS_THERE
        ]

    @property
    def directories(self) -> list[str]:
        return [word[2:] for word in self.words if word[:2] == "-L"]

    @property
    def flags(self) -> list[str]:
        return [word for word in self.words if word[0] == "-" and word[1] not in "lL"]

    @property
    def is_empty(self) -> bool:
        """Whether nothing but the C library can see the program's names."""
        return not (self.objects or self.extra_libraries or set(self.flags) - {"-static", "-s"})

    @property
    def sees_calls(self) -> bool:
        """Whether the linker is to redirect calls between files, which must then stay apart."""
        return any("-wrap" in flag for flag in self.flags)

    def arguments(self) -> list[str]:
        """Each system's own flags bring in its maths library, if it has one."""
        return [word for word in self.words if word != "-lm"]
