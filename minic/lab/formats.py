"""A study and the parts asked for -> its solution in one of the formats."""

import json
from collections.abc import Iterator, Sequence
from typing import Generic

from attrs import frozen

from minic.formal.errors import LimitError, NotationError
from minic.lab.notation.doubts import Doubts
from minic.lab.page import render_page
from minic.lab.report import Block, Blocks, Code, Note, Picture, Section, Shared, Study, Topic
from minic.lab.text import render_text
from minic.views.drawing import Graph

# What the command line itself asks about is shown without --show.
_ASKED = ("lookahead", "equivalence", "inputs")
# The parts that are empty without an option.
_NEEDS = {
    "lookahead": "--lookahead K",
    "equivalence": "a model answer: --same-as FILE",
    "inputs": "an --input",
    "stages": "--transform",
}


def _once(blocks: Blocks, title: str, seen: dict[str, str]) -> Iterator[Block]:
    """The blocks of the part `title`. `seen` has the part that first showed each shared thing."""
    for block in blocks:
        if not isinstance(block, Shared):
            yield block
        elif block.what in seen:
            yield Note(f"{block.what} are under {seen[block.what]}.", "muted")
        else:
            seen[block.what] = title
            yield from block.blocks


@frozen
class Solution(Generic[Study]):
    title: str
    topic: Topic[Study]
    study: Study
    doubts: Doubts
    asked: Sequence[str] = ()  # further parts that the options call for
    given: str = ""  # the exercise as it was set, if what is studied is already an answer to it

    def render(self, format: str, shown: Sequence[str], folded: bool = False) -> str:
        if format == "json":
            warnings = [{"line": doubt.line, "message": doubt.message} for doubt in self.doubts]
            data = {"version": 1, **self.topic.data(self.study), "warnings": warnings}
            return json.dumps(data, ensure_ascii=False, indent=1) + "\n"
        if format in ("dot", "svg"):
            graph = self._picture([name for name in shown if name != "all"] or self.topic.pictures)
            return graph.to_dot() if format == "dot" else graph.to_svg()
        if format == "html":
            sections = self._sections(shown or ["all"])
            if self.given:  # so that the answer can be folded away
                sections[0] = Section("result", "Result", sections[0].blocks)
                sections.insert(0, Section("exercise", "", [Code(self.given)]))
            sections[0].blocks[:0] = [Note(f"Warning: {doubt}", "warn") for doubt in self.doubts]
            return render_page(self.title, sections, folded)
        sections = self._sections(shown)
        if not shown:
            more = ", ".join(name for name in self.topic.parts if name not in _ASKED)
            sections[-1].blocks.append(
                Note(f"For the working, add --show and any of: {more}, all.")
            )
        return render_text(sections)

    def _sections(self, shown: Sequence[str]) -> list[Section]:
        everything = "all" in shown
        seen: dict[str, str] = {}
        sections = [Section("exercise", "", list(_once(self.topic.reading(self.study), "", seen)))]
        if everything or not shown:
            summary = _once(self.topic.summary(self.study), "", seen)
            sections.append(Section("summary", "", list(summary)))
        for name, (title, build) in self.topic.parts.items():
            if everything or name in shown or name in _ASKED or name in self.asked:
                blocks: list[Block] = []
                try:
                    blocks.extend(_once(build(self.study), title, seen))
                except LimitError as error:
                    if not everything:
                        raise
                    blocks.append(Note(f"Not shown: {error.message}.", "warn"))
                if not blocks and name in shown and name in _NEEDS:
                    blocks.append(Note(f"This needs {_NEEDS[name]}."))
                if blocks:
                    sections.append(Section(name, title, blocks))
        return sections

    def _picture(self, names: Sequence[str]) -> Graph:
        for name in names:
            title, build = self.topic.parts[name]
            for block in _once(build(self.study), title, {}):
                if isinstance(block, Picture):
                    return block.graph()
        raise NotationError(f"there is no picture in {' or '.join(names)}")
